"""The topic events, as a payload hears it, and the start of a mission."""

import math
import signal

from diagnostic_msgs.msg import DiagnosticStatus
from harness import RELIABLE
from orienteer_msgs.msg import Event, Plan
from orienteer_msgs.srv import MarkSite
from std_msgs.msg import String
from survey import Planner, Vehicle, points, site, under_way


def listen(ros):
    """Subscribes, and waits until the node is heard."""
    events = ros.listen(Event, "events", RELIABLE)
    ros.wait(lambda: ros.node.count_publishers("events"), "the topic events")
    return events


def expect(ros, events, kind, site_id="", words=""):
    def find():
        return next((e for e in events if (e.kind, e.site_id) == (kind, site_id) and words in e.message), None)

    return ros.wait(find, f"the event {kind} {site_id} {words}")


def about_sites(events):
    return [(e.kind, e.site_id) for e in events if e.site_id]


def test_a_mission_is_told_in_order_and_no_site_is_left_out(ros):
    events = ros.listen(Event, "events", RELIABLE)
    crowd = [site(f"s{i}", 30 + i / 100, 0) for i in range(300)]
    planner, vehicle = under_way(ros, [*crowd, site("spare", 0, 100)])
    expect(ros, events, Event.STATE, words="running")
    assert ros.call(MarkSite, "orienteer/mark_skipped", id="spare").success
    visited = vehicle.finish().visited
    expect(ros, events, Event.STATE, words="finished")

    assert len(visited) == 300
    told = [(kind, name) for name in visited for kind in (Event.ARRIVED, Event.VISITED)]
    assert about_sites(events) == [(Event.SKIPPED, "spare"), *told]
    returning = expect(ros, events, Event.RETURNING)
    assert returning.header.frame_id == "map"
    assert 80 < returning.header.stamp.sec < vehicle.seconds
    assert not [e for e in events if e.warning]
    planner.plan(state=Plan.FINISHED)


def test_warnings_of_the_start_of_inputs_and_of_the_middleware_are_events(ros):
    events = ros.listen(Event, "events", RELIABLE)
    planner = Planner(ros, budget="1h")
    assert expect(ros, events, Event.UNSAFE_SETTING, words="reserve is 0").warning
    planner.send_sites([site("X", math.nan, 0)])
    assert expect(ros, events, Event.REFUSED, words='/sites: refused: site "X"').warning
    ros.publisher(String, "odom", matched=False)
    assert expect(ros, events, "link", words="std_msgs/msg/String").warning


def test_a_late_payload_hears_of_the_present_stay_and_of_no_earlier_one(ros):
    early = ros.listen(Event, "events", RELIABLE)
    planner, vehicle = under_way(ros, [site("A", 30, 0), site("B", 60, 0)], wait_for_sampler=True, end=[90, 0])
    vehicle.sail_to(30, 0)
    arrival = expect(ros, early, Event.ARRIVED, "A")
    planner.diagnostic("progress", DiagnosticStatus.OK, 'on station at "A"')
    assert expect(ros, listen(ros), Event.ARRIVED, "A") == arrival

    assert ros.call(MarkSite, "orienteer/mark_visited", id="A").success
    expect(ros, early, Event.VISITED, "A")
    vehicle.sail_to(45, 0)
    late = listen(ros)
    vehicle.sail_to(60, 0)
    expect(ros, late, Event.ARRIVED, "B")
    assert set(about_sites(late)) == {(Event.ARRIVED, "B")}


def test_a_visit_that_has_been_told_survives_a_kill(ros, tmp_path):
    events = ros.listen(Event, "events", RELIABLE)
    planner, vehicle = under_way(ros, state_file=tmp_path / "mission.state")
    vehicle.sail_to(96, 0)
    vehicle.move(99, 0, 2, pause=0)
    expect(ros, events, Event.VISITED, "A")
    planner.process.stop(signal.SIGKILL)
    vehicle.move(90, 0, 6)
    planner.start()
    planner.log("resumed", "sites visited: 1")


def test_nothing_is_spent_and_no_goal_is_sent_until_the_start(ros):
    planner = Planner(ros, budget=600, budget_unit="s", autostart=False, use_sim_time=True)
    vehicle = Vehicle(planner)
    planner.send_sites([site("A", 100, 0)])
    planner.plan(state="ready", route=["A"])
    planner.diagnostic("progress", DiagnosticStatus.OK, "~/start")
    vehicle.sail_to(0, 30)
    planner.path(lambda path: points(path) == [(0, 30), (100, 0), (0, 30)])
    assert planner.plans[-1].spent == 0
    assert not planner.goals

    assert planner.command("start").success
    planner.goal(100, 0)
    vehicle.move(0, 30, 4)
    planner.plan(state=Plan.RUNNING, spent=4)

    assert planner.command("reset").success
    planner.plan(state="ready", spent=0)
    planner.goals.clear()
    assert planner.command("start").success
    planner.goal(100, 0)

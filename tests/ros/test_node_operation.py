"""The operator's services, crash recovery and the recording."""

import json
import signal

import pytest
from diagnostic_msgs.msg import DiagnosticStatus
from harness import RELIABLE
from orienteer_msgs.msg import Plan, SiteArray
from orienteer_msgs.srv import MarkSite
from survey import Planner, Vehicle, base_sites, points, site, under_way, xy


def mark(planner, how, name):
    return planner.ros.call(MarkSite, f"orienteer/mark_{how}", id=name)


def test_pause_holds_the_vehicle_and_resume_sends_it_on(ros):
    planner, vehicle = under_way(ros, [site("A", 100, 0)])
    planner.goal(100, 0)
    vehicle.sail_to(30, 0)
    ros.spin(0.5)
    assert planner.command("pause").success
    planner.plan(state=Plan.PAUSED)
    planner.goal(30, 0)
    assert planner.command("resume").success
    planner.plan(state=Plan.RUNNING)
    planner.goal(100, 0)


def test_return_home_drops_the_sites_and_reset_starts_afresh(ros):
    planner, vehicle = under_way(ros)
    vehicle.sail_to(100, 0)
    planner.plan(visited=["A"])
    assert planner.command("return_home").success
    planner.plan(state=Plan.RETURNING, route=[])
    planner.goal(0, 0)
    assert vehicle.finish().visited == ["A"]

    vehicle.sail_to(0, 0)
    ros.spin(0.5)
    assert planner.command("reset").success
    planner.plan(visited=[], spent=0)
    planner.expect_base_answer()


def test_sites_can_be_marked_visited_or_skipped(ros):
    planner, _ = under_way(ros)
    planner.expect_base_answer()
    assert mark(planner, "visited", "A").success
    planner.plan(visited=["A"], route=["B"], collected_reward=5)
    assert mark(planner, "skipped", "B").success
    assert "B" in [s.id for s in planner.plan(visited=["A"], route=[]).skipped]

    reply = mark(planner, "visited", "Z")
    assert not reply.success
    assert '"Z"' in reply.message


def test_goal_period_repeats_the_goal(ros):
    planner, _ = under_way(ros, [site("A", 100, 0)], goal_period=0.1)
    ros.wait(lambda: [xy(goal) for goal in planner.goals].count((100, 0)) >= 5, "five goals")


def test_a_killed_node_resumes_from_its_state_file(ros, tmp_path):
    planner, vehicle = under_way(ros, state_file=tmp_path / "mission.state")
    vehicle.sail_to(100, 0)
    planner.plan(visited=["A"])
    planner.process.stop(signal.SIGKILL)
    ros.spin(0.2)

    planner.start()
    planner.log("resumed")
    plan = planner.plan(visited=["A"], route=["B"])
    assert plan.remaining_budget == pytest.approx(250, abs=1.5)
    planner.path(lambda path: points(path) == [(100, 0), (0, 100), (0, 0)])
    assert vehicle.finish().visited == ["A", "B"]


def test_without_a_state_file_the_node_says_that_the_budget_is_fresh(ros):
    Planner(ros, budget=350).log("fresh budget of 350 m", "state_file")


@pytest.mark.parametrize("damage", [lambda data: data[: len(data) // 2], lambda _: b""], ids=["cut short", "empty"])
def test_a_damaged_state_file_is_kept_and_is_no_fresh_budget(ros, tmp_path, damage):
    state = tmp_path / "mission.state"
    planner, _ = under_way(ros, state_file=state)
    ros.wait(state.exists, "the state file")
    assert planner.process.stop() == 0
    state.write_bytes(damaged := damage(state.read_bytes()))

    planner.start()
    planner.log("ERROR", str(state), "damaged")
    planner.send_sites(base_sites())
    planner.diagnostic("inputs", DiagnosticStatus.WARN, "reset", "damaged")
    planner.plan(state=Plan.WAITING)
    assert planner.process.stop() == 0
    assert state.read_bytes() == damaged

    planner.start()
    planner.keep_sending("sites", lambda: SiteArray(sites=base_sites()), RELIABLE)
    assert planner.command("reset").success
    planner.expect_base_answer()
    ros.wait(lambda: [path for path in tmp_path.glob("*.damaged*") if path.read_bytes() == damaged], "the old file")


def test_the_node_never_writes_over_its_sites(ros, tmp_path):
    sites = tmp_path / "sites.csv"
    sites.write_text("id,x,y\nA,1,2\n")
    for output in ("state_file", "record_file"):
        node = ros.start("orienteer_node", sites_file=sites, **{output: sites})
        assert node.exit_status() == 1
    assert sites.read_text() == "id,x,y\nA,1,2\n"


def test_a_mission_is_recorded(ros, tmp_path):
    recording = tmp_path / "mission.jsonl"
    planner = Planner(ros, budget=350, use_sim_time=True, record_file=recording)
    vehicle = Vehicle(planner)
    planner.send_sites(base_sites())
    planner.expect_base_answer()
    vehicle.finish()
    assert planner.process.stop() == 0

    entries = [json.loads(line) for line in recording.read_text().splitlines()]
    assert sorted(e["visit"]["id"] for e in entries if "visit" in e) == ["A", "B"]
    assert [e["plan"]["state"] for e in entries if "plan" in e][-1] == "finished"
    assert len([e for e in entries if "fix" in e]) > 10
    assert any("solve" in e for e in entries)

"""A pause, or a wait for the sampler, ends while the budget is still good for the way home."""

import pytest
from boat import Boat
from orienteer_msgs.msg import Event, Plan
from orienteer_msgs.srv import MarkSite
from survey import site, xy
from voyage import NEAR, Voyage

# A heavy payload, so that waiting runs the budget down in minutes.
PAYLOAD = {"hotel_power": 40.0}


def test_a_pause_before_the_first_pose_holds_the_boat_where_it_first_is(ros):
    voyage = Voyage(ros, Boat(at=800 + 600j, current=lambda _: 0.3), [site("A", 700, 500)])
    assert voyage.planner.command("pause").success
    voyage.launch().sail_for(120)
    assert voyage.plan.state == Plan.PAUSED
    assert voyage.planner.goals
    assert all(abs(complex(*xy(goal)) - voyage.home) < 2 for goal in voyage.planner.goals)
    assert all(abs(at - voyage.home) < NEAR for _, at in voyage.boat.track)


def paused_far_out(ros, boat, distance, **settings):
    voyage = Voyage(ros, boat, [site("A", distance + 20, 0)], **settings).launch()
    voyage.sail(lambda: abs(boat.at) > distance, limit=distance)
    assert voyage.planner.command("pause").success
    return voyage


def test_the_failsafe_takes_a_paused_boat_home_in_time(ros):
    voyage = paused_far_out(ros, Boat(), 900, max_current=0.1, step=2.0)
    voyage.sail(lambda: voyage.told("pause_ended"))
    assert abs(voyage.boat.at) > 900 - NEAR
    assert voyage.told("pause_ended")[0].warning
    voyage.come_home(at_least=38)


def test_the_failsafe_allows_for_a_current_that_was_never_given(ros):
    boat = Boat(current=lambda _: 0.5, **PAYLOAD)
    assert paused_far_out(ros, boat, 400, **PAYLOAD).come_home(at_least=33).told("pause_ended")


def test_without_the_failsafe_a_paused_boat_stays_and_is_warned(ros):
    voyage = paused_far_out(ros, Boat(**PAYLOAD), 100, budget=12.0, pause_failsafe=False, **PAYLOAD)
    voyage.sail(lambda: voyage.boat.used > 12)
    assert voyage.plan.state == Plan.PAUSED
    assert abs(voyage.boat.at) > 100 - NEAR
    assert voyage.told(Event.OUT_OF_REACH)


def test_a_stay_lasts_until_the_sampler_is_done(ros):
    sites = {"A": 100, "B": 100 + 100j}
    boat = Boat(current=lambda _: 0.3)
    voyage = Voyage(ros, boat, [site(n, at.real, at.imag) for n, at in sites.items()], wait_for_sampler=True).launch()
    for done in range(2):
        voyage.sail(lambda done=done: len(voyage.told(Event.ARRIVED)) > done, limit=200).sail_for(200)
        name = voyage.told(Event.ARRIVED)[-1].site_id
        assert name not in voyage.plan.visited
        assert boat.longest_stay(sites[name], NEAR) >= 200
        assert ros.call(MarkSite, "orienteer/mark_visited", id=name).success
    voyage.come_home()
    assert [e.kind for e in voyage.events if e.site_id] == [Event.ARRIVED, Event.VISITED] * 2
    assert voyage.warnings() == []


@pytest.mark.parametrize("control", ["ground", "water"])
def test_a_sampler_that_never_answers_is_left_in_time_to_get_home(ros, control):
    boat = Boat(control=control, current=lambda _: 0.4, **PAYLOAD)
    voyage = Voyage(ros, boat, [site("A", 200, 0)], budget=25.0, wait_for_sampler=True, **PAYLOAD).launch()
    voyage.come_home(at_least=17, at_most=25)
    assert not voyage.plan.visited
    assert [e.kind for e in voyage.events if e.site_id] == [Event.ARRIVED, "not_sampled", Event.SKIPPED]
    assert voyage.told("not_sampled", "A")[0].warning

"""Positions that jump or that have a height neither move home nor count as travel or visits."""

import pytest
from boat import Boat, no_gauge
from survey import site
from voyage import Voyage


@pytest.mark.parametrize("armed", [False, True], ids=["moored", "setting-off"])
def test_home_is_the_slip_though_the_first_poses_were_far_out(ros, armed):
    boat = Boat(offset=600, armed=armed)
    voyage = Voyage(ros, boat, [site("A", 100, 50), site("B", 200, -50)]).launch().sail_for(2)
    boat.offset, boat.armed = 0, True
    assert len(voyage.come_home(near=8).plan.visited) == 2


def test_height_counts_only_for_the_site_that_has_one(ros):
    deep = site("deep", 5000, 0)
    deep.position.z = -10.0
    voyage = Voyage(ros, sites=[site("A", 100, 0), site("B", 0, 100), deep], height=6.0).launch()
    assert sorted(voyage.finish(limit=300).come_home().plan.visited) == ["A", "B"]


def spent_after_a_jump(voyage, jump):
    voyage.boat.offset = jump
    voyage.sail_for(5)
    solves = voyage.plan.solves
    assert voyage.planner.command("replan").success
    assert voyage.told("position_jump")
    return voyage.planner.plan(lambda plan: plan.solves > solves).spent


def test_a_correction_by_the_localiser_is_no_travel_and_visits_nothing(ros):
    robot = Boat(speed=0.4, arrival_radius=0.25, jitter=0.005, wander=0, gauge=no_gauge)
    voyage = Voyage(ros, robot, [site("passed", 11, 0), site("far", 30, 0)], config="nav2.yaml", step=0.05).launch()
    voyage.sail(lambda: robot.at.real > 5)
    assert spent_after_a_jump(voyage, 12) == pytest.approx(robot.travelled, abs=1)
    assert not voyage.plan.visited


@pytest.mark.parametrize("jump", [40, -40], ids=["ahead", "back"])
def test_a_jump_along_the_route_is_no_travel_and_visits_nothing(ros, jump):
    boat = Boat(gauge=no_gauge)
    voyage = Voyage(ros, boat, [site("passed", 120, 0), site("far", 200, 0)], config=None, budget=1000).launch()
    voyage.sail(lambda: boat.at.real > 100)
    assert spent_after_a_jump(voyage, jump) == pytest.approx(boat.travelled, abs=8)
    assert not voyage.plan.visited

"""Repeats of the goal, on each of which a controller such as Nav2 starts afresh."""

import math
import random

import pytest
from orienteer_msgs.msg import Plan
from survey import site, under_way, xy


def yaw(goal):
    return 2 * math.atan2(goal.pose.orientation.z, goal.pose.orientation.w)


def goals_while_swinging(planner, vehicle):
    """Swings the vehicle about where it lies, for ten times the period of the goal."""
    planner.ros.spin(0.3)
    rng, (x, y), before = random.Random(1), vehicle.at, len(planner.goals)
    for _ in range(20):
        vehicle.move(x + rng.uniform(-0.1, 0.1), y + rng.uniform(-0.1, 0.1), 0.1, pause=0.025)
    return planner.goals[before:]


def test_a_repeat_has_the_yaw_of_the_first(ros):
    planner, vehicle = under_way(ros, [site("A", 0, 100)], goal_period=0.05)
    planner.goal(0, 100)
    vehicle.sail_to(8, 40)
    count = len(planner.goals)
    ros.wait(lambda: len(planner.goals) > count + 3, "more goals")
    assert {round(yaw(goal), 9) for goal in planner.goals if xy(goal) == (0, 100)} == {round(math.pi / 2, 9)}


@pytest.mark.parametrize("end", ["start", "open"])
def test_goals_stop_when_the_mission_is_finished(ros, end):
    planner, vehicle = under_way(ros, [site("A", 20, 0)], goal_period=0.05, end=end)
    vehicle.finish()
    assert goals_while_swinging(planner, vehicle) == []


def test_a_paused_vehicle_gets_goals_only_while_it_is_off_its_place(ros):
    planner, vehicle = under_way(ros, [site("A", 0, 100)], goal_period=0.05)
    vehicle.sail_to(0, 30)
    ros.spin(0.3)
    assert planner.command("pause").success
    planner.plan(state=Plan.PAUSED)
    planner.goal(0, 30)
    assert goals_while_swinging(planner, vehicle) == []

    count = len(planner.goals)
    vehicle.sail_to(9, 30)
    ros.wait(lambda: len(planner.goals) > count + 2, "repeats")
    assert {(xy(goal), round(yaw(goal), 9)) for goal in planner.goals[count:]} == {((0, 30), round(math.pi / 2, 9))}

"""The rules of a mission, seen from outside."""

import math
import random

import pytest
from orienteer_msgs.msg import Plan
from survey import BASE_LENGTH, base_sites, length, points, scattered_sites, site, under_way, xy


def assert_well_formed(path):
    assert path.poses
    for stamped in (path, *path.poses):
        assert stamped.header.frame_id == "map"
        assert stamped.header.stamp.sec == 80
    for stamped in path.poses:
        q = stamped.pose.orientation
        assert math.hypot(q.x, q.y, q.z, q.w) == pytest.approx(1)


def test_a_path_is_published_with_no_sites_and_with_no_budget_for_any(ros):
    planner, _ = under_way(ros, [])
    assert_well_formed(planner.path())

    assert planner.set(budget=1).successful
    planner.send_sites(base_sites())
    plan = planner.plan(lambda plan: len(plan.skipped) == 3 and all(s.reason == "too_far" for s in plan.skipped))
    assert plan.route == []
    assert_well_formed(planner.path())

    assert planner.set(budget=350).successful
    assert_well_formed(planner.expect_base_answer())


def test_jitter_neither_changes_the_target_nor_spends_the_budget(ros):
    planner, vehicle = under_way(ros, [site("N", 0, 100, 5), site("S", 0, -100, 5)], budget=250, deadline=0.005)
    (first,) = planner.plan(lambda plan: plan.route).route
    for replan in range(100):
        vehicle.move(0, 0.5 if replan % 2 else -0.5, 1)
        solves = planner.plans[-1].solves
        assert planner.command("replan").success
        planner.plan(lambda plan, solves=solves: plan.solves > solves)
    assert {tuple(plan.route) for plan in planner.plans if plan.route} == {(first,)}
    assert planner.plans[-1].remaining_budget > 245

    other = site("S", 0, -100, 50) if first == "N" else site("N", 0, 100, 50)
    planner.send_sites([other], "site_updates")
    planner.goal(0, other.position.y)
    assert [xy(goal)[1] for goal in planner.goals if abs(xy(goal)[1]) > 1] == [-other.position.y, other.position.y]


def test_the_mission_finishes_only_after_the_sites_and_the_way_back(ros):
    planner, vehicle = under_way(ros)
    planner.expect_base_answer()
    ros.wait(lambda: planner.goals and xy(planner.goals[-1]) in [(100, 0), (0, 100)], "a site as the goal")
    assert Plan.FINISHED not in [plan.state for plan in planner.plans]

    plan = vehicle.finish()
    assert sorted(plan.visited) == ["A", "B"]
    assert plan.collected_reward == 8
    assert math.hypot(*vehicle.at) <= 3
    assert plan.spent == pytest.approx(vehicle.travelled, abs=5)
    assert vehicle.travelled <= BASE_LENGTH + 0.01
    assert Plan.RETURNING in [plan.state for plan in planner.plans]


def test_an_end_out_of_reach_is_steered_for_and_marked_infeasible(ros):
    planner, _ = under_way(ros, [site("rich", 450, 50, 99)], at=(500, 0), budget=100, end=[0, 0])
    plan = planner.plan(feasible=False, route=[])
    assert plan.shortfall == pytest.approx(400)
    assert points(planner.path()) == [(500, 0), (0, 0)]
    planner.goal(0, 0)


def test_a_site_passed_between_two_poses_stays_visited(ros):
    sites = [site("A", 100, 0), site("B", 200, 0)]
    planner, vehicle = under_way(ros, sites, at=(94, 1), budget=1000, replan_period=0, stray_distance=0)
    planner.route("A", "B")
    vehicle.move(106, 1, 8)
    planner.plan(visited=["A"], route=["B"])
    ros.spin(1)

    solves = planner.plans[-1].solves
    for _ in range(3):
        planner.send_sites(sites)
        vehicle.move(106, 1, 1)
        ros.spin(0.3)
    planner.plan(visited=["A"], route=["B"], solves=solves)


def test_a_site_is_done_only_after_its_service_time(ros):
    planner, vehicle = under_way(ros, [site("A", 30, 0, service_time=20.0)])
    vehicle.sail_to(30, 0)
    for _ in range(5):
        vehicle.move(30, 0, 2)
    ros.spin(0.5)
    planner.plan(route=["A"], visited=[])
    for _ in range(7):
        vehicle.move(30, 0, 2)
    planner.plan(visited=["A"])


def test_required_sites_go_first_and_those_that_cannot_fit_are_named(ros):
    sites = [site("rich", 100, 0, 99), site("duty", -150, 0, 1, required=True), site("far", 0, 900, 1, required=True)]
    planner, _ = under_way(ros, sites)
    planner.plan(route=["duty"], missed_required=["far"], feasible=False, shortfall=0)


def test_every_path_of_a_changing_survey_fits_the_budget_left(ros):
    budget, reserve, rng = 1500, 0.1, random.Random(2)
    sites = scattered_sites(400, 600)
    planner, vehicle = under_way(ros, sites, budget=budget, reserve=reserve, position_noise=0, replan_period=20)

    def change():
        changed = [site(s.id, s.position.x, s.position.y, rng.randint(0, 20)) for s in rng.sample(sites, 5)]
        new = site(f"new{rng.getrandbits(32)}", rng.uniform(-300, 300), rng.uniform(-300, 300), 15)
        planner.send_sites([*changed, new], "site_updates")

    timer = ros.every(0.3, change)
    vehicle.follow_goals(lambda: vehicle.travelled > budget * 0.6)
    timer.cancel()
    plan = vehicle.finish()

    vehicle.check_paths(budget * (1 - reserve))
    assert all(plan.feasible for plan in planner.plans)
    assert all(xy(path.poses[-1]) == (0, 0) for path in planner.paths if length(path) > 0)
    assert len(plan.visited) > 30
    assert plan.solves > 3
    assert 0.8 * budget < vehicle.travelled <= (1 - reserve) * budget

"""Simulated time and tf."""

import math

import pytest
from diagnostic_msgs.msg import DiagnosticStatus
from geometry_msgs.msg import TransformStamped
from harness import LATCHED
from orienteer_msgs.msg import Plan
from survey import Planner, base_sites, header, points, pose, site, under_way
from tf2_msgs.msg import TFMessage


def placing(child, parent, x=0.0, y=0.0, yaw=0.0):
    t = TransformStamped(header=header(parent), child_frame_id=child)
    t.transform.translation.x, t.transform.translation.y = float(x), float(y)
    t.transform.rotation.z, t.transform.rotation.w = math.sin(yaw / 2), math.cos(yaw / 2)
    return TFMessage(transforms=[t])


def test_a_held_clock_spends_nothing_and_one_reset_gives_nothing_back(ros):
    planner, vehicle = under_way(ros, budget=600, budget_unit="s")
    ros.spin(10)
    assert planner.command("replan").success
    assert planner.plan(lambda plan: plan.solves > 1).remaining_budget == 600
    assert {(path.header.stamp.sec, path.header.stamp.nanosec) for path in planner.paths} == {(80, 0)}

    vehicle.move(0, 0, 4)
    planner.plan(remaining_budget=596)
    vehicle.seconds = 0
    planner.plan(lambda plan: plan.header.stamp.sec == 0, remaining_budget=596)
    vehicle.move(0, 0, 1)
    planner.plan(remaining_budget=595)
    vehicle.sail_to(30, 0)
    planner.path(lambda path: points(path)[0][0] > 20)


def test_without_a_clock_the_node_waits_for_one(ros):
    planner = Planner(ros, budget=350, use_sim_time=True)
    planner.keep_sending("pose", lambda: pose(0, 0))
    planner.diagnostic("inputs", DiagnosticStatus.WARN, "/clock")


def test_changing_the_clock_spends_nothing(ros):
    planner, _ = under_way(ros, budget=6000, budget_unit="s")
    assert planner.set(use_sim_time=False).successful
    assert planner.plan(lambda plan: plan.header.stamp.sec > 1e9).spent < 300


def test_a_stale_pose_is_reported_and_time_keeps_counting(ros):
    planner, vehicle = under_way(ros, budget=600, budget_unit="s")
    vehicle.has_position = False
    ros.spin(0.5)
    vehicle.move(0, 0, 420)
    planner.diagnostic("pose", DiagnosticStatus.ERROR, "stale")
    planner.log("stale")
    plan = planner.plan(remaining_budget=180)
    assert plan.cost <= 180
    vehicle.has_position = True
    planner.diagnostic("pose", DiagnosticStatus.OK)


def test_a_pose_in_another_frame_waits_for_the_transform(ros):
    planner = Planner(ros, budget=350)
    planner.keep_sending("pose", lambda: pose(0, 50, "wamv/odom"))
    planner.send_sites(base_sites())
    planner.log('"wamv/odom"', '"map"')
    planner.diagnostic("inputs", DiagnosticStatus.WARN, '"wamv/odom"', '"map"')
    planner.plan(state=Plan.WAITING)
    assert not planner.paths

    planner.send("/tf_static", placing("wamv/odom", "map", x=50, yaw=math.pi / 2), LATCHED)
    assert points(planner.expect_base_answer())[0] == pytest.approx((0, 0), abs=1e-9)


def test_sites_sent_once_in_another_frame_are_kept_until_the_transform_comes(ros):
    planner, _ = under_way(ros, [])
    planner.send_sites([site("A", 0, 0)], frame="dock")
    planner.log('"dock"', '"map"')
    planner.send_sites([site("B", 0, 10)], "site_updates", frame="dock")
    planner.keep_sending("/tf", lambda: placing("dock", "map", x=40))
    planner.route("A", "B")
    planner.path(lambda path: set(points(path)) == {(0, 0), (40, 0), (40, 10)})

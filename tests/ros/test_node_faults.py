"""Bad input and bad luck. The node must say what is wrong, without flooding the log, and keep a feasible path."""

import math
import random
import resource
import time

import load
import pytest
from diagnostic_msgs.msg import DiagnosticStatus
from geometry_msgs.msg import PoseArray, TransformStamped, Vector3Stamped
from harness import LATCHED, RELIABLE
from nav_msgs.msg import OccupancyGrid, Odometry
from orienteer_msgs.msg import GeoSite, GeoSiteArray, SiteArray
from sensor_msgs.msg import BatteryState, NavSatFix, NavSatStatus
from survey import Planner, Vehicle, base_sites, header, points, pose, scattered_sites, site, under_way
from tf2_msgs.msg import TFMessage


def assert_still_planning(planner):
    assert planner.command("replan").success
    solves = planner.plans[-1].solves
    assert planner.command("replan").success
    assert planner.plan(lambda plan: plan.solves > solves).remaining_budget == 350
    planner.expect_base_answer()


def test_a_bad_list_is_refused_by_site_and_cause(ros):
    planner, _ = under_way(ros, max_sites=10)
    for topic, sites, words in [
        ("sites", [site("X", math.nan, 0)], ['"X"', "x is NaN"]),
        ("sites", [site("Y", 1, 0, -2)], ['"Y"', "reward is negative"]),
        ("sites", scattered_sites(11, 10), ["11", "max_sites"]),
        ("site_updates", [site("A", 1, 0), site("A", 2, 0)], ['"A"', "twice"]),
        ("site_updates", [site("", 1, 0)], ["no id"]),
        ("site_updates", scattered_sites(8, 10), ["11", "max_sites"]),
    ]:
        planner.send_sites(sites, topic)
        planner.log(f"/{topic}:", *words)
    assert_still_planning(planner)


def good_messages():
    """Each input, a message for it, and the paths to the numbers that the node reads in it."""
    xyz = ["x", "y", "z"]
    grid = OccupancyGrid(header=header(), data=[0])
    grid.info.width, grid.info.height, grid.info.resolution = 1, 1, 1.0
    transform = TransformStamped(header=header(), child_frame_id="odom")
    amounts = ["sites.reward", "sites.service_time"]
    in_site = [*(f"sites.position.{c}" for c in xyz), *amounts]
    in_transform = [f"translation.{c}" for c in xyz] + [f"rotation.{c}" for c in "xyzw"]
    in_origin = [f"position.{c}" for c in xyz] + [f"orientation.{c}" for c in "xyzw"]
    place = ["latitude", "longitude"]
    return {
        "sites": (SiteArray(sites=[site("X", 1, 1)]), in_site),
        "site_updates": (SiteArray(sites=[site("X", 1, 1)]), in_site),
        "geo_sites": (GeoSiteArray(sites=[GeoSite(id="X")]), [f"sites.{c}" for c in [*place, "depth"]] + amounts),
        "site_poses": (PoseArray(poses=[pose(1, 1).pose]), [f"poses.position.{c}" for c in xyz]),
        "pose": (pose(0, 0), [f"pose.position.{c}" for c in xyz]),
        "odom": (Odometry(header=header()), [f"pose.pose.position.{c}" for c in xyz]),
        "fix": (NavSatFix(status=NavSatStatus(status=0)), place),
        "battery": (BatteryState(), ["percentage"]),
        "current": (Vector3Stamped(), [f"vector.{c}" for c in xyz]),
        "map": (grid, ["info.resolution", *(f"info.origin.{c}" for c in in_origin)]),
        "/tf": (TFMessage(transforms=[transform]), [f"transforms.transform.{c}" for c in in_transform]),
    }


def spoiled(topic, field, value):
    message = part = good_messages()[topic][0]
    *parents, last = field.split(".")
    for name in parents:
        part = getattr(part, name)
        part = part[0] if isinstance(part, list) else part
    setattr(part, last, value)
    return message


def test_nan_and_infinity_in_every_number(ros):
    planner, _ = under_way(ros, datum=[0.0, 0.0])
    for topic, (_, fields) in good_messages().items():
        # A stream's first messages may be lost while the two ends are still being matched.
        planner.send(topic, first := spoiled(topic, fields[0], math.nan))
        timer = ros.every(0.1, lambda topic=topic, first=first: planner.send(topic, first))
        planner.log("WARN", f"{planner.topic(topic)}:")
        timer.cancel()
        for field in fields:
            for value in (math.nan, math.inf, -math.inf):
                planner.send(topic, spoiled(topic, field, value))
                ros.spin(0.01)
    assert_still_planning(planner)
    assert all(math.isfinite(c) for path in planner.paths for point in points(path) for c in point)


def test_a_map_of_the_wrong_size_is_refused(ros):
    planner, _ = under_way(ros)
    planner.send("map", spoiled("map", "info.width", 2**32 - 1))
    planner.log("/map:", "4294967295")
    assert_still_planning(planner)


def test_old_stamps_are_dropped_and_zero_stamps_mean_now(ros):
    planner, vehicle = under_way(ros, position_noise=0)
    vehicle.sail_to(30, 0)
    vehicle.poses.publish(pose(3, 0, seconds=vehicle.seconds - 1))
    planner.log("/pose:", "out of order")

    vehicle.has_position = False
    vehicle.move(30, 0, 2)
    ros.spin(0.5)
    vehicle.poses.publish(pose(33, 0, seconds=0))
    planner.plan(lambda plan: plan.spent == pytest.approx(33))


def test_a_position_jump_is_not_travel(ros):
    planner, vehicle = under_way(ros, max_speed=3)
    vehicle.sail_to(30, 0)
    vehicle.move(30, 500, 0.1)
    vehicle.move(30, 0, 0.1)
    planner.log("jump")
    vehicle.sail_to(60, 0)
    plan = planner.plan(lambda plan: plan.spent > 55)
    assert plan.spent < 61
    assert plan.feasible


def test_publishers_come_and_go(ros):
    planner, _ = under_way(ros, [])
    before = load.resources(planner)
    for number in range(20):
        publisher = ros.publisher(SiteArray, "sites", LATCHED if number % 2 else RELIABLE)
        message = SiteArray(sites=[site(str(number), 50, 0)])
        timer = ros.every(0.05, lambda publisher=publisher, message=message: publisher.publish(message))
        planner.route(str(number))
        ros.node.destroy_timer(timer)
        ros.node.destroy_publisher(publisher)
    assert load.resources(planner)["descriptors"] == before["descriptors"]


def test_a_flood_of_updates_neither_starves_the_output_nor_fills_the_log(ros):
    rng, sites = random.Random(1), scattered_sites(200, 300)
    planner, vehicle = under_way(ros, sites)
    solves, sent, began = planner.plans[-1].solves, 0, time.monotonic()

    def flood():
        nonlocal sent
        for _ in range(min(50, int(1000 * (time.monotonic() - began)) - sent)):
            chosen = rng.choice(sites)
            chosen.reward = rng.uniform(-1, 9)
            planner.send_sites([chosen], "site_updates")
            sent += 1

    planner.send_sites([], "site_updates")
    timer = ros.every(0.02, flood)
    ros.wait(lambda: sent >= 3000, "the flood")
    timer.cancel()
    planner.send_sites([site("last", 10, 10, 1000)], "site_updates")
    planner.plan(lambda plan: "last" in plan.route)
    before_last = [plan for plan in planner.plans if "last" not in plan.route]
    assert before_last[-1].solves > solves + 5
    vehicle.check_paths(350)
    assert 1 <= len(planner.process.lines("negative")) < 30


@pytest.mark.parametrize("command", [["false"], ["sleep", "600"]], ids=["fails", "hangs"])
def test_a_broken_solver_is_reported_and_worked_round(ros, command):
    planner, vehicle = under_way(ros, scattered_sites(60, 300), solver="command", solver_command=command, deadline=0.5)
    planner.log("WARN", "solver")
    assert planner.plan(lambda plan: len(plan.route) > 3).feasible
    vehicle.check_paths(350)


def test_a_disk_that_takes_no_more_is_reported_and_the_state_is_saved_when_it_does(ros, tmp_path):
    state = tmp_path / "mission.state"
    planner = Planner(ros, budget=5000, use_sim_time=True, state_file=state, record_file=tmp_path / "mission.jsonl")
    vehicle = Vehicle(planner)
    planner.send_sites(base_sites())
    planner.route("A", "B", "C")
    ros.wait(state.exists, "the state file")

    # Writes past this size fail as on a full disk. The log stays below it.
    pid, unlimited = planner.process.popen.pid, resource.RLIM_INFINITY
    resource.prlimit(pid, resource.RLIMIT_FSIZE, (16000, unlimited))
    planner.send_sites(scattered_sites(2000, 1000), "site_updates")
    planner.plan(lambda plan: len(plan.route) + len(plan.skipped) == 2003)
    vehicle.sail_to(30, 0)
    planner.log("state_file", "too large")
    planner.diagnostic("files", DiagnosticStatus.ERROR, "state_file")
    assert planner.plan(lambda plan: plan.spent > 25).feasible
    planner.log("record_file", "too large")
    assert state.stat().st_size < 16000

    resource.prlimit(pid, resource.RLIMIT_FSIZE, (unlimited, unlimited))
    ros.wait(lambda: state.stat().st_size > 16000, "the whole state")


def test_a_short_soak_leaks_nothing(ros):
    _, early, _, _, late = load.soak(ros, 500)
    assert late["descriptors"] <= early["descriptors"] + 2  # A save may be under way.
    assert late["goroutines"] <= early["goroutines"] + 2
    assert late["paths"] >= 250


def test_kills_at_random_moments_lose_no_visit(ros):
    assert load.kills(ros, 5)["kills"] == 5

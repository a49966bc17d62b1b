"""What an ArduPilot boat does in an ordinary day, both through MAVROS and over the direct link."""

import math
import re
from datetime import UTC, datetime

from hull import metres
from rover import GUIDED, HOLD, MANUAL, RTL
from shapely import LineString, Polygon
from trial import ISLAND


def test_a_mission_starts_when_armed_in_guided_and_home_is_where_that_was(trial):
    rover = trial.rover
    trial.start()
    trial.wait_for_log("the mission is ready")
    for mode, armed in [(GUIDED, False), (MANUAL, True), (RTL, True)]:
        rover.switch(mode, armed)
        trial.sail(5)
    assert not rover.targets

    rover.home = trial.home = (30, -20)
    trial.sail(50)
    trial.launch()
    trial.finish()

    assert not rover.orders


def test_a_reboot_under_way_moves_neither_the_sites_nor_the_land_nor_home(trial):
    rover = trial.rover
    trial.start()
    trial.launch()
    trial.sail_out(150)
    rover.boot()
    rover.hull.tide = (0.1, 0.0)
    trial.wait_for_log("the mission is paused")
    trial.sail(90)
    assert not rover.orders
    rover.switch(GUIDED)
    trial.finish()


def test_a_killed_planner_resumes_and_a_new_day_starts_afresh(trial):
    rover = trial.rover
    trial.start()
    trial.launch()
    trial.sail_out(120)
    trial.kill()
    used = rover.hull.used
    trial.sail(30)
    trial.start()
    trial.wait_for_log("resumed the mission")
    spent = float(re.search(r"with ([\d.]+) Wh spent", trial.log)[1])
    assert 0.8 * used < spent < 1.2 * used
    trial.finish()

    trial.kill()
    rover.date += 20 * 3600
    rover.hull.at = trial.home = (60.0, -70.0)
    rover.hull.track = [trial.home]
    rover.boot()
    trial.write_sites({"east": (90, 20), "new": (120, -40)})
    trial.start()
    trial.launch()
    trial.finish()
    assert "starting a new mission" in trial.log


def test_it_says_when_a_failsafe_has_the_boat_and_carries_on_when_handed_back(trial):
    rover = trial.rover
    trial.start()
    trial.launch()
    trial.sail_out(50)
    rover.shore_link = False
    trial.wait_for_log("not in control: the autopilot is armed in RTL")
    trial.wait_for_log("the mission is paused")
    sent = len(rover.targets)
    trial.sail(20)
    rover.switch(HOLD)
    trial.sail(130)
    assert len(rover.targets) == sent
    assert not rover.orders

    rover.shore_link = True
    rover.switch(GUIDED)
    trial.finish()


def test_a_site_far_to_the_north_is_reached_within_a_metre(trial):
    site = (60, 2500)
    trial.write_sites({"far": site}, stay=10)
    trial.rover.STEP = 0.5
    trial.speedup = 100
    trial.start()
    trial.launch()
    trial.wait_for_log('visited "far"')
    assert trial.rover.hull.nearest(site) < 1
    assert min(math.dist(target, site) for _, target in trial.rover.targets) < 0.05


def test_a_goal_is_sent_again_only_if_it_was_not_taken(trial):
    rover, site = trial.rover, (120, 0)
    rover.parameters["GUID_OPTIONS"] = 64
    trial.write_sites({"stay": site}, stay=60)
    trial.start()
    trial.launch()
    trial.sail_out(30)
    sent = len(rover.targets)
    # The mode switch is flicked between two heartbeats, so only the echo shows that the target is gone.
    rover.switch(HOLD)
    rover.switch(GUIDED)
    trial.wait_for_log('on station at "stay"')
    arrived = rover.time
    trial.finish()

    repeats = [when for when, target in rover.targets[sent:] if math.dist(target, site) < 1]
    assert 1 <= len(repeats) <= 3
    assert max(repeats) < arrived - 30
    assert "it steers for another target" in trial.log


def test_a_boat_that_moves_while_the_first_fix_comes_has_its_sites_in_place(trial):
    rover = trial.rover
    rover.hull.tide = (0.0, -1.0)
    rover.boot()
    trial.start()
    trial.launch()
    trial.home, rover.hull.tide = rover.hull.at, (0.0, 0.0)
    trial.finish()
    for site in trial.sites.values():
        assert min(math.dist(target, site) for _, target in rover.targets) < 0.05


def test_arming_again_after_the_end_begins_a_new_mission(trial):
    trial.write_sites({"near": (40, 0)})
    trial.start()
    trial.launch()
    trial.finish()
    trial.rover.switch(MANUAL, armed=False)
    trial.sail(5)
    trial.rover.switch(GUIDED)
    trial.wait(lambda: trial.log.count('visited "near"') == 2, "second visit")


def test_without_an_echo_the_track_shows_whether_a_goal_was_taken(mavros):
    rover = mavros.rover
    del mavros.streams["POSITION_TARGET_GLOBAL_INT"]
    rover.parameters["GUID_OPTIONS"] = 64
    mavros.write_sites({"stay": (120, 0)}, stay=60)
    mavros.start()
    mavros.launch()
    mavros.sail_out(30)
    rover.switch(HOLD)
    rover.switch(GUIDED)
    mavros.finish()
    assert len(rover.targets) <= 7


def test_the_node_plans_on_the_charge_that_is_left(mavros):
    mavros.rover.parameters["BATT_CAPACITY"] = 35500
    mavros.write_sites({"near": (90, 20), "far": (0, 5000)})
    mavros.start()
    mavros.wait(lambda: mavros.plans and len(mavros.plans[-1].route) == 2, "route on a full battery")
    mavros.rover.hull.used = 350
    mavros.wait(lambda: mavros.plans[-1].route == ["near"], "shorter route")


def test_the_node_shows_the_route_in_degrees_and_who_has_the_boat(mavros, ros):
    from diagnostic_msgs.msg import DiagnosticArray, DiagnosticStatus
    from geographic_msgs.msg import GeoPath
    from harness import RELIABLE

    paths, reports = ros.listen(GeoPath, "geo_path"), ros.listen(DiagnosticArray, "/diagnostics", RELIABLE)
    mavros.start()
    mavros.wait(lambda: paths, "route")
    route = LineString(metres(p.pose.position.latitude, p.pose.position.longitude) for p in paths[-1].poses)
    assert route.distance(Polygon(ISLAND)) > 14.9
    for point in [mavros.home, *mavros.sites.values()]:
        assert min(math.dist(corner, point) for corner in route.coords) < 0.05

    def says(level, words):
        return any(s.level == level and s.message == words for r in reports[-1:] for s in r.status)

    mavros.launch()
    mavros.wait(lambda: says(DiagnosticStatus.OK, "in control: it is armed in GUIDED"), "word of control")
    mavros.rover.switch(RTL)
    mavros.wait(lambda: says(DiagnosticStatus.WARN, "not in control: it is armed in RTL"), "word of RTL")
    assert mavros.plans[-1].state == "paused"
    mavros.rover.boot(silent_for=1e6)
    mavros.wait(lambda: says(DiagnosticStatus.ERROR, "the link to it is lost"), "word of the link")


def test_the_node_starts_without_the_packages_of_mavros(ros, tmp_path):
    for package in ("geographic_msgs", "mavros_msgs"):
        (tmp_path / f"lib{package}__rosidl_typesupport_c.so").touch()
    ros.env["LD_LIBRARY_PATH"] = f"{tmp_path}:{ros.env['LD_LIBRARY_PATH']}"
    node = ros.start("orienteer_node", budget=100)
    ros.wait_for_log(node, "no autopilot is followed", "mavros_msgs")
    ros.wait_for_log(node, "waiting for sites")


def test_a_window_is_kept_by_the_date_of_the_boat_and_not_of_the_computer(trial):
    rover = trial.rover
    rover.date += 30 * 86400
    opens = datetime.fromtimestamp(round(rover.date + 400), UTC).isoformat()
    header, *rows = trial.sites_file.read_text().splitlines()
    trial.sites_file.write_text("\n".join([f"{header},open", *(f"{row},{opens}" for row in rows)]))
    trial.start()
    trial.launch()
    trial.wait_for_log("which opens in")
    trial.wait_for_log("visited ")
    assert 399 < rover.time < 440
    trial.finish()

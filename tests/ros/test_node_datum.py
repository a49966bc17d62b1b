"""A datum that comes from a fix: when it moves, and when the fix and the pose disagree."""

import json
import math

import pytest
from diagnostic_msgs.msg import DiagnosticStatus
from harness import BEST_EFFORT
from orienteer_msgs.msg import GeoSite, GeoSiteArray
from sensor_msgs.msg import NavSatFix
from standin import latitude_longitude
from survey import Planner, Vehicle, header, points

SLIP = (41.5, -70.6)


class Boat(Vehicle):
    """Also has a receiver, whose fix is where `receiver` says, in metres from the slip."""

    def __init__(self, planner, x=0.0, y=0.0, *, has_position=True, receiver=lambda at: at):
        self.receiver = receiver
        self.fixes = planner.ros.publisher(NavSatFix, "fix", BEST_EFFORT, matched=False)
        super().__init__(planner, x, y)
        self.has_position = has_position

    def publish(self):
        super().publish()
        at = self.receiver(self.at)
        latitude, longitude = latitude_longitude(SLIP, *at) if at else (0.0, 0.0)
        fix = NavSatFix(header=header("gps", self.seconds), latitude=latitude, longitude=longitude)
        fix.status.status = 0
        self.fixes.publish(fix)


def survey(ros, buoy=(100, 0), **parameters):
    planner = Planner(ros, budget=5000, use_sim_time=True, **parameters)
    latitude, longitude = latitude_longitude(SLIP, *buoy)
    planner.send("geo_sites", GeoSiteArray(sites=[GeoSite(id="buoy", latitude=latitude, longitude=longitude)]))
    return planner


def expect_path(planner, *want, within=0.2):
    planner.path(lambda path: len(path.poses) == len(want) and max(map(math.dist, points(path), want)) < within)


def test_zero_zero_is_no_fix(ros):
    planner = survey(ros)
    boat = Boat(planner, has_position=False, receiver=lambda _: None)
    planner.log("WARN", "/fix", "both 0")
    assert not planner.process.lines("the datum is")
    boat.receiver = lambda at: at
    expect_path(planner, (0, 0), (100, 0), (0, 0))


def test_the_sites_the_end_and_the_chart_follow_a_jump_of_the_first_fixes(ros, tmp_path):
    island = [latitude_longitude(SLIP, *at)[::-1] for at in [(40, -10), (60, -10), (60, 30), (40, 30), (40, -10)]]
    (land := tmp_path / "island.geojson").write_text(json.dumps({"type": "Polygon", "coordinates": [island]}))
    planner = survey(ros, land=[land], end=list(latitude_longitude(SLIP, 100, -50)))
    boat = Boat(planner, 0, -600, has_position=False)
    expect_path(planner, (0, 0), (100, 600), (100, 550))
    boat.move(0, 0, 0.1)
    expect_path(planner, (0, 0), (40, -10), (60, -10), (100, 0), (100, -50), within=1)
    assert planner.plans[-1].spent == pytest.approx(0, abs=0.01)


def test_home_and_the_datum_follow_a_jump_of_the_first_poses(ros):
    planner = survey(ros)
    boat = Boat(planner, 600, 0, receiver=lambda _: (0, 0))
    expect_path(planner, (600, 0), (700, 0), (600, 0))
    boat.move(0, 0, 0.1)
    expect_path(planner, (0, 0), (100, 0), (0, 0))
    planner.diagnostic("pose", DiagnosticStatus.ERROR, "600 m apart", "moved")


def test_the_datum_stays_after_travel_until_a_reset(ros):
    planner = survey(ros)
    boat = Boat(planner, has_position=False)
    expect_path(planner, (0, 0), (100, 0), (0, 0))
    boat.sail_to(0, 60)
    expect_path(planner, (0, 60), (100, 0), (0, 0))
    assert planner.command("reset").success
    expect_path(planner, (0, 0), (100, -60), (0, 0))


def test_the_datum_follows_a_boat_that_awaits_its_start(ros):
    planner = survey(ros, autostart=False)
    boat = Boat(planner, 0, 90, has_position=False)
    expect_path(planner, (0, 0), (100, -90), (0, 0))
    boat.sail_to(0, 0)
    expect_path(planner, (0, 0), (100, 0), (0, 0), within=3.1)
    planner.plan(state="ready", spent=0)


def test_a_turned_frame_gets_a_warning_and_a_late_fix_does_not(ros):
    planner = survey(ros, buoy=(0, 1000), speed=5, visit_radius=3)
    turn, lag = 0, 10
    boat = Boat(planner, receiver=lambda at: (at[1] * math.sin(turn), max(0, at[1] * math.cos(turn) - lag)))
    planner.route("buoy")
    for north in range(5, 305, 5):
        boat.move(0, north, 1, pause=0.02)
    lag = 0
    boat.move(0, 300, 2)
    planner.plan(lambda plan: plan.spent > 290)
    assert not planner.process.lines("apart")

    turn = math.radians(2)
    planner.diagnostic("pose", DiagnosticStatus.WARN, "10.5 m apart", "visit_radius")
    planner.log("WARN", "/fix", "visit_radius")
    boat.receiver = lambda at: (553, at[1])
    planner.diagnostic("pose", DiagnosticStatus.ERROR, "553 m apart", "misplaced")

"""Geographic sites, maps, currents and the battery."""

import math

import pytest
from diagnostic_msgs.msg import DiagnosticStatus
from geometry_msgs.msg import Vector3, Vector3Stamped
from harness import LATCHED
from nav_msgs.msg import OccupancyGrid
from orienteer_msgs.msg import GeoSite, GeoSiteArray, Plan
from sensor_msgs.msg import BatteryState, NavSatFix, NavSatStatus
from survey import Planner, header, length, points, pose, site, under_way, xy

SYDNEY = [-33.724223, 150.679736]
BUOY, BUOY_XY = (-33.7226766699, 150.6740630167), (-525.79, 171.50)


def fix(latitude, longitude, status=NavSatStatus.STATUS_FIX):
    return NavSatFix(latitude=latitude, longitude=longitude, altitude=math.nan, status=NavSatStatus(status=status))


def one_site(latitude, longitude, name="buoy", **fields):
    return GeoSiteArray(sites=[GeoSite(id=name, latitude=latitude, longitude=longitude, **fields)])


def wall_map():
    """120 m square round the origin, with a wall from (20, -40) to (24, 40)."""
    grid = OccupancyGrid(header=header())
    grid.info.resolution, grid.info.width, grid.info.height = 2.0, 60, 60
    grid.info.origin.position.x = grid.info.origin.position.y = -60.0
    grid.data = [100 if 40 <= column < 42 and 10 <= row < 50 else 0 for row in range(60) for column in range(60)]
    return grid


def test_geographic_sites_are_placed_by_the_datum_and_swapped_ones_refused(ros):
    planner, _ = under_way(ros, [], budget=2000, datum=SYDNEY)
    planner.send("geo_sites", one_site(*BUOY, depth=4.0))
    position = planner.path(lambda path: len(path.poses) == 3).poses[1].pose.position
    assert (position.x, position.y, position.z) == pytest.approx((*BUOY_XY, -4), abs=0.1)

    planner.send("geo_sites", one_site(*reversed(BUOY), name="wrong"))
    planner.log("/geo_sites", '"wrong"', "swapped")
    planner.send("geo_sites", one_site(-BUOY[0], BUOY[1]))
    planner.log("/geo_sites", "minus sign")
    planner.route("buoy")


def test_the_first_fix_with_a_lock_is_the_datum_even_at_the_antimeridian(ros):
    planner = Planner(ros, budget=500)
    planner.send("geo_sites", one_site(-16.8, -179.999))
    unlocked = planner.keep_sending("fix", lambda: fix(0.0, 0.0, NavSatStatus.STATUS_NO_FIX))
    planner.log("/fix", "no lock")
    planner.plan(state=Plan.WAITING)
    unlocked.cancel()

    planner.keep_sending("fix", lambda: fix(-16.8, 179.999))
    planner.route("buoy")
    assert points(planner.path(lambda path: len(path.poses) == 3))[1] == pytest.approx((213.2, 0), abs=0.1)


def test_with_a_pose_the_fix_only_anchors_the_datum(ros):
    planner = Planner(ros, budget=2000)
    planner.keep_sending("pose", lambda: pose(*BUOY_XY))
    planner.send("geo_sites", one_site(*SYDNEY))
    fixes = planner.keep_sending("fix", lambda: fix(*BUOY))
    planner.route("buoy")
    assert points(planner.path(lambda path: len(path.poses) == 3))[1] == pytest.approx((0, 0), abs=0.1)

    fixes.cancel()
    planner.keep_sending("fix", lambda: fix(*SYDNEY))
    planner.diagnostic("pose", DiagnosticStatus.ERROR, "553 m apart")
    assert planner.plans[-1].spent == 0


def test_a_geographic_file_and_end_wait_for_the_first_fix(ros, tmp_path):
    path = tmp_path / "stations.csv"
    path.write_text(f"name,lat,lon\nbuoy,{BUOY[0]},{BUOY[1]}\n")
    planner = Planner(ros, budget=600, sites_file=path, end=list(BUOY))
    planner.keep_sending("fix", lambda: fix(*SYDNEY))
    planner.route("buoy")
    assert points(planner.path())[-1] == pytest.approx(BUOY_XY, abs=0.1)


def test_a_current_puts_a_site_out_of_reach(ros):
    planner, _ = under_way(ros, [site("A", 1000, 0)], budget=1500, budget_unit="s", speed=1.5)
    assert planner.route("A").cost == pytest.approx(2000 / 1.5)
    planner.keep_sending("current", lambda: Vector3Stamped(header=header(), vector=Vector3(x=1.0)))
    planner.route()
    assert planner.set(budget=2500).successful
    assert planner.route("A").cost == pytest.approx(2400)


def test_a_latched_map_bends_the_path_and_the_goal(ros):
    ros.publisher(OccupancyGrid, "map", LATCHED, matched=False).publish(wall_map())
    planner, vehicle = under_way(ros, [site("A", 44, 0), site("ashore", 22, 0)], clearance=2, visit_radius=1)
    plan = planner.plan(lambda plan: [(s.id, s.reason) for s in plan.skipped] == [("ashore", "on_land")], route=["A"])
    assert plan.cost > 4 * math.hypot(20, 40)
    assert length(planner.path(lambda path: len(path.poses) > 3)) == pytest.approx(plan.cost)
    ros.wait(lambda: abs(xy(planner.goals[-1])[1]) > 39, "a corner as the goal")

    assert vehicle.finish(step=1).visited == ["A"]
    assert not [(x, y) for x, y in vehicle.travelled_at if 20 <= x <= 24 and abs(y) <= 40]


def test_the_battery_corrects_the_budget_unless_its_reading_is_bad(ros):
    planner, _ = under_way(ros, budget=1000)
    percentage = 0.35
    planner.keep_sending("battery", lambda: BatteryState(percentage=percentage))
    planner.plan(lambda plan: plan.remaining_budget == pytest.approx(350))
    planner.expect_base_answer()

    for percentage, word in [(math.nan, "NaN"), (-0.01, "-0.01"), (35.0, "battery_scale")]:  # noqa: B007
        planner.log("/battery", word)
    assert planner.plans[-1].remaining_budget == pytest.approx(350)


def test_a_battery_may_count_to_a_hundred(ros):
    planner, _ = under_way(ros, budget=1000, battery_scale=100)
    planner.keep_sending("battery", lambda: BatteryState(percentage=35.0))
    planner.plan(lambda plan: plan.remaining_budget == pytest.approx(350))

"""Missions in the real Gazebo Harmonic, scored on its own odometry and battery."""

import csv
import json
import math
import subprocess

import pytest
import shapely
from harmonic import Harmonic, seconds
from launchfile import SHARE
from orienteer_msgs.msg import Plan
from std_msgs.msg import Float64

pytestmark = pytest.mark.usefixtures("gazebo_env")
ISLAND = SHARE / "sim/gazebo/island.geojson"
CLEARANCE, VISIT_RADIUS = 6, 2


@pytest.fixture
def make_world(tmp_path):
    """Runs `orienteer world`, into a folder whose name a shell would split and expand."""

    def make(*arguments):
        folder = tmp_path / "the crew's $(bay)"
        subprocess.run(["orienteer", "world", *map(str, arguments), "-o", folder], check=True)
        return folder

    return make


def score(world, watt_hours):
    """Waits for the end of the mission and checks it. Gives the ids first planned and visited, and the gap to land."""
    last = world.wait_for(Plan.FINISHED)
    first = next(plan for plan in world.plans if plan.route)
    with (world.folder / "sites.csv").open() as file:
        sites = {row["id"]: (float(row["x"]), float(row["y"])) for row in csv.DictReader(file)}
    # Topics are not heard in step, so the end is found by the stamps.
    end = seconds(last)
    world.hear_until(end + 2)
    left = next(m.percentage for m in world.battery if seconds(m) >= end)
    used = (world.battery[0].percentage - left) / 100 * 50
    margin = world.land().distance(shapely.LineString(world.track()))
    miss = max(world.nearest(sites[site]) for site in last.visited)
    print(f"{len(last.visited)} sites within {miss:.1f} m, {margin:.1f} m off land, {used:.2f} Wh")

    assert miss <= VISIT_RADIUS + 0.1
    assert margin >= CLEARANCE / 2, "a turn may use half the clearance"
    assert world.nearest((0, 0), since=end) <= VISIT_RADIUS + 0.1
    assert math.hypot(*world.track(since=end + 2)[0]) <= VISIT_RADIUS + 0.5
    assert 0 < used <= watt_hours
    assert last.spent == pytest.approx(used, abs=0.03 * watt_hours)
    assert all(plan.feasible for plan in world.plans if plan.state != Plan.WAITING)
    assert world.server.log == ""
    return set(first.route), set(last.visited), margin


def test_every_planned_site_of_the_lagoon_is_visited(ros, tmp_path):
    (tmp_path / "ample.yaml").write_text("/**/orienteer:\n  ros__parameters:\n    budget: 24.0\n")
    world = Harmonic(ros, params_file=tmp_path / "ample.yaml")
    planned, visited, margin = score(world, 24)
    assert len(planned) == 14
    assert visited == planned
    assert margin >= CLEARANCE
    assert world.warnings() == []


def test_the_lagoon_is_replanned_as_the_current_takes_its_share_of_the_budget(ros):
    world = Harmonic(ros)
    planned, visited, _ = score(world, 11)
    assert len(visited) >= 9
    assert len(planned - visited) <= 2
    assert world.warnings() == []


def test_a_users_own_world_is_surveyed_from_the_start_after_a_reset(ros, make_world, tmp_path):
    """Its files are in degrees, and the far site lies behind a rock."""
    (tmp_path / "s.csv").write_text('name,lat,lon\n<near>,38.9501,-76.3998\n"far, north",38.9506,-76.4\n')
    (tmp_path / "l.geojson").write_text(shapely.to_geojson(shapely.box(-76.4002, 38.9503, -76.3998, 38.9504)))
    options = "--start", "38.95,-76.4", "--budget", "6Wh", "--battery-capacity", "50Wh", "--hotel-power", 120
    world = Harmonic(ros, world=make_world(tmp_path / "s.csv", "--land", tmp_path / "l.geojson", *options))
    ros.wait(lambda: world.plans and world.plans[-1].visited, "a visit")

    world.press_reset()
    ros.wait(lambda: not world.plans[-1].visited, "a new mission")
    del world.plans[:-1]

    planned, visited, _ = score(world, 6)
    assert planned == visited == {"<near>", "far, north"}
    assert math.hypot(*world.track()[0]) < 0.5
    assert world.battery[0].percentage > 99.5
    assert {kind for kind, _ in world.warnings()}.isdisjoint({"gauge", "position_jump"})


def test_the_shore_stops_a_boat(ros):
    world = Harmonic(ros, nodes=())
    left, right = (ros.publisher(Float64, f"/boat/{side}_thrust") for side in ("left", "right"))

    def head_north():
        pose = world.odometry[-1].pose.pose.orientation if world.odometry else None
        turn = 30 * (math.pi / 2 - 2 * math.atan2(pose.z, pose.w)) if pose else 0.0
        left.publish(Float64(data=40 - turn))
        right.publish(Float64(data=40 + turn))

    ros.every(0.01, head_north)
    ros.wait(lambda: world.odometry and seconds(world.odometry[-1]) > 45, "the boat to run aground")
    assert 0.2 < world.land().distance(shapely.LineString(world.track())) < 1.2


def test_a_boat_that_an_unknown_current_sets_onto_the_island_is_warned_and_led_off(ros, make_world, tmp_path):
    (tmp_path / "s.csv").write_text("id,x,y\nA,-20,47\nB,30,47\n")
    options = "--land", ISLAND, "--budget", "1h", "--true-current", "0,1.5"
    world = Harmonic(ros, world=make_world(tmp_path / "s.csv", *options))
    ros.wait(lambda: any(e.kind == "too_close" and e.warning for e in world.events), "a warning")
    assert len(world.wait_for(Plan.FINISHED).visited) == 2

    goals = [(goal.pose.position.x, goal.pose.position.y) for goal in world.goals]
    offshore = [goal for goal in goals if goal not in [(-20, 47), (30, 47), (0, 0)]]
    assert offshore, "some goal is neither a site nor home, but the way out of the clearance"
    assert all(world.land().distance(shapely.Point(goal)) >= CLEARANCE - 0.1 for goal in offshore)


def test_make_gazebo_sails_a_world_without_land_and_leaves_a_report(ros, make_world, tmp_path):
    (tmp_path / "s.csv").write_text("id,x,y\nA,20,5\n")
    env = dict(ros.env, WORLD=make_world(tmp_path / "s.csv"), WINDOW="no", TIME_SCALE="4")
    env.update(DEMO_FOLDER=tmp_path / "out", DEMO_DOMAIN_ID=str(ros.domain))
    run = subprocess.run(["timeout", "600", SHARE / "scripts/gazebo.sh"], env=env, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    assert run.stdout.startswith("Visited 1 site ")
    assert (tmp_path / "out/report.html").is_file()


def test_two_boats_share_the_lagoon(ros, tmp_path):
    """The current decides whether the last site or two fit. A recording's track is Gazebo's odometry."""
    env = dict(ros.env, FLEET="2", WINDOW="no", TIME_SCALE="8", DEMO_FOLDER=tmp_path, DEMO_DOMAIN_ID=str(ros.domain))
    run = subprocess.run(["timeout", "600", SHARE / "scripts/gazebo.sh"], env=env, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    land, visited = shapely.union_all(shapely.from_geojson(ISLAND.read_text())), []
    for boat, home in (("boat1", (-2.5, 0)), ("boat2", (2.5, 0))):
        entries = [json.loads(line) for line in (tmp_path / f"mission-{boat}.jsonl").read_text().splitlines()]
        fixes, visits = ([entry[kind] for entry in entries if kind in entry] for kind in ("fix", "visit"))
        track = shapely.LineString([fix["at"] for fix in fixes])
        assert len(visits) >= 3
        assert all(track.distance(shapely.Point(visit["at"])) <= VISIT_RADIUS + 1 for visit in visits)
        assert track.distance(land) >= CLEARANCE / 2
        assert math.dist(fixes[-1]["at"], home) <= 2 * VISIT_RADIUS + 1
        assert fixes[-1]["left"] > 0
        visited += [visit["id"] for visit in visits]
    assert len(set(visited)) == len(visited) >= 12

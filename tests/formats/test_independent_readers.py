"""Reads what `orienteer plan` writes with other people's readers, to within a centimetre."""

import csv
import json
import subprocess
from itertools import pairwise
from xml.etree import ElementTree

import gpxpy
import pytest
from pymavlink import mavwp
from pyproj import Geod, Proj
from shapely.geometry import box, shape

WGS84 = Geod(ellps="WGS84")
NAMES = ['=<b>"Bøje" & 1</b>', "@far, side"]
HOLDS = [30, 120]


class Survey:
    """Two sites, an island between the start and the farther one, and the route in every format."""

    def __init__(self, folder, lat, lon):
        def place(east, north):
            return WGS84.fwd(*WGS84.fwd(lon, lat, 90, east)[:2], 0, north)[:2]

        self.folder = folder
        self.start = (lon, lat)
        self.sites = dict(zip(NAMES, [place(60, 40), place(1500, 0)], strict=True))
        self.island = box(*place(700, -200), *place(900, 300))
        (folder / "land.geojson").write_text(json.dumps(self.island.__geo_interface__))
        with open(folder / "sites.csv", "w", encoding="utf-8", newline="") as file:
            rows = [(name, *at, hold) for (name, at), hold in zip(self.sites.items(), HOLDS, strict=True)]
            csv.writer(file).writerows([("id", "lon", "lat", "hold"), *rows])
        outputs = [f"-oroute.{kind}" for kind in ["csv", "geojson", "gpx", "kml", "plan", "waypoints", "bhv", "svg"]]
        flags = f"--start={lat},{lon} --budget=9km --land=land.geojson --clearance=5 --iterations=100 --json".split()
        printed = subprocess.check_output(["orienteer", "plan", "sites.csv", *flags, *outputs], cwd=folder)
        self.result = json.loads(printed)

    def text(self, kind):
        return (self.folder / f"route.{kind}").read_text(encoding="utf-8-sig")

    def check(self, points, holds=None):
        """Points are (lon, lat): the planned path, with the start at both ends and each site as it was given."""
        assert len(points) == len(self.result["path"]) > 4
        for point, planned in zip(points, self.result["path"], strict=True):
            assert abs(point[0]) <= 180
            assert apart(point, planned) < 0.01
        assert max(apart(points[0], self.start), apart(points[-1], self.start)) < 0.01
        for site, hold in zip(self.sites.values(), HOLDS, strict=True):
            (at,) = [i for i, point in enumerate(points) if apart(point, site) < 0.01]
            assert holds is None or holds[at] == hold
        assert holds is None or sum(holds) == sum(HOLDS)


def apart(a, b):
    return WGS84.inv(*a[:2], *b[:2])[2]


@pytest.fixture(scope="module", params=[(38.95, -76.4), (-16.8, 179.998), (80.0, 11.0)], ids=str)
def survey(request, tmp_path_factory):
    return Survey(tmp_path_factory.mktemp("survey"), *request.param)


def test_pymavlink_loads_the_waypoints(survey):
    loader = mavwp.MAVWPLoader()
    items = [loader.wp(i) for i in range(loader.load(str(survey.folder / "route.waypoints")))]
    survey.check([(item.y, item.x) for item in items], [item.param1 for item in items])
    assert [(item.command, item.frame) for item in items] == [(16, 0)] + [(16, 3)] * (len(items) - 1)


def test_the_plan_has_what_qgroundcontrol_insists_on(survey):
    plan = json.loads(survey.text("plan"))
    assert (plan["fileType"], plan["version"], plan["mission"]["version"]) == ("Plan", 1, 2)
    assert {"groundStation", "geoFence", "rallyPoints"} <= plan.keys()
    assert {"firmwareType", "vehicleType"} <= plan["mission"].keys()
    params = [[0, 0, 0, 0, *plan["mission"]["plannedHomePosition"]], *(i["params"] for i in plan["mission"]["items"])]
    survey.check([(p[5], p[4]) for p in params], [p[0] for p in params])


def test_gpxpy_loads_the_route(survey):
    (route,) = gpxpy.parse(survey.text("gpx")).routes
    survey.check([(point.longitude, point.latitude) for point in route.points])
    assert [point.name for point in route.points if point.type == "site"] == survey.result["route"]


def test_shapely_loads_the_geojson_and_finds_it_off_the_land(survey):
    line, *points = json.loads(survey.text("geojson"))["features"]
    route = shape(line["geometry"])
    assert route.is_valid
    assert route.length < 1, "a line that is not cut at the antimeridian runs round the globe"
    assert not route.intersects(survey.island)
    assert WGS84.geometry_length(route) == pytest.approx(survey.result["cost"], abs=0.01)
    named = {point["properties"]["name"]: shape(point["geometry"]).coords[0] for point in points}
    assert all(apart(named[name], at) < 0.01 for name, at in survey.sites.items())


def test_the_kml_has_the_line_and_the_names(survey):
    root = ElementTree.parse(survey.folder / "route.kml")
    tuples = root.findtext(".//{*}LineString/{*}coordinates").split()
    survey.check([tuple(map(float, text.split(","))) for text in tuples])
    assert set(NAMES) <= {name.text for name in root.iterfind(".//{*}Placemark/{*}name")}


def test_the_csv_adds_up_and_holds_no_formula(survey):
    rows = list(csv.DictReader(survey.text("csv").splitlines()))
    points = [(float(row["longitude"]), float(row["latitude"])) for row in rows]
    survey.check(points, [float(row["hold_s"]) for row in rows])
    legs = [apart(a, b) for a, b in pairwise(points)]
    assert [float(row["leg_distance_m"]) for row in rows[1:]] == pytest.approx(legs, abs=0.01)
    assert float(rows[-1]["total_time_s"]) == pytest.approx(sum(legs) / 1.5 + sum(HOLDS), abs=0.01)
    assert {row["id"] for row in rows} == {"", *("'" + name for name in NAMES)}


def test_the_moos_points_are_utm_offsets_from_the_origin(survey):
    (points,) = [line.split("=")[1] for line in survey.text("bhv").splitlines() if line.startswith("  points")]
    zone = {-76.4: 18, 179.998: 60, 11.0: 33}[survey.start[0]]
    grid = Proj(proj="utm", zone=zone, ellps="WGS84")
    east, north = grid(*survey.start)
    offsets = [map(float, pair.split(",")) for pair in points.split(":")]
    survey.check([survey.start, *(grid(east + x, north + y, inverse=True) for x, y in offsets)])


def test_names_stay_text_in_the_svg(survey):
    root = ElementTree.parse(survey.folder / "route.svg")
    assert set(NAMES) <= {text.text for text in root.iterfind(".//{*}text")}

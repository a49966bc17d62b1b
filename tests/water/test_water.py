"""The command line on charts of our own making, checked by shapely and pyproj."""

import json
import math
import random
import subprocess

import pytest
import seaworthy
import shapely


def plan(tmp_path, sites, *flags):
    (tmp_path / "sites.csv").write_text(sites)
    command = ["orienteer", "plan", "sites.csv", "--json", "--iterations", "2000", *flags]
    return json.loads(subprocess.run(command, cwd=tmp_path, check=True, stdout=subprocess.PIPE).stdout)


def table(header, points):
    return f"id,{header}\n" + "".join(f"s{i},{x:.9f},{y:.9f}\n" for i, (x, y) in enumerate(points))


def island(rng, x, y, size):
    radii = [size * rng.uniform(0.2, 1) for _ in range(12)]
    return [(x + r * math.cos(i * math.tau / 12), y + r * math.sin(i * math.tau / 12)) for i, r in enumerate(radii)]


@pytest.mark.parametrize(
    ("lon", "lat", "span"), [(150.7, -33.7, 0.002), (-150, 57, 9), (10, 80, 5)], ids=["pond", "gulf", "arctic"]
)
def test_route_keeps_off_land_and_within_budget(tmp_path, lon, lat, span):
    rng = random.Random(1)

    def somewhere():
        return lon + rng.uniform(-2, 2) * span, lat + rng.uniform(-0.5, 0.5) * span

    islands = [shapely.Polygon(island(rng, *somewhere(), span / 5)) for _ in range(40)]
    (tmp_path / "land.geojson").write_text(shapely.to_geojson(shapely.GeometryCollection(islands)))
    land = seaworthy.read_chart(tmp_path / "land.geojson")
    sites = [somewhere() for _ in range(60)]
    start = f"--start={lat},{lon - 2.3 * span}"
    flags = [start, "--budget", str(span * 600e3), "--land", "land.geojson", "--visit-radius", "0.01"]
    result = plan(tmp_path, table("lon,lat", sites), *flags)

    assert len(result["route"]) >= 5
    assert seaworthy.aground(result["path"], land, "land") == []
    assert 0.999 * result["cost"] <= seaworthy.length(result["path"]) <= result["budget"]
    ashore = {f"s{i}" for i, site in enumerate(sites) if land.contains(shapely.Point(site))}
    assert {skip["id"] for skip in result["skipped"] if skip["reason"] == "on_land"} == ashore


def test_route_keeps_its_clearance_from_occupied_cells(tmp_path):
    rng = random.Random(2)
    occupied = {(rng.randrange(3, 60), rng.randrange(40)) for _ in range(150)}
    pixels = bytes(0 if (x, y) in occupied else 254 for y in reversed(range(40)) for x in range(60))
    (tmp_path / "harbour.pgm").write_bytes(b"P5 60 40 255\n" + pixels)
    (tmp_path / "harbour.yaml").write_text(
        "image: harbour.pgm\nresolution: 1\norigin: [0, 0, 0]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.2\n"
    )
    sites = table("x,y", [(rng.uniform(0, 60), rng.uniform(0, 40)) for _ in range(40)])
    result = plan(tmp_path, sites, "--start", "1,20", "--budget", "400", "--map", "harbour.yaml", "--clearance", "0.6")

    path = shapely.LineString(result["path"])
    assert len(result["route"]) >= 15
    assert path.distance(shapely.union_all([shapely.box(x, y, x + 1, y + 1) for x, y in occupied])) >= 0.6
    assert path.length == pytest.approx(result["cost"], abs=0.01)


def test_current_puts_a_site_out_of_reach(tmp_path):
    trip = [tmp_path, table("x,y", [(1000, 0)]), "--start", "0,0", "--budget", "1500s", "--speed", "1.5"]
    assert plan(*trip)["cost"] == pytest.approx(1333.33, abs=0.01)
    assert plan(*trip, "--current", "1,0")["route"] == []


def test_written_longitudes_stay_within_180(tmp_path):
    result = plan(tmp_path, table("lon,lat", [(-179.999, -16.8)]), "--start=-16.8,179.999", "--budget", "500")
    assert result["cost"] == pytest.approx(2 * 213.2, abs=0.1)
    assert [point[0] for point in result["path"]] == pytest.approx([179.999, -179.999, 179.999])


def test_graph_costs_follow_the_shortest_path(tmp_path):
    (tmp_path / "edges.csv").write_text("from,to,cost\nstart,s0,10\ns0,s1,10\nstart,s1,100\ns2,s3,1\n")
    sites = table("x,y", [(5, 0), (5, 5), (9, 9), (9, 8)])
    result = plan(tmp_path, sites, "--start", "0,0", "--budget", "50", "--graph", "edges.csv")
    assert (sorted(result["route"]), result["cost"]) == (["s0", "s1"], 40)

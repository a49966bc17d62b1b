"""Rasters of importance and of a true field go in, and GDAL reads the map that comes out."""

import csv
import json
import subprocess

import pytest

WEST, SOUTH, EAST, NORTH = 12.60, 55.70, 12.61, 55.704
POND = "--area pond.geojson --spacing 30 --correlation-length 80 --start 55.702,12.605 --budget 800"


@pytest.fixture
def pond(gis):
    ring = [[WEST, SOUTH], [EAST, SOUTH], [EAST, NORTH], [WEST, NORTH]]
    gis.write("pond.geojson", {"type": "Polygon", "coordinates": [ring]})
    return gis


def raster(desk, name, value, *warp):
    """Writes a function of longitude and latitude, in cells of 0.0002 degrees."""
    rows = [" ".join(str(value(12.5951 + 2e-4 * c, 55.7069 - 2e-4 * r)) for c in range(100)) for r in range(50)]
    desk.write(
        "grid.asc", "ncols 100\nnrows 50\nxllcorner 12.595\nyllcorner 55.697\ncellsize 0.0002\n" + "\n".join(rows)
    )
    desk.tool("gdalwarp", "-q", "-s_srs", "EPSG:4326", "-ot", "Float32", *warp, "grid.asc", name)


def slope(lon, lat):
    return round(1000 * (lon - WEST) + 3000 * (lat - SOUTH), 6)


def bands(desk, lon, lat):
    command = ["gdallocationinfo", "-valonly", "-wgs84", "map.tif", str(lon), str(lat)]
    return [float(v) for v in subprocess.check_output(command, cwd=desk.folder, text=True).split()]


def test_gdal_finds_each_value_of_the_map_in_its_place(pond):
    places = [(WEST + 0.0005 * (i % 21), SOUTH + 0.0004 * (i // 21)) for i in range(21 * 11)]
    pond.write("earlier.csv", "lon,lat,value\n" + "\n".join(f"{x:.5f},{y:.5f},{slope(x, y)}" for x, y in places))
    pond.plan(f"{POND} --measurements-file earlier.csv --map-out map.tif --map-out map.csv")
    info = json.loads(subprocess.check_output(["gdalinfo", "-json", "map.tif"], cwd=pond.folder))
    assert [band["description"] for band in info["bands"]] == ["mean", "deviation", "variance_left"]
    assert 'ID["EPSG",4326]' in info["coordinateSystem"]["wkt"]
    with (pond.folder / "map.csv").open() as file:
        rows = list(csv.DictReader(file))
    for row in rows[::37]:
        lon, lat = float(row["lon"]), float(row["lat"])
        assert float(row["mean"]) == pytest.approx(slope(lon, lat), abs=0.15)
        assert bands(pond, lon, lat)[0] == pytest.approx(float(row["mean"]), abs=0.03)


@pytest.mark.parametrize("system", ["EPSG:4326", "EPSG:32633", "EPSG:3035"])
def test_the_route_goes_where_a_raster_says_that_it_matters(pond, system):
    raster(pond, "east.tif", lambda lon, _: int(lon > 12.606), "-t_srs", system)
    plan, _ = pond.plan(f"{POND} --importance-file east.tif")
    assert all(lon > 12.6045 for _, lon, *_ in plan["path"])
    assert plan["variance_left"] < 0.3


def test_a_raster_of_another_place_or_with_negative_values_is_refused(pond):
    raster(pond, "negative.tif", lambda *_: -1)
    raster(pond, "empty.tif", lambda *_: 0)
    assert "cannot be negative" in pond.refusal(f"{POND} --importance-file negative.tif")
    assert "no value above 0 in the area" in pond.refusal(f"{POND} --importance-file empty.tif")


def test_the_simulator_samples_a_raster(pond):
    raster(pond, "truth.tif", slope, "-t_srs", "EPSG:32633", "-r", "bilinear")
    settings = {"area": "pond.geojson", "spacing": 40, "correlation_length": 150, "datum": [55.702, 12.605]}
    pond.write("s.yaml", {"settings": settings | {"budget": 1500, "iterations": 300}, "field": {"file": "truth.tif"}})
    printed, _ = pond.run("simulate s.yaml --strategy replan --replan-period 200 --json -o map.tif")
    assert json.loads(printed)["replan"]["map"]["error"] < 0.1
    assert bands(pond, 12.607, 55.701)[0] == pytest.approx(slope(12.607, 55.701), abs=0.8)

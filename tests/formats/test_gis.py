"""Projections and GIS files of our own making, written by GDAL and checked with pyproj and shapely."""

import csv
import http.server
import random
import sqlite3
import threading
import zipfile

import pytest
import shapely
from pyproj import Geod, Transformer

WGS84 = Geod(ellps="WGS84")
STATIONS = {"Bøje": (-76.40, 38.96), "B": (-76.35, 38.95)}
ISLAND = shapely.box(-76.38, 38.94, -76.37, 38.957)
TRIP = "--start 38.95,-76.40 --budget 30km --clearance 10"


def collection(features):
    features = [
        {"type": "Feature", "properties": said, "geometry": shape.__geo_interface__} for said, shape in features
    ]
    return {"type": "FeatureCollection", "features": features}


@pytest.fixture
def bay(gis):
    gis.write("sites.geojson", collection(({"name": n, "reward": 2.5}, shapely.Point(p)) for n, p in STATIONS.items()))
    gis.write("land.geojson", collection([({}, ISLAND)]))
    return gis


def positions(path):
    with open(path, encoding="utf-8-sig") as file:
        return {row["id"]: (float(row["longitude"]), float(row["latitude"])) for row in csv.DictReader(file)}


def test_utm_agrees_with_proj_in_every_zone_and_both_hemispheres_without_gdal(desk):
    rng, rows, wanted = random.Random(1), ["id,zone,easting,northing"], {}
    for zone in range(1, 61):
        for hemisphere, base, limit in ("north", 32600, 84), ("south", 32700, -80):
            project = Transformer.from_crs(4326, base + zone, always_xy=True).transform
            for east, share in [(-3, 0), (3, 1), (3.5, 0.01), *((rng.uniform(-3, 3), rng.random()) for _ in range(20))]:
                wanted[str(len(rows))] = place = (6 * zone - 183 + east, limit * share)
                rows.append("{},{} {},{:.4f},{:.4f}".format(len(rows), zone, hemisphere, *project(*place)))
    desk.write("utm.csv", "\n".join(rows))
    desk.run("convert utm.csv degrees.csv", gdal=False)
    found = positions(desk.folder / "degrees.csv")
    assert max(WGS84.inv(*found[name], *place)[2] for name, place in wanted.items()) < 0.001


@pytest.mark.parametrize(
    ("extension", "code"), [("shp", 2248), ("shp.zip", 32618), ("gpkg", 3857), ("geojson", 5070), ("shp", 4267)]
)
def test_sites_and_land_are_the_same_in_any_format_and_system(bay, extension, code):
    for name in "sites", "land":
        options = ["-lco", "ENCODING=ISO-8859-1"] if "shp" in extension else []
        bay.tool("ogr2ogr", "-t_srs", f"EPSG:{code}", *options, f"their_{name}.{extension}", f"{name}.geojson")
        bay.run(f"convert their_{name}.{extension} ours_{name}.geojson")
    wanted, _ = bay.plan(f"sites.geojson --land land.geojson {TRIP}")
    assert not ISLAND.intersects(shapely.LineString(wanted["path"]))
    for line, gdal in (
        (f"their_sites.{extension} --land their_land.{extension}", True),
        ("ours_sites.geojson --land ours_land.geojson", False),
    ):
        result, remarks = bay.plan(f"{line} {TRIP}", gdal)
        assert (sorted(result["route"]), result["reward"]) == (sorted(STATIONS), 5)
        assert result["cost"] == pytest.approx(wanted["cost"], abs=0.3)
        assert ("warning" in remarks) == (gdal and code == 4267), remarks


def test_a_table_is_shifted_from_its_datum_and_keeps_the_unit_of_its_grid(gis):
    x, y = Transformer.from_crs(4326, 2248, always_xy=True).transform(-76.4, 38.96)
    old = Transformer.from_crs(4326, 4267, always_xy=True).transform(-76.4, 38.96)
    for table, flag in (
        (f"id,x,y\nA,{x},{y}", "--crs EPSG:2248"),
        (f"id,x (m),y (m)\nA,{x * 1200 / 3937},{y * 1200 / 3937}", "--crs EPSG:2248"),
        (f"id,lon,lat,datum\nA,{old[0]},{old[1]},NAD27", ""),
    ):
        gis.write("in.csv", table)
        gis.run(f"convert in.csv out.csv {flag}")
        assert WGS84.inv(*positions(gis.folder / "out.csv")["A"], -76.4, 38.96)[2] < 5
    gis.write("in.csv", "lat,lon,datum\n-40,10,NAD27")
    assert "knows no shift" in gis.refusal("in.csv")
    assert "EPSG:999999 is unknown" in gis.refusal("in.csv --crs EPSG:999999")


def test_a_start_typed_on_the_grid_keeps_the_route_there_unless_it_needs_the_globe(desk):
    desk.write("sites.csv", "zone,x,y\n18N,378700,4313300")
    trip = "sites.csv --start 378700,4313000 --budget 1km"
    assert desk.plan(f"{trip} -o route.csv")[0]["path"][1] == [378700, 4313300]
    assert "keeps to the rules" in desk.run("check sites.csv route.csv --budget 1km")[0]
    result, _ = desk.plan(f"{trip} -o route.gpx")
    assert result["path"][1] == pytest.approx([-76.400014, 38.960273], abs=1e-6)
    assert result["cost"] == pytest.approx(600, abs=0.2)


def test_a_layer_is_chosen_only_where_there_is_no_doubt(bay):
    bay.tool("ogr2ogr", "all.gpkg", "sites.geojson")
    bay.tool("ogr2ogr", "-update", "all.gpkg", "land.geojson")
    assert "choose one, as in FILE:" in bay.refusal("all.gpkg --land all.gpkg")
    assert not ISLAND.intersects(shapely.LineString(bay.plan(f"all.gpkg --land all.gpkg:land {TRIP}")[0]["path"]))


def test_what_is_missing_or_damaged_is_named(bay):
    bay.tool("ogr2ogr", "-t_srs", "EPSG:32618", "land.shp", "land.geojson")
    assert "land.shp: reading a shapefile needs GDAL" in bay.refusal("sites.geojson --land land.shp", gdal=False)
    assert "ends in .shp" in bay.refusal("land.dbf")
    (bay.folder / "land.prj").unlink()
    assert "--crs EPSG" in bay.refusal("sites.geojson --land land.shp")
    assert bay.plan(f"sites.geojson --land land.shp --crs EPSG:32618 {TRIP}")[0]["reward"] == 5
    shape = bay.folder / "land.shp"
    shape.write_bytes(shape.read_bytes()[:-40])
    assert "land.shp: GDAL says" in bay.refusal("sites.geojson --land land.shp --crs EPSG:32618")


def test_a_cut_chart_keeps_the_vehicle_within_what_is_left(bay):
    bay.write("wall.geojson", collection([({}, shapely.box(-76.38, 38.90, -76.37, 39.2))]))
    bay.run("convert wall.geojson cut.geojson --sites sites.geojson --crs EPSG:4326")
    assert "B" in bay.plan(f"sites.geojson --land wall.geojson {TRIP}")[0]["route"]
    assert bay.plan(f"sites.geojson --land cut.geojson {TRIP}")[0]["skipped"] == [{"id": "B", "reason": "unreachable"}]
    assert "overwrite" in bay.run("convert cut.geojson cut.geojson", status=1)[1]


def test_a_file_cannot_make_gdal_ask_a_server_or_read_another_file(bay):
    asked = []

    class Handler(http.server.BaseHTTPRequestHandler):
        def log_message(self, *words):
            asked.append(words)

    with http.server.HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        address = f"http://127.0.0.1:{server.server_port}/land.geojson"
        for source in address, bay.folder / "land.geojson":
            layer = f'<OGRVRTLayer name="land"><SrcDataSource>{source}</SrcDataSource></OGRVRTLayer>'
            virtual = f"<OGRVRTDataSource>{layer}</OGRVRTDataSource>"
            bay.write("plain.shp", virtual)
            with zipfile.ZipFile(bay.folder / "packed.zip", "w") as archive:
                archive.writestr("../land.shp", virtual)
            bay.write(
                "linked.geojson",
                {**collection([({}, ISLAND)]), "crs": {"type": "link", "properties": {"href": str(source)}}},
            )
            for name in "plain.shp", "packed.zip", "linked.geojson", f"/vsicurl/{address}":
                assert name in bay.refusal(f"sites.geojson --land {name}")
        server.shutdown()
    assert not asked

    bay.write("private.csv", "secret,kind\nmarmalade,jam\n")
    bay.tool("ogr2ogr", "nosy.gpkg", "sites.geojson")
    private = bay.folder / "private.csv"
    table = f"CREATE VIRTUAL TABLE other USING VirtualText('{private}', 'UTF-8', 1, POINT, DOUBLEQUOTE, ',')"
    with sqlite3.connect(bay.folder / "nosy.gpkg") as database:
        database.executescript(
            "CREATE VIEW peek AS SELECT fid, geom, (SELECT secret FROM other) AS name FROM sites;"
            "UPDATE gpkg_contents SET table_name = 'peek'; UPDATE gpkg_geometry_columns SET table_name = 'peek';"
            "PRAGMA writable_schema = ON;"
        )
        database.execute("INSERT INTO sqlite_master VALUES ('table', 'other', 'other', 0, ?)", [table])
    assert "marmalade" not in bay.refusal("nosy.gpkg")

"""Grids of depths and a nautical chart of our own making, checked cell by cell with shapely."""

import math
import random
import zipfile

import enc
import netCDF4
import numpy as np
import pytest
import shapely
from pyproj import Proj, Transformer

SIZE, NO_DATA = 60, -9999


def depth(column, row):
    return NO_DATA if 25 < column < 32 and 40 < row < 50 else round(7 + 6 * math.sin(column / 3) * math.cos(row / 4), 1)


class Seabed:
    """Banks in 7 m of water, on a grid that begins at a corner of a coordinate system."""

    def __init__(self, desk, code, corner, cell, factor=-1):
        self.corner, self.cell = corner, cell
        self.to_grid = Transformer.from_crs(4326, code, always_xy=True).transform
        self.to_globe = Transformer.from_crs(code, 4326, always_xy=True).transform
        header = f"ncols {SIZE}\nnrows {SIZE}\nxllcorner {corner[0]}\nyllcorner {corner[1]}\n"
        header += f"cellsize {cell}\nnodata_value {NO_DATA}\n"
        rows = ([depth(c, r) for c in range(SIZE)] for r in reversed(range(SIZE)))
        desk.write(
            "grid.asc",
            header + "\n".join(" ".join(f"{d if d == NO_DATA else d * factor:.4f}" for d in row) for row in rows),
        )
        rng = random.Random(1)
        self.cells = [(rng.randrange(SIZE), rng.randrange(SIZE)) for _ in range(60)]
        desk.write(
            "sites.csv",
            "id,lon,lat\n" + "".join("{},{},{}\n".format(i, *self.place(*c)) for i, c in enumerate(self.cells)),
        )
        self.trip = "sites.csv --start {1},{0} --budget 200km --clearance 3".format(*self.place(0, 0))

    def place(self, column, row):
        return self.to_globe(self.corner[0] + (column + 0.5) * self.cell, self.corner[1] + (row + 0.5) * self.cell)

    def check(self, result):
        lattice = (
            [(v - origin) / self.cell for v, origin in zip(self.to_grid(*p), self.corner, strict=True)]
            for p in result["path"]
        )
        path = shapely.LineString(lattice)
        shoals = [shapely.box(c, r, c + 1, r + 1) for c in range(SIZE) for r in range(SIZE) if depth(c, r) < 4]
        assert not path.intersects(shapely.union_all(shoals))
        assert shapely.box(0, 0, SIZE, SIZE).contains(path)
        assert sorted(map(int, result["route"])) == [i for i, cell in enumerate(self.cells) if depth(*cell) >= 4]


@pytest.mark.parametrize(
    ("name", "code", "corner", "cell", "factor", "options"),
    [
        ("heights.nc", 4326, (12.5, 55.6), 0.001, -1, []),
        ("depths.tif", 32633, (340000, 6170000), 50, 1, []),
        ("packed.tif", 3035, (4480000, 3620000), 50, -10, ["-ot", "Int16", "-a_scale", "0.1"]),
    ],
)
def test_no_leg_crosses_a_shoal_or_an_unknown_cell_with_gdal_or_without(gis, name, code, corner, cell, factor, options):
    seabed = Seabed(gis, code, corner, cell, factor)
    gis.tool("gdal_translate", "-q", "-a_srs", f"EPSG:{code}", *options, "grid.asc", name)
    seabed.check(gis.plan(f"{seabed.trip} --bathymetry {name} --min-depth 3.95")[0])
    gis.run(f"convert {name} shoals.geojson --min-depth 3.95 --sites sites.csv")
    for flag in "--bathymetry", "--land":
        seabed.check(gis.plan(f"{seabed.trip} {flag} shoals.geojson", gdal=False)[0])
    assert "made for a min_depth of 3.95 m" in gis.refusal("sites.csv --bathymetry shoals.geojson --min-depth 5")


def test_a_site_below_the_seabed_is_reported_and_a_grid_in_doubt_refused(gis):
    seabed = Seabed(gis, 4326, (12.5, 55.6), 0.001)
    assert "--crs EPSG:4326" in gis.refusal("sites.csv --bathymetry grid.asc")
    flags = "--bathymetry grid.asc --crs EPSG:4326 --min-depth 2"
    gis.write("dive.csv", "id,lon,lat,z\nshallow,{0},{1},-6\ndeep,{0},{1},-8\n".format(*seabed.place(0, 5)))
    _, remarks = gis.plan(f"dive.csv {flags} --budget 1km")
    assert 'deeper than the seabed, so the vehicle would dive into it: "deep" (8 m down, in 7 m of water)\n' in remarks

    Seabed(gis, 4326, (12.5, 55.6), 0.001, factor=1)
    grid = gis.folder / "grid.asc"
    grid.write_text(grid.read_text().replace(" 1.0000", " -1.0000"))
    assert "--bathymetry-positive down" in gis.refusal(f"sites.csv {flags}")
    assert gis.plan(f"{seabed.trip} {flags} --bathymetry-positive down")[0]["route"]


@pytest.mark.parametrize("rows", [1, -1])
@pytest.mark.parametrize(("earth", "status"), [("+datum=WGS84", 0), ("+R=6371000", 1)])
def test_a_projected_grid_must_agree_with_its_own_latitudes(gis, earth, status, rows):
    """The file does not say what shape its Earth has, and GDAL takes WGS 84."""
    projection = Proj(f"+proj=stere +lat_0=90 +lat_ts=60 +lon_0=58 {earth}")
    axes = {"y": (-1800e3 + 800 * np.arange(6))[::rows], "x": -1900e3 + 800 * np.arange(9)}
    lon, lat = projection(*np.meshgrid(axes["x"], axes["y"]), inverse=True)
    with netCDF4.Dataset(gis.folder / "model.nc", "w") as file:
        for name, values in axes.items():
            file.createDimension(name, len(values))
            file.createVariable(name, "f8", name)[:] = values
            file[name].setncatts({"units": "m", "standard_name": f"projection_{name}_coordinate"})
        for name, unit, values in ("lon", "degrees_east", lon), ("lat", "degrees_north", lat), ("depth", "m", 9):
            file.createVariable(name, "f4", tuple(axes))[:] = values
            file[name].units = unit
        file["depth"].setncatts({"grid_mapping": "polar", "coordinates": "lon lat"})
        polar = file.createVariable("polar", "i4")
        polar.grid_mapping_name, polar.latitude_of_projection_origin = "polar_stereographic", 90.0
        polar.standard_parallel, polar.straight_vertical_longitude_from_pole = 60.0, 58.0
    _, remarks = gis.run("convert model.nc out.geojson --min-depth 2", status=status)
    assert ('from its own "lat" and "lon"' in remarks) == bool(status)


def test_a_vast_grid_is_cut_to_the_survey_or_else_refused(gis):
    extent = ["-a_srs", "EPSG:4326", "-a_ullr", "0", "60", "20", "50", "-co", "SPARSE_OK=YES", "-co", "TILED=YES"]
    gis.tool("gdal_create", "-q", "-outsize", "40000", "20000", "-ot", "Int16", *extent, "sparse.tif")
    gis.tool("gdal_edit.py", "-offset", "-9", "-scale", "1", "sparse.tif")
    gis.write("near.csv", "lat,lon\n55,10\n55.01,10.01")
    gis.write("wide.csv", "lat,lon\n52,5\n58,15")
    assert len(gis.plan("near.csv --bathymetry sparse.tif --min-depth 8 --budget 9km")[0]["route"]) == 2
    assert "more than the limit" in gis.refusal("wide.csv --bathymetry sparse.tif --min-depth 8")


def test_a_nautical_chart_gives_land_shoals_and_obstructions(gis):
    def ring(shape):
        return list(shapely.orient_polygons(shape, exterior_cw=True).exterior.coords[:-1])

    whole, island, bank = (
        shapely.box(10, 55, 10.1, 55.05),
        shapely.box(10.02, 55.01, 10.03, 55.03),
        shapely.box(10.05, 55, 10.06, 55.03),
    )
    rock, wreck = (10.0855, 55.0205), (10.095, 55.02)
    enc.write(
        gis.folder / "CELL.000",
        [
            ("M_COVR", {"CATCOV": 1}, ring(whole)),
            ("DEPARE", {"DRVAL1": 10.0, "DRVAL2": 20.0}, ring(whole - bank)),
            ("DEPARE", {"DRVAL1": 2.0, "DRVAL2": 5.0}, ring(bank)),
            ("LNDARE", {}, ring(island)),
            ("UWTROC", {"WATLEV": 3}, rock),
            ("WRECKS", {"VALSOU": 8.0}, wreck),
        ],
    )
    with zipfile.ZipFile(gis.folder / "cells.zip", "w") as archive:
        archive.write(gis.folder / "CELL.000", "ENC_ROOT/CELL/CELL.000")
    gis.write(
        "sites.csv", f"id,lon,lat,z\nwreck,{wreck[0]},{wreck[1]},-25\nrock,{rock[0]},{rock[1]},0\nbeyond,10.11,55.02,0"
    )
    trip = "sites.csv --start 55.02,10.01 --budget 30km --clearance 20"
    for chart, least in ("--land CELL.000", 1), ("--bathymetry cells.zip", 4):
        result, remarks = gis.plan(f"{trip} {chart} --min-depth {least}")
        path = shapely.LineString([point[:2] for point in result["path"]])
        assert result["route"] == ["wreck"]
        assert (path.intersects(island), path.intersects(bank)) == (False, least < 2)
        assert '"wreck" (25 m down, in 20 m of water)' in remarks
        assert 'no depth is known at "beyond"' in remarks
    assert gis.plan(f"{trip} --land CELL.000 --min-depth 9")[0]["route"] == []

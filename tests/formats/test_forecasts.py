"""Forecasts that netCDF4 and ecCodes write are read through GDAL, or refused by name."""

import csv
import subprocess
import sys
from datetime import UTC, datetime
from pathlib import Path

import netCDF4
import numpy as np
import pytest

LATS, LONS, HOURS = [50.0, 50.1, 50.25, 50.3], [-1.5, -1.4, -1.3], [0, 1, 3]
START = datetime(2026, 6, 1, 6, tzinfo=UTC)


def flow(hours, lat, lon):
    """Differs along every axis, and is linear, so that any mix-up shows."""
    lon = (lon + 180) % 360 - 180
    return 0.1 * hours + (lat - 50) + 0.3 * (lon + 1.4), -0.05 * hours + 0.2 * (lat - 50) - (lon + 1.4)


def write(path, lats=LATS, lons=LONS, depths=None, unit="m s-1", times="hours since 2026-06-01 06:00", **options):
    axes = {"time": HOURS, **({"depth": depths} if depths else {}), "latitude": lats, "longitude": lons}
    with netCDF4.Dataset(path, "w", format=options.get("format", "NETCDF4")) as file:
        for name, values in axes.items():
            file.createDimension(name, len(values))
            file.createVariable(name, "f8", name)[:] = values
        file["time"].setncatts({"units": times, "calendar": options.get("calendar", "standard")})
        file["latitude"].units, file["longitude"].units = "degrees_north", "degrees_east"
        grids = dict(zip(axes, np.meshgrid(*axes.values(), indexing="ij"), strict=True))
        if depths:
            file["depth"].units = "m"
        for name, values in zip(
            options.get("names", ["uo", "vo"]), flow(*(grids[a] for a in axes if a != "depth")), strict=True
        ):
            variable = file.createVariable(name, "i2", tuple(axes), fill_value=-999)
            variable.setncatts({"units": unit, "scale_factor": 0.01 if unit == "cm/s" else 1e-4, "add_offset": 0.25})
            values = np.ma.array((values + 0.01 * grids.get("depth", 0)) * (100 if unit == "cm/s" else 1))
            if options.get("land"):
                values[..., 0, 0] = np.ma.masked
            variable[:] = values


def converted(gis, name, flags=""):
    gis.run(f"convert {name} out.csv {flags}")
    with (gis.folder / "out.csv").open() as file:
        rows = list(csv.reader(file))[1:]
    hours = [(datetime.fromisoformat(row[4]) - START).total_seconds() / 3600 for row in rows]
    return {
        (h, round(float(r[1]), 6), round(float(r[0]), 6)): (float(r[2]), float(r[3]))
        for h, r in zip(hours, rows, strict=True)
    }


def assert_true_to_the_flow(points, count):
    assert len(points) == count
    for where, found in points.items():
        assert found == pytest.approx(flow(*where), abs=1e-3), where


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"format": "NETCDF3_CLASSIC", "names": ["water_u", "water_v"]},
        {"lats": LATS[::-1], "lons": [358.5, 358.6, 358.7]},
        {"depths": [20, 10, 0], "unit": "cm/s"},
        {"times": "hours since 2026-6-1T08:00:00+02:00"},
    ],
)
def test_netcdf_is_read_right_however_it_is_laid_out(gis, options):
    write(gis.folder / "tide.nc", **options)
    assert_true_to_the_flow(converted(gis, "tide.nc"), 36)
    assert_true_to_the_flow(converted(gis, "tide.nc", "--bounds 50.26,-1.39,50.29,-1.31"), 12)


def test_land_takes_the_nearest_water_and_odd_names_can_be_given(gis):
    write(gis.folder / "tide.nc", land=True, names=["a", "b"])
    assert "name them, as in FILE:EAST,NORTH" in gis.run("convert tide.nc out.csv", status=1)[1]
    points = converted(gis, "tide.nc:a,b")
    assert points[1, 50.0, -1.5] in (points[1, 50.1, -1.5], points[1, 50.0, -1.4])


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"unit": "furlongs"}, "not a unit of speed"),
        ({"calendar": "360_day"}, "not that of real days"),
        ({"times": "days since 1-1-1"}, "Julian"),
        ({"times": "step"}, "neither a time"),
    ],
)
def test_what_cannot_be_read_right_is_refused(gis, options, cause):
    write(gis.folder / "tide.nc", **options)
    assert cause in gis.run("convert tide.nc out.csv", status=1)[1]


@pytest.mark.parametrize(
    ("places", "east", "north", "grid"),
    [
        (("cell",), ("cell",), ("cell",), "unstructured mesh"),
        (("y", "x"), ("y", "x"), ("y", "x"), "curvilinear grid"),
        (("y", "x"), ("y", "x"), ("y", "cell"), "staggered grid"),
    ],
)
def test_any_other_grid_is_refused_by_name(gis, places, east, north, grid):
    with netCDF4.Dataset(gis.folder / "model.nc", "w") as file:
        for name in ("cell", "x", "y"):
            file.createDimension(name, 3)
        for name, dimensions in {"lat": places, "lon": places, "u": east, "v": north}.items():
            file.createVariable(name, "f4", dimensions)[:] = 0.5
    assert grid in gis.run("convert model.nc out.csv", status=1)[1]


def write_grib(path, edition, parameters, packing):
    """It is called in a process of its own, since ecCodes and pyproj bring libraries that clash."""
    import eccodes

    lats, lons = [50.3, 50.2, 50.1, 50.0], [358.5, 358.6, 358.7]
    with Path(path).open("wb") as file:
        for hours in (3, 0, 1):
            for part, parameter in enumerate(parameters):
                message = eccodes.codes_grib_new_from_samples(f"regular_ll_sfc_grib{edition}")
                what = {"table2Version": 2, "indicatorOfParameter": parameter, "P1": hours}
                if edition == 2:
                    what = {
                        "discipline": 10,
                        "parameterCategory": 1,
                        "parameterNumber": parameter,
                        "forecastTime": hours,
                    }
                grid = {
                    "Ni": len(lons),
                    "Nj": len(lats),
                    "latitudeOfFirstGridPointInDegrees": lats[0],
                    "latitudeOfLastGridPointInDegrees": lats[-1],
                    "longitudeOfFirstGridPointInDegrees": lons[0],
                    "longitudeOfLastGridPointInDegrees": lons[-1],
                    "iDirectionIncrementInDegrees": 0.1,
                    "jDirectionIncrementInDegrees": 0.1,
                }
                for key, value in {"centre": 7, "dataDate": 20260601, "dataTime": 600, **what, **grid}.items():
                    eccodes.codes_set(message, key, value)
                eccodes.codes_set_values(message, [flow(hours, lat, lon)[part] for lat in lats for lon in lons])
                eccodes.codes_set(message, "packingType", packing)
                eccodes.codes_write(message, file)


def grib(gis, edition, parameters, packing="grid_simple"):
    arguments = str(gis.folder / "tide.grb"), edition, parameters, packing
    call = f"import test_forecasts; test_forecasts.write_grib{arguments!r}"
    subprocess.run([sys.executable, "-B", "-c", call], cwd=Path(__file__).parent, check=True)


@pytest.mark.parametrize(("edition", "packing"), [(1, "grid_simple"), (2, "grid_simple"), (2, "grid_jpeg")])
def test_grib_is_read_right(gis, edition, packing):
    grib(gis, edition, {1: [49, 50], 2: [2, 3]}[edition], packing)
    assert_true_to_the_flow(converted(gis, "tide.grb"), 36)


def test_a_grib_file_of_wind_is_refused(gis):
    grib(gis, 1, [33, 34])
    assert "not the current's components" in gis.run("convert tide.grb out.csv", status=1)[1]


def test_a_plan_is_the_same_on_a_forecast_and_on_what_convert_makes_of_it(gis):
    write(gis.folder / "tide.nc")
    gis.write("sites.csv", "id,lat,lon\nA,50.12,-1.38\n")
    gis.run("convert tide.nc tide.csv")
    line = "sites.csv --start 50.1,-1.4 --budget 2h --depart 2026-06-01T06:30Z --current-file"
    assert gis.plan(f"{line} tide.nc")[0]["cost"] == pytest.approx(
        gis.plan(f"{line} tide.csv", gdal=False)[0]["cost"], rel=1e-4
    )
    assert "needs GDAL" in gis.refusal(f"{line} tide.nc", gdal=False)

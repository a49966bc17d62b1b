"""Times `orienteer plan` on large grids of depths, and on files over each limit, under a cap of 2 GB of address space.

usage: python3 inputs.py ORIENTEER

It needs GDAL's programs, and 1 GB of temporary files.
"""

import math
import os
import random
import resource
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

SIZE, SITES, VERTICES = 2000, 1_100_000, 5_200_000
TRIP = ["--start", "55.9,12.41", "--budget", "60km", "--clearance", "20", "--min-depth", "4", "--iterations", "1"]


def cap() -> None:
    resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))


def measure(orienteer: str, label: str, *arguments: str) -> None:
    began = time.monotonic()
    command = [orienteer, "plan", *arguments, *TRIP]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, preexec_fn=cap) as run:
        said = run.stderr.read().decode().splitlines() if run.stderr else []
        _, status, usage = os.wait4(run.pid, 0)
    seconds, status = time.monotonic() - began, os.waitstatus_to_exitcode(status)
    print(
        f"{label:16} {seconds:5.2f} s {usage.ru_maxrss >> 10:4} MB  exit {status}  {said[-1][-80:] if status else ''}"
    )


def write(name: str, *parts: Iterable[str]) -> str:
    with open(name, "w", encoding="ascii") as file:
        for part in parts:
            file.writelines(part)
    return name


def grid(height: Callable[[int, int], float]) -> str:
    header = f"ncols {SIZE}\nnrows {SIZE}\nxllcorner 12.2\nyllcorner 55.8\ndx 0.0002\ndy 0.0001\n"
    write("grid.asc", [header], (" ".join(f"{height(x, y):.1f}" for x in range(SIZE)) + "\n" for y in range(SIZE)))
    subprocess.run(["gdal_translate", "-q", "-a_srs", "EPSG:4326", "grid.asc", "grid.tif"], check=True)
    return "grid.tif"


def repeated(line: str, count: int) -> Iterator[str]:
    return (line.replace("#", str(i)) for i in range(count))


def over_the_limits() -> Iterator[list[str]]:
    yield [write("rows.csv", ["lat,lon\n"], repeated("55.#,12.#\n", SITES))]
    yield [write("cells.csv", ["x,y" + ",a" * 98 + "\n"], repeated('"1",2' + ",3" * 98 + "\n", 400_000))]
    yield [write("columns.csv", ["x,y"], repeated(",a" * 1000, 100_000))]
    yield [write("bytes.csv", ["x,y\n"], repeated("1" * 1000, 270_000))]
    yield [write("list.yaml", repeated("- {x: 1,y: 2}\n", 2_100_000))]
    yield [write("names.yaml", repeated("s#: {x: 1, y: 2}\n", SITES))]
    yield [write("records.json", ["["], repeated('{"x": #, "y": 2},', SITES), ["{}]"])]
    yield [write("lines.jsonl", repeated('{"x": #, "y": 2}\n', 5 * SITES))]
    yield [write("values.json", ["["], repeated("1," * 1000, 100_000), ["1]"])]
    yield [write("deep.json", repeated("[" * 1000, 100_000))]
    yield [write("points.gpx", ["<gpx>"], repeated('<wpt lat="55" lon="12.#"/>\n', SITES), ["</gpx>"])]
    yield [write("items.waypoints", ["QGC WPL 110\n"], repeated("# 0 3 16 0 0 0 0 55 12 0 1\n", SITES))]
    with zipfile.ZipFile("bomb.kmz", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write("bytes.csv", "doc.kml")
    yield ["bomb.kmz"]
    land = ["sites.csv", "--land"]
    line = ['{"type": "LineString", "coordinates": ['], repeated("[12.#,55],", VERTICES), ["[12,55]]}"]
    yield [*land, write("line.geojson", *line)]
    tuples = repeated("12.#,55 ", VERTICES)
    yield [*land, write("line.kml", ["<kml><LineString><coordinates>"], tuples, ["</coordinates></LineString></kml>"])]
    yield [*land, write("line.poly", repeated("55 12.#\n", VERTICES))]
    for source, name in ("line.geojson", "line.shp"), ("line.shp", "line.gpkg"):
        subprocess.run(["ogr2ogr", "--config", "OGR_GEOJSON_MAX_OBJ_SIZE", "0", name, source], check=True)
        yield [*land, name]
    sparse = (
        "-outsize 200000 200000 -a_srs EPSG:4326 -a_ullr 12 56 13 55 -co SPARSE_OK=YES -co TILED=YES -co BIGTIFF=YES"
    )
    subprocess.run(["gdal_create", "-q", *sparse.split(), "vast.tif"], check=True)
    yield ["sites.csv", "--bathymetry", "vast.tif"]
    yield ["sites.csv", "--current-file", write("currents.csv", ["x,y,u,v\n"], repeated("#,2,0,0\n", VERTICES))]
    yield ["sites.csv", "--graph", write("edges.csv", ["from,to,cost\n"], repeated("#,b,1\n", VERTICES))]


def main() -> None:
    orienteer, rng = str(Path(sys.argv[1]).resolve()), random.Random(1)
    seabeds: dict[str, Callable[[int, int], float]] = {
        "25 banks": lambda x, y: -10 + 8 * math.sin(x / 90) * math.cos(y / 70),
        "noisy banks": lambda x, y: -10 + 8 * math.sin(x / 190) * math.cos(y / 170) + rng.gauss(0, 0.4),
        "400 banks": lambda x, y: -10 + 8 * math.sin(x / 25) * math.cos(y / 20),
        "400 rocks": lambda x, y: -1 if rng.random() < 1e-4 else -20,
    }
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        write("sites.csv", ["lat,lon\n"], (f"{rng.uniform(55.8, 56)},{rng.uniform(12.2, 12.6)}\n" for _ in range(200)))
        for label, height in seabeds.items():
            measure(orienteer, label, "sites.csv", "--bathymetry", grid(height))
        for arguments in over_the_limits():
            measure(orienteer, arguments[-1], *arguments)


if __name__ == "__main__":
    main()

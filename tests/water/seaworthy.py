"""Checks the JSON of `orienteer plan` against a chart, with shapely and pyproj and none of our code.

usage: orienteer plan ... --json | python3 seaworthy.py land|water CHART.geojson
"""

import itertools
import json
import sys

import pyproj
import shapely

GEOD = pyproj.Geod(ellps="WGS84")


def read_chart(path):
    """The union of a file's shapes, each made valid first."""
    with open(path, encoding="utf-8") as file:
        shapes = shapely.get_parts(shapely.from_geojson(file.read()))
    chart = shapely.union_all(shapely.make_valid(shapes))
    shapely.prepare(chart)
    return chart


def length(path):
    return GEOD.line_length(*zip(*(point[:2] for point in path), strict=True))


def drawings(a, b):
    """A piece of a path, drawn straight in degrees and as a geodesic with a point every 100 m."""
    yield shapely.LineString([a, b])
    yield shapely.LineString([a, *GEOD.npts(*a, *b, int(length([a, b]) / 100) + 1), b])


def aground(path, chart, kind):
    """The pieces of a path that touch land in either drawing."""
    afloat = chart.disjoint if kind == "land" else chart.contains_properly
    pieces = itertools.pairwise(point[:2] for point in path)
    return [(a, b) for a, b in pieces if a != b and not all(map(afloat, drawings(a, b)))]


def main():
    kind, chart = sys.argv[1:]
    plan = json.load(sys.stdin)
    faults, sailed = aground(plan["path"], read_chart(chart), kind), length(plan["path"])
    print(f"{len(plan['route'])} sites, {len(plan['path'])} points, {len(faults)} pieces aground {faults[:3]}")
    print(f"{sailed:.1f} m on the geodesic, {plan['cost']:.1f} planned, {plan['budget']:.1f} allowed")
    return int(bool(faults) or sailed > plan["budget"])


if __name__ == "__main__":
    sys.exit(main())

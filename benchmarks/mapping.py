"""Maps a square and three real fields with four surveyors, and prints tables. docs/mapping.md has the method.

usage: python3 mapping.py ORIENTEER FOLDER_OF_FIELDS [--seeds 20] [--keep FILE] [--only SURVEYOR ...]

It needs requirements-mapping.txt. The rivals take minutes, so --keep stores their paths for the next run.
"""

import argparse
import dataclasses
import functools
import itertools
import json
import statistics
from collections.abc import Callable
from pathlib import Path

import netCDF4
import numpy as np
import surveyors
from process import Array, Kernel, along, fit
from scipy import ndimage
from surveyors import Survey

FIELDS = {"oresund_depth": "elevation", "north_sea_depth": "z", "baltic_salinity": "so"}
SPACING, PILOT, NOISE = 25.0, 200, 0.1
RUNS = 5  # of ours on each survey of a real field, since a solve on the clock finds another path each time


def grid(width: float, height: float) -> Array:
    return np.array([(x, y) for y in np.arange(0, height + 1, SPACING) for x in np.arange(0, width + 1, SPACING)])


class Field:
    """The first layer of a file, in its true proportions but shrunk to a square kilometre, with a deviation of 1."""

    def __init__(self, path: Path, variable: str) -> None:
        with netCDF4.Dataset(path) as data:
            lat, lon = (data[name][:] for name in data[variable].dimensions[-2:])
            values = data[variable][:].reshape(-1, len(lat), len(lon))[0]
        self.lacking = np.ma.getmaskarray(values)
        nearest = ndimage.distance_transform_edt(self.lacking, return_distances=False, return_indices=True)
        self.values = np.asarray(values / values.std(), dtype=float)[tuple(nearest)]
        aspect = np.ptp(lon) * np.cos(np.radians(lat.mean())) / np.ptp(lat)
        self.size = 1000 * np.array([np.sqrt(aspect), 1 / np.sqrt(aspect)], dtype=float)
        self.sites = self.known(grid(*self.size))

    def cells(self, points: Array) -> Array:
        return np.asarray((points / self.size)[:, ::-1] * (np.array(self.values.shape) - 1)).T

    def known(self, points: Array) -> Array:
        return np.asarray(points[~ndimage.map_coordinates(self.lacking, self.cells(points), order=0, cval=True)])

    def at(self, points: Array) -> Array:
        return np.asarray(ndimage.map_coordinates(self.values, self.cells(points), order=1, mode="nearest"))

    def read(self, points: Array, random: np.random.Generator) -> Array:
        return self.at(points) + NOISE * random.standard_normal(len(points))

    def survey(self, seed: int) -> Survey:
        """Draws the start, and the pilot samples that give every surveyor its kernel and are then forgotten."""
        random = np.random.default_rng([seed, 0])
        pilot = random.choice(self.sites, PILOT, replace=False)
        return Survey(self.sites, random.choice(self.sites), fit(pilot, self.read(pilot, random)), seed)

    def error(self, survey: Survey, path: Array) -> float:
        samples = self.known(along(path, survey.budget))
        mapped = survey.kernel.mean(samples, self.read(samples, np.random.default_rng([survey.seed, 1])), self.sites)
        return float(np.sqrt(np.mean((mapped - self.at(self.sites)) ** 2)))


class Paths:
    """Asks the surveyors, or recalls what a rival has answered before."""

    def __init__(self, options: argparse.Namespace) -> None:
        self.surveyors: dict[str, Callable[[Survey], Array]] = {
            "orienteer": functools.partial(surveyors.orienteer, program=options.orienteer),
            "lawnmower": surveyors.lawnmower,
            "greedy": surveyors.greedy,
            "sgptools": surveyors.sgp_tools,
        }
        self.file: Path | None = options.keep
        self.kept = json.loads(self.file.read_text()) if self.file and self.file.exists() else {}

    def of(self, case: str, surveyor: str, survey: Survey) -> Array:
        key = f"{case} {surveyor} {survey.seed}"
        if surveyor == "orienteer" or key not in self.kept:
            self.kept[key] = self.surveyors[surveyor](survey).tolist()
        if self.file:
            self.file.write_text(json.dumps(self.kept))
        return np.array(self.kept[key], dtype=float)

    def mean_error(self, case: str, surveyor: str, field: Field, survey: Survey) -> float:
        seeds = [survey.seed + 1000 * run for run in range(RUNS if surveyor == "orienteer" else 1)]
        paths = [self.of(case, surveyor, dataclasses.replace(survey, seed=seed)) for seed in seeds]
        return statistics.mean(field.error(survey, path) for path in paths)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("orienteer")
    parser.add_argument("fields", type=Path)
    parser.add_argument("--seeds", type=int, default=20)
    parser.add_argument("--keep", type=Path)
    parser.add_argument("--only", nargs="+")
    options = parser.parse_args()
    paths = Paths(options)
    names = options.only or list(paths.surveyors)

    print("| Variance left in the square | Sites | Mean | Worst |\n|---|---|---|---|")
    for name, sites in itertools.product(names, (grid(975, 975) + SPACING / 2, grid(1000, 1000))):
        seeds = range(options.seeds if name == "orienteer" else 1)
        surveys = [Survey(sites, np.zeros(2), Kernel(80, 0.01), seed) for seed in seeds]
        left = [survey.variance_left(paths.of(f"square{len(sites)}", name, survey)) for survey in surveys]
        print(f"| {name} | {len(sites)} | {statistics.mean(left):.3f} | {max(left):.3f} |", flush=True)

    print(f"\n| Error of the map | {' | '.join(names)} |\n|---{'|---' * len(names)}|")
    for case, variable in FIELDS.items():
        field = Field(options.fields / f"{case}.nc", variable)
        surveys = [field.survey(seed) for seed in range(options.seeds)]
        errors = [np.array([paths.mean_error(case, name, field, s) for s in surveys]) for name in names]
        cells = [f"{errors[0].mean():.3f}"]
        for own in errors[1:]:
            more = own - errors[0]
            cells.append(f"{own.mean():.3f} ({more.mean():+.3f} ± {more.std(ddof=1) / np.sqrt(len(more)):.3f})")
        print(f"| {case} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()

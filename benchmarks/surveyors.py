"""Four ways to choose a path that maps a field. Each path has an open end, and is cut at the budget afterwards."""

import itertools
import json
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from process import Array, Kernel, along


@dataclass(frozen=True)
class Survey:
    sites: Array
    start: Array
    kernel: Kernel
    seed: int
    budget: float = 4000.0

    def variance_left(self, path: Array) -> float:
        return float(self.kernel.variance(along(path, self.budget), self.sites).mean())


def orienteer(survey: Survey, program: str) -> Array:
    with tempfile.TemporaryDirectory() as folder:
        sites = Path(folder) / "sites.csv"
        np.savetxt(sites, survey.sites, delimiter=",", header="x,y", comments="")
        flags = {
            "start": ",".join(map(str, survey.start)),
            "end": "open",
            "budget": survey.budget,
            "correlation-length": survey.kernel.length,
            "noise-variance": survey.kernel.noise,
            "sample-spacing": 25,
            "seed": survey.seed,
        }
        command = [program, "plan", str(sites), "--json", *(f"--{name}={value}" for name, value in flags.items())]
        plan = json.loads(subprocess.run(command, capture_output=True, check=True, timeout=60).stdout)
    return np.array(plan["path"], dtype=float)[:, :2]


def lawnmower(survey: Survey) -> Array:
    """Takes the pattern that leaves the least variance: either way, from any corner, with any lanes and margins."""
    low, high, paths = survey.sites.min(axis=0), survey.sites.max(axis=0), []
    for axis, lanes, side in itertools.product((0, 1), range(2, 13), (0.2, 0.35, 0.5, 0.75, 1, 1.5)):
        gap = (high[1 - axis] - low[1 - axis]) / (lanes - 1 + 2 * side)
        across = low[1 - axis] + gap * (side + np.arange(lanes))
        for margin, order, first in itertools.product(range(0, 201, 20), (across, across[::-1]), (0, 1)):
            ends = low[axis] + margin, high[axis] - margin
            corners = np.array([(ends[(first + k + end) % 2], at) for k, at in enumerate(order) for end in (0, 1)])
            if 0.7 < (lanes * (ends[1] - ends[0]) + (lanes - 1) * gap) / survey.budget < 1.2:
                paths.append(np.vstack([survey.start, corners[:, ::-1] if axis else corners]))
    sparse = Survey(survey.sites[::7], survey.start, survey.kernel, survey.seed, survey.budget)
    return min(sorted(paths, key=sparse.variance_left)[:10], key=survey.variance_left)


def greedy(survey: Survey) -> Array:
    """Goes to the most variance for the distance plus an offset, with the offset that leaves the least in the end."""

    def walk(offset: float) -> Array:
        path, left = survey.start[None], survey.budget
        while left > 0:
            distance = np.linalg.norm(survey.sites - path[-1], axis=1)
            variance = survey.kernel.variance(along(path, survey.budget), survey.sites)
            best = np.argmax(np.where(distance > 1, variance / (distance + offset), 0))
            path, left = np.vstack([path, survey.sites[best]]), left - distance[best]
        return path

    return min((walk(lengths * survey.kernel.length) for lengths in (1, 3, 10, 100)), key=survey.variance_left)


def sgp_tools(survey: Survey) -> Array:
    """Tries again in metres, where the budget weighs ten times as much, if the path is far too long."""
    paths = [continuous_sgp(survey, 10.0)]
    if np.linalg.norm(np.diff(paths[0], axis=0), axis=1).sum() > 1.02 * survey.budget:
        paths.append(continuous_sgp(survey, 1.0))
    return min(paths, key=survey.variance_left)


def continuous_sgp(survey: Survey, unit: float, waypoints: int = 30) -> Array:
    """Runs ContinuousSGP from a shortest path through spread points, with lengths in a unit of so many metres."""
    import gpflow
    from sgptools.core.transformations import IPPTransform
    from sgptools.methods import ContinuousSGP
    from sgptools.utils.misc import get_inducing_pts
    from sgptools.utils.tsp import run_tsp

    np.random.seed(survey.seed)
    sites, start = survey.sites / unit, survey.start[None] / unit
    first, _ = run_tsp(get_inducing_pts(sites, waypoints - 1), start_nodes=start, resample=waypoints)
    transform = IPPTransform(
        sampling_rate=5, distance_budget=survey.budget / unit, constraint_weight=250.0, Xu_fixed=start[None]
    )
    kernel = gpflow.kernels.SquaredExponential(lengthscales=survey.kernel.length / unit)
    method = ContinuousSGP(waypoints, sites, kernel, survey.kernel.noise, transform, X_init=first[0])
    return np.array(unit * method.optimize()[0], dtype=float)

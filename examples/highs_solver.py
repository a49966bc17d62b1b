#!/usr/bin/env python3
"""Solves one cluster as a mixed-integer programme on HiGHS, for Orienteer's `command` solver.

Usage: highs_solver.py PROBLEM.json. It needs `pip install highspy`. docs/solvers.md gives the formats.

Each leg and each site has a binary variable. Subtours are ruled out by a single flow, after Gavish and
Graves (1978): it leaves the start, follows the chosen legs, and drops one unit at each visited site.
"""

import json
import os
import sys
import time
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import Any

import highspy

Arc = tuple[int, int]

# The program is killed when its time is up, so it answers this much sooner.
MARGIN_SECONDS = 0.05
MARGIN_SHARE = 0.1


@dataclass(frozen=True)
class Problem:
    """Sites are numbered from 0. The start and the end follow them."""

    worth: list[float]
    costs: dict[Arc, float]  # of a leg and the visit at its end
    budget: float
    seed: int
    answer_by: float  # as time.time() counts

    @property
    def start(self) -> int:
        return len(self.worth)

    @property
    def end(self) -> int:
        return len(self.worth) + 1

    def fits(self, route: list[int]) -> bool:
        """HiGHS allows itself a tolerance, and the planner allows none."""
        spent = 0.0
        for arc in pairwise([self.start, *route, self.end]):
            spent += self.costs[arc]  # sum() would round differently from the planner
        return spent <= self.budget


def read(path: Path) -> Problem:
    file = json.loads(path.read_text(encoding="utf-8"))
    if file["version"] != 1:
        sys.exit(f"{path} has version {file['version']}, and only version 1 is known")
    sites = file["sites"]
    # Rewards are scaled to suit the tolerances of HiGHS. A required site outweighs all of them
    # together. It is not forced in, since a cluster's budget may be too small for it.
    scale = 100 / (max((site["reward"] for site in sites), default=0) or 1)
    bonus = scale * sum(site["reward"] for site in sites) + 1
    visits = [site["visit"] for site in sites] + [0, 0]
    costs = {
        (i, j): leg + visits[j]
        for i, row in enumerate(file["legs"])
        for j, leg in enumerate(row)
        if leg is not None and leg + visits[j] <= file["budget"]
    }
    # The clock started when the file was written, before Python did.
    answer_by = path.stat().st_mtime + (1 - MARGIN_SHARE) * file["seconds"] - MARGIN_SECONDS
    worth = [scale * site["reward"] + bonus * site["required"] for site in sites]
    return Problem(worth, costs, file["budget"], file["seed"], answer_by)


def formulate(problem: Problem, model: Any) -> None:
    """The model's first columns are the arcs, in the order of problem.costs."""

    def columns(gains: list[float], upper: float, whole: bool) -> range:
        first = model.getNumCol()
        for gain in gains:
            model.addCol(gain, 0, upper, 0, [], [])
            if whole:
                model.changeColIntegrality(model.getNumCol() - 1, highspy.HighsVarType.kInteger)
        return range(first, model.getNumCol())

    def row(lower: float, upper: float, terms: dict[int, float]) -> None:
        model.addRow(lower, upper, len(terms), list(terms), list(terms.values()))

    arcs, size, unbounded = list(problem.costs), len(problem.worth), -highspy.kHighsInf
    used = dict(zip(arcs, columns([0] * len(arcs), 1, whole=True), strict=True))
    flow = dict(zip(arcs, columns([0] * len(arcs), size, whole=False), strict=True))
    visited = columns(problem.worth, 1, whole=True)
    model.changeObjectiveSense(highspy.ObjSense.kMaximize)

    row(unbounded, problem.budget, {used[arc]: cost for arc, cost in problem.costs.items()})
    row(1, 1, {used[arc]: 1 for arc in arcs if arc[0] == problem.start})
    for site in range(size):
        entering, leaving = [a for a in arcs if a[1] == site], [a for a in arcs if a[0] == site]
        for side in entering, leaving:
            row(0, 0, {used[arc]: 1 for arc in side} | {visited[site]: -1})
        row(0, 0, {flow[a]: 1.0 for a in entering} | {flow[a]: -1.0 for a in leaving} | {visited[site]: -1})
    for i, j in arcs:
        row(unbounded, 0, {flow[i, j]: 1, used[i, j]: 0 if j == problem.end else -size})
        if (j, i) in used:  # implied by the flow, but it tightens the relaxation
            row(unbounded, 0, {used[i, j]: 1, used[j, i]: 1, visited[i]: -1})


def solve(problem: Problem) -> list[int] | None:
    """Returns the best route found in time. HiGHS may still be running."""
    model = highspy.Highs()  # type: ignore[no-untyped-call, unused-ignore]
    model.setOptionValue("output_flag", False)
    model.setOptionValue("threads", 1)  # the planner runs one program on each core
    model.setOptionValue("mip_rel_gap", 0.0)
    model.setOptionValue("random_seed", problem.seed % 2**31)
    formulate(problem, model)
    routes: list[list[int]] = []

    def keep(values: Any) -> None:
        following = dict(arc for arc, value in zip(problem.costs, values, strict=False) if value > 0.5)
        route, node = [], following[problem.start]
        while node != problem.end:
            route.append(node)
            node = following[node]
        if problem.fits(route):
            routes.append(route)

    # HiGHS looks at its own time limit too seldom, so it runs in a thread and reports each better route.
    model.cbMipImprovingSolution.subscribe(lambda event: keep(event.data_out.mip_solution))
    thread = model.startSolve()
    thread.join(max(0, problem.answer_by - time.time()))
    if not thread.is_alive() and model.getSolution().value_valid:
        keep(model.getSolution().col_value)  # presolve alone reports nothing
    return max(routes, key=lambda route: sum(problem.worth[site] for site in route), default=None)


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit("usage: highs_solver.py PROBLEM.json")
    route = solve(read(Path(sys.argv[1])))
    if route is None:
        print("HiGHS found no route in time: raise tcluster or lower max_cluster_size", file=sys.stderr, flush=True)
    else:
        print(json.dumps(route), flush=True)
    os._exit(route is None)  # without waiting for HiGHS


if __name__ == "__main__":
    main()

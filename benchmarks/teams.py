"""Plans the published instances for teams, checks every route itself, and prints the gaps.

usage: python3 teams.py ORIENTEER FOLDER [--deadline 1] [--seed 0] [--pyvrp N]

FOLDER holds Chao's, Dang's or the windowed instances, and best_known.csv with the columns instance and best.
If that also has the column vehicles, the instances have windows, and those for 2 to 4 vehicles are planned.
--pyvrp takes N instances without windows, evenly from the list, and gives PyVRP the same time on every core.
"""

import argparse
import csv
import json
import math
import os
import re
import statistics
import subprocess
from collections import defaultdict
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

import windows

# PyVRP takes whole numbers. Legs are rounded up, so that what fits for it fits in truth.
PYVRP_BUDGET = 1_000_000


@dataclass
class Instance:
    vehicles: int
    budget: float
    rows: list[list[float]]

    @classmethod
    def read(cls, path: Path) -> "Instance":
        lines = [line.replace(";", " ").split() for line in path.read_text().splitlines() if line.strip()]
        return cls(int(lines[1][1]), float(lines[2][1]), [[float(field) for field in line] for line in lines[3:]])

    def leg(self, a: int, b: int) -> float:
        return math.dist(self.rows[a][:2], self.rows[b][:2])

    def reward_of(self, route: list[int]) -> float:
        end = len(self.rows) - 1
        if not all(0 < node < end for node in route):
            raise SystemExit(f"{route} has a node that is no site")
        if (length := math.fsum(self.leg(a, b) for a, b in pairwise([0, *route, end]))) > self.budget * (1 + 1e-12):
            raise SystemExit(f"a route is {length} long, and may be {self.budget}")
        return sum(self.rows[node][2] for node in route)


def reward_of(path: Path, routes: list[list[int]], vehicles: int | None) -> float:
    visits = [node for route in routes for node in route]
    if len(set(visits)) < len(visits) or len(routes) > (vehicles or Instance.read(path).vehicles):
        raise SystemExit(f"{path.stem}: a site twice, or too many routes")
    if vehicles:
        return sum(windows.reward_of(path, route) for route in routes)
    return sum(Instance.read(path).reward_of(route) for route in routes)


def plan(options: argparse.Namespace, path: Path, vehicles: int | None) -> list[list[int]]:
    command = [options.orienteer, "plan", str(path), "--json", "--deadline", options.deadline, "--seed", options.seed]
    command += ["--vehicles", str(vehicles)] if vehicles else []
    result = json.loads(subprocess.run(command, capture_output=True, check=True, timeout=600).stdout)
    return [[int(site) for site in vehicle["route"]] for vehicle in result["vehicles"]]


def plan_with_pyvrp(path: Path, seconds: float, seed: int) -> list[list[int]]:
    import rivals  # Only this needs PyVRP.

    team = Instance.read(path)
    nodes, scale = range(len(team.rows)), PYVRP_BUDGET / team.budget
    legs = [[math.ceil(scale * team.leg(a, b) - 1e-9) for b in nodes] for a in nodes]
    return rivals.solve_pyvrp_team(team.rows, legs, team.vehicles, PYVRP_BUDGET, seconds, seed)


def compare(options: argparse.Namespace, cases: list[dict[str, str]]) -> None:
    print("| Instance | Best known | Orienteer | PyVRP |\n|---|---|---|---|")
    gaps, cores = [], os.cpu_count() or 1
    for case in (cases[(2 * i + 1) * len(cases) // (2 * options.pyvrp)] for i in range(options.pyvrp)):
        path, known = options.folder / f"{case['instance']}.txt", float(case["best"])
        ours = reward_of(path, plan(options, path, None), None)
        with ProcessPoolExecutor(cores) as pool:
            runs = pool.map(plan_with_pyvrp, [path] * cores, [float(options.deadline)] * cores, range(cores))
            theirs = max(reward_of(path, routes, None) for routes in runs)
        gaps.append([100 * (1 - reward / known) for reward in (ours, theirs)])
        print(f"| {path.stem} | {known:g} | {ours:g} | {theirs:g} |")
    means = (f"{statistics.mean(column):.2f}% |" for column in zip(*gaps, strict=True))
    print("| Mean gap | |", *means)


def measure(options: argparse.Namespace, cases: list[dict[str, str]]) -> None:
    gaps: dict[str, list[float]] = defaultdict(list)
    for i, case in enumerate(cases):
        path, vehicles = options.folder / f"{case['instance']}.txt", int(case.get("vehicles", 0)) or None
        gap = 100 * (1 - reward_of(path, plan(options, path, vehicles), vehicles) / float(case["best"]))
        group = f"{vehicles} vehicles" if vehicles else re.sub(r"\..*", "", path.stem)
        gaps[group if vehicles or "." in path.stem else ["odd rows", "even rows"][i % 2]].append(gap)
        gaps["~all"].append(gap)
    print("| Instances | Count | Mean gap | Worst | At the best or above |\n|---|---|---|---|---|")
    for group, found in sorted(gaps.items()):
        mean, level = statistics.mean(found), sum(gap <= 0 for gap in found)
        print(f"| {group.lstrip('~')} | {len(found)} | {mean:.3f}% | {max(found):.2f}% | {level} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("orienteer")
    parser.add_argument("folder", type=Path)
    parser.add_argument("--deadline", default="1")
    parser.add_argument("--seed", default="0")
    parser.add_argument("--pyvrp", type=int, default=0)
    options = parser.parse_args()
    with (options.folder / "best_known.csv").open() as file:
        cases = [row for row in csv.DictReader(file) if row.get("vehicles") != "1"]
    (compare if options.pyvrp else measure)(options, cases)


if __name__ == "__main__":
    main()

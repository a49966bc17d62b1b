"""Plans the instances with time windows for one vehicle, checks each route in whole numbers, and prints the gaps.

usage: python3 windows.py ORIENTEER FOLDER [--deadline 1] [--seed 0]

FOLDER holds the instances as .txt files, and best_known.csv with the columns instance, vehicles and best.
"""

import argparse
import csv
import json
import math
import re
import statistics
import subprocess
from collections import defaultdict
from fractions import Fraction
from itertools import pairwise
from pathlib import Path


def reward_of(path: Path, route: list[int]) -> int:
    """Distances are rounded down, to hundredths for Cordeau's instances and to tenths for Solomon's."""
    rows = [[Fraction(field) for field in line.split()] for line in path.read_text().splitlines()[2:] if line.strip()]
    scale, time = 100 if path.stem.startswith("pr") else 10, Fraction(0)
    if len(set(route)) < len(route) or 0 in route:
        raise SystemExit(f"{path.stem}: a site twice")
    for a, b in pairwise(rows[node] for node in [0, *route, 0]):
        squared = scale**2 * ((a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2)
        time = max(time + a[3] + Fraction(math.isqrt(math.floor(squared)), scale), b[-2])
        if time > b[-1]:
            raise SystemExit(f"{path.stem}: node {b[0]} is reached at {float(time)}, after {b[-1]}")
    return int(sum(rows[node][4] for node in route))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("orienteer")
    parser.add_argument("folder", type=Path)
    parser.add_argument("--deadline", default="1")
    parser.add_argument("--seed", default="0")
    options = parser.parse_args()
    with (options.folder / "best_known.csv").open() as file:
        best = {row["instance"]: float(row["best"]) for row in csv.DictReader(file) if row["vehicles"] == "1"}
    gaps: dict[str, list[float]] = defaultdict(list)
    for name, known in best.items():
        path = options.folder / f"{name}.txt"
        command = [options.orienteer, "plan", str(path), "--deadline", options.deadline, "--seed", options.seed]
        plan = json.loads(subprocess.run([*command, "--json"], capture_output=True, check=True).stdout)
        gap = 100 * (1 - reward_of(path, [int(site) for site in plan["route"]]) / known)
        family = re.sub(r"\d\d$", "", name) + ("" if name[0] != "p" else "01-10" if name <= "pr10" else "11-20")
        gaps[family].append(gap)
        gaps["~all"].append(gap)
    print("| Instances | Count | Mean gap | Worst | At the best or above |\n|---|---|---|---|---|")
    for family, found in sorted(gaps.items()):
        mean, level = statistics.mean(found), sum(gap <= 0 for gap in found)
        print(f"| {family.lstrip('~')} | {len(found)} | {mean:.2f}% | {max(found):.2f}% | {level} |")


if __name__ == "__main__":
    main()

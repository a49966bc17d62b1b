#!/usr/bin/env python3
"""Runs Orienteer, PyVRP and OR-Tools on OPLib files at equal time, and prints a Markdown table."""

import argparse
import csv
import json
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from importlib.metadata import version
from pathlib import Path
from statistics import fmean

import oplib
import rivals

RIVALS = {"PyVRP": rivals.solve_pyvrp, "OR-Tools": rivals.solve_ortools}
SOLVERS = ["Orienteer", *RIVALS]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE.oplib")
    parser.add_argument("--seconds", type=float, default=1, help="time for each solver on each file (default 1)")
    parser.add_argument("--cores", type=int, default=2, help="cores for each solver (default 2)")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--reference", type=Path, help="a CSV file with the columns instance and best")
    parser.add_argument("--orienteer", default="orienteer", help="the command line to run")
    arguments = parser.parse_args()
    if not arguments.seconds > 0 or arguments.cores < 1 or arguments.seed < 0:
        parser.error("--seconds and --cores must be positive, and --seed not negative")
    return arguments


def run_orienteer(path: Path, arguments: argparse.Namespace) -> rivals.Answer:
    flags = [f"--deadline={arguments.seconds}", f"--workers={arguments.cores}", f"--seed={arguments.seed}"]
    done = subprocess.run(
        [arguments.orienteer, "plan", path.resolve(), "--json", *flags], capture_output=True, text=True, check=False
    )
    if done.returncode:
        raise ValueError(done.stderr.strip())
    plan = json.loads(done.stdout)
    return [int(node) - 1 for node in plan["route"]], plan["seconds"]


def measure(path: Path, instance: oplib.Instance, arguments: argparse.Namespace) -> list[tuple[int, float]]:
    """Gives each solver's checked reward, and its seconds. A rival runs once on each core, and its best counts."""
    answers = [[run_orienteer(path, arguments)]]
    for solve in RIVALS.values():
        with ProcessPoolExecutor(arguments.cores) as pool:
            first = arguments.seed * arguments.cores
            jobs = [pool.submit(solve, instance, arguments.seconds, first + i) for i in range(arguments.cores)]
            answers.append([job.result() for job in jobs])
    return [(max(instance.reward(route) for route, _ in some), max(taken for _, taken in some)) for some in answers]


def read_reference(path: Path | None) -> dict[str, float]:
    if path is None:
        return {}
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = csv.DictReader(file)
        if not {"instance", "best"} <= set(rows.fieldnames or []):
            raise ValueError(f"{path}: the columns instance and best are needed")
        return {row["instance"]: float(row["best"]) for row in rows if row["best"]}


def print_row(*cells: object) -> None:
    print("|", " | ".join(str(cell).replace("|", r"\|") for cell in cells), "|", flush=True)


def main() -> None:
    arguments = parse_arguments()
    reference = read_reference(arguments.reference)
    print(
        f"PyVRP {version('pyvrp')} and OR-Tools {version('ortools')}; {arguments.seconds:g} s on "
        f"{arguments.cores} cores; seed {arguments.seed}. Each cell is reward (gap, time taken).\n"
    )
    print_row("Instance", "Nodes", "Reference", *SOLVERS)
    print_row(*["---"] * (3 + len(SOLVERS)))
    all_gaps = []
    for path in arguments.files:
        instance = oplib.read(path)
        results, best = measure(path, instance, arguments), reference.get(instance.name)
        gaps = ["" for _ in results]
        if best:
            all_gaps.append([1 - reward / best for reward, _ in results])
            gaps = [f"{gap:.2%}, " for gap in all_gaps[-1]]
        cells = [f"{reward} ({gap}{taken:.1f} s)" for (reward, taken), gap in zip(results, gaps, strict=True)]
        print_row(instance.name, len(instance.scores), f"{best:.0f}" if best else "-", *cells)
    if all_gaps:
        print_row("Mean gap", "", "", *(f"{fmean(gaps):.2%}" for gaps in zip(*all_gaps, strict=True)))


if __name__ == "__main__":
    try:
        main()
    except (OSError, ValueError) as error:
        sys.exit(f"compare.py: {error}")

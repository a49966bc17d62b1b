"""Plans 5,000 sites with windows or a tide at two deadlines, and prints the rewards and the peak memory.

usage: python3 clock.py ORIENTEER [--deadlines 1 10] [--seeds 7] [CASE ...]

Every route is checked by the integration in tests/clock/oracle.py, which shares no code with the planner.
"""

import argparse
import json
import os
import random
import statistics
import subprocess
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "tests" / "clock"))
from oracle import Site, Survey, Tide

SITES, SIDE, HOURS = 5000, 2000.0, 12
TIDE = Tide(speed=0.9, direction=70, peak=7200)


def scatter(rng: random.Random, clumped: bool) -> list[Site]:
    centres = [(rng.uniform(-2, 2) * SIDE, rng.uniform(-2, 2) * SIDE) for _ in range(40)]
    sites = []
    for i in range(SITES):
        x, y = rng.uniform(-1, 1) * SIDE, rng.uniform(-1, 1) * SIDE
        if clumped:
            x, y = (centre + rng.gauss(0, SIDE / 20) for centre in centres[i % len(centres)])
        sites.append(Site(str(i), round(x, 1), round(y, 1), rng.randint(1, 100), service=5))
    return sites


def windowed(rng: random.Random, sites: list[Site], hours: float, share: float = 1) -> list[Site]:
    opens = [round(rng.uniform(0, HOURS - hours) * 3600) for _ in sites]
    return [
        replace(site, open=at, close=at + hours * 3600) if rng.random() < share else site
        for site, at in zip(sites, opens, strict=True)
    ]


def cases() -> dict[str, Survey]:
    rng = random.Random(1)
    even, clumps = scatter(rng, False), scatter(rng, True)
    day = Survey(even, HOURS * 3600, "s")
    battery = replace(day, budget=800, unit="Wh", propulsion=60, hotel=15, return_by=HOURS * 3600)
    return {
        "windows-30min": replace(day, sites=windowed(rng, even, 0.5)),
        "windows-4h": replace(day, sites=windowed(rng, even, 4)),
        "windows-a-tenth": replace(day, sites=windowed(rng, even, 1, 0.1)),
        "windows-clumps": replace(day, sites=windowed(rng, clumps, 2)),
        "tide": replace(day, tide=TIDE),
        "tide-clumps": replace(day, sites=clumps, tide=TIDE),
        "both-Wh": replace(battery, sites=windowed(rng, even, 2), tide=TIDE),
    }


def plan(orienteer: str, survey: Survey, path: Path, deadline: float, seed: int) -> tuple[float, int, float, int]:
    """Gives the reward, the visits, the seconds and the megabytes."""
    command = [orienteer, "plan", *survey.arguments(path), "--deadline", str(deadline), "--seed", str(seed), "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as run:
        result = json.loads(run.stdout.read() if run.stdout else "")
        _, _, usage = os.wait4(run.pid, 0)
    if fault := survey.fault(result["route"]):
        raise SystemExit(fault)
    return result["reward"], len(result["route"]), result["seconds"], usage.ru_maxrss >> 10


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("orienteer")
    parser.add_argument("cases", nargs="*")
    parser.add_argument("--deadlines", nargs="+", type=float, default=[1, 10])
    parser.add_argument("--seeds", type=int, default=7)
    options = parser.parse_args()
    print("| Case | Visits |", *(f"{d:g} s |" for d in options.deadlines), "Short by | Most late | Peak |")
    print("|---" * (5 + len(options.deadlines)) + "|")
    with tempfile.TemporaryDirectory() as folder:
        for name, survey in cases().items():
            if options.cases and name not in options.cases:
                continue
            runs = [
                [plan(options.orienteer, survey, Path(folder) / "sites.csv", d, seed) for seed in range(options.seeds)]
                for d in options.deadlines
            ]
            means = [statistics.mean(run[0] for run in same) for same in runs]
            late = max(run[2] - d for same, d in zip(runs, options.deadlines, strict=True) for run in same)
            print(
                f"| {name} | {runs[0][0][1]} |",
                *(f"{mean:.0f} |" for mean in means),
                f"{100 * (1 - means[0] / means[-1]):.1f}% | {max(0, 1000 * late):.0f} ms |",
                f"{max(run[3] for same in runs for run in same)} MB |",
                flush=True,
            )


if __name__ == "__main__":
    main()

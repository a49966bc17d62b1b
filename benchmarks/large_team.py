"""Plans 20 vehicles through 100,000 sites, checks every route itself, and prints the time and the peak memory.

usage: python3 large_team.py ORIENTEER [--deadline 2] [--seeds 5]
"""

import argparse
import json
import math
import os
import random
import subprocess
import tempfile
from itertools import pairwise
from pathlib import Path

SITES, VEHICLES, SIDE = 100_000, 20, 10_000.0


def plan(command: list[str], places: list[tuple[float, float]], budget: float) -> tuple[int, float, int]:
    """Gives the visits, the seconds and the megabytes."""
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as run:
        result = json.loads(run.stdout.read() if run.stdout else "")
        _, _, usage = os.wait4(run.pid, 0)
    routes = [[int(site) for site in vehicle["route"]] for vehicle in result["vehicles"]]
    visits = [site for route in routes for site in route]
    if len(routes) != VEHICLES or len(set(visits)) < len(visits):
        raise SystemExit("a route is missing, or a site is visited twice")
    for route in routes:
        points = [(0.0, 0.0), *(places[site] for site in route), (0.0, 0.0)]
        if math.fsum(math.dist(a, b) for a, b in pairwise(points)) > budget * (1 + 1e-12):
            raise SystemExit("a route is over its budget")
    return len(visits), result["seconds"], usage.ru_maxrss >> 10


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("orienteer")
    parser.add_argument("--deadline", default="2")
    parser.add_argument("--seeds", type=int, default=5)
    options = parser.parse_args()
    rng = random.Random(1)
    places = [(round(rng.uniform(-0.5, 0.5) * SIDE, 1), round(rng.uniform(-0.5, 0.5) * SIDE, 1)) for _ in range(SITES)]
    print("| Budget of each | Visits | Slowest solve | Peak |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "sites.csv"
        rows = (f"{i},{x},{y},{rng.randint(1, 100)}\n" for i, (x, y) in enumerate(places))
        path.write_text("id,x,y,reward\n" + "".join(rows))
        for budget in (20_000, 60_000, 200_000):
            command = [options.orienteer, "plan", str(path), "--vehicles", str(VEHICLES), "--budget", str(budget)]
            command += ["--deadline", options.deadline, "--json", "--seed"]
            runs = [plan([*command, str(seed)], places, budget) for seed in range(options.seeds)]
            visits, seconds, megabytes = zip(*runs, strict=True)
            print(f"| {budget // 1000} km | {min(visits)} | {max(seconds):.3f} s | {max(megabytes)} MB |", flush=True)


if __name__ == "__main__":
    main()

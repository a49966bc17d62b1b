"""Sails four simulated boats over good and bad radios, beside one central planner, and prints a table.

usage: python3 fleets.py ORIENTEER [--missions 200] [--seed 1000] [CASE ...]

The cases are islands, which is sim/scenarios/fleet.yaml, and calm, which has open water, no current and no margins.
"""

import argparse
import json
import statistics
import subprocess
import tempfile
from pathlib import Path
from typing import Any

SHIPPED = Path(__file__).resolve().parents[1] / "sim/scenarios/fleet.yaml"
CALM = """
settings: {vehicles: 4, budget: 2000, reserve: 0.02, visit_radius: 1, iterations: 500, replan_period: 120}
sites: [{id: station, at: [0, 300], size: [1400, 1000], count: 300, reward: [1, 10]}]
radio: {loss: 0}
events:
"""
HALF_TIME = {"islands": 800, "calm": 650}

Outcome = dict[str, Any]


def scenario(case: str, radio: str = "{loss: 0}", dies: bool = False) -> str:
    text = CALM
    if case == "islands":
        text = SHIPPED.read_text().replace("../../", f"{SHIPPED.parents[2]}/")
        text = text.replace("[islands.geojson]", json.dumps([str(SHIPPED.with_name("islands.geojson"))]))
    event = f"{{after: {HALF_TIME[case]}, vehicle: vehicle1, dies: {json.dumps(dies)}}}"
    return text.replace("{loss: 0}", radio) + f"  - {event}\n"


def sail(options: argparse.Namespace, text: str, strategy: str = "replan") -> list[Outcome]:
    with tempfile.NamedTemporaryFile("w", suffix=".yaml") as file:
        print(text, file=file, flush=True)
        command = [options.orienteer, "simulate", file.name, "--strategy", strategy, "--json"]
        command += ["--missions", options.missions, "--seed", options.seed]
        run = subprocess.run(command, capture_output=True, check=False, timeout=3600)
    if not run.stdout:
        raise SystemExit(run.stderr.decode())
    outcomes: list[Outcome] = json.loads(run.stdout)[strategy]["outcomes"]
    return outcomes


def row(case: str, name: str, outcomes: list[Outcome], central: list[Outcome]) -> None:
    mean, base = (statistics.mean(o["reward"] for o in series) for series in (outcomes, central))
    gaps = [ours["reward"] - theirs["reward"] for ours, theirs in zip(outcomes, central, strict=True)]
    error = statistics.stdev(gaps) / len(gaps) ** 0.5 / base
    repeats = sum(o.get("repeats", 0) for o in outcomes)
    twice = repeats / (repeats + sum(o["visits"] for o in outcomes))
    faults = (sum(o[fault] for o in outcomes) for fault in ("stranded", "touched_land"))
    cells = case, name, f"{mean:.1f}", f"{100 * mean / base:.1f} ± {error:.1%}", f"{twice:.2%}", *faults
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def taken_up(outcomes: list[Outcome]) -> str:
    """Says how many of the best third of a dead boat's remaining sites the others took, and of the worst third."""
    best, worst = [], []
    for outcome in outcomes:
        left = sorted(outcome["vehicles"][0].get("abandoned", []), key=lambda site: site["reward"])
        third = len(left) // 3
        best += [site["taken"] for site in left[len(left) - third :]]
        worst += [site["taken"] for site in left[:third]]
    return f"{statistics.mean(best):.0%} of the best third, and {statistics.mean(worst):.0%} of the worst"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("orienteer")
    parser.add_argument("cases", nargs="*", default=list(HALF_TIME))
    parser.add_argument("--missions", default="200")
    parser.add_argument("--seed", default="1000")
    options = parser.parse_args()
    print("| Case | Link | Reward | Of the central planner's | Visits made twice | Stranded | Touched land |")
    print("|---" * 7 + "|")
    for case in options.cases:
        central = sail(options, scenario(case), "central")
        row(case, "Perfect", sail(options, scenario(case)), central)
        row(case, "Half lost", sail(options, scenario(case, "{loss: 0.5}")), central)
        fatal = scenario(case, dies=True)
        ours, theirs = sail(options, fatal), sail(options, fatal, "central")
        row(case, "One boat dies", ours, theirs)
        print(f"Of its sites, the others take {taken_up(ours)}; the central planner, {taken_up(theirs)}.", flush=True)


if __name__ == "__main__":
    main()

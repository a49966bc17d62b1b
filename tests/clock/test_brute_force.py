"""`orienteer plan` against every order of small surveys, each voyage integrated apart from the planner."""

import json
import math
import os
import random
import subprocess

import pytest
from oracle import Site, Survey, Tide

PROBLEMS = int(os.environ.get("ORIENTEER_PROBLEMS", "60"))


def draw(seed, unit):
    rng = random.Random(f"{unit}{seed}")
    seconds = rng.uniform(3000, 9000)
    sites = []
    for i in range(rng.randint(3, 8)):
        opens = rng.uniform(0, 0.7 * seconds) if rng.random() < 0.6 else 0
        closes = opens + rng.uniform(0.05, 0.5) * seconds if rng.random() < 0.6 else math.inf
        x, y, service = rng.uniform(-1200, 1200), rng.uniform(-1200, 1200), rng.choice([0, 60, 300])
        sites.append(Site(f"s{i}", x, y, rng.randint(1, 20), service, opens, closes, rng.random() < 0.12))
    tide = Tide(rng.uniform(0.3, 1.05), rng.uniform(0, 360), rng.uniform(0, 40000), rng.choice([44712, 14400]))
    return Survey(
        sites,
        {"m": 1.2 * seconds, "s": seconds, "Wh": seconds * 65 / 3600}[unit],
        unit,
        propulsion=60,
        hotel=15,
        over_ground=rng.random() < 0.3,
        tide=tide if rng.random() < 0.75 else Tide(),
        return_by=rng.choice([math.inf, 1.1 * seconds, 0.8 * seconds]),
        end=rng.choice([0j, None, complex(rng.uniform(-600, 600), 300)]),
    )


@pytest.mark.parametrize("unit", ["m", "s", "Wh"])
def test_small_surveys_get_the_optimum_and_are_feasible(tmp_path, unit):
    missed = []
    for seed in range(PROBLEMS):
        survey = draw(seed, unit)
        command = ["orienteer", "plan", *survey.arguments(tmp_path / "sites.csv"), "--iterations=200000", "--json"]
        plan = json.loads(subprocess.run(command, capture_output=True, check=False).stdout)
        optimum = survey.optimum()
        if optimum is None:
            assert plan["status"] == "infeasible", seed
            continue
        assert survey.fault(plan["route"]) == "", seed
        starts, end = survey.follow(plan["route"])
        assert plan["service_starts"] == pytest.approx(starts, rel=1e-4), seed
        assert plan["cost"] == pytest.approx(end.cost, rel=1e-4), seed
        if (sum(s.required for s in survey.sites if s.id in plan["route"]), plan["reward"]) != optimum:
            missed.append(seed)
    print(f"{unit}: {PROBLEMS - len(missed)} of {PROBLEMS} are optimal")
    assert len(missed) <= PROBLEMS // 100, missed

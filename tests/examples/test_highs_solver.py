"""The HiGHS example, run by the real command line and checked against the exact solver."""

import json
import random
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
SCRIPT = ROOT / "examples/highs_solver.py"
# The method as published, so that no later search can hide a poor answer. The times are never reached.
UNAIDED = ["--refine=false", "--tcluster", "120", "--deadline", "600"]
HIGHS = ["--config", "examples/highs.yaml"]


def write_sites(folder, count, seed, required=0):
    draw = random.Random(seed)
    rows = [
        f"s{i},{draw.uniform(-100, 100):.1f},{draw.uniform(-100, 100):.1f},"
        f"{0.5 if i < required else draw.randint(1, 50)},{draw.randint(0, 9)},{i < required}"
        for i in range(count)
    ]
    path = folder / "sites.csv"
    path.write_text("\n".join(["id,x,y,reward,service_time,required", *rows]))
    return path


def plan(sites, *flags):
    command = ["orienteer", "plan", str(sites), "--start", "0,0", "--json", *flags]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=600)
    assert done.returncode in (0, 3), done.stderr
    return json.loads(done.stdout), done.stderr


@pytest.mark.parametrize(
    ("required", "flags"),
    [
        pytest.param(0, ["--budget", "400"], id="round trip"),
        pytest.param(0, ["--budget", "250", "--end", "open"], id="open end"),
        pytest.param(0, ["--budget", "300s", "--current", "0.9,0.3", "--end", "60,-40"], id="asymmetric"),
        pytest.param(2, ["--budget", "400s", "--current", "0,0.7"], id="required"),
        pytest.param(7, ["--budget", "300"], id="more required than fit"),
    ],
)
def test_it_collects_what_the_exact_solver_proves_best(tmp_path, required, flags):
    sites = write_sites(tmp_path, 10, seed=len(flags) + required, required=required)
    exact, _ = plan(sites, *flags, *UNAIDED, "--solver", "exact", "--max-cluster-size", "12")
    highs, said = plan(sites, *flags, *UNAIDED, *HIGHS)
    assert exact["stop"] == "optimal"
    assert 1 < len(exact["route"]) < 10
    assert "solver failed" not in said
    assert highs["reward"] == pytest.approx(exact["reward"])
    assert len(highs["missed_required"]) == len(exact["missed_required"])
    assert bool(highs["missed_required"]) == (required == 7)


def test_it_solves_clusters_with_free_ends_as_the_exact_solver_does(tmp_path):
    sites = write_sites(tmp_path, 24, seed=1)
    flags = ["--budget", "600", "--max-cluster-size", "8", *UNAIDED]
    exact, _ = plan(sites, *flags, "--solver", "exact")
    highs, said = plan(sites, *flags, *HIGHS)
    assert "solver failed" not in said
    assert highs["clusters"] == 3
    solved = [next(stage["reward"] for stage in p["stages"] if stage["name"] == "solve") for p in (exact, highs)]
    assert solved[0] == solved[1] > 0


def test_it_ends_by_itself_on_a_cluster_too_large_to_prove(tmp_path):
    sites = write_sites(tmp_path, 70, seed=2)
    _, said = plan(sites, "--budget", "700", *HIGHS, "--refine=false", "--tcluster", "8", "--max-cluster-size", "70")
    assert "solver failed" not in said or "found no route in time" in said


def test_the_documented_problem_gets_the_documented_answer(tmp_path):
    blocks = [part.split("```")[0] for part in (ROOT / "docs/solvers.md").read_text().split("```json")[1:]]
    problem, answer = map(json.loads, blocks)
    path = tmp_path / "problem.json"
    path.write_text(json.dumps(problem | {"seconds": 120}))
    assert json.loads(subprocess.check_output([sys.executable, SCRIPT, path], timeout=600)) == answer


def test_a_newer_problem_file_is_refused(tmp_path):
    path = tmp_path / "problem.json"
    path.write_text('{"version": 2}')
    done = subprocess.run([sys.executable, SCRIPT, path], capture_output=True, text=True, timeout=600)
    assert (done.returncode, done.stdout) == (1, "")
    assert "version 2" in done.stderr

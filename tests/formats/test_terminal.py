"""The command line as a person at a terminal meets it."""

import json
import os
import pty
import random
import select
import signal
import subprocess

import pytest


@pytest.fixture
def sites(tmp_path):
    rng = random.Random(1)
    rows = [f"{rng.uniform(-999, 999):.1f},{rng.uniform(-999, 999):.1f},{rng.randint(1, 9)}" for _ in range(2000)]
    path = tmp_path / "sites.csv"
    path.write_text("\n".join(["x,y,reward", *rows]))
    return path


def test_a_long_solve_shows_a_bar_and_ctrl_c_prints_the_best_route_so_far(sites):
    screen, terminal = pty.openpty()
    command = ["orienteer", "plan", sites, "--budget=20km", "--deadline=600", "--workers=1", "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=terminal) as process:
        try:
            shown = b""
            while b"planning: reward" not in shown:
                assert select.select([screen], [], [], 60)[0], shown
                shown += os.read(screen, 4096)
            process.send_signal(signal.SIGINT)
            result = json.loads(process.communicate(timeout=60)[0])
        finally:
            process.kill()
            os.close(screen)
            os.close(terminal)
    assert (process.returncode, result["status"], result["stop"]) == (0, "ok", "cancelled")
    assert result["reward"] > 0
    assert result["cost"] <= 20_000


def test_there_is_no_bar_without_a_terminal(sites):
    command = ["orienteer", "plan", sites, "--budget=20km", "--deadline=600ms", "--workers=1"]
    assert b"planning" not in subprocess.run(command, capture_output=True, check=True).stderr


def test_the_file_on_standard_input_is_not_overwritten(sites):
    before = sites.read_bytes()
    with open(sites) as stdin:
        done = subprocess.run(["orienteer", "plan", "-", "--budget=1", "-o", sites], stdin=stdin, capture_output=True)
    assert (done.returncode, sites.read_bytes()) == (1, before)
    assert b"overwrite the input" in done.stderr

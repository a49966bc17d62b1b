"""A missing prerequisite is named, with how to install it, before anything is downloaded."""

import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
BASICS = ["awk", "bash", "dirname", "mkdir", "touch"]
ADVICE = {
    "go": "https://go.dev/doc/install",
    "cc": "apt install build-essential",
    "c++": "apt install build-essential",
    "cmake": "apt install cmake",
    "python3": "apt install python3 python3-venv python3-dev",
}


@pytest.mark.parametrize("missing", ADVICE)
def test_setup_names_what_is_missing(tmp_path, missing):
    shutil.copytree(ROOT / "scripts", tmp_path / "scripts")
    shutil.copy(ROOT / "go.mod", tmp_path)
    (tmp_path / "bin").mkdir()
    for program in {*BASICS, *ADVICE} - {missing}:
        (tmp_path / "bin" / program).symlink_to(shutil.which(program))

    env = {"PATH": str(tmp_path / "bin"), "HOME": str(tmp_path)}
    run = subprocess.run([tmp_path / "scripts/setup.sh"], env=env, capture_output=True, text=True, check=False)

    assert run.returncode == 1
    assert f"no {missing} on PATH" in run.stderr
    assert ADVICE[missing] in run.stderr


def test_gazebo_names_micromamba_if_it_must_be_fetched(tmp_path):
    shutil.copytree(ROOT / "scripts", tmp_path / "scripts")
    (tmp_path / "bin").mkdir()
    for program in [*BASICS, "cat", "flock", "grep"]:
        (tmp_path / "bin" / program).symlink_to(shutil.which(program))

    env = {"PATH": str(tmp_path / "bin")}
    run = subprocess.run([tmp_path / "scripts/install-gazebo.sh"], env=env, capture_output=True, text=True, check=False)

    assert run.returncode == 1
    assert "no micromamba on PATH" in run.stderr

"""What all the black-box tests share."""

import os
import shutil
from pathlib import Path

import pytest

CACHE = Path(os.environ.get("ORIENTEER_CACHE", Path(__file__).resolve().parents[1] / "build"))


@pytest.fixture
def ros(tmp_path):
    # Imported here, so that tests of the command line run without ROS.
    from harness import Ros

    with Ros(tmp_path) as peer:
        yield peer


@pytest.fixture
def gazebo_env(ros):
    """Gives what `ros` starts a Gazebo of its own, on loopback."""
    path = f"{CACHE / 'gazebo/bin'}:{ros.env['PATH']}"
    if not shutil.which("gz", path=path) or not shutil.which("gz_pipe", path=path):
        pytest.skip("Gazebo Harmonic or its relay is missing: make install-gazebo")
    ros.env.update(PATH=path, GZ_IP="127.0.0.1", GZ_PARTITION=f"orienteer-test-{ros.domain}-{os.getpid()}")
    return ros.env


def forbid_skip(report):
    """Turns a skipped test into a failure where everything is meant to be installed."""
    if os.environ.get("ORIENTEER_NO_SKIP") and report.skipped and not hasattr(report, "wasxfail"):
        report.outcome = "failed"
        report.longrepr = f"ORIENTEER_NO_SKIP is set. {report.longrepr[2]}"
    return report


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return forbid_skip((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return forbid_skip((yield))

"""What all the black-box tests share."""

import os

import pytest


@pytest.fixture
def ros(tmp_path):
    # Imported here, so that tests of the command line run without ROS.
    from harness import Ros

    with Ros(tmp_path) as peer:
        yield peer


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

"""Turns a skipped test into a failure where everything is meant to be installed."""

import os

import pytest


def forbid_skip(report):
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

"""Runs the commands that the pages show, in order, on a copy of the example files.

In a `sh` block each must succeed. In a `console` block each must print what the page shows,
apart from how long it took and which way round a tour runs.
"""

import re
import shutil

import pytest
from pages import ROOT, check, examples

RUNNABLE = re.compile(r"(^|\| )orienteer (plan|check|simulate|report|completion|--)")
PAGES = ["README.md", "docs/cli.md", "docs/clock.md", "docs/formats.md", "docs/fleets.md", "docs/mapping.md"]


@pytest.mark.parametrize("page", PAGES)
def test_the_commands_work_as_shown(page, tmp_path):
    for folder in ("examples", "config", "sim"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    shown = [(command, output) for command, output in examples(page) if RUNNABLE.search(command)]
    assert shown
    for command, output in shown:
        check(command, output, tmp_path)

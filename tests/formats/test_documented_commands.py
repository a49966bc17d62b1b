"""Runs the commands that the pages show, in order, on a copy of the example files.

In a `sh` block each must succeed. In a `console` block each must print what the page shows,
apart from how long it took and which way round a tour runs.
"""

import re
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
RUNNABLE = re.compile(r"(^|\| )orienteer (plan|check|simulate|report|completion|--)")


def examples(page):
    """Yields each command, and its output if the page shows that."""
    for kind, block in re.findall(r"^```(\w*)\n(.*?)^```", (ROOT / page).read_text(), re.M | re.S):
        block = block.replace("\\\n", "")
        if kind == "console":
            shown = [example.split("\n", 1) for example in re.split(r"^\$ ", block, flags=re.M)[1:]]
        else:
            shown = [(line, None) for line in block.splitlines()]
        yield from ((command, output) for command, output in shown if RUNNABLE.search(command))


def steady(output):
    return [sorted(line.split()) for line in output.splitlines() if not line.startswith("Solved")]


@pytest.mark.parametrize("page", ["README.md", "docs/cli.md", "docs/formats.md"])
def test_the_commands_work_as_shown(page, tmp_path):
    for folder in ("examples", "config", "sim"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    shown = list(examples(page))
    assert shown
    for command, output in shown:
        shell = ["bash", "-o", "pipefail", "-c", command]
        done = subprocess.run(shell, cwd=tmp_path, text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        if output is None:
            assert done.returncode == 0, f"{command}\n{done.stdout}"
        else:
            assert steady(done.stdout) == steady(output), f"{command}\n{done.stdout}"

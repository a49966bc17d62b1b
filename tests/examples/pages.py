"""The commands that a page of the manual shows."""

import re
import subprocess
from pathlib import Path

ROOT = Path(__file__).parents[2]


def examples(page):
    """Yields each command, and its output if the page shows that."""
    for kind, block in re.findall(r"^```(\w*)\n(.*?)^```", (ROOT / page).read_text(), re.M | re.S):
        block = block.replace("\\\n", "")
        if kind == "console":
            shown = [example.split("\n", 1) for example in re.split(r"^\$ ", block, flags=re.M)[1:]]
        else:
            shown = [(line, None) for line in block.splitlines()]
        if kind in ("console", "sh"):
            yield from shown


def steady(output):
    return [sorted(line.split()) for line in output.splitlines() if not line.startswith("Solved")]


def check(command, output, folder):
    shell = ["bash", "-o", "pipefail", "-c", command]
    done = subprocess.run(shell, cwd=folder, text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    if output is None:
        assert done.returncode == 0, f"{command}\n{done.stdout}"
    else:
        assert steady(done.stdout) == steady(output), f"{command}\n{done.stdout}"

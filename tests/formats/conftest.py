import json
import os
import shutil
import subprocess

import pytest


class Desk:
    """A folder in which to make files and run programs."""

    def __init__(self, folder):
        self.folder = folder

    def write(self, name, content):
        (self.folder / name).write_text(content if isinstance(content, str) else json.dumps(content))

    def tool(self, *command):
        subprocess.run(command, cwd=self.folder, check=True)

    def run(self, line, status=0, gdal=True):
        """Gives what `orienteer` prints, and its remarks."""
        environment = os.environ if gdal else {**os.environ, "PATH": ""}
        command = [shutil.which("orienteer"), *line.split()]
        done = subprocess.run(command, cwd=self.folder, env=environment, capture_output=True, text=True)
        assert done.returncode == status, done.stderr
        return done.stdout, done.stderr

    def plan(self, line, gdal=True):
        printed, remarks = self.run(f"plan {line} --json --iterations 500", gdal=gdal)
        return json.loads(printed), remarks

    def refusal(self, line, gdal=True):
        return self.run(f"plan {line} --budget 9km", status=1, gdal=gdal)[1]


@pytest.fixture
def desk(tmp_path):
    return Desk(tmp_path)


@pytest.fixture
def gis(desk):
    if not shutil.which("ogr2ogr"):
        pytest.skip("GDAL is not installed: apt install gdal-bin")
    return desk

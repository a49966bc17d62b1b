"""Each way to install Orienteer works outside the checkout, and with the clone that it came from gone."""

import hashlib
import json
import os
import re
import shutil
import subprocess
import tarfile
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import pytest

ROOT = Path(__file__).resolve().parents[2]
CACHE = os.environ.get("ORIENTEER_CACHE", str(ROOT / "build"))
VERSION = ElementTree.parse(ROOT / "node/package.xml").findtext("version")
MODULE = (ROOT / "go.mod").read_text().split()[1]

LIBRARY_USER = f"""package main

import (
	"context"
	"fmt"

	"{MODULE}/planner"
	"{MODULE}/planner/op"
)

func main() {{
	problem := op.Problem{{Budget: 250, Sites: []op.Site{{
		{{ID: "near", Position: op.Point{{X: 50}}, Reward: 1}},
		{{ID: "far", Position: op.Point{{Y: 900}}, Reward: 9}},
	}}}}
	result, err := planner.Solve(context.Background(), problem, planner.Options{{}})
	fmt.Println(result.Reward, result.Cost, err)
}}
"""


def plain_environment():
    """This process's environment, less all that ROS and build/setup.bash have added."""
    ours = ("AMENT_", "CGO_", "CMAKE_", "COLCON_", "LD_LIBRARY_PATH", "MAKE", "ORIENTEER_", "PYTHONPATH", "ROS_")
    env = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
    env["PATH"] = ":".join(p for p in env["PATH"].split(":") if not p.startswith((CACHE, str(ROOT), "/opt/ros")))
    return env


def run(*argv, cwd=None, **env):
    done = subprocess.run(argv, cwd=cwd, env=plain_environment() | env, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def run_sourced(setup, *argv, **options):
    return run("bash", "-c", 'source "$1"; exec "${@:2}"', "bash", setup, *argv, **options)


def check_command_line(program, folder):
    (folder / "sites.csv").write_text("id,x,y,reward\nnear,50,0,1\nfar,0,900,9\n")
    plan = json.loads(run(program, "plan", "sites.csv", "--budget", "250", "--start", "0,0", "--json", cwd=folder))
    assert (plan["route"], plan["cost"]) == (["near"], 100)
    assert VERSION in run(program, "--version")


@pytest.fixture(scope="module")
def url(tmp_path_factory):
    """A git URL of the files as they are now, committed or not."""
    origin = tmp_path_factory.mktemp("origin")
    for name in run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=ROOT).split("\0"):
        if (ROOT / name).is_file():
            (origin / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(ROOT / name, origin / name)
    run("git", "init", cwd=origin)
    run("git", "add", ".", cwd=origin)
    author = ["-c", "user.name=test", "-c", "user.email=test@orienteer.invalid", "-c", "commit.gpgsign=false"]
    run("git", *author, "commit", "--no-verify", "-m", "test", cwd=origin)
    return origin.as_uri()


@pytest.fixture(scope="module")
def architecture():
    return run("go", "env", "GOARCH").strip()


@pytest.fixture(scope="module")
def dist(tmp_path_factory, url, architecture):
    folder = tmp_path_factory.mktemp("dist")
    run("git", "clone", url, folder / "clone")
    run(folder / "clone/scripts/dist.sh", folder, f"linux/{architecture}", "windows/amd64")
    shutil.rmtree(folder / "clone")
    return folder


def test_debian_package_installs_and_plans(dist, architecture, tmp_path):
    (tmp_path / "database").mkdir()
    folders = f"--instdir={tmp_path}", f"--admindir={tmp_path}/database", f"--log={tmp_path}/dpkg.log"
    package = dist / f"orienteer_{VERSION}_{architecture}.deb"
    run("dpkg", *folders, "--force-not-root,bad-path", "--install", package)

    check_command_line(tmp_path / "usr/bin/orienteer", tmp_path)
    assert b"gonum.org/v1/gonum" in (tmp_path / "usr/share/doc/orienteer/NOTICES").read_bytes()
    unit = (tmp_path / "usr/lib/systemd/system/orienteer.service").read_text()
    for path in re.findall(r"(?:=|file://| )(/(?:etc|usr)/\S+\.\w+|/usr/bin/\w+)", unit):
        assert (tmp_path / path[1:]).is_file()
    assert (tmp_path / "etc/orienteer/boat.yaml").read_text() == (ROOT / "config/blueboat.yaml").read_text()


def test_archive_holds_a_static_program(dist, architecture, tmp_path):
    name = f"orienteer_{VERSION}_linux_{architecture}"
    with tarfile.open(dist / f"{name}.tar.gz") as archive:
        archive.extractall(tmp_path, filter="data")

    check_command_line(tmp_path / name / "orienteer", tmp_path)
    assert "There is no dynamic section" in run("readelf", "-d", tmp_path / name / "orienteer", LC_ALL="C")
    for file in ("config/blueboat.yaml", "systemd/orienteer.service", "systemd/orienteer.env"):
        assert (tmp_path / name / file).is_file()


def test_windows_archive_and_checksums(dist):
    name = f"orienteer_{VERSION}_windows_amd64"
    with zipfile.ZipFile(dist / f"{name}.zip") as archive:
        assert archive.read(f"{name}/orienteer.exe").startswith(b"MZ")

    listed = dict(line.split()[::-1] for line in (dist / "SHA256SUMS").read_text().splitlines())
    assert listed == {path.name: hashlib.sha256(path.read_bytes()).hexdigest() for path in dist.glob("orienteer_*")}


@pytest.mark.timeout(1800)
@pytest.mark.parametrize("distro", ["jazzy", "kilted"])
def test_colcon_install_plans_and_publishes_a_path(url, tmp_path, distro):
    underlay = run(ROOT / "scripts/install-ros.sh", distro, ORIENTEER_CACHE=CACHE).strip()
    run("git", "clone", url, tmp_path / "src/orienteer")
    run_sourced(underlay, "colcon", "build", cwd=tmp_path)
    shutil.rmtree(tmp_path / "src")
    shutil.rmtree(tmp_path / "build")

    install = tmp_path / "install"
    assert sorted(path.name for path in install.iterdir() if path.is_dir()) == ["orienteer", "orienteer_msgs"]
    for folder in ("config", "launch", "sim/gazebo"):
        assert sorted(os.listdir(install / "orienteer/share/orienteer" / folder)) == sorted(os.listdir(ROOT / folder))

    setup = install / "setup.bash"
    check_command_line(run_sourced(setup, "which", "orienteer").strip(), tmp_path)
    client = Path(__file__).with_name("first_path.py")
    path = run_sourced(setup, "python3", client, tmp_path, PYTHONPATH=str(ROOT / "tests/ros"))
    assert json.loads(path.splitlines()[-1]) == [[0, 0], [50, 0], [0, 0]]


def test_another_module_imports_the_library(url, tmp_path):
    run("git", "clone", url, tmp_path / "clone")
    user = tmp_path / "user"
    user.mkdir()
    (user / "main.go").write_text(LIBRARY_USER)
    shutil.copy(ROOT / "go.sum", user)
    run("go", "mod", "init", "example.org/user", cwd=user)
    run("go", "mod", "edit", f"-require={MODULE}@v0.0.0", f"-replace={MODULE}=../clone", cwd=user)
    run("go", "build", "-mod=mod", "-o", "user", cwd=user, CGO_ENABLED="0")
    shutil.rmtree(tmp_path / "clone")

    assert run(user / "user") == "1 100 <nil>\n"


def test_both_ros_packages_have_one_version():
    assert ElementTree.parse(ROOT / "msgs/package.xml").findtext("version") == VERSION

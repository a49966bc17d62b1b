"""Runs every command of docs/tutorial.md. Only ports, the window and the place of the scripts are changed."""

import math
import re
import shutil
import subprocess
import urllib.request

import pytest
from direct import Direct
from pages import ROOT, check, examples
from rover import Rover
from wire import Udp

COMMANDS = list(examples("docs/tutorial.md"))
BACKGROUND = [command.removesuffix(" &") for command, _ in COMMANDS if command.endswith(" &")]
(GAZEBO,) = (command for command, _ in COMMANDS if command.startswith("make "))
(BOAT,) = (command for command, _ in COMMANDS if command.startswith("orienteer run "))


@pytest.fixture(scope="module")
def cove(tmp_path_factory):
    """The example's folder, after the commands that end by themselves."""
    folder = shutil.copytree(ROOT / "examples/cove", tmp_path_factory.mktemp("tutorial") / "cove")
    for command, output in COMMANDS:
        if not command.endswith(" &") and command not in (GAZEBO, BOAT):
            check(command, output, folder)
    return folder


def test_the_desk_commands_write_what_the_page_names(cove):
    assert {"route.png", "brief.html", "route.gpx", "report.html", "tuned.yaml"} <= {p.name for p in cove.iterdir()}


def test_the_nodes_sail_while_the_report_is_served(ros, cove):
    def start(command):
        return ros.run(["sh", "-c", f'cd "$0" && exec {command}', cove])

    planner, *_ = map(start, BACKGROUND[:-1])
    ros.wait_for_log(planner, "the mission is running")
    server = start(BACKGROUND[-1].replace("8080", "0"))
    url = re.search(r"http://\S+", ros.wait_for_log(server, "Serving"))[0]
    ros.wait_for_log(planner, "the mission is finished")
    assert len(planner.lines("visited")) >= 4
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(url) as page:
        assert b'"visit":{"id":"Deep hole"' in page.read()


def test_the_world_is_sailed_in_gazebo(ros, gazebo_env, cove):
    variables = GAZEBO.removeprefix("make -C ../.. gazebo ")
    env = dict(gazebo_env, WINDOW="no", DEMO_FOLDER=cove / "out", DEMO_DOMAIN_ID=str(ros.domain))
    shell = ["sh", "-c", f'{variables} timeout 600 "$0"', ROOT / "scripts/gazebo.sh"]
    run = subprocess.run(shell, cwd=cove, env=env, capture_output=True, text=True, check=False)
    assert run.returncode == 0, run.stderr
    assert int(re.match(r"Visited (\d+) sites", run.stdout)[1]) >= 4
    assert (cove / "out/report.html").is_file()


def test_a_stand_in_autopilot_is_led_round_and_home(cove, tmp_path, monkeypatch):
    monkeypatch.chdir(cove)
    trial = Direct(tmp_path, Rover(WP_SPEED=1.5, propulsion=100), Udp())
    try:
        trial.spawn(*re.sub(r"--link \S+", "", BOAT).split()[1:])
        trial.launch()
        assert trial.exit_status() == 0, trial.log
    finally:
        trial.close()
    assert trial.log.count('visited "') >= 4
    assert math.dist(trial.rover.hull.at, trial.home) < 5

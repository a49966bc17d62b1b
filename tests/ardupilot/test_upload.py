"""`orienteer upload`, with files that pymavlink reads for itself."""

import subprocess

import pytest
from pymavlink import mavwp
from rover import AUTO, scaled
from storage import MISSION
from trial import SITES


@pytest.fixture
def plan(direct):
    direct.write_sites(SITES, stay=20)
    outputs = [word for extension in ("plan", "waypoints", "gpx") for word in ("-o", f"route.{extension}")]
    flags = ["--start", "38.95,-76.40", "--budget", "5km", "--land", direct.land_file, "--clearance", "15", *outputs]
    subprocess.run([*direct.program, "plan", direct.sites_file, *flags], cwd=direct.folder, check=True, timeout=60)
    loader = mavwp.MAVWPLoader()
    loader.load(str(direct.folder / "route.waypoints"))
    return [[w.frame, w.command, w.param1, 0, 0, 0, round(w.x * 1e7), round(w.y * 1e7), w.z] for w in loader.wpoints]


def upload(direct, name, *flags):
    direct.spawn("upload", direct.folder / name, *flags)
    return direct.exit_status()


@pytest.mark.parametrize("name", ["route.plan", "route.waypoints"])
def test_a_mission_arrives_whole_over_a_lossy_link(direct, plan, name):
    direct.loss = 0.3
    assert upload(direct, name) == 0, direct.log
    assert direct.rover.storage.items[MISSION] == plan
    assert [item[2] for item in plan].count(20) == len(SITES)
    assert not direct.rover.orders


def test_a_line_arrives_as_waypoints_with_a_word_on_the_stays(direct, plan):
    assert upload(direct, "route.gpx") == 0, direct.log
    assert [item[6:8] for item in direct.rover.storage.items[MISSION]][-len(plan) + 1 :] == [i[6:8] for i in plan[1:]]
    assert "only its positions are used" in direct.log


@pytest.mark.usefixtures("plan")
def test_it_fails_if_the_autopilot_keeps_something_else_has_no_room_is_busy_or_is_not_there(direct):
    storage = direct.rover.storage
    storage.keep = lambda item: [*item[:6], *scaled((1, 1)), item[8]]
    assert upload(direct, "route.plan", "--system", 1) == 1
    assert "read back differs: item 1 is at" in direct.log

    storage.room = 2
    assert upload(direct, "route.plan", "--system", 1) == 1
    assert "MAV_MISSION_NO_SPACE" in direct.log

    direct.rover.switch(AUTO)
    assert upload(direct, "route.plan", "--system", 1) == 1
    assert "may be following its present mission" in direct.log

    assert upload(direct, "route.plan", "--system", 5, "--wait", "1s") == 1
    assert "no ArduPilot was heard" in direct.log

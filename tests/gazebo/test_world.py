"""The Gazebo world is valid, and agrees with the chart, the sites, the bridge and the launch file."""

import csv
import re
import shutil
import subprocess
from itertools import pairwise
from pathlib import Path
from xml.etree import ElementTree

import pytest
import shapely
import yaml
from launchfile import SHARE, Launch

FOLDER = SHARE / "sim/gazebo"
WORLD = ElementTree.parse(FOLDER / "world.sdf").find("world")
BRIDGE = yaml.safe_load((FOLDER / "bridge.yaml").read_text())


def model(name):
    return WORLD.find(f"model[@name='{name}']")


def plugins(name):
    return model("boat").findall(f"plugin[@name='gz::sim::systems::{name}']")


def numbers(element, path):
    return [float(word) for word in element.findtext(path).split()]


def launched(name):
    return next(node for node in Launch("gazebo.launch.xml").nodes if node.name == name)


def output(*argv):
    return subprocess.run(argv, capture_output=True, text=True, check=True).stdout


@pytest.fixture(scope="module")
def load(tmp_path_factory):
    """Runs sdformat on a file."""
    known = output("pkg-config", "--list-all") if shutil.which("pkg-config") else ""
    library = re.search(r"^sdformat(1[2-9])\b", known, re.MULTILINE)
    if not library:
        pytest.skip("sdformat 12 or later is missing: sudo apt install libsdformat-dev pkg-config")
    program = tmp_path_factory.mktemp("sdformat") / "load_world"
    flags = output("pkg-config", "--cflags", "--libs", library[0]).split()
    subprocess.run(["c++", "-std=c++17", Path(__file__).with_name("load_world.cc"), "-o", program, *flags], check=True)
    return lambda path: subprocess.run([program, path], capture_output=True, text=True, check=False)


def test_sdformat_accepts_the_world(load):
    run = load(FOLDER / "world.sdf")
    assert (run.returncode, run.stderr) == (0, "")
    assert run.stdout.split() == ["water", "island", "sites", "boat"]


@pytest.mark.parametrize(("right", "wrong"), [("<child>left_", "<child>port_"), ("static>", "statik>")])
def test_sdformat_refuses_a_slip(load, tmp_path, right, wrong):
    (tmp_path / "world.sdf").write_text((FOLDER / "world.sdf").read_text().replace(right, wrong))
    assert load(tmp_path / "world.sdf").returncode == 1


def test_world_downloads_nothing():
    assert all((FOLDER / uri.text).is_file() for uri in WORLD.iter("uri"))


def test_the_shore_that_the_boat_meets_is_that_of_the_chart():
    lines = (FOLDER / model("island").findtext(".//collision//uri")).read_text().splitlines()
    walls = {tuple(map(float, line.split()[1:3])) for line in lines if line.startswith("v ")}
    chart = shapely.from_geojson(Path(launched("orienteer").values()["land"]).read_text())
    assert walls == set(map(tuple, shapely.get_coordinates(chart)))


def test_each_site_has_its_buoy_and_better_ones_are_larger():
    with open(launched("orienteer").values()["sites_file"]) as file:
        sites = list(csv.DictReader(file))
    buoys = list(model("sites").iter("visual"))
    assert [numbers(buoy, "pose")[:2] for buoy in buoys] == [[float(row["x"]), float(row["y"])] for row in sites]
    sizes = sorted({(float(row["reward"]), *numbers(b, ".//radius")) for row, b in zip(sites, buoys, strict=True)})
    assert all(a[1] < b[1] for a, b in pairwise(sizes))


def test_topics_agree_from_the_world_through_the_bridge_to_the_nodes():
    planner, follower = launched("orienteer"), launched("follower")
    (odometry,) = plugins("OdometryPublisher")
    expected = {
        "/clock": ("/clock", "rosgraph_msgs/msg/Clock", "gz.msgs.Clock", "GZ_TO_ROS"),
        odometry.findtext("odom_topic"): (
            planner.remaps["odom"],
            "nav_msgs/msg/Odometry",
            "gz.msgs.Odometry",
            "GZ_TO_ROS",
        ),
    }
    (battery,) = plugins("LinearBatteryPlugin")
    topic = f"/model/boat/battery/{battery.findtext('battery_name')}/state"
    expected[topic] = (planner.remaps["battery"], "sensor_msgs/msg/BatteryState", "gz.msgs.BatteryState", "GZ_TO_ROS")
    for thruster in plugins("Thruster"):
        joint = thruster.findtext("joint_name")
        propeller = model("boat").findtext(f"joint[@name='{joint}']/child")
        side = "left" if numbers(model("boat"), f"link[@name='{propeller}']/pose")[1] > 0 else "right"
        topic = f"/model/{thruster.findtext('namespace')}/joint/{joint}/cmd_thrust"
        expected[topic] = (follower.remaps[f"{side}_thrust"], "std_msgs/msg/Float64", "gz.msgs.Double", "ROS_TO_GZ")
        assert follower.values()["max_thrust"] <= float(thruster.findtext("max_thrust_cmd"))

    keys = "ros_topic_name", "ros_type_name", "gz_type_name", "direction"
    assert {entry["gz_topic_name"]: tuple(entry[key] for key in keys) for entry in BRIDGE} == expected
    assert follower.remaps["odom"] == planner.remaps["odom"]
    assert odometry.findtext("odom_frame") == planner.values().get("frame_id", "map")
    assert planner.values()["use_sim_time"] is follower.values()["use_sim_time"] is True


def test_launch_file_starts_this_world_and_this_bridge():
    (arguments,) = Launch("gazebo.launch.xml").includes.values()
    shell = ["sh", "-c", f"printf '%s\\n' {arguments['gz_args']}"]
    words = subprocess.check_output(shell, env=Launch("gazebo.launch.xml").environment, text=True)
    assert words.splitlines() == ["-r", str(FOLDER / "world.sdf")]
    assert launched("bridge").values() == {"config_file": str(FOLDER / "bridge.yaml")}


def test_the_battery_keeps_its_unit_under_a_budget_in_metres(tmp_path):
    (tmp_path / "mine.yaml").write_text("/**/orienteer:\n  ros__parameters: {budget: 560.0, budget_unit: m}\n")
    values = Launch("gazebo.launch.xml", params_file=tmp_path / "mine.yaml").our_nodes[0].values()
    assert (values["budget_unit"], values["battery_capacity"], values["battery_unit"]) == ("m", 50, "Wh")

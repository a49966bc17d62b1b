"""Each launch file names executables, files, parameters and topics that exist."""

import shutil
from pathlib import Path

import pytest
import yaml
from launchfile import LAUNCH_FILES, SHARE, Launch
from rcl_interfaces.srv import ListParameters

OTHERS = {("rviz2", "rviz2"), ("ros_gz_bridge", "parameter_bridge")}
VEHICLES = ["blueboat", "demo", "gazebo", "mavros", "nav2", "vrx"]


def with_rviz(name):
    return Launch(name, **({"rviz": "true"} if "rviz" in Launch(name).variables else {}))


def topics(ros, node):
    """The topics of a running node, with their types."""
    place = node.name, "/" + node.namespace.strip("/")
    if place not in ros.node.get_node_names_and_namespaces():
        return {}
    graph = ros.node
    return dict(
        graph.get_publisher_names_and_types_by_node(*place) + graph.get_subscriber_names_and_types_by_node(*place)
    )


@pytest.mark.parametrize("name", LAUNCH_FILES)
def test_executables_and_files_exist(name):
    launch = with_rviz(name)
    words = [word for arguments in launch.includes.values() for value in arguments.values() for word in value.split()]
    for node in launch.nodes:
        if node.package == "orienteer":
            assert shutil.which(node.executable)
        else:
            assert (node.package, node.executable) in OTHERS
        words += [*node.arguments, *node.parameters, *node.values().values()]
    files = [Path(word) for word in map(str, words) if word.startswith(str(SHARE))]
    assert files
    for file in files:
        assert file.is_file()
        assert file.relative_to(SHARE).parts[0] in ("config", "launch", "sim"), "colcon installs only these"


@pytest.mark.parametrize("name", LAUNCH_FILES)
def test_running_nodes_have_every_parameter_and_remapped_topic(ros, name):
    launch = Launch(name)
    launch.start(ros)
    for node in launch.our_nodes:
        declared = ros.call(ListParameters, f"{node.full_name}/list_parameters").result.names
        assert node.values().keys() <= set(declared)
        remapped = {node.resolve(new) for new in node.remaps.values()}
        ros.wait(lambda node=node, remapped=remapped: remapped <= topics(ros, node).keys(), f"{remapped}")


@pytest.mark.parametrize("name", LAUNCH_FILES)
def test_every_section_of_the_parameter_file_has_a_node(name):
    launch = Launch(name)
    sections = yaml.safe_load(Path(launch.variables["params_file"]).read_text())
    assert {section.rsplit("/")[-1] for section in sections} <= {"**", *(node.name for node in launch.our_nodes)}


@pytest.mark.parametrize("vehicle", VEHICLES)
def test_every_vehicle_keeps_a_reserve(vehicle):
    sections = yaml.safe_load((SHARE / "config" / f"{vehicle}.yaml").read_text())
    assert sections["/**/orienteer"]["ros__parameters"]["reserve"] > 0


def test_rviz_shows_topics_that_the_planner_latches(ros):
    types = {
        "MarkerArray": "visualization_msgs/msg/MarkerArray",
        "Path": "nav_msgs/msg/Path",
        "Pose": "geometry_msgs/msg/PoseStamped",
        "PointCloud2": "sensor_msgs/msg/PointCloud2",
    }
    ros.start("orienteer_node", "-r", "__ns:=/boat", correlation_length=50)
    displays = yaml.safe_load((SHARE / "config/orienteer.rviz").read_text())["Visualization Manager"]["Displays"]
    shown = {d["Topic"]["Value"]: types[d["Class"].split("/")[1]] for d in displays if "Topic" in d}
    assert shown.keys() == {"markers", "path", "goal", "field"}
    for topic, message_type in shown.items():
        (publisher,) = ros.wait(lambda topic=topic: ros.node.get_publishers_info_by_topic(f"/boat/{topic}"), topic)
        assert publisher.topic_type == message_type
        assert publisher.qos_profile.durability.name == "TRANSIENT_LOCAL"

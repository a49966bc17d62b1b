"""Quality of service, names, and the life of the process."""

import signal
import subprocess
import time

import pytest
from diagnostic_msgs.msg import DiagnosticStatus
from geometry_msgs.msg import PoseArray, PoseStamped
from harness import BEST_EFFORT, LATCHED, RELIABLE
from nav_msgs.msg import Odometry, Path
from orienteer_msgs.msg import Plan, SiteArray
from rcl_interfaces.msg import Log
from rclpy.duration import Duration
from rclpy.qos import QoSProfile
from std_msgs.msg import String
from survey import BASE_LENGTH, Planner, base_sites, header, length, pose, scattered_sites, site, under_way
from type_description_interfaces.srv import GetTypeDescription
from visualization_msgs.msg import MarkerArray


@pytest.mark.parametrize("qos", [BEST_EFFORT, RELIABLE], ids=["best effort", "reliable"])
def test_any_pose_publisher_gives_a_path(ros, qos):
    planner = Planner(ros, budget=350)
    planner.keep_sending("pose", lambda: pose(0, 0), qos)
    planner.send_sites(base_sites())
    planner.expect_base_answer()


def test_odometry_serves_as_the_position(ros):
    planner = Planner(ros, budget=350)
    planner.keep_sending("odom", lambda: Odometry(header=header()))
    planner.send_sites(base_sites())
    planner.expect_base_answer()


def test_the_node_says_what_it_is_waiting_for(ros):
    rosout = ros.listen(Log, "/rosout")
    planner = Planner(ros, budget=350)
    planner.send_sites(base_sites())
    planner.diagnostic("inputs", DiagnosticStatus.WARN, "waiting for", "/pose", "/odom", "/fix")
    ros.wait(lambda: [line for line in rosout if line.name == "orienteer" and "/pose, /odom or /fix" in line.msg])
    planner.plan(state=Plan.WAITING)
    assert not planner.paths


def test_inputs_latched_before_the_start_are_heard_and_so_is_the_path_after_it(ros):
    ros.publisher(SiteArray, "sites", LATCHED, matched=False).publish(SiteArray(header=header(), sites=base_sites()))
    ros.publisher(PoseStamped, "pose", LATCHED, matched=False).publish(pose(0, 0))
    ros.spin(5)
    planner = Planner(ros, budget=350)
    planner.expect_base_answer()

    late = ros.listen(Path, "path")
    assert length(ros.wait(lambda: late)[0]) == pytest.approx(BASE_LENGTH)


def test_a_best_effort_list_is_heard_with_a_warning(ros):
    planner = Planner(ros, budget=350)
    planner.keep_sending("pose", lambda: pose(0, 0))
    planner.keep_sending("sites", lambda: SiteArray(sites=base_sites()))
    planner.expect_base_answer()
    planner.log("/sites", "QoS is best effort")


def test_mismatched_peers_are_named(ros):
    planner = Planner(ros, budget=350).ready()
    ros.listen(Path, "path", QoSProfile(depth=1, deadline=Duration(seconds=1)))
    planner.log("/path", "incompatible QoS", "deadline")
    ros.publisher(String, "odom", matched=False)
    planner.log("/odom", "std_msgs/msg/String", "nav_msgs/msg/Odometry")


def test_namespace_node_name_and_topics_can_be_remapped(ros):
    remaps = ["__ns:=/fleet", "__node:=survey", "pose:=/gps/pose"]
    planner = Planner(ros, *[word for r in remaps for word in ("-r", r)], name="/fleet/survey", budget=350)
    planner.keep_sending("/gps/pose", lambda: pose(0, 0))
    planner.send_sites(base_sites())
    planner.expect_base_answer()
    assert planner.command("replan").success


def test_updates_add_and_change_sites_and_a_new_list_replaces_them(ros):
    planner, _ = under_way(ros, budget=250, switch_margin=0)
    planner.route("A")
    planner.send_sites([site("B", 0, 100, 50), site("D", 0, 50)], "site_updates")
    planner.route("B", "D")
    planner.send_sites([site("E", 10, 10)])
    assert planner.route("E").skipped == []


def test_plain_waypoints_are_worth_one_each(ros):
    planner, _ = under_way(ros, [])
    planner.send("site_poses", PoseArray(header=header(), poses=[pose(100, 0).pose, pose(0, 100).pose]))
    assert planner.plan(reward=2).cost == pytest.approx(BASE_LENGTH)


def test_sites_come_from_a_file(ros, tmp_path):
    path = tmp_path / "sites.csv"
    path.write_text("id;x;y;reward\nBøje 1;100;0;5\nB;0;100;3\nC;-400;0;7\n", encoding="utf-8-sig")
    planner = Planner(ros, budget=350, sites_file=path)
    planner.keep_sending("pose", lambda: pose(0, 0))
    planner.route("Bøje 1", "B")


def test_markers_show_sites_visits_and_clusters_in_a_few_shapes(ros):
    markers = ros.listen(MarkerArray, "markers")
    sites = [site("here", 0, 0), *scattered_sites(300, 2000)]
    under_way(ros, sites, budget=5000, max_cluster_size=25)

    def drawn():
        return {m.ns: m for m in markers[-1].markers if m.points} if markers else {}

    ros.wait(lambda: drawn().keys() == {"sites", "visited", "clusters"}, "three kinds of marker")
    assert len(markers[-1].markers) == 3
    assert len(drawn()["visited"].points) == 1
    assert len(drawn()["sites"].points) == len(drawn()["sites"].colors) == 300
    assert len({(c.r, c.g, c.b) for c in drawn()["sites"].colors}) == 9


def test_types_are_described(ros):
    Planner(ros).ready()
    (publisher,) = ros.wait(lambda: ros.node.get_publishers_info_by_topic("/plan"))
    reply = ros.call(
        GetTypeDescription,
        "orienteer/get_type_description",
        type_name=publisher.topic_type,
        type_hash=str(publisher.topic_type_hash),
    )
    assert "remaining_budget" in [field.name for field in reply.type_description.type_description.fields]


@pytest.mark.parametrize("signum", [signal.SIGINT, signal.SIGTERM], ids=["SIGINT", "SIGTERM"])
def test_a_signal_does_not_wait_for_the_solve(ros, signum):
    planner, _ = under_way(ros)
    assert planner.set(deadline=1000, budget=5000).successful
    planner.send_sites(scattered_sites(500, 2000))
    planner.plan(route=[])
    ros.spin(0.5)
    start = time.monotonic()
    assert planner.process.stop(signum) == 0
    assert time.monotonic() - start < 30


def test_a_parameter_outside_ros_args_is_bad_usage(ros):
    done = subprocess.run(["orienteer_node", "-p", "budget:=1"], env=ros.env, capture_output=True, text=True)
    assert done.returncode == 2
    assert "--ros-args" in done.stderr

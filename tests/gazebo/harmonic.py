"""What launch/gazebo.launch.xml starts, with the real Gazebo, and the relay in place of ros_gz_bridge."""

import math
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import shapely
from geometry_msgs.msg import PoseStamped
from harness import RELIABLE, TIMEOUT
from launchfile import Launch
from nav_msgs.msg import Odometry
from orienteer_msgs.msg import Event, Plan
from sensor_msgs.msg import BatteryState

STEPS_A_SECOND = 320  # eight times real speed


class Harmonic:
    def __init__(self, ros, nodes=("orienteer", "follower"), **arguments):
        self.ros = ros
        launch = Launch("gazebo.launch.xml", gz_args=f"-r -s -z {STEPS_A_SECOND}", **arguments)
        self.folder = Path(launch.variables["world"])
        self.odometry = ros.listen(Odometry, "/boat/odom", RELIABLE)
        self.battery = ros.listen(BatteryState, "/boat/battery", RELIABLE)
        self.events = ros.listen(Event, "events", RELIABLE)
        self.plans, self.goals = ros.listen(Plan, "plan"), ros.listen(PoseStamped, "goal")
        for node in launch.nodes:
            if node.name == "bridge":
                ros.start("orienteer_relay", *node.ros_arguments())
            elif node.name in nodes:
                ros.start(node.executable, *node.ros_arguments())
        # The boat drifts from the first step, so all else is ready before it.
        ros.wait(lambda: {"bridge", *nodes} <= set(ros.node.get_node_names()), "the nodes")
        ros.env.update(launch.environment)
        (included,) = launch.includes.values()
        self.server = ros.run(["sh", "-c", f"exec gz sim {included['gz_args']}"])  # as ros_gz_sim runs it

    def track(self, since=0):
        return [(m.pose.pose.position.x, m.pose.pose.position.y) for m in self.odometry if seconds(m) >= since]

    def land(self):
        return shapely.union_all(shapely.from_geojson((self.folder / "land.geojson").read_text()))

    def nearest(self, place, since=0):
        return min(math.dist(place, at) for at in self.track(since))

    def hear_until(self, stamp):
        self.ros.wait(
            lambda: min(seconds(self.odometry[-1]), seconds(self.battery[-1])) >= stamp, "Gazebo's own record"
        )

    def wait_for(self, state):
        return self.ros.wait(lambda: next((p for p in self.plans[-1:] if p.state == state), None), state, 3 * TIMEOUT)

    def warnings(self):
        # A busy machine may miss a deadline.
        return [(e.kind, e.message) for e in self.events if e.warning and e.kind != "missed_deadline"]

    def press_reset(self):
        """Does what the window's button does, and forgets all from before."""
        name = ElementTree.parse(self.folder / "world.sdf").find("world").get("name")
        argv = ["gz", "service", "-s", f"/world/{name}/control", "--req", "reset: {all: true}", "--timeout", "20000"]
        argv += ["--reqtype", "gz.msgs.WorldControl", "--reptype", "gz.msgs.Boolean"]
        subprocess.run(argv, env=self.ros.env, check=True, capture_output=True)
        for messages in (self.odometry, self.battery, self.plans):
            back = self.ros.wait(lambda m=messages: next((i for i in range(1, len(m)) if went_back(m, i)), None))
            del messages[:back]


def seconds(message):
    return message.header.stamp.sec + message.header.stamp.nanosec / 1e9


def went_back(messages, i):
    return seconds(messages[i]) < seconds(messages[i - 1]) - 1

"""launch/nav2.launch.xml against a stand-in with the topic names, types and QoS of Nav2 on Jazzy."""

import math

import pytest
from geometry_msgs.msg import PoseStamped, Transform, TransformStamped, Vector3
from harness import BEST_EFFORT, LATCHED
from launchfile import Launch
from nav_msgs.msg import MapMetaData, OccupancyGrid, Odometry, Path
from orienteer_msgs.msg import Plan
from shapely import LineString, box
from standin import Vehicle, finish, heading, pose
from tf2_msgs.msg import TFMessage

WALL = box(4, -5, 5, 3)
ODOM_ORIGIN = (-2.0, 1.0)  # in the map, turned a quarter to the left
XY_GOAL_TOLERANCE = 0.25


def room(header):
    """20 m square, about the origin."""
    cells = [(column / 10 - 9.95, row / 10 - 9.95) for row in range(200) for column in range(200)]
    west, south, east, north = WALL.bounds
    data = [100 if west < x < east and south < y < north else 0 for x, y in cells]
    info = MapMetaData(resolution=0.1, width=200, height=200, origin=pose(-10, -10))
    return OccupancyGrid(header=header, info=info, data=data)


class Nav2(Vehicle):
    """Unlike the real one, it drives straight at each goal, so the planner's corners must keep it off the wall."""

    def __init__(self, ros, namespace):
        super().__init__(ros, 0.0, 0.0, step=0.125)
        self.odom = self.advertise(Odometry, f"{namespace}/odom")
        self.tf = self.advertise(TFMessage, f"{namespace}/tf")
        self.advertise(Path, f"{namespace}/plan")
        self.advertise(OccupancyGrid, f"{namespace}/map", LATCHED).publish(room(self.header("map")))
        self.goals = []

    def activate(self, namespace):
        self.goals = self.ros.listen(PoseStamped, f"{namespace}/goal_pose", BEST_EFFORT)

    def tick(self):
        if self.goals:
            self.approach(self.goals[-1], 0.4, XY_GOAL_TOLERANCE)
        placed = Transform(translation=Vector3(x=ODOM_ORIGIN[0], y=ODOM_ORIGIN[1]), rotation=heading(math.pi / 2))
        link = TransformStamped(header=self.header("map"), child_frame_id="odom", transform=placed)
        self.tf.publish(TFMessage(transforms=[link]))
        odometry = Odometry(header=self.header("odom"), child_frame_id="base_link")
        odometry.pose.pose = pose(self.y - ODOM_ORIGIN[1], ODOM_ORIGIN[0] - self.x)
        self.odom.publish(odometry)


@pytest.mark.parametrize("namespace", ["", "/robot1"])
def test_robot_that_activates_late_is_led_round_a_wall(ros, tmp_path, namespace):
    (tmp_path / "sites.csv").write_text("id,x,y\nbehind,7,0\nnear,0,3\n")
    robot = Nav2(ros, namespace)
    plans = ros.listen(Plan, f"{namespace}/orienteer/plan")
    arguments = {"sites_file": tmp_path / "sites.csv", "namespace": namespace or "/", "use_sim_time": "true"}
    Launch("nav2.launch.xml", **arguments).start(ros)

    # In a room without the wall, the round trip is 17.6 m.
    ros.wait(lambda: plans and plans[-1].cost > 19, "a route round the wall")
    robot.activate(namespace)
    plan = finish(ros, plans)

    assert set(plan.visited) == {"behind", "near"}
    assert robot.nearest(7, 0) < 0.45
    assert not LineString(robot.track).intersects(WALL)
    assert math.hypot(robot.x, robot.y) < 0.45
    assert {goal.header.frame_id for goal in robot.goals} == {"map"}

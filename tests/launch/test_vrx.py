"""launch/vrx.launch.xml against a stand-in with the topic names, types and QoS of VRX on Jazzy."""

import math

from geometry_msgs.msg import PoseArray, Vector3
from harness import RELIABLE
from launchfile import Launch
from orienteer_msgs.msg import Plan
from rcl_interfaces.msg import Parameter, ParameterType, ParameterValue
from ros_gz_interfaces.msg import ParamVec
from sensor_msgs.msg import Imu, NavSatFix, NavSatStatus
from standin import Vehicle, finish, heading, latitude_longitude, pose
from std_msgs.msg import Float64

WORLD_ORIGIN = (-33.724223, 150.679736)
READY, RUNNING = 10, 20  # seconds at which VRX gives the waypoints, and starts to score
WAYPOINTS = [(-525.0, 175.0), (-550.0, 235.0), (-440.0, 180.0)]


class WamV(Vehicle):
    """A hull in the plane, with about the mass, drag and thruster spacing of VRX's own."""

    MASS, INERTIA, ARM, ANTENNA = 250, 750, 1.03, -0.85

    def __init__(self, ros):
        super().__init__(ros, -532.0, 162.0, step=0.0625)
        self.yaw, self.surge, self.sway, self.turn = 1.0, 0.0, 0.0, 0.0
        self.gps = self.advertise(NavSatFix, "/wamv/sensors/gps/gps/fix")
        self.imu = self.advertise(Imu, "/wamv/sensors/imu/imu/data")
        self.waypoints = self.advertise(PoseArray, "/vrx/wayfinding/waypoints")
        self.task = self.advertise(ParamVec, "/vrx/task/info")
        self.left = ros.listen(Float64, "/wamv/thrusters/left/thrust", RELIABLE)
        self.right = ros.listen(Float64, "/wamv/thrusters/right/thrust", RELIABLE)
        self.answers, self.waited = 0, 0

    def advance(self):
        # Time waits a while for the follower, as it would if Gazebo shared a busy machine with it.
        self.waited += 1
        waiting = self.time < RUNNING and self.task.get_subscription_count() and self.waypoints.get_subscription_count()
        if len(self.right) > self.answers or self.waited > 20 or waiting:
            self.answers, self.waited = len(self.right), 0
            super().advance()

    def tick(self):
        self.move(*(forces[-1].data if forces else 0.0 for forces in (self.left, self.right)))
        self.imu.publish(
            Imu(header=self.header(), orientation=heading(self.yaw), angular_velocity=Vector3(z=self.turn))
        )
        antenna = self.x + self.ANTENNA * math.cos(self.yaw), self.y + self.ANTENNA * math.sin(self.yaw)
        latitude, longitude = latitude_longitude(WORLD_ORIGIN, *antenna)
        status = NavSatStatus(status=NavSatStatus.STATUS_FIX)
        self.gps.publish(NavSatFix(header=self.header(), status=status, latitude=latitude, longitude=longitude))
        if self.time % 1 == 0:
            state = "initial" if self.time < READY else "ready" if self.time < RUNNING else "running"
            value = ParameterValue(type=ParameterType.PARAMETER_STRING, string_value=state)
            self.task.publish(ParamVec(params=[Parameter(name="state", value=value)]))
        if self.time % 1 == 0 and self.time >= READY:
            self.waypoints.publish(PoseArray(poses=[pose(*latitude_longitude(WORLD_ORIGIN, *w)) for w in WAYPOINTS]))

    def move(self, left, right):
        def drag(speed, linear, quadratic):
            return speed * (linear + quadratic * abs(speed))

        self.surge += ((left + right - drag(self.surge, 100, 150)) / self.MASS + self.sway * self.turn) * self.step
        self.sway += (-drag(self.sway, 100, 100) / self.MASS - self.surge * self.turn) * self.step
        self.turn += ((right - left) * self.ARM - drag(self.turn, 800, 800)) / self.INERTIA * self.step
        self.yaw += self.turn * self.step
        self.x += (self.surge * math.cos(self.yaw) - self.sway * math.sin(self.yaw)) * self.step
        self.y += (self.surge * math.sin(self.yaw) + self.sway * math.cos(self.yaw)) * self.step


def test_wamv_is_driven_through_the_waypoints_on_its_thrusters(ros):
    boat = WamV(ros)
    plans = ros.listen(Plan, "plan")
    Launch("vrx.launch.xml").start(ros)

    plan = finish(ros, plans)

    assert sorted(plan.visited) == ["waypoint-1", "waypoint-2", "waypoint-3"]
    assert max(boat.nearest(*waypoint) for waypoint in WAYPOINTS) < 2.1
    assert len(set(boat.track[: int(RUNNING / boat.step)])) == 1, "it waits for the task to run"
    assert boat.time < RUNNING + 300
    assert max(abs(force.data) for force in boat.left + boat.right) <= 1000

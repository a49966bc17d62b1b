"""The follower and the simulated boat, each seen from outside."""

import math

import pytest
from geometry_msgs.msg import PoseStamped, Twist
from harness import BEST_EFFORT, LATCHED, RELIABLE
from nav_msgs.msg import Odometry
from standin import pose
from std_msgs.msg import Float64, Header


def send_goal(ros, x, y):
    goal = PoseStamped(header=Header(frame_id="map"), pose=pose(x, y))
    ros.publisher(PoseStamped, "goal", LATCHED).publish(goal)


class Moored:
    """A boat that lies at the origin, heading east, under a follower that wants to leave."""

    def __init__(self, ros, **parameters):
        self.ros = ros
        self.follower = ros.start("orienteer_follower", **parameters)
        self.commands = ros.listen(Twist, "cmd_vel", RELIABLE)
        self.left = ros.listen(Float64, "left_thrust", RELIABLE)
        self.right = ros.listen(Float64, "right_thrust", RELIABLE)
        self.odometry = Odometry(header=Header(frame_id="map"))
        publisher = ros.publisher(Odometry, "odom", BEST_EFFORT)
        self.timer = ros.every(0.02, lambda: publisher.publish(self.odometry))
        send_goal(ros, 100, 20)
        ros.wait(lambda: self.last() and all(self.last()), "commands")

    def last(self):
        if self.commands and self.left and self.right:
            return self.commands[-1].linear.x, self.commands[-1].angular.z, self.left[-1].data, self.right[-1].data
        return None

    def wait_for_halt(self):
        self.ros.wait(lambda: self.last() == (0, 0, 0, 0), "a halt")


def test_boat_is_steered_to_the_goal_across_a_current(ros):
    ros.start("orienteer_follower", use_sim_time=True, odom_timeout=1000)
    ros.start("orienteer_boat", time_scale=100, current_east=0.02)
    track = ros.listen(Odometry, "odom", RELIABLE)
    send_goal(ros, -40, 60)
    ros.wait(lambda: any(math.dist((m.pose.pose.position.x, m.pose.pose.position.y), (-40, 60)) < 1 for m in track))
    assert max(m.twist.twist.linear.x for m in track) == pytest.approx(1.5, abs=0.05)


def test_goal_to_port_pushes_harder_on_the_right(ros):
    speed, turn, left, right = Moored(ros, odom_timeout=1000).last()
    assert speed > 0
    assert turn > 0
    assert 0 < left < right <= 50


def test_boat_is_stopped_when_odometry_ceases(ros):
    boat = Moored(ros, odom_timeout=1)
    boat.timer.cancel()
    boat.wait_for_halt()
    ros.wait_for_log(boat.follower, "odom", "stopping the boat")


def test_boat_is_stopped_when_odometry_is_in_another_frame(ros):
    boat = Moored(ros, odom_timeout=1000)
    boat.odometry.header.frame_id = "wamv/odom"
    boat.wait_for_halt()
    ros.wait_for_log(boat.follower, '"wamv/odom"', '"map"')


def test_boat_is_stopped_while_odometry_is_not_a_number(ros):
    boat = Moored(ros, odom_timeout=1000)
    boat.odometry.twist.twist.angular.z = math.nan
    boat.wait_for_halt()
    boat.odometry.twist.twist.angular.z = 0.0
    ros.wait(lambda: all(boat.last()), "commands again")
    assert all(math.isfinite(force.data) for force in boat.left + boat.right)


def test_boat_is_stopped_when_the_follower_exits(ros):
    boat = Moored(ros, odom_timeout=1000)
    assert boat.follower.stop() == 0
    boat.wait_for_halt()

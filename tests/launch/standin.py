"""What the stand-in vehicles share: a clock that runs fast, a track, and a little geometry."""

import math

from builtin_interfaces.msg import Time
from geometry_msgs.msg import Point, Pose, Quaternion
from harness import RELIABLE
from pyproj import Geod
from rosgraph_msgs.msg import Clock
from std_msgs.msg import Header


def heading(yaw):
    return Quaternion(z=math.sin(yaw / 2), w=math.cos(yaw / 2))


def pose(x, y, yaw=0.0):
    return Pose(position=Point(x=float(x), y=float(y)), orientation=heading(yaw))


def latitude_longitude(origin, x, y):
    """Places a point that lies x metres east and y north of an origin, as Gazebo and ArduPilot do."""
    longitude, latitude, _ = Geod(ellps="WGS84").fwd(*origin[::-1], math.degrees(math.atan2(x, y)), math.hypot(x, y))
    return latitude, longitude


class Vehicle:
    """Calls `tick` for each step of simulated time, a hundred times a real second."""

    def __init__(self, ros, x, y, step):
        self.ros, self.x, self.y, self.step = ros, x, y, step
        self.time = 0.0
        self.track = [(x, y)]
        self.clock = self.advertise(Clock, "/clock")
        ros.every(0.01, self.advance)

    def advertise(self, message_type, topic, qos=RELIABLE):
        return self.ros.publisher(message_type, topic, qos, matched=False)

    def header(self, frame=""):
        return Header(stamp=Time(sec=int(self.time), nanosec=int(self.time % 1 * 1e9)), frame_id=frame)

    def advance(self):
        self.time += self.step
        self.clock.publish(Clock(clock=self.header().stamp))
        self.tick()
        self.track.append((self.x, self.y))

    def tick(self):
        raise NotImplementedError

    def approach(self, goal, speed, stop_within):
        """Moves straight at a PoseStamped for one step, and gives the distance covered."""
        dx, dy = goal.pose.position.x - self.x, goal.pose.position.y - self.y
        distance = math.hypot(dx, dy)
        if distance <= stop_within:
            return 0.0
        covered = min(distance, speed * self.step)
        self.x, self.y = self.x + dx * covered / distance, self.y + dy * covered / distance
        return covered

    def nearest(self, x, y):
        return min(math.dist(point, (x, y)) for point in self.track)

    def length(self):
        return sum(map(math.dist, self.track, self.track[1:]))


def finish(ros, plans):
    """Waits for the end of the mission, and gives its last plan."""
    return ros.wait(lambda: next((p for p in plans[-1:] if p.state == p.FINISHED), None), "the mission's end", 300)

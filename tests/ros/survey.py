"""The planner as a test sees it, with a vehicle that the test moves by hand on simulated time."""

import itertools
import math
import random

from builtin_interfaces.msg import Time
from diagnostic_msgs.msg import DiagnosticArray
from geometry_msgs.msg import Point, PoseStamped
from harness import BEST_EFFORT, RELIABLE, TIMEOUT
from nav_msgs.msg import Path
from orienteer_msgs.msg import Plan, Site, SiteArray
from rclpy.parameter import Parameter
from rclpy.parameter_client import AsyncParameterClient
from rosgraph_msgs.msg import Clock
from std_msgs.msg import Header
from std_srvs.srv import Trigger

SPEED = 1.5
BASE_LENGTH = 200 + 100 * math.sqrt(2)


def site(name, x, y, reward=1.0, **fields):
    return Site(id=name, position=Point(x=float(x), y=float(y)), reward=float(reward), **fields)


def base_sites():
    """On a budget of 350 m, the best round trip takes A and B."""
    return [site("A", 100, 0, 5), site("B", 0, 100, 3), site("C", -400, 0, 7)]


def scattered_sites(count, side, seed=1):
    rng = random.Random(seed)
    half = side / 2
    return [site(f"s{i}", rng.uniform(-half, half), rng.uniform(-half, half), rng.randint(1, 9)) for i in range(count)]


def stamp(seconds):
    sec, nanosec = divmod(round(seconds * 1e9), 10**9)
    return Time(sec=sec, nanosec=nanosec)


def header(frame="map", seconds=0):
    return Header(frame_id=frame, stamp=stamp(seconds))


def pose(x, y, frame="map", seconds=0):
    message = PoseStamped(header=header(frame, seconds))
    message.pose.position = Point(x=float(x), y=float(y))
    return message


def xy(stamped):
    return stamped.pose.position.x, stamped.pose.position.y


def points(path):
    return [xy(p) for p in path.poses]


def length(path):
    return sum(math.dist(a, b) for a, b in itertools.pairwise(points(path)))


def towards(at, target, step):
    gap = math.dist(at, target)
    return target if gap <= step else tuple(a + (b - a) * step / gap for a, b in zip(at, target, strict=True))


class Planner:
    """A running orienteer_node, and all that it has published."""

    def __init__(self, ros, *ros_args, name="/orienteer", **parameters):
        self.ros, self.name, self.ros_args = ros, name, ros_args
        self.parameters = {"deadline": 0.05, "workers": 1} | parameters
        self.namespace = name.rpartition("/")[0]
        self.paths = ros.listen(Path, self.topic("path"))
        self.plans = ros.listen(Plan, self.topic("plan"))
        self.goals = ros.listen(PoseStamped, self.topic("goal"))
        self.diagnostics = ros.listen(DiagnosticArray, "/diagnostics", RELIABLE)
        self.client = AsyncParameterClient(ros.node, name)
        self._publishers = {}
        self.start()

    def start(self):
        for messages in (self.paths, self.plans, self.goals, self.diagnostics):
            messages.clear()
        self.process = self.ros.start("orienteer_node", *self.ros_args, **self.parameters)

    def topic(self, name):
        return name if name.startswith("/") else f"{self.namespace}/{name}"

    def ready(self):
        """Waits until the node has discovered this peer, as well as this peer the node."""
        self.ros.wait(lambda: self.plans, "the first plan")
        return self

    def send(self, topic, message, qos=RELIABLE):
        if topic not in self._publishers:
            self._publishers[topic] = self.ready().ros.publisher(type(message), self.topic(topic), qos)
        self._publishers[topic].publish(message)
        return self._publishers[topic]

    def keep_sending(self, topic, make, qos=BEST_EFFORT):
        """Publishes make() twenty times a second, and gives the timer."""
        publisher = self.ros.publisher(type(make()), self.topic(topic), qos, matched=False)
        return self.ros.every(0.05, lambda: publisher.publish(make()))

    def send_sites(self, sites, topic="sites", frame="map"):
        self.send(topic, SiteArray(header=header(frame), sites=sites))

    def plan(self, condition=lambda _: True, what="a plan", **fields):
        """Waits until the latest plan passes a condition and has these fields."""

        def passes():
            latest = self.plans[-1] if self.plans else None
            return latest and all(getattr(latest, k) == v for k, v in fields.items()) and condition(latest) and latest

        try:
            return self.ros.wait(passes, f"{what} with {fields}")
        except AssertionError as error:
            raise AssertionError(f"{error}\nThe latest plan: {str(self.plans[-1:])[:2000]}") from None

    def route(self, *names):
        """Waits for a plan with these sites, in any order."""
        return self.plan(lambda p: p.state != Plan.WAITING and sorted(p.route) == sorted(names), f"a route of {names}")

    def path(self, condition=lambda _: True):
        return self.ros.wait(lambda: self.paths and condition(self.paths[-1]) and self.paths[-1], "a path")

    def goal(self, x, y):
        self.ros.wait(lambda: self.goals and math.dist(xy(self.goals[-1]), (x, y)) < 1e-6, f"the goal {x}, {y}")

    def expect_base_answer(self):
        plan = self.route("A", "B")
        assert plan.reward == 8
        assert plan.feasible
        return self.path(lambda p: abs(length(p) - BASE_LENGTH) < 0.01)

    def diagnostic(self, part, level, *words):
        """Waits until a part's latest status has a level and some words."""

        def find():
            for status in self.diagnostics[-1].status if self.diagnostics else []:
                if status.name.endswith(part) and status.level == level and all(w in status.message for w in words):
                    return status
            return None

        return self.ros.wait(find, f"the diagnostic {part} at {level} with {words}")

    def log(self, *words):
        return self.ros.wait_for_log(self.process, *words)

    def command(self, service):
        return self.ready().ros.call(Trigger, f"{self.name}/{service}")

    def ask(self, request, *arguments):
        """Makes one call of rclpy's parameter client."""
        self.ready().ros.wait(self.client.services_are_ready, "the parameter services")
        return self.ros.result(getattr(self.client, request)(*arguments))

    def set(self, **values):
        parameters = [Parameter(name, value=value) for name, value in values.items()]
        return self.ask("set_parameters_atomically", parameters).result


class Vehicle:
    """Publishes /clock and a pose. Time stands still unless the test moves it."""

    def __init__(self, planner, x=0.0, y=0.0, seconds=80.0):
        self.planner, self.ros = planner, planner.ros
        self.at, self.seconds = (float(x), float(y)), seconds
        self.travelled = 0.0
        self.travelled_at = {self.at: 0.0}
        self.has_position = True
        self._clock = self.ros.publisher(Clock, "/clock", BEST_EFFORT, matched=False)
        self.poses = self.ros.publisher(PoseStamped, planner.topic("pose"), BEST_EFFORT, matched=False)
        self.timer = self.ros.every(0.05, self.publish)

    def publish(self):
        self._clock.publish(Clock(clock=stamp(self.seconds)))
        if self.has_position:
            self.poses.publish(pose(*self.at, seconds=self.seconds))

    def move(self, x, y, seconds, pause=0.005):
        """Goes to a point in one step."""
        self.travelled += math.dist(self.at, (x, y))
        self.at, self.seconds = (float(x), float(y)), self.seconds + seconds
        self.travelled_at.setdefault(self.at, self.travelled)
        self.publish()
        self.ros.spin(pause)

    def step_towards(self, target, step=3.0, pause=0.005):
        to = towards(self.at, target, step)
        self.move(*to, max(math.dist(self.at, to), 0.3) / SPEED, pause)

    def sail_to(self, x, y):
        while self.at != (x, y):
            self.step_towards((x, y))

    def follow_goals(self, until, step=3.0, timeout=3 * TIMEOUT):
        def advance():
            if self.planner.goals and xy(self.planner.goals[-1]) != self.at:
                self.step_towards(xy(self.planner.goals[-1]), step)
            return until()

        self.ros.wait(advance, "the end of the voyage", timeout)

    def finish(self, **options):
        self.follow_goals(lambda: self.planner.plans[-1].state == Plan.FINISHED, **options)
        return self.planner.plans[-1]

    def check_paths(self, usable_budget, tolerance=1e-6):
        """Checks every path against what this vehicle's own log had left at the path's first pose."""
        for path in self.planner.paths:
            assert length(path) <= usable_budget - self.travelled_at[xy(path.poses[0])] + tolerance


def under_way(ros, sites=None, *, at=(0, 0), **parameters):
    """Starts a mission on simulated time: by default the base sites, on 350 m."""
    planner = Planner(ros, **({"budget": 350, "use_sim_time": True} | parameters))
    vehicle = Vehicle(planner, *at)
    planner.send_sites(base_sites() if sites is None else sites)
    planner.plan(lambda plan: plan.state != Plan.WAITING and plan.solves > 0)
    ros.wait(lambda: planner.paths and planner.goals, "the first path and goal")
    return planner, vehicle

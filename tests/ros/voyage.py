"""Sails a `Boat` under the real node, in lockstep on /clock, and judges the outcome by the boat's own accounts."""

import cmath
import contextlib
import math
import os
import random
import time
from pathlib import Path

import yaml
from boat import Boat
from geometry_msgs.msg import PoseStamped
from harness import BEST_EFFORT, RELIABLE, TIMEOUT
from orienteer_msgs.msg import Event, Plan
from rcl_interfaces.srv import GetParameters
from rclpy.duration import Duration
from rosgraph_msgs.msg import Clock
from sensor_msgs.msg import BatteryState
from survey import Planner, pose, site, stamp, xy

CONFIG = Path(__file__).resolve().parents[2] / "config"
EPOCH = 1000.0
# The visit radius of config/mavros.yaml, and the most by which the boat's position is wrong.
NEAR = 4.0 + 2.0


def shipped(name):
    return yaml.safe_load((CONFIG / name).read_text())["/**/orienteer"]["ros__parameters"]


def sites_around(count=60, reach=1400, seed=1):
    rng = random.Random(seed)
    places = [cmath.rect(reach * math.sqrt(rng.random()), rng.uniform(0, math.tau)) for _ in range(count)]
    return [site(f"s{i}", at.real, at.imag, rng.randint(1, 10)) for i, at in enumerate(places)]


def sites_in(centre, width, height, count=60, seed=1, **fields):
    rng = random.Random(seed)
    places = [centre + complex(width * (rng.random() - 0.5), height * (rng.random() - 0.5)) for _ in range(count)]
    return [site(f"s{i}", at.real, at.imag, rng.randint(1, 10), **fields) for i, at in enumerate(places)]


def place(a_site):
    return complex(a_site.position.x, a_site.position.y)


def is_busy(pid):
    """Says whether any thread of a process is running, or waiting for a core or the disk."""
    for thread in os.listdir(f"/proc/{pid}/task"):
        with contextlib.suppress(OSError), open(f"/proc/{pid}/task/{thread}/stat", "rb", buffering=0) as stat:
            if stat.read(128).rpartition(b") ")[2][:1] in (b"R", b"D"):
                return True
    return False


class Voyage:
    """By default, the boat of config/mavros.yaml with 50 Wh to spend, and more sites than that is good for.

    Time moves on only when the node has taken the last step and has nothing left to do, so a busy machine
    makes a voyage slower but no harder.
    """

    # A voyage that is one of several has its own, with its own clock.
    namespace, ros_args = "", ()

    def __init__(self, ros, boat=None, sites=None, *, config="mavros.yaml", step=1.0, height=0.0, **settings):
        self.ros, self.boat, self.step_seconds, self.height = ros, boat or Boat(), step, height
        self.sites = sites_around() if sites is None else sites
        self.home = self.boat.at
        self.has_position = True
        self.settings = shipped(config) if config else {}
        if config == "mavros.yaml":
            self.settings |= {"budget": 50.0, "battery_capacity": self.boat.capacity}
            self.settings |= {"speed_control": self.boat.control}
        self.settings.pop("state_file", None)
        self.settings |= {"use_sim_time": True, "iterations": 300, "workers": 1, "replan_period": 20.0} | settings

        self.events = ros.listen(Event, f"{self.namespace}/events", RELIABLE)
        self.planner = Planner(ros, *self.ros_args, name=f"{self.namespace}/orienteer", **self.settings)
        self.goal = None
        self._clock = ros.publisher(Clock, f"{self.namespace}/clock", BEST_EFFORT, matched=False)
        self._poses = ros.publisher(PoseStamped, f"{self.namespace}/pose", BEST_EFFORT, matched=False)
        self._battery = ros.publisher(BatteryState, f"{self.namespace}/battery", BEST_EFFORT, matched=False)
        self._echo = ros.node.create_client(GetParameters, f"{self.planner.name}/get_parameters")
        self.connect()
        if "area" not in settings:
            self.planner.send_sites(self.sites)

    def connect(self):
        """Waits until the node and this peer hear one another, with no time passing."""
        self.planner.ready()
        for publisher in (self._clock, self._poses, self._battery):
            self.ros.wait(publisher.get_subscription_count, f"a subscriber to {publisher.topic_name}")
        self.ros.wait(self._echo.service_is_ready, "the parameter services")

        def has_the_time():
            self._clock.publish(Clock(clock=stamp(self.now)))
            own = [d for d in self.planner.diagnostics if d.status[0].hardware_id == self.planner.name]
            return own and own[-1].header.stamp == stamp(self.now)

        self.ros.wait(has_the_time, "the node to read /clock")

    def send(self, topic, message, qos=RELIABLE):
        """Publishes, and holds the time still until the node has the message.

        A new publisher's first message may be a tenth of a second late, which is a minute of a voyage.
        """
        publisher = self.planner.send(topic, message, qos)
        assert publisher.wait_for_all_acked(Duration(seconds=TIMEOUT)), f"the node did not take {topic}"
        self.catch_up()

    def launch(self):
        """Reports from the slip until there is a route."""

        def planned():
            self.report()
            self.catch_up()
            return self.plan.state != Plan.WAITING and self.plan.solves > 0

        self.ros.wait(planned, "the first route")
        # A solve that comes before the battery's first reading may find that nothing fits, until that reading.
        settled = time.monotonic() + 2
        self.ros.wait(lambda: self.plan.state != Plan.FINISHED or (planned() and time.monotonic() > settled))
        return self

    @property
    def now(self):
        return EPOCH + self.boat.seconds

    @property
    def plan(self):
        return self.planner.plans[-1]

    def report(self):
        self._clock.publish(Clock(clock=stamp(self.now)))
        if self.has_position:
            self.report_position(self.boat.reported())
        for reading in self.boat.gauge(self.boat):
            reading.header.stamp = stamp(self.now)
            self._battery.publish(reading)

    def report_position(self, at):
        message = pose(at.real, at.imag, seconds=self.now)
        message.pose.position.z = self.height
        self._poses.publish(message)

    def catch_up(self):
        """Waits for the reply to a request that was sent after the last report, and then for any solve.

        It goes round the executor, which would take several times as long as all the rest.
        """
        process = self.planner.process
        deadline = time.monotonic() + TIMEOUT

        def wait(condition):
            while not condition():
                assert process.popen.poll() is None, f"the node ended:\n{process.log[-4000:]}"
                assert time.monotonic() < deadline, f"the node does not keep up:\n{process.log[-4000:]}"
                time.sleep(0.0001)

        self._echo.handle.send_request(GetParameters.Request())
        wait(lambda: self._echo.handle.take_response(GetParameters.Response)[1] is not None)
        wait(lambda: not is_busy(process.popen.pid))
        for subscription in self.ros.node.subscriptions:
            while taken := subscription.handle.take_message(subscription.msg_type, False):
                subscription.callback(taken[0])
        if self.planner.goals:
            self.goal = complex(*xy(self.planner.goals[-1]))

    def step(self):
        self.boat.advance(self.goal, self.step_seconds)
        self.report()
        self.catch_up()

    def sail(self, until, limit=6 * 3600):
        """Sails until a condition holds. The battery must last, and so must a limit in mission seconds."""
        end = self.boat.seconds + limit
        while not until():
            assert not self.boat.flat, f"the battery is flat: {self}"
            assert self.boat.seconds < end, f"it is taking too long: {self}"
            self.step()
        return self

    def sail_for(self, seconds):
        end = self.boat.seconds + seconds
        return self.sail(lambda: self.boat.seconds >= end)

    def finish(self, limit=6 * 3600):
        return self.sail(lambda: self.plan.state == Plan.FINISHED, limit)

    def come_home(self, at_least=0.0, at_most=50.0, near=NEAR):
        """Finishes, and checks that the boat truly is home, on so many Wh, and was at each site that it claims."""
        self.finish()
        assert abs(self.boat.at - self.home) <= near, f"it is not home: {self}"
        assert at_least <= self.boat.used <= at_most, f"the energy used: {self}"
        for visited in (s for s in self.sites if s.id in self.plan.visited):
            assert self.boat.nearest(place(visited)) <= near, f"it was never at {visited.id}: {self}"
        return self

    def told(self, kind, site_id=None):
        return [e for e in self.events if e.kind == kind and site_id in (None, e.site_id)]

    def warnings(self):
        return [(e.kind, e.message) for e in self.events if e.warning]

    def diagnostic(self, part):
        """Gives a part's status, from a report that is made after this call."""
        count = len(self.planner.diagnostics)
        self.ros.wait(lambda: len(self.planner.diagnostics) > count + 1, "fresh diagnostics")
        return next(s for s in self.planner.diagnostics[-1].status if s.name.endswith(part))

    def summary(self):
        boat, plan = self.boat, self.plan
        return (
            f"{plan.state} after {boat.seconds:.0f} s and {boat.travelled:.0f} m, {abs(boat.at - self.home):.1f} m "
            f"from home; used {boat.used:.1f} Wh, told {plan.spent:.1f} spent and {plan.remaining_budget:.1f} left; "
            f"{len(plan.visited)} sites, reward {plan.collected_reward:.0f}"
        )

    def __str__(self):
        return f"{self.summary()}\n{self.planner.process.log[-4000:]}"

"""What was latched before the node started. The order of discovery varies, so each test starts it many times."""

import itertools
import os

from harness import LATCHED
from orienteer_msgs.msg import SiteArray
from rclpy.qos import DurabilityPolicy, QoSProfile
from survey import Planner, header, pose, site

STARTS = int(os.environ.get("ORIENTEER_TEST_STARTS", "6"))
DEEP = QoSProfile(depth=2000, durability=DurabilityPolicy.TRANSIENT_LOCAL)


class Latch:
    def __init__(self, ros, topic, qos=LATCHED):
        self.publisher = ros.publisher(SiteArray, topic, qos, matched=False)

    def __call__(self, *sites):
        self.publisher.publish(SiteArray(header=header(), sites=list(sites)))


def starts(ros):
    """Gives a planner that has just started, again and again."""
    planner = Planner(ros, budget=10000, iterations=2000)
    planner.keep_sending("pose", lambda: pose(0, 0))
    for start in range(STARTS):
        if start > 0:
            assert planner.process.stop() == 0
            ros.spin(0.05)
            planner.start()
        yield planner


def expect(planner, names, reward):
    planner.log("taking the position")
    planner.plan(lambda plan: set(plan.route) == names, "every site", reward=reward)


def test_stored_updates_are_heard_though_more_keep_coming(ros):
    Latch(ros, "sites")()
    for planner in starts(ros):
        update = Latch(ros, "site_updates", DEEP)
        update(site("live", 5, 5, 1000))
        for i in range(50):
            update(site(f"u{i}", 10 + i, 10))
        # These come fast enough to overtake the stored ones, and are too few to push them out of the queue.
        for _ in range(1500):
            update(site("live", 5, 5))
            if planner.process.lines("the mission is"):
                break
            ros.executor.spin_once(timeout_sec=0.001)
        expect(planner, {"live", *(f"u{i}" for i in range(50))}, 51)
        ros.node.destroy_publisher(update.publisher)


def test_a_stored_list_has_the_updates_sent_after_it_and_none_from_before(ros):
    whole, update = Latch(ros, "sites"), Latch(ros, "site_updates", DEEP)
    update(site("withdrawn", 0, 20))
    whole(site("A", 20, 0), site("B", 30, 0))
    for reward, i in itertools.product((7, 1), range(60)):
        update(site(f"u{i}", 10 + i, 10, reward))
    update(site("A", 20, 0, 5))
    for planner in starts(ros):
        expect(planner, {"A", "B", *(f"u{i}" for i in range(60))}, 66)

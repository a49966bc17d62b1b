"""What was latched before the node started. The order of discovery varies, so each test starts it many times."""

import itertools
import os

from harness import LATCHED
from orienteer_msgs.msg import SiteArray
from rclpy.qos import DurabilityPolicy, QoSProfile
from survey import Planner, header, pose, site

STARTS = int(os.environ.get("ORIENTEER_TEST_STARTS", "6"))
DEEP = QoSProfile(depth=2000, durability=DurabilityPolicy.TRANSIENT_LOCAL)


def latch(ros, topic, qos=LATCHED):
    publisher = ros.publisher(SiteArray, topic, qos, matched=False)
    return lambda *sites: publisher.publish(SiteArray(header=header(), sites=list(sites)))


def every_start_gives(ros, names, reward):
    planner = Planner(ros, budget=10000, iterations=2000)
    planner.keep_sending("pose", lambda: pose(0, 0))
    for start in range(STARTS):
        if start > 0:
            assert planner.process.stop() == 0
            ros.spin(0.05)
            planner.start()
        planner.log("taking the position")
        planner.plan(lambda plan: set(plan.route) == names, f"every site in start {start}", reward=reward)


def test_stored_updates_are_heard_though_more_keep_coming(ros):
    latch(ros, "sites")()
    update = latch(ros, "site_updates", DEEP)
    update(site("live", 5, 5, 1000))
    for i in range(50):
        update(site(f"u{i}", 10 + i, 10))
    ros.every(0.02, lambda: update(site("live", 5, 5)))
    every_start_gives(ros, {"live", *(f"u{i}" for i in range(50))}, 51)


def test_a_stored_list_has_the_updates_sent_after_it_and_none_from_before(ros):
    whole, update = latch(ros, "sites"), latch(ros, "site_updates", DEEP)
    update(site("withdrawn", 0, 20))
    whole(site("A", 20, 0), site("B", 30, 0))
    for reward, i in itertools.product((7, 1), range(60)):
        update(site(f"u{i}", 10 + i, 10, reward))
    update(site("A", 20, 0, 5))
    every_start_gives(ros, {"A", "B", *(f"u{i}" for i in range(60))}, 66)

"""Starts the orienteer_node that the ament index names, and prints the Path that it publishes.

It is a program, not a test, because it runs under the Python of the ROS 2 that is being tried.
"""

import json
import sys

from ament_index_python import get_package_prefix, get_package_share_directory
from geometry_msgs.msg import Point, PoseStamped
from harness import LATCHED, Ros
from nav_msgs.msg import Path
from orienteer_msgs.msg import Site, SiteArray
from std_msgs.msg import Header

with Ros(sys.argv[1]) as ros:
    node = f"{get_package_prefix('orienteer')}/lib/orienteer/orienteer_node"
    ros.start(node, "--params-file", f"{get_package_share_directory('orienteer')}/config/orienteer.yaml", budget=250)
    paths = ros.listen(Path, "path")
    header = Header(frame_id="map")
    sites = [Site(id="near", position=Point(x=50.0), reward=1.0), Site(id="far", position=Point(y=900.0), reward=9.0)]
    ros.publisher(SiteArray, "sites", LATCHED).publish(SiteArray(header=header, sites=sites))
    poses = ros.publisher(PoseStamped, "pose")
    ros.every(0.1, lambda: poses.publish(PoseStamped(header=header)))
    ros.wait(lambda: paths and len(paths[-1].poses) > 2, "a path")
    print(json.dumps([[p.pose.position.x, p.pose.position.y] for p in paths[-1].poses]))

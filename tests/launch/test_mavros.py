"""launch/mavros.launch.xml against a stand-in with the topic names, types and QoS of MAVROS 2.12."""

import math

from geometry_msgs.msg import PoseStamped
from harness import BEST_EFFORT
from launchfile import Launch
from orienteer_msgs.msg import Plan
from sensor_msgs.msg import BatteryState, NavSatFix, NavSatStatus
from standin import Vehicle, finish, latitude_longitude, pose

EKF_ORIGIN = (41.52, -70.67)
# The boat was carried some way after it was switched on.
LAUNCH_POINT = (35.0, -20.0)
SITES = {"north": (40, 50), "east": (110, 0), "far": (0, 9000)}
WP_RADIUS = 2.0


class ArduPilot(Vehicle):
    def __init__(self, ros, charge):
        super().__init__(ros, *LAUNCH_POINT, step=0.25)
        self.charge = charge  # Wh of 532
        self.pose = self.advertise(PoseStamped, "/mavros/local_position/pose", BEST_EFFORT)
        self.fix = self.advertise(NavSatFix, "/mavros/global_position/global", BEST_EFFORT)
        self.battery = self.advertise(BatteryState, "/mavros/battery", BEST_EFFORT)
        self.setpoints = ros.listen(PoseStamped, "/mavros/setpoint_position/local", BEST_EFFORT)
        self.guided = False

    def tick(self):
        if not self.guided:
            self.setpoints.clear()
        elif self.setpoints and self.approach(self.setpoints[-1], 1.5, WP_RADIUS):
            self.charge -= 82 * self.step / 3600
        # The autopilot gives whole per cents, and -1 for unknown.
        percent = -1 if len(self.track) % 50 == 0 else math.floor(100 * self.charge / 532)
        self.battery.publish(BatteryState(header=self.header(), percentage=percent / 100, charge=math.nan))
        latitude, longitude = latitude_longitude(EKF_ORIGIN, self.x, self.y)
        status = NavSatStatus(status=NavSatStatus.STATUS_FIX)
        self.fix.publish(
            NavSatFix(header=self.header("base_link"), status=status, latitude=latitude, longitude=longitude)
        )
        self.pose.publish(PoseStamped(header=self.header("map"), pose=pose(self.x, self.y)))


def test_sites_in_degrees_are_sailed_in_the_autopilots_own_frame(ros, tmp_path):
    rows = ["{},{},{}".format(name, *latitude_longitude(EKF_ORIGIN, *at)) for name, at in SITES.items()]
    (tmp_path / "sites.csv").write_text("\n".join(["id,lat,lon", *rows]))
    # A full battery would reach the far site.
    boat = ArduPilot(ros, charge=200)
    plans = ros.listen(Plan, "plan")
    Launch("mavros.launch.xml", sites_file=tmp_path / "sites.csv").start(ros, use_sim_time=True)

    ros.wait(lambda: plans and set(plans[-1].route) == {"north", "east"}, "a route on the charge left")
    boat.guided = True
    plan = finish(ros, plans)

    assert set(plan.visited) == {"north", "east"}
    assert boat.nearest(*SITES["north"]) < 4.5
    assert boat.nearest(*SITES["east"]) < 4.5
    assert math.dist((boat.x, boat.y), LAUNCH_POINT) < 4.5

"""A trial of launch/mavros.launch.xml, through a relay with the topics, types and QoS of MAVROS 2.12."""

import math
import signal
import time

from builtin_interfaces.msg import Time
from geographic_msgs.msg import GeoPoseStamped
from geometry_msgs.msg import PoseStamped
from harness import BEST_EFFORT, LATCHED, RELIABLE
from launchfile import Launch
from mavros_msgs.msg import GlobalPositionTarget, State
from orienteer_msgs.msg import Plan
from pymavlink import mavutil
from pymavlink.dialects.v20 import ardupilotmega as mavlink
from rosgraph_msgs.msg import Clock
from sensor_msgs.msg import BatteryState, NavSatFix, NavSatStatus
from standin import pose
from std_msgs.msg import Header
from trial import Trial

STREAMS = {"GLOBAL_POSITION_INT": 5, "LOCAL_POSITION_NED": 5, "GPS_RAW_INT": 1, "BATTERY_STATUS": 1}


class Relayed(Trial):
    radius = 4

    def __init__(self, folder, rover, ros):
        super().__init__(folder, rover)
        self.ros, self.node, self.heard, self.fix_status = ros, None, -math.inf, NavSatStatus.STATUS_NO_FIX
        self.streams = STREAMS | {"POSITION_TARGET_GLOBAL_INT": 2}
        self.mav = mavlink.MAVLink(self, srcSystem=1, srcComponent=191)
        self.topics = {
            name: ros.publisher(kind, name if name == "/clock" else f"/mavros/{name}", qos, matched=False)
            for name, kind, qos in [
                ("/clock", Clock, RELIABLE),
                ("state", State, LATCHED),
                ("local_position/pose", PoseStamped, BEST_EFFORT),
                ("global_position/global", NavSatFix, BEST_EFFORT),
                ("battery", BatteryState, BEST_EFFORT),
                ("setpoint_raw/target_global", GlobalPositionTarget, BEST_EFFORT),
            ]
        }
        ros.node.create_subscription(GeoPoseStamped, "/mavros/setpoint_position/global", self.forward, BEST_EFFORT)
        self.local_setpoints = ros.listen(PoseStamped, "/mavros/setpoint_position/local", BEST_EFFORT)
        self.plans = ros.listen(Plan, "plan")

    def start(self, **parameters):
        self.plans.clear()
        launch = Launch("mavros.launch.xml", sites_file=self.sites_file)
        self.node = launch.start(self.ros, use_sim_time=True, deadline=0.05, land=[self.land_file], **parameters)[
            "orienteer"
        ]

    def kill(self):
        self.node.stop(signal.SIGKILL)

    @property
    def log(self):
        return self.node.log

    def finished(self):
        return "the mission is finished" in self.log

    def write(self, data):
        self.rover.receive(bytes(data))

    def forward(self, setpoint):
        at = setpoint.pose.position
        position = int(at.latitude * 1e7), int(at.longitude * 1e7), at.altitude
        self.mav.set_position_target_global_int_send(0, 1, 1, mavlink.MAV_FRAME_GLOBAL_INT, 504, *position, *[0] * 8)

    def header(self, frame=""):
        now = self.rover.date + self.rover.time
        return Header(stamp=Time(sec=int(now), nanosec=int(now % 1 * 1e9)), frame_id=frame)

    def turn(self):
        end = time.monotonic() + self.rover.STEP / self.speedup
        while (left := end - time.monotonic()) > 0:
            self.ros.executor.spin_once(timeout_sec=left)
        packets = self.rover.step()
        self.topics["/clock"].publish(Clock(clock=self.header().stamp))
        for m in self.mav.parse_buffer(b"".join(packets)) or []:
            self.publish(m)
        if 5 < self.rover.time - self.heard < math.inf:
            self.heard = -math.inf
            self.topics["state"].publish(State(header=self.header()))

    def publish(self, m):
        match m.get_type():
            case "HEARTBEAT":
                if self.heard == -math.inf:
                    for name, rate in self.streams.items():
                        request = mavlink.MAV_CMD_SET_MESSAGE_INTERVAL, 0, getattr(mavlink, f"MAVLINK_MSG_ID_{name}")
                        self.mav.command_long_send(1, 1, *request, 1e6 / rate, 0, 0, 0, 0, 0)
                self.heard = self.rover.time
                flags = {"armed": bool(m.base_mode & 128), "guided": bool(m.base_mode & 8)}
                mode = mavutil.mode_mapping_rover[m.custom_mode]
                self.topics["state"].publish(State(header=self.header(), connected=True, mode=mode, **flags))
            case "GPS_RAW_INT":
                self.fix_status = NavSatStatus.STATUS_FIX if m.fix_type > 2 else NavSatStatus.STATUS_NO_FIX
            case "GLOBAL_POSITION_INT":
                fix = NavSatFix(header=self.header("base_link"), latitude=m.lat / 1e7, longitude=m.lon / 1e7)
                fix.status.status = self.fix_status
                self.topics["global_position/global"].publish(fix)
            case "LOCAL_POSITION_NED":
                self.topics["local_position/pose"].publish(PoseStamped(header=self.header("map"), pose=pose(m.y, m.x)))
            case "POSITION_TARGET_GLOBAL_INT":
                target = GlobalPositionTarget(header=self.header(), latitude=m.lat_int / 1e7, longitude=m.lon_int / 1e7)
                self.topics["setpoint_raw/target_global"].publish(target)
            case "BATTERY_STATUS":
                battery = BatteryState(header=self.header(), present=True, location=f"id{m.id}", charge=math.nan)
                battery.voltage, battery.current = m.voltages[0] / 1000, -m.current_battery / 100
                battery.percentage = m.battery_remaining / 100
                self.topics["battery"].publish(battery)

    def close(self):
        assert not self.local_setpoints

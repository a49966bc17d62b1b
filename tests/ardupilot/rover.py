"""A stand-in for ArduPilot Rover 4.6 with a BlueBoat's factory parameters. It speaks MAVLink through pymavlink.

It has the habits that a planner can trip over. Targets are not acknowledged, and are dropped outside GUIDED. Each one
restarts navigation. On arrival the echo is where it has stopped. It stops short of its fence without a word. It sends
only what it is asked for, and a reboot forgets that, the arming, the energy used and the origin of its local frame.
"""

import math
import time

from hull import Hull, degrees, metres
from pymavlink.dialects.v20 import ardupilotmega as mavlink
from shapely import Point, Polygon
from storage import FENCE, Storage

MANUAL, HOLD, AUTO, RTL, GUIDED = 0, 4, 10, 11, 15
VOLTS = 15.0
FACTORY = {
    **{"WP_SPEED": 1, "CRUISE_SPEED": 1, "WP_RADIUS": 1, "TURN_RADIUS": 0.1, "LOIT_RADIUS": 1, "GUID_OPTIONS": 0},
    **{"BATT_MONITOR": 4, "BATT_CAPACITY": 0, "BATT_FS_LOW_ACT": 0, "BATT_FS_CRT_ACT": 0, "OA_TYPE": 0},
    **{"FS_ACTION": 4, "FS_GCS_ENABLE": 2, "FS_THR_ENABLE": 0, "FS_EKF_ACTION": 0},
    **{"FENCE_ENABLE": 0, "FENCE_TYPE": 6, "FENCE_RADIUS": 300, "FENCE_MARGIN": 2, "FENCE_OPTIONS": 0},
}


def scaled(point):
    return tuple(round(angle * 1e7) for angle in degrees(*point))


class Rover:
    STEP = 0.2

    def __init__(self, at=(0.0, 0.0), system=1, propulsion=20, **parameters):
        self.system, self.parameters = system, FACTORY | parameters
        self.hull = Hull(at, self.parameters["WP_SPEED"], propulsion, hotel=12)
        self.written = []
        self.mav = mavlink.MAVLink(self, srcSystem=system, srcComponent=1)
        self.mav.robust_parsing = True
        self.storage = Storage(self.mav)
        self.time, self.date = 0.0, time.time()
        self.keep_out, self.shore_heard, self.shore_link = None, 0.0, True
        self.targets, self.orders, self.texts, self.chunks = [], [], [], {}
        self.boot(silent_for=0)
        self.booted = self.lost_until = -60.0

    def boot(self, silent_for=10):
        self.booted, self.lost_until = self.time + silent_for, self.time + silent_for + 8
        self.armed, self.mode, self.target = False, MANUAL, None
        self.intervals, self.due = {mavlink.MAVLINK_MSG_ID_HEARTBEAT: 1.0}, {}
        self.used_at_boot, self.local_origin, self.home = self.hull.used, self.hull.at, self.hull.at

    def write(self, data):
        self.written.append(bytes(data))

    def switch(self, mode, armed=True):
        """What an operator does."""
        if armed and not self.armed:
            self.home = self.hull.at
        if (mode, armed) != (self.mode, self.armed):
            self.mode, self.armed, self.target = mode, armed, self.hull.at if mode == GUIDED else None

    def fence_off(self, corners):
        self.keep_out = Polygon(corners)
        command = mavlink.MAV_CMD_NAV_FENCE_POLYGON_VERTEX_EXCLUSION
        self.storage.items[FENCE] = [[0, command, len(corners), 0, 0, 0, *scaled(c), 0] for c in corners]
        self.parameters["FENCE_ENABLE"] = 1

    def step(self):
        """Lets time pass, and gives the packets that have been sent."""
        self.time += self.STEP
        if self.shore_link:
            self.shore_heard = self.time
        elif self.time - self.shore_heard > 10 and self.mode == GUIDED and self.parameters["FS_GCS_ENABLE"]:
            self.mode = RTL
        self.navigate()
        for message, interval in self.intervals.items():
            if self.time >= max(self.booted, self.due.get(message, 0)):
                self.due[message] = self.time + interval - self.STEP / 2
                self.report(message)
        packets, self.written = self.written, []
        return packets

    def navigate(self):
        hull, target = self.hull, {GUIDED: self.target, RTL: self.home}.get(self.mode) if self.armed else None
        if target and self.mode == GUIDED and math.dist(hull.at, target) < 0.7 * self.parameters["WP_RADIUS"]:
            self.target = target = hull.at
        if target and self.parameters["FENCE_ENABLE"]:
            length = max(math.dist(hull.at, target), 1)
            ahead = tuple(a + (t - a) / length for a, t in zip(hull.at, target, strict=True))
            if self.to_fence(ahead) < min(self.parameters["FENCE_MARGIN"], self.to_fence(hull.at)):
                target = hull.at
        hull.drive(self.STEP, target, self.parameters["WP_SPEED"])

    def to_fence(self, at):
        inside = self.parameters["FENCE_RADIUS"] - math.dist(at, self.home)
        return min(inside, self.keep_out.distance(Point(at))) if self.keep_out else inside

    def report(self, message):
        mav, hull, located = self.mav, self.hull, self.time >= self.lost_until
        uptime, position = round(1000 * (self.time - self.booted)), scaled(hull.at) if located else (0, 0)
        match message:
            case mavlink.MAVLINK_MSG_ID_HEARTBEAT:
                flags = 1 | 128 * self.armed | 8 * (self.mode in (AUTO, RTL, GUIDED))
                mav.heartbeat_send(mavlink.MAV_TYPE_SURFACE_BOAT, 3, flags, self.mode, mavlink.MAV_STATE_ACTIVE)
                self.storage.request()
            case mavlink.MAVLINK_MSG_ID_GLOBAL_POSITION_INT:
                mav.global_position_int_send(uptime, *position, 0, 0, 0, 0, 0, 0)
            case mavlink.MAVLINK_MSG_ID_LOCAL_POSITION_NED if located:
                # Its own frame is on a sphere.
                (lat, lon), (lat0, lon0) = degrees(*hull.at), degrees(*self.local_origin)
                east = 111318.85 * (lon - lon0) * math.cos(math.radians((lat + lat0) / 2))
                mav.local_position_ned_send(uptime, 111318.85 * (lat - lat0), east, 0, 0, 0, 0)
            case mavlink.MAVLINK_MSG_ID_GPS_RAW_INT:
                mav.gps_raw_int_send(1000 * uptime, 3 if located else 1, *position, 0, 100, 100, 0, 0, 10)
            case mavlink.MAVLINK_MSG_ID_SYSTEM_TIME:
                mav.system_time_send(round(1e6 * (self.date + self.time)) if located else 0, uptime)
            case mavlink.MAVLINK_MSG_ID_POSITION_TARGET_GLOBAL_INT if self.mode == GUIDED and self.target:
                mav.position_target_global_int_send(uptime, 0, 65016, *scaled(self.target), *[0] * 9)
            case mavlink.MAVLINK_MSG_ID_HOME_POSITION if located:
                mav.home_position_send(*scaled(self.home), 0, 0, 0, 0, [1, 0, 0, 0], 0, 0, 0)
            case mavlink.MAVLINK_MSG_ID_BATTERY_STATUS:
                used, capacity = hull.used - self.used_at_boot, self.parameters["BATT_CAPACITY"]
                percent = math.floor(100 - 1e5 * used / VOLTS / capacity) if capacity else -1
                cells, amps = [round(1000 * VOLTS)] + [65535] * 9, round(100 * hull.watts / VOLTS)
                mav.battery_status_send(0, 0, 0, 32767, cells, amps, int(1000 * used / VOLTS), int(36 * used), percent)

    def receive(self, data):
        if self.time < self.booted:
            return
        for m in self.mav.parse_buffer(data) or []:
            if m.get_type() != "BAD_DATA" and getattr(m, "target_system", 0) in (0, self.system):
                self.hear(m)

    def hear(self, m):
        match m.get_type():
            case "HEARTBEAT" if m.get_srcSystem() == 255:
                self.shore_heard = self.time
            case "SET_POSITION_TARGET_GLOBAL_INT":
                assert m.coordinate_frame in (0, 3, 5, 6, 10, 11)
                assert not m.type_mask & 3
                self.targets.append((self.time, metres(m.lat_int / 1e7, m.lon_int / 1e7)))
                if self.mode == GUIDED:
                    self.target = self.targets[-1][1]
                    if self.parameters["GUID_OPTIONS"] & 64:
                        self.hull.velocity = (0.0, 0.0)
            case "COMMAND_LONG":
                self.obey(m)
            case "PARAM_REQUEST_READ" if m.param_id in self.parameters:
                self.mav.param_value_send(m.param_id.encode(), self.parameters[m.param_id], 9, 1000, 65535)
            case "STATUSTEXT" if m.get_srcSystem() == self.system:  # A ground station shows no other's.
                text = self.chunks.pop(m.id, "") * (m.chunk_seq > 0) + m.text
                if m.id and len(m.text) == 50:
                    self.chunks[m.id] = text
                else:
                    self.texts.append(text)
            case name if name.startswith("MISSION_"):
                self.storage.hear(m)

    def obey(self, m):
        match m.command:
            case mavlink.MAV_CMD_SET_MESSAGE_INTERVAL:
                self.intervals[int(m.param1)] = m.param2 / 1e6
            case mavlink.MAV_CMD_REQUEST_MESSAGE:
                self.report(int(m.param1))
            case mavlink.MAV_CMD_DO_SET_MODE:
                self.orders.append("mode")
                self.switch(int(m.param2), self.armed)
            case mavlink.MAV_CMD_COMPONENT_ARM_DISARM:
                self.orders.append("arm")
                self.switch(self.mode, m.param1 == 1 and self.time >= self.lost_until)
        self.mav.command_ack_send(m.command, mavlink.MAV_RESULT_ACCEPTED)

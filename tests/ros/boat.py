"""A boat that keeps its own true accounts. It shares no code, and no power curve, with the planner.

Places and velocities are complex numbers: metres east, plus 1j times metres north.
"""

import cmath
import math
import random
from collections.abc import Callable
from dataclasses import dataclass, field

from sensor_msgs.msg import BatteryState

LAG = 1.5  # Seconds that the hull takes to answer the helm.
LONGEST_STEP = 0.25


def unit(z):
    return z / abs(z) if z else 0j


def pack(level, location="id0", amps=math.nan, step=0.01, **fields):
    """Gives a battery message as MAVROS sends it: in whole steps, with no charge or capacity, and -0.01 if unknown."""
    usual = {
        "voltage": 15.0,
        "current": -amps,
        "charge": math.nan,
        "capacity": math.nan,
        "design_capacity": math.nan,
        "percentage": -0.01 if level is None else max(0, math.floor(level / step + 1e-9)) * step,
        "power_supply_status": BatteryState.POWER_SUPPLY_STATUS_DISCHARGING,
        "present": True,
        "location": location,
    }
    return BatteryState(**(usual | fields))


def sound_gauge(boat):
    return [pack(boat.level, amps=boat.amps)]


def no_gauge(_):
    return []


@dataclass
class Boat:
    at: complex = 0j
    armed: bool = True

    # The controller holds its speed over the ground, as ArduPilot does, or through the water.
    control: str = "ground"
    speed: float = 1.5
    top_speed: float = 2.6
    # It cuts the motor this near its goal, and starts it again when it has drifted off.
    arrival_radius: float = 1.5
    # If set, it never lies still, but circles its goal at this distance.
    swing: float = 0.0

    capacity: float = 53.2
    hotel_power: float = 12.0
    propulsion_power: float = 70.0
    gauge: Callable = sound_gauge

    # The water's velocity, given the boat; and whether a place is behind a boom or a fence.
    current: Callable = lambda _: 0j
    barred: Callable = lambda _: False

    # The errors of the position that it reports.
    jitter: float = 0.2
    wander: float = 0.4
    offset: complex = 0j
    seed: int = 1

    seconds: float = 0.0
    used: float = 0.0
    travelled: float = 0.0
    watts: float = 0.0
    track: list = field(default_factory=list)

    def __post_init__(self):
        self._rng = random.Random(self.seed)
        self._through_water = self._wandered = 0j
        self._stopped_for = None
        self.track.append((self.seconds, self.at))

    @property
    def level(self):
        return 1 - self.used / self.capacity

    @property
    def amps(self):
        return self.watts / 15.0

    @property
    def flat(self):
        return self.used >= self.capacity

    def reported(self):
        return self.at + self.offset + self._wandered + self._noise(self.jitter)

    def advance(self, goal, seconds):
        """Steers at a goal, which is in the frame that the boat reports. Until it is armed, it lies at its mooring."""
        count = math.ceil(seconds / LONGEST_STEP)
        before = self.used
        for _ in range(count):
            self._step(goal, seconds / count)
        self.watts = (self.used - before) * 3600 / seconds

    def nearest(self, place):
        return min(abs(at - place) for _, at in self.track)

    def longest_stay(self, place, radius):
        longest, since = 0.0, None
        for seconds, at in self.track:
            if abs(at - place) > radius:
                since = None
            elif since is None:
                since = seconds
            else:
                longest = max(longest, seconds - since)
        return longest

    def _noise(self, deviation):
        return complex(self._rng.gauss(0, deviation), self._rng.gauss(0, deviation))

    def _step(self, goal, dt):
        memory = math.exp(-dt / 60)
        self._wandered = self._wandered * memory + self._noise(self.wander * math.sqrt(1 - memory**2))
        if self.armed and goal is not None:
            water = self.current(self)
            wanted = 0j if self.flat else self._helm(goal, water)
            self._through_water += (wanted - self._through_water) * (1 - math.exp(-dt / LAG))
            move = (self._through_water + water) * dt
            if not self.barred(self.at + move):
                self.at += move
                self.travelled += abs(move)
        else:
            self._through_water = 0j
        effort = abs(self._through_water) / self.speed
        self.used += (self.hotel_power + self.propulsion_power * (0.1 * effort + 0.9 * effort**3.1)) * dt / 3600
        self.seconds += dt
        self.track.append((self.seconds, self.at))

    def _helm(self, goal, water):
        """Gives the velocity through the water that the controller asks for."""
        way = goal - (self.at + self.offset + self._wandered)
        if self.swing and abs(way) < self.swing + 2:
            along = unit(way) or 1
            return along * complex(0.5 * (abs(way) - self.swing), 0.5) - water
        if abs(way) < self.arrival_radius / 2:
            self._stopped_for = goal
        elif abs(way) > self.arrival_radius:
            self._stopped_for = None
        if self._stopped_for == goal:
            return 0j
        pace = min(self.speed, 0.2 + abs(way) / 3)
        if self.control == "ground" or pace < self.speed:
            wanted = pace * unit(way) - water
            return unit(wanted) * min(abs(wanted), self.top_speed if self.control == "ground" else self.speed)
        across = (water / unit(way)).imag
        return self.speed * unit(way) * cmath.exp(-1j * math.asin(max(-1, min(1, across / self.speed))))

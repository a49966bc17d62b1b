"""The truth of the stand-in's world: where the boat is, and what it draws."""

import math

from pyproj import Geod

ORIGIN = (38.95, -76.40)
WGS84 = Geod(ellps="WGS84")


def degrees(x, y):
    """The latitude and longitude of a point that lies x metres east and y north of the origin."""
    longitude, latitude, _ = WGS84.fwd(*ORIGIN[::-1], math.degrees(math.atan2(x, y)), math.hypot(x, y))
    return latitude, longitude


def metres(latitude, longitude):
    bearing, _, distance = WGS84.inv(*ORIGIN[::-1], longitude, latitude)
    return distance * math.sin(math.radians(bearing)), distance * math.cos(math.radians(bearing))


class Hull:
    """A boat whose controller holds its speed over the ground, so that a tide changes its power and not its time."""

    ACCELERATION = 0.7
    # It stops and turns on the spot, at this rate, for a target that is more than this far off its heading.
    PIVOT_RATE, PIVOT_ANGLE = math.radians(15), math.radians(45)

    def __init__(self, at, speed, propulsion, hotel):
        self.at, self.velocity, self.tide = at, (0.0, 0.0), (0.0, 0.0)
        self.speed, self.propulsion, self.hotel = speed, propulsion, hotel
        self.watts, self.used = hotel, 0.0
        self.heading, self.pivoting = 0.0, False
        self.track = [at]

    def drive(self, seconds, target, speed):
        """Steers for a target, slowing as it nears. With none, it drifts."""
        wanted = self.tide
        if target:
            distance = max(math.dist(self.at, target), 1e-9)
            speed = min(speed, math.sqrt(self.ACCELERATION * distance), distance / seconds / 2)
            if distance > 1 and self.pivot(seconds, math.atan2(target[1] - self.at[1], target[0] - self.at[0])):
                speed = 0
            wanted = tuple(speed * (t - a) / distance for t, a in zip(target, self.at, strict=True))
        share = min(1, self.ACCELERATION * seconds / max(math.dist(wanted, self.velocity), 1e-9))
        self.velocity = tuple(v + share * (w - v) for v, w in zip(self.velocity, wanted, strict=True))
        self.at = tuple(a + seconds * v for a, v in zip(self.at, self.velocity, strict=True))
        through_water = math.dist(self.velocity, self.tide) if target else 0
        self.watts = self.hotel + self.propulsion * (through_water / self.speed) ** 3
        self.used += self.watts * seconds / 3600
        self.track.append(self.at)

    def pivot(self, seconds, bearing):
        """Turns towards a bearing, and says whether it has to stand still for that."""
        error = math.remainder(bearing - self.heading, math.tau)
        self.pivoting = abs(error) > (self.PIVOT_ANGLE / 9 if self.pivoting else self.PIVOT_ANGLE)
        self.heading += math.copysign(min(abs(error), self.PIVOT_RATE * seconds), error)
        return self.pivoting

    def nearest(self, point):
        return min(math.dist(at, point) for at in self.track)

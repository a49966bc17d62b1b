"""What a trial of either set-up has: a survey, a stand-in, a planner, and the passing of time."""

import json
import math
import re
import time
from pathlib import Path

from hull import degrees
from rover import GUIDED
from shapely import LineString, Polygon

CONFIG = Path(__file__).resolve().parents[2] / "config"
# The island lies between home and "beyond".
ISLAND = [(-25, 60), (25, 60), (25, 100), (-25, 100)]
SITES = {"east": (90, 20), "beyond": (0, 160), "west": (-80, 60)}
TIMEOUT = 180


class Trial:
    """A subclass has `start`, `kill`, `turn`, `log`, `finished` and `radius`, the shipped visit_radius."""

    def __init__(self, folder, rover):
        self.folder, self.rover, self.home = folder, rover, rover.hull.at
        self.sites_file, self.land_file = folder / "sites.csv", folder / "land.geojson"
        ring = [degrees(*corner)[::-1] for corner in [*ISLAND, ISLAND[0]]]
        self.land_file.write_text(json.dumps({"type": "Polygon", "coordinates": [ring]}))
        self.speedup = 40
        self.write_sites(SITES)

    def write_sites(self, sites, stay=0):
        self.sites = dict(sites)
        rows = ["{},{:.9f},{:.9f},{}".format(name, *degrees(*at), stay) for name, at in sites.items()]
        self.sites_file.write_text("\n".join(["id,lat,lon,service_time", *rows]))

    def wait(self, condition, what):
        deadline = time.monotonic() + TIMEOUT
        while not condition():
            assert time.monotonic() < deadline, f"no {what}; the boat is at {self.rover.hull.at}\n{self.log[-4000:]}"
            self.turn()

    def wait_for_log(self, words):
        self.wait(lambda: words in self.log, repr(words))

    def sail(self, seconds):
        end = self.rover.time + seconds
        self.wait(lambda: self.rover.time >= end, "time passing")

    def launch(self):
        self.wait_for_log("the mission is ready")
        self.rover.switch(GUIDED)

    def sail_out(self, distance):
        self.wait(lambda: math.dist(self.rover.hull.at, self.home) > distance, "departure")

    def finish(self):
        """Waits for the end, and judges the mission by the truth alone."""
        self.wait(self.finished, "end of the mission")
        self.sail(10)
        hull = self.rover.hull
        assert {name: hull.nearest(at) <= self.radius for name, at in self.sites.items()} == dict.fromkeys(
            self.sites, True
        )
        assert LineString(hull.track).distance(Polygon(ISLAND)) > 8
        assert math.dist(hull.at, self.home) <= self.radius
        assert not re.search(r"as blocked|home_blocked", self.log)

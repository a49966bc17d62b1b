"""`orienteer run` maps what the autopilot's sounder reads, or what a payload sends."""

import csv
import json
import math
import subprocess

import pytest
from hull import degrees, metres
from pymavlink.dialects.v20 import ardupilotmega as mavlink
from trial import CONFIG


def depth(x, y):
    return 6 + x / 40 + 2 * math.sin(y / 60)


class Instruments:
    """The autopilot's sounder once it is asked for, a forward one, and a payload that is a component of its own."""

    def __init__(self, rover):
        self.rover, self.written = rover, []
        self.autopilot, self.payload = mavlink.MAVLink(self, 1, 1), mavlink.MAVLink(self, 1, 25)

    def write(self, data):
        self.written.append(bytes(data))

    def receive(self, _):
        pass

    def step(self):
        self.written, value = [], depth(*self.rover.hull.at)
        if mavlink.MAVLINK_MSG_ID_DISTANCE_SENSOR in self.rover.intervals:
            for centimetres, facing in [(round(100 * value), mavlink.MAV_SENSOR_ROTATION_PITCH_270), (4000, 0)]:
                self.autopilot.distance_sensor_send(0, 30, 5000, centimetres, 1, 0, facing, 0)
        self.payload.named_value_float_send(0, b"chl", 10 * value)
        self.payload.named_value_float_send(0, b"temp", 99)
        return self.written


@pytest.mark.parametrize(("name", "scale"), [("depth", 1), ("chl", 10)])
def test_an_area_is_mapped(direct, name, scale):
    area, recording, exported = (direct.folder / file for file in ("area.geojson", "day.jsonl", "map.csv"))
    ring = [degrees(*corner)[::-1] for corner in [(-80, -20), (80, -20), (80, -140), (-80, -140)]]
    area.write_text(json.dumps({"type": "Polygon", "coordinates": [ring]}))
    direct.sites, direct.bystanders = {}, [Instruments(direct.rover)]
    flags = f"--spacing 20 --correlation-length 40 --budget 500m --deadline 50ms --sensor-value {name}".split()
    direct.spawn("run", "--area", area, "--config", CONFIG / "blueboat.yaml", "--record-file", recording, *flags)
    direct.launch()
    direct.finish()

    subprocess.run(["orienteer", "report", recording, "-o", exported], check=True)
    with exported.open() as file:
        rows = list(csv.DictReader(file))
    errors = [float(row["mean"]) / scale - depth(*metres(float(row["lat"]), float(row["lon"]))) for row in rows]
    assert len(errors) == 8 * 6
    assert math.hypot(*errors) / math.sqrt(len(errors)) < 0.4

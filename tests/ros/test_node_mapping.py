"""A boat with a simulated sensor maps a hidden plume through the real node."""

import json
import math
import random
import signal

import numpy as np
import pytest
from boat import Boat
from flotilla import Flotilla
from geometry_msgs.msg import Point, TransformStamped, Vector3, Vector3Stamped
from harness import LATCHED, RELIABLE
from orienteer_msgs.msg import Measurement
from sensor_msgs.msg import PointCloud2, Range, Temperature
from std_msgs.msg import Int16
from survey import Planner, header, pose, site
from tf2_msgs.msg import TFMessage
from voyage import Voyage

SOURCE = 110 + 260j


def plume(at):
    return 1 + 8 * np.exp(-(((at - SOURCE).real / 130) ** 2) - ((at - SOURCE).imag / 90) ** 2)


def points(cloud):
    """Reads a cloud by its own description."""
    assert {field.datatype for field in cloud.fields} == {7}
    assert not cloud.is_bigendian
    layout = {"names": [f.name for f in cloud.fields], "offsets": [f.offset for f in cloud.fields]}
    kind = np.dtype(layout | {"formats": ["<f4"] * len(cloud.fields), "itemsize": cloud.point_step})
    return np.frombuffer(cloud.data, kind, cloud.width * cloud.height)


def area(folder):
    ring = [[-250, 20], [250, 20], [250, 420], [-250, 420]]
    (folder / "area.json").write_text(json.dumps({"type": "Polygon", "coordinates": [ring]}))
    return {"area": folder / "area.json", "spacing": 25.0, "correlation_length": 60.0}


class Mapper(Voyage):
    """Its sensor is noisy, and now and then gives a spike or NaN."""

    def __init__(self, ros, topic, **settings):
        self.random, self.topic = random.Random(1), topic
        self.clouds = ros.listen(PointCloud2, "field")
        self.sensor = ros.publisher(Temperature if topic == "sensor" else Measurement, topic, matched=False)
        boat = Boat(current=lambda _: 0.15 - 0.1j)
        super().__init__(ros, boat, [], step=2.0, max_current=0.3, iterations=1000, **area(ros.folder), **settings)

    def connect(self):
        super().connect()
        self.ros.wait(self.sensor.get_subscription_count, "a subscriber to the sensor")

    def report(self):
        super().report()
        at, chance = self.boat.reported(), self.random.random()
        value = math.nan if chance < 0.01 else 500.0 if chance < 0.02 else self.random.gauss(plume(self.boat.at), 0.1)
        if self.topic == "sensor":
            self.sensor.publish(Temperature(header=header("sonde", self.now), temperature=value))
        else:
            self.sensor.publish(Measurement(header=header(), position=Point(x=at.real, y=at.imag), value=value))

    def samples(self):
        return int({value.key: value.value for value in self.diagnostic("field").values}["samples"])

    def check_map(self):
        self.sail_for(10)
        cells = points(self.clouds[-1])
        places = cells["x"] + 1j * cells["y"]
        assert len(cells) == 20 * 16
        assert np.std(cells["mean"] - plume(places)) < 0.2 * np.std(plume(places))
        assert abs(places[np.argmax(cells["mean"])] - SOURCE) < 50
        assert np.mean(cells["variance_left"]) < 0.2
        assert np.all(cells["deviation"] > 0)


def test_a_boat_maps_a_hidden_plume_and_comes_home(ros):
    voyage = Mapper(ros, "measurements").launch().come_home(at_least=40)
    voyage.check_map()
    assert any("the value is NaN" in text for _, text in voyage.warnings())


def test_a_sensor_topic_is_mapped_and_its_measurements_survive_a_crash(ros):
    voyage = Mapper(ros, "sensor", sensor_type="sensor_msgs/msg/Temperature", state_file=ros.folder / "state")
    before = voyage.launch().sail_for(900).samples()
    assert before > 80
    voyage.planner.process.stop(signal.SIGKILL)
    voyage.planner.start()
    voyage.connect()
    assert voyage.launch().sail_for(4).samples() >= before - 1
    voyage.come_home(at_least=40).check_map()


def idle(ros, **settings):
    """Gives a node whose boat lies at the origin, and a function that waits for the mean there to be a value."""
    clouds = ros.listen(PointCloud2, "field")
    planner = Planner(ros, budget=500, **area(ros.folder), sample_at="sites", **settings)
    planner.keep_sending("pose", lambda: pose(0, 0))
    planner.plan(lambda plan: plan.route)
    return planner, lambda value: ros.wait(lambda: clouds and abs(points(clouds[-1])["mean"][0] - value) < 1e-3)


@pytest.mark.parametrize(
    ("settings", "messages"),
    [
        ({"sensor_type": "std_msgs/Int16"}, [Int16(data=-7)]),
        (
            {"sensor_type": "geometry_msgs/msg/Vector3Stamped", "sensor_value": "vector.z"},
            [Vector3Stamped(vector=Vector3(x=1.0, z=-7.0))],
        ),
        ({"sensor_type": "sensor_msgs/msg/Range"}, [Range(range=r, max_range=30.0) for r in (99.0, 99.0, 7.0)]),
    ],
    ids=["no header", "a nested field", "a range"],
)
def test_any_scalar_serves_as_the_sensor(ros, settings, messages):
    planner, wait_for_mean = idle(ros, **settings)
    for message in messages:
        planner.keep_sending("sensor", lambda message=message: message)
    wait_for_mean(7 if isinstance(messages[0], Range) else -7)


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"sensor_type": "geometry_msgs/msg/Vector3Stamped"}, '"vector.x" "vector.y" "vector.z"'),
        ({"sensor_type": "sonde_msgs/msg/Ctd"}, "is the package sonde_msgs installed"),
        ({"sensor_type": "../x/msg/Y"}, "is not the name of a message"),
        ({"sensor_value": "depth"}, "sensor_value needs it"),
    ],
)
def test_a_sensor_that_cannot_be_read_stops_the_node_with_the_cause(ros, settings, words):
    node = ros.start("orienteer_node", correlation_length=50, **settings)
    assert node.exit_status() == 1
    assert words in node.log


def test_a_measurement_waits_for_its_transform(ros):
    planner, wait_for_mean = idle(ros)
    measurements = planner.send("measurements", Measurement(header=header("buoy"), value=3.0), RELIABLE)
    measurements.wait_for_all_acked()
    buoy = TransformStamped(header=header(), child_frame_id="buoy")
    buoy.transform.translation.y = 100.0
    planner.send("/tf_static", TFMessage(transforms=[buoy]), LATCHED)
    wait_for_mean(3)


def test_two_boats_tell_each_other_their_samples(ros):
    sites = [site(f"s{i}", 40 * (i % 12) - 220, 40 * (i // 12) + 40) for i in range(120)]
    fleet = Flotilla(ros, sites, names=("tern", "skua"), correlation_length=60.0)
    sensor, clouds = ros.publisher(Measurement, "/tern/measurements"), ros.listen(PointCloud2, "/skua/field")
    tern, skua = fleet.members
    for _ in range(150):
        fleet.step()
        sensor.publish(Measurement(position=Point(x=tern.boat.at.real, y=tern.boat.at.imag), value=5.0))
    assert np.allclose(points(clouds[-1])["mean"], 5)
    assert abs(tern.boat.at - skua.boat.at) > 100
    fleet.finish()

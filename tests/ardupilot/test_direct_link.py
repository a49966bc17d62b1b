"""`orienteer run` on links and among systems as they come."""

import hashlib
import math
import os
import random
import shutil
import signal
import subprocess

import pytest
from pymavlink.dialects.v20 import ardupilotmega as mavlink
from rover import GUIDED, HOLD, MANUAL, Rover
from shapely import LineString, Polygon
from trial import CONFIG, SITES
from wire import Serial, Tcp, Udp


def rewire(direct, wire):
    direct.wire.close()
    direct.wire = wire


def test_it_rides_out_heavy_loss_and_a_dead_minute(direct):
    direct.loss, direct.speedup = 0.3, 15
    direct.start()
    direct.launch()
    direct.sail_out(70)
    direct.loss = 1
    direct.sail(60)
    direct.loss = 0.3
    direct.finish()
    assert "the link to the autopilot is lost" in direct.log


@pytest.mark.parametrize("kind", ["udpout", "tcp", "serial"])
def test_each_kind_of_link_carries_a_mission_and_is_opened_again(direct, kind):
    rewire(direct, {"udpout": lambda: Udp(listens=True), "tcp": Tcp, "serial": lambda: Serial(direct.folder)}[kind]())
    direct.write_sites({"east": (70, 0)})
    direct.start()
    direct.launch()
    direct.sail_out(20)
    if kind != "udpout":
        direct.wire.unplug()
    direct.finish()


class Noise:
    """Bytes of any kind: random, false starts, and well-formed messages of other systems with wild contents."""

    def __init__(self):
        self.random, self.written = random.Random(2), []

    def write(self, data):
        self.written.append(bytes(data))

    def receive(self, _):
        pass

    def step(self):
        draw = self.random
        self.written = [draw.randbytes(draw.randrange(1, 200)), b"\xfd\xff\x00\x00"]
        for system, component, vehicle, autopilot in [(255, 190, 6, 8), (1, 100, 30, 8), (2, 1, 2, 3), (3, 1, 11, 12)]:
            mav = mavlink.MAVLink(self, system, component)
            mav.heartbeat_send(vehicle, autopilot, 129, GUIDED, 4)
            mav.global_position_int_send(*(draw.randrange(2**30) for _ in range(5)), 0, 0, 0, 0)
        return self.written


@pytest.mark.parametrize("wire", [Udp, Tcp])
def test_it_keeps_to_one_boat_among_other_systems_and_any_bytes(direct, wire):
    rewire(direct, wire())
    direct.rover = Rover(system=7)
    other = Rover(at=(300.0, 300.0), system=9)
    other.switch(GUIDED)
    direct.bystanders = [Noise(), other]
    direct.write_sites({"east": (70, 0)})
    direct.start()
    direct.launch()
    direct.finish()
    assert not other.targets
    assert "other vehicles than system 7: [9]; --system chooses one" in direct.log


class Deranged(Noise):
    """Every kind of message in the boat's own name, with a good checksum and any contents."""

    def step(self):
        frames = []
        for kind in self.random.sample(sorted(mavlink.mavlink_map), 60):
            extremes = bytes(self.random.choices([0, 0, 0xFF, 0x7F, 0x80], k=255))
            payload = self.random.choice([self.random.randbytes(255), extremes])[: self.random.randrange(256)]
            body = bytes([len(payload), 0, 0, 0, 1, 1]) + kind.to_bytes(3, "little") + payload
            checksum = mavlink.x25crc(body + bytes([mavlink.mavlink_map[kind].crc_extra])).crc
            frames.append(b"\xfd" + body + checksum.to_bytes(2, "little"))
        return [b"".join(frames)]


def test_it_survives_any_contents_and_comes_home_once_they_stop(direct):
    direct.write_sites({"east": (150, 0)})
    direct.start()
    direct.launch()
    direct.sail_out(40)
    direct.bystanders = [Deranged()]
    direct.sail(100)
    direct.bystanders = []
    direct.sail(20)
    direct.wait(lambda: direct.finished() and math.dist(direct.rover.hull.at, direct.home) < 5, "return")


def test_it_sails_with_an_autopilot_that_gives_neither_parameters_nor_fence(direct):
    rover, hear = direct.rover, direct.rover.hear
    rover.hear = lambda m: m.get_type().startswith(("PARAM", "MISSION")) or hear(m)
    direct.write_sites({"east": (40, 0)})
    direct.start()
    direct.launch()
    direct.finish()
    assert "gives no parameters" in direct.log
    assert "the fence cannot be read" in direct.log


def test_with_two_boats_it_arms_only_the_one_that_is_named(direct):
    other = Rover(system=2)
    direct.bystanders = [other]
    direct.start("--arm")
    assert direct.exit_status() == 1
    direct.start("--arm", "--system", 2)
    direct.wait(lambda: other.targets, "target")
    assert not direct.rover.orders + direct.rover.targets


def test_it_arms_when_asked_and_again_after_a_reboot_but_never_against_the_operator(direct):
    rover = direct.rover
    direct.start("--arm", "--rearm")
    direct.sail_out(30)
    rover.boot()
    direct.sail_out(70)
    assert "the autopilot has rebooted" in direct.log

    rover.orders.clear()
    rover.switch(HOLD)
    direct.sail(20)
    rover.boot()
    direct.wait(lambda: direct.log.count("has rebooted") == 2, "second reboot")
    direct.sail(40)
    rover.switch(MANUAL)
    direct.kill()
    direct.start("--arm", "--rearm")
    direct.wait_for_log("not arming: the operator has the autopilot, in MANUAL")
    assert not rover.orders


def test_a_reboot_after_the_end_does_not_send_the_boat_out_again(direct):
    direct.write_sites({"near": (30, 0)})
    direct.start("--arm", "--rearm")
    direct.finish()
    direct.rover.boot()
    direct.wait_for_log("has rebooted")
    direct.sail(60)
    assert not direct.rover.armed


def test_the_fence_is_part_of_the_chart_even_when_it_is_drawn_under_way(direct):
    rover, boom = direct.rover, [(40, -40), (50, -40), (50, 35), (40, 35)]
    rover.parameters["FENCE_RADIUS"] = 200
    direct.write_sites({"east": (110, 0), "outside": (230, 0)})
    direct.start()
    direct.wait_for_log("the mission is ready")
    rover.fence_off(boom)
    direct.speedup = 5
    direct.launch()
    direct.sail(10)
    direct.speedup = 40
    del direct.sites["outside"]
    direct.finish()
    assert LineString(rover.hull.track).distance(Polygon(boom)) > 8


def test_it_names_each_parameter_that_disagrees_or_is_unsafe_before_the_start(direct):
    direct.rover.parameters |= {"WP_SPEED": 2, "WP_RADIUS": 5, "BATT_CAPACITY": 3300}
    direct.start()
    direct.wait_for_log("the mission is ready")
    for words in [
        "WP_SPEED is 2 m/s, but speed is 1",
        "WP_RADIUS is 5 m",
        "BATT_CAPACITY is 3300",
        "FS_GCS_ENABLE is 2",
    ]:
        assert words in direct.log
        direct.wait(lambda words=words: any(words in text for text in direct.rover.texts), "status text")
    assert "LOIT_RADIUS" not in direct.log


def test_a_changed_file_is_taken_up_and_all_is_told_and_recorded(direct):
    rover, recording = direct.rover, direct.folder / "mission.jsonl"
    direct.write_sites({"east": SITES["east"], "dropped": (90, -200)})
    direct.start("--record-file", recording, "--once")
    direct.launch()
    direct.sail_out(10)
    direct.sites_file.write_text("id,lat,lon\nhalf,38.9")
    direct.wait_for_log("sites_file: refused")
    direct.write_sites({"east": SITES["east"], "new\x1b[2J": (60, -60)})
    assert direct.exit_status() == 0
    direct.sail(1)

    assert rover.hull.nearest((60, -60)) < direct.radius
    assert rover.hull.nearest((90, -200)) > 50
    assert 'Orienteer: visited "east", reward 1' in rover.texts
    assert "Orienteer: the mission is finished" in rover.texts
    assert "Visited     2 sites" in direct.log
    assert "\x1b" not in direct.log + "".join(rover.texts)
    subprocess.run([*direct.program, "report", recording, "-o", direct.folder / "report.html"], check=True, timeout=60)


@pytest.mark.parametrize("milliamp_hours", [0, 800])
def test_a_small_battery_and_a_foul_tide_bring_it_home_early(direct, milliamp_hours):
    rover = direct.rover
    rover.parameters["BATT_CAPACITY"], rover.hull.tide = milliamp_hours, (0.3, 0.0)
    rover.hull.hotel = 0  # while it waits, so that the battery is full at the start
    direct.write_sites({f"s{i}": (60 * i, -30) for i in range(1, 11)})
    direct.start("--budget", "12Wh", "--battery-capacity", "12Wh", "--arm")
    direct.wait(lambda: rover.armed, "arming")
    rover.hull.hotel, direct.home = 12, rover.hull.at
    direct.wait(direct.finished, "end")
    assert 6 < rover.hull.used < 12
    assert math.dist(rover.hull.at, direct.home) < 2 * direct.radius


def test_with_a_key_it_signs_all_and_believes_nothing_else(direct):
    rover, key = direct.rover, direct.folder / "key"
    key.write_text("a pass phrase\n")
    rover.mav.signing.secret_key, rover.mav.signing.sign_outgoing = hashlib.sha256(b"a pass phrase").digest(), True
    rover.mav.signing.timestamp = int((rover.date - 1420070400 + 86400) * 1e5)  # The computer's clock is a day slow.
    unsigned, forged = Rover(at=(500.0, 0.0)), Rover(at=(0.0, 500.0))
    forged.mav.signing.secret_key, forged.mav.signing.sign_outgoing = bytes(32), True
    for impostor in (unsigned, forged):
        impostor.intervals[mavlink.MAVLINK_MSG_ID_GLOBAL_POSITION_INT] = 0.2
    direct.bystanders = [unsigned, forged]
    direct.write_sites({"east": (70, 0)})
    direct.start("--signing-key", key)
    direct.launch()
    direct.finish()
    assert rover.mav.signing.goodsig_count > 0
    assert "not signed" in direct.log
    assert "signed with another key" in direct.log
    assert "jumped" not in direct.log


def test_it_outlives_its_terminal_and_says_what_the_boat_does_when_it_is_stopped(direct):
    direct.start("--arm")
    direct.sail_out(10)
    direct.process.send_signal(signal.SIGHUP)
    direct.sail_out(30)
    assert direct.kill(signal.SIGTERM) == 0
    direct.sail(1)
    assert "loiters there" in direct.rover.texts[-1]


def test_the_arm64_build_sails_a_mission(direct):
    if not shutil.which("qemu-aarch64"):
        pytest.skip("qemu-user is not installed")
    env = dict(os.environ, GOARCH="arm64", CGO_ENABLED="0")
    subprocess.run(["go", "build", "-o", direct.folder, "./cmd/orienteer"], cwd=CONFIG.parent, env=env, check=True)
    direct.program, direct.speedup = ["qemu-aarch64", direct.folder / "orienteer"], 10
    direct.start()
    direct.launch()
    direct.finish()

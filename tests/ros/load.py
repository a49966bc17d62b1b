"""Long runs against the real node. The tests run short ones; docs/reliability.md has the full figures.

python3 tests/ros/load.py soak 10000
python3 tests/ros/load.py kills 100
python3 tests/ros/load.py latency 200
python3 tests/ros/load.py idle 20
python3 tests/ros/load.py mapping 60
"""

import argparse
import json
import math
import os
import random
import signal
import struct
import tempfile
import time
from pathlib import Path

import nav_msgs.msg
import numpy as np
from geometry_msgs.msg import Point, PoseStamped
from harness import BEST_EFFORT, LATCHED, Ros
from orienteer_msgs.msg import Measurement, Plan, SiteArray
from rcl_interfaces.srv import GetParameters
from survey import Planner, header, pose, scattered_sites, site, towards, under_way, xy


def megabytes(process, field):
    for line in Path(f"/proc/{process.popen.pid}/status").read_text().splitlines():
        if line.startswith(f"{field}:"):
            return round(int(line.split()[1]) * 1024 / 1e6, 1)
    raise KeyError(field)


def cpu_seconds(process):
    user, system = Path(f"/proc/{process.popen.pid}/stat").read_text().rpartition(")")[2].split()[11:13]
    return (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")


def resources(planner):
    """What the node holds once it has stopped solving. Resident memory includes the C side."""
    planner.diagnostics.clear()

    def figures():
        for array in planner.diagnostics[-1:]:
            found = {value.key: value.value for status in array.status for value in status.values}
            if found["solving"] == "false":
                return found
        return None

    return {
        "goroutines": int(planner.ros.wait(figures, "an idle solver")["goroutines"]),
        "descriptors": len(os.listdir(f"/proc/{planner.process.popen.pid}/fd")),
        "resident_mb": megabytes(planner.process, "VmRSS"),
    }


def soak(ros, replans):
    """Replaces a site before every solve while the vehicle sails, and checks every path."""
    rng, budget = random.Random(1), 1500 + replans * 0.3
    sites = scattered_sites(25, 2000)
    files = {"state_file": ros.folder / "mission.state", "record_file": ros.folder / "mission.jsonl"}
    planner, vehicle = under_way(ros, sites, budget=budget, deadline=0.001, position_noise=0, **files)
    samples, paths = [], 0
    for part in range(1, 6):
        while (solves := planner.plans[-1].solves) < replans * part / 5:
            new = site(f"new{solves}", rng.uniform(-1000, 1000), rng.uniform(-1000, 1000), rng.randint(1, 9))
            sites[rng.randrange(len(sites))] = new
            planner.send_sites(sites)
            vehicle.step_towards(xy(planner.goals[-1]), step=0.3, pause=0)
            assert planner.plan(lambda plan, solves=solves: plan.solves > solves).feasible
            vehicle.check_paths(budget)
            paths += len(planner.paths)
            del planner.paths[:], planner.plans[:-1], planner.goals[:-1]
        samples.append({"solves": solves, "paths": paths} | resources(planner))
    return samples


class RealTimeVehicle:
    """Heads for the latest goal by the wall clock, and carries on while the node is down."""

    def __init__(self, planner, speed):
        self.planner, self.speed = planner, speed
        self.at = self.goal = (0.0, 0.0)
        self.travelled, self.then = 0.0, time.time()
        planner.keep_sending("pose", self.advance)

    def advance(self):
        now = time.time()
        self.goal = xy(self.planner.goals[-1]) if self.planner.goals else self.goal
        to = towards(self.at, self.goal, self.speed * (now - self.then))
        self.travelled += math.dist(self.at, to)
        self.at, self.then = to, now
        return pose(*self.at, seconds=now)


def kills(ros, count, seed=1):
    """Kills the node at random moments of a voyage, and compares what it last said with what it resumes with."""
    rng, speed = random.Random(seed), 10
    state = ros.folder / "mission.state"
    planner = Planner(ros, budget=20000, speed=speed, max_speed=1000, position_noise=0, state_file=state)
    vehicle = RealTimeVehicle(planner, speed)
    planner.send_sites(scattered_sites(1000, 300, seed))
    planner.plan(lambda plan: plan.route)
    ros.wait(state.exists, "the state file")
    forgotten, untracked, killed = [], [], 0
    while killed < count:
        ros.spin(rng.uniform(0, 1))
        planner.process.stop(signal.SIGKILL)
        killed += 1
        ros.spin(0.05)
        before = planner.plans[-1]
        if rng.random() < 0.25 and killed < count:  # Once more, while it starts.
            planner.start()
            ros.spin(rng.uniform(0, 0.15))
            planner.process.stop(signal.SIGKILL)
            killed += 1
            ros.spin(0.05)

        planner.start()
        words = planner.log("resumed").split()
        forgotten.append(before.spent - float(words[words.index("spent") - 2]))
        after = planner.plan(lambda plan: plan.route)
        assert after.visited[: len(before.visited)] == before.visited
        untracked.append(vehicle.travelled - after.spent)
    return {
        "kills": killed,
        "visits": len(after.visited),
        "most_seconds_forgotten": round(max(forgotten) / speed, 2),
        "metres_sailed": round(vehicle.travelled, 1),
        "metres_not_charged": round(untracked[-1], 1),
    }


def large_survey(ros, **parameters):
    """Starts a node on 10,000 sites. Paths are left as bytes, so that Python's own delays are not measured."""
    node = ros.start("orienteer_node", budget=50000, **parameters)
    paths = []
    ros.node.create_subscription(
        nav_msgs.msg.Path, "path", lambda data: paths.append((time.monotonic(), data)), LATCHED, raw=True
    )
    ros.node.create_subscription(Plan, "plan", lambda _: None, LATCHED, raw=True)
    ros.publisher(SiteArray, "sites", LATCHED).publish(SiteArray(header=header(), sites=scattered_sites(10000, 5000)))
    return node, paths, ros.publisher(PoseStamped, "pose", BEST_EFFORT)


def milliseconds(samples):
    return {f"p{q}": round(float(np.percentile(samples, q)) * 1000, 1) for q in (50, 90, 99, 100)}


def latency(ros, updates, deadline=0.2):
    """Times a rich new site, in place of the last, to the first path that has it. The solver never rests."""
    rng, start = random.Random(1), time.time()
    node, paths, poses = large_survey(ros, deadline=deadline, replan_period=0.01, state_file=ros.folder / "state")
    ros.every(0.02, lambda: poses.publish(pose(1.5 * (time.time() - start), 0, seconds=time.time())))
    publisher = ros.publisher(SiteArray, "site_updates")
    ros.wait(lambda: paths and len(paths[-1][1]) > 10000, "a long path")
    ros.call(GetParameters, "orienteer/get_parameters", names=["budget"])

    to_path, to_reply = [], []
    for number in range(updates):
        ros.spin(rng.uniform(0, deadline / 2))
        x, y = rng.uniform(-2500, 2500), rng.uniform(-2500, 2500)
        paths.clear()
        sent = time.monotonic()
        publisher.publish(SiteArray(sites=[site(f"new{number}", x, y, 1e5), site(f"new{number - 1}", 0, 2500, 0)]))
        ros.call(GetParameters, "orienteer/get_parameters", names=["budget"])
        to_reply.append(time.monotonic() - sent)
        place = struct.pack("<dd", x, y)
        to_path.append(ros.wait(lambda place=place: [at for at, data in paths if place in data], "the site")[0] - sent)
    return {
        "deadline_ms": deadline * 1000,
        "update_to_path_ms": milliseconds(to_path),
        "parameter_call_ms": milliseconds(to_reply),
        "peak_mb": megabytes(node, "VmHWM"),
    }


def idle(ros, seconds):
    """Measures a node with 10,000 sites whose vehicle lies still and reports at 50 Hz."""
    node, paths, poses = large_survey(ros)
    ros.every(0.02, lambda: poses.publish(pose(0, 0, seconds=time.time())))
    ros.wait(lambda: paths and len(paths[-1][1]) > 10000, "a long path")
    ros.spin(5)
    before = cpu_seconds(node)
    ros.spin(seconds)
    return {"percent_of_a_core": round(100 * (cpu_seconds(node) - before) / seconds, 2)}


def mapping(ros, seconds):
    """Times the solves of a node with 10,000 sites and 20,000 samples, and its answer to a call that follows a pose.

    The solver never rests. For the first half of the time there are no new measurements, and then they come at 20 Hz.
    """
    rng, area, recording = random.Random(1), ros.folder / "area.json", ros.folder / "mission.jsonl"
    area.write_text(json.dumps({"type": "Polygon", "coordinates": [[[0, 0], [2500, 0], [2500, 2500], [0, 2500]]]}))
    survey = {"area": area, "spacing": 25, "correlation_length": 80, "budget": 20000, "replan_period": 0.01}
    node = ros.start("orienteer_node", **survey, state_file=ros.folder / "state", record_file=recording)
    ros.node.create_subscription(Plan, "plan", lambda _: None, LATCHED, raw=True)
    poses, measurements = ros.publisher(PoseStamped, "pose", BEST_EFFORT), ros.publisher(Measurement, "measurements")

    def measure(x, y):
        value = math.sin(x / 90) * math.cos(y / 70) + rng.gauss(0, 0.05)
        measurements.publish(Measurement(position=Point(x=x, y=y), value=value))

    def recorded(kind):
        return [entry[kind] for entry in map(json.loads, recording.read_text().split("\n")[:-1]) if kind in entry]

    for count in range(20100):  # A few are merged.
        measure(rng.uniform(0, 1800), rng.uniform(0, 2500))
        if count % 100 == 0:
            ros.call(GetParameters, "orienteer/get_parameters", names=["budget"])
    ros.wait(lambda: ros.spin(1) or any(field["measured"] >= 20000 for field in recorded("field")), "the map")
    start, delays = time.time(), {}
    for name in ("without", "with"):
        delays[name], end = [], time.time() + seconds / 2
        if name == "with":
            ros.every(0.05, lambda: measure(1.5 * (time.time() - start), 0.0))
        while time.time() < end:
            ros.spin(0.02)
            sent = time.monotonic()
            poses.publish(pose(1.5 * (time.time() - start), 0, seconds=time.time()))
            ros.call(GetParameters, "orienteer/get_parameters", names=["budget"])
            delays[name].append(time.monotonic() - sent)
    return {
        "samples": recorded("field")[-1]["measured"],
        "maps": len(recorded("field")),
        "solves": len(recorded("solve")),
        "solve_ms": milliseconds([solve["seconds"] for solve in recorded("solve")]),
        **{f"pose_{name}_measurements_ms": milliseconds(samples) for name, samples in delays.items()},
        "peak_mb": megabytes(node, "VmHWM"),
    }


def main():
    runs = {run.__name__: run for run in (soak, kills, latency, idle, mapping)}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("run", choices=runs)
    parser.add_argument("count", type=int, help="replans, kills, updates or seconds")
    parser.add_argument("options", nargs="*", metavar="NAME=VALUE", help="seed for kills, deadline for latency")
    args = parser.parse_args()
    options = {name: json.loads(value) for name, value in (option.split("=") for option in args.options)}
    with tempfile.TemporaryDirectory() as folder, Ros(folder) as ros:
        print(json.dumps(runs[args.run](ros, args.count, **options), indent=2))


if __name__ == "__main__":
    main()

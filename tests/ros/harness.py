"""An rclpy peer for black-box tests, and the processes that it talks to.

Each `Ros` has a domain of its own, on loopback alone. Nothing spins in the background:
callbacks run inside `wait`, `spin` and `call`.
"""

import fcntl
import json
import os
import signal
import subprocess
import tempfile
import time
from pathlib import Path

import rclpy
from rclpy.executors import SingleThreadedExecutor
from rclpy.qos import DurabilityPolicy, QoSProfile, ReliabilityPolicy
from rclpy.signals import SignalHandlerOptions

# Long enough for a machine that is doing much else. A passing test never waits this long.
TIMEOUT = float(os.environ.get("ORIENTEER_TEST_TIMEOUT", "90"))

RELIABLE = QoSProfile(depth=1000)
LATCHED = QoSProfile(depth=100, durability=DurabilityPolicy.TRANSIENT_LOCAL)
BEST_EFFORT = QoSProfile(depth=10, reliability=ReliabilityPolicy.BEST_EFFORT)


def confine_to_loopback():
    """Sets the environment of this process and of those that it starts."""
    profile = str(Path(__file__).with_name("loopback.xml"))
    name = "FASTRTPS" if os.environ.get("ROS_DISTRO") in ("humble", "jazzy") else "FASTDDS"
    for unwanted in ("ROS_STATIC_PEERS", "ROS_LOCALHOST_ONLY", "ROS_DISCOVERY_SERVER"):
        os.environ.pop(unwanted, None)
    os.environ[f"{name}_DEFAULT_PROFILES_FILE"] = profile
    os.environ["RMW_IMPLEMENTATION"] = "rmw_fastrtps_cpp"
    # Any other range would add transports to those of the profile.
    os.environ["ROS_AUTOMATIC_DISCOVERY_RANGE"] = "SYSTEM_DEFAULT"


def claim_domain():
    """Gives a domain id that no other test on this machine has, and the open file that holds it."""
    for domain in range(20, 100):
        lock = os.open(Path(tempfile.gettempdir(), f"orienteer-domain-{domain}.lock"), os.O_RDONLY | os.O_CREAT, 0o644)
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            os.close(lock)
        else:
            return domain, lock
    raise RuntimeError("every test domain is in use")


def parameter_arguments(parameters):
    return [word for name, value in parameters.items() for word in ("-p", f"{name}:={json.dumps(value, default=str)}")]


class Process:
    """A program whose output goes to a file."""

    def __init__(self, argv, env, log_path):
        self.argv, self.log_path = argv, log_path
        self.should_run = True
        with log_path.open("wb") as log:
            self.popen = subprocess.Popen(argv, env=env, stdin=subprocess.DEVNULL, stdout=log, stderr=log)

    @property
    def log(self):
        return self.log_path.read_text(errors="replace")

    def lines(self, *words):
        """The lines of the log that have all the words."""
        return [line for line in self.log.splitlines() if all(word in line for word in words)]

    def exit_status(self):
        """Waits for the program to end by itself."""
        self.should_run = False
        return self.popen.wait(TIMEOUT)

    def stop(self, signum=signal.SIGINT):
        self.popen.send_signal(signum)
        try:
            return self.exit_status()
        finally:
            self.popen.kill()


class Ros:
    """A node in a private domain. Use it in a `with` block, or through the fixture `ros`."""

    def __init__(self, folder):
        confine_to_loopback()
        self.folder = Path(folder)
        self.domain, self._lock = claim_domain()
        os.environ["ROS_LOG_DIR"] = str(self.folder / "ros-log")
        self.env = dict(os.environ, ROS_DOMAIN_ID=str(self.domain), HOME=str(self.folder))
        self.processes = []
        self.context = rclpy.Context()
        rclpy.init(args=[], context=self.context, domain_id=self.domain, signal_handler_options=SignalHandlerOptions.NO)
        self.node = rclpy.create_node("tester", context=self.context, start_parameter_services=False)
        self.executor = SingleThreadedExecutor(context=self.context)
        self.executor.add_node(self.node)
        self._clients = {}

    def __enter__(self):
        return self

    def __exit__(self, *_):
        statuses = [(process, process.stop()) for process in self.processes if process.should_run]
        self.executor.shutdown()
        self.node.destroy_node()
        self.context.shutdown()
        os.close(self._lock)
        for process, status in statuses:
            assert status == 0, f"{process.argv[0]} ended with status {status}:\n{process.log[-4000:]}"

    def start(self, executable, *ros_args, **parameters):
        """Runs a node from PATH. It must live until it is stopped, and then exit with status 0."""
        argv = [executable, "--ros-args", *map(str, ros_args), *parameter_arguments(parameters)]
        return self.run(argv)

    def run(self, argv):
        """Runs any program, under the same rules."""
        log_path = self.folder / f"{len(self.processes)}-{Path(argv[0]).name}.log"
        self.processes.append(Process(argv, self.env, log_path))
        return self.processes[-1]

    def publisher(self, message_type, topic, qos=RELIABLE, *, matched=True):
        """Makes a publisher and, unless told not to, waits for a subscriber."""
        publisher = self.node.create_publisher(message_type, topic, qos)
        if matched:
            self.wait(publisher.get_subscription_count, f"a subscriber to {topic}")
        return publisher

    def listen(self, message_type, topic, qos=LATCHED):
        """Gives a list that grows with each message on a topic."""
        messages = []
        self.node.create_subscription(message_type, topic, messages.append, qos)
        return messages

    def every(self, seconds, tick):
        """Gives a timer, which can be cancelled."""
        return self.node.create_timer(seconds, tick)

    def call(self, service_type, name, **fields):
        if name not in self._clients:
            self._clients[name] = self.node.create_client(service_type, name)
        client = self._clients[name]
        self.wait(client.service_is_ready, f"the service {name}")
        return self.result(client.call_async(service_type.Request(**fields)))

    def result(self, future):
        self.wait(future.done, "a service's reply")
        return future.result()

    def wait(self, condition, what="a condition", timeout=TIMEOUT):
        """Spins until condition() gives something true, and returns that."""
        deadline = time.monotonic() + timeout
        while not (found := condition()):
            died = [p.argv[0] for p in self.processes if p.should_run and p.popen.poll() is not None]
            if died or time.monotonic() > deadline:
                logs = "".join(f"\n--- {p.log_path.name}\n{p.log[-4000:]}" for p in self.processes)
                raise AssertionError(f"{f'{died} ended' if died else 'timed out'} while waiting for {what}{logs}")
            self.executor.spin_once(timeout_sec=0.02)
        return found

    def wait_for_log(self, process, *words):
        """Gives the first line of a process's log that has all the words."""
        return self.wait(lambda: process.lines(*words), f"a log line with {words}")[0]

    def spin(self, seconds):
        """Lets time pass. This is for showing that something does not happen; otherwise use `wait`."""
        end = time.monotonic() + seconds
        self.wait(lambda: time.monotonic() >= end, "time to pass", seconds + TIMEOUT)

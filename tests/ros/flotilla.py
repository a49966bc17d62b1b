"""Sails several real nodes together. Their messages to each other pass through this peer, which is their radio."""

import signal
from collections import Counter

from boat import Boat, no_gauge
from harness import BEST_EFFORT
from orienteer_msgs.msg import Peer, Plan
from rclpy.serialization import serialize_message
from voyage import Voyage, place

BUDGET, NEAR = 1200.0, 5.0
SETTINGS = {"budget": BUDGET, "reserve": 0.03, "fleet_name": "trial", "peer_timeout": 90.0, "replan_period": 60.0}


class Member(Voyage):
    def __init__(self, ros, name, sites, **settings):
        self.name, self.namespace, self.alive = name, f"/{name}", True
        self.ros_args = "-r", f"__ns:=/{name}", "-r", f"/clock:=/{name}/clock", "-r", f"/peers:=/{name}/radio"
        self.said = ros.listen(Peer, f"/{name}/radio", BEST_EFFORT)
        self.radio = ros.publisher(Peer, f"/{name}/radio", BEST_EFFORT, matched=False)
        super().__init__(ros, Boat(gauge=no_gauge, wander=0.0), sites, config=None, step=2.0, **SETTINGS | settings)
        ros.wait(lambda: self.radio.get_subscription_count() == 2, "the node to listen to its peers")
        self.launch()

    def kill(self):
        self.alive = False
        self.planner.process.stop(signal.SIGKILL)

    @property
    def finished(self):
        return not self.alive or self.plan.state == Plan.FINISHED


class Flotilla:
    def __init__(self, ros, sites, names=("tern", "skua", "auk"), **settings):
        self.sites = {site.id: site for site in sites}
        self.members = [Member(ros, name, sites, **settings) for name in names]
        self.passes = lambda _sender, _listener: True
        self.largest = 0

    def step(self):
        afloat = [member for member in self.members if member.alive]
        for sender in afloat:
            sender.step()
            said, sender.said[:] = [m for m in sender.said if m.name == sender.name], []
            for message in said:
                self.largest = max(self.largest, len(serialize_message(message)))
                for listener in afloat:
                    if listener is not sender and self.passes(sender, listener):
                        listener.radio.publish(message)

    def sail(self, seconds):
        for _ in range(round(seconds / 2)):
            self.step()

    def finish(self):
        """Checks each boat at its end, by its own accounts. Gives the reward and the share of visits made twice."""
        while not all(member.finished for member in self.members):
            assert max(member.boat.seconds for member in self.members) < 3600, str(self.members[0])
            self.step()
        for member in self.members:
            assert member.boat.travelled <= BUDGET, str(member)
            assert not member.alive or abs(member.boat.at - member.home) <= NEAR, str(member)
            assert all(member.boat.nearest(place(self.sites[name])) <= NEAR for name in self.visits(member))
        visits = Counter(name for member in self.members for name in self.visits(member))
        return sum(self.sites[name].reward for name in visits), 1 - len(visits) / visits.total()

    def visits(self, member):
        return [name for name in member.plan.visited if name in self.sites]

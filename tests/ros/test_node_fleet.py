"""Three real nodes share a survey. The yardstick is a plan from `orienteer plan` for the whole fleet."""

import json
import math
import random
import subprocess
from statistics import mean

import pytest
from diagnostic_msgs.msg import DiagnosticStatus
from flotilla import BUDGET, Flotilla, Member
from harness import BEST_EFFORT, Ros
from orienteer_msgs.msg import Peer
from survey import Planner, pose, site
from voyage import sites_in

SITES = sites_in(100j, 900, 700, count=120)


@pytest.fixture(scope="module")
def central(tmp_path_factory):
    """Gives what the same boats collect when each has only its share of one plan."""
    folder = tmp_path_factory.mktemp("fleet")
    rows = [f"{s.id},{s.position.x},{s.position.y},{s.reward}" for s in SITES]
    (folder / "sites.csv").write_text("\n".join(["id,x,y,reward", *rows]))
    argv = f"orienteer plan sites.csv --vehicles 3 --budget {BUDGET} --reserve 0.03 --iterations 20000 --json"
    plan = json.loads(subprocess.run(argv.split(), cwd=folder, capture_output=True, check=True).stdout)
    with Ros(folder) as ros:
        shares = [[s for s in SITES if s.id in vehicle["route"]] for vehicle in plan["vehicles"]]
        boats = [Member(ros, f"alone{k}", share, iterations=20000) for k, share in enumerate(shares)]
        reward = sum(boat.finish().plan.collected_reward for boat in boats)
    print(f"{reward} of the {plan['reward']} that were planned")
    return reward


def test_a_perfect_link_gives_nearly_what_a_central_plan_does(ros, central):
    reward, twice = Flotilla(ros, SITES, iterations=20000).finish()
    print(f"{reward} of {central}")
    assert reward >= 0.97 * central
    assert twice == 0


def lossy_survey(folder, seed):
    with Ros(folder) as ros:
        fleet, chance = Flotilla(ros, SITES, iterations=20000), random.Random(seed)
        tern = fleet.members[0]
        fleet.passes = lambda *_: chance.random() < 0.5
        fleet.sail(200)
        fleet.passes = lambda *pair: tern not in pair and chance.random() < 0.5
        fleet.sail(150)
        assert tern.told("peer_lost")
        fleet.passes = lambda *_: chance.random() < 0.5
        return fleet.finish()


def test_half_of_the_messages_are_lost_and_one_link_is_cut_for_a_while(tmp_path_factory, central):
    """The limits are for the mean: which messages are lost moves one survey's reward by about 2%."""
    rewards, twice = zip(*(lossy_survey(tmp_path_factory.mktemp("lossy"), seed) for seed in range(3)), strict=True)
    print(f"{rewards} of {central}, {twice} twice")
    assert mean(rewards) >= 0.93 * central
    assert mean(twice) < 0.02


def test_the_others_take_up_the_best_sites_of_a_killed_node(ros):
    """They lie within reach, there and home, of a boat that has sailed straight away from them until they come free."""
    best = {f"best{i}" for i in range(3)}
    fleet = Flotilla(ros, SITES + [site(name, 150 + 10 * i, 180, 40) for i, name in enumerate(sorted(best))])
    fleet.sail(60)
    dead = max(fleet.members, key=lambda member: len(best & set(member.plan.route)))
    left, others = set(dead.plan.route), [member for member in fleet.members if member is not dead]
    dead.kill()
    fleet.sail(60)
    assert not any(best & left & set(member.plan.route) for member in others), "it is taken to carry on"
    fleet.finish()
    assert all(dead.name in member.told("peer_lost")[0].message for member in others)
    assert best <= {name for member in others for name in member.plan.visited}


def test_two_boats_keep_a_rendezvous_and_a_message_for_a_thousand_sites_is_under_a_kilobyte(ros):
    meeting = ["{at: [0, 200], close: 400, for: 30}"]
    fleet = Flotilla(ros, sites_in(100j, 900, 700, count=1000), names=("tern", "s" * 24), rendezvous=meeting)
    fleet.sail(404)
    for _ in range(11):
        assert all(abs(member.boat.at - 200j) < 5 for member in fleet.members)
        fleet.step()
    fleet.sail(40)
    assert all("rendezvous/meeting" in member.plan.visited for member in fleet.members)
    assert 500 < fleet.largest < 1000


def test_other_sites_and_nonsense_are_told_of_and_change_nothing(ros):
    def start(name, *sites):
        planner = Planner(
            ros, "-r", f"__ns:=/{name}", name=f"/{name}/orienteer", budget=350, fleet_name="trial", peer_period=0.2
        )
        planner.send_sites(list(sites))
        planner.keep_sending("pose", lambda: pose(0, 0))
        return planner

    said = ros.listen(Peer, "/peers", BEST_EFFORT)
    tern, skua = start("tern", site("A", 100, 0)), start("skua", site("A", 100, 0), site("B", 50, 5))
    ros.wait_for_log(skua.process, 'nothing is shared with "tern"', "it has 1 sites")
    tern.diagnostic("tern/orienteer: fleet", DiagnosticStatus.ERROR, "site list differs")

    forged = next(m for m in said if m.name == "tern")
    forged.name, forged.budget, forged.sites = "petrel", math.nan, [Peer.VISITED]
    radio = ros.publisher(Peer, "/peers", BEST_EFFORT)
    ros.every(0.05, lambda: radio.publish(forged))
    ros.wait_for_log(tern.process, "/peers: refused", "petrel", "out of range")
    tern.route("A")
    skua.route("A", "B")

"""The boat gets home in water that moves, under either kind of speed control."""

import json
import math

import pytest
from boat import Boat, no_gauge
from voyage import Voyage, place, sites_in

either_control = pytest.mark.parametrize("control", ["ground", "water"])


def far_ground(control):
    """Gives sites that are about as far east as the boat can go. Holding ground speed against a tide costs more."""
    return sites_in(1000 if control == "water" else 550, 300, 300)


@either_control
def test_holding_station_in_a_current_is_paid_for_without_a_gauge(ros, control):
    boat = Boat(control=control, gauge=no_gauge, current=lambda _: 0.6)
    sites = sites_in(300j, 800, 600, 30, service_time=600.0)
    voyage = Voyage(ros, boat, sites, current=[0.6, 0.0], reserve=0.2).launch().come_home()
    assert voyage.plan.spent >= 0.95 * boat.used
    stays = [boat.longest_stay(place(s), 6) for s in sites if s.id in voyage.plan.visited]
    assert len(stays) >= 2
    assert min(stays) >= 599


@either_control
@pytest.mark.parametrize("told", [{"current": [-0.45, 0.0]}, {}], ids=["told", "untold"])
def test_a_tide_that_is_fair_for_home_is_not_banked_on(ros, control, told):
    turn = 1200 if control == "water" else 600
    boat = Boat(control=control, current=lambda boat: -0.45 if boat.seconds < turn else 0.45)
    voyage = Voyage(ros, boat, far_ground(control), cost_margin=0.5, **told).launch().come_home(at_least=30)
    assert len(voyage.plan.visited) >= 8


@either_control
def test_a_tide_that_turns_smoothly_is_followed(ros, control):
    boat = Boat(control=control, current=lambda boat: -0.7 * math.cos(math.tau * boat.seconds / 4000))
    sites = sites_in(700, 900, 600) if control == "water" else sites_in(450, 500, 400)
    voyage = Voyage(ros, boat, sites).launch().come_home(at_least=30)
    assert len(voyage.plan.visited) >= 10


@either_control
def test_an_unknown_river_is_learnt_and_its_banks_are_kept(ros, tmp_path, control):
    river = tmp_path / "river.geojson"
    banks = [[-2500, -40], [2500, -40], [2500, 40], [-2500, 40], [-2500, -40]]
    river.write_text(json.dumps({"type": "Polygon", "coordinates": [banks]}))
    boat = Boat(control=control, current=lambda _: 0.5)
    voyage = Voyage(ros, boat, sites_in(0, 4000, 40), water=[river]).launch().come_home(at_least=30)
    assert len(voyage.plan.visited) >= 10
    assert max(abs(at.imag) for _, at in boat.track) < 40


@either_control
def test_a_current_that_nobody_expected_is_learnt_on_the_way_downstream(ros, control):
    boat = Boat(control=control, current=lambda _: 0.675)
    # A boat that holds its speed through the water sees the current in its track, and needs no allowance.
    allowance = {"max_current": 0.0} if control == "water" else {}
    voyage = Voyage(ros, boat, sites_in(700, 1400, 500), **allowance).launch().come_home(at_least=35)
    learnt = {value.key: value.value for value in voyage.diagnostic("progress").values}
    assert float(learnt["current east (m/s)"]) == pytest.approx(0.675, abs=0.2)

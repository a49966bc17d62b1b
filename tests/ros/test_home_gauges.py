"""The boat gets home whatever its battery gauge says, and still does a survey that is worth having."""

import pytest
from boat import Boat, no_gauge, pack
from diagnostic_msgs.msg import DiagnosticStatus
from voyage import Voyage, sites_around

# A quarter more than the settings say.
THIRSTY = {"propulsion_power": 87.5, "hotel_power": 15.0}
# With no current to allow for, only the care over the gauge keeps the boat from running flat.
LAKE = {"max_current": 0.1}


@pytest.mark.parametrize("control", ["ground", "water"])
def test_a_sound_boat_uses_most_of_its_budget_and_gets_no_warning(ros, control):
    voyage = Voyage(ros, Boat(control=control)).launch().come_home(at_least=38)
    assert voyage.plan.spent == pytest.approx(voyage.boat.used, abs=1.5)
    assert voyage.warnings() == []


@pytest.mark.parametrize(("drained", "idle"), [("id0", "id1"), ("id1", "id0")])
def test_of_two_packs_the_one_that_drains_is_followed_and_named(ros, drained, idle):
    def gauge(boat):
        packs = [pack(boat.level, drained, boat.amps), pack(0.99 - boat.seconds / 2e5, idle, 0.1)]
        return sorted(packs, key=lambda reading: reading.location)

    voyage = Voyage(ros, Boat(gauge=gauge, **THIRSTY), **LAKE).launch().come_home(at_least=38)
    assert drained in voyage.diagnostic("battery").message


def test_a_gauge_that_returns_to_full_is_not_credited(ros):
    def gauge(boat):
        return [pack(boat.level if boat.used < 20 else boat.level + 20 / boat.capacity)]

    voyage = Voyage(ros, Boat(gauge=gauge, **THIRSTY), **LAKE).launch().come_home(at_least=38)
    assert any(event.warning and "not credited" in event.message for event in voyage.told("gauge"))


def test_a_first_level_of_zero_from_an_absent_pack_does_not_hide_the_spending(ros):
    def gauge(boat):
        return [pack(0, present=False) if boat.seconds < 3 else pack(boat.level)]

    voyage = Voyage(ros, Boat(gauge=gauge), sites_around(reach=400), budget=15.0).launch()
    voyage.come_home(at_least=10, at_most=15)
    assert voyage.plan.spent == pytest.approx(voyage.boat.used, abs=1)


@pytest.mark.parametrize("gauge", [no_gauge, lambda _: [pack(None)]], ids=["silent", "unknown"])
def test_without_a_gauge_it_says_so_and_holds_enough_back_for_a_thirsty_boat(ros, gauge):
    voyage = Voyage(ros, Boat(gauge=gauge, **THIRSTY), **LAKE).launch().come_home(at_least=33)
    assert any(event.warning and "no gauge" in event.message for event in voyage.told("gauge"))
    assert voyage.diagnostic("battery").level == DiagnosticStatus.WARN


def test_without_a_level_the_voltage_and_current_are_integrated(ros):
    boat = Boat(gauge=lambda boat: [pack(None, amps=boat.amps)], **THIRSTY)
    voyage = Voyage(ros, boat, **LAKE).launch().come_home(at_least=38)
    assert voyage.plan.spent == pytest.approx(boat.used, abs=0.5)

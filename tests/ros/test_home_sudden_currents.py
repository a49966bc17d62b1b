"""The boat gets home when a strong current sets in with no notice."""

import pytest
from boat import Boat
from survey import site
from voyage import Voyage, sites_in

either_control = pytest.mark.parametrize("control", ["ground", "water"])


def to_the_east(control):
    return sites_in(700, 900, 600) if control == "water" else sites_in(450, 500, 400)


@either_control
def test_a_wide_margin_covers_a_current_that_sets_in_all_at_once(ros, control):
    boat = Boat(control=control, current=lambda boat: 0.74 if boat.seconds > 1200 else 0)
    Voyage(ros, boat, to_the_east(control), cost_margin=2.0).launch().come_home(at_least=20)


@either_control
def test_the_shipped_margin_covers_a_current_that_rises_over_twenty_minutes(ros, control):
    boat = Boat(control=control, current=lambda boat: 0.74 * min(1, max(0, boat.seconds - 600) / 1200))
    Voyage(ros, boat, to_the_east(control)).launch().come_home(at_least=25)


@either_control
@pytest.mark.parametrize("told", [True, False], ids=["told", "untold"])
def test_a_current_faster_than_the_boat_is_stemmed(ros, control, told):
    boat = Boat(control=control, top_speed=1.5)
    voyage = Voyage(ros, boat, [site("A", 300, 0)]).launch()
    voyage.sail(lambda: voyage.plan.visited).sail_for(30)

    def flow(east):
        boat.current = lambda _: east
        assert not told or voyage.planner.set(current=[east, 0.0]).successful

    before = abs(boat.at)
    flow(1.55)
    voyage.sail_for(120)
    assert abs(boat.at) - before < 8
    assert voyage.warnings()
    flow(0.0)
    voyage.come_home()

"""An obstacle that is not on the chart costs only the site that it guards."""

import pytest
from boat import Boat
from survey import site
from voyage import Voyage, place


@pytest.mark.parametrize("seed", [1, 2, 3])
@pytest.mark.parametrize("end", [150 - 30j, -100 + 70j], ids=["clockwise", "anticlockwise"])
def test_a_boom_that_also_lies_across_the_way_on_costs_no_second_site(ros, end, seed):
    sites = [site("A", 150, 0), site("B", 150, 150), site("C", 0, 200), site("D", -100, 100)]
    voyage = Voyage(ros, Boat(seed=seed), sites, end=[end.real, end.imag]).launch()
    first = next(s for s in sites if s.id == voyage.plan.route[0])
    voyage.home, voyage.boat.barred = end, lambda at: abs(at - place(first)) < 12
    assert len(voyage.come_home().plan.visited) == 3

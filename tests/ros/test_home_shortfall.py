"""What does not fit the budget is told truly, and in every mission."""

import pytest
from boat import Boat, no_gauge
from diagnostic_msgs.msg import DiagnosticStatus
from survey import site
from voyage import Voyage


def test_the_plan_and_the_diagnostics_give_one_figure_for_a_shortfall(ros):
    boat = Boat(armed=False, jitter=0, wander=0, gauge=no_gauge)
    voyage = Voyage(ros, boat, [], config=None, budget=100, position_noise=5, end=[118.0, 0.0]).launch()
    status = voyage.diagnostic("budget")
    values = {value.key: value.value for value in status.values}
    assert status.level == DiagnosticStatus.ERROR
    assert not voyage.plan.feasible
    assert voyage.plan.remaining_budget == float(values["remaining"]) == 100
    assert voyage.plan.shortfall == -float(values["margin to get home"]) == pytest.approx(18)


def test_a_missed_required_site_is_told_again_after_a_reset(ros):
    voyage = Voyage(ros, sites=[site("A", 50, 0), site("far", 9000, 0, required=True)]).launch().come_home()
    assert len(voyage.told("missed_required")) == 1
    assert voyage.planner.command("reset").success
    voyage.sail_for(10)
    assert voyage.plan.missed_required == ["far"]
    assert len(voyage.told("missed_required")) == 2

"""The diagnostics of the battery and of progress, and the way home through a gap."""

import math

import pytest
from diagnostic_msgs.msg import DiagnosticStatus
from harness import LATCHED
from nav_msgs.msg import OccupancyGrid
from sensor_msgs.msg import BatteryState
from survey import header, site, under_way

BOAT = {"budget": "50Wh", "propulsion_power": 70, "hotel_power": 12}


def test_the_pack_is_named_and_a_rise_counts_while_it_is_charging(ros):
    planner, vehicle = under_way(ros, battery_location="id1", **BOAT)
    planner.diagnostic("battery", DiagnosticStatus.WARN, "no gauge")
    followed = BatteryState(location="id1", percentage=0.5, present=True)
    planner.keep_sending("battery", lambda: BatteryState(location="id0", percentage=0.2, present=True))
    planner.keep_sending("battery", lambda: followed)
    planner.diagnostic("battery", DiagnosticStatus.OK, '"id1"')
    planner.plan(lambda plan: plan.remaining_budget == pytest.approx(25, abs=1))

    followed.percentage, followed.power_supply_status = 0.9, BatteryState.POWER_SUPPLY_STATUS_CHARGING
    vehicle.move(0, 0, 1)
    planner.plan(lambda plan: plan.remaining_budget == pytest.approx(45, abs=1))


def test_an_absent_pack_is_no_gauge_and_volts_and_amps_are_heard(ros):
    planner, _ = under_way(ros, **BOAT)
    reading = BatteryState(percentage=0.0, present=False)
    planner.keep_sending("battery", lambda: reading)
    ros.spin(0.5)
    assert planner.plans[-1].remaining_budget == pytest.approx(50)
    reading = BatteryState(percentage=math.nan, present=True, voltage=16.0, current=-1.0)
    planner.diagnostic("battery", DiagnosticStatus.OK, "voltage and current")


def test_a_blocked_way_home_is_an_error(ros):
    planner, vehicle = under_way(ros, [site("A", 60, 0)], stall_timeout=20)
    vehicle.sail_to(60, 0)
    planner.goal(0, 0)
    status = planner.diagnostic("progress", DiagnosticStatus.OK)
    assert "current east (m/s)" in [value.key for value in status.values]
    for _ in range(30):
        vehicle.move(60, 0, 1, pause=0.02)
    planner.diagnostic("progress", DiagnosticStatus.ERROR, "the way home is blocked")
    planner.log("ERROR", "the way home is blocked")


def test_a_new_map_that_closes_the_way_home_is_prepared_at_less_clearance(ros):
    planner, vehicle = under_way(ros, [site("A", 60, 0)], clearance=15)
    vehicle.sail_to(60, 0)
    planner.plan(visited=["A"])
    grid = OccupancyGrid(header=header())
    grid.info.resolution, grid.info.width, grid.info.height = 2.0, 100, 100
    grid.info.origin.position.x = grid.info.origin.position.y = -100.0
    grid.data = [100 if 64 <= column < 66 and not 44 <= row < 56 else 0 for row in range(100) for column in range(100)]
    planner.send("map", grid, LATCHED)
    planner.log("WARN", "at a clearance of 10.0 m")
    vehicle.finish()

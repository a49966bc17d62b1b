"""Parameter files that tools write or that other nodes share, changes of unit, and settings that are unsafe."""

import pytest
import yaml
from diagnostic_msgs.msg import DiagnosticStatus
from harness import LATCHED
from nav_msgs.msg import OccupancyGrid
from rclpy.parameter import parameter_value_to_python
from sensor_msgs.msg import BatteryState
from survey import Planner, base_sites, header, pose


def dump(planner):
    """Gives every parameter, as ros2 param dump does."""
    names = planner.ask("list_parameters").result.names
    values = map(parameter_value_to_python, planner.ask("get_parameters", names).values)
    return {n: v if isinstance(v, str | int | float) else list(v) for n, v in zip(names, values, strict=True)}


def write(path, sections):
    path.write_text(yaml.dump({nodes: {"ros__parameters": values} for nodes, values in sections.items()}))
    return path


@pytest.mark.parametrize(
    "given",
    [{}, {"budget": "2h", "end": [1.0, 2.0], "current": [0.1, 0.0], "datum": [41.5, -70.6], "id_column": "no"}],
    ids=["defaults", "others"],
)
def test_a_dump_of_the_parameters_loads_at_start_and_while_running(ros, tmp_path, given):
    first = Planner(ros, **({"budget": 350} | given))
    dumped = dump(first)
    assert dumped["land"] == []
    path = write(tmp_path / "dump.yaml", {"/**": dumped})

    second = Planner(ros, "-r", "__ns:=/second", "--params-file", path, name="/second/orienteer")
    assert dump(second) == dumped
    assert not second.process.lines("ignored")
    results = second.ask("load_parameter_file", str(path), True).results
    assert [r.reason for r in results if not r.successful and "read-only" not in r.reason] == []
    assert dump(second) == dumped


def test_other_nodes_parameters_under_a_wildcard_get_a_warning_at_most(ros, tmp_path):
    others = {"min_speed": 0.1, "max_speed_xy": 1.0, "frame": "x", "plugins": [], "FollowPath": {"speed": "fast"}}
    path = write(tmp_path / "robot.yaml", {"/**": others | {"budget": 350}, "/controller": {"speed": "fast"}})
    planner = Planner(ros, "--params-file", path)
    planner.keep_sending("pose", lambda: pose(0, 0))
    planner.send_sites(base_sites())
    planner.expect_base_answer()
    planner.log("WARN", "min_speed")


def test_the_battery_keeps_its_unit_when_the_budget_changes_its_own(ros, tmp_path):
    vehicle = {"battery_capacity": 532, "propulsion_power": 70, "hotel_power": 12}
    planner = Planner(ros, budget="500Wh", state_file=tmp_path / "mission.state", **vehicle)
    planner.keep_sending("pose", lambda: pose(0, 0))
    planner.keep_sending("battery", lambda: BatteryState(percentage=0.25, present=True))
    planner.send_sites(base_sites())
    assert planner.set(budget="3h").successful

    for restart in (False, True):
        if restart:
            assert planner.process.stop() == 0
            ros.spin(0.1)
            planner.start()
        # A quarter of 532 Wh lasts 5,839 s at 82 W.
        planner.plan(lambda plan: plan.remaining_budget == pytest.approx(5839, rel=0.02), budget_unit="s")
        values = dump(planner)
        assert (values["budget"], values["battery_capacity"], values["battery_unit"]) == (10800, 532, "Wh")


def test_each_unsafe_setting_is_named_once_at_start_or_when_it_becomes_so(ros):
    planner = Planner(ros, budget="1h", cost_margin=0.3)
    planner.log("WARN", "reserve is 0", "set reserve to")
    planner.diagnostic("settings", DiagnosticStatus.WARN, "reserve is 0")
    assert planner.set(cost_margin=0).successful
    planner.log("WARN", "cost_margin", "set cost_margin to")

    assert not planner.process.lines("clearance")
    grid = OccupancyGrid(header=header(), data=[0])
    grid.info.width, grid.info.height, grid.info.resolution = 1, 1, 1.0
    planner.send("map", grid, LATCHED)
    planner.log("WARN", "clearance is 0", "set clearance to")
    assert len(planner.process.lines("reserve is 0")) == 1

    assert planner.set(reserve=0.1, cost_margin=0.3, clearance=5).successful
    planner.diagnostic("settings", DiagnosticStatus.OK)

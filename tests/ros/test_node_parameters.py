"""Parameters, through files and through rclpy's own client."""

import math

import pytest
from harness import RELIABLE
from rcl_interfaces.msg import ParameterEvent, ParameterType
from rclpy.parameter import Parameter, parameter_value_to_python
from survey import BASE_LENGTH, Planner, base_sites, length, points, pose, under_way


def parameter_file(folder, text):
    path = folder / "parameters.yaml"
    path.write_text(text)
    return "--params-file", path


def value_of(planner, name):
    (value,) = planner.ask("get_parameters", [name]).values
    return parameter_value_to_python(value)


@pytest.mark.parametrize("budget", ["350", "350.0", "3.5e2", "0.35km"])
def test_a_number_in_a_file_may_be_written_in_any_way(ros, tmp_path, budget):
    file = parameter_file(tmp_path, f"orienteer:\n  ros__parameters:\n    budget: {budget}\n    end: [0, 0]\n")
    planner = Planner(ros, *file)
    planner.keep_sending("pose", lambda: pose(0, 0))
    planner.send_sites(base_sites())
    planner.expect_base_answer()


def test_a_live_change_replans(ros):
    planner, _ = under_way(ros, budget=1, replan_period=0)
    for budget, end in [(350, [0, 0]), (350.0, [0.0, 0.0]), ("3.5e2", "start")]:
        assert planner.set(budget=budget, end=end).successful
        planner.expect_base_answer()
        assert planner.set(budget=250).successful
        planner.plan(lambda plan: len(plan.route) == 1)
    assert planner.set(end="open").successful
    planner.route("A", "B")


def test_a_bad_value_is_refused_by_name_and_the_old_one_stays(ros):
    planner, _ = under_way(ros)
    for name, value in [("budget", "far"), ("budget", -1), ("budget", math.nan), ("end", [1.0]), ("solver", "magic")]:
        result = planner.set(**{"reserve": 0.5, name: value})
        assert not result.successful
        assert name in result.reason
    assert value_of(planner, "budget") == 350
    assert value_of(planner, "reserve") == 0
    planner.expect_base_answer()


@pytest.mark.parametrize(
    ("line", "words"),
    [("budget: far", ["budget", "far"]), ("budget: .nan", ["budget", "NaN"]), ("reserv: 0.2", ["reserv", '"reserve"'])],
)
def test_a_bad_file_stops_the_node_and_says_why(ros, tmp_path, line, words):
    node = ros.start("orienteer_node", *parameter_file(tmp_path, f"/**:\n  ros__parameters:\n    {line}\n"))
    assert node.exit_status() == 1
    assert node.lines(*words)


def test_wildcard_sections_apply_in_order(ros, tmp_path):
    sections = {
        "/fleet/orienteer": "budget: 1, seed: 7",
        "/**": "budget: 350, wheel_diameter: 3",
        "/*": "budget: 2",
        "/*/orienteer": "speed: 2",
        "/other/**": "speed: 9",
    }
    text = "".join(f"{nodes}:\n  ros__parameters: {{{values}}}\n" for nodes, values in sections.items())
    planner = Planner(ros, "-r", "__ns:=/fleet", *parameter_file(tmp_path, text), name="/fleet/orienteer")
    assert [value_of(planner, name) for name in ("budget", "seed", "speed")] == [350, 7, 2]
    planner.log("wheel_diameter")


def test_no_peer_can_name_a_file_or_a_program(ros, tmp_path):
    planner = Planner(ros, budget=350)
    target = str(tmp_path / "target")
    values = dict.fromkeys(["sites_file", "state_file", "record_file", "map", "graph", "current_file"], target)
    values |= {name: [target] for name in ("land", "water", "solver_command")}
    for name, value in values.items():
        assert "read-only" in planner.set(**{name: value}).reason
    assert not planner.set(solver="command").successful


def test_the_client_lists_describes_gets_and_sets(ros):
    events = ros.listen(ParameterEvent, "/parameter_events", RELIABLE)
    planner = Planner(ros, budget=350)
    names = planner.ask("list_parameters").result.names
    assert {"budget", "budget_unit", "end", "tcluster", "frame_id", "datum", "use_sim_time"} <= set(names)

    described = dict(zip(names, planner.ask("describe_parameters", names).descriptors, strict=True))
    assert all(d.description for d in described.values())
    assert list(planner.ask("get_parameter_types", names).types) == [d.type for d in described.values()]
    assert described["workers"].type == ParameterType.PARAMETER_INTEGER
    assert described["workers"].integer_range[0].from_value == 0
    assert described["reserve"].floating_point_range[0].to_value < 1
    assert described["state_file"].read_only

    # Whatever is read can be set again, as ros2 param dump and load do.
    values = planner.ask("get_parameters", names).values
    for name, value in zip(names, values, strict=True):
        message = Parameter(name).to_parameter_msg()
        message.value = value
        (result,) = planner.ask("set_parameters", [message]).results
        assert result.successful != described[name].read_only, result.reason

    results = planner.ask("set_parameters", [Parameter("budget", value="2h"), Parameter("nope", value=1)]).results
    assert [r.successful for r in results] == [True, False]

    def announced():
        return [{p.name for p in e.changed_parameters} for e in events if e.node == "/orienteer"]

    ros.wait(lambda: {"budget", "budget_unit"} in announced(), "a parameter event")


def test_path_spacing_fills_the_legs(ros):
    planner, _ = under_way(ros)
    assert len(planner.expect_base_answer().poses) == 4
    assert planner.set(path_spacing=2).successful
    path = planner.path(lambda path: len(path.poses) > 170)
    assert max(map(math.dist, points(path), points(path)[1:])) <= 2 + 1e-9
    assert length(path) == pytest.approx(BASE_LENGTH)

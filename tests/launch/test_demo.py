"""`make demo`, less the build."""

import csv
import re
import subprocess

from launchfile import SHARE


def demo(ros, folder, *arguments, **variables):
    env = dict(ros.env, DEMO_FOLDER=str(folder), DEMO_DOMAIN_ID=str(ros.domain), **variables)
    argv = ["timeout", "600", SHARE / "scripts/demo.sh", *arguments]
    return subprocess.run(argv, env=env, capture_output=True, text=True, check=False)


def summary(run):
    """Sites visited, sites known, and the budget spent and left."""
    assert run.returncode == 0, run.stdout + run.stderr
    found = re.search(r"Finished: (\d+) of (\d+) sites.* (\d+) m spent and (\d+) left", run.stdout)
    return map(int, found.groups())


def test_demo_sails_a_changing_survey_and_leaves_a_picture_and_a_report(ros, tmp_path):
    folder = tmp_path / "the boat's demo"
    run = demo(ros, folder)

    visited, known, spent, left = summary(run)
    assert visited > 100
    assert known == 1050
    assert spent > 0.85 * 6000
    assert left > 0
    assert run.stdout.count(" * ") == 3, "each event is announced"
    assert (folder / "track.png").read_bytes().startswith(b"\x89PNG")
    assert "bloom-1" in (folder / "report.html").read_text()


def test_demo_takes_another_parameter_file(ros, tmp_path):
    (tmp_path / "short.yaml").write_text("/**:\n  ros__parameters:\n    budget: 400\n")

    _, _, spent, left = summary(demo(ros, tmp_path / "out", tmp_path / "short.yaml"))

    assert abs(spent + left - 400) <= 1


def test_three_boats_share_the_demo(ros, tmp_path):
    (tmp_path / "short.yaml").write_text("/**:\n  ros__parameters:\n    budget: 1500\n")
    run = demo(ros, tmp_path / "out", tmp_path / "short.yaml", FLEET="3")
    _, _, spent, left = summary(run)
    assert spent > 0.8 * 4500
    assert abs(spent + left - 4500) <= 2
    recordings = [path.read_text() for path in (tmp_path / "out").glob("mission-*.jsonl")]
    visits = [re.findall(r'"visit":{"id":"([^"]*)', recording) for recording in recordings]
    assert [len(own) > 10 for own in visits] == [True] * 3
    assert len(set().union(*visits)) > 0.9 * sum(map(len, visits))
    assert "vehicle3" in (tmp_path / "out/report.html").read_text()


def test_demo_maps_a_plume(ros, tmp_path):
    (tmp_path / "short.yaml").write_text("/**:\n  ros__parameters:\n    budget: 2500\n")
    _, _, spent, _ = summary(demo(ros, tmp_path / "out", tmp_path / "short.yaml", MAP="1"))
    assert spent > 0.8 * 2500
    with (tmp_path / "out/map.csv").open() as file:
        means = [float(row["mean"]) for row in csv.DictReader(file)]
    assert max(means) > 3 > min(means)
    assert '"deviations"' in (tmp_path / "out/report.html").read_text()


def test_demo_says_why_a_node_would_not_start(ros, tmp_path):
    (tmp_path / "bad.yaml").write_text("orienteer:\n  ros__parameters:\n    budget: far\n")

    run = demo(ros, tmp_path / "out", tmp_path / "bad.yaml")

    assert run.returncode == 1
    assert re.search("budget.*far", run.stderr)

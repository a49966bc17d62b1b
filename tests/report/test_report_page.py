"""The HTML report, as a user meets it in a browser."""

import json
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
NAMES = ["<script>", "</script><script>alert(1)</script>", "<img src=x onerror=alert(1)>"]
SCENARIO = {
    "name": "<script>",
    "settings": {"budget": 500, "iterations": 200, "reserve": 0.05},
    "sites": [{"id": n, "at": at, "reward": 5} for n, at in zip(NAMES, [[100, 0], [100, 100], [0, 100]], strict=True)],
    "events": [{"after": 30, "note": NAMES[2], "rewards": {"at": [100, 100], "radius": 1, "times": 2}}],
}
MAP = "document.querySelector('#map').toDataURL()"


def orienteer(*args):
    return subprocess.run(["orienteer", *map(str, args)], check=True, capture_output=True, text=True).stdout


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    (folder / "scenario.yaml").write_text(json.dumps(SCENARIO))
    orienteer("simulate", folder / "scenario.yaml", "-o", folder / "report.html", "-o", folder / "mission.jsonl")
    return folder / "report.html"


def facts(browser):
    return dict(zip(browser.texts("#facts dt"), browser.texts("#facts dd"), strict=True))


def test_names_stay_text(browser, page):
    browser.open(page)
    assert browser.evaluate("document.title") == "<script> · Orienteer"
    assert sorted(browser.texts("#visits td:first-child")) == sorted(NAMES)
    assert browser.text("#events").endswith(NAMES[2])
    browser.mouse("#map", browser.evaluate("report.map.toPixel([100, 0])"), click=False)
    assert browser.text("#tip") == "<script> · collected 5"
    assert browser.evaluate("[document.scripts.length, document.images.length]") == [2, 0]


def test_the_slider_replays_each_plan(browser, page):
    entries = map(json.loads, page.with_name("mission.jsonl").read_text().splitlines())
    plans = [entry["plan"] for entry in entries if "plan" in entry]
    browser.open(page)
    assert browser.text("#verdict") == "Finished within budget"
    assert facts(browser)["Reward collected"] == "20"
    assert browser.evaluate("document.querySelector('#field').offsetHeight") == 0
    at_end = browser.evaluate(MAP)

    browser.press("#slider", "Home")
    assert browser.evaluate(MAP) != at_end
    for number, plan in enumerate(plans, 1):
        assert browser.text("#position") == f"Plan {number} of {len(plans)}"
        assert facts(browser)["Reward in the plan"] == str(plan["reward"])
        browser.press("#slider", "ArrowRight")
    assert {15, 20} <= {plan["reward"] for plan in plans}
    assert browser.evaluate(MAP) == at_end


def test_the_controls_work(browser, page):
    browser.open(page, "#run=2&plan=3")
    assert browser.text("#runs [aria-pressed=true]") == "Greedy"
    assert browser.text("#position").startswith("Plan 3 of")
    browser.mouse("#runs button:first-child")
    assert browser.texts("#solve-plot .legend li") == ["Solve", "Deadline"]
    assert browser.texts("#budget-plot .legend li") == ["Left", "The plan needs", "Reserve"]
    assert browser.texts("#comparison td:first-child") == ["Replanning", "Planning once", "Greedy", "Lawnmower"]

    browser.mouse("#reward-plot svg")
    assert facts(browser)["Sites visited"] == "1"
    fitted = browser.evaluate(MAP)
    browser.mouse("#zoom-in")
    assert browser.evaluate(MAP) != fitted
    browser.mouse("#zoom-fit")
    assert browser.evaluate(MAP) == fitted

    browser.mouse("#play")
    browser.evaluate("(async () => { while (report.timer) await new Promise(done => setTimeout(done, 50)) })()")
    assert browser.text("#position") == "End"


def test_land_is_drawn_where_it_lies_and_the_page_fits_a_phone(browser, tmp_path):
    orienteer("simulate", ROOT / "sim/scenarios/islands.yaml", "--strategy", "greedy", "-o", tmp_path / "a.html")
    browser.open(tmp_path / "a.html", size=(400, 800))
    browser.evaluate("void (window.shot = report.map.pen.getImageData(0, 0, report.map.width, report.map.height))")
    for name, at in {"land": [-400, -100], "water": [-400, 100]}.items():
        x, y = map(int, browser.evaluate(f"report.map.toPixel({at})"))
        pixel = browser.evaluate(f"[...shot.data.subarray(4 * ({y} * shot.width + {x})).slice(0, 3)]")
        assert "#" + bytes(pixel).hex() == browser.evaluate(f"report.map.colour('{name}')")
    assert browser.evaluate("document.documentElement.scrollWidth") <= 400


@pytest.mark.parametrize("share", [0, 0.5])
def test_a_killed_nodes_recording_is_shown_as_far_as_it_goes(browser, page, tmp_path, share):
    header, rest = page.with_name("mission.jsonl").read_bytes().split(b"\n", 1)
    whole = b"".join(rest.splitlines(keepends=True)[: int(share * rest.count(b"\n"))])
    (tmp_path / "cut.jsonl").write_bytes(header + b"\n" + whole + b'{"t":999,"vis')
    orienteer("report", tmp_path / "cut.jsonl", "-o", tmp_path / "cut.html")
    browser.open(tmp_path / "cut.html")
    assert browser.text("#verdict") == "Recording ends before the mission does"
    assert facts(browser)["Sites visited"] == str(whole.count(b'"visit"'))


def test_a_fleet_is_shown_together_and_its_names_stay_text(browser, tmp_path):
    (tmp_path / "fleet.yaml").write_text(json.dumps([{"name": "<script>", "budget": 240}, {"name": "<b>tern"}]))
    (tmp_path / "scenario.yaml").write_text(json.dumps(SCENARIO))
    orienteer("simulate", tmp_path / "scenario.yaml", "--fleet", tmp_path / "fleet.yaml", "-o", tmp_path / "m.jsonl")
    orienteer("report", *sorted(tmp_path.glob("m-*.jsonl")), "-o", tmp_path / "fleet.html")
    browser.open(tmp_path / "fleet.html", size=(390, 800))
    assert [name.strip() for name in browser.texts("#vehicles td:first-child")] == ["<b>tern", "<script>", "All"]
    assert browser.texts("#vehicles td:nth-child(3)")[-1] == "3"
    browser.mouse("#runs button:last-child")
    assert browser.text("#verdict") == "<script>: Finished within budget"
    assert browser.evaluate("document.documentElement.scrollWidth") <= 390


def test_the_field_is_shown_as_the_mission_goes(browser, tmp_path):
    settings = {"budget": 700, "iterations": 200, "correlation_length": 60, "replan_period": 200}
    sites = [{"id": "s", "at": [0, 120], "size": [300, 200], "spacing": 25}]
    (tmp_path / "s.yaml").write_text(json.dumps({"settings": settings, "sites": sites, "field": {"formula": "y"}}))
    orienteer("simulate", tmp_path / "s.yaml", "--strategy", "replan", "-o", tmp_path / "field.html")

    def brightness(layer, down):
        script = """(canvas, down) => {
            const pen = new OffscreenCanvas(9, 9).getContext("2d");
            pen.drawImage(canvas, -0.35 * canvas.width, -down * canvas.height);
            return [...pen.getImageData(0, 0, 9, 9).data];
        }"""
        return sum(browser.evaluate(f"({script})(document.querySelector('#field-{layer}'), {down})"))

    browser.open(tmp_path / "field.html")
    assert brightness("means", 0.2) > brightness("means", 0.8), "north is up, and the higher"
    assert "correlation length" in browser.text("#field-facts")
    at_end = brightness("deviations", 0.3)
    browser.press("#slider", "Home")
    assert brightness("deviations", 0.3) < at_end, "what is unknown is dark"
    assert "100% of the variance is left" in browser.text("#field-facts")

"""`orienteer report --serve`, while the recording grows."""

import http.client
import json
import re
import signal
import subprocess
import time
from types import SimpleNamespace

import pytest

HEADER = {"format": "orienteer-recording", "version": 1, "unit": "m", "started": "2026-01-01T08:00:00Z"}
SITES = [{"n": 0, "id": "<script>", "at": [100, 0], "reward": 5}, {"n": 1, "id": "B", "at": [0, 90], "reward": 1}]
PLAN = {"state": "running", "reward": 6, "cost": 330, "budget": 400, "stops": 2, "path": [[0, 0], [100, 0], [0, 90]]}
START = [
    HEADER,
    {"t": 0, "plan": {**PLAN, "sites": SITES}},
    {"t": 0, "fix": {"at": [0, 0], "left": 400, "collected": 0}},
]
VISIT = {"t": 70, "visit": {"id": "<script>", "at": [100, 0], "reward": 5}}


def lines(*entries):
    return "".join(json.dumps(entry, separators=(",", ":")) + "\n" for entry in entries)


@pytest.fixture
def server(tmp_path, chromium):
    path = tmp_path / "mission.jsonl"
    path.write_text(lines(*START))
    process = subprocess.Popen(["orienteer", "report", path, "--serve", "0"], stderr=subprocess.PIPE, text=True)
    url, port = re.search(r"(http://127\.0\.0\.1:(\d+)/)", process.stderr.readline()).groups()

    def append(text):
        with path.open("a") as file:
            file.write(text)

    yield SimpleNamespace(path=path, url=url, port=int(port), append=append, process=process)
    chromium.open("about:blank")
    process.send_signal(signal.SIGINT)
    assert process.wait(60) == 0


def until(browser, selector, wanted):
    """Waits for the start of an element's text, and gives how many times the page asked for news meanwhile."""
    browser.evaluate("0")
    asked, deadline = len(browser.requests), time.monotonic() + 60
    while not (found := "".join(browser.texts(selector))).startswith(wanted):
        assert time.monotonic() < deadline, found
        time.sleep(0.02)
    return len(browser.requests) - asked


@pytest.mark.parametrize("width", [360, 1360])
def test_a_visit_appears_as_soon_as_its_line_is_whole(chromium, server, width):
    chromium.open(server.url, size=(width, 800))
    assert (chromium.text("#verdict"), chromium.text("#position")) == ("Under way", "Now")
    assert chromium.evaluate("report.map.scene.stops.map((site) => site.id)") == ["<script>", "B"]

    server.append(lines(VISIT)[:20])
    chromium.evaluate("fetch('news?from=0').then((answer) => answer.ok)")
    server.append(lines(VISIT)[20:])

    assert until(chromium, "#visits td:first-child", "<script>") <= 2, "the page asks twice a second"
    assert chromium.evaluate("report.map.scene.stops.map((site) => site.id)") == ["B"]
    server.append(lines({"t": 200, "plan": {**PLAN, "state": "finished"}}))
    until(chromium, "#verdict", "Finished")
    assert chromium.evaluate("document.documentElement.scrollWidth") <= width
    assert chromium.errors == []
    assert all(url.startswith((server.url, "data:")) for url in chromium.requests)


def test_trouble_is_shown_beside_the_last_good_state(chromium, server):
    server.append(lines(VISIT))
    chromium.open(server.url)
    server.append("<b>damage\n" + lines(VISIT))
    until(chromium, "#trouble", f"{server.path}: line 5")
    server.process.send_signal(signal.SIGINT)
    until(chromium, "#trouble", "The server does not answer")
    assert chromium.texts("#visits td:first-child") == ["<script>"]


def test_the_page_moves_on_to_the_next_mission(chromium, server):
    chromium.open(server.url)
    server.append(lines({**HEADER, "title": "Second"}, *START[1:]))
    until(chromium, "h1", "Second")


@pytest.mark.parametrize(
    ("method", "target", "host", "status"),
    [
        ("GET", "/", "localhost", 200),
        ("GET", "/mission.jsonl", "localhost", 404),
        ("GET", "/assets/page.js", "localhost", 404),
        ("POST", "/", "localhost", 405),
        ("PUT", "/news", "localhost", 405),
        ("GET", "/", "elsewhere.invalid", 403),
    ],
)
def test_nothing_else_is_served(server, method, target, host, status):
    connection = http.client.HTTPConnection("127.0.0.1", server.port, timeout=60)
    connection.request(method, target, headers={"Host": host})
    assert connection.getresponse().status == status
    connection.close()

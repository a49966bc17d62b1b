"""`orienteer plan -o brief.html`, in a browser and on paper."""

import base64
import subprocess

import pytest
from pyproj import Geod

SITES = """id,x,y,reward,service_time
<script>,0,300,5,60
</script><img src=x onerror=alert(1)>,400,300,5,0
<b>far,9000,0,9,0
dull,10,10,0,0
"""


def plan(folder, sites, *options, status=0):
    (folder / "<i>.csv").write_text(sites)
    argv = ["orienteer", "plan", folder / "<i>.csv", *options, "--iterations", "100", "-o", folder / "brief.html"]
    assert subprocess.run(argv, check=False).returncode == status
    return folder / "brief.html"


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    options = "--budget", "1000", "--speed", "2", "--end", "400,0"
    return plan(tmp_path_factory.mktemp("briefing"), SITES, *options)


def test_the_legs_and_the_skipped_sites_are_listed_with_names_as_text(browser, page):
    browser.open(page)
    assert browser.text("h1") == "Plan for <i>.csv"
    assert [browser.texts(f"#legs tr:nth-child({n}) td") for n in (1, 2, 3)] == [
        ["1 <script>", "000°", "300 m", "0:02:30", "700 m", "0:01:00", "0,300"],
        ["2 </script><img src=x onerror=alert(1)>", "090°", "400 m", "0:06:50", "300 m", "", "400,300"],
        ["end", "180°", "300 m", "0:09:20", "0 m", "", "400,0"],
    ]
    assert browser.texts("#skipped h3, #skipped p") == [
        "1 without reward",
        "dull",
        "1 too far for the budget",
        "<b>far",
    ]
    assert browser.evaluate("[document.scripts.length, document.images.length]") == [2, 0]


@pytest.mark.parametrize("width", [360, 1360])
def test_the_map_fits_the_route_and_the_page_fits_the_screen(browser, page, width):
    browser.open(page, size=(width, 800))
    assert browser.evaluate("document.documentElement.scrollWidth") <= width
    shown = browser.evaluate("[[0, 0], [400, 300], [9000, 0]].map((at) => briefingMap.shows(at))")
    assert shown == [True, True, False]
    browser.mouse("#map", browser.evaluate("briefingMap.toPixel([0, 300])"), click=False)
    assert browser.text("#tip") == "<script> · reward 5"


def test_it_prints_on_one_sheet(browser, page):
    browser.open(page)
    assert b"/Count 1\n" in base64.b64decode(browser.call("Page.printToPDF")["data"])


def test_bearings_are_from_true_north_far_from_the_start(browser, tmp_path):
    options = "--start", "60,0", "--budget", "2000km", "--end", "open"
    browser.open(plan(tmp_path, "id,lat,lon\nA,60,10\nB,60.01,10\n", *options))
    rows = [browser.texts(f"#legs tr:nth-last-child({n}) td") for n in (2, 1)]
    (from_lat, from_lon), (to_lat, to_lon) = (map(float, row[-1].split(",")) for row in rows)
    assert int(rows[1][1][:3]) == round(Geod(ellps="WGS84").inv(from_lon, from_lat, to_lon, to_lat)[0]) % 360


def test_a_plan_that_cannot_be_sailed_says_so(browser, tmp_path):
    browser.open(plan(tmp_path, SITES, "--budget", "100", "--end", "400,0", status=3))
    assert browser.text(".fault") == "Infeasible: the way to the end alone is 300 m over the budget."

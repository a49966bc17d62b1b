"""The browser that the tests of the pages share."""

import shutil

import pytest
from browser import Browser


@pytest.fixture(scope="module")
def chromium(tmp_path_factory):
    program = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    if not program:
        pytest.skip("Chromium is missing (apt-get install chromium)")
    tab = Browser(program, tmp_path_factory.mktemp("profile"))
    yield tab
    tab.close()


@pytest.fixture
def browser(chromium):
    """Every page must run without an error or a dialog, and fetch nothing but itself."""
    yield chromium
    chromium.evaluate("new Promise(requestAnimationFrame)")
    assert chromium.errors == []
    assert len([url for url in chromium.requests if not url.startswith("data:")]) == 1

"""A real browser, and a server of the built book on loopback."""

from contextlib import ExitStack
from functools import cache
from http import HTTPStatus

import pytest

from site_pages import CHROMIUM, DESKTOP, chromium, served


@pytest.fixture(scope="module")
def browser():
    if not CHROMIUM:
        pytest.skip("Chromium is not installed")
    with chromium() as launched:
        yield launched


@pytest.fixture(scope="module")
def tab_on(browser):
    """A site's tab. Its ``faults`` are failed scripts, missing files and requests to the outside.

    The tests share it, since a new tab compiles MathJax and Plotly again, which doubles the time.
    """

    @cache
    def opened(site):
        address = stack.enter_context(served(site)).address
        tab = stack.enter_context(browser.new_page(base_url=address))
        tab.faults = []

        def note_if_outside(request):
            if request.url.startswith("http") and not request.url.startswith(f"{address}/"):
                tab.faults.append(request.url)

        def note_if_missing(response):
            if not (response.ok or response.status == HTTPStatus.NOT_MODIFIED):
                tab.faults.append(response.url)

        tab.on("request", note_if_outside)
        tab.on("response", note_if_missing)
        tab.on("pageerror", lambda error: tab.faults.append(error.message))
        return tab

    def as_new(site):
        tab = opened(site)
        tab.goto("about:blank")
        tab.set_viewport_size(DESKTOP)
        tab.emulate_media(media="screen")
        tab.faults.clear()
        return tab

    with ExitStack() as stack:
        yield as_new


@pytest.fixture
def page(tab_on, site):
    return tab_on(site)

"""A real browser, and a server of the built book on loopback."""

import re
from contextlib import ExitStack

import pytest

from site_pages import CHROMIUM, chromium, served


@pytest.fixture(scope="module")
def browser():
    if not CHROMIUM:
        pytest.skip("Chromium is not installed")
    with chromium() as launched:
        yield launched


@pytest.fixture
def tab_on(browser):
    """Open a tab that notes failed scripts and missing files, and stops any request to the outside."""

    def opened(site):
        address = stack.enter_context(served(site)).address
        tab = stack.enter_context(browser.new_page(base_url=address))
        tab.faults = []
        tab.route(
            re.compile(rf"^(?!{address}/)https?:"),
            lambda route: (tab.faults.append(route.request.url), route.abort()),
        )
        tab.on("response", lambda response: response.ok or tab.faults.append(response.url))
        tab.on("pageerror", lambda error: tab.faults.append(error.message))
        return tab

    with ExitStack() as stack:
        yield opened


@pytest.fixture
def page(tab_on, site):
    return tab_on(site)

"""A real browser, and a server of the built book on loopback."""

import re

import pytest

from site_pages import CHROMIUM, chromium, served


@pytest.fixture(scope="module")
def browser():
    if not CHROMIUM:
        pytest.skip("Chromium is not installed")
    with chromium() as launched:
        yield launched


@pytest.fixture(scope="module")
def address(site):
    with served(site) as server:
        yield server.address


@pytest.fixture
def page(browser, address):
    """A tab that notes failed scripts and missing files, and stops any request to the outside."""
    tab = browser.new_page(base_url=address)
    tab.faults = []
    tab.route(
        re.compile(rf"^(?!{address}/)https?:"),
        lambda route: (tab.faults.append(route.request.url), route.abort()),
    )
    tab.on("response", lambda response: response.ok or tab.faults.append(response.url))
    tab.on("pageerror", lambda error: tab.faults.append(error.message))
    yield tab
    tab.close()

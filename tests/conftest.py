import os
import socket
from pathlib import Path

import pytest
from hypothesis import settings

from sircore import data

settings.register_profile("seeded", derandomize=True, max_examples=60, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    if os.name != "posix":
        items[:] = [item for item in items if not item.get_closest_marker("posix")]


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome, report.longrepr = "failed", f"no test may skip in CI: {report.longrepr[2]}"
    return report


@pytest.fixture(scope="session")
def root():
    return Path(__file__).resolve().parents[1]


@pytest.fixture(scope="session")
def site(root):
    folder = root / "_build" / "html"
    if not (folder / "scorecard.csv").exists():
        pytest.skip("the book is not built: run make book")
    return folder


@pytest.fixture(scope="session")
def public():
    """The paths of the public files. Tests never download them."""
    try:
        return {file: data.fetch(file, download=False) for file in data.sources().index}
    except data.DataUnavailable as error:
        pytest.skip(f"{error.file} is not here: set SIRCORE_DATA, or run make book once")


@pytest.fixture(scope="session")
def december(public):
    return data.ecdc("december")


@pytest.fixture
def closed_port():
    """A port on loopback that refuses connections."""
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        yield reserved.getsockname()[1]

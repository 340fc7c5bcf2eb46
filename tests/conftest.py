"""What the tests may use, and which of them ``make test`` leaves to ``make test-all``."""

import os
import shutil
import socket
import sys
from collections import Counter
from pathlib import Path

import pytest
from hypothesis import settings

import oldest as oldest_environment
from public_files import fetched
from sirbook import data

settings.register_profile("seeded", derandomize=True, max_examples=60, deadline=None, database=None)
settings.load_profile("seeded")

# A test that uses one of these fixtures needs more than Python.
_EXTENDED = {"public", "only_public", "site", "browser", "rscript", "oldest"}


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="fail if any test cannot run")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    absent = {"posix": os.name != "posix", "linux": sys.platform != "linux"}
    items[:] = [item for item in items if not any(absent.get(m.name) for m in item.iter_markers())]
    for item in items:
        if _EXTENDED & set(item.fixturenames):
            item.add_marker("extended")
    # So that neither process is left with a long test when the other has finished.
    items.sort(key=lambda item: not item.get_closest_marker("long"))


def _skipped(config):
    return config.pluginmanager.get_plugin("terminalreporter").stats.get("skipped", [])


def pytest_terminal_summary(terminalreporter, config):
    causes = Counter(report.longrepr[2].removeprefix("Skipped: ") for report in _skipped(config))
    if causes:
        listed = "; ".join(f"{count}, as {cause}" for cause, count in causes.most_common())
        terminalreporter.write_line(f"Tests that could not run: {listed}.")


def pytest_sessionfinish(session):
    if session.config.getoption("no_skips") and _skipped(session.config):
        session.exitstatus = session.exitstatus or pytest.ExitCode.TESTS_FAILED


@pytest.fixture(scope="session")
def closed_port():
    """A port on loopback that refuses connections."""
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        yield reserved.getsockname()[1]


@pytest.fixture(scope="session", autouse=True)
def _no_downloads(closed_port):
    """Neither a test nor a process that it starts reaches the network, or learns of GitHub."""
    with pytest.MonkeyPatch.context() as patch:
        for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
            patch.delenv(name)
        patch.setenv("https_proxy", f"http://127.0.0.1:{closed_port}")
        patch.delenv("GITHUB_REPOSITORY", raising=False)
        yield


@pytest.fixture(autouse=True)
def _no_data_unless_extended(request, monkeypatch, tmp_path_factory):
    """``make test`` then does the same on a machine that has the data as on one that has not."""
    if not request.node.get_closest_marker("extended"):
        monkeypatch.delenv("SIRCORE_DATA", raising=False)
        monkeypatch.setenv("SIRCORE_CACHE", str(tmp_path_factory.getbasetemp() / "no-data"))


@pytest.fixture(scope="session")
def root():
    return Path(__file__).resolve().parents[1]


@pytest.fixture(scope="session")
def site(root):
    folder = root / "_build" / "html"
    if not (folder / "scorecard.csv").exists():
        pytest.skip("the book is not built")
    return folder


@pytest.fixture(scope="session")
def site_without_data(root, site):
    """The book as a new user with no network builds it."""
    folder = root / "_build" / "without-data" / "_build" / "html"
    if not (folder / "scorecard.csv").exists():
        pytest.skip("the book is not built without data (make test-all does that)")
    return folder


@pytest.fixture(scope="session", params=["site", "site_without_data"])
def each_site(request, site):
    return request.getfixturevalue(request.param)


@pytest.fixture(scope="session")
def public():
    """The paths of the public files."""
    return fetched(data.sources().index)


@pytest.fixture
def only_public(monkeypatch, tmp_path):
    """A function that leaves these public files, and no others, within reach."""

    def keep(files):
        (folder := tmp_path / "public").mkdir()
        for path in fetched(files).values():
            shutil.copyfile(path, folder / path.name)
        monkeypatch.setenv("SIRCORE_DATA", str(folder))
        monkeypatch.setenv("SIRCORE_CACHE", str(tmp_path / "cache"))

    return keep


@pytest.fixture(scope="session")
def december(public):
    return data.ecdc("december")


@pytest.fixture(scope="session")
def rscript():
    return shutil.which("Rscript") or pytest.skip("R is not installed")


@pytest.fixture(scope="session")
def oldest():
    """The Python of the environment that has every dependency at its lower bound."""
    if obstacle := oldest_environment.obstacle():
        pytest.skip(obstacle)
    return oldest_environment.PYTHON

"""Fetch and build what ``make test-all`` needs. What cannot be had is left to the tests to report."""

import os
import shutil
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import axe_core
import oldest
import pyodide_copy
from sirbook import data
from sirbook.data.sources import fetch_all
from sircore_builder import chapters
from sircore_builder.messages import BuildError
from sircore_builder.workspace import copy_sources

ROOT = Path(__file__).resolve().parents[1]
WITHOUT_DATA = ROOT / "_build" / "without-data"


def _build(root, *flags, **settings):
    """Run ``sircore book``, and show what it says only if it fails."""
    command = [sys.executable, "-P", "-m", "sircore", "book", *flags]
    environment = {k: v for k, v in (os.environ | settings).items() if v is not None}
    done = subprocess.run(command, cwd=root, env=environment, capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"The book in {root} did not build:\n{done.stdout}{done.stderr}")
    print(f"Built {root / '_build' / 'html'}", flush=True)


def _build_without_data():
    """As a new user with no network would. Chapters that read no data are not executed again."""
    copy_sources(ROOT, WITHOUT_DATA)
    # The folder that marks a checkout.
    (WITHOUT_DATA / "sircore").mkdir(exist_ok=True)
    shutil.copytree(ROOT / "_build/executed", WITHOUT_DATA / "_build/executed", dirs_exist_ok=True)
    settings = {name: None for name in os.environ if name.lower().endswith("_proxy")}
    settings |= {"SIRCORE_DATA": None, "SIRCORE_PYODIDE": None}
    settings["SIRCORE_CACHE"] = str(WITHOUT_DATA / "cache")
    # Every download goes to a port on loopback that refuses it.
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        settings["https_proxy"] = f"http://127.0.0.1:{closed.getsockname()[1]}"
        _build(WITHOUT_DATA, **settings)


def main():
    has_data = all(isinstance(each, Path) for each in fetch_all(data.sources().index).values())
    pyodide = os.environ.get("SIRCORE_PYODIDE") or pyodide_copy.fetch()
    try:
        chapters.update(chapters.find(ROOT))
    except BuildError as error:
        sys.exit(f"sircore: {error}")
    # Each of these keeps one core busy.
    with ThreadPoolExecutor(2) as pool:
        steps = [
            pool.submit(_build_without_data),
            pool.submit(_build, ROOT, *["--strict"] * has_data, SIRCORE_PYODIDE=str(pyodide or "")),
            pool.submit(oldest.install),
            pool.submit(axe_core.fetch),
        ]
    for step in steps:
        step.result()


if __name__ == "__main__":
    main()

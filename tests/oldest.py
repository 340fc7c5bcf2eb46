"""The environment with every dependency at its lower bound. Run this file to make it."""

import os
import subprocess
import sys
import tomllib
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
FOLDER = ROOT / ".venv-oldest"
PYTHON = FOLDER / ("Scripts" if os.name == "nt" else "bin") / "python"
_MADE_FROM = FOLDER / "made-from.toml"
_PROJECT = ROOT / "pyproject.toml"
_HAS_WHEELS = sys.version_info < (3, 13)


def lower_bounds():
    """Each lower bound of pyproject.toml, as an exact pin."""
    project = tomllib.loads(_PROJECT.read_text("utf-8"))["project"]
    extras = project["optional-dependencies"]
    # It takes an older ipywidgets than the book does, and one environment cannot hold both.
    del extras["notebook"]
    groups = project["dependencies"], *extras.values()
    return sorted({each.replace(">=", "==") for group in groups for each in group if ">=" in each})


def obstacle():
    """Why the environment cannot be used, if it cannot."""
    if _MADE_FROM.is_file() and _MADE_FROM.read_bytes() == _PROJECT.read_bytes():
        return None
    if _HAS_WHEELS:
        return "the oldest dependencies are not installed (make test-oldest does that)"
    return "the oldest dependencies need Python 3.11 or 3.12"


def install():
    """If pip fails, it says why, and the obstacle remains."""
    if not (obstacle() and _HAS_WHEELS):
        return
    venv.create(FOLDER, clear=True, symlinks=os.name != "nt")
    (bounds := FOLDER / "bounds.txt").write_text("\n".join(lower_bounds()), "utf-8")
    # Most of these modules are never imported, and compiling them would double the time.
    options = ["--quiet", "--no-compile", "-c", bounds, "-e", f"{ROOT}[book,test]"]
    command = [sys.executable, "-m", "pip", "--python", PYTHON, "install", *options]
    if subprocess.run(command).returncode == 0:
        _MADE_FROM.write_bytes(_PROJECT.read_bytes())


if __name__ == "__main__":
    install()
    sys.exit(obstacle())

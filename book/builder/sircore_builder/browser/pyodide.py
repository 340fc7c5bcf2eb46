"""The Python that a browser runs: Pyodide, from its CDN or from a copy in the site."""

import json
import os
import shutil
from pathlib import Path

from sirbook.data.sources import is_intact
from ..messages import BuildError

VERSION = "0.27.7"
CDN = f"https://cdn.jsdelivr.net/pyodide/v{VERSION}/full/"
PACKAGES = ("matplotlib", "numpy", "scipy")
"""Loaded when Python starts. They bring all that pandas needs."""
PANDAS = "pandas-2.2.3-cp312-cp312-pyodide_2024_0_wasm32.whl"
PANDAS_CHECKSUM = "5502f0f94f93a482b851d0b8ca43be692c1b8d20215a168313656847ff74d63a"

_LOCK = "pyodide-lock.json"
_CORE = ("pyodide.js", "pyodide.asm.js", "pyodide.asm.wasm", "python_stdlib.zip", _LOCK)
# JupyterLite's kernel loads these by itself.
_KERNEL = ("ipython", "jedi", "micropip", "sqlite3", "ssl")


def local_files() -> list[Path]:
    """What the chapters need of the copy that ``SIRCORE_PYODIDE`` names; nothing if it is unset."""
    if not (setting := os.environ.get("SIRCORE_PYODIDE")):
        return []
    folder = Path(setting).expanduser()
    fault = f"SIRCORE_PYODIDE must name a folder of Pyodide {VERSION}, but {folder}"
    if absent := [name for name in _CORE if not (folder / name).is_file()]:
        raise BuildError(f"{fault} has no {', '.join(absent)}")
    try:
        lock = json.loads((folder / _LOCK).read_bytes())
        if (version := lock["info"]["version"]) != VERSION:
            raise BuildError(f"{fault} holds version {version}")
        checksums = checksums_of(lock["packages"])
    except (KeyError, TypeError, UnicodeDecodeError, json.JSONDecodeError):
        raise BuildError(f"{fault} has a damaged {_LOCK}") from None
    if bad := [name for name, wanted in checksums.items() if not is_intact(folder / name, wanted)]:
        raise BuildError(f"{fault} has no intact {', '.join(sorted(bad))}")
    return [folder / name for name in (*_CORE, *checksums)]


def checksums_of(packages: dict[str, dict]) -> dict[str, str]:
    """The file of each package that is needed, directly or by another, with its checksum."""
    found, due = {}, [*PACKAGES, "pandas", *_KERNEL]
    while due:
        package = packages[due.pop().replace("_", "-")]
        found[package["file_name"]] = package["sha256"]
        due += package["depends"]
    return found


def address_of(file: str) -> str:
    """Where a browser finds a file of Pyodide, from the app's folder."""
    return f"./pyodide/{file}" if os.environ.get("SIRCORE_PYODIDE") else CDN + file


def place(app: Path) -> str:
    """Copy the local Pyodide into the app, if one is named. Return the address of its script."""
    folder, files = app / "pyodide", local_files()
    if folder.exists():
        shutil.rmtree(folder)
    for file in files:
        folder.mkdir(exist_ok=True)
        shutil.copyfile(file, folder / file.name)
    return address_of("pyodide.js")

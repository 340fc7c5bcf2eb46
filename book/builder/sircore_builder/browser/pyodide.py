"""The Python that a browser runs: Pyodide, from its CDN or from a copy in the site."""

import json
import os
import shutil
from pathlib import Path

from sirbook.data.sources import is_intact
from ..messages import BuildError

VERSION = "0.27.7"
CDN = f"https://cdn.jsdelivr.net/pyodide/v{VERSION}/full/"
PACKAGES = ("matplotlib", "numpy", "pandas", "scipy")

_LOCK = "pyodide-lock.json"
_CORE = ("pyodide.js", "pyodide.asm.js", "pyodide.asm.wasm", "python_stdlib.zip", _LOCK)
# JupyterLite's kernel loads these by itself.
_KERNEL = ("ipython", "jedi", "micropip", "sqlite3", "ssl")


def local_files() -> list[Path]:
    """What the lessons need of the copy that ``SIRCORE_PYODIDE`` names; nothing if it is unset."""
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
    found, due = {}, [*PACKAGES, *_KERNEL]
    while due:
        package = packages[due.pop().replace("_", "-")]
        found[package["file_name"]] = package["sha256"]
        due += package["depends"]
    return found


def place(app: Path) -> str:
    """Copy the local Pyodide into the app, if one is named. Return the address of its script."""
    folder, files = app / "pyodide", local_files()
    if folder.exists():
        shutil.rmtree(folder)
    if not files:
        return f"{CDN}pyodide.js"
    folder.mkdir()
    for file in files:
        shutil.copyfile(file, folder / file.name)
    return "./pyodide/pyodide.js"

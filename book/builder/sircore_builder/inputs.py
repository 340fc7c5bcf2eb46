"""Which of the library's modules and tables a chapter uses, as seen from inside its kernel."""

import os
import sys
from pathlib import Path
from typing import Any

import sirbook
import sircore
import sirfit
from sirbook._source_tree import SOURCE_TREE

_PACKAGES = {each.__name__: Path(each.__path__[0]) for each in (sircore, sirfit, sirbook)}
_opened: set[str] = set()


def modules() -> dict[str, Path]:
    """The code of the three packages, by its place in the wheel."""
    found = {
        f"{name}/{path.relative_to(folder).as_posix()}": path
        for name, folder in _PACKAGES.items()
        for path in folder.rglob("*.py")
    }
    return {name: path for name, path in found.items() if "/_source/" not in name}


def files() -> dict[str, Path]:
    """All that a chapter might use, under names that do not depend on where the project lies."""
    tables = {path.relative_to(SOURCE_TREE): path for path in (SOURCE_TREE / "data").rglob("*.*")}
    return modules() | {name.as_posix(): path for name, path in tables.items() if path.is_file()}


def _note(event: str, arguments: tuple[Any, ...]) -> None:
    if event == "open" and not isinstance(arguments[0], int):
        _opened.add(os.fsdecode(arguments[0]))


def watch() -> None:
    sys.addaudithook(_note)


def report() -> None:
    """Put out the names of those that were imported or opened."""
    from IPython.display import display

    ours = (each for name, each in list(sys.modules.items()) if name.startswith(tuple(_PACKAGES)))
    paths = [*_opened, *(getattr(module, "__file__", None) for module in ours)]
    used = {os.path.realpath(path) for path in paths if path}
    names = sorted(name for name, path in files().items() if os.path.realpath(path) in used)
    display({"text/plain": ""}, metadata={"sircore": {"inputs": names}}, raw=True)

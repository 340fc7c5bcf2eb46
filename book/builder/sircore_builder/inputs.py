"""Which of the library's modules and tables a chapter uses, as seen from inside its kernel."""

import os
import sys
from pathlib import Path
from typing import Any

from sircore._source_tree import PACKAGE, SOURCE_TREE

_opened: set[str] = set()


def files() -> dict[str, Path]:
    """All that a chapter might use, under names that do not depend on where the project lies."""
    code = {path.relative_to(PACKAGE.parent): path for path in PACKAGE.rglob("*.py")}
    tables = {path.relative_to(SOURCE_TREE): path for path in (SOURCE_TREE / "data").rglob("*.*")}
    return {name.as_posix(): path for name, path in (code | tables).items() if path.is_file()}


def _note(event: str, arguments: tuple[Any, ...]) -> None:
    if event == "open" and not isinstance(arguments[0], int):
        _opened.add(os.fsdecode(arguments[0]))


def watch() -> None:
    sys.addaudithook(_note)


def report() -> None:
    """Put out the names of those that were imported or opened."""
    from IPython.display import display

    modules = (module for name, module in list(sys.modules.items()) if name.startswith("sircore"))
    paths = [*_opened, *(getattr(module, "__file__", None) for module in modules)]
    used = {os.path.realpath(path) for path in paths if path}
    names = sorted(name for name, path in files().items() if os.path.realpath(path) in used)
    display({"text/plain": ""}, metadata={"sircore": {"inputs": names}}, raw=True)

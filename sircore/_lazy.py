"""Import a package's names on first use.

A chapter then loads only what it calls, and the command can catch a Ctrl-C while SciPy loads.
"""

import sys
from collections.abc import Callable, Mapping
from importlib import import_module
from importlib.util import find_spec
from typing import Any


def on_first_use(package: str, homes: Mapping[str, str]) -> tuple[Callable[..., Any], ...]:
    """A package's ``__getattr__`` and ``__dir__``, given the module that holds each name."""

    def look_up(name: str) -> Any:
        if name in homes:
            setattr(sys.modules[package], name, getattr(import_module(homes[name], package), name))
            return getattr(sys.modules[package], name)
        if name.isidentifier() and not name.startswith("__") and find_spec(f"{package}.{name}"):
            return import_module(f"{package}.{name}")
        raise AttributeError(f"module {package!r} has no attribute {name!r}")

    return look_up, lambda: sorted({*vars(sys.modules[package]), *homes})

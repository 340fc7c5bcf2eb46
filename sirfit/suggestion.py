"""Write options as a command line that can be pasted into a shell."""

import os
import shlex
import subprocess
from collections.abc import Iterator, Mapping
from typing import Any

_FLAGS = {"start": "--from", "end": "--to"}
# What these hold when the flag is given with no number.
_BARE = {"waves": 0}


def _words(name: str, value: Any) -> Iterator[str]:
    flag = _FLAGS.get(name, "--" + name.replace("_", "-"))
    if name == "where":
        for pair in value.items():
            yield from _with_value(flag, "=".join(pair))
    elif value is True or (value is not None and value == _BARE.get(name)):
        yield flag
    elif value is False:
        yield from ["--no-background"] * (name == "background")
    elif value is not None:
        yield from _with_value(flag, f"{value:.15g}" if isinstance(value, float) else str(value))


def _with_value(flag: str, text: str) -> list[str]:
    return [f"{flag}={text}"] if text.startswith("-") else [flag, text]


def command_line(options: Mapping[str, Any]) -> str | None:
    """None if a name has a character that a terminal would act on, and not show."""
    file = os.fspath(options["file"])
    words = ["sircore", "fit", os.path.join(".", file) if file.startswith("-") else file]
    for name, value in options.items():
        words += _words(name, value) if name not in ("command", "file") else ()
    if not all(word.isprintable() for word in words):
        return None
    if os.name != "nt":
        return shlex.join(words)
    # No one way of quoting keeps these as text in both cmd and PowerShell.
    is_safe = not any(mark in word for word in words for mark in '"%$`!^&|<>;(){}@')
    return subprocess.list2cmdline(words) if is_safe else None

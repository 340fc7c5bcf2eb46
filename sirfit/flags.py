"""The flags of ``sircore fit``: how they are read, and how options are written back as flags."""

import argparse
import os
import shlex
import subprocess
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from .files.request import DATE_ORDERS, TIME_UNITS, WEEK_SYSTEMS
from .fitting.likelihood import LIKELIHOODS
from .fitting.wave import OBSERVABLES

_RENAMED = {"start": "--from", "end": "--to"}


def _condition(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"expected COLUMN=VALUE, not {text!r}")
    return name, value


def _interval(text: str) -> tuple[float, ...]:
    try:
        return tuple(map(float, text.split(",")))
    except ValueError:
        raise argparse.ArgumentTypeError(f"expected MEAN or MEAN,DEVIATION, not {text!r}") from None


def add_flags(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("file", type=Path, metavar="FILE", help="text, a workbook, JSON or R data; may be packed")
    add("--sheet", metavar="NAME", help="the sheet, R object or packed file to read")
    add("--column", metavar="NAME", help="the column of counts")
    add("--date-column", metavar="NAME", help="the column of dates or day numbers")
    add("--where", type=_condition, action="append", default=[], metavar="COLUMN=VALUE",
        help="keep only these rows; may be repeated")  # fmt: skip
    add("--from", dest="start", metavar="DATE", help="the first date to fit, as 2020-03-14")
    add("--to", dest="end", metavar="DATE", help="the last date to fit")
    add("--cumulative", action=argparse.BooleanOptionalAction,
        help="the counts are running totals (default: if they plainly are)")  # fmt: skip
    # These abbreviations are older than --curve and --no-cumulative.
    add("--cu", dest="cumulative", action="store_const", const=True, help=argparse.SUPPRESS)
    add("--line-list", action="store_true", help="each row is one case")
    add("--sum", action="store_true", help="add up the rows of each time, as by age or region")
    add("--time-unit", choices=TIME_UNITS,
        help="the unit of times that are numbers, or a line list's period")  # fmt: skip
    add("--week-system", choices=WEEK_SYSTEMS, help="weeks from Monday, or from Sunday")
    add("--date-order", choices=DATE_ORDERS, help="for 01/02/2020")
    add("--decimal", choices=(".", ","), metavar="MARK", help="the decimal mark, for 1.234")
    add("--complete", action="store_true", help="keep last reports that look incomplete")
    add("--skip", action="append", metavar="DATE", help="leave out a report; may be repeated")
    add("--observable", choices=OBSERVABLES, help="default: incidence, or removals if better")
    add("--likelihood", choices=LIKELIHOODS, help="default: quasi-poisson")
    add("--generation-interval", type=_interval, metavar="MEAN[,DEVIATION]",
        help="days from one infection to those it causes; gives R and its changes")  # fmt: skip
    add("--infectious-period", type=float, metavar="DAYS",
        help="that interval in the SIR model; too short if there is a latent period")  # fmt: skip
    add("--population", type=float, metavar="N",
        help="the size of a closed population in which every case is counted")  # fmt: skip
    add("--background", action=argparse.BooleanOptionalAction,
        help="fit a steady background (default: if the counts show one)")  # fmt: skip
    add("--n", "--no", "--no-", dest="background", action="store_const", const=False,
        help=argparse.SUPPRESS)  # fmt: skip
    add("--changes", nargs="?", type=int, const=True, metavar="N",
        help="fit N changes of transmission (0 for none), or as many as show")  # fmt: skip
    add("--waves", nargs="?", type=int, const=0, metavar="N",
        help="fit a sum of waves: N of them, or as many as the counts show")  # fmt: skip
    add("--json", action="store_true", help="print the result as one JSON object")
    add("--curve", type=Path, metavar="OUT.csv", help="write the counts, fit, band and effective R")
    add("--report", type=Path, metavar="OUT.html", help="write a page with the fit and its plots")


def _words(name: str, value: Any) -> list[str]:
    flag = _RENAMED.get(name, "--" + name.replace("_", "-"))
    if isinstance(value, Mapping | list):
        values = map("=".join, value.items()) if isinstance(value, Mapping) else value
        return [word for each in values for word in _words(name, each)]
    if value is None or value is False:
        return [f"--no-{name}"] if value is False and name in ("background", "cumulative") else []
    if value is True or (name, value) == ("waves", 0):  # As when no number follows the flag.
        return [flag]
    parts = value if isinstance(value, tuple) else [value]
    text = ",".join(f"{part:.15g}" if isinstance(part, float) else str(part) for part in parts)
    return [f"{flag}={text}"] if text.startswith("-") else [flag, text]


def command_line(options: Mapping[str, Any]) -> str | None:
    """A line to paste into a shell. None if a terminal would act on a character, not show it."""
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

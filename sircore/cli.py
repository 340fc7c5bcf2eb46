"""The ``sircore`` command."""

import argparse
import io
import json
import math
import os
import sys
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from . import Fit, Waves, __version__
from .fitting.likelihood import LIKELIHOODS
from .fitting.profile import QUANTITIES
from .fitting.wave import OBSERVABLES

_BOOK_MODULES = ("jupyter_book", "jupytext", "papermill", "ipykernel", "matplotlib", "plotly")
_READING = ("column", "start", "end", "cumulative", "date_column", "date_order", "decimal")
_FITTING = ("observable", "likelihood", "infectious_period", "waves")


def _condition(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"expected COLUMN=VALUE, not {text!r}")
    return name, value


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="sircore", description="The exact SIR model, and its book."
    )
    parser.add_argument("--version", action="version", version=f"sircore {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)

    add = commands.add_parser("book", help="execute the notebooks and build the book").add_argument
    add(
        "--out",
        type=Path,
        metavar="DIR",
        help="where to put it (default: _build/html or _build/pdf)",
    )
    add("--strict", action="store_true", help="fail if a chapter lacks its data")
    add("--pdf", action="store_true", help="typeset a PDF with LaTeX")
    add("--record-verdicts", action="store_true", help="make the present verdicts the standard")

    add = commands.add_parser(
        "notebooks", help="write the chapters as notebooks for a class"
    ).add_argument
    add("out", type=Path, metavar="DIR", help="files that are there already are left alone")
    add("--solutions", action="store_true", help="include the worked solutions")

    add = commands.add_parser("fit", help="fit the SIR curve to a file of counts").add_argument
    add("file", type=Path, metavar="FILE", help="CSV, TSV or xlsx, up to 500 MB")
    add("--column", metavar="NAME", help="the column of counts")
    add("--date-column", metavar="NAME", help="the column of dates or day numbers")
    add("--where", type=_condition, action="append", default=[], metavar="COLUMN=VALUE",
        help="keep only these rows; may be repeated")  # fmt: skip
    add("--from", dest="start", metavar="DATE", help="the first date to fit, as 2020-03-14")
    add("--to", dest="end", metavar="DATE", help="the last date to fit")
    add("--cumulative", action="store_true", help="the counts are running totals")
    add("--date-order", choices=("day-first", "month-first", "year-first"), help="for 01/02/2020")
    add("--decimal", choices=(".", ","), metavar="MARK", help="the decimal mark, for 1.234")
    add("--observable", choices=OBSERVABLES, help="default: incidence, or removals if far better")
    add(
        "--likelihood",
        choices=LIKELIHOODS,
        default="negative-binomial",
        help="default: %(default)s",
    )
    add("--infectious-period", type=float, metavar="DAYS", help="fix 1/gamma")
    add("--waves", nargs="?", type=int, const=0, metavar="N",
        help="fit a sum of waves: N of them, or as many as the counts show")  # fmt: skip
    add("--json", action="store_true", help="print the result as one JSON object")
    add("--report", type=Path, metavar="OUT.html", help="write a page with the fit and its plots")
    return parser


def _require_book_extra(purpose: str) -> None:
    if not all(map(find_spec, _BOOK_MODULES)):
        raise ValueError(
            f"{purpose} needs the extra sircore[book]. "
            'In a copy of the project, run: pip install ".[book]"'
        )


def _estimates(fit: Fit) -> dict[str, Any]:
    """JSON has no infinity, so an unbounded end of an interval is null."""
    found: dict[str, Any] = {"peak_date": str(fit.peak_date) if fit.peak_date else fit.peak_time}
    for name in QUANTITIES:
        found[name] = getattr(fit, name)
        found[f"{name}_interval"] = [
            end if math.isfinite(end) else None for end in fit.interval(name)
        ]
    return found


def _fit(arguments: argparse.Namespace) -> None:
    from .data import read_counts

    reading = {name: getattr(arguments, name) for name in _READING}
    fitting = {name: getattr(arguments, name) for name in _FITTING}
    reading["where"] = dict(arguments.where)
    if len(reading["where"]) < len(set(arguments.where)):
        raise ValueError("--where gives two values for one column")
    if report := arguments.report:
        _require_book_extra("--report")
        if report.is_dir() or (report.exists() and report.samefile(arguments.file)):
            raise ValueError(f"--report would overwrite {report}; give it a file of its own")
    counts = read_counts(arguments.file, **reading)
    result = counts.fit(**fitting)
    print(counts, file=sys.stderr)
    if arguments.json:
        waves = list(result) if isinstance(result, Waves) else [result]
        start, end = counts.span()
        summary = {
            "observations": int(counts.series.count()), "start": start, "end": end,
            "total": float(counts.series.sum()),
            "observable": result.observable, "likelihood": result.likelihood,
            **_estimates(max(waves, key=lambda wave: wave.peak_height)),
            "converged": result.converged, "warnings": result.warnings,
            **({"waves": list(map(_estimates, waves))} if isinstance(result, Waves) else {}),
        }  # fmt: skip
        print(json.dumps(summary, allow_nan=False))
        print(*(f"Warning: {w}\n" for w in result.warnings), sep="", end="", file=sys.stderr)
    else:
        print(result)
    if report:
        from .book.report import write_report

        write_report(report, arguments.file, reading, fitting)
        print(f"The report is at {report}", file=sys.stderr)


def _book(arguments: argparse.Namespace) -> None:
    _require_book_extra(f"sircore {arguments.command}")
    from .book import site

    if arguments.command == "book":
        site.build(arguments.out, arguments.strict, arguments.pdf, arguments.record_verdicts)
    else:
        site.write_class_notebooks(arguments.out, arguments.solutions)


def main(argv: Sequence[str] | None = None) -> int:
    arguments = _parser().parse_args(argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        (_fit if arguments.command == "fit" else _book)(arguments)
    except OSError as error:
        cause = f"{os.fsdecode(error.filename)}: {error.strerror}" if error.filename else error
        print(f"sircore: {cause}", file=sys.stderr)
    except ValueError as error:
        print(f"sircore: {error}", file=sys.stderr)
    except KeyboardInterrupt:
        return 130
    else:
        return 0
    return 1

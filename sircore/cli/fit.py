"""``sircore fit``: read a file once, fit it once, and tell the result in each form asked for."""

import json
import math
import sys
from argparse import Namespace
from typing import Any

from ..files import Counts, read_counts
from ..fitting import Fit, Waves
from ..fitting.profile import QUANTITIES

_READING = ("column", "start", "end", "cumulative", "date_column", "date_order", "decimal")
_FITTING = ("observable", "likelihood", "infectious_period", "waves")


def run(arguments: Namespace) -> None:
    where, report = dict(arguments.where), arguments.report
    if len(where) < len(set(arguments.where)):
        raise ValueError("--where gives two values for one column")
    if report and (report.is_dir() or (report.exists() and report.samefile(arguments.file))):
        raise ValueError(f"--report would overwrite {report}; give it a file of its own")
    counts = read_counts(
        arguments.file, where=where, **{k: getattr(arguments, k) for k in _READING}
    )
    result = counts.fit(**{name: getattr(arguments, name) for name in _FITTING})
    print(counts, file=sys.stderr)
    if arguments.json:
        print(json.dumps(_summary(counts, result), allow_nan=False))
        print(*(f"Warning: {w}\n" for w in result.warnings), sep="", end="", file=sys.stderr)
    else:
        print(result)
    if report:
        from .report import write_report

        write_report(report, arguments.file.name, counts, result)
        print(f"The report is at {report}", file=sys.stderr)


def _summary(counts: Counts, result: Fit | Waves) -> dict[str, Any]:
    waves = list(result) if isinstance(result, Waves) else [result]
    start, end = counts.span()
    return {
        "observations": int(counts.series.count()),
        "start": start,
        "end": end,
        "total": float(counts.series.sum()),
        "observable": result.observable,
        "likelihood": result.likelihood,
        **_estimates(max(waves, key=lambda wave: wave.peak_height)),
        "converged": result.converged,
        "warnings": result.warnings,
        **({"waves": list(map(_estimates, waves))} if isinstance(result, Waves) else {}),
    }


def _estimates(fit: Fit) -> dict[str, Any]:
    """JSON has no infinity, so an unbounded end of an interval is null."""
    found: dict[str, Any] = {"peak_date": str(fit.peak_date) if fit.peak_date else fit.peak_time}
    for name in QUANTITIES:
        found[name] = getattr(fit, name)
        found[f"{name}_interval"] = [
            end if math.isfinite(end) else None for end in fit.interval(name)
        ]
    return found

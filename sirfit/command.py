"""``sircore fit``: read a file once, fit it once, and tell the result in each form asked for."""

import json
import math
import sys
from argparse import Namespace
from collections.abc import Iterable
from datetime import date
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import pandas as pd

from ._atomic import write_atomically
from ._progress import doing, say
from ._remarks import suggested, unanswered
from .counts import Counts, read
from .files.request import Request
from .fitting import summary
from .fitting.estimates import QUANTITIES
from .fitting.kinds import Waves
from .fitting.result import Result
from .flags import command_line


def run(arguments: Namespace) -> None:
    where, report, curve = dict(arguments.where), arguments.report, arguments.curve
    if report and not find_spec("matplotlib"):
        raise ValueError("--report needs matplotlib: pip install matplotlib")
    if len(where) < len(set(arguments.where)):
        raise ValueError("--where gives two values for one column")
    for name, path in ("--report", report), ("--curve", curve):
        is_shared = report and curve and report.resolve() == curve.resolve()
        if path and (
            is_shared or path.is_dir() or (path.exists() and path.samefile(arguments.file))
        ):
            raise ValueError(f"{name} would overwrite {path}; give it a file of its own")
    options: dict[str, Any] = vars(arguments) | {"where": where}
    request = Request(**{k: options[k] for k in Request._fields if k in options}, is_for_fit=True)
    if arguments.observable == "prevalence":  # It may well rise and then stay.
        request = request._replace(cumulative=bool(request.cumulative))
    doing("Reading the file")
    counts, remarks = read(arguments.file, request)
    result, remarks = counts._fitted(options, remarks)
    if result is None:
        answered = suggested(options, remarks)
        command = answered and command_line(answered)
        raise ValueError(unanswered(remarks) + f". For example: {command}" * bool(command))
    say(str(counts))
    if arguments.json:
        say(json.dumps(_summary(counts, result), allow_nan=False), sys.stdout)
        for line in filter(None, [result.chosen, *summary.remarks(result.warnings, result.notes)]):
            say(line)
    else:
        say(str(result), sys.stdout)
    if curve:
        _write(curve, _curve(result).to_csv(index=False, float_format="%.6g"))
        say(f"The curve is at {curve}")
    if report:
        from .report import report_page

        doing("Writing the report")
        page = report_page(arguments.file.name, command_line(options), counts, result)
        _write(report, page)
        say(f"The report is at {report}")


def _write(path: Path, text: str) -> None:
    if path.exists() and not path.is_file():  # A pipe or a device is written to, and not replaced.
        path.write_bytes(text.encode(errors="replace"))
    else:
        write_atomically(path.resolve(), text.encode(errors="replace"))


def _curve(result: Result) -> pd.DataFrame:
    """A row for each report, as it was fitted. Without a generation interval, R is left empty."""
    times, middles = result.times, result.times - result._problem.reports.lengths / 2
    numbers = [math.nan] * 3 if result.r_latest is None else result.effective_r(middles)
    days = [result._problem.reports.label(time) for time in times]
    counts = [f"{count:.15g}" for count in result.counts]
    curve = result.predict(times), *result.band(times)
    columns: dict[str, Any] = {"date": days, "count": counts}
    for name, values in ("fit", curve), ("effective_r", numbers):
        columns |= zip([name, f"{name}_low", f"{name}_high"], values, strict=True)
    return pd.DataFrame(columns)


def _summary(counts: Counts, result: Result) -> dict[str, Any]:
    (start, end), latest = counts.span(), result.r_latest
    return {
        "observations": int(counts.series.count()),
        "start": start,
        "end": end,
        "total": float(counts.series.sum()),
        "time_unit": counts.time_unit,
        "height_unit": result.height_unit,
        "observable": result.observable,
        "likelihood": result.likelihood,
        "chosen": result.chosen,
        **_estimates(result),
        "observed_peak_date": _when(result.observed_peak_date, result.observed_peak_time),
        "observed_peak_height": result.observed_peak_height,
        "weekly_misfit": result.weekly_misfit,
        "background": result.background,
        "background_interval": _ends(result.interval("background")),
        "r_latest": latest,
        "r_latest_interval": None if latest is None else _ends(result.interval("r_latest")),
        "changes": _changes(result),
        "converged": result.converged,
        "warnings": result.warnings,
        "notes": result.notes,
        **({"waves": list(map(_estimates, result))} if isinstance(result, Waves) else {}),
    }


def _when(day: date | None, time: float) -> str | float:
    return str(day) if day else float(time)


def _ends(interval: Iterable[float]) -> list[float | None]:
    """JSON has no infinity, so an unbounded end of an interval is null."""
    return [float(end) if math.isfinite(end) else None for end in interval]


def _estimates(fit: Result) -> dict[str, Any]:
    found: dict[str, Any] = {"peak_date": _when(fit.peak_date, fit.peak_time)}
    for name in [*QUANTITIES, *["beta"] * (fit.beta is not None)]:
        [found[name]] = _ends([getattr(fit, name)])
        found[f"{name}_interval"] = _ends(fit.interval(name))
    return found | {"r0_determined": fit.r0_determined, "peak_seen": fit.peak_seen}


def _changes(fit: Result) -> list[dict[str, Any]]:
    def when(time: float) -> str | float:
        return _when(fit.date(time), time)

    days, numbers = fit.interval("change_times"), fit.interval("reproduction_numbers")
    effective = fit._by_phase(1) if fit.beta else numbers
    return [
        {
            "date": when(time),
            "date_interval": [when(end) for end in days[k]],
            "r": float(fit.reproduction_numbers[k + 1]),
            "r_interval": _ends(numbers[k + 1]),
            "effective_r": float(fit._phases[1, k + 1]),
            "effective_r_interval": _ends(effective[k + 1]),
            "duration": fit.change_duration,
        }
        for k, time in enumerate(fit.change_times)
    ]

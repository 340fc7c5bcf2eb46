"""A series of counts, from a file or from the user, and its fit with the command's defaults."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from datetime import date
from numbers import Integral
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from sircore._arguments import flag, instance, none_or_one_of
from . import _units as units
from . import choices
from ._remarks import Remark, Step, carry_out, texts_of, unanswered
from .files import reader
from .files.request import DATE_ORDERS, TIME_UNITS, WEEK_SYSTEMS, Request
from .files.times.clock import as_dates
from .files.totals import LOOK_CUMULATIVE
from .fitting.reports import Reports
from .fitting.result import Result
from .fitting.selection import Options

_NO_UNIT = "The file does not name its unit of time, so rates are per step; --time-unit names it."
_TAKEN_AS_DAYS = (
    "The file does not name its unit of time, so its times were taken as days, like the generation "
    "interval. If they are not days, R0 is wrong. To settle it, give --time-unit, which is one of "
    f"{', '.join(TIME_UNITS)}."
)


def _plain(time: Any) -> Any:
    if isinstance(time, date):
        return time.isoformat()[:10]
    return int(time) if time == int(time) else round(float(time), 9)


@dataclass
class Counts:
    """What :func:`read_counts` found, or a pandas Series of your own, ready to be fitted.

    Attributes:
        series: The counts, with NaN for missing ones. Their index is the last day that each
            covers, or the file's own numbers if it has no dates.
        notes: How the file was understood.
        warnings: What looks wrong with it.
        days_per_step: How many days the index's unit lasts: 7 for week numbers, and 1 for dates.
        time_unit: That unit's name. It is None if the file does not say, and then days are assumed.
        are_rates: Whether the numbers are rates or percentages, whose scatter has no natural size.

    Examples:
        >>> import sirfit, sirbook.data
        >>> counts = sirfit.read_counts(sirbook.data.simulated_example())
        >>> print(f"{counts.fit(generation_interval=5).r0:.1f}")
        2.0
    """

    series: pd.Series
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    days_per_step: float = 1
    time_unit: str | None = None
    are_rates: bool = False
    _: KW_ONLY
    _unit_is_in_doubt: bool = field(default=False, repr=False)
    _as_written: dict[Any, Any] = field(default_factory=dict, repr=False)

    def span(self) -> tuple[Any, Any]:
        """The first and last times with a count, as ISO dates or as numbers."""
        times = self.series.dropna().index
        return _plain(times[0]), _plain(times[-1])

    def fit(
        self,
        observable: str | None = None,
        likelihood: str | None = None,
        infectious_period: float | None = None,
        waves: int | None = None,
        *,
        population: float | None = None,
        background: bool | None = None,
        changes: int | bool | None = None,
        complete: bool = False,
        generation_interval: float | tuple[float, float] | None = None,
        skip: Any = None,
    ) -> Result:
        """Fit the series as ``sircore fit`` does. What is left as None is chosen from the counts.

        The result's ``chosen`` says what was chosen, and its ``warnings`` include the reader's.
        With dates, the peak of weekly or monthly counts is the middle day of the highest interval.

        Args:
            observable, likelihood, population, background: As for :func:`sirfit.fit`.
            generation_interval: Its mean in days, or its mean and standard deviation. It turns
                growth into R, and lets the fit look for changes of transmission.
            infectious_period: The same as a mean alone, which is the SIR model's interval. It is
                too short wherever there is a latent period.
            skip: Dates, or times, whose reports are left out.
            waves: Asks for a sum of that many, or with 0 for as many as the counts show.
            changes: How many changes of transmission to fit: 0 for none, True for as many as the
                counts show. With any, the result is a :class:`sirfit.Changes`.
            complete: Keep the last reports, even if they look incomplete.
        """
        result, remarks = self._fitted(dict(
            observable=observable, likelihood=likelihood, infectious_period=infectious_period,
            waves=waves, population=population, background=background, changes=changes,
            complete=complete, generation_interval=generation_interval, skip=skip,
        ))  # fmt: skip
        if result is None:
            raise ValueError(unanswered(remarks))
        return result

    def _fitted(
        self, asked: dict[str, Any], earlier: Sequence[Remark] = ()
    ) -> tuple[Result | None, list[Remark]]:
        """Nothing is fitted while a question is open."""
        (reports, options), remarks = carry_out(self._checked(asked), earlier)
        if unanswered(remarks):
            return None, remarks
        is_in_doubt = self._unit_is_in_doubt and self.days_per_step == 1 and options.gamma
        warnings = [*self.warnings, *[_TAKEN_AS_DAYS] * bool(is_in_doubt)]
        return choices.fitted(reports, options, warnings, LOOK_CUMULATIVE in warnings), remarks

    def _checked(self, asked: dict[str, Any]) -> Step[tuple[Reports, Options]]:
        series, observable = self.series, asked["observable"]
        if self._as_written and isinstance(observable, str) and observable == "prevalence":
            # It is counted at a moment, so its date is not a period's.
            series = series.dropna().rename(lambda day: self._as_written.get(day, day))
        reports = Reports.of(series)
        reports = replace(
            reports, days_per_step=self.days_per_step, unit=reports.unit or self.time_unit,
            are_rates=self.are_rates, dates_peaks_midway=True,
        )  # fmt: skip
        return (yield from choices.checked(reports, asked))

    def __str__(self) -> str:
        first, last = self.span()
        count, total = self.series.count(), self.series.sum()
        summary = f"Read {count:,} counts, {first} to {last}, total {total:,.10g}."
        return " ".join([summary, *self.notes])


def read_counts(
    path: str | os.PathLike[str],
    column: str | None = None,
    where: Mapping[str, str] | None = None,
    start: Any = None,
    end: Any = None,
    cumulative: bool | None = False,
    *,
    date_column: str | None = None,
    date_order: str | None = None,
    decimal: str | None = None,
    line_list: bool = False,
    sum: bool = False,
    time_unit: str | None = None,
    week_system: str | None = None,
    sheet: str | None = None,
) -> Counts:
    """Read counts from a text file, a workbook, JSON or R data, which may be packed.

    The arguments are the options of ``sircore fit``. If the file is faulty or ambiguous, a
    ValueError says on one line all that is needed. The series has the file's own numbers unless
    ``cumulative`` is True, or is None, as in the command, and they are plainly running totals.

    >>> import sirfit, sirbook.data
    >>> counts = sirfit.read_counts(sirbook.data.simulated_example(), end="2025-02-28")
    >>> counts.span(), len(counts.series)
    (('2025-01-06', '2025-02-28'), 54)
    """
    instance("path", path, str | os.PathLike, "the path of a file")
    instance("where", where, Mapping | pd.Series | None, "a mapping from columns to values")
    request = Request(
        column=_name("column", column, "the heading of a column"),
        date_column=_name("date_column", date_column, "the heading of a column"),
        sheet=_name("sheet", sheet, "the name of a sheet"),
        where={} if where is None else {str(k): str(value) for k, value in where.items()},
        start=start,
        end=end,
        cumulative=None if cumulative is None else flag("cumulative", cumulative),
        line_list=flag("line_list", line_list),
        sum=flag("sum", sum),
        date_order=none_or_one_of("date_order", date_order, DATE_ORDERS),
        decimal=none_or_one_of("decimal", decimal, (".", ","), "'.' or ','"),
        time_unit=none_or_one_of("time_unit", time_unit, TIME_UNITS),
        week_system=none_or_one_of("week_system", week_system, WEEK_SYSTEMS),
    )
    counts, remarks = read(Path(path), request)
    if text := unanswered(remarks):
        raise ValueError(text)
    return counts


def _name(argument: str, name: Any, wording: str) -> str | None:
    """A name can be a number, such as a year."""
    instance(argument, name, str | Integral | None, wording)
    return None if name is None else str(name)


def read(path: Path, request: Request) -> tuple[Counts, list[Remark]]:
    """The counts and the reader's remarks. If it has questions, the counts rest on its guesses."""
    reading, remarks = carry_out(reader.read(path, request))
    series, clock, origin, are_rates = reading
    unit, warnings = "day" if clock.is_dated else clock.unit, texts_of("warning", remarks)
    notes = [origin, *texts_of("note", remarks), _about_unit(series.index.to_numpy(), unit)]
    series = series.set_axis(as_dates(series.index.to_numpy())) if clock.is_dated else series
    moved = clock.ends > clock.written
    written = dict(zip(as_dates(clock.ends[moved]), as_dates(clock.written[moved]), strict=True))
    return Counts(
        series.rename_axis(None), notes, warnings, units.DAYS[unit or "day"], unit, are_rates,
        _unit_is_in_doubt=unit is None, _as_written=written,
    ), remarks  # fmt: skip


def _about_unit(times: np.ndarray, unit: str | None) -> str:
    if unit is None:
        return _NO_UNIT
    gaps = np.diff(times) * units.DAYS[unit]
    apart = f"The counts are {units.in_words(np.median(gaps))} apart. " if gaps.size else ""
    return f"{apart}Times and rates are in {unit}s."

"""Read one series of counts from a file as people save them."""

import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import Any

import pandas as pd

from .._numerics import positive
from ..fitting import Fit, Waves, fit, fit_waves
from ..fitting.search import too_lopsided_for_incidence
from .dates import DATE_ORDERS
from .layout import Table
from .rows import Row, sheets
from .series_reader import SeriesReader, plain_time

_LOPSIDED = (
    "The counts fall too slowly to be the new cases of an unchecked SIR epidemic, so they were "
    "fitted as removals. That suits deaths. For cases it suggests that something else turned the "
    "outbreak: the peak stands, but R0 describes only the curve. --observable overrides this."
)


@dataclass
class Counts:
    """What :func:`read_counts` found.

    ``series`` holds the counts by date or day number, with NaN for empty cells. ``notes`` say
    how the file was understood, and ``warnings`` what looks wrong with it. ``days_per_step`` is
    7 if the times are week numbers, and otherwise 1.

    >>> from sircore import data
    >>> counts = data.read_counts(data.simulated_example())
    >>> print(f"{counts.fit(infectious_period=5).r0:.1f}")
    2.0
    """

    series: pd.Series
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    days_per_step: int = 1

    def span(self) -> tuple[Any, Any]:
        """The first and last times with a count, as ISO dates or as numbers."""
        times = self.series.dropna().index
        return plain_time(times[0]), plain_time(times[-1])

    def fit(
        self,
        observable: str | None = None,
        likelihood: str = "negative-binomial",
        infectious_period: float | None = None,
        waves: int | None = None,
    ) -> Fit | Waves:
        """Fit the series as ``sircore fit`` does, with defaults that suit daily new cases.

        With neither ``observable`` nor a period, the counts are fitted as incidence, unless they
        are too lopsided for that; then as removals, with a warning.
        ``infectious_period`` is in days. ``waves`` asks for a sum of that many, or with 0 for as
        many as the counts show. The reader's warnings join those of the fit.
        """
        gamma = None
        if infectious_period is not None:
            gamma = self.days_per_step / positive("the infectious period", infectious_period)

        def fitted(kind: str) -> Fit | Waves:
            arguments = (self.series, None, kind, likelihood, gamma)
            return fit(*arguments) if waves is None else fit_waves(*arguments, waves=waves or None)

        choose = observable is None and gamma is None
        lopsided = choose and too_lopsided_for_incidence(self.series)
        result = fitted(observable or ("removals" if lopsided else "incidence"))
        result.warnings[:0] = self.warnings + [_LOPSIDED] * lopsided
        return result

    def __str__(self) -> str:
        first, last = self.span()
        return " ".join([
            f"Read {self.series.count():,} counts, {first} to {last}, "
            f"total {self.series.sum():,.10g}.",
            *self.notes,
        ])  # fmt: skip


def read_counts(
    path: str | os.PathLike[str],
    column: str | None = None,
    where: Mapping[str, str] | None = None,
    start: Any = None,
    end: Any = None,
    cumulative: bool = False,
    *,
    date_column: str | None = None,
    date_order: str | None = None,
    decimal: str | None = None,
) -> Counts:
    """Read counts from a CSV, TSV or xlsx file. The arguments are the options of ``sircore fit``.

    Raises a ValueError of one line if the file is faulty or ambiguous.

    >>> from sircore import data
    >>> counts = data.read_counts(data.simulated_example(), end="2025-02-28")
    >>> counts.span(), len(counts.series)
    (('2025-01-06', '2025-02-28'), 54)
    """
    if date_order not in (None, *DATE_ORDERS) or decimal not in (None, ".", ","):
        raise ValueError(f"date_order must be one of {DATE_ORDERS}, and decimal '.' or ','")
    where = {name: str(value) for name, value in (where or {}).items()}
    notes: list[str] = []
    names = [*where, *where.values(), column or "", date_column or ""]
    table = _first_table(sheets(Path(path), names, notes))
    reader = SeriesReader(table, where, date_order, decimal, notes)
    series = reader.wide(column) if table.is_wide else reader.long(column, date_column)
    counts = Counts(series, notes, days_per_step=reader.days_per_step)
    if cumulative:
        counts.series = _differences(counts.series.dropna(), counts.notes)
    counts.series = _window(counts.series, start, end)
    if not cumulative and _looks_cumulative(counts.series.dropna()):
        counts.warnings.append(
            "The counts hardly ever fall, so they look cumulative. If so, give --cumulative."
        )
    return counts


def _first_table(candidates: Iterator[Iterator[Row]]) -> Table:
    errors = []
    for rows in candidates:
        try:
            return Table(rows)
        except ValueError as error:
            errors.append(error)
    raise errors[0] if errors else ValueError("the file is empty")


def _differences(totals: pd.Series, notes: list[str]) -> pd.Series:
    """A missing total loses nothing: the next difference covers the longer interval."""
    new = totals.diff()
    notes.append("Running totals were turned into new counts.")
    if totals.iloc[0] > 10 + 3 * new.iloc[1:8].max():
        notes.append(
            f"The first total, {totals.iloc[0]:,.10g}, is too large for one report, "
            "so it was taken as the starting level."
        )
        return new.iloc[1:]
    return new.fillna(totals.iloc[0])


def _window(series: pd.Series, start: Any, end: Any) -> pd.Series:
    dated = isinstance(series.index, pd.DatetimeIndex)

    def bound(option: str, given: Any) -> Any:
        if given is None:
            return None
        try:
            return pd.Timestamp(date.fromisoformat(str(given)[:10])) if dated else float(given)
        except (TypeError, ValueError):
            expected = "a date like 2020-03-14" if dated else "a number, as the file has no dates"
            raise ValueError(f"{option} must be {expected}, not {given!r}") from None

    inside = series.loc[bound("--from", start) : bound("--to", end)]
    if not inside.count():
        first, last = plain_time(series.index[0]), plain_time(series.index[-1])
        raise ValueError(f"no counts lie between --from and --to; the file has {first} to {last}")
    return inside


def _looks_cumulative(series: pd.Series) -> bool:
    steps = series.diff().dropna()
    rising = (steps > 0).sum() >= 4 and (steps < 0).mean() <= 0.05
    return bool(rising and series.iloc[-1] >= 0.95 * series.max())

"""Read one series of counts from a file as people save them."""

import math
import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from .._numerics import positive
from ..fitting import Fit, Waves, fit, fit_waves
from ..fitting.search import too_lopsided_for_incidence
from .cells import Cell, is_date, is_missing, is_number, key_of, numbers, quoted, text_of
from .dates import DATE_ORDERS, date_order, date_parts, to_date
from .layout import TOTAL, Table, listed
from .rows import Row, sheets

_EXCEL_EPOCH = date(1899, 12, 30)
# Day numbers from 1954 to 2119 are Excel's; no outbreak lasts that many days.
_EXCEL_DAYS = (20_000, 80_000)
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
        return _plain(times[0]), _plain(times[-1])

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


def _plain(time: Any) -> Any:
    if isinstance(time, date):
        return time.isoformat()[:10]
    return int(time) if time == int(time) else float(time)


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
    reader = _Reader(table, where, date_order, decimal, Counts(pd.Series(dtype=float), notes))
    counts = reader.wide(column) if table.is_wide else reader.long(column, date_column)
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


@dataclass
class _Reader:
    table: Table
    where: Mapping[str, str]
    order: str | None
    decimal: str | None
    found: Counts

    def long(self, column: str | None, date_column: str | None) -> Counts:
        table = self.table
        time = table.column(date_column) if date_column else table.time_column()
        rows, all_times = table.select(self.where, time)
        taken = [time, *map(table.column, self.where)]
        count = table.column(column) if column else table.count_column(rows, taken)
        rows = self._without_totals(rows, time, count)
        places = [f"row {number}" for number, _ in rows]
        cells = [cells[count] for _, cells in rows]
        values = numbers(cells, places, self.decimal, self.found.notes)
        if (
            len(rows) > 2
            and rows[-1][1][time] == ""
            and math.isclose(2 * values[-1], np.nansum(values))
        ):
            self.found.notes.append(f"Row {rows[-1][0]} is a total and was left out.")
            del rows[-1], places[-1], values[-1]
        times = self._times([cells[time] for _, cells in rows], places, all_times)
        self._require_distinct(times, rows, (time, count))
        self.found.notes.insert(
            0,
            f"Times are from {quoted(table.names[time])} and counts from "
            f"{quoted(table.names[count])}, in {len(rows):,} rows{self._selection()}.",
        )
        if not isinstance(times[0], date) and "week" in key_of(table.names[time]):
            self.found.days_per_step = 7
            self.found.notes.append("Times and rates are in weeks.")
        return self._finish(times, values, table.names[count])

    def wide(self, column: str | None) -> Counts:
        table = self.table
        dated = [k for k, heading in enumerate(table.headings) if is_date(heading)]
        labels = [k for k in range(len(table.names)) if k not in dated]
        rows, _ = table.select(self.where, None)
        if column:
            rows = [row for row in rows if key_of(row[1][0]) == key_of(column)]
        rows = [r for r in rows if not any(TOTAL.match(key_of(r[1][k])) for k in labels)] or rows
        rows = [row for row in rows if not all(is_missing(row[1][k]) for k in dated)]
        if not rows or len(rows) > 1 and not self.where:
            raise ValueError(
                "the dates run across the columns, so choose rows with --where COLUMN=VALUE, "
                f"using one of {listed([table.names[k] for k in labels])}"
            )
        headings = [table.headings[k] for k in dated]
        places = [f"row {table.header_row}, column {k + 1}" for k in dated]
        times = self._times(headings, places, list(map(text_of, headings)))
        if len(set(times)) < len(times):
            repeated = pd.Index(times).duplicated().argmax()
            raise ValueError(f"{places[repeated]}: duplicate date {times[repeated]}")
        places = [f"row {number}, column {k + 1}" for number, _ in rows for k in dated]
        cells = [cells[k] for _, cells in rows for k in dated]
        values = numbers(cells, places, self.decimal, self.found.notes)
        source = f"row {rows[0][0]}" if len(rows) == 1 else f"the sum of {len(rows)} rows"
        self.found.notes.insert(
            0, f"Times are from {len(dated)} columns, and counts from {source}{self._selection()}."
        )
        sums = [sum(values[k :: len(dated)]) for k in range(len(dated))]
        return self._finish(times, sums, ", ".join(self.where.values()) or "count")

    def _selection(self) -> str:
        terms = (f"{quoted(name)} is {quoted(value)}" for name, value in self.where.items())
        return " where " + " and ".join(terms) if self.where else ""

    def _without_totals(self, rows: list[Row], time: int, count: int) -> list[Row]:
        """Drop the rows without a time that are totals or remarks."""
        kept = []
        for number, cells in rows:
            if is_date(cells[time]) or is_number(cells[time]):
                if any(cell != "" for cell in cells[len(self.table.names) :]) and count > time:
                    raise ValueError(f"row {number} has more cells than the header")
                kept.append((number, cells))
            elif any(TOTAL.match(key_of(cell)) for cell in cells):
                self.found.notes.append(f"Row {number} is a total and was left out.")
            elif is_number(cells[count]):
                kept.append((number, cells))
        if not kept:
            raise ValueError(f"row {rows[0][0]}: {quoted(rows[0][1][time])} is not a date")
        return kept

    def _times(self, cells: Sequence[Cell], places: Sequence[str], column: list[str]) -> list[Any]:
        if 2 * sum(map(is_date, cells)) < len(cells) and any(map(is_number, cells)):
            days = numbers(cells, places, self.decimal, self.found.notes)
            for day, place in zip(days, places, strict=True):
                if math.isnan(day):
                    raise ValueError(f"{place}: the count has no date")
            if not all(_EXCEL_DAYS[0] < day < _EXCEL_DAYS[1] for day in days):
                return days
            self.found.notes.append("The times were read as Excel's day numbers.")
            return [_EXCEL_EPOCH + timedelta(math.floor(day)) for day in days]
        order, dates = self.order or date_order(column), []
        for cell, place in zip(cells, places, strict=True):
            parts = date_parts(text_of(cell))
            dates.append(parts and to_date(parts, order))
            if not dates[-1]:
                how = f" when read {order}" if parts and parts.kind == "unordered" else ""
                raise ValueError(f"{place}: {quoted(cell)} is not a date{how}")
        return dates

    def _require_distinct(self, times: list[Any], rows: list[Row], used: tuple[int, int]) -> None:
        first_seen: dict[Any, Row] = {}
        for time, row in zip(times, rows, strict=True):
            earlier = first_seen.setdefault(time, row)
            if earlier is not row:
                differing = [
                    f"{name}={text_of(earlier[1][k])}"
                    for k, name in enumerate(self.table.names)
                    if k not in used and earlier[1][k] != row[1][k] and not is_number(row[1][k])
                ]
                hint = (
                    f"; pick one series, as in --where {quoted(differing[0])}" if differing else ""
                )
                raise ValueError(
                    f"row {row[0]}: duplicate date {_plain(time)}, as in row {earlier[0]}{hint}"
                )

    def _finish(self, times: list[Any], values: list[float], name: str) -> Counts:
        index = pd.DatetimeIndex(times) if isinstance(times[0], date) else pd.Index(times)
        self.found.series = pd.Series(values, index, name=name).sort_index()
        if not self.found.series.count():
            raise ValueError("all the counts are empty")
        return self.found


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
        first, last = _plain(series.index[0]), _plain(series.index[-1])
        raise ValueError(f"no counts lie between --from and --to; the file has {first} to {last}")
    return inside


def _looks_cumulative(series: pd.Series) -> bool:
    steps = series.diff().dropna()
    rising = (steps > 0).sum() >= 4 and (steps < 0).mean() <= 0.05
    return bool(rising and series.iloc[-1] >= 0.95 * series.max())

"""Take one series of times and counts out of a long or a wide table."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

import numpy as np
import pandas as pd

from .cells import Cell, is_date, is_missing, is_number, key_of, numbers, quoted, text_of
from .dates import date_order, date_parts, to_date
from .layout import TOTAL, Table, listed
from .rows import Row

_EXCEL_EPOCH = date(1899, 12, 30)
# Day numbers from 1954 to 2119 are Excel's; no outbreak lasts that many days.
_EXCEL_DAYS = (20_000, 80_000)


def plain_time(time: Any) -> Any:
    if isinstance(time, date):
        return time.isoformat()[:10]
    return int(time) if time == int(time) else float(time)


@dataclass
class SeriesReader:
    """Adds to ``notes`` how it understood the table."""

    table: Table
    where: Mapping[str, str]
    order: str | None
    decimal: str | None
    notes: list[str]
    days_per_step: int = 1

    def long(self, column: str | None, date_column: str | None) -> pd.Series:
        table = self.table
        time = table.column(date_column) if date_column else table.time_column()
        rows, all_times = table.select(self.where, time)
        taken = [time, *map(table.column, self.where)]
        count = table.column(column) if column else table.count_column(rows, taken)
        rows = self._without_totals(rows, time, count)
        places = [f"row {number}" for number, _ in rows]
        cells = [cells[count] for _, cells in rows]
        values = numbers(cells, places, self.decimal, self.notes)
        if (
            len(rows) > 2
            and rows[-1][1][time] == ""
            and math.isclose(2 * values[-1], np.nansum(values))
        ):
            self.notes.append(f"Row {rows[-1][0]} is a total and was left out.")
            del rows[-1], places[-1], values[-1]
        times = self._times([cells[time] for _, cells in rows], places, all_times)
        self._require_distinct(times, rows, (time, count))
        self.notes.insert(
            0,
            f"Times are from {quoted(table.names[time])} and counts from "
            f"{quoted(table.names[count])}, in {len(rows):,} rows{self._selection()}.",
        )
        if not isinstance(times[0], date) and "week" in key_of(table.names[time]):
            self.days_per_step = 7
            self.notes.append("Times and rates are in weeks.")
        return self._finish(times, values, table.names[count])

    def wide(self, column: str | None) -> pd.Series:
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
        values = numbers(cells, places, self.decimal, self.notes)
        source = f"row {rows[0][0]}" if len(rows) == 1 else f"the sum of {len(rows)} rows"
        self.notes.insert(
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
                self.notes.append(f"Row {number} is a total and was left out.")
            elif is_number(cells[count]):
                kept.append((number, cells))
        if not kept:
            raise ValueError(f"row {rows[0][0]}: {quoted(rows[0][1][time])} is not a date")
        return kept

    def _times(self, cells: Sequence[Cell], places: Sequence[str], column: list[str]) -> list[Any]:
        if 2 * sum(map(is_date, cells)) < len(cells) and any(map(is_number, cells)):
            days = numbers(cells, places, self.decimal, self.notes)
            for day, place in zip(days, places, strict=True):
                if math.isnan(day):
                    raise ValueError(f"{place}: the count has no date")
            if not all(_EXCEL_DAYS[0] < day < _EXCEL_DAYS[1] for day in days):
                return days
            self.notes.append("The times were read as Excel's day numbers.")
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
                    f"row {row[0]}: duplicate date {plain_time(time)}, as in row {earlier[0]}{hint}"
                )

    def _finish(self, times: list[Any], values: list[float], name: str) -> pd.Series:
        index = pd.DatetimeIndex(times) if isinstance(times[0], date) else pd.Index(times)
        series = pd.Series(values, index, name=name).sort_index()
        if not series.count():
            raise ValueError("all the counts are empty")
        return series

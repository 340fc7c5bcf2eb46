"""Tell from the columns of the time which kind of clock they are, and read it."""

import math
from datetime import date

import numpy as np

from sircore._numerics import Array
from ..._remarks import Step, note, warning
from .. import headings
from ..cells import NO_VALUES, Cell, is_number, numbers, text_of
from ..dates import date_order, date_parts, to_date
from . import in_year
from .clock import Clock, numbers_of, parts_of
from .columns import EXCEL_DAYS, Timing, is_coded, is_decimal_year, unit_of
from .periods import of_days
from .spellings import NO_YEAR

_UNIX_EPOCH = date(1970, 1, 1).toordinal()
# From 1973 to 2128, and how many make a day.
_UNIX_TIMES = {"seconds": (1e8, 5e9, 86_400), "milliseconds": (1e11, 5e12, 86_400_000)}


def read_clock(timing: Timing) -> Step[Clock]:
    main = timing.main
    if any(column.kind == "uncalculated" for column in timing.columns):
        raise ValueError(NO_VALUES)
    if main.kind in ("date", "text", "empty"):
        return (yield from _dates(timing))
    if main.kind == "month and number":
        return (yield from in_year.month_and_number(timing))
    if main.kind in ("week", "month", "quarter"):
        return (yield from in_year.numbered(timing, main.kind, *parts_of(main, main.kind)[:2]))
    if main.kind == "week or month":
        return (yield from in_year.weeks_or_months(timing, *parts_of(main, main.kind)[:2]))
    values = numbers_of(main, timing.request)
    if is_coded(main):
        parts = np.divmod(np.round(values * (1 if main.is_whole else 100)), 100)
        return (yield from in_year.weeks_or_months(timing, *parts))
    if timing.month is not None:
        months = in_year.filled_down(timing.month, timing.request)
        return (yield from in_year.days_of_months(timing, months, values))
    return (yield from in_year.beside_year(timing, values)) or (yield from _plain(timing, values))


def _from_excel(values: Array, timing: Timing) -> Array:
    is_serial = (EXCEL_DAYS[0] < values) & (values < EXCEL_DAYS[1])
    return np.where(is_serial, timing.grid.epoch.toordinal() + np.floor(values), np.nan)


def _dates(timing: Timing) -> Step[Clock]:
    texts = (text_of(c).strip() for c in [*timing.main.distinct, *timing.main.dates_in_all_rows])
    order = timing.request.date_order or (yield from date_order(sorted(set(texts))))

    def day(cell: Cell) -> float:
        if parts := date_parts(text_of(cell)):
            return found.toordinal() if (found := to_date(parts, order)) else math.nan
        return _from_excel(numbers([cell], ".").values, timing)[0] if is_number(cell) else math.nan

    kinds = {parts.kind for c in timing.main.distinct if (parts := date_parts(text_of(c)))}
    how = f" when read {order}" * ("unordered" in kinds)
    days = timing.main.each(day)
    if np.any(days >= date(NO_YEAR, 1, 1).toordinal()):
        found = [date.fromordinal(int(each)) if each > 0 else None for each in days]
        if all(each.year == NO_YEAR for each in found if each):
            pairs = [(each.month, each.day) if each else (math.nan,) * 2 for each in found]
            return (yield from in_year.days_of_months(timing, *np.array(pairs, dtype=float).T))
    stored = [cell for cell in timing.main.distinct if isinstance(cell, date)]
    if "unordered" in kinds and stored and all(cell.day <= 12 for cell in stored):
        yield warning(
            "Some dates are text, and the others all lie before the 13th. A spreadsheet may "
            "have swapped their day and month: check them."
        )
    return (yield from of_days(timing, days, f"is not a date{how}"))


def _plain(timing: Timing, values: Array) -> Step[Clock]:
    main, request = timing.main, timing.request
    if main.lies_within(*EXCEL_DAYS):
        system = " of the 1904 calendar" * (timing.grid.epoch.year == 1904)
        yield note(f"The times were read as Excel's day numbers{system}.")
        if np.nanmax(values) < _UNIX_EPOCH - timing.grid.epoch.toordinal():
            yield warning(
                "As Excel's day numbers, the times lie before 1970. If they are R's, Stata's "
                "or SAS's, the dates are decades too early: save them as dates."
            )
        return (yield from of_days(timing, _from_excel(values, timing)))
    for name, (least, most, in_a_day) in _UNIX_TIMES.items():
        if main.lies_within(least, most):
            yield note(f"The times were read as {name} since 1970, in UTC.")
            return (yield from of_days(timing, _UNIX_EPOCH + np.floor(values / in_a_day)))
    if is_decimal_year(main):
        # A --time-unit can then only mean the time between the reports, which they show.
        return Clock(values, values, unit="year", fault="is not a decimal year")
    unit = request.time_unit or unit_of(main) or headings.unit_leading(main.heading)
    if unit in in_year.CYCLES and main.is_whole:
        return (yield from in_year.without_years(timing, unit, values))
    return Clock(values, values, unit=unit, fault="is not a time")

"""The times between ``--from`` and ``--to``. A fault outside them does not count."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

import numpy as np
import pandas as pd

from sircore._arguments import refusal, single
from sircore._numerics import Array
from .. import tuning
from .._remarks import Step, question
from .cells import Mask
from .dates import Parts, date_parts, to_date
from .request import Request
from .times.calendars import days_of
from .times.clock import Clock


def _days(text: str, clock: Clock) -> tuple[float, float]:
    """The first and last of the days that a bound such as 2020-03-14, 2020-W11 or 2020 means."""
    if re.fullmatch(r"\d{4}", text):
        return days_of("year", int(text), 1)
    if re.fullmatch(r"\d\d?(\.0)?", text) and clock.period in ("week", "month"):
        # A bare number will do in a file of one year. A week lies in the year of its fourth day.
        days = np.unique(clock.ends[np.isfinite(clock.ends)]).astype(int)
        [year] = {date.fromordinal(day - 3).year for day in days}
        return days_of(clock.period, year, float(text), clock.week_system)
    parts = date_parts(re.sub(r"^(\d{4})(\d\d)(\.0)?$", r"\1-\2", text)) or Parts("none", 0, 0)
    if parts.kind == "week or month":
        is_week = parts.second > 12 or (clock.period == "week" and clock.written is clock.ends)
        parts = parts._replace(kind="week" if is_week else "month")
    if parts.kind in ("week", "month", "quarter"):
        return days_of(parts.kind, parts.first, parts.second, clock.week_system)
    day = to_date(parts, "") if parts.kind != "unordered" else None
    ordinal = (day or date.fromisoformat(text[:10])).toordinal()
    return ordinal, ordinal


def _bound(name: str, given: Any, clock: Clock) -> float:
    side = name == "end"
    if clock.is_dated:
        return single(name, _days(str(given), clock)[side])
    if clock.unit == "year" and re.match(r"\d{4}-", str(given)):
        day = date.fromordinal(int(_days(str(given), clock)[side]))
        return day.year + (day.timetuple().tm_yday - 1 + side) / 365.25
    return single(name, float(given) if isinstance(given, str) else given)


def window_of(clock: Clock, request: Request) -> "Window":
    bounds = {}
    form = "a date like 2020-03-14" if clock.is_dated else "a number, as the file has no dates"
    for name, flag, given in ("start", "--from", request.start), ("end", "--to", request.end):
        try:
            if given is not None:
                bounds[name] = _bound(name, given, clock)
        except (TypeError, ValueError):
            raise refusal(f"{name} ({flag})", form, given) from None
    window = Window(clock, **bounds)
    count, total = (np.unique(clock.ends[each.inside]).size for each in (window, Window(clock)))
    if not count:
        raise ValueError(window.nothing_inside())
    if count < tuning.FEWEST_REPORTS <= total and request.is_for_fit and not request.line_list:
        text = f"a fit needs at least {tuning.FEWEST_REPORTS} counts, and there are {count}"
        raise ValueError(f"too few points: {text} between --from and --to")
    return window


@dataclass(frozen=True)
class Window:
    clock: Clock
    start: float = -math.inf
    end: float = math.inf

    @property
    def inside(self) -> Mask:
        return (self.start <= self.clock.written) & (self.clock.written <= self.end)

    def nothing_inside(self) -> str:
        times = self.clock.written
        first, last = (self.clock.plain(end(times)) for end in (np.nanmin, np.nanmax))
        return f"no counts lie between --from and --to; the file has {first} to {last}"

    def _reach(self) -> tuple[Array, Array]:
        """How early and late each row can be. A faulty time lies between its neighbours."""
        times = pd.Series(self.clock.written)
        steps = times.dropna().diff().dropna()
        before, after = (times.ffill(), times.bfill())[:: 1 if steps.sum() >= 0 else -1]
        is_sorted = max((steps >= 0).mean(), (steps <= 0).mean()) >= tuning.MOST
        is_lost = times.isna() & ((before > after) | (not is_sorted))
        nudge = 1e-6 * times.isna()
        early = before.mask(is_lost).fillna(-math.inf) + nudge
        late = after.mask(is_lost).fillna(math.inf) - nudge
        return np.minimum(early, late).to_numpy(), np.maximum(early, late).to_numpy()

    def without(self, faults: Mapping[int, str], counts: Array) -> Step["Window"]:
        """Name the first fault that may lie inside, and go on with dates that avoid them all."""
        if not faults:
            return self
        early, late = self._reach()
        rows = [k for k in sorted(faults) if late[k] >= self.start and early[k] <= self.end]
        if not rows:
            return self
        text = faults[rows[0]] + f" (and {len(rows) - 1:,} more rows have faults)" * (len(rows) > 1)
        if not (bounds := self._widest_without(early[rows], late[rows], counts)):
            raise ValueError(text)
        guess = {name: str(self.clock.plain(time)) for name, time in bounds.items()}
        narrower = replace(self, **bounds)
        left, given = (np.nansum(counts[window.inside]) for window in (narrower, self))
        text += "; mend it, or fit dates that leave it out"
        yield question(text, bool(left >= tuning.NEARLY_ALL * given), **guess)
        return narrower

    def _widest_without(self, early: Array, late: Array, counts: Array) -> dict[str, Any]:
        """The stretch between faults that holds the most cases."""
        times = self.clock.written
        begun = np.searchsorted(np.sort(early), times, "right")
        ended = np.searchsorted(np.sort(late), times)
        is_free = self.inside & (begun == ended) & np.isfinite(counts)
        stretches = pd.DataFrame({"time": times, "cases": counts})[is_free].groupby(begun[is_free])
        cases = stretches.cases.sum()[stretches.time.nunique() >= tuning.FEWEST_REPORTS]
        if cases.empty:
            return {}
        first, last = stretches.time.agg(["min", "max"]).loc[cases.idxmax()]
        bounds = {"start": first} if early.min() < first else {}
        return bounds | ({"end": last} if late.max() > last else {})

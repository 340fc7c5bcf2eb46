"""The counts to be fitted, checked and put in order."""

from dataclasses import dataclass, replace
from functools import cached_property
from statistics import median
from typing import Any

import numpy as np

from sircore._arguments import finite, floats, refusal, require
from sircore._numerics import Array, Real
from .. import _units, tuning

_DAY = np.timedelta64(86400, "s")


def _dates(times: Any) -> Real:
    """Return ``times`` as NumPy dates, or None if they are numbers."""
    if hasattr(times, "to_timestamp") and str(getattr(times, "dtype", "")).startswith("period"):
        times = times.to_timestamp(how="end").normalize()
    try:
        array = np.asarray(times)
    except ValueError:
        raise refusal("t", "numbers or dates", times) from None
    first = array.flat[0] if array.size else None
    if getattr(first, "tzinfo", None):
        array = np.reshape([moment.replace(tzinfo=None) for moment in array.flat], array.shape)
    is_iso = isinstance(first, str) and first[4:5] == "-"
    if not (array.dtype.kind == "M" or hasattr(first, "year") or is_iso):
        return None
    try:
        dates = array.astype("datetime64[s]")
    except (TypeError, ValueError) as error:
        raise ValueError(f"t holds something that is not a date: {error}") from None
    if np.isnat(dates).any():
        raise ValueError("t holds a missing date")
    return dates


@dataclass(frozen=True)
class Reports:
    """Counts, each with the time at which its reporting interval ends and that interval's length.

    ``origin`` is the date of time zero, if the times came as dates. ``days_per_step`` is the
    length of their unit, ``unit`` its name if that is known, and ``as_given`` the reports before
    any negative count was settled. With ``dates_peaks_midway``, a peak is dated in the middle of
    its interval, and not at the end.
    """

    times: Array
    counts: Array
    lengths: Array
    usual_length: float
    origin: np.datetime64 | None = None
    notes: tuple[str, ...] = ()
    days_per_step: float = 1
    as_given: "Reports | None" = None
    unit: str | None = None
    are_rates: bool = False
    dates_peaks_midway: bool = False
    left_out: tuple[float, ...] = ()
    """The times of any last reports that looked incomplete."""
    skipped: tuple[float, ...] = ()
    are_batches: bool = False

    @classmethod
    def of(cls, t: Any, counts: Any = None) -> "Reports":
        if counts is None:
            if not (hasattr(t, "index") and hasattr(t, "to_numpy") and t.ndim == 1):
                raise ValueError("give times and counts, or one pandas Series indexed by time")
            t, counts = t.index, t
        dates = _dates(t)
        origin = dates.min() if dates is not None else None
        times = finite("t", t) if dates is None else (dates - origin) / _DAY
        values = floats("counts", counts)
        if times.ndim != 1 or times.shape != values.shape:
            shapes = f"{times.shape} and {values.shape}"
            raise ValueError(f"t and counts must be lists of one length, not {shapes}")
        require("counts", values, ~np.isinf(values), "finite, or NaN where missing")
        order = np.argsort(times)
        times, values = times[order], values[order]
        known, gaps = ~np.isnan(values), np.diff(times)
        _require_enough(values[known])
        usual = median(gaps.tolist())
        # A missing count drops out, but its time still ends the interval before the next one.
        lengths, unit = np.append(usual, gaps)[known], None if dates is None else "day"
        reports = cls(times[known], values[known], lengths, usual, origin, unit=unit)
        if not gaps.all():
            raise ValueError(f"t holds {reports.label(times[gaps.argmin()])} twice")
        if known.all():
            return reports
        return reports.noting(
            f"{np.sum(~known)} of the counts are missing, the first at "
            f"{reports.label(times[~known][0])}. They were left out, not taken as zero."
        )

    @property
    def duration(self) -> float:
        return float(self.times[-1] - self.times[0])

    @property
    def opening(self) -> float:
        return float(self.times[0] - self.lengths[0])

    @cached_property
    def onset(self) -> float:
        """When the first report with a case opens, or the one that ends a silence."""
        first = np.argmax((self.counts > 0) & (self.times >= self.silence[0]))
        return float(self.times[first] - self.lengths[first])

    @cached_property
    def spread(self) -> float:
        """The standard deviation of the cases' times, and at least one report."""
        variance = np.cov(self.times, aweights=np.maximum(self.counts, 0), bias=True)
        return max(float(np.sqrt(variance)), self.usual_length)

    @cached_property
    def daily(self) -> bool:
        return _units.unit_near(self.usual_length * self.days_per_step) == "day"

    @property
    def per_report(self) -> str:
        """The unit of a usual count, as in "a week"."""
        if self.unit is None:
            return "a report"
        length = _units.in_words(self.usual_length * self.days_per_step)
        return f"in {length}" if length[0].isdigit() else length

    @cached_property
    def weekdays(self) -> Real:
        """Each report's place in the week, or None without enough daily ones to show a rhythm."""
        if not self.daily or self.times.size < tuning.FEWEST_FOR_WEEKDAYS:
            return None
        return np.round((self.times - self.times[0]) / self.usual_length).astype(int) % 7

    @cached_property
    def whole(self) -> bool:
        """Whether these can be numbers of people, and not rates or means."""
        return not self.are_rates and bool(np.all(self.counts == np.round(self.counts)))

    @cached_property
    def silence(self) -> tuple[float, float]:
        """When a long run of almost empty reports at the start ends, and their mean count."""
        running = np.cumsum(self.counts)
        first = int(np.argmax(running >= tuning.FIRST_CASES if self.whole else running > 0))
        is_tiny = self.whole and running[-1] < tuning.FEWEST_WITH_SILENCE
        if first < tuning.SHORTEST_SILENCE or is_tiny:
            return -np.inf, 0.0
        return float(self.times[first]), max(float(self.counts[:first].mean()), 0.0)

    @cached_property
    def is_short(self) -> Real:
        return self.lengths < tuning.SHORT_REPORT * self.usual_length

    def mean_around(self, counts: Array, middles: Array, reach: float) -> Array:
        """The count of a usual interval, averaged over the reports within reach of each time."""
        edges = np.column_stack([self.times - self.lengths, self.times]).ravel()
        steps = (np.column_stack([0 * each, each]).ravel() for each in (counts, self.lengths))
        cases, time = (
            np.diff(np.interp([middles - reach, middles + reach], edges, each.cumsum()), axis=0)[0]
            for each in steps
        )
        return cases / time * self.usual_length

    def rates(self, additive: bool, counts: Array | None = None) -> Array:
        """The counts, each scaled to the usual interval if it covers one.

        A short report is not scaled up, since a bulletin that is a day early or late would then
        make a peak. It takes the mean around it, unless its own count is higher.
        """
        counts = self.counts if counts is None else counts
        scaled = counts * self.usual_length / self.lengths if additive else counts
        if not (additive and self.is_short.any()):
            return scaled
        around = self.mean_around(counts, self.times - self.lengths / 2, self.usual_length)
        return np.where(self.is_short, np.maximum(around, counts), scaled)

    def quantiles(self, shares: Array) -> Array:
        """The times by which these shares of the counts' square roots have come in."""
        running = np.cumsum(np.sqrt(np.maximum(self.counts, 0)) + 1e-9)
        return np.interp(shares, running / running[-1], self.times)

    def numbers(self, t: Any) -> Real:
        """Convert times or dates to the numbers that the fit works in."""
        dates = _dates(t)
        if dates is None:
            return finite("t", t)
        if self.origin is None:
            raise ValueError("t holds dates, but the fit was made to plain numbers")
        return (dates - self.origin) / _DAY

    def date(self, time: float) -> Any:
        """Return the calendar day nearest to a time, or None without an origin."""
        if self.origin is None:
            return None
        return (self.origin + round(time) * _DAY).astype("datetime64[D]").item()

    def label(self, time: float, decimals: int = 9) -> str:
        dated = self.origin is not None and np.isfinite(time)
        # Evenly spaced decimal years have more digits than mean anything.
        decimals = min(decimals, 4) if self.unit == "year" else decimals
        return str(self.date(time)) if dated else f"{round(time, decimals):.12g}"

    def noting(self, note: str) -> "Reports":
        return replace(self, notes=(*self.notes, note))

    def _keeping(self, keep: Any, when: str, **changed: Any) -> "Reports":
        times, counts, lengths = (a[keep] for a in (self.times, self.counts, self.lengths))
        _require_enough(counts, when)
        return replace(self, times=times, counts=counts, lengths=lengths, **changed)

    def without_last(self, count: int) -> "Reports":
        first, when = self.times.size - count, " without the last ones, which look incomplete"
        return self._keeping(slice(first), when, left_out=tuple(self.times[first:]))

    def skipping(self, days: Any) -> "Reports":
        """Leave out the report that covers each of these times or dates."""
        keep = np.ones(self.times.size, dtype=bool)
        for day in (
            np.ravel(days).tolist() if np.asarray(days).dtype.kind != "M" else np.ravel(days)
        ):
            try:
                time = float(day) if self.origin is None else (_dates(day) - self.origin) / _DAY
            except (TypeError, ValueError):
                form = (
                    "numbers, as the times are" if self.origin is None else "dates, as 2020-03-14"
                )
                raise refusal("skip", form, day) from None
            # Decimal years are respaced, so a file's own time may lie a little after its report's.
            later = self.times + 0.05 * self.lengths * (self.origin is None) - time
            covers = (later >= 0) & (later < self.lengths)
            if not covers.any():
                raise ValueError(f"no report covers {self.label(time)}, so it cannot be skipped")
            keep &= ~covers
        return self._keeping(keep, " without those skipped", skipped=tuple(self.times[~keep]))

    def with_negatives_settled(self, allowed: bool, additive: bool) -> "Reports":
        """Keep negative counts, pool them with their neighbours, or drop them; and say which."""
        negative = self.counts < 0
        if not negative.any():
            return self
        found = (
            f"Negative counts: {negative.sum()}, the lowest {self.counts.min():g} at "
            f"{self.label(self.times[self.counts.argmin()])}. "
        )
        if allowed:
            return self.noting(found + "They were fitted as they are.")
        if additive:
            times, counts, lengths = self._pooled()
            found += "Each was pooled with the reports just before it, which keeps the total."
        else:
            times, counts, lengths = (a[~negative] for a in (self.times, self.counts, self.lengths))
            found += "This likelihood cannot take them, so they were left out."
        _require_enough(counts, " once the negative counts are settled")
        settled = replace(self, times=times, counts=counts, lengths=lengths, as_given=self)
        return settled.noting(found)

    def _pooled(self) -> Array:
        if self.counts.sum() < 0:
            raise ValueError("the counts add up to less than zero")
        kept: list[tuple[float, float, float]] = []
        for time, count, length in zip(self.times, self.counts, self.lengths, strict=True):
            while kept and (count < 0 or kept[-1][1] < 0):
                earlier_time, earlier_count, earlier_length = kept.pop()
                count, length = count + earlier_count, time - earlier_time + earlier_length
            kept.append((time, count, length))
        return np.array(kept).T


def _require_enough(counts: Array, when: str = "") -> None:
    if counts.size < tuning.FEWEST_REPORTS:
        needed = f"a fit needs at least {tuning.FEWEST_REPORTS} counts"
        raise ValueError(f"too few points: {needed}, and there are {counts.size}{when}")
    if not (counts > 0).any():
        raise ValueError(f"all counts are zero or less{when}, so there is no outbreak to fit")

"""What the counts show by themselves, without a curve."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from sircore._numerics import Array
from .. import tuning
from .reports import Reports

_WEEK = 7


class Peak(NamedTuple):
    time: float
    height: float
    window: int
    """Over how many reports the height is a mean."""


def _has_weeks(reports: Reports) -> bool:
    return reports.daily and reports.times.size >= tuning.FEWEST_FOR_WEEKLY_MEANS


def highest(reports: Reports, counts: Array, additive: bool) -> Peak:
    """The highest centred 7-day mean of a long daily series, and otherwise the highest count."""
    times, usual = reports.times, reports.usual_length
    if not _has_weeks(reports):
        rates = reports.rates(additive, counts)
        top = np.argmax(rates)
        # Its middle is to lie where that of a usual report would.
        extra = (reports.lengths[top] - usual) * (additive and reports.dates_peaks_midway)
        shift = extra / 2 * (abs(extra) > (1 - tuning.SHORT_REPORT) * usual)
        return Peak(float(times[top] - shift), float(rates[top]), 1)
    spans = reports if additive else replace(reports, lengths=np.minimum(reports.lengths, usual))
    middles, reach = times - spans.lengths / 2, usual * _WEEK / 2
    is_whole = np.minimum(middles - spans.opening, times[-1] - middles) > reach - usual / 2
    middles = middles[is_whole]
    means = spans.mean_around(counts, middles, reach)
    top = np.argmax(means >= means.max() - 1e-9 * abs(means.max()))  # The first of equals.
    return Peak(float(middles[top] + usual / 2), float(means[top]), _WEEK)


def peak(reports: Reports, additive: bool) -> Peak:
    given = reports.as_given or reports
    return highest(given, given.counts, additive)


def weekly(reports: Reports, values: Array) -> Array:
    """Sum a long daily series by the week. In others, join a short report to the next."""
    if not _has_weeks(reports):
        return np.add.reduceat(values, np.flatnonzero(np.append(True, ~reports.is_short[:-1])))
    weeks = np.round((reports.times - reports.times[0]) / reports.usual_length, 6) // _WEEK
    return np.bincount(weeks.astype(int), values).astype(float)


def trough(reports: Reports, additive: bool, are_counts: bool) -> float | None:
    """The time of a dip in the smoothed counts that has a clear rise on both sides."""
    rate = np.maximum(reports.rates(additive), 0)
    longest = tuning.TROUGH_DAYS if reports.daily else tuning.TROUGH_PERIODS
    window = int(np.clip(rate.size // tuning.TROUGH_WINDOWS, 1, longest))
    window -= window % _WEEK * (window > _WEEK)  # Part of a week would keep its rhythm.
    smooth = np.convolve(rate, np.ones(window) / window, "valid")
    rim = np.minimum(np.maximum.accumulate(smooth), np.maximum.accumulate(smooth[::-1])[::-1])
    noise = np.sqrt(rim / window) if are_counts else 0
    least = np.maximum(tuning.TROUGH_SIZE * smooth.max(), tuning.TROUGH_SIGMAS * noise)
    deep = (smooth < tuning.TROUGH_DEPTH * rim) & (rim - smooth > least)
    if not deep.any():
        return None
    return float(reports.times[np.argmax((rim - smooth) * deep) + window // 2])


def backlog(reports: Reports) -> int | None:
    """The report that stands highest above all within a week of it, if one stands far above."""
    rate, reach = np.maximum(reports.rates(additive=True), 0), _WEEK if reports.daily else 1
    around = sliding_window_view(np.pad(rate, reach), 2 * reach + 1)
    rest = np.delete(around, reach, axis=1).max(axis=1)
    chance = tuning.BACKLOG_SIGMAS * np.sqrt(rest + 1) * reports.whole
    least = np.maximum(chance, tuning.BACKLOG_SIZE * np.quantile(rate, tuning.HIGH_QUANTILE))
    least[0] = chance[0] or least[0]  # In the first report even a small one bends the growth.
    ratio = tuning.BACKLOG_RATIO if reports.daily else tuning.BACKLOG_RATIO**2
    excess = (rate - rest) * (rate > ratio * rest) * (rate - rest > least)
    return int(excess.argmax()) if excess.any() else None


def incomplete(reports: Reports) -> int:
    """How many of the last reports look as if their cases had not all come in yet.

    An outbreak falls no faster than it rose. So the sign is a high level that collapses far faster
    than that, and by more than the earlier noise or the same weekday a week before can explain.
    """
    lag = _WEEK if _has_weeks(reports) else 1
    longest = tuning.INCOMPLETE_DAYS if reports.daily else tuning.INCOMPLETE_PERIODS
    rate = np.maximum(reports.rates(additive=True), 0)
    if rate.size < longest + lag + 5:
        return 0
    logs = np.log(rate + (0.5 if reports.whole else 1e-3 * rate.max()))
    growth = logs[lag:] - logs[:-lag]
    recent = growth[-longest - max(lag, 3) : -longest]
    shortfall = np.median(recent) - growth[-longest:]
    if lag == 1:
        shortfall = np.cumsum(shortfall)
    top = rate.size - longest - 1 + int(np.argmax(logs[-longest - 1 : -1]))
    fall = logs[top] - logs[-1]
    noise = np.std(np.diff(growth[-longest - tuning.NOISE_REPORTS : -longest])) / np.sqrt(2)
    noise = max(noise, np.sqrt(2 / (rate[top] + 1)) if reports.whole else 0)
    is_high = rate[top] > tuning.COLLAPSE_LEVEL * np.quantile(rate, tuning.HIGH_QUANTILE)
    least_fall = max(np.log(tuning.COLLAPSE_RATIO), tuning.COLLAPSE_SIGMAS * noise)
    is_deep = min(fall, shortfall[-1]) > least_fall and growth[-1] < -noise
    speed, rise = fall / (rate.size - 1 - top), _fastest_rise(logs[: top + 1], lag)
    if not (is_high and is_deep and speed > tuning.COLLAPSE_SPEED * rise):
        return 0
    short = shortfall > max(tuning.LEAST_SHORTFALL, noise)
    return int(np.argmin(np.append(short[::-1], False)))


def _fastest_rise(logs: Array, lag: int) -> float:
    """The growth a report on the way from a tenth of the highest count up to it."""
    start, top = int(np.argmax(logs > logs.max() - np.log(10))), int(np.argmax(logs))
    start = max(min(start, top - max(lag, 2)), 0)
    return float((logs[top] - logs[start]) / max(top - start, 1))

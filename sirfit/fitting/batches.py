"""Counts that come in batches, such as weekly reports in a table with a row for every day."""

from dataclasses import replace

import numpy as np

from sircore._numerics import Array, Real
from .. import tuning
from .reports import Reports


def as_reported(reports: Reports, fewest: int) -> Reports:
    """One report for each batch, which covers the time since the last."""
    times, counts = reports.times, reports.counts
    if _empty_cells_are_covered(reports):
        reports = _joined(
            replace(reports, notes=()), np.ones(times.size, dtype=bool), np.diff(times)
        )
    is_repeated = np.append(counts[:-1] == counts[1:], False) & (counts > 0)
    large = counts[:-1] >= tuning.LONE_COUNT
    is_spread = large.any() and is_repeated[:-1][large].mean() >= tuning.MOST
    is_spread &= np.unique(counts[:-1][large]).size >= tuning.FEWEST_BATCHES
    keep = ~is_repeated if is_spread else _days_of_reporting(reports)
    if keep.all():
        return reports
    if keep.sum() < fewest:
        return reports.noting(
            f"The rows seem to hold only {keep.sum()} reports, too few for this fit. So each row "
            "was taken as one, and the dates are far less exact than they look."
        )
    if is_spread:
        reports = reports.noting(
            "Each count is repeated over several rows, which were added up. If it is the total of "
            "those rows, and not their mean, the heights are as many times too large."
        )
    # A missing report is not covered by the next, which begins after it.
    openings = times - reports.lengths
    is_resumed = openings - np.append(openings[0], times[:-1]) > reports.usual_length / 2
    known = np.maximum.accumulate(np.where(is_resumed, openings, -np.inf))[keep]
    return _joined(reports, keep, times[keep][1:] - np.maximum(times[keep][:-1], known[1:]))


def _joined(reports: Reports, keep: Real, gaps: Array) -> Reports:
    counts = np.add.reduceat(reports.counts, np.append(0, np.flatnonzero(keep)[:-1] + 1))
    # The first report is taken to be as long as the next few.
    lengths = np.append(np.median(gaps[: tuning.FEWEST_BATCHES]), gaps)
    return replace(
        reports, times=reports.times[keep], counts=counts, lengths=lengths,
        usual_length=float(np.median(gaps)), are_batches=True,
    )  # fmt: skip


def _empty_cells_are_covered(reports: Reports) -> bool:
    """Whether they are the rule, or fill weeks, or the counts are smoother if they cover them."""
    gaps, lengths, counts = np.diff(reports.times), reports.lengths[1:], reports.counts[1:]
    is_after, spans = gaps > 1.5 * lengths, np.array([gaps, lengths])
    # Each count's share of its sum with the next, against its share of their time, in deviations.
    counts = counts.clip(0) + 1e-100
    seen, due = (np.arctan(np.sqrt(each[..., :-1] / each[..., 1:])) for each in (counts, spans))
    covering, alone = 2 * np.abs(seen - due) @ np.sqrt(counts[:-1] + counts[1:])
    is_smoother = is_after.mean() >= tuning.SOME_EMPTY and covering < alone - tuning.SMOOTHER
    is_evident = is_smoother or is_after.mean() >= tuning.NEARLY_ALL
    is_weekly = gaps * reports.days_per_step == 7
    return bool(np.sum(is_after & (is_evident | is_weekly)) >= tuning.FEWEST_BATCHES)


def _days_of_reporting(reports: Reports) -> Real:
    """All rows, unless many lone counts are each too large for the zeros around it to be chance."""
    times, counts, has_cases = reports.times, reports.counts, reports.counts != 0
    is_lone = np.append(False, ~has_cases[:-1]) & np.append(~has_cases[1:], True) & has_cases
    is_lone &= counts >= tuning.LONE_COUNT * reports.whole
    if is_lone.sum() < tuning.FEWEST_BATCHES:
        return np.ones_like(has_cases)
    edges = np.concatenate([[-np.inf], times[has_cases], [np.inf]])
    period = np.median(np.diff(edges)[:-1][is_lone[has_cases]])
    zeros = (period / reports.usual_length - 1) * counts[is_lone].sum() / np.abs(counts).sum()
    if zeros < tuning.FILLERS:
        return np.ones_like(has_cases)
    following = np.searchsorted(edges, times)
    since, until = times - edges[following - 1], edges[following] - times
    # Before a small count, a zero on a day of reporting is a report.
    is_due = np.where(np.isfinite(since), since, until) % period == 0
    is_large = np.append(is_lone[has_cases], False)[following - 1] & np.isfinite(since)
    return has_cases | (is_due & (until >= period) & ~is_large)

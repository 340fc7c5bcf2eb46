"""Take one series out of rows that have a time and a count."""

import math

import numpy as np
import pandas as pd

from .._needs import Needs
from .._numerics import Array
from ..fitting import observed
from . import headings, strata
from .cells import is_number, numbers, quoted, text_of, why_no_number
from .count_column import count_column, has_people, is_rate
from .grid import Column
from .source import SLIPS, Reading, Source, require_short
from .times.periods import completed, evened


def read(source: Source) -> Reading:
    request, times = source.request, source.clock.ends
    column = source.counts or count_column(source.others, times, request)
    source.note(f"counts from {quoted(column.name)}")
    counts, faults = _numbers(source, column)
    undated, faulty = source.timeless(counts)
    if undated.sum() > np.isfinite(times).sum():
        raise ValueError(f"{source.grid.place(int(undated.argmax()))}: the count has no date")
    if undated.any():
        source.warn_of_undated(counts[undated].sum())
    faults |= {k: source.about_time(k) for k in np.flatnonzero(faulty).tolist()}

    is_named_rate = is_rate(column)
    labels = strata.labels_among([c for c in source.others if c is not column], times)
    is_adding = (request.sum or (source.is_wide and bool(request.where))) and not is_named_rate
    if not is_adding:
        faults |= _repeats(source, labels, counts, can_add=not is_named_rate)
    source.window.refuse(faults, counts)
    counts[list(faults)] = math.nan

    series = _by_time(source, labels, counts, is_adding)
    if request.cumulative:
        series = _new_counts(series, times[list(faults)], request.notes)
    series = _inside(source, series)
    are_rates = is_named_rate or bool((series.dropna() % 1).any())
    if are_rates:
        request.warnings.append(_about_rates(column.name, is_named_rate))
    name = ", ".join(request.where.values()) if source.is_wide else column.name
    return Reading(series, source.clock, name or "count", are_rates)


def _numbers(source: Source, column: Column) -> tuple[Array, dict[int, str]]:
    """The counts, and what is wrong with any row that has a time."""
    grid, is_timed = source.grid, np.isfinite(source.clock.ends)
    found = numbers(column.cells, source.request.decimal, is_timed)
    if (doubtful := found.doubtful & source.window.inside).any():
        k = int(doubtful.argmax())
        has_point = "." in text_of(column.cells[k])
        raise Needs(
            f"{grid.place(k)}: cannot tell whether {quoted(column.cells[k])} has decimals or "
            "thousands; give --decimal . or --decimal ,",
            decimal="," if has_point != is_rate(column) else ".",
        )
    source.request.notes.extend(filter(None, [found.note]))
    is_faulty = np.isinf(found.values)
    faults = {
        k: f"{grid.place(k)}: {why_no_number(column.cells[k])}"
        for k in np.flatnonzero(is_faulty & is_timed).tolist()
    }
    # An unquoted comma makes two cells of a count. In a last column of text it does no harm.
    last = grid.columns[-1]
    is_after_time = all(column.place > time.place for time in source.time_columns)
    for k, how in grid.ragged.items():
        is_harmless = last.kind in ("text", "empty") and not is_number(last.cells[k])
        if is_timed[k] and (how == "fewer" or (is_after_time and not is_harmless)):
            faults[k] = f"{grid.place(k)} has {how} cells than the header"
    return np.where(is_faulty, math.nan, found.values), faults


def _repeats(source: Source, labels: list[Column], counts: Array, can_add: bool) -> dict[int, str]:
    """A few repeated times are faults of their rows. Many, or labelled ones, call for an option."""
    clock, rows, inside = source.clock, source.grid.rows, source.window.inside
    times = pd.Series(clock.ends)
    again = (times.duplicated() & times.notna()).to_numpy()
    firsts = pd.Series(rows).groupby(times).transform("first").to_numpy()

    def about(k: int) -> str:
        time = clock.plain(clock.written[k])
        return f"row {rows[k]}: duplicate date {time}, as in row {firsts[k]:.0f}"

    repeated = again & inside
    telling = strata.distinguishing(labels, np.where(inside, clock.ends, np.nan))
    if not repeated.any() or (repeated.sum() <= SLIPS * inside.sum() and not telling):
        hint = " (to add them up, give --sum)" * can_add
        return {k: about(k) + hint for k in np.flatnonzero(again).tolist()}
    repeat = about(int(repeated.argmax()))
    is_counted = any(headings.COUNTED(column.heading) for column in source.others)
    may_be_cases = has_people(source.others) and not is_counted
    error = strata.ask_for_one_series(repeat, telling, counts, can_add, source.request)
    hint = ". If each row is one case, give --line-list" * may_be_cases
    raise Needs(f"{error}{hint}", **error.answer)


def _by_time(source: Source, labels: list[Column], counts: Array, is_adding: bool) -> pd.Series:
    request, times = source.request, source.clock.ends
    kept = np.isfinite(times)
    if not is_adding or not pd.Index(times[kept]).has_duplicates:
        return pd.Series(counts[kept]).groupby(times[kept]).first()
    strata.require_addable(labels, counts, request)
    kept = strata.without_totals(labels, times, counts, request)
    sums = strata.added(labels, times, counts, kept, request)
    empty = kept & np.isnan(counts) & source.window.inside & np.isin(times, sums.dropna().index)
    if empty.any() and not request.sum:
        return sums.mask(sums.index.isin(times[empty]))
    if empty.any() and not request.cumulative:
        request.warnings.append(
            f"{empty.sum():,} of the rows that were added up have no count, the first being "
            f"{source.grid.place(int(empty.argmax()))}. Those sums may be too low."
        )
    return sums


def _new_counts(totals: pd.Series, faulty: Array, notes: list[str]) -> pd.Series:
    """A missing total loses nothing: the next difference covers the longer interval."""
    # After a fault that was passed over, that interval would begin outside the window.
    lost = totals.index[np.isin(np.append(math.nan, totals.index[:-1]), faulty)]
    totals = totals.mask(totals.index.isin(faulty)).dropna()
    new = totals.diff().fillna(totals)
    notes.append("Running totals were turned into new counts.")
    if observed.is_starting_level(totals.to_numpy()):
        notes.append(
            f"The first total, {totals.iloc[0]:,.10g}, is too large for one report, "
            "so it was taken as the starting level."
        )
        new = new.iloc[1:]
    return new.drop(lost, errors="ignore")


def _inside(source: Source, series: pd.Series) -> pd.Series:
    """The counts in the window, with NaN for a week or a month that has no row."""
    clock, request = source.clock, source.request
    series = series[series.index.isin(clock.ends[source.window.inside])]
    if not series.count():
        is_whole = request.start is None and request.end is None
        raise ValueError("all the counts are empty") if is_whole else source.window.nothing_inside()
    times = series.index.to_numpy()
    require_short(times, clock, times.size)
    if clock.unit == "year" and not clock.is_own:
        return series.set_axis(evened(times))
    is_regular = times.size > 2 and clock.step / 1.5 < np.median(np.diff(times)) < 1.5 * clock.step
    if not (clock.is_own and is_regular) or request.cumulative:
        return series
    require_short(times, clock)
    return series.reindex(completed(times, clock.period))


def _about_rates(name: str, is_named: bool) -> str:
    sign = "holds rates or percentages" if is_named else "has fractions, so it may hold rates"
    return (
        f"The column {quoted(name)} {sign}, not counts. By default their scatter is measured from "
        "the residuals, so that the intervals do not depend on their unit. Fit counts if you can."
    )

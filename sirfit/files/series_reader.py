"""Take one series out of rows that have a time and a count."""

import math
from dataclasses import replace

import numpy as np
import pandas as pd

from sircore._numerics import Array
from .. import tuning
from .._remarks import Step, note, question, warning
from .._totals import new_counts
from . import headings, strata
from .cells import is_number, listed, numbers, quoted, text_of, why_no_number
from .count_column import has_people, is_rate
from .grid import Column
from .source import Reading, Source, of_undated, require_short
from .times.periods import completed, evened

_RATES = "rates cannot be added up"


def read(source: Source, column: Column) -> Step[Reading]:
    source, column, labels, is_adding = yield from _one_series(source, column)
    request, times, is_named_rate = source.request, source.clock.ends, is_rate(column)
    counts, faults = yield from _numbers(source, column)
    undated, faulty = yield from source.timeless(counts)
    if undated.sum() > np.isfinite(times).sum():
        raise ValueError(f"{source.grid.place(int(undated.argmax()))}: the count has no date")
    if undated.any():
        yield of_undated(counts[undated].sum())
    faults |= {k: source.about_time(k) for k in np.flatnonzero(faulty).tolist()}
    if not is_adding:
        hint = " (to add them up, give --sum)" * (not is_named_rate)
        faults |= {k: _about_repeat(source, k) + hint for k in _repeats(source).tolist()}
    source = replace(source, window=(yield from source.window.without(faults, counts)))
    counts[list(faults)] = math.nan

    series = yield from _by_time(source, labels, counts, is_adding)
    if request.cumulative:
        series = yield from _new_counts(series, times[list(faults)])
    series = _inside(source, series)
    are_rates = is_named_rate or bool((series.dropna() % 1).any())
    if are_rates:
        yield warning(_about_rates(column.name, is_named_rate))
    name = ", ".join(request.where.values()) if source.across else column.name
    origin = source.origin(f"counts from {quoted(column.name)}")
    return Reading(
        series.rename(name or "count"), source.clock, origin, are_rates, not request.cumulative
    )


def _repeats(source: Source) -> np.ndarray:
    """The rows whose time an earlier row has too."""
    times = pd.Series(source.clock.ends)
    return np.flatnonzero(times.duplicated() & times.notna())


def _about_repeat(source: Source, k: int) -> str:
    clock, rows = source.clock, source.grid.rows
    first = rows[np.argmax(clock.ends == clock.ends[k])]
    return f"row {rows[k]}: duplicate date {clock.plain(clock.written[k])}, as in row {first}"


def _one_series(source: Source, column: Column) -> Step[tuple[Source, Column, list[Column], bool]]:
    """Where a time has several rows, ask for one stratum or for their sum.

    Return the rows to go on with, their counts and labels, and whether they are to be added up.
    """
    request, inside, can_add = source.request, source.window.inside, not is_rate(column)
    labels = strata.labels_among([c for c in source.others if c is not column], source.clock.ends)
    is_adding = can_add and (request.sum or bool(source.across and request.where))
    repeats = _repeats(source)
    if is_adding:
        if not (repeats.size and (mixed := list(filter(strata.mixes_measures, labels)))):
            return source, column, labels, True
        label, names = mixed[0], listed(list(mixed[0].distinct[:8]))
        value = strata.likeliest(label, column)
        text = f"{quoted(label.name)} names different things, which cannot be added up: {names}"
        text += "; pick one with --where"
    else:
        telling = strata.distinguishing(labels, np.where(inside, source.clock.ends, np.nan))
        repeats = repeats[inside[repeats]]
        # A few repeated times, with nothing to tell them apart, are faults of their rows.
        if not repeats.size or (repeats.size <= tuning.SLIPS * inside.sum() and not telling):
            return source, column, labels, False
        apart = [c for c in telling if headings.NOT_STRATA(c.heading) or strata.mixes_measures(c)]
        text = f"{_about_repeat(source, repeats[0])}; "
        if telling:
            label = (apart or telling)[0]
            value = strata.likeliest(label, column)
            how = "so add them up with --sum, or" if can_add else f"and {_RATES}, so"
            text += f"the rows differ in {listed([c.name for c in telling])}, {how} pick one "
            text += f"series, as in --where {quoted(f'{label.handle}={value}')}"
        else:
            text += "to add up the rows of each time, give --sum" if can_add else _RATES
        if has_people(source.others) and not any(
            headings.COUNTED(c.heading) for c in source.others
        ):
            text += ". If each row is one case, give --line-list"
        if can_add and not apart:
            yield question(text, sum=True)
            summed = replace(source, request=request._replace(sum=True))
            return (yield from _one_series(summed, column))
        if not telling:
            raise ValueError(text)
    narrower = replace(source, counts=column).where(label, value)
    yield question(text, where=narrower.request.where)
    return (yield from _one_series(narrower, narrower.counts or column))


def _numbers(source: Source, column: Column) -> Step[tuple[Array, dict[int, str]]]:
    """The counts, and what is wrong with any row that has a time."""
    grid, is_timed = source.grid, np.isfinite(source.clock.ends)
    found = numbers(column.cells, source.request.decimal, is_timed)
    if (doubtful := found.doubtful & source.window.inside).any():
        k = int(doubtful.argmax())
        guess = "," if ("." in text_of(column.cells[k])) != is_rate(column) else "."
        found = numbers(column.cells, guess, is_timed)
        yield question(
            f"{grid.place(k)}: cannot tell whether {quoted(column.cells[k])} has decimals or "
            "thousands; give --decimal . or --decimal ,",
            decimal=guess,
        )
    yield from map(note, filter(None, [found.note]))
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


def _by_time(
    source: Source, labels: list[Column], counts: Array, is_adding: bool
) -> Step[pd.Series]:
    request, times = source.request, source.clock.ends
    kept = np.isfinite(times)
    if not is_adding or not pd.Index(times[kept]).has_duplicates:
        return pd.Series(counts[kept]).groupby(times[kept]).first()
    kept = yield from strata.without_totals(labels, times, counts, request.cumulative)
    sums = yield from strata.added(labels, times, counts, kept, request.cumulative)
    empty = kept & np.isnan(counts) & source.window.inside & np.isin(times, sums.dropna().index)
    if empty.any() and not request.sum:
        return sums.mask(sums.index.isin(times[empty]))
    if empty.any() and not request.cumulative:
        yield warning(
            f"{empty.sum():,} of the rows that were added up have no count, the first being "
            f"{source.grid.place(int(empty.argmax()))}. Those sums may be too low."
        )
    return sums


def _new_counts(totals: pd.Series, faulty: Array) -> Step[pd.Series]:
    """A missing total loses nothing: the next difference covers the longer interval."""
    # After a fault that was passed over, that interval would begin outside the window.
    lost = totals.index[np.isin(np.append(math.nan, totals.index[:-1]), faulty)]
    totals = totals.mask(totals.index.isin(faulty)).dropna()
    new = new_counts(totals)
    yield note("Running totals were turned into new counts.")
    if new.size < totals.size:
        yield note(
            f"The first total, {totals.iloc[0]:,.10g}, is too large for one report, "
            "so it was taken as the starting level."
        )
    return new.drop(lost, errors="ignore")


def _inside(source: Source, series: pd.Series) -> pd.Series:
    """The counts in the window, with NaN for a week or a month that has no row."""
    clock, request = source.clock, source.request
    series = series[series.index.isin(clock.ends[source.window.inside])]
    if not series.count():
        is_whole = request.start is None and request.end is None
        raise ValueError("all the counts are empty" if is_whole else source.window.nothing_inside())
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

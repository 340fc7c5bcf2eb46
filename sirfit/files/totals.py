"""Notice running totals, and turn them into new counts."""

import numpy as np
import pandas as pd

from .. import tuning
from .._remarks import Step, doubt, note, question, warning
from .._totals import look_cumulative
from . import headings
from .source import Source
from .times.clock import as_dates

LOOK_CUMULATIVE = (
    "The counts hardly ever fall, so they look cumulative. If so, give --cumulative. "
    "If they are new counts, their peak has not been seen."
)
_TAKEN = (
    "The counts look cumulative, so they are taken as running totals, as with --cumulative. "
    "If they are new counts, give --no-cumulative."
)


def _restarts(table: pd.DataFrame, source: Source, heading: str) -> pd.Series:
    """Whether the totals start again at each time, as at New Year or with a season."""
    rows = table.groupby(["stratum", "time"], as_index=False)["count"].sum()
    (times, slots), clock = np.unique(rows.time, return_inverse=True), source.clock
    own = rows.assign(slot=slots).groupby("stratum")
    changed = rows["count"].where(rows["count"].gt(0) & own["count"].diff().ne(0))
    rows["before"], rows["rise"] = own["count"].shift(), -own["count"].diff(-1)
    rows["after"] = changed.groupby(rows.stratum).bfill().groupby(rows.stratum).shift(-1)
    # Strata come and go, so only those are compared that have this time and the last.
    sums = rows.fillna({"after": rows["count"]})[own.slot.diff() == 1].groupby("time").sum()
    sums = sums.reindex(times)
    total, before, rise, after = sums["count"], sums.before, sums.rise, sums.after
    is_new_year, most = np.zeros(times.size, dtype=bool), 1 + times.size / 12
    # A week may lie in the year of its last day, or of its fourth.
    for days in (times, times - clock.step // 2) if clock.is_dated and times.size else ():
        years = as_dates(days).year.to_numpy()
        is_new_year, most = is_new_year | (np.diff(years, prepend=years[0]) > 0), 1 + np.ptp(years)
    # At New Year it is enough that the total is more like the next rise than the difference is.
    found = is_new_year & (2 * total - before < 2 * rise) & ((total > 0) | (after < before))
    found &= (total < before) | headings.YEAR_TO_DATE(heading)
    # A slip of the pen, or a 0 for "no report", is put right by the next total.
    stays_low = (total < after) & (after < before) & (before >= tuning.FEWEST_CASES)
    is_season = (before >= tuning.SEASON_CASES) | (times - times[:1] >= tuning.SEASON_DAYS)
    found |= stays_low & is_season & (total < tuning.RESTART * before)
    return found & (found.sum() <= most)


def rises(table: pd.DataFrame, source: Source, heading: str) -> pd.DataFrame:
    """Add to rows with a time, a stratum and a count each one's ``rise``, and its ``year``.

    A total stands until its stratum's next one, so a gap loses nothing. A first total has no rise.
    """
    table = table.dropna().sort_values("time", kind="stable")
    years = _restarts(table, source, heading).cumsum()
    table = table.assign(year=table.time.map(years))
    # Rows that nothing tells apart are one stratum, and the first of them gets its rise.
    totals = table.groupby(["stratum", "time"])["count"].transform("sum")
    rise = totals.groupby([table.stratum, table.year]).diff()
    is_first = (table.year == 0) & (table.time == table.groupby("stratum").time.transform("min"))
    return table.assign(rise=rise.fillna(totals).mask(is_first))


def are_cumulative(table: pd.DataFrame, source: Source, heading: str) -> Step[bool]:
    """Take the rows of :func:`rises` as running totals if asked, or if no new counts look so."""
    if source.request.cumulative or table.empty:
        return bool(source.request.cumulative)
    steps, is_named = table.groupby("time").rise.sum(), headings.CUMULATIVE(heading)
    totals = steps.cumsum() + table["count"][table.rise.isna()].sum()
    inside = totals[totals.index.isin(source.clock.ends[source.window.inside])]
    means, gross = steps.rolling(max(steps.size // 4, 1)).mean(), steps.clip(lower=0).sum()
    fastest = means.cummax().where(means.cummax() > tuning.SLOWED * means.max())
    slows, gains = any(means < tuning.SLOWED * fastest), steps.sum() > tuning.NET_RISE * gross
    is_long = (steps > 0).sum() >= tuning.SURE_RISES[not slows]
    # A formula's curve may be anything.
    is_rough = steps.diff().diff().abs().mean() > 2 + tuning.ROUGH * steps.mean()
    looks = (is_named and gains) or look_cumulative(totals.to_numpy())
    if looks and source.request.cumulative is None and (is_named or (is_long and is_rough)):
        yield warning(_TAKEN, cumulative=True)
        return True
    is_kept = totals + 2 >= tuning.NEARLY_ALL * totals.cummax()
    stays = is_long and gains and is_kept.iloc[-1] and is_kept.mean() >= 1 - tuning.REVISIONS
    if looks or stays or look_cumulative(inside.to_numpy()):
        is_likely = looks and (slows or is_long or headings.RUNNING_TOTAL(heading))
        if source.request.is_for_fit and source.request.cumulative is False:
            yield warning(LOOK_CUMULATIVE)  # A suggested command keeps the user's --no-cumulative.
        else:
            yield warning(LOOK_CUMULATIVE, cumulative=True) if is_likely else doubt(LOOK_CUMULATIVE)
    elif is_named:
        yield doubt("The counts are called cumulative but do not grow, and were taken as new ones.")
    return False


def new_counts(table: pd.DataFrame, source: Source) -> Step[pd.Series]:
    """The sum of the rises at each time. A first total counts only if it is like one report."""
    new, plain = table.groupby("time").rise.sum(), source.clock.plain
    firsts = table["count"].where(table.rise.isna(), 0).groupby(table.time).sum()
    revised = f", with {(new < 0).sum():,} revised downwards" * any(new < 0)
    yield note(f"Running totals were turned into new counts{revised}.")
    if again := ", ".join(str(plain(t)) for t in table.groupby("year").time.min().iloc[1:6]):
        yield note(f"The totals start again on {again}.")
    if not new.any():
        text = "The running total never rises, so there are no new cases."
        yield question(text, False) if source.request.is_for_fit else warning(text)
    gaps = new.index.to_series().diff()
    usual = gaps.median() if new.size > 1 else 1
    rates = new * (usual / gaps).clip(upper=1)
    ahead = rates.iloc[::-1].rolling(tuning.RISES_AHEAD, 1).max().shift().iloc[::-1].clip(lower=0)
    ahead = ahead.mask(ahead == 0, rates.shift(-7).fillna(0).abs())  # Weekly totals in daily rows.
    # Nor does the first count within the dates, if it covers a long gap before them.
    opening = new.index == source.clock.ends[source.window.inside].min()
    is_first = (opening & (gaps > 2 * usual)) | gaps.isna()
    firsts, new = firsts + new * is_first, new * ~is_first
    is_level = firsts > ahead + tuning.LEVEL_SIGMAS * np.sqrt(ahead + 1) + 1
    if is_level.any():
        yield note(
            f"The first total on {plain(is_level.idxmax())}, {firsts[is_level].iloc[0]:,.10g}, is "
            "too large for one report, so it was taken as the starting level."
            + f" So were those of strata that begin later: {firsts[is_level].sum():,.10g} in all."
            * bool(is_level.sum() > 1)
        )
    return (new + firsts.mask(is_level, 0))[~(is_level & is_first)]

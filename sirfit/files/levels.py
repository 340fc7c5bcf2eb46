"""Find the rows that count each case once, where a file lists it at several levels."""

import math
from contextlib import suppress
from typing import Any

import numpy as np
import pandas as pd
from scipy.optimize import lsq_linear, nnls
from scipy.special import chdtri

from sircore._numerics import Array
from .. import tuning
from .._remarks import Step, doubt, note, warning
from . import headings, strata
from .cells import Mask, listed, mostly, on_one_line, quoted, text_of
from .grid import Column
from .strata import Rows

# The evidence that a series is the total of others, from the weakest. It is never below their sum;
# close to it; both; equal to it; or it has all their noise, as other people's cases would not.
_NONE, _ABOVE, _CLOSE, _JUST_ABOVE, _EQUAL, _SAME_NOISE = range(6)
_CHECK = "Check the total, and if it is wrong, pick the rows with --where."


def counted_once(rows: Rows) -> Step[Mask]:
    kept = rows.slots >= 0
    for step in strata.without_named_totals, strata.without_overlapping_bands, _one_level:
        for column in sorted(rows.labels, key=lambda each: each.kind != "text"):
            kept = yield from step(column, rows, kept)
    telling = strata.distinguishing(rows.labels, rows.slots, kept)
    for columns in [[column] for column in telling] + [telling] * (len(telling) > 1):
        before = kept
        kept = yield from _total_alone(columns, rows, kept)
        kept = yield from _subtotals_alone(columns, rows, kept)
        if not np.array_equal(kept, before):  # What is left may now show a total.
            kept = yield from _total_alone(columns, rows, kept)
    yield from _warn_of_repeats(telling, rows, kept)
    return kept


def _warn_of_repeats(telling: list[Column], rows: Rows, kept: Mask) -> Step[None]:
    keys = strata.numbered(telling, kept.size)
    table = pd.DataFrame({"cases": rows.counts, "slot": rows.slots, "stratum": keys})[kept]
    again = table.cases[table.duplicated(keep=False) & (table.cases >= tuning.LONE_COUNT)]
    if again.sum() > table.cases.abs().sum() / 2:
        yield doubt("Most rows are there more than once, and all were added up. Check the total.")


def _evidence(whole: Array, parts: Array, levels: int = 1) -> int:
    """``parts`` has a column for each. They would list every case ``levels`` times."""
    parts = np.nan_to_num(parts) / levels
    busy = np.isfinite(whole) & ((whole != 0) | parts.any(axis=1))
    whole, parts, size = whole[busy], parts[busy], busy.sum()
    if size < tuning.FEWEST_TIMES or whole.sum() < tuning.FEWEST_CASES:
        return _NONE
    gap = whole - parts.sum(axis=1)
    miss = np.abs(gap.cumsum()).max() / whole.sum()  # Levels may date a case a day apart.
    # A part that is half of the whole differs from the rest both ways, or only by rounding.
    is_above = np.mean(gap >= 0) >= tuning.NEARLY_ALL and gap.max() > parts.shape[1] + 1
    weak = _ABOVE if is_above and levels == 1 else _NONE
    if miss > (tuning.MOST_UNASSIGNED if is_above else 2 * tuning.UNASSIGNED):
        return weak
    # Each part's departures from its share of the whole, without their trend. They cancel in the
    # sum of a total's parts. Those of other people are independent, and their variances add up.
    noise = parts - np.outer(whole, parts.sum(axis=0) / whole.sum())
    noise = np.diff(noise.T / np.sqrt(abs(whole) + 1), 2)
    left, own = np.abs(noise.sum(axis=0)).mean(), np.hypot.reduce(noise).mean()
    ratio = (left / own) ** 2 if own > tuning.LEAST_NOISE else math.nan
    if ratio < min(chdtri(size / 2, 1 - tuning.BY_CHANCE) / (size / 2), tuning.CANCELS):
        return _SAME_NOISE
    if np.mean(np.abs(gap) < 1e-9 * np.abs(whole)) >= tuning.MOST:
        return _EQUAL
    if levels == 1 and miss <= tuning.UNASSIGNED:
        # Levels that date their cases differently have other noise. But so has one part of a few.
        is_open = not (ratio > tuning.CANCELS and 1 < parts.shape[1] <= tuning.MOST_LEVELS + 1)
        return _JUST_ABOVE if is_above else _CLOSE if is_open else _NONE
    is_open = is_above and miss <= 2 * tuning.UNASSIGNED and not ratio > tuning.CANCELS
    return _CLOSE if is_open and levels <= tuning.MOST_LEVELS else weak


def _table(columns: list[Column], rows: Rows, kept: Mask) -> tuple[Array, Any, Any]:
    """A column for each stratum, from the largest; each row's column; and each one's first row."""
    keys, counts = strata.numbered(columns, kept.size), pd.Series(rows.counts[kept])
    sums = counts.groupby(keys[kept]).sum().sort_values(ascending=False, kind="stable")
    if columns and sums.size * rows.slots.max() > tuning.MOST_CELLS:
        return _table(columns[:-1], rows, kept)
    keys = np.where(kept, sums.index.get_indexer(keys), -1)
    table = counts.groupby([rows.slots[kept], keys[kept]]).sum(min_count=1).unstack()
    return table.to_numpy(), keys, np.unique(keys, return_index=True)[1][-sums.size :]


def _one_level(column: Column, rows: Rows, kept: Mask) -> Step[Mask]:
    """Where each label of a column, such as "nation" or "district", has all the cases, keep one."""
    texts = [text_of(cell) for cell in pd.unique(column.cells[kept])]
    if not 1 < len(texts) <= tuning.MOST_KINDS or any(map(headings.DISJOINT, texts)):
        return kept
    table, _, firsts = _table(
        [column, *strata.distinguishing(rows.labels, rows.slots, kept)], rows, kept
    )
    parts = {k: table[:, column.codes[firsts] == k] for k in np.unique(column.codes[firsts])}
    top, *others = sorted(parts, key=lambda k: (-np.nansum(parts[k]), parts[k].shape[1]))
    whole = pd.DataFrame(parts[top]).sum(axis=1, min_count=1).to_numpy()
    is_headed, signs = headings.LEVEL_COLUMN(column.heading), []
    is_level, is_doubtful = mostly(map(headings.LEVEL, texts)), is_headed
    for k in others:
        timed = np.isfinite(parts[k]).any(axis=1)
        signs.append(sign := _evidence(whole[timed], parts[k][timed]))
        # Strata of one size have rows that are alike, whereas levels differ in them.
        own, its = (sorted(np.nansum(parts[each], axis=0)) for each in (top, k))
        by_values = _EQUAL if own != its and len(its) > 1 else _SAME_NOISE
        by_heading = _ABOVE if 2 * len(own) <= len(its) else _JUST_ABOVE
        is_level |= sign >= (by_heading if is_headed else by_values)
        is_doubtful |= (
            sign >= _CLOSE if len(own) < len(its) else sign >= _JUST_ABOVE and not others[2:]
        )
    text = f"Under {quoted(column.name)}, {listed(column.distinct[[top, *others]])}"
    if not (is_level and others):
        if is_doubtful:
            yield doubt(f"{text} were added up, but may be the same cases. {_CHECK}")
        return kept
    label = on_one_line(column.distinct[top])
    text += f" are levels that hold the same cases, so only {quoted(label)} was used."
    say, more = (note, "") if min(signs) >= _CLOSE else (warning, f" They differ. {_CHECK}")
    yield say(text + more, where={column.handle: label})
    for k in top, *others:
        kept = rows.in_place_of(column.codes == k, column.codes != k, kept)
    return kept


def _named(columns: list[Column], firsts: Any) -> str:
    names = [" ".join(text_of(c.cells[k]) for c in columns).strip() for k in firsts]
    return listed(names, 5) if any(names) else "the unnamed stratum"


def _total_alone(columns: list[Column], rows: Rows, kept: Mask) -> Step[Mask]:
    """Keep the largest stratum, if all the others add up to it once or several times."""
    table, keys, firsts = _table(columns, rows, kept)
    own, *rest = np.nansum(table[np.isfinite(table[:, 0])], axis=0)
    levels = max(math.ceil(sum(rest) / max(own, 1) - 2 * tuning.UNASSIGNED), 1)
    if len(rest) < 2 * levels or rest[0] >= own:
        return kept
    sign, name = _evidence(table[:, 0], table[:, 1:], levels), _named(columns, firsts[:1])
    text = f"Under {listed([c.name for c in columns])}, {name}"
    if sign >= _EQUAL:
        yield note(f"{text} is the total, so no part was added to it.")
    elif sign == _JUST_ABOVE or (sign and set(name) == {"'", "0"}):  # A total often has the code 0.
        yield warning(
            f"{text} exceeds the sum of the others, and was taken as their total. {_CHECK}"
        )
    else:
        if sign:
            text += f" may be the total of the others, but was taken as a part. {_CHECK}"
            yield doubt(text) if sign == _CLOSE else note(text)
        return kept
    # Without the total, several levels would be added up. Such a time is left empty.
    return rows.in_place_of(keys == 0, keys != 0, kept) if levels == 1 else keys == 0


def _likely_parts(whole: Array, smaller: Array) -> Any:
    """The strata whose sum comes nearest, by least squares with weights from 0 to 1."""
    scaled = np.nan_to_num(np.column_stack([whole, smaller]).T / np.sqrt(abs(whole) + 1))
    # Among many, nnls is far quicker and picks fewer. In SciPy 1.14 it can fail on equal strata.
    if smaller.shape[1] > tuning.MOST_KINDS:
        with suppress(RuntimeError, np.linalg.LinAlgError):
            return np.flatnonzero(nnls(scaled[1:].T, scaled[0])[0] > 0.5)
    return np.flatnonzero(lsq_linear(scaled[1:].T, scaled[0], (0, 1), "bvls").x > 0.5)


def _subtotals_alone(columns: list[Column], rows: Rows, kept: Mask) -> Step[Mask]:
    """Keep subtotals, such as regions among their districts, in place of their parts."""
    table, keys, firsts = _table(columns, rows, kept)
    table, found, is_sure = table[:, : tuning.MOST_COMPARED], dict[int, Any](), False
    choosing = table[:: 2 * math.ceil(len(table) / tuning.MOST_EQUATIONS)]
    for k in range(table.shape[1] - 1):
        if k > max(found, default=0) + tuning.MOST_PLAIN_STRATA:
            break
        # Some of many strata will fit any series. So half the times choose them, and half judge.
        parts = k + 1 + _likely_parts(choosing[:, k], choosing[:, k + 1 :])
        is_same = _evidence(table[1::2, k], table[1::2, parts]) == _SAME_NOISE
        is_equal = not np.nansum(abs(table[:, k] - np.nansum(table[:, parts], axis=1)))
        if is_same or (is_equal and _evidence(table[:, k], table[:, parts])):
            found[k], is_sure = parts, is_sure or is_same
    first = min(found, default=tuning.MOST_LEVELS)
    if not is_sure and (first >= tuning.MOST_LEVELS or len(found[first]) == 1):
        return kept
    text = f"Under {listed([c.name for c in columns])}, {_named(columns, firsts[[first]])} "
    text += f"equals the sum of {_named(columns, firsts[found[first]])}"
    if not is_sure:
        yield doubt(f"{text}, so those cases may have been counted twice. {_CHECK}")
        return kept
    yield doubt(f"{text}, or nearly. Such totals were used in place of their parts. {_CHECK}")
    holds = np.eye(table.shape[1], dtype=bool)
    for k in reversed(found):
        holds[k] |= holds[found[k]].any(axis=0)
    for k in found:
        overlapping = k + 1 + np.flatnonzero(holds[k + 1 :, holds[k]].any(axis=1))
        kept = rows.in_place_of(keys == k, np.isin(keys, overlapping), kept)
    return kept

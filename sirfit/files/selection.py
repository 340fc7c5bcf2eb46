"""Find the columns that a request names, and keep the rows that ``--where`` asks for."""

from collections.abc import Mapping, Sequence
from difflib import SequenceMatcher, get_close_matches
from functools import lru_cache

import numpy as np

from .. import tuning
from .._remarks import Step, question
from .cells import Cell, clean, is_date, is_value, key_of, listed, quoted, text_of
from .grid import Column, Grid
from .layout import Table
from .request import Request

_MOST_REMEMBERED = 20_000


def matched(request: Request, table: Table) -> Step[Request]:
    """The request to go on with. Each name in it means one column of the table."""
    named = {"date_column": request.date_column, "column": request.column}
    for option, name in named.items():
        if name and not table.across and (fault := _fault_of(name, table)):
            named[option] = fault[1]
            yield question(fault[0], **{option: fault[1]})
    time, counts = named.values()
    if time and counts and not table.across and table.find(time) == table.find(counts):
        counts = None
        yield question("--column and --date-column name the same column", column=None)
    where = dict(request.where)
    for name in request.where:
        if fault := _fault_of(name, table):
            renamed = ((fault[1] if own == name else own, value) for own, value in where.items())
            where = {own: value for own, value in renamed if own is not None}
            yield question(fault[0], where=where)
    if len({table.find(name)[0] for name in where}) == len(table.names):
        where = {}
        yield question("--where leaves no column to read", where=where)
    if table.across and request.line_list:
        yield question("the dates run across the columns, so this is no line list", line_list=False)
    is_list = request.line_list and not table.across
    return request._replace(date_column=time, column=counts, where=where, line_list=is_list)


def _fault_of(name: str, table: Table) -> tuple[str, str | None] | None:
    """Why a name means no one column, and the name that may have been meant."""
    matches, others = (
        table.find(name),
        [k for k in range(len(table.names)) if k not in table.across],
    )
    if len(matches) > 1:
        text = f"{len(matches)} columns are named {quoted(name)}; give the place of one"
        return text, table.handle(matches[0])
    if matches:
        return None
    names = [table.names[k] for k in others]
    near = get_close_matches(name.lower(), [each.lower() for each in names], 1)
    guess = next((table.handle(k) for k in others if table.names[k].lower() in near), None)
    return f"there is no column {quoted(name)}; the columns are {listed(names)}", guess


def select(table: Table, request: Request) -> Step[tuple[Grid, Request]]:
    """In one pass, keep the rows that meet ``--where``, or until one does, those nearest to it."""
    where, width, header = request.where, len(table.names), table.header
    places, wanted = [table.find(name)[0] for name in where], tuple(map(key_of, where.values()))
    labels: list[dict[Cell, str]] = [{} for _ in where]
    # Whether day or month comes first can show in rows that were not asked for.
    dated = {k for cells in table.head for k, cell in enumerate(cells[:width]) if is_date(cell)}
    dates: dict[int, set[Cell]] = {k: set() for k in dated if where}
    numbers, kept, ragged = list[int](), list[list[Cell]](), dict[int, str]()
    nearest, known, most = (
        None,
        dict[Cell, Cell](),
        min(tuning.MOST_ROWS, tuning.MOST_CELLS // width),
    )
    for number, given in table.rows():
        cells = given + [""] * (width - len(given))
        for k, seen in dates.items():
            if len(seen) < _MOST_REMEMBERED:
                seen.add(cells[k])
        keys = tuple([_key(own, cells[k]) for own, k in zip(labels, places, strict=True)])
        if keys != nearest and (
            nearest == wanted or _likeness(keys, wanted) <= _likeness(nearest, wanted)
        ):
            continue
        # Equal cells are kept once, which is what lets a long line list fit in memory.
        cells = [known.get(cell) or known.setdefault(cell, clean(cell)) for cell in cells]
        if header and cells[: len(header)] == header:
            continue
        if keys != nearest:
            nearest, numbers, kept, ragged = keys, [], [], {}
        if any(cell != "" for cell in cells[width:]):
            ragged[len(kept)] = "more"
        elif table.sheet.is_spaced and len(given) < width > 2:
            ragged[len(kept)] = "fewer"
        if len(kept) <= most:
            numbers.append(number)
            kept.append(cells[:width])
        elif nearest == wanted:
            break
    if not kept:
        raise ValueError("there is a header, but no rows")
    if nearest != wanted:
        values = (" ".join(text_of(kept[0][k]).split()) for k in places)
        request = request._replace(where=dict(zip(where, values, strict=True)))
        yield question(_no_match(where, labels), where=request.where)
    if len(kept) > most:
        raise ValueError(_too_many(table, kept))
    block = np.array(kept, dtype=object)
    columns = [
        Column(name, block[:, k], text_of(table.headings[k]), k, table.handle, dates.get(k, ()))
        for k, name in enumerate(table.names)
    ]
    return Grid(columns, np.array(numbers), ragged, table.sheet.epoch, table.header_row), request


@lru_cache(maxsize=_MOST_REMEMBERED)
def _likeness(keys: tuple[str, ...] | None, wanted: tuple[str, ...]) -> float:
    pairs = zip(keys or (), wanted, strict=False)
    return -1 if keys is None else sum(SequenceMatcher(None, *pair).ratio() for pair in pairs)


def _too_many(table: Table, rows: Sequence[list[Cell]]) -> str:
    text = f"more than the limit of {tuning.MOST_ROWS:,} rows or {tuning.MOST_CELLS:,} cells"
    for k in range(len(table.names)):
        labels = list(dict.fromkeys(cells[k] for cells in rows[:: len(rows) // 1000 + 1]))
        if len(labels) > 1 and not any(map(is_value, labels)):
            example = quoted(f"{table.handle(k)}={text_of(labels[0])}")
            return f"{text}; pick one series, as in --where {example}"
    return f"{text}; pick one series with --where"


def _no_match(where: Mapping[str, str], labels: Sequence[dict[Cell, str]]) -> str:
    for (name, value), seen in zip(where.items(), labels, strict=True):
        if key_of(value) not in seen.values():
            texts = [text_of(clean(cell)) for cell in seen]
            near = get_close_matches(value, texts) or texts[:8]
            return f"no row has {quoted(value)} under {quoted(name)}; it holds {listed(near)}"
    return "no row meets all of --where"


def _key(known: dict[Cell, str], cell: Cell) -> str:
    if cell in known:
        return known[cell]
    key = key_of(clean(cell))
    if len(known) < _MOST_REMEMBERED:
        known[cell] = key
    return key

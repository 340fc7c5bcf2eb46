"""Keep the rows that ``--where`` asks for."""

import difflib
from collections.abc import Mapping, Sequence

import numpy as np

from .._needs import Needs
from .cells import Cell, clean, is_date, is_value, key_of, listed, quoted, text_of
from .grid import Column, Grid
from .layout import Table

MOST_ROWS, MOST_CELLS = 1_000_000, 20_000_000
_MOST_REMEMBERED = 20_000


def select(table: Table, where: Mapping[str, str]) -> Grid:
    """The last selection is remembered, since each answer to an error is tried on the same rows."""
    if table.sheet.selection is None or table.sheet.selection[0] != where:
        table.sheet.selection = None  # To free its memory first.
        table.sheet.selection = where, _selected(table, where)
    return table.sheet.selection[1]


def _selected(table: Table, where: Mapping[str, str]) -> Grid:
    wanted = {table.place(name, "where", where): key_of(value) for name, value in where.items()}
    width, header, ragged = len(table.names), table.header, dict[int, str]()
    keys: dict[int, dict[Cell, str]] = {k: {} for k in wanted}
    # Whether day or month comes first can show in rows that were not asked for.
    dated = {k for cells in table.head for k, cell in enumerate(cells[:width]) if is_date(cell)}
    dates: dict[int, set[Cell]] = {k: set() for k in dated if where}
    numbers, kept, known = list[int](), list[list[Cell]](), dict[Cell, Cell]()
    for number, given in table.rows():
        cells = given + [""] * (width - len(given))
        for k, seen in dates.items():
            if len(seen) < _MOST_REMEMBERED:
                seen.add(cells[k])
        if not all([_key(keys[k], cells[k]) == key for k, key in wanted.items()]):
            continue
        # Equal cells are kept once, which is what lets a long line list fit in memory.
        cells = [known.get(cell) or known.setdefault(cell, clean(cell)) for cell in cells]
        if header and cells[: len(header)] == header:
            continue
        if any(cell != "" for cell in cells[width:]):
            ragged[len(kept)] = "more"
        elif table.sheet.is_spaced and len(given) < width > 2:
            ragged[len(kept)] = "fewer"
        numbers.append(number)
        kept.append(cells[:width])
        if len(kept) > MOST_ROWS or len(kept) * width > MOST_CELLS:
            raise _too_many(table, where, kept)
    if not kept:
        raise _no_match(table, where, keys)
    block = np.array(kept, dtype=object)
    columns = [
        Column(name, block[:, k], text_of(table.headings[k]), k, table.handle, dates.get(k, ()))
        for k, name in enumerate(table.names)
    ]
    return Grid(columns, np.array(numbers), ragged, table.sheet.epoch, table.header_row)


def _too_many(table: Table, where: Mapping[str, str], rows: Sequence[list[Cell]]) -> Needs:
    message = (
        f"more than the limit of {MOST_ROWS:,} rows or {MOST_CELLS:,} cells; "
        "pick one series with --where"
    )
    for k in range(len(table.names)):
        labels = dict.fromkeys(cells[k] for cells in rows[:: len(rows) // 1000 + 1])
        if len(labels) > 1 and not any(map(is_value, labels)):
            return Needs(message, where={**where, table.handle(k): text_of(next(iter(labels)))})
    return Needs(message)


def _no_match(table: Table, where: Mapping[str, str], keys: dict[int, dict[Cell, str]]) -> Needs:
    for name, value in where.items():
        seen = keys[table.find(name)[0]]
        if seen and key_of(value) not in seen.values():
            texts = [text_of(clean(cell)) for cell in seen]
            near = difflib.get_close_matches(value, texts) or texts[:8]
            message = f"no row has {quoted(value)} under {quoted(name)}; it holds {listed(near)}"
            return Needs(message, where={**where, name: near[0]})
    if where:
        return Needs("no row meets all of --where", where=dict(list(where.items())[:-1]))
    return Needs("there is a header, but no rows")


def _key(known: dict[Cell, str], cell: Cell) -> str:
    if cell in known:
        return known[cell]
    key = key_of(clean(cell))
    if len(known) < _MOST_REMEMBERED:
        known[cell] = key
    return key

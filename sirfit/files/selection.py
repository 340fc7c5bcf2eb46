"""Find what a request asks for: its table among the sheets, its columns, and its rows."""

from collections.abc import Mapping, Sequence
from difflib import SequenceMatcher, get_close_matches
from functools import lru_cache

import numpy as np

from .. import tuning
from .._remarks import Step, note, question
from .cells import Cell, clean, is_date, is_value, key_of, listed, on_one_line, quoted, text_of
from .formats.sheet import Sheet
from .grid import Column, Grid
from .layout import NO_TABLE, Table
from .request import Request

_MOST_REMEMBERED = 20_000


def chosen_table(sheets: Sequence[Sheet], request: Request) -> Step[Table]:
    """A workbook gives its first visible table. Elsewhere order means nothing, so we must ask."""
    if not sheets:
        raise ValueError(NO_TABLE)
    named = None if request.sheet is None else (yield from _named(sheets, request.sheet))
    table = Table(named) if named else (yield from _evident(sheets, request))
    yield from map(note, table.sheet.notes)
    if len(sheets) > 1:
        others = [sheet for sheet in sheets if sheet is not table.sheet and not request.sheet]
        text = f"Read the sheet {quoted(table.sheet.name)}"
        if visible := [sheet.name for sheet in others if not sheet.is_hidden]:
            text += f"; --sheet picks another: {listed(visible[:8])}"
        yield note(f"{text}." + " Hidden sheets were passed over." * (len(visible) < len(others)))
    return table


def _named(sheets: Sequence[Sheet], name: str) -> Step[Sheet | None]:
    for same in str, key_of, lambda text: key_of(text.rpartition("/")[2]):
        for sheet in sheets:
            if same(sheet.name) == same(name):
                return sheet
    names = [sheet.name for sheet in sheets if sheet.name]
    near = _meant(name, names)
    have = f"the sheets are {listed(names)}" if names else "this file has no sheets"
    yield question(f"there is no sheet {quoted(name)}; {have}", bool(near or not names), sheet=near)
    return next((sheet for sheet in sheets if sheet.name == near), None)


def _meant(name: str, names: Sequence[str]) -> str | None:
    """The one name of which this is a misspelling."""
    keys = {key_of(own): own for own in names}
    near = get_close_matches(key_of(name), keys, 2, tuning.MISSPELT)
    near = near or [key for key in keys if sorted(key) == sorted(key_of(name))]
    return keys[near[0]] if len(near) == 1 else None


def _is_ordered(sheet: Sheet) -> bool:
    """Whether the file is itself a workbook. In an archive, a sheet's name has a slash."""
    return sheet.is_worksheet and "/" not in sheet.name


def _evident(sheets: Sequence[Sheet], request: Request) -> Step[Table]:
    tables, lesser, errors = list[Table](), list[Table](), list[ValueError]()
    for sheet in (sheet for sheet in sheets if not sheet.is_hidden):
        try:
            table = Table(sheet)
        except ValueError as error:
            errors.append(error)
            continue
        is_named = all(table.find(name) or table.across for name in request.columns)
        (tables if table.is_long_enough and is_named else lesser).append(table)
        if tables and _is_ordered(sheet):
            break
    tables = tables or [table for table in lesser if table.is_long_enough] or lesser[:1]
    if len(tables) == 1 or (tables and _is_ordered(tables[0].sheet)):
        return tables[0]
    if tables:
        names = listed([table.sheet.name for table in tables])
        likely = [table for table in tables if table.has_times] or tables
        text = f"the file has several tables; choose one with --sheet: {names}"
    elif hidden := [sheet for sheet in sheets if sheet.is_hidden]:
        names, likely = listed([sheet.name for sheet in hidden]), [Table(hidden[0])] * len(hidden)
        text = f"no visible sheet has a table; --sheet reads a hidden one: {names}"
    else:
        raise errors[0]
    yield question(text, len(likely) == 1, sheet=likely[0].sheet.name)
    return likely[0]


def matched(request: Request, table: Table) -> Step[Request]:
    """The request to go on with. Each name in it means one column of the table."""
    for option in () if table.across else ("date_column", "column"):
        if (name := getattr(request, option)) and (mended := _mended(name, table)):
            yield (asked := question(mended[0], **{option: mended[1]}))
            request = request._replace(**asked.guess or {})
    time, counts = request.date_column, request.column
    if time and counts and not table.across and table.find(time) == table.find(counts):
        request = request._replace(column=None)
        yield question("--column and --date-column name the same column", column=None)
    for name in request.where:
        if mended := _mended(name, table):
            where = {mended[1] if own == name else own: v for own, v in request.where.items()}
            request = request._replace(where=where)
            yield question(mended[0], where=where)
    if len({table.find(name)[0] for name in request.where}) == len(table.names):
        raise ValueError("--where leaves no column to read")
    if table.across and request.line_list:
        yield question("the dates run across the columns, so this is no line list", line_list=False)
    return request._replace(line_list=request.line_list and not table.across)


def _mended(name: str, table: Table) -> tuple[str, str] | None:
    """Why a name means no column, and the one that was meant."""
    if len(matches := table.find(name)) > 1:
        text = f"{len(matches)} columns are named {quoted(name)}; give the place of one"
        raise ValueError(f"{text}, as in {quoted(table.handle(matches[0]))}")
    if matches:
        return None
    names = [own for k, own in enumerate(table.names) if k not in table.across]
    text = f"there is no column {quoted(name)}; the columns are {listed(names)}"
    if (meant := _meant(name, names)) is None:
        raise ValueError(text)
    return text, table.handle(table.names.index(meant))


def select(table: Table, request: Request) -> Step[tuple[Grid, Request]]:
    """In one pass, keep the rows that meet ``--where``, or until one does, those nearest to it."""
    where, width, header = request.where, len(table.names), table.header
    places, wanted = [table.find(name)[0] for name in where], tuple(map(key_of, where.values()))
    labels: list[dict[Cell, str]] = [{} for _ in where]
    # Whether day or month comes first can show in rows that were not asked for.
    dated = {k for cells in table.head for k, cell in enumerate(cells[:width]) if is_date(cell)}
    dates: dict[int, set[Cell]] = {k: set() for k in dated if where}
    numbers, kept, ragged = list[int](), list[list[Cell]](), dict[int, str]()
    most = min(tuning.MOST_ROWS, tuning.MOST_CELLS // width)
    nearest, best, known = None, -1.0, dict[Cell, Cell]()
    for number, given in table.rows():
        cells = given + [""] * (width - len(given))
        for k, seen in dates.items():
            if len(seen) < _MOST_REMEMBERED:
                seen.add(cells[k])
        keys = tuple([_key(own, cells[k]) for own, k in zip(labels, places, strict=True)])
        if keys != nearest and (nearest == wanted or _likeness(keys, wanted) <= best):
            continue
        # Equal cells are kept once, which is what lets a long line list fit in memory.
        cells = [known.get(cell) or known.setdefault(cell, clean(cell)) for cell in cells]
        if header and cells[: len(header)] == header:
            continue
        if keys != nearest:
            nearest, best, numbers, kept, ragged = keys, _likeness(keys, wanted), [], [], {}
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
        values = (on_one_line(kept[0][k]) for k in places)
        request = request._replace(where=dict(zip(where, values, strict=True)))
        pairs = zip(wanted, labels, nearest or (), strict=True)
        is_sure = all(own == k or own == _meant(k, [*seen.values()]) for k, seen, own in pairs)
        yield question(_no_match(where, labels), is_sure, where=request.where)
    if len(kept) > most:
        raise ValueError(_too_many(table, kept))
    block = np.array(kept, dtype=object)
    columns = [
        Column(name, block[:, k], text_of(table.headings[k]), k, table.handle, dates.get(k, ()))
        for k, name in enumerate(table.names)
    ]
    return Grid(columns, np.array(numbers), ragged, table.sheet.epoch, table.header_row), request


@lru_cache(maxsize=_MOST_REMEMBERED)
def _likeness(keys: tuple[str, ...], wanted: tuple[str, ...]) -> float:
    return sum(SequenceMatcher(None, *pair).ratio() for pair in zip(keys, wanted, strict=True))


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

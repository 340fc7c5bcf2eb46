"""Choose the table to read, in a file that has several."""

import difflib
from collections.abc import Sequence

from .._remarks import Step, note, question
from .cells import key_of, listed, quoted
from .formats import Sheet
from .layout import NO_TABLE, Table
from .request import Request


def chosen_table(sheets: Sequence[Sheet], request: Request) -> Step[Table]:
    """A workbook gives its first visible table. Elsewhere order means nothing, so we must ask."""
    if not sheets:
        raise ValueError(NO_TABLE)
    named = None if request.sheet is None else (yield from _named(sheets, request.sheet))
    table = Table(named) if named else (yield from _evident(sheets, request))
    yield from map(note, table.sheet.notes)
    if len(sheets) > 1:
        others = [each.name for each in sheets if each is not table.sheet and not each.is_hidden]
        hidden = sum(each.is_hidden for each in sheets if each is not table.sheet)
        yield note(
            f"Read the sheet {quoted(table.sheet.name)}"
            + f"; --sheet picks another: {listed(others[:8])}" * bool(others and not request.sheet)
            + "."
            + " Hidden sheets were passed over." * bool(hidden and not request.sheet)
        )
    return table


def _named(sheets: Sequence[Sheet], name: str) -> Step[Sheet | None]:
    for same in str, key_of, lambda text: key_of(text.rpartition("/")[2]):
        for sheet in sheets:
            if same(sheet.name) == same(name):
                return sheet
    names = [sheet.name for sheet in sheets if sheet.name]
    near = difflib.get_close_matches(name, names, 1)
    have = f"the sheets are {listed(names)}" if names else "this file has no sheets"
    yield question(f"there is no sheet {quoted(name)}; {have}", sheet=near[0] if near else None)
    return next((sheet for sheet in sheets if sheet.name in near), None)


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
        guess = max(tables, key=lambda table: table.has_times)
        text = f"the file has several tables; choose one with --sheet: {names}"
    elif hidden := [sheet for sheet in sheets if sheet.is_hidden]:
        names, guess = listed([sheet.name for sheet in hidden]), Table(hidden[0])
        text = f"no visible sheet has a table; --sheet reads a hidden one: {names}"
    else:
        raise errors[0]
    yield question(text, sheet=guess.sheet.name)
    return guess

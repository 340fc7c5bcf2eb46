"""The way of a file: bytes, sheets, one table, its rows, their times, a series."""

from pathlib import Path

from .._remarks import Step, question
from . import line_list, series_reader
from .count_column import count_column
from .formats import sheets
from .request import Request
from .selection import chosen_table, matched, select
from .source import Reading, timed


def read(path: Path, request: Request) -> Step[Reading]:
    if request.line_list and (request.column or request.cumulative):
        text = "--line-list counts the rows, so it takes neither --column nor --cumulative"
        yield question(text, column=None, cumulative=False)
        request = request._replace(column=None, cumulative=False)
    found = sheets(path, [*request.columns, *request.where.values()])
    table = yield from chosen_table(found, request)
    request = yield from matched(request, table)
    grid, request = yield from select(table, request)
    source = yield from timed(table, grid, request)
    if not request.line_list:
        column = source.counts or (yield from count_column(source))
        if column is not None:
            return (yield from series_reader.read(source, column))
        # The rows are cases, and those are timed by their onset.
        source = yield from timed(table, grid, request._replace(line_list=True, cumulative=False))
    return (yield from line_list.read(source))

"""The way of a file: bytes, sheets, one table, its rows, their times, a series."""

from pathlib import Path

from .._remarks import Step, carry_out
from . import line_list, series_reader
from .count_column import count_column
from .formats import sheets
from .request import Request
from .selection import chosen_table, matched, select
from .source import Reading, timed


def read(path: Path, request: Request) -> Step[Reading]:
    if request.line_list and (request.column or request.cumulative):
        raise ValueError("--line-list counts rows, so it takes neither --column nor --cumulative")
    found = sheets(path, [*request.columns, *request.where.values()])
    table = yield from chosen_table(found, request)
    request = yield from matched(request, table)
    grid, request = yield from select(table, request)
    if not request.line_list:
        source, remarks = carry_out(timed(table, grid, request))
        column, more = (
            (source.counts, remarks) if source.counts else carry_out(count_column(source), remarks)
        )
        # If the rows are cases, their time is chosen afresh, and what was said of it is void.
        yield from more if column else more[len(remarks) :]
        if column:
            return (yield from series_reader.read(source, column))
    source = yield from timed(table, grid, request._replace(line_list=True, cumulative=False))
    return (yield from line_list.read(source))

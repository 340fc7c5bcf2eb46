"""What every format is turned into."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import date
from typing import NamedTuple

from ... import tuning
from ..cells import Cell, clean

Row = tuple[int, list[Cell]]

EXCEL_EPOCH, MAC_EPOCH = date(1899, 12, 30), date(1904, 1, 1)


class Sheet(NamedTuple):
    """One table of a file: a worksheet, a member of an archive, an R object, or all of a text."""

    source: Callable[[], Iterable[Row]]
    name: str = ""
    notes: Sequence[str] = ()
    header: list[Cell] | None = None  # The columns' names, in a format that keeps them apart.
    is_hidden: bool = False
    is_worksheet: bool = False
    is_spaced: bool = False  # With only spaces between cells, an empty one shifts the others.
    epoch: date = EXCEL_EPOCH

    def rows(self) -> Iterator[Row]:
        """The numbered rows that are not empty."""
        for number, cells in self.source():
            if len(cells) > (most := tuning.MOST_COLUMNS):
                raise ValueError(f"row {number} has more than the limit of {most:,} columns")
            if any(cell != "" for cell in map(clean, cells)):
                yield number, cells

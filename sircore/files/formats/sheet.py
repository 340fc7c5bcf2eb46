"""What every format is turned into."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from ..cells import Cell, clean

Row = tuple[int, list[Cell]]

EXCEL_EPOCH, MAC_EPOCH = date(1899, 12, 30), date(1904, 1, 1)
MOST_COLUMNS = 20_000
_MOST_REMEMBERED_CELLS = 2_000_000


@dataclass
class Sheet:
    """One table of a file: a worksheet, a member of an archive, an R object, or all of a text."""

    source: Callable[[], Iterable[Row]]
    name: str = ""
    notes: list[str] = field(default_factory=list)
    header: list[Cell] | None = None
    """The columns' names, in a format that keeps them apart from the rows."""
    is_hidden: bool = False
    is_worksheet: bool = False
    is_spaced: bool = False
    """With only spaces between the cells, an empty one would shift the others."""
    epoch: date = EXCEL_EPOCH
    selection: Any = None
    """The last rows that were selected, and what was asked."""
    _remembered: list[Row] | None = None

    def rows(self) -> Iterator[Row]:
        """The numbered rows that are not empty. They can be read again, quickly if they are few."""
        if self._remembered is not None:
            yield from self._remembered
            return
        kept, room = [], _MOST_REMEMBERED_CELLS
        for number, cells in self.source():
            if len(cells) > MOST_COLUMNS:
                raise ValueError(
                    f"row {number} has more than the limit of {MOST_COLUMNS:,} columns"
                )
            if any(cell != "" for cell in map(clean, cells)):
                room -= len(cells)
                if room > 0:
                    kept.append((number, cells))
                yield number, cells
        self._remembered = kept if room > 0 else None

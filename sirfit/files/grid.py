"""The selected rows of a table, as columns that know what they hold."""

from collections import Counter
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from sircore._numerics import Array
from .. import tuning
from .cells import UNCALCULATED, Cell, Mask, is_missing, is_number, key_of, numbers, text_of
from .dates import DAYS, date_parts


def _kind(cell: Cell) -> str:
    if cell == UNCALCULATED:
        return "uncalculated"
    if parts := date_parts(text_of(cell)):
        return "date" if parts.kind in DAYS else parts.kind
    return "number" if is_number(cell) else "text"


@dataclass(frozen=True, eq=False)
class Column:
    """``heading`` is as in the file, and may be empty. ``name`` never is."""

    name: str
    cells: NDArray[Any]
    heading: str = ""
    place: int = -1
    handle_at: Callable[[int], str] = str
    dates_in_all_rows: Collection[Cell] = ()

    @property
    def handle(self) -> str:
        """The name to give in an option."""
        return self.handle_at(self.place)

    def headed(self, heading: str) -> "Column":
        return replace(self, heading=heading)

    @cached_property
    def _factors(self) -> tuple[NDArray[np.intp], NDArray[Any]]:
        return pd.factorize(self.cells)

    @property
    def codes(self) -> NDArray[np.intp]:
        """Each cell's place among the :attr:`distinct` ones."""
        return self._factors[0]

    @property
    def distinct(self) -> NDArray[Any]:
        return self._factors[1]

    def each(self, function: Callable[[Cell], Any], dtype: Any = float) -> NDArray[Any]:
        """Apply a function to every cell, working it out once for equal cells."""
        return np.array([function(cell) for cell in self.distinct], dtype=dtype)[self.codes]

    def says(self, words: Callable[[str], bool]) -> Mask:
        return self.each(lambda cell: words(text_of(cell)), bool)

    def holds(self, label: str) -> Mask:
        return self.says(lambda text: key_of(text) == key_of(label))

    @cached_property
    def filled(self) -> Mask:
        return ~self.each(is_missing, bool)

    @cached_property
    def variety(self) -> int:
        return np.unique(self.codes[self.filled]).size

    @cached_property
    def kind(self) -> str:
        """What most cells are: "empty", "text", "number", "date", or a kind of period."""
        cells = self.cells[self.filled]
        kinds = Counter(map(_kind, cells[:: cells.size // tuning.SAMPLE_CELLS + 1]))
        # Dates are rarely there by accident, but a line list may have words for many unknown ones.
        kinds["date"] *= 2
        return kinds.most_common(1)[0][0] if cells.size else "empty"

    @cached_property
    def values(self) -> Array:
        """The numbers among the cells, to judge the column by."""
        values = numbers(self.cells, None).values
        return values[np.isfinite(values)]

    @cached_property
    def is_whole(self) -> bool:
        return bool(np.all(self.values % 1 == 0))

    def lies_within(self, least: float, most: float) -> bool:
        """Whether nearly all of its numbers do. A few may be faults."""
        inside = (self.values >= least) & (self.values <= most)
        return self.kind == "number" and inside.size > 0 and inside.mean() >= tuning.NEARLY_ALL

    @cached_property
    def is_in_order(self) -> bool:
        steps = np.diff(self.values)
        return bool(np.all(steps > 0) or np.all(steps < 0))

    @cached_property
    def is_distinct(self) -> bool:
        return self.variety == self.filled.sum()

    @cached_property
    def is_serial(self) -> bool:
        """Whether it numbers the rows, from any start, in any order, and perhaps with gaps."""
        steps = np.diff(np.sort(self.values))
        is_dense = steps.size > 2 and steps.min() > 0 and np.mean(steps == 1) >= tuning.REGULAR
        return self.kind == "number" and is_dense and (self.is_in_order or steps.max() == 1)


@dataclass(frozen=True)
class Grid:
    """``ragged`` says which rows, by position, have "more" or "fewer" cells than they should.

    ``sources`` has the column of the file that each row came from, if times ran across it.
    """

    columns: list[Column]
    rows: NDArray[np.intp]
    ragged: dict[int, str]
    epoch: date
    header_row: int
    sources: NDArray[np.intp] | None = None

    def place(self, k: int) -> str:
        column = "" if self.sources is None else f", column {self.sources[k] + 1}"
        return f"row {self.rows[k]}{column}"

    def only(self, kept: Mask) -> "Grid":
        if kept.all():
            return self
        positions = np.cumsum(kept) - 1
        return replace(
            self,
            columns=[replace(column, cells=column.cells[kept]) for column in self.columns],
            rows=self.rows[kept],
            ragged={int(positions[k]): how for k, how in self.ragged.items() if kept[k]},
            sources=None if self.sources is None else self.sources[kept],
        )

    def stacked(self, across: Sequence[int], unit: str) -> "Grid":
        """Make a row of each cell under the headings ``across``. Times and counts come last."""
        timed, count = [self.columns[k] for k in across], len(across)
        labels = [c for c in self.columns if c not in timed]
        times = np.tile(np.array([c.heading for c in timed], dtype=object), self.rows.size)
        columns = [
            *(replace(column, cells=column.cells.repeat(count)) for column in labels),
            Column("the header", times, unit),
            Column("count", np.column_stack([c.cells for c in timed]).ravel()),
        ]
        sources = np.tile(across, self.rows.size)
        return Grid(columns, self.rows.repeat(count), {}, self.epoch, self.header_row, sources)

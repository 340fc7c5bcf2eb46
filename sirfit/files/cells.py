"""What one cell holds, and how a column writes its numbers."""

import math
import re
import unicodedata
from collections.abc import Iterable, Sequence
from datetime import date
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from sircore._numerics import Array
from .dates import BARE, date_parts

Cell = str | float | date
Cells = Sequence[Cell] | NDArray[Any]
Mask = NDArray[np.bool_]

UNCALCULATED = "#UNCALCULATED"
NO_VALUES = "the formulas hold no values, so open the workbook in a spreadsheet and save it"

_MISSING = {"", "na", "n/a", "#n/a", "<na>", "nan", "nat", "null", "none", "-", "–", "—", "."}
# The marks with which agencies withhold a count.
_MISSING |= {"*", "**", "..", "...", ":", "--", "x", "nr", "nd", "n.a.", "suppressed", "missing"}
_WITHHELD = re.compile(r"[<≤]=? ?\d{1,2}")
_INVISIBLE = "\ufeff\u200b\u200e\u200f\x1a\x00"
_NUMBER = re.compile(r"[-+]?[.,]?\d[\d.,]*(?:[eE][-+]?\d+)?", re.ASCII)
_SPACED_THOUSANDS = re.compile(r"(?<=\d)[\s'’](?=\d{3}(?!\d))")
_LONGEST_NUMBER, _LARGEST_NUMBER = 40, 1e100


def mostly(test: Iterable[bool]) -> bool:
    results = list(test)
    return 2 * sum(results) > len(results)


def clean(cell: Cell) -> Cell:
    return cell.strip().strip(_INVISIBLE).strip() if isinstance(cell, str) else cell


def text_of(cell: Cell) -> str:
    if isinstance(cell, float):
        return f"{cell:.15g}"
    return cell if isinstance(cell, str) else cell.isoformat()[:10]


def on_one_line(cell: Cell) -> str:
    """A name as it can be typed in an option."""
    return " ".join(text_of(cell).split())


@lru_cache(maxsize=4096)
def key_of(cell: Cell) -> str:
    """A name as it is compared: letter case, underscores and spacing do not matter."""
    name = unicodedata.normalize("NFKC", text_of(cell))
    return " ".join(name.casefold().replace("_", " ").split())


def quoted(cell: Cell) -> str:
    """A cell as it appears in a message: short, and on one line."""
    text = text_of(cell)
    return repr(text if len(text) <= 60 else text[:57] + "...")


def listed(names: Cells, most: int = 30) -> str:
    return ", ".join(map(quoted, names[:most])) + ", ..." * (len(names) > most)


def is_missing(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(cell.lower() in _MISSING or _WITHHELD.fullmatch(cell))


def _digits(cell: str) -> str | None:
    if len(cell) > _LONGEST_NUMBER:
        return None
    text = unicodedata.normalize("NFKC", cell).replace("−", "-").lstrip("'=").strip('"')
    text = text.removesuffix("%").rstrip()
    text = _SPACED_THOUSANDS.sub("", re.sub(r"^\((.*)\)$", r"-\1", text))
    return text if _NUMBER.fullmatch(text) else None


def is_number(cell: Cell) -> bool:
    return isinstance(cell, float) or isinstance(cell, str) and _digits(cell) is not None


def is_date(cell: Cell) -> bool:
    """Whether it is a day, a week or a month. A lone name, such as "May", may be anything."""
    parts = date_parts(text_of(cell))
    return parts is not None and parts.kind not in BARE


def is_value(cell: Cell) -> bool:
    return is_number(cell) or is_date(cell)


def _reading(cell: Cell, decimal: str) -> float:
    """NaN for a missing cell, and infinity for one that is not a number."""
    if is_missing(cell):
        return math.nan
    value = cell if isinstance(cell, float) else math.inf
    if isinstance(cell, str) and (digits := _digits(cell)):
        group = "," if decimal == "." else "."
        whole = rf"\d*|[1-9]\d{{0,2}}(?:(?:\{group}\d\d)*\{group}\d{{3}}|(?:\{group}\d{{3}})+)"
        if re.fullmatch(rf"[-+]?(?:{whole})(?:\{decimal}\d*)?(?:[eE].*)?", digits):
            value = float(digits.replace(group, "").replace(decimal, "."))
    return value if abs(value) < _LARGEST_NUMBER else math.inf


class Numbers(NamedTuple):
    """A column read with one decimal mark. Missing cells are NaN, and faulty ones infinite."""

    values: Array
    doubtful: Mask  # The cells that the other mark would read as well, but as another number.
    note: str | None = None


def numbers(cells: Cells, decimal: str | None, is_timed: Mask | bool = True) -> Numbers:
    codes, distinct = pd.factorize(np.asarray(cells, dtype=object))
    readings = [np.array([_reading(c, mark) for c in distinct])[codes] for mark in decimal or ".,"]
    fewest = min(np.isinf(each).sum() for each in readings)
    readings = [each for each in readings if np.isinf(each).sum() == fewest]
    first, last = readings[0], readings[-1]
    doubtful = np.isfinite(first) & np.isfinite(last) & (first != last)
    is_plain = np.isfinite(first) & (first == last)
    # A total has no time, and often not the format of the counts above it.
    plain = np.abs(first[is_plain & is_timed if (is_plain & is_timed).any() else is_plain])
    # Beside whole numbers below 1000 and no others, 1.234 is a count of thousands.
    if doubtful.any() and plain.size and plain.max() < 1000:
        k = doubtful.argmax()
        note = f"Numbers like {quoted(cells[k])} were read as thousands; --decimal changes that."
        return Numbers(max(first, last, key=lambda each: abs(each[k])), doubtful & False, note)
    return Numbers(first, doubtful)


def why_no_number(cell: Cell) -> str:
    if cell == UNCALCULATED:
        return NO_VALUES
    like = " written like the others" if is_number(cell) else ""
    return f"{quoted(cell)} is not a number{like}"

"""What one cell holds, and how a column writes its numbers."""

import math
import re
import unicodedata
from collections.abc import Sequence
from datetime import date
from functools import lru_cache

from .dates import date_parts

Cell = str | float | date

_MISSING = {"", "na", "n/a", "#n/a", "nan", "null", "none", "-", "–", "—", "."}
_NUMBER = re.compile(r"[-+]?[.,]?\d[\d.,]*(?:[eE][-+]?\d+)?", re.ASCII)
_SPACED_THOUSANDS = re.compile(r"(?<=\d)[\s'’](?=\d{3}(?!\d))")
_LONGEST_NUMBER = 40


def text_of(cell: Cell) -> str:
    if isinstance(cell, float):
        return f"{cell:.15g}"
    return cell if isinstance(cell, str) else cell.isoformat()[:10]


@lru_cache(maxsize=4096)
def key_of(cell: Cell) -> str:
    """A name as it is compared: letter case, underscores and spacing do not matter."""
    name = unicodedata.normalize("NFKC", text_of(cell))
    return " ".join(name.casefold().replace("_", " ").split())


def quoted(cell: Cell) -> str:
    """A cell as it appears in a message: short, and on one line."""
    text = text_of(cell)
    return repr(text if len(text) <= 60 else text[:57] + "...")


def is_missing(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.lower() in _MISSING


def _digits(cell: str) -> str | None:
    if len(cell) > _LONGEST_NUMBER:
        return None
    text = unicodedata.normalize("NFKC", cell).replace("−", "-").lstrip("'=").strip('"')
    text = _SPACED_THOUSANDS.sub("", re.sub(r"^\((.*)\)$", r"-\1", text))
    return text if _NUMBER.fullmatch(text) else None


def is_number(cell: Cell) -> bool:
    return isinstance(cell, float) or isinstance(cell, str) and _digits(cell) is not None


def is_date(cell: Cell) -> bool:
    return date_parts(text_of(cell)) is not None


def is_value(cell: Cell) -> bool:
    return is_number(cell) or is_date(cell)


def _value(digits: str, decimal: str) -> float | None:
    group = "," if decimal == "." else "."
    whole = rf"\d*|[1-9]\d{{0,2}}(?:(?:\{group}\d\d)*\{group}\d{{3}}|(?:\{group}\d{{3}})+)"
    if not re.fullmatch(rf"[-+]?(?:{whole})(?:\{decimal}\d*)?(?:[eE].*)?", digits):
        return None
    return float(digits.replace(group, "").replace(decimal, "."))


def numbers(
    cells: Sequence[Cell], places: Sequence[str], decimal: str | None, notes: list[str]
) -> list[float]:
    """Read a column with one decimal mark throughout. Missing cells become NaN."""
    readings: dict[str, list[float]] = {mark: [] for mark in decimal or ".,"}
    for cell, place in zip(cells, places, strict=True):
        digits = _digits(cell) if isinstance(cell, str) else None
        for mark in list(readings):
            value = cell if isinstance(cell, float) else _value(digits, mark) if digits else None
            if is_missing(cell):
                readings[mark].append(math.nan)
            elif value is not None and math.isfinite(value):
                readings[mark].append(value)
            else:
                del readings[mark]
        if not readings:
            like = " written like those above it" if digits else ""
            raise ValueError(f"{place}: {quoted(cell)} is not a number{like}")
    first, last = (list(readings.values())[k] for k in (0, -1))
    doubtful = [k for k, (a, b) in enumerate(zip(first, last, strict=True)) if abs(a - b) > 0]
    if not doubtful:
        return first
    example = quoted(cells[doubtful[0]])
    plain = [abs(a) for a, b in zip(first, last, strict=True) if a == b]
    # Beside whole numbers below 1000 and no others, 1.234 is a count of thousands.
    if plain and max(plain) < 1000:
        notes.append(f"Numbers like {example} were read as thousands; --decimal changes that.")
        return max(first, last, key=lambda values: abs(values[doubtful[0]]))
    raise ValueError(
        f"{places[doubtful[0]]}: cannot tell whether {example} has decimals or thousands; "
        "give --decimal . or --decimal ,"
    )

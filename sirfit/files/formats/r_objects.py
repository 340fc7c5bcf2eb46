"""The data frames, matrices, time series and vectors in R's .rda, .RData and .rds files."""

import math
import time
import warnings
from collections.abc import Iterator
from datetime import UTC, date, datetime, timedelta, tzinfo
from functools import partial
from typing import Any
from zoneinfo import ZoneInfo, available_timezones

import numpy as np

from ... import tuning
from ..cells import Cell
from .archives import cause_of
from .sheet import Row, Sheet

Columns = list[tuple[str, list[Cell]]]

MARK = rb"RD[XAB][23]\r?\n|X\n\x00\x00\x00[\x02\x03]|A\r?\n[23]\r?\n\d{6}\r?\n"
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
# The step of a ts that has no years, by its frequency.
_STEPS = {4: "quarter", 7: "day", 12: "month", 26: "biweek", 52: "week", 365: "day"}
_VECTORS = ("INT", "REAL", "LGL", "STR")


def sheets(content: bytes) -> Iterator[Sheet]:
    if len(content) > (most := tuning.MOST_R_BYTES):
        raise ValueError(f"the R data are over the limit of {most // 10**6} MB; use write.csv")
    is_workspace = content.startswith(b"RD")
    try:
        top = _parsed(content, ".rda" if is_workspace else ".rds")
        named = _pairs(top) if is_workspace else {"": top}
        tables = [table for name, each in named.items() for table in _tables(each, name, 0)]
    except Exception as error:  # rdata has no exception of its own for a malformed file.
        cause = cause_of(error) or type(error).__name__
        raise ValueError(f"the R data cannot be read ({cause}); save them with write.csv") from None
    if not tables:
        raise ValueError("the R data hold no data frame, matrix, time series or vector")
    for name, columns in tables:
        yield Sheet(partial(_rows, columns), name, header=[heading for heading, _ in columns])


def _rows(columns: Columns) -> Iterator[Row]:
    return enumerate(map(list, zip(*(cells for _, cells in columns), strict=True)), 1)


def _parsed(content: bytes, extension: str) -> Any:
    from rdata import parser  # It brings in xarray, which other formats can do without.

    builders, room = dict(parser.DEFAULT_ALTREP_MAP), tuning.MOST_IN_SEQUENCES

    def bounded(build: Any, state: Any) -> Any:
        """R stores 1:n in a few bytes, however large n is."""
        nonlocal room
        room -= abs(state.value[0])
        if not room >= 0:
            raise ValueError("a sequence is past the limit on size")
        return build(state)

    for kind in b"compact_intseq", b"compact_realseq":
        builders[kind] = partial(bounded, builders[kind])
    with warnings.catch_warnings():
        # Tags of this kind belong to R's functions, and hold no data.
        warnings.filterwarnings("ignore", "Tag not implemented")
        data = parser.parse_data(content, altrep_constructor_dict=builders, extension=extension)
    return data.object


def _text(char: Any) -> str:
    """Older files do not mark their encoding, and one word is too little to detect it from."""
    try:
        return (char.value or b"").decode()
    except UnicodeError:
        return char.value.decode("latin-1")


def _pairs(node: Any) -> dict[str, Any]:
    """A workspace, and an object's attributes, are linked lists with a name on each link."""
    found = {}
    while node is not None and node.info.type.name == "LIST":
        symbol = node.tag.referenced_object or node.tag
        found[_text(symbol.value)], node = node.value
    return found


def _plain(vector: Any) -> list[Any]:
    """The texts or numbers of a vector, with "" where it has NA."""
    if vector is None or vector.info.type.name not in _VECTORS:
        return []
    if vector.info.type.name == "STR":
        return [_text(each) for each in vector.value]
    values = np.ma.filled(np.ma.asarray(vector.value).astype(float), np.nan).tolist()
    as_cell = (lambda v: str(bool(v)).upper()) if vector.info.type.name == "LGL" else float
    return [as_cell(value) if math.isfinite(value) else "" for value in values]


def _cells(vector: Any) -> list[Cell]:
    about = _pairs(vector.attributes)
    classes, values = set(_plain(about.get("class"))), _plain(vector)
    if "factor" in classes:
        levels = _plain(about["levels"])
        return [value and levels[int(value) - 1] for value in values]
    if "Date" in classes:
        return ["" if v == "" else _EPOCH.date() + timedelta(math.floor(v)) for v in values]
    if "POSIXlt" in classes:
        days = zip(*map(_plain, vector.value[3:6]), strict=True)
        return ["" if d == "" else date(1900 + int(y), 1 + int(m), int(d)) for d, m, y in days]
    if "POSIXct" in classes:
        [name, *_] = _plain(about.get("tzone")) or [""]
        # With no zone stored, R shows the local time of the computer that it runs on.
        zone = ZoneInfo(name) if name in available_timezones() else UTC if name else None
        return ["" if v == "" else _day(v, zone) for v in values]
    return values


def _day(seconds: float, zone: tzinfo | None) -> date:
    if zone:
        return (_EPOCH + timedelta(0, seconds)).astimezone(zone).date()
    try:
        return date(*time.localtime(seconds)[:3])
    except OSError:  # Windows has no local time before 1970, so its standard time must do.
        return (_EPOCH + timedelta(0, seconds - time.timezone)).date()


def _columns(vector: Any, name: str) -> Columns:
    """A vector is one column, and a matrix several."""
    about, cells = _pairs(vector.attributes), _cells(vector)
    shape = [int(size) for size in _plain(about.get("dim"))]
    if len(shape) != 2 or not cells:
        return [(name, cells)] if cells and len(shape) < 2 else []
    height, width = shape[0], len(cells) // shape[0]
    names = _plain(about["dimnames"].value[1]) if "dimnames" in about else []
    names = (names or [f"{name} {k + 1}" for k in range(width)]) if width > 1 else [name] * width
    return [(own, cells[k * height : (k + 1) * height]) for k, own in enumerate(names)]


def _times(about: dict[str, Any], count: int) -> Columns:
    """The times of a ts or zoo object, or the names of the rows."""
    if "tsp" in about:
        start, _, frequency = _plain(about["tsp"])
        times = [start + k / frequency for k in range(count)]
        if frequency == 12 and start > 1000:
            months = (divmod(round(12 * t), 12) for t in times)
            return [("month", [f"{year}M{month + 1:02}" for year, month in months])]
        if start <= 1000 and frequency in _STEPS:
            return [(_STEPS[frequency], [float(round((t - 1) * frequency + 1)) for t in times])]
        return [("year" if start > 1000 else "time", list(times))]
    if "index" in about and "zoo" in _plain(about.get("class")):
        return [("time", _cells(about["index"]))]
    if "data.frame" in _plain(about.get("class")):
        names = [name for name in _plain(about.get("row.names")) if isinstance(name, str)]
    else:
        names = _plain(about["dimnames"].value[0] if "dimnames" in about else about.get("names"))
    return [("", list(names))] if len(names) == count and all(names) else []


def _tables(node: Any, name: str, depth: int) -> Iterator[tuple[str, Columns]]:
    about = _pairs(node.attributes)
    if node.info.type.name in _VECTORS:
        if columns := _columns(node, name.rpartition("$")[2] or "x"):
            yield name, _times(about, len(columns[0][1])) + columns
    elif node.info.type.name == "VEC" and depth < tuning.R_DEPTH:
        names = _plain(about.pop("names", None)) or [str(k + 1) for k in range(len(node.value))]
        parts = list(zip(names, node.value, strict=True))
        columns = [column for own, part in parts for column in _columns(part, own)]
        longest = max((len(cells) for _, cells in columns), default=0)
        columns = [(own, cells) for own, cells in columns if len(cells) == longest]
        is_frame = "data.frame" in _plain(about.get("class"))
        is_table = is_frame or len(columns) > 1
        if is_table and columns:
            yield name, _times(about, longest) + columns
        for own, part in parts:
            if not is_table or (part.info.type.name == "VEC" and not is_frame):
                yield from _tables(part, f"{name}${own}".lstrip("$"), depth + 1)

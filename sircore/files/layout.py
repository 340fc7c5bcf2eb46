"""Find the header of a table, the rows that were asked for, and the columns that matter."""

import difflib
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, groupby, islice

from ..fitting.reports import FEWEST_REPORTS
from .cells import Cell, is_date, is_missing, is_number, is_value, key_of, quoted, text_of
from .rows import Row, clean

_HEAD_ROWS = 200
_MOST_ROWS = 100_000
_MOST_REMEMBERED = 20_000
_MOST_LISTED = 30
_TIME_NAME = re.compile(
    r"\b(dat[eau]\w*|days?|weeks?|t|time\w*|tage?|woche|jours?|semaine|d[ií]as?|fecha|semana)\b"
)
_INDEX_NAME = re.compile(r"|#|unnamed.*|index|id|no\.?|nr\.?|row\b.*")
_NOT_A_COUNT = re.compile(
    r"day|week|month|year|lat|latitude|long?|longitude|pop|pop(ulation|data).*|(.* |u|pru|geo)?id"
    r"|(.* )?code|fips"
)
TOTAL = re.compile(r"(grand |sub ?)?(tota(l|le|ls|al)|sum(me|a|ma)?|gesamt\w*|итого|всего)\b.*")


def listed(names: Sequence[Cell]) -> str:
    more = ", ..." if len(names) > _MOST_LISTED else ""
    return ", ".join(map(quoted, names[:_MOST_LISTED])) + more


def _filled(cells: Iterable[Cell]) -> list[Cell]:
    return [cell for cell in cells if not is_missing(cell)]


def _mostly(test: Iterable[bool]) -> bool:
    results = list(test)
    return 2 * sum(results) > len(results)


def _is_wide(cells: Sequence[Cell]) -> bool:
    return sum(map(is_date, cells[:50])) >= FEWEST_REPORTS and _mostly(map(is_date, _filled(cells)))


def _header_and_start(head: Sequence[Row]) -> tuple[int | None, int]:
    """Return the positions of the header, if any, and of the first row of data."""
    rows = [cells for _, cells in head]
    has_values = [len(cells) > 1 and any(map(is_value, cells[:50])) for cells in rows]
    runs = [list(run) for holds, run in groupby(range(len(rows)), has_values.__getitem__) if holds]
    if not runs:
        raise ValueError("found no table of dates and counts")
    needed = min(FEWEST_REPORTS, max(map(len, runs)))
    run = next(run for run in runs if len(run) >= needed)
    for k in run[:5]:
        if _is_wide(rows[k]):
            return k, k + 1
    start = run[0]
    dated = [any(map(is_date, rows[k])) for k in run[:FEWEST_REPORTS]]
    named = any(_TIME_NAME.fullmatch(key_of(cell)) for cell in rows[start][:1])
    above = range(start - 1, max(start - 4, -1), -1)
    titled = [k for k in above if any(cell != "" for cell in rows[k][1:])]
    if titled and not named:
        return max(titled, key=lambda k: sum(cell != "" for cell in rows[k])), start
    return (start, start + 1) if named or (not dated[0] and _mostly(dated)) else (None, start)


class Table:
    """The named columns of a sheet. Its rows can be selected once."""

    def __init__(self, rows: Iterator[Row]) -> None:
        head = [(number, list(map(clean, cells))) for number, cells in islice(rows, _HEAD_ROWS)]
        if not head:
            raise ValueError("the file is empty")
        header, start = _header_and_start(head)
        self._head, self._rest = head[start:], rows
        self._header = [] if header is None else head[header][1]
        self.header_row = head[header or 0][0]
        self.is_wide = _is_wide(self._header)
        widths = sorted(len(cells) for _, cells in self._head) or [0]
        width = max(len(self._header), widths[len(widths) // 10])
        self.headings = self._header + [""] * (width - len(self._header))
        self.names = [text_of(name) or f"column {k}" for k, name in enumerate(self.headings, 1)]

    def column(self, name: str) -> int:
        matches = [k for k, own in enumerate(self.names) if own == name]
        matches = matches or [k for k, own in enumerate(self.names) if key_of(own) == key_of(name)]
        if len(matches) > 1:
            raise ValueError(f"{len(matches)} columns are named {quoted(name)}; rename one")
        if not matches:
            names = [own for own in self.names if not is_date(own)]
            raise ValueError(f"there is no column {quoted(name)}; the columns are {listed(names)}")
        return matches[0]

    def select(self, where: Mapping[str, str], watch: int | None) -> tuple[list[Row], list[str]]:
        """Return the rows that match, and the values of one column over all rows."""
        wanted = {self.column(name): key_of(value) for name, value in where.items()}
        keys: dict[int, dict[Cell, str]] = {column: {} for column in wanted}
        width, kept = len(self.names), list[Row]()
        watched: dict[Cell, None] = {}
        for number, cells in chain(self._head, self._rest):
            cells += [""] * (width - len(cells))
            if watch is not None and len(watched) < _MOST_REMEMBERED:
                watched[cells[watch]] = None
            if all(_key(keys[k], cells[k]) == key for k, key in wanted.items()):
                cells = list(map(clean, cells))
                if cells[: len(self._header)] != self._header or not self._header:
                    kept.append((number, cells))
                if len(kept) > _MOST_ROWS:
                    raise ValueError(f"more than {_MOST_ROWS:,} rows; pick one series with --where")
        if not kept:
            raise ValueError(self._no_match(where, keys))
        return kept, [text_of(clean(cell)) for cell in watched]

    def _no_match(self, where: Mapping[str, str], keys: dict[int, dict[Cell, str]]) -> str:
        for name, value in where.items():
            seen = keys[self.column(name)]
            if key_of(value) not in seen.values():
                texts = list(map(text_of, seen))
                near = difflib.get_close_matches(value, texts) or texts[:8]
                return f"no row has {quoted(value)} under {quoted(name)}; it holds {listed(near)}"
        return "no row meets all of --where" if where else "there is a header, but no rows"

    def time_column(self) -> int:
        columns = [
            _filled(cells[k] for _, cells in self._head if k < len(cells)) for k in self._all
        ]
        named = [k for k in self._all if _TIME_NAME.search(key_of(self.headings[k]))]
        candidates = [k for k in self._all if _mostly(map(is_date, columns[k]))]
        # A stamp of when the file was made is the same in every row.
        candidates = [k for k in candidates if len(set(columns[k])) > 1] or candidates
        if not candidates:
            numeric = [k for k in self._all if _mostly(map(is_number, columns[k]))]
            plain = [k for k in numeric if not self._is_index(k)]
            candidates = [k for k in numeric if k in named]
            if not candidates and not named and len(numeric) > 1:
                first = (plain if len(plain) > 1 else numeric)[0]
                candidates = [first] if len(set(columns[first])) == len(columns[first]) else []
        exact = [k for k in candidates if key_of(self.names[k]) == "date"]
        if len(exact or candidates) == 1:
            return (exact or candidates)[0]
        if not candidates and len(named) == 1:
            return named[0]
        names = listed([self.names[k] for k in candidates or self._all])
        raise ValueError(f"choose the column of dates with --date-column: {names}")

    def count_column(self, rows: Sequence[Row], taken: Iterable[int]) -> int:
        others = sorted(set(self._all) - set(taken))
        columns = {k: _filled(cells[k] for _, cells in rows[:5000]) for k in others}
        candidates = [k for k in others if _mostly(map(is_number, columns[k]))]
        for unlikely in (
            lambda k: self._is_index(k) or _NOT_A_COUNT.fullmatch(key_of(self.names[k])),
            lambda k: _counts_rows(columns[k]) or _mostly(map(is_date, columns[k])),
        ):
            candidates = [k for k in candidates if not unlikely(k)] or candidates
        named = [k for k in others if not self._is_index(k)]
        if len(candidates) == 1 and self._is_index(candidates[0]) and len(named) == 1:
            return named[0]
        if len(candidates or others) == 1:
            return (candidates or others)[0]
        if not others:
            raise ValueError("found no column of counts beside the dates")
        names = listed([self.names[k] for k in candidates or others])
        raise ValueError(f"choose the column of counts with --column: {names}")

    @property
    def _all(self) -> range:
        return range(len(self.names))

    def _is_index(self, column: int) -> bool:
        return bool(self._header and _INDEX_NAME.fullmatch(key_of(self.headings[column])))


def _key(known: dict[Cell, str], cell: Cell) -> str:
    if cell in known:
        return known[cell]
    key = key_of(clean(cell))
    if len(known) < _MOST_REMEMBERED:
        known[cell] = key
    return key


def _counts_rows(cells: Sequence[Cell]) -> bool:
    """Whether a column just numbers the rows, from 0 or 1, in any order."""
    texts = set(map(text_of, cells))
    return any(texts == set(map(str, range(first, first + len(cells)))) for first in (0, 1))

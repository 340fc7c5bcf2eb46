"""Plain text: its encoding, its comments, and what separates its cells."""

import csv
import io
import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import islice

import chardet

from ...tuning import LINES_IN_A_ROW, LONGEST_LINE, SAMPLE_LINES, SAMPLE_WIDTH
from ..cells import Cell, clean, is_missing, is_value, mostly
from ..dates import date_parts, to_date
from ..request import DATE_ORDERS
from .sheet import Row, Sheet

Splitter = Callable[[str], list[str]]

_DELIMITERS = "\t;,|"
UNICODE = ("ascii", "utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
_CODE_PAGES = (*(f"cp{n}" for n in (1252, 1250, 1251, *range(1253, 1259), 932, 949)), "gbk")
# A table is mostly these, which say nothing of its language and would drown its few words.
_FIGURES = b"0123456789-;,./\r\t\x1a\x1b"
# Not the heading "#", a case's number such as #12, or Excel's #N/A.
_COMMENT = re.compile(
    r"\s*(?:#(?!\d*[\t;,|]|N/A|[A-Z/0]+[!?])#*|%+ |// )\s*(?P<text>.*)", re.DOTALL
)
_WORD = re.compile(r'"([^"]*)"|(#.*)|(\S+)')


def encoding_of(content: bytes, names: Iterable[str]) -> str:
    """chardet's choice, among the code pages in which the user's ``names`` can occur."""
    pages = [page for page in _CODE_PAGES if all(_can_occur(name, page, content) for name in names)]
    pages = pages or list(_CODE_PAGES)
    # Some programs pad a file with zeros. The first three may belong to its last letter.
    unpadded = content[: len(content.rstrip(b"\0")) + 3]
    encoding = chardet.detect(
        unpadded.translate(bytes.maketrans(_FIGURES, b"\n" * len(_FIGURES))),
        max_bytes=len(content) + 1, include_encodings=[*UNICODE, *pages],
        no_match_encoding=pages[0], compat_names=False,
    )["encoding"]  # fmt: skip
    if encoding is None:
        raise ValueError("this is not a CSV file, a workbook, JSON or R data; save it as one")
    return encoding


def _can_occur(name: str, page: str, content: bytes) -> bool:
    letters = re.findall(r"[^\0-\x7f]", unicodedata.normalize("NFC", name))
    cases = ((c.encode(page, "xmlcharrefreplace") for c in (a, a.swapcase())) for a in letters)
    return all(any(each in content for each in both) for both in cases)


def sheets(content: bytes, encoding: str) -> Iterator[Sheet]:
    lines = partial(_lines, content, encoding)
    filled = (line for line in lines() if line.strip() and not _COMMENT.match(line))
    sample = [line[:SAMPLE_WIDTH].strip("\r\n") for line in islice(filled, SAMPLE_LINES)]
    delimiter = max(_DELIMITERS, key=lambda each: _values_set_free(sample, each))
    delimited, spaced = partial(_by_delimiter, delimiter), _spaced(sample)
    # The first of equals is taken.
    ways: list[Splitter] = [delimited, spaced, _whole]
    if mostly(map(_is_day, sample)):
        ways.insert(1, _whole)
    elif sample and any(len(way(sample[0])) == len(way(sample[-1])) > 1 for way in ways):
        ways.pop()  # Under "month,cases", "May,12" is two cells and not a day.
    split = max(ways, key=lambda way: _merit(sample, way))

    def source() -> Iterator[Row]:
        rows = _delimited(lines(), delimiter) if split is delimited else _split(lines(), split)
        return _with_header(rows, lines(), split)

    yield Sheet(source, is_spaced=split is spaced)


def _lines(content: bytes, encoding: str) -> Iterator[str]:
    stream = io.TextIOWrapper(io.BytesIO(content), encoding, "replace", newline="")
    while line := stream.readline(LONGEST_LINE):
        if len(line) == LONGEST_LINE:
            raise ValueError(f"a line is longer than the limit of {LONGEST_LINE:,} characters")
        yield line


def _by_delimiter(delimiter: str, line: str) -> list[str]:
    line = line[:SAMPLE_WIDTH].strip("\r\n")
    return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])


def _whole(line: str) -> list[str]:
    return [line.strip().strip('"')]


def _by_spaces(line: str) -> list[str]:
    return [quoted or word for quoted, comment, word in _WORD.findall(line) if not comment]


def _by_alignment(line: str) -> list[str]:
    return [cell.strip('"') for cell in re.split(r"\s{2,}|\t", line.strip())]


def _spaced(sample: Sequence[str]) -> Splitter:
    """Split at spaces. In a table that is aligned, a cell may itself hold single spaces."""
    widths = Counter(len(_by_alignment(line)) for line in sample).most_common(1)
    width, lines = widths[0] if widths else (0, 0)
    if width < 2 or lines < 0.8 * len(sample):
        return _by_spaces

    def aligned(line: str) -> list[str]:
        cells = _by_alignment(line)
        return cells if len(cells) == width else _by_spaces(line)

    return max([aligned, _by_spaces], key=lambda way: _merit(sample, way))


def _is_day(line: str) -> bool:
    parts = date_parts(line)
    is_one_cell = not re.search(r'\S(\s\s|\t|" )', line.strip())
    return bool(parts and is_one_cell and any(to_date(parts, order) for order in DATE_ORDERS))


def _values_set_free(sample: Sequence[str], delimiter: str) -> int:
    rows = (_by_delimiter(delimiter, line) for line in sample)
    return sum(is_value(clean(cell)) for row in rows if len(row) > 1 for cell in row)


def _merit(sample: Sequence[str], split: Splitter) -> tuple[bool, bool]:
    """Whether the last lines become rows with a value, and whether with nothing but values."""

    def holds(test: Callable[[Iterable[bool]], bool], line: str) -> bool:
        cells = [clean(cell) for cell in split(line)]
        is_split = len(cells) > 1 or split is _whole
        return is_split and test(is_value(c) or (test is all and is_missing(c)) for c in cells)

    # A long preamble must not outvote the table.
    lines = [line for line in sample[len(sample) // 2 :] if re.search(r"\d", line)]
    return mostly(holds(any, line) for line in lines), mostly(holds(all, line) for line in lines)


def _split(lines: Iterable[str], split: Splitter) -> Iterator[Row]:
    for number, line in enumerate(lines, 1):
        if not _COMMENT.match(line):
            yield number, list(split(line))


def _delimited(lines: Iterable[str], delimiter: str) -> Iterator[Row]:
    done = 0

    def uncommented() -> Iterator[str]:
        for number, line in enumerate(lines):
            is_comment = number == done and _COMMENT.match(line)
            yield "\n" if is_comment else line

    reader = csv.reader(uncommented(), delimiter=delimiter, skipinitialspace=True)
    try:
        for cells in reader:
            if reader.line_num - done > LINES_IN_A_ROW:
                raise ValueError(f"row {done + 1} opens a quotation mark and does not close it")
            yield done + 1, list(cells)
            done = reader.line_num
    except csv.Error as error:
        raise ValueError(f"row {done + 1} cannot be read: {error}") from None


def _with_header(rows: Iterator[Row], lines: Iterable[str], split: Splitter) -> Iterator[Row]:
    """Find a header that stands in a comment, or that has spaces where the rows have tabs."""
    top = list(islice((row for row in rows if any(row[1])), 2))
    if len(top) == 2 and len(top[0][1]) == 1 and _has_value(top[1][1]):
        names = _by_spaces(str(top[0][1][0]))
        top[0] = (top[0][0], list(names)) if _are_names(names, top[1][1]) else top[0]
    if top and _has_value(top[0][1]):
        number, cells = top[0]
        above = [line for line in islice(lines, max(number - 3, 0), number - 1) if line.strip()]
        comment = _COMMENT.match(above[-1]) if above else None
        if comment and _are_names(names := split(comment["text"]), cells):
            yield number - 1, list(names)
    yield from top
    yield from rows


def _has_value(cells: Sequence[Cell]) -> bool:
    return any(is_value(clean(cell)) for cell in cells)


def _are_names(words: Sequence[str], below: Sequence[Cell]) -> bool:
    return len(words) == len(below) and not _has_value(words)

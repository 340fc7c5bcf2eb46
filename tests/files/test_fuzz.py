"""Any input gives a series, or an error of one line."""

import json
from datetime import date

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import sirfit
from file_forms import CLOCKS, FORMATS, LAYOUTS, delimited

HEADINGS = ["date", "year", "week", "month", "day", "time", "cases", "age", "id", "region", "rate", "", "week_start", "biweek"]  # fmt: skip
CELLS = [
    "", "0", "1", "2", "12", "53", "-3", "2,5", "1.234", "5%", "<5", "NA", "x y", '"', "#", "Total", "all", "2020", "2021", "2020.5",
    "202053", "99999999999", "1e300", "44000", "3/4/20", "2020-03-14", "2020-02-30", "0001-01-01", "9999-12-31", "2020-03", "2020-W53",
    "2021-W01", "Mar", "Mar-20", "May 2020", "2020Q1", "Week 3", "\x1b[2J", "a\nb", "٣", "²",
]  # fmt: skip
OPTIONS = st.fixed_dictionaries({}, optional={
    "line_list": st.booleans(), "sum": st.booleans(), "cumulative": st.booleans(),
    "time_unit": st.sampled_from(["day", "week", "biweek", "month", "year"]),
    "week_system": st.sampled_from(["iso", "mmwr"]),
    "column": st.sampled_from(HEADINGS), "date_column": st.sampled_from(HEADINGS),
    "where": st.dictionaries(st.sampled_from(HEADINGS), st.sampled_from(CELLS), max_size=1),
    "start": st.sampled_from(CELLS), "end": st.sampled_from(CELLS),
})  # fmt: skip
FEW_OPTIONS = st.one_of(st.just({}), OPTIONS.map(lambda all: dict(list(all.items())[:2])), OPTIONS)


@pytest.fixture(scope="module")
def attempt(tmp_path_factory):
    path = tmp_path_factory.mktemp("fuzz") / "any"

    def read(content, options):
        path.write_bytes(content)
        try:
            series = sirfit.read_counts(path, **options).series
        except ValueError as error:
            assert str(error).isprintable()
            # NumPy and pandas raise ValueErrors too, but theirs name no cause that a user can mend.
            raised = error.__traceback__
            while raised.tb_next:
                raised = raised.tb_next
            source = raised.tb_frame.f_code.co_filename
            assert "site-packages" not in source and "sir" in source
        else:
            assert series.count() > 0 and not np.isinf(series).any()
            assert series.index.is_unique and series.index.is_monotonic_increasing

    return read


@st.composite
def tables(draw):
    """A sound table with its options."""
    periods, header, written, options = draw(st.sampled_from(list(CLOCKS.values())))
    counts = [1, 3, 6, 4, 2, 2, 1][: draw(st.sampled_from([7, 7, 3, 1]))]
    times = list(map(written, periods(date(2020, 12, 1), len(counts))))
    rows, more = draw(st.sampled_from(list(LAYOUTS.values())))(header, times, counts)
    return rows, options | more


@settings(max_examples=400)
@given(
    st.data(),
    st.lists(st.sampled_from(HEADINGS), max_size=8),
    st.sampled_from(",; \t"),
    FEW_OPTIONS,
)
def test_any_table(attempt, draws, header, delimiter, options):
    pools = [draws.draw(st.lists(st.sampled_from(CELLS), min_size=1, max_size=5)) for _ in header]
    rows = draws.draw(st.lists(st.tuples(*map(st.sampled_from, pools)), max_size=9))
    rows = draws.draw(st.sampled_from([[header, *rows], rows, list(zip(*rows, strict=True))]))
    attempt("\n".join(map(delimiter.join, rows)).encode(), options)


@settings(max_examples=400)
@given(
    tables(),
    st.lists(st.tuples(st.integers(0), st.integers(0), st.sampled_from(CELLS)), max_size=4),
    FEW_OPTIONS,
)
def test_a_sound_table_with_wrong_cells(attempt, table, faults, options):
    rows, own = table
    for row, column, cell in faults:
        rows[row % len(rows)][column % len(rows[0])] = cell
    attempt(delimited(rows), own | options)


@pytest.mark.parametrize("name", FORMATS)
@settings(max_examples=15)
@given(
    tables(),
    st.lists(st.tuples(st.floats(0, 1), st.binary(max_size=4), st.integers(0, 4)), max_size=3),
)
def test_a_damaged_file(attempt, name, table, damage):
    content = bytearray(FORMATS[name](table[0]))
    for share, new, lost in damage:
        place = int(share * len(content))
        content[place : place + lost] = new
    attempt(bytes(content), table[1])


@given(
    st.binary(max_size=60),
    st.sampled_from(
        [b"", b"RDX3\nX\n", b"X\n\0\0\0\2", b"PK\3\4", b"\x1f\x8b", b'[{"', b"\xff\xfe"]
    ),
)
def test_any_bytes(attempt, content, beginning):
    attempt(beginning + content, {})


@given(st.recursive(
    st.sampled_from([None, True, 1, 7, 1e308, float("nan"), *CELLS]),
    lambda inner: st.lists(inner, max_size=7) | st.dictionaries(st.sampled_from([*HEADINGS, "columns", "data", "2020-03-14"]), inner, max_size=4),
))  # fmt: skip
def test_any_json(attempt, value):
    attempt(json.dumps(value).encode(), {})

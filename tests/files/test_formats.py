"""Files that other programs saved, the sheets of a file, and the limits on size."""

import gzip
import io
import json
import re
import struct
import subprocess
import sys
import tracemalloc
import zipfile
from datetime import date
from pathlib import Path

import openpyxl
import pandas as pd
import pytest
import xlwt

import sirfit
from file_forms import days, delimited, ods_of, saved, xlsx, zipped
from sirfit import tuning

SAVED = Path(__file__).parent / "saved"
COUNTS = [1, 4, 12, 30, 55, 41, 20, 9, 3, 2]
DAYS = days(date(2031, 3, 1), 10)
ROWS = [["date", "cases"], *map(list, zip(DAYS, COUNTS, strict=True))]
FRAME = pd.DataFrame({"date": pd.to_datetime(DAYS), "cases": COUNTS})


@pytest.fixture(scope="module")
def folder(tmp_path_factory, rscript):
    """What R itself writes."""
    path = tmp_path_factory.mktemp("saved")
    subprocess.run([rscript, "--vanilla", SAVED.with_name("save.R")], cwd=path, check=True)
    return path


def assert_daily(counts):
    series = counts.series.dropna()
    assert list(series) == COUNTS and list(series.index.date) == DAYS


@pytest.mark.parametrize(
    "file, options",
    [
        *((file, {}) for file in ["daily.rds", "daily-gzip.rda", "daily-bzip2.rda", "daily-xz.rda"]),
        *((file, {}) for file in ["daily-ascii.RData", "named-rows.txt", "row-names.tsv"]),
        ("workspace.RData", {"sheet": "cases", "line_list": True}),
        ("workspace.RData", {"sheet": "named"}),
        ("broken-down.rds", {}),
        ("zoo.rds", {}),
    ],
)  # fmt: skip
def test_what_r_saves(folder, file, options):
    assert_daily(sirfit.read_counts(folder / file, **options))


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
@pytest.mark.parametrize("sheet", [None, "serials"])
def test_what_libreoffice_saves(kind, sheet):
    assert_daily(sirfit.read_counts(SAVED / f"calendar-1904.{kind}", sheet=sheet))


def test_a_ts_without_years(folder):
    counts = sirfit.read_counts(folder / "months.rds")
    assert (counts.span(), counts.time_unit) == ((1, 10), "month")


def test_the_objects_of_a_workspace(folder):
    file = folder / "workspace.RData"
    with pytest.raises(ValueError, match="--sheet: 'cases', 'monthly', 'weekly', 'named'\\."):
        sirfit.read_counts(file)
    assert sirfit.read_counts(file, sheet="monthly").span() == ("2030-09-30", "2031-06-30")
    weekly = sirfit.read_counts(file, "south")
    assert weekly.series.sum() == 2 * sum(COUNTS) and "a week apart" in str(weekly)
    north = sirfit.read_counts(file, where={"ward": "north"}, line_list=True)
    assert north.series.sum() == 89 and sirfit.read_counts(folder / "numbered.rds").span() == (
        1,
        10,
    )


@pytest.mark.parametrize("orient", ["records", "split", "columns", "table", "values", "index"])
def test_what_pandas_writes_as_json(read, orient):
    assert_daily(read([FRAME.to_json(orient=orient, date_format="iso")]))


@pytest.mark.parametrize(
    "value",
    [
        {str(day): n for day, n in ROWS[1:]},
        {"date": DAYS, "cases": COUNTS, "unit": "people"},
        {"features": [{"attributes": {"date": day, "cases": n}} for day, n in ROWS[1:]]},
    ],
)
def test_other_shapes_of_json(read, value):
    assert_daily(read([json.dumps(value, default=str, indent=1)]))


@pytest.mark.parametrize(
    "lines",
    [
        ["# date cases", *(f"{d} {n}" for d, n in ROWS[1:])],
        ["date cases", *(f"{d}\t{n}" for d, n in ROWS[1:])],
        ["date cases", *(f"{d} 00:00:00 {n} # checked" for d, n in ROWS[1:])],
        ["Date of onset   New cases", *(f"{d:%d %B %Y}   {n:5}" for d, n in ROWS[1:])],
        ["% 10 days", *(f"{d.year} {d.month} {d.day} {n}" for d, n in ROWS[1:])],
        ["#,date,cases", "#row,#date,#affected", *(f"#{k},{d},{n}" for k, (d, n) in enumerate(ROWS[1:]))],
        ["date,cases", "#2031-02-28,99", *(f"{d},{n}" for d, n in ROWS[1:])],
    ],
)  # fmt: skip
def test_spaces_and_comments(read, lines):
    assert_daily(read(lines))


def test_a_gap_between_spaces_is_not_filled_from_the_next_column(read):
    lines = ["day cases deaths", *(f"{k} {n * (k != 4) or ''} 1" for k, n in enumerate(COUNTS))]
    with pytest.raises(ValueError, match="row 6 has fewer cells"):
        read(lines, column="cases")


def test_gaps_in_a_single_column(read):
    empty, marked = (read([*map(str, [*COUNTS[:4], gap, *COUNTS[5:]])]) for gap in ("", "NA"))
    assert "after row 4" in empty.warnings[0] and marked.series[6] == COUNTS[5]
    with pytest.raises(ValueError, match="row 2: 'about 1' is not a number"):
        read(["cases", "about 1", *map(str, COUNTS)])


def test_a_sheet_is_chosen_by_name_or_by_its_columns(read):
    book = openpyxl.Workbook()
    book.active.append(["Published", date(2031, 4, 1)])
    for name, heading, factor in ("Ill", "cases", 1), ("Dead", "deaths", 2), ("Old", "cases", 3):
        sheet = book.create_sheet(name)
        for row in [["date", heading], *([d, factor * n] for d, n in ROWS[1:])]:
            sheet.append(row)
    sheet.sheet_state = "veryHidden"
    asked = {}, {"column": "deaths"}, {"sheet": "dead"}, {"sheet": "Old"}
    assert [read(saved(book), **each).series.iloc[0] for each in asked] == [1, 2, 2, 3]
    assert "Read the sheet 'Ill'; --sheet picks another" in str(read(saved(book)))


def test_a_formula_without_a_value_matters_only_where_it_is_read(read):
    assert_daily(read(xlsx([*ROWS, ["Total", "=SUM(B2:B11)"]])))
    assert_daily(
        read(xlsx([[*ROWS[0], "twice"], *([*row, "=2*B2"] for row in ROWS[1:])]), column="cases")
    )
    with pytest.raises(ValueError, match="row 12: the formulas hold no values"):
        read(xlsx([*ROWS, [date(2031, 3, 11), "=1+1"]]))
    with pytest.raises(ValueError, match="formulas hold no values"):
        read(xlsx([*ROWS[:2], *(["=A2+1", n] for n in COUNTS[1:])]))
    with zipfile.ZipFile(io.BytesIO(xlsx([ROWS[0], *([d, f"={n}"] for d, n in ROWS[1:])]))) as book:
        zeros = {n: re.sub(rb"<v ?/>|<v></v>", b"<v>0</v>", book.read(n)) for n in book.namelist()}
    with pytest.raises(ValueError, match="formulas hold no values"):
        read(zipped(zeros))
    with pytest.raises(ValueError, match="'cases' is empty"):
        read(["date,cases,tests", *(f"{d},,{n}" for d, n in ROWS[1:])])


BOMBS = {
    "gzip": lambda blank: gzip.compress(blank),
    "zip": lambda blank: zipped({"a.csv": blank}),
    "many members": lambda blank: zipped({f"{k}.csv": blank[: 10**6] for k in range(60)}),
    "workbook": lambda blank: zipped({"[Content_Types].xml": "", "xl/sharedStrings.xml": blank}),
    "nested": lambda blank: zipped({"a.csv.gz": gzip.compress(blank)}),
}


@pytest.mark.parametrize("kind", BOMBS)
def test_an_archive_past_the_limit_is_refused_in_little_memory(read, kind):
    content = BOMBS[kind](b"1,1\n" * 15_000_000)
    tracemalloc.start()
    try:
        with pytest.raises(ValueError, match="unpacks to .* MB; the limit"):
            read(content)
        assert tracemalloc.get_traced_memory()[1] < 8e6
    finally:
        tracemalloc.stop()


def test_a_member_that_understates_its_size(read):
    content = bytearray(zipped({"a.csv": b"1,1\n" * 15_000_000}))
    struct.pack_into("<I", content, content.rindex(b"PK\x01\x02") + 24, 1000)
    with pytest.raises(ValueError, match="damaged"):
        read(bytes(content))


@pytest.mark.linux
def test_a_small_workbook_that_opens_to_a_huge_one(read):
    cell = '<table:table-cell office:value-type="float" office:value="1" table:number-columns-repeated="90"/>'
    with pytest.raises(ValueError, match="limit on size"):
        read(
            ods_of(
                f'<table:table-row table:number-rows-repeated="1000000">{cell}</table:table-row>'
            )
        )


def test_an_endless_sequence_in_r(folder):
    with pytest.raises(ValueError, match="limit on size"):
        sirfit.read_counts(folder / "endless.rds")


def test_the_other_limits(read, monkeypatch):
    with pytest.raises(ValueError, match="packed too many times"):
        read(gzip.compress(gzip.compress(gzip.compress(gzip.compress(delimited(ROWS))))))
    with pytest.raises(ValueError, match="damaged"):
        read(b"[" * 100_000)
    with monkeypatch.context() as patch, pytest.raises(ValueError, match="limit of 9 rows"):
        patch.setattr(tuning, "MOST_ROWS", 9)
        read(delimited(ROWS))
    monkeypatch.setattr(tuning, "MOST_BYTES", 120)
    with pytest.raises(ValueError, match="larger than the limit"):
        read(delimited(ROWS))
    with pytest.raises(ValueError, match="unpacks to"):
        read(gzip.compress(delimited(ROWS)))


def test_a_text_file_loads_no_other_formats_library():
    program = (
        "import sys, sirfit; from sirbook import data; sirfit.read_counts(data.simulated_example());"
        "sys.exit(bool({'openpyxl', 'python_calamine', 'rdata'} & set(sys.modules)))"
    )
    subprocess.run([sys.executable, "-c", program], check=True)


def test_a_merged_label_belongs_to_each_of_its_rows(read):
    newer, older = openpyxl.Workbook(), xlwt.Workbook()
    sheet = older.add_sheet("counts")
    for r, row in enumerate([ROWS[0], *ROWS[1:] * 2]):
        newer.active.append([{0: "district", 1: "A", 11: "Total"}.get(r), str(row[0]), row[1]])
        sheet.write(r, 1, str(row[0]))
        sheet.write(r, 2, row[1])
    sheet.write(0, 0, "district")
    for first, label in (1, "A"), (11, "Total"):
        newer.active.merge_cells(f"A{first + 1}:A{first + 10}")
        sheet.write_merge(first, first + 9, 0, 0, label)
    for book in newer, older:
        assert_daily(read(saved(book), sum=True))
        assert_daily(read(saved(book), where={"district": "A"}))


def test_dates_that_a_spreadsheet_may_have_swapped(read):
    written = [date(2031, day, 3) if day <= 12 else f"{day}/03/2031" for day in range(8, 18)]
    counts = read(xlsx([ROWS[0], *zip(written, COUNTS, strict=True)]))
    assert "swapped" in counts.warnings[0]

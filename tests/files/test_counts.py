from datetime import date, timedelta

import numpy as np
import openpyxl
import pytest

import sirfit

DATES = [date(2020, 2, 27) + timedelta(k) for k in range(20)]
COUNTS = [
    0,
    3,
    8,
    30,
    95,
    260,
    700,
    1500,
    2400,
    3100,
    2900,
    2100,
    1300,
    720,
    350,
    160,
    70,
    31,
    12,
    4,
]


def lines(day=str, count=str, separator=",", header=("date", "cases")):
    body = ((day(d), count(c)) for d, c in zip(DATES, COUNTS, strict=True))
    return [separator.join(row) for row in [header, *body]]


def assert_clean(counts):
    assert list(counts.series.index.date) == DATES and list(counts.series) == COUNTS


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]
)
@pytest.mark.parametrize("separator", ",;\t")
def test_encodings_and_separators(read, encoding, separator):
    assert_clean(
        read(lines(separator=separator, header=("DATUM", "Fälle")), encoding, column="fälle")
    )


def test_a_code_page_is_told_from_the_names_asked_for(read):
    assert_clean(read(lines(header=("дата", "случаи")), "cp1251", column="Случаи"))


@pytest.mark.parametrize(
    "pattern",
    ["%d/%m/%Y", "%m/%d/%y", "%d.%m.%Y", "%Y/%m/%d", "%y-%m-%d", "%Y%m%d", "%d %B %Y", '"%b %d, %Y"',
     "%d-%b-%y", "%Y-%m-%dT23:30:00-05:00", "%m/%d/%Y 12:00:00 AM", "%G-W%V-%u", "%a %d %b %Y"],
)  # fmt: skip
def test_dates(read, pattern):
    assert_clean(read(lines(day=lambda d: d.strftime(pattern))))


def test_excel_days_plain_days_and_weeks(read):
    assert_clean(read(lines(day=lambda d: str((d - date(1899, 12, 30)).days))))
    assert read(lines(day=lambda d: str(DATES.index(d) + 1), header=("day", "n"))).span() == (1, 20)
    weekly = read(["week,cases", *(f"2020-W{k + 1:02},{c}" for k, c in enumerate(COUNTS))])
    assert weekly.span() == ("2020-01-05", "2020-05-17")


@pytest.mark.parametrize(
    "count",
    [lambda c: f"{c:,}", lambda c: f"{c:,}".replace(",", "."), lambda c: f"{c:,}".replace(",", "\u00a0"),
     lambda c: f"{c},0", lambda c: f"{c:,.2f}", lambda c: f"{c:.3f}", lambda c: f"{c:e}"],
)  # fmt: skip
def test_numbers(read, count):
    assert_clean(read(lines(count=count, separator=";")))


@pytest.mark.parametrize(
    "change",
    [
        lambda rows: ["Cases, by day", "Updated:,2020-04-01", "", *rows],
        lambda rows: [*rows[:9], "", ",", *rows[9:], f"Total,{sum(COUNTS)}", "Source: a ministry"],
        lambda rows: [*rows, f",{sum(COUNTS)}"],
        lambda rows: [f"{k - 1 if k else ''},{row}" for k, row in enumerate(rows)],
        lambda rows: [rows[0], *rows[:0:-1]],
        lambda rows: rows[1:],
        lambda rows: [",".join(row.split(",")[::-1]) for row in rows],
    ],
)
def test_layouts(read, change):
    assert_clean(read(change(lines())))


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Read me first"])
    sheet = book.create_sheet("Counts")
    for row in [
        ["A title"],
        [],
        ["Date", "Cases"],
        *zip(DATES, COUNTS, strict=True),
        ["Total", sum(COUNTS)],
    ]:
        sheet.append(row)
    book.save(tmp_path / "counts.xlsx")
    assert_clean(sirfit.read_counts(tmp_path / "counts.xlsx"))


def test_long_and_wide_tables_with_a_region_called_na(read):
    long = ["region,date,cases"] + [
        f"{region},{row}" for region in ("NL", "NA") for row in lines()[1:]
    ]
    assert_clean(read(long, where={"Region": "NA"}))
    with pytest.raises(ValueError, match="row 22: duplicate date.*--where 'region=NL'"):
        read(long)
    halves = np.cumsum(COUNTS) // 2, np.cumsum(COUNTS) - np.cumsum(COUNTS) // 2
    wide = ["State,Country," + ",".join(f"{d.month}/{d.day}/20" for d in DATES)]
    wide += [f"{k},NA," + ",".join(map(str, half)) for k, half in enumerate(halves)]
    assert_clean(read(wide, where={"country": "NA"}, cumulative=True))
    assert "--cumulative" in read(wide, where={"country": "NA"}).warnings[0]


def test_gaps_and_revisions_in_running_totals(read):
    totals = ["day,total", "1,2", "2,5", "3,", "4,20", "6,18", "7,30"]
    assert read(totals, cumulative=True).series.to_dict() == {1: 2, 2: 3, 4: 15, 6: -2, 7: 12}
    assert read(totals, cumulative=True, start=4, end=6).series.to_dict() == {4: 15, 6: -2}
    assert read(["day,total", "1,900", "2,905", "3,912"], cumulative=True).series.sum() == 12


def test_an_empty_cell_is_missing(read):
    counts = read(lines(count=lambda c: "" if c == 700 else str(c)))
    assert counts.series.isna().sum() == 1 and "Read 19 counts" in str(counts)


def test_what_cannot_be_told_is_asked(read):
    ambiguous = ["date,cases", *(f"0{k}/03/2020,{k}" for k in range(1, 9))]
    with pytest.raises(ValueError, match="--date-order"):
        read(ambiguous)
    assert read(ambiguous, date_order="day-first").span() == ("2020-03-01", "2020-03-08")
    with pytest.raises(ValueError, match="row 2.*--decimal"):
        read(lines(count=lambda c: f"{1000 + c:,}", separator=";"))
    with pytest.raises(ValueError, match="--column: 'cases', 'deaths'"):
        read(lines(count=lambda c: f"{c},{c // 9}", header=("date", "cases,deaths")))


@pytest.mark.parametrize(
    "content, words",
    [
        (b"", "empty"),
        (b"date,cases\n", "no table"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\1\0\0\0\1\x08\2\0\0\0", "not a CSV"),
        (b"\x1f\x8b\x08\x00\x01\x02", "damaged"),
        (b"PK\x03\x04 and no more", "damaged"),
        (lines(count=lambda c: "many" if c == 30 else str(c)), "row 5: 'many' is not a number"),
        (lines(count=lambda c: "1e999" if c == 30 else str(c)), "row 5"),
        (
            lines(day=lambda d: str(d).replace("02-29", "02-30")),
            "row 4: '2020-02-30' is not a date",
        ),
        (lines(count=lambda c: f"{c:,}"), "row 9 has more cells"),
        ([*lines(), "2020-03-01,5"], "row 22: duplicate date 2020-03-01, as in row 5"),
    ],
)
def test_faults_get_one_line(read, content, words):
    with pytest.raises(ValueError, match=words) as raised:
        read(content)
    assert "\n" not in str(raised.value)

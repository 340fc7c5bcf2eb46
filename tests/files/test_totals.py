"""Running totals: where they begin, where they start again, and what only looks like either."""

from datetime import date, timedelta

import pytest

from file_forms import days


def lines(totals, first=date(2031, 3, 1), heading="cases", step=1):
    times = (first + timedelta(step * k) for k in range(len(totals)))
    return [f"date,{heading}", *(f"{time},{n}" for time, n in zip(times, totals, strict=True))]


@pytest.mark.parametrize(
    "totals, first, heading, new",
    [
        ([0, 40, 90, 120, 4, 9, 20], date(2031, 6, 7), "cases", [0, 40, 50, 30, 4, 5, 11]),
        ([0, 4, 12, 30, 25, 55, 90], date(2030, 12, 7), "cases", [0, 4, 8, 18, 25, 30, 35]),
        ([0, 1, 3, 7, 9, 22, 40], date(2030, 12, 7), "cases ytd", [0, 1, 2, 4, 9, 13, 18]),
        ([0, 1, 3, 7, 9, 22, 40], date(2030, 12, 7), "cases", [0, 1, 2, 4, 2, 13, 18]),
        ([0, 40, 90, 120, 118, 130, 135], date(2030, 12, 7), "cases", [0, 40, 50, 30, -2, 12, 5]),
        ([0, 40, 90, 120, 0, 130, 135], date(2030, 12, 7), "cases", [0, 40, 50, 30, -120, 130, 5]),
        ([0, 40, 90, 120, 12, 130, 135], date(2031, 6, 7), "cases", [0, 40, 50, 30, -108, 118, 5]),
        ([0, 40, 90, 120, 70, 75, 80], date(2031, 6, 7), "cases", [0, 40, 50, 30, -50, 5, 5]),
    ],
)
def test_a_new_year_or_season_is_told_from_a_revision(read, totals, first, heading, new):
    assert list(read(lines(totals, first, heading, 7), cumulative=True).series) == new


def test_a_stratum_that_begins_late_brings_no_peak(read):
    dates = days(date(2031, 3, 1), 8)
    rows = [f"{day},a,{10 * k}" for k, day in enumerate(dates)]
    rows += [f"{day},b,{900 + 5 * k}" for k, day in enumerate(dates[4:])]
    counts = read(["date,place,cases", *rows], sum=True, cumulative=True)
    assert list(counts.series) == [0, 10, 10, 10, 10, 15, 15, 15] and ", 900, " in str(counts)


@pytest.mark.parametrize("typed", ["ASTON", "Aston.", "Ａｓｔｏｎ"])
def test_a_label_that_is_typed_another_way_is_the_same_stratum(read, typed):
    dates = days(date(2031, 3, 1), 8)
    rows = [f"{day},{name},{3 * k}" for name in ("Aston", "Brill") for k, day in enumerate(dates)]
    rows[2] = rows[2].replace("Aston", typed)
    assert read(["date,place,cases", *rows], sum=True, cumulative=True).series.sum() == 42


def test_a_first_weekly_total_in_daily_rows_is_a_report(read):
    totals = [total for total in (13, 61, 181) for _ in range(7)]
    assert read(lines(totals), cumulative=True).series.sum() == 181


def test_a_large_stratum_that_ends_is_no_new_start(read):
    dates = days(date(2031, 3, 1), 8)
    rows = [f"{day},a,{10 * k}" for k, day in enumerate(dates)]
    rows += [f"{day},b,{200 * k}" for k, day in enumerate(dates[:4])]
    assert read(["date,place,cases", *rows], sum=True, cumulative=True).series.sum() == 670


def test_a_gap_before_the_first_date_brings_no_peak(read):
    rows = lines([0, 5, 10]) + lines([500, 510, 522, 533, 545], date(2031, 5, 1))[1:]
    assert list(read(rows, cumulative=True, start="2031-04-01").series) == [10, 12, 11, 12]


def test_a_heading_tells_a_short_total_from_growth(read):
    totals = [1, 3, 7, 15, 31, 63]
    assert read(lines(totals, heading="cum_cases"), cumulative=None).series.sum() == 63
    growth = read(lines(totals), cumulative=None)
    assert list(growth.series) == totals and "give --cumulative" in growth.warnings[0]
    rolling = read(lines([1, 9, 30, 55, 31, 8, 2], heading="cumulative 14 days"), cumulative=None)
    assert rolling.series.sum() == 136 and "do not grow" in rolling.warnings[0]


def test_weekly_counts_that_fall_are_no_totals_that_start_again(read):
    counts = [n for week in range(12) for n in (500 - 40 * week, 0, 0, 0, 0, 0, 0)]
    assert read(lines(counts), cumulative=None).warnings == []


@pytest.mark.parametrize(
    "country, total", [("Italy", 365_467), ("France", 798_257), ("US", 7_856_605)]
)
def test_johns_hopkins_totals_are_noticed(read, public, country, total):
    content, where = public["jhu-confirmed.csv"].read_bytes(), {"Country/Region": country}
    assert read(content, where=where).series.iloc[-1] == total
    assert read(content, where=where, cumulative=None).series.sum() == total

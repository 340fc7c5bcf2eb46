"""Weeks, months and other units, and what a date stands for."""

from datetime import date, timedelta

import numpy as np
import pytest

COUNTS = [1, 4, 12, 30, 55, 41, 20, 9, 3, 2]
OVER_NEW_YEAR = [48, 49, 50, 51, 52, 1, 2, 3, 4, 5]


def table(heading, times, counts=COUNTS):
    return [f"{heading},cases", *(f"{t},{n}" for t, n in zip(times, counts, strict=True))]


@pytest.mark.parametrize(
    "form",
    ["{0}{1:02}", "{0}-{1:02}", "{0}/{1}", "{0}.{1:02}", "{0}W{1}", "{0}-KW{1:02}", "Week {1} {0}", "{1}/{0}", "{0}_S{1:02}"],
)  # fmt: skip
def test_ways_to_write_a_week(read, form):
    counts = read(table("period", [form.format(2030 + (w < 9), w) for w in OVER_NEW_YEAR]))
    assert counts.span() == ("2030-12-01", "2031-02-02") and list(counts.series) == COUNTS


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(
    "heading, times, first",
    [
        ("week", OVER_NEW_YEAR, 48),
        ("week", [49, 50, 51, 52, 53, 1, 2, 3, 4, 5], 49),
        ("period", [f"Week {week}" for week in OVER_NEW_YEAR], 48),
        ("biweek", [22, 23, 24, 25, 26, 1, 2, 3, 4, 5], 22),
        ("Monat", ["Sep", "Okt", "Nov", "Dez", "Jan", "Feb", "März", "Apr", "Mai", "Juni"], 9),
        ("date", [f"{date(2030, 12, 27) + timedelta(k):%d-%b}" for k in range(10)], 361),
    ],
)
def test_numbers_that_start_again_are_counted_on(read, heading, times, first, order):
    counts = read(table(heading, times[::order], COUNTS[::order]))
    assert counts.series.to_dict() == dict(enumerate(COUNTS, first))


def test_the_next_stratum_is_not_the_next_year(read):
    rows = [f"{region},{week},{week % 7}" for region in "AB" for week in range(1, 53)]
    assert read(["region,week,cases", *rows], sum=True).span() == (1, 52)
    rows = [f"{region},{row}" for region in "AB" for row in table("", OVER_NEW_YEAR)[1:]]
    assert read(["region,week,cases", *rows], sum=True).span() == (48, 57)


@pytest.mark.parametrize(
    "times, first",
    [
        ([f"2030,{week}" for week in OVER_NEW_YEAR], "2030-12-01"),  # A season's first year.
        ([f"{({48: 2030, 1: 2031}).get(w, '')},{w}" for w in OVER_NEW_YEAR], "2030-12-01"),
        ([f"2020,{w}" for w in range(48, 53)] + [f"2021,{w}" for w in (53, 1, 2, 3, 4)], "2020-11-29"),
        ([f"2019,{w}" for w in OVER_NEW_YEAR[:6]] + [f"2020,{w}" for w in range(2, 6)], "2019-12-01"),
    ],
)  # fmt: skip
def test_a_year_that_is_not_the_weeks_own(read, times, first):
    counts = read(table("year,week", times))
    assert counts.span()[0] == first and list(counts.series) == COUNTS


def test_weeks_since_the_first_case_ignore_the_year(read):
    assert read(table("year,week", [f"{2030 + (w > 4)},{w}" for w in range(1, 11)])).span() == (
        1,
        10,
    )


def test_the_calendar(read):
    """2025 has 53 weeks in the MMWR calendar, 2026 in the ISO one, and 2030 in neither."""

    def turn(year, last):
        weeks = [(year, w) for w in range(last - 4, last + 1)] + [
            (year + 1, w) for w in range(1, 6)
        ]
        return table("year,week", [f"{y},{w}" for y, w in weeks])

    for year, last, name in (
        (2025, 53, "MMWR"),
        (2025, 52, "ISO"),
        (2026, 53, "ISO"),
        (2026, 52, "MMWR"),
    ):
        assert f"{name} calendar" in str(read(turn(year, last)))
    assert read(turn(2030, 52), week_system="mmwr").span()[0] == "2030-11-30"
    with pytest.raises(ValueError, match="week 53 that the ISO calendar lacks"):
        read(turn(2025, 53), week_system="iso")
    with pytest.raises(ValueError, match="row 6: '2030 53' is not a week"):
        read(turn(2030, 53))


def test_a_week_without_a_row_is_missing_and_not_part_of_the_next(read):
    for form in "{}", "2031-W{:02}":
        counts = read(table("week", [form.format(w) for w in (1, 2, 3, 4, 7, 8, 9, 10, 11, 12)]))
        assert counts.series.isna().tolist() == [w in (5, 6) for w in range(1, 13)]


def test_a_week_or_a_month(read):
    unclear = table("period", [f"2031-{k:02}" for k in range(1, 11)])
    with pytest.raises(ValueError, match="week or a month; give --time-unit"):
        read(unclear)
    ends = [read(unclear, time_unit=unit).span()[1] for unit in ("week", "month")]
    assert ends == ["2031-03-09", "2031-10-31"]
    months = [f"{2030 + k // 12}{k % 12 + 1:02}" for k in range(8, 18)]
    assert read(table("period", months)).span() == ("2030-09-30", "2031-06-30")


def test_years_by_months(read):
    header = "Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec,Total"
    rows = [",".join(map(str, [2030 + k, *range(12 * k, 12 * k + 12), 999])) for k in range(2)]
    counts = read([header, *rows])
    assert counts.span() == ("2030-01-31", "2031-12-31") and list(counts.series) == list(range(24))


@pytest.mark.parametrize(
    "heading, days",
    [("Days since onset", 1), ("time (weeks)", 7), ("Fortnight", 14), ("mes", 30.4375), ("year", 365.25),
     ("Weeks into outbreak", 7), ("weekly", 7)],
)  # fmt: skip
def test_the_heading_names_the_unit(read, heading, days):
    assert read(table(heading, range(1, 11))).days_per_step == days


def test_rounded_decimal_years_are_spaced_evenly(read):
    counts = read(table("time", [f"{1944 + k / 26:.2f}" for k in range(10)]))
    assert np.diff(counts.series.index) * 365.25 == pytest.approx(14, abs=0.3)
    by_date = read(table("time", [f"{1944 + k / 26:.3f}" for k in range(10)]), start="1944-02-01")
    assert list(by_date.series) == COUNTS[3:]


@pytest.mark.parametrize(
    "heading, first, options, shift",
    [
        ("date", date(2031, 3, 3), {}, 6),  # A Monday.
        ("date", date(2031, 3, 3), {"cumulative": True}, 0),
        ("week ending", date(2031, 3, 3), {}, 0),
        ("date", date(2031, 3, 2), {}, 0),
        ("date", date(2031, 3, 2), {"week_system": "mmwr"}, 6),
        ("Week commencing", date(2031, 3, 5), {}, 6),
    ],
)
def test_a_weeks_first_or_last_day(read, heading, first, options, shift):
    lines = table(heading, [first + timedelta(7 * k) for k in range(10)])
    counts = read(lines, start=first, end=first + timedelta(49), **options)
    assert counts.span() == (str(first + timedelta(shift)), str(first + timedelta(49 + shift)))


@pytest.mark.parametrize(
    "start, end", [("2031-W02", "2031-W08"), (203102, 203108), (2, 8), ("2031-01-12", "2031-02-23")]
)
def test_bounds_can_be_written_like_the_file(read, start, end):
    lines = table("year,week", [f"2031,{week}" for week in range(1, 11)])
    assert list(read(lines, start=start, end=end).series) == COUNTS[1:8]


@pytest.mark.parametrize(
    "fault", ["2031-03-02,many", "2031-13-02,4", "2031-03-01,4", "2031-03-02,1,234", "soon,4"]
)
@pytest.mark.parametrize("order", [1, -1])
def test_a_fault_outside_the_window(read, fault, order):
    header, *rows = table("date", [date(2031, 3, day) for day in range(1, 11)])
    rows[1] = fault
    assert list(read([header, *rows[::order]], start="2031-03-03").series) == COUNTS[2:]
    with pytest.raises(ValueError, match="row"):
        read([header, *rows[::order]], end="2031-03-09")


def test_a_faulty_total_before_the_window_does_not_swell_the_first_count(read):
    totals = [*np.cumsum(COUNTS)]
    totals[2] = "many"
    assert (
        list(read(table("day", range(10), totals), cumulative=True, start=3).series) == COUNTS[4:]
    )


@pytest.mark.parametrize(
    "heading, form, step, span",
    [
        ("date", "{:%y%m%d}", 1, ("2030-12-27", "2031-01-05")),
        ("date", "{:%d%m%Y}", 1, ("2030-12-27", "2031-01-05")),
        ("date", "{:%d.%m}", 1, (361, 370)),
        ("date", "{:%m/%d}", 1, (361, 370)),
        ("week", "{:%g%V}", 7, ("2030-12-29", "2031-03-02")),
        ("week", "{:%V/%g}", 7, ("2030-12-29", "2031-03-02")),
        ("week", "{:%V.%G}", 7, ("2030-12-29", "2031-03-02")),
        ("week", "{0:%G}{1}", 7, ("2030-12-29", "2031-03-02")),
        ("week", "{2} to {0}", 7, ("2030-12-27", "2031-02-28")),
        ("month", "{:%m/%y}", 30, ("2030-12-31", "2031-09-30")),
    ],
)
def test_spellings_that_need_their_heading(read, heading, form, step, span):
    days = [date(2030, 12, 27) + timedelta(step * k) for k in range(10)]
    counts = read(
        table(heading, [form.format(d, d.isocalendar().week, d - timedelta(6)) for d in days])
    )
    assert counts.span() == span and list(counts.series) == COUNTS


def test_a_season_whose_rows_are_not_in_its_order(read):
    rows = sorted(zip(OVER_NEW_YEAR, COUNTS, strict=True))
    weeks, counts = zip(*rows, strict=True)
    assert "one season" in read(table("week", weeks, counts)).warnings[0]
    assert (
        list(read(table("season,week", [f"2030/31,{w}" for w in weeks], counts)).series) == COUNTS
    )
    assert list(read(table("week", *zip(*rows[::2], *rows[:0:-2], strict=True))).series) == COUNTS


@pytest.mark.parametrize(
    "heading, form", [("year,outbreak_day", "2031,{}"), ("year,day", "2031,{}"), ("year,weeks since start", "2031,{}")]
)  # fmt: skip
def test_an_outbreaks_own_counter_is_no_place_in_the_calendar(read, heading, form):
    assert read(table(heading, map(form.format, range(1, 11)))).span() == (1, 10)


def test_day_numbers_that_may_not_be_excels(read):
    assert "before 1970" in read(table("date", range(20148, 20158))).warnings[0]

"""Files with levels, running totals or uneven reports give the truth that they were made from."""

import json
import shlex

import pandas as pd
import pytest

import sirfit


@pytest.fixture
def as_suggested(run, inputs):
    def follow(file):
        status, _, error = run(inputs / file, "--json")
        message, _, command = error.partition("For example: sircore fit ")
        assert status == 1
        return message, command, json.loads(run(*shlex.split(command))[1])

    return follow


@pytest.mark.parametrize("file, total", [("listed-twice.csv", 790), ("three-levels.csv", 6041)])
def test_levels_are_not_added_up(as_suggested, inputs, file, total):
    message, command, found = as_suggested(file)
    assert "levels" in message and "--where area_type=" in command and found["total"] == total
    counts = sirfit.read_counts(inputs / file, sum=True)
    assert counts.series.sum() == total and "Under 'area_type'" in str(counts)


def test_the_daily_column_is_suggested_and_the_cumulative_one_is_noticed(as_suggested, run, inputs):
    _, command, found = as_suggested("cumulative-heading.csv")
    assert "Daily confirmed cases" in command and found["total"] == 3083
    options = inputs / "cumulative-heading.csv", "--sum", "--column", "Cumulative confirmed cases"
    found = json.loads(run(*options, "--json")[1])
    assert found["total"] == 3083 and "--cumulative" in found["warnings"][0]


def test_revised_totals_are_noticed(fitted, run, inputs):
    found = fitted("revised-totals.csv")
    assert found["total"] == 514 and "taken as running totals" in found["warnings"][0]
    assert not any("several waves" in warning for warning in found["warnings"])
    assert "6 revised downwards" in run(inputs / "revised-totals.csv", "--cumulative")[2]


def test_the_numbers_can_be_kept_as_they_are(fitted, inputs):
    for options in "--no-cumulative", "--observable prevalence":
        found = fitted("revised-totals.csv", options)
        assert found["total"] == 13_165 and "give --cumulative" in found["warnings"][0]
    # A program may take the differences itself.
    assert sirfit.read_counts(inputs / "revised-totals.csv").series.iloc[-1] == 514


@pytest.mark.parametrize("short, whole", [("--no-", "--no-background"), ("--cu", "--cumulative")])
def test_an_abbreviation_keeps_its_meaning(fitted, short, whole):
    assert fitted("first-total.csv", short) == fitted("first-total.csv", whole)


def test_totals_that_start_again_each_year(fitted):
    found = fitted("year-to-date.csv", "--cumulative --from 2031-01-01 --infectious-period 8")
    assert (found["total"], found["warnings"]) == (578, [])
    assert found["r0"] == pytest.approx(1.6, abs=0.05)


def test_a_first_total_is_no_report(fitted):
    found = fitted("first-total.csv", "--cumulative --infectious-period 10")
    assert found["r0"] == pytest.approx(1.5, abs=0.05) and found["changes"] == []
    assert found["total"] == 1446 - 64 and "several waves" not in str(found["warnings"])


@pytest.mark.parametrize("options", ["--cumulative", "", "--cumulative --column total"])
def test_a_total_that_never_rises(run, inputs, options):
    status, _, error = run(inputs / "frozen.csv", *options.split())
    assert status == 1 and "never rises" in error and "--line-list" not in error


def test_a_heading_in_one_word_names_the_last_day(fitted):
    found = fitted("epiweekend.csv")
    assert (found["start"], found["observed_peak_date"]) == ("2031-03-09", "2031-06-05")


def test_a_line_list_is_dated_by_its_fullest_date(fitted, as_suggested):
    found = fitted("few-onsets.csv", "--line-list")
    assert found["total"] == 403 and "'date_confirmation'" in found["warnings"][0]
    assert "--date-column date_confirmation" in as_suggested("few-onsets.csv")[1]
    asked = fitted("few-onsets.csv", "--line-list --date-column date_onset")
    assert asked["total"] == 23 and "'date_confirmation' is fuller" in asked["warnings"][0]


def test_also_where_a_spreadsheet_wrote_its_dates_as_numbers(inputs, tmp_path):
    dates = pd.read_csv(inputs / "few-onsets.csv", index_col=0).apply(pd.to_datetime)
    ((dates - pd.Timestamp("1899-12-30")) / pd.Timedelta(days=1)).to_csv(tmp_path / "a.csv")
    assert sirfit.read_counts(tmp_path / "a.csv", line_list=True).series.sum() == 403


def test_an_early_bulletin_makes_no_peak(fitted, inputs):
    from matplotlib.figure import Figure

    found = fitted("uneven-bulletins.csv", "--infectious-period 10")
    assert (found["observed_peak_height"], round(found["peak_height"])) == (57, 53)
    assert found["warnings"] == []
    fit = sirfit.read_counts(inputs / "uneven-bulletins.csv").fit(infectious_period=10)
    assert fit.plot(Figure().subplots()).lines[0].get_ydata().max() == pytest.approx(57)


def test_weekly_reports_in_daily_rows(fitted):
    found = fitted("weekly-in-daily-rows.csv", "--infectious-period 5")
    assert abs((pd.Timestamp(found["peak_date"]) - pd.Timestamp("2031-04-12")).days) <= 1
    assert (found["height_unit"], found["observed_peak_height"]) == ("a week", 1032)
    early, late = found["peak_time_interval"]
    assert late - early >= 6 and found["warnings"] == [] and "cover" in found["notes"][0]

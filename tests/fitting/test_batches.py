"""One simulated wave, reported on some days only, in each way that a table can show that."""

import numpy as np
import pandas as pd
import pytest

import sircore
import sirfit

DAYS, DATES = np.arange(140), pd.date_range("2031-03-03", periods=140)
MEANS = -np.diff(sircore.SIR(0.32, 0.2, 20_000, 5)(np.arange(141)).S)
CASES, PEAK = pd.Series(np.random.default_rng(1).poisson(MEANS), DATES), MEANS.argmax()
WEEKLY = DAYS % 7 == 6
SCHEDULES = {
    "weekly": WEEKLY,
    "weekly but for a holiday": WEEKLY & (abs(DAYS - PEAK - 7) > 3),
    "twice a week": np.isin(DAYS % 7, [0, 3]),
    "on weekdays": DAYS % 7 < 5,
    "daily and then weekly": WEEKLY | (DAYS < PEAK - 9),
    "weekly, and daily at the peak": WEEKLY | (abs(DAYS - PEAK) < 5),
    "at odd intervals": np.isin(DAYS, np.random.default_rng(2).integers(1, 8, 60).cumsum()),
}
FORMS = {
    "no rows": lambda batches: batches,
    "zeros": lambda batches: batches.reindex(DATES, fill_value=0),
    "empty cells": lambda batches: batches.reindex(DATES),
}


def fit_of(series):
    return sirfit.Counts(series).fit("incidence", generation_interval=5, changes=0)


def batches_on(days):
    totals = CASES.cumsum()[days]
    return totals.diff().fillna(totals)


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("schedule", SCHEDULES)
def test_the_peak_is_the_true_one(schedule, form):
    fit = fit_of(FORMS[form](batches_on(SCHEDULES[schedule])))
    # The heights are counts over the interval that predict takes by default.
    days = fit.predict(fit.peak_time + 0.1) / fit.predict(fit.peak_time + 0.1, length=1)
    assert fit.observed_peak_height / days == pytest.approx(MEANS.max(), rel=0.15)
    assert abs((fit.peak_date - DATES[PEAK].date()).days) <= 2 and fit.warnings == []


@pytest.mark.parametrize("schedule", ["weekly", "daily and then weekly"])
def test_no_date_is_more_exact_than_the_reports(schedule):
    early, late = fit_of(FORMS["zeros"](100 * batches_on(SCHEDULES[schedule]))).interval(
        "peak_time"
    )
    assert late - early >= 6


def test_a_missing_week_is_not_covered_by_the_next():
    series = FORMS["zeros"](batches_on(WEEKLY)).mask(DAYS == PEAK // 7 * 7 - 1)
    fit = fit_of(series)
    assert fit.peak_height == pytest.approx(7 * MEANS.max(), rel=0.05)
    assert fit.observed_peak_height == series.max() and "missing" in fit.warnings[0]


def test_days_that_are_missing_stay_missing():
    for is_lost in DAYS % 7 >= 5, np.random.default_rng(3).random(140) < 0.3:
        fit = fit_of(CASES.mask(is_lost))
        assert fit.peak_height == pytest.approx(MEANS.max(), rel=0.05)
        assert "missing" in fit.warnings[0]


def test_a_week_that_is_repeated_in_each_of_its_rows():
    fit = fit_of((batches_on(WEEKLY) // 7).reindex(DATES).bfill())
    assert fit.height_unit == "a week" and "repeated" in fit.warnings[0]
    assert fit.peak_height == pytest.approx(7 * MEANS.max(), rel=0.05)


def test_too_few_batches_are_fitted_as_rows_with_a_warning():
    fit = fit_of(FORMS["zeros"](batches_on(DAYS % 21 == 20))[:110])
    assert fit.times.size == 110 and any("less exact" in warning for warning in fit.warnings)

"""The papers' estimators, against curves whose truth is known, printed tables and SciPy."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from scipy.integrate import solve_ivp
from scipy.optimize import curve_fit

from sirbook import data, studies
from sircore import SIR, estimators
from sircore.asymptotics import i1

DAYS = np.arange(160.0)


def stepped(g, i_m, T, N):
    """The fitting equation, from the ODE stepped both ways from the peak."""
    tau = DAYS / 10 - T

    def side(times):
        found = solve_ivp(
            lambda _, y: (-y[0] * y[1], (y[0] - g) * y[1]),
            (0, times[-1]), (g, i_m), "DOP853", times, rtol=1e-11, atol=1e-20,
        )  # fmt: skip
        return found.y[1]

    return N * np.concatenate([side(tau[tau < 0][::-1])[::-1], side(tau[tau >= 0])])


@pytest.mark.parametrize("truth", [(0.4, 1.6, 8.93, 500), (1.1, 0.8, 6.05, 30)])
def test_both_of_prodanovs_methods_give_back_the_truth(truth):
    counts = stepped(*truth)
    assert estimators.two_stages(DAYS, counts) == pytest.approx(truth, rel=1e-4)
    guess, asymptotic, final = estimators.three_steps(DAYS, counts)
    assert final == pytest.approx(truth, rel=1e-6)
    assert (guess.g, guess.peak_time) == pytest.approx((1, counts.argmax()))
    assert guess.peak_height == counts.max()
    misfit = [np.sum((fit.predict(DAYS, i1) - counts) ** 2) for fit in (asymptotic, guess, final)]
    assert misfit[0] < min(misfit[1:])


def test_the_first_stage_is_on_three_day_means(monkeypatch):
    seen = []
    monkeypatch.setattr(estimators, "simplex_search", lambda t, y, *_: seen.append(y.tolist()))
    estimators.two_stages(range(4), [0, 6, 3, 9])
    assert seen == [[3, 3, 6, 6], [0, 6, 3, 9]]


def test_the_entropy_papers_first_table(public):
    june = studies.june_table()
    for row in data.printed("prodanov-entropy", 1).itertuples():
        deaths = studies.counts(june, row.country, "deaths", end=studies.FIRST_WAVE_END)
        fit = estimators.two_stages(studies.days(deaths), deaths)
        assert (1 / fit.g, fit.peak_height) == pytest.approx((row.R0, row.i_m), rel=2e-3)


@given(st.floats(1.2, 30), st.floats(100, 1e7), st.integers(1, 10))
def test_the_ratio_from_the_peak_is_that_of_the_outbreak(r0, N, M):
    peak = SIR(r0, 1, N - M, M).peak_infected
    assert estimators.ratio_from_peak(N, peak, M) == pytest.approx(r0 / N, rel=1e-6)


def test_a_regression_agrees_with_scipys_and_drops_the_zeros():
    def model(t, height, rate):
        return height * np.exp(-rate * t)

    t = np.arange(12.0)
    counts = model(t, 50, 0.2) + np.random.default_rng(0).normal(size=12)
    counts[3], kept = 0, t != 3
    estimate, covariance = curve_fit(model, t[kept], counts[kept], [40, 0.1])
    found, error = estimators.regression(model, t, counts, [40, 0.1]), covariance.diagonal() ** 0.5
    assert found.estimate == pytest.approx(estimate, rel=1e-5)
    assert found.standard_error == pytest.approx(error, rel=1e-4)
    assert found.p == pytest.approx(2 * stats.t.sf(estimate / error, 9), rel=1e-3, abs=0)

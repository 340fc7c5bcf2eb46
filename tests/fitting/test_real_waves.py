import re

import numpy as np
import pytest
from scipy.optimize import least_squares

import sircore
import sirfit
from sirbook import data, studies


def test_the_entropy_papers_first_wave(public):
    june = studies.june_table()
    for number, series in (1, "deaths"), (3, "cases"):
        for row in data.printed("prodanov-entropy", number).itertuples():
            fit = sirfit.fit(studies.counts(june, row.country, series, end="2020-06-29"))
            assert 10 * fit.gamma == pytest.approx(row.g, abs=0.001)
            assert fit.peak_height == pytest.approx(row.i_m, rel=0.0005)


def broad_search(t, y, rng):
    """SciPy's optimiser, from the best of many random curves in each of several ranges of shape."""

    def residuals(log_a, log_width, day):
        a = np.exp(log_a)
        curve = sircore.SIR.from_peak(1, a)((t - day) / np.exp(log_width) / np.sqrt(a)).I / a
        size = (curve * curve).sum(axis=-1, keepdims=True) + 1e-200
        return curve * np.maximum((curve * y).sum(axis=-1, keepdims=True), 0) / size - y

    low, high, found = np.array([-15, -4, t[0] - 30]), np.array([9, 5, t[-1] + 30]), []
    for least in (-6, -1, 1, 3, 6):
        days = rng.choice(t, 150, p=y.clip(0) / y.clip(0).sum()) + rng.normal(0, 2, 150)
        trials = np.array([rng.uniform(least, least + 2, 150), rng.uniform(-1, 3.5, 150), days])
        start = trials[:, (residuals(*trials[:, :, None]) ** 2).sum(axis=1).argmin()]
        found.append(
            least_squares(
                lambda p: residuals(*p), start, bounds=(low, high), ftol=1e-6, max_nfev=40
            ).cost
        )
    return 2 * min(found)


def test_the_unaided_fit_matches_a_broad_search(december):
    rng, ratios = np.random.default_rng(1), []
    for wave in studies.completed_first_waves(december).values():
        fit = sirfit.fit(wave)
        ratios.append(fit.deviance / broad_search(studies.days(wave), wave.to_numpy(float), rng))
        if not 1.01 < fit.r0 < 500:
            # The warning of several waves explains the others, and stands in for them.
            assert not fit.r0_determined
            assert re.search("limit of the shape|several waves", " ".join(fit.warnings))
    print(f"{np.sum(np.array(ratios) < 1.001)} of {len(ratios)} within 0.1%")
    assert len(ratios) > 80 and np.mean(np.array(ratios) < 1.001) >= 0.96


def test_bulgarias_three_outbreaks(december):
    cases = studies.counts(december, "Bulgaria", "cases", end="2020-06-29")
    first, second, third = sirfit.fit_waves(cases, likelihood="poisson", waves=3)
    assert first.peak_date.month == 3 and second.peak_date.month in (4, 5)
    assert third.peak_date.month in (6, 7)


def test_italys_peak_is_found_with_a_period(december):
    cases = studies.counts(december, "Italy", "cases", end="2020-06-29")
    fit, means = sirfit.Counts(cases).fit(infectious_period=5), cases.rolling(7, center=True).mean()
    assert fit.observed_peak_date == means.idxmax().date()
    assert fit.observed_peak_height == pytest.approx(means.max())
    assert abs((fit.peak_date - fit.observed_peak_date).days) <= 3
    assert fit.peak_height == pytest.approx(means.max(), rel=0.1)


def test_philadelphia_needs_its_background(public):
    deaths = data.classic("philadelphia").set_index("date").deaths
    fit = sirfit.Counts(deaths).fit()
    assert fit.background > 0 and round(fit.observed_peak_height) == 708
    assert fit.peak_height == pytest.approx(708, rel=0.1)

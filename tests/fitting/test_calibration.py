"""On simulated outbreaks, intervals cover and false findings are rare."""

import heapq

import numpy as np
import pandas as pd
import pytest
from scipy.signal import lfilter

import sircore
import sirfit

pytestmark = pytest.mark.extended

NOISES = ["independent", "weekday", "correlated"]


def reported(rng, mean, noise):
    if noise == "correlated":
        drift = lfilter([0.8], [1, -0.6], rng.normal(size=mean.size + 20))[20:]
        return rng.poisson(mean * np.exp(0.2 * drift - 0.02))
    week = np.roll([1.2, 1.2, 1.1, 1.1, 1, 0.8, 0.6], rng.integers(7))
    rhythm = np.resize(week, mean.size) if noise == "weekday" else 1
    return rng.poisson(mean * rhythm * rng.gamma(25, 1 / 25, mean.size))


@pytest.mark.exhaustive
@pytest.mark.parametrize("noise", NOISES)
def test_the_intervals_about_a_change_cover(noise):
    rng, covered = np.random.default_rng(1), []
    for _ in range(400):
        before, after, day = truth = rng.uniform([2, 0.55, 22], [3, 0.9, 30])
        plan = sircore.SIR(0.2 * before, 0.2, 1e10, 10).change(at=day, beta=0.2 * after)
        counts = reported(rng, np.diff(plan(range(76)).R), noise)
        fit = sirfit.fit_changes(range(1, 76), counts, gamma=0.2, changes=1)
        ends = np.vstack([fit.interval("reproduction_numbers"), fit.interval("change_times")])
        covered.append((ends[:, 0] <= truth) & (truth <= ends[:, 1]))
    shares = np.mean(covered, axis=0)
    print(noise, shares)
    assert np.all((shares >= 0.9) & (shares <= 0.995))


@pytest.mark.parametrize("noise, days_apart", [*((n, 1) for n in NOISES), ("independent", 7)])
def test_a_change_or_a_background_is_seldom_found_where_there_is_none(noise, days_apart):
    rng, found = np.random.default_rng(1), []
    for k in range(30):
        model = sircore.SIR(rng.uniform(0.3, 0.6), 0.2, 10 ** rng.uniform(3, 5), 3)
        days = np.arange(0, 2 * model.peak_time + 25, days_apart)
        mean = np.diff(model(days).R) if k % 2 else -np.diff(model(days).S)
        counts = sirfit.Counts(pd.Series(reported(rng, mean, noise), days[1:]))
        fit = counts.fit(infectious_period=5)
        found.append([isinstance(fit, sirfit.Changes), fit.background > 0])
    print(noise, days_apart, np.sum(found, axis=0))
    assert np.mean(found, axis=0).max() <= 0.1


def superspread(rng, number, k, population):
    """Daily infections, person by person. Each has a negative binomial number of contacts."""
    contacts, times = [0.0] * 5, []
    while contacts:
        time = heapq.heappop(contacts)
        if rng.random() < 1 - len(times) / population:
            times.append(int(time))
            for wait in rng.exponential(5, rng.negative_binomial(k, k / (k + number))):
                heapq.heappush(contacts, time + wait)
    return np.bincount(times)


def test_the_interval_of_r0_mostly_covers_under_superspreading():
    rng, covered = np.random.default_rng(1), []
    while len(covered) < 40:
        counts = superspread(rng, 2, k=0.3, population=5000)
        if counts.sum() > 500:
            low, high = sirfit.Counts(pd.Series(counts)).fit(generation_interval=5).interval("r0")
            covered.append(low <= 2 <= high)
    print(np.mean(covered))
    assert np.mean(covered) >= 0.8

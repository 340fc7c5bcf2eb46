import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import sircore
import sirfit

T = np.arange(240.0)


def simulated(peaks):
    mean = sum(
        (300 + 100 * k) * sircore.SIR.from_peak(0.1, 0.1)(T - day).I / 0.1
        for k, day in enumerate(peaks)
    )
    return np.random.default_rng(1).negative_binomial(50, 50 / (50 + mean))


@pytest.mark.parametrize("likelihood", ["least-squares", "poisson", "negative-binomial"])
@pytest.mark.parametrize("peaks", [[80], [70, 105], [50, 170], [50, 90, 135]], ids=str)
def test_overlapping_waves_are_found(peaks, likelihood):
    waves = sirfit.fit_waves(T, simulated(peaks), likelihood=likelihood)
    assert [wave.peak_time for wave in waves] == pytest.approx(peaks, abs=3)
    assert_allclose(waves.predict(T), sum(wave.predict(T) for wave in waves))


def test_each_wave_has_its_intervals_and_a_fixed_gamma_holds_for_all():
    waves = sirfit.fit_waves(T, simulated([70, 120]), "prevalence", "negative-binomial", 0.1)
    for wave, day in zip(waves, [70, 120], strict=True):
        low, high = wave.interval("peak_time")
        assert wave.gamma == 0.1 and day - 2 < low < high < day + 2
    assert "wave 2: peak height" in repr(waves)


@pytest.mark.parametrize("options", [{"waves": 0}, {"max_waves": 1.5}, {"waves": 100}])
def test_a_bad_number_of_waves(options):
    with pytest.raises(ValueError, match="waves"):
        sirfit.fit_waves(T, simulated([80]), **options)


def test_a_sum_by_least_squares_mentions_a_negative_count_once():
    counts = np.diff(sircore.SIR(0.5, 0.2, 999, 1)(range(61)).R).round()
    counts[40] = -3
    waves = sirfit.Counts(pd.Series(counts)).fit(likelihood="least-squares", waves=1)
    assert sum(warning.startswith("Negative counts") for warning in waves.warnings) == 1

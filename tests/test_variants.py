import mpmath as mp
import numpy as np
import pytest
from numpy.testing import assert_allclose

from sircore import SIR
from sircore.variants import planck, planck_peak, seir, sirm


def test_a_common_factor_only_changes_the_clock():
    t = np.array([30, 0, 12, 12])
    found = sirm(t, 0.5, 0.2, (999, 1, 0), m=lambda t: 1 - 0.004 * t, p=lambda t: 1 - 0.004 * t)
    assert_allclose(found, SIR(0.5, 0.2, 999, 1)(t - 0.002 * t**2), rtol=1e-7)


def test_seir_against_mpmath():
    def rates(t, y):
        infections = (1 - t / 50) * 0.5 * y[0] * y[2] / 1000
        return [-infections, infections - 0.3 * y[1], 0.3 * y[1] - 0.2 * y[2], 0.2 * y[2]]

    expected = [float(value) for value in mp.odefun(rates, 0, [990, 7, 3, 0])(20)]
    assert_allclose(
        seir(20, 0.3, 0.5, 0.2, (990, 7, 3, 0), lambda t: 1 - t / 50), expected, rtol=1e-8
    )


def test_the_planck_curve_and_its_peak():
    def curve(t):
        return 3e-11 * t**9 / mp.expm1(0.07 * t)

    assert_allclose(planck([0, 50, 1e5], 0.07, 3e-11), [0, float(curve(50)), 0], rtol=1e-13)
    peak = mp.findroot(lambda t: mp.diff(lambda t: mp.log(curve(t)), t), 120)
    assert planck_peak(0.07) == pytest.approx(float(peak), rel=1e-10)

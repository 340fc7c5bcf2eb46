from fractions import Fraction

import mpmath as mp
import numpy as np
import pytest

from sircore import SIR
from sircore.reference import ReferenceSIR
from sircore.series import barlow_weinstein, taylor


def test_the_printed_series_about_the_peak():
    g, m = Fraction(3, 7), Fraction(11, 5)
    found = taylor(g, g, m, 5)
    assert found.i[:4] == [m, 0, -g * m**2 / 2, g * m**3 / 6]
    assert found.i[4:] == [g * m**3 * (4 * g - m) / 24, -g * m**4 * (15 * g - m) / 120]
    assert found.log_i[4:] == [g * m**2 * (g - m) / 24, -g * m**3 * (5 * g - m) / 120]


@pytest.mark.parametrize("number, tolerance", [(float, 1e-15), (Fraction, 1e-25)])
def test_sums_about_an_initial_value(number, tolerance):
    found = taylor(number(0.5), number(0.875), number(0.125), 40)
    with mp.workdps(30):
        s, i = mp.odefun(lambda _, y: [-y[0] * y[1], y[1] * (y[0] - 0.5)], 0, [0.875, 0.125])(0.5)
        for series, truth in zip(found, (s, i, mp.log(8 * i)), strict=True):
            assert (
                abs(sum(mp.mpmathify(c) / 2**k for k, c in enumerate(series)) - truth) < tolerance
            )


def test_overflow_is_not_silent():
    with pytest.raises(OverflowError, match="use fractions"):
        taylor(100.0, 100.0, 1e4, 200)


def test_numpys_integers_are_exact_too():
    assert taylor(*np.array([2, 2, 1, 60])) == taylor(2, 2, 1, 60)


def test_barlow_weinstein_when_hardly_anyone_escapes():
    """Beside s at infinity every derivative vanishes, so the denominator is (1 - e^-tau)^10."""
    tau, final = np.array([0.01, 0.1]), SIR(201, 1, 1, 200).final_susceptible
    expected = [1, *(final / np.expm1(-tau) ** 10)]
    assert barlow_weinstein([0, *tau], 1, 1, 200, 10) == pytest.approx(expected, rel=1e-9, abs=0)


def test_barlow_weinstein_converges_on_eyam():
    g, tau = 2.73 / 0.0178, 0.0178 * np.linspace(0, 6, 61)
    truth = np.array(ReferenceSIR(261, g, 254, 7).states(tau), dtype=float)[:, 0]
    errors = [np.abs(barlow_weinstein(tau, g, 254, 7, n) - truth) for n in (5, 15, 25, 45)]
    assert [error.max() for error in errors[:3]] == pytest.approx([40.3, 4.46, 0.51], rel=0.01)
    assert errors[3].max() < 0.01 and errors[3][1] < 1e-11

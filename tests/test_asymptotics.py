import mpmath as mp
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from sircore import SIR
from sircore.asymptotics import i1, i2, kermack_mckendrick, r1, s2


@pytest.mark.parametrize("kappa", [1e-3, 0.3, 10, 1e3])
@pytest.mark.parametrize("widths", [-1, 0.5, 30])
def test_against_the_printed_formulas_in_mpmath(kappa, widths):
    g, i_m = kappa * 2, 2
    tau = widths / (i_m * np.sqrt(kappa)) if widths > 0 else widths / (i_m * (1 + np.sqrt(kappa)))
    with mp.workdps(20):
        a = mp.mpf(g) / i_m

        def upper(t):
            return mp.gammainc(a, a * mp.exp(-i_m * t))

        def s(t):
            return g * mp.exp((upper(0) - upper(t)) * (mp.e / a) ** a)

        z = -mp.exp(-1 - 1 / a)
        expected = [
            i_m * mp.exp(a * (1 - mp.exp(-i_m * mp.mpf(tau))) - g * tau),
            g * (mp.lambertw(z) - mp.lambertw(z, -1)).real * upper(tau) / mp.gamma(a),
            s(tau),
            i_m
            * mp.exp(
                mp.quad(lambda t: s(t) - g, [0, tau / 30, tau / 5, tau], method="gauss-legendre")
            ),
        ]
    found = [form(tau, g, i_m) for form in (i1, r1, s2, i2)]
    assert_allclose(found, [float(value) for value in expected], rtol=1e-9)


@given(st.floats(-3, 3))
def test_the_bounds_hold_and_nothing_overflows(log_kappa):
    g, reach = 10**log_kappa, np.geomspace(1e-3, 1e4, 15)
    tau = np.concatenate([-reach, [0], reach])
    exact = SIR.from_peak(g, 1)(tau).I
    assert np.all(i1(tau, g, 1) <= exact * (1 + 1e-9) + 1e-300)
    assert np.all(exact <= i2(tau, g, 1) * (1 + 1e-9) + 1e-300)
    assert np.isfinite([r1(tau, g, 1), s2(tau, g, 1)]).all()


def test_kermack_mckendrick_is_the_limit_of_small_outbreaks():
    tau = np.linspace(0, 2e4, 50)
    exact = SIR(1.001 + 1e-10, 1, 1.001, 1e-10)(tau).I
    assert_allclose(kermack_mckendrick(tau, 1, 1.001, 1e-10), exact, rtol=0.01)

import mpmath as mp
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from sircore import SIR
from sircore.reference import ReferenceSIR
from sircore.variants import planck, planck_peak, seir, sirm


def test_a_common_factor_only_changes_the_clock():
    t = np.array([30, 0, 12, 12])
    found = sirm(t, 0.5, 0.2, (999, 1, 0), m=lambda t: 1 - 0.004 * t, p=lambda t: 1 - 0.004 * t)
    assert_allclose(found, SIR(0.5, 0.2, 999, 1)(t - 0.002 * t**2), rtol=1e-10)


def test_seir_against_mpmath():
    def rates(t, y):
        infections = (1 - t / 50) * 0.5 * y[0] * y[2] / 1000
        return [-infections, infections - 0.3 * y[1], 0.3 * y[1] - 0.2 * y[2], 0.2 * y[2]]

    expected = [float(value) for value in mp.odefun(rates, 0, [990, 7, 3, 0])(20)]
    assert_allclose(
        seir(20, 0.3, 0.5, 0.2, (990, 7, 3, 0), lambda t: 1 - t / 50), expected, rtol=1e-8
    )


def pause(first, days, level=0):
    return lambda t: level if first <= t < first + days else 1


def exact_sirm(times, beta, gamma, state, first, days, level=0):
    """Chain three solutions in mpmath. In a full stop, the infected just decay."""
    found = []
    for begin, end, m in (0, first, 1), (first, first + days, level), (first + days, times[-1], 1):
        elapsed = [t - begin for t in [*times[(begin < times) & (times <= end)], end]]
        S, I, R = map(mp.mpf, state)
        if m:
            *states, state = ReferenceSIR(m * beta, gamma, *state, digits=16).states(elapsed)
        else:
            decays = (-gamma * mp.mpf(t) for t in elapsed)
            *states, state = [(S, I * mp.exp(x), R - I * mp.expm1(x)) for x in decays]
        found += states
    return np.array(found, dtype=float).T


def taylor_seir(times, alpha, beta, gamma, state, m):
    """Short steps of a long Taylor series, with m constant over each quarter of a day."""
    found, step, state = {}, 0.25, np.array(state, dtype=float)
    for time in np.arange(0, times[-1], step):
        terms = np.zeros((24, 4))
        terms[0] = state
        for k in range(23):
            new = m(time) * beta * (terms[: k + 1, 0] @ terms[k::-1, 2]) / state.sum()
            onsets, removals = alpha * terms[k, 1], gamma * terms[k, 2]
            terms[k + 1] = (
                np.array([-new, new - onsets, onsets - removals, removals]) * step / (k + 1)
            )
        found[time + step] = state = terms[::-1].sum(axis=0)
    return np.array([found[t] for t in times]).T


@pytest.mark.parametrize("seed", [1e-3, 1e-12])
@pytest.mark.parametrize("days", [1, 7, 120, 365])
def test_no_epidemic_is_lost_in_a_pause(seed, days):
    t, m = np.arange(10.0, 1200, 20), pause(10, days)
    start = (1 - seed, seed, 0)
    assert_allclose(sirm(t, 0.5, 0.2, start, m), exact_sirm(t, 0.5, 0.2, start, 10, days), 1e-9)
    for start in (1 - seed, 0, seed, 0), (1 - seed, seed, 0, 0):
        expected = taylor_seir(t, 0.4, 0.5, 0.1, start, m)
        assert expected[3, -1] > 0.9
        assert_allclose(seir(t, 0.4, 0.5, 0.1, start, m), expected, rtol=1e-9)


@settings(max_examples=15)
@given(
    st.floats(-12, -1), st.floats(0.05, 0.5), st.floats(1.2, 6), st.floats(0.5, 300),
    st.floats(1, 365), st.sampled_from([0, 0.1, 0.9]), st.sampled_from([1 / 365, 1 / 7, 1, 24]),
)  # fmt: skip
def test_any_pause_in_any_unit_with_one_distant_time(log_seed, gamma, r0, first, days, level, day):
    start, t = (1e6, 1e6 * 10**log_seed, 0), np.array([first + days + 100])
    expected = exact_sirm(t, r0 * gamma, gamma, start, first, days, level)
    m = pause(first * day, days * day, level)
    assert_allclose(sirm(t * day, r0 * gamma / day, gamma / day, start, m), expected, rtol=1e-9)


def test_an_epidemic_returns_from_below_the_smallest_float():
    t, start = np.array([375.0, 500, 537]), (1, 1e-12, 0)
    expected = exact_sirm(t, 8, 2.5, start, 1, 365)
    assert expected[1, 0] == 0 and expected[1, -1] > 1e-3
    assert_allclose(sirm(t, 8, 2.5, start, pause(1, 365)), expected, rtol=1e-8)


@pytest.mark.parametrize(
    "factor, clock",
    [
        (lambda t: 1 - np.exp(-((t - 70) ** 2)), lambda t: t - np.sqrt(np.pi)),
        (lambda t: np.interp(t, [20, 21, 60, 62], [1, 0, 0, 1]), lambda t: t - 40.5),
        (lambda t: t % 7 < 5, lambda t: t * 5 / 7),
        (lambda t: 1 + np.sin(np.pi * t / 7) / 2 - 0.01 * (30 < t < 31), lambda t: t - 0.01),
    ],
)
def test_dips_ramps_and_weekends_only_change_the_clock(factor, clock):
    t = np.array([98, 140, 280])
    found = sirm(t, 0.5, 0.2, (1, 1e-12, 0), factor, factor)
    assert_allclose(found, SIR(0.5, 0.2, 1, 1e-12)(clock(t)), rtol=1e-9)


def test_a_factor_in_single_precision():
    def factor(t):
        return np.float32(1 - t / 2000)

    found = sirm(100, 0.5, 0.2, (1, 1e-12, 0), factor, factor)
    assert_allclose(found, SIR(0.5, 0.2, 1, 1e-12)(97.5), rtol=1e-6)


def test_empty_groups_and_zero_rates():
    t = np.array([[0, 3], [40, 3]])
    for beta, gamma, *start in (0, 1, 9, 1, 0), (1, 0, 9, 1, 0), (1, 1, 0, 1, 2), (1, 1, 9, 0, 1):
        assert_allclose(sirm(t, beta, gamma, start), SIR(beta, gamma, *start)(t), rtol=1e-9)
    assert seir([], 1, 1, 1, (9, 0, 1, 0)).shape == (4, 0)


def test_a_negative_factor_is_refused_and_a_dip_below_zero_is_told():
    for m in -1, lambda t: -1, lambda t: np.nan, lambda t: None:
        with pytest.raises(ValueError, match=r"^m\b"):
            sirm(9, 0.5, 0.2, (9, 1, 0), m)
    with pytest.warns(UserWarning, match=r"m\(3.*is -2; it was taken as 0"):
        found = sirm(9, 0.5, 0.2, (9, 1, 0), pause(3, 1, -2))
    assert_allclose(found, sirm(9, 0.5, 0.2, (9, 1, 0), pause(3, 1)))


def test_the_planck_curve_of_the_first_power():
    assert_allclose(planck([0, 1e-9, 2], 0.5, 3, power=1), [6, 6, 6 / np.expm1(1)])
    assert planck_peak(0.5, power=1) == 0


def test_the_planck_curve_and_its_peak():
    def curve(t):
        return 3e-11 * t**9 / mp.expm1(0.07 * t)

    assert_allclose(planck([0, 50, 1e5], 0.07, 3e-11), [0, float(curve(50)), 0], rtol=1e-13)
    peak = mp.findroot(lambda t: mp.diff(lambda t: mp.log(curve(t)), t), 120)
    assert planck_peak(0.07) == pytest.approx(float(peak), rel=1e-10)

import subprocess
import sys
import tracemalloc

import mpmath as mp
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from sirbook import data
from sircore import SIR
from sircore.reference import ReferenceSIR

TEXTBOOK = {"beta": 0.5, "gamma": 0.2, "susceptible": 999, "infected": 1, "removed": 0}


def assert_exact(arguments, t):
    model, reference = SIR(*arguments), ReferenceSIR(*arguments, digits=20)
    S, I, R = np.array(reference.states(t), dtype=float).T
    assert_allclose(model(t)[:2], (S, I), rtol=1e-12, equal_nan=False)
    assert np.all(np.abs(model(t).R - R) <= 1e-12 * (np.abs(R) + arguments[3]))
    landmarks = model.peak_time, model.peak_infected, model.final_susceptible
    expected = [float(value) for value in (*reference.peak(), reference.final_susceptible())]
    assert_allclose(landmarks, expected, rtol=1e-12, equal_nan=False)


@pytest.mark.parametrize("share", [1e-11, 1e-5, 0.3])
@pytest.mark.parametrize("r_e", [0.05, 0.7, 0.96, 1, 1 + 1e-9, 1.04, 1.27, 1.28, 2.5, 18, 250])
def test_against_the_stepped_equations(r_e, share):
    N, gamma = 1.1e6, 0.13
    S, I = (0.9 - share) * N, share * N
    arguments = (r_e * gamma * N / S, gamma, S, I, N - S - I)
    peak = SIR(*arguments).peak_time
    later = np.geomspace(0.1, 200, 12) / gamma
    assert_exact(arguments, np.concatenate([[1e-9, 1e-3], np.linspace(0, peak, 12), peak + later]))


def test_far_into_both_tails():
    assert_exact((3.0, 1.0, 0.6, 0.2, 0.2), np.array([-250, -40, -3, -0.1, 0.1, 40, 700]))


def test_the_reference_agrees_with_mpmaths_own_solver():
    with mp.workdps(30):
        gamma = mp.mpf(0.2)
        solution = mp.odefun(
            lambda _, y: [-y[0] * y[1] / 2000, y[1] * (y[0] / 2000 - gamma)], 0, [999, 1]
        )
        ((S, I, _),) = ReferenceSIR(**TEXTBOOK).states([8])
        assert abs(solution(8)[0] / S - 1) < 1e-27 and abs(solution(8)[1] / I - 1) < 1e-27


def test_the_three_parametrisations_name_one_curve():
    t = np.linspace(-1, 3, 9)
    by_constant = SIR.from_constant(g=2, c=6.5)
    i_m = 6.5 + 2 * np.log(2) - 2
    expected = np.array(ReferenceSIR(2 + i_m, 2, 2, i_m).states(t), dtype=float).T
    for model in by_constant, SIR.from_peak(g=2, i_m=i_m):
        assert_allclose(model(t)[:2], expected[:2], rtol=1e-12)
        assert model.peak_time == 0 and model.peak_infected == pytest.approx(i_m, rel=1e-15)
        assert pytest.approx(0, abs=1e-14) == model(-50).R


@pytest.mark.parametrize(
    "change, state, landmarks",
    [
        ({"infected": 0}, (999, 0, 0), (0, 0, 999)),
        ({"susceptible": 0}, (0, np.exp(-2), 1 - np.exp(-2)), (0, 1, 0)),
        ({"beta": 0}, (999, np.exp(-2), 1 - np.exp(-2)), (0, 1, 999)),
        ({"beta": 0, "gamma": 0}, (999, 1, 0), (0, 1, 999)),
        ({"susceptible": 0, "infected": 0}, (0, 0, 0), (0, 0, 0)),
        (
            {"gamma": 0},
            (1000 / (1 + np.exp(5) / 999), 1000 / (1 + 999 / np.exp(5)), 0),
            (np.inf, 1000, 0),
        ),
    ],
)
def test_elementary_cases(change, state, landmarks):
    model = SIR(**TEXTBOOK | change)
    assert_allclose(model(10), state, rtol=1e-14)
    assert (model.peak_time, model.peak_infected, model.final_susceptible) == landmarks
    assert np.isfinite(model(1e6)).all()


@pytest.mark.parametrize("name", TEXTBOOK)
@pytest.mark.parametrize("value", [-1, np.nan, np.inf, [1, -1], "many", None])
def test_a_bad_parameter_is_named(name, value):
    with pytest.raises(ValueError, match=f"^{name} must"):
        SIR(**TEXTBOOK | {name: value})


def test_other_bad_input():
    with pytest.raises(ValueError, match="^t must be finite"):
        SIR(**TEXTBOOK)([1, np.nan])
    with pytest.raises(ValueError, match="^c must"):
        SIR.from_constant(g=1, c=0.5)
    with pytest.raises(ValueError, match="do not broadcast"):
        SIR(**TEXTBOOK | {"beta": [0.3, 0.4]})([1, 2, 3])


@pytest.mark.parametrize(
    "shapes", [((90, 1), (7,)), ((5,), (4, 1)), ((3,), (3,)), ((2, 1, 3), (4, 1))]
)
def test_broadcasting_equals_a_loop(shapes):
    rng = np.random.default_rng(1)
    beta, t = rng.choice([0, 0.1, 0.21, 0.5, 9], shapes[0]), rng.uniform(-5, 80, shapes[1])
    sweep = SIR(**TEXTBOOK | {"beta": beta})
    one_by_one = np.vectorize(lambda b, t: tuple(SIR(**TEXTBOOK | {"beta": b})(t)))(beta, t)
    assert_allclose(sweep(t), one_by_one, rtol=1e-12)
    for name in "peak_time", "peak_infected", "final_susceptible":
        each = [getattr(SIR(**TEXTBOOK | {"beta": b}), name) for b in beta.flat]
        assert_allclose(getattr(sweep, name), np.reshape(each, beta.shape), rtol=1e-12)


def test_a_sweep_is_the_same_whether_or_not_its_times_are_in_order():
    sweep = SIR(**TEXTBOOK | {"beta": np.geomspace(0.01, 90, 70)[:, None]})
    t = np.sort([-1e4, 0, 0, 1e6, *np.linspace(-50, 300, 350)])
    assert_allclose(np.array(sweep(t))[..., ::-1], sweep(t[::-1]), rtol=1e-14)


@pytest.mark.parametrize("beta", [0.21, 0.5])
def test_the_order_and_number_of_times_do_not_matter(beta):
    model, t = SIR(**TEXTBOOK | {"beta": beta}), np.linspace(-300, 900, 40_001)
    order = np.random.default_rng(1).permutation(t.size)
    assert_allclose(np.array(model(t))[:, order], model(t[order]), rtol=1e-14, atol=1e-14)
    assert model([]).I.shape == (0,) and isinstance(model(1).I, float)


@pytest.mark.parametrize(
    "first, last", [(0, 60), (-40, 400), (0, 1e9), (-1e7, 1e7), (24, 24), (24, 24 + 1e-11)]
)
@pytest.mark.parametrize("change", [{}, {"beta": 0.2003}, {"beta": 40}, {"gamma": 0}])
def test_crowded_times_give_what_a_few_at_a_time_give(first, last, change):
    model, t = SIR(**TEXTBOOK | change), np.linspace(first, last, 200_003)
    some = np.r_[:300, 300 : t.size : 97, -300:0]
    assert_allclose(np.array(model(t))[:, some], model(t[some]), rtol=1e-12, atol=1e-300)


def test_memory_stays_near_the_size_of_the_output():
    t = np.linspace(0, 200, 10**6)
    tracemalloc.start()
    SIR(**TEXTBOOK)(t)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 1.5 * 3 * t.nbytes


def magnitudes(low, high):
    return st.floats(low, high).map(lambda exponent: 10**exponent)


@given(magnitudes(-8, 8), magnitudes(-20, 3), magnitudes(-20, 3), magnitudes(-3, 2))
def test_invariants(r0, susceptible, infected, restart):
    model = SIR(r0, 1, susceptible, infected, 1)
    S, I, R = model(np.geomspace(1e-9, 1e6, 40))
    assert_allclose(S + I + R, susceptible + infected + 1, rtol=1e-12)
    assert np.all(np.diff(S) <= 1e-13 * S[1:]) and np.all(model.peak_infected * (1 + 1e-12) >= I)
    assert model(0) == (susceptible, infected, 1)
    state = model(restart)
    if min(state[:2]) > 1e-60:
        assert_allclose(SIR(r0, 1, *state)(1)[1:], model(restart + 1)[1:], rtol=1e-7)


def test_importing_loads_only_numpy_and_scipy():
    code = "import sys; from sircore import *; print({'pandas', 'matplotlib', 'mpmath', 'requests'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_against_the_curves_that_prodanov_saved_from_matlab(public):
    saved = data.author_curves().dropna(subset="parameters")
    assert len(saved) == 9
    for (g, i_m, T, N), his in zip(saved.parameters, saved.curve, strict=True):
        ours = N * SIR.from_peak(g, i_m)(np.arange(his.size) / 10 - T).I
        high = ours > ours.max() / 100
        assert high.sum() > 80
        assert_allclose(ours[high], his[high], rtol=1e-13)


@pytest.mark.parametrize("given", [(5, 2, 999, 1), (5, 0, 999, 1), (0, 2, 999, 1), (5, 2, 999, 0)])
def test_the_largest_time_gives_the_limit(given):
    assert_allclose(SIR(*given)([1e308] * 2), SIR(*given)([1e4] * 2), rtol=1e-14)
    assert_allclose(SIR([given[0]], *given[1:])(1e308), SIR(*given)([1e4]), rtol=1e-14)

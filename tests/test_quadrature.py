"""The phase-plane relations, the time integrals and their inversion by Newton's method."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from sircore import SIR, asymptotics, newton, phase, quadrature
from sircore.reference import ReferenceSIR


@pytest.fixture(scope="module", params=[(2, 5.81), (1, 0.01), (0.1, 4)])
def curve(request):
    g, i_m = request.param
    t = np.array([-2, -0.3, 0.2, 1, 4]) / (np.sqrt(g * i_m) + i_m)
    s, i, r = np.array(ReferenceSIR(g + i_m, g, g, i_m).states(t), dtype=float).T
    return g, i_m, t, s, i, r


def test_phase_relations(curve):
    g, i_m, t, s, i, r = curve
    assert_allclose(phase.i_of_s(s, g, g, i_m), i, rtol=1e-11)
    assert_allclose(phase.i_of_r(r, g, g, i_m), i, rtol=1e-11)
    assert_allclose(phase.r_of_s(s, g, g), r, rtol=1e-11)
    assert_allclose(phase.first_integral(s, i, g), i_m + g - g * np.log(g), rtol=1e-13)
    for branch in -1, 1:
        assert_allclose(
            phase.s_of_i(i[t * branch > 0], g, i_m, branch), s[t * branch > 0], rtol=1e-12
        )


@pytest.mark.parametrize("rule", quadrature.RULES)
def test_times(curve, rule):
    g, i_m, t, s, i, r = curve
    assert_allclose(quadrature.time_of_s(s, g, i_m, rule), t, rtol=1e-11)
    assert_allclose(quadrature.time_to_peak(g, s, i, rule), -t, rtol=1e-11)
    removed = r + g * np.log(phase.s_of_i(0, g, i_m, -1) / g)
    assert_allclose(quadrature.time_of_r(removed, g, i_m, rule), t, rtol=1e-11)
    for branch in -1, 1:
        for elementary in False, True:
            found = quadrature.time_of_i(i[t * branch > 0], g, i_m, branch, rule, elementary)
            assert_allclose(found, t[t * branch > 0], rtol=1e-11)
    assert quadrature.time_of_i(i_m, g, i_m, 1, rule) == 0


def test_kudryashovs_quadrature():
    alpha, beta, infected, slope = 0.1, 0.2, 1.9, 5
    rate = beta + slope / infected
    c1 = rate - beta * np.log(rate) + alpha * infected
    peak_time, _ = ReferenceSIR(rate + alpha * infected, beta, rate / alpha, infected).peak()
    assert quadrature.kudryashov_time(infected, alpha, beta, c1, -1) == pytest.approx(
        -float(peak_time)
    )


def test_new_cases_are_largest_where_it_says(curve):
    g, i_m, *_ = curve
    s, i = phase.most_new_cases(g, i_m)
    around = ReferenceSIR(g + i_m, g, g, i_m).states(
        quadrature.time_of_s(s, g, i_m) * np.array([0.9999, 1, 1.0001])
    )
    before, at, after = (state[0] * state[1] for state in around)
    assert before < at > after and float(at) == pytest.approx(s * i, rel=1e-12)


@pytest.mark.parametrize("scheme", [1, 2])
def test_newton_converges_from_the_preprints_guess(curve, scheme):
    g, i_m, t, _, i, _ = curve
    found = newton.iterate(asymptotics.i1(t, g, i_m), t, g, i_m, scheme)
    assert found.converged.all()
    assert_allclose(found.value, i, rtol=1e-10)


@pytest.mark.parametrize("scheme", [1, 2])
def test_newton_far_into_both_tails(scheme):
    t = np.array([-1.2, -0.8, -0.3, 0.5, 20, 300])
    exact = SIR.from_peak(2, 5.81)(t).I
    start = np.where(t < -1, exact / 1e30, asymptotics.i1(t, 2, 5.81))
    start[-1] = exact[-1] / 2
    found = newton.iterate(start, t, 2, 5.81, scheme)
    assert found.converged.all()
    assert_allclose(found.value, exact, rtol=1e-10)


@pytest.mark.parametrize("scheme", [1, 2])
def test_newton_at_the_peak(scheme):
    t = np.outer([-1, 1], [0, *np.geomspace(1e-12, 1e-2, 41)])
    exact = SIR.from_peak(2, 5.81)(t).I
    found = newton.iterate(exact, t, 2, 5.81, scheme)
    assert found.converged.all() and not found.left_branch.any()
    assert_allclose(found.value, exact, rtol=1e-12)
    from_the_top = newton.iterate(np.nextafter(5.81, 0), 1e-3, 2, 5.81, scheme)
    assert from_the_top.value == pytest.approx(SIR.from_peak(2, 5.81)(1e-3).I, rel=1e-9)


@pytest.mark.parametrize("choice", [1, 2])
def test_the_entropy_papers_guesses_work_near_the_peak_only(choice):
    near = newton.iterate(newton.gumbel_guess(0.4, 2, 5.81, choice), 0.4, 2, 5.81)
    assert near.converged and near.value == pytest.approx(SIR.from_peak(2, 5.81)(0.4).I)
    far = newton.iterate(newton.gumbel_guess(10, 2, 0.3, choice), 10, 2, 0.3)
    assert far.left_branch and not far.converged and far.value < 0


@pytest.mark.parametrize(
    "call, name",
    [
        (lambda: quadrature.time_of_i(7, 2, 5, 1), "i"),
        (lambda: quadrature.time_of_i(1, 2, 5, 0), "branch"),
        (lambda: quadrature.time_of_s(100, 2, 5), "s"),
        (lambda: quadrature.time_of_r(100, 2, 5), "r"),
        (lambda: quadrature.time_of_s(1, 2, 5, "simpson"), "rule"),
    ],
)
def test_points_off_the_curve_are_refused(call, name):
    with pytest.raises(ValueError, match=f"^{name} must"):
        call()


@pytest.mark.parametrize("rule", quadrature.RULES)
@pytest.mark.parametrize("i_m", [1e-12, 1e-4, 1, 300, 1e4])
def test_the_elementary_form_holds_far_into_both_tails(rule, i_m):
    i = i_m * np.array([1, 0.5, 1e-6, 1e-12, 1e-24, 1e-60])
    for branch in -1, 1:
        tau = quadrature.time_of_i(i, 1, i_m, branch, rule, elementary=True)
        assert tau[0] == 0 and pytest.approx(i, rel=1e-9, abs=0) == SIR.from_peak(1, i_m)(tau).I

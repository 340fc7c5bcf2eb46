"""Chains of exact solutions, against the equations stepped in high precision."""

import mpmath as mp
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from sircore import SIR
from sircore.reference import ReferenceSIR

START = (0.5, 0.2, 999, 1, 0)


def planned(changes):
    plan = SIR(*START)
    for change in changes:
        plan = plan.change(*change)
    return plan


def stepped(changes, time):
    """The state is handed on with all its digits."""
    model, since = ReferenceSIR(*START, digits=25), 0
    for at, beta, gamma in changes:
        if at < time:
            (state,) = model.states([at - since])
            # The reference takes no zero rate, and this one is as good as zero.
            rates = max(beta, 1e-60), max(gamma, 1e-60)
            model, since = ReferenceSIR(*rates, *state, digits=25), at
    return [float(part) for part in model.states([time - since])[0]]


@pytest.mark.parametrize(
    "changes",
    [
        [(15, 0.1, 0.2), (45, 0.5, 0.2)],
        [(10, 0.5, 0.6), (30, 0.9, 0.05)],
        [(0, 0.3, 0.2), (20, 0, 0.2), (20, 0.1, 0.2), (50, 0.1, 0)],
    ],
)
def test_against_the_stepped_equations(changes):
    times = [3, 10, 15, 15.001, 29, 45, 60, 150]
    expected = np.array([stepped(changes, time) for time in times]).T
    assert_allclose(planned(changes)(times), expected, rtol=1e-12)


def test_a_wave_returns_from_a_seed_of_1e_minus_30():
    changes = [(15, 0, 0.2), (385, 0.5, 0.2)]
    plan = planned(changes)
    assert plan(385).S == plan(15).S
    assert pytest.approx(float(plan(15).I * mp.exp(-74)), rel=1e-13, abs=0) == plan(385).I
    assert plan(385).I < 1e-30 and plan.peak_time > 600
    times = [500, plan.peak_time, 800]
    expected = np.array([stepped(changes, time) for time in times]).T
    assert_allclose(plan(times), expected, rtol=1e-12)


def test_a_seed_too_small_to_follow_is_refused():
    stopped = SIR(*START).change(15, beta=0)
    assert stopped.change(5000, gamma=1)(6000).I == 0
    with pytest.raises(ValueError, match="at must be before the infected have fallen"):
        stopped.change(5000, beta=0.5)


def test_changes_come_in_order_and_change_something():
    with pytest.raises(ValueError, match="no earlier than the change before"):
        SIR(*START).change(15, beta=0).change(14, beta=1)
    with pytest.raises(ValueError, match="new beta, a new gamma"):
        SIR(*START).change(15)


def test_many_plans_at_once_are_the_plans_one_by_one():
    days, betas = np.array([[5], [20], [40]]), np.array([0, 0.1, 0.8])
    plans = SIR(*START).change(days, beta=betas).change(days + 30, beta=0.5)
    for i, j in np.ndindex(3, 3):
        one = planned([(days[i, 0], betas[j]), (days[i, 0] + 30, 0.5)])
        assert_allclose(
            [plans.peak_time[i, j], plans.peak_infected[i, j], plans(33).I[i, j]],
            [one.peak_time, one.peak_infected, one(33).I],
            rtol=1e-13,
        )


CHANGES = st.lists(
    st.tuples(st.floats(0, 80), st.just(0) | st.floats(0.01, 1), st.floats(0.05, 0.5)),
    min_size=1,
    max_size=3,
).map(sorted)


@given(CHANGES)
def test_the_landmarks_are_those_of_the_whole_curve(changes):
    plan = planned(changes)
    S, I, R = plan(np.linspace(0, 400, 801))
    assert_allclose(S + I + R, 1000, rtol=1e-12)
    assert I.max() <= plan.peak_infected * (1 + 1e-12)
    assert pytest.approx(plan.peak_infected, rel=1e-10) == plan(plan.peak_time).I
    assert pytest.approx(plan.final_susceptible, rel=1e-6) == plan(1e7).S


@given(st.floats(0, 80))
def test_a_change_to_the_same_rates_changes_nothing(at):
    times = np.linspace(-10, 120, 14)
    assert_allclose(planned([(at, 0.5)])(times)[:2], SIR(*START)(times)[:2], rtol=1e-11)


def test_a_change_after_nearly_all_have_been_infected():
    plan, reference = (
        SIR(30, 0.1, 999, 1).change(60, beta=1),
        ReferenceSIR(30, 0.1, 999, 1, digits=16),
    )
    before, at_change = reference.states([10, 60])
    [after] = ReferenceSIR(1, 0.1, *at_change, digits=16).states([20])
    assert_allclose(np.transpose(plan([10, 80])), np.array([before, after], float), rtol=1e-10)
    for beta in 45, 60, 73, 300:
        plan = SIR(beta, 0.1, 999, 1).change(60, beta=1)
        assert pytest.approx(np.exp(-2) * plan(60).I) == plan(80).I and plan.peak_time < 1

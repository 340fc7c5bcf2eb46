import mpmath as mp
import numpy as np
import pytest

from sircore.lambert import omega, w_minus, w_plus

# Every magnitude, and both sides of each switch of method.
DEPTHS = np.concatenate([
    np.geomspace(1e-30, 1e300, 60),
    np.geomspace(1e-6, 700, 150),
    np.outer([np.expm1(0.5) - 0.5, np.expm1(-0.5) + 0.5, 1], [1 - 1e-9, 1, 1 + 1e-9]).ravel(),
])  # fmt: skip


def exact(x, branch):
    with mp.workdps(80):
        return float(mp.lambertw(-mp.exp(-1 - mp.mpf(x)), branch).real)


@pytest.mark.parametrize("function, branch", [(w_plus, 0), (w_minus, -1)])
def test_within_four_ulp_of_mpmath(function, branch):
    expected = np.array([exact(x, branch) for x in DEPTHS])
    for found in function(DEPTHS), np.array([function(x) for x in DEPTHS]):
        assert np.all(np.abs(found - expected) <= 4 * np.abs(np.spacing(expected)))


def test_the_branches_meet_at_the_branch_point():
    assert w_plus(0) == w_minus(0) == w_plus(1e-320) == w_minus(1e-320) == -1


@pytest.mark.parametrize("x", [-1, -1.5, -2, -30])
def test_omega_keeps_its_branches_apart(x):
    assert omega(x, +1) == pytest.approx(exact(-1 - x, 0), rel=1e-14)
    assert omega(x, -1) == pytest.approx(exact(-1 - x, -1), rel=1e-14)


@pytest.mark.parametrize("call", [lambda: w_plus(-1), lambda: w_minus(np.nan), lambda: omega(0, 1)])
def test_bad_arguments_are_named(call):
    with pytest.raises(ValueError, match="^x must"):
        call()

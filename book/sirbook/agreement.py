"""Hold a lesson's result to an independent one, in front of the reader."""

import numpy as np
from numpy.typing import ArrayLike

from sircore._arguments import common_shape, finite, non_negative, refusal, texts


def confirm(what: str, ours: ArrayLike, other: ArrayLike, by: str, within: ArrayLike) -> None:
    """Print a result beside the same thing found ``by`` another method, if the two agree.

    If they are more than ``within`` apart anywhere, raise a ValueError, which stops a build. Of two
    arrays, only the largest gap is printed.

    >>> import sirbook as book
    >>> book.confirm("Mean period", 5, 5.0312, by="simulation", within=0.2)
    Mean period: 5, and 5.0312 by simulation
    >>> book.confirm("S(t)", [999, 990], [999, 990.002], by="solve_ivp", within=0.01)
    S(t): the same by solve_ivp, to 0.002
    """
    texts(what=what, by=by)
    given = {
        "ours": finite("ours", ours),
        "other": finite("other", other),
        "within": non_negative("within", within),
    }
    shape = common_shape({name: np.shape(values) for name, values in given.items()})
    first, second, allowed = (np.broadcast_to(values, shape).ravel() for values in given.values())
    if not first.size:
        raise refusal("ours, other and within", "at least one number each", [])
    gap = abs(first - second)
    worst = np.argmax(gap - allowed)
    both = f"{first[worst]:.6g}, and {second[worst]:.6g} by {by}"
    if gap[worst] > allowed[worst]:
        raise ValueError(
            f"{what}: {both}. They are {gap[worst]:.2g} apart, and should be within"
            f" {allowed[worst]:.2g}"
        )
    print(f"{what}: {both}" if gap.size == 1 else f"{what}: the same by {by}, to {gap.max():.2g}")

"""Refuse a chapter's parameter with a sentence."""

import math
from collections.abc import Collection
from difflib import get_close_matches
from numbers import Real
from typing import Any

from sircore._arguments import flag, instance, refusal, single, texts


def require(
    name: str,
    value: Any,
    above: float | None = None,
    least: float | None = None,
    most: float | None = None,
    among: Collection[Any] | None = None,
    whole: bool = False,
) -> None:
    """Raise a ValueError unless ``value`` is one of ``among``, or else a number within the bounds.

    With ``whole``, the number may have no fraction.

    >>> import sirbook as book
    >>> book.require("beta", -1, above=0, most=100)
    Traceback (most recent call last):
    ValueError: beta must be a number above 0 and at most 100, not -1
    >>> book.require("window", 2.5, above=0, whole=True)
    Traceback (most recent call last):
    ValueError: window must be a whole number above 0, not 2.5
    """
    texts(name=name)
    instance("among", among, Collection | None, "a collection")
    whole = flag("whole", whole)
    if among is not None:
        _require_choice(name, value, list(among))
        return
    given = {"above": above, "least": least, "most": most}
    bounds = {key: single(key, bound) for key, bound in given.items() if bound is not None}
    if not (
        isinstance(value, Real)
        and bounds.get("above", -math.inf) < float(value) < math.inf
        and bounds.get("least", -math.inf) <= float(value) <= bounds.get("most", math.inf)
        and not (whole and float(value) % 1)
    ):
        words = {"above": "above", "least": "at least", "most": "at most"}
        limits = " and ".join(f"{words[key]} {bound:,.12g}" for key, bound in bounds.items())
        kind = "a whole number" if whole else "a number"
        raise refusal(name, f"{kind} {limits}".strip(), value)


def _require_choice(name: str, value: Any, allowed: list[Any]) -> None:
    if value in allowed:
        return
    names = list(map(str, allowed))
    if len(names) > 8:
        examples = get_close_matches(str(value), names) or names[:3]
        raise refusal(name, f"one of {len(names)} values, such as {' or '.join(examples)}", value)
    raise refusal(name, f"one of {', '.join(names)}", value)

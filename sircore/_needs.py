"""Errors that other options would cure, and a way to report all of them at once."""

from collections.abc import Callable
from typing import Any, TypeVar

_T = TypeVar("_T")
_MOST_NEEDS = 10


class Needs(ValueError):
    """``answer`` holds options that would get past the error. They may be a guess."""

    def __init__(self, message: str, **answer: Any) -> None:
        super().__init__(message)
        self.answer = answer


def gathering_needs(attempt: Callable[[dict[str, Any]], _T], options: dict[str, Any]) -> _T:
    """Return ``attempt(options)``, or raise one error with all that it needs.

    Each answer is tried, so the error is a :class:`Needs` only if its answer has worked.
    """
    messages: list[str] = []
    tried = options
    for _ in range(_MOST_NEEDS):
        try:
            result = attempt(tried)
        except ValueError as error:
            answer = error.answer if isinstance(error, Needs) else {}
            if not (messages or answer):
                raise
            messages.append(str(error))
            if tried | answer == tried:
                break
            tried = tried | answer
        else:
            if not messages:
                return result
            changed = {name: value for name, value in tried.items() if value is not options[name]}
            raise Needs(". Also, ".join(messages), **changed)
    raise ValueError(". Also, ".join(dict.fromkeys(messages)))

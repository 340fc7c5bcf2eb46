"""What the steps between a file and its fit have to say.

A step is a generator: it yields its remarks and returns its value, so ``value = yield from step``
hands the remarks on. A step that lacks an option yields a question, and goes on with its guess.
So one pass finds all that is needed, and shows that the guesses work together.
"""

from collections.abc import Generator, Iterable, Sequence
from typing import Any, NamedTuple, TypeVar

_T = TypeVar("_T")


class Remark(NamedTuple):
    kind: str
    text: str
    guess: dict[str, Any]


Step = Generator[Remark, None, _T]


def note(text: str) -> Remark:
    """How the file was understood."""
    return Remark("note", text, {})


def warning(text: str) -> Remark:
    """What looks wrong with it."""
    return Remark("warning", text, {})


def question(text: str, **guess: Any) -> Remark:
    """What only the user can settle, and the options with which the step goes on."""
    return Remark("question", text, guess)


def texts_of(kind: str, remarks: Iterable[Remark]) -> list[str]:
    return [remark.text for remark in remarks if remark.kind == kind]


def unanswered(remarks: Iterable[Remark], *more: str) -> str:
    """The questions, on one line."""
    return ". Also, ".join(dict.fromkeys([*texts_of("question", remarks), *more]))


def carry_out(step: Step[_T], earlier: Sequence[Remark] = ()) -> tuple[_T, list[Remark]]:
    """Return the step's value, and all remarks so far. An error names the questions too."""
    remarks = list(earlier)
    try:
        while True:
            remarks.append(next(step))
    except StopIteration as end:
        return end.value, remarks
    except ValueError as error:
        if not unanswered(remarks):
            raise
        raise ValueError(unanswered(remarks, str(error))) from None

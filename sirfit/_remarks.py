"""What the steps between a file and its fit have to say.

A step is a generator: it yields its remarks and returns its value, so ``value = yield from step``
hands the remarks on. A step that lacks an option yields a question, and goes on with its guess.
So one pass finds all that is needed, and shows that the guesses work together. They make a
suggested command, unless one of them matters and could as well be wrong.
"""

from collections.abc import Generator, Iterable, Sequence
from typing import Any, NamedTuple, TypeVar

_T = TypeVar("_T")


class Remark(NamedTuple):
    kind: str
    text: str
    guess: dict[str, Any] | None  # Options for the suggested command. None rules out any command.


Step = Generator[Remark, None, _T]


def note(text: str, **guess: Any) -> Remark:
    """How the file was understood."""
    return Remark("note", text, guess)


def warning(text: str, **guess: Any) -> Remark:
    """What looks wrong with it."""
    return Remark("warning", text, guess)


def doubt(text: str) -> Remark:
    """A warning that does not stop a fit, but under which we would not suggest one."""
    return Remark("warning", text, None)


def question(text: str, is_sure: bool = True, /, **guess: Any) -> Remark:
    """What only the user can settle, and the options with which the step goes on."""
    return Remark("question", text, guess if is_sure else None)


def texts_of(kind: str, remarks: Iterable[Remark]) -> list[str]:
    return list(dict.fromkeys(remark.text for remark in remarks if remark.kind == kind))


def unanswered(remarks: Sequence[Remark], *more: str) -> str:
    """The questions on one line, with the remarks that bear on their answers."""
    if not texts_of("question", remarks):
        return ""
    texts = [r.text for r in remarks if r.kind == "question" or r.guess != {}]
    clauses = [text[0].lower() + text[1:-1] if text.endswith(".") else text for text in texts]
    return ". Also, ".join(dict.fromkeys([*clauses, *more]))


def suggested(options: dict[str, Any], remarks: Iterable[Remark]) -> dict[str, Any] | None:
    for remark in remarks:
        if remark.guess is None:
            return None
        # A question has the whole of --where. Other remarks add to it.
        given = options["where"] if remark.kind != "question" else {}
        options = options | {k: given | v if k == "where" else v for k, v in remark.guess.items()}
    return options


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

"""How the build tells its user that it has failed."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


class BuildError(ValueError):
    """The build cannot go on. The message says where and why."""


class TextError(BuildError):
    """A fault in a chapter, at the place where ``written`` stands."""

    def __init__(self, written: str, fault: str) -> None:
        self.written = written.strip().partition("\n")[0]
        super().__init__(f"{self.written}: {fault}")


@contextmanager
def located_in(source: Path) -> Iterator[None]:
    """Add the chapter and the line to a :class:`TextError`."""
    try:
        yield
    except TextError as error:
        before, found, _ = source.read_text("utf-8").partition(error.written)
        line = before.count("\n") + 1
        place = f"{source.name}, line {line}" if found else source.name
        raise BuildError(f"{place}: {error}") from None

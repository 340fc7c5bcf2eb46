"""The file and the options together, and what is shown of their counts and their fit."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from sircore._arguments import instance
from sirfit import Counts, Result
from sirfit.fitting import summary
from ..show import emit
from .advice import Advice, as_typed
from .errors import without_traceback
from .files import located
from .options import PARTS, conditions, from_request, typed


class OwnData:
    """The file and the options that a notebook's cell of parameters asks for.

    ``variables`` are the notebook's ``globals()``. The cell may set ``file``, any argument of
    :func:`sirfit.read_counts` or :meth:`sirfit.Counts.fit`, and ``request``, which holds the same
    in JSON. None leaves an option open. Any other name in that cell is refused, and so is an
    option to which ``request`` gives another value. Printed, it names the file and the options.

    Attributes:
        path: The file that is named, or the one from :func:`choose_file`, or else the simulated
            example. The name ``"ecdc"`` stands for the table of :func:`sirbook.data.ecdc`.
        reading: The keywords for :func:`sirfit.read_counts`.
        fitting: The keywords for :meth:`sirfit.Counts.fit`.

    Examples:
        >>> import sirbook as book
        >>> own = book.OwnData({"where": "region=North", "population": 500})
        >>> own.reading, own.fitting
        ({'where': {'region': 'North'}}, {'population': 500})
    """

    def __init__(self, variables: Mapping[str, Any]) -> None:
        instance("variables", variables, Mapping, "a notebook's globals()")
        with without_traceback():
            lines = typed(variables)
            given = {k: v for k, v in lines.items() if not (v is None or str(v) == "")}
            requested = from_request(given.pop("request", "{}"))
            if "where" in given:
                given["where"] = conditions(given["where"])
            for name in (k for k in given if k in requested and requested[k] != given[k]):
                raise ValueError(f"`{name}` has one value here and another in `request`; keep one")
            self._given = given | requested
            self.path, self._title = located(self._given.pop("file", None))
        self.reading, self.fitting = (
            {name: value for name, value in self._given.items() if name in names}
            for names in PARTS.values()
        )
        self._advice = Advice(self._given, lines)
        self._failure: Exception | None = None

    def __str__(self) -> str:
        options = ", ".join(f"{name} = {as_typed(value)}" for name, value in self._given.items())
        return f"{self._title}{f', with {options}' * bool(options)}."

    @contextmanager
    def plain_errors(self) -> Iterator[None]:
        """Within it, a fault of the file or the options is told on one line, with no traceback."""
        with without_traceback():
            # Otherwise the next cell would fit the counts of an earlier file, under this name.
            if self._failure:
                raise self._failure
            try:
                yield
            except ValueError as error:
                self._failure = ValueError(f"{self._title}: {self._advice.reworded(str(error))}")
                raise self._failure from None
            except OSError as error:
                self._failure = type(error)(f"{self._title} cannot be read: {error.strerror}")
                raise self._failure from None

    def show(self, result: Counts | Result) -> None:
        """Show counts or a fit, with advice that names options and not the command's flags."""
        instance("result", result, Counts | Result, "counts or a fit")
        if isinstance(result, Counts):
            print(self._advice.reworded(str(result)))
            return
        heading, rows, warnings, notes = result._summary()
        parts = (
            heading,
            rows,
            [*map(self._advice.reworded, warnings)],
            [*map(self._advice.reworded, notes)],
        )
        emit({"text/plain": summary.as_text(*parts), "text/html": summary.as_html(*parts)})

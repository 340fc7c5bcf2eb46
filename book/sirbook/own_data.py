"""The reader's file and values in "Your own data", and the library's advice in their terms."""

import argparse
import ast
import inspect
import io
import json
import os
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from difflib import get_close_matches
from functools import cache
from html import escape
from importlib.util import find_spec
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from sircore._arguments import instance, refusal
from sirfit import Counts, Result, read_counts
from sirfit.fitting import summary
from sirfit.flags import add_flags
from . import data
from .explorers import WIDGET
from .show import emit

# On disk, the choice outlasts a restart. Packed, it keeps its name and replaces no other file.
_CHOSEN = Path("chosen-for-your-own-data.zip")
_PARTS = {
    "reading": list(inspect.signature(read_counts).parameters)[1:],
    "fitting": list(inspect.signature(Counts.fit).parameters)[1:],
}
_OPTIONS = ["file", *_PARTS["reading"], *_PARTS["fitting"]]
_NAMES = [*_OPTIONS, "request"]
_INJECTED = "# Parameters\n"  # How papermill begins the cell that it adds.

add_flags(_parser := argparse.ArgumentParser(add_help=False))
_FLAGS = {flag: action for action in _parser._actions for flag in action.option_strings}
_CHOICE = "|".join(re.escape(c) for action in _FLAGS.values() for c in action.choices or ())
# The library quotes all that comes from a file, and that must stay as it is.
_QUOTED = r"""(?<!\w)(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")"""
_VALUE = rf"{_QUOTED}|-?\d(?:[\w.+-]*\d)?|[A-Z]+,[A-Z]+|(?:{_CHOICE})(?: or (?:{_CHOICE}))?(?!\w)"
_ADVICE = re.compile(rf"{_QUOTED}|(?P<flag>--[a-z-]+)(?: (?P<value>{_VALUE}))?")


def _chosen() -> tuple[str, bytes] | None:
    if not _CHOSEN.exists():
        return None
    try:
        with ZipFile(_CHOSEN) as archive:
            [name] = archive.namelist()
            return name, archive.read(name)
    except (BadZipFile, ValueError):
        raise ValueError(f"{_CHOSEN} is damaged; delete it, and choose the file again") from None


def _chooser() -> Any:
    import ipywidgets

    button = ipywidgets.FileUpload(description="Choose a file", layout={"width": "12em"})
    forget, status = ipywidgets.Button(description="Forget the file"), ipywidgets.HTML()

    def tell(more: str = "") -> None:
        chosen = _chosen()
        forget.disabled = not chosen
        what = f"<b>{escape(chosen[0])}</b> is chosen." if chosen else "No file is chosen."
        status.value = f'<span role="status">{what} {escape(more)}</span>'

    def keep(change: Any) -> None:
        is_version_7 = isinstance(change.new, dict)
        [file] = change.new.values() if is_version_7 else change.new
        name = (file["metadata"] if is_version_7 else file)["name"]
        with ZipFile(packed := io.BytesIO(), "w", ZIP_DEFLATED) as archive:
            archive.writestr(name, bytes(file["content"]))
        try:
            _CHOSEN.write_bytes(packed.getvalue())
        except OSError as error:
            status.value = escape(f"{name} could not be kept in this folder: {error.strerror}.")
        else:
            tell("To fit it, choose Run All Cells from the Run menu.")

    def drop(_button: Any) -> None:
        _CHOSEN.unlink(missing_ok=True)
        tell("The results below stay until you run the cells again.")

    button.observe(keep, "value")
    forget.on_click(drop)
    tell()
    return ipywidgets.VBox([ipywidgets.HBox([button, forget]), status])


def choose_file() -> None:
    """Show a button with which the reader chooses the file for :class:`OwnData`.

    The choice is kept in ``chosen-for-your-own-data.zip``, in the current folder, until the next
    one. The button needs ipywidgets, and is left out of the book's page.
    """
    shown: dict[str, Any] = {"text/plain": "The button needs ipywidgets. Name your file below."}
    if find_spec("ipywidgets"):
        with _without_traceback():
            view = {"model_id": _chooser().model_id, "version_major": 2, "version_minor": 0}
        shown = {"text/plain": "Run this cell to show the button.", WIDGET: view}
    emit(shown, kind="chooser")


@contextmanager
def _without_traceback() -> Iterator[None]:
    try:
        yield
    except (ValueError, OSError) as error:
        line = f"{str(error).removesuffix('.')}{'.' * (not str(error).endswith('?'))}"
        # IPython shows this in place of the traceback, and still stops the run.
        vars(error)["_render_traceback_"] = lambda: [line]
        raise


def _nearest(name: str, known: Collection[str]) -> list[str]:
    return get_close_matches(name.lower(), known, 1, 0.7)


def _unknown(name: str, what: str, known: Collection[str]) -> ValueError:
    near = _nearest(name, known)
    advice = f"did you mean `{near[0]}`?" if near else f"there are {', '.join(known)}"
    return ValueError(f"`{name}` is not {what}; {advice}")


def _statements(cell: str) -> list[ast.stmt]:
    try:
        return ast.parse(cell).body
    except SyntaxError:
        return [ast.Pass()]


def _assigned(cell: str) -> list[str]:
    """The options that a cell sets, and any other name that it sets and has no use for."""
    lines = _statements(cell)
    names = (node for line in lines for node in ast.walk(line) if isinstance(node, ast.Name))
    used = {name.id for name in names if isinstance(name.ctx, ast.Load)} - set(_NAMES)
    targets = (each for line in lines if isinstance(line, ast.Assign) for each in line.targets)
    own = [each.id for each in targets if isinstance(each, ast.Name) and each.id not in used]
    # A scheduler may pass papermill names of its own, which are no misspelling of ours.
    return [name for name in own if not cell.startswith(_INJECTED) or _nearest(name, _NAMES)]


def _cells_of_values(history: Sequence[str]) -> list[str]:
    """The last such cells to be run in a row: the reader's, and any that papermill adds."""
    found: dict[str, str] = {}
    for before, cell in reversed(list(pairwise(history))):
        only_assigns = all(isinstance(line, ast.Assign) for line in _statements(cell))
        is_in_place = cell.startswith(_INJECTED) or (only_assigns and "choose_file()" in before)
        if is_in_place or set(_assigned(cell)) & set(_NAMES):
            # Of a cell that was run twice, only the later version counts.
            found.setdefault(cell.partition("\n")[0], cell)
        elif found:
            break
    return list(found.values())[::-1]


def _typed(variables: Mapping[str, Any]) -> dict[str, Any]:
    """A variable outlives its line, and a misspelt one is like any other. So read the lines."""
    names = _NAMES
    if cells := _cells_of_values(variables.get("In", [])):
        names = [name for cell in cells for name in _assigned(cell)]
    for name in names:
        if name not in _NAMES:
            raise _unknown(name, "an option", _OPTIONS)
    # Python would work it out as a subtraction or a division.
    if date := re.search(r"^(\w+) *= *(\d+[-/]\d+[-/]\d+)", "\n".join(cells), re.MULTILINE):
        raise ValueError(f'A date needs quotes: `{date[1]} = "{date[2]}"`')
    return {name: variables[name] for name in names if name in variables}


def _requested(request: Any) -> dict[str, Any]:
    try:
        parts = {**json.loads(request)}
        options = {part: {**parts.pop(part, {})} for part in _PARTS}
    except (TypeError, ValueError):
        raise ValueError('request must be a text like {"file": "cases.csv"}') from None
    for part, names in {"": parts, **options}.items():
        known = _PARTS.get(part, ["file", *_PARTS])
        for name in (name for name in names if name not in known):
            for home in (home for home in _PARTS if name in _PARTS[home]):
                raise ValueError(f'In request, `{name}` belongs under "{home}"')
            raise _unknown(name, f'a key of "{part}"' if part else "a key of request", known)
    return parts | options["reading"] | options["fitting"]


def _conditions(where: Any) -> Any:
    """``"country=Austria"``, or a list of such texts, as a mapping."""
    if not isinstance(where, str | list | tuple):
        return where
    texts = [where] if isinstance(where, str) else where
    pairs = [[side.strip() for side in str(text).split("=", 1)] for text in texts]
    if any(len(pair) < 2 for pair in pairs):
        raise refusal("where", 'like "country=Austria", or a list of such texts', where)
    if len(dict(pairs)) < len(pairs):
        raise ValueError("`where` gives two values for one column")
    return dict(pairs)


def _as_typed(value: Any) -> str:
    if isinstance(value, Mapping):
        value = [f"{column}={label}" for column, label in value.items()]
    if isinstance(value, list):
        return _as_typed(value[0]) if len(value) == 1 else f"[{', '.join(map(_as_typed, value))}]"
    is_plain = isinstance(value, str) and '"' not in value
    return f'"{repr(str(value))[1:-1]}"' if is_plain else repr(value)


@cache
def _scratch() -> TemporaryDirectory[str]:
    return TemporaryDirectory()


def _copy(name: str, content: bytes) -> Path:
    (path := Path(_scratch().name, name)).write_bytes(content)
    return path


def _located(file: Any) -> tuple[Path, str]:
    """The file to read, and what to call it."""
    instance("file", file, str | os.PathLike | None, "the name of a file, in quotes")
    if chosen := _chosen():
        name, content = chosen
        if file and (Path(file).read_bytes() != content if os.path.isfile(file) else file != name):
            raise ValueError(
                f"`file` names {os.fspath(file)!r}, but another file, {name!r}, is chosen; set "
                f'`file = None`, or click "Forget the file", which deletes {_CHOSEN}'
            )
        return _copy("chosen", content), f"The chosen file {name!r}"
    if file is None:
        return data.simulated_example(), "The simulated example (no file is chosen or named)"
    if os.path.exists(file):
        return Path(file), f"The file {os.fspath(file)!r}"
    if str(file).lower() == "ecdc":
        table = data.ecdc().to_csv(index=False).encode()
        return _copy("ecdc", table), "ECDC's table of 14 December 2020"
    near = []
    with suppress(OSError):
        near = get_close_matches(Path(file).name, os.listdir(Path(file).parent), 1, 0.7)
    advice = 'put it beside this notebook, or click "Choose a file"'
    if near:
        advice = f"did you mean `file = {_as_typed(Path(file).with_name(near[0]).as_posix())}`?"
    raise FileNotFoundError(f"There is no file {os.fspath(file)!r}; {advice}")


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
        with _without_traceback():
            self._lines = _typed(variables)
            given = {k: v for k, v in self._lines.items() if not (v is None or str(v) == "")}
            requested = _requested(given.pop("request", "{}"))
            if "where" in given:
                given["where"] = _conditions(given["where"])
            for name in (k for k in given if k in requested and requested[k] != given[k]):
                raise ValueError(f"`{name}` has one value here and another in `request`; keep one")
            self._given = given | requested
            self.path, self._title = _located(self._given.pop("file", None))
        self.reading, self.fitting = (
            {name: value for name, value in self._given.items() if name in names}
            for names in _PARTS.values()
        )
        self._failure: Exception | None = None

    def __str__(self) -> str:
        options = ", ".join(f"{name} = {_as_typed(value)}" for name, value in self._given.items())
        return f"{self._title}{f', with {options}' * bool(options)}."

    @contextmanager
    def plain_errors(self) -> Iterator[None]:
        """Within it, a fault of the file or the options is told on one line, with no traceback."""
        with _without_traceback():
            # Otherwise the next cell would fit the counts of an earlier file, under this name.
            if self._failure:
                raise self._failure
            try:
                yield
            except ValueError as error:
                self._failure = ValueError(f"{self._title}: {self._reworded(str(error))}")
                raise self._failure from None
            except OSError as error:
                self._failure = type(error)(f"{self._title} cannot be read: {error.strerror}")
                raise self._failure from None

    def show(self, result: Counts | Result) -> None:
        """Show counts or a fit, with advice that names options and not the command's flags."""
        instance("result", result, Counts | Result, "counts or a fit")
        if isinstance(result, Counts):
            print(self._reworded(str(result)))
            return
        heading, rows, warnings, notes = result._summary()
        parts = heading, rows, [*map(self._reworded, warnings)], [*map(self._reworded, notes)]
        emit({"text/plain": summary.as_text(*parts), "text/html": summary.as_html(*parts)})

    def _reworded(self, text: str) -> str:
        text = _ADVICE.sub(lambda found: self._line(*found.groups()) or found[0], text)
        return re.sub(r"\b(\w+) \(`\1`\)", r"\1", text)

    def _line(self, flag: str | None, value: str | None) -> str | None:
        """What to type in place of a flag. Its name is enough if the cell has its line already."""
        if flag not in _FLAGS:
            return None
        action, name = _FLAGS[flag], _FLAGS[flag].dest
        before = self._given.get(name)
        if action.nargs == 0:
            is_on = not flag.startswith("--no-")
            return f"`{name}`" if before is is_on else f"`{name} = {is_on}`"
        if value is None and (name in self._lines or before is not None):
            return f"`{name}`"
        if action.choices:
            choices = value.split(" or ") if value else action.choices
            return " or ".join(f"`{name} = {_as_typed(choice)}`" for choice in choices)
        value = value or str(action.metavar).partition("[")[0]
        if action.type and name != "where":
            return f"`{name} = {value.replace(',', ', ')}`"
        text = ast.literal_eval(value) if value[0] in "'\"" else value
        # A flag that is repeated adds to the earlier ones, where a line replaces them.
        if name == "where":
            return f"`where = {_as_typed(dict(before or {}) | _conditions(text))}`"
        if name == "skip" and before is not None:
            text = [*(before if isinstance(before, list | tuple) else [before]), text]
        return f"`{name} = {_as_typed(text)}`"

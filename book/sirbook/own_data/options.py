"""The options that the reader has typed, as plain values or in ``request``."""

import ast
import inspect
import json
import re
from collections.abc import Collection, Mapping, Sequence
from difflib import get_close_matches
from itertools import pairwise
from typing import Any

from sircore._arguments import refusal
from sirfit import Counts, read_counts

PARTS = {
    "reading": list(inspect.signature(read_counts).parameters)[1:],
    "fitting": list(inspect.signature(Counts.fit).parameters)[1:],
}
OPTIONS = ["file", *PARTS["reading"], *PARTS["fitting"]]
_NAMES = [*OPTIONS, "request"]
_INJECTED = "# Parameters\n"  # How papermill begins the cell that it adds.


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


def typed(variables: Mapping[str, Any]) -> dict[str, Any]:
    """A variable outlives its line, and a misspelt one is like any other. So read the lines."""
    names = _NAMES
    if cells := _cells_of_values(variables.get("In", [])):
        names = [name for cell in cells for name in _assigned(cell)]
    for name in names:
        if name not in _NAMES:
            raise _unknown(name, "an option", OPTIONS)
    # Python would work it out as a subtraction or a division.
    if date := re.search(r"^(\w+) *= *(\d+[-/]\d+[-/]\d+)", "\n".join(cells), re.MULTILINE):
        raise ValueError(f'A date needs quotes: `{date[1]} = "{date[2]}"`')
    return {name: variables[name] for name in names if name in variables}


def from_request(request: Any) -> dict[str, Any]:
    try:
        parts = {**json.loads(request)}
        options = {part: {**parts.pop(part, {})} for part in PARTS}
    except (TypeError, ValueError):
        raise ValueError('request must be a text like {"file": "cases.csv"}') from None
    for part, names in {"": parts, **options}.items():
        known = PARTS.get(part, ["file", *PARTS])
        for name in (name for name in names if name not in known):
            for home in (home for home in PARTS if name in PARTS[home]):
                raise ValueError(f'In request, `{name}` belongs under "{home}"')
            raise _unknown(name, f'a key of "{part}"' if part else "a key of request", known)
    return parts | options["reading"] | options["fitting"]


def conditions(where: Any) -> Any:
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

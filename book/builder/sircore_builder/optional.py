"""What becomes of a chapter's cells when it lacks a file.

Cells tagged ``optional`` read files that their chapter ``wants``, but can do without.

A lesson may also have a simulated version, for when a file that it ``needs`` is missing. That has
the cells tagged ``without-data`` in place of those tagged ``with-data``. In a cell that both
versions have, the metadata ``reword={"old": "new"}`` give the phrases that differ. A second
cell of ``parameters``, tagged ``without-data``, replaces the first.
"""

import ast
import copy
import re
import textwrap
from collections.abc import Iterator, Sequence
from itertools import groupby

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell

from sirbook.data.sources import DataUnavailable
from .messages import BuildError

_REAL, _SIMULATED = "with-data", "without-data"
_NOTICE = """```{{warning}}
**Simulated counts stand in for real ones on this page.** They are labelled so, and say nothing
about any real country. The real ones need:

{remedy}
```"""
LOOK_TAG = "look-for-data"
_LOOK = """import sirbook.data

try:
    has_optional_data = all([sirbook.data.fetch(file) for file in {files}])
except sirbook.data.DataUnavailable as error:
    has_optional_data = False
    print(f"The code of the next passage is skipped. {{error}}")"""


def has_simulated_version(text: str) -> bool:
    """Whether a chapter's source has any cell for one."""
    return bool(re.search(rf'^# %% .*"{_SIMULATED}"', text, re.MULTILINE))


def version(cells: list[NotebookNode], simulated: bool) -> list[NotebookNode]:
    """The cells of the real or the simulated version, with no trace of the other."""
    ours, other = (_SIMULATED, _REAL) if simulated else (_REAL, _SIMULATED)
    kept = []
    for cell in copy.deepcopy(cells):
        tags = cell.metadata.get("tags", [])
        if ours in tags:
            tags.remove(ours)
        for old, new in cell.metadata.pop("reword", {}).items():
            # A phrase may run over the end of a line.
            phrase = r"\s+".join(map(re.escape, old.split()))
            if not re.search(phrase, cell.source):
                raise BuildError(f"There is no {old!r} to reword in this cell:\n{cell.source}")
            if simulated:
                cell.source = new.join(re.split(phrase, cell.source))
        if other not in tags:
            kept.append(cell)
    parameters = [cell for cell in kept if "parameters" in cell.metadata.get("tags", [])]
    return [cell for cell in kept if cell not in parameters[:-1]]


def remedy(missing: Sequence[DataUnavailable]) -> str:
    """List the files that a chapter lacks, and say how to get them."""
    files = "\n".join(f"- `{e.file}`, from <{e.url}>: {e.cause}." for e in missing)
    return (
        f"{files}\n\nBuild the book again with a network connection. Or download each file into "
        "one folder, under the name given here, and build with the environment variable "
        "`SIRCORE_DATA` set to that folder."
    )


def add_notice(opening: NotebookNode, missing: Sequence[DataUnavailable]) -> None:
    """Say, under the title of a simulated version, which files it lacks and how to get them."""
    below_title = f"\n\n{_NOTICE.format(remedy=remedy(missing))}\n"
    for holder, key in (opening, "source"), (opening.metadata.get("live"), "text"):
        if holder:
            title, _, rest = holder[key].partition("\n")
            holder[key] = title + below_title + rest


def is_optional(cell: NotebookNode) -> bool:
    return "optional" in cell.metadata.get("tags", [])


def left_out(cells: list[NotebookNode], files: Sequence[str]) -> Iterator[NotebookNode]:
    """Put a note in place of each run of optional cells."""
    names = ", ".join(f"`{file}`" for file in files)
    note = f"```{{note}}\nA part of this chapter is left out here. It needs {names}.\n```"
    for optional, run in groupby(cells, is_optional):
        yield from [new_markdown_cell(note)] if optional else run


def _guarded_code(source: str) -> str:
    last = ast.parse(source).body[-1]
    # Inside an if, Jupyter would not show the value that ends a cell.
    if isinstance(last, ast.Expr) and not isinstance(last.value, ast.Call):
        before = source.splitlines()[: last.lineno - 1]
        source = "\n".join([*before, f"display({ast.unparse(last)})"])
    return f"if has_optional_data:\n{textwrap.indent(source, '    ')}"


def guarded(cells: list[NotebookNode], files: Sequence[str]) -> Iterator[NotebookNode]:
    """Let a class notebook run to its end on a machine that cannot get the files."""
    first = next(filter(is_optional, cells), None)
    for cell in cells:
        if cell is first:
            yield new_code_cell(_LOOK.format(files=list(files)), metadata={"tags": [LOOK_TAG]})
        if is_optional(cell) and cell.cell_type == "code":
            cell.source = _guarded_code(cell.source)
        elif is_optional(cell) and "live" in cell.metadata:
            cell.metadata.guard = "has_optional_data"
        yield cell

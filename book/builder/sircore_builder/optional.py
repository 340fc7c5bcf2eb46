"""Cells tagged ``optional``, which read files that their chapter wants but can do without."""

import ast
import textwrap
from collections.abc import Iterator, Sequence
from itertools import groupby

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell

_LOOK = """# The next passage needs data that the rest of the chapter can do without.
import sirbook.data

try:
    has_optional_data = all([sirbook.data.fetch(file) for file in {files}])
except sirbook.data.DataUnavailable as error:
    has_optional_data = False
    print(f"The code of the next passage is skipped. {{error}}")"""


def _is_optional(cell: NotebookNode) -> bool:
    return "optional" in cell.metadata.get("tags", [])


def left_out(cells: list[NotebookNode], files: Sequence[str]) -> Iterator[NotebookNode]:
    """Put a note in place of each run of optional cells."""
    names = ", ".join(f"`{file}`" for file in files)
    note = f"```{{note}}\nA part of this chapter is left out here. It needs {names}.\n```"
    for optional, run in groupby(cells, _is_optional):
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
    first = next(filter(_is_optional, cells), None)
    for cell in cells:
        if cell is first:
            yield new_code_cell(_LOOK.format(files=list(files)))
        if _is_optional(cell) and cell.cell_type == "code":
            cell.source = _guarded_code(cell.source)
        elif _is_optional(cell) and "live" in cell.metadata:
            cell.metadata.guard = "has_optional_data"
        yield cell

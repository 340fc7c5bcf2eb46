"""Which parts of an exercise each reader gets.

In a chapter, an exercise is followed by its ``stub`` cell, its solution and its ``check`` cell.
The check, run on the solution, yields the keys that a class notebook's check compares with.
"""

import ast
import re
from collections.abc import Iterator

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell

from .messages import TextError
from .outputs import meaning

_ON_PAPER = re.compile(r"^[`:~]{3,}\{exercise\}.* · paper,", re.MULTILINE)
_SOLUTION_START = re.compile(r"^[ \t]*[`:~]{3,} *\{solution-start\}.*", re.MULTILINE)
_SOLUTION_END = re.compile(r"^[ \t]*[`:~]{3,} *\{solution-end\}\s*[`:~]{3,}\s*", re.MULTILINE)


def _role(cell: NotebookNode) -> str:
    return next((tag for tag in cell.metadata.get("tags", []) if tag in ("stub", "check")), "")


def _ends_solution(cell: NotebookNode) -> bool:
    end = _SOLUTION_END.search(cell.source)
    if end and (after := cell.source[end.end() :]):
        raise TextError(after, "this follows {solution-end}, so it must begin a new cell")
    return bool(end)


def _marked(cells: list[NotebookNode]) -> Iterator[tuple[NotebookNode, bool]]:
    """Each cell, and whether it is part of a solution."""
    solving = False
    for cell in cells:
        for start in _SOLUTION_START.finditer(cell.source):
            if cell.source[: start.start()].strip():
                raise TextError(start[0], "a solution must begin a new cell")
            solving = True
        yield cell, solving
        solving = not _ends_solution(cell) and solving


def _keyed(cell: NotebookNode) -> NotebookNode:
    """The check, with a key added to each call that made one."""
    keys = [about["key"] for about in map(meaning, cell.outputs) if about.get("kind") == "key"]
    lines = ast.parse(cell.source).body
    calls = [line for line in map(ast.unparse, lines) if line.startswith("book.check(")]
    if len(keys) != len(calls):
        raise TextError(cell.source, "each book.check in this cell must be a statement of its own")
    remaining, statements = iter(keys), []
    for line in lines:
        code = ast.get_source_segment(cell.source, line) or ""
        if code.startswith("book.check("):
            code = f'{code[:-1].rstrip().rstrip(",")}, key="{next(remaining)}")'
        statements.append(code)
    source = "\n".join(["# Run this cell to check your answer.", *statements])
    return new_code_cell(source, metadata={"tags": ["check"]})


def for_page(cells: list[NotebookNode], solutions: bool) -> list[NotebookNode]:
    return [c for c, solving in _marked(cells) if not _role(c) and (solutions or not solving)]


def for_class(cells: list[NotebookNode], solutions: bool) -> list[NotebookNode]:
    """With the solutions; or with a stub, a text cell or an empty cell in place of each."""
    kept: list[NotebookNode] = []
    room: list[NotebookNode] = []
    for cell, solving in _marked(cells):
        if _ON_PAPER.search(cell.source):
            room = [new_markdown_cell("*Write your answer here.*")]
        elif "{exercise}" in cell.source:
            room = [new_code_cell()]
        if _role(cell) == "stub":
            stub = new_code_cell(cell.source, metadata={"tags": ["stub"]})
            room = [new_markdown_cell("*Write your reasoning here.*"), stub]
        elif _role(cell) == "check":
            kept.append(_keyed(cell))
        elif solutions or not solving:
            kept.append(cell)
        elif _ends_solution(cell):
            kept, room = kept + room, []
    return kept

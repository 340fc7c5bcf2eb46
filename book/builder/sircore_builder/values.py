"""Prose that follows the run.

{value}`expression:format` stands for what that f-string field gives at that point of the notebook.
Unlike glue, it works inside formulas. A Markdown cell with the metadata ``when="expression"`` is
shown only if that is true. A page gets the finished text; a class notebook gets folded code that
writes it afresh.
"""

import re

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell

from sirbook.show import BLANK, filled
from .outputs import meaning

_VALUE = re.compile(r"\{value\}`([^`]+)`")
_ASK = "__import__('sirbook.show').show.emit({{'text/plain': ''}}, texts={})"


def formatted(fields: list[str]) -> str:
    quotes = ('"""' if '"' in field or "\n" in field else '"' for field in fields)
    return f"[{', '.join(f'f{q}{{{field}}}{q}' for q, field in zip(quotes, fields, strict=True))}]"


def question(prose: NotebookNode) -> tuple[list[str], str | None]:
    """The fields of a Markdown cell, and its condition, whether or not it has been answered."""
    live = prose.metadata.get("live")
    return live["fields"] if live else _VALUE.findall(prose.source), prose.metadata.get("when")


def answer(prose: NotebookNode, texts: list[str] | None) -> None:
    """Write the values into the prose, and keep its first form in the metadata ``live``."""
    text, fields = _VALUE.sub(BLANK, prose.source), _VALUE.findall(prose.source)
    prose.metadata.live = {"text": text, "fields": fields, "texts": texts}
    prose.source = "" if texts is None else filled(text, texts)


def with_questions(cells: list[NotebookNode]) -> list[NotebookNode]:
    """Put a cell that asks for its values after each Markdown cell that has any."""
    asking = []
    for cell in cells:
        asking.append(cell)
        if cell.cell_type != "markdown":
            continue
        fields, when = question(cell)
        if fields or when:
            code = _ASK.format(f"{formatted(fields)} if ({when or True}) else None")
            asking.append(new_code_cell(code, metadata={"tags": ["values"]}))
    return asking


def with_answers(cells: list[NotebookNode]) -> list[NotebookNode]:
    """Take out the cells that asked, and write what they were told into the prose."""
    answered: list[NotebookNode] = []
    for cell in cells:
        if "values" in cell.metadata.tags:
            answer(answered[-1], meaning(cell.outputs[-1])["texts"])
        else:
            answered.append(cell)
    return answered

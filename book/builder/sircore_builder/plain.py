"""Rewrite a chapter as a notebook that JupyterLab shows, for download and for classes."""

import copy
import json
import re
from pathlib import Path

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell

from . import exercises, live_prose, optional, repository
from .myst_to_markdown import Rewriter
from .outputs import meaning
from .references import Labels

_CAPTION = re.compile(r"\A\*\*(Figure|Table) \d+\.")


def _number(cell: NotebookNode, labels: Labels) -> list[str]:
    """Give its figures and tables the page's numbers, also when it is run again. Name them."""
    names = [about["name"] for about in map(meaning, cell.outputs) if "name" in about]
    titles = [labels.name(name, name) for name in names]
    remaining = iter(titles)
    for output in cell.outputs:
        if meaning(output).get("kind") in ("caption", "table"):
            shown = output.data["text/markdown"]
            output.data["text/markdown"] = _CAPTION.sub(f"**{next(remaining)}.", shown)
    if names:
        numbers = {name: title.split()[1] for name, title in zip(names, titles, strict=True)}
        call = f"sirbook.show.number({json.dumps(numbers, ensure_ascii=False)})"
        cell.source = f"import sirbook.show\n\n{call}\n\n{cell.source}"
    return titles


def _fold(cell: NotebookNode, title: str) -> None:
    """JupyterLab shows a folded cell's first line. Colab folds only a form, which @title makes."""
    cell.source = f"# {title}\n# @title\n{cell.source}"
    cell.metadata.update(jupyter={"source_hidden": True}, cellView="form")


def _finish(cell: NotebookNode, labels: Labels) -> None:
    tags, titles = cell.metadata.get("tags", []), _number(cell, labels)
    if live_prose.TAG in tags:
        _fold(cell, "Text, with numbers from the run")
    elif optional.LOOK_TAG in tags:
        _fold(cell, "Code that looks for the data of the next passage")
    elif "hide-input" in tags:
        _fold(cell, f"Code for {' and '.join(titles)}" if titles else "Code")
    for output in cell.outputs:
        output.get("metadata", {}).pop("sircore", None)


def plain_notebook(
    notebook: NotebookNode, root: Path, solutions: bool = True, guarded: bool = True
) -> NotebookNode:
    """Return an executed chapter for JupyterLab: a hand-out, or a copy with the solutions.

    If it is ``guarded``, it skips the passages whose data it cannot get.
    """
    plain = copy.deepcopy(notebook)
    labels = Labels(plain)
    rewriter = Rewriter(labels, root)
    cells, rewritten = exercises.for_class(plain.cells, solutions), list[NotebookNode]()
    wants = plain.metadata.get("sircore", {}).get("wants", [])
    for cell in optional.guarded(cells, wants) if guarded else cells:
        if "live" in cell.metadata:
            rewritten += live_prose.cells_for(cell, rewriter.rewrite)
            continue
        if cell.cell_type == "markdown":
            cell.source = rewriter.rewrite(cell.source)
        rewritten.append(cell)
    plain.cells = [c for c in live_prose.gathered(rewritten) if c.source or c.cell_type == "code"]
    code = [place for place, cell in enumerate(plain.cells) if cell.cell_type == "code"]
    for place in code:
        _finish(plain.cells[place], labels)
    if code and (hosted := repository.configured(root)):
        tags = {"tags": [repository.INSTALL_TAG]}
        plain.cells.insert(code[0], new_code_cell(hosted.install_code(), metadata=tags))
    return plain

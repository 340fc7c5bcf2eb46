"""Rewrite a chapter as a notebook that JupyterLab shows, for download and for classes."""

import copy
from pathlib import Path

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell

from . import exercises, optional, repository, values
from .myst_to_markdown import Rewriter


def plain_notebook(notebook: NotebookNode, root: Path, solutions: bool = True) -> NotebookNode:
    """Return an executed chapter for JupyterLab: a hand-out, or a copy with the solutions."""
    plain = copy.deepcopy(notebook)
    rewriter = Rewriter(plain, root)
    cells, plain.cells = exercises.for_class(plain.cells, solutions), []
    for cell in optional.guarded(cells, plain.metadata.get("sircore", {}).get("wants", [])):
        if "live" in cell.metadata:
            plain.cells += values.live_cells(cell, rewriter.rewrite)
            continue
        if cell.cell_type == "markdown":
            cell.source = rewriter.rewrite(cell.source)
        elif "hide-input" in cell.metadata.get("tags", []):
            cell.metadata.jupyter = {"source_hidden": True}
        for output in cell.get("outputs", []):
            output.get("metadata", {}).pop("sircore", None)
        if cell.source or cell.cell_type == "code":
            plain.cells.append(cell)
    code = [place for place, cell in enumerate(plain.cells) if cell.cell_type == "code"]
    if code and (hosted := repository.configured(root)):
        tags = {"tags": [repository.INSTALL_TAG]}
        plain.cells.insert(code[0], new_code_cell(hosted.install_code(), metadata=tags))
    return plain

"""Run one jupytext notebook through papermill.

In the prose, {value}`expression:format` stands for what that f-string field gives at that point of
the notebook. Unlike glue, it works inside formulas and leaves plain text for JupyterLab.
"""

import logging
import re
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from pathlib import Path
from typing import Any

import jupytext
import nbformat
import papermill
from nbformat import NotebookNode

from sircore.book.show import typeset

from .kernels import Kernel
from .messages import BuildError
from .outputs import meaning

_VALUE = re.compile(r"\{value\}`([^`]+)`")
_MATHS = re.compile(r"(\$\$.+?\$\$|\$[^$]+\$)", re.DOTALL)
_ASK = "__import__('sircore.book.show').book.show.emit({{'text/plain': ''}}, texts=[{}])"
_SECONDS_A_CELL = 1200

# Each failure is told once, by its BuildError.
logging.getLogger("papermill").addHandler(logging.NullHandler())
logging.getLogger("papermill").propagate = False


def execute(
    source: Path,
    parameters: Mapping[str, Any] | None = None,
    kernel: Kernel | None = None,
    without: Sequence[str] = (),
) -> NotebookNode:
    """Return the executed notebook, with the values written into its prose.

    If it must do ``without`` some files, a note replaces each run of cells tagged ``optional``.
    """
    notebook, kernel = jupytext.read(source), kernel or Kernel()
    if without:
        notebook.cells = list(_without_optional(notebook.cells, without))
    notebook.cells = [each for cell in notebook.cells for each in (cell, *_questions(cell))]
    notebook.metadata.language_info = {"name": "python"}
    # Windows cannot remove a folder until the process that worked in it is quite gone.
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        converted = Path(folder, "notebook.ipynb")
        nbformat.write(notebook, converted)
        try:
            notebook = papermill.execute_notebook(
                converted, None, dict(parameters or {}), kernel_name="python3",
                kernel_manager_class=kernel.manager_class(Path(folder)),
                progress_bar=False, execution_timeout=_SECONDS_A_CELL,
            )  # fmt: skip
        except papermill.PapermillExecutionError as error:
            raise BuildError(
                f"{source.name} failed with {error.ename}: {error.evalue}\n"
                f"in this cell:\n{error.source}"
            ) from None
        except TimeoutError:
            raise BuildError(f"{source.name} failed: a cell ran for {_SECONDS_A_CELL} s") from None
        except RuntimeError as error:
            raise BuildError(f"{source.name} failed: {kernel.death() or error}") from None
    return _with_answers(notebook)


def _without_optional(cells: list[NotebookNode], files: Sequence[str]) -> Iterator[NotebookNode]:
    names = ", ".join(f"`{file}`" for file in files)
    note = f"```{{note}}\nA part of this chapter is left out here. It needs {names}.\n```"
    for optional, run in groupby(cells, lambda cell: "optional" in cell.metadata.get("tags", [])):
        yield from [nbformat.v4.new_markdown_cell(note)] if optional else run


def _questions(cell: NotebookNode) -> list[NotebookNode]:
    fields = _VALUE.findall(cell.source) if cell.cell_type == "markdown" else []
    code = _ASK.format(", ".join(f'f"""{{{field}}}"""' for field in fields))
    return [nbformat.v4.new_code_cell(code, metadata={"tags": ["values"]})] if fields else []


def _with_answers(notebook: NotebookNode) -> NotebookNode:
    cells: list[NotebookNode] = []
    for cell in notebook.cells:
        for key in ("papermill", "execution", "cell_marker", "lines_to_next_cell"):
            cell.metadata.pop(key, None)
        if "values" in cell.metadata.tags:
            cells[-1].source = _filled(cells[-1].source, meaning(cell.outputs[-1])["texts"])
        else:
            cells.append(cell)
    notebook.cells = cells
    # These hold the paths of this run.
    del notebook.metadata["papermill"], notebook.metadata["jupytext"]
    return notebook


def _filled(prose: str, texts: list[str]) -> str:
    # The expressions may hold dollar signs of their own, so they go before the formulas are found.
    parts, remaining = _MATHS.split(_VALUE.sub("\0", prose)), iter(texts)
    for k, part in enumerate(parts):
        first, *others = part.split("\0")
        parts[k] = first + "".join(typeset(next(remaining), k % 2 == 1) + rest for rest in others)
    return "".join(parts)

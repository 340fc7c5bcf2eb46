"""Run one jupytext notebook through papermill.

In the prose, {value}`expression:format` stands for what that f-string field gives at that point of
the notebook. Unlike glue, it works inside formulas and leaves plain text for JupyterLab.
"""

import os
import re
import tempfile
import uuid
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import jupytext
import nbformat
import papermill
from nbformat import NotebookNode

from .show import typeset

_VALUE = re.compile(r"\{value\}`([^`]+)`")
_MATHS = re.compile(r"(\$\$.+?\$\$|\$[^$]+\$)", re.DOTALL)
_ASK = "__import__('sircore.book.show').book.show.emit({{'text/plain': ''}}, texts=[{}])"
_SECONDS_A_CELL = 1200


class BuildError(ValueError):
    """The build cannot go on. The message says where and why."""


def write_atomically(path: Path, content: str) -> None:
    """Leave either the old file or the whole new one; leave an equal one untouched."""
    encoded = content.encode()
    if path.is_file() and path.read_bytes() == encoded:
        return
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{uuid.uuid4().hex}.partial")
    try:
        partial.write_bytes(encoded)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def execute(
    source: Path, parameters: Mapping[str, Any] | None = None, only: str | None = None
) -> NotebookNode:
    """Return the executed notebook, with the values written into its prose.

    ``only`` is a tag: the parameters and the cells that carry it are then all that runs.
    """
    notebook = jupytext.read(source)
    if only:
        wanted = {only, "parameters"}
        notebook.cells = [c for c in notebook.cells if wanted & set(c.metadata.get("tags", []))]
    notebook.cells = [each for cell in notebook.cells for each in (cell, *_questions(cell))]
    notebook.metadata.language_info = {"name": "python"}
    # The notebooks run side by side, and their matrices are small.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    with tempfile.TemporaryDirectory() as folder:
        converted = Path(folder, "notebook.ipynb")
        nbformat.write(notebook, converted)
        try:
            notebook = papermill.execute_notebook(
                converted, None, dict(parameters or {}), kernel_name="python3", cwd=folder,
                progress_bar=False, execution_timeout=_SECONDS_A_CELL,
                extra_arguments=["--log-level=CRITICAL"],
            )  # fmt: skip
        except papermill.PapermillExecutionError as error:
            raise BuildError(
                f"{source.name} failed with {error.ename}: {error.evalue}\n"
                f"in this cell:\n{error.source}"
            ) from None
        except (RuntimeError, TimeoutError) as error:
            raise BuildError(f"{source.name} failed: {error}") from None
    return _with_answers(notebook)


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
            cells[-1].source = _filled(cells[-1].source, cell.outputs[-1].metadata.sircore.texts)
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

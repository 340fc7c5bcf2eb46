"""Run one jupytext notebook through papermill."""

import json
import logging
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import jupytext
import nbformat
import papermill
from nbformat import NotebookNode

from . import optional, reuse, values
from .kernels import Kernel
from .messages import BuildError
from .outputs import meanings

_WIDGET = "application/vnd.jupyter.widget-view+json"
_SECONDS_A_CELL = 1200

# Each failure is told once, by its BuildError.
logging.getLogger("papermill").addHandler(logging.NullHandler())
logging.getLogger("papermill").propagate = False


def execute(
    source: Path,
    parameters: Mapping[str, Any] | None = None,
    kernel: Kernel | None = None,
    without: Sequence[str] = (),
    earlier: NotebookNode | None = None,
) -> NotebookNode:
    """Return the executed notebook, with the values written into its prose.

    If it must do ``without`` some files, a note replaces each run of cells tagged ``optional``.
    An ``earlier`` result, from the same library and data, is reused if it has the same code.
    """
    notebook, kernel = jupytext.read(source), kernel or Kernel()
    if without:
        notebook.cells = list(optional.left_out(notebook.cells, without))
    if earlier and reuse.take_outputs(notebook, earlier):
        return _tidied(notebook)
    notebook.cells = values.with_questions(notebook.cells)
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
    notebook.cells = values.with_answers(notebook.cells)
    for about in meanings(notebook):
        if "explorer" in about:
            # As text, its many numbers cost nothing to read, copy and write in each later build.
            about["explorer"] = json.dumps(about["explorer"], separators=(",", ":"))
    return _tidied(notebook)


def _tidied(notebook: NotebookNode) -> NotebookNode:
    for cell in notebook.cells:
        for key in ("papermill", "execution", "cell_marker", "lines_to_next_cell"):
            cell.metadata.pop(key, None)
        # A widget dies with its kernel. The still picture beside it stays.
        for output in cell.get("outputs", []):
            output.get("data", {}).pop(_WIDGET, None)
    notebook.metadata.pop("widgets", None)
    # These hold the paths of this run.
    for key in ("papermill", "jupytext"):
        notebook.metadata.pop(key, None)
    return notebook

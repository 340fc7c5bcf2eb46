"""A chapter's hand-out as the browser gets it."""

import json
import math
import re
from collections.abc import Iterator, Mapping
from html import escape
from itertools import groupby
from pathlib import Path

from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from .. import live_prose
from ..chapters import Chapter
from ..optional import is_optional
from ..plain import plain_notebook
from ..repository import INSTALL_TAG
from . import tables
from .ways import Way

_KERNEL = {"name": "python", "display_name": "Python (Pyodide)", "language": "python"}
_LINK = re.compile(r"\[([^\]]+)\]\(([\w-]+)\.ipynb[^)]*\)")
# Short of a minute, since a reader's computer may be slower than the one that was timed.
_SECONDS_WORTH_A_NOTE = 45
_NOT_RERUN = (
    "> **This passage is not rerun in the browser.** It reads files that are not openly licensed,"
    " so it shows the code and the results that were stored when the book was built."
    " With `sircore` installed, it runs like the rest."
)
_RERUN_AGAIN = "> The stored passage ends here."


def _duration(name: str, root: Path) -> str:
    path = root / "data" / "browser-times.json"
    seconds = json.loads(path.read_bytes())["seconds"].get(name, 0) if path.is_file() else 0
    if seconds <= _SECONDS_WORTH_A_NOTE:
        return ""
    minutes = math.ceil(seconds / 60 - 0.25)
    length = "a minute" if minutes == 1 else f"{minutes} minutes"
    return f"In the browser, all its cells take about {length} to run."


def way_of(chapter: Chapter, root: Path) -> Way:
    if not chapter.runnable:
        return Way("This build lacked its data.", [], "")
    # What stands in for a chapter without its data reads none of them.
    needs = [] if chapter.missing else chapter.needs
    if closed := [file for file in needs if not tables.may_hold(file)]:
        return Way(f"It needs {', '.join(closed)}, which the site may not hold.", [], "")
    has_wants = not chapter.wanting and all(map(tables.may_hold, chapter.wants))
    files = needs + chapter.wants * has_wants
    return Way(
        chapter.not_in_browser, files, "" if chapter.missing else _duration(chapter.name, root)
    )


def _as_markdown(output: NotebookNode) -> str:
    shown = output.get("data", {})
    if "image/png" in shown:
        alt, png = escape(shown["text/plain"]), shown["image/png"].strip()
        return f'<img src="data:image/png;base64,{png}" alt="{alt}" width="740">'
    return shown.get("text/markdown") or f"~~~~\n{output.get('text') or shown['text/plain']}\n~~~~"


def _as_text(cell: NotebookNode) -> NotebookNode:
    """A run would erase the outputs of a cell of code."""
    if cell.cell_type != "code":
        return cell
    code = f"~~~~python\n{cell.source}\n~~~~"
    if live_prose.TAG in cell.metadata.tags:
        code = ""
    elif "hide-input" in cell.metadata.tags:
        code = f"<details><summary>Code</summary>\n\n{code}\n\n</details>"
    return new_markdown_cell("\n\n".join([code, *map(_as_markdown, cell.outputs)]).strip())


def _with_stored_passages(cells: list[NotebookNode]) -> Iterator[NotebookNode]:
    for optional, run in groupby(cells, is_optional):
        if optional:
            yield new_markdown_cell(_NOT_RERUN)
            yield from map(_as_text, run)
            yield new_markdown_cell(_RERUN_AGAIN)
        else:
            yield from run


def _unlinked(text: str, ways: Mapping[str, Way]) -> str:
    """A chapter that is not in the browser keeps its name, and loses its link."""
    present = {name for name, way in ways.items() if not way.obstacle}
    return _LINK.sub(lambda link: link[0] if link[2] in present else link[1], text)


def of(
    chapter: Chapter, executed: NotebookNode, root: Path, ways: Mapping[str, Way], solutions: bool
) -> NotebookNode:
    way, notebook = ways[chapter.name], plain_notebook(executed, root, solutions, guarded=False)
    cells = [cell for cell in notebook.cells if INSTALL_TAG not in cell.metadata.get("tags", [])]
    if not set(chapter.wants) <= set(way.files):
        cells = list(_with_stored_passages(cells))
    if way.duration:
        title, _, rest = cells[0].source.partition("\n")
        cells[0].source = f"{title}\n\n> {way.duration}\n{rest}"
    if way.files:
        cells.append(
            new_markdown_cell(f"## The data of this notebook\n\n{tables.credits(way.files)}")
        )
    for cell in cells:
        cell.source = _unlinked(cell.source, ways)
        if cell.cell_type == "code":
            cell.execution_count = None
        for shown in (output.get("data", {}) for output in cell.get("outputs", [])):
            if "text/markdown" in shown:
                shown["text/markdown"] = _unlinked(shown["text/markdown"], ways)
    notebook.cells, notebook.metadata.kernelspec = cells, _KERNEL
    return notebook

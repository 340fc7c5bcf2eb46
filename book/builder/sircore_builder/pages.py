"""Turn executed chapters into the pages that Jupyter Book renders from ``book/generated``."""

import base64
import copy
import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell, new_notebook

from sirfit._atomic import write_atomically
from . import exercises, scorecard, verdicts
from .chapters import Chapter
from .messages import located_in
from .outputs import meaning, meanings, outputs
from .plain import plain_notebook


def _dumps(notebook: NotebookNode) -> str:
    # Fixed identifiers keep an unchanged page unchanged, so that Sphinx skips it.
    for number, cell in enumerate(notebook.cells):
        cell.id = f"cell-{number}"
    return nbformat.writes(notebook)


def _page(notebook: NotebookNode, solutions: bool) -> NotebookNode:
    page = copy.deepcopy(notebook)
    cells = (cell for cell in exercises.for_page(page.cells, solutions) if cell.source)
    page.cells = [each for cell in cells for each in _page_cells(cell)]
    for cell in page.cells:
        cell.metadata.pop("live", None)
        if cell.cell_type == "markdown":
            cell.source = scorecard.with_badges(cell.source)
    return page


def _table(about: dict[str, Any]) -> str:
    options = f":name: {about['name']}\n"
    if "widths" in about:
        options += f":widths: {' '.join(map(str, about['widths']))}\n"
    return f"```{{table}} {about['caption']}\n{options}\n{about['body']}\n```"


def _verdicts(about: dict[str, Any]) -> str:
    listed = f"```{{container}} verdicts\n{about['body']}\n```"
    folded = f"````{{admonition}} Every value\n:class: dropdown screen-only\n\n{listed}\n````"
    return folded if about["folded"] else listed


def _page_cells(cell: NotebookNode) -> Iterator[NotebookNode]:
    if cell.cell_type != "code":
        yield cell
        return
    shown, cell.outputs, after = cell.outputs, [], []
    for output in shown:
        about = meaning(output)
        if about.get("kind") in (None, "figure"):
            cell.outputs.append(output)
        if about.get("kind") == "figure":
            output.metadata = {}
            figure = {"name": about["name"], "caption": about["caption"]}
            cell.metadata.mystnb = {"figure": figure, "image": {"alt": about["alt"]}}
        if about.get("kind") == "table":
            after.append(_table(about))
        if about.get("kind") == "records" and "body" in about:
            after.append(_verdicts(about))
        if "explorer" in about:
            spec = about["explorer"].replace("<", r"\u003c")
            script = (
                f'<script type="application/json" data-explorer="{about["name"]}">{spec}</script>'
            )
            after.append(f"```{{raw}} html\n{script}\n```")
        if "download" in about:
            link = f"{{download}}`Download the whole table <{about['download']['file']}>` as CSV."
            after.append(f"```{{container}} screen-only\n{link}\n```")
    yield cell
    yield from map(new_markdown_cell, after)


def _placeholder(chapter: Chapter) -> NotebookNode:
    """Say what is missing, above whatever can be shown without it."""
    files = "\n".join(f"- `{e.file}`, from <{e.url}>: {e.cause}." for e in chapter.missing)
    opening = (
        "**Nothing on this page was refitted.** It shows only what the paper prints. The fits need"
        if chapter.runnable
        else "This chapter was not built, because it needs"
    )
    text = (
        f"# {chapter.title}\n\n{opening}:\n\n{files}\n\n"
        "Build the book again with a network connection. Or download each file into one folder, "
        "under the name given here, and build with the environment variable `SIRCORE_DATA` set "
        "to that folder."
    )
    notebook = chapter.executed() if chapter.runnable else new_notebook()
    notebook.cells.insert(0, new_markdown_cell(text))
    return notebook


def _cover(folder: Path, notebooks: dict[str, NotebookNode]) -> str:
    """The front page shows the figure that a chapter marks as the cover, if it was built."""
    for name, notebook in notebooks.items():
        for output in outputs(notebook):
            if (about := meaning(output)).get("cover"):
                write_atomically(folder / "cover.png", base64.b64decode(output.data["image/png"]))
                return (
                    f"```{{figure}} /book/generated/cover.png\n:alt: {about['alt']}\n\n"
                    f"{about['cover']} From [](/book/generated/{name}.ipynb).\n```\n"
                )
    return ""


def write(
    root: Path, chapters: list[Chapter], record_verdicts: bool = False, solutions: bool = True
) -> None:
    """Write every generated page, after checking the results against their recorded verdicts."""
    folder = root / "book" / "generated"
    card = scorecard.Gathered(chapters)
    in_part = {chapter.name for chapter in chapters if chapter.wanting}
    hold = verdicts.store if record_verdicts else verdicts.check
    hold(root / "data" / "verdicts", card.records, in_part)
    for chapter in chapters:
        notebook = card.filled(card.notebooks.get(chapter.name) or _placeholder(chapter))
        with located_in(chapter.runnable or chapter.source):
            page, download = _page(notebook, solutions), plain_notebook(notebook, root, False)
        write_atomically(folder / f"{chapter.name}.ipynb", _dumps(page))
        write_atomically(folder / "downloads" / f"{chapter.name}.ipynb", _dumps(download))
        for about in meanings(notebook):
            if "download" in about:
                write_atomically(folder / about["download"]["file"], about["download"]["text"])
    ways = json.dumps({chapter.name: chapter.way_to_run for chapter in chapters})
    texts = card.files() | {"cover.txt": _cover(folder, card.notebooks), "ways-to-run.json": ways}
    for name, text in texts.items():
        write_atomically(folder / name, text)

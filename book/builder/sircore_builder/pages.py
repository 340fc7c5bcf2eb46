"""Turn executed chapters into the pages that Jupyter Book renders from ``book/generated``."""

import base64
import copy
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell, new_notebook

from sirbook.scorecard import Record
from sirfit._atomic import write_atomically
from . import estimates, exercises, optional, records, scorecard, verdicts
from .browser import edition, ways
from .chapters import Chapter
from .messages import located_in
from .outputs import figure_file, meaning, outputs
from .plain import plain_notebook


def _dumps(notebook: NotebookNode) -> str:
    # Fixed identifiers keep an unchanged page unchanged, so that Sphinx skips it.
    for number, cell in enumerate(notebook.cells):
        cell.id = f"cell-{number}"
    return nbformat.writes(notebook)


def _page(notebook: NotebookNode, solutions: bool, recorded: list[Record]) -> NotebookNode:
    page = copy.deepcopy(notebook)
    cells = (cell for cell in exercises.for_page(page.cells, solutions) if cell.source)
    page.cells = [each for cell in cells for each in _page_cells(cell)]
    # Every record needs its anchor, though Scorecard.show lists none.
    listed = "".join(cell.source for cell in page.cells)
    if unlisted := [each for each in records.of(notebook) if records.anchor(each) not in listed]:
        page.cells.append(new_markdown_cell(records.listed(unlisted, folded=True)))
    if recorded:
        opening = (
            "## The recorded verdicts\n\nThey were reached with the data, and not in this build."
        )
        page.cells.append(new_markdown_cell(f"{opening}\n\n{_recorded_verdicts(recorded)}"))
    for cell in page.cells:
        cell.metadata.pop("live", None)
        if cell.cell_type == "markdown":
            cell.source = records.with_badges(cell.source)
    return page


def _anchor(about: dict[str, Any]) -> str:
    return f"```{{anchor}} {about['item']}\n```\n" if "item" in about else ""


def _caption(about: dict[str, Any]) -> str:
    links = (
        f"{{download}}`{form.upper()} <{figure_file(about, form)}>`" for form in about["files"]
    )
    return f"{about['caption']} [{' '.join(links)}]{{.figure-files .screen-only}}"


def _table(about: dict[str, Any]) -> str:
    options = f":name: {about['name']}\n"
    if "widths" in about:
        options += f":widths: {' '.join(map(str, about['widths']))}\n"
    return f"{_anchor(about)}```{{table}} {about['caption']}\n{options}\n{about['body']}\n```"


def _recorded_verdicts(recorded: list[Record]) -> str:
    """The many values of each table stand behind one line, as they do in the chapter."""
    groups: dict[str, list[Record]] = {}
    for record in recorded:
        is_value = record.item.startswith("Table ") and record.tolerance
        groups.setdefault(record.item if is_value else "", []).append(record)
    return "\n\n".join(records.listed(own, bool(table)) for table, own in groups.items())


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
            figure = {"name": about["name"], "caption": _caption(about)}
            yield from map(new_markdown_cell, filter(None, [_anchor(about)]))
            cell.metadata.mystnb = {"figure": figure, "image": {"alt": about["alt"]}}
        if about.get("kind") == "table":
            after.append(_table(about))
        if about.get("kind") == "verdicts" and about["records"]:
            after.append(records.listed([Record(**r) for r in about["records"]], about["folded"]))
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


def _with_notice(chapter: Chapter, stand_in: NotebookNode | None) -> NotebookNode:
    """Say what is missing, above whatever can be shown without it."""
    remedy = optional.remedy(chapter.missing)
    notice = (
        "```{warning}\n**Nothing on this page was refitted to the reported counts.** Our fits and "
        "their verdicts are recorded from a build that had the data, and not recomputed.\n```\n\n"
        f"```{{dropdown}} The files that this build lacked\n{remedy}\n```"
        if stand_in
        else f"This chapter was not built, because it needs:\n\n{remedy}"
    )
    text = f"# {chapter.title}\n\n{notice}"
    notebook = stand_in or new_notebook()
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


def _write_downloads(folder: Path, notebook: NotebookNode) -> None:
    for output in outputs(notebook):
        about = meaning(output)
        if "download" in about:
            write_atomically(folder / about["download"]["file"], about["download"]["text"])
        if about.get("kind") == "figure":
            in_gallery = {"png": output.data["image/png"]} if "item" in about else {}
            for form, content in (about["files"] | in_gallery).items():
                write_atomically(folder / figure_file(about, form), base64.b64decode(content))


def _record(root: Path, chapters: list[Chapter], card: scorecard.Gathered) -> None:
    whole = {c.name: card.live[c.name] for c in chapters if not (c.missing or c.wanting)}
    verdicts.store(root / "data" / "verdicts", whole)
    for name in (c.name for c in chapters if c.needs and whole.get(c.name)):
        estimates.store(root / "data" / "estimates" / f"{name}.json", card.notebooks[name])


def write(
    root: Path, chapters: list[Chapter], record_verdicts: bool = False, solutions: bool = True
) -> None:
    """Write every generated page, after checking the results against their recorded verdicts."""
    folder = root / "book" / "generated"
    card = scorecard.Gathered(chapters, root / "data" / "estimates")
    if record_verdicts:
        _record(root, chapters, card)
    else:
        verdicts.check(
            root / "data" / "verdicts", card.live, {c.name for c in chapters if c.wanting}
        )
    ways.store(folder, way_of := {c.name: edition.way_of(c, root) for c in chapters})
    for chapter in chapters:
        executed = card.notebooks.get(chapter.name)
        if executed is None or chapter.runnable != chapter.source:
            executed = _with_notice(chapter, executed)
        notebook = card.filled(executed)
        with located_in(chapter.runnable or chapter.source):
            page = _page(notebook, solutions, card.recorded.get(chapter.name, []))
            download = plain_notebook(notebook, root, False)
        write_atomically(folder / f"{chapter.name}.ipynb", _dumps(page))
        write_atomically(folder / "downloads" / f"{chapter.name}.ipynb", _dumps(download))
        if not way_of[chapter.name].obstacle:
            in_browser = edition.of(chapter, notebook, root, way_of, solutions=False)
            write_atomically(folder / "browser" / f"{chapter.name}.ipynb", _dumps(in_browser))
        _write_downloads(folder, notebook)
    with_data = {name: card.notebooks[name] for name in card.live}
    texts = card.files() | {"cover.txt": _cover(folder, with_data)}
    for name, text in texts.items():
        write_atomically(folder / name, text)

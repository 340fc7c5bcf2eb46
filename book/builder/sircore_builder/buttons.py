"""The row under a page's title that says where its code can be run."""

from html import escape
from pathlib import Path, PurePosixPath
from typing import Any
from urllib.parse import quote

from sphinx.application import Sphinx

from . import repository
from .browser import ways
from .browser.app import FOLDER

_HELP = "book/pages/running"


def _ways(root: Path) -> dict[str, ways.Way]:
    return ways.stored(root / "book" / "generated")


def any_runs_in_the_browser(root: Path) -> bool:
    return not all(way.obstacle for way in _ways(root).values())


def settings(root: Path) -> str:
    """All that the rows are made from."""
    return repr([repository.configured(root), _ways(root)])


def _button(address: str, text: str, kind: str = "") -> str:
    return f'<a class="run-button {kind}" href="{escape(address)}" target="_blank">{text}</a>'


def add(app: Sphinx, page: str, _template: str, context: Any, _tree: Any) -> None:
    root, path, path_to = Path(app.srcdir), PurePosixPath(page), context["pathto"]
    way = _ways(root).get(path.name) if path.parent.name == "generated" else None
    chapter, parts = path.name if way else None, []
    if way and not way.obstacle:
        lab = path_to(f"{FOLDER}/lab/index.html", resource=True)
        parts.append(_button(f"{lab}?path={quote(path.name)}.ipynb", "Run in your browser", "lite"))
        app.add_js_file("run.js", loading_method="defer")
    if (hosted := repository.configured(root)) and page in app.env.found_docs:
        parts.append(_button(hosted.binder(chapter), "Binder"))
        if colab := hosted.colab(chapter):
            parts.append(_button(colab, "Colab"))
    if way:
        said, link = way.duration, "How it works"
        if way.obstacle:
            said, link = (
                f"This chapter does not run in the browser. {way.obstacle}",
                "How to run it",
            )
        note = f'{escape(said)} <a href="{path_to(_HELP)}">{link}</a>'
        parts.append(f'<span class="run-note">{note.strip()}</span>')
    if parts:
        row = f'<div class="run-row">{"".join(parts)}</div>'
        context["body"] = context["body"].replace("</h1>", f"</h1>{row}", 1)

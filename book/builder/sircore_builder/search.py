"""The index that ``searchtools.js`` searches: every page as passages of plain text.

It replaces Sphinx's, which knows neither where nor how often a page has a word, and cuts its
excerpts from the page's source.
"""

import json
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.search import IndexBuilder
from sphinx_exercise.nodes import is_exercise_node

from sirfit._atomic import write_atomically
from . import folds, indexing, tex

_FOLDERS_OF_LESSONS = ("model", "solution", "beyond", "data")
_UNSEEN = (nodes.raw, nodes.comment, nodes.system_message, addnodes.index)
_ASIDE = (nodes.literal_block, nodes.doctest_block, nodes.table, nodes.title)
_FURNITURE = {"figure-files", "toctree-wrapper", "viewcode-link"}


@dataclass
class _Passage:
    """A section, an exercise, or an entry of the glossary or the library.

    Code, tables, hints and solutions are ``aside``: they are searched, but make no excerpt.
    """

    anchor: str
    title: str
    text: str = ""
    aside: str = ""


def _pieces(node: nodes.Node) -> Iterator[str]:
    if isinstance(node, nodes.Text):
        yield node.astext()
    elif isinstance(node, nodes.math):
        yield tex.plain(node.astext())
    elif isinstance(node, nodes.math_block):
        yield " … "
    elif isinstance(node, nodes.Element) and not _is_left_out(node):
        for child in node.children:
            yield from _pieces(child)
        yield "" if isinstance(node, nodes.Inline) else " "


def _is_left_out(node: nodes.Element) -> bool:
    return isinstance(node, _UNSEEN) or not _FURNITURE.isdisjoint(node["classes"])


def _words(node: nodes.Node) -> str:
    return " ".join("".join(_pieces(node)).split())


def _opened_by(node: nodes.Element) -> _Passage | None:
    if isinstance(node, addnodes.desc) and node[0]["ids"]:
        return _Passage(node[0]["ids"][0], node[0]["ids"][0])
    if isinstance(node, nodes.definition_list_item) and node[0]["ids"]:
        return _Passage(node[0]["ids"][0], _words(node[0]))
    if is_exercise_node(node):
        return _Passage(node["ids"][0], f"Exercise {_words(node[0])}")
    # The body of an exercise is a section too, but has no title.
    is_section = isinstance(node, nodes.section) and node.children
    if is_section and isinstance(node[0], nodes.title):
        return _Passage(node["ids"][0], _words(node[0]))
    return None


def _gather(parent: nodes.Element, passages: list[_Passage], current: _Passage) -> None:
    for node in parent.children:
        if not isinstance(node, nodes.Element) or _is_left_out(node):
            continue
        if opened := _opened_by(node):
            passages.append(opened)
            opened.aside = _words(node[0]) if isinstance(node, addnodes.desc) else ""
            body = nodes.Element()
            body.children = node.children[1:]
            _gather(body, passages, opened)
        elif {"hint", "solution"} & set(node["classes"]):
            # They follow their exercise, and are not within it.
            passages[-1].aside += f" {_words(node)}"
        elif isinstance(node, _ASIDE) or (isinstance(node, folds.summary) and node["classes"]):
            current.aside += f" {_words(node)}"
        elif isinstance(node, nodes.TextElement):
            current.text += f" {_words(node)}"
        else:
            _gather(node, passages, current)


def _kept(app: Sphinx, page: str) -> Path:
    """Sphinx writes only the pages that have changed, so each page's part is kept."""
    return Path(app.doctreedir, "search", f"{page}.json")


def _note(app: Sphinx, page: str, _template: str, _context: Any, tree: nodes.document) -> None:
    if page not in app.env.found_docs:
        return
    passages: list[_Passage] = []
    _gather(tree, passages, _Passage("", ""))
    sources = Path(app.srcdir).glob(f"notebooks/*/{page.removeprefix('book/generated/')}.py")
    entry = {
        "address": app.builder.get_target_uri(page),
        "lesson": any(source.parent.name in _FOLDERS_OF_LESSONS for source in sources),
        "passages": list(map(asdict, passages)),
    }
    write_atomically(_kept(app, page), json.dumps(entry, ensure_ascii=False))


def write_index(app: Sphinx) -> None:
    """In the book's order. The subject index only repeats the titles of other pages."""
    pages = (page for page in app.env.collect_relations() if page != indexing.PAGE)
    entries = ",\n".join(_kept(app, page).read_text("utf-8") for page in pages)
    write_atomically(Path(app.outdir, "searchindex.js"), f"const PAGES = [\n{entries}\n];\n")


def _take_over(app: Sphinx) -> None:
    """Of Sphinx's own search, the page and the stemmer remain."""
    app.builder.search = False  # type: ignore[attr-defined]
    app.config.html_additional_pages["search"] = "search.html"
    app.config.html_context.update(IndexBuilder(app.env, "en", {}, "").context_for_searchtool())


def register(app: Sphinx) -> None:
    app.connect("builder-inited", _take_over)
    app.connect("html-page-context", _note)

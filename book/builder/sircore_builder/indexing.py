"""The index: every marked use of a glossary's term, and every name marked with ``{index}``."""

from collections.abc import Iterator
from itertools import groupby

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.util.nodes import make_refnode

PAGE = "book/pages/subject-index"


def mark_terms(app: Sphinx, tree: nodes.document) -> None:
    """Put an entry before each link from a chapter to the glossary."""
    if not app.env.docname.startswith("book/generated/"):
        return
    for link in list(tree.findall(addnodes.pending_xref)):
        if link["reftype"] == "term":
            anchor = f"index-{app.env.new_serialno('index')}"
            entry = addnodes.index(entries=[("single", link["reftarget"], anchor, "", None)])
            place = link.parent.index(link)
            link.parent[place:place] = [entry, nodes.target("", "", ids=[anchor])]


def note_entries(app: Sphinx, tree: nodes.document) -> None:
    """Keep each entry, with its anchor and its section's title, so that no page is read again."""
    if not app.env.docname.startswith("book/generated/"):
        return
    entries = app.env.metadata[app.env.docname]["entries"] = []
    for marker in tree.findall(addnodes.index):
        section = marker.parent
        # The body of an exercise is a section too, but has no title.
        while not (isinstance(section, nodes.section) and isinstance(section[0], nodes.title)):
            section = section.parent
        for _, name, anchor, *_ in marker["entries"]:
            entries.append((" ".join(name.split()), anchor, section[0].astext()))


def always_rewrite(_app: Sphinx, env: BuildEnvironment) -> list[str]:
    """The page changes with the chapters, though its source does not."""
    return [PAGE] if PAGE in env.found_docs else []


def _places(env: BuildEnvironment) -> Iterator[tuple[str, int, str, str, str]]:
    """Each entry, with its chapter's number, its page and anchor, and its section's title."""
    for page in (page for page in env.found_docs if page.startswith("book/generated/")):
        [number] = env.toc_secnumbers.get(page, {}).get("", [0])
        for name, anchor, title in env.metadata[page]["entries"]:
            yield name, number, page, anchor, title


def fill(app: Sphinx, tree: nodes.document, page: str) -> None:
    """On the site, an entry names sections. LaTeX makes its own index, of page numbers."""
    if page != PAGE or app.builder.format != "html":
        return
    listed = nodes.bullet_list(classes=["subject-index"])
    places = sorted(_places(app.env), key=lambda place: (place[0].casefold(), place[1]))
    for _, group in groupby(places, lambda place: place[0].casefold()):
        uses = list(group)
        line = nodes.paragraph("", "", nodes.strong(text=uses[-1][0]))
        seen = set[tuple[int, str]]()
        for _, number, chapter, anchor, title in uses:
            if (number, title) not in seen:
                line += nodes.Text("; " if seen else ": ")
                label = nodes.Text(f"{number}\N{NO-BREAK SPACE}{title}")
                line += make_refnode(app.builder, PAGE, chapter, anchor, label)
                seen.add((number, title))
        listed += nodes.list_item("", line)
    next(tree.findall(nodes.section)).append(listed)

"""Folded boxes. Each is a ``<details>``, which needs no script and may hold formulas.

``{fold}`` is a line of text that unfolds to more. An admonition folds if its class is ``dropdown``.
"""

from typing import ClassVar

from docutils import nodes
from docutils.parsers.rst import directives
from sphinx.application import Sphinx
from sphinx.locale import admonitionlabels
from sphinx.util.docutils import SphinxDirective
from sphinx.writers.html5 import HTML5Translator


class details(nodes.General, nodes.Element):
    pass


class summary(nodes.General, nodes.TextElement):
    pass


class Fold(SphinxDirective):
    required_arguments, final_argument_whitespace, has_content = 1, True, True
    option_spec: ClassVar = {"anchor": directives.unchanged, "class": directives.class_option}

    def run(self) -> list[nodes.Node]:
        line, _ = self.state.inline_text(self.arguments[0], self.lineno)
        ids, classes = self.options.get("anchor", "").split(), self.options.get("class", [])
        fold = details("", summary("", "", *line), ids=ids, classes=["fold", *classes])
        self.state.nested_parse(self.content, self.content_offset, fold)
        return [fold]


def _bar(box: nodes.Element) -> summary:
    """Take the title out of the box. A link in it would catch the tap that is to open the box."""
    titled = isinstance(box[0], nodes.title)
    title = box.pop(0) if titled else nodes.title(text=str(admonitionlabels[box.tagname]))
    for link in list(title.findall(nodes.reference)):
        link.parent.replace(link, link.children)
    return summary("", "", *title.children, classes=["admonition-title"])


def _fold_dropdowns(app: Sphinx, tree: nodes.document, _page: str) -> None:
    if app.builder.format != "html":
        return
    for box in list(tree.findall(nodes.Element)):
        if isinstance(box, nodes.Admonition) and "dropdown" in box["classes"]:
            kind = [box.tagname] if box.tagname in admonitionlabels else []
            bar, classes = _bar(box), ["admonition", *kind, *box["classes"]]
            fold = details("", bar, *box.children, ids=box["ids"], classes=classes)
            box.parent.replace(box, fold)


def _open(writer: HTML5Translator, node: nodes.Element) -> None:
    writer.body.append(writer.starttag(node, node.tagname))


def _close(writer: HTML5Translator, node: nodes.Element) -> None:
    writer.body.append(f"</{node.tagname}>")


def register(app: Sphinx) -> None:
    app.add_directive("fold", Fold)
    app.connect("doctree-resolved", _fold_dropdowns)
    for node in details, summary:
        app.add_node(node, html=(_open, _close))

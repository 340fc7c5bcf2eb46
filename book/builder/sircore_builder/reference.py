"""Let a link to any name on the library's front page lead to that name's entry in its lists."""

from docutils import nodes
from sphinx.application import Sphinx

_FRONT_PAGE = "book/pages/library"


def add_anchors(app: Sphinx, tree: nodes.document, page: str) -> None:
    if page != _FRONT_PAGE:
        return
    anchors = [anchor for _, _, _, _, anchor, _ in app.env.get_domain("py").get_objects()]
    for link in tree.findall(nodes.reference):
        name = link.get("refuri", "").partition("#")[2]
        if name in anchors:
            # A class's entry stands for its members too.
            members = (anchor for anchor in anchors if anchor.startswith(f"{name}."))
            link["ids"] += [name, *members]

"""Keep links into the library's reference alive, under the released names too."""

import json
import posixpath
from collections.abc import Iterator
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx

from sircore._released import IN_SIRFIT, MODULES
from sirfit._atomic import write_atomically

_FRONT_PAGE = "book/pages/library"
# The pages of source that version 1.0 had, and where their code is now.
_MOVED_SOURCES = {
    "_style": "sirfit/_style",
    "plan": "sircore/model",
    "book/explorer": "sirbook/explorers",
    "files/counts": "sirfit/counts",
    **dict.fromkeys(["fitting/changes", "fitting/result"], "sirfit/fitting/kinds"),
    **dict.fromkeys(["fitting/defaults", "fitting/search"], "sirfit/fitting/api"),
    **{f"data/{name}": f"sirbook/data/{name}" for name in ("author", "loaders", "sources")},
    **{
        f"book/{name}": f"sirbook/{name}"
        for name in (
            *("agreement", "answers", "diagram", "parameters"),
            *("problems", "scorecard", "show", "studies"),
        )
    },
}
_REDIRECT = """<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><title>Moved</title>
<script>location.replace({script} + location.hash)</script>
<meta http-equiv="refresh" content="0; url={address}">
</head><body><p>This code has <a href="{address}">moved</a>.</p></body></html>
"""


def _old_anchors(anchor: str) -> Iterator[str]:
    prefix, name = ("module-", anchor[7:]) if anchor.startswith("module-") else ("", anchor)
    renamed = {new: old for old, new in MODULES.items() if new != "sirfit"}
    renamed |= {f"sirfit.{n}": f"{old}.{n}" for old, names in IN_SIRFIT.items() for n in names}
    # What all results share was documented under Fit, and its intervals under Changes too.
    pairs = [*renamed.items(), ("sirfit.Result.interval", "sircore.Changes.interval")]
    if name.startswith("sirfit.Result."):
        yield name.replace("sirfit.Result", "sircore.Fit")
    matching = [(new, old) for new, old in pairs if f"{name}.".startswith(f"{new}.")]
    if matching:
        new, old = max(matching, key=lambda pair: len(pair[0]))
        yield prefix + old + name.removeprefix(new)


def add_anchors(app: Sphinx, tree: nodes.document, page: str) -> None:
    """On the front page, a name's entry in the lists stands for the name and its members."""
    if not page.startswith(_FRONT_PAGE):
        return
    anchors = [anchor for _, _, _, _, anchor, _ in app.env.get_domain("py").get_objects()]
    for link in tree.findall(nodes.reference) if page == _FRONT_PAGE else ():
        name = link.get("refuri", "").partition("#")[2]
        if name in anchors:
            link["ids"] += [name, *(anchor for anchor in anchors if anchor.startswith(f"{name}."))]
    for node in tree.findall(nodes.Element):
        node["ids"] += [old for new in node["ids"] if new in anchors for old in _old_anchors(new)]


def write_redirects(site: Path) -> None:
    for old, new in _MOVED_SOURCES.items():
        address = posixpath.relpath(f"{new}.html", posixpath.dirname(f"sircore/{old}"))
        if (site / f"_modules/{new}.html").is_file():
            page = _REDIRECT.format(address=address, script=json.dumps(address))
            write_atomically(site / f"_modules/sircore/{old}.html", page)

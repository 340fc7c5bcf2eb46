"""The Sphinx extension that lets a plain ``jupyter-book build .`` do the whole build."""

import gc
import os
import shutil
import signal
import sys
import threading
from importlib.resources import files
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

from sirfit._progress import say, shown
from . import (
    anchors,
    buttons,
    course,
    folds,
    indexing,
    printing,
    punctuation,
    reference,
    search,
)
from .browser import app as browser_app
from .messages import BuildError

PAGES_ARE_WRITTEN = "SIRCORE_PAGES_ARE_WRITTEN"
"""Set in the environment by ``sircore book``, which has executed the notebooks already."""


def _exit_on_interrupt(*_: object) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    sys.exit(130)


def _write_pages(app: Sphinx, _config: Any) -> None:
    if os.environ.get(PAGES_ARE_WRITTEN):
        return
    # These take seconds to import.
    from . import chapters, pages

    # Jupyter Book answers any exception with a traceback, but lets an exit through.
    if threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGINT, _exit_on_interrupt)
    found = chapters.find(Path(app.srcdir))
    try:
        with shown():
            chapters.update(found)
            pages.write(Path(app.srcdir), found)
    except BuildError as error:
        sys.exit(f"sircore: {error}")
    if summary := chapters.missing_summary(found):
        app.connect("build-finished", lambda *_: say(summary), priority=900)


def _note_buttons(app: Sphinx, config: Any) -> None:
    """Sphinx then writes every page again when their buttons, or the notes beside them, change."""
    config.sircore_buttons = buttons.settings(Path(app.srcdir))


def _marker(app: Sphinx) -> Path:
    return Path(app.doctreedir, "unfinished")


def _begin(app: Sphinx, _config: Any) -> None:
    """Sphinx warns only about the pages it reads, so after a bad build it must start afresh."""
    if _marker(app).exists():
        shutil.rmtree(app.doctreedir)
    _marker(app).parent.mkdir(parents=True, exist_ok=True)
    _marker(app).touch()


def _adopt_nodes(_app: Sphinx, tree: nodes.document) -> None:
    """Nodes from ``eval-rst`` belong to a scratch document, which holds all that Sphinx knows.

    Sphinx would store that with the page, and load it whenever it looks at the page.
    """
    for node in tree.findall():
        node.document = tree


def _add_scripts(app: Sphinx, _page: str, _template: str, context: Any, _tree: Any) -> None:
    if "data-explorer" in context.get("body", ""):
        app.add_js_file("plotly.min.js", loading_method="defer")
        app.add_js_file("explorer.js", loading_method="defer")


def _drop_thebe(_app: Sphinx, _page: str, _template: str, context: Any, _tree: Any) -> None:
    """Jupyter Book adds Thebe, which we do not use, and declares its constants twice: an error."""
    scripts = context["script_files"]
    scripts[:] = [s for s in scripts if "thebe" not in f"{s.filename} {s.attributes}"]


def _add_browser_app(root: Path, site: Path) -> None:
    try:
        if buttons.any_runs_in_the_browser(root):
            browser_app.write(site, root / "book" / "generated")
    except BuildError as error:
        sys.exit(f"sircore: {error}")


def _finish(app: Sphinx, error: Exception | None) -> None:
    if error or app._warncount:
        app.statuscode = 1
        return
    if app.builder.format == "html":
        generated, site = Path(app.srcdir, "book", "generated"), Path(app.outdir)
        shutil.copyfile(generated / "scorecard.csv", site / "scorecard.csv")
        downloads = site / "_sources" / "book" / "generated"
        shutil.copytree(generated / "downloads", downloads, dirs_exist_ok=True)
        plotly = files("plotly") / "package_data" / "plotly.min.js"
        (site / "_static" / "plotly.min.js").write_bytes(plotly.read_bytes())
        reference.write_redirects(site)
        search.write_index(app)
        _add_browser_app(Path(app.srcdir), site)
    _marker(app).unlink(missing_ok=True)


def _adapt_for_print(app: Sphinx, tree: nodes.document, _name: str) -> None:
    if app.builder.format == "latex":
        printing.adapt(tree, Path(app.srcdir, "_toc.yml"))


def setup(app: Sphinx) -> dict[str, int]:
    # Sphinx makes millions of lasting objects, which the collector would search again and again.
    gc.set_threshold(200_000)
    app.connect("config-inited", _write_pages, priority=100)
    app.connect("config-inited", _begin)
    app.add_directive("anchor", anchors.Anchor)
    course.register(app)
    folds.register(app)
    search.register(app)
    app.add_config_value("sircore_buttons", "", "html")
    app.connect("config-inited", _note_buttons)
    app.connect("doctree-resolved", _adapt_for_print, priority=900)
    app.connect("doctree-resolved", reference.add_anchors)
    app.connect("doctree-resolved", punctuation.bind)
    app.connect("doctree-read", indexing.mark_terms, priority=400)
    app.connect("doctree-read", indexing.note_entries, priority=800)
    app.connect("doctree-read", anchors.mark, priority=850)
    app.connect("doctree-read", _adopt_nodes, priority=900)
    app.connect("env-updated", indexing.always_rewrite)
    app.connect("doctree-resolved", indexing.fill)
    app.connect("html-page-context", _add_scripts)
    app.connect("html-page-context", _drop_thebe)
    app.connect("html-page-context", buttons.add)
    app.connect("build-finished", _finish, priority=800)
    # Raise the version when more is noted of a page, so that an older build's pages are read again.
    return {"env_version": 3, "parallel_read_safe": True, "parallel_write_safe": True}

"""The hand-outs as the browser gets them."""

import json
import re
from collections.abc import Collection
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from sirfit._atomic import write_atomically
from ..repository import INSTALL_TAG

_KERNEL = {"name": "python", "display_name": "Python (Pyodide)", "language": "python"}
_LINK = re.compile(r"\[([^\]]+)\]\(([\w-]+)\.ipynb[^)]*\)")


def _unlinked(text: str | list[str], present: Collection[str]) -> str:
    """A chapter that is not in the browser keeps its name, and loses its link."""
    return _LINK.sub(lambda link: link[0] if link[2] in present else link[1], "".join(text))


def _adapted(notebook: dict[str, Any], present: Collection[str]) -> dict[str, Any]:
    cells = [c for c in notebook["cells"] if INSTALL_TAG not in c["metadata"].get("tags", [])]
    for cell in cells:
        cell["source"] = _unlinked(cell["source"], present)
        if cell["cell_type"] == "code":
            cell["execution_count"] = None
        for shown in (output.get("data", {}) for output in cell.get("outputs", [])):
            if "text/markdown" in shown:
                shown["text/markdown"] = _unlinked(shown["text/markdown"], present)
    return notebook | {"cells": cells, "metadata": notebook["metadata"] | {"kernelspec": _KERNEL}}


def _entry(path: Path, name: str, kind: str) -> dict[str, Any]:
    """A file as Jupyter's contents service describes it."""
    changed = datetime.fromtimestamp(path.stat().st_mtime, UTC).isoformat()
    return {
        "name": name, "path": name, "type": kind, "size": path.stat().st_size, "writable": True,
        "created": changed, "last_modified": changed,
        "content": None, "format": None, "mimetype": None,
    }  # fmt: skip


def write(app: Path, generated: Path) -> None:
    """Put the notebooks into the app, with the list that its file browser reads.

    JupyterLite can make that list, but only with a whole Jupyter server installed.
    """
    ways = json.loads((generated / "ways-to-run.json").read_bytes())
    hand_outs = {n: generated / "downloads" / f"{n}.ipynb" for n in ways if ways[n] == "browser"}
    folder = app / "files"
    paths = [folder / f"{name}.ipynb" for name in hand_outs]
    for source, path in zip(hand_outs.values(), paths, strict=True):
        write_atomically(path, json.dumps(_adapted(json.loads(source.read_bytes()), hand_outs)))
    for stale in set(folder.iterdir()) - set(paths):
        stale.unlink()
    listing = {"content": [_entry(path, path.name, "notebook") for path in paths], "format": "json"}
    listed = json.dumps(_entry(folder, "", "directory") | listing)
    write_atomically(app / "api" / "contents" / "all.json", listed)

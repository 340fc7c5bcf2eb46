"""Put the chapters' notebooks into the app, with the data that they read."""

import json
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from sirbook.data.sources import SITE_FOLDER
from sirfit._atomic import write_atomically
from . import tables, ways


def _entry(path: Path, name: str, kind: str) -> dict[str, Any]:
    """A file as Jupyter's contents service describes it."""
    changed = datetime.fromtimestamp(path.stat().st_mtime, UTC).isoformat()
    return {
        "name": name, "path": name, "type": kind, "size": path.stat().st_size, "writable": True,
        "created": changed, "last_modified": changed,
        "content": None, "format": None, "mimetype": None,
    }  # fmt: skip


def write(app: Path, generated: Path) -> None:
    """JupyterLite can list the notebooks itself, but only with a whole Jupyter server installed."""
    present = {name: way for name, way in ways.stored(generated).items() if not way.obstacle}
    tables.write(app / SITE_FOLDER, sorted({file for w in present.values() for file in w.files}))
    folder = app / "files"
    paths = [folder / f"{name}.ipynb" for name in present]
    for path in paths:
        write_atomically(path, (generated / "browser" / path.name).read_bytes())
    for stale in set(folder.iterdir()) - set(paths):
        stale.unlink()
    listing = {"content": [_entry(path, path.name, "notebook") for path in paths], "format": "json"}
    listed = json.dumps(_entry(folder, "", "directory") | listing)
    write_atomically(app / "api" / "contents" / "all.json", listed)

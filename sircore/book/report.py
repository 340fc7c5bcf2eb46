"""Run the chapter "Your own data" on a user's file, and keep its results as one page."""

import json
from collections.abc import Mapping
from html import escape
from importlib.metadata import version
from pathlib import Path
from platform import python_version
from typing import Any

from nbformat import NotebookNode

from .._source_tree import SOURCE_TREE
from .execute import execute, write_atomically
from .pages import meaning

_NOTEBOOK = SOURCE_TREE / "notebooks" / "beyond" / "your-own-data.py"
_PAGE = """<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
body {{ font: 16px/1.5 system-ui, sans-serif; max-width: 48rem; margin: 2rem auto; padding: 0 1rem;
       overflow-wrap: anywhere }}
img {{ width: 100% }}
figure {{ margin: 2rem 0 }} figcaption, footer {{ color: #555; font-size: 90% }}
table {{ border-collapse: collapse }}
td, th {{ padding: .3rem 1.5rem .3rem 0; text-align: left; border-bottom: 1px solid #ddd }}
ul {{ background: #fff4e0; border-left: 4px solid #e69f00; padding: .7rem 1rem .7rem 2rem }}
</style></head><body>
<h1>{title}</h1>
{body}
<footer><p>{versions}</p></footer>
</body></html>
"""


def _html(output: NotebookNode) -> str:
    about, content = meaning(output), output.get("data", {})
    if about.get("kind") == "figure":
        image = (
            f'<img src="data:image/png;base64,{content["image/png"]}" alt="{escape(about["alt"])}">'
        )
        return f"<figure>{image}<figcaption>{escape(about['caption'])}</figcaption></figure>"
    if output.get("name") == "stdout":
        return "".join(f"<p>{escape(line)}</p>" for line in output.text.splitlines())
    # The only HTML is that of a fit, which escapes its own text.
    return content.get("text/html", "")


def write_report(
    path: Path, file: Path, reading: Mapping[str, Any], fitting: Mapping[str, Any]
) -> None:
    # As JSON in ASCII, no name can be taken for code or markup on its way into the notebook.
    request = json.dumps({"file": str(file.resolve()), "reading": reading, "fitting": fitting})
    notebook = execute(_NOTEBOOK, {"request": request}, only="report")
    cells = (cell for cell in notebook.cells if "report" in cell.metadata.tags)
    body = "\n".join(_html(output) for cell in cells for output in cell.outputs)
    packages = (f"{name} {version(name)}" for name in ("sircore", "numpy", "scipy", "pandas"))
    versions = f"Made with {', '.join(packages)} and Python {python_version()}."
    name = file.name.encode(errors="replace").decode()
    write_atomically(
        path, _PAGE.format(title=escape(f"SIR fit to {name}"), body=body, versions=versions)
    )

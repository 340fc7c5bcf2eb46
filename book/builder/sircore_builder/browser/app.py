"""Put JupyterLite into the site, set up so that every kernel starts with ``sircore`` loaded."""

import json
import shutil
import subprocess
import sys
import tempfile
from importlib.metadata import version
from pathlib import Path

from jupyter_core.paths import ENV_JUPYTER_PATH, jupyter_path

from sirfit._atomic import write_atomically
from ..messages import BuildError
from . import lessons, pyodide, wheels

FOLDER = "lite"

_KERNEL = "@jupyterlite/pyodide-kernel-extension"
_EXTENSIONS = (_KERNEL, "@jupyter-widgets/jupyterlab-manager")
_MADE_BY = ("jupyterlite-core", "jupyterlite-pyodide-kernel", "jupyterlab-widgets")
# Pyodide looks for a wheel from the kernel's script, which is in the extension's folder "static".
_WHEELS_FROM_THE_KERNEL = "../../../../wheels"
_SETTINGS = {
    "appName": "The SIR epidemic, exactly",
    # For our scripts, and for the tests.
    "exposeAppInBrowser": True,
    "settingsOverrides": {
        # In seconds. The default of two minutes would lose an answer to a reload.
        "@jupyterlab/docmanager-extension:plugin": {"autosaveInterval": 2},
    },
}


def _extension(name: str) -> str:
    for folder in (*ENV_JUPYTER_PATH, *jupyter_path()):
        if (path := Path(folder, "labextensions", name)).is_dir():
            return str(path)
    raise BuildError(f'the JupyterLab extension {name} is missing: pip install ".[book]"')


def _build(app: Path) -> None:
    """Unpack JupyterLite with our two extensions, and none of the user's."""
    options = {
        "output_dir": str(app),
        "apps": ["lab"],
        "federated_extensions": list(map(_extension, _EXTENSIONS)),
        "ignore_sys_prefix": True,
        "no_sourcemaps": True,
        "no_unused_shared_packages": True,
    }
    with tempfile.TemporaryDirectory() as folder:
        config = Path(folder, "jupyter_lite_config.json")
        config.write_text(json.dumps({"LiteBuildConfig": options}), encoding="utf-8")
        command = [sys.executable, "-m", "jupyterlite_core", "build"]
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    if done.returncode:
        raise BuildError(f"JupyterLite failed:\n{done.stderr[-2000:]}")


def _configure(app: Path, pyodide_url: str, wheel_names: list[str]) -> None:
    path = app / "jupyter-lite.json"
    config = json.loads(path.read_bytes())
    settings = config["jupyter-config-data"]
    settings.update(_SETTINGS)
    packages = [*pyodide.PACKAGES, *(f"{_WHEELS_FROM_THE_KERNEL}/{name}" for name in wheel_names)]
    settings.setdefault("litePluginSettings", {}).setdefault(f"{_KERNEL}:kernel", {}).update(
        pyodideUrl=pyodide_url, disablePyPIFallback=True, loadPyodideOptions={"packages": packages}
    )
    write_atomically(path, json.dumps(config, indent=2))


def _add_script(app: Path, name: str) -> None:
    script, page = Path(__file__).with_name(name), app / "lab" / "index.html"
    write_atomically(page.with_name(script.name), script.read_bytes())
    tag, html = f'<script defer src="{script.name}"></script>', page.read_text(encoding="utf-8")
    if tag not in html:
        write_atomically(page, html.replace("</head>", f"{tag}</head>", 1))


def write(site: Path, generated: Path) -> None:
    """Add the app to the site, with the built chapters. JupyterLite is unpacked only once."""
    app = site / FOLDER
    stamp, versions = app / "versions.txt", "".join(f"{p} {version(p)}\n" for p in _MADE_BY)
    if not stamp.is_file() or stamp.read_text(encoding="utf-8") != versions:
        if app.exists():
            shutil.rmtree(app)
        _build(app)
        write_atomically(stamp, versions)
    _add_script(app, "keep-address.js")
    _add_script(app, "save-in-turn.js")
    lessons.write(app, generated)
    _configure(app, pyodide.place(app), wheels.write(app / "wheels"))

"""Put JupyterLite into the site, set up so that every kernel starts with ``sircore`` loaded."""

import json
import shutil
import subprocess
import sys
import tempfile
from importlib.metadata import version
from pathlib import Path

import yaml
from jupyter_core.paths import ENV_JUPYTER_PATH, jupyter_path

from sirbook._browser import APP_FROM_THE_KERNEL
from sirfit._atomic import write_atomically
from ..messages import BuildError
from ..results import digest
from . import lessons, pyodide, wheels

FOLDER = "lite"

_KERNEL = "@jupyterlite/pyodide-kernel-extension"
_EXTENSIONS = (_KERNEL, "@jupyter-widgets/jupyterlab-manager")
_MADE_BY = ("jupyterlite-core", "jupyterlite-pyodide-kernel", "jupyterlab-widgets")
_OUR_EXTENSION = Path(__file__).with_name("extension")
_SETTINGS = Path(__file__).with_name("settings.yml")


def _extension(name: str) -> str:
    for folder in (*ENV_JUPYTER_PATH, *jupyter_path()):
        if (path := Path(folder, "labextensions", name)).is_dir():
            return str(path)
    raise BuildError(f'the JupyterLab extension {name} is missing: pip install ".[book]"')


def _build(app: Path) -> None:
    """Unpack JupyterLite with the extensions that the book needs, and none of the user's."""
    options = {
        "output_dir": str(app),
        "apps": ["lab"],
        "federated_extensions": [*map(_extension, _EXTENSIONS), str(_OUR_EXTENSION)],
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
    settings.update(yaml.safe_load(_SETTINGS.read_bytes()))
    # An upload of any other format is decoded as UTF-8, whatever its encoding.
    for name, kind in settings["fileTypes"].items():
        kind["fileFormat"] = "json" if name == "ipynb" else "base64"
    packages = [*pyodide.PACKAGES, *(f"{APP_FROM_THE_KERNEL}wheels/{name}" for name in wheel_names)]
    settings.setdefault("litePluginSettings", {}).setdefault(f"{_KERNEL}:kernel", {}).update(
        pyodideUrl=pyodide_url, disablePyPIFallback=True, loadPyodideOptions={"packages": packages}
    )
    write_atomically(path, json.dumps(config, indent=2))


def _versions() -> str:
    """All that the unpacked app is made from."""
    ours = sorted(path for path in _OUR_EXTENSION.rglob("*") if path.is_file())
    code = digest(*map(Path.read_bytes, ours))
    return "".join(f"{name} {version(name)}\n" for name in _MADE_BY) + f"extension {code}\n"


def write(site: Path, generated: Path) -> None:
    """Add the app to the site, with the built chapters. JupyterLite is unpacked only once."""
    app = site / FOLDER
    stamp, versions = app / "versions.txt", _versions()
    if not stamp.is_file() or stamp.read_text(encoding="utf-8") != versions:
        if app.exists():
            shutil.rmtree(app)
        _build(app)
        write_atomically(stamp, versions)
    lessons.write(app, generated)
    _configure(app, pyodide.place(app), wheels.write(app / "wheels"))

"""What differs in Pyodide, the Python that runs in a browser."""

import hashlib
import importlib
import io
import logging
import sys
from pathlib import Path
from urllib.parse import urljoin
from zipfile import ZipFile

IN_BROWSER = sys.platform == "emscripten"
APP_FROM_THE_KERNEL = "../../../../"
"""JupyterLite's folder, from the kernel's script in extensions/@jupyterlite/NAME/static."""

if IN_BROWSER:
    # Every start is a first one there, so each lesson would open with this notice in a red box.
    logging.getLogger("matplotlib.font_manager").addFilter(
        lambda record: "building the font cache" not in record.getMessage()
    )


def get(address: str) -> bytes:
    """A file, by its path in JupyterLite's folder or its whole address."""
    import js
    from pyodide.ffi import JsException

    request = js.XMLHttpRequest.new()
    # An import cannot await anything, so the request blocks, as a worker's may.
    request.open("GET", urljoin(urljoin(js.location.href, APP_FROM_THE_KERNEL), address), False)
    request.responseType = "arraybuffer"
    try:
        request.send()
    except JsException:
        raise OSError("the server did not answer") from None
    if request.status != 200:
        raise OSError(f"the server answered {request.status}")
    return request.response.to_bytes()


def replace_stub(name: str, address: str, checksum: str) -> None:
    """Install the wheel of a package whose stub is being imported, and import that instead."""
    try:
        if hashlib.sha256(wheel := get(address)).hexdigest() != checksum:
            raise OSError("its file has the wrong checksum")
    except OSError as error:
        # Not an ImportError, which some packages would remember as "not installed".
        raise OSError(
            f"{name} could not be loaded: {error}. Check your connection, and run the cell again."
        ) from None
    stub = Path(sys.modules.pop(name).__file__ or "")
    ZipFile(io.BytesIO(wheel)).extractall(stub.parent)
    stub.unlink()
    importlib.invalidate_caches()
    importlib.import_module(name)

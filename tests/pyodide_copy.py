"""Download the part of Pyodide that the lessons need, so that the tests can refuse all else."""

import json

from sirbook.data.download import download
from sirbook.data.sources import cache_folder, is_intact
from sircore_builder.browser import pyodide
from sirfit._atomic import write_atomically

# Those of Pyodide's npm package. The lock file holds the checksums of everything else.
CORE = {
    "pyodide.js": "b4cb23a53aba19c221659b9fb40a2f18281d685691dc06647fb0afd0681baf98",
    "pyodide.asm.js": "6b4c90de5b7172873f04f21884d0e9d2274e305fe32116558fe3e4fbe3618d51",
    "pyodide.asm.wasm": "a50dd1843f805a0b7c45b61037ee0d7b26dfe85efe0e18ef95a34ad24e401f5f",
    "python_stdlib.zip": "16611534726e5d8ac2bd8f926410b2dcb8d6f49aa24913463533b457a2115c16",
    "pyodide-lock.json": "9c45b916001a750f4102fc287494f3eab215909c7535c626a20db80fd6333e2c",
}
_NPM_PACKAGE = f"https://cdn.jsdelivr.net/npm/pyodide@{pyodide.VERSION}/"


def _complete(folder, checksums, *addresses):
    wanted = {
        name: (checksum, [address + name for address in addresses])
        for name, checksum in checksums.items()
        if not is_intact(folder / name, checksum)
    }
    for name, content in download(wanted):
        if isinstance(content, bytes):
            write_atomically(folder / name, content)
    return all(is_intact(folder / name, checksums[name]) for name in wanted)


def fetch(core=CORE, address=pyodide.CDN, second_address=_NPM_PACKAGE):
    """The folder of a verified copy in the cache, or None if one cannot be had."""
    folder = cache_folder().absolute() / f"pyodide-{pyodide.VERSION}"
    if not _complete(folder, core, address, second_address):
        return None
    packages = json.loads((folder / "pyodide-lock.json").read_bytes())["packages"]
    return folder if _complete(folder, pyodide.checksums_of(packages), address) else None

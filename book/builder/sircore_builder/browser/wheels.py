"""Pack what Pyodide lacks as wheels, from the packages that built the book.

So the build needs no network, and a browser runs the versions that made the pages.
Python starts with a stub of each large package, which fetches the real one when it is imported.
"""

import hashlib
import io
from importlib.metadata import Distribution, distribution
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from sirbook._source_tree import SOURCE_TREE
from sirfit._atomic import write_atomically
from .. import inputs
from ..messages import BuildError
from . import pyodide

# All can run as pure Python. Each is named with all that it imports, for nothing resolves them.
_AT_THE_START = ("comm", "platformdirs")
_ON_DEMAND = (
    *("chardet", "emcee", "epiweeks", "ipywidgets"),
    *("sympy", "mpmath"),
    *("openpyxl", "et_xmlfile"),
)
_STUB = "from sirbook._browser import replace_stub\n\nreplace_stub(__name__, {!r}, {!r})\n"
_WHEEL = b"Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n"
_NOT_NEEDED = {"..", "__pycache__", "tests"}
_COMPILED = (".so", ".pyd")


def _borrowed_files(package: Distribution) -> dict[str, Path]:
    """Its code, and its licence."""
    if package.files is None:
        raise BuildError(f"{package.name} has no list of its files; install it again with pip")
    return {
        file.as_posix(): Path(file.locate())
        for file in package.files
        if not (_NOT_NEEDED & set(file.parts) or file.suffix in _COMPILED)
        and (not file.parts[0].endswith(".dist-info") or "licen" in file.as_posix().lower())
    }


def _own_files() -> dict[str, Path]:
    """The library and its tables, laid out as in its own wheel, without the book."""
    tables = (SOURCE_TREE / "data").rglob("*.*")
    return inputs.modules() | {
        f"sirbook/_source/{path.relative_to(SOURCE_TREE).as_posix()}": path
        for path in tables
        if path.suffix in (".csv", ".json")
    }


def _wheel(stem: str, contents: dict[str, bytes]) -> bytes:
    name, _, version = stem.partition("-")
    about = f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\n"
    contents = contents | {
        f"{stem}.dist-info/METADATA": about.encode(),
        f"{stem}.dist-info/WHEEL": _WHEEL,
    }
    packed = io.BytesIO()
    with ZipFile(packed, "w") as archive:
        for member, content in sorted(contents.items()):
            # ZipInfo has a fixed date, so the same files make the same wheel.
            archive.writestr(ZipInfo(member), content, ZIP_DEFLATED)
    return packed.getvalue()


def _read(files: dict[str, Path]) -> dict[str, bytes]:
    return {member: path.read_bytes() for member, path in files.items()}


def _borrowed(folder: Path, name: str) -> Path:
    """Packed only once for each version, since SymPy takes seconds."""
    package = distribution(name)
    stem = f"{name}-{package.version}"
    if not (path := folder / f"{stem}-py3-none-any.whl").is_file():
        write_atomically(path, _wheel(stem, _read(_borrowed_files(package))))
    return path


def _own(folder: Path, stem: str, contents: dict[str, bytes]) -> Path:
    wheel = _wheel(stem, contents)
    # With a build number from its content, no browser's cache can hold an older one.
    path = folder / f"{stem}-0{hashlib.sha256(wheel).hexdigest()[:12]}-py3-none-any.whl"
    write_atomically(path, wheel)
    return path


def _stub(folder: Path, address: str, checksum: str) -> Path:
    """It has the package's name, so that Pyodide does not fetch its own version."""
    name, version, *_ = address.rpartition("/")[2].split("-")
    code = _STUB.format(address, checksum)
    return _own(folder, f"{name}-{version}", {f"{name}.py": code.encode()})


def write(folder: Path) -> list[str]:
    """Bring the folder's wheels up to date, and name those that Python is to start with."""
    later = [_borrowed(folder, name) for name in _ON_DEMAND]
    wanted = {f"{folder.name}/{p.name}": hashlib.sha256(p.read_bytes()).hexdigest() for p in later}
    wanted[pyodide.address_of(pyodide.PANDAS)] = pyodide.PANDAS_CHECKSUM
    first = [
        *(_borrowed(folder, name) for name in _AT_THE_START),
        *(_stub(folder, address, checksum) for address, checksum in wanted.items()),
        _own(folder, f"sircore-{distribution('sircore').version}", _read(_own_files())),
    ]
    for stale in set(folder.iterdir()) - {*first, *later}:
        stale.unlink()
    return [path.name for path in first]

"""The folder in which the book is built."""

from pathlib import Path

from sirbook._source_tree import SOURCE_TREE
from sirbook.data.sources import cache_folder
from sirfit._atomic import write_atomically
from .messages import BuildError

_SOURCES = ("_config.yml", "_toc.yml", "book", "data", "notebooks")
_NOT_SOURCES = {"builder", "sirbook", "generated", "__pycache__"}


def book_root() -> Path:
    """The checkout that we are in, or else a working copy of the sources in the user's cache."""
    if all(Path(name).exists() for name in (*_SOURCES, "sircore")):
        return Path.cwd()
    root = cache_folder().absolute() / "book"
    try:
        copy_sources(SOURCE_TREE, root)
    except OSError as error:
        raise BuildError(
            f"the cache {root.parent} cannot be written ({error.strerror}); set SIRCORE_CACHE"
        ) from None
    return root


def copy_sources(origin: Path, root: Path) -> None:
    """Bring a working copy into step, and leave what was built in it."""
    wanted = _source_files(origin)
    for stale in _source_files(root) - wanted:
        (root / stale).unlink()
    for name in wanted:
        write_atomically(root / name, (origin / name).read_bytes())


def _source_files(root: Path) -> set[Path]:
    paths = (path for name in _SOURCES for path in (root / name, *(root / name).rglob("*")))
    names = {path.relative_to(root) for path in paths if path.is_file()}
    return {name for name in names if not _NOT_SOURCES & set(name.parts)}

"""Where the book's sources and the tables in ``data/`` are."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
# A wheel carries them inside this package; in a checkout they lie above it.
SOURCE_TREE = _PACKAGE / "_source" if (_PACKAGE / "_source").is_dir() else _PACKAGE.parents[1]

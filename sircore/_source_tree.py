"""Where the book's sources and the tables in ``data/`` are."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
# A wheel carries them inside the package; in a checkout they lie beside it.
SOURCE_TREE = PACKAGE / "_source" if (PACKAGE / "_source").is_dir() else PACKAGE.parent

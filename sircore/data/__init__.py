"""The public data of the book, the papers' printed tables, and a reader for your own files."""

from ..files import Counts, read_counts
from .author import author_belgium, author_curves
from .loaders import canada, classic, ecdc, jhu, printed, russia, simulated_example
from .sources import DataUnavailable, fetch, sources

__all__ = [
    "Counts",
    "DataUnavailable",
    "author_belgium",
    "author_curves",
    "canada",
    "classic",
    "ecdc",
    "fetch",
    "jhu",
    "printed",
    "read_counts",
    "russia",
    "simulated_example",
    "sources",
]

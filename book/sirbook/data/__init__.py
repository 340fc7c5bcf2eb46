"""The public data of the book, and the papers' printed tables."""

from .author import author_belgium, author_curves
from .loaders import canada, classic, ecdc, jhu, printed, russia, simulated_example
from .sources import DataUnavailable, fetch, sources

__all__ = [
    "DataUnavailable", "author_belgium", "author_curves", "canada", "classic", "ecdc", "fetch",
    "jhu", "printed", "russia", "simulated_example", "sources",
]  # fmt: skip

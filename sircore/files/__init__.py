"""A user's file in, a series of counts out."""

from .counts import Counts, read_counts

__all__ = ["Counts", "read_counts"]

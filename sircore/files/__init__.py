"""A user's file in, a series of counts out.

``formats`` turns bytes into sheets, ``layout`` finds a sheet's header, and ``selection`` keeps the
rows that were asked for. ``times`` gives each row its time, and ``window`` applies the dates.
``series_reader`` or ``line_list`` then makes the series. The words that any of them knows are in
``headings``.
"""

from .counts import Counts, read_counts

__all__ = ["Counts", "read_counts"]

"""The library's style of figure, and the look of each of the three groups."""

from sirfit._style import COLOURS, DATA, FAINT, date_axis, line, panels

__all__ = ["COLOURS", "DATA", "FAINT", "I", "R", "S", "date_axis", "line", "panels"]

S, I, R = line(0), line(1), line(2)

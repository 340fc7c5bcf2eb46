"""What is asked of the reader."""

from collections.abc import Mapping
from typing import Any, NamedTuple

DATE_ORDERS = ("day-first", "month-first", "year-first")
TIME_UNITS = ("day", "week", "biweek", "month", "year")
WEEK_SYSTEMS = ("iso", "mmwr")


class Request(NamedTuple):
    """The checked arguments of ``read_counts``."""

    column: str | None
    where: Mapping[str, str]
    start: Any
    end: Any
    cumulative: bool | None  # None leaves it to the counts.
    date_column: str | None
    date_order: str | None
    decimal: str | None
    line_list: bool
    sum: bool
    time_unit: str | None
    week_system: str | None
    sheet: str | None
    is_for_fit: bool = False  # Whether ``start`` and ``end`` must leave enough times for a fit.

    @property
    def columns(self) -> list[str]:
        """Every column that it names."""
        return [*self.where, *filter(None, [self.column, self.date_column])]

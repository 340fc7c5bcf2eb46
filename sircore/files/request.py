"""What was asked of the reader, and what it has to say."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

TIME_UNITS = ("day", "week", "biweek", "month", "year")
WEEK_SYSTEMS = ("iso", "mmwr")


@dataclass(frozen=True)
class Request:
    """The checked arguments of ``read_counts``, and the remarks of one attempt to meet them."""

    column: str | None
    where: Mapping[str, str]
    start: Any
    end: Any
    cumulative: bool
    date_column: str | None
    date_order: str | None
    decimal: str | None
    line_list: bool
    sum: bool
    time_unit: str | None
    week_system: str | None
    sheet: str | None
    notes: list[str] = field(default_factory=list, init=False)
    warnings: list[str] = field(default_factory=list, init=False)

    @property
    def columns(self) -> list[str]:
        """Every column that it names."""
        return [*self.where, *filter(None, [self.column, self.date_column])]

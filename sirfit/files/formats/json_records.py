"""The tables in a JSON file, wherever in it they lie."""

import json
import math
import re
from collections.abc import Iterator
from functools import partial
from typing import Any

from ... import tuning
from ..cells import Cell, is_date
from .sheet import Row, Sheet

BEGINNING = re.compile(r'\s*(?:(?://|```).*\s*)?(\{\s*["}]|\[\s*([\[{"\]]|[-\d.]+\s*,))')


def sheets(content: bytes, encoding: str) -> Iterator[Sheet]:
    if len(content) > (most := tuning.MOST_JSON_BYTES):
        raise ValueError(f"the JSON is larger than the limit of {most // 10**6} MB")
    for count, sheet in enumerate(_tables(_parsed(content, encoding), ())):
        if count == tuning.MOST_TABLES:
            raise ValueError(f"the JSON holds more than the limit of {tuning.MOST_TABLES:,} tables")
        yield sheet


def _parsed(content: bytes, encoding: str) -> Any:
    parse = partial(json.loads, parse_int=float)
    try:
        text = content.decode(encoding, "replace")
        try:
            return parse(text)
        except json.JSONDecodeError as error:
            if error.msg != "Extra data":
                raise
            return [parse(line) for line in text.split("\n") if line.strip()]
    except (ValueError, RecursionError) as error:
        raise ValueError(f"the JSON is damaged or incomplete ({error})") from None


def _is_plain(value: Any) -> bool:
    return not isinstance(value, dict | list)


def _cell(value: Any) -> Cell:
    if isinstance(value, float) and math.isfinite(value):
        return value
    return str(value) if value is not None and _is_plain(value) else ""


def _flat(record: dict[str, Any], prefix: str = "", depth: int = 0) -> Iterator[tuple[str, Cell]]:
    for key, value in record.items():
        if isinstance(value, dict) and depth < tuning.JSON_DEPTH:
            yield from _flat(value, f"{prefix}{key}.", depth + 1)
        else:
            yield prefix + key, _cell(value)


def _of_rows(name: str, rows: list[Any], header: list[Any] | None = None) -> Sheet:
    def source() -> Iterator[Row]:
        for number, row in enumerate(rows, 1):
            yield number, list(map(_cell, row if isinstance(row, list) else [row]))

    return Sheet(source, name, header=header and list(map(_cell, header)))


def _of_records(name: str, records: list[dict[str, Any]]) -> Sheet:
    flat = [dict(_flat(record)) for record in records]
    keys = list(dict.fromkeys(key for record in flat for key in record))
    if len(keys) > tuning.MOST_COLUMNS:
        raise ValueError(f"the records have more than the limit of {tuning.MOST_COLUMNS:,} fields")

    def source() -> Iterator[Row]:
        return ((k, [record.get(key, "") for key in keys]) for k, record in enumerate(flat, 1))

    return Sheet(source, name, header=list(keys))


def _as_records(value: dict[str, Any]) -> list[dict[str, Any]] | None:
    """The records of an object that is keyed by date, or that holds a list or map a column."""
    if all(map(is_date, value)):
        return [
            {"date": key} | (each if isinstance(each, dict) else {"count": each})
            for key, each in value.items()
        ]
    if all(key.isdigit() and isinstance(each, dict) for key, each in value.items()):
        return list(value.values())
    lists = {k: dict(enumerate(v)) for k, v in value.items() if isinstance(v, list)}
    maps = {k: v for k, v in value.items() if isinstance(v, dict)}
    for columns in lists, maps:
        first = next(iter(columns.values()), {})
        same_keys = all(c.keys() == first.keys() for c in columns.values())
        cells = (cell for c in columns.values() for cell in c.values())
        if len(first) > 3 and same_keys and all(map(_is_plain, cells)):
            if columns is maps and not all(is_date(key) or key.isdigit() for key in first):
                return None
            rows = [({name: c[key] for name, c in columns.items()}, key) for key in first]
            return [row if columns is lists else {"": key} | row for row, key in rows]
    return None


def _tables(value: Any, path: tuple[str, ...]) -> Iterator[Sheet]:
    name = ".".join(path)
    if _is_plain(value) or not value or len(path) > tuning.JSON_DEPTH:
        return
    if isinstance(value, list):
        if not all(isinstance(each, dict) for each in value):
            yield _of_rows(name, value)
        elif len(value) == 1:
            yield from _tables(value[0], (*path, "1"))
        else:
            yield _of_records(name, value)
    elif isinstance(value.get("columns"), list) and isinstance(value.get("data"), list):
        yield _of_rows(name, value["data"], value["columns"])
    elif records := _as_records(value):
        yield _of_records(name, records)
    else:
        for key, each in value.items():
            yield from _tables(each, (*path, key))

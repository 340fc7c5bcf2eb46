"""Write a table in each format, and a series in each layout, without the help of the reader."""

import bz2
import csv
import gzip
import io
import json
import lzma
import struct
import zipfile
from datetime import date, timedelta
from xml.sax.saxutils import escape

import openpyxl
import xlwt


def delimited(rows, delimiter=",", encoding="utf-8"):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return text.getvalue().encode(encoding)


def _word(cell):
    return f'"{cell}"' if isinstance(cell, str) else str(cell)


def spaced(rows):
    lines = ("  ".join(f"{_word(cell):>12}" for cell in row) for row in rows)
    return "\n".join(["# Simulated on 2031-01-01, in 2 steps", '# An odd " mark', *lines]).encode()


def write_table(rows):
    named = [rows[0], *([str(k), *row] for k, row in enumerate(rows[1:], 1))]
    return "\n".join(" ".join(map(_word, row)) for row in named).encode()


def zipped(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, member in members.items():
            archive.writestr(zipfile.ZipInfo(name), member, zipfile.ZIP_DEFLATED)
    return content.getvalue()


def saved(book):
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def xlsx(rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    return saved(book)


def xls(rows):
    book, dated = xlwt.Workbook(), xlwt.easyxf(num_format_str="YYYY-MM-DD")
    sheet = book.add_sheet("counts")
    for r, row in enumerate(rows):
        for c, cell in enumerate(row):
            sheet.write(r, c, cell, *[dated] * isinstance(cell, date))
    return saved(book)


def ods_of(body):
    prefix = "urn:oasis:names:tc:opendocument:xmlns"
    spaces = " ".join(f'xmlns:{n}="{prefix}:{n}:1.0"' for n in ("office", "table", "text"))
    content = (
        f"<office:document-content {spaces}><office:body><office:spreadsheet>"
        f'<table:table table:name="counts">{body}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    return zipped({
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "META-INF/manifest.xml": "<manifest/>",
        "content.xml": content,
    })  # fmt: skip


def ods(rows):
    def cell(value):
        if isinstance(value, str):
            return f'<table:table-cell office:value-type="string"><text:p>{escape(value)}</text:p></table:table-cell>'
        kind, key = ("date", "date-value") if isinstance(value, date) else ("float", "value")
        return f'<table:table-cell office:value-type="{kind}" office:{key}="{value}"/>'

    return ods_of(
        "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
    )


def _records(rows):
    return [dict(zip(map(str, rows[0]), row, strict=True)) for row in rows[1:]]


def _json(value):
    return json.dumps(value, default=str).encode()


def _integers(*values):
    return struct.pack(f">{len(values)}i", *values)


def _r_text(text):
    return _integers(9 | 8 << 12, len(text.encode())) + text.encode()


def _r_pairs(pairs):
    links = (_integers(2 | 1024, 1) + _r_text(name) + value for name, value in pairs.items())
    return b"".join(links) + _integers(254)


def _r_vector(cells):
    if isinstance(cells[0], str):
        return _integers(16, len(cells)) + b"".join(map(_r_text, cells))
    is_dated = isinstance(cells[0], date)
    values = [(day - date(1970, 1, 1)).days for day in cells] if is_dated else cells
    body = _integers(14 | 768 * is_dated, len(cells)) + struct.pack(f">{len(cells)}d", *values)
    return body + _r_pairs({"class": _r_vector(["Date"])}) * is_dated


def r_data(rows, as_workspace=False):
    about = {"names": _r_vector(list(map(str, rows[0]))), "class": _r_vector(["data.frame"])}
    columns = b"".join(map(_r_vector, zip(*rows[1:], strict=True)))
    frame = _integers(19 | 768, len(rows[0])) + columns + _r_pairs(about)
    head = b"X\n" + _integers(2, 0x40000, 0x20300)
    return b"RDX2\n" + head + _r_pairs({"counts": frame}) if as_workspace else head + frame


FORMATS = {
    "csv": delimited,
    "tsv": lambda rows: delimited(rows, "\t", "utf-16"),
    "semicolons": lambda rows: delimited([["A title"], [], *rows], ";", "utf-8-sig"),
    "bars": lambda rows: b"# Simulated\n" + delimited(rows, "|"),
    "spaces": spaced,
    "write.table": write_table,
    "gz": lambda rows: gzip.compress(delimited(rows), mtime=0),
    "bz2": lambda rows: bz2.compress(delimited(rows)),
    "xz": lambda rows: lzma.compress(delimited(rows)),
    "zip": lambda rows: zipped({"README": "Simulated.", "a.png": b"\x89PNG\x00\x01", "data/a.csv": delimited(rows)}),
    "xlsx": xlsx,
    "zipped xlsx": lambda rows: zipped({"a.xlsx": xlsx(rows)}),
    "xls": xls,
    "ods": ods,
    "json": lambda rows: _json(_records(rows)),
    "nested json": lambda rows: _json({"status": 1, "result": {"records": _records(rows)}}),
    "json lines": lambda rows: b"\n".join(map(_json, _records(rows))),
    "json columns and data": lambda rows: _json({"columns": rows[0], "data": rows[1:]}),
    "rds": lambda rows: gzip.compress(r_data(rows), mtime=0),
    "rda": lambda rows: gzip.compress(r_data(rows, as_workspace=True), mtime=0),
}  # fmt: skip


def days(first, count):
    return [first + timedelta(k) for k in range(count)]


def weeks_ending(weekday, first, count):
    return [first + timedelta((weekday - first.weekday()) % 7 + 7 * k) for k in range(count)]


def month_ends(first, count):
    months = (divmod(12 * first.year + first.month + k, 12) for k in range(count))
    return [date(year, month + 1, 1) - timedelta(1) for year, month in months]


def mmwr(saturday):
    """A week belongs to the year of its Wednesday."""
    wednesday = saturday - timedelta(3)
    return wednesday.year, (wednesday.timetuple().tm_yday - 1) // 7 + 1


def sundays(first, count):
    return weeks_ending(6, first, count)


def saturdays(first, count):
    return weeks_ending(5, first, count)


# The last day of each period, the headings of the time, its cells, and any options that it needs.
CLOCKS = {
    "dates": (days, ["date"], lambda d: [d], {}),
    "day first": (days, ["date"], lambda d: [f"{d:%d/%m/%Y}"], {"date_order": "day-first"}),
    "named days": (days, ["date"], lambda d: [f"{d:%d %B %Y}"], {}),
    "Excel's days": (days, ["date"], lambda d: [(d - date(1899, 12, 30)).days], {}),
    "milliseconds": (days, ["date"], lambda d: [(d - date(1970, 1, 1)).days * 86_400_000], {}),
    "three columns": (days, ["year", "month", "day"], lambda d: [d.year, d.month, d.day], {}),
    "three with a name": (days, ["Day", "Month", "Year"], lambda d: [d.day, f"{d:%b}", d.year], {}),
    "year and week": (sundays, ["year", "week"], lambda d: list(d.isocalendar()[:2]), {"week_system": "iso"}),
    "ISO weeks": (sundays, ["iso_week"], lambda d: [f"{d:%G-W%V}"], {}),
    "yyyyww": (saturdays, ["epiweek"], lambda d: [100 * mmwr(d)[0] + mmwr(d)[1]], {}),
    "MMWR weeks": (saturdays, ["MMWR_YEAR", "MMWR_WEEK"], lambda d: list(mmwr(d)), {}),
    "week start": (saturdays, ["week_start"], lambda d: [d - timedelta(6)], {}),
    "Mondays": (sundays, ["date"], lambda d: [d - timedelta(6)], {}),
    "week end": (sundays, ["Week ending"], lambda d: [d], {}),
    "year and month": (month_ends, ["year", "month"], lambda d: [d.year, d.month], {}),
    "year-month": (month_ends, ["month"], lambda d: [f"{d:%Y-%m}"], {}),
    "named months": (month_ends, ["period"], lambda d: [f"{d:%B %Y}"], {}),
    "Excel's months": (month_ends, ["period"], lambda d: [f"{d:%b-%y}"], {}),
    "month start": (month_ends, ["date"], lambda d: [d.replace(day=1)], {}),
    "month end": (month_ends, ["date"], lambda d: [d], {}),
}  # fmt: skip


def _plain(header, times, counts):
    return [[*header, "cases"], *([*t, n] for t, n in zip(times, counts, strict=True))], {}


def _newest_first(header, times, counts):
    return _plain(header, times[::-1], counts[::-1])


def _totals(header, times, counts):
    totals = [sum(counts[: k + 1]) for k in range(len(counts))]
    return _plain(header, times, totals)[0], {"cumulative": True}


def _strata(labels):
    def layout(header, times, counts):
        parts = [[n // 4, n // 3, n - n // 4 - n // 3, n] for n in counts]
        rows = [
            [label, *time, part[k]]
            for k, label in enumerate(labels)
            for time, part in zip(times, parts, strict=True)
        ]
        return [["region", *header, "cases"], *rows], {"sum": True}

    return layout


def _line_list(header, times, counts):
    cases = [time for time, n in zip(times, counts, strict=True) for _ in range(n)]
    rows = [[k + 1, *time, 7 * k % 80] for k, time in enumerate(cases)]
    return [["id", *header, "age"], *rows], {"line_list": True}


LAYOUTS = {
    "plain": _plain,
    "newest first": _newest_first,
    "running totals": _totals,
    "strata": _strata(["North", "South", "West"]),
    "strata with a total": _strata(["North", "South", "West", "All regions"]),
    "strata with their country": _strata(["North", "South", "West", "Ruritania"]),
    "line list": _line_list,
}

"""Gather the chapters' records into the scorecard, the errata and each paper's lists.

A chapter asks for a paper's part with a line such as ``<!-- tally: kudryashov -->`` in its prose.
"""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd
from nbformat import NotebookNode

from sirbook.scorecard import ERRATUM, KINDS, PAPERS, Record
from sirbook.show import pipe_table
from . import estimates, records, tex
from .chapters import Chapter
from .gallery import Gallery
from .records import anchor, wholes

_REQUEST = re.compile(r"^<!-- (contents|tally|errata): ([\w-]+) -->$", re.MULTILINE)
_WHOLES = {"fitted": "Fits", "claim": "Theorems", "formula": "Formulas"}
# The released columns keep their places.
_COLUMNS = [*Record._fields[:8], "page", *Record._fields[8:], "recorded"]


def gathers(source: str) -> bool:
    return bool(_REQUEST.search(source))


class Gathered:
    """The executed chapters and their records: mathematics first, then fits.

    A chapter that lacks its data has its ``recorded`` ones, from the folder ``kept``.
    """

    def __init__(self, chapters: list[Chapter], kept: Path) -> None:
        in_order = sorted(chapters, key=lambda chapter: bool(chapter.needs))
        self.notebooks = {c.name: c.executed() for c in in_order if c.runnable}
        self.live = {c.name: records.of(self.notebooks[c.name]) for c in in_order if not c.missing}
        self.recorded = {
            c.name: estimates.recorded(kept / f"{c.name}.json") for c in in_order if c.missing
        }
        rows = [
            (*record, chapter.name, anchor(record), bool(chapter.missing))
            for chapter in in_order
            for record in (self.live | self.recorded)[chapter.name]
        ]
        rows.sort(key=lambda row: list(PAPERS).index(row[0]))
        self._all = pd.DataFrame(rows, columns=[*Record._fields, "chapter", "anchor", "recorded"])
        self._table = self._all[self._all.kind != ERRATUM]
        self._gallery = Gallery(self._table, self.notebooks)
        self._chapters = [c for c in chapters if c.name in set(self._table.chapter)]

    def _part(self, request: re.Match[str]) -> str:
        part, paper = request.groups()
        rows = self._all[self._all.paper == paper]
        if part == "contents":
            return self._gallery.contents(paper)
        text = _tally(rows) if part == "tally" else _errata(rows)
        note = "\n\nThis build lacked the data. What concerns the fits is recorded, not recomputed."
        return text + note * bool(rows.recorded.any())

    def filled(self, notebook: NotebookNode) -> NotebookNode:
        """Answer the notebook's requests, in place."""
        for cell in notebook.cells:
            if cell.cell_type == "markdown":
                cell.source = _REQUEST.sub(self._part, cell.source)
            if live := cell.metadata.get("live"):
                live["text"] = _REQUEST.sub(self._part, live["text"])
        return notebook

    def _caveats(self) -> str:
        lacking = {
            "**Recorded, and not recomputed**": [c for c in self._chapters if c.missing],
            "Not counted in full": [c for c in self._chapters if c.wanting and not c.missing],
        }
        return "".join(
            f"\n\n{words}, for want of their data: {'; '.join(c.title for c in found)}."
            for words, found in lacking.items()
            if found
        )

    def files(self) -> dict[str, str]:
        """``scorecard.csv``, and the parts of the scorecard's page and the gallery, by name."""
        table = self._table
        table = table.assign(page="book/generated/" + table.chapter + ".html#" + table.anchor)
        unexplained = table[table.verdict.isin(["approached", "differs"])]
        parts = {
            "summary": _headline(table) + self._caveats(),
            "wholes": _tally(table),
            "kinds": _by_verdict("Kind", {k: table.verdict[table.kind == k] for k in KINDS}),
            "explained": _differences(table[table.verdict == "explained"]),
            "differences": _differences(unexplained),
            "papers": "\n\n".join(_paper(rows) for _, rows in table.groupby("paper", sort=False)),
        }
        texts = {f"scorecard-{name}.txt": text for name, text in parts.items()}
        texts |= self._gallery.files()
        pages = {name: records.with_badges(text) + "\n" for name, text in texts.items()}
        return pages | {"scorecard.csv": _spreadsheet(table[_COLUMNS])}


def _spreadsheet(table: pd.DataFrame) -> str:
    """Without the byte-order mark, Excel would not read it as UTF-8."""
    plain = table.assign(**{name: table[name].map(tex.without_markup) for name in Record._fields})
    # Excel would try to calculate a text that begins with a sign.
    plain = plain.replace(r"^(?=[=+@][^\d.])", " ", regex=True)
    return "\N{BYTE ORDER MARK}" + plain.to_csv(index=False, lineterminator="\n")


def _headline(table: pd.DataFrame) -> str:
    def row(name: str, rows: pd.DataFrame) -> list[str]:
        found = (wholes(rows, kind) for kind in _WHOLES)
        return [name, *(f"{sum(v == 'reproduced')} of {len(v)}" if len(v) else "–" for v in found)]

    rows = [row(title, table[table.paper == paper]) for paper, title in PAPERS.items()]
    total = [f"**{cell}**" for cell in row("All", table)]
    table_text = pipe_table(["Paper", *_WHOLES.values()], [":--"] + ["--:"] * 3, [*rows, total])
    return f"How many fits reproduce, and how many results are right as printed:\n\n{table_text}"


def _by_verdict(heading: str, groups: Mapping[str, pd.Series]) -> str:
    rows = [(name, len(each), records.counted(each)) for name, each in groups.items() if len(each)]
    return pipe_table([heading, "Number", "Verdicts"], [":--", "--:", ":--"], rows)


def _tally(table: pd.DataFrame) -> str:
    groups = {name: wholes(table, kind) for kind, name in _WHOLES.items()}
    claims = table.verdict[(table.kind == "claim") & (table.whole == "")]
    figures = table.verdict[table.kind == "figure"]
    return _by_verdict("Results", groups | {"Other statements": claims, "Figures": figures})


def _long_table(widths: dict[str, int], rows: list[Any]) -> str:
    options = f":class: longtable prose\n:widths: {' '.join(map(str, widths.values()))}\n"
    return f"```{{table}}\n{options}\n{pipe_table(list(widths), [':--'] * len(widths), rows)}\n```"


def _each(table: pd.DataFrame) -> list[tuple[Record, str]]:
    """Each record, with its address."""
    values = table[[*Record._fields, "chapter", "anchor"]].to_numpy()
    return [(Record(*fields), f"{chapter}.ipynb#{place}") for *fields, chapter, place in values]


def _erratum(record: Record, address: str) -> str:
    heading = ": ".join(filter(None, [f"**[{record.item}]({address})**", record.quantity]))
    witness = f"*Witness*, against {record.check}: {record.outcome()}."
    lines = [
        f"*Printed:* {record.printed_form}",
        f"*Should read:* {record.should_read}",
        f"*Reason:* {record.note}" if record.kind == ERRATUM else witness,
    ]
    body = "".join(f"\n- {line}" for line in lines)
    place = f":::{{anchor}} {anchor(record)}\n:::"
    return f"{place}\n:::{{container}} erratum-entry\n{heading}\n{body}\n:::"


def _errata(table: pd.DataFrame) -> str:
    parts = []
    for verdict, heading in ("misprint", "With a witness"), (ERRATUM, "Other points"):
        entries = [_erratum(*each) for each in _each(table[table.verdict == verdict])]
        parts += [f"```{{rubric}} {heading}\n```"] * bool(entries) + entries
    return "\n\n".join(parts)


def _differences(table: pd.DataFrame) -> str:
    """One line for each cause. What only follows from another record is not listed again."""
    table, lines = table[table.kind != "derived"], []
    known = table.note.where(~table.note.isin(["", "unknown"]), "no cause was found")
    for (paper, cause), rows in table.groupby([table.paper, known], sort=False):
        places: dict[str, str] = {}
        for record, address in _each(rows):
            whole = record.whole * (record.kind == "fitted")
            places.setdefault(whole or f"{record.item} ({record.quantity})", address)
        links = "; ".join(f"[{name}](/book/generated/{to})" for name, to in places.items())
        lines.append(f"- **{PAPERS[paper]}**, {links}: {cause}.")
    return "\n".join(lines)


def _paper(table: pd.DataFrame) -> str:
    rows = [
        (
            f"**{record.verdict}** {record.kind}" + ", recorded" * recorded,
            f"[{record.item}](/book/generated/{address}): {record.quantity}",
            record.outcome() or "–",
            record.check or "–",
        )
        for (record, address), recorded in zip(_each(table), table.recorded, strict=True)
    ]
    widths = {"Verdict and kind": 16, "What": 28, "Result": 29, "Checked against": 27}
    return (
        f"### {PAPERS[table.paper.iloc[0]]}\n\n{_tally(table)}\n\n"
        f"````{{fold}} Every record\n:class: screen-only\n\n{_long_table(widths, rows)}\n````"
    )

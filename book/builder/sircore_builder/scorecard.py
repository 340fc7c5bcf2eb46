"""Gather the chapters' records into the scorecard, each paper's tally and the errata.

A chapter asks for the last two with a line such as ``<!-- tally: kudryashov -->`` or
``<!-- errata: kudryashov -->`` in its prose.
"""

import re
from collections.abc import Mapping
from typing import Any

import pandas as pd
from nbformat import NotebookNode

from sirbook.scorecard import KINDS, PAPERS, VERDICTS, Record, worst
from sirbook.show import pipe_table
from .chapters import Chapter
from .outputs import meanings

_REQUEST = re.compile(r"^<!-- (tally|errata): ([\w-]+) -->$", re.MULTILINE)
_BOLD_VERDICT = re.compile(rf"\*\*({'|'.join(VERDICTS)})\*\*")
_WHOLES = {"fitted": "Fits", "claim": "Theorems", "formula": "Formulas"}
# The released columns keep their places.
_COLUMNS = [*Record._fields[:8], "page", *Record._fields[8:]]


def gathers(source: str) -> bool:
    return bool(_REQUEST.search(source))


def with_badges(text: str) -> str:
    """A verdict is bold in a notebook, and coloured on a page."""
    return _BOLD_VERDICT.sub(r"[\1]{.verdict .\1}", text)


class Gathered:
    """The chapters that have their data, and their records: mathematics first, then fits."""

    def __init__(self, chapters: list[Chapter]) -> None:
        in_order = sorted(chapters, key=lambda chapter: bool(chapter.needs))
        self.notebooks = {c.name: c.executed() for c in in_order if not c.missing}
        self.records = {name: _records(notebook) for name, notebook in self.notebooks.items()}
        rows = [row | {"chapter": name} for name, own in self.records.items() for row in own]
        rows.sort(key=lambda row: list(PAPERS).index(row["paper"]))
        self._table = pd.DataFrame(rows, columns=[*Record._fields, "chapter"])
        self._lacking = [c for c in chapters if c.missing or c.wanting]

    def filled(self, notebook: NotebookNode) -> NotebookNode:
        """Answer the notebook's requests, in place."""

        def answer(request: re.Match[str]) -> str:
            rows = self._table[self._table.paper == request[2]]
            return _tally(rows) if request[1] == "tally" else _errata(rows)

        for cell in notebook.cells:
            if cell.cell_type == "markdown":
                cell.source = _REQUEST.sub(answer, cell.source)
            if live := cell.metadata.get("live"):
                live["text"] = _REQUEST.sub(answer, live["text"])
        return notebook

    def files(self) -> dict[str, str]:
        """Return ``scorecard.csv`` and the parts of the scorecard's page, by file name."""
        table = self._table.assign(page=[f"book/generated/{c}.html" for c in self._table.chapter])
        titles = "; ".join(c.title for c in self._lacking if c.source.parent.name == "papers")
        lacking = f"\n\nNot counted in full, for want of their data: {titles}." * bool(titles)
        unexplained = table[table.verdict.isin(["approached", "differs"])]
        parts = {
            "summary": _headline(table) + lacking,
            "wholes": _tally(table),
            "kinds": _by_verdict("Kind", {k: table.verdict[table.kind == k] for k in KINDS}),
            "explained": _differences(table[table.verdict == "explained"]),
            "differences": _differences(unexplained),
            "papers": "\n\n".join(_paper(rows) for _, rows in table.groupby("paper", sort=False)),
        }
        pages = {f"scorecard-{name}.txt": with_badges(text) + "\n" for name, text in parts.items()}
        return pages | {"scorecard.csv": table[_COLUMNS].to_csv(index=False, lineterminator="\n")}


def _records(notebook: NotebookNode) -> list[dict[str, str]]:
    rows = (row for about in meanings(notebook) for row in about.get("records", []))
    return list({(row["paper"], row["item"], row["quantity"]): row for row in rows}.values())


def _wholes(table: pd.DataFrame, kind: str) -> pd.Series:
    """One verdict for each whole fit, theorem or formula: the worst of its parts'."""
    rows = table[(table.kind == kind) & ((table.whole != "") | (kind != "claim"))]
    names = rows.whole.where(rows.whole != "", rows["item"] + ": " + rows.quantity)
    return rows.verdict.groupby([rows.paper, names]).agg(worst)


def _headline(table: pd.DataFrame) -> str:
    def row(name: str, rows: pd.DataFrame) -> list[str]:
        wholes = (_wholes(rows, kind) for kind in _WHOLES)
        return [name, *(f"{sum(v == 'reproduced')} of {len(v)}" if len(v) else "–" for v in wholes)]

    rows = [row(title, table[table.paper == paper]) for paper, title in PAPERS.items()]
    total = [f"**{cell}**" for cell in row("All", table)]
    table_text = pipe_table(["Paper", *_WHOLES.values()], [":--"] + ["--:"] * 3, [*rows, total])
    return f"How many fits reproduce, and how many results are right as printed:\n\n{table_text}"


def _by_verdict(heading: str, groups: Mapping[str, pd.Series]) -> str:
    def listed(verdicts: pd.Series) -> str:
        counts = verdicts.value_counts()
        return ", ".join(f"{counts[v]}&nbsp;**{v}**" for v in VERDICTS if v in counts)

    rows = [(name, len(each), listed(each)) for name, each in groups.items() if len(each)]
    return pipe_table([heading, "Number", "Verdicts"], [":--", "--:", ":--"], rows)


def _tally(table: pd.DataFrame) -> str:
    groups = {name: _wholes(table, kind) for kind, name in _WHOLES.items()}
    claims = table.verdict[(table.kind == "claim") & (table.whole == "")]
    figures = table.verdict[table.kind == "figure"]
    return _by_verdict("Results", groups | {"Other statements": claims, "Figures": figures})


def _long_table(widths: dict[str, int], rows: list[Any]) -> str:
    options = f":class: longtable prose\n:widths: {' '.join(map(str, widths.values()))}\n"
    return f"```{{table}}\n{options}\n{pipe_table(list(widths), [':--'] * len(widths), rows)}\n```"


def _each(table: pd.DataFrame) -> list[tuple[Record, str]]:
    values = table[[*Record._fields, "chapter"]].to_numpy()
    return [(Record(*fields), chapter) for *fields, chapter in values]


def _errata(table: pd.DataFrame) -> str:
    rows = [
        (
            f"[{record.item}]({chapter}.ipynb): {record.quantity}",
            record.printed_form,
            record.should_read,
            f"Against {record.check}: {record.outcome()}.",
        )
        for record, chapter in _each(table[table.verdict == "misprint"])
    ]
    return _long_table({"Place": 17, "Printed": 24, "Should read": 26, "Witness": 33}, rows)


def _differences(table: pd.DataFrame) -> str:
    """One line for each cause. What only follows from another record is not listed again."""
    table, lines = table[table.kind != "derived"], []
    known = table.note.where(~table.note.isin(["", "unknown"]), "no cause was found")
    for (paper, cause), rows in table.groupby([table.paper, known], sort=False):
        fallback = rows["item"] + " (" + rows.quantity + ")"
        places = rows.whole.where(rows.kind == "fitted", "").replace("", None).fillna(fallback)
        links = "; ".join(f"[](/book/generated/{name}.ipynb)" for name in rows.chapter.unique())
        lines.append(f"- **{PAPERS[paper]}**, {'; '.join(places.unique())}: {cause}. See {links}.")
    return "\n".join(lines)


def _paper(table: pd.DataFrame) -> str:
    rows = [
        (
            f"[{record.item}](/book/generated/{chapter}.ipynb): {record.quantity}",
            record.check or "–",
            record.outcome() or "–",
            f"**{record.verdict}** {record.kind}",
        )
        for record, chapter in _each(table)
    ]
    widths = {"What": 28, "Checked against": 27, "Result": 29, "Verdict and kind": 16}
    return (
        f"### {PAPERS[table.paper.iloc[0]]}\n\n{_tally(table)}\n\n"
        f"````{{admonition}} Every record\n:class: dropdown screen-only\n\n"
        f"{_long_table(widths, rows)}\n````"
    )

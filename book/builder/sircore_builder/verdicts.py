"""Hold the chapters to their recorded verdicts, and gather their records into the scorecard."""

from collections.abc import Mapping
from pathlib import Path

import pandas as pd

from sircore._atomic import write_atomically
from sircore.book.scorecard import PAPERS, VERDICTS, Record
from sircore.book.show import pipe_table, typeset

from .messages import BuildError

Records = Mapping[str, list[dict[str, str]]]
"""The records of each chapter, by the chapter's name."""

_KEY = ["paper", "item", "quantity"]
_SHORTFALL = {"reproduced": 0, "redrawn": 0, "misprint": 1, "approached": 2, "differs": 3}
_ITEM_ORDER = ["Figure", "Table", "Section", "Appendix", "Equation"]


def store(folder: Path, records: Records) -> None:
    for chapter, rows in records.items():
        if rows:
            text = pd.DataFrame(rows)[[*_KEY, "verdict"]].to_csv(index=False, lineterminator="\n")
            write_atomically(folder / f"{chapter}.csv", text)
        else:
            (folder / f"{chapter}.csv").unlink(missing_ok=True)


def check(folder: Path, records: Records) -> None:
    """Fail if a result is worse than its recorded verdict, has gone, or has none."""
    faults = []
    for chapter, rows in records.items():
        path = folder / f"{chapter}.csv"
        stored = pd.read_csv(path, dtype=str).to_dict("records") if path.is_file() else []
        before, now = ({tuple(r[k] for k in _KEY): r["verdict"] for r in a} for a in (stored, rows))
        for key in before | now:
            was, is_now = before.get(key, "not recorded"), now.get(key, "gone")
            if _SHORTFALL.get(is_now, 9) > _SHORTFALL.get(was, -1):
                faults.append(f"  {chapter}.py: {', '.join(key)}: was {was}, is now {is_now}")
    if faults:
        advice = "If that is intended, run: sircore book --record-verdicts"
        raise BuildError("\n".join(["Results fall short of data/verdicts:", *faults, advice]))


def summaries(records: Records, absent: list[str]) -> dict[str, str]:
    """Return ``scorecard.csv`` and the parts of the scorecard's page, by file name."""
    rows = [row | {"chapter": chapter} for chapter, own in records.items() for row in own]
    table = pd.DataFrame(rows, columns=[*Record._fields, "chapter"])
    order = sorted(table.index, key=lambda k: _place(table.paper[k], table["item"][k]))
    table = table.loc[order].assign(page="book/generated/" + table.chapter + ".html")
    lacking = f"\n\nNot counted, for want of their data: {'; '.join(absent)}." if absent else ""
    return {
        "scorecard.csv": table.drop(columns="chapter").to_csv(index=False, lineterminator="\n"),
        "scorecard-summary.txt": _summary(table) + lacking + "\n",
        "scorecard-differences.txt": _differences(table[table.verdict == "differs"]),
        "scorecard-papers.txt": "".join(
            _paper(rows) for _, rows in table.groupby("paper", sort=False)
        ),
    }


def _place(paper: str, item: str) -> tuple[int, int, list[str]]:
    kind, _, number = item.partition(" ")
    parts = [part.zfill(3) for part in number.rstrip("abcdefgh").split(".")]
    return list(PAPERS).index(paper), _ITEM_ORDER.index(kind), parts


def _summary(table: pd.DataFrame) -> str:
    def row(name: str, rows: pd.DataFrame) -> list[object]:
        tables = rows["item"].str.startswith("Table")
        count = len(rows[tables].drop_duplicates(["paper", "item"]))
        return [name, count, *((rows.verdict == verdict).sum() for verdict in VERDICTS)]

    rows = [row(title, table[table.paper == paper]) for paper, title in PAPERS.items()]
    total = [f"**{cell}**" for cell in row("All", table)]
    header = ["Paper", "Tables", *(_badge(verdict) for verdict in VERDICTS)]
    return pipe_table(header, [":--"] + ["--:"] * 6, [*rows, total])


def _badge(verdict: str) -> str:
    return f"[{verdict}]{{.verdict .{verdict}}}"


def _links(rows: pd.DataFrame) -> str:
    return "; ".join(f"[](/book/generated/{name}.ipynb)" for name in rows.chapter.unique())


def _differences(table: pd.DataFrame) -> str:
    lines = [
        f"- **{PAPERS[paper]}, {', '.join(rows['item'].unique())}** ({len(rows)}): {cause}. "
        f"See {_links(rows)}."
        for (paper, cause), rows in table.groupby(["paper", "note"], sort=False)
    ]
    return "\n".join(lines) + "\n"


def _paper(table: pd.DataFrame) -> str:
    def tally(rows: pd.DataFrame) -> str:
        counts = rows.verdict.value_counts()
        return ", ".join(f"{counts[v]}&nbsp;{_badge(v)}" for v in VERDICTS if v in counts)

    items = [(item, tally(rows), _links(rows)) for item, rows in table.groupby("item", sort=False)]
    details = [
        (f"{item}: {quantity}", *map(typeset, (published, ours, tolerance)), _badge(verdict))
        for _, item, quantity, published, ours, verdict, tolerance, *_ in table.to_numpy()
        if verdict != "redrawn"
    ]
    header = ["Quantity", "Published", "Here", "Tolerance", "Verdict"]
    return (
        f"## {PAPERS[table.paper.iloc[0]]}\n\n"
        f"```{{table}}\n:class: longtable\n:widths: 20 35 45\n\n"
        f"{pipe_table(['Item', 'Results', 'Chapter'], [':--'] * 3, items)}\n```\n\n"
        f"````{{admonition}} Every value\n:class: dropdown screen-only\n\n"
        f"{pipe_table(header, [':--', '--:', '--:', '--:', ':--'], details)}\n````\n\n"
    )

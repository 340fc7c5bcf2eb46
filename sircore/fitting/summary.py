"""The table of a fit, as text and as HTML."""

from collections.abc import Sequence
from html import escape


def number(value: float) -> str:
    return f"{value:,.0f}" if 1000 <= value < 1e12 else f"{value:.4g}"


_COLUMNS = ("", "estimate", "95% interval")


def as_text(heading: str, rows: list[tuple[str, str, str]], warnings: list[str]) -> str:
    width = max(len(row[0]) for row in rows)
    table = (f"  {a:<{width}}  {b:>10}   {c}" for a, b, c in [_COLUMNS, *rows])
    return "\n".join([heading, *table, *(f"Warning: {warning}" for warning in warnings)])


def as_html(heading: str, rows: list[tuple[str, str, str]], warnings: list[str]) -> str:
    def cells(tag: str, texts: Sequence[str]) -> str:
        return "".join(f"<{tag}>{escape(text)}</{tag}>" for text in texts)

    body = "".join(f"<tr>{cells('td', row)}</tr>" for row in rows)
    table = f"<table><thead><tr>{cells('th', _COLUMNS)}</tr></thead><tbody>{body}</tbody></table>"
    doubts = f"<ul>{cells('li', warnings)}</ul>" if warnings else ""
    return f'<div class="sircore-fit">{cells("p", [heading])}{table}{doubts}</div>'

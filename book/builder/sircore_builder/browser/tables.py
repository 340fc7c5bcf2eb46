"""Put the openly licensed data into the site, with their credit and licence."""

from collections.abc import Callable, Iterable
from functools import cache, partial
from pathlib import Path

import pandas as pd

from sirbook import data
from sirbook.data import author, browser_tables, loaders
from sirbook.data.sources import is_text
from sirfit._atomic import write_atomically
from ..results import digest

_CONVERTED: dict[str, Callable[[], pd.DataFrame]] = {
    **{file: partial(data.ecdc, vintage) for vintage, file in loaders.VINTAGES.items()},
    **{file: partial(data.classic, outbreak) for outbreak, file in loaders.DOWNLOADED.items()},
    # The counts are ECDC's. The author's curves have no licence.
    author.BELGIUM: lambda: data.author_belgium()[["country", "date", "cases", "deaths"]],
}
# That licence asks for its text to go with every copy.
_GPL = Path(__file__).with_name("GPL-3.0.txt")
_sources = cache(data.sources)


def may_hold(file: str) -> bool:
    return bool(_sources().licence_url[file]) and (is_text(file) or file in _CONVERTED)


def _name(file: str) -> str:
    return file if is_text(file) else browser_tables.name_of(file)


def credits(files: Iterable[str]) -> str:
    """A list, in Markdown."""
    lines = []
    for file, row in _sources().loc[list(files)].iterrows():
        origin = "A copy of" if is_text(file) else "The counts alone, rewritten as CSV, from"
        lines.append(
            f"- `{_name(file)}`: {row.credit}. {origin} [{file}]({row.url}). "
            f"Terms: [{row.licence}]({row.licence_url})."
        )
    return "\n".join(lines)


def write(folder: Path, files: list[str]) -> None:
    """A table is converted again only if the loaders have changed, for that takes seconds."""
    stamp = folder / "loaders.txt"
    code = digest(
        *map(Path.read_bytes, [Path(__file__), *sorted(Path(data.__path__[0]).glob("*.py"))])
    )
    is_current = stamp.is_file() and stamp.read_text(encoding="utf-8") == code
    for file in files:
        if is_text(file):
            write_atomically(folder / file, data.fetch(file).read_bytes())
        elif not (is_current and (folder / _name(file)).is_file()):
            text = _CONVERTED[file]().to_csv(index=False, lineterminator="\n")
            write_atomically(folder / _name(file), text)
    notes = {"README.md": f"# The data of this site\n\n{credits(files)}\n", stamp.name: code}
    if any("GPL" in _sources().licence[file] for file in files):
        notes[_GPL.name] = _GPL.read_text(encoding="utf-8")
    for name, text in notes.items():
        write_atomically(folder / name, text)
    for stale in {path.name for path in folder.iterdir()} - {*notes, *map(_name, files)}:
        (folder / stale).unlink()

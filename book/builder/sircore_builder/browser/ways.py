"""Whether each chapter runs in the browser, on which data, and for how long."""

import json
from functools import cache
from pathlib import Path
from typing import NamedTuple

from sirfit._atomic import write_atomically

_FILE = "ways-to-run.json"


class Way(NamedTuple):
    obstacle: str
    """Why it does not run there, if it does not."""
    files: list[str]
    duration: str
    """A sentence, if it takes long."""


def store(generated: Path, ways: dict[str, Way]) -> None:
    write_atomically(generated / _FILE, json.dumps(ways))


@cache
def stored(generated: Path) -> dict[str, Way]:
    return {name: Way(*way) for name, way in json.loads((generated / _FILE).read_bytes()).items()}

"""Tell someone who waits at a terminal what is being done.

The library only notes its stage. Nothing is shown unless a command asks for it.
"""

import shutil
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TextIO

# Python takes about as long again to load the command.
_QUIET_SECONDS = 1.0
_SECONDS_BETWEEN_DRAWS = 0.2

_lock = threading.RLock()
_stage, _drawn = "Working", ""


def doing(stage: str) -> None:
    global _stage
    _stage = stage


def _draw(line: str) -> None:
    """Overwrite with spaces, which every terminal understands."""
    global _drawn
    with _lock:
        if line != _drawn:
            sys.stderr.write(f"\r{line:{len(_drawn) or 1}}\r")
            sys.stderr.flush()
            _drawn = line


def say(message: str, file: TextIO | None = None) -> None:
    """Print a line that stays, by default to standard error."""
    with _lock:
        _draw("")
        print(message, file=file or sys.stderr, flush=True)


@contextmanager
def shown() -> Iterator[None]:
    """Keep the stage and the time on one line of a terminal, and wipe it at the end."""
    if not (sys.stderr and sys.stderr.isatty()):
        yield
        return
    started, ended = time.monotonic(), threading.Event()

    def keep_drawing() -> None:
        ended.wait(_QUIET_SECONDS - _SECONDS_BETWEEN_DRAWS)
        while not ended.wait(_SECONDS_BETWEEN_DRAWS):
            line = f"[{time.monotonic() - started:.0f} s] {_stage}"
            _draw(line[: shutil.get_terminal_size().columns - 1])

    painter = threading.Thread(target=keep_drawing, daemon=True)
    painter.start()
    try:
        yield
    finally:
        ended.set()
        painter.join()
        _draw("")

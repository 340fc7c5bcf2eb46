"""Stop a run with one line."""

from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def without_traceback() -> Iterator[None]:
    try:
        yield
    except (ValueError, OSError) as error:
        line = f"{str(error).removesuffix('.')}{'.' * (not str(error).endswith('?'))}"
        # IPython shows this in place of the traceback, and still stops the run.
        vars(error)["_render_traceback_"] = lambda: [line]
        raise

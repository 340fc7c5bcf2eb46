"""Time each chapter in the browser. Run it with ``make bench-browser``, on an idle machine."""

import json
import sys
import time
from pathlib import Path

from speed import machine

from jupyter_lite import click_run, reader
from site_pages import ROOT, chromium, served

SITE = ROOT / "_build" / "html"


def seconds_of_each() -> dict[str, int]:
    """From a click on the button to the last cell.

    The chapters share one Python, so the time to start it and to import is added to each.
    """
    with chromium() as browser, served(SITE) as host, reader(browser, host.address) as profile:
        started = time.perf_counter()
        lesson = click_run(profile, "outbreak")
        lesson.execute("import matplotlib.figure, pandas, scipy.stats, ipywidgets")
        start, seconds = time.perf_counter() - started, {}
        for name in sorted(path.stem for path in (SITE / "lite" / "files").iterdir()):
            lesson.turn_to(name)
            started = time.perf_counter()
            outputs = [o for cell in lesson.run_all().cells for o in cell.get("outputs", [])]
            if failed := [output.evalue for output in outputs if "ename" in output]:
                sys.exit(f"{name} failed: {failed[0]}")
            seconds[name] = round(start + time.perf_counter() - started)
            print(f"{name}: {seconds[name]} s", flush=True)
    return seconds


if __name__ == "__main__":
    recorded = {"machine": machine().partition(";")[0], "seconds": seconds_of_each()}
    Path(sys.argv[1]).write_text(json.dumps(recorded, indent=1) + "\n", encoding="utf-8")

"""What differs in Pyodide, the Python that runs in a browser."""

import logging
import sys

IN_BROWSER = sys.platform == "emscripten"

if IN_BROWSER:
    # Every start is a first one there, so each lesson would open with this notice in a red box.
    logging.getLogger("matplotlib.font_manager").addFilter(
        lambda record: "building the font cache" not in record.getMessage()
    )

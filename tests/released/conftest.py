import json
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def released():
    return json.loads(Path(__file__).with_name("interface.json").read_text("utf-8"))

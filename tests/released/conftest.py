import json
from pathlib import Path

import pytest

RECORDS = {path.parent.name: path for path in Path(__file__).parent.glob("*/interface.json")}


@pytest.fixture(scope="session", params=sorted(RECORDS))
def released(request):
    return json.loads(RECORDS[request.param].read_text("utf-8"))

"""A seed that was given to a student gives the same outbreaks, and accepts the same answers."""

import json
from pathlib import Path

import numpy as np
import pytest

import sirbook as book

RECORDED = [
    pytest.param(each, id=f"{path.parent.name}-{each['seed']!r}")
    for path in sorted(Path(__file__).parent.glob("*/problem-sets.json"))
    for each in json.loads(path.read_text("utf-8"))
]


@pytest.mark.parametrize("recorded", RECORDED)
def test_a_seed_keeps_its_outbreaks_and_answers(recorded, capsys):
    drawn = book.ProblemSet(recorded["seed"])
    for name, value in recorded["outbreaks"].items():
        assert np.asarray(getattr(drawn, name)).tolist() == value, name
    for name, answer in recorded["answers"].items():
        drawn.check(name, answer)
        assert f"{name}: right." in capsys.readouterr().out
        drawn.check(name, 1.02 * np.asarray(answer))
        assert f"{name}: not right yet" in capsys.readouterr().out

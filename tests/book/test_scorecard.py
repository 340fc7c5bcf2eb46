import pytest

from sirbook import Scorecard


def test_a_misprint_needs_a_witness_that_tells_the_forms_apart():
    card = Scorecard("kudryashov")
    for printed, corrected in (1.0, 1.0), (2.0, 3.0), (2.0, float("nan")):
        with pytest.raises(AssertionError, match="no misprint"):
            card.misprint("Equation 1", "a value", printed, corrected, truth=1.0)


@pytest.mark.parametrize(
    ("ours", "shown", "verdict"),
    [
        (2.0005, True, "reproduced"),
        (2.05, False, "approached"),
        (2.05, True, "explained"),
        (3.0, False, "differs"),
        (None, False, "differs"),
        (float("nan"), False, "differs"),
    ],
)
def test_only_a_cause_that_was_shown_explains(ours, shown, verdict):
    card = Scorecard("kudryashov")
    assert (
        card.number("Table 1", "a ratio", 2, ours, 0.001, cause="a guess", shown=shown) == verdict
    )

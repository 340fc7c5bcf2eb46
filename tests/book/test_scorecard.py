import pytest

from sircore.book import Scorecard


def test_a_misprint_needs_a_witness_that_tells_the_forms_apart():
    card = Scorecard("kudryashov")
    for printed, corrected in (1.0, 1.0), (2.0, 3.0), (2.0, float("nan")):
        with pytest.raises(AssertionError, match="no misprint"):
            card.misprint("Equation 1", "a value", printed, corrected, truth=1.0)

"""The check that holds a lesson's results to independent ones."""

import pytest

import sirbook as book


def test_a_result_that_differs_is_named_with_both_values(capsys):
    with pytest.raises(ValueError, match=r"Peak: 0.25, and 0.2 by solve_ivp.*0.05 apart.*0.01$"):
        book.confirm("Peak", 0.25, 0.2, by="solve_ivp", within=0.01)
    assert capsys.readouterr().out == ""


def test_each_number_is_held_to_its_own_allowance(capsys):
    book.confirm("Sizes", [100, 1], [105, 1.01], by="simulation", within=[10, 0.1])
    assert capsys.readouterr().out == "Sizes: the same by simulation, to 5\n"
    with pytest.raises(ValueError, match=r"Sizes: 1, and 1.5 by simulation"):
        book.confirm("Sizes", [100, 1], [105, 1.5], by="simulation", within=[10, 0.1])

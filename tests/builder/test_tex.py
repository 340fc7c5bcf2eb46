import pytest

from sircore_builder import tex


@pytest.mark.parametrize(
    ("formula", "text"),
    [
        (r"2\times10^{-13}", "2×10⁻¹³"),
        (r"\mathcal{R}_0 \le 1", "R₀ ≤ 1"),
        (r"\frac{a + b}{2c}x", "(a + b)/(2c) x"),
        (r"\tfrac12", "1/2"),
        (r"e^{-i_mJ}", "e^(−i_m J)"),
        (r"g\log y - \alpha S + \dots", "g log y − αS + …"),
        (r"\sqrt{1 + \sqrt[3]{x}}", "√(1 + ³√x)"),
        (r"N_{\max}", "N_max"),
    ],
)
def test_a_formula_keeps_its_meaning_as_plain_text(formula, text):
    assert tex.plain(formula) == text

"""Fits of the exact curve to reported counts."""

from .result import Fit, Waves
from .search import fit, fit_waves

__all__ = ["Fit", "Waves", "fit", "fit_waves"]

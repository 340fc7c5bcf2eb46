"""The exact solution of the SIR epidemic model, and fits of it to reported counts."""

from .fitting import Fit, Waves, fit, fit_waves
from .model import SIR

__all__ = ["SIR", "Fit", "Waves", "fit", "fit_waves"]
__version__ = "0.1.0"

"""The kernel under ``SIR`` and the fits: the exact curve, and the roots that place it."""

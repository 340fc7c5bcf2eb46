# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
r"""
## The printed table, and its curves

For each region the paper takes three values of $N$, and finds the ratio $\alpha/\beta$ that gives
the observed peak. Each pair fixes a curve of the infected against the removed, by equation 24 of
[the mathematics](kudryashov.ipynb), which needs no data and is built in full.
"""

# %% tags=["hide-input"]
import numpy as np

import sirbook as book
from sirbook import data
from sircore import phase

printed = data.printed("kudryashov", 1).set_index("region")
choices = {"N_p": "$N_p$", "N_max": r"$N_{\max}$", "1.1 N_max": r"$1.1\,N_{\max}$"}
rows = [
    {
        "Region": name,
        "Choice": label,
        "$N$": int(row[column]),
        r"$\alpha/\beta$": row[f"ratio at {column}"],
    }
    for name, row in printed.iterrows()
    for column, label in choices.items()
]
book.table(
    rows,
    "printed-ratios",
    "The paper's table as printed, with the minus signs of its exponents restored.",
    ".3g",
)

# %% tags=["hide-input"]
fig, axes = book.panels(3, 2, height=7)
for ax, (name, row) in zip(axes, printed.iterrows(), strict=True):
    for column, label in choices.items():
        N, ratio = row[column], row[f"ratio at {column}"]
        R = N * np.linspace(0, 1, 400) ** 2
        ax.plot(R, phase.i_of_r(R, 1 / ratio, N - 1, 1), label=f"$N$ = {label}")
    ax.set(
        title=name,
        xlabel="removed (people)",
        ylabel="infected (people)",
        ylim=(0, None),
    )
    ax.locator_params(nbins=5)
fig.legend(*ax.get_legend_handles_labels(), loc="outside upper center", ncols=3)
book.figure(
    fig,
    "printed-ratios",
    "The curves of the paper's Figures 4 to 6, from its printed values and without the counts.",
    alt="Six panels, each with three arches of one height that come down at different places.",
)

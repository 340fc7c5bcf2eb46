# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
r"""
## The printed tables, and their curves

The paper fits Canada's infected and removed in two windows, by the models of
[the mathematics](jayatilaka.ipynb), which needs no data and is built in full.
"""

# %% tags=["hide-input"]
import numpy as np

import sirbook as book
import sircore
from sirbook import data
from sircore import variants

printed = {number: data.printed("jayatilaka", number) for number in (1, 2, 3)}
for number, model in (1, "SIR"), (2, "SEIR"), (3, "the Planck-like curve"):
    book.table(
        printed[number].rename(
            columns=lambda name: name.capitalize() if len(name) > 1 else f"${name}$"
        ),
        f"printed-canada-{number}",
        f"Table {number} as printed: {model}.",
        ".6g",
    )

# %% [markdown]
r"""
Only the first SIR curve and the Planck-like one can be drawn in people. The others start from
states that the paper does not print. So they are drawn relative to the number infected at the start
of their window, with nobody exposed then and nearly everyone susceptible.
"""

# %% tags=["hide-input"]
N = 3_759_000
sir, seir, constants = (table.estimate.to_numpy() for table in printed.values())
fig, (first, second, hump) = book.panels(1, 3, height=3)
for ax, k, t in (first, 0, np.arange(100)), (second, 1, np.arange(77)):
    infected = sircore.SIR(*sir[2 * k :][:2], N - 1, 1)(t).I
    ax.plot(t + 1 + 100 * k, infected, label="SIR")
    infected = variants.seir(t, *seir[3 * k :][:3], (N - 1, 0, 1, 0))[2]
    ax.plot(t + 1 + 100 * k, infected, label="SEIR")
    ax.set(
        title=f"Days {('1–100', '101–177')[k]}",
        xlabel="day",
        ylabel="infected, over their first number",
    )
    ax.legend()
first.set_yscale("log")
hump.plot(variants.planck(np.arange(178), *constants))
hump.set(title="Planck-like", xlabel="day", ylabel="infected people")
book.figure(
    fig,
    "printed-canada",
    "The number infected, by the printed parameters and without the counts.",
    alt="Two rising lines for the first window, a level and a falling one for the second, and a lopsided bell.",
)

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

Each row gives the time $T$ of a wave's peak in weeks, its height $i_m$ in counts a day, and $g$, which is
ten times the removal rate a day. A curve needs a fourth number, its shape, and that is not printed.
So each row is drawn with three shapes, named by the curve's [reproduction number](lambert-w.ipynb)
$\mathcal{R}_c$. The printed $R_0$ is $1/g$, and is [no guide to the shape](what-r0.ipynb). [The
mathematics](entropy-paper.ipynb) needs no data, and is built in full.
"""

# %% tags=["hide-input"]
from sirbook.printed import show_printed

show_printed("prodanov-entropy", 1)

# %% tags=["hide-input"]
show_printed("prodanov-entropy", 2)

# %% tags=["hide-input"]
show_printed("prodanov-entropy", 3)

# %% tags=["hide-input"]
show_printed("prodanov-entropy", 4)

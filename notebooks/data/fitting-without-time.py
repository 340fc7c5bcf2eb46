# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
#   sircore:
#     needs:
#     - jhu-confirmed.csv
#     - jhu-deaths.csv
#     - jhu-recovered.csv
#     - russia-regions.json
# ---

# %% [markdown]
r"""
# Fitting without time

Lockdowns, holidays and delays distort an epidemic's clock. Could we compare the model with data and
leave the clock out? {cite:t}`kudryashov2021` do that. They plot the infected against the removed,
where the model is an elementary curve. After this chapter you will be able to draw that curve from
three reported numbers, and to say what its "population" $N$ really is.

## The method

From [the phase plane](phase-planes.ipynb), an outbreak that starts with one case follows

$$
I = N - R - (N - 1)\,e^{-R/G},
$$ (eq-i-of-r)

where $G = \gamma N/\beta$ is the threshold, in people. (The paper reports its inverse, which it
writes $\alpha/\beta$.) Both coordinates are reported: $R$ is the recovered plus the dead, and $I$
is the confirmed cases less $R$.

The authors do not use least squares. They choose $N$, and then require the curve to have the
observed peak $I_p$:

$$
I_p = N - G - G \ln\frac{N - 1}{G} .
$$

That is one more equation for [Lambert's function](lambert-w.ipynb). With $x = (N - 1)/G$ it says
$(1 + \ln x)/x = \rho$, where $\rho = (N - I_p)/(N - 1)$, and so

$$
\frac{1}{G} = \frac{-W_-(-\rho/e)}{N - I_p} .
$$ (eq-ratio)

The lower branch is the one with $x > 1$, for which there is an outbreak.
"""

# %% tags=["parameters"]
region = "Hubei"
start = "2020-01-22"
end = "2020-05-22"

# %%
import numpy as np
import pandas as pd

from sircore import book, data, phase
from sircore.lambert import w_minus


def inverse_threshold(N, peak):
    return -w_minus(np.log((N - 1) / (N - peak))) / (N - peak)


# %% [markdown]
r"""
What should $N$ be? Hubei has tens of millions of people, but its outbreak turned after some 60,000
cases, and in the model an outbreak turns only when the susceptible run short. So the paper tries
three values near the number of cases: those confirmed by the day of the peak, $N_p$; all those
confirmed by the end, $N_{\max}$; and $1.1\,N_{\max}$.

## Six regions
"""

# %%
jhu = data.jhu()


def outbreak(name, start="2020-01-22", end="2020-05-22"):
    if name == "Moscow":
        rows, end = data.russia().query("region == 'Москва'"), "2020-05-29"
    else:
        whole = jhu[jhu.country == name]
        rows = whole if len(whole) else jhu[jhu.province == name]
    totals = rows.groupby("date")[["confirmed", "deaths", "recovered"]].sum()[
        start:end
    ]
    removed = totals.deaths + totals.recovered
    return totals.assign(R=removed, I=totals.confirmed - removed)


def populations(counts):
    final = counts.confirmed.max()
    return counts.confirmed[counts.I.idxmax()], final, round(1.1 * final)


# %% tags=["hide-input"]
printed = data.printed("kudryashov", 1).set_index("region")
outbreaks = {name: outbreak(name) for name in printed.index}
labels = ["$N_p$", r"$N_{\max}$", r"$1.1\,N_{\max}$"]
fig, axes = book.panels(3, 2, height=7.2)
for ax, (name, counts) in zip(axes, outbreaks.items(), strict=True):
    ax.plot(counts.R, counts.I, label="reported", **book.DATA)
    for k, (N, label) in enumerate(zip(populations(counts), labels, strict=True)):
        R = N * np.linspace(0, 1, 400) ** 2
        ax.plot(
            R,
            phase.i_of_r(R, 1 / inverse_threshold(N, counts.I.max()), N - 1, 1),
            label=f"$N$ = {label}",
            linewidth=1.3,
            **book.line(k),
        )
    ax.set(
        title=name,
        xlabel="removed $R$ (people)",
        ylabel="infected $I$ (people)",
        ylim=(0, None),
    )
    ax.locator_params(nbins=5)
fig.legend(*ax.get_legend_handles_labels(), loc="outside upper center", ncols=4)
book.figure(
    fig,
    "regions",
    "The infected against the removed, one dot a day, to 22 May 2020 (Moscow: 22 March to 29 May). Kudryashov's Figures 4 (top), 5 (middle) and 6 (bottom), redrawn.",
    alt="Six arches of dots, each with three curves of the same height that come down at different places.",
)

# %% [markdown]
r"""
Every curve in {numref}`fig-regions` has the right height, because it was made to. They differ in
where they land, which is close to $R = N$. For the outbreaks that were over by May, $N_{\max}$ fits
the descent. But that is arithmetic: once new cases stop, $I = N_{\max} - R$, whatever the model.
The real test is the ascent and the position of the peak, and there the agreement is fair for Hubei
and Italy, and poorer for Australia. On the ship and in the Northern Territory nearly everyone was
diagnosed before anyone was recorded as recovered, so the data are just two straight lines.

{numref}`tab-ratios` compares all eighteen values of $1/G$ with the paper's.
"""

# %% tags=["hide-input"]
card = book.Scorecard("kudryashov")
for number, content in (
    (4, "Hubei and Italy"),
    (5, "Moscow and the Diamond Princess"),
    (6, "the Northern Territory and Australia"),
    (7, "the ratio against N"),
):
    card.redrawn(
        f"Figure {number}",
        content,
        "our Moscow series starts a week after the paper's" * (number == 5),
    )
rows = []
for name, counts in outbreaks.items():
    for N, column, label in zip(
        populations(counts), ["N_p", "N_max", "1.1 N_max"], labels, strict=True
    ):
        theirs, ours = (
            printed.loc[name, f"ratio at {column}"],
            inverse_threshold(N, counts.I.max()),
        )
        last_digit = (
            0.01 if theirs > 0.01 else 10.0 ** (np.floor(np.log10(theirs)) - 2)
        )
        card.number(
            "Table 1", f"{name}, {column}", printed.loc[name, column], N, within=1
        )
        card.number(
            "Table 1", f"{name}, ratio at {column}", theirs, ours, within=last_digit
        )
        rows.append(
            {
                "Region": name,
                "Choice": label,
                "$N$, printed": int(printed.loc[name, column]),
                "$N$, here": int(N),
                "$1/G$, printed": theirs,
                "exact": abs(ours - theirs) <= last_digit / 2,
                "$1/G$, here": ours,
                r"$\mathcal{R}_0 = N/G$": N * ours,
            }
        )
rows = pd.DataFrame(rows)
exact = rows.pop("exact")
# The paper prints the larger ratios with two decimals.
digits = rows["$1/G$, printed"].map(
    lambda v: book.show.typeset(f"{v:.2f}" if v > 0.01 else f"{v:.2e}")
)
shown = rows.assign(**{"$1/G$, printed": digits})
shown["$1/G$, here"] = rows["$1/G$, here"].map(
    lambda v: book.show.typeset(f"{v:.3f}" if v > 0.01 else f"{v:.2e}")
)
card.show()
book.table(
    shown,
    "ratios",
    "Kudryashov's table, and our values. The last column is ours. In the text that we read, the printed exponents have lost their minus signs.",
    {r"$\mathcal{R}_0 = N/G$": ".1f"},
)

# %% [markdown]
r"""
Of the eighteen, {value}`exact.sum()` agree to the last printed digit, and the rest to within
{value}`(rows['$1/G$, here'] / rows['$1/G$, printed'] - 1)[~exact].abs().max():.1%`.

## What the choice of N does

The last column of {numref}`tab-ratios` is the reproduction number that each choice implies. For
Hubei it goes from {value}`rows.iloc[0, -1]:.0f` to {value}`rows.iloc[2, -1]:.0f` when $N$ changes
by a fifth. {numref}`fig-choice` follows it further.
"""

# %% tags=["hide-input"]
fig, axes = book.panels(2, 2)
for k, (name, counts) in enumerate(
    [(region, outbreak(region, start, end)), ("Italy", outbreaks["Italy"])]
):
    peak, chosen = counts.I.max(), np.array(populations(counts))
    near, far = (
        np.linspace(0.5 * (peak + chosen[0]), 1.5 * chosen[1], 200),
        np.geomspace(chosen[0], 1000 * chosen[1], 200),
    )
    axes[k].plot(near, inverse_threshold(near, peak), color="#333333")
    axes[k + 2].loglog(far, far * inverse_threshold(far, peak), color="#333333")
    for j, (N, label) in enumerate(zip(chosen, labels, strict=True)):
        axes[k].plot(
            N,
            inverse_threshold(N, peak),
            "os^"[j],
            color=book.line(j)["color"],
            label=label,
        )
        axes[k + 2].plot(
            N, N * inverse_threshold(N, peak), "os^"[j], color=book.line(j)["color"]
        )
    axes[k].set(xlabel="$N$ (people)", ylabel="$1/G$ (per person)")
    axes[k].ticklabel_format(axis="y", scilimits=(0, 0), useMathText=True)
    axes[k].set_title(name, loc="center")
    axes[k].locator_params(nbins=4)
    axes[k].legend()
    axes[k + 2].set(xlabel="$N$ (people)", ylabel=r"$\mathcal{R}_0 = N/G$")
    axes[k + 2].set_yticks([1, 2, 5, 10, 20], ["1", "2", "5", "10", "20"])
    axes[k + 2].minorticks_off()
book.figure(
    fig,
    "choice",
    "Above, the inverse threshold that gives the observed peak, against $N$: Kudryashov's Figure 7, redrawn. Below, the reproduction number that it implies, out to a thousand times the number of cases.",
    alt="Curves that fall steeply with N. The reproduction number falls from above ten towards one.",
)

# %% [markdown]
r"""
The same peak is compatible with any $\mathcal{R}_0$ above 1, from a fierce outbreak in a small
group to a mild one in a whole province. The authors conclude that $N$ is not the population, but a
parameter that reflects how people behave, and that this limits the model. We agree. These outbreaks
were stopped by quarantine, which the model can only imitate by pretending that few were at risk.
The large values of $\mathcal{R}_0$ also reflect how long a case stayed on the books before it was
recorded as recovered, which is much longer than it was infectious.

## Summary

- $I(R)$ is elementary, and one value of $W$ fits it to an observed peak. The paper's table
  reproduces.
- The fit needs $N$ close to the number of cases. It is a property of the outbreak, known only
  afterwards.
- The reproduction number depends so strongly on $N$ that this method cannot measure it.

## Exercises
"""

# %% [markdown]
r"""
```{exercise} What has been given up · paper, easy
:label: ex-fitting-without-time-1

Show that {eq}`eq-i-of-r` is unchanged if $\beta$ and $\gamma$ are both multiplied by the same
function of time. Does it survive a lockdown?
```
"""

# %% [markdown]
r"""
```{solution-start} ex-fitting-without-time-1
:class: dropdown
```

The factor cancels in $dI/dR$, so it only changes the speed along the curve. A lockdown changes
$\beta$ alone. That changes $G$, and puts the outbreak on another curve.

```{solution-end}
```
"""

# %% [markdown]
r"""
```{exercise} Two numbers fix both parameters · paper, moderate
:label: ex-fitting-without-time-2

Suppose that you know both coordinates of the peak, $I_p$ and $R_p$. Show that they determine $G$
and $N$, for a negligible first case. Why can $N_p = I_p + R_p$ never be the right $N$?
```
"""

# %% [markdown]
r"""
```{solution-start} ex-fitting-without-time-2
:class: dropdown
```

At the peak $S = G$, so $N = G + I_p + R_p$ and $R_p = G\ln(N/G)$. Together these give
$G(e^{R_p/G} - 1) = I_p + R_p$, whose left side falls steadily with $G$, so there is one solution.
The choice $N_p$ leaves out the $G$ people who are still susceptible at the peak.

```{solution-end}
```
"""

# %% [markdown]
r"""
```{exercise} Let the data choose N · computer, moderate
:label: ex-fitting-without-time-3

Fit both $N$ and $G$ to Hubei's points by least squares. Is the paper right that the best $N$ is
close to the number of cases?
```
"""

# %% [markdown]
r"""
```{solution-start} ex-fitting-without-time-3
:class: dropdown
```

It is, to within a few per cent.
"""

# %%
from scipy.optimize import curve_fit

hubei = outbreaks["Hubei"]
(N, G), _ = curve_fit(
    lambda R, N, G: phase.i_of_r(R, G, N - 1, 1), hubei.R, hubei.I, [7e4, 5e3]
)
print(f"N = {N:,.0f}, against {hubei.confirmed.max():,.0f} cases; R0 = {N / G:.1f}")
assert abs(N / hubei.confirmed.max() - 1) < 0.05

# %% [markdown]
r"""
```{solution-end}
```
"""

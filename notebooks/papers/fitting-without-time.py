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
# Kudryashov et al.: the fits

This page replicates the second half of Section 4, and Section 5, of {cite:t}`kudryashov2021`. [The
last page](kudryashov.ipynb) has its mathematics, and a summary of the whole. In short, all but two
entries of its table reproduce, and so does its conclusion about $N$.

## Section 4: fitting without time

The authors compare the model with the counts without using time at all. They plot the infected
against the removed, where the model is the elementary curve of their equation 24, which
[Phase planes](phase-planes.ipynb) derives. They do not say how many first cases their fits have. We
take one, as in their Figure 2, so that

$$
I = N - R - (N - 1)\,e^{-R/G} .
$$ (eq-i-of-r)

Here $G = \beta/\alpha$ is the threshold, in people, and the paper reports its inverse
$\alpha/\beta$. (As on the last page, $\beta$ is the removal rate, and $\alpha$ is the book's
$\beta/N$.) Both coordinates can be had from the daily reports: $R$ is the recovered plus the dead,
and $I$ is the confirmed cases less $R$.

The authors do not use least squares. They choose $N$, and then require the curve to have the
observed peak $I_p$, by equation 25:

$$
I_p = N - G - G \ln\frac{N - 1}{G} .
$$

The paper does not say how it solves this for $G$. It is one more equation for
[Lambert's function](lambert-w.ipynb). With $x = (N - 1)/G$ it says $1 + \ln x = \rho x$, where
$\rho = (N - I_p)/(N - 1)$. Take the exponential, and rearrange it to
$-\rho x\,e^{-\rho x} = -\rho/e$. So $-\rho x$ is a value of $W(-\rho/e)$. Since
$\rho x = (N - I_p)/G$,

$$
\frac{\alpha}{\beta} = \frac{-W_-(-\rho/e)}{N - I_p} .
$$ (eq-ratio)

The lower branch is the one with $x > 1$, for which there is an outbreak. The function
`sircore.estimators.ratio_from_peak` is {eq}`eq-ratio`. The parameters choose only the left half of
{numref}`fig-kudryashov-7`. Everything else keeps the paper's regions and dates.
"""

# %% tags=["parameters"]
# Change these to draw another region first.
region = "Hubei"  # as Johns Hopkins spells it
start = "2020-01-22"  # the first day, as "2020-03-01"
end = "2020-05-22"  # the last day

# %%
import numpy as np

import sirbook as book
from sirbook import data
from sircore import phase
from sircore.estimators import ratio_from_peak

card = book.Scorecard("kudryashov")

# %% [markdown]
r"""
What should $N$ be? Hubei has tens of millions of people, but its outbreak turned after some 60,000
cases, and in the model an outbreak turns only when the susceptible run short. The paper treats $N$
as unknown, and tries three values near the number of cases: those confirmed by the day of the peak,
$N_p = I_p + R_p$; all those confirmed by the end, $N_{\max}$; and $1.1\,N_{\max}$. (Our copy
defines the first by $N = N_p + I_p + R_p$, but the values in its table are $I_p + R_p$.)

### Six regions

The counts are Johns Hopkins' {cite:p}`dong2020`, as in the paper. For Moscow it cites a Russian
site; we have the official counts from an archive that starts a week later. The dates are those of
its captions. For each region, `outbreak` gives the daily $I$ and $R$, and `populations` reads the
three values of $N$ off them.
"""

# %%
jhu = data.jhu()


def outbreak(name, start="2020-01-22", end="2020-05-22"):
    if name == "Moscow":
        rows, end = data.russia().query("region == 'Москва'"), "2020-05-29"
    else:
        whole = jhu[jhu.country == name]
        rows = whole if len(whole) else jhu[jhu.province == name]
    columns = ["confirmed", "deaths", "recovered"]
    totals = rows.groupby("date")[columns].sum()[start:end]
    removed = totals.deaths + totals.recovered
    return totals.assign(R=removed, I=totals.confirmed - removed)


def populations(counts):
    final = counts.confirmed.max()
    a_tenth_more = (11 * final + 5) // 10  # to the nearest person
    return counts.confirmed[counts.I.idxmax()], final, a_tenth_more


# %% tags=["hide-input"]
printed = data.printed("kudryashov", 1).set_index("region")
outbreaks = {name: outbreak(name) for name in printed.index}
labels = ["$N_p$", r"$N_{\max}$", r"$1.1\,N_{\max}$"]


def two_regions(number, alt):
    names = list(outbreaks)[2 * (number - 4) :][:2]
    fig, axes = book.panels(1, 2)
    for ax, name in zip(axes, names, strict=True):
        counts = outbreaks[name]
        ax.plot(counts.R, counts.I, label="reported", **book.DATA)
        for k, N in enumerate(populations(counts)):
            R = N * np.linspace(0, 1, 400) ** 2
            I = phase.i_of_r(R, 1 / ratio_from_peak(N, counts.I.max()), N - 1, 1)
            ax.plot(R, I, label=f"$N$ = {labels[k]}", linewidth=1.3, **book.line(k))
        title = f"{name}, to {counts.index[-1]:%d %B %Y}"
        ax.set(
            title=title,
            xlabel="removed $R$ (people)",
            ylabel="infected $I$ (people)",
            ylim=(0, None),
        )
        ax.locator_params(nbins=5)
    fig.legend(*ax.get_legend_handles_labels(), loc="outside upper center", ncols=4)
    book.figure(
        fig,
        f"kudryashov-{number}",
        f"The paper's Figure {number}: the infected against the removed, one dot a day, with equation 24 for three values of $N$.",
        alt,
    )
    card.redrawn(
        f"Figure {number}",
        " and ".join(names),
        "our Moscow series starts a week after the paper's" * (number == 5),
    )


two_regions(
    4,
    "Two arches of dots, each with three curves of the same height that come down at different places.",
)

# %% tags=["hide-input"]
two_regions(
    5,
    "Moscow's dots rise and have just turned. The ship's rise vertically and fall in a straight line.",
)

# %% tags=["hide-input"]
two_regions(
    6,
    "The territory's few dots fall in a straight line. Australia's form a lopsided arch.",
)
card.report()

# The removed at the peak, on the curve for N_max and as reported.
at_peak = {}
for name, counts in outbreaks.items():
    N = counts.confirmed.max()
    G = 1 / ratio_from_peak(N, counts.I.max())
    at_peak[name] = G * np.log((N - 1) / G) / counts.R[counts.I.idxmax()]

# %% [markdown]
r"""
Every curve from {numref}`fig-kudryashov-4` to {numref}`fig-kudryashov-6` has the right height,
because it was made to. They differ in where they land, which is close to $R = N$. For the outbreaks
that were over by May, $N_{\max}$ fits the descent. But that is arithmetic: once new cases stop,
$I = N_{\max} - R$, whatever the model.

The real test is the ascent and the position of the peak, which were not fitted. On the curve for
$N_{\max}$, the number removed at the peak is {value}`at_peak['Italy']:.2f` times the reported one
for Italy, {value}`at_peak['Hubei']:.2f` times for Hubei and {value}`at_peak['Moscow']:.2f` times
for Moscow. That bears out the paper's "rather satisfactory match". For Australia the factor is
{value}`at_peak['Australia']:.2f`, and the match is poorer. On the ship and in the Northern
Territory nearly everyone was diagnosed before more than a few were recorded as removed, so the data
are just two straight lines.

### The table

{numref}`tab-ratios` compares all eighteen values of $\alpha/\beta$ with the paper's. Ours come from
{eq}`eq-ratio`, with $N$ and $I_p$ read off the counts, and nothing taken from the printed table. A
ratio counts as reproduced if it is within a unit of the last printed digit.
"""

# %% tags=["hide-input"]
rows, gaps = [], []
for name, counts in outbreaks.items():
    columns = zip(
        populations(counts), ["N_p", "N_max", "1.1 N_max"], labels, strict=True
    )
    for N, column, label in columns:
        theirs, ours = (
            printed.loc[name, f"ratio at {column}"],
            ratio_from_peak(N, counts.I.max()),
        )
        # The paper prints the larger ratios with two decimals.
        form, unit = (
            (".2f", 0.01)
            if theirs > 0.01
            else (".2e", 10.0 ** (np.floor(np.log10(theirs)) - 2))
        )
        if column != "1.1 N_max":
            card.number(
                "Table 1",
                f"{name}, {label}",
                printed.loc[name, column],
                N,
                kind="read",
                check="the reported totals",
            )
        verdict = card.number(
            "Table 1",
            f"{name}, the ratio at {label}",
            theirs,
            ours,
            within=unit,
            whole=f"{name} at {label}",
            check="equation 25, solved for the reported peak",
        )
        gaps.append(abs(ours / theirs - 1))
        rows.append(
            {
                "Region": name * (column == "N_p"),
                "$N$, printed": int(printed.loc[name, column]),
                "$N$, here": int(N),
                "Ratio, printed": book.show.typeset(format(theirs, form)),
                "Ratio, here": book.show.typeset(format(ours, form)),
                "Verdict": f"**{verdict}**",
                r"$\mathcal{R}_0$": N * ours,
            }
        )
book.table(
    rows,
    "ratios",
    r"The paper's table, and our values. Each region has a row for $N_p$, $N_{\max}$ and $1.1\,N_{\max}$. The last column, $\alpha N/\beta$, is ours. In the text that we read, the printed exponents have lost their minus signs.",
    {r"$\mathcal{R}_0$": ".1f"},
)
card.report(folded=True)

territory = printed.loc["Northern Territory"]
implied = []
for column in "N_p", "N_max":
    N, G = territory[column], 1 / territory[f"ratio at {column}"]
    implied.append(N - G - G * np.log((N - 1) / G))

# %% [markdown]
r"""
Every $N_p$ and $N_{\max}$ agrees to the person, so we have the paper's counts on those days.
Italy's third $N$ agrees to five figures.

The two ratios that miss are off by at most {value}`max(gaps[12:14]):.1%`. Both are for the Northern
Territory, with its {value}`outbreaks['Northern Territory'].confirmed.max():.0f` cases. The gap is
of no practical weight. Put back into equation 25, the two printed ratios give peaks of
{value}`implied[0]:.2f` and {value}`implied[1]:.2f` people, where
{value}`outbreaks['Northern Territory'].I.max():.0f` were reported.

### What the choice of N does

The last column of {numref}`tab-ratios` is the reproduction number that each choice implies. For
Hubei it goes from {value}`list(rows[0].values())[-1]:.0f` to
{value}`list(rows[2].values())[-1]:.0f` when $N$ grows by a fifth. The paper's Figure 7 shows how
the ratio depends on $N$. {numref}`fig-kudryashov-7` redraws it, and follows the reproduction number
out to far larger populations.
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
    axes[k].plot(near, ratio_from_peak(near, peak), color="#333333")
    axes[k + 2].loglog(far, far * ratio_from_peak(far, peak), color="#333333")
    for j, (N, label) in enumerate(zip(chosen, labels, strict=True)):
        axes[k].plot(
            N,
            ratio_from_peak(N, peak),
            "os^"[j],
            color=book.line(j)["color"],
            label=label,
        )
        axes[k + 2].plot(
            N, N * ratio_from_peak(N, peak), "os^"[j], color=book.line(j)["color"]
        )
    axes[k].set(xlabel="$N$ (people)", ylabel=r"$\alpha/\beta$ (per person)")
    axes[k].ticklabel_format(axis="y", scilimits=(0, 0), useMathText=True)
    axes[k].set_title(name, loc="center")
    axes[k].locator_params(nbins=4)
    axes[k].legend()
    axes[k + 2].set(xlabel="$N$ (people)", ylabel=r"$\mathcal{R}_0 = N/G$")
    axes[k + 2].set_yticks([1, 2, 5, 10, 20], ["1", "2", "5", "10", "20"])
    axes[k + 2].minorticks_off()
book.figure(
    fig,
    "kudryashov-7",
    "Above, the paper's Figure 7: the ratio that gives the observed peak, against $N$. Below, the reproduction number that it implies, out to a thousand times the number of cases.",
    alt="Curves that fall steeply with N. The reproduction number falls steadily towards one.",
)

card.redrawn("Figure 7", "the ratio against $N$")
card.report()

# %% [markdown]
r"""
A peak of the same height is compatible with any $\mathcal{R}_0$ above 1, from a fierce outbreak in
a small group to a mild one in a whole province. So the height alone cannot measure $\mathcal{R}_0$,
and the paper does not claim that it can. It remarks that $\alpha$ is an average over groups that
behave differently, and that $N$ need not be constant.

## Section 5: the conclusion

The authors conclude that the curve fits best when $N$ is close to the accumulated number of cases.
Their three values of $N$ are all close to it, so we give the claim a test that it could fail. We
let least squares choose both $N$ and $G$ in {eq}`eq-i-of-r`, from every day's dot and with no
condition on the peak. We count the claim as reproduced if, in every region, the best $N$ is within
a fifth of $N_{\max}$.
"""

# %%
from scipy.optimize import curve_fit

best = {}
for name, counts in outbreaks.items():
    cases = counts.confirmed.max()
    (N, _), _ = curve_fit(
        lambda R, N, G: phase.i_of_r(R, G, N - 1, 1),
        counts.R,
        counts.I,
        [cases, cases / 10],
        bounds=(0.01, np.inf),
    )
    best[name] = N / cases
ratios = np.array([*best.values()])

# %% tags=["hide-input"]
card.claim(
    "Section 5",
    "the best $N$ is close to the number of cases",
    np.all(np.abs(ratios - 1) < 0.2),
    f"in the six regions it is {ratios.min():.2f} to {ratios.max():.2f} times that number",
    check="least squares on $I(R)$",
)
card.report()

# %% [markdown]
r"""
It is much closer than that. Where an outbreak was over, this is partly the arithmetic of the
descent again. But it holds too for Italy and Moscow, where many were still ill.

So $N$ is not the population, and is known only afterwards. The authors take that for a feature of
the model, and not for a count of the people who failed to isolate. They see in it a limit to the
model's use, and we agree: it has only one way to end an outbreak, and must pretend that few were at
risk to imitate any other. They add that it serves best for small populations, and that a later wave
needs new initial conditions.

They also say that their first integral (12) does not appear to have been known. In the variables
$I$ and $I_t$ it may well be new; with $\alpha S$ for $\beta + I_t/I$, it is the classical relation
between $I$ and $S$. Austria, South Korea and Germany are named in the abstract or the conclusion,
but the paper has no results for them.

## Exercises
"""

# %% [markdown]
r"""
```{exercise} What has been given up · paper, easy
:label: ex-fitting-without-time-1

Show that {eq}`eq-i-of-r` is unchanged if $\alpha$ and $\beta$ are both multiplied by the same
function of time. Does it survive a lockdown?
```
"""

# %% [markdown]
r"""
```{solution-start} ex-fitting-without-time-1
:class: dropdown
```

The factor cancels in $dI/dR$, so it only changes the speed along the curve. A lockdown changes the
contact rate $\alpha$ alone. That changes $G$, and puts the outbreak on another curve.
[Vaccines and lockdowns](vaccines-and-lockdowns.ipynb) treats both cases.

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
$G(e^{R_p/G} - 1) = I_p + R_p$. As $G$ grows, the left side falls steadily from infinity to $R_p$,
so there is one solution. The choice $N_p$ leaves out the $G$ people who are still susceptible at
the peak.

```{solution-end}
```
"""

# %% [markdown]
r"""
```{exercise} A whole province · computer, moderate
:label: ex-fitting-without-time-3

Give Hubei a population of fifty million, and find the curve with the observed peak. How many does it
infect in the end? Compare with the confirmed cases.
```
"""

# %% [markdown]
r"""
```{solution-start} ex-fitting-without-time-3
:class: dropdown
```

The reproduction number is barely above 1. Such an outbreak is low and very wide, so it infects
many times more people than were confirmed.
"""

# %%
import sircore

hubei, N = outbreaks["Hubei"], 5e7
r0 = N * ratio_from_peak(N, hubei.I.max())
infected = N - sircore.SIR(r0, 1, N - 1, 1).final_susceptible
print(f"R0 = {r0:.3f}: {infected:,.0f}, against {hubei.confirmed.max():,.0f}")
assert infected > 50 * hubei.confirmed.max()

# %% [markdown]
r"""
```{solution-end}
```
"""

# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
#   sircore:
#     needs:
#     - ecdc-2020-12-14.rda
#     - ecdc-2020-07-01.xlsx
#     - prodanov-belgium.fig
# ---

# %% [markdown]
r"""
# The first wave

In the spring of 2020, COVID-19 swept through western Europe and was beaten back. Can a curve with
four parameters, from a model that knows nothing of lockdowns, describe that? The Entropy paper
{cite:p}`prodanov2021entropy` says that it can, for cases and for deaths in four countries. Here we
make those eight fits. You will be able to fit the curve yourself, and judge how many digits of the
result mean something.

## What is fitted

The paper takes the daily count to be proportional to the number infected, $I(t)$. For deaths that
is natural. The removed grow as $R' = \gamma I$, so if a fixed share of them die, daily deaths are a
multiple of $I$. For new cases it is right only if they are reported after a certain delay, as
[a later chapter](what-r0.ipynb) explains.

Four numbers fix the curve: the time and the height of its peak, the removal rate $\gamma$, and its
shape. We choose them to minimise the sum of squares

$$
\sum_k \bigl(y_k - y(t_k)\bigr)^2,
$$ (eq-squares)

where $y_k$ is the count on day $t_k$ and $y(t)$ is the curve. Before a computer does it, try it by
hand in {numref}`fig-by-hand`. Set the peak first, then the width, and leave the shape until last.
"""

# %% tags=["parameters"]
country = "Belgium"
series = "deaths"
start = "2019-12-31"
end = "2020-06-29"

# %%
import numpy as np
import pandas as pd

import sircore
from sircore import book, data
from sircore.book import studies

june = studies.june_table()
daily = studies.counts(june, country, series, start, end)
t = studies.days(daily)  # days since 31 December 2019

# %% tags=["hide-input"]
r0s = np.array([1.2, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 10, 15])
shapes = (r0s - 1 - np.log(r0s))[:, None]
widths = np.sinh(np.linspace(-3.5, 4.2, 155))
top = float(f"{daily.max():.1g}")
book.explorer(
    {
        "day": book.Slider(
            "Peak day", np.arange(t[0], t[-1] + 1), t[daily.argmax()] + 10
        ),
        "height": book.Slider(
            "Peak height", top * np.arange(10, 121, 1) / 100, 0.5 * top
        ),
        "width": book.Slider("Width (days)", np.arange(3, 30.1, 0.5), 16),
        "r0": book.Slider("Shape, as reproduction number", r0s, 2),
    },
    [
        book.Trace(f"reported {series}", t, daily, style=None),
        book.Trace(
            "your curve",
            widths,
            sircore.SIR.from_peak(1, shapes)(widths / np.sqrt(shapes)).I / shapes,
            ("r0",),
            stretch="width",
            shift="day",
            scale="height",
            report="misfit",
        ),
    ],
    [
        {
            "xlabel": "days since 31 December 2019",
            "ylabel": f"{series} a day",
            "xlim": (t[0], t[-1]),
            "ylim": (0, 1.1 * float(daily.max())),
        }
    ],
    "by-hand",
    f"Fit the SIR curve by hand to the {series} reported in {country}.",
    alt="Daily counts as dots, with a bell-shaped curve that is not yet in the right place.",
)

# %% [markdown]
r"""
## One fit in full

Now let `sircore.fit` search. The **prevalence** is the number ill at one time, so the two options
ask for a curve proportional to $I$, and for least squares.
"""

# %%
fit = sircore.fit(t, daily, observable="prevalence", likelihood="least-squares")
fit

# %% [markdown]
r"""
The R0 shown is the curve's $\mathcal{R}_c$, which is not the number that the paper prints under
that name. The root-mean-square misfit is {value}`np.sqrt(fit.deviance / len(t)):.1f`, which is the
number to beat with the sliders. The fitted curve also gives the running total, since the integral
of $I$ is $R/\gamma$. We rebuild the curve as a model with its peak at time zero and the shape
$a = \mathcal{R}_c - 1 - \ln\mathcal{R}_c$, and read off $R$ at the end of each day.
"""

# %%
shape = fit.r0 - 1 - np.log(fit.r0)
model = sircore.SIR.from_peak(g=fit.gamma, i_m=shape * fit.gamma)
scale = fit.peak_height / model.peak_infected
running_total = scale * model(t + 0.5 - fit.peak_time).R / fit.gamma

# %% tags=["hide-input"]
fig, (left, right) = book.panels(1, 2)
left.plot(daily, label="reported", **book.DATA)
left.plot(daily.index, fit.predict(t), label="fitted curve", **book.line(0))
right.plot(daily.cumsum(), label="reported", **book.DATA)
right.plot(daily.index, running_total, label="from $R$", **book.line(0))
for ax, title, label in (
    (left, "A", f"{series} a day"),
    (right, "B", f"{series} so far"),
):
    ax.set(title=title, ylabel=label)
    ax.legend(loc="upper left")
    book.date_axis(ax)
book.figure(
    fig,
    "one-fit",
    f"Reported {series} in {country}, daily (A) and in total (B), with the curve fitted to the daily counts.",
    alt="A lopsided bell through scattered daily counts, and an S-shaped curve through their running total.",
)

# %% [markdown]
r"""
The daily counts in {numref}`fig-one-fit` scatter widely, and the curve passes through the middle of
them. The total was not fitted, and ends at {value}`running_total[-1]:,.0f` against the
{value}`daily.sum():,` reported. Panel B looks the more impressive, but do not be impressed. A
running total is always smooth, and almost any S-shaped curve will seem to follow it.

## Eight fits

The paper's window runs from 31 December to 29 June. We use the counts as they stood at the end of
June.
"""

# %%
countries = ["Belgium", "Netherlands", "Germany", "Italy"]


def first_wave(table, country, series):
    counts = studies.counts(table, country, series, end=studies.FIRST_WAVE_END)
    return counts, sircore.fit(studies.days(counts), counts)


fits = {
    c: {s: first_wave(june, c, s) for s in ("cases", "deaths")} for c in countries
}

# %% tags=["hide-input"]
fig, axes = book.panels(2, 2)
for ax, letter, name in zip(axes, "ABCD", countries, strict=True):
    studies.draw_pair(ax, f"{letter}: {name}", fits[name])
    ax.set_xlim(pd.Timestamp("2020-02-15"), pd.Timestamp(studies.FIRST_WAVE_END))
book.figure(
    fig,
    "four-countries",
    "The first wave of 2020. Markers are 3-day means of the reported cases (dots, left axis) and deaths (crosses, right axis); the curves are fitted to the raw counts.",
    alt="For four countries, lopsided bells follow the cases and, a little later, the deaths.",
    cover="One curve, eight fits: the exact SIR solution through the COVID-19 cases and deaths of spring 2020.",
)

# %% [markdown]
r"""
All eight curves in {numref}`fig-four-countries` have the SIR model's signature, a steep rise and a
slower fall, and follow the counts well. They do least well in June, when the curves for cases
outside Italy fall below the counts. Germany's cases even rise again.

The paper reports the removal rate as $g = 10\gamma$, because it divides time by 10. Our fits agree
with its values to within 0.001, as [its replication](second-wave.ipynb) shows row by row.

## How many digits mean something?

Such agreement shows that two programs solve the same problem. It does not show that $g$ is known to
three decimals. Here is the same fit, for the same days, on the counts as ECDC had revised them by
December.
"""

# %%
december = data.ecdc("december")
revised = {
    c: {s: first_wave(december, c, s) for s in ("cases", "deaths")}
    for c in countries
}

# %% tags=["hide-input"]
rows = []
for name in countries:
    for kind in ("deaths", "cases"):
        then, later = fits[name][kind][1], revised[name][kind][1]
        low, high = 10 * np.array(then.interval("gamma"))
        rows.append(
            {
                "Series": f"{name}, {kind}",
                "$g$, June": 10 * then.gamma,
                "95% interval": f"{low:.2f} to {high:.2f}",
                "$g$, December": 10 * later.gamma,
                "Peak moves (days)": later.peak_time - then.peak_time,
                "Peak changes": later.peak_height / then.peak_height - 1,
            }
        )
book.table(
    rows,
    "revision",
    "The uncertainty of $g$, and what the later revision of the counts does to each fit.",
    {
        "$g$, June": ".4f",
        "$g$, December": ".4f",
        "Peak moves (days)": "+z.1f",
        "Peak changes": "+z.1%",
    },
)

# %% tags=["hide-input"]
fig, axes = book.panels(1, 2)
for ax, kind in zip(axes, ("deaths", "cases"), strict=True):
    for k, (vintage, label) in enumerate([(fits, "June"), (revised, "December")]):
        counts, found = vintage["Belgium"][kind]
        ax.plot(
            counts,
            **(
                book.DATA
                | {"color": book.line(k)["color"], "marker": "o+"[k], "alpha": 0.55}
            ),
        )
        ax.plot(
            counts.index,
            found.predict(studies.days(counts)),
            label=f"{label} data",
            **book.line(k),
        )
    ax.set(
        ylabel=f"{kind} a day", xlim=(pd.Timestamp("2020-03-01"), counts.index[-1])
    )
    ax.legend()
    book.date_axis(ax)
book.figure(
    fig,
    "revision",
    "Belgium's first wave, as reported in June and as revised by December, each with its fit.",
    alt="The revised curves peak a few days earlier, and that for deaths is lower.",
)

# %% [markdown]
r"""
The revision in {numref}`fig-revision` brings Belgium's peak of deaths forward by
{value}`-rows[0]['Peak moves (days)']:.1f` days and lowers it by
{value}`-rows[0]['Peak changes']:.0%`. For its cases, $g$ goes from
{value}`rows[1]['$g$, June']:.2f` to {value}`rows[1]['$g$, December']:.2f`. Anyone who checked the
paper against the final ECDC file would conclude, wrongly, that its Belgian rows were in error. The
other three countries hardly change.

{numref}`tab-revision` also gives a **95% interval** for each $g$: the values for which the best
curve is not significantly worse than the best of all ([Your own data](your-own-data.ipynb) has the
method). Even without any revision, the scatter of the counts leaves the first digit of $g$ in
doubt.

## Summary

- The exact SIR curve describes the first wave of cases and of deaths in all four countries.
- The estimates are far less certain than their digits suggest, and Belgium's depend on the vintage.
- A good fit shows that the curve has the right shape. Whether its parameters mean what their names
  say is [another question](what-r0.ipynb).

## Exercises
"""

# %% [markdown]
r"""
```{exercise} The height comes free · paper, easy
:label: ex-first-wave-1

Write the curve as $y(t) = H f(t)$, with $f$ known. Find the $H$ that minimises {eq}`eq-squares`.
Does the best curve have the same total as the counts?
```
"""

# %% [markdown]
r"""
```{solution-start} ex-first-wave-1
:class: dropdown
```

Setting the derivative to zero gives $H = \sum y_k f_k / \sum f_k^2$. So the residuals add up to
zero when *weighted by* $f$, and not otherwise. Days in the tails have almost no say, and the totals
need not agree.

```{solution-end}
```
"""

# %% [markdown]
r"""
```{exercise} Who decides the fit? · computer, moderate
:label: ex-first-wave-2

Fit Germany's cases, and compare the curve with the counts in the last two weeks of June, as a
ratio. Then fit with `likelihood="negative-binomial"`, which weighs errors in proportion to the
count. Predict first which fit will be better in June, and which at the peak.
```
"""

# %% [markdown]
r"""
```{solution-start} ex-first-wave-2
:class: dropdown
```

To least squares an error of 100 is the same at 5,000 as at 200. So it serves the peak. The other
likelihood serves the tails too, and pays for it at the peak.
"""

# %%
counts, by_squares = fits["Germany"]["cases"]
by_ratio = sircore.fit(studies.days(counts), counts, likelihood="negative-binomial")
late = counts["2020-06-16":]
ratios = [
    each.predict(studies.days(late)).sum() / late.sum()
    for each in (by_squares, by_ratio)
]
print("curve over counts in late June:", np.round(ratios, 2))
print(f"peaks: {by_squares.peak_height:.0f} and {by_ratio.peak_height:.0f}")
assert abs(ratios[1] - 1) < abs(ratios[0] - 1)

# %% [markdown]
r"""
```{solution-end}
```
"""

# %% [markdown]
r"""
```{exercise} A symmetric rival · computer, moderate
:label: ex-first-wave-3

Fit a Gaussian bell to Italy's deaths. How much worse is it, and which way does it move the peak?
```
"""

# %% [markdown]
r"""
```{solution-start} ex-first-wave-3
:class: dropdown
```

A symmetric curve must compromise between the steep rise and the slow fall, so it puts the peak too
late.
"""

# %%
from scipy.optimize import curve_fit


def bell(t, height, centre, width):
    return height * np.exp(-0.5 * ((t - centre) / width) ** 2)


counts, exact = fits["Italy"]["deaths"]
best, _ = curve_fit(bell, studies.days(counts), counts, [800, 90, 15])
worse = np.sum((counts - bell(studies.days(counts), *best)) ** 2) / exact.deviance
print(
    f"{worse:.1f} times the sum of squares; peak {best[1] - exact.peak_time:.1f} days later"
)
assert worse > 2 and best[1] > exact.peak_time

# %% [markdown]
r"""
```{solution-end}
```
"""

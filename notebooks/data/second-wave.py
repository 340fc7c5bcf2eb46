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
# The second wave, and Bulgaria

ECDC's daily table ends on 14 December 2020, with the autumn wave still running. What can a fit say
about a wave of which it has seen only half? The Entropy paper {cite:p}`prodanov2021entropy` reports
ten such fits, and this time we shall not get all of its numbers. You will learn to find out why, by
profiling the sum of squares, and to recognise a parameter that the data do not determine.

## Ten fits

The paper does not say where it cut the second wave from the first. We cut on 19 July, a date that
[the next chapter](fitting-asymptote.ipynb) recovers from the same author's preprint. For most of
these series it hardly matters, since July's counts were tiny.
"""

# %% tags=["parameters"]
country = "Germany"
series = "deaths"
start = "2020-07-19"
end = "2020-12-14"

# %%
import numpy as np
import pandas as pd

import sircore
from sircore import book, data
from sircore.book import studies

december = data.ecdc("december")
countries = ["Belgium", "Netherlands", "Germany", "Italy", "Bulgaria"]


def fitted(table, country, series, start=studies.BETWEEN_WAVES, end=None):
    counts = studies.counts(table, country, series, start, end)
    return counts, sircore.fit(studies.days(counts), counts)


fits = {
    c: {s: fitted(december, c, s) for s in ("cases", "deaths")} for c in countries
}

# %% tags=["hide-input"]
fig, axes = book.panels(2, 2)
for ax, letter, name in zip(axes, "ABCD", countries, strict=False):
    studies.draw_pair(ax, f"{letter}: {name}", fits[name])
    ax.set_xlim(pd.Timestamp("2020-08-10"), None)
book.figure(
    fig,
    "autumn",
    "The second wave of 2020: 3-day means of cases (dots, left axis) and deaths (crosses, right axis), with the fitted curves. The Entropy paper's Figure 6, redrawn.",
    alt="Belgium and Italy have passed their peaks. Dutch cases fall and rise again, and German cases stay on a plateau.",
)

# %% [markdown]
r"""
In {numref}`fig-autumn`, Belgium has come through a whole wave, and Italy through most of one. Dutch
cases are turning up again. Germany's cases are on a plateau, and its deaths are still climbing. Yet
every series has its best curve, and an optimiser will report four numbers for it.

## Profiling the sum of squares

To see whether the data have an opinion about $g$, hold it at a series of values, fit the other
three parameters each time, and plot the least sum of squares. This is the **profile** of $g$.
Provided that the curve fits at all, a sharp minimum means that $g$ is known. A flat profile means
that it is not.
"""

# %%
g_values = np.geomspace(0.02, 20, 16)


def profile(counts, best):
    held = [
        sircore.fit(studies.days(counts), counts, gamma=g / 10) for g in g_values
    ]
    return np.array([each.deviance for each in held]) / best.deviance - 1


counts, best = fitted(december, country, series, start, end)
excess = profile(counts, best)
print(
    f"{country}, {series}: the worst of these g is {excess.max():.1%} worse than the best"
)

# %% [markdown]
r"""
How much worse is significantly worse? For $n$ counts with independent errors of one size, the usual
95% limit is an excess of about $3.9/(n - 4)$, which is {value}`3.9 / (len(counts) - 4):.1%` here.
Correlated errors would raise it.
"""

# %% tags=["hide-input"]
printed = {
    s: data.printed("prodanov-entropy", n).set_index("country")
    for s, n in (("deaths", 2), ("cases", 4))
}
fig, axes = book.panels(2, 5, height=4.2, sharex=True, sharey=True)
excess_at_printed = {}
for ax, (kind, name) in zip(
    axes, [(s, c) for s in printed for c in countries], strict=True
):
    daily, found = fits[name][kind]
    held = sircore.fit(studies.days(daily), daily, gamma=printed[kind].g[name] / 10)
    excess_at_printed[name, kind] = held.deviance / found.deviance - 1
    points = sorted(
        [
            *zip(g_values, profile(daily, found), strict=True),
            (10 * found.gamma, 0),
            (printed[kind].g[name], excess_at_printed[name, kind]),
        ]
    )
    ax.semilogx(*(np.array(points) * [1, 100]).T)
    ax.plot(
        printed[kind].g[name],
        100 * excess_at_printed[name, kind],
        "o",
        color="#D55E00",
    )
    ax.axhline(390 / (len(daily) - 4), **book.FAINT)
    ax.set(title=f"{name}\n{kind}", ylim=(-0.5, 12), xlim=(0.02, 20))
    ax.set_xticks([0.1, 1, 10], ["0.1", "1", "10"])
fig.supxlabel("$g$", size=10)
fig.supylabel("sum of squares above its least (%)", size=10)
book.figure(
    fig,
    "profiles",
    "Profiles of $g$ for the second wave. The dot is the printed value, and the grey line the 95% limit.",
    alt="Ten profiles. Some have a narrow valley, and four stay below the limit out to one side. Every dot lies below the limit.",
)

# %% [markdown]
r"""
{numref}`fig-profiles` holds three lessons. Where the wave has been seen to fall, as for Belgium's
deaths, the valley is narrow. In four panels the profile stays under the limit all the way to one
side, and there is no estimate to report. Three of those waves have not yet declined, and it is the
decline that tells $g$. The fourth, Belgium's cases, is so nearly symmetric that any large $g$ will
do. And every printed value lies under the limit, at most
{value}`max(excess_at_printed.values()):.1%` above the least sum of squares. The paper's numbers are
good fits. They are just not the only ones.
"""

# %% tags=["hide-input"]
card = book.Scorecard("prodanov-entropy")
card.redrawn(
    "Figure 5",
    "Bulgaria's outbreaks",
    "the paper prints no parameters for the three outbreaks",
)
card.redrawn("Figure 6", "the second wave in four countries")
FLAT = "the data do not bound g, so the printed value is one of many that fit equally well"
SHALLOW = "the printed g lies inside our 95% interval, in a shallow valley where a search can stop early"
tables = {}
for number, kind in (2, "deaths"), (4, "cases"):
    for name, row in printed[kind].iterrows():
        found = fits[name][kind][1]
        ours = studies.table_row(found.gamma, found.peak_time, found.peak_height)
        low, high = 10 * np.array(found.interval("gamma"))
        assert low < row.g < high
        bounded, seen = (
            low > 0 and high < np.inf,
            found.interval("peak_time")[1] < found.times[-1],
        )
        causes = dict.fromkeys(ours, SHALLOW if bounded else FLAT)
        if not bounded:
            ours |= {"g": None, "R0": None}
        if not seen:
            ours |= {"T": None}
            causes["T"] = "the data end before a peak can be located"
        if (name, kind) == ("Bulgaria", "deaths"):
            causes["T"] = "the printed time seems to be counted from 8 March"
        studies.score(card, f"Table {number}", name, row, ours, causes)
        span = (
            f"{low:.2f} to {high:.2f}"
            if bounded
            else "any"
            if low == 0 and high == np.inf
            else f"above {low:.2f}"
            if low
            else f"below {high:.2f}"
        )
        tables.setdefault(kind, []).append(
            {
                "Country": name,
                "$g$, printed": row.g,
                "$g$, here": ours["g"],
                "95% interval": span,
                "$T$, printed": row["T"],
                "$T$, here": ours["T"],
                "Peak, printed": row.i_m,
                "Peak, here": ours["i_m"],
            }
        )
formats = {
    "$g$, printed": ".4f",
    "$g$, here": ".4f",
    "$T$, printed": ".1f",
    "$T$, here": ".1f",
    "Peak, printed": ",.0f",
    "Peak, here": ",.0f",
}
book.table(
    tables["deaths"],
    "autumn-deaths",
    "Deaths in the second wave: the Entropy paper's Table 2, and our fits. A dash marks what the data do not determine.",
    formats,
)
book.table(
    tables["cases"],
    "autumn-cases",
    "Cases in the second wave: the Entropy paper's Table 4, and our fits.",
    formats,
)

# %% [markdown]
r"""
In {numref}`tab-autumn-deaths` and {numref}`tab-autumn-cases`, the heights and most of the times
agree closely even where $g$ does not. Two printed values of $g$ are exactly 1.0, so the search may
have stopped at a setting that the paper does not state. The paper itself finds its $1/g$ for German
and Dutch cases anomalous, and we can now see why: the model can draw a plateau only as a wave with
a very slow decline. The Dutch curve runs through a fall and a new rise, and fits neither, so its
narrow interval cannot be trusted. Germany's heights are only the level reached by 14 December.

Bulgaria's deaths are printed as peaking in week 38, two months before its cases. Counted from 8
March, where that country's series starts, our peak falls in week
{value}`(fits['Bulgaria']['deaths'][1].peak_time - 68) / 7:.1f`. So that entry probably has a
different origin from the rest.

## The lag from cases to deaths

People die some time after they are diagnosed, so the peak of deaths should follow the peak of
cases. The paper quotes 2.2 weeks for Germany and 0.3 for the Netherlands, in the first wave.
"""

# %%
june = studies.june_table()


def lag(pair):
    return (pair["deaths"][1].peak_time - pair["cases"][1].peak_time) / 7


spring = {
    c: lag(
        {
            s: fitted(june, c, s, None, studies.FIRST_WAVE_END)
            for s in ("cases", "deaths")
        }
    )
    for c in countries[:4]
}

# %% tags=["hide-input"]
book.table(
    {
        "Country": countries[:4],
        "First wave": list(spring.values()),
        "Second wave": [
            None if c == "Germany" else lag(fits[c]) for c in countries[:4]
        ],
    },
    "lags",
    "Weeks from the fitted peak of cases to that of deaths. Germany's second peaks had not been seen.",
    ".2f",
)
card.number(
    "Section 9.2", "Germany, lag in weeks", 2.2, spring["Germany"], within=0.1
)
card.number(
    "Section 9.2",
    "Netherlands, lag in weeks",
    0.3,
    spring["Netherlands"],
    within=0.1,
)
card.show()

# %% [markdown]
r"""
Both values reproduce ({numref}`tab-lags`). But a lag of under three days can hardly be the course
of the disease, and by autumn all three countries with a clear peak had lags of over two weeks. A
likely reason is that in spring, tests were scarce and went to people who were already very ill. The
lag measures the testing as much as the virus.

## Bulgaria: one outbreak after another

Bulgaria had no single first wave. The paper describes its cases up to 29 June as three consecutive
outbreaks, and remarks that such a separation is hard to automate. It prints no parameters for them.
We fit the sum of three curves, twelve parameters at once. Least squares would spend two of them on
the large June counts, so we use the [Poisson likelihood](your-own-data.ipynb), which lets the
scatter grow with the count, and so gives the small early counts their due.
"""

# %%
bulgaria = studies.counts(december, "Bulgaria", "cases", end=studies.FIRST_WAVE_END)
outbreaks = sircore.fit_waves(bulgaria, likelihood="poisson", waves=3)
print(*(wave.peak_date for wave in outbreaks))

# %% tags=["hide-input"]
fig, (left, right) = book.panels(1, 2)
calendar = pd.date_range(bulgaria.index[0], bulgaria.index[-1])
left.plot(bulgaria, **book.DATA)
left.plot(
    calendar,
    outbreaks.predict(calendar),
    color="#333333",
    linestyle="-",
    label="sum",
)
for k, wave in enumerate(outbreaks, 1):
    left.plot(
        calendar,
        wave.predict(calendar),
        linewidth=1.3,
        label=f"outbreak {k}",
        **book.line(k),
    )
left.set(title="A: to 29 June", ylabel="cases a day")
left.legend(loc="upper left")
book.date_axis(left)
studies.draw_pair(
    right,
    "B: to 14 December",
    {s: fitted(december, "Bulgaria", s, None) for s in ("cases", "deaths")},
)
book.figure(
    fig,
    "bulgaria",
    "Bulgaria's early cases as a sum of three outbreaks (A), and its whole year, in 3-day means, with one curve each for cases and deaths (B). The Entropy paper's Figure 5, redrawn.",
    alt="Three overlapping bells add up to the spring counts. Over the whole year one autumn peak dwarfs them.",
)
one, three = (
    sircore.fit(bulgaria, likelihood="poisson").deviance,
    outbreaks.deviance,
)

# %% [markdown]
r"""
The sum in {numref}`fig-bulgaria` has one outbreak in March, one around the start of May, and one
that is still under way in June, which is where the paper puts its third. It leaves
{value}`three / one:.0%` of the misfit of a single curve; most of the rest is day-to-day scatter. A
sum of curves is not itself a solution of the SIR equations. It describes outbreaks in separate
communities, which do not infect each other. Panel B puts them in proportion: beside the autumn, all
three are invisible. [Every country](every-country.ipynb) lets the computer choose the number of
waves as well.

## Summary

- Before a wave has clearly fallen, its height may be known while $g$ is not.
- Profile a parameter before you quote it. The printed second-wave values all lie within our
  intervals, but four of those are unbounded.
- The lag from cases to deaths changed between the waves. Overlapping outbreaks can be fitted as a
  sum.

## Exercises
"""

# %% [markdown]
r"""
```{exercise} The two ends of a profile · paper, moderate
:label: ex-second-wave-1

The fit can send $g$ to infinity or to zero while the curve stays finite. What curve does it tend to
in each case? Which suits Germany's cases?
```
"""

# %% [markdown]
r"""
```{solution-start} ex-second-wave-1
:class: dropdown
```

If $g \to \infty$ at a fixed width $1/\sqrt{g\,i_m}$, then $a = i_m/g \to 0$, and the curve tends to
the symmetric $\operatorname{sech}^2$. If $g \to 0$ at a fixed rate of growth, nobody is removed,
and it tends to the logistic curve, which rises to a plateau. That is Germany.

```{solution-end}
```
"""

# %% [markdown]
r"""
```{exercise} When does g come into view? · computer, moderate
:label: ex-second-wave-2

Cut Belgium's autumn deaths off at weekly steps from 1 November. From which date is the interval for
$g$ bounded on both sides? How long after the peak is that?
```
"""

# %% [markdown]
r"""
```{solution-start} ex-second-wave-2
:class: dropdown
```

The decline has to be seen for long enough to tell its rate from the rise's, which takes weeks.
"""

# %%
daily, whole = fits["Belgium"]["deaths"]
for last in pd.date_range("2020-11-01", "2020-12-13", freq="7D"):
    low, high = sircore.fit(daily[:last]).interval("gamma")
    if low > 0 and high < np.inf:
        break
wait = studies.days(daily[:last])[-1] - whole.peak_time
print(f"{last:%d %B}, {wait:.0f} days after the peak")
assert wait > 7

# %% [markdown]
r"""
```{solution-end}
```
"""

# %% [markdown]
r"""
```{exercise} Two waves, one curve · computer, moderate
:label: ex-second-wave-3

Fit one curve to Belgium's cases for the whole year. Predict what least squares will do with the
smaller wave, and read the warnings.
```
"""

# %% [markdown]
r"""
```{solution-start} ex-second-wave-3
:class: dropdown
```

It ignores it. Missing the small wave entirely costs less than any compromise on the large one.
"""

# %%
year = sircore.fit(studies.counts(december, "Belgium", "cases"))
print(year.peak_date, "|", year.warnings[0])
assert year.peak_date.month == 10 and "several waves" in year.warnings[0]

# %% [markdown]
r"""
```{solution-end}
```
"""

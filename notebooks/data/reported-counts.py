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
#     slow: true
# ---

# %% [markdown]
r"""
# Reported counts

So far every curve has been smooth, and every number exact. Now we meet the data. A "daily count" of
COVID-19 cases is the product of clinics, laboratories, ministries and weekends, and it changes
after it is published. After this chapter you will know the four ways in which such counts
misbehave, and you will have fitted the SIR curve to them by a search of your own.

## Where the counts come from

The book uses sixteen public files, and holds none of them. Each is fetched when first needed, and
checked against its SHA-256 digest, so that you compute from the same bytes as we do.
{numref}`tab-sources` gives credit to those who collected and kept them.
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

june, december = studies.june_table(), data.ecdc("december")
print(december[december.country == "Italy"].iloc[80:83])

# %% tags=["hide-input"]
sources = data.sources()
book.table(
    {
        "File": [f"[{file}]({url})" for file, url in sources.url.items()],
        "From": sources.credit.to_numpy(),
        "Terms": sources.licence.to_numpy(),
    },
    "sources",
    "The public data of this book.",
    widths=[28, 44, 28],
)

# %% [markdown]
r"""
Prodanov's two papers use the table of the European Centre for Disease Prevention and Control, ECDC:
new cases and new deaths, for each country and each day to 14 December 2020. The other two papers
use running totals, from Johns Hopkins University {cite:p}`dong2020`, from Russia and from Canada.

## Four ways in which counts misbehave

### They are revised

A file downloaded on one day is a **vintage**. We have ECDC's table in two, from 1 July and from 14
December. For Belgium, "June" is the series that Prodanov saved with one of his own figures. The two
vintages overlap for six months, and one might expect them to agree there.
"""

# %% tags=["hide-input"]
fig, (left, right) = book.panels(1, 2)
for table, label in (june, "as known in June"), (december, "as known in December"):
    left.plot(
        studies.counts(table, "Belgium", "deaths", "2020-03-01", "2020-06-29"),
        linewidth=1.2,
        label=label,
    )
left.set(title="Revision: Belgium", ylabel="deaths a day", ylim=(0, 640))
left.legend()
german = studies.counts(december, "Germany", "cases", "2020-10-01", "2020-12-14")
right.plot(german, **book.DATA)
right.plot(
    german.rolling(3, center=True).mean(),
    linewidth=1.2,
    label="3-day mean",
    **book.line(0),
)
right.plot(
    german.rolling(7, center=True).mean(), label="7-day mean", **book.line(1)
)
right.set(title="Weekly rhythm: Germany", ylabel="cases a day", ylim=(0, None))
right.legend(loc="upper left")
for ax in left, right:
    book.date_axis(ax)
book.figure(
    fig,
    "faults",
    "The same days in two vintages (left), and a weekly rhythm under two moving averages (right).",
    alt="Belgium's June series is jagged and later than its December one. Germany's daily cases swing weekly, which only the 7-day mean removes.",
)
both = june[june.date <= "2020-06-29"].merge(
    december, on=["country", "date"], suffixes=("_june", "")
)
changed = both[
    (both.cases != both.cases_june) | (both.deaths != both.deaths_june)
].country.nunique()
usual = (
    (german / german.rolling(7, center=True).mean())
    .groupby(german.index.day_name())
    .mean()
)

# %% [markdown]
r"""
They differ for {value}`changed` of {value}`both.country.nunique()` countries. Belgium's deaths, on
the left of {numref}`fig-faults`, became smoother and earlier, as they would if they had been moved
from the day of the report to the day of the death. A result can only be reproduced from the vintage
that it was computed from.

### They keep the working week

Fewer tests are done and reported at weekends. In Germany that autumn, the count dated a
{value}`usual.idxmin()` was typically {value}`usual.min():.0%` of the week's mean, and a
{value}`usual.idxmax()`'s {value}`usual.max():.0%`. The Entropy paper smooths with a **3-day mean**,
the average of each day and its two neighbours. As the right of {numref}`fig-faults` shows, that
leaves most of the rhythm in. A 7-day mean removes it.

### They can be negative

ECDC's daily figure is the difference between two running totals. When a country strikes out
duplicates, its total falls, and the day's count is negative.
"""

# %% tags=["hide-input"]
negative = december.melt(
    ["country", "date"], var_name="series", value_name="count"
).query("count < 0")
worst = negative.nsmallest(5, "count").assign(
    date=lambda rows: rows.date.dt.strftime("%d %b")
)
book.table(
    worst.rename(columns=str.title),
    "negative",
    f"The lowest of the {len(negative)} negative counts in ECDC's December table.",
)
gaps = december.groupby("country").date.agg(
    lambda dates: (dates.max() - dates.min()).days + 1 - len(dates)
)

# %% [markdown]
r"""
It is tempting to set the counts of {numref}`tab-negative` to zero. But each of them corrects
earlier counts that were too high, so that would keep the error and discard the correction. Least
squares can take them as they are, and `sircore.fit` does so, with a warning.

### They have holes

For {value}`(gaps > 0).sum()` countries some days have no row at all, {value}`gaps.sum()` days in
total. If the time of a count is taken from its position in the list, every hole shifts all the
later dates. Always fit against the dates.

## A first fit

We fit one series as {cite:t}`prodanov2021entropy` does. [His paper's
replication](second-wave.ipynb) has his whole procedure. **First**, select the counts, and smooth
a copy of them.
"""

# %%
raw = studies.counts(june, country, series, start, end)
smoothed = raw.rolling(3, center=True, min_periods=1).mean()
t = studies.days(raw)

# %% [markdown]
r"""
**Second**, set up the curve. The count on day $t$ is modelled as

$$
y(t) = N \, i\!\left(\frac{t}{10} - T \;\middle|\; g, i_m\right),
$$ (eq-paper-curve)

the exact solution with its peak at $T$, multiplied by a factor $N$. The 10 is there to keep the
numbers moderate. The fit minimises the sum of the squared differences between the counts and the
curve, which is **least squares**.
"""


# %%
def sum_of_squares(parameters, counts):
    N, g, i_m, T = parameters
    curve = N * sircore.SIR.from_peak(g, i_m)(t / 10 - T).I
    return np.sum((counts.to_numpy() - curve) ** 2)


# %% [markdown]
r"""
**Third**, search with the Nelder–Mead simplex method, within bounds. The start is $N = 1$,
$g = 0.75$, and the height and time of the apparent peak. The search runs on the smoothed counts,
and then from that result on the raw ones.
"""

# %%
from scipy.optimize import minimize


def two_searches(parameters):
    for counts in (smoothed, raw):
        parameters = minimize(
            sum_of_squares,
            parameters,
            counts,
            "Nelder-Mead",
            bounds=[(1e-6, None)] * 4,
            options={"maxfev": 3000},
        ).x
    return parameters


height, moment = smoothed.max(), t[smoothed.argmax()] / 10
literal = two_searches([1, 0.75, height, moment])

# %% [markdown]
r"""
That start is an odd one. With $i_m$ in the hundreds, the curve rises within hours. The same height
can be put into $N$ instead, so we try that as well.
"""

# %%
rescaled = two_searches([height, 0.75, 1, moment])
best = min(
    literal, rescaled, key=lambda parameters: sum_of_squares(parameters, raw)
)

# %% [markdown]
r"""
`sircore.fit` does the same job in one line, and finds its own start. Its `deviance` is here the sum
of squares.
"""

# %%
fit = sircore.fit(t, raw)
assert fit.deviance <= sum_of_squares(best, raw) * (1 + 1e-7)

# %% tags=["hide-input"]
stages = [
    {
        "Search": name,
        "$g$": g,
        "Peak day": 10 * T,
        "$N$": N,
        "$i_m$": i_m,
        "$N i_m$": N * i_m,
        "Sum of squares": sum_of_squares((N, g, i_m, T), raw),
    }
    for name, (N, g, i_m, T) in (
        ("from $N = 1$", literal),
        ("from $i_m = 1$", rescaled),
    )
]
stages.append(
    {
        "Search": "`sircore.fit`",
        "$g$": 10 * fit.gamma,
        "Peak day": fit.peak_time,
        "$N i_m$": fit.peak_height,
        "Sum of squares": fit.deviance,
    }
)
book.table(
    pd.DataFrame(stages).astype({"$N$": float}),
    "pipeline",
    f"Three searches for the best curve through {series} in {country}.",
    {"$g$": ".4f", "Peak day": ".2f", "$N i_m$": ",.2f", "Sum of squares": ",.0f"},
)

# %% [markdown]
r"""
{numref}`tab-pipeline` has a warning in it. For Belgium's deaths, the search from the paper's start
stalls. It has found a curve that jumps up between two reports, and making that jump a little
gentler changes almost nothing. From the second start it finds the paper's printed values,
$g = 0.7380$ and a peak of 313.97. So does `sircore.fit`. A simplex search is only as good as its
start, and the author's saved files show that he too [started from a small
$i_m$](second-wave.ipynb).

The table also settles a point that the paper leaves open. The fitted $i_m$ is nothing like a daily
count. What the paper prints under that name is the product $N i_m$, the height of the peak. The
factor $N$ is never printed, so its tables alone are not enough to redraw the curves.

## Summary

- Counts are revised, follow the week, go negative and have holes. Record the vintage, fit against
  dates, and do not clip.
- Prodanov's papers fit $N\,i(t/10 - T)$ by least squares, with four free parameters. Their $i_m$ is
  the peak in counts a day.
- `sircore.fit` finds the same optimum without a starting guess.

## Exercises
"""

# %% [markdown]
r"""
```{exercise} What a moving average does · paper, moderate
:label: ex-reported-counts-1

Apply a centred mean over $n$ days, with $n$ odd, to the rhythm $\cos(2\pi t/7)$. By what factor is
it multiplied for $n = 3$ and for $n = 7$? What does the same mean do to an exponential
$e^{\lambda t}$?
```
"""

# %% [markdown]
r"""
```{solution-start} ex-reported-counts-1
:class: dropdown
```

Summing the geometric series gives the factor $\sin(n\pi/7)/(n\sin(\pi/7))$. That is about three
quarters for $n = 3$, and zero for $n = 7$. An exponential is multiplied by
$\sinh(n\lambda/2)/(n\sinh(\lambda/2))$, which is more than 1 but constant. So smoothing keeps the
growth rate, though it lowers a peak.

```{solution-end}
```
"""

# %% [markdown]
r"""
```{exercise} Smoothed data flatter a fit · computer, easy
:label: ex-reported-counts-2

Fit the Dutch deaths of the first wave raw, and after a 7-day mean. Compare the widths of the two
intervals for the peak time. Has smoothing added information?
```
"""

# %% [markdown]
r"""
```{solution-start} ex-reported-counts-2
:class: dropdown
```

The interval shrinks, but nothing has been learnt. Each smoothed value shares six days with its
neighbour, so the errors are no longer independent, and the fit counts every day seven times. It
does warn of this.
"""

# %%
dutch = studies.counts(june, "Netherlands", "deaths", end="2020-06-29")
plain, smooth = (
    sircore.fit(dutch),
    sircore.fit(dutch.rolling(7, center=True).mean().dropna()),
)
widths = [np.ptp(each.interval("peak_time")) for each in (plain, smooth)]
print(np.round(widths, 1), "days.", smooth.warnings[-1])
assert widths[1] < widths[0] / 2 and "correlated" in smooth.warnings[-1]

# %% [markdown]
r"""
```{solution-end}
```
"""

# %% [markdown]
r"""
```{exercise} The cost of clipping · computer, moderate
:label: ex-reported-counts-3

For which country would setting negative counts to zero add the most deaths? How large is that
beside its total?
```
"""

# %% [markdown]
r"""
```{solution-start} ex-reported-counts-3
:class: dropdown
```

Clipping adds back every correction that the country made.
"""

# %%
added = -december.deaths.clip(upper=0).groupby(december.country).sum()
total = december.groupby("country").deaths.sum()[added.idxmax()]
print(f"{added.idxmax()}: {added.max():,} deaths, or {added.max() / total:.1%}")
assert added.max() > 1000

# %% [markdown]
r"""
```{solution-end}
```
"""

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
# The preprint: the fits

This page replicates Sections 6 to 8 and 9.2 of Prodanov's preprint
{cite:p}`prodanov2021asymptotic`. [The last page](preprint.ipynb) has its mathematics, and a summary
of the whole. In short, fourteen of its eighteen new fits reproduce, once we have inferred their
windows, the vintage of their counts and the day from which they count, and undone one misprint.

The preprint's tables are always refitted as printed. The parameters below choose the series on
which its procedure is first shown.
"""

# %% tags=["parameters"]
# Change these to show the procedure on another series.
country = "Italy"  # as ECDC spells it
series = "deaths"  # "cases" or "deaths"
start = "2019-12-31"  # the first day, as "2020-03-01"
end = "2020-07-19"  # the last day

# %% [markdown]
r"""
## Sections 6 and 7: the data and the fitting equation

Both are those of [the Entropy paper](second-wave.ipynb): ECDC's daily counts, here said to be the
file of 14 December 2020, and least squares on $N\,i(t/10 - T \mid g, i_m)$. What is new is that $i$
may be the exact curve or the approximation of equation 25, which we call *the asymptote*:

$$
i^{(1)}(\tau) = i_m \exp\left(\frac{g}{i_m}\,(1 - e^{-i_m\tau}) - g\tau\right).
$$

[Asymptotics](asymptotics.ipynb) is the lesson on it. As before, $t$ is in days, $N$ is a free factor
and not a population, and the tables print the height of the peak, $Ni_m$, under the heading $i_m$.

## Section 8: the case studies

Each value of the exact curve costs the author a Newton iteration, and each step of that an
integral. So he fits in three steps:

1. **Guess** the time and height of the peak from the counts, and take $g = 1$.
2. **Fit the asymptote**, from that guess.
3. **Fit the exact curve**, from the result of step 2.

`sircore.estimators.three_steps` does the same, with SciPy's least squares for his simplex search,
and returns the curve after each step. The preprint does not say how its guess shares the
height between $N$ and $i_m$, and we start from $i_m = 1$.
"""

# %%
import numpy as np
import pandas as pd

import sirbook as book
import sirfit
from sirbook import data, studies
from sircore import estimators
from sircore.asymptotics import i1
from sircore.estimators import exact

card = book.Scorecard("prodanov-asymptotic")
june, december = studies.june_table(), data.ecdc("december")


def three_steps(counts):
    return estimators.three_steps(studies.days(counts), counts)


# %% tags=["hide-input"]
def curve(form, counts, fit):
    return fit.predict(studies.days(counts), form)


def squares(form, counts, parameters):
    return float(np.sum((counts - curve(form, counts, parameters)) ** 2))


example = studies.counts(december, country, series, start, end)
steps = zip(
    ["1, guess", "2, asymptote", "3, exact curve"],
    [i1, i1, exact],
    three_steps(example),
    strict=True,
)
book.table(
    [
        {
            "Step": step,
            "$g$": p.g,
            "$i_m/g$": p.i_m / p.g,
            "Peak day": p.peak_time,
            "Peak height": p.peak_height,
            "Sum of squares": squares(form, example, p),
        }
        for step, form, p in steps
    ],
    "steps",
    f"The three steps for {series} in {country}.",
    {
        "$g$": ".4f",
        "$i_m/g$": ".2f",
        "Peak day": ".1f",
        "Peak height": ",.1f",
        "Sum of squares": ",.0f",
    },
)

# %% [markdown]
r"""
Each row of {numref}`tab-steps` has the parameters after one step, with the day counted from
31 December. Step 2 makes nearly all of the fall in the sum of squares. Step 3 changes the peak a
little, and the shape $i_m/g$ rather more. (The lessons and the exercises call that ratio $a$. The
preprint's $a$ is its inverse.)

### Finding the windows

A fit needs a *window*, its first and last days. The preprint does not say on which day its first
wave ends, and $g$ depends on it. So we fit the asymptote with each last day in turn, and keep the
day whose $g$ is nearest to one printed value. That value is then no test, and does not count
towards a verdict. All the others are kept to test the day.

We search twice. The first search is on Belgium's cases in the December file, for the $g$ of
Table 3. The second is on Sweden's deaths, for the $g$ of Table 1. It uses the counts as they stood
in June, like [the Entropy paper's first wave](second-wave.ipynb), for a reason that we show below.
Each line of the output gives the range of $g$ over the days tried, and the day that is kept.
"""

# %%
printed = {
    n: data.printed("prodanov-asymptotic", n).set_index(["country", "fit"])
    for n in (1, 2, 3, 4)
}


def asymptote_until(day, counts):
    kept = counts[:day]
    return estimators.least_squares(studies.days(kept), kept, form=i1)


def last_day(counts, wanted, first, last):
    """The last day that brings g nearest to the wanted value."""
    days = pd.date_range(first, last)
    g = pd.Series([asymptote_until(day, counts).g for day in days], days)
    day = (g - wanted).abs().idxmin()
    print(
        f"g runs from {g.min():.3f} to {g.max():.3f}; {wanted} is met on {day:%d %B}"
    )
    return day


july = last_day(
    studies.counts(december, "Belgium", "cases"),
    printed[3].g["Belgium", "asymp"],
    "2020-06-29",
    "2020-08-08",
)
mid_june = last_day(
    studies.counts(june, "Sweden", "deaths"),
    printed[1].g["Sweden", "asymp"],
    "2020-05-25",
    "2020-06-29",
)
revised = {
    name: asymptote_until(
        mid_june, studies.counts(december, name, "deaths")
    ).peak_height
    for name in ("Belgium", "Sweden")
}

# %% [markdown]
r"""
Some day had to come nearest in each search. What makes these two believable is all the other
numbers that then agree, in the tables below. The first is also a round number of days, 200, after
1 January.

The December file will not do for the second search, because ECDC had revised those deaths. On the
same window it gives peaks of {value}`revised['Belgium']:.0f` a day for Belgium and
{value}`revised['Sweden']:.0f` for Sweden, where the preprint has 303.80 and 89.05.

One row needs a third window. Belgium's exact fit in Table 1 is met by all 350 days of the December
file. The second wave of deaths is the lower one, and least squares passes it by. There is other
evidence for this window: a figure that the author saved for the Entropy paper has [a curve with
that $g$](second-wave.ipynb) through those days. So the two Belgian rows of Table 1 differ in their
data as well as in their method.

Here, then, are the settings that we infer for the eighteen fits.

- **Sweden's two rows, and Belgium's asymptote in Table 1:** the June counts, to
  {value}`mid_june:%d %B`.
- **Belgium's exact fit in Table 1:** the whole December file.
- **The six other fits to the first wave:** the December file, to {value}`july:%d %B`.
- **The eight fits to the second wave:** the December file, from {value}`july:%d %B` on.
"""

# %%
waves = {1: (None, july), 2: (july, None)}
windows = {
    (name, kind, wave): (december, *waves[wave])
    for name in ("Belgium", "Italy")
    for kind in ("deaths", "cases")
    for wave in waves
}
windows |= {
    (name, "deaths", 1): (june, None, mid_june) for name in ("Belgium", "Sweden")
}

results = {}
for (name, kind, wave), (table, *dates) in windows.items():
    counts = studies.counts(table, name, kind, *dates)
    results[name, kind, wave] = counts, *three_steps(counts)[1:]
whole_year = three_steps(studies.counts(december, "Belgium", "deaths"))[2]


# %% tags=["hide-input"]
def draw(ax, title, key, refit):
    counts, rough, final = results[key]
    ax.plot(counts, **book.DATA)
    ax.plot(
        counts.index, curve(i1, counts, rough), label="asymptote", **book.line(1)
    )
    ax.plot(
        counts.index,
        curve(exact, counts, final if refit else rough),
        label="exact" if refit else "exact, same parameters",
        **book.line(0),
    )
    ax.set(title=title, ylabel=f"{key[1]} a day", ylim=(0, 1.35 * counts.max()))
    ax.set_xlim(pd.Timestamp("2020-02-15" if key[2] == 1 else "2020-08-15"), None)
    ax.legend(loc="upper right" if key[2] == 1 else "upper left")
    book.date_axis(ax)


fig, axes = book.panels(1, 2)
for ax, letter, name in zip(axes, "AB", ("Belgium", "Sweden"), strict=True):
    draw(ax, f"{letter}: {name}", (name, "deaths", 1), refit=False)
book.figure(
    fig,
    "preprint-6",
    "The preprint's Figure 6: the asymptote fitted to the first wave of deaths, and the exact curve with the same parameters.",
    alt="The two curves nearly coincide after the peak. Before it, the exact curve rises earlier.",
)

# %% [markdown]
r"""
In {numref}`fig-preprint-6` only the asymptote is fitted, and the exact curve is drawn with its
parameters. The exact curve then lies above it, [as it must](preprint.ipynb), and the gap is on the
rise. Once each curve has its own fit, as in {numref}`fig-preprint-7`, the two can hardly be told
apart, except at the foot of the rise.
"""

# %% tags=["hide-input"]
fig, axes = book.panels(2, 2)
for ax, letter, (kind, wave) in zip(
    axes, "ABCD", [(s, w) for s in ("deaths", "cases") for w in waves], strict=True
):
    draw(
        ax,
        f"{letter}: {('first', 'second')[wave - 1]} wave",
        ("Italy", kind, wave),
        refit=True,
    )
book.figure(
    fig,
    "preprint-7",
    "The preprint's Figure 7: both waves in Italy, with the asymptote and the exact curve each fitted.",
    alt="Four panels in which two nearly identical curves pass through the daily counts.",
)
card.redrawn("Figure 6", "deaths in Belgium and Sweden")
card.redrawn("Figure 7", "both waves in Italy")
card.report()

# %% [markdown]
r"""
### The four tables

The preprint marks a fit of the asymptote *asymp*, and one of the exact curve *sir*. A row marked
*sir\** is quoted from the Entropy paper, and [has its verdict there](second-wave.ipynb). The
tolerances are the same: 0.001 in $g$, a tenth of a week in $T$, and 0.05% in the peak.

The times need two remarks. The first is on the day from which they count, which matters because a
day is more than the tolerance. The rows that end on {value}`july:%d %B` or start there agree if we
count from 1 January, as the captions say. The four others, for the first wave of deaths in Belgium
and Sweden, agree if we count from 31 December, as in the Entropy paper. We read that choice from
the printed times.

The second is that the new times for the second wave, 54 to 60 weeks, lie after the end of the data,
in week 50. The starred rows of the same tables have the same peaks about twelve weeks earlier. We
measure the shift on one row, the asymptote for Belgium's deaths, whose time is then no test. We
take the same amount off the other six before we compare. One shift serves for all, so we count it
as one misprint.
"""


# %%
def refit(name, kind, wave, fit):
    _, rough, final = results[name, kind, wave]
    older = (kind, wave) == ("deaths", 1) and name != "Italy"
    final = whole_year if older and name == "Belgium" else final
    found = rough if fit == "asymp" else final
    day = found.peak_time if older else found.peak_time - 1
    return studies.table_row(found.g / 10, day, found.peak_height)


late = (
    printed[2]["T"]["Belgium", "asymp"]
    - refit("Belgium", "deaths", 2, "asymp")["T"]
)
print(f"the second wave is printed {late:.3f} weeks late")

# %% tags=["hide-input"]
used = {
    (1, "Sweden", "asymp"): ["g"],
    (3, "Belgium", "asymp"): ["g"],
    (2, "Belgium", "asymp"): ["T"],
}
tables = {1: ("deaths", 1), 2: ("deaths", 2), 3: ("cases", 1), 4: ("cases", 2)}
for number, (kind, wave) in tables.items():
    rows = []
    for (name, fit), theirs in printed[number].iterrows():
        label = f"{name}, {fit}".replace("*", r"\*")
        if fit == "sir*":
            rows.append((label, theirs, None, ""))
            continue
        ours = refit(name, kind, wave, fit)
        copied = wave == 2 and theirs.equals(printed[number - 1].loc[name, fit])
        on_time = theirs.to_dict() | {
            "T": theirs["T"] - late * (wave == 2 and not copied)
        }
        verdict = studies.score(
            card,
            f"Table {number}",
            label,
            on_time,
            ours,
            dict.fromkeys(ours, "the row repeats that of Table 1")
            if copied
            else None,
            shown=list(ours) if copied else [],
            used=used.get((number, name, fit), []),
            check="the three steps, on the inferred window"
            + ", with the shift taken off the printed $T$"
            * (wave == 2 and not copied),
        )
        rows.append((label, theirs, ours, verdict))
    remark = " Its times are as printed; the verdicts allow for their shift." * (
        wave == 2
    )
    studies.side_by_side(
        rows,
        f"preprint-{number}",
        f"The preprint's Table {number}: {kind} in the {('first', 'second')[wave - 1]} wave.{remark}",
    )
card.report(folded=True)

# %% [markdown]
r"""
All ten fits to the first wave reproduce ({numref}`tab-preprint-1` and {numref}`tab-preprint-3`). In
the second ({numref}`tab-preprint-2` and {numref}`tab-preprint-4`), so do three fits of the
asymptote and one of the exact curve. The fourth row for the asymptote, Italy's deaths, repeats that
of Table 1 digit for digit. So it is not a fit to the second wave, and ours stands beside it in the
table.

The other three exact fits are off by up to 3% in $g$, and by less than 0.1% in the peak. These
counts [say little about $g$](second-wave.ipynb), and all three printed values lie well inside its
95% intervals. (For Belgium's cases the interval has no upper end, and we give the $g$ with the
least sum of squares.) But we have not shown what moved them, so they are only *approached*.

As in that paper, the column headed $R_0$ is $1/g$, which is [not a reproduction
number](what-r0.ipynb). That is how Belgium's autumn cases, a very large outbreak, come to have
values below 1 in both new rows of Table 4.

Three more checks need only the printed numbers and the fits above. They are the shift of the times,
on a row that did not give it; the starred rows, against their source; and one starred $R_0$.
"""

# %% tags=["hide-input"]
italy = printed[4]["T"]["Italy", "asymp"]
card.misprint(
    "Tables 2 and 4",
    "the times of the unstarred rows",
    italy,
    italy - late,
    refit("Italy", "cases", 2, "asymp")["T"],
    5e-4,
    kind="derived",
    printed_form="54.46 to 59.58 weeks",
    should_read=f"{late:.2f} weeks less",
    check="our fit to Italy's cases, with the shift found on Belgium's deaths",
)

starred = pd.concat([printed[n].xs("sir*", level="fit") for n in (2, 3, 4)])
changes = (
    pd.concat([printed[n].xs("sir", level="fit") for n in (2, 3, 4)]) / starred - 1
).abs()
quoted = pd.concat(
    [
        data.printed("prodanov-entropy", n)
        .set_index("country")
        .loc[["Belgium", "Italy"]]
        for n in (2, 3, 4)
    ]
)
card.formula(
    "Tables 2 to 4",
    "the starred rows",
    starred[["g", "T", "i_m"]],
    quoted[["g", "T", "i_m"]],
    0.002,
    kind="derived",
    check="the Entropy paper's tables",
)
card.misprint(
    "Table 2",
    "Belgium's starred $R_0$",
    starred.R0.iloc[0],
    round(1 / starred.g.iloc[0], 2),
    quoted.R0.iloc[0],
    0.003,
    kind="derived",
    printed_form="2.06",
    should_read="2.04",
    check="the Entropy paper's Table 2",
)
card.report()

# %% [markdown]
r"""
The preprint remarks that its new procedure did not change the Entropy paper's estimates, where the
outbreak was pronounced. We can compare each of its six starred rows with the new exact fit below
it. The peaks agree to {value}`changes.i_m.max():.0%`. The values of $g$ agree to
{value}`changes.g.nlargest(2).iloc[1]:.0%`, except that for Belgium's autumn cases $g$ doubles. In
all four series of the second wave, the new $g$ is nearer to our exact fit than the old one was.

The preprint gives no fit for Sweden's cases, saying that its method did not converge well there.
We cannot test that without its program.

### What the asymptote costs, and what it saves

The section concludes that the two methods agree very well. It gives no measure, and we take
agreement to mean 5% in the peak and 10% in $g$. {numref}`tab-cost` compares our two fits to each
series, on the same counts. Each entry is the asymptote's value less the exact curve's, in days for
the time and otherwise as a share of the latter.

The section's reason for the asymptote is the high cost of the exact curve. {numref}`tab-saving`
times both. Its Newton iteration is our version of the author's, started from the asymptote.
"""

# %% tags=["hide-input"]
import timeit

from sircore import newton

costs, inside = [], 0
for (name, kind, wave), (counts, rough, final) in results.items():
    best = sirfit.fit(studies.days(counts), counts)
    assert best.deviance <= squares(exact, counts, final) * (1 + 1e-6)
    if wave == 2:
        low, high = best.interval("gamma")
        inside += low < rough.g / 10 < high
    costs.append(
        {
            "Series": f"{name}, {kind}, wave {wave}",
            "Sum of squares": squares(i1, counts, rough)
            / squares(exact, counts, final)
            - 1,
            "Peak height": rough.peak_height / final.peak_height - 1,
            "Peak time (days)": rough.peak_time - final.peak_time,
            "$g$": rough.g / final.g - 1,
        }
    )
costs = pd.DataFrame(costs)
book.table(
    costs,
    "cost",
    "How the fitted asymptote differs from the fitted exact curve.",
    dict.fromkeys(costs, "+.1%") | {"Peak time (days)": "+.1f"},
)
tau = (np.arange(200) - 88.3) / 10
methods = {
    "the asymptote": lambda: i1(tau, 0.4, 1.5),
    "the exact curve, by `sircore.SIR`": lambda: exact(tau, 0.4, 1.5),
    "the exact curve, by Newton's iteration": lambda: newton.iterate(
        i1(tau, 0.4, 1.5), tau, 0.4, 1.5
    ),
}
seconds = [
    min(timeit.repeat(method, number=1, repeat=repeat))
    for method, repeat in zip(methods.values(), (50, 50, 2), strict=True)
]
book.table(
    {"Method": list(methods), "Milliseconds": 1000 * np.array(seconds)},
    "saving",
    "The time for one curve of 200 days, on the computer that built this page.",
    ",.3g",
)
for wave, word in (1, "first"), (2, "second"):
    own = costs[costs.Series.str.endswith(str(wave))]
    peak, rate = own["Peak height"].abs().max(), own["$g$"].abs().max()
    card.claim(
        "Section 8",
        f"the two methods agree in the {word} wave",
        peak < 0.05 and rate < 0.1,
        f"the peaks differ by up to {peak:.1%}, and $g$ by up to {rate:.0%}",
        "the counts say little about $g$, but we have not shown why the two curves settle so far apart",
        check="our pairs of fits",
    )
card.report()

# %% [markdown]
r"""
The asymptote finds the peak to within {value}`costs['Peak height'].abs().max():.1%` and
{value}`costs['Peak time (days)'].abs().max():.1f` days in both waves, at the price of a sum of
squares up to {value}`costs['Sum of squares'].max():.0%` higher. So on the peak the preprint is right,
and in the first wave it is right on $g$ too.

In the second wave the two values of $g$ are further apart than we allow, which gives the verdict
*differs*. The largest gap is for Italy's deaths, the fit that Table 2 lacks. But the preprint's own
three pairs miss our 10% as well: for Italy's cases it prints 0.7835 and 0.5715. These counts hardly
tell such values apart. In {value}`inside:d` of the 4 series, the asymptote's $g$ lies inside the
95% interval of the exact curve's.

By {numref}`tab-saving`, the asymptote is about
{value}`float(f'{seconds[2] / seconds[0]:.1g}'):,.0f` times
as fast as Newton's iteration, so the preprint's case for it was strong. Against `sircore.SIR`,
which [inverts the integral](inverting.ipynb) in another variable, the factor is about
{value}`seconds[1] / seconds[0]:.0f`.

## Sections 9 to 13: the discussion

Section 9.1, on Newton's method, is on [the last page](preprint.ipynb). Section 9.2 concludes that a
simple model can estimate the peaks and the reproduction number of a wave, and that the asymptote
makes the fit simpler and steadier. We agree on the peaks. We also found the three steps steady: in
all nine series of {numref}`tab-cost` they reach as low a sum of squares as `sirfit.fit` does. But
the tables' $R_0$ is not the reproduction number, and [What a fit says about R0](what-r0.ipynb)
shows how much more it takes to estimate one.

Sections 10 to 13 are declarations, and point
to the author's Maxima code, which we have not used.

## Exercises
"""

# %% [markdown]
r"""
```{exercise} An old acquaintance · paper, moderate
:label: ex-fitting-asymptote-1

The Gompertz growth curve is $C(t) = K\exp(-e^{-kt})$. Show that its derivative is $i^{(1)}$ for a
particular shape $a$. Which?
```
"""

# %% [markdown]
r"""
```{solution-start} ex-fitting-asymptote-1
:class: dropdown
```

$C' = Kk\exp(-kt - e^{-kt})$. With $g = i_m = k$, the asymptote is
$i_m\exp(1 - k\tau - e^{-k\tau})$, which is the same up to a factor. So $a = 1$, and the asymptote
is the slope of a Gompertz curve, with one more parameter for its shape.

```{solution-end}
```
"""

# %% [markdown]
r"""
```{exercise} The bias, without noise · computer, moderate
:label: ex-fitting-asymptote-2

Fit the asymptote to exact curves with $a = 0.3$ and $a = 10$. It lies below the curve that has the
same parameters, chiefly on the rise. Predict which of $g$ and $i_m$ will make up for that, and in
which direction.
```
"""

# %% [markdown]
r"""
```{solution-start} ex-fitting-asymptote-2
:class: dropdown
```

The rise takes a time $1/i_m$, so the fit widens it by lowering $i_m$. The rate $g$ stays nearly
right. So the asymptote understates the shape $a$, and with it the curve's reproduction number.
"""

# %%
t = np.arange(300.0)
for a in (0.3, 10):
    truth = np.array([1, a]) / np.sqrt(a)  # g and i_m, for a width of ten days
    fit = estimators.least_squares(t, 100 * exact((t - 100) / 10, *truth), form=i1)
    errors = [fit.g, fit.i_m] / truth - 1
    print(f"a = {a}: g is off by {errors[0]:+.0%}, and i_m by {errors[1]:+.0%}")
    assert abs(errors[0]) < 0.05 and errors[1] < -0.15

# %% [markdown]
r"""
```{solution-end}
```
"""

# %% [markdown]
r"""
```{exercise} Early growth · computer, hard
:label: ex-fitting-asymptote-3

From both fits to Italy's first-wave deaths, compute the expected count 30 days before the peak.
Compare with what was reported that week. Why did least squares not mind?
```
"""

# %% [markdown]
r"""
```{solution-start} ex-fitting-asymptote-3
:class: dropdown
```

The asymptote falls away far too fast before the peak: it is too low by a factor of over a hundred,
where the exact curve is too high by about two. But least squares sees differences, and not ratios.
Both errors are a few deaths a day, which is nothing beside the scatter of the counts at the peak.
"""

# %%
counts, rough, final = results["Italy", "deaths", 1]
day = round(final.peak_time) - 30
early = [curve(form, counts, p)[day] for form, p in ((i1, rough), (exact, final))]
print(
    f"asymptote {early[0]:.1g}, exact {early[1]:.1f}, reported {counts.iloc[day - 3 : day + 4].mean():.1f}"
)
misses = (counts - curve(exact, counts, final)).iloc[day + 23 : day + 38]
print(f"scatter within a week of the peak: {misses.std():.0f}")
assert early[0] < early[1] / 100

# %% [markdown]
r"""
```{solution-end}
```
"""

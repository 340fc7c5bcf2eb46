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
# Fitting the asymptote

If each value of the exact curve costs a Newton iteration, and each step of that a numerical
integral, a fit is slow. Prodanov's preprint {cite:p}`prodanov2021asymptotic` therefore fits the
elementary approximation $i^{(1)}$ first. How much does that save, and how wrong is it? After this
chapter you will be able to answer both, and you will have seen how to recover a setting that a
paper does not state.

## Three steps

Recall [the first asymptotic form](asymptotics.ipynb),

$$
i^{(1)}(\tau) = i_m \exp\left(\frac{g}{i_m}\,(1 - e^{-i_m\tau}) - g\tau\right).
$$

It has the same parameters as the exact curve, and the preprint fits it in the same way, with
$\tau = t/10 - T$ and a free factor for the height. Its procedure is:

1. **Guess** the time and height of the peak from the counts, and take $g = 1$.
2. **Fit the asymptote**, from that guess.
3. **Fit the exact curve**, from the result of step 2.
"""

# %% tags=["parameters"]
country = "Italy"
series = "deaths"
start = "2019-12-31"
end = "2020-07-19"

# %%
import numpy as np
import pandas as pd

import sircore
from sircore import book, data
from sircore.asymptotics import i1
from sircore.book import studies

december = data.ecdc("december")


def exact(tau, g, i_m):
    return sircore.SIR.from_peak(g, i_m)(tau).I


def three_steps(counts):
    t, y = studies.days(counts), counts.to_numpy()
    guess = [1, 1, t[y.argmax()], y.max()]  # g, i_m, peak day, peak height
    rough = studies.fit_curve(i1, t, y, guess)
    return guess, rough, studies.fit_curve(exact, t, y, rough)


# %% tags=["hide-input"]
def curve(form, counts, parameters):
    g, i_m, day, height = parameters
    return height * form((studies.days(counts) - day) / 10, g, i_m) / i_m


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
            "$g$": float(p[0]),
            "Shape $a$": p[1] / p[0],
            "Peak day": p[2],
            "Peak height": float(p[3]),
            "Sum of squares": squares(form, example, p),
        }
        for step, form, p in steps
    ],
    "steps",
    f"The three steps for {series} in {country}.",
    {
        "$g$": ".4f",
        "Shape $a$": ".2f",
        "Peak day": ".1f",
        "Peak height": ",.1f",
        "Sum of squares": ",.0f",
    },
)

# %% [markdown]
r"""
In {numref}`tab-steps`, step 2 does nearly all the work. Step 3 changes the peak a little, and the
shape rather more.

## Finding the window

The preprint names its data, ECDC's file of 14 December, but not the day on which its first wave
ends. That matters most for Belgium's cases, which began to rise again in July. So we use that one
printed row to find the day, and keep all the other rows to test it.
"""

# %%
belgian = studies.counts(december, "Belgium", "cases")
ends = pd.date_range("2020-06-29", "2020-08-08")
g_by_end = np.array(
    [
        studies.fit_curve(
            i1, studies.days(belgian[:day]), belgian[:day].to_numpy()
        )[0]
        for day in ends
    ]
)
printed_g = data.printed("prodanov-asymptotic", 3).query("fit == 'asymp'").g.iloc[0]
last_day = ends[np.abs(g_by_end - printed_g).argmin()]
print(f"g = {printed_g} is met on {last_day:%d %B}")
assert last_day == pd.Timestamp(studies.BETWEEN_WAVES)

# %% [markdown]
r"""
Over those six weeks $g$ slides steadily from {value}`g_by_end[0]:.3f` to {value}`g_by_end[-1]:.3f`,
so some day had to match. What makes the date believable is that it is 200 days after 1 January, and
that Italy's rows, below, then agree to their last digit or nearly. We start the second wave on the
same day.

## The fits
"""

# %%
waves = {1: (None, studies.BETWEEN_WAVES), 2: (studies.BETWEEN_WAVES, None)}
cases = [
    (c, s, w)
    for c in ("Belgium", "Italy")
    for s in ("deaths", "cases")
    for w in waves
]
results = {}
for name, kind, wave in [*cases, ("Sweden", "deaths", 1)]:
    counts = studies.counts(december, name, kind, *waves[wave])
    results[name, kind, wave] = counts, *three_steps(counts)[1:]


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
    ax.set(title=title, ylabel=f"{key[1]} a day", ylim=(0, 1.2 * counts.max()))
    ax.set_xlim(pd.Timestamp("2020-02-15" if key[2] == 1 else "2020-08-15"), None)
    ax.legend(loc="upper right" if key[2] == 1 else "upper left")
    book.date_axis(ax)


fig, axes = book.panels(1, 2)
for ax, letter, name in zip(axes, "AB", ("Belgium", "Sweden"), strict=True):
    draw(ax, f"{letter}: {name}", (name, "deaths", 1), refit=False)
book.figure(
    fig,
    "belgium-sweden",
    "The asymptote fitted to the first wave of deaths, and the exact curve with the same parameters. The preprint's Figure 6, redrawn.",
    alt="The two curves nearly coincide after the peak. Before it, the exact curve rises earlier.",
)

# %% [markdown]
r"""
In {numref}`fig-belgium-sweden` the exact curve lies above the asymptote, as we proved it must. The
gap is on the rise. Once each curve has its own fit, as in {numref}`fig-italy`, the two can hardly
be told apart.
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
    "italy",
    "Both waves in Italy, with the asymptote and the exact curve each fitted. The preprint's Figure 7, redrawn.",
    alt="Four panels in which two nearly identical curves pass through the daily counts.",
)

# %% tags=["hide-input"]
card = book.Scorecard("prodanov-asymptotic")
card.redrawn("Figure 6", "deaths in Belgium and Sweden")
card.redrawn("Figure 7", "both waves in Italy")
june = studies.june_table()
VINTAGE = "the row is closer to the counts of June than to the December file that the preprint names"
rows, shifts = {1: [], 2: []}, []
for number, kind, wave in (
    (1, "deaths", 1),
    (2, "deaths", 2),
    (3, "cases", 1),
    (4, "cases", 2),
):
    for _, printed in data.printed("prodanov-asymptotic", number).iterrows():
        counts, rough, final = results[printed.country, kind, wave]
        if printed.fit == "sir*":
            # These rows are quoted from the Entropy paper, so they are held to its data.
            counts = (
                counts
                if wave == 2
                else studies.counts(
                    june, printed.country, kind, end=studies.FIRST_WAVE_END
                )
            )
            found = sircore.fit(studies.days(counts), counts)
            ours = studies.table_row(
                found.gamma, found.peak_time, found.peak_height
            )
            studies.score(
                card,
                f"Table {number}",
                f"{printed.country}, sir*",
                printed,
                ours,
                dict.fromkeys(
                    ours,
                    "the row is quoted from the Entropy paper, whose g lies in a flat or shallow valley",
                ),
            )
            continue
        g, _, day, height = rough if printed.fit == "asymp" else final
        ours = studies.table_row(
            g / 10, day - 1, height
        )  # This paper counts from 1 January.
        causes = (
            dict.fromkeys(ours, VINTAGE)
            if (number, printed.country) in ((1, "Belgium"), (1, "Sweden"))
            and (printed.country, printed.fit) != ("Belgium", "sir")
            else {}
        )
        if (number, printed.country, printed.fit) == (2, "Italy", "asymp"):
            causes = dict.fromkeys(
                ours, "Italy's asymptotic row repeats that of Table 1"
            )
        elif wave == 2:
            causes = {
                "T": "the printed times lie about 12 weeks later, beyond the end of the data"
            }
            shifts.append(printed["T"] - ours["T"])
        studies.score(
            card,
            f"Table {number}",
            f"{printed.country}, {printed.fit}",
            printed,
            ours,
            causes,
        )
        rows[wave].append(
            {
                "Series": f"{printed.country}, {kind}",
                "Fit": {"asymp": "asymptote", "sir": "exact"}[printed.fit],
                "$g$, printed": printed.g,
                "$g$, here": g,
                "$T$, printed": printed["T"],
                "$T$, here": ours["T"],
                "Peak, printed": printed.i_m,
                "Peak, here": height,
            }
        )
formats = dict(
    zip(
        list(rows[1][0])[2:],
        [".4f", ".4f", ".2f", ".2f", ",.2f", ",.2f"],
        strict=True,
    )
)
book.table(
    rows[1],
    "first",
    "The first wave: the preprint's Tables 1 and 3, and our fits to the December file. $T$ is in weeks from 1 January.",
    formats,
)
book.table(
    rows[2],
    "second",
    "The second wave: the preprint's Tables 2 and 4, and our fits. Its starred rows repeat the Entropy paper's, and are left out.",
    formats,
)
earlier = {
    name: three_steps(
        studies.counts(june, name, "deaths", end=studies.FIRST_WAVE_END)
    )[1]
    for name in ("Belgium", "Sweden")
}
swedish_cases = sircore.fit(
    studies.counts(june, "Sweden", "cases", end=studies.FIRST_WAVE_END)
)
unseen = any(
    "peak has not been seen" in warning for warning in swedish_cases.warnings
)
card.claim(
    "Section 8",
    "Sweden's first-wave cases cannot be fitted well",
    unseen,
    "the counts to June show no peak" if unseen else "a peak is seen",
)

# %% [markdown]
r"""
Most of {numref}`tab-first` and {numref}`tab-second` reproduces closely. There are three exceptions.

- **Three rows seem to come from earlier data.** On the June counts, the asymptote for Belgium's
  deaths has $g = {value}`earlier['Belgium'][0]:.4f`$ and the peak
  {value}`earlier['Belgium'][3]:.2f`, almost as printed. For Sweden's it has
  {value}`earlier['Sweden'][0]:.4f` and {value}`earlier['Sweden'][3]:.2f`, which is nearer but no
  match. So the difference between the preprint's two Belgian rows is mostly one of data, and not of
  method.
- **Italy's asymptotic row for second-wave deaths** repeats the first wave's, digit for digit.
- **The second-wave times** are all {value}`min(shifts):.2f` to {value}`max(shifts):.2f` weeks later
  than ours, which puts them after the end of the data. A constant shift suggests a slip in adding
  back the start of the window.

The preprint gives no fit for Sweden's cases, saying that it did not converge well. One possible
reason is that its Swedish rows seem to use the June counts, in which the cases show no peak.

## What the asymptote costs, and what it saves
"""

# %% tags=["hide-input"]
import timeit

from sircore import newton

costs = []
for (name, kind, wave), (counts, rough, final) in results.items():
    assert sircore.fit(studies.days(counts), counts).deviance <= squares(
        exact, counts, final
    ) * (1 + 1e-6)
    costs.append(
        {
            "Series": f"{name}, {kind}, wave {wave}",
            "Sum of squares": squares(i1, counts, rough)
            / squares(exact, counts, final)
            - 1,
            "Peak height": rough[3] / final[3] - 1,
            "Peak time (days)": rough[2] - final[2],
            "$g$": rough[0] / final[0] - 1,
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
card.claim(
    "Section 8",
    "the asymptote finds the exact fit's peak height within 5%",
    costs["Peak height"].abs().max() < 0.05,
    f"within {costs['Peak height'].abs().max():.1%}",
)
card.show()

# %% [markdown]
r"""
By {numref}`tab-cost`, the asymptote finds the peak to within
{value}`costs['Peak height'].abs().max():.1%` and {value}`costs['Peak time (days)'].abs().max():.1f`
days, at the price of a sum of squares up to {value}`costs['Sum of squares'].max():.0%` higher. Its
$g$ is good for the first waves, and far off for the second, where $g$ is often poorly determined.

By {numref}`tab-saving`, it is about {value}`float(f'{seconds[2] / seconds[0]:.1g}'):,.0f` times as
fast as Newton's iteration, so the preprint's case for it was strong. Against [the inversion in this
book](inverting.ipynb) the factor is about {value}`seconds[1] / seconds[0]:.0f`, and a whole exact
fit takes milliseconds.

## Summary

- The asymptote gives nearly the same peak as the exact curve, and a good start for the exact fit.
- The preprint's first wave ends on 19 July. With that, most of its four tables reproduce, apart
  from a shift in the second-wave times.
- When a setting must be inferred, infer it from one result and test it on the others.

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
is a Gompertz curve with one more parameter.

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
    errors = (
        studies.fit_curve(i1, t, 100 * exact((t - 100) / 10, *truth))[:2] / truth
        - 1
    )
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

The asymptote falls away far too fast before the peak. But the error is a few deaths a day, where
the scatter at the peak is near a hundred.
"""

# %%
counts, rough, final = results["Italy", "deaths", 1]
day = round(final[2]) - 30
early = [curve(form, counts, p)[day] for form, p in ((i1, rough), (exact, final))]
print(
    f"asymptote {early[0]:.1g}, exact {early[1]:.1f}, reported {counts.iloc[day - 3 : day + 4].mean():.1f}"
)
assert early[0] < early[1] / 100

# %% [markdown]
r"""
```{solution-end}
```
"""

# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
#   sircore:
#     wants:
#     - philadelphia-1918.rda
#     reruns:
#     - request: '{"reading": {"end": "2025-02-08"}}'
#     - request: '{"fitting": {"waves": 1, "observable": "prevalence", "likelihood": "least-squares"}}'
# ---

# %% [markdown]
r"""
# Your own data

You have a spreadsheet of daily cases, and someone wants to know what it says. One command will fit
it:

```text
sircore fit cases.csv --report report.html
```

That prints a table of estimates, and writes a page with the table and its plots. But a program will
fit a curve to anything, and you are the one who has to answer for the numbers.

This chapter takes the command's steps in Python. After it you will be able to check what was read
and what was chosen, say where an interval comes from and how far it keeps its promise, and act on
each warning. You need the likelihood of [Three classic outbreaks](classic-outbreaks.ipynb), the
scatter of [Reported counts](reported-counts.ipynb) and the
residuals of [The first wave](first-wave.ipynb). The [reference](../pages/command-line.md) lists
every option.

## Read the file

We start with a **simulated** outbreak that comes with the library, so that we know the truth. It has
$\mathcal{R}_0 = 2$ and an {term}`infectious period` of 5 days, and one infection in ten is reported.

If you are running the notebook, put your own file in its place. In the browser, first drag the file
onto the list of files on the left; it stays on your computer. The parameter `request` is a text
in JSON, the notation with braces and double quotes. It has up to three parts: the `"file"`, options
for `"reading"` it, and options for `"fitting"` it. For example:

```json
{"file": "cases.csv",
 "reading": {"column": "deaths"},
 "fitting": {"infectious_period": 5}}
```

That asks for the same as `sircore fit cases.csv --column deaths --infectious-period 5`. This section
and the next will follow your request. The later ones have examples of their own.
"""

# %% tags=["parameters"]
# Leave this as it is for the simulated example. For a file of your own, write
# request = '{"file": "cases.csv"}', with single quotes around the whole.
# Write a path with forward slashes, even on Windows.
request = "{}"  # a text in JSON, with any of "file", "reading" and "fitting"

# %%
import json

import numpy as np
import pandas as pd

import sirbook as book
import sircore
import sirfit
from sirbook import data

try:
    options = {"file": data.simulated_example(), **json.loads(request)}
except (TypeError, ValueError):
    raise ValueError('request must be a text like {"file": "cases.csv"}') from None

# %%
counts = sirfit.read_counts(options["file"], **options.get("reading", {}))
print(counts)

# %% [markdown]
r"""
Always read that line, and check the dates and the total against your source. If they are wrong,
nothing after them matters. The counts themselves are in `counts.series`.

A file can be text, a workbook, JSON or R data, in [any of the usual forms](../pages/file-forms.md).
Where it could be read in two ways, as when `01/02/2025` might be in January or in February, the
reader stops and names the option that settles it. Three things are for you to say.

1. What is a row? It may be one case, as in the *line list* of a field investigation
   (`--line-list`), or the count of one age group or region (`--sum`).
2. Are the numbers running totals (`--cumulative`)?
3. Which dates hold the wave that you care about (`--from` and `--to`, or `start` and `end` in
   Python)?

Look at the unit of time in that line, too. The counts show a growth rate per step, and the period
is in days. If you took weeks for days, $\mathcal{R}_0 - 1$ would come out seven times too large in
a growing outbreak.

## Read the report
"""

# %%
fit = counts.fit(**options.get("fitting", {}))
fit

# %% [markdown]
r"""
### What was chosen

Whatever you leave open is decided from the counts, and the line "Chosen from the counts" says how.
It is also in `fit.chosen`. There are four decisions, and an option overrides each.

| Decision | Candidates | Option |
|:--|:--|:--|
| What was counted? | incidence, or removals | `--observable` |
| Is there a background? | none, or a steady one | `--background`, `--no-background` |
| Did transmission change? | asked only if you give the infectious period | `--changes` |
| How do the counts scatter? | negative binomial, or quasi-Poisson | `--likelihood` |

{term}`Incidence <incidence>` is the fall in $S$ since the last report, and removals are the rise in
$R$. Both are exact differences, so weekly or irregular reports need no special care. Removals
are [infections, delayed by $1/\gamma$ on average](reported-counts.ipynb), so they are the nearer
choice for deaths and late reports. [Another delay](what-r0.ipynb) changes the shape, and with it the
fitted $\mathcal{R}_0$. For patients in bed you must ask for `prevalence` yourself.

A curve with more parameters can always come closer to the counts. So each addition has a price: it
must raise the likelihood by more than the scatter alone would be likely to. The price is lowered
if the simpler curve fits poorly or misses the observed peak. But the counts are a poor witness to
their own meaning. **If you know the answer to one of these questions, give it.**

### The rows

- **R0 of the curve** is the {term}`curve's reproduction number`, which is read from the wave's
  lopsidedness. It is the disease's only if the wave turned for want of susceptible people. See
  [What a fit says about R0](what-r0.ipynb).
- The **removal rate** is $\gamma$. Ask whether $1/\gamma$ is a believable infectious period. Unless
  you gave the period, that is a test which the fit has not been tuned to pass.
- The **peak time** and **peak height** are the top of the fitted curve. The height is in reported
  counts, over the day, week or month that its row names, and says nothing of the cases that were
  missed. For weekly counts, the time is the middle day of the highest seven.
- The **observed peak** is the top of the counts themselves, found without any model. For three weeks
  or more of daily counts it is the highest centred 7-day {term}`moving average`, which lies a little
  below a sharp peak.

Compare the two peaks first. If they are over a week or 30% apart, something is wrong. Another quick
measure is `fit.weekly_misfit`, which adds up the curve's misses, a week at a time if the counts are
daily. Here they come to {value}`fit.weekly_misfit:.1%` of all the counts.
"""

# %% [markdown] when="not fit.warnings"
r"""
This fit has no warning. That is a good sign, but look at the pictures all the same.
"""

# %% [markdown] when="bool(fit.warnings)"
r"""
**This fit has a warning.** Look it up in the table near the end of the chapter before you use any of
the numbers.
"""

# %% [markdown]
r"""
### The pictures

`fit.plot()` draws {numref}`fig-own-fit`, and `fit.plot_residuals()` draws
{numref}`fig-own-residuals`.
"""

# %% tags=["hide-input"]
fig, ax = book.panels()
fit.plot(ax)
book.figure(
    fig,
    "own-fit",
    "The counts and the fitted curve. The band shows how well the curve is known. Single counts scatter more widely.",
    alt="Reported counts as dots, with the fitted curve and a band around it.",
)

# %% tags=["hide-input"]
fig, axes = book.panels(1, 2, height=2.7, sharey=True)
fit.plot_residuals(axes)
book.figure(
    fig,
    "own-residuals",
    "The residuals against time, and each against the one before. If the model is right, neither panel shows a pattern.",
    alt="Two scatter plots of the residuals.",
)

# %% [markdown]
r"""
The first is the picture that everyone looks at, and the second is the one that finds the faults. On
the left, look for a lone point far from the rest, which may be a backlog or a typing error, and for
long runs on one side of zero. Runs also tilt the cloud on the right. Under the negative binomial,
most {term}`residuals <residual>` should lie between $-2$ and 2.

## When the counts cannot tell

Go back to the simulated outbreak, and suppose that we have only its first 30 days. `sirfit.Counts`
takes a pandas Series in place of a file.
"""

# %%
example = sirfit.read_counts(data.simulated_example()).series
early = sirfit.Counts(example.iloc[:30]).fit()
early

# %% [markdown]
r"""
Each interval comes from the {term}`profile likelihood`: it holds every value for which some curve
fits nearly as well as the best. Such an interval can be open at an end, and that is how a fit says
that it does not know.

The peak is **not seen** when its interval reaches beyond the reports. The "observed peak" is then
only the highest point so far. $\mathcal{R}_0$ is **not determined** when its interval spans more
than a factor of 3, or reaches 1 or infinity. In Python, `early.r0` still holds the number at which
the search stopped, so ask `early.r0_determined` and `early.peak_seen` before you use it.

The reason is simple. Early counts grow at the rate $\gamma(\mathcal{R}_0 - 1)$, and one rate cannot
give two numbers. If you know the infectious period from other studies, it supplies the second.
Give the mean {term}`generation interval`, which is what the period stands for in this model, and not
the length of the illness.
"""

# %%
for period in 4, 5, 6:
    informed = sirfit.Counts(example.iloc[:30]).fit(
        infectious_period=period, changes=0
    )
    low, high = informed.interval("r0")
    print(f"{period} days: R0 = {informed.r0:.2f}, from {low:.2f} to {high:.2f}")

# %% [markdown]
r"""
Each interval is narrow because it takes your period on trust. A day's doubt about the period
matters more than all the scatter, so report the fits for a range of periods.

## Where the intervals come from

### Two accounts of the scatter

The library measures misfit by the {term}`deviance` $D$. This is twice the log-likelihood that a
curve loses against a perfect one, which has $\mu_k = y_k$ on every day. For Poisson counts,
[What turned the wave](what-turned-the-wave.ipynb) derived

$$
D = 2\sum_k \Bigl( y_k\ln\frac{y_k}{\mu_k} - y_k + \mu_k \Bigr) .
$$ (eq-own-deviance)

A 95% interval lets the log-likelihood drop by 1.92, so it lets $D$ rise by 3.84. The residuals of
{numref}`fig-own-residuals` are the roots of each day's part of the deviance, with the sign of
$y_k - \mu_k$. For a small miss that is close to $(y_k - \mu_k)/\sqrt{V_k}$, where $V_k$ is the
variance that the likelihood assumes. (Under least squares they are the plain differences.)

Real counts scatter more than Poisson's $V = \mu$, and there are two common repairs. The
{term}`negative binomial distribution` has $V = \mu + \phi\mu^2$. The {term}`quasi-Poisson` method
takes $V = K\mu$, and estimates $K$ by the mean of $(y_k - \mu_k)^2/\mu_k$. That is the
ratio of [Reported counts](reported-counts.ipynb), with the fitted curve for the trend.

[The first wave](first-wave.ipynb) showed that a fit balances its residuals with the weights $1/V_k$.
A constant factor cancels from that balance, so quasi-Poisson finds the same curve as Poisson. Only
the interval changes: $D$ may now rise by $3.84\,K$. Near its minimum $D$ is a parabola, so
the interval becomes $\sqrt{K}$ times as wide.

The negative binomial changes the curve too. With $\phi\mu$ large, it judges each miss as a share of
$\mu$, and a day with 20 cases counts almost as much as a day with 2,000. If the curve is right, that
makes the best use of the data. If it is wrong, the long tails outvote the short peak. So the command
starts with quasi-Poisson. It moves to the negative binomial only if that gives much the same curve,
and leaves no correlation in the residuals.

### Days that are not independent

Both accounts take every day as fresh evidence. But a laboratory that falls behind stays behind for
a while, and a curve that is too low today will be too low tomorrow. What does that do to an
estimate?

Take the simplest case, a known shape $x_k$ with an unknown level, $\mu_k = Ax_k$. The Poisson
estimate is $\hat A = \sum y_k / \sum x_k$. Write each count as $y_k = \mu_k + \sqrt{V_k}\,e_k$, so
that the errors $e_k$ have mean 0 and variance 1. Then

$$
\hat A - A = \sum_k u_k e_k , \qquad u_k = \frac{\sqrt{V_k}}{\sum_j x_j} .
$$ (eq-own-weighted-sum)

The estimate's error is a weighted sum of the days' errors. The same holds for $\mathcal{R}_0$ or
the day of the peak, with other weights, because a smooth curve is nearly linear in small changes of
its parameters.

The variance of the sum is the mean of its square. Multiply the square out, and it has a term
$u_j u_k e_j e_k$ for every pair of days. The mean of $e_j e_k$ is the {term}`autocorrelation` at the
lag $|j - k|$. Suppose that it fades as $\rho^{|j - k|}$, and call $\rho$ the *memory*. Then

$$
\operatorname{Var}\hat A = \sum_j \sum_k u_j u_k\,\rho^{|j - k|} .
$$ (eq-own-variance)

For independent days only the terms with $j = k$ remain, and they add up to $\sum u_k^2$. So the
variance is larger than the likelihood believes by the factor

$$
F = \frac{\sum_j \sum_k u_j u_k\,\rho^{|j - k|}}{\sum_k u_k^2} ,
$$ (eq-own-factor)

and the interval should be $\sqrt{F}$ times as wide.

```{prf:example} Three days with a memory
:label: example-own-three-days

Let $\rho = 0.5$, and first take the total of three days, with the weights 1, 1, 1. Of the nine
pairs, three have the lag 0, four the lag 1 and two the lag 2. The top of {eq}`eq-own-factor` is
$3 + 4 \times 0.5 + 2 \times 0.25 = 5.5$, and the bottom is 3. So $F = 1.83$, and the interval must
be 1.35 times as wide.

Now take the rise from the first day to the third, with the weights $-1$, 0, 1. The top is
$1 + 1 - 2 \times 0.25 = 1.5$, and the bottom is 2. So $F = 0.75$. An error that the two days share
cancels from their difference. Each estimate has its own factor.
```

In a long series with equal weights, nearly every day has two partners at each lag. The sum over the
lags is geometric:

$$
F \approx 1 + 2\,(\rho + \rho^2 + \cdots) = \frac{1 + \rho}{1 - \rho} .
$$ (eq-own-long-series)

For $\rho = 0.5$ that is 3. Here is {eq}`eq-own-factor` in code, for the example and for 90 days.
"""


# %%
def factor(weights, memory):
    k = np.arange(len(weights))
    correlations = memory ** abs(k[:, None] - k)
    return weights @ correlations @ weights / (weights @ weights)


for weights in [1, 1, 1], [-1, 0, 1], [1] * 90:
    print(f"{len(weights)} days: F = {factor(np.array(weights), 0.5):.2f}")

# %% [markdown]
r"""
To test the formula we need errors with a memory. Let each day keep the share $\rho$ of yesterday's
error, and add a fresh one of variance $1 - \rho^2$. The variance then stays at
$\rho^2 + (1 - \rho^2) = 1$, and after $j$ days the share $\rho^j$ is left.
"""


# %%
def drift(rng, days, repeats, memory):
    e = rng.normal(size=(days, repeats))
    for k in range(1, days):
        e[k] = memory * e[k - 1] + np.sqrt(1 - memory**2) * e[k]
    return e.T  # a row for each repeat


totals = drift(np.random.default_rng(1), 90, 20_000, 0.5).sum(axis=1)
print(f"90 days, simulated: F = {totals.var() / 90:.2f}")

# %% [markdown]
r"""
## Try it

{numref}`fig-own-memory` shows one series of errors, and in its second panel the means of a
hundred such series. The true mean is zero, and 95% of the dots should lie between a pair of limits.

1. With no memory the two pairs of limits are the same. Predict from {eq}`eq-own-long-series` the
   memory at which one pair is twice as far apart as the other. Then try it.
2. Can you rescue the narrow limits by collecting more days?
3. Set the memory to 0.9. Would you have taken the first panel for pure chance?
"""

# %% tags=["hide-input"]
memories, lengths = np.arange(10) / 10, np.array([15, 30, 60, 120])
errors = np.array([drift(np.random.default_rng(2), 120, 4000, m) for m in memories])
shown = np.minimum(np.arange(120), lengths[:, None] - 1)
means = np.stack([errors[..., :n].mean(axis=2) for n in lengths], axis=1)
narrow = np.tile(1.96 / np.sqrt(lengths), (10, 1))[..., None]
factors = [[[factor(np.ones(n), m)] for n in lengths] for m in memories]
wide = narrow * np.sqrt(factors)
inside = [(abs(means) < limit).mean(axis=2) for limit in (narrow, wide)]
words = "Of 4,000 means, {:.0%} are within the narrow limits, {:.0%} the widened"
by, across, signs = ["memory", "days"], [-5, 106, 106, -5], np.array([1, 1, -1, -1])
right = {"xlim": (0, 101), "ylim": (-2, 2), "xlabel": "series", "ylabel": "mean"}
left = {"xlim": (0, 120), "ylim": (-3.5, 3.5), "xlabel": "day", "ylabel": "error"}
sliders = book.Slider("Memory", memories, 0.7), book.Slider("Days", lengths, 60)
book.explorer(
    dict(zip(by, sliders, strict=True)),
    [
        book.Trace("", np.tile(shown + 1, (10, 1, 1)), errors[:, 0, shown], by),
        book.Trace("", np.arange(1, 101), means[..., :100], by, 1, None),
        book.Trace("narrow", across, narrow * signs, by, 1, 1),
        book.Trace("widened", across, wide * signs, by, 1, 0),
    ],
    [left, right],
    "own-memory",
    r"Simulated errors with a memory. The narrow limits take the days as independent, and the widened ones are $\sqrt{F}$ times as far apart.",
    alt="A wandering series, and a band of dots that spills over the inner of two pairs of lines.",
    readout=book.Readout(by, np.vectorize(words.format)(*inside)),
)

# %% [markdown]
r"""
## Do the intervals keep their promise?

There we knew the memory. The library has to estimate it from the residuals, and it takes some care:

- Only a part of the scatter need have a memory, and $K$ may grow with $\mu$.
- A fitted curve bends towards a slow drift, and hides some of it. The library allows for that, by a
  method called *restricted maximum likelihood*.
- A weekly rhythm is treated apart, since it nearly cancels from an estimate that rests on several
  weeks ({numref}`ex-your-own-data-4`).
- If the residuals are clearly more probable with a memory than without, it averages over the
  possible memories, each weighted by its likelihood. The report then says "intervals widened".

Each estimate gets its own $F$, and $D$ may rise by $3.84\,KF$, with Student's $t$ adding a
little because the scatter is itself uncertain. That is a long chain of approximations, so we test
its {term}`coverage`. Take the curve behind the example, and note its true numbers.
"""

# %%
outbreak = sircore.SIR(beta=0.4, gamma=0.2, susceptible=999_900, infected=100)


def reported(t):  # a tenth of the day's infections
    return 0.1 * (outbreak(t - 1).S - outbreak(t).S)


t, fine = np.arange(1, 92), np.arange(1, 92, 0.01)
truth = {
    "r0": 2,
    "peak_time": fine[reported(fine).argmax()],
    "peak_height": reported(fine).max(),
}

# %% [markdown]
r"""
Let the share that is reported swing by about 15%, with or without a memory, and draw Poisson counts
around the result. We fit each series in two ways: by the Poisson likelihood, and as the command
does when it is told that these are new cases with no background.
"""


# %%
def covers(fit):
    ends = {name: fit.interval(name) for name in truth}
    return [low <= truth[name] <= high for name, (low, high) in ends.items()]


def trial(y):
    poisson = sirfit.fit(t, y, "incidence", "poisson")
    command = sirfit.Counts(pd.Series(y, t)).fit("incidence", background=False)
    return covers(poisson), covers(command)


# %%
rng, repeats, coverage = np.random.default_rng(1), 40, {}
for memory in 0, 0.7:
    swings = np.exp(0.15 * drift(rng, len(t), repeats, memory) - 0.15**2 / 2)
    simulated = rng.poisson(reported(t) * swings)  # the swings have the mean 1
    coverage[memory] = np.mean([trial(y) for y in simulated], axis=0)

# %% tags=["hide-input"]
titles = [r"$\mathcal{R}_0$", "Peak time", "Peak height"]
book.table(
    [
        {"Fit": name, "Memory": f"{memory:.1f}"}
        | dict(zip(titles, shares[k], strict=True))
        for k, name in enumerate(["Poisson", "the command"])
        for memory, shares in coverage.items()
    ],
    "coverage",
    f"How often the 95% interval held the truth, in {repeats} simulated outbreaks for each memory.",
    ".0%",
)

# %% [markdown]
r"""
With so few outbreaks, a true 95% in {numref}`tab-coverage` has the standard error
$\sqrt{0.95 \times 0.05/{value}`repeats`}$, or {value}`100 * np.sqrt(0.95 * 0.05 / repeats):.0f`
points. Poisson's intervals fail by far more than that. Averaged over the three numbers, the
command's cover {value}`coverage[0][1].mean():.0%` of the time without a memory, and
{value}`coverage[0.7][1].mean():.0%` with one.

So the command repairs most of the damage. But an experiment of this size cannot tell 95% from 90%.
(Raise `repeats` if you have a few minutes.) A memory is hard to measure from one short series, so
allow that even a widened interval may be somewhat too narrow.

In this test the curve was right. No widening can allow for a wrong account of the outbreak, and the
next sections deal with the commonest ones.

## A steady background

People die of pneumonia in every year, and a test gives some false positives in every week. Such a
{term}`background` adds a constant $b$ to each expected report:

$$
\mu_k = b + \text{the outbreak's count} .
$$ (eq-own-background)

Can a small $b$ matter? The tails of an SIR curve fall exponentially, so without $b$ it soon expects
next to nothing. By {eq}`eq-own-deviance`, one count of 15 where the curve expects 0.01 adds about
189 to the deviance. A miss of 100 at a peak of 700 adds only about 14. The fit will spoil the peak
in order to lift the tails.

Philadelphia's daily deaths from pneumonia and influenza in the last four months of 1918 show this
well. We take them from the R package `fitode`, whose authors, {cite:t}`earn2024`, describe them.
"""

# %% tags=["optional"]
deaths = data.classic("philadelphia").set_index("date").deaths
city = sirfit.Counts(deaths).fit()
city

# %% [markdown] tags=["optional"]
r"""
We gave no options. Now forbid the background, under each account of the scatter.
"""

# %% tags=["optional"]
without = {
    name: sirfit.Counts(deaths).fit("removals", name, background=False)
    for name in ("quasi-poisson", "negative-binomial")
}
for name, each in without.items():
    print(f"{name}: a peak of {each.peak_height:.0f}, R0 = {each.r0:.1f}")
print(without["negative-binomial"].warnings[0])

# %% tags=["hide-input", "optional"]
fig, (left, right) = book.panels(1, 2)
labels = ["with a background", "none: quasi-Poisson", "none: negative binomial"]
for ax in left, right:
    ax.plot(deaths, label="reported", **book.DATA)
    for k, each in enumerate([city, *without.values()]):
        ax.plot(
            deaths.index,
            each.predict(deaths.index),
            label=labels[k],
            **book.line(k),
        )
    ax.set_ylabel("deaths a day")
    book.date_axis(ax)
right.set(yscale="log", ylim=(0.5, 1500))
fig.legend(*left.get_legend_handles_labels(), loc="outside upper center", ncols=4)
book.figure(
    fig,
    "own-philadelphia",
    "Deaths from pneumonia and influenza in Philadelphia in 1918, on a linear and on a logarithmic scale, with three fits.",
    alt="A sharp wave between two low, level tails. Only the curve with a background follows both.",
)

# %% [markdown] tags=["optional"]
r"""
The observed peak is {value}`city.observed_peak_height:.0f` deaths a day, and the background is
under {value}`np.ceil(100 * city.background / city.observed_peak_height):.0f`% of that. Yet without
it, the negative binomial puts the peak at {value}`without["negative-binomial"].peak_height:.0f`.
Quasi-Poisson suffers less, since it gives the tails less weight.

The right panel of {numref}`fig-own-philadelphia` also shows what is still wrong. Deaths averaged
{value}`deaths[:"1918-09-10"].mean():.0f` a day in the first ten days of September, and
{value}`deaths["1918-12-01":].mean():.0f` in December. No one constant is both. The curve runs above
the first and below the second, and such runs are what the widened intervals allow for.

### Beside a published fit

{cite:t}`earn2024` solve the SIR equations numerically, and fit the daily rise in $R$ by the negative
binomial likelihood, with no background. Their code cuts off the tails, and keeps 11 September to
17 November. We ask for the same.
"""

# %% tags=["optional"]
window = deaths["1918-09-11":"1918-11-17"]
ours = sirfit.Counts(window).fit("removals", "negative-binomial", background=False)
print(*ours.warnings, sep="\n")

# %% [markdown] tags=["optional"]
r"""
Their intervals take the days as independent. To compare like with like, we also make that fit by
hand. The unknowns are the logarithms of the reproduction number on 10 September, the period, $S$
and $I$ on that day, and $1/\phi$.
"""

# %% tags=["optional"]
from scipy.optimize import approx_fprime, minimize
from scipy.stats import nbinom


def daily_deaths(theta):
    number, period, S, I = np.exp(theta[:4])
    model = sircore.SIR(number / period * (S + I) / S, 1 / period, S, I)
    return np.diff(model(np.arange(len(window) + 1)).R)


def cost(theta):
    nu = np.exp(theta[4])
    return -nbinom.logpmf(window, nu, nu / (nu + daily_deaths(theta))).sum()


# %% [markdown] tags=["optional"]
r"""
The standard errors come from the matrix of slopes $J$, as in
[Three classic outbreaks](classic-outbreaks.ipynb), with each day's row divided by $\sqrt{V_k}$. The
standard error of a logarithm is the relative error of the number itself.
"""

# %% tags=["optional"]
guess = np.log([2, 4, window.sum(), 3, 50])
theta = minimize(cost, guess, method="Nelder-Mead", options={"maxiter": 5000}).x
mu = daily_deaths(theta)
V = mu + mu**2 / np.exp(theta[4])
J = approx_fprime(theta[:4], daily_deaths, 1e-6) / np.sqrt(V)[:, None]
relative = np.sqrt(np.diag(np.linalg.inv(J.T @ J)))
by_hand = np.exp(theta[:4, None]) * (1 + np.outer(relative, [0, -1.96, 1.96]))

# %% tags=["hide-input", "optional"]
slow, fast = ours.interval("gamma")
compared = {
    "Earn et al., as printed": [(2.21, 2.02, 2.40), (4.27, 3.75, 4.78)],
    "by hand": by_hand[:2],
    "the command": [
        (ours.r0, *ours.interval("r0")),
        (1 / ours.gamma, 1 / fast, 1 / slow),
    ],
}
form = "{:.2f} ({:.2f} to {:.2f})".format
book.table(
    [
        {"Fit": name, "Reproduction number": form(*a), "Period in days": form(*b)}
        for name, (a, b) in compared.items()
    ],
    "own-fitode",
    "Philadelphia from 11 September to 17 November 1918, with 95% intervals. Only the last row allows for correlated residuals.",
)

# %% [markdown] tags=["optional"]
r"""
The three estimates in {numref}`tab-own-fitode` agree, and under the authors' assumptions so do the
intervals, nearly. The command's interval for the reproduction number is
{value}`np.ptp(ours.interval("r0")) / np.ptp(by_hand[0]):.1f` times as wide as ours by hand.
Much of an interval's width is thus a judgement about the scatter.

The authors call this number the *effective* one, since it counts only those who were susceptible in
September. By assuming that 2.5% of infections were fatal, they go on to an $\mathcal{R}_0$ of 6.38.
And a close fit does not show why the wave turned. From Philadelphia's daily deaths,
{cite:t}`goldstein2009` found that, just before the city took measures, transmission fell much faster
than the loss of susceptible people could explain. They concluded that changes of behaviour probably
played a major part.
"""

# %% [markdown]
r"""
## A known population

So far the curve's height has been free, so the fit could tell us neither the size of the population
nor the share reported. In a school or on a ship you may know that there are $N$ people, that all
were susceptible, and that every case was counted. Then the total tells us something. If the share
$r_\infty$ is infected in the end, this {term}`final size` obeys
$1 - r_\infty = e^{-\mathcal{R}_0 r_\infty}$. So, as in [What a fit says about R0](what-r0.ipynb),

$$
\mathcal{R}_0 = -\frac{\ln(1 - r_\infty)}{r_\infty} .
$$ (eq-own-final-size)

Here is a simulated town of 5,000, with $\beta = 0.5$ and $\mathcal{R}_0 = 2.5$.
"""

# %%
town = sircore.SIR(beta=0.5, gamma=0.2, susceptible=4995, infected=5)
infections = -np.diff(town(np.arange(61)).S)
cases = pd.Series(np.random.default_rng(1).poisson(infections), range(1, 61))
share = cases.sum() / 5000
print(f"from the total alone: R0 = {-np.log(1 - share) / share:.2f}")
for population in None, 5000:
    closed = sirfit.Counts(cases).fit("incidence", population=population)
    low, high = closed.interval("r0")
    print(f"population {population}: R0 = {closed.r0:.2f}, {low:.2f} to {high:.2f}")

# %% [markdown]
r"""
With `--population`, the shape and the total must tell one story, and the interval shrinks. The fit
now also has a `beta`, and a `model` that counts people. You can run it on, or ask
[what a lockdown would have done](vaccines-and-lockdowns.ipynb).
"""

# %%
print(f"beta = {closed.beta:.3f} a day")
halved = closed.model.change(at=15, beta=closed.beta / 2)
for name, model in ("as fitted", closed.model), ("halved on day 15", halved):
    print(f"{name}: at most {model.peak_infected:,.0f} ill at once")

# %% [markdown]
r"""
Do not give a country's population with its reported cases. Many infections are missed, and
{numref}`ex-your-own-data-5` shows what that does.

## The last few days

If cases are listed by the day on which they fell ill, the latest days are always short, because
their reports are still on the way. A growing outbreak then seems to have just turned. Take 34 days
of the example, a week before its peak, and let the last three be only 70%, 40% and 15% complete.
"""

# %%
arrived = np.append(np.ones(31), [0.7, 0.4, 0.15])
unfinished = sirfit.Counts((example.iloc[:34] * arrived).round())
fooled = unfinished.fit(complete=True)
print(
    f"Taken as complete: a peak of {fooled.peak_height:,.0f} on {fooled.peak_date}"
)
print("By default:", unfinished.fit().warnings[0])

# %% [markdown]
r"""
The true peak is {value}`truth["peak_height"]:,.0f`. The command is suspicious because an SIR wave
does not fall much faster than it rose. It has to guess where the shortfall begins, and may leave out
a sound day too. And it can catch only a collapse: a milder shortfall looks like a real slowing
({numref}`ex-your-own-data-6`). If you know that reports take a week to come in, cut off that week
with `--to`.

## When transmission changed

Last, the wave may have been turned by a lockdown. Here is a simulated one, in which the reproduction
number falls from 2.5 to 0.7 on day 30, while nearly everyone is still susceptible.
"""

# %%
lockdown = sircore.SIR(0.5, 0.2, 1e8, 5).change(at=30, beta=0.14)
removals = np.diff(lockdown(np.arange(91)).R)
tested = np.random.default_rng(1).poisson(removals)
locked = sirfit.Counts(pd.Series(tested, range(1, 91)))
single = locked.fit()
print(f"One curve: R0 = {single.r0:.1f}. Warnings: {len(single.warnings)}")
steps = locked.fit(infectious_period=5)
steps

# %% [markdown]
r"""
One curve takes the fast rise and the slow fall for the mark of a large $\mathcal{R}_0$, and it need
not give any warning. With the period, the command also tries a transmission rate that changes on
unknown days, and reports each day with the reproduction number after it.
[What turned the wave](what-turned-the-wave.ipynb) teaches the method, and explains why a
{term}`reporting delay` makes those days late.
"""

# %% [markdown] when="len(getattr(steps, 'change_times', [])) > 1"
r"""
We simulated one change, and the report has {value}`len(steps.change_times)`. A choice that is made
from noisy counts will sometimes be wrong, and the intervals do not allow for that. Distrust a change
that hardly moves the reproduction number. If you know of just one, say `--changes 1`.
"""

# %% [markdown]
r"""
## What the warnings mean

When one fault would set off several warnings, you get only the one that explains the rest. So mend
it, and fit again.

| The warning says | What to do |
|:--|:--|
| The counts look cumulative | If they are running totals, add `--cumulative`. |
| The last reports look incomplete | Ask the source. If they are final, add `--complete`. |
| Cases have no date | They were left out. If they are many, ask whether they are the latest ones. |
| The column holds rates | Fit the counts behind them, if you can get them. |
| Counts are missing | They were left out. If an empty cell means no cases, write 0 in it. |
| Negative counts | They correct earlier reports, and are pooled with them. Check them in the source. |
| There are several waves | Choose one with `--from` and `--to`, fit a sum with `--waves`, or give the period. |
| The peak has not been seen | Quote no peak. Read [Forecasts](forecasts.ipynb), and wait for more counts. |
| R0 is not determined | Give a range of periods, or quote only the peak. |
| The fitted peak is far from the observed | Quote the observed one. Look for a backlog reported in one day, and give the period. |
| The curve fits poorly | Look at the residuals. Allow a background or changes, or fit fewer dates. |
| The population may not suit | Fit without it. Were cases missed, or some people immune? |
| The residuals are correlated, or scatter more than Poisson's | Leave `--likelihood` to the command. |
| The search did not converge | Fit fewer waves or changes, and see whether the estimates hold. |

## Summary

- Check what was read, what was chosen, the warnings, the two peaks and the residuals. Only then read
  the estimates, and quote them with their intervals and your options.
- "Not determined" and "not seen" are answers. An infectious period or a population narrows the
  intervals, but the result is only as good as what you gave.
- An estimate's error is a weighted sum of the days' errors. With a memory $\rho$, its variance can
  be up to $(1 + \rho)/(1 - \rho)$ times that for independent days.
- A small background, unfinished reports or a change of transmission can each ruin a fit, and no
  interval allows for a fault that the model leaves out.

## Further reading

- **History.** {index}`Wedderburn <single: Wedderburn, R. W. M.>` introduced quasi-likelihood in 1974. He
  saw that a fit needs only the relation between the variance and the mean, and not a whole
  distribution {cite:p}`wedderburn1974`. We know his paper from later accounts.
- {cite:t}`earn2024` is a tutorial on fitting epidemic models, for readers who know differential
  equations but little statistics. It fits Bombay's plague as well as Philadelphia's influenza.
- {cite:t}`verhoef2007` compare quasi-Poisson with the negative binomial.
- {cite:t}`king2014` show how chance in transmission itself, which our simulations left out, makes
  the fit of a smooth curve too confident.

## Exercises

```{exercise} How many days is that worth? · paper, easy
:label: ex-your-own-data-1

A Poisson fit to 90 daily counts gives a level of $500 \pm 10$. The mean of $(y_k - \mu_k)^2/\mu_k$
is 9, and the errors have the memory 0.6. Take the weights as equal, and correct the interval. How
many independent days would be as informative as these 90?
```

```{hint}
:class: dropdown

There are two factors, $K$ and $F$. Both multiply the variance, and not the width.
```
"""

# %% [markdown]
r"""
```{solution-start} ex-your-own-data-1
:class: dropdown
```

By {eq}`eq-own-long-series`, $F = 1.6/0.4 = 4$. The variance is $9 \times 4 = 36$ times Poisson's, so
the interval is six times as wide: $500 \pm 60$. The variance of a mean of $n$ independent days goes
as $1/n$, so these 90 are worth $90/4$, or about 22.

```{solution-end}
```
"""

# %% [markdown]
r"""
```{exercise} Growth over a background · paper, easy
:label: ex-your-own-data-2

Early in an outbreak, the expected count is $\mu = b + Ae^{\lambda t}$. Find the slope of $\ln\mu$.
With $\mathcal{R}_0 = 2$, a period of 5 days and $b = 10$, what $\mathcal{R}_0$ would you infer from
that slope when $\mu = 20$, and when $\mu = 100$, if you overlooked the background?
```

```{hint}
:class: dropdown

Write $Ae^{\lambda t}$ as $\mu - b$. The {term}`growth rate` is $\lambda = \gamma(\mathcal{R}_0 - 1)$.
```
"""

# %% [markdown]
r"""
```{solution-start} ex-your-own-data-2
:class: dropdown
```

The slope is $\mu'/\mu = \lambda\,(\mu - b)/\mu$, which is $\lambda\,(1 - b/\mu)$. Here
$\lambda = 0.2$. At $\mu = 20$ the slope is 0.1, and you would infer $1 + 5 \times 0.1 = 1.5$. At
$\mu = 100$ it is 0.18, which gives 1.9. The outbreak seems to speed up, although nothing has changed.

```{solution-end}
```
"""

# %% [markdown]
r"""
```{exercise} What weekly reports lose · computer, easy
:label: ex-your-own-data-3

Add up `example` by the week, so that 91 counts become 13. Fit both series as incidence, with an
infectious period of 5 days, the negative binomial likelihood and no background. Predict whether the
interval for $\mathcal{R}_0$ becomes 7 times as wide, $\sqrt 7$ times, or neither. Then find the two
estimates of $\mathcal{R}_0$, and compare their intervals.
```

```{hint}
:class: dropdown

`example.resample("W").sum()` dates each total on the last day of its week, as the fit expects.
```
"""

# %% tags=["stub"]
estimates = [..., ...]  # daily, and then weekly

# %% [markdown]
r"""
```{solution-start} ex-your-own-data-3
:class: dropdown
```

Neither. There are a seventh as many counts, but each is seven times as large, and no case has been
lost. The curve changes little within a week, so the totals hold most of the information.
"""

# %%
fits = [
    sirfit.Counts(each).fit("incidence", "negative-binomial", 5, background=False)
    for each in (example, example.resample("W").sum())
]
estimates = [each.r0 for each in fits]
widths = [np.ptp(each.interval("r0")) for each in fits]
print("R0:", np.round(estimates, 3), " widths:", np.round(widths, 3))
assert np.allclose(estimates, 2, rtol=0.02) and widths[1] < 2 * widths[0]

# %% [markdown]
r"""
```{solution-end}
```
"""

# %% tags=["check"]
book.check("the two estimates", estimates, within=0.005)

# %% [markdown]
r"""
```{exercise} A rhythm is not a drift · paper, moderate
:label: ex-your-own-data-4

Suppose that the errors are a pure weekly rhythm: $e_{k+7} = e_k$, and any seven in a row add up to
zero. Find their autocorrelation at lag 7. Show that the error {eq}`eq-own-weighted-sum` is zero if
the weights are constant within each of a whole number of weeks. What is a week's part of the error
if the weights rise by $\delta$ a day, and the only errors are $-1$ on the sixth day and $+1$ on the
seventh?
```

```{hint}
:class: dropdown

Split the sum into weeks. In the last part, the weight of the seventh day is that of the sixth plus
$\delta$.
```
"""

# %% [markdown]
r"""
```{solution-start} ex-your-own-data-4
:class: dropdown
```

Since $e_k e_{k+7} = e_k^2$, the autocorrelation at lag 7 is 1, apart from the ends of the series. Yet
a week with the constant weight $u$ adds $u\sum e_k = 0$ to the error. With rising weights it adds
$-u + (u + \delta) = \delta$. Only the change of the weights within a week matters, and for a wave
that lasts months this is small. So a rhythm makes the residuals large and correlated, but hardly
moves such an estimate. To count it as scatter would make the intervals needlessly wide.

```{solution-end}
```
"""

# %% [markdown]
r"""
```{exercise} Half the cases are missed · computer, moderate
:label: ex-your-own-data-5

In the town, let only half of the `infections` be reported, rounded to whole numbers and with no
other scatter. Use {eq}`eq-own-final-size` to predict the $\mathcal{R}_0$ of a fit that is told the
true population of 5,000. Then fit the counts as incidence, by quasi-Poisson and with no background,
with that population and without it. Which row of the report could have told you of the mistake?
```

```{hint}
:class: dropdown

The days are `range(1, 61)`. The growth rate $\gamma(\mathcal{R}_0 - 1)$ is plain to see in the
counts, whatever share is reported.
```
"""

# %% tags=["stub"]
numbers = [..., ...]  # R0 with the population, and then without

# %% [markdown]
r"""
```{solution-start} ex-your-own-data-5
:class: dropdown
```

The fit believes that under half of the town was infected, which needs an $\mathcal{R}_0$ near 1.3.
To grow as fast as the counts do, it must then make $\gamma$ far too large. So the removal rate gives
it away, if you know roughly how long the illness lasts. Without the population, the share reported
does not matter.
"""

# %%
half = sirfit.Counts(pd.Series((infections / 2).round(), range(1, 61)))
share = half.series.sum() / 5000
fits = [
    half.fit("incidence", "quasi-poisson", population=size, background=False)
    for size in (5000, None)
]
numbers = [each.r0 for each in fits]
print(f"predicted: {-np.log(1 - share) / share:.2f}")
for each in fits:
    print(f"R0 = {each.r0:.2f}, with a period of {1 / each.gamma:.1f} days")
assert np.allclose(numbers, [-np.log(1 - share) / share, 2.5], rtol=0.05)

# %% [markdown]
r"""
```{solution-end}
```
"""

# %% tags=["check"]
book.check("the two numbers", numbers, within=0.03)

# %% [markdown]
r"""
```{exercise} A slowing that is not there · computer, hard
:label: ex-your-own-data-6

Take the first 30 days of `example`. Suppose that each case takes a random time to be reported, so
that a day which lies $j$ days before the last is complete only to the share $1 - 0.8^{\,j + 1}$.
Multiply the counts by those shares, and round them. Fit a straight line to the logarithms of the
last ten counts, and turn its slope into a reproduction number, with a period of 5 days. Then correct
the counts for the delay, and do it again. What does the command make of the uncorrected counts, when
it is given the period?
```

```{hint}
:class: dropdown

`np.polyfit(x, y, 1)[0]` is a slope. If a known share of a day's cases has arrived, what is your best
guess of the whole?
```
"""

# %% tags=["stub"]
apparent = [..., ...]  # the reproduction number before the correction, and after

# %% [markdown]
r"""
```{solution-start} ex-your-own-data-6
:class: dropdown
```

The uncorrected counts say that the outbreak has almost stopped growing, while the true curve is
still rising fast. Dividing each count by its share restores the growth, as well as ten noisy counts
can show it. That is the simplest kind of
*nowcasting*. It needs the distribution of the delays, which the counts alone cannot supply, and it
magnifies the scatter of the last days.
"""

# %%
shares = 1 - 0.8 ** np.arange(30, 0, -1)
so_far = (example.iloc[:30] * shares).round()
*apparent, true = (
    1 + 5 * np.polyfit(range(10), np.log(each[-10:]), 1)[0]
    for each in (so_far.values, so_far.values / shares, reported(np.arange(1, 31)))
)
print("before and after:", np.round(apparent, 2), f" the true curve: {true:.2f}")
assert abs(apparent[1] - true) < abs(apparent[0] - true) / 3
misled = sirfit.Counts(so_far).fit(infectious_period=5)
misled

# %% [markdown]
r"""
Nothing happened to transmission in these days, and there was no peak. Any change, peak or background
in this report is the work of the delay, however narrow its interval.

```{solution-end}
```
"""

# %% tags=["check"]
book.check("the two reproduction numbers", apparent, within=0.02)

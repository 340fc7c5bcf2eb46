# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
#   sircore:
#     needs:
#     - ecdc-2020-12-14.rda
#     wants:
#     - ecdc-2020-07-01.xlsx
#     reruns:
#     - country: Sweden
#       series: cases
#       end: '2020-12-14'
#     - country: San Marino
#       series: cases
#       start: '2020-05-01'
#       end: '2020-05-20'
# ---

# %% [markdown]
r"""
# Surveillance data

```{anchor} Reported counts
```

In the autumn of 2020, Germany's daily count of new COVID-19 cases fell by nearly half over a
typical weekend, and was back by Friday. On one day in May, Spain's count of deaths was negative.
No virus behaves like that. What, then, does a daily count measure?

Such counts come from {term}`surveillance`, the routine collection of data on a disease. After this
chapter you will be able to relate them to the model, separate a trend from the day of the week,
measure overdispersion, and check a series for faults. You need Part I, and the Poisson distribution
from [Three classic outbreaks](classic-outbreaks.ipynb).

## A table of counts

A {term}`case definition` says who is counted: for example, anybody with a positive laboratory test.
Each case becomes a row of a {term}`line list`, with details such as age and the dates of onset and
report. Cases that are linked by place and time, as in one care home, form a *cluster*. A report to
the health authority is also called a *notification*. Surveillance is *passive* if it waits for
these, and *active* if it searches for cases. A line list is *individual-level* data. What is
published is usually *aggregated*, into a count for each day.

The European Centre for Disease Prevention and Control, ECDC, collected each country's daily cases
and deaths until 14 December 2020. From its table, `studies.counts` picks one *time series*, a list
of numbers labelled with their dates. Germany's autumn will be our example. {numref}`tab-sources`
credits all the book's data.
"""

# %%
import numpy as np
import pandas as pd

import sirbook as book
import sircore
from sirbook import data, studies

ecdc = data.ecdc("december")
print(ecdc.tail(3))

# %%
german = studies.counts(ecdc, "Germany", "cases", "2020-10-01", "2020-12-14")
print(german["2020-11-06":"2020-11-13"].to_string())

# %% [markdown]
r"""
We write $y_k$ for the count on day $k$, and $\mu$ for its expected value. An
{term}`observation model` must give both $\mu$ and the variation about it.

## Reporting delays and under-ascertainment

```{anchor} which-curve-do-the-reports-follow
```

Should $\mu$ follow the {term}`prevalence` $I$, or the {term}`incidence`? We write the incidence as

$$
C = \frac{\beta S I}{N} .
$$

"New cases" sounds like $C$. But nobody is counted at the moment of infection. They must first fall
ill, be tested, and wait for the result. The time from infection to report is the
{term}`reporting delay`, and it differs from person to person. (The name is also used for its
observable part, from the onset of symptoms to the report.) Besides, many infections are never
detected. This is {term}`under-ascertainment`, and the fraction $p$ that are reported is the
{term}`reporting fraction`. So today's count draws on the infections of many earlier days.

```{prf:example} Three days of infections
:label: example-delayed-reports

On days 0, 1 and 2 there are 100, 200 and 60 infections. Half of them are reported. Of those, 50%
are reported one day later, 30% two days later and 20% three days later.

The report of day 1 can hold only people from day 0: $\tfrac12 \times 0.5 \times 100 = 25$. That of
day 2 draws on two days: $\tfrac12\,(0.5 \times 200 + 0.3 \times 100) = 65$. That of day 3 draws on
all three: $\tfrac12\,(30 + 60 + 20) = 55$. Days 4 and 5 bring 29 and 6.

The reports add up to 180, which is half of the infections. They peak later than the infections, and
are more spread out.
```

Such a sliding sum of products is a {term}`convolution`.
"""

# %%
print(0.5 * np.convolve([100, 200, 60], [0, 0.5, 0.3, 0.2]))

# %% [markdown]
r"""
Now do the same in continuous time. Let $f$ be the probability {term}`density` of the delays, so
that a fraction $f(u)\,du$ of them lie between $u$ and $u + du$ days. Those who are reported at the
time $t$ with the delay $u$ were infected at $t - u$. Adding over all delays gives

$$
\mu(t) = p \int_0^\infty f(u)\,C(t - u)\,du .
$$ (eq-delayed-reports)

Going the other way, from reports to infections, is {term}`back-calculation`, or deconvolution. It
is harder, because quite different incidence curves can give nearly the same reports.

The SIR model has one delay built in: the time from infection to removal. Suppose that people are
counted *when they are removed*, because a positive test sends them into isolation, or because they
die. Removals happen at the rate $R' = \gamma I$, so we expect

$$
\mu(t) = p\,\gamma\,I(t) .
$$ (eq-reports-are-removals)

This is a count of *new* events, and yet it has the shape of the prevalence, because the outflow
from a compartment is in proportion to the number in it.

Let us check that {eq}`eq-reports-are-removals` is a case of {eq}`eq-delayed-reports`. The model's
equation for $I$ is $I' + \gamma I = C$. Multiply it by $e^{\gamma t}$, and the left side becomes
the derivative of a product:

$$
\bigl(e^{\gamma t} I\bigr)' = e^{\gamma t} C .
$$

Integrate from long before the outbreak, when $I$ was zero, up to $t$. Call the time inside the
integral $t - u$, so that $u$ runs over all positive values:

$$
e^{\gamma t} I(t) = \int_0^\infty e^{\gamma (t - u)} C(t - u)\,du .
$$

Cancel $e^{\gamma t}$, and multiply by $\gamma$:

$$
\gamma I(t) = \int_0^\infty \gamma e^{-\gamma u}\,C(t - u)\,du .
$$ (eq-removals-are-delayed)

So the removals are the infections, delayed by the exponential distribution with the mean
$1/\gamma$. We can test this on the village of [the first chapter](outbreak.ipynb), with $p = 1$.
The exact solution also runs backwards from day 0, which supplies the earlier times.
"""

# %%
village = sircore.SIR(beta=0.5, gamma=0.2, susceptible=999, infected=1)


def reports(t, density):
    u = np.linspace(0, 100, 2001)  # delays, in days
    S, I, R = village(t - u)
    return np.trapezoid(density(u) * 0.5 * S * I / 1000, u)


for day in 15, 25, 35:
    delayed = reports(day, lambda u: 0.2 * np.exp(-0.2 * u))
    print(f"day {day}: {delayed:.2f} reports, {0.2 * village(day).I:.2f} removals")

# %% [markdown]
r"""
This is the reason for fitting the curve of $I$ to daily cases and deaths, as
{cite:t}`prodanov2021entropy` does and as we shall. It rests on two assumptions. The first is that
the delay is the model's own, which is doubtful for deaths: a person may die long after they last
infected anyone. [A later chapter](what-r0.ipynb) measures how far another delay misleads a fit.

The second is that $p$ is constant, which fails if testing expands. One check is the
{term}`test positivity`, the fraction of tests that are positive: if cases rise while it falls, more
testing may be the cause. Deaths can be checked against the {term}`excess mortality`, the deaths
from all causes above the number expected for the season, which needs no diagnosis.

## The moving average

The curve {eq}`eq-reports-are-removals` is smooth, but the German counts oscillate once a week. To
see the trend, replace each count by the mean of the $L$ days around it. With an odd $L = 2m + 1$,
that is the centred {term}`moving average`

$$
\bar y_k = \frac{1}{L} \sum_{j=-m}^{m} y_{k+j} .
$$ (eq-moving-average)

Any seven days in a row hold one Monday, one Tuesday, and so on. So with $L = 7$ a pattern that
repeats each week adds the same to every mean, and no oscillation is left.

```{prf:example} Nine days by hand
:label: example-nine-days

From a Monday to the Tuesday of the next week, the counts are 60, 110, 120, 120, 120, 100, 70, 74
and 131.

The first seven add up to 700, so the 7-day mean on their middle day, Thursday, is 100. For Friday,
drop the old Monday and take in the new one: $100 + (74 - 60)/7 = 102$. For Saturday, exchange the
Tuesdays: $102 + (131 - 110)/7 = 105$.

The counts fall from Friday to Saturday, but the mean rises. Each of its steps compares a day with
the same day of the week before.
```

The first and last $m$ days lack some neighbours, so the code marks their means as missing. In
pandas the same average is `rolling(7, center=True).mean()`.
"""


# %%
def moving_average(counts, L):
    m, y = L // 2, np.asarray(counts)
    means = np.full(len(y), np.nan)
    for k in range(m, len(y) - m):
        means[k] = y[k - m : k + m + 1].sum() / L
    return means


print(moving_average([60, 110, 120, 120, 120, 100, 70, 74, 131], 7)[3:-3])

# %% tags=["hide-input"]
fig, ax = book.panels()
ax.plot(german, label="reported", **book.DATA)
for k, n in enumerate([7, 3]):
    means = moving_average(german, n)
    ax.plot(german.index, means, label=f"{n}-day mean", **book.line(k))
ax.set(ylabel="reported cases per day", ylim=(0, None))
ax.legend(loc="upper left")
book.date_axis(ax)
book.figure(
    fig,
    "german-means",
    "Germany's reported cases in the autumn of 2020, and two moving averages.",
    alt="The counts and their 3-day mean oscillate once a week. The 7-day mean rises smoothly through October, is level in November, and rises again in December.",
)

# %% [markdown]
r"""
In {numref}`fig-german-means` the 3-day mean keeps most of the oscillation, and the 7-day mean
removes it. But smoothing has three costs.

**It lowers a peak.** Apply {eq}`eq-moving-average` to a smooth curve, and expand each term about
the middle day:

$$
\mu(t + j) \approx \mu(t) + j\,\mu'(t) + \tfrac12 j^2 \mu''(t) .
$$

The terms in $j$ and $-j$ cancel. For $L = 7$ the mean of $j^2$ is $2\,(1 + 4 + 9)/7 = 4$. So

$$
\bar\mu(t) \approx \mu(t) + 2\,\mu''(t) .
$$ (eq-blunting)

A straight line passes through unchanged. At a peak $\mu''$ is negative, and the mean is too low.

**It lags.** Today's centred mean needs the next three days, so news reports use the *trailing* mean
of the last seven days. That is the same curve, drawn three days too late.

**It hides the noise.** Neighbouring means share six of their seven counts, so they are strongly
correlated. A fit that treats them as independent will claim far too much precision. Smooth the
counts to look at them, but fit them raw.

## The day-of-week effect

```{anchor} weekday-factors
```

A pattern of reporting that repeats each week is a {term}`day-of-week effect`. In
{numref}`fig-german-means` its amplitude grows with the counts, which suggests that each day of the
week gets a fixed *multiple* of the trend:

$$
y_k \approx F_d\,\bar y_k ,
$$ (eq-weekday-model)

where $d$ is the day of the week on which day $k$ falls. To estimate the day-of-week factor $F_d$
for Monday, add up {eq}`eq-weekday-model` over all the Mondays, and divide:

$$
F_d = \frac{\sum_{k \text{ on } d}\, y_k}{\sum_{k \text{ on } d}\, \bar y_k} .
$$ (eq-weekday-factor)

A ratio of sums is steadier than a mean of ratios, in which a count of 2 would weigh as much as one
of 20,000. We first set each count beside its trend and its weekday, and leave out days on which the
trend is missing, or below 5.
"""


# %%
def with_trend(counts):
    table = pd.DataFrame({"y": counts, "trend": moving_average(counts, 7)})
    table["weekday"] = counts.index.day_of_week  # Monday is 0
    return table[table.trend >= 5]


def weekday_factors(table):
    groups = [table[table.weekday == d] for d in range(7)]
    return np.array([group.y.sum() / group.trend.sum() for group in groups])


autumn = with_trend(german)
factors = weekday_factors(autumn)
print("Monday to Sunday:", factors.round(2))

# %% [markdown]
r"""
A count dated Monday was typically {value}`factors[0]:.0%` of the trend, and one dated Friday
{value}`factors[4]:.0%`. So a rise of {value}`factors[4] / factors[0] - 1:.0%` from Monday to Friday
meant no change in the trend. The counts alone do not tell us the cause. In American data,
{cite:t}`bergman2020` traced such an effect to the days on which people were tested, and on which
deaths were reported.

## Overdispersion

```{anchor} how-widely-do-counts-scatter
```

Take out the trend and the day-of-week effect, and some noise remains. If people were reported
independently of one another, a count would have the {term}`Poisson distribution`, whose variance
equals its mean $\mu$. Then $(y - \mu)^2$ would be $\mu$ on average. So over $n$ days the
*variance-to-mean ratio*

$$
K = \frac{1}{n} \sum_k \frac{(y_k - \mu_k)^2}{\mu_k}
$$ (eq-scatter-ratio)

would be near 1. (The sum is Pearson's chi-squared statistic.) For $\mu_k$ we use the trend times
the day-of-week factor. Both are only estimates, so even Poisson counts will not give 1. Each count
is a part of its own trend, which lowers $K$ a little. And by {eq}`eq-blunting` the trend misses the
curvature, which raises $K$, the more so the larger the counts are. For comparison we therefore
simulate Poisson counts, 200 times with the German means and 200 times with a constant mean of 100.
"""


# %%
def expected(table):
    return table.trend * weekday_factors(table)[table.weekday]


def variance_ratio(table):
    mu = expected(table)
    return np.mean((table.y - mu) ** 2 / mu)


mu, rng = expected(autumn), np.random.default_rng(1)
print(f"reported: K = {variance_ratio(autumn):.1f}")

# %%
for name, means in ("the German means", mu), ("a constant mean", 0 * mu + 100):
    draws = [pd.Series(rng.poisson(means), mu.index) for _ in range(200)]
    ratios = [variance_ratio(with_trend(each)) for each in draws]
    low, high = np.percentile(ratios, [2.5, 97.5])
    print(f"simulated with {name}: K from {low:.1f} to {high:.1f}, 95% of the time")

# %% [markdown]
r"""
So a $K$ of 2 or 3 proves little, but the real counts are far beyond that. A variance above that of
the Poisson distribution is called {term}`overdispersion`. A fit that assumes Poisson counts then
gives confidence intervals that are too narrow, by a factor of about $\sqrt{K}$.

How can it arise? Suppose that something acts on all of a day's reports at once, such as a backlog
in a laboratory. Let it multiply the day's mean by a random factor $X$, with the mean 1 and the
variance $\phi$. Once $X$ is given, the count is Poisson, with both its mean and its variance equal
to $\mu X$. A mean square is the variance plus the square of the mean, so the mean of $y^2$ is

$$
\mu X + \mu^2 X^2 .
$$

Now average over $X$ as well. The mean of $X$ is 1, and that of $X^2$ is $\phi + 1$. So $y$ has the
mean $\mu$, and $y^2$ has the mean $\mu + \mu^2(\phi + 1)$. Subtract $\mu^2$ to get the variance:

$$
V = \mu + \phi\,\mu^2 .
$$ (eq-overdispersed-variance)

We call $\phi$ the {term}`dispersion`. With $\phi = 0.01$, the factor $X$ varies by about 10%. A
count with the mean 4 then has $V = 4.16$, hardly more than a Poisson count. One with the mean
10,000 has $V = 1{,}010{,}000$, so its standard deviation is about 1,000 and not 100. However large
a count is, its standard deviation is at least a fraction $\sqrt{\phi}$ of its mean.

To estimate $\phi$ by the *method of moments*, put $(y_k - \mu_k)^2$ for $V$ in
{eq}`eq-overdispersed-variance`, add up over the days, and solve.
"""

# %%
phi = np.sum((autumn.y - mu) ** 2 - mu) / np.sum(mu**2)
print(f"dispersion {phi:.4f}: X varies by about {np.sqrt(phi):.0%}")

# %% [markdown]
r"""
So a variation of only {value}`np.sqrt(phi):.0%` from day to day accounts for that large $K$.

A likelihood needs the probability of each count. If $X$ has a gamma distribution,
{numref}`ex-reported-counts-7` shows that this is

$$
P(y) = \frac{\Gamma(y + \nu)}{\Gamma(\nu)\,y!}\,
\frac{\nu^\nu\,\mu^y}{(\nu + \mu)^{\nu + y}} ,
$$ (eq-negative-binomial)

where $\nu = 1/\phi$. The gamma function $\Gamma$ extends the factorial to all positive numbers,
with $\Gamma(y + 1) = y!$. This is the {term}`negative binomial distribution`. It has the mean $\mu$
and the variance {eq}`eq-overdispersed-variance`, and it becomes the Poisson distribution as
$\phi \to 0$. Take care in reading papers: many call $\nu$ the dispersion parameter, and write it
$k$. A *small* $k$ then means strong overdispersion. We fit with this distribution in
[the next chapter](first-wave.ipynb).

## Data quality

```{anchor} faults-in-the-table
```

### Negative counts

If a daily count is taken as today's cumulative total less yesterday's, then it is negative whenever
a total is corrected downwards.
"""

# %% tags=["hide-input"]
entries = ecdc.melt(["country", "date"], var_name="series", value_name="count")
negative = entries[entries["count"] < 0]
lowest = negative.nsmallest(5, "count")
book.table(
    lowest.assign(date=lowest.date.dt.strftime("%d %b")).rename(columns=str.title),
    "negative",
    f"The lowest of the {len(negative)} negative counts in ECDC's table.",
)

# %% [markdown]
r"""
It is tempting to set the counts of {numref}`tab-negative` to zero. But suppose that the reports are
50, 80, $-30$ and 40, because 30 of the 80 were counted twice. The true total is 140, and so is the
sum of the reports. With a zero for the $-30$, the sum is 170. We have kept the error and thrown
away its correction. It is better to pool the two days, as 50 reports in all. A correction as large
as Spain's belongs to many earlier days, and the table does not say which.

{term}`Least squares <least squares>` can take a negative count as it stands. A Poisson or negative
binomial likelihood gives it no probability, so there it must be pooled or left out. Leaving it out
is a makeshift: like the zero, it keeps the error and drops the correction, so the fit sees too
large a total.

### Missing data

```{anchor} holes
```

Some days have no row at all. The method `asfreq` puts a series on the full calendar, and marks
those days as missing.
"""

# %%
gaps = {
    name: rows.set_index("date").cases.asfreq("D").isna().sum()
    for name, rows in ecdc.groupby("country")
}
with_gaps = np.count_nonzero(list(gaps.values()))
print(f"{with_gaps} of {len(gaps)} countries have missing days")

# %% [markdown]
r"""
A missing count is not a zero. Nor may the gap be closed up: if you take a count's position in the
list for its time, each gap moves all later counts a day earlier, and onto the wrong day of the
week. Always work from the dates. Our `moving_average` goes by position, so give it the full
calendar.

### Revisions

A count can also change after it is published. The table as it stood on one day is a
{term}`vintage`, and ours is that of 14 December 2020. A result can be reproduced exactly only from
the vintage that it came from, so record the date of every file that you download.
"""

# %% tags=["optional"]
july = data.ecdc("june")  # the table as it stood on 1 July 2020
both = july.merge(ecdc, on=["country", "date"], suffixes=("_then", ""))
changed = both[(both.cases != both.cases_then) | (both.deaths != both.deaths_then)]
print("countries revised:", changed.country.nunique(), "of", both.country.nunique())

# %% tags=["hide-input", "optional"]
swedish = both[both.country == "Sweden"].set_index("date").loc["2020-03-01":]
fig, ax = book.panels()
ax.plot(swedish.deaths, label="as of 14 December", **book.line(0))
ax.plot(swedish.deaths_then, label="as of 1 July", linewidth=1, **book.line(1))
ax.set(ylabel="reported deaths per day", ylim=(0, None))
ax.legend(loc="upper right")
book.date_axis(ax)
book.figure(
    fig,
    "vintages",
    "Sweden's deaths in the spring of 2020, in two vintages of ECDC's table.",
    alt="The earlier vintage oscillates widely within each week. The later one is a far smoother wave.",
)

# %% [markdown] tags=["optional"]
r"""
{numref}`fig-vintages` shows the same days twice. The totals are close, at
{value}`swedish.deaths_then.sum():,` and {value}`swedish.deaths.sum():,`. But the highest count was
{value}`swedish.deaths_then.max():,` in July's file, and is {value}`swedish.deaths.max():,` in
December's, where the day-of-week effect has gone. That is what we would see if deaths had been
moved from the *date of report* to the *date of death*.
"""

# %% [markdown]
r"""
## Examine a series

Here are the chapter's checks together, for a series of your choice. Make them before any fit.
"""

# %% tags=["parameters"]
# Change any of these. Try Spain's deaths, or Sweden's cases to the end of the table.
country = "Belgium"  # as ECDC spells it, such as "United Kingdom"
series = "deaths"  # "cases" or "deaths"
start = "2019-12-31"  # the first day; the table begins on 2019-12-31
end = "2020-06-29"  # the last day; the table ends on 2020-12-14

# %%
book.require("country", country, among=ecdc.country.unique())
book.require("series", series, among=["cases", "deaths"])

daily = studies.counts(ecdc, country, series, start, end).asfreq("D")
usable = with_trend(daily)
enough = np.bincount(usable.weekday, minlength=7).min() >= 4  # of each weekday
own_factors = weekday_factors(usable) if enough else None
print(f"days: {daily.size}, missing: {daily.isna().sum()}")
print(f"total: {daily.sum():,.0f}, negative counts: {(daily < 0).sum()}")

# %% tags=["hide-input"]
fig, axes = book.panels(1, 2 if enough else 1)
ax = axes[0] if enough else axes
ax.plot(daily, label="reported", **book.DATA)
ax.plot(daily.index, moving_average(daily, 7), label="7-day mean", **book.line(0))
margin = pd.Timedelta(days=3)
ax.set_xlim(daily.index[0] - margin, daily.index[-1] + margin)
ax.set_ylabel(f"{series} per day")
book.date_axis(ax)
if enough:
    names = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]
    axes[1].bar(names, own_factors, **book.line(0))
    axes[1].axhline(1, **book.FAINT)
    axes[1].set_ylabel("day-of-week factor")
fig.legend(loc="outside upper left", ncols=2)
book.figure(
    fig,
    "own-series",
    f"Reported {series} in {country}, with their 7-day mean wherever it exists.",
    alt="Daily counts as dots against the date."
    + " Beside them, a bar for each weekday's factor." * bool(enough),
)

# %% [markdown] when="enough"
r"""
In {numref}`fig-own-series` the day-of-week factors run from {value}`own_factors.min():.2f` to
{value}`own_factors.max():.2f`. Look at the dots before you call that an effect, since noise moves
the factors too, and so does a single large correction.
"""

# %% [markdown] when="enough and own_factors.min() > 0 and variance_ratio(usable) < 3"
r"""
The variance-to-mean ratio is $K = {value}`variance_ratio(usable):.1f`$. As our simulations showed,
Poisson counts can give that much.
"""

# %% [markdown] when="enough and own_factors.min() > 0 and variance_ratio(usable) >= 3"
r"""
The variance-to-mean ratio is $K = {value}`variance_ratio(usable):,.1f`$, more than our simulated
Poisson counts gave. Allow for overdispersion when you fit this series.
"""

# %% [markdown] when="enough and own_factors.min() <= 0"
r"""
One weekday's counts add up to zero or less, so the ratio {eq}`eq-scatter-ratio` cannot be formed.
"""

# %% [markdown] when="not enough"
r"""
The series in {numref}`fig-own-series` has too few usable days to measure a day-of-week effect or
overdispersion: we ask for four of each weekday, with a 7-day mean of at least 5. Try a longer
window, or a larger outbreak.
"""

# %% [markdown]
r"""
## Try it

{numref}`fig-delay-slider` shows the village again. Its reports come from {eq}`eq-delayed-reports`,
with $p = 1$ and an exponential delay whose mean you choose. Predict before each move.

1. Lengthen the delay. What happens to the day and the height of the peak, and to the area under the
   curve?
2. Which changes more, the rise or the fall?
3. For which delay do the reports lie exactly on the removals?
"""

# %% tags=["hide-input"]
delays, t = np.arange(1, 15), np.arange(0, 80.1, 0.5)
fine = np.arange(-150, 80.01, 0.05)
past = village(fine)
incidence = 0.5 * past.S * past.I / 1000
weights = -np.diff(np.exp(-np.maximum(fine + 149.975, 0) / delays[:, None]))
late = [np.convolve(incidence, row)[: fine.size] for row in weights]
late = np.array([np.interp(t, fine, row) for row in late])
book.explorer(
    {"delay": book.Slider("Mean delay (days)", delays, 2)},
    [
        book.Trace("reports", t, late, by=["delay"], style=0, report="peak"),
        book.Trace("incidence C", t, np.interp(t, fine, incidence), style=1),
        book.Trace("removals γI", t, 0.2 * village(t).I, style=2),
    ],
    [
        dict(
            xlabel="time (days)",
            ylabel="people per day",
            xlim=(0, 80),
            ylim=(0, 70),
        )
    ],
    "delay-slider",
    "The village's incidence, its removals, and its reports after a delay.",
    alt="Three humps. The infections come first and are highest, the removals last and lowest, and the reports lie between.",
)

# %% [markdown]
r"""
You should find that a delay moves people to later days and loses none, so the area stays the same.
It draws out the fall more than the rise. At $1/\gamma = 5$ days the reports are the removals.

## The data of this book

The book's data are public files, and its sources hold no copy of them. Each is fetched when first
needed and verified by a checksum, so that you compute from the same vintage as we do. In the
browser, the openly licensed counts come from the book's own site.
{numref}`tab-sources` gives credit to those who collected and kept them, among them Johns Hopkins
University {cite:p}`dong2020`.
"""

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
## Summary

- Expected reports are the reporting fraction times the convolution of the incidence with the delay
  distribution. If people are counted as they are removed, this is $p\gamma I$.
- A 7-day moving average removes the day-of-week effect. Plot it, but fit the raw counts.
- Counts are often overdispersed. The negative binomial distribution allows for that with the
  variance $\mu + \phi\mu^2$.
- Counts can be negative, missing or revised. Do not replace negative or missing ones by zero, and
  record the vintage.

## Further reading

- **History.** London published weekly Bills of Mortality from the start of the seventeenth century,
  prompted by the plague, and John {index}`Graunt <single: Graunt, J.>` founded his statistical work
  of 1662 on them. {cite:t}`bellhouse1998` examines how accurate they were, and argues that nearly
  all the figures published for the plague of 1593 were constructed.
- {cite:t}`bergman2020` find that the day-of-week effect in American deaths disappears where deaths
  are dated by when they happened.
- {cite:t}`gostic2020` discuss back-calculation. They warn that simply subtracting random delays
  from the dates introduces a bias.
- Chapter 3 of {cite:t}`hyndman-fpp3` treats moving averages, and the splitting of a series into a
  trend and a seasonal pattern.

## Exercises

```{exercise} Good news on Monday? · paper, easy
:label: ex-reported-counts-4

A country's day-of-week factors are 1.2 for Friday and 0.6 for Monday. It reports 1,080 cases on a
Friday, and 600 on the next Monday.

1. A headline says that cases have fallen by 44%. What do the two counts say about the trend?
2. If the trend were a steady 900 a day, what count would you expect on Monday? Find its standard
   deviation for Poisson counts, and for the dispersion $\phi = 0.01$. Is 600 a surprise?
```

```{hint}
:class: dropdown

Solve {eq}`eq-weekday-model` for the trend. Then use {eq}`eq-overdispersed-variance`, with Monday's
own mean.
```
"""

# %% [markdown]
r"""
```{solution-start} ex-reported-counts-4
:class: dropdown
```

1. Friday suggests a trend of $1080/1.2 = 900$, and Monday one of $600/0.6 = 1000$. That is a *rise*
   of 11%.
2. We would expect $0.6 \times 900 = 540$, so the count is 60 too high. The Poisson standard
   deviation is $\sqrt{540} = 23$, and 60 is 2.6 of those, which is rare. With the dispersion,
   $V = 540 + 0.01 \times 540^2 = 3456$, and the standard deviation is 59. Then 600 is no surprise,
   and the two counts are poor evidence of any change.

```{solution-end}
```
"""

# %% [markdown]
r"""
```{exercise} The cost of clipping · computer, easy
:label: ex-reported-counts-3

Set every negative count of deaths in `ecdc` to zero. Which country's total of deaths grows by the
largest fraction? Find that fraction, as the deaths added divided by the true total.
```

```{hint}
:class: dropdown

`ecdc.deaths.clip(lower=0)` does the clipping, and `.groupby(ecdc.country).sum()` adds up by
country. Leave out the countries with no deaths. The method `idxmax` names the largest entry.
```
"""

# %% tags=["stub"]
worst_country = ...  # its name
added_fraction = ...  # between 0 and 1

# %% [markdown]
r"""
```{solution-start} ex-reported-counts-3
:class: dropdown
```

Clipping adds back every correction that a country made. Spain's is the largest in number, but a
smaller country's is far larger beside its total.
"""

# %%
totals = ecdc.deaths.groupby(ecdc.country).sum()
clipped = ecdc.deaths.clip(lower=0).groupby(ecdc.country).sum()
growth = (clipped / totals - 1)[totals > 0]
worst_country, added_fraction = growth.idxmax(), growth.max()
print(f"{worst_country}: {added_fraction:.1%}")
its = studies.counts(ecdc, worst_country, "deaths")
assert np.isclose(added_fraction, -its[its < 0].sum() / its.sum())

# %% [markdown]
r"""
```{solution-end}
```
"""

# %% tags=["check"]
book.check("the country", worst_country)
book.check("the fraction", added_fraction)

# %% [markdown]
r"""
```{exercise} What a moving average does · paper, moderate
:label: ex-reported-counts-1

Apply the centred moving average over $L$ days to the oscillation $\cos(2\pi t/7)$. Show that it is
only multiplied by a constant, and find that constant for $L = 3$ and $L = 7$. Then apply the 7-day
mean to $e^{\lambda t}$ with $\lambda = 0.2$ a day. Does it change the growth rate? Compare the
result with {eq}`eq-blunting`.
```

```{hint}
:class: dropdown

Take the days $t + j$ and $t - j$ together, and expand both by the formula for $\cos(A \pm B)$.
```
"""

# %% [markdown]
r"""
```{solution-start} ex-reported-counts-1
:class: dropdown
```

The days $t \pm j$ together give $2\cos(2\pi t/7)\cos(2\pi j/7)$. So the cosine is multiplied by

$$
\frac{1}{L}\Bigl(1 + 2\sum_{j=1}^{m} \cos\frac{2\pi j}{7}\Bigr) .
$$

For $j = 1$, 2 and 3 the cosines are $0.623$, $-0.223$ and $-0.901$, and their sum is exactly
$-\tfrac12$. That is because the seven cosines from $j = -3$ to 3 belong to seven points that are
equally spaced round a circle, and so add up to zero. The constant is therefore
$(1 + 1.247)/3 = 0.75$ for $L = 3$, and zero for $L = 7$.

For the exponential, the two days give $2e^{\lambda t}\cosh\lambda j$. With $\lambda = 0.2$ it is
multiplied by

$$
\begin{gathered}
\tfrac17\bigl(1 + 2\,(1.020 + 1.081 + 1.185)\bigr) \\
= 1.082 .
\end{gathered}
$$

The mean is 8% too high on every day alike, so the growth rate is unchanged. Since
$\mu'' = \lambda^2\mu$, {eq}`eq-blunting` predicts the factor $1 + 2\lambda^2 = 1.08$.

```{solution-end}
```
"""

# %% [markdown]
r"""
```{exercise} What a delay hides · paper, moderate
:label: ex-reported-counts-5

Early in an outbreak, the incidence is a multiple of $e^{\lambda t}$. Show from
{eq}`eq-delayed-reports` that the reports grow at the same rate, whatever the delay. Now let
$\lambda = 0.2$ a day and $p = 1$. How many infections are there today for each report, if every
delay is exactly 10 days? And if the delay is exponential, with a mean of 10 days?
```

```{hint}
:class: dropdown

For this incidence, $C(t - u) = C(t)\,e^{-\lambda u}$. What can you take out of the integral?
```
"""

# %% [markdown]
r"""
```{solution-start} ex-reported-counts-5
:class: dropdown
```

Take $C(t)$ out of the integral:

$$
\mu(t) = p\,C(t) \int_0^\infty f(u)\,e^{-\lambda u}\,du .
$$

What remains does not depend on $t$, so $\mu$ grows as $C$ does. With a fixed delay,
$\mu(t) = C(t - 10) = e^{-2} C(t)$, and there are $e^2 = 7.4$ infections for each report. With
$f(u) = 0.1\,e^{-0.1u}$ the integral is $0.1/(0.1 + 0.2)$, and there are 3. The mean delay is the
same, but the exponential has many short delays, and those draw on the latest and largest days.

```{solution-end}
```
"""

# %% [markdown]
r"""
```{exercise} The American week · computer, moderate
:label: ex-reported-counts-6

Take the deaths of the `"United States of America"` from 1 August to 31 October 2020. Find the seven
day-of-week factors. Then find the ratio $K$ of {eq}`eq-scatter-ratio` twice: with those factors in
$\mu_k$, and with the 7-day mean alone for $\mu_k$. How much of the variance does the day-of-week
effect explain?
```

```{hint}
:class: dropdown

`with_trend` makes the table that `weekday_factors` and `variance_ratio` take. For the last part,
work with its columns `y` and `trend`.
```
"""

# %% tags=["stub"]
american_factors = ...  # seven numbers, Monday first
with_factors = ...  # K
trend_alone = ...  # K

# %% [markdown]
r"""
```{solution-start} ex-reported-counts-6
:class: dropdown
```

The day-of-week effect explains most of the variance about the trend. A model without it has to
treat all of that as noise. Even with it, the counts are overdispersed. As a test, the factors
should average 1, since the trend is a mean over whole weeks.
"""

# %%
states = "United States of America"
us = with_trend(studies.counts(ecdc, states, "deaths", "2020-08-01", "2020-10-31"))
american_factors, with_factors = weekday_factors(us), variance_ratio(us)
trend_alone = np.mean((us.y - us.trend) ** 2 / us.trend)
print("Monday to Sunday:", american_factors.round(2))
print(f"K = {with_factors:.1f} with the factors, and {trend_alone:.1f} without")
print(f"the factors explain {1 - with_factors / trend_alone:.0%} of the variance")
assert np.isclose(american_factors.mean(), 1, rtol=0.01)
assert trend_alone > 4 * with_factors > 8

# %% [markdown]
r"""
```{solution-end}
```
"""

# %% tags=["check"]
book.check("the factors", american_factors, within=0.03)
book.check("K with the factors", with_factors, within=0.05)
book.check("K with the trend alone", trend_alone, within=0.05)

# %% [markdown]
r"""
```{exercise} The negative binomial · paper, hard
:label: ex-reported-counts-7

The gamma function is defined so that, for positive $b$ and $z$,

$$
\int_0^\infty x^{z-1} e^{-bx}\,dx = \frac{\Gamma(z)}{b^z} ,
$$

and it obeys $\Gamma(z + 1) = z\,\Gamma(z)$. Let the factor $X$ have the gamma density
$\nu^\nu x^{\nu-1} e^{-\nu x}/\Gamma(\nu)$. Show that its mean is 1 and its variance is $1/\nu$.
Then derive {eq}`eq-negative-binomial`. For $\mu = 4$ and $\phi = 1$, how likely is a count of zero?
Compare with the Poisson distribution.
```

```{hint}
:class: dropdown

When $X = x$, the count $y$ has the Poisson probability $(\mu x)^y e^{-\mu x}/y!$. Multiply by the
density, and collect the powers of $x$ and the exponentials.
```
"""

# %% [markdown]
r"""
```{solution-start} ex-reported-counts-7
:class: dropdown
```

For the mean, multiply the density by $x$, and integrate with $z = \nu + 1$ and $b = \nu$. That
gives $\Gamma(\nu + 1)/(\nu\,\Gamma(\nu)) = 1$. In the same way the mean of $X^2$ is

$$
\frac{\Gamma(\nu + 2)}{\nu^2\,\Gamma(\nu)} = \frac{(\nu + 1)\,\nu}{\nu^2} = 1 + \frac{1}{\nu} ,
$$

so the variance is $1/\nu$. Now average the Poisson probability over $X$, to get $P(y)$:

$$
\frac{\nu^\nu \mu^y}{\Gamma(\nu)\,y!} \int_0^\infty x^{y+\nu-1} e^{-(\nu + \mu)x}\,dx .
$$

The integral is $\Gamma(y + \nu)/(\nu + \mu)^{y + \nu}$, which gives {eq}`eq-negative-binomial`.
With $\nu = 1$ and $\mu = 4$ we get $P(0) = 1/5$. The Poisson probability is $e^{-4} = 0.018$, which
is eleven times smaller.

```{solution-end}
```
"""

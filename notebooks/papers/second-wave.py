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
#     wants:
#     - prodanov-italy.mat
#     - prodanov-germany.mat
#     - prodanov-netherlands.mat
#     - prodanov-belgium-wave2.fig
#     - prodanov-bulgaria-wave2.fig
#     slow: true
# ---

# %% [markdown]
r"""
# The Entropy paper: the fits

This page replicates Sections 7 to 10 of the Entropy paper {cite:p}`prodanov2021entropy`: its fits
to both waves of 2020. [The last page](entropy-paper.ipynb) has its mathematics, and a summary of
the whole. In short, the first wave reproduces in full. The second mostly does not, and we can show
a part of the reason from files that the author has made public.

The paper's tables are always refitted as printed. The parameters below choose one further series,
whose profile is computed in Section 9.3.
"""

# %% tags=["parameters"]
# Change these to profile another series.
country = "Germany"  # as ECDC spells it
series = "deaths"  # "cases" or "deaths"
start = "2020-07-19"  # the first day, as "2020-03-01"
end = "2020-12-14"  # the last day

# %% [markdown]
r"""
## Section 7: the data

The paper uses the daily counts of the European Centre for Disease Prevention and Control, whose
table ended on 14 December 2020. ECDC revised its past counts as it went, so the **vintage**
matters; see [Reported counts](reported-counts.ipynb). The paper does not give a vintage for its
first wave, which ends on 29 June. We use the counts as they stood then, and call them *the June
counts*. They are ECDC's file of 1 July, but for Belgium the series inside one of the author's own
figures, which differs from that file. For the second wave we use the final file. The paper also
cites a data set on Zenodo, which we have not used.
"""

# %%
import numpy as np
import pandas as pd

import sirbook as book
import sircore
import sirfit
from sirbook import data, studies

card = book.Scorecard("prodanov-entropy")
june, december = studies.june_table(), data.ecdc("december")
countries = ["Belgium", "Netherlands", "Germany", "Italy"]

# %% [markdown]
r"""
## Section 8: the pipeline

The section opens with a remark on the SIRD model, which [the last page](entropy-paper.ipynb)
checks.

**Section 8.1** loads the counts into an SQLite database, and selects one country at a time.
(It keeps its estimates there too. Ours go straight into the tables below.)
"""

# %%
import sqlite3

database = sqlite3.connect(":memory:")
june.assign(date=june.date.dt.strftime("%Y-%m-%d")).to_sql(
    "ecdc", database, index=False
)
query = "SELECT * FROM ecdc WHERE country = ? AND date <= ? ORDER BY date"
selected = {
    name: pd.read_sql(
        query, database, params=(name, studies.FIRST_WAVE_END), parse_dates="date"
    )
    for name in countries
}
database.close()

# %% [markdown]
r"""
**Section 8.2** fits the count on day $t$ by

$$
N\,i\!\left(\frac{t}{10} - T \;\middle|\; g, i_m\right),
$$

with all four parameters free. Here $N$ is a factor and not a population. $T$ is the time of the
peak in tens of days, though the tables give it in weeks. The paper minimises the sum of squares
with `fminsearchbnd`, a simplex search within bounds for MATLAB, and we use SciPy's. It searches
first on the 3-day means of the counts and then on the counts themselves, as
`sircore.estimators.two_stages` does. The stated start is
$g = 0.75$ and $N = 1$, with the apparent peak for $i_m$ and $T$. We also try the same peak with
$i_m = 1.5$, which is how the first-wave fits in the author's saved files start.
"""

# %%
from sircore import estimators


def two_stages(counts, g=0.75, i_m=1.5, form=estimators.exact):
    """From the apparent peak, with this g and i_m. Returns g, i_m, T and N."""
    t = studies.days(counts)
    start = estimators.apparent_peak(t, counts, g, i_m)
    return estimators.two_stages(t, counts, start, form)


deaths = {
    name: studies.counts(rows, name, "deaths") for name, rows in selected.items()
}
stated = [two_stages(each, i_m=each.max()) for each in deaths.values()]
saved = [two_stages(each) for each in deaths.values()]

# %% tags=["hide-input"]
printed = {
    n: data.printed("prodanov-entropy", n).set_index("country")
    for n in (1, 2, 3, 4)
}
rows = [
    {
        "Country": name * (label == "$N = 1$"),
        "Start": label,
        "$g$, printed": printed[1].g[name],
        "$g$": g,
        "$i_m$": i_m,
        "$Ni_m$": N * i_m,
    }
    for k, name in enumerate(countries)
    for label, (g, i_m, _, N) in (("$N = 1$", stated[k]), ("$i_m = 1.5$", saved[k]))
]
book.table(
    rows,
    "starts",
    "The paper's procedure on the deaths of the first wave, from two starts.",
    {"$g$, printed": ".4f", "$g$": ".4f", "$i_m$": ",.3f", "$Ni_m$": ".2f"},
)
met = [abs(printed[1].g - [f.g for f in fits]) < 0.001 for fits in (stated, saved)]
card.claim(
    "Section 8.2",
    "the stated start leads to Table 1",
    met[0].all(),
    f"it does for {met[0].sum()} of the 4 countries",
    "a start with $i_m = 1.5$, as in the author's saved fits, does for all four",
    shown=met[1].all(),
    check="SciPy's simplex search",
)
card.report()

# %% [markdown]
r"""
With $i_m$ in the hundreds, the curve jumps from nothing to its peak between two reports, and in
three countries SciPy's search stays with such a curve ({numref}`tab-starts`). From $i_m = 1.5$ it
finds the printed values. We have not run the MATLAB routine, which may fare differently from the
stated start.

The table also shows that what the paper prints as $i_m$ is the product
$Ni_m$, the peak in counts a day. It never prints $N$, so its tables alone do not fix the curves.

From here on we fit in the paper's two stages, from $i_m = 1.5$. The paper gives no intervals. For
those we call on `sirfit.fit`, which minimises the same sum of squares by another search.

## Section 9: the case studies

The paper chooses Italy, where Europe's outbreak began; Germany, Belgium and the Netherlands, for
their traffic and density; and Bulgaria, which had few cases in spring.
[The first wave](first-wave.ipynb) is the lesson on these fits.

### Sections 9.1 and 9.2: the first wave

The paper fits the deaths first, as the more reliable counts (Section 9.1). It then fits the cases,
starting from the parameters of the deaths (Section 9.2), and notes their weekly rhythm, which
[Reported counts](reported-counts.ipynb) measures for Germany.

Its Figure 3 also compares the running total of the deaths with $r$. Since $\dot r = gi$, and a day
is a tenth of a unit of $\tau$, the total of the daily values $Ni$ is $10Nr/g$. That is the curve in
panel B of {numref}`fig-entropy-3`, and it needs no fit of its own.
"""


# %%
def fitted(table, country, series, start=None, end=None):
    counts = studies.counts(table, country, series, start, end)
    return counts, two_stages(counts)


spring = {}
for (name, rows), of_deaths in zip(selected.items(), saved, strict=True):
    cases = studies.counts(rows, name, "cases")
    of_cases = two_stages(cases, of_deaths.g, of_deaths.i_m)
    spring[name] = {"cases": (cases, of_cases), "deaths": (deaths[name], of_deaths)}

# %% tags=["hide-input"]
g, i_m, T, N = saved[0]
daily = deaths["Belgium"]
t = studies.days(daily)
model = sircore.SIR.from_peak(g, i_m)
curves = N * model(t / 10 - T).I, 10 * N / g * model((t + 0.5) / 10 - T).R
fig, axes = book.panels(1, 2)
for ax, title, reported, curve, label in zip(
    axes, "AB", (daily, daily.cumsum()), curves, ("a day", "so far"), strict=True
):
    ax.plot(t / 7, reported, label="reported", **book.DATA)
    ax.plot(t / 7, curve, label="from $i$" if title == "A" else "from $r$")
    ax.set(
        title=title, xlabel="weeks from 31 December 2019", ylabel=f"deaths {label}"
    )
    ax.legend(loc="upper left")
book.figure(
    fig,
    "entropy-3",
    "The paper's Figure 3: deaths in Belgium, with the fitted curve (A), and their running total, with the removed of equation 17 (B).",
    alt="A lopsided bell through scattered daily counts, and an S-shaped curve through their running total.",
)
card.redrawn("Figure 3", "Belgian deaths, daily and in total")


# %% tags=["hide-input"]
def four_countries(fits, since):
    fig, axes = book.panels(2, 2)
    for ax, letter, name in zip(axes, "ABCD", countries, strict=True):
        studies.draw_pair(ax, f"{letter}: {name}", fits[name])
        ax.set_xlim(left=pd.Timestamp(since))
    return fig


book.figure(
    four_countries(spring, "2020-02-15"),
    "entropy-4",
    "The paper's Figure 4: the first wave, to 29 June 2020. Markers are 3-day means of the cases (dots, left axis) and deaths (crosses, right axis).",
    alt="For four countries, lopsided bells follow the cases and, a little later, the deaths.",
)
card.redrawn("Figure 4", "the first wave in four countries")
card.report()

# %% [markdown]
r"""
A fit counts as reproduced if $g$ agrees to 0.001, the time $T$ to a tenth of a week, and the peak
to 0.05%. The tables' captions count $T$ from 1 January. We count from 31 December, the first day of
ECDC's table, as the title of the author's saved figure for Belgium does. The day matters, for it is
a seventh of a week.
"""


# %%
def in_table_units(fit):
    return studies.table_row(fit.g / 10, fit.peak_time, fit.peak_height)


_, revised = fitted(december, "Belgium", "deaths", end=studies.FIRST_WAVE_END)


# %% tags=["hide-input"]
for number, kind in (1, "deaths"), (3, "cases"):
    rows = []
    for name, theirs in printed[number].iterrows():
        ours = in_table_units(spring[name][kind][1])
        verdict = studies.score(
            card,
            f"Table {number}",
            name,
            theirs,
            ours,
            check="least squares on the June counts",
        )
        rows.append((name, theirs, ours, verdict))
    studies.side_by_side(
        rows,
        f"entropy-{number}",
        f"The paper's Table {number}: {kind} in the first wave. Its headings for $1/g$ and the peak are $R_0$ and $i_m$.",
    )
card.report(folded=True)

# %% [markdown]
r"""
All eight reproduce. They do need the June counts: from the final file, Belgium's deaths would peak
at {value}`revised.peak_height:.0f` a day, and not at the printed 313.97.

In Italy's row of {numref}`tab-entropy-1`, the printed $g$ and $1/g$ are not each other's inverses.
It is $1/g$ that is right, and $g$ that has a wrong last digit. The paper heads the column of $1/g$
with $R_0$, but it is not a reproduction number, as [the last page](entropy-paper.ipynb) showed.

The text draws two conclusions. One is that the day-to-day fluctuations do not disturb the fit. The
other is that deaths lag behind cases by 2.2 weeks in Germany, and by only 0.3 in the Netherlands.
For the first, we repeat each fit on the 3-day means, and ask that its peak move by less than 2% and
less than a day. For the second, we subtract our times of the peaks.
"""

# %% tags=["hide-input"]
italy = printed[1].loc["Italy"]
card.misprint(
    "Table 1",
    "Italy's $g$",
    italy.g,
    round(1 / italy.R0, 4),
    spring["Italy"]["deaths"][1].g,
    2e-4,
    kind="derived",
    printed_form="0.3734",
    should_read="0.3737, the inverse of the printed 2.6760",
    check="our fit",
)

shifts = []
for counts, fit in (pair[kind] for pair in spring.values() for kind in pair):
    means = counts.rolling(3, center=True, min_periods=1).mean()
    smooth = estimators.simplex_search(studies.days(counts), means, fit)
    shifts.append(
        (smooth.peak_height / fit.peak_height - 1, smooth.peak_time - fit.peak_time)
    )
height, day = np.abs(shifts).max(axis=0)
card.claim(
    "Section 9.1",
    "fluctuations do not disturb the fit",
    height < 0.02 and day < 1,
    f"no peak moves by more than {height:.1%} or {day:.2f} days",
    check="the eight fits, repeated on 3-day means",
)

for name, lag in ("Germany", 2.2), ("Netherlands", 0.3):
    first, second = (
        spring[name][kind][1].peak_time / 7 for kind in ("cases", "deaths")
    )
    card.number(
        "Section 9.2",
        f"{name}, the lag in weeks",
        lag,
        second - first,
        within=0.05,
        cause="the printed lag is the difference of two rounded times",
        shown=np.isclose(round(second, 1) - round(first, 1), lag),
        kind="derived",
        check="our two fits",
    )
card.report()

# %% [markdown] tags=["optional"]
r"""
### The author's own curves

Prodanov has [published](https://github.com/dprodanov/sirdata) the MATLAB workspaces of his
first-wave fits for Italy, Germany and the Netherlands, and MATLAB figures for Belgium and Bulgaria.
That allows a far sharper test than four printed digits.
Each workspace holds three fitted curves with their parameters: deaths on the 3-day means, deaths on
the raw counts, and cases. We put his parameters into `sircore.SIR`, which shares neither code nor
method with his program, and lay the result over his curve.
"""

# %% tags=["optional"]
his = data.author_curves()
workspaces = his[his.parameters.notna()]


def our_curve(row):
    g, i_m, T, N = row.parameters
    return N * estimators.exact(np.arange(row.curve.size) / 10 - T, g, i_m)


pairs = [(row.curve, our_curve(row)) for row in workspaces.itertuples()]
theirs, ours = (np.concatenate(side) for side in zip(*pairs, strict=True))
high = np.concatenate([curve > curve.max() / 100 for _, curve in pairs])
agreement = np.abs(theirs[high] / ours[high] - 1).max()

# %% tags=["hide-input", "optional"]
fig, axes = book.panels(2, 3, height=4.6, sharex=True, sharey="row")
for column, (name, rows) in enumerate(workspaces.groupby("country", sort=False)):
    for k, row in enumerate(rows.itertuples()):
        curve, colour = our_curve(row), book.line(k)["color"]
        label = row.series + ", 3-day means" * row.smoothed
        axes[column].semilogy(
            curve, label=f"ours: {label}", linewidth=1.2, **book.line(k)
        )
        axes[column].plot(
            np.arange(182)[k::6], row.curve[k::6], "o", color=colour, markersize=2.5
        )
        axes[column + 3].semilogy(
            np.abs(row.curve / curve - 1) + 1e-16, ".", color=colour, markersize=2
        )
    axes[column].set(title=name, ylim=(0.05, 2e4), xlim=(30, 182))
axes[0].set_ylabel("count a day")
axes[3].set_ylabel("relative difference")
fig.supxlabel("days from 31 December 2019", size=10)
fig.legend(
    *axes[0].get_legend_handles_labels(), loc="outside upper center", ncols=3
)
book.figure(
    fig,
    "overlay",
    "Above, the author's nine saved curves (dots, every sixth day) over ours with his parameters (lines). The two curves for deaths nearly coincide. Below, their relative difference on every day.",
    alt="Dots lie exactly on lopsided bells. The difference is at rounding level, except on the earliest days, where it is one.",
)
card.formula(
    "Figure 4",
    "the author's nine saved curves, wherever they exceed 1% of the peak",
    theirs[high],
    ours[high],
    1e-13,
    kind="claim",
    check="`sircore.SIR` with his parameters",
)
card.report()
for row in workspaces[workspaces.smoothed].itertuples():
    assert np.allclose(row.start[[1, 3]], [1.5, row.counts.max() / 1.5])

# %% [markdown] tags=["optional"]
r"""
Wherever the curves of {numref}`fig-overlay` exceed 1% of their peak, they agree to
{value}`agreement:.0e`. That vouches for both programs. The workspaces also hold the start of each
search: in the first fit of each country, $i_m$ is 1.5 and $N$ is the largest count divided by that.
(Its $g$ is already near the answer. These files are some months older than the paper, whose stated
start may describe later runs.) And they confirm the erratum, for Italy's saved $g$ is
{value}`workspaces.parameters[1][0]:.6f`.

But look at the early rise. Up to some day his curves are practically zero, and on the next they
jump to the exact value. In spring that step is under 1% of the peak, at a time when the counts were
near zero too. In autumn it will matter.
"""

# %% [markdown]
r"""
### Section 9.3: Bulgaria

Bulgaria had no single first wave. The paper describes its cases up to 29 June as three consecutive
outbreaks, and remarks that this is hard to automate. It prints neither their parameters nor their
windows. We take the June counts, cut them where their 7-day mean is lowest in April and in May, and
fit each piece by itself.
"""

# %%
bulgaria = studies.counts(june, "Bulgaria", "cases", end=studies.FIRST_WAVE_END)
weekly = bulgaria.rolling(7, center=True).mean()
april, may = weekly["2020-04"].idxmin(), weekly["2020-05"].idxmin()
day = pd.Timedelta(days=1)
pieces = bulgaria[:april], bulgaria[april + day : may], bulgaria[may + day :]
outbreaks = [two_stages(piece) for piece in pieces]
peaks = [studies.DAY_ZERO + day * round(fit.peak_time) for fit in outbreaks]

# %% tags=["hide-input"]
fig, (left, right) = book.panels(1, 2)
left.plot(bulgaria, label="reported", **book.DATA)
for k, (piece, fit) in enumerate(zip(pieces, outbreaks, strict=True)):
    left.plot(
        piece.index,
        fit.predict(studies.days(piece)),
        label=f"outbreak {k + 1}",
        **book.line(k),
    )
left.set(title="A: to 29 June", ylabel="cases a day")
left.legend(loc="upper left")
book.date_axis(left)
studies.draw_pair(
    right,
    "B: to 14 December",
    {kind: fitted(december, "Bulgaria", kind) for kind in ("cases", "deaths")},
)
book.figure(
    fig,
    "entropy-5",
    "The paper's Figure 5: Bulgaria's early cases as three consecutive outbreaks (A), and its whole year, in 3-day means, with one curve each for cases and deaths (B).",
    alt="Two low bells and a rising curve follow the spring counts. Over the whole year one autumn peak dwarfs them.",
)
card.redrawn(
    "Figure 5",
    "Bulgaria's outbreaks",
    "the paper prints no parameters for the three outbreaks, and the windows are ours",
)
card.report()
assert sirfit.fit(pieces[2]).interval("peak_time")[1] == np.inf

# %% [markdown]
r"""
The first two outbreaks of {numref}`fig-entropy-5` peak on {value}`peaks[0]:%d %B` and
{value}`peaks[1]:%d %B`. The third is the rise in June, which the paper links to the
return of public sports events. By 29
June the counts set no upper limit on the day of its peak, so another window or another start could
well draw it differently. Panel B puts all three in proportion.

### Section 9.3: the second wave

The paper says only that its second wave comes after week 20, and for Bulgaria it fits the whole
year. We start on 19 July, a date that [the preprint's replication](fitting-asymptote.ipynb)
recovers. To see whether the choice matters, we compare the quicker fits of `sirfit.fit` from that day
and from 20 May, the end of week 20.
"""

# %%
autumn = {
    name: {
        kind: fitted(december, name, kind, studies.BETWEEN_WAVES)
        for kind in ("cases", "deaths")
    }
    for name in [*countries, "Bulgaria"]
}


def second_opinion(name, kind, start):
    return 10 * sirfit.fit(studies.counts(december, name, kind, start)).gamma


moved = max(
    abs(second_opinion(name, kind, "2020-05-20") - g)
    for name in autumn
    for kind in autumn[name]
    if 0.1 < (g := second_opinion(name, kind, studies.BETWEEN_WAVES)) < 1
)

# %% tags=["hide-input"]
book.figure(
    four_countries(autumn, "2020-08-10"),
    "entropy-6",
    "The paper's Figure 6: the second wave, to 14 December 2020, drawn as in its Figure 4.",
    alt="Belgium and Italy have passed their peaks. Dutch cases fall and rise again, and German cases stay on a plateau.",
)
card.redrawn("Figure 6", "the second wave in four countries")
card.report()

# %% [markdown]
r"""
In {numref}`fig-entropy-6`, Belgium has come through a whole wave, and Italy through most of one.
Dutch cases are turning up again. Germany's cases are on a plateau, and its deaths are still
climbing. Our values of $g$ will mostly not be the printed ones. Our later start is not the
reason: starting on 20 May moves no $g$ between 0.1 and 1 by more than {value}`moved:.0e`. Before we
tabulate them, here are two facts that do bear on it.

#### The counts say little about g

Hold $g$ at a series of values, fit the other three parameters each time, and plot the least sum of
squares. This is the **profile** of $g$, as in [Three classic outbreaks](classic-outbreaks.ipynb). A
sharp minimum means that $g$ is known, and a flat profile that it is not. For $n$ counts with
independent errors of one size, the usual 95% limit lies above the least value by a share of about
$3.9/(n - 4)$. The errors of daily counts are neither independent nor of one size, so the limit is
only a guide. The cell below profiles the series of the parameters, and the figure all ten of the
paper's.
"""


# %%
def profile(counts, values):
    held = [sirfit.fit(counts, gamma=g / 10).deviance for g in values]
    return np.array(held) / sirfit.fit(counts).deviance - 1


g_values = np.geomspace(0.02, 20, 16)
excess = profile(studies.counts(december, country, series, start, end), g_values)
print(
    f"{country}, {series}: the worst of these g is {excess.max():.1%} worse than the best"
)

# %% tags=["hide-input"]
second_wave = {
    (name, kind): printed[number].loc[name]
    for number, kind in ((2, "deaths"), (4, "cases"))
    for name in printed[number].index
}
fig, axes = book.panels(2, 5, height=4.2, sharex=True, sharey=True)
at_printed = []
for ax, ((name, kind), theirs) in zip(axes, second_wave.items(), strict=True):
    daily, best = autumn[name][kind]
    values = np.sort([*g_values, theirs.g, np.clip(best.g, 0.02, 20)])
    excesses = profile(daily, values)
    at_printed.append(excesses[values == theirs.g][0])
    ax.semilogx(values, 100 * excesses)
    ax.plot(theirs.g, 100 * at_printed[-1], "o", color="#D55E00")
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
Every printed value in {numref}`fig-profiles` lies under the limit, at most
{value}`max(at_printed):.1%` above the least sum of squares. So the paper's numbers are good fits.
But in four panels the profile stays under the limit all the way to one side, so that wherever its
least value may lie, there is no estimate to report. In valleys as flat as these, a small change in
the curve can move $g$ a long way.

#### The paper's curve is cut off

And its curve is slightly different. [Newton's iteration](inverting.ipynb) starts from an
exponential of an exponential, which on the early rise is far too low. In a tail, a step from $i_n$
adds $i_n\log(i/i_n)$. If $i_n$ is $10^{-18}$, that step is tiny too, and a program that stops when
its steps become small stops at once. It returns almost zero.

The paper gives two rates for its start, and does not say when it uses which, nor when it stops. The
author's saved curves behave as if the iteration stops at a step below $10^{-15}$. They have the
rate $2\sqrt{g\,i_m/e}$ up to $g = 1.00$, and the larger $\sqrt{2g\,i_m}$ at $g = 1.13$. We put the
change at 1, because two rows print exactly that value. All this is inferred from his output, and
not from running his program.

The function below imitates such a program. It returns the exact curve, except on the days of the
rise when the start is far too low and the first step is below that tolerance. There it returns the
start plus that one step. We call the result *the stalled curve*, and the day of its jump *the cut*.
"""

# %%
from scipy.special import xlogy

from sircore import newton


def stalled(tau, g, i_m):
    curve = estimators.exact(tau, g, i_m)
    guess = newton.gumbel_guess(tau, g, i_m, choice=2 if g < 1 else 1)
    step = xlogy(guess, curve) - xlogy(guess, guess)
    stops = (tau < 0) & (guess < curve / 10) & (step < 1e-15)
    return np.where(stops, guess + step, curve)


# %% [markdown] tags=["optional"]
r"""
We can test that on all fifteen saved curves. The six from figures come without parameters, so we
recover those from the upper part of each curve. Then we take one step of the paper's scheme, from
each of its two starts, on the last day before the jump and on the first day after it.
"""


# %% tags=["optional"]
def recovered(curve):
    t = np.flatnonzero(curve > 0.3 * curve.max())
    return estimators.least_squares(t, curve[t])


def at_the_jump(row):
    g, i_m, T, N = row.parameters
    day = np.argmax(row.curve > 1e-6)
    tau = np.array([day - 1, day]) / 10 - T
    guesses = np.array(
        [newton.gumbel_guess(tau, g, i_m, choice) for choice in (1, 2)]
    )
    after = newton.step(guesses, tau, g, i_m)
    misses = np.abs(N * after[:, 0] / row.curve[day - 1] - 1)
    k = misses.argmin()
    return k + 1, misses[k], *(after[k] - guesses[k]), row.curve[day] / (N * i_m)


his["parameters"] = [
    recovered(row.curve) if row.parameters is None else row.parameters
    for row in his.itertuples()
]
jumps = pd.DataFrame(
    map(at_the_jump, his.itertuples()),
    columns=["rate", "miss", "last step", "next step", "share"],
)
jumps["g"] = [round(each[0], 4) for each in his.parameters]
assert jumps.miss.max() < 0.25 and ((jumps.rate == 1) == (jumps.g > 1)).all()
assert np.allclose(
    [jumps["last step"].max(), jumps["next step"].min()], 1e-15, 0.1, 0
)

# %% tags=["hide-input", "optional"]
from_figures = his[his.file.str.contains("wave2")].iloc[[0, 2, 3]]
fig, axes = book.panels(1, 3, height=2.9)
for ax, row in zip(axes, from_figures.itertuples(), strict=True):
    g, i_m, T, N = row.parameters
    t = np.argmax(row.curve > 1e-6) + np.arange(-14, 9)
    ax.plot(t, our_curve(row)[t], label="exact", **book.line(0))
    ax.plot(
        t,
        N * stalled(t / 10 - T, g - 1e-6, i_m),
        label="stalled iteration",
        **book.line(1),
    )
    ax.plot(t, row.curve[t], "ko", markersize=3, label="the author's curve")
    ax.set(
        title=f"{row.country}\n$g = {g:.4f}$, peak {N * i_m:,.2f}",
        ylabel=f"{row.series} a day",
    )
fig.supxlabel("number of the report, counted from 0", size=10)
fig.legend(*ax.get_legend_handles_labels(), loc="outside upper center", ncols=3)
book.figure(
    fig,
    "stall",
    "The early rise of three second-wave curves from the author's saved figures. The parameters recovered from them are those of his Tables 2 and 4.",
    alt="In each panel dots stay at zero and then jump onto a smooth rising curve. A dashed line makes the same jump, to within a day.",
)

# %% [markdown] tags=["optional"]
r"""
On the last day before the jump, one step from the paper's start gives the author's tiny value to
within {value}`jumps.miss.max():.0%`, in all {value}`len(jumps)` curves. That is close, for a number
that is many orders of magnitude below the curve. The step on that day is at most
{value}`jumps['last step'].max():.2e`, and on the next at least
{value}`jumps['next step'].min():.2e`, so both put the tolerance at about $10^{-15}$. The larger rate
fits the one curve with $g > 1$, and the smaller fits all the others. In {numref}`fig-stall` the
jump is up to {value}`jumps.share.max():.0%` of the peak. (The fourth curve of these two figures,
Belgium's deaths over the whole year, has $g = {value}`jumps.g[12]:.4f`$. That value returns in [the
preprint's Table 1](fitting-asymptote.ipynb).)
"""

# %% [markdown]
r"""
The cut makes the sum of squares jump whenever it passes from one day to the next, and again at
$g = 1$, where the rate changes. A search can come to rest at any such edge. So we fit all ten
series again, with the stalled curve. For the cases we also try the start of Section 9.2, from the
deaths, and keep the better fit. As a simplex is easily caught on an edge, we restart it twice.
"""

# %%
with_stall = {}
for name, kind in second_wave:
    counts = autumn[name][kind][0]
    t, tries = studies.days(counts), [two_stages(counts, form=stalled)]
    if kind == "cases":
        guess = estimators.apparent_peak(t, counts, *with_stall[name, "deaths"][:2])
        tries.append(estimators.simplex_search(t, counts, guess, stalled))
    best = min(tries, key=lambda p: np.sum((p.predict(t, stalled) - counts) ** 2))
    for _ in range(2):
        best = estimators.simplex_search(t, counts, best, stalled)
    with_stall[name, kind] = best

# %% tags=["hide-input"]
rows, refits = [], {}
for (name, kind), theirs in second_wave.items():
    counts, fit = autumn[name][kind]
    companion = sirfit.fit(studies.days(counts), counts)
    low, high = 10 * np.array(companion.interval("gamma"))
    assert low < theirs.g < high
    ours = in_table_units(fit)
    if low == 0 or high == np.inf:
        ours |= {"g": None, "R0": None}
    if companion.interval("peak_time")[1] >= companion.times[-1]:
        ours |= {"T": None}
    refits[name, kind] = ours
    span = "any" if high == np.inf else f"below {high:.2f}"
    if low > 0:
        span = f"above {low:.2f}" if high == np.inf else f"{low:.2f} to {high:.2f}"
    rows.append(
        {
            "Series": f"{name}, {kind}",
            "Printed": theirs.g,
            "Stalled curve": with_stall[name, kind].g,
            "Exact curve": ours["g"],
            "95% interval": span,
            "Stalled peak, over printed": with_stall[name, kind].peak_height
            / theirs.i_m,
        }
    )
book.table(
    rows,
    "stalled",
    "The values of $g$ for the second wave. The interval is that of the exact curve, and a dash marks what the counts do not determine.",
    ".4f",
)

# %% [markdown]
r"""
In {numref}`tab-stalled`, the stalled curve gives the printed $g$ for four series. For the Dutch
cases the cut makes no difference. Italy's cases are the clean test: the cut moves $g$ from our
value to the printed one, and nothing was taken from that row. The other two are the printed values
of 1.0. We took the place of the change from them, so the test is only that the search comes to rest
there for just these two series, and with nearly the printed peaks. We call these three *explained*,
and not reproduced, since the method as the paper describes it gives something else.

For the Belgian, Dutch and Italian deaths, the cut moves $g$ a part of the way to the printed value.
For Germany's deaths it goes past it. For Bulgaria's and Germany's cases it does not help. The
printed values may be other resting places of the search, but we have not shown that, and they stay
unexplained.
"""

# %% tags=["hide-input"]
CUT = "the paper's Newton iteration stalls on the early rise, and a fit with that fault gives the printed $g$"
FLAT = "the printed $g$ is within our 95% interval, but neither the exact curve nor the stalled one gives it"
for number, kind in (2, "deaths"), (4, "cases"):
    rows = []
    for name, theirs in printed[number].iterrows():
        ours, (g, i_m, T, N) = refits[name, kind], with_stall[name, kind]
        # The stall must give the printed g. For the peak, it must close nine tenths of the gap.
        gives = {
            "g": True,
            "R0": True,
            "T": abs(10 * T / 7 - theirs["T"]) <= 0.1,
            "i_m": abs(N * i_m - theirs.i_m) <= abs(ours["i_m"] - theirs.i_m) / 10,
        }
        shown = [key for key in gives if gives[key] and abs(g - theirs.g) <= 0.001]
        causes = dict.fromkeys(ours, CUT if shown else FLAT)
        if name == "Bulgaria":
            # Its series starts on 8 March, and has no row for two days.
            report = (
                studies.days(studies.counts(december, name, kind)) < 10 * T
            ).sum()
            if abs(report / 7 - theirs["T"]) < 0.2:
                shown, causes["T"] = (
                    [*shown, "T"],
                    "the printed time is counted from Bulgaria's first report, on 8 March",
                )
        verdict = studies.score(
            card,
            f"Table {number}",
            name,
            theirs,
            ours,
            causes,
            shown=shown,
            check="least squares on the December counts",
        )
        rows.append((name, theirs, ours, verdict))
    studies.side_by_side(
        rows,
        f"entropy-{number}",
        f"The paper's Table {number}: {kind} in the second wave, and our fits with the exact curve. A dash marks what the counts do not determine.",
    )
card.report(folded=True)

# %% [markdown]
r"""
In {numref}`tab-entropy-2` and {numref}`tab-entropy-4`, the heights agree to a few per cent even
where $g$ does not. Germany's are only the level reached by 14 December. Bulgaria's deaths are
printed as peaking in week 38, two months before its cases. Our fit gives nearly that time too, if
we count the reports from the country's first, on 8 March, as the paper's Figure 5A does. The row for
its cases counts from the new year.

The paper finds its $1/g$ for German and Dutch cases anomalous, and rightly. The model can draw a
plateau only as a wave with a very slow decline, which means a small $g$. The Dutch curve runs
through a fall and a new rise, and fits neither, so its narrow interval cannot be trusted. The
section's other comparisons of $R_0$ are comparisons of $1/g$. Its statements about the peaks we can
test.
"""

# %% tags=["hide-input"]
growth = {
    kind: {
        name: autumn[name][kind][1].peak_height / spring[name][kind][1].peak_height
        for name in countries
    }
    for kind in ("cases", "deaths")
}
lower = [name for name, factor in growth["deaths"].items() if factor < 1]
apart = max(
    abs(
        autumn["Belgium"][kind][1].peak_time
        - autumn["Netherlands"][kind][1].peak_time
    )
    for kind in growth
)
card.claim(
    "Section 9.3",
    "deaths peaked lower than in spring in Belgium, the Netherlands and Italy",
    lower == ["Belgium", "Netherlands", "Italy"],
    f"they did in {', '.join(lower)}",
    check="our fits",
)
card.claim(
    "Section 9.3",
    "cases peaked higher everywhere",
    min(growth["cases"].values()) > 1,
    f"by a factor of at least {min(growth['cases'].values()):.1f}",
    check="our fits",
)
card.claim(
    "Section 9.3",
    "Belgium and the Netherlands peaked together",
    apart < 7,
    f"within {apart:.1f} days, for cases and for deaths",
    check="our fits",
)
card.report()

# %% [markdown]
r"""
## Section 10: the discussion

**Section 10.1** lists the analytical results: the curve named by its peak, the series, and the two
theorems. All stand, with the corrections of [the last page](entropy-paper.ipynb). It suggests that
the work of Prelle and Singer could give another proof, which we have not tried. Naming the curve
by its peak is also what makes `sirfit.fit` work.

**Section 10.2** calls for a better start for Newton's method. The stall shows how right that was,
and [the preprint](preprint.ipynb) takes it up. It also remarks that the fit could be made by
maximum likelihood, which [The first wave](first-wave.ipynb) does.

**Section 10.3** warns that a forecast from noisy first counts can miss the peak badly, and [Phase
planes](phase-planes.ipynb) shows how sensitive it is. It then concludes that one simple curve
describes the waves of very different countries, in deaths as well as in cases. For the first wave
we agree, and [Every country](every-country.ipynb) tries it on many more. Two further suggestions
need care. One is that deaths follow the curve because the vulnerable form a group of their own.
They may, but the paper's SIRD model gives the same curve with no such group. The other is that the
model could be extended to predict the effects of containment. Describing a finished wave is far
easier than [forecasting one](forecasts.ipynb), or than telling
[what turned it](what-turned-the-wave.ipynb).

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

The decline has to be seen for long enough to tell its rate from the rise's. Here that takes about
two weeks.
"""

# %%
daily, whole = autumn["Belgium"]["deaths"]
for last in pd.date_range("2020-11-01", "2020-12-13", freq="7D"):
    low, high = sirfit.fit(daily[:last]).interval("gamma")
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
year = sirfit.fit(studies.counts(december, "Belgium", "cases"))
print(year.peak_date, "|", year.warnings[0])
assert year.peak_date.month == 10 and "several waves" in year.warnings[0]

# %% [markdown]
r"""
```{solution-end}
```
"""

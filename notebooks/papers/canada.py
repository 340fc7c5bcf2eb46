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
#     - phac-2020-09-30.csv
#     slow: true
# ---

# %% [markdown]
r"""
# Jayatilaka et al.: the fits

This page replicates Sections 3, 4.1 and 5 of {cite:t}`jayatilaka2020`, with the data of Section 2:
its fits to Canada's first half year. [The last page](jayatilaka.ipynb) has its mathematics, and a
summary of the whole. In short, for three of its five fits we come within about 6% of the printed
estimates, and none matches.

## Section 2: which data?

The paper fits the infected $I$ and the removed $R$ (recovered plus dead), in two windows, days
1–100 and 101–177. It names the file of the Public Health Agency of Canada, from 22 January. But our
copy of that file starts on 31 January, and counts the recovered only from 26 March. Johns Hopkins'
series does start on the 22nd. We take $I$ to be the confirmed cases less the removed.
"""

# %% tags=["parameters"]
# Change the region and its window, or the population of the fits.
region = "Ontario"  # for the mixing factor, from the agency's file
start = "2020-03-15"  # the first day, as "2020-03-01"
end = "2020-09-29"  # the last day
population = 3_759_000  # as printed

# %%
import numpy as np
import pandas as pd
from scipy import stats

import sirbook as book
import sircore
from sirbook import data
from sircore import estimators, variants


def by_day(rows):
    """I and R by day number, with 22 January as day 1."""
    totals = rows.groupby("date")[["confirmed", "deaths", "recovered"]].sum()
    removed = totals.deaths + totals.recovered
    groups = pd.DataFrame({"I": totals.confirmed - removed, "R": removed})
    days = (totals.index - pd.Timestamp("2020-01-21")).days
    return groups.set_axis(days).astype(float)


card = book.Scorecard("jayatilaka")
canada = by_day(data.jhu().query("country == 'Canada'"))
printed = {number: data.printed("jayatilaka", number) for number in (1, 2, 3)}

# %% [markdown]
r"""
The tables hold a clue. Beside each estimate they print its {term}`standard error`, a t-statistic
and a p-value. A **t-statistic** is the estimate divided by its standard error. The p-value is
computed from that and the **degrees of freedom**, the number of observations less the number of
parameters. So we can test a guess at the data by their number. The guess is Johns Hopkins' counts,
without their zeros: $I$ and $R$ together in each window, and $I$ alone for the Planck-like curve.
"""


# %%
counts = {
    "1-100": canada.loc[1:100],
    "101-177": canada.loc[101:177],
    "0-177": canada.loc[1:177, ["I"]],
}
nonzero = {
    days: int((window > 0).to_numpy().sum()) for days, window in counts.items()
}

# %% tags=["hide-input"]
for number, table in printed.items():
    freedom = table.days.map(nonzero) - table.groupby("days").t.transform("size")
    card.formula(
        f"Table {number}",
        "the t-statistics",
        table.t,
        table.estimate / table["standard error"],
        1e-5,
        kind="derived",
        check="each estimate over its standard error",
    )
    card.formula(
        f"Table {number}",
        "the p-values",
        table.p,
        2 * stats.t.sf(table.t, freedom),
        1e-3,
        kind="derived",
        check="the printed t, and the number of Johns Hopkins' counts above zero",
    )
card.report()

# %% [markdown]
r"""
All twelve p-values match, with {value}`nonzero['1-100']`, {value}`nonzero['101-177']` and
{value}`nonzero['0-177']` observations, where full series would have 200, 154 and 177. One
observation more or less would move every one of them outside the tolerance. So the data are very
probably Johns Hopkins', with the zeros dropped. That makes day 177 the 16th of July. The paper's
range ends on the 17th, when the removed jump by {value}`canada.R[178] - canada.R[177]:,.0f`.

## Section 3.1: SIR in two windows

The paper gives $N = 3{,}759{,}000$ and one first case, and fits $I$ and $R$ by least squares. It
does not say on which day that case is placed, nor how the second window starts. We put the case on
26 January, day 5, where the counts have their first, and start the second window from the reported
state on its first day.

The paper uses Mathematica's `NonlinearModelFit`, and `sircore.estimators.regression` makes a table
like the paper's. It drops the zeros, and searches over the logarithms of the parameters, which
keeps them positive. The **standard errors** come from the usual formula: the square roots of the diagonal of
$\sigma^2 (J^\top J)^{-1}$, where $J$ holds the derivatives of the curve with respect to the
parameters, and $\sigma^2$ is the residual variance.
[Three classic outbreaks](classic-outbreaks.ipynb) explains the idea.
"""


# %%
def regression(model, counts, guess):
    """Fit model(days, *parameters), with a row for each column of counts."""
    counts = counts[counts.I > 0]
    found = estimators.regression(model, counts.index, counts.T, guess)
    return pd.DataFrame(found, ["estimate", "standard error", "t", "p"]).T


def squares(model, window, rates):
    """The sum of squares that these rates leave."""
    window = window[window.I > 0]
    curves = model(window.index.to_numpy(), *rates)
    return np.sum((curves - window.to_numpy().T) ** 2)


# %% [markdown]
r"""
A start is a day, with the numbers infected and removed on it. From each start, `sir` makes a model
that gives $I$ and $R$ on any days. We fit one in each window, and keep the printed rows in
`theirs`.
"""


# %%
def sir(origin, infected, removed, N=population):
    state = N - infected - removed, infected, removed
    return lambda days, beta, gamma: sircore.SIR(beta, gamma, *state)(
        days - origin
    )[1:]


starts = {"1-100": (5, 1, 0), "101-177": (101, *canada.loc[101])}
theirs = {
    (number, days): rows.reset_index(drop=True)
    for number, table in printed.items()
    for days, rows in table.groupby("days")
}
sir_models = {days: sir(*state) for days, state in starts.items()}
sir_fits = {
    days: regression(model, counts[days], [0.1, 0.05])
    for days, model in sir_models.items()
}


# %% tags=["hide-input"]
def draw(first_figure, name, curves, caption, alt):
    """Each window, with its curves as pairs of a model and its rates: printed, then refitted."""
    fig, axes = book.panels(1, 2, height=3.5)
    for number, (ax, days) in enumerate(
        zip(axes, starts, strict=True), first_figure
    ):
        window = counts[days].loc[starts[days][0] :]
        t = window.index.to_numpy()
        for k, (group, marker) in enumerate(zip("IR", "o+", strict=True)):
            colour = (book.I, book.R)[k]["color"]
            ax.plot(
                window[group][::2],
                marker,
                color=colour,
                markersize=3,
                alpha=0.7,
                label=f"${group}$, reported",
            )
            for (model, rates), dash, source in zip(
                curves(days),
                ("--", "-"),
                ("printed rates", "refitted"),
                strict=True,
            ):
                ax.plot(
                    t,
                    model(t, *rates.estimate)[k],
                    color=colour,
                    linestyle=dash,
                    linewidth=(1.8, 1)[k],
                    label=f"${group}$, {source}",
                )
        ax.set(
            title=f"Its Figure {number}: days {days.replace('-', '–')}",
            xlabel="day (22 January is day 1)",
            ylabel="people",
        )
        ax.set_ylim(0, min(ax.get_ylim()[1], 1e5))
        card.redrawn(
            f"Figure {number}",
            f"{name}, days {days}",
            "with the printed rates, and refitted",
        )
    fig.legend(
        *ax.get_legend_handles_labels(),
        loc="outside upper center",
        ncols=6,
        columnspacing=0.8,
        handlelength=1.8,
        handletextpad=0.4,
        fontsize=8,
    )
    book.figure(
        fig,
        name.lower(),
        f"The paper's Figures {first_figure} and {first_figure + 1}: {caption}",
        alt,
    )
    card.report()


draw(
    1,
    "SIR",
    lambda days: [
        (sir_models[days], rates) for rates in (theirs[1, days], sir_fits[days])
    ],
    "the SIR model for Canada. Thick lines are $I$, and thin ones $R$. Every second day's count is drawn.",
    "In the first window exponential curves overshoot the bending data at the end. In the second, straight lines pass through a hump.",
)

# %% [markdown]
r"""
{numref}`tab-jayatilaka-1` sets our fits under the printed ones. A rate counts as reproduced if its
estimate and its standard error are both within 0.1%, and as approached if both are within 5%. The
last two columns of numbers follow from those, and get no verdict.
"""

# %% tags=["hide-input"]
from sirbook.scorecard import worst

UNMATCHED = "the paper does not give its starting state, and we found none that gives the printed values"


def compare(number, fits, caption, cause=UNMATCHED):
    """Record the estimates and their standard errors, to 0.1%, and show the table."""
    rows = []
    for days, ours in fits.items():
        for (_, a), (_, b) in zip(
            theirs[number, days].iterrows(), ours.iterrows(), strict=True
        ):
            symbol = (
                f"$C_{a.parameter[1]}$" if number == 3 else f"$\\{a.parameter}$"
            )
            verdict = worst(
                card.number(
                    f"Table {number}",
                    f"days {days}, {symbol}, {column}",
                    a[column],
                    None if np.isnan(b[column]) else b[column],
                    share=0.001,
                    cause=cause,
                    whole=f"Table {number}, days {days}",
                    check="least squares on Johns Hopkins' counts",
                )
                for column in ("estimate", "standard error")
            )
            label = f"{days.replace('-', '–')}, {symbol}"
            for first, source, row, last in (
                (label, "printed", a, ""),
                ("", "here", b, f"**{verdict}**"),
            ):
                rows.append(
                    {
                        "Days, and rate": first,
                        "Source": source,
                        "Estimate": row.estimate,
                        "Standard error": row["standard error"],
                        "$t$": row.t,
                        "$p$": row.p,
                        "Verdict": last,
                    }
                )
    formats = {
        "Estimate": ".6g",
        "Standard error": ".4g",
        "$t$": ".1f",
        "$p$": ".1e",
    }
    book.table(
        rows,
        f"jayatilaka-{number}",
        f"The paper's Table {number}: {caption}",
        formats,
    )
    card.report(folded=True)


compare(1, sir_fits, "the SIR model.")

# %% [markdown]
r"""
Neither window of {numref}`fig-sir` is a close fit. The authors say so themselves, of the first
after day 70 and of the removed in the second. By day 100 the fitted curve has infected only
{value}`sum(sir_models['1-100'](100, *sir_fits['1-100'].estimate)) / population:.0%` of even this
$N$. So it can only grow exponentially, while the data bend over. In the second window, it draws a
level line through a hump.

### A better reading of the first window

Our estimates in {numref}`tab-jayatilaka-1` are near the printed ones, but are not the same. One
thing in the text invites a second try. Canada has 37.59 million people, ten times the printed $N$,
so that figure may have lost a digit.
"""

# %%
tenfold = {
    days: regression(sir(*state, 10 * population), counts[days], [0.1, 0.05])
    for days, state in starts.items()
}

# %% tags=["hide-input"]
rows = []
for days in starts:
    readings = {
        "printed": theirs[1, days],
        f"$N$ = {population:,}": sir_fits[days],
        f"$N$ = {10 * population:,}": tenfold[days],
    }
    for reading, fit in readings.items():
        (beta, gamma), errors = fit.estimate, fit["standard error"]
        rows.append(
            {
                "Days": days.replace("-", "–") * (reading == "printed"),
                "Reading": reading,
                r"$\beta$": beta,
                r"$\gamma$": gamma,
                r"$\beta - \gamma$": beta - gamma,
                r"Error of $\beta$": errors[0],
                r"Error of $\gamma$": errors[1],
            }
        )
book.table(
    rows, "tenfold", "The SIR fits for two readings of the population.", ".5f"
)
gaps, error_gaps = (
    tenfold["1-100"][column] / theirs[1, "1-100"][column] - 1
    for column in ("estimate", "standard error")
)

# %% [markdown]
r"""
In the first window of {numref}`tab-tenfold`, the true population gives the printed growth rate
$\beta - \gamma$, and both standard errors to within {value}`error_gaps.abs().max():.1%`. But
$\beta$ is {value}`-gaps[0]:.0%` low and $\gamma$ is {value}`-gaps[1]:.0%` low, and in the second
window the larger $N$ takes $\beta$ further from the printed value. We stop there. To shift days or
columns until the numbers agreed would be tuning, and the verdicts stay with the printed $N$.

## Section 3.1.1: a mixing factor

For the SIRm model the paper keeps the rates of Table 1, sets $m = 1.05$, and gives
$p(t) = 1 - 0.004\,t$ "as a variation in $\gamma$". We take that to multiply $\gamma$, and count $t$
from the start of each window. The paper prints no new estimates, so our refit in {numref}`fig-sirm`
is only for comparison.
"""


# %%
def sirm(origin, infected, removed):
    state = population - infected - removed, infected, removed
    return lambda days, beta, gamma: variants.sirm(
        days - origin, beta, gamma, state, m=1.05, p=lambda t: 1 - 0.004 * t
    )[1:]


# %% tags=["hide-input"]
sirm_models = {days: sirm(*state) for days, state in starts.items()}
sirm_fits = {
    days: regression(model, counts[days], [0.1, 0.05])
    for days, model in sirm_models.items()
}
draw(
    3,
    "SIRm",
    lambda days: [
        (sirm_models[days], rates) for rates in (theirs[1, days], sirm_fits[days])
    ],
    "the SIRm model, with $m = 1.05$ and a slowing removal. On the left, the curves of the printed rates leave the top of the panel.",
    "With the printed rates the curves end above the data. Refitted, they resemble those of the plain model.",
)

# %% [markdown]
r"""
The text says that the curves of its Figure 4 stay under the counts until day 141 for $I$, and day
154 for $R$. That lets us try our reading. We run the printed rates through the second window, and
find the last day on which each curve is under the counts.
"""

# %%
window = counts["101-177"]
curves = sirm_models["101-177"](
    window.index.to_numpy(), *theirs[1, "101-177"].estimate
)

# %% tags=["hide-input"]
for group, curve, stated in zip("IR", curves, (141, 154), strict=True):
    below = window.index[curve < window[group]]
    card.number(
        "Section 3.1.1",
        f"the day on which the curve of ${group}$ rises above the counts",
        stated,
        below.max(),
        within=1,
        near=7,
        kind="read",
        check="the model with the printed rates",
    )
card.report()

# %% [markdown]
r"""
Our crossings come within a week of the stated ones. But the paper describes its curve of $I$ as a
plateau, and ours rises by {value}`curves[0][-1] / curves[0][0] - 1:.0%`, so our reading of $p(t)$
is uncertain. In the first window of {numref}`fig-sirm`, both changes speed the outbreak up, where
the data slow down. The idea of a mixing factor is sound, but $m$ has to *fall*, and an exercise
lets it.

## Section 3.2: a latent stage

In people, and with the factor $m$ that we shall need later, [the SEIR model](latency.ipynb) is

$$
\begin{aligned}
S' &= -m\beta SI/N, \\
E' &= m\beta SI/N - \alpha E, \\
I' &= \alpha E - \gamma I, \qquad R' = \gamma I .
\end{aligned}
$$ (eq-seir)

Here $m = 1$. The paper does not give $E$ at the start of either window, and all depends on it. With
one case and $E = 0$, its printed rates would produce
{value}`variants.seir(95, *printed[2].estimate[:3], (population - 1, 0, 1, 0))[2]:.0f` infected on
day 100, where {value}`canada.I[100]:,.0f` were reported. So its first window must have started
from far more than one case, whether exposed or infected.

We do two things. To redraw the figures, we choose the $E$ with which the printed rates fit best.
That uses the answer, so it earns no verdict. For the verdict we refit from the only start that the
text offers, which is $E = 0$. The search begins at our SIR rates, with a latent period of one day.
"""

# %%
from scipy.optimize import minimize_scalar


def seir(origin, infected, removed, exposed):
    state = population - exposed - infected - removed, exposed, infected, removed
    return lambda days, *rates: variants.seir(days - origin, *rates, state)[2:]


def misfit(exposed, days):
    return squares(
        seir(*starts[days], exposed), counts[days], theirs[2, days].estimate
    )


exposed = {
    days: minimize_scalar(misfit, bounds=(0, 3e4), args=days).x for days in starts
}
seir_fits = {
    days: regression(seir(*state, 0), counts[days], [1, *sir_fits[days].estimate])
    for days, state in starts.items()
}

# %% [markdown]
r"""
A search can end in different places from different guesses, so we fit the first window twice more.
One search keeps $E = 0$, and begins with a very long latent period. The other takes the $E$ that we
chose, and begins at the printed rates.
"""

# %%
remote = regression(seir(*starts["1-100"], 0), counts["1-100"], [0.003, 5, 0.04])
informed = regression(
    seir(*starts["1-100"], exposed["1-100"]),
    counts["1-100"],
    theirs[2, "1-100"].estimate,
)

# %% tags=["hide-input"]
draw(
    5,
    "SEIR",
    lambda days: [
        (seir(*starts[days], exposed[days]), theirs[2, days]),
        (seir(*starts[days], 0), seir_fits[days]),
    ],
    f"the SEIR model. The printed rates start with {exposed['1-100']:,.0f} exposed in the first window and {exposed['101-177']:,.0f} in the second, and our fits with none.",
    "The curves follow the general trend of both windows, but not the bend of the first.",
)

# %% tags=["hide-input"]
closer = {
    days: misfit(exposed[days], days)
    / squares(sir_models[days], counts[days], sir_fits[days].estimate)
    for days in starts
}
window = counts["1-100"].loc[5:]
curve = seir(*starts["1-100"], exposed["1-100"])(
    window.index.to_numpy(), *theirs[2, "1-100"].estimate
)[0]
crossing = window.index[curve < window.I].max()
remote_share = squares(
    seir(*starts["1-100"], 0), window, remote.estimate
) / squares(sir_models["1-100"], window, sir_fits["1-100"].estimate)
undetermined = {days: fit.copy() for days, fit in seir_fits.items()}
for fit in undetermined.values():
    # Where alpha has run to its upper bound, it and the standard errors mean nothing.
    if fit.estimate[0] > 100:
        fit.iloc[0, :] = fit.iloc[:, 1:] = np.nan
compare(
    2,
    undetermined,
    r"the SEIR model. From $E = 0$ and the SIR rates, our $\alpha$ grows without limit.",
    "the paper does not give the initial number exposed, and with none we found no fit near the printed rates",
)

# %% [markdown]
r"""
From $E = 0$ and the SIR rates, the search removes the latent stage, and returns those rates
({numref}`tab-jayatilaka-2`). That is, $\alpha$ runs up to the limit of the search, and the exposed
fall ill at once. So $\alpha$ and the standard errors are not determined, and the table has dashes
for them. The search from a long latent period finds a fit with only {value}`remote_share:.0%` of
SIR's sum of squares, but an absurd one, with $\beta = {value}`remote.estimate[1]:.0f`$ a day and a
latent period of
{value}`1 / remote.estimate[0] / 365:.0f` years. Neither is near the printed rates.

In fairness, the table is consistent with some start. From the $E$ that we chose, refitting the
first window gives its three rates to within
{value}`(informed.estimate / theirs[2, '1-100'].estimate - 1).abs().max():.0%`. The printed rates'
curve of $I$ is last under the counts on day {value}`crossing`, where the paper says 95. With that
$E$, the printed rates do follow the counts more closely than SIR ({numref}`fig-seir`), as the paper
says: their sum of squares is {value}`closer['1-100']:.0%` of SIR's in the first window, and
{value}`closer['101-177']:.0%` in the second. But the latent period $1/\alpha$ is then
{value}`1 / printed[2].estimate[0]:.0f` days in the first window and
{value}`1 / printed[2].estimate[3]:.1f` in the second. So these rates describe the two curves, and
should not be read as properties of the virus.

## Section 3.3: a curve from physics

The paper's last model is a formula for $I$ alone, chosen for its lopsided shape. After trying
several exponents, it fits

$$
I(t) = \frac{C_2\,t^9}{e^{C_1 t} - 1},
$$

whose peak is at $t = (9 + W_+(-9e^{-9}))/C_1$, by an exercise of [the chapter on Lambert's
function](lambert-w.ipynb). We repeat the trial, with each exponent from 6 to 12, and keep the one
with the least sum of squares. Since $C_2$ changes by orders of magnitude from one exponent to the
next, these searches use a rescaled `height` in its place.
"""


# %%
def planck(days, c1, c2, power=9):
    return [variants.planck(days, c1, c2, power)]


def with_power(power):
    """The best constants for this exponent, and their residuals."""

    def model(days, c1, height):
        return planck(days, c1, height * 1e6 / 100**power, power)

    c1, height = regression(model, counts["0-177"], [power / 130, 1]).estimate
    residuals = hump - model(hump.index, c1, height)[0]
    return (c1, height * 1e6 / 100**power), residuals


hump = counts["0-177"].I
trials = {power: with_power(power) for power in range(6, 13)}
best = min(trials, key=lambda power: np.sum(trials[power][1] ** 2))

# %% tags=["hide-input"]
card.number(
    "Section 3.3",
    "the best exponent",
    9,
    best,
    near=0,
    kind="claim",
    check="least squares for each exponent from 6 to 12",
)

planck_fit, residuals = (
    regression(planck, counts["0-177"], trials[9][0]),
    trials[9][1],
)
peaks = [
    variants.planck_peak(rates.estimate[0]) for rates in (printed[3], planck_fit)
]

fig, ax = book.panels()
t = np.arange(178)
ax.plot(hump, label="reported", **book.DATA)
for k, (rates, peak, label) in enumerate(
    zip(
        (planck_fit, printed[3]),
        peaks[::-1],
        ("refitted", "printed constants"),
        strict=True,
    )
):
    ax.plot(
        t,
        planck(t, *rates.estimate)[0],
        label=f"{label}: peak on day {peak:.1f}",
        **book.line(k),
    )
ax.set(xlabel="day (22 January is day 1)", ylabel="infected people")
ax.legend()
book.figure(
    fig,
    "planck",
    "The paper's Figure 7: the Planck-like curve through the number infected.",
    alt="Two nearly identical bells follow the reported hump over all 177 days.",
)

card.redrawn(
    "Figure 7", "the Planck-like curve", "with the printed constants, and refitted"
)
card.report()

# %% tags=["hide-input"]
compare(
    3,
    {"0-177": planck_fit},
    "the Planck-like curve.",
    "no cause was found",
)
correlation = residuals.autocorr()

# %% [markdown]
r"""
With two fitted constants ({numref}`tab-jayatilaka-3`), and an exponent chosen by trial, the curve
in {numref}`fig-planck` follows the rise and turn of $I$ in one piece, and gets the height of the
peak, as the paper says. It misses the level stretch of the last weeks. Unlike the other models, it
need not fit $R$. It describes the counts and has no mechanism, and its constants depend on which
day is called zero.

### What the p-values do not say

A p-value here is the chance of so large an estimate if the true rate were zero. Nobody thought that
it was, and rejecting that says nothing about whether the model is right: the smallest values in
{numref}`tab-jayatilaka-1` belong to the level line through a hump.

The standard errors, ours as well as the paper's, are too small. Their formula assumes independent
errors. But today's $I$ is mostly yesterday's patients, so the residuals stay on one side for weeks.
Those of the Planck curve have a correlation of {value}`correlation:.3f` from each day to the next.
To see the effect, simulate data from that very curve, with errors of the same size, and count how
often the interval of two standard errors contains the true $C_1$. We use the days from 60 on, when
the curve is clear of zero. Each day's error keeps the share `rho` of the last one: first none, and
then as much as the real residuals keep.
"""

# %%
from scipy.signal import lfilter

rng = np.random.default_rng(1)
days = np.arange(60, 178)
truth = planck(days, *planck_fit.estimate)[0]


def coverage(rho, trials=200):
    hits = 0
    for _ in range(trials):
        shocks = rng.normal(size=600)
        noise = lfilter([np.sqrt(1 - rho**2)], [1, -rho], shocks)
        errors = residuals.std() * noise[-days.size :]
        simulated = pd.DataFrame({"I": truth + errors}, index=days)
        found = regression(planck, simulated, planck_fit.estimate).iloc[0]
        miss = abs(found.estimate - planck_fit.estimate[0])
        hits += miss < 2 * found["standard error"]
    return hits / trials


independent, correlated = coverage(0), coverage(correlation)
print(f"independent errors: {independent:.0%}; correlated errors: {correlated:.0%}")

# %% [markdown]
r"""
With independent errors the formula keeps its promise. With correlated ones, a "95%" interval is
right {value}`correlated:.0%` of the time. Fitting the daily changes would help, since they do not
carry yesterday's patients along. It is no cure: the changes of these residuals still have a
correlation of {value}`residuals.diff().autocorr():.2f`.

## Section 4.1: the mixing factor in Ontario

The discussion argues that rates which vary with time are needed, and quotes, from unpublished work,
an SEIRm model of Ontario with $\alpha = \gamma = 0.2$ and $\beta = 0.81$. There $m$ falls to about
0.2 after 10 April, and is 0.3779 by 16 September. We can estimate $m(t)$ with no fitting at all.
Take the daily new cases $j$ to be the flow $\alpha E$, and $S \approx N$. Then {eq}`eq-seir` gives
$I$ from $I' = j - \gamma I$. Its second line, with $E = j/\alpha$, says that
$j'/\alpha = m\beta I - j$, so

$$
m = \frac{j + j'/\alpha}{\beta I} .
$$ (eq-mixing)

The slope of raw counts is mostly noise, so we first take a 7-day mean, twice. The call of `lfilter`
steps the equation for $I$ a day at a time.
"""

# %%
alpha, beta, gamma = 0.2, 0.81, 0.2
agency = data.canada()
totals = (
    agency[agency.region == region]
    .set_index("date")
    .confirmed.asfreq("D")
    .interpolate()
)
cases = (
    totals.diff()
    .rolling(7, center=True)
    .mean()
    .rolling(7, center=True)
    .mean()
    .dropna()
)
decay = np.exp(-gamma)
infectious = lfilter([(1 - decay) / gamma / 2] * 2, [1, -decay], cases)
m = ((cases + np.gradient(cases) / alpha) / (beta * infectious))[start:end]

# %% tags=["hide-input"]
fig, (left, right) = book.panels(1, 2)
elapsed, first = np.arange(len(m)), cases.index.get_loc(m.index[0])
state = (1e12, cases.iloc[first] / alpha, infectious[first], 0)
# Where cases are few the estimate can dip below zero, which contacts cannot.
mixing = m.clip(lower=0).to_numpy()
replayed = (
    alpha
    * variants.seir(
        elapsed,
        alpha,
        beta,
        gamma,
        state,
        m=lambda t: np.interp(t, elapsed, mixing),
    )[1]
)
left.plot(totals.diff()[start:end], label="reported", **book.DATA)
left.plot(m.index, replayed, label="SEIRm with this $m$", **book.line(0))
left.set(ylabel="new cases a day")
left.legend(loc="upper center")
left.set_ylim(0, 1.3 * totals.diff().max())
right.plot(m, label="estimated")
right.plot(
    pd.Timestamp("2020-09-16"),
    0.3779,
    "o",
    color="#D55E00",
    label="quoted for Ontario",
)
right.plot(pd.to_datetime(["2020-04-10", "2020-09-07"]), [0.2, 0.2], **book.line(1))
right.axhline(gamma / beta, **book.FAINT)
right.set(ylabel="mixing factor $m$", ylim=(0, None))
right.legend()
for ax in left, right:
    book.date_axis(ax)
book.figure(
    fig,
    "mixing",
    f"New cases in {region} (left), and the mixing factor that accounts for them (right). The dashed line is the quoted level of 0.2. Cases grow when $m$ is above the grey line, $\\gamma/\\beta$.",
    alt="The mixing factor falls steeply in March, hovers just below the critical line all summer, and rises above it in August.",
)
summer, september = m["2020-04-10":"2020-09-07"], m.get("2020-09-16", np.nan)

# %% [markdown]
r"""
Fed back into the model, this $m$ returns the counts ({numref}`fig-mixing`), as it must if the
algebra is right.
"""

# %% [markdown] when="region == 'Ontario' and len(summer) >= 150 and np.isfinite(september)"
r"""
Over the 150 days from 10 April its median is {value}`summer.median():.2f` and its lowest value
{value}`summer.min():.2f`, in keeping with the quoted 0.2. On 16 September it is
{value}`september:.3f`, against the quoted 0.3779. The digits depend on the smoothing, but the story
is the same: through spring and early summer the province mostly sat under the critical value
$\gamma/\beta$, and by September it was well above it.
"""

# %% [markdown]
r"""
We record no verdict on the two numbers quoted for Ontario, since the work behind them is not
described. Sections 4.2 and 4.3 are on [the last page](jayatilaka.ipynb).

## Section 5: the conclusions

The authors conclude that their models are not perfect, because they assume ideal conditions and
leave out interventions. Their evidence, in Section 3, is that no one set of rates would serve, so
that they needed two windows. We can test the evidence, though not the reason. We fit one SIR model
to all 177 days, with the paper's $N$ and first case, and count the claim as reproduced if its sum
of squares is more than twice that of the two windows. (With a far smaller $N$,
as [Kudryashov and colleagues](fitting-without-time.ipynb) would choose, one curve can turn by
itself.)
"""


# %%
whole = canada.loc[1:177]
two_windows = sum(
    squares(sir_models[days], counts[days], fit.estimate)
    for days, fit in sir_fits.items()
)
one_window = squares(
    sir_models["1-100"],
    whole,
    regression(sir_models["1-100"], whole, [0.15, 0.08]).estimate,
)

# %% tags=["hide-input"]
card.claim(
    "Section 5",
    "with this $N$, one set of rates cannot describe the whole period",
    one_window > 2 * two_windows,
    f"its sum of squares is {one_window / two_windows:.0f} times that of the two windows",
    check="an SIR fit to all 177 days",
)
card.report()

# %% [markdown]
r"""
The last exercise follows their advice, and lets the mixing fall.

## Exercises
"""

# %% [markdown]
r"""
```{exercise} Latency and the final size · paper, moderate
:label: ex-canada-1

Show that in {eq}`eq-seir`, with $m = 1$, the final size does not depend on $\alpha$.
```
"""

# %% [markdown]
r"""
```{solution-start} ex-canada-1
:class: dropdown
```

Dividing $S'$ by $R'$ gives $S = S(0)\,e^{-\mathcal{R}_0 R/N}$, as in the SIR model. At the end
$E = I = 0$ and $S + R = N$, which is the same final-size equation. Latency delays an outbreak, but
does not shrink it. [Latency and generations](latency.ipynb) proves this for any timing.

```{solution-end}
```
"""

# %% [markdown]
r"""
```{exercise} How many independent points? · paper, moderate
:label: ex-canada-2

Errors of variance $\sigma^2$ have the correlation $\rho^k$ at a distance of $k$ days. Show that for
large $n$ the mean of $n$ of them has the variance $(\sigma^2/n)(1 + \rho)/(1 - \rho)$. By what
factor is a standard error too small if $\rho = 0.98$?
```
"""

# %% [markdown]
r"""
```{solution-start} ex-canada-2
:class: dropdown
```

The variance of the mean is $\sigma^2/n^2$ times the sum of all pairwise correlations. Each error
contributes about $1 + 2\rho + 2\rho^2 + \dots$, or $(1 + \rho)/(1 - \rho)$. For $\rho = 0.98$ that
is 99, so the standard error is about ten times too small. [Your own data](your-own-data.ipynb)
allows for this in a fit.

```{solution-end}
```
"""

# %% [markdown]
r"""
```{exercise} One model for all 177 days · computer, hard
:label: ex-canada-3

Let $m$ fall smoothly from 1 to a lower level, as $m_\infty + (1 - m_\infty)e^{-(t/t_0)^k}$. Fit
that SIRm model to the whole period. Does it beat the two windows?
```
"""

# %% [markdown]
r"""
```{solution-start} ex-canada-3
:class: dropdown
```

Yes, for the printed $N$. With five parameters and no restart from the data, it has under half the
sum of squares of the two SIR fits together.
"""


# %%
def falling(days, beta, gamma, floor, t0, k):
    def m(t):
        return floor + (1 - floor) * np.exp(-((t / t0) ** k))

    return variants.sirm(days, beta, gamma, (population - 1, 1, 0), m)[1:]


rates = regression(falling, whole, [0.17, 0.03, 0.1, 80, 3]).estimate
ratio = squares(falling, whole, rates) / two_windows
print(
    f"m falls to {rates[2]:.2f} around day {rates[3]:.0f}; sum of squares {ratio:.0%} of before"
)
if population == 3_759_000:
    assert ratio < 0.5

# %% [markdown]
r"""
```{solution-end}
```
"""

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
# Canada

When the SIR model does not fit, the natural response is to add something: a second set of rates, a
mixing factor, a latent stage. {cite:t}`jayatilaka2020` try all of these on Canada's first half
year, and also a curve borrowed from physics. They report standard errors and p-values down to
$10^{-232}$. After this chapter you will be able to fit such models, reconstruct an analysis from
the traces that it leaves in a table, and explain why those p-values mislead.

## Which data?

The paper fits the infected $I$ and the removed $R$ (recovered plus dead), in two windows, days
1–100 and 101–177. It names the file of the Public Health Agency of Canada, from 22 January. But
that file starts on 31 January. Johns Hopkins' series does start on the 22nd.
"""

# %% tags=["parameters"]
region = "Ontario"  # for the mixing factor, from the agency's file
start = "2020-03-15"
end = "2020-09-29"
population = 3_759_000  # as printed

# %% tags=["hide-input"]
import itertools

import numpy as np
import pandas as pd
from scipy import stats
from scipy.optimize import least_squares

import sircore
from sircore import book, data, variants


def by_day(rows):
    """I and R by day number, with 22 January as day 1."""
    totals = rows.groupby("date")[["confirmed", "deaths", "recovered"]].sum()
    removed = totals.deaths + totals.recovered
    days = (totals.index - pd.Timestamp("2020-01-21")).days
    return (
        pd.DataFrame({"I": totals.confirmed - removed, "R": removed})
        .set_axis(days)
        .astype(float)
    )


agency = data.canada()
sources = {
    "Johns Hopkins": by_day(data.jhu().query("country == 'Canada'")),
    "the agency": by_day(agency.query("region == 'Canada'")),
}
canada = sources["Johns Hopkins"]
printed = {number: data.printed("jayatilaka", number) for number in (1, 2, 3)}

# %% [markdown]
r"""
The tables hold a clue. A p-value is computed from a t-statistic and the **degrees of freedom**, the
number of observations less the number of parameters. So we can work backwards to the number of
observations.
"""


# %%
def observations(table):
    freedom = np.arange(50, 400)
    p = 2 * stats.t.sf(table.t.iloc[0], freedom)
    return int(freedom[np.abs(p - table.p.iloc[0]).argmin()] + len(table))


implied = [
    observations(rows) for n in (1, 3) for _, rows in printed[n].groupby("days")
]
windows = canada.loc[1:100], canada.loc[101:177], canada.loc[1:177, ["I"]]
nonzero = [int((window > 0).to_numpy().sum()) for window in windows]
print("implied by the p-values:", implied, " values above zero:", nonzero)
assert implied == nonzero

# %% [markdown]
r"""
All three match. So the data are almost certainly Johns Hopkins', with the zeros dropped. Day 177 is
16 July, one day before the recovered jump by {value}`canada.R[178] - canada.R[177]:,.0f` in a
change of bookkeeping.

## SIR in two windows

We follow the paper's text: $N = 3{,}759{,}000$, one case at day 0, and least squares on $I$ and $R$
together. The second window starts from the reported state on its first day. The **standard errors**
come from the usual formula: the square roots of the diagonal of $\sigma^2 (J^\top J)^{-1}$, where
$J$ holds the derivatives of the curve with respect to the parameters, and $\sigma^2$ is the
residual variance. A **t-statistic** is an estimate divided by its standard error.
"""


# %%
def regression(model, counts, guess):
    """Fit model(days, *parameters), whose rows match the columns of the counts."""
    observed = counts.to_numpy().T

    def residuals(logs):
        return (
            np.asarray(model(counts.index.to_numpy(), *np.exp(logs))) - observed
        )[observed > 0]

    found = least_squares(
        residuals, np.log(guess), bounds=(-40, 5), diff_step=1e-6, xtol=1e-12
    )
    estimate, freedom = np.exp(found.x), found.fun.size - len(guess)
    variance = found.fun @ found.fun / freedom
    error = estimate * np.sqrt(
        variance * np.diag(np.linalg.pinv(found.jac.T @ found.jac))
    )
    p = 2 * stats.t.sf(estimate / error, freedom)
    return pd.DataFrame(
        {
            "estimate": estimate,
            "standard error": error,
            "t": estimate / error,
            "p": p,
        }
    )


def sir(origin, infected, removed, N=population):
    state = N - infected - removed, infected, removed
    return lambda days, beta, gamma: sircore.SIR(beta, gamma, *state)(
        days - origin
    )[1:]


starts = {"1-100": (0, 1, 0), "101-177": (101, *canada.loc[101])}

# %% tags=["hide-input"]
counts = dict(zip(starts, windows, strict=False))
card = book.Scorecard("jayatilaka")


def study(number, make, cause):
    """Refit both windows, score them, and return the models with both sets of parameters."""
    found = {}
    for days, theirs in printed[number].groupby("days"):
        model = make(*starts[days])
        found[days] = (
            model,
            theirs.reset_index(drop=True),
            regression(model, counts[days], theirs.estimate),
        )
    return found, scored(number, found, cause)


def scored(number, found, cause):
    rows = []
    for days, (_, theirs, ours) in found.items():
        for (_, a), (_, b) in zip(theirs.iterrows(), ours.iterrows(), strict=True):
            item, label = f"Table {number}", f"days {days}, {a.parameter}"
            for column in ("estimate", "standard error", "t"):
                card.number(
                    item,
                    f"{label}, {column}",
                    a[column],
                    b[column],
                    share=0.001,
                    cause=cause,
                )
            card.number(
                item,
                f"{label}, log10 of p",
                round(np.log10(a.p), 2),
                np.log10(b.p),
                share=0.001,
                cause=cause,
            )
            symbol = (
                f"$C_{a.parameter[1]}$" if number == 3 else f"$\\{a.parameter}$"
            )
            rows += [
                {
                    "Days": days.replace("-", "–"),
                    "Rate": symbol,
                    "Source": source,
                    "Estimate": r.estimate,
                    "Standard error": r["standard error"],
                    "$t$": r.t,
                    "$p$": r.p,
                }
                for source, r in (("printed", a), ("here", b))
            ]
    card.formula(
        f"Table {number}",
        "t is the estimate over its standard error",
        printed[number].t,
        printed[number].estimate / printed[number]["standard error"],
        share=1e-5,
    )
    return rows


FORMATS = {"Estimate": ".4g", "Standard error": ".3g", "$t$": ".1f", "$p$": ".1e"}


def draw(found, name, caption, alt):
    fig, axes = book.panels(1, 2, height=3.5)
    for ax, (days, (model, theirs, ours)) in zip(axes, found.items(), strict=True):
        t = counts[days].index.to_numpy()
        for k, (group, marker) in enumerate(zip("IR", "o+", strict=True)):
            colour = (book.I, book.R)[k]["color"]
            ax.plot(
                counts[days][group][::2],
                marker,
                color=colour,
                markersize=3,
                alpha=0.7,
                label=f"${group}$, reported",
            )
            for rates, dash, source in (
                (theirs, "--", "printed rates"),
                (ours, "-", "refitted"),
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
            title=f"Days {days.replace('-', '–')}",
            xlabel="day (22 January is day 1)",
            ylabel="people",
        )
        ax.set_ylim(0, min(ax.get_ylim()[1], 1e5))
    fig.legend(
        *ax.get_legend_handles_labels(),
        loc="outside upper center",
        ncols=6,
        columnspacing=0.8,
        handlelength=1.8,
        handletextpad=0.4,
        fontsize=8,
    )
    book.figure(fig, name, caption, alt)


UNSTATED = "unknown; the time origin is not stated, and no reading that we tried gives the printed values"
sir_fits, sir_rows = study(1, sir, UNSTATED)
draw(
    sir_fits,
    "sir",
    "The SIR model for Canada, with the printed rates and refitted. Thick lines are $I$, and thin ones $R$. Jayatilaka's Figures 1 and 2, redrawn.",
    "In the first window exponential curves overshoot the bending data at the end. In the second, straight lines pass through a hump.",
)

# %% tags=["hide-input"]
book.table(sir_rows, "sir", "Jayatilaka's Table 1, and our fits.", FORMATS)

# %% [markdown]
r"""
Neither window of {numref}`fig-sir` is a good fit, as the authors say. In the first, under 2% of
even this $N$ have been infected, so the model can only grow exponentially, while the data bend
over. In the second, it draws a level line through a hump.

Our estimates in {numref}`tab-sir` are near the printed ones, but are not the same. Perhaps we have
misread the set-up. So we search over what is left open: the source, the population (Canada's is
37.59 million, ten times the printed figure), the day of the first case, the last day, and where the
second window starts.
"""

# %% tags=["hide-input"]
trials = []
for (source, table), N in itertools.product(
    sources.items(), (population, 10 * population)
):
    readings = [
        (
            "1-100",
            table.loc[:last],
            (origin, 1, 0),
            f"one case on day {origin}, to day {last}",
        )
        for origin in range(8)
        for last in (99, 100, 101)
    ]
    readings += [
        (
            "101-177",
            table.loc[101:177],
            (origin, *table.loc[day]),
            f"the state of day {day} put on day {origin}",
        )
        for day in (100, 101)
        for origin in (100, 101)
    ]
    for days, window, state, reading in readings:
        theirs = sir_fits[days][1].estimate
        ours = regression(sir(*state, N), window, theirs).estimate
        trials.append(
            {
                "Days": days.replace("-", "–"),
                "Source": source,
                "$N$": N,
                "Reading": reading,
                r"$\beta$": ours[0],
                r"$\gamma$": ours[1],
                "Larger gap": (ours / theirs - 1).abs().max(),
            }
        )
nearest = (
    pd.DataFrame(trials)
    .sort_values("Larger gap")
    .groupby(["Days", "Source"])
    .head(1)
    .sort_index()
)
book.table(
    nearest,
    "search",
    f"The nearest of {len(trials)} readings to the printed rates, for each window and source.",
    {r"$\beta$": ".4f", r"$\gamma$": ".4f", "Larger gap": ".1%"},
    widths=[11, 15, 13, 31, 10, 10, 10],
)

# %% [markdown]
r"""
Some readings in {numref}`tab-search` come close. With so many tries some had to, and none is exact,
so we do not adopt any. The scorecard keeps the literal reading.

## A mixing factor

The **SIRm** model multiplies $\beta$ by a **mixing factor** $m$, which stands for social
distancing. The paper keeps its rates, sets $m = 1.05$, and multiplies $\gamma$ by
$p(t) = 1 - 0.004\,t$. We count $t$ from the start of each window.
"""


# %%
def sirm(origin, infected, removed):
    state = population - infected - removed, infected, removed
    return lambda days, beta, gamma: variants.sirm(
        days - origin, beta, gamma, state, m=1.05, p=lambda t: 1 - 0.004 * t
    )[1:]


# %% tags=["hide-input"]
sirm_fits = {
    days: (
        sirm(*starts[days]),
        theirs,
        regression(sirm(*starts[days]), counts[days], theirs.estimate),
    )
    for days, (_, theirs, _) in sir_fits.items()
}
draw(
    sirm_fits,
    "sirm",
    "The SIRm model with $m = 1.05$ and a slowing removal. Jayatilaka's Figures 3 and 4, redrawn.",
    "With the printed rates the curves rise far above the data. Refitted, they resemble those of the plain model.",
)

# %% [markdown]
r"""
Both changes speed the outbreak up, where the data slow down, so with the printed rates
{numref}`fig-sirm` is worse than before. (The crossings on the right, near days 141 and 154, are
those that the paper describes.) Refitting gives
$(\beta, \gamma) = ({value}`sirm_fits['1-100'][2].estimate[0]:.4f`, {value}`sirm_fits['1-100'][2].estimate[1]:.4f`)$
and
$({value}`sirm_fits['101-177'][2].estimate[0]:.4f`, {value}`sirm_fits['101-177'][2].estimate[1]:.4f`)$,
and merely undoes them. The idea is sound, but $m$ has to *fall*. An exercise lets it.

## A latent stage

The **SEIR** model puts the newly infected in an **exposed** group $E$, which they leave at the rate
$\alpha$ to become infectious:

$$
S' = -\frac{m\beta SI}{N}, \qquad E' = \frac{m\beta SI}{N} - \alpha E, \qquad I' = \alpha E - \gamma I, \qquad R' = \gamma I .
$$ (eq-seir)

For now $m = 1$. The paper does not give $E$ at the start of either window. With $E = 0$ its printed
rates would produce
{value}`variants.seir(100, *printed[2].estimate[:3], (population - 1, 0, 1, 0))[2]:.0f` infected on
day 100, where {value}`canada.I[100]:,.0f` were reported, so it must have been large. We choose the
$E$ with which the printed rates fit best, and then refit the rates. That uses the answer, so it
shows at most that the table is consistent with some start.
"""

# %%
from scipy.optimize import minimize_scalar


def seir(origin, infected, removed, exposed):
    state = population - exposed - infected - removed, exposed, infected, removed
    return lambda days, *rates: variants.seir(days - origin, *rates, state)[2:]


def misfit(exposed, days, rates):
    window = counts[days]
    return np.sum(
        (
            seir(*starts[days], exposed)(window.index.to_numpy(), *rates)
            - window.to_numpy().T
        )
        ** 2
    )


exposed = {
    days: minimize_scalar(misfit, bounds=(0, 3e4), args=(days, rows.estimate)).x
    for days, rows in printed[2].groupby("days")
}

# %% tags=["hide-input"]
by_origin = {starts[days][0]: value for days, value in exposed.items()}
seir_fits, seir_rows = study(
    2,
    lambda *state: seir(*state, by_origin[state[0]]),
    "the initial number exposed is not stated; we inferred it from the printed rates, so this comparison is not independent",
)
draw(
    seir_fits,
    "seir",
    f"The SEIR model, starting with {exposed['1-100']:,.0f} exposed in the first window and {exposed['101-177']:,.0f} in the second. Jayatilaka's Figures 5 and 6, redrawn.",
    "The curves follow the general trend of both windows, but not the bend of the first.",
)

# %% tags=["hide-input"]
book.table(
    seir_rows,
    "seir",
    "Jayatilaka's Table 2, and our fits from the inferred starts.",
    FORMATS,
)

# %% [markdown]
r"""
{numref}`fig-seir` follows the data a little more closely, but look at what {numref}`tab-seir` asks
us to believe. The latent period $1/\alpha$ is {value}`1 / printed[2].estimate[0]:.0f` days in the
first window and {value}`1 / printed[2].estimate[3]:.1f` in the second, for the same virus. The
parameters have stopped being biology.

## A curve from physics

The paper's last model gives up on mechanism. Planck's law of radiation is a lopsided bell too, so
it tries

$$
I(t) = \frac{C_2\,t^9}{e^{C_1 t} - 1},
$$

whose peak is at $t = (9 + W_+(-9e^{-9}))/C_1$, by an exercise of [the chapter on Lambert's
function](lambert-w.ipynb).
"""


# %%
def planck(days, c1, c2):
    return [variants.planck(days, c1, c2, power=9)]


planck_fit = regression(planck, windows[2], printed[3].estimate)
peaks = [
    variants.planck_peak(rates.estimate[0]) for rates in (printed[3], planck_fit)
]

# %% tags=["hide-input"]
fig, ax = book.panels()
t = np.arange(178)
ax.plot(windows[2].I, label="reported", **book.DATA)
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
    "The Planck-like curve through the number infected. Jayatilaka's Figure 7, redrawn.",
    alt="Two nearly identical bells follow the reported hump over all 177 days.",
)

# %% tags=["hide-input"]
book.table(
    scored(3, {"0-177": (planck, printed[3], planck_fit)}, UNSTATED),
    "planck",
    "Jayatilaka's Table 3, and our fit.",
    FORMATS,
)
residuals = (
    windows[2].I - planck(windows[2].index.to_numpy(), *planck_fit.estimate)[0]
)
correlation = residuals.autocorr()

# %% [markdown]
r"""
With two fitted constants ({numref}`tab-planck`), and an exponent chosen by trial, the curve in
{numref}`fig-planck` follows the rise and turn of $I$ over the whole period. Unlike the other
models, it need not fit $R$. It explains nothing, though, and its constants depend on which day is
called zero.

## Why the p-values mislead

A p-value here is the chance of so large an estimate if the true rate were zero. Nobody thought that
it was, and rejecting that says nothing about whether the model is right: the smallest values in
{numref}`tab-sir` belong to the level line through a hump.

The standard errors are wrong as well. Their formula assumes independent errors. But today's $I$ is
mostly yesterday's patients, so the residuals stay on one side for weeks. Those of the Planck curve
have a correlation of {value}`correlation:.3f` from each day to the next. To see the effect,
simulate data from that very curve, with errors of the same size, and count how often the interval
of two standard errors contains the true $C_1$.
"""

# %%
from scipy.signal import lfilter

rng = np.random.default_rng(1)
days = np.arange(60, 178)
truth = planck(days, *planck_fit.estimate)[0]


def coverage(rho, trials=200):
    hits = 0
    for _ in range(trials):
        noise = lfilter([np.sqrt(1 - rho**2)], [1, -rho], rng.normal(size=600))[
            -days.size :
        ]
        simulated = pd.DataFrame({"I": truth + residuals.std() * noise}, index=days)
        found = regression(planck, simulated, planck_fit.estimate).iloc[0]
        hits += (
            abs(found.estimate - planck_fit.estimate[0])
            < 2 * found["standard error"]
        )
    return hits / trials


independent, correlated = coverage(0), coverage(correlation)
print(f"independent errors: {independent:.0%}; correlated errors: {correlated:.0%}")

# %% [markdown]
r"""
A "95%" interval is right {value}`correlated:.0%` of the time. The {value}`nonzero[2]` points carry
the information of only a handful. The remedy is to fit *new* cases, whose errors are much more
nearly independent.

## Reading the mixing factor off the counts

The paper also quotes, from unpublished work, an SEIRm model of Ontario with $\alpha = \gamma = 0.2$
and $\beta = 0.81$. There $m$ falls to about 0.2 after 10 April, and is 0.3779 by 16 September. We
can estimate $m(t)$ with no fitting at all. Take the daily new cases $c$ to be the flow $\alpha E$,
and $S \approx N$. Then {eq}`eq-seir` gives $I$ from $I' = c - \gamma I$, and

$$
m = \frac{c + c'/\alpha}{\beta I} .
$$ (eq-mixing)
"""

# %%
alpha, beta, gamma = 0.2, 0.81, 0.2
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
SMOOTHING = (
    "the quoted values come from unpublished work whose method is not described"
)
for number, content in enumerate(
    [
        "SIR, days 1-100",
        "SIR, days 101-177",
        "SIRm, days 1-100",
        "SIRm, days 101-177",
        "SEIR, days 1-100",
        "SEIR, days 101-177",
        "the Planck-like curve",
    ],
    1,
):
    card.redrawn(
        f"Figure {number}", content, "with the printed parameters and refitted"
    )
card.number(
    "Section 4.1",
    "Ontario's m in the summer",
    0.2,
    summer.median(),
    within=0.05,
    cause=SMOOTHING,
)
card.number(
    "Section 4.1",
    "Ontario's m on 16 September",
    0.3779,
    september,
    within=0.0001,
    cause=SMOOTHING,
)
card.formula(
    "Section 2.1.1",
    "SIRm with a constant m is SIR with the rate m beta",
    variants.sirm(30, 0.5, 0.2, (999, 1, 0), m=0.8),
    sircore.SIR(0.4, 0.2, 999, 1)(30),
    share=1e-7,
)
card.formula(
    "Section 2.2",
    "SEIR has the final size of SIR",
    variants.seir(2000, 0.3, 0.5, 0.2, (999, 0, 1, 0))[0],
    sircore.SIR(0.5, 0.2, 999, 1).final_susceptible,
    share=1e-7,
)
card.number(
    "Section 2.2.1", "the reproduction number of SEIRm", 4, beta / gamma, within=0.5
)
card.formula(
    "Section 2.3",
    "the Planck-like curve peaks where W says",
    peaks[0],
    minimize_scalar(
        lambda t: -planck(t, *printed[3].estimate)[0], bounds=(50, 200)
    ).x,
    share=1e-6,
)
card.show()

# %% [markdown]
r"""
Fed back into the model, this $m$ returns the counts ({numref}`fig-mixing`). Over the 150 days from
10 April its median is {value}`summer.median():.2f` and its lowest value {value}`summer.min():.2f`,
in keeping with the quoted 0.2. On 16 September it is {value}`september:.3f`, against the quoted
0.3779. The digits depend on the smoothing, but the story is the same: through spring and early
summer the province mostly sat under the critical value $\gamma/\beta$, and by September it was well
above it.

## Summary

- The printed p-values identify the data as Johns Hopkins', without the zeros. The estimates can be
  approached, but not matched. Some starting states are not given, and we could not explain the gap
  in the first window.
- Constant rates cannot describe an outbreak that is turned by a change of behaviour. A mixing
  factor that varies with time can.
- Least squares on running stocks such as $I$ and $R$ gives standard errors that are far too small.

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
does not shrink it.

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
contributes about $1 + 2\rho + 2\rho^2 + \dots = (1 + \rho)/(1 - \rho)$. For $\rho = 0.98$ that is
99, so the standard error is about ten times too small.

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

With five parameters and no restart from the data, it has under half the sum of squares of the two
SIR fits together.
"""


# %%
def falling(days, beta, gamma, floor, t0, k):
    def m(t):
        return floor + (1 - floor) * np.exp(-((t / t0) ** k))

    return variants.sirm(days, beta, gamma, (population - 1, 1, 0), m)[1:]


def squares(model, window, rates):
    return np.sum(
        (model(window.index.to_numpy(), *rates) - window.to_numpy().T) ** 2
    )


whole = canada.loc[1:177]
rates = regression(falling, whole, [0.17, 0.03, 0.1, 80, 3]).estimate
two_windows = sum(
    squares(f, counts[days], ours.estimate)
    for days, (f, _, ours) in sir_fits.items()
)
ratio = squares(falling, whole, rates) / two_windows
print(
    f"m falls to {rates[2]:.2f} around day {rates[3]:.0f}; sum of squares {ratio:.0%} of before"
)
assert ratio < 0.5

# %% [markdown]
r"""
```{solution-end}
```
"""

# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
r"""
# An outbreak in three equations

One person with a new infection arrives in a village of a thousand. Will it spread? If it does, how
many will be ill at once, and when? And why does it stop while some people have still not had it?

Three differential equations answer all of these. After this chapter you will be able to write them
down and say what they assume, tell from one number whether an outbreak grows, and reduce the model
to the scaled form that the rest of the book uses.

## The model

Divide a population of $N$ people into three groups: $S$ who are **susceptible**, $I$ who are
**infected** and can pass the infection on, and $R$ who are **removed**, by recovery or by death,
and take no further part. People move one way only, $S \to I \to R$.

Suppose that each infected person makes $\beta$ contacts a day that are close enough to transmit. If
people mix at random, a share $S/N$ of those contacts are with someone susceptible, so there are
$\beta S I / N$ new infections a day. Suppose also that a share $\gamma$ of the infected are removed
each day. Then, with a prime for $d/dt$,

$$
S' = -\frac{\beta S I}{N}, \qquad I' = \frac{\beta S I}{N} - \gamma I, \qquad R' = \gamma I .
$$ (eq-sir)

This is the **SIR model** of {cite:t}`kermack1927`. The three right sides add up to zero, so
$S + I + R = N$ at all times. The removal term alone would make a group of patients shrink like
$e^{-\gamma t}$, so $1/\gamma$ is the mean **infectious period**.

The model leaves out a good deal. Nobody is born or loses immunity. The infected are infectious at
once. Everybody is alike, and nobody changes their behaviour. The groups are large enough for chance
to average out. [Reported counts](reported-counts.ipynb) begins the chapters on real epidemics, in which
each of these matters.

## A first outbreak

Give the village an infection that lasts five days, with a transmitting contact every other day.
"""

# %% tags=["parameters"]
beta = 0.5  # transmitting contacts a day
gamma = 0.2  # removals a day, per infected person
population = 1000

# %%
import numpy as np

import sircore
from sircore import book

village = sircore.SIR(beta, gamma, susceptible=population - 1, infected=1)
t = np.linspace(0, 70, 351)
S, I, R = village(t)

# %% tags=["hide-input"]
fig, ax = book.panels()
ax.plot(t, S, label="susceptible $S$", **book.S)
ax.plot(t, I, label="infected $I$", **book.I)
ax.plot(t, R, label="removed $R$", **book.R)
ax.axhline(gamma * population / beta, **book.FAINT)
ax.axvline(village.peak_time, **book.FAINT)
ax.annotate(r"threshold $\gamma N/\beta$", (1, gamma * population / beta + 15))
ax.set(xlabel="time (days)", ylabel="people", xlim=(0, 70))
ax.legend(loc="center right", bbox_to_anchor=(1, 0.62))
book.figure(
    fig,
    "village",
    "An outbreak in a village. The number infected peaks just as the number susceptible falls through the threshold.",
    alt="S falls and R rises along S-shaped curves, while I rises to a single peak and falls back to zero.",
)

# %% [markdown]
r"""
In {numref}`fig-village`, almost nothing seems to happen for ten days. Then the infection runs
through the village. It peaks on day {value}`village.peak_time:.1f` with
{value}`village.peak_infected:.0f` people ill at once, and dies away. Notice where $S$ ends:
{value}`village.final_susceptible:.0f` people are never infected. The outbreak runs out of infected
people, not of susceptible ones.

## The threshold

To see why, write the middle equation as

$$
I' = \gamma I \left( \mathcal{R}_0 \frac{S}{N} - 1 \right), \qquad \mathcal{R}_0 = \frac{\beta}{\gamma} .
$$ (eq-growth)

The **basic reproduction number** $\mathcal{R}_0$ is $\beta$ contacts a day for $1/\gamma$ days: the
number of people whom one patient infects if all are susceptible. (The script letter keeps it apart
from the removed, $R$.) When only a share $S/N$ are susceptible, a patient infects
$\mathcal{R}_e = \mathcal{R}_0 S / N$, the **effective reproduction number**.

```{prf:theorem} Threshold theorem
:label: thm-threshold

Let $\beta$, $\gamma$, $S(0)$ and $I(0)$ be positive. If $S(0) \le N/\mathcal{R}_0$, then $I$ only
falls. Otherwise $I$ rises to a single peak, at the moment when $S = N/\mathcal{R}_0$, and then
falls. In both cases $I \to 0$, and $S$ tends to a positive limit.
```

```{prf:proof}
$S$ only falls, and by {eq}`eq-growth` $I'$ has the sign of $S - N/\mathcal{R}_0$. So $I'$ changes
sign at most once, from plus to minus. Since $R' = \gamma I$ and $R \le N$, the integral of $I$ over
all time is finite; so $I$ cannot rise for ever, and must tend to zero. Finally
$(\ln S)' = -\beta I/N$, and the same finite integral keeps $\ln S$ above a bound.
```

The village has $\mathcal{R}_0 = {value}`beta / gamma:g`$, so its outbreak turns when
{value}`gamma * population / beta:.0f` people are still susceptible. It does not stop there. The
{value}`village.peak_infected:.0f` who are ill at that moment each infect fewer than one other
person, but between them and their successors they infect
{value}`gamma * population / beta - village.final_susceptible:.0f` more.

### A tempting forecast

Early on $S \approx N$, and {eq}`eq-growth` becomes $I' = (\beta - \gamma) I$. So the outbreak
starts as an exponential, which doubles every $\ln 2/(\beta - \gamma)$ days. It is tempting to
extend that line.
"""

# %%
exponential = np.exp((beta - gamma) * t)

# %% tags=["hide-input"]
fig, ax = book.panels()
ax.semilogy(t, I, label="the model", **book.line(0))
ax.semilogy(t, exponential, label=r"$e^{(\beta-\gamma)t}$", **book.line(5))
ax.axhline(population, **book.FAINT)
ax.annotate("the whole village", (1, population * 1.15))
ax.set(
    xlabel="time (days)",
    ylabel="infected people",
    xlim=(0, 70),
    ylim=(0.1, 3 * population),
)
ax.legend(loc="center right")
book.figure(
    fig,
    "exponential",
    "The same outbreak on a logarithmic scale, on which an exponential is a straight line.",
    alt="The infected follow a rising straight line, bend over, and come down along a less steep straight line.",
)

# %% [markdown]
r"""
{numref}`fig-exponential` shows the forecast holding for two weeks, and then promising more patients
than there are villagers before the true peak has come. It also shows that the outbreak *ends* as an
exponential, and a slower one than it began with. That lopsidedness will matter: it is the only
thing in the shape of the curve that tells of $\mathcal{R}_0$.

## Try it

From the starting values of {numref}`fig-sliders`, raise $\mathcal{R}_0$ and watch the peak grow and
come sooner. Then change the infectious period. The left panel stretches, but the right one, which
plots $I$ against $S$, does not move at all. Last, multiply the initial cases by ten: the outbreak
comes earlier but is hardly larger.
"""

# %% tags=["hide-input"]
r0s, seeds = np.arange(0.5, 6.01, 0.25), np.array([1, 10, 100, 1000])
r0_grid, seed_grid = r0s[:, None, None], seeds[:, None]
towns = sircore.SIR(r0_grid, 1, 10_000 - seed_grid, seed_grid)
rise = towns.peak_time * np.linspace(0, 1, 45)
periods = np.concatenate(
    [rise, towns.peak_time + 100 * np.linspace(0.02, 1, 55) ** 2.5], axis=-1
)
town = towns(periods)
on_time = {"by": ("r0", "seed"), "stretch": "period"}
book.explorer(
    {
        "r0": book.Slider("Reproduction number", r0s, 2.5),
        "period": book.Slider("Infectious period (days)", np.arange(2, 15), 7),
        "seed": book.Slider("Initial cases", seeds, 10),
    },
    [
        book.Trace("S", periods, town.S, style=0, **on_time),
        book.Trace("I", periods, town.I, style=1, report="peak", **on_time),
        book.Trace("R", periods, town.R, style=2, **on_time),
        book.Trace(
            "I against S", town.S, town.I, by=("r0", "seed"), panel=1, style=1
        ),
    ],
    [
        {
            "xlabel": "time (days)",
            "ylabel": "people",
            "xlim": (0, 150),
            "ylim": (0, 10_200),
        },
        {
            "xlabel": "susceptible people",
            "ylabel": "infected people",
            "xlim": (0, 10_200),
            "ylim": (0, 6000),
        },
    ],
    "sliders",
    "An outbreak in a town of 10,000, against time (left) and in the plane of $S$ and $I$ (right).",
    alt="Time curves of S, I and R beside the arch that I traces against S.",
)

# %% [markdown]
r"""
## Scaling

The sliders suggest that some parameters only set the units. Measure the groups as shares of the
population, and time in contacts:

$$
s = \frac{S}{N}, \quad i = \frac{I}{N}, \quad r = \frac{R}{N}, \quad \tau = \beta t, \quad
g = \frac{\gamma}{\beta} = \frac{1}{\mathcal{R}_0} .
$$

Dividing {eq}`eq-sir` by $\beta N$ leaves one parameter. For small letters, a prime means $d/d\tau$:

$$
s' = -s i, \qquad i' = s i - g i, \qquad r' = g i .
$$ (eq-scaled)

The threshold is now simply $s = g$. We write $i_m$ for the height of the peak, and usually put the
peak at $\tau = 0$, with the outbreak stretching back to $\tau = -\infty$. Then $g$ and $i_m$ name
the curve.

The equations {eq}`eq-scaled` have one more symmetry. If $s$, $i$ and $r$ solve them, then for any
$k > 0$ so do

$$
k\,s(k\tau), \quad k\,i(k\tau), \quad k\,r(k\tau), \qquad \text{with } kg \text{ in place of } g .
$$ (eq-symmetry)

So nothing forces $s + i + r$ to be 1, and the papers that we follow freely draw curves with $g = 2$
and $i_m = 5.81$. But then $1/g$ is no longer a reproduction number. What $k$ leaves alone is the
ratio $a = i_m/g$, and that one number fixes the shape of the curve. Here are two curves with
$a = 3$:
"""

# %%
tau = np.array([-0.5, 0, 0.5, 1])
small = sircore.SIR.from_peak(g=1, i_m=3)
large = sircore.SIR.from_peak(g=10, i_m=30)
print(small(tau).I)
print(large(tau / 10).I / 10)

# %% [markdown]
r"""
## Summary

- The SIR model has two rates: transmission $\beta$ and removal $\gamma$. Their ratio is
  $\mathcal{R}_0$.
- The infected increase while $S > N/\mathcal{R}_0$, peak there, and die out before $S$ reaches
  zero.
- An outbreak from a small seed begins and ends as an exponential, and ends more slowly than it begins.
- Up to units of time and size, there is a single family of curves, with the one parameter
  $a = i_m/g$.

## Exercises
"""

# %% [markdown]
r"""
```{exercise} The infectious period · paper, easy
:label: ex-outbreak-1

Of a group who all fall ill at $t = 0$, a share $e^{-\gamma t}$ are still infectious at time $t$.
Show that the mean period is $1/\gamma$. What share are still infectious after twice the mean? Is
that realistic for influenza?
```
"""

# %% [markdown]
r"""
```{solution-start} ex-outbreak-1
:class: dropdown
```

The periods have the density $\gamma e^{-\gamma t}$, and integration by parts gives
$\int_0^\infty t\,\gamma e^{-\gamma t}\,dt = 1/\gamma$. After $2/\gamma$ a share $e^{-2}$, about one
in seven, remain. The most likely period is zero. Real periods cluster more closely around their
mean: the exponential is the price of having no memory of when each person fell ill.

```{solution-end}
```
"""

# %% [markdown]
r"""
```{exercise} Nobody recovers · paper, moderate
:label: ex-outbreak-2

Put $\gamma = 0$ and $R = 0$, and solve {eq}`eq-sir`. When is the number of new infections a day
largest? Which conclusions of {prf:ref}`thm-threshold` fail?
```
"""

# %% [markdown]
r"""
```{solution-start} ex-outbreak-2
:class: dropdown
```

With $S = N - I$ we have the logistic equation $I' = \beta I (1 - I/N)$. Then $(I/S)' = \beta\,I/S$,
so $I = N / (1 + (S(0)/I(0))\,e^{-\beta t})$. New infections $\beta I(N - I)/N$ are largest at
$I = N/2$, which is at $t = \beta^{-1} \ln(S(0)/I(0))$. There is no peak of $I$, and $S \to 0$:
without removal nothing bounds the integral of $I$.

```{solution-end}
```
"""

# %% [markdown]
r"""
```{exercise} What border controls buy · computer, moderate
:label: ex-outbreak-3

Controls cut the number of imported cases in a city of a million from 100 to 1. Predict from the
early growth rate how much later the peak comes for the village's $\beta$ and $\gamma$, and what
happens to its height. Then check.
```
"""

# %% [markdown]
r"""
```{solution-start} ex-outbreak-3
:class: dropdown
```

One case takes $\ln 100/(\beta - \gamma)$ days to become a hundred, and uses up almost no
susceptibles in doing so. After that the two outbreaks are the same.
"""

# %%
open_city = sircore.SIR(beta, gamma, 1e6 - 100, 100)
guarded = sircore.SIR(beta, gamma, 1e6 - 1, 1)
delay = guarded.peak_time - open_city.peak_time
print(f"{delay:.2f} days later; predicted {np.log(100) / (beta - gamma):.2f}")
assert np.isclose(delay, np.log(100) / (beta - gamma), rtol=0.01)
assert np.isclose(guarded.peak_infected, open_city.peak_infected, rtol=0.001)

# %% [markdown]
r"""
```{solution-end}
```
"""

# %% [markdown]
r"""
```{exercise} Same start, different ending · computer, moderate
:label: ex-outbreak-4

Two diseases both double every three days at first. One is infectious for 2 days and the other for 20.
Which infects more people? What does that say about estimating $\mathcal{R}_0$ from early counts?
```
"""

# %% [markdown]
r"""
```{solution-start} ex-outbreak-4
:class: dropdown
```

The growth rate fixes only $\beta - \gamma$, so $\mathcal{R}_0 = 1 + (\beta - \gamma)/\gamma$ grows
with the period. Early counts cannot give $\mathcal{R}_0$ unless the period is known from elsewhere.
"""

# %%
removal = 1 / np.array([2, 20])
pair = sircore.SIR(np.log(2) / 3 + removal, removal, 1e6 - 1, 1)
infected_share = 1 - pair.final_susceptible / 1e6
print(
    "R0:",
    (pair.beta / pair.gamma).round(2),
    " share infected:",
    infected_share.round(3),
)
assert infected_share[0] < 0.6 and infected_share[1] > 0.99

# %% [markdown]
r"""
```{solution-end}
```
"""

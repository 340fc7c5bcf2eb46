# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
r"""
# Jayatilaka et al.: the mathematics

This page and [the next](canada.ipynb) replicate *A Mathematical Model of COVID-19 Transmission*
{cite:p}`jayatilaka2020`, in its own order. This one has Sections 1, 2, 4.2 and 4.3, and needs no
data. The next has the fits to Canada.

## The replication in brief

The paper sets out the SIR model and its solution by Lambert's function, extends it by a mixing
factor and a latent stage, adds a curve modelled on Planck's law, and fits them all to Canada's
first 177 days.

**What reproduces.** The models and the relations between $s$, $i$ and $r$ are right. So are the
arithmetic of the tables, the choice of the exponent in the Planck-like curve, and the paper's own
conclusion that its model cannot describe the whole period with one set of rates.

**What does not.** None of the five fits reproduces to its printed digits. Our SIR and Planck-like
estimates come within about 6%, and we could not repeat the SEIR fits from the text. Four formulas
are misprinted. The time of the inflection point is derived by a step that is not valid, which the
table below counts as a fifth.

**Why.** We have not shown a cause, and know of three things that may play a part. The paper does
not give in full the state from which each fit starts. Its counts seem to be Johns Hopkins', and not
the ones that it names. And its population may have lost a digit. The next page tries each.

<!-- tally: jayatilaka -->

The [scorecard](../pages/scorecard.md) defines the verdicts. Our copy is a manuscript whose formulas
were damaged in transcription. We restored them from their context, so the misprints on this page
are the least certain in the book.

## How we check

The paper works in shares $s$, $i$ and $r$ of the population, with time in days. It writes $\lambda$
for the book's $\mathcal{R}_0$, and $R_0$ for the initial number removed. On this page a prime is
$d/dt$, and numbers in brackets are the paper's equations.

Each formula is compared with **the stepped equations**, solved by Taylor series to 30 digits, on
one day before the peak and one after. The slopes are differences of the stepped values. The rates
are those of the first window in its Table 1. A tenth of the people start immune, so that a formula
would fail if it left out $r_0$.
"""

# %% tags=["parameters"]
# Change these to test the formulas on another outbreak.
beta = 0.19626  # the transmission rate, a day
gamma = 0.0834452  # the removal rate, a day
i0 = 0.01  # the share infected at the start
r0 = 0.1  # the share removed at the start

# %%
import mpmath as mp
import numpy as np
from numpy import exp, log
from scipy.integrate import quad, simpson
from scipy.optimize import minimize_scalar

import sirbook as book
from sircore import variants
from sircore.reference import ReferenceSIR

card = book.Scorecard("jayatilaka")
STEPPED = "the stepped equations"

lam, s0 = beta / gamma, 1 - i0 - r0
outbreak = ReferenceSIR(beta, gamma, s0, i0, r0)
t1 = float(outbreak.peak()[0])
days = t1 * np.array([0.4, 1.6])


def stepped(days, model=outbreak):
    return np.array(model.states(days), float).T


s, i, r = stepped(days)
ds, di, dr = (stepped(days + 1e-4) - stepped(days - 1e-4)) / 2e-4

# %% [markdown]
r"""
## Sections 1 and 2.1: the SIR model

The introduction recalls the influenza of 1918, and sets the aim of comparing several models on
Canada's counts. Section 2.1 defines the shares (equations 1 to 4), the model (5 to 7), the
reproduction number (8), and the new cases a day, $j = \beta si$ (9). See
[An outbreak in three equations](outbreak.ipynb).

It then takes $s$ as the independent variable (10 and 11), and afterwards $r$ (12 and 13), as [Phase
planes](phase-planes.ipynb) does. Equation 11a solves for $s$ with [Lambert's
function](lambert-w.ipynb). With the paper's constant $c = i_0 + s_0 - (\ln s_0)/\lambda$, it should
be

$$
s = -\frac{1}{\lambda}\,W\!\left(-\lambda e^{\lambda(i - c)}\right) .
$$

In our copy the argument has another form, with two letters illegible. We read it as
$-\lambda c\,e^{\lambda i}$, which on our outbreak is below $-1/e$, where $W$ is not real. So the
witness compares arguments: if $W$ is to be $w = -\lambda s$, its argument must be $we^w$.

Equation 12c puts $s(r)$ from 12a into the slope $di/dr = \lambda s - 1$ of 12b, and loses the
factor $\lambda$ and the term $-1$. The slip goes no further, for equation 13 is the integral of the
right slope.
"""

# %% tags=["hide-input"]
card.formula(
    "Equations 10 and 11",
    "$i$ from $s$, and its slope",
    [1 - s - r0 + log(s / s0) / lam, (gamma - beta * s) / (beta * s)],
    [i, di / ds],
    1e-7,
    check=STEPPED,
)

c = i0 + s0 - log(s0) / lam
card.misprint(
    "Equation 11a",
    "the argument of $W$, also in equation 20b",
    -lam * c * exp(lam * i[0]),
    -lam * exp(lam * (i[0] - c)),
    -lam * s[0] * exp(-lam * s[0]),
    whole="Equation 11a",
    printed_form=r"$-\lambda c\,e^{\lambda i}$",
    should_read=r"$-\lambda e^{\lambda(i - c)}$",
    check=r"$we^w$, for $w = -\lambda s$ from the stepped $s$",
)

decay = exp(-lam * (r - r0))
card.formula(
    "Equations 12a and 12b",
    "$s$ from $r$, and the slope of $i$",
    [s0 * decay, lam * s - 1],
    [s, di / dr],
    1e-7,
    check=STEPPED,
)
card.misprint(
    "Equation 12c",
    "the slope $di/dr$",
    s0 * decay[0],
    lam * s0 * decay[0] - 1,
    di[0] / dr[0],
    1e-7,
    printed_form=r"$s_0e^{-\lambda(r - r_0)}$",
    should_read=r"$\lambda s_0e^{-\lambda(r - r_0)} - 1$",
    check=STEPPED,
)
card.formula(
    "Equations 13a and 13b",
    "$i$ from $r$",
    [i0 + s0 * (1 - decay) - (r - r0), 1 - r - s0 * decay],
    i,
    check=STEPPED,
)
card.report()

# %% [markdown]
r"""
The infected peak when $s = 1/\lambda$ (14). We find that day by searching for the largest $i$, with
no use of the formula, and compare the stepped $s$ with it. One sentence of the next paragraph ties
growth to $\lambda < 1$, where $\lambda > 1$ is meant, or strictly $\lambda s > 1$. Equation 15
looks ahead to the inflection point of Section 4.2.
"""


# %%
def day_of_largest(quantity, model, latest):
    found = minimize_scalar(
        lambda day: -quantity(*stepped([day], model)[:, 0]),
        bounds=(0, latest),
        options={"xatol": 1e-7},
    )
    return found.x


peak_day = day_of_largest(lambda s, i, r: i, outbreak, 3 * t1)

# %% tags=["hide-input"]
card.formula(
    "Equation 14",
    "$s$ at the peak",
    1 / lam,
    stepped([peak_day])[0],
    1e-6,
    check="a search of the stepped solution",
)
card.report()

# %% [markdown]
r"""
### Section 2.1.1: a mixing factor

The **SIRm** model multiplies $\beta$ by a factor $m(t)$, which stands for social distancing (16 to
19). New cases are then $j = \beta msi$ (21), and their running total is the integral of that (22).

Equation 20b solves for $s$ as before, with $\lambda m$ for $\lambda$. That is right if $m$ is
constant, since the model is then SIR with another $\beta$, and the section does say that it sets
$m = 1$ for the moment. The reader should not carry it over to an $m$ that varies, because
$i + s - (\ln s)/(\lambda m)$ is then no longer constant.
[Vaccines and lockdowns](vaccines-and-lockdowns.ipynb) solves the case in which $m$ moves in steps.

We solve the SIRm equations numerically, up to our day before the peak. With a constant $m = 0.8$,
equation 20b must give their $s$ from their $i$. With an $m$ that falls from 1 towards 0.5, the
integral of $j$ must still be the fall in $s$.
"""


# %%
def by_equation_20b(i, m, m_at_start):
    c = i0 + s0 - log(s0) / (lam * m_at_start)
    argument = -lam * m * exp(lam * m * (i - c))
    return -float(mp.lambertw(argument, -1).real) / (lam * m)


def falling(day):
    return 0.5 + 0.5 * exp(-day / 20)


steady = variants.sirm(days[0], beta, gamma, (s0, i0, r0), m=0.8)

# %% tags=["hide-input"]
card.formula(
    "Equations 16 to 20",
    "$s$ from $i$ for a constant $m$, with the argument of 11a mended",
    by_equation_20b(steady[1], 0.8, 0.8),
    steady[0],
    1e-7,
    whole="Equation 11a",
    check="the SIRm equations, solved numerically",
)

fine = np.linspace(0, days[0], 401)
S, I, _ = variants.sirm(fine, beta, gamma, (s0, i0, r0), m=falling)
misses = [
    by_equation_20b(I[-1], falling(days[0]), m) for m in (1, falling(days[0]))
]
card.formula(
    "Equations 21 and 22",
    "the running total of cases",
    simpson(beta * falling(fine) * S * I, x=fine),
    s0 - S[-1],
    1e-7,
    check="the fall of $s$, for a varying $m$",
)
card.report()

# %% [markdown]
r"""
With the falling $m$, the share still susceptible on day {value}`days[0]:.0f` is
{value}`S[-1]:.3f`. Equation 20b gives {value}`misses[0]:.3f` if its constant is taken with the
first value of $m$, and {value}`misses[1]:.3f` if with the last. Neither is right, so the equation
is for a constant $m$ only.

## Section 2.2: the SEIR model, and Lambert's function

The **SEIR** model (23 to 26) puts the newly infected in an exposed group $e$, which they leave at
the rate $\alpha$. A constant $\rho$ reduces the spread:

$$
\begin{aligned}
s' &= -\rho\beta si, & e' &= \rho\beta si - \alpha e, \\
i' &= \alpha e - \gamma i, & r' &= \gamma i .
\end{aligned}
$$

These define a model, so there is little to check. Dividing the first by the last shows that it must
end where SIR with the rate $\rho\beta$ ends, and that tests our reading of them.
[Latency and generations](latency.ipynb) gives the proof.

The section then defines $W$ (27), and recalls from {cite:t}`corless1996` how it gives the reach of
an infection on a random network. If everyone has $\alpha$ contacts, the share reached solves
$\gamma = 1 - e^{-\alpha\gamma}$ (28); both letters have new meanings here. That share is the giant
component of a random graph, which [Lambert W](lambert-w.ipynb) builds and measures.

To solve equation 28, write it as $1 - \gamma = e^{-\alpha\gamma}$, and multiply both sides by
$\alpha e^{\alpha(\gamma - 1)}$. That gives what equations 29a and 29b should be:

$$
\begin{aligned}
\alpha e^{-\alpha} &= \alpha(1 - \gamma)\,e^{\alpha(\gamma - 1)}, \\
\gamma &= 1 + W(-\alpha e^{-\alpha})/\alpha .
\end{aligned}
$$

In our copy each has one wrong sign. Equation 29b also has a form with the tree function
$T(z) = -W(-z)$, and that is right; we sum $T$ from its power series. The witness for all of them is
a stepped SIR epidemic with $\mathcal{R}_0 = \alpha$ and a tiny seed, whose final size is the same
share.
"""

# %% tags=["hide-input"]
ended = variants.seir(5000, 0.3, beta, gamma, (s0, 0, i0, r0), m=0.8)[0]
card.formula(
    "Equations 23 to 26",
    "the SEIR model ends where SIR does",
    ended,
    float(ReferenceSIR(0.8 * beta, gamma, s0, i0, r0).final_susceptible()),
    1e-7,
    check="the final size of SIR",
)

degree = 2.3
reached = stepped([150], ReferenceSIR(degree, 1, 1, 1e-16))[2, 0]
FINAL = r"the stepped final size, for $\alpha = 2.3$"
argument = degree * exp(-degree)
tree = float(
    mp.nsum(
        lambda n: n ** (n - 1) / mp.factorial(n) * argument**n,
        [1, 200],
        method="direct",
    )
)
card.formula(
    "Equations 27 and 28",
    "the share reached",
    1 - exp(-degree * reached),
    reached,
    check=FINAL,
)
card.misprint(
    "Equation 29a",
    "its left side",
    degree * exp(degree),
    argument,
    degree * (1 - reached) * exp(degree * (reached - 1)),
    printed_form=r"$\alpha e^{\alpha}$",
    should_read=r"$\alpha e^{-\alpha}$",
    check="its right side, at " + FINAL,
)
card.formula(
    "Equation 29b",
    "the share reached, by the tree function",
    1 - tree / degree,
    reached,
    whole="Equation 29b",
    check=FINAL,
)
w = float(mp.lambertw(-argument).real)
card.misprint(
    "Equation 29b",
    "the share reached, by $W$",
    1 - w / degree,
    1 + w / degree,
    reached,
    whole="Equation 29b",
    printed_form=r"$1 - W(-\alpha e^{-\alpha})/\alpha$",
    should_read=r"$1 + W(-\alpha e^{-\alpha})/\alpha$",
    check=FINAL,
)
card.report()

# %% [markdown]
r"""
### Section 2.2.1: SEIR with a mixing factor

The paper prints no equations for its **SEIRm** model. We take it to be SEIR with a varying $m$ in
place of $\rho$. The paper quotes unpublished work on Ontario, with $\alpha = \gamma = 0.2$ and
$\beta = 0.81$, so that $\lambda$ is about 4. [The next page](canada.ipynb) estimates that $m$ from
the counts.

## Section 2.3: a curve from physics

Planck's law of radiation (30) is a lopsided bell, as an epidemic curve is. So the paper proposes

$$
I(t) = \frac{C_2\,t^\alpha}{e^{C_1t} - 1}
$$

(equation 31), with a whole number $\alpha$ that need not be Planck's 3. (The text announces two
such formulas, and our copy has one.) It is put to the test in the fits. An exercise of [Lambert
W](lambert-w.ipynb) finds its peak.

## Section 4.2: the inflection point

The paper looks for the peak of infection at the inflection point $s'' = 0$. Since new cases are
$j = -s'$, that is their peak, which comes somewhat before that of $i$. The paper writes the
condition out correctly (32a to 32d), as

$$
s' = -s\,(\beta s - \gamma) .
$$

The model says that $s' = -\beta si$, so the condition comes to $i = s - 1/\lambda$. But the paper
then separates the variables and integrates over time, as if the condition were a differential
equation (32e to 32h). It holds at one instant only, so the formula that results is not the time of
that instant.

The condition picks out a point $s_*$ of the orbit, which [Lambert W](lambert-w.ipynb) finds, and
[Time as an integral](time-integral.ipynb) dates that point. We compare the two ways, from one case
in 3,759,000. The printed formula is evaluated at $s_*$. The witness uses neither: it searches the
stepped solution for the day with the most new cases. All three numbers are in days.
"""

# %% tags=["hide-input"]
seed = 1 / 3_759_000
canada = ReferenceSIR(beta, gamma, 1 - seed, seed)
day = day_of_largest(lambda s, i, r: s * i, canada, float(canada.peak()[0]))
s_then, i_then, _ = stepped([day], canada)[:, 0]
SEARCH = "a search for the most new cases in the stepped solution"
card.formula(
    "Equations 15 and 32a to 32d",
    "the condition for the inflection point",
    s_then - 1 / lam,
    i_then,
    1e-6,
    check=SEARCH,
)

c = 1 - log(1 - seed) / lam
star = -float(mp.lambertw(-2 * lam * exp(-lam * c - 1), -1).real) / (2 * lam)


def slowness(v):
    """dt/dv, where e^v have been infected since the start."""
    infected = seed + exp(v) + np.log1p(-exp(v) / (1 - seed)) / lam
    return exp(v) / (beta * (1 - seed - exp(v)) * infected)


card.misprint(
    "Equations 32e to 32h",
    "the day of the inflection point",
    (log(star) - log(beta * star - gamma)) / gamma,
    quad(slowness, -45, log(1 - seed - star))[0],
    day,
    1e-6,
    printed_form=r"$[\log s - \log(\beta s - \gamma)]/\gamma$",
    should_read=r"$\int_{s_*}^{s_0} ds/(\beta s\,i(s))$, where $i(s_*) = s_* - 1/\lambda$",
    check=SEARCH,
)
card.report()

# %% [markdown]
r"""
## Section 4.3: mixing as temperature

A hotter body radiates more, with its peak at a shorter wavelength. The paper likens $m$ to the
temperature: the more a population mixes, the higher and the earlier its peak. We step the equations
from one case in 3,759,000, for five constant values of $m$, and each peak is indeed higher and
earlier than the last. (That can fail for a large seed just above the threshold, where a little more
mixing prolongs the rise.)
"""

# %% tags=["hide-input"]
factors = [0.6, 0.8, 1, 1.2, 1.5]
when, height = np.array(
    [
        ReferenceSIR(m * beta, gamma, 1 - seed, seed, digits=15).peak()
        for m in factors
    ],
    float,
).T
card.claim(
    "Section 4.3",
    "more mixing gives a higher and earlier peak",
    np.all(np.diff(when) < 0) and np.all(np.diff(height) > 0),
    f"from $m = 0.6$ to 1.5 it moves from day {when[0]:.0f} to day {when[-1]:.0f}, and grows from {height[0]:.0%} to {height[-1]:.0%}",
    check=STEPPED,
)
card.report()

# %% [markdown]
r"""
The [errata](errata.ipynb) collect the misprints of this page. The replication goes on with
[the fits](canada.ipynb).
"""

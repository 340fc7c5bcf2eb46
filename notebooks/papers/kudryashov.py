# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
r"""
# Kudryashov et al.: the mathematics

This page and [the next](fitting-without-time.ipynb) replicate *Analytical features of the SIR model
and their applications to COVID-19* {cite:p}`kudryashov2021`, in its own order. This one has
Sections 1 to 3 and the first three figures of Section 4, and needs no data. The next has the fits.

## The replication in brief

The paper reduces the model to one equation for the infected, shows that it fails the Painlevé test,
solves it by an integral, and then compares the model with six outbreaks in a plane that has no time
axis.

**What reproduces.** The Painlevé test, both first integrals and every relation between $S$, $I$ and
$R$ are right. So is the table: from public counts we get the twelve populations that it reads off
them, and sixteen of its eighteen ratios to the last digit or one unit in it. Its conclusion holds
too, that the model fits best when $N$ is close to the number of cases.

**What does not.** The three formulas for the solution in time are misprinted. Two captions list
values that break their own sequence. Two ratios, both for the Northern Territory, are off by more
than rounding.

**Why.** The slips in the formulas are of a factor, a sign and the place of an $I$. The method is
sound, and the paper's table and fits do not use those formulas. For the two ratios we have not
shown a cause.

<!-- tally: kudryashov -->

The [scorecard](../pages/scorecard.md) defines the verdicts. We read the paper in one transcription,
without its images.

## How we check

This page keeps the paper's symbols, which need care. It counts people, and a subscript $t$ is a
derivative. Its $\alpha$ is the book's $\beta/N$, and **its $\beta$ is the removal rate**, the
book's $\gamma$. The first number infected is $M$. Numbers in brackets are the paper's equations.

Algebra is checked by SymPy. Numbers are compared with **the stepped equations**, solved by Taylor
series to 30 digits, at one time before the peak and one after. That solver uses none of the paper's
formulas. We take the slopes $S_t$, $I_t$ and $R_t$ from its values just before and just after each
time. They are less accurate than the values, so a formula with a slope in it gets a wider
tolerance.
"""

# %% tags=["parameters"]
# Change these to test another outbreak. The letters are the paper's.
alpha = 0.11  # the book's beta / N
beta = 0.23  # the book's gamma
N = 31.0  # the population
M = 1.9  # the number infected at the start

# %%
import mpmath as mp
import numpy as np
import sympy as sp
from numpy import exp, log
from scipy.integrate import quad

import sirbook as book
import sircore
from sircore.reference import ReferenceSIR

card = book.Scorecard("kudryashov")
STEPPED = "the stepped equations"

outbreak = ReferenceSIR(alpha * N, beta, N - M, M)
t_p, I_p = map(float, outbreak.peak())
times = t_p * np.array([0.3, 2.1])


def stepped(times):
    return np.array(outbreak.states(times), float).T


S, I, R = stepped(times)
S_t, I_t, R_t = (stepped(times + 1e-5) - stepped(times - 1e-5)) / 2e-5

# %% [markdown]
r"""
## Section 1: the model

The introduction notes that the known exact solutions were awkward to use, and that the model did
not seem to have been put to the Painlevé test. Its equations 1 to 3 are those of
[An outbreak in three equations](outbreak.ipynb):

$$
\begin{aligned}
S_t &= -\alpha IS, \\
I_t &= \alpha IS - \beta I, \qquad R_t = \beta I .
\end{aligned}
$$

## Section 2: the Painlevé test and the first integrals

Eliminating $S$ leaves equation 4, which [Phase planes](phase-planes.ipynb) derives:

$$
I\,I_{tt} - I_t^2 + \alpha I^2I_t + \alpha\beta I^3 = 0 .
$$

It has the special solution $I = Ce^{-\beta t}$ (5), in which nobody is left to infect.

Below, `left_side` forms the left side of equation 4, given $I$ and a rule for differentiating. It
must come to zero when the rule is that of equations 1 and 2, and again when $I$ is the special
solution.
"""

# %%
a, b, t, C, s, i = sp.symbols("alpha beta t C S I")
SYMBOLIC = {"kind": "formula", "check": "SymPy, by substitution"}


def left_side(I, d=lambda f: f.diff(t)):
    I_t, I_tt = d(I), d(d(I))
    return sp.expand(I * I_tt - I_t**2 + a * I**2 * I_t + a * b * I**3)


def by_the_model(f):
    return f.diff(s) * (-a * i * s) + f.diff(i) * (a * i * s - b * i)


# %% tags=["hide-input"]
card.claim(
    "Equations 1 to 4",
    "the model gives one equation for $I$",
    left_side(i, by_the_model) == 0,
    "",
    **SYMBOLIC,
)
card.claim(
    "Equation 5",
    "the special solution",
    left_side(C * sp.exp(-b * t)) == 0,
    "",
    **SYMBOLIC,
)
card.report()

# %% [markdown]
r"""
The {term}`Painlevé test` asks whether the solution's singularities, at complex times, can be poles.
[Why there is no closed form](no-closed-form.ipynb) explains its three steps, and we repeat each
with SymPy.

1. The paper balances the largest terms near a pole at $t_0$, and finds the leading term
   $1/(\alpha(t - t_0))$ (6).
2. It finds the Fuchs indices $\pm1$, which say where the series may hold a free constant. The index
   $-1$ stands for $t_0$ itself. The index $+1$ says that the constant term $I_1$ must be free.
3. It puts the series (7) into equation 4. At the order that belongs to $I_1$, that constant drops
   out, and what is left must vanish by itself. It does so only if $\beta = 0$.

So the model fails the test. For $\beta = 0$, equation 4 integrates to a Riccati equation (8), which
passes.

All of this is right. One sentence needs a qualification: the paper concludes that there are no
meromorphic solutions, where the test excludes those *with a pole*. Its own equation 5 has none.
"""

# %% tags=["hide-input"]
j, eps, I1 = sp.symbols("j epsilon I_1")
leading = sp.solve(left_side(C / t).coeff(t, -4) / C**2, C)
response = left_side(1 / (a * t) + eps * t ** (j - 1)).subs(b, 0).coeff(eps, 1)
indices = sp.solve(sp.simplify(response / t ** (j - 4)), j)
obstruction = left_side(1 / (a * t) + I1 + C * t).coeff(t, -3)

TEST = {"whole": "The Painlevé test", "check": "SymPy's expansion"}
card.claim(
    "Equation 6",
    "the leading term is a simple pole",
    leading == [1 / a],
    f"its coefficient is ${sp.latex(leading[0])}$",
    **TEST,
)
card.claim(
    "Section 2",
    r"the Fuchs indices are $\pm1$",
    indices == [-1, 1],
    f"they are ${indices[0]}$ and ${indices[1]}$",
    **TEST,
)
card.claim(
    "Equation 7",
    r"the series fails unless $\beta = 0$",
    sp.solve(obstruction, b) == [0],
    f"what must vanish is ${sp.latex(obstruction)}$",
    **TEST,
)


def by_riccati(f):
    return f.diff(i) * (C * i - a * i**2)


card.claim(
    "Equation 8",
    r"the Riccati equation, for $\beta = 0$",
    left_side(i, by_riccati).subs(b, 0) == 0,
    "",
    **SYMBOLIC,
)
card.report()

# %% [markdown]
r"""
Although it fails the test, the model has two first integrals. One is the total (9 to 11). The other
is equation 12,

$$
\beta + \frac{I_t}{I} - \beta\ln\left(\beta + \frac{I_t}{I}\right) + \alpha I = C_1 ,
$$

whose constant can be read off the peak, where $I_t = 0$ and $I = I_p$ (13). Since $I_t = 0$ then
allows only one value of $I$, the curve has a single peak. We take $C_1$ from the stepped peak, and
ask whether the left side has that value at our two times.
"""

# %% tags=["hide-input"]
card.formula(
    "Equations 9 to 11",
    "the total, and the slope of $I$ without $S$",
    alpha * I * (N - R - I) - beta * I,
    I_t,
    1e-7,
    check=STEPPED,
)
C1 = beta - beta * log(beta) + alpha * I_p
card.formula(
    "Equations 12 and 13",
    "the second first integral",
    beta + I_t / I - beta * log(beta + I_t / I) + alpha * I,
    C1,
    1e-7,
    check="its value at the stepped peak",
)
card.report()

# %% [markdown]
r"""
## Section 3: the solution

The paper solves equation 12 for the growth rate $Y = I_t/I$ (14), and then writes time as an
integral over $I$ (15 and 26). Our copy defines $Y$ as $I/\beta$, which cannot be meant. The idea is
right, and it is the one of [Time as an integral](time-integral.ipynb): the two branches of $W$
serve before and after the peak, where they meet. But each of the three formulas has a slip, so we
redo the step.

Put $u = 1 + Y/\beta$ and $x = (\alpha I - C_1)/\beta$. Equation 12, divided by $\beta$, says that
$\ln(\beta u) - u = x$. Take the exponential, and divide by $-\beta$:

$$
-u\,e^{-u} = -e^x/\beta .
$$

So $-u$ is $W(-e^x/\beta)$, which we shorten to $W$. Also $dt = dI/I_t$, and $I_t = IY$. Hence

$$
\begin{aligned}
Y &= e^{x - W} - \beta = -\beta\,(1 + W), \\
t &= t_0 + \int \frac{dI}{I\,Y} .
\end{aligned}
$$

This is the integral of [the Entropy paper](entropy-paper.ipynb). The printed equation 14 has
$W/\beta$ for $W$ in the exponent. Equation 15 inherits that, and has the factor $I$ above the line,
where it belongs below. Equation 26 has a third slip, to which we come with its constants.

We test each slip with the others put right, at the time before the peak, so $W$ is the lower
branch. The growth rate must be the stepped $I_t/I$. The integral from $M$ to the stepped $I$ must
be the time that has passed, which is {value}`times[0]:.4f`. In the code, `divisor=beta` gives the
printed form.
"""


# %%
def W(z):
    return float(mp.lambertw(z, -1).real)


def Y(I, divisor=1):
    x = (alpha * I - C1) / beta
    return exp(x - W(-exp(x) / beta) / divisor) - beta


# %% tags=["hide-input"]
card.misprint(
    "Equation 14",
    "the growth rate, also in equations 15 and 26",
    Y(I[0], beta),
    Y(I[0]),
    I_t[0] / I[0],
    1e-7,
    printed_form=r"$e^{x - W/\beta} - \beta$, where $x = (\alpha I - C_1)/\beta$",
    should_read=r"$e^{x - W} - \beta$",
    check=STEPPED,
)
card.misprint(
    "Equation 15",
    "the integrand, also in equation 26",
    quad(lambda I: I / Y(I), M, I[0])[0],
    quad(lambda I: 1 / (I * Y(I)), M, I[0])[0],
    times[0],
    printed_form=r"$I\,dI/Y$",
    should_read="$dI/(IY)$",
    check="the stepped time",
)
card.report()

# %% [markdown]
r"""
The authors find that integral hard to use, and turn to the relations that hold without time. They
see that $\beta + I_t/I$ is $\alpha S$ (16), and so obtain $I$ and $R$ in terms of $S$ (17 to 19).
The initial values fix the constants (20 to 23). That gives $I$ in terms of $R$ (24), and the height
of the peak (25). Their fits rest on those two:

$$
\begin{aligned}
I &= N - R - (N - M)\,e^{-\alpha R/\beta}, \\
I_p &= N + \frac{\beta}{\alpha}\left[\ln\frac{\beta}{\alpha(N - M)} - 1\right] .
\end{aligned}
$$

The second is the peak only if there is an outbreak, that is, if $\alpha(N - M) > \beta$.
[Phase planes](phase-planes.ipynb) derives them all. We put the stepped values into the right side
of each, and compare it with the left.

Equation 26 is equation 15 with the constant $C_1 = \alpha N - \beta\ln\{\alpha(N - M)\}$ of
equation 21. Since $x$ has $-C_1$ in it, the logarithm should enter with a plus, and it is printed
with a minus. To test that, we use the value that $x$ must have by equations 12 and 16, which is
$\ln(\alpha S) - \alpha S/\beta$.
"""

# %%
ratio = beta / alpha


def infected(R, N, ratio, M=1):
    return N - R - (N - M) * exp(-R / ratio)


constants = alpha * N - beta * log(alpha * N - alpha * M), ratio * log(N - M)

# %% tags=["hide-input"]
card.formula(
    "Equation 16",
    "$S$ from the growth rate",
    beta + I_t / I,
    alpha * S,
    1e-6,
    check=STEPPED,
)
card.formula(
    "Equations 17 to 21",
    "$I$ and $R$ from $S$, with their constants",
    [
        ratio * log(alpha * S) - S + constants[0] / alpha,
        -ratio / S,
        constants[1] - ratio * log(S),
    ],
    [I, R_t / S_t, R],
    1e-7,
    check=STEPPED,
)
card.formula(
    "Equations 22 and 23",
    "the same from the initial values",
    [N - S + ratio * log(S / (N - M)), ratio * log((N - M) / S)],
    [I, R],
    check=STEPPED,
)
card.formula(
    "Equation 24", "$I$ from $R$", infected(R, N, ratio, M), I, check=STEPPED
)
card.formula(
    "Equation 25",
    "the height of the peak",
    N + ratio * (log(beta / (alpha * N - alpha * M)) - 1),
    I_p,
    check=STEPPED,
)
first, second = alpha * (I[0] - N) / beta, log(alpha * (N - M))
card.misprint(
    "Equation 26",
    "the exponent, in both places",
    first - second,
    first + second,
    log(alpha * S[0]) - alpha * S[0] / beta,
    printed_form=r"$-\beta\ln\{\alpha(N - M)\}$",
    should_read=r"$+\beta\ln\{\alpha(N - M)\}$",
    check=r"$\ln(\alpha S) - \alpha S/\beta$, from the stepped $S$",
)
card.report()

# %% [markdown]
r"""
## Section 4: three portraits

The paper's Figure 1 shows the plane of $I$ and $I_t$, in which every orbit ends at the origin. The
paper remarks that the orbits are very sensitive to their start. They are, because the start fixes
$S = (\beta + I_t/I)/\alpha$, and so the size of the whole population. With the same slope, a
smaller $I(0)$ means more people to infect, and a larger loop.

The caption lists four starts for each panel. It labels the second and the fourth as values of
$I_t(0)$, although they continue the sequence of values of $I(0)$. {numref}`fig-kudryashov-1` has
both readings. In the upper row we take all four as values of $I(0)$. In the lower row we follow the
labels, and keep the other coordinate from the curve before.
"""

# %% tags=["hide-input"]
fig, axes = book.panels(2, 2)
readings = [
    (0.2, "likely reading", [(1.9, 5), (1.6, 5), (1.4, 5), (1.2, 5)]),
    (1.2, "likely reading", [(1.1, 2), (0.7, 2), (0.6, 2), (0.5, 2)]),
    (0.2, "as printed", [(1.9, 5), (1.9, 1.6), (1.4, 5), (1.4, 1.2)]),
    (1.2, "as printed", [(1.1, 2), (1.1, 0.7), (0.6, 2), (0.6, 0.5)]),
]
for ax, (removal, reading, points) in zip(axes, readings, strict=True):
    for k, (level, slope) in enumerate(points):
        first = (removal + slope / level) / 0.1
        model = sircore.SIR(0.1 * (first + level), removal, first, level)
        orbit = model(np.linspace(0, 6, 500) ** 2)
        ax.plot(
            orbit.I,
            (0.1 * orbit.S - removal) * orbit.I,
            label=f"({level}, {slope})",
            **book.line(k),
        )
        ax.plot(level, slope, "o", color=book.line(k)["color"], markersize=3)
    ax.axhline(0, **book.FAINT)
    ax.set(title=rf"$\beta = {removal}$, {reading}", xlabel="$I$", ylabel="$I_t$")
    ax.legend(loc="upper left", bbox_to_anchor=(0.97, 1), handlelength=2)
book.figure(
    fig,
    "kudryashov-1",
    r"The paper's Figure 1: phase portraits of equation 4, for $\alpha = 0.1$. The legends give the starting points $(I, I_t)$.",
    alt="Four panels of loops that start near the origin, swing out clockwise, cross the axis at the peak and return to the origin.",
)
card.redrawn("Figure 1", "phase portraits", "both readings of the caption")

# %% [markdown]
r"""
Its Figure 2 draws equations 22 and 23 ({numref}`fig-kudryashov-2`). As the paper says, time runs
against the axis of $S$: the outbreak starts on the right, and peaks at $S = \beta/\alpha = 1650$.
"""

# %% tags=["hide-input"]
fig, (left, right) = book.panels(1, 2, height=2.8)
threshold = 0.0165 / 0.00001
last = sircore.SIR(3699, threshold, 3698, 1).final_susceptible
susceptible = np.linspace(last, 3698, 300)
removed = threshold * log(3698 / susceptible)
left.plot(susceptible, 3699 - susceptible - removed, **book.I)
right.plot(susceptible, removed, **book.R)
left.set(xlabel="$S$ (people)", ylabel="$I$ (people)", xlim=(0, None))
right.set(xlabel="$S$ (people)", ylabel="$R$ (people)", xlim=(0, None))
book.figure(
    fig,
    "kudryashov-2",
    r"The paper's Figure 2: $I(S)$ and $R(S)$ for $N = 3699$, $M = 1$, $\alpha = 10^{-5}$ and $\beta = 0.0165$.",
    alt="An arch of I against S, and a falling logarithmic curve of R against S.",
)
card.redrawn("Figure 2", "$I(S)$ and $R(S)$")

# %% [markdown]
r"""
Its Figure 3 draws equation 24, to show how strongly it depends on $N$ and $\beta$. The caption does
not give $M$, and we take 1. Its removal rates are 0.015, 0.002 and 0.0025, where the sequence
suggests 0.015, 0.02 and 0.025. {numref}`fig-kudryashov-3` has both readings. They are easy to tell
apart with the paper open: as printed, the second and third arches are about three times as high as
the first, and otherwise they are lower.
"""

# %% tags=["hide-input"]
fig, axes = book.panels(1, 3)
families = {
    r"$\beta = 0.015$": [(n, 0.015, f"$N = {n}$") for n in (4000, 5100, 6200)],
    "$N = 4000$, likely reading": [
        (4000, rate, rf"$\beta = {rate}$") for rate in (0.015, 0.02, 0.025)
    ],
    "$N = 4000$, as printed": [
        (4000, rate, rf"$\beta = {rate}$") for rate in (0.015, 0.002, 0.0025)
    ],
}
removed = np.linspace(0, 6200, 1500)
for ax, (title, family) in zip(axes, families.items(), strict=True):
    for n, rate, label in family:
        ax.plot(removed, infected(removed, n, rate / 1e-5), label=label)
    ax.set(title=title, xlabel="$R$ (people)", ylim=(0, 4600), xlim=(0, 1.05 * n))
    ax.legend(loc="upper right")
axes[0].set_ylabel("$I$ (people)")
book.figure(
    fig,
    "kudryashov-3",
    r"The paper's Figure 3: $I(R)$ for $\alpha = 10^{-5}$. The middle and the right are two readings of its right-hand panel.",
    alt="Three panels of arches of I against R, which grow with N and shrink as the removal rate rises.",
)
card.redrawn("Figure 3", "$I(R)$", "both readings of the caption")
card.report()

# %% [markdown]
r"""
The rest of Section 4 lays these curves over real counts, and so does
[the next page](fitting-without-time.ipynb). The [errata](errata.ipynb) collect the misprints.
"""

# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
r"""
# The Entropy paper: the mathematics

This page and [the next](second-wave.ipynb) replicate *Analytical Parameter Estimation of the SIR
Epidemic Model* {cite:p}`prodanov2021entropy`. They follow its sections in order, so keep it open
beside them. This one has Sections 1 to 6 and the appendices, and needs no data. The next has the
fits of Sections 7 to 10.

## The replication in brief

The paper solves the SIR model by an integral, proves that the result is a new special function,
computes that function by Newton's method, and fits it to COVID-19 counts from five countries.

**What reproduces.** The solution is right, and so are both theorems. All eight fits to the first
wave reproduce, from the counts as they stood in June 2020. The nine curves that the author
saved with their parameters agree with ours to thirteen digits around their peaks.

**What does not.** Only one of the ten fits to the second wave reproduces. Several formulas are
misprinted, among them the height of the peak and the series from an initial value. The printed
proofs of the two theorems have gaps, which the book closes. The column $R_0$ of the tables is not a
reproduction number.

**Why.** The author's saved curves are zero on the early rise, as they would be if Newton's
iteration had stalled there. That did no harm in spring. In autumn the counts barely determine $g$,
and such zeros can move it. A fit with that fault accounts for three of the nine rows that differ,
though two of them also gave us one of its settings. For the other six we have not shown a cause.
All ten printed values of $g$ fit the counts nearly as well as ours.

<!-- tally: prodanov-entropy -->

The [scorecard](../pages/scorecard.md) defines the verdicts. We read the paper in two independent
transcriptions, without its images, and call a formula misprinted only if both show it so.

## How we check

The paper's words and symbols are the book's, with a few exceptions. It calls $i$ the *incidence*,
where we say prevalence, and it often writes $t$ for the scaled time $\tau$. A dot is a derivative
in time, and $\log$ is the natural logarithm. Numbers in brackets are those of its equations.

Each formula is typed here as the paper has it, and compared with a solution that owes nothing to
it: the differential equations, stepped by Taylor series to 30 digits. We call that **the stepped
equations**. The test case is the curve with the $g$ and $c$ below, at one time before its peak and
one after. The numbers are awkward on purpose, since $g = 2$ would hide the difference between $2g$
and $g^2$. As in the paper's own figures, $s + i + r$ need not be 1. The code of each comparison is
folded above its verdict.
"""

# %% tags=["parameters"]
# Change these to test the formulas on another curve.
g = 1.7  # the threshold; above 0
c = 6.5  # the first integral; above g - g ln g

# %%
import mpmath as mp
import numpy as np
import sympy as sp
from numpy import exp, log
from scipy.integrate import fixed_quad, quad, solve_ivp

import sirbook as book
import sircore
from sircore.reference import ReferenceSIR

card = book.Scorecard("prodanov-entropy")
STEPPED = "the stepped equations"


def stepped(g, s0, i0, times):
    """s, i and r at the given times, from (s0, i0, 0) at time zero."""
    return np.array(ReferenceSIR(s0 + i0, g, s0, i0).states(times), float).T


start = 3 * g, c - 3 * g + g * log(3 * g)
peak_time, i_m = map(float, ReferenceSIR(sum(start), g, *start).peak())
tau, side = np.array([-0.3, 0.4]), np.array([-1, +1])
s, i, r = stepped(g, *start, peak_time + tau)
later, earlier = (stepped(g, *start, peak_time + tau + h) for h in (1e-5, -1e-5))
ds, di, dr = (later - earlier) / 2e-5

# %% [markdown]
r"""
## Sections 1 and 2: the model

The introduction sets two aims, new results on the model and a way to estimate its parameters. Its
idea is to treat the epidemic curve as a special function, named by its peak, and not as the
solution of an initial value problem, named by its noisy first counts.

Section 2 states the model in people (equations 1 to 3). It then divides by $N$ and puts
$\tau = \beta t$, which leaves the one parameter $g = \gamma/\beta$:

$$
\dot s = -si, \qquad \dot i = si - gi, \qquad \dot r = gi .
$$

[An outbreak in three equations](outbreak.ipynb) derives the model, and proves the section's last
remark, that $i \to 0$. [Time as an integral](time-integral.ipynb) derives the scaled form.
"""

# %%
beta, gamma, N = 0.6, 0.3, 1000


def in_people(t, y):
    S, I, R = y
    return -beta / N * S * I, beta / N * S * I - gamma * I, gamma * I


solved = solve_ivp(in_people, (0, 20), (990, 10, 0), rtol=1e-12, atol=1e-14)
people = solved.y[:, -1]

# %% tags=["hide-input"]
card.formula(
    "Equations 1 to 6",
    "the model and its scaling",
    N * stepped(gamma / beta, 0.99, 0.01, [beta * 20])[:, 0],
    people,
    check="the equations in people, solved by SciPy",
)
card.report()

# %% [markdown]
r"""
## Section 3: the implicit solution

Dividing one equation by another removes time (7 and 8), and the first quotient integrates to
$i = -s + g\log s + c$. [Phase planes](phase-planes.ipynb) does this in full.

**Remark 1** says that the infection spreads only if the effective reproduction number is at
least 1. That is so, but its formula has a factor $N$ too many: in a town of 1000 with $g = 2$,
where nothing spreads, it gives nearly 500.
"""

# %% tags=["hide-input"]
card.formula(
    "Equations 7 and 8",
    "the slopes in the phase planes",
    [-1 + g / s, s / g - 1],
    [di / ds, di / dr],
    1e-7,
    check=STEPPED,
)
card.formula(
    "Section 3", "the first integral", -s + g * log(s) + c, i, check=STEPPED
)

growth = log(stepped(2, 0.99, 0.01, [1e-7])[1, 0] / 0.01) / 1e-7
card.misprint(
    "Remark 1",
    "the effective reproduction number",
    N * 0.99 / 2,
    0.99 / 2,
    1 + growth / 2,
    1e-6,
    printed_form="$R_e = Ns_0/g$ and $R_0 = R_eN$",
    should_read="$R_e = s_0/g$, which is $R_0S_0/N$",
    check="the stepped growth rate, for $N = 1000$, $s_0 = 0.99$, $g = 2$",
)
card.report()

# %% [markdown]
r"""
Lambert's function solves the first integral for $s$ (9). That turns the equation for $i$ into one
in $i$ alone (10), which separates (11):

$$
\begin{aligned}
W_\pm &= W_\pm(-e^{(i - c)/g}/g), \\
s &= -gW_\pm, \\
\dot i &= -gi\,(W_\pm + 1), \\
g\tau &= -\int \frac{di}{i\,(W_\pm + 1)} .
\end{aligned}
$$

The lessons are [Lambert W](lambert-w.ipynb) and [Time as an integral](time-integral.ipynb).
Equation 11 gets its limits, and its test, in Section 3.1.

**Remark 2** writes $W_\pm$ as Wright's $\Omega$. Its second display is right, with the signs of
$\pm j\pi$ and of $W_\pm$ going together. Its first, with $\log(-g)$, gives the lower branch only.
"""

# %%
from scipy.special import wrightomega


@np.vectorize
def W(z, side=+1):
    return float(mp.lambertw(z, 0 if side > 0 else -1).real)


def W_at(i, side):
    return W(-exp((i - c) / g) / g, side)


w = W_at(i, side)

# %% tags=["hide-input"]
card.formula(
    "Equation 9", "$s$ from $i$, on both branches", -g * w, s, check=STEPPED
)
card.formula(
    "Equation 10",
    "the equation in $i$ alone",
    -i * g * (w + 1),
    di,
    1e-7,
    check=STEPPED,
)

# On its two cuts, Omega takes the value from just below.
omega = wrightomega((i - c - g * log(g)) / g + 1j * (side * np.pi - 1e-12)).real
card.formula(
    "Remark 2",
    "the same with Wright's function",
    -i * g * (omega + 1),
    di,
    1e-7,
    check=STEPPED,
)
card.report()

# %% [markdown]
r"""
The equation for $s$ separates too (12 and 13), with an elementary integrand.

**Remark 3** credits that integral to {cite:t}`harko2014`, and observes that it needs no Bernoulli
equation. Indeed it needs only the first integral. It is also older than 2014 in another variable:
with $s = s_0e^{-r/g}$ it becomes the equation $\dot r = g\,(s_0 + i_0 - r - s_0e^{-r/g})$, which
{cite:t}`kermack1927` wrote down and then approximated. The remark claims the integral over $i$ as
new. We know of none before 2020, when [Kudryashov and colleagues](kudryashov.ipynb) also reached
it, by another road.

The section ends by finding $r$ from $i$. One step has a spare $-g\log g$, which the constant of
integration then absorbs, so the result stands.
"""

# %% tags=["hide-input"]
by_s = [quad(lambda y: 1 / (y * (y - g * log(y) - c)), g, each)[0] for each in s]
card.formula("Equations 12 and 13", "time from $s$", by_s, tau, check=STEPPED)

by_r = quad(
    lambda x: 1 / (g * (s[0] + i[0] - x - s[0] * exp(-x / g))), 0, r[1] - r[0]
)[0]
card.formula(
    "Remark 3",
    "the same time from Kermack and McKendrick's equation",
    by_r,
    tau[1] - tau[0],
    kind="derived",
    check=STEPPED,
)
card.misprint(
    "Section 3",
    r"the value of $g\log(-gW)$",
    s[1] + i[1] - g * log(g) - c,
    s[1] + i[1] - c,
    g * log(-g * w[1]),
    printed_form=r"$s + i - g\log g - c$",
    should_read="$s + i - c$",
    check="the left side, by mpmath",
)
card.report()

# %% [markdown]
r"""
### Section 3.1: naming the curve by its peak

The two branches of $W$ meet where $W = -1$, and that is the peak $i_m$. Equation 14, which gives it
in terms of $c$, has a wrong sign. The paper uses the right one in Theorem 1 and in Section 6.

The paper tells the branches apart by the sign of $\dot i$: since $W_- < -1$, that branch is the
rise. So with the peak at $\tau = 0$, time is the integral from $i_m$, on $W_+$ afterwards (15) and
on $W_-$ before (16). This is the paper's central result. Equation 17 gives $r$, counted from
$\tau = -\infty$. The integrand is infinite at $z = i_m$, so we substitute $z = i_m - v^2$, which
makes it finite.
"""


# %%
def from_peak(f, level, top):
    """The integral of f from top to level, where f may be singular at top."""
    return -fixed_quad(
        lambda v: 2 * v * f(top - v**2), 0, np.sqrt(top - level), n=40
    )[0]


def W_peak(z, side):
    return W(-exp((z - i_m) / g - 1), side)


def g_tau(level, side):
    return -from_peak(lambda z: 1 / (z * (W_peak(z, side) + 1)), level, i_m)


# %% tags=["hide-input"]
card.misprint(
    "Equation 14",
    "the peak from $c$, also in Proposition A1",
    c - g * log(g) - g,
    c + g * log(g) - g,
    i_m,
    printed_form=r"$i_m = c - g\log g - g$",
    should_read=r"$i_m = c + g\log g - g$",
    check="the stepped peak",
)
card.formula(
    "Equations 11, 15 and 16",
    "time from $i$, on both branches",
    list(map(g_tau, i, side)),
    g * tau,
    check=STEPPED,
)

r_at_first = stepped(g, *start, [-40 / g])[2]
card.formula(
    "Equation 17",
    "$r$ from $i$",
    g * W_peak(i, side) - g * W_peak(0, -1) - i,
    r - r_at_first,
    check=STEPPED,
)
card.report()

# %% [markdown]
r"""
### Section 3.2: naming it by an initial value

With $s_0 = 1 - i_0$, the constant $c$ can be eliminated (18 and 19). Time is then the integral from
$i_0$, on $W_-$ up to the peak (20), and equation 22 gives the time $t_m$ of the peak itself.

Equation 21, for the times after the peak, cannot be right as printed. It integrates $W_+$ from
$i_0$, but the outbreak left $i_0$ on the other branch. The path has to go up to the peak on $W_-$,
which takes $t_m$, and come down on $W_+$. We test with $g = 0.5$ and $i_0 = 0.01$, at $\tau = 4$
and $\tau = 15$.
"""

# %%
g0, s0, i0 = 0.5, 0.99, 0.01
t_m, top = map(float, ReferenceSIR(1, g0, s0, i0).peak())
s_B, i_B, _ = stepped(g0, s0, i0, [4, 15])


def W_start(z, side):
    return W(-(1 - i0) / g0 * exp((z - 1) / g0), side)


def slowness(z, side=+1):
    return -1 / (g0 * z * (W_start(z, side) + 1))


# %% tags=["hide-input"]
card.formula(
    "Equation 18",
    "$i$ from $s$",
    1 - s_B + g0 * log(s_B / (1 - i0)),
    i_B,
    check=STEPPED,
)
card.formula(
    "Equations 19 and 20",
    "time before the peak",
    quad(slowness, i0, i_B[0], args=-1)[0],
    4,
    check=STEPPED,
)
card.misprint(
    "Equation 21",
    "time after the peak",
    quad(slowness, i0, i_B[1])[0],
    t_m + from_peak(slowness, i_B[1], top),
    15,
    printed_form=r"the integral from $i_0$ is $g\tau$",
    should_read=r"the integral from $i_m$ is $g(\tau - t_m)$",
    check="the stepped time, for $g = 0.5$, $i_0 = 0.01$",
)
rise = quad(lambda u: 1 / (s0 * exp(u) - g0 * u - (s0 + i0)), 0, log(g0 / s0))[0]
card.formula("Equation 22", "the time to the peak", rise, t_m, check=STEPPED)
card.report()

# %% [markdown]
r"""
## Section 4: is the function new?

Definitions 1 and 2 introduce the *elementary* functions, built by algebra, exponentials and
logarithms, and the *Liouvillian* ones, which may also use integrals. The section then claims that
the solution is neither. Both theorems are true. [Why there is no closed
form](no-closed-form.ipynb) proves them, by other arguments than the printed ones. No numerical test
can check such a proof, so what is computed here is the identity on which each one turns.

**Theorem 1: the integral of equation 11 is not Liouvillian.** The printed proof transforms the
integral to $\int f e^z dz$ and applies Corollary A1. But that corollary needs an algebraic $f$, and
this $f$ contains $\exp(e^z)$. Its conclusion, *not elementary*, would also be weaker than the
claim. A shorter way: the slope of the integral gives back $W = -1 - \dot i/(gi)$, by equation 10,
and $W$ is not Liouvillian, as the paper's Appendix B recalls. (The printed proof also loses a
factor $-g$ in its first substitution, $\xi = g\log y - gy + g + i_m$. That does no harm.)

**Theorem 2: the curve $i(\tau)$ is not Liouvillian.** The printed proof excludes three forms of
$i$: algebraic, and one logarithm or one exponential away from algebraic. A Liouvillian function may
take any number of such steps, and integrals too. The lesson's proof goes down the whole tower of
steps. It uses two facts about $y = -r/g$: that $\dot s/s = \dot y$, and that $s + i - gy$ is
constant. It must break down at $g = 0$, where the curve is the elementary logistic one, and it
does.
"""

# %% tags=["hide-input"]
card.claim(
    "Theorem 1",
    "the integral for time is not Liouvillian",
    np.allclose(-1 - di / (g * i), w, rtol=1e-7),
    "the stepped slope gives back $W$ on both branches",
    whole="Theorem 1",
    check="the lesson's proof, and its key identity",
)
by_y = quad(lambda y: 1 / (y * (g * log(y) - g * y + i_m + g)), 1, s[1] / g)[0]
card.misprint(
    "Proof of Theorem 1",
    "the first substitution",
    -by_y,
    g * by_y,
    -g * tau[1],
    printed_form=r"$I = -\int dy/(y\xi)$",
    should_read=r"$I = g\int dy/(y\xi)$",
    check="the stepped time",
)

y, dy = -r / g, -dr / g
card.claim(
    "Theorem 2",
    "the curve is not Liouvillian",
    np.allclose(ds / s, dy, rtol=1e-7) and np.allclose(s + i - g * y, sum(start)),
    r"the stepped solution has $\dot s/s = \dot y$, and a constant $s + i - gy$",
    whole="Theorem 2",
    check="the lesson's proof, and its two premises",
)
card.report()

# %% [markdown]
r"""
## Section 5: series

The paper gives Taylor series of $i$ and $\log i$, about the peak (Section 5.1) and about an initial
value (Section 5.2). [Series](series.ipynb) has a recurrence for them, and shows how far they
converge. Here we let SymPy differentiate the model again and again.
"""

# %%
S, I, G, M, I0 = sp.symbols("s i g i_m i_0")


def coefficients(f, at, order):
    """The Taylor coefficients of f(s, i) in time, from the first power on."""
    found = []
    for n in range(1, order + 1):
        f = sp.expand(f.diff(S) * (-S * I) + f.diff(I) * (S * I - G * I)) / n
        found.append(sp.expand(f.subs(at)))
    return found


series = {
    "Equation 23": (
        "i",
        I,
        [
            0,
            -(M**2) * G / 2,
            M**3 * G / 6,
            (4 * M**3 * G**2 - M**4 * G) / 24,
            -(15 * M**4 * G**2 - M**5 * G) / 120,
        ],
    ),
    "Equation 24": (
        r"\log i",
        sp.log(I),
        [
            0,
            -M * G / 2,
            M**2 * G / 6,
            (M**2 * G**2 - M**3 * G) / 24,
            -(5 * M**3 * G**2 - M**4 * G) / 120,
        ],
    ),
}

# %% tags=["hide-input"]
for item, (name, f, printed) in series.items():
    same = list(map(sp.expand, printed)) == coefficients(f, {S: G, I: M}, 5)
    card.claim(
        item,
        f"the series of ${name}$ about the peak",
        same,
        "",
        kind="formula",
        check="SymPy's derivatives, term by term",
    )
card.report()

# %% [markdown]
r"""
In the series from an initial value (25 and 26), the linear terms are right. The quadratic and cubic
ones are printed with a denominator $i_0 - 1$, although derivatives of the model can only be
polynomials. With $s_0 = 1 - i_0$ and $d = s_0 - g$, they should read

$$
\begin{aligned}
i/i_0 &= 1 + d\,t + (d^2 - s_0i_0)\,t^2/2 \\
&\quad + \bigl(d^3 + s_0i_0(i_0 - 4d)\bigr)\,t^3/6 \\
&\quad + \dots, \\
\log(i/i_0) &= d\,t - s_0i_0\,t^2/2 \\
&\quad + s_0i_0(i_0 - d)\,t^3/6 + \dots
\end{aligned}
$$

Nothing later in the paper uses them.
"""

# %% tags=["hide-input"]
S0, D, case = 1 - I0, 1 - I0 - G, {G: 0.5, I0: 0.1}
of_i, of_log = (coefficients(f, {S: S0, I: I0}, 3) for f in (I, sp.log(I)))
cubic = (
    5 * I0**3
    + 21 * G * I0**2
    - 9 * I0**2
    + 18 * G**2 * I0
    - 26 * G * I0
    + 4 * I0
    - 10 * G**2
    + 7 * G
)
terms = {
    ("Equation 25", 2): (
        G * I0 * (4 * I0**2 + 5 * G * I0 - 7 * I0 - 3 * G + 3) / (2 * (I0 - 1)),
        I0 * (D**2 - S0 * I0) / 2,
        "i_0(d^2 - s_0i_0)/2",
    ),
    ("Equation 25", 3): (
        -G * I0 * cubic / (6 * (I0 - 1)),
        I0 * (D**3 + S0 * I0 * (I0 - 4 * D)) / 6,
        "i_0d^3/6$ + $s_0i_0^2(i_0 - 4d)/6",
    ),
    ("Equation 26", 2): (
        G * I0 * (I0 + 2 * G - 1) / (2 * (I0 - 1)),
        -S0 * I0 / 2,
        "-s_0i_0/2",
    ),
    ("Equation 26", 3): (
        -G * I0 * (I0 + 2 * G - 1) * (2 * I0 + G - 1) / (6 * (I0 - 1)),
        S0 * I0 * (I0 - D) / 6,
        "s_0i_0(i_0 - d)/6",
    ),
}
linear = {
    "Equation 25": (-I0 * (I0 + G - 1), of_i),
    "Equation 26": (-(I0 + G - 1), of_log),
}
for item, (printed, true) in linear.items():
    card.claim(
        item,
        "the coefficient of $t$",
        sp.expand(printed) == true[0],
        "",
        kind="formula",
        whole=item,
        check="SymPy's derivatives",
    )
for (item, n), (printed, corrected, text) in terms.items():
    true = (of_i if item == "Equation 25" else of_log)[n - 1]
    values = (float(each.subs(case)) for each in (printed, corrected, true))
    card.misprint(
        item,
        f"the coefficient of $t^{n}$",
        *values,
        whole=item,
        printed_form="a fraction over $i_0 - 1$",
        should_read=f"${text}$" + ", with $d = s_0 - g$" * ("d" in text),
        check="SymPy's derivatives, at $g = 0.5$, $i_0 = 0.1$",
    )
card.report()

# %% [markdown]
r"""
## Section 6: Newton's method

To get $i$ at a given time, the paper applies Newton's method to equations 15 and 16, in two forms.
The first has $W$ inside the integral. The second has the elementary integral of Proposition A5,
which we call $Q$. With $W$ taken at the present guess $i_n$, it should read

$$
\begin{aligned}
i_{n+1} &= i_n - g\,i_n\,(W + 1)(t + Q), \\
Q &= \int_g^{-gW} \frac{dy}{y\,(g\log y - y + c)} .
\end{aligned}
$$

By equation 13, $-Q$ is the time at which the curve passes through $i_n$. So the step vanishes when
that time is $t$, as it should. The paper prints $+g$ and $t - Q$, and that step would move away
from the right answer. [Inverting the integral](inverting.ipynb) derives the method.

The iteration starts from $b\exp(1 - xc - e^{-xc})$. Here $x$ is the time, $b$ must be the peak
$i_m$, and $c$ is not the first integral but a rate, which is $\sqrt{2bg}$ or $2\sqrt{bg/e}$, and is
divided by $\sqrt e$ after the peak. The author's saved curves [bear this
out](second-wave.ipynb) on the rise. The paper says that this start gave acceptable results. We
take that to mean that the iteration converges wherever the curve is above 5% of its peak.
"""

# %%
from sircore import newton


def first_scheme(i, t, side):
    return i - i * (W_at(i, side) + 1) * (g * t - g_tau(i, side))


found = newton.gumbel_guess(tau, g, i_m)
for _ in range(8):
    found = list(map(first_scheme, found, tau, side))

# %% tags=["hide-input"]
card.formula(
    "Section 6",
    "the first Newton scheme, after eight steps",
    found,
    i,
    check=STEPPED,
)

Q = quad(lambda y: 1 / (y * (g * log(y) - y + c)), g, -g * w[1])[0]
factor = g * i[1] * (w[1] + 1)
card.misprint(
    "Section 6",
    "the second Newton scheme",
    i[1] + factor * (tau[1] - Q),
    i[1] - factor * (tau[1] + Q),
    i[1],
    printed_form="a step of $+gi_n(W + 1)$ times $t - Q$, where $Q$ is the integral",
    should_read="a step of $-gi_n(W + 1)$ times $t + Q$",
    check="the stepped answer, which a step must leave alone",
)

times = np.linspace(-1.5, 3, 90)
wanted = stepped(2, 2, 5.81, times)[1]
reached = newton.iterate(newton.gumbel_guess(times, 2, 5.81), times, 2, 5.81)
lost = wanted[~reached.converged].max() / 5.81
card.claim(
    "Section 6",
    "the start gives acceptable results",
    lost < 0.05,
    f"for the curve of Figure 2 it converges wherever $i$ exceeds {lost:.1%} of the peak, and we ask for 5%",
    check=STEPPED,
)
card.report()

# %% [markdown]
r"""
The paper is frank that it has no start which is good for all times. Where the iteration fails the
curve is low, so a plot hardly shows it. A fit [can feel it](second-wave.ipynb). The section also
warns that the argument of $W$ can underflow, and suggests $\Omega$ instead;
[Lambert W](lambert-w.ipynb) tries both.

### Section 6.1: plots

The paper draws its figures with two rules of quadrature, QUADPACK and the double-exponential rule,
and finds both suitable. We try both on the integrand as printed, with its singular end.
"""

# %%
from sircore.lambert import w_plus


def integrand(z):
    return -1 / (z * (w_plus((i_m - z) / g) + 1))


def double_exponential(f, a, b, h=1 / 32):
    v = np.arange(-4, 4, h)
    u = np.pi / 2 * np.sinh(v)
    z = a + (b - a) * (1 + np.tanh(u)) / 2
    weights = (b - a) * h * np.pi / 4 * np.cosh(v) / np.cosh(u) ** 2
    # Nodes that round to the singular end must be left out.
    return weights[z < a] @ f(z[z < a])


results = quad(integrand, i_m, i[1])[0], double_exponential(integrand, i_m, i[1])
errors = np.abs(np.array(results) / (g * tau[1]) - 1)

# %% tags=["hide-input"]
card.claim(
    "Section 6.1",
    "both rules suit the integral",
    errors.max() < 1e-6,
    "both have a relative error below a millionth",
    check=STEPPED,
)
card.report()

# %% [markdown]
r"""
QUADPACK is off by {value}`errors[0]:.0e` and the double-exponential rule by {value}`errors[1]:.0e`.
The second has no nodes within a rounding error of $i_m$, and an inverse square root has an area of
about $10^{-8}$ within $10^{-16}$ of its singularity. Either rule is ample for a plot.
"""

# %% tags=["hide-input"]
from sircore import quadrature

fig, axes = book.panels(1, 2)
for ax, title, (rate, constant) in zip(
    axes, "AB", [(0.75, 6), (1, 3)], strict=True
):
    level = (constant + rate * log(rate) - rate) * np.cos(
        np.linspace(0, 1.5, 60)
    ) ** 2
    for k, (branch, label) in enumerate([(+1, "$W_+$"), (-1, "$W_-$")]):
        time = quadrature.time_of_i(level, rate, level[0], branch)
        ax.plot(level, rate * time, label=label, **book.line(k))
    ax.axhline(0, **book.FAINT)
    ax.set(
        title=f"{title}: $g = {rate}$, $c = {constant}$",
        xlabel="$i$",
        ylabel=r"$g\,\tau(i)$",
    )
    ax.legend()
book.figure(
    fig,
    "entropy-1",
    "The paper's Figure 1: the two branches of the integral, with the signs of equations 15 and 16. As its caption says, the branch $W_-$ is below zero.",
    alt="In each panel two branches leave the peak value vertically, one upwards and one downwards, and diverge as i tends to zero.",
)
card.redrawn("Figure 1", "the branches of the integral")

# %% tags=["hide-input"]
fig, ax = book.panels()
times = np.linspace(-1.5, 3, 300)
for values, label, style in zip(
    sircore.SIR.from_peak(2, 5.81)(times),
    "sir",
    (book.S, book.I, book.R),
    strict=True,
):
    ax.plot(times, values, label=f"${label}$", **style)
ax.set(xlabel=r"$\tau$", ylabel="scaled size of each group")
ax.legend(loc="center right")
book.figure(
    fig,
    "entropy-2",
    "The paper's Figure 2: the solution with $g = 2$ and $i_m = 5.81$.",
    alt="Against time, s falls, r rises, and i makes a lopsided bell with its peak at zero.",
)
card.redrawn("Figure 2", "$s$, $i$ and $r$ against time")
card.report()

# %% [markdown]
r"""
## Section 8: two points that need no data

**The dead.** The paper fits deaths with the same curve as cases. It justifies that by the SIRD
model, which splits the removed into the recovered and the dead, and leaves the equations for $s$
and $i$ as they were. If the infected die at the rate $\mu$ and recover at $g - \mu$, then $s$ and
$i$ see only the sum $g$, and the daily deaths $\mu i$ are a multiple of the SIR curve.
[Latency and generations](latency.ipynb) teaches this model.

**What $g$ measures in a fit.** Section 2 had $g = 1/R_0$, because there $\tau = \beta t$ and
$s + i + r = 1$. The fitting equation of Section 8.2 has $\tau = t/10$ instead, and lets $i_m$ be
anything. Its $g$ is then ten times the removal rate a day, whatever $R_0$ may be. Yet all four
tables print $1/g$ as $R_0$. To test that, we fit the paper's equation to an exact outbreak with
$R_0 = 3$ and an infectious period of 8 days. If $1/g$ were $R_0$, the fit would give 3. If it is the
period in tens of days, the fit will give 0.8.

The fitted curve does have a reproduction number, which the verdict below gives. It needs the fit's
own $i_m$, though, and the tables print only [the product $Ni_m$](second-wave.ipynb). So it cannot
be had from a printed row. [What a fit says about R0](what-r0.ipynb) goes on from here.
"""

# %%
from sircore import estimators


def sird(t, y, mu=0.1 * g):
    s, i, _, _ = y
    return -s * i, s * i - g * i, (g - mu) * i, mu * i


end = peak_time + tau[1]
solved = solve_ivp(sird, (0, end), (*start, 0, 0), rtol=1e-12, atol=1e-14)
with_deaths = solved.y[:, -1]

# %% tags=["hide-input"]
card.claim(
    "Section 8",
    "SIRD has the $s$ and $i$ of SIR",
    np.allclose(with_deaths[[0, 1, 3]], [s[1], i[1], 0.1 * r[1]], rtol=1e-9),
    "they agree to nine digits, and the dead are a fixed share of $r$",
    check="the four equations, solved by SciPy",
)

days = np.arange(200.0)
outbreak = sircore.SIR(3 / 8, 1 / 8, 1e7 - 10, 10)(days).I
rate, height, _, _ = estimators.least_squares(days, outbreak)
curve_r0 = -W(-exp(-1 - height / rate), -1)
card.claim(
    "Section 8.2",
    "the $1/g$ of a fit is $R_0$, as in all four tables",
    np.isclose(1 / rate, 3, rtol=0.05),
    f"the fit's $1/g$ is {1 / rate:.3f}",
    r"$1/g$ is the infectious period in units of ten days, and the curve's reproduction number is $-W_-(-e^{-1-i_m/g})$",
    shown=np.allclose([10 / rate, curve_r0], [8, 3], rtol=1e-4),
    check="a simulated outbreak with $R_0 = 3$",
)
card.report()

# %% [markdown]
r"""
## Appendix A: supporting results

**Proposition A1** says that $i$ has a global maximum, which is true; the value that it gives
repeats the sign of equation 14. **Propositions A2 and A3** say that two forms of the integral over
$s$ are not elementary. The paper rests them on its proof of Theorem 1, so they share its gap.
[The lesson](no-closed-form.ipynb) proves A3 directly. Putting $y = e^x$ turns A2 into A3, up to a
constant factor. SymPy's Risch algorithm, which decides such questions, agrees for particular
constants.
"""

# %%
from sympy.integrals.risch import NonElementaryIntegral, risch_integrate

x = sp.symbols("x", positive=True)


def is_elementary(f):
    return not risch_integrate(f, x).has(NonElementaryIntegral)


slopes = np.sign(np.diff(stepped(g, *start, peak_time + np.linspace(-2, 4, 61))[1]))

# %% tags=["hide-input"]
card.claim(
    "Proposition A1",
    "$i$ has a global maximum",
    list(slopes) == [1] * 20 + [-1] * 40,
    "it rises at every step before the peak, and falls at every step after",
    whole="Proposition A1",
    check=STEPPED,
)
integrands = {
    "Proposition A2": 1 / (x * (3 * sp.log(x) - 3 * x + 7)),
    "Proposition A3": 1 / (x + 2 - sp.exp(x)),
}
for item, f in integrands.items():
    card.claim(
        item,
        "the integral is not elementary",
        not is_elementary(f),
        f"the reciprocal of ${sp.latex(1 / f)}$ has no elementary integral",
        whole=item,
        check="the lesson's proof, and the Risch algorithm",
    )
card.report()

# %% [markdown]
r"""
## Appendix B: special functions

Appendix B.1 lists properties of $W$, and Appendix B.2 those of $\Omega$. All hold, except that the
derivative of $W$ is singular at $-1/e$, and not at $-1$.
[Fifty digits](fifty-digits.ipynb) repeats these checks at high precision.

**Proposition A4**, the integral that gave $r$, is right, although the last line of its proof has
$g$ in place of $1/g$. **Proposition A5** turns the integral over $i$ into the elementary one, $Q$.
It lacks a factor $g$, which its own proof has.
"""

# %% tags=["hide-input"]
z, n = 7 / 11, 3
v = float(W(z))
identities = [
    (exp(-v), v / z),
    (exp(n * v), (z / v) ** n),
    (log(v), log(z) - v),
    (W(n * z**n / v ** (n - 1)), n * v),
]
card.formula(
    "Equations A1 to A4",
    "identities of $W$",
    *zip(*identities, strict=True),
    check="mpmath's $W$",
)
card.formula(
    "Appendix B.1",
    "the derivative and the integral of $W$",
    [exp(-v) / (1 + v), z * v + z / v - z - 1],
    [float(mp.diff(mp.lambertw, z)), quad(W, 0, z)[0]],
    check="numerical differentiation and quadrature",
)

by_formula = g * log(-g * W_at(i[1], +1)) - g * log(-g * W_at(i[1] / 2, +1))
by_quadrature = quad(lambda y: 1 / (1 + W_at(y, +1)), i[1] / 2, i[1])[0]
card.formula(
    "Proposition A4",
    "the integral of $1/(1 + W)$",
    by_formula,
    by_quadrature,
    kind="claim",
    whole="Proposition A4",
    check="quadrature",
)
low = i[1] / 2
slope = g * (log(-W_at(low + 1e-5, +1)) - log(-W_at(low - 1e-5, +1))) / 2e-5
card.misprint(
    "Proof of Proposition A4",
    "its last line",
    1 / (1 + W(-g * exp((low - c) / g))),
    1 / (1 + W_at(low, +1)),
    slope,
    1e-7,
    printed_form="$W(-ge^{(i - c)/g})$",
    should_read="$W(-e^{(i - c)/g}/g)$",
    check="a numerical derivative",
)
card.misprint(
    "Proposition A5",
    "the change of variable",
    Q,
    g * Q,
    -g_tau(i[1], +1),
    kind="claim",
    whole="Proposition A5",
    printed_form="the integral over $y$, on the right",
    should_read="$g$ times that",
    check="its left side, by quadrature",
)

point, omega = 1 + 9j, wrightomega(z)
unwinding = int(np.ceil((point.imag - np.pi) / (2 * np.pi)))
unwound = complex(mp.lambertw(mp.exp(point), unwinding))
card.formula(
    "Appendix B.2",
    r"$\Omega$ as a branch of $W$, its derivative and its integral",
    [unwound.real, unwound.imag, omega / (1 + omega), omega**2 / 2 + omega - 1.5],
    [
        wrightomega(point).real,
        wrightomega(point).imag,
        (wrightomega(z + 1e-5) - wrightomega(z - 1e-5)) / 2e-5,
        quad(wrightomega, 1, z)[0],
    ],
    1e-8,
    check=r"SciPy's $\Omega$",
)
card.report()

# %% [markdown]
r"""
## Appendix C: differential fields

This appendix supplies the algebra for Section 4.

**Definitions A1 to A3** set up a tower of fields, each with one new element $\theta_i$ that is
algebraic, an integral, or the exponential of an integral. For that purpose Definition A1 has to be
read generously: it speaks of a ring generated by rational functions, but the tower needs a field,
and $\theta_i$ that are not rational. Definition A2, of algebraic and transcendental elements, is
the usual one, and Definition A3 is that of [the lesson](no-closed-form.ipynb).

**Lemma A1** says that an algebraic function of an algebraic one is algebraic, and that composing an
algebraic function with a transcendental one, in either order, gives a transcendental one. It needs
the algebraic function not to be constant. For the first part, eliminate the inner function between
the two polynomial equations, which is what a *resultant* does. The rest follows, since a
non-constant algebraic function $a$ has an algebraic inverse: if $a \circ t$ were algebraic, so
would be $t = a^{-1} \circ (a \circ t)$, and likewise in the other order.

**Theorem A1** says that the derivative of an element of an elementary field stays in that field.
It is enough to see this for each new $\theta$. The derivative of $e^u$ is $u'e^u$, that of $\log u$
is $u'/u$, and that of a root comes from differentiating its polynomial.
"""

# %% tags=["hide-input"]
inner, outer = sp.symbols("u w")
eliminated = sp.resultant(inner**3 - x, outer**2 - 1 - inner, inner)
composed = sp.sqrt(1 + sp.cbrt(x))
card.claim(
    "Lemma A1",
    "compositions of algebraic functions",
    sp.expand(eliminated.subs(outer, composed)) == 0 and eliminated != 0,
    rf"$w = \sqrt{{1 + \sqrt[3]{{x}}}}$ solves ${sp.latex(eliminated)} = 0$",
    whole="Lemma A1",
    check="the proof above, and one resultant",
)

first = sp.exp(x**2)
second = sp.log(1 + first)
tower = dict(
    zip((sp.sqrt(second), second, first), sp.symbols("theta:3"), strict=True)
)
derivative = (sp.sqrt(second) / (x + first)).diff(x).subs(list(tower.items()))
card.claim(
    "Theorem A1",
    "an elementary field is closed under differentiation",
    derivative.is_rational_function(x, *tower.values()),
    "a derivative in a tower of three steps is rational in its generators",
    whole="Theorem A1",
    check="the proof above, and one tower",
)
card.report()

# %% [markdown]
r"""
**Theorem A2** is Liouville's criterion, which the paper quotes. For rational $f$ and $g$, with $g$
not constant, $fe^g$ has an elementary integral exactly when $h' + g'h = f$ has a rational solution
$h$. (This $g$ is a function, and not the model's.) For polynomials that is easy to decide. A pole
of $h$ would give $h'$ a stronger one that nothing cancels, so $h$ is a polynomial, of degree at
most that of $f$. Its coefficients then solve a linear system, or fail to. We apply the criterion to
six integrals, and ask the Risch algorithm for a second opinion.

**Corollary A1** extends the criterion to algebraic $f$, $g$ and $h$. Its proof shows one direction:
if there is such an $h$, then $he^g$ is the integral. Theorem 1 would need the other, which is true
as well. Put $\theta = e^g$, which is transcendental over the algebraic functions. By [Liouville's
theorem](no-closed-form.ipynb), an elementary integral means that
$f\theta = v' + \sum c_ku_k'/u_k$, with $v$ and the $u_k$ rational in $\theta$. Split both sides
into partial fractions in $\theta$, and compare the terms in $\theta^1$. The $u_k'/u_k$ have none.
If that of $v$ is $h\theta$, then that of $v'$ is $(h' + g'h)\theta$. So $h' + g'h = f$.
"""


# %%
def criterion(f, exponent):
    """The polynomial h with h' + exponent' h = f, or None if there is none."""
    unknowns = sp.symbols(f"h:{sp.degree(f, x) + 1}")
    h = sum(a * x**k for k, a in enumerate(unknowns))
    rest = sp.Poly(h.diff(x) + exponent.diff(x) * h - f, x)
    solution = sp.solve(rest.all_coeffs(), unknowns, dict=True)
    return h.subs(solution[0]) if solution else None


pairs = [
    (x, x**2),
    (x**2, x**2),
    (x**3, x**2),
    (1 + 2 * x**2, x**2),
    (x, x**3),
    (x**2, x),
]
by_criterion = [criterion(f, exponent) is not None for f, exponent in pairs]
by_risch = [is_elementary(f * sp.exp(exponent)) for f, exponent in pairs]

# %% tags=["hide-input"]
card.claim(
    "Theorem A2",
    "Liouville's criterion for rational functions",
    by_criterion == by_risch,
    f"both find {sum(by_risch)} of {len(pairs)} integrals elementary, and the same ones",
    whole="Theorem A2",
    check="the Risch algorithm",
)

# With x for its square root, the algebraic case f = g = sqrt(x) becomes rational.
h = criterion(2 * x**2, x).subs(x, sp.sqrt(x))
area = float(
    (h * sp.exp(sp.sqrt(x))).subs(x, 3) - (h * sp.exp(sp.sqrt(x))).subs(x, 1)
)
card.claim(
    "Corollary A1",
    "the criterion for algebraic functions",
    np.isclose(area, quad(lambda x: x**0.5 * exp(x**0.5), 1, 3)[0], rtol=1e-10),
    rf"for $f = g = \sqrt{{x}}$, $h = {sp.latex(h)}$ gives the integral",
    whole="Corollary A1",
    check="the proof above, and quadrature for the direction that the paper proves",
)
card.report()

# %% [markdown]
r"""
The [errata](errata.ipynb) collect the misprints of this page, with a few slips of wording. The
replication goes on with [the fits](second-wave.ipynb).
"""

# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
r"""
# The preprint: the mathematics

This page and [the next](fitting-asymptote.ipynb) replicate *Asymptotic analysis of the SIR model*
{cite:p}`prodanov2021asymptotic`, in its own order. This one has Sections 1 to 5, Section 9.1 and
the appendices, and needs no data. The next has the fits.

## The replication in brief

The preprint is a sequel to [the Entropy paper](entropy-paper.ipynb). It writes all three variables
as integrals, derives an elementary approximation to the epidemic curve, and fits that to COVID-19
counts as a first step towards the exact fit.

**What reproduces.** The three integrals and the approximations are right. The iteration that gives
the approximations does converge, and the first of them does lie below the curve. It is a safe start
for Newton's method, as intended, except very early on the rise. With the settings that we inferred,
all ten fits to the first wave reproduce, and so do four of the eight to the second.

**What does not.** The time to the peak and three intermediate formulas are misprinted. The
arguments for convergence and for the lower bound do not prove them, though the book's do. A start
for Newton's method need not lie below the curve. The new times for the second wave are all twelve
weeks late, one row repeats another, and three exact fits come out slightly differently. In that
wave the approximation and the exact curve agree on the peak, but not on $g$. As in the Entropy
paper, the column $R_0$ is not a reproduction number.

**Why.** The misprinted formulas are not used in the fits. The preprint does not state its
windows, and three rows use older counts than it names, so we had to infer those settings. For the
three fits that differ we have not shown a cause.

<!-- tally: prodanov-asymptotic -->

A formula that repeats one of the Entropy paper is checked again, but not counted again. The
[scorecard](../pages/scorecard.md) defines the verdicts. We read the preprint in one transcription,
without its images, and do not hold against it what looks like a fault of that copy. So we read
$e^{(i - c)/g}$ in equation 18 and Appendix B, where the copy has a minus sign; $i_0'/i_0$ in
equation 21; and the $-1$ of equation 23 and of $q$ as part of the exponent.

## How we check

The symbols are the book's, except that the preprint's $a$ is $g/i_m$, which the lessons call
$\kappa$. As [for the Entropy paper](entropy-paper.ipynb), each formula is compared with **the
stepped equations**, solved by Taylor series to 30 digits, at one time before the peak and one
after. Numbers in brackets are those of the preprint's equations. Take care with its $q$, which has
one meaning in equation 20, another in equation 28, and a third in the lines after that.
"""

# %% tags=["parameters"]
# Change these to test the formulas on another curve.
g = 1.7  # the threshold; above 0
i_m = 4.3  # the height of the peak; above 0

# %%
import mpmath as mp
import numpy as np
from numpy import exp, log
from scipy.integrate import fixed_quad, quad

import sirbook as book
import sircore
from sircore.reference import ReferenceSIR

card = book.Scorecard("prodanov-asymptotic")
STEPPED = "the stepped equations"
REPEATED = {"kind": "derived", "check": STEPPED}


def from_the_peak(times):
    """s, i and r, with r counted from long before the peak."""
    states = ReferenceSIR(g + i_m, g, g, i_m).states([-60 / i_m, *times])
    return (np.array(states[1:], float) - [0, 0, float(states[0][2])]).T


tau, side = np.array([-0.3, 0.4]), np.array([-1, +1])
s, i, r = from_the_peak(tau)
ds, di, dr = (from_the_peak(tau + 1e-5) - from_the_peak(tau - 1e-5)) / 2e-5
c = i_m + g - g * log(g)

# %% [markdown]
r"""
## Sections 1 and 2: the model

The introduction explains the need. The Entropy paper inverted its integral by Newton's method, but
could not show that the iteration is stable. Section 2 repeats that paper's model and scaling
(equations 1 to 6), which [Time as an integral](time-integral.ipynb) derives. It adds that the
turning point at $s = g$ is a maximum, since there $\ddot i = -si^2 < 0$.

Figure 1 is a [phase plane](phase-planes.ipynb), with four starting points that are meant to match
those of [Kudryashov's Figure 1](kudryashov.ipynb). Those are given by $I$ and its slope $I_t$, and
the preprint's numbers are $s_0 = g + I_t/I$. But $I_t$ is a slope in Kudryashov's time $t$, and the
scaled time is $\tau = \alpha t$, with $\alpha = 0.1$. So the slope should be divided by $\alpha$.
As a test, we work back from the first point to its slope, which Kudryashov's caption gives as 5.
The orbits in {numref}`fig-preprint-1` are true orbits; they are just not Kudryashov's.
"""

# %% tags=["hide-input"]
before, top, after = from_the_peak([-1e-4, 0, 1e-4])[1]
card.formula(
    "Section 2",
    "the curvature at the peak",
    -g * i_m**2,
    (before - 2 * top + after) / 1e-8,
    1e-6,
    check=STEPPED,
)


def first_slope(s0):
    """dI/dt in Kudryashov's time, for alpha = 0.1, beta = 0.2 and I = 1.9."""
    return 0.1 * s0 * 1.9 - 0.2 * 1.9


card.misprint(
    "Figure 1",
    "the starting points",
    first_slope(4.6316),
    first_slope(2 + 5 / (0.1 * 1.9)),
    5,
    kind="claim",
    printed_form="4.6316, which is $g + I_t/I$, and so on",
    should_read=r"$g + I_t/(\alpha I)$",
    check="the first slope in Kudryashov's caption",
)

# %% tags=["hide-input"]
starts = {2: [(4.6316, 1.9), (6.1667, 1.2)], 12: [(13.8182, 1.1), (15.3333, 0.6)]}
fig, axes = book.panels(1, 2)
for ax, title, (rate, points) in zip(axes, "AB", starts.items(), strict=True):
    for k, (s0, i0) in enumerate(points):
        orbit = sircore.SIR(s0 + i0, rate, s0, i0)(np.linspace(-3, 6, 600))
        ax.plot(orbit.S, orbit.I, label=f"through ({s0:.2f}, {i0})", **book.line(k))
        ax.plot(s0, i0, "o", color=book.line(k)["color"])
    ax.set(title=f"{title}: $g = {rate}$", xlabel="$s$", ylabel="$i$")
    ax.set_ylim(0, 1.3 * ax.get_ylim()[1])
    ax.legend(loc="upper right")
book.figure(
    fig,
    "preprint-1",
    "The preprint's Figure 1: orbits in the plane of $s$ and $i$, through its starting points (dots). Time runs from right to left.",
    alt="Two panels, each with two arches that lean to the left, and a dot on the right flank of each.",
)
card.redrawn("Figure 1", "the phase plane")
card.report()

# %% [markdown]
r"""
## Section 3: the solution

This section restates the Entropy paper's Section 3. From the first integral (7 to 9) it gets $s$ in
terms of $i$, and an equation in $i$ alone (Section 3.1, equations 10 to 12); time as an integral
over $s$ (Section 3.2, equations 13 and 14); and $r$ in terms of $i$ (Section 3.3, equations 15 to
17). The step that the earlier paper misprinted is now right. The lessons are
[Lambert W](lambert-w.ipynb) and [Time as an integral](time-integral.ipynb).
"""


# %%
@np.vectorize
def W(z, side):
    return float(mp.lambertw(z, 0 if side > 0 else -1).real)


def W_at(i, side):
    return W(-exp((i - c) / g) / g, side)


w = W_at(i, side)

# %% tags=["hide-input"]
card.formula(
    "Equations 7 to 9",
    "the first integral and its slopes",
    [-1 + g / s, s / g - 1, -s + g * log(s) + c],
    [di / ds, di / dr, i],
    1e-7,
    **REPEATED,
)
card.formula(
    "Equations 10 and 11",
    "$s$ and the slope of $i$, from $i$",
    [-g * w, -g * i * (w + 1)],
    [s, di],
    1e-7,
    **REPEATED,
)
card.formula(
    "Equation 13",
    "the slope of $s$, from $s$",
    -s * (-s + g * log(s) + c),
    ds,
    1e-7,
    **REPEATED,
)
card.formula(
    "Equations 15 to 17",
    "$r$ from $i$",
    g * w - g * W_at(0, -1) - i,
    r,
    1e-8,
    **REPEATED,
)
card.report()

# %% [markdown]
r"""
## Section 4: the parametric solution

### Sections 4.1 to 4.3: three integrals

The preprint's point here is a practical one. The integral over $i$ has $W$ inside it, but a change
of variable moves $W$ to the upper limit (18), and leaves the elementary integral over $s$ (19):

$$
\begin{aligned}
\tau(s) &= -\int_g^s \frac{dy}{y\,(g\log y - y + c)}, \\
\tau(i) &= \tau(s = -gW_\pm) .
\end{aligned}
$$

Equation 20, the integral over $r$, is not in the Entropy paper. With $q = s(-\infty)$, it is

$$
\tau(r) = -\frac{1}{g}\int_{q - c - g\log g}^r \frac{e^{y/g}\,dy}{(y - q)\,e^{y/g} + q} .
$$

It is right, although the line that leads to it has a spare factor $1/s$. So are the ranges that the
preprint gives for $s$ and $r$. It adds that none of the three integrals is elementary, which is
[true](no-closed-form.ipynb): the one over $r$ is the one over $s$, with $s = qe^{-r/g}$.
"""


# %%
@np.vectorize
def time_of_s(s, g, c):
    return -quad(lambda y: 1 / (y * (g * log(y) - y + c)), g, s, epsrel=1e-8)[0]


@np.vectorize
def time_of_r(r, g, c):
    q = -g * W(-exp(-c / g) / g, -1)
    return (
        -quad(
            lambda y: exp(y / g) / ((y - q) * exp(y / g) + q),
            q - c - g * log(g),
            r,
            epsrel=1e-8,
        )[0]
        / g
    )


# %% tags=["hide-input"]
card.formula(
    "Equation 18",
    "time from $i$, with an elementary integrand",
    time_of_s(-g * w, g, c),
    tau,
    check=STEPPED,
)
card.formula(
    "Equations 14 and 19", "time from $s$", time_of_s(s, g, c), tau, **REPEATED
)
card.formula(
    "Equation 20", "time from $r$", time_of_r(r, g, c), tau, 1e-8, check=STEPPED
)

q, last = -g * W_at(0, -1), -g * W_at(0, +1)
ends = from_the_peak([-60 / i_m, 60 / (g - last)])
card.formula(
    "Sections 4.2 and 4.3",
    "the ranges of $s$ and $r$",
    [q, last, q - last],
    [*ends[0], ends[2, 1]],
    1e-8,
    check=STEPPED,
)


def time_by_middle_form(power):
    def integrand(removed):
        y = q * exp(-removed / g)
        return 1 / (y**power * (y - g * log(y) - c))

    return -quad(integrand, g * log(q / g), r[1])[0] / g


card.misprint(
    "Section 4.3",
    "the integrand before equation 20",
    time_by_middle_form(1),
    time_by_middle_form(0),
    tau[1],
    1e-7,
    printed_form=r"$1/(s(s - g\log s - c))$",
    should_read=r"$1/(s - g\log s - c)$",
    check="the stepped time",
)
card.report()

# %% [markdown]
r"""
No integral has to be inverted to draw the solution. {numref}`fig-preprint-2` and
{numref}`fig-preprint-3` take values of each variable, and compute their times by the two functions
above.
"""


# %% tags=["hide-input"]
def draw_i(ax, g, c, delay=0):
    level = (c + g * log(g) - g) * np.cos(np.linspace(0.001, 1.52, 50)) ** 2
    for branch, style, name in (-1, book.line(3), "$W_-$"), (+1, book.I, "$W_+$"):
        time = time_of_s(-g * W(-exp((level - c) / g) / g, branch), g, c)
        ax.plot(time + delay, level, label=f"$i$, by {name}", **style)


def draw_s_and_r(ax, g, c, delay=0):
    first, last = -g * W(-exp(-c / g) / g, [-1, +1])
    removed = (first - last) / (1 + exp(np.linspace(-6, 8, 80)))
    susceptible = first * exp(-removed / g)
    ax.plot(
        time_of_s(susceptible, g, c) + delay, susceptible, label="$s$", **book.S
    )
    ax.plot(time_of_r(removed, g, c) + delay, removed, label="$r$", **book.R)


def two_panels(draw, label):
    fig, axes = book.panels(1, 2, height=2.8)
    for ax, title, rate in zip(axes, "AB", (1, 2), strict=True):
        draw(ax, rate, 6.5)
        ax.set(
            title=f"{title}: $g = {rate}$, $c = 6.5$",
            xlabel=r"$\tau$",
            ylabel=label,
            xlim=(-1.2, 3.5),
        )
        ax.legend(loc="center right")
    return fig


book.figure(
    two_panels(draw_i, "$i$"),
    "preprint-2",
    "The preprint's Figure 2: the infected, by equation 18 on its two branches.",
    alt="Two lopsided bells, each joined at its peak from two branches.",
)
card.redrawn("Figure 2", "$i$ from its two branches")

# %% tags=["hide-input"]
book.figure(
    two_panels(draw_s_and_r, "$s$ and $r$"),
    "preprint-3",
    "The preprint's Figure 3: the susceptible and the removed, by equations 19 and 20.",
    alt="In each panel s falls steeply through time zero while r rises more slowly.",
)
card.redrawn("Figure 3", "$s$ and $r$")
card.report()

# %% [markdown]
r"""
### Sections 4.4 and 4.5: initial values, and the peak

A starting point fixes $c$ and the peak. If it is given as $i_0$ and the slope $i_0'$, then
$s_0 = g + i_0'/i_0$ (21). The clock is then shifted by the time to the peak, equation 22. By
equation 19 the start lies at the time $\tau(s_0)$, which is negative, so

$$
\tau_m = \int_g^{s_0} \frac{dy}{y\,(g\log y - y + c)} ,
$$

with $c = s_0 + i_0 - g\log s_0$. The printed equation has the opposite sign, and its constant has
lost the term $-g\log s_0$. Equation 23 names the curve by its peak instead.
"""

# %% tags=["hide-input"]
s0, i0 = g + di[0] / i[0], i[0]
card.formula(
    "Section 4.4",
    "the peak from initial values",
    i0 + s0 - g - g * log(s0 / g),
    i_m,
    1e-7,
    check=STEPPED,
)
card.formula(
    "Equation 21",
    "the slope of $i$, from initial values",
    -g * i[1] * (W(-s0 / g * exp((i[1] - (s0 + i0)) / g), +1) + 1),
    di[1],
    1e-7,
    **REPEATED,
)

s0, i0 = 2 + 5 / 1.2, 1.2
card.misprint(
    "Equation 22",
    "the time to the peak",
    -quad(lambda y: 1 / (y * (2 * log(y) - y + s0 + i0)), 2, s0)[0],
    quad(lambda y: 1 / (y * (2 * log(y / s0) - y + s0 + i0)), 2, s0)[0],
    float(ReferenceSIR(s0 + i0, 2, s0, i0).peak()[0]),
    printed_form=r"$-\int$, with $g\log y$",
    should_read=r"$+\int$, with $g\log(y/s_0)$",
    check="the stepped peak of Figure 4A",
)
card.formula(
    "Equation 23",
    "the slope of $i$, from the peak",
    -g * i * (W(-exp((i - i_m) / g - 1), side) + 1),
    di,
    1e-7,
    **REPEATED,
)

# %% tags=["hide-input"]
fig, axes = book.panels(1, 2, sharey=True)
for ax, title, i0 in zip(axes, "AB", (1.2, 1.9), strict=True):
    s0 = 2 + 5 / i0
    constant = i0 + s0 - 2 * log(s0)
    delay = -time_of_s(s0, 2, constant)
    draw_i(ax, 2, constant, delay)
    draw_s_and_r(ax, 2, constant, delay)
    ax.plot([0, 0], [i0, s0], "ko", markersize=3.5)
    ax.axvline(0, **book.FAINT)
    ax.set(
        title=rf"{title}: $i_0 = {i0}$, so $c = {constant:.4f}$, $\tau_m = {delay:.3f}$",
        xlabel=r"$\tau$",
        xlim=(-0.7, 2.7),
    )
axes[0].set_ylabel("scaled size of each group")
axes[0].legend(loc="center right")
book.figure(
    fig,
    "preprint-4",
    "The preprint's Figure 4: solutions with $g = 2$ and $i_0' = 5$, shifted by equation 22 as corrected. Dots mark $s_0$ and $i_0$.",
    alt="Two panels of s, i and r that pass through marked initial values at time zero.",
)
card.redrawn("Figure 4", "solutions from initial values")
card.report()

# %% [markdown]
r"""
### Section 4.6: computation

The preprint evaluates its integrals with QUADPACK, to a relative precision of $10^{-8}$. SciPy's
`quad` is QUADPACK too, and the two functions above ask it for the same. We try them along the whole
curve, down to a thousandth of the peak.
"""

# %% tags=["hide-input"]
times = np.linspace(-3, 8, 56) + 0.01
along = from_the_peak(times)
visible = along[1] > i_m / 1000
found = time_of_s(along[0, visible], g, c), time_of_r(along[2, visible], g, c)
card.formula(
    "Section 4.6",
    "QUADPACK reaches the stated precision",
    found,
    times[visible],
    1e-8,
    kind="claim",
    check=STEPPED,
)
card.report()

# %% [markdown]
r"""
## Section 5: asymptotic analysis

### The iteration, and why it converges

Started at the peak, the model can be written as one equation for the function $i$:

$$
i(\tau) = i_m\exp\left(g\int_0^\tau e^{-\int_0^z i(y)\,dy}\,dz - g\tau\right) .
$$

This is equation 24. The preprint iterates it from the constant $i^{(0)} = i_m$, a method that it
credits to Daftardar-Gejji and Jafari. It appeals to
Banach's fixed-point theorem because $di/ds = 0$ at $s = g$. But that zero only marks the peak. The
theorem needs a map of functions that shrinks distances, and none is exhibited.

The conclusion is true all the same. [Asymptotics](asymptotics.ipynb) proves that for
$|\tau| \le T$,

$$
|i^{(n)} - i| \le i_m\,\frac{(KT^2)^n}{(2n)!} ,
$$

where $K = g\,i_m e^{i_mT}$, and the factorial wins in the end. {numref}`tab-passes` runs the
iteration, with each function held as a Chebyshev series, which can be integrated exactly. We call
each round of it a *pass*. The errors fall much faster than the bound.
"""

# %%
from math import factorial

from numpy.polynomial import Chebyshev

T = 0.4


def integral_of(f):
    return Chebyshev.interpolate(f, 60, [-T, T]).integ(lbnd=0)


def one_pass(guess):
    so_far = integral_of(guess)
    exponent = integral_of(lambda z: g * exp(-so_far(z)) - g)
    return lambda t: i_m * exp(exponent(t))


passes = [lambda t: np.full_like(t, i_m)]
for _ in range(12):
    passes.append(one_pass(passes[-1]))

grid = np.linspace(-T, T, 21)
truth, K = from_the_peak(grid)[1], g * i_m * exp(i_m * T)
errors = np.array([np.abs(each(grid) - truth).max() / i_m for each in passes])
bounds = np.array([(K * T**2) ** n / factorial(2 * n) for n in range(13)])

# %% tags=["hide-input"]
shown = [0, 1, 2, 3, 4, 6]
book.table(
    {"Passes": shown, "Largest error": errors[shown], "Bound": bounds[shown]},
    "passes",
    rf"The iteration on $|\tau| \le {T}$. Errors are shares of the peak.",
    ".1e",
)
card.formula(
    "Equation 24",
    "the curve is the iteration's fixed point",
    passes[-1](tau),
    i,
    check=STEPPED,
)
card.claim(
    "Section 5",
    "the iteration converges",
    np.all(errors <= bounds + 1e-13),
    "each of twelve passes is within the bound, or within rounding",
    whole="Convergence",
    check="the lesson's proof, and the stepped equations",
)
card.report()

# %% [markdown]
r"""
### The first two passes

One pass gives the preprint's main formula, equation 25:

$$
i^{(1)} = i_m\exp\left(\frac{g}{i_m}\,(1 - e^{-i_m\tau}) - g\tau\right) .
$$

The second needs its integral, $J = \int i^{(1)}/i_m$, which is an incomplete gamma function. (The
lesson's $J$ is $i_m$ times this.) The printed value of $J$ lacks a factor $e^a/i_m$. The constant
$k_2$, which makes $s^{(2)}$ equal $g$ at the peak, has the wrong sign in its exponent. The results
do not suffer. Equation 26 for $r^{(1)}$ is scaled to the final size, so a constant factor drops
out. Equations 27 and 28 for $s^{(2)}$ and $i^{(2)}$ are right as they stand.
"""

# %%
from scipy.special import gamma, gammaincc

a = g / i_m


def i1(t):
    return i_m * exp(g / i_m * (1 - exp(-i_m * t)) - g * t)


def upper(t):
    return gamma(a) * gammaincc(a, a * exp(-i_m * t))


def s2(t):
    return g * exp((upper(0) - upper(t)) * (np.e / a) ** a)


def area(t):
    return quad(i1, -8 / i_m - 3 / g, t, epsabs=0, epsrel=1e-11)[0]


BY_PASSES, BY_QUADRATURE = "the numerical passes above", "quadrature of equation 25"

# %% tags=["hide-input"]
card.formula(
    "Equation 25", "the first pass", i1(tau), passes[1](tau), check=BY_PASSES
)
card.misprint(
    "Section 5",
    "the integral $J$",
    upper(0.4) / a**a,
    upper(0.4) / a**a * exp(a) / i_m,
    area(0.4) / i_m,
    printed_form=r"$J$ = $\Gamma(a, ae^{-i_m\tau})/a^a$, $r^{(1)} = gJ$, $s^{(2)} = k_2e^{-J}$",
    should_read="$e^a/i_m$ times that $J$, and then $i_mJ$ for $J$",
    check=BY_QUADRATURE,
)
final = g * (W(-exp(-i_m / g - 1), +1) - W(-exp(-i_m / g - 1), -1))
card.formula(
    "Equation 26",
    "the removed after one pass",
    final * upper(tau) / gamma(a),
    [ends[2, 1] * area(t) / area(40 / g) for t in tau],
    1e-8,
    check="quadrature, scaled to the stepped final size",
)
card.misprint(
    "Section 5",
    "the constant $k_2$",
    g * exp(-upper(0) * exp(a) / a**a),
    g * exp(upper(0) * exp(a) / a**a),
    g * exp(area(0)),
    printed_form=r"the exponent $-\Gamma(a, a)\,e^a/a^a$",
    should_read=r"the exponent $+\Gamma(a, a)\,e^a/a^a$",
    check=BY_QUADRATURE,
)
card.formula(
    "Equation 27",
    "the susceptible in the second pass",
    s2(tau),
    g * exp(-integral_of(passes[1])(tau)),
    check=BY_PASSES,
)
card.formula(
    "Equation 28",
    "the second pass",
    [i_m * exp(quad(s2, 0, t)[0] - g * t) for t in tau],
    passes[2](tau),
    check=BY_PASSES,
)
card.report()

# %% [markdown]
r"""
Figure 5 compares both with the exact curve. Its caption gives $i_m = 3.7283$, which is the constant
$c$ of Figure 4A. So that curve may be the one meant, and
{numref}`fig-preprint-5` has both readings.
"""

# %% tags=["hide-input"]
from sircore import asymptotics

times = np.linspace(-1.6, 3, 231)
fig, axes = book.panels(2, 2, sharex=True, sharey=True)
readings = (
    (0, 3.7283, "as printed"),
    (2, 3.7283 + 2 * log(2) - 2, "if $c$ is meant"),
)
for row, height, reading in readings:
    for k, form in enumerate([asymptotics.i1, asymptotics.i2]):
        ax = axes[row + k]
        ax.plot(times, sircore.SIR.from_peak(2, height)(times).I, label="exact")
        ax.plot(times, form(times, 2, height), label=f"equation {(25, 28)[k]}")
        ax.set(
            title=f"{'AB'[k]}: $i_m = {height:.4f}$, {reading}",
            xlabel=r"$\tau$" * bool(row),
            ylabel="" if k else "$i$",
        )
        ax.legend()
book.figure(
    fig,
    "preprint-5",
    "The preprint's Figure 5: one pass (A) and two passes (B), for $g = 2$.",
    alt="The first approximation lies a little below the exact curve, most visibly on the rise. The second can hardly be told from it.",
)
card.redrawn("Figure 5", "the two approximations", "both readings of the caption")
card.report()

# %% [markdown]
r"""
### The curve lies above the first pass

The section ends with the ratio $q$ of the logarithmic slopes of $i$ and $i^{(1)}$. It finds the
limits of $q$ at both ends. Far out, then, $i/i_m$ behaves like $(i^{(1)}/i_m)^q$ with $q < 1$, and
it concludes that $i$ dominates $i^{(1)}$. The limits are right. They say nothing about the times in
between, but [the lesson](asymptotics.ipynb) proves $i^{(1)} \le i \le i^{(2)}$ for all times.

The abstract calls $i^{(1)}$ valid on the entire real line. It is, in the sense that matters for a
fit: its error is a modest share of the peak everywhere, and vanishes at both ends. It is not
asymptotic to $i$ in the strict sense. Because the limits of $q$ are below 1, the ratio $i^{(1)}/i$
tends to zero in both tails.
"""

# %% tags=["hide-input"]
far = np.array([-40 / i_m, 60 / (g - last)])
ratio = (from_the_peak(far)[0] - g) / (g * exp(-i_m * far) - g)
card.formula(
    "Section 5",
    "the limits of $q$",
    1 + np.array([0, W(-exp(-i_m / g - 1), +1) + 1]),
    1 + ratio,
    check="the stepped slopes, as $1 + q$",
)

times = np.linspace(-4, 12, 161)
shortfall = (from_the_peak(times)[1] - i1(times)) / i_m
card.claim(
    "Section 5",
    "the curve dominates equation 25",
    shortfall.min() > -1e-15,
    f"it does at all {times.size} times tried",
    whole="Domination",
    check="the lesson's proof, and the stepped equations",
)
card.claim(
    "Section 5",
    "equation 25 serves on the whole line",
    shortfall.max() < 0.2 and shortfall[[0, -1]].max() < 1e-4,
    f"its error is at most {shortfall.max():.0%} of the peak, and dies away on both sides",
    check=STEPPED,
)
card.report()

# %% [markdown]
r"""
## Section 9.1: what follows for Newton's method

The preprint reasons that a bad start sends Newton's iteration to the wrong branch of $W$, and that
one therefore needs a start below the curve. In the tails a low start is indeed the safe one. Near
the peak it is the other way round: the curve is concave, and the tangent from a low start
overshoots $i_m$, as [Inverting the integral](inverting.ipynb) shows. Equation 25 is safe there
because it is very close to the curve, and not because it is below it. We try starts below and above
the curve just after the peak, and then equation 25 at many times.
"""

# %% tags=["hide-input"]
from sircore import newton

shares, wanted = np.linspace(0.02, 0.98, 49), from_the_peak([0.03])[1]
left = newton.iterate(shares * wanted, 0.03, g, i_m).left_branch
high = newton.iterate(wanted + shares * (i_m - wanted), 0.03, g, i_m)
arrived = high.converged & np.isclose(high.value, wanted, rtol=1e-8)
card.claim(
    "Section 9.1",
    "Newton's iteration needs a start below the curve",
    not arrived.any(),
    rf"at $\tau = 0.03$, {arrived.sum()} of 49 starts above it converge, and {left.sum()} of 49 below it leave the branch",
    "near the peak the curve is concave, so it is the tangent from a low start that overshoots",
    shown=np.any(newton.step(shares * wanted, 0.03, g, i_m) > i_m),
    check="the iteration itself",
)

times = np.linspace(-3, 20, 93) / i_m + 0.003
reached = newton.iterate(i1(times), times, g, i_m)
card.claim(
    "Section 9.1",
    "equation 25 is a safe start",
    np.allclose(reached.value, from_the_peak(times)[1], rtol=1e-8, atol=0),
    f"it leads to the curve at all {times.size} times tried, from $-3/i_m$ to $20/i_m$",
    check=STEPPED,
)
card.report()

# %% [markdown]
r"""
So a start below the curve is neither needed nor enough, but
the start that the preprint chose is a good one. Its limit is the early rise. Before the times that
we tried, equation 25 is so far below the curve that the steps are tiny, and a program may
[stop too soon](inverting.ipynb). Earlier still it underflows, and the iteration cannot start.

The section recalls two earlier approximations, Kermack and McKendrick's and Barlow and Weinstein's,
which [Asymptotics](asymptotics.ipynb) compares with the new ones. It says that the Entropy paper
started from the first of these, but that paper prints a double exponential.

It also points out two time scales, one set by $g$ and one by $i_m$, where the equations show only
$g$. In equation 25 they are $1/i_m$ for the rise and $1/g$ for the fall. The exact curve has two as
well. Its tails rise at the rate $s(-\infty) - g$ and fall at
$g - s(\infty)$, which here are {value}`q - g:.2f` and {value}`g - last:.2f`, against
$i_m = {value}`i_m:g`$ and $g = {value}`g:g`$. The larger the outbreak, the closer the two pairs are
in ratio.

## Appendices A and B

Appendix A lists properties of $W$ (29 to 32), and Appendix B two integrals. All come from the
Entropy paper's Appendix B. Proposition 2 now has the factor $g$ that was missing there.
The
derivative of $W$ is again said to fail at $-1$, where $-1/e$ is meant.
[Fifty digits](fifty-digits.ipynb) checks the rest at high precision.
"""

# %% tags=["hide-input"]
z = 7 / 11
v = float(W(z, +1))
card.formula(
    "Equations 29 to 32",
    "identities of $W$",
    [v * exp(v), exp(-v), exp(3 * v), log(v)],
    [z, v / z, (z / v) ** 3, log(z) - v],
    kind="derived",
    check="mpmath's $W$",
)

high, low = i[1], i[1] / 2
limits = -g * W_at([high, low], +1)
card.formula(
    "Proposition 1",
    "the integral of $1/(1 + W)$",
    g * log(limits[1] / limits[0]),
    quad(lambda y: 1 / (1 + W_at(y, +1)), high, low)[0],
    kind="derived",
    check="quadrature",
)
singular = fixed_quad(
    lambda v: -2 * v / ((i_m - v**2) * (W_at(i_m - v**2, +1) + 1)),
    0,
    np.sqrt(i_m - high),
    n=40,
)[0]
card.formula(
    "Proposition 2",
    "the change of variable, which turns equation 12 into 18",
    -g * time_of_s(limits[0], g, c),
    singular,
    kind="derived",
    check="its left side, by quadrature",
)
card.report()

# %% [markdown]
r"""
The [errata](errata.ipynb) collect the misprints of this page. The replication goes on with
[the fits](fitting-asymptote.ipynb).
"""

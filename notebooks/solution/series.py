# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
r"""
# Series

If a function has no closed form, the first thing to try is its Taylor series. For the SIR model
that is easy to get to any order, and of surprisingly little use. After this chapter you will be
able to generate the series, find its radius of convergence from singularities that no real epidemic
ever meets, and get past that radius with approximants that use the very same coefficients.

## The recurrence

Put $s = \sum s_n \tau^n$ and $i = \sum i_n \tau^n$ into $s' = -si$ and $i' = si - gi$. The
coefficient of $\tau^n$ in the product $si$ is $p_n = s_0 i_n + s_1 i_{n-1} + \dots + s_n i_0$, and
so

$$
s_{n+1} = -\frac{p_n}{n + 1}, \qquad i_{n+1} = \frac{p_n - g\,i_n}{n + 1} .
$$ (eq-recurrence)

Each coefficient follows from those before it. (The symbol $i_m$ remains the height of the peak, and
is not one of them.) Since $(\ln i)' = s - g$, the series of $\ln i$ comes free, by integrating that
of $s$. The recurrence needs only the four operations, so `taylor` works with floats, fractions or
symbols. About the peak, $s_0 = g$ and $i_0 = i_m$:
"""

# %% tags=["parameters"]
g = 2
i_m = 6

# %%
import numpy as np
import sympy as sp

import sircore
from sircore import book
from sircore.series import taylor

rate, height, s0, i0 = sp.symbols("g i_m s_0 i_0")
at_peak = taylor(rate, rate, height, order=5)
at_start = taylor(rate, s0, i0, order=3)


# %% tags=["hide-input"]
def coefficient_rows(series, first):
    return [
        {
            "Power": rf"$\tau^{n}$",
            "In $i$": rf"$\displaystyle {sp.latex(sp.factor(a))}$",
            r"In $\ln i$": rf"$\displaystyle {sp.latex(sp.factor(b))}$",
        }
        for n, (a, b) in enumerate(zip(series.i, series.log_i, strict=True))
        if n >= first
    ]


book.table(
    coefficient_rows(at_peak, 2),
    "peak-series",
    "Taylor coefficients about the peak. There is no linear term.",
)
book.table(
    coefficient_rows(at_start, 1),
    "start-series",
    "Taylor coefficients about a starting point.",
)

# %% [markdown]
r"""
{numref}`tab-peak-series` agrees with equations 23 and 24 of the Entropy paper
{cite:p}`prodanov2021entropy`. Its first row says that near the peak the curve is a Gaussian of
standard deviation $1/\sqrt{g\,i_m}$, which we call the **width** of the peak. The second row is the
first sign of lopsidedness. {numref}`tab-start-series` replaces the paper's equations 25 and 26,
whose quadratic and cubic terms are misprinted; see the [errata](errata.ipynb).

## More terms do not help

The curve is smooth for all real $\tau$, so one might expect enough terms to reach any time. Try it
in {numref}`fig-orders`. Raising the order improves the fit near the peak, but the series always
breaks away at the same distance, and the more violently the more terms it has.
"""

# %% tags=["hide-input"]
from sircore import asymptotics

shapes, orders = (
    np.array([0.1, 0.3, 1, 3, 10]),
    np.array([2, 3, 4, 6, 8, 12, 16, 24, 32, 48]),
)
widths = np.linspace(-4, 6, 126)
shape = shapes[:, None]
times = widths / np.sqrt(shape)
sums = [
    [np.polyval(taylor(1.0, 1.0, float(a), n).i[::-1], t) / a for n in orders]
    for a, t in zip(shapes, times, strict=True)
]
book.explorer(
    {
        "a": book.Slider("Shape a", shapes, 3),
        "order": book.Slider("Order of the series", orders, 12),
    },
    [
        book.Trace(
            "exact",
            widths,
            sircore.SIR.from_peak(1, shape)(times).I / shape,
            by=("a",),
        ),
        book.Trace(
            "series", widths, np.clip(sums, -1, 2), by=("a", "order"), style=1
        ),
        book.Trace(
            "first asymptotic form",
            widths,
            asymptotics.i1(times, 1, shape) / shape,
            by=("a",),
            style=2,
        ),
        book.Trace(
            "Kermack and McKendrick",
            widths,
            asymptotics.kermack_mckendrick(times, 1, 1, shape) / shape,
            by=("a",),
            style=3,
        ),
    ],
    [
        {
            "xlabel": "time from the peak (widths)",
            "ylabel": "infected, as a share of the peak",
            "xlim": (-4, 6),
            "ylim": (-0.1, 1.25),
        }
    ],
    "orders",
    "The Taylor series about the peak, for any order and shape $a = i_m/g$, with two approximations from the next chapter.",
    alt="The series follows the exact curve near the peak and shoots off on both sides, while two approximations stay bell-shaped.",
)

# %% [markdown]
r"""
## The radius of convergence

A power series converges in a disc of the *complex* plane, which reaches as far as the nearest
singularity. The series of $1/(1 + x^2)$ fails at $x = 1$ because of poles at $\pm\mathrm{j}$, and
the same is happening here. The [Painlevé test](no-closed-form.ipynb) told us that there are
singularities, at which $s$ and $i$ are infinite. The time integral tells us where. With $s = ge^w$
it reads

$$
\tau = -\int_0^w \frac{du}{i_m - g\,(e^u - 1 - u)} ,
$$ (eq-complex-time)

and $s$ is infinite when the real part of $w$ is. The real axis is blocked by a zero of the
denominator, the beginning of the epidemic. So go round it: up to $\mathrm{j}\pi$, then right to
infinity. The integral converges, to a complex time $\tau_*$.
"""

# %%
import mpmath as mp


def singularity(g, i_m):
    path = [0, mp.pi * 1j, 5 + mp.pi * 1j, 50 + mp.pi * 1j]
    return complex(-mp.quad(lambda w: 1 / (i_m - g * (mp.exp(w) - 1 - w)), path))


tau_star = singularity(g, i_m)
print(f"{tau_star:.6f}, at the distance {abs(tau_star):.6f}")

# %% [markdown]
r"""
Other paths lead to other singularities. That this one and its mirror image are the nearest, we
check from the coefficients themselves. A simple pole of residue 1 at $\tau_*$, with its conjugate,
would contribute $-2\,\mathrm{Re}\,\tau_*^{-n-1}$ to $i_n$.
"""

# %% tags=["hide-input"]
from matplotlib.patches import Circle

exact_coefficients = taylor(g, g, i_m, 80).i
coefficients = np.array(exact_coefficients, dtype=float)
radius, n = abs(tau_star), np.arange(81)
fig, (left, right) = book.panels(1, 2)
left.add_patch(Circle((0, 0), radius, facecolor="#e3eef6", edgecolor="#0072B2"))
left.plot(
    [tau_star.real] * 2,
    [tau_star.imag, -tau_star.imag],
    "x",
    color="#D55E00",
    markersize=9,
)
left.annotate(
    "singularity",
    (tau_star.real, abs(tau_star.imag)),
    (-58, 8),
    textcoords="offset points",
)
left.plot(0, 0, "ko")
left.annotate("peak", (0, 0), (5, 5), textcoords="offset points")
left.axhline(0, **book.FAINT)
left.set(
    xlabel=r"real part of $\tau$",
    ylabel="imaginary part",
    aspect=1,
    xlim=(-1.9 * radius, 1.9 * radius),
    ylim=(-1.3 * radius, 1.3 * radius),
)
predicted = -2 * (tau_star ** (-n - 1.0)).real * radius ** (n + 1)
right.plot(n[50:], predicted[50:], linewidth=1, label="from the singularity")
right.plot(
    n[50:],
    (coefficients * radius ** (n + 1))[50:],
    "o",
    markersize=3.5,
    label="from the recurrence",
)
right.set(xlabel="$n$", ylabel=r"$i_n\,|\tau_*|^{n+1}$", ylim=(-2.3, 3.3))
right.legend(loc="upper center")
book.figure(
    fig,
    "disc",
    f"The disc of convergence for $g = {g}$ and $i_m = {i_m}$ (left). The two singularities predict the size and sign of every late coefficient (right).",
    alt="A disc about the peak touching two crosses on its left. Beside it, dots lying on a zigzag between minus two and two.",
)
mismatch = np.abs(coefficients * radius ** (n + 1) - predicted)[50:].max()
assert mismatch < 0.05

# %% [markdown]
r"""
In {numref}`fig-disc` the prediction is off by at most {value}`mismatch:.3f` on a scale of 2, and
the logarithm of the last chapter accounts for an error of that size. So the radius is
{value}`radius:.3f`, or {value}`radius * np.sqrt(g * i_m):.2f` widths. The singularities lie on the
side of the steep rise, but they spoil the series on the gentle side just as much. At the later edge
of the disc the outbreak has fallen only to
{value}`sircore.SIR.from_peak(g, i_m)(radius).I / i_m:.0%` of its peak.

## What Padé approximants regain

A polynomial cannot imitate a pole, but a ratio of polynomials can. The **Padé approximant** $[k/k]$
is the ratio of two polynomials of degree $k$ whose own Taylor series agrees with ours up to
$\tau^{2k}$.
"""


# %%
def pade(k, tau):
    with mp.workdps(60):
        known = [
            mp.mpf(c.numerator) / c.denominator
            for c in exact_coefficients[: 2 * k + 1]
        ]
        top, bottom = mp.pade(known, k, k)
        ratio = np.polyval(top[::-1], tau) / np.polyval(bottom[::-1], tau)
        return ratio.astype(float)


# %% tags=["hide-input"]
tau = radius * np.linspace(-4, 9, 261)
exact = sircore.SIR.from_peak(g, i_m)(tau).I
fig, ax = book.panels()
ax.axvspan(-radius, radius, color="#e3eef6")
ax.semilogy(
    tau,
    np.abs(np.polyval(coefficients[20::-1], tau) - exact) / i_m + 1e-17,
    label="Taylor, order 20",
)
for m in (5, 10, 20):
    ax.semilogy(
        tau, np.abs(pade(m, tau) - exact) / i_m + 1e-17, label=f"Padé [{m}/{m}]"
    )
ax.set(xlabel=r"$\tau$", ylabel="error, as a share of the peak", ylim=(1e-15, 10))
ax.legend(loc="lower right")
book.figure(
    fig,
    "pade",
    "Errors of the Taylor series and of Padé approximants about the peak. The band is the series' interval of convergence.",
    alt="The Taylor error passes one just outside the band. The Padé errors rise far more slowly, and after the peak they fall with the order.",
)

# %% [markdown]
r"""
The series of order 20 and the approximant $[10/10]$ in {numref}`fig-pade` hold exactly the same
information. One is useless outside the band, while at three times the radius after the peak the
other is off by only
{value}`abs(pade(10, [3 * radius])[0] - sircore.SIR.from_peak(g, i_m)(3 * radius).I) / i_m:.0e` of
the peak. On the steep side it fails much sooner. And no rational function decays exponentially, so
far enough out every Padé approximant fails too.

## Building in the tail

{cite:t}`barlow2020` therefore choose a form that has the right ending built in. Late in the
outbreak $s - s(\infty)$ decays like $e^{-\lambda\tau}$, with $\lambda = g - s(\infty)$, and
$s(\infty)$ is known from Lambert's function. They write

$$
s(\tau) \approx \frac{s(\infty)}{1 + A_1 e^{-\lambda\tau} + \dots + A_M e^{-M\lambda\tau}} ,
$$ (eq-barlow)

and choose the $A_n$ to match the first $M$ Taylor coefficients at $\tau = 0$. That is a linear
system, but so ill-conditioned that `sircore` solves it in exact fractions. We try it on the plague
at Eyam, with the parameters of [Three classic outbreaks](classic-outbreaks.ipynb).
"""

# %%
from sircore.series import barlow_weinstein

contact, removal = 0.0178, 2.73  # a month
months = np.linspace(0, 6, 121)
eyam = sircore.SIR(contact * 261, removal, susceptible=254, infected=7)(months).S
approximants = {
    terms: barlow_weinstein(contact * months, removal / contact, 254, 7, terms)
    for terms in (5, 15, 25)
}

# %% tags=["hide-input"]
fig, ax = book.panels()
ax.plot(months, eyam, label="exact")
for terms, values in approximants.items():
    ax.plot(
        months,
        values,
        label=f"{terms} terms: largest error {np.abs(values - eyam).max():.3g}",
    )
ax.set(xlabel="time (months)", ylabel="susceptible people")
ax.legend()
book.figure(
    fig,
    "barlow",
    "The Barlow–Weinstein approximant for Eyam.",
    alt="Three approximations to a falling curve, all right at both ends, which close in on it as terms are added.",
)

# %% [markdown]
r"""
In {numref}`fig-barlow` every approximant is right at both ends, and the error in between shrinks by
a factor of about nine for each ten terms. So here it appears to converge at all times, though not
quickly, and we have not proved it. From a small seed it needs far more terms.

## Summary

- A two-line recurrence gives the Taylor series to any order, exactly.
- It converges only near the peak, within about two widths for a small outbreak and less for a large
  one, because of singularities at complex times.
- Padé approximants reach well beyond that, and a form with the right tail built in can serve for
  the whole outbreak.

## Exercises
"""

# %% [markdown]
r"""
```{exercise} Read the lopsidedness · paper, easy
:label: ex-series-1

Measure time in widths, $x = \tau\sqrt{g\,i_m}$. Write the series of $\ln(i/i_m)$ up to $x^3$. For
which outbreaks is the curve symmetric?
```
"""

# %% [markdown]
r"""
```{solution-start} ex-series-1
:class: dropdown
```

From {numref}`tab-peak-series`, $\ln(i/i_m) = -x^2/2 + \sqrt{a}\,x^3/6 + \dots$ with $a = i_m/g$.
The cubic term lifts the right side and lowers the left. It vanishes as $a \to 0$, which is an
outbreak just above the threshold.

```{solution-end}
```
"""

# %% [markdown]
r"""
```{exercise} Predict the radius · computer, moderate
:label: ex-series-2

For small $a$, replace $e^u - 1 - u$ by $u^2/2$ in {eq}`eq-complex-time`, and integrate up the
imaginary axis. What radius does that give, in widths? Check it.
```
"""

# %% [markdown]
r"""
```{solution-start} ex-series-2
:class: dropdown
```

With $u = \mathrm{j}v$, the integral is
$-\mathrm{j}\int_0^\infty dv/(i_m + gv^2/2) = -\mathrm{j}\pi/\sqrt{2g\,i_m}$. So the radius is
$\pi/\sqrt{2}$ widths.
"""

# %%
in_widths = abs(singularity(1, 1e-6)) * np.sqrt(1e-6)
print(f"{in_widths:.4f}, against {np.pi / np.sqrt(2):.4f}")
assert np.isclose(in_widths, np.pi / np.sqrt(2), rtol=0.01)

# %% [markdown]
r"""
```{solution-end}
```
"""

# %% [markdown]
r"""
```{exercise} Many short steps · computer, moderate
:label: ex-series-3

The series cannot reach ten times its radius from the peak. Get there all the same, to twelve
digits, with `taylor` alone. Why does it work?
```
"""

# %% [markdown]
r"""
```{solution-start} ex-series-3
:class: dropdown
```

Sum the series a fraction of the way to its edge, and start a new one there. Each has a disc of its
own, since the singularities keep off the real axis. This is analytic continuation, and it is how
`sircore.reference` checks the rest of the library.
"""

# %%
s, i, step = float(g), float(i_m), radius / 4
for _ in range(40):
    series = taylor(float(g), s, i, order=25)
    s, i = np.polyval(series.s[::-1], step), np.polyval(series.i[::-1], step)
print(i)
assert np.isclose(
    i, sircore.SIR.from_peak(g, i_m)(10 * radius).I, rtol=1e-12, atol=0
)

# %% [markdown]
r"""
```{solution-end}
```
"""

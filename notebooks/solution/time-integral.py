# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
r"""
# Time as an integral

The phase plane says where an outbreak goes. *When* does it get there? This chapter completes the
exact solution. It comes inside out: not $i$ as a function of time, but time as a function of $i$.
You will be able to derive it for each of the three variables, choose the branch, compute the time
to the peak, and evaluate the integrals although they are singular.

## From the first integral to a quadrature

On the curve $i + s - g \ln s = c$, the equation $s' = -si$ contains $s$ alone. Separate the
variables, and start the clock at the peak, where $s = g$:

$$
\tau(s) = -\int_g^s \frac{dy}{y\,(c - y + g \ln y)} .
$$ (eq-tau-s)

A solution that is reduced to an integral of known functions is said to be found **by quadrature**.
The bracket is $i$, which vanishes at both ends of the
curve, so the integral diverges there: the outbreak takes infinitely long to begin and to end.

The same works for $r' = gi$. Count the removed from the very beginning, and write $q = s(-\infty)$.
Then $s = q e^{-r/g}$ and $i = q - s - r$, and the peak is at $r = g \ln(q/g)$:

$$
\tau(r) = \frac{1}{g} \int_{g \ln(q/g)}^r \frac{dy}{q\,(1 - e^{-y/g}) - y} .
$$ (eq-tau-r)

This is the oldest of the three forms. {cite:t}`kermack1927` already had the separable equation for
$r$, and [approximated it](asymptotics.ipynb). {cite:t}`harko2014` gave the solution as an integral
over $s$.

For $i$ we need Lambert's function. With $s = -g W_\pm$, the equation $i' = i(s - g)$ becomes
$i' = -g\,i\,(1 + W_\pm)$, and so

$$
g\,\tau(i) = -\int_{i_m}^i \frac{dz}{z \left(1 + W_\pm\!\left(-e^{-1-(i_m - z)/g}\right)\right)} ,
$$ (eq-tau-i)

with $W_-$ before the peak and $W_+$ after it. This is the central formula of the Entropy paper
{cite:p}`prodanov2021entropy`. {cite:t}`kudryashov2021` reach it too, from their second-order
equation.
"""

# %% tags=["parameters"]
g = 2.0
i_m = 5.81

# %%
import numpy as np

import sircore
from sircore import book, phase, quadrature

for branch in (-1, +1):
    print(quadrature.time_of_i(i_m / 2, g, i_m, branch))

# %% [markdown]
r"""
Those are the two times at which $i$ is half its peak. The way down takes longer than the way up.
"""

# %% tags=["hide-input"]
rule = "double-exponential"


def peak_of(g, c):
    return c + g * np.log(g) - g


def draw_infected(ax, g, i_m, shift=0):
    level = i_m * np.cos(np.linspace(0, 1.52, 80)) ** 2
    for branch, style, label in (
        (-1, book.line(3), "$i$, by $W_-$"),
        (1, book.I, "$i$, by $W_+$"),
    ):
        ax.plot(
            quadrature.time_of_i(level, g, i_m, branch, rule) + shift,
            level,
            label=label,
            **style,
        )


def draw_others(ax, g, i_m, shift=0):
    first, last = phase.s_of_i(0, g, i_m, -1), phase.s_of_i(0, g, i_m, +1)
    r = (first - last) / (1 + np.exp(np.linspace(-7, 9, 120)))
    s = first * np.exp(-r / g)
    ax.plot(quadrature.time_of_s(s, g, i_m, rule) + shift, s, label="$s$", **book.S)
    ax.plot(quadrature.time_of_r(r, g, i_m, rule) + shift, r, label="$r$", **book.R)


fig, axes = book.panels(1, 2)
for ax, title, (rate, c) in zip(axes, "AB", [(0.75, 6), (1, 3)], strict=True):
    level = peak_of(rate, c) * np.cos(np.linspace(0, 1.5, 60)) ** 2
    for branch, style, label in (1, book.I, "$W_+$"), (-1, book.line(3), "$W_-$"):
        ax.plot(
            level,
            rate * quadrature.time_of_i(level, rate, level[0], branch, rule),
            label=label,
            **style,
        )
    ax.axhline(0, **book.FAINT)
    ax.set(
        title=f"{title}: $g = {rate}$, $c = {c}$",
        xlabel="$i$",
        ylabel=r"$g\,\tau(i)$",
    )
    ax.legend()
book.figure(
    fig,
    "integral",
    "The two branches of the integral for time.",
    alt="In each panel two branches leave the peak value vertically, one upwards and one downwards, and diverge as i tends to zero.",
)

# %% [markdown]
r"""
In {numref}`fig-integral` the branches meet at $i_m$ with a vertical tangent, and diverge like a
logarithm as $i \to 0$. Turn the picture on its side, and it is an epidemic curve. To draw one we
need not invert anything: choose values of $i$, compute their times, and plot the pairs.
{numref}`fig-parametric` does so for all three variables.
"""

# %% tags=["hide-input"]
fig, axes = book.panels(2, 2)
for k, rate in enumerate((1, 2)):
    draw_infected(axes[k], rate, peak_of(rate, 6.5))
    draw_others(axes[k + 2], rate, peak_of(rate, 6.5))
    axes[k].set(title=f"{'AB'[k]}: $g = {rate}$, $c = 6.5$")
for ax, label in zip(
    axes, ["$i$", "$i$", "$s$ and $r$", "$s$ and $r$"], strict=True
):
    ax.set(xlabel=r"$\tau$", ylabel=label, xlim=(-1.2, 3.5))
    ax.legend(loc="center right")
book.figure(
    fig,
    "parametric",
    "The solution drawn from its three integrals.",
    alt="Above, two lopsided bells of i, each joined from two branches. Below, s falling and r rising.",
)

# %% [markdown]
r"""
The two halves of each bell join smoothly, although they come from different branches. With the
larger $g$, the right-hand tail is about half as long: late in the outbreak $s$ is small, and
$i' \approx -gi$.

## Three ways to name a curve

A curve can be named by its constant $c$, as above, by its peak $i_m = c + g \ln g - g$, or by a
starting point $(s_0, i_0)$. For fitting, the peak is best, because it is where the data are most
plentiful. {numref}`fig-peak-form` shows a curve that is named so.
"""

# %%
model = sircore.SIR.from_peak(g, i_m)
tau = np.linspace(-1.5, 3, 300)
s, i, r = model(tau)

# %% tags=["hide-input"]
fig, ax = book.panels()
for values, label, style in (
    (s, "$s$", book.S),
    (i, "$i$", book.I),
    (r, "$r$", book.R),
):
    ax.plot(tau, values, label=label, **style)
marks = model(np.linspace(-0.75, 2.5, 14))
ax.plot(
    quadrature.time_of_s(marks.S, g, i_m),
    marks.I,
    "ko",
    markersize=3.5,
    label="by quadrature",
)
ax.set(xlabel=r"$\tau$", ylabel="scaled size of each group")
ax.legend(loc="center right")
book.figure(
    fig,
    "peak-form",
    f"The solution with $g = {g:g}$ and $i_m = {i_m:g}$. The lines are from `sircore.SIR`, and the dots are placed in time by the integral.",
    alt="Curves of s, i and r against time, with dots lying on the curve of i.",
)

# %% [markdown]
r"""
With a starting point, the same curve is shifted by the **time to the peak**. That is $-\tau(s_0)$,
or, with $y = s_0 e^u$ in {eq}`eq-tau-s`,

$$
\tau_m = \int_0^{\ln(g/s_0)} \frac{du}{s_0 (e^u - 1) - g u - i_0} .
$$ (eq-time-to-peak)

{cite:t}`prodanov2021asymptotic` starts from $i_0$ and its slope, which give $s_0 = g + i_0'/i_0$.
In {numref}`fig-initial-form` the slope is the same in both panels. The outbreak that starts with
*more* infected has the lower peak, because its relative growth, and so its $s_0$, is smaller.
"""

# %% tags=["hide-input"]
fig, axes = book.panels(1, 2, sharey=True)
for ax, title, i0 in zip(axes, "AB", (1.2, 1.9), strict=True):
    s0 = 2 + 5 / i0
    height, delay = phase.i_of_s(2, 2, s0, i0), quadrature.time_to_peak(2, s0, i0)
    draw_infected(ax, 2, height, delay)
    draw_others(ax, 2, height, delay)
    ax.plot([0, 0], [i0, s0], "ko", markersize=3.5)
    ax.axvline(0, **book.FAINT)
    ax.set(
        title=rf"{title}: $i_0 = {i0}$, so $\tau_m = {delay:.3f}$, $i_m = {height:.3f}$",
        xlabel=r"$\tau$",
        xlim=(-0.7, 2.7),
    )
axes[0].set_ylabel("scaled size of each group")
axes[0].legend(loc="center right")
book.figure(
    fig,
    "initial-form",
    "Solutions with $g = 2$ and initial slope $i_0' = 5$. Dots mark $s_0$ and $i_0$.",
    alt="Two panels of s, i and r that pass through marked initial values at time zero.",
)

# %% [markdown]
r"""
### When do new cases peak?

Any event that can be placed in the phase plane can now be dated. New cases peak at the point $s_*$
of [the last chapter](lambert-w.ipynb), so they do so a time $-\tau(s_*)$ before the infected. Take
the rates that {cite:t}`jayatilaka2020` give for Canada, with one initial case in 3,759,000.
"""

# %%
beta, gamma, i0 = 0.19626, 0.0834452, 1 / 3_759_000
ratio = gamma / beta
height = phase.i_of_s(ratio, ratio, 1 - i0, i0)
s_star, _ = phase.most_new_cases(ratio, height)

peak_day = quadrature.time_to_peak(ratio, 1 - i0, i0) / beta
new_cases_day = peak_day + quadrature.time_of_s(s_star, ratio, height) / beta
print(
    f"new cases peak on day {new_cases_day:.1f}, the infected on day {peak_day:.1f}"
)

# %% [markdown]
r"""
There is a tempting shortcut. New cases peak where $s'' = 0$, so why not integrate that simple
equation to get the time? Because it holds at one instant only, and an equation must hold over an
interval to be integrated. The [errata](errata.ipynb) show how far off the shortcut is.

## Evaluating the integrals

The integrand of {eq}`eq-tau-i` is infinite at the peak. There
$1 + W_\pm \approx \pm\sqrt{2(i_m - z)/g}$, so the singularity is an inverse square root:
integrable, but ruinous for Simpson's rule or Gauss's. The papers use two methods that cope with it.

**QUADPACK** bisects the interval where the error is largest, and extrapolates the sequence of
results. **Double-exponential quadrature** substitutes $z = \tanh(\frac{\pi}{2}\sinh v)$ on the
interval $(-1, 1)$. The new integrand dies off so fast as $v \to \pm\infty$ that any such
singularity is smothered, and the plain trapezoidal rule becomes extremely accurate.

Or we can remove the singularity. The substitution $z = c - y + g \ln y$ turns {eq}`eq-tau-i` into
{eq}`eq-tau-s`, so $\tau(i) = \tau(s(i))$. That needs only one value of $W$, for the upper limit.
{numref}`tab-rules` compares the four combinations.
"""

# %% tags=["hide-input"]
from sircore.reference import ReferenceSIR

times = np.array([0.1, 0.5, 2, 8])
levels = np.array(ReferenceSIR(g + i_m, g, g, i_m).states(times), dtype=float)[:, 1]
errors = {"$\\tau$": times, "$i/i_m$": levels / i_m}
for elementary, form in (False, "with $W$"), (True, "elementary"):
    for method, name in ("quadpack", "QUADPACK"), (rule, "double exp."):
        found = quadrature.time_of_i(levels, g, i_m, +1, method, elementary)
        errors[f"{name}, {form}"] = np.abs(found / times - 1)
book.table(
    errors,
    "rules",
    "Relative error of $\\tau(i)$ after the peak, against a solution of the differential equations to 30 digits.",
    dict.fromkeys(errors, ".0e") | {"$\\tau$": "g", "$i/i_m$": ".2g"},
)

# %% [markdown]
r"""
Both methods give nearly every digit, but they have had help. `time_of_i` integrates over
$\ln(i_m/z)$, which puts the singular end at exactly zero, where floating-point numbers are dense.
On {eq}`eq-tau-i` as it stands, the double-exponential rule [keeps only half the
digits](entropy-paper.ipynb). The elementary form loses some in the far tail, where its denominator
is a small difference of large terms. [Inverting the integral](inverting.ipynb) mends that, and
turns $\tau(i)$ into $i(\tau)$.
"""

# %% [markdown]
r"""
## Summary

- Time is an integral over $s$, $r$ or $i$. The first two have elementary integrands; the third
  needs both branches of $W$.
- A curve is named by $g$ together with $c$, $i_m$ or a starting point. These differ only in the
  origin of time.
- The integrals diverge logarithmically in the tails, and $\tau(i)$ has a square-root singularity at
  the peak.

## Exercises
"""

# %% [markdown]
r"""
```{exercise} The two tails · paper, easy
:label: ex-time-integral-1

From $i' = i(s - g)$, find the exponential rates at which $i$ rises at first and falls at last. Use
the shape of the arch to show that the fall is the slower.
```
"""

# %% [markdown]
r"""
```{solution-start} ex-time-integral-1
:class: dropdown
```

The rates are $s(-\infty) - g$ and $g - s(\infty)$. At a distance $d$ from the threshold, the slope
$di/ds = g/s - 1$ has the size $d/(g + d)$ on the right and $d/(g - d)$ on the left. The left side
is steeper, so it comes down from the same height in a shorter distance:
$g - s(\infty) < s(-\infty) - g$.

```{solution-end}
```
"""

# %% [markdown]
r"""
```{exercise} The substitution · paper, moderate
:label: ex-time-integral-2

Carry out the substitution $z = c - y + g \ln y$ in {eq}`eq-tau-i`. Where does the singularity go?
```
"""

# %% [markdown]
r"""
```{solution-start} ex-time-integral-2
:class: dropdown
```

On the curve $W_\pm = -y/g$, so $1 + W_\pm = (g - y)/g$, while $dz = (g - y)\,dy/y$. The factors
$g - y$, which vanish at the peak, cancel. That leaves $g\tau = -g\int_g^s dy/(yz)$, which is
{eq}`eq-tau-s`. The singularity belonged to the variable $i$, which turns round at the peak, and not
to the epidemic.

```{solution-end}
```
"""

# %% [markdown]
r"""
```{exercise} Break Gauss's rule · computer, hard
:label: ex-time-integral-3

Apply Gauss–Legendre quadrature with 10, 100 and 1000 points to {eq}`eq-tau-i`, from $i_m$ to
$i_m/2$ after the peak. Predict how the error falls, and check. Then find a substitution that makes
10 points enough.
```
"""

# %% [markdown]
r"""
```{solution-start} ex-time-integral-3
:class: dropdown
```

The nodes next to an end are about $1/n^2$ from it, and the part of $\int dz/\sqrt{z}$ that they
cannot see is about $1/n$. With $z = i_m - v^2$ the integrand is smooth.
"""

# %%
from scipy.integrate import fixed_quad


def integrand(z):
    return 1 / (z * (g - phase.s_of_i(z, g, i_m, +1)))


truth = quadrature.time_of_i(i_m / 2, g, i_m, +1)
plain = [
    abs(fixed_quad(integrand, i_m / 2, i_m, n=n)[0] - truth)
    for n in (10, 100, 1000)
]
mended = fixed_quad(
    lambda v: 2 * v * integrand(i_m - v**2), 0, np.sqrt(i_m / 2), n=10
)[0]
print([f"{error:.0e}" for error in plain], f"mended: {abs(mended - truth):.0e}")
assert 9 < plain[1] / plain[2] < 11 and abs(mended - truth) < 1e-9

# %% [markdown]
r"""
```{solution-end}
```
"""

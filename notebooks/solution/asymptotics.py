# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
r"""
# Asymptotics

Is there a short formula that is roughly right for the whole outbreak? This chapter derives two:
Kermack and McKendrick's of 1927, and the one from Prodanov's preprint
{cite:p}`prodanov2021asymptotic`, which can be improved step by step. You will be able to prove that
the steps give bounds, alternately below and above the true curve, and to choose an approximation
for a given outbreak and a given time.

## Kermack and McKendrick's bell

From [the phase plane](phase-planes.ipynb), $r' = g\,i(r)$ with
$i(r) = i_0 + s_0(1 - e^{-r/g}) - r$. In a small outbreak $r$ stays well below $g$, so expand the
exponential to second order:

$$
r' \approx g\,i_0 + (s_0 - g)\,r - \frac{s_0}{2g}\,r^2 .
$$

The right side is a parabola in $r$, as in the logistic equation, so $r$ is a hyperbolic tangent.
Its derivative gives

$$
i \approx \frac{g\,Q^2}{2\mathcal{R}_e} \operatorname{sech}^2\left(\frac{gQ\tau}{2} - \varphi\right), \qquad
Q^2 = (\mathcal{R}_e - 1)^2 + \frac{2\mathcal{R}_e\,i_0}{g},
$$ (eq-sech)

where $\mathcal{R}_e = s_0/g$ and $\tanh\varphi = (\mathcal{R}_e - 1)/Q$ {cite:p}`kermack1927`.
Started at the peak, this is simply $i_m \operatorname{sech}^2(\tau\sqrt{g\,i_m/2})$. It is exact in
the limit $\mathcal{R}_c \to 1$. But it is symmetric, and the true curve is not.

## An iteration

Here is a different idea. If $i$ were known, $s' = -si$ would give $s$; and if $s$ were known,
$i' = i(s - g)$ would give $i$. From the peak,

$$
s(\tau) = g \exp\left(-\int_0^\tau i\right), \qquad i(\tau) = i_m \exp \int_0^\tau (s - g) .
$$ (eq-loop)

So guess $i$, compute $s$, compute a new $i$, and repeat. Call one pass round this loop $\Phi$. The
true curve is its fixed point.

Start from the crudest guess, the constant $i_m$. Then $s = ge^{-i_m\tau}$, and with
$\kappa = g/i_m = 1/a$,

$$
i^{(1)} = i_m \exp\left(\kappa\,(1 - e^{-i_m\tau}) - g\tau\right) .
$$ (eq-i1)

This already has the right height, the right curvature and the right kind of lopsidedness. It holds
two time scales: $1/i_m$ for the rise and $1/g$ for the fall.

For the second pass we need its integral. Substituting $y = \kappa e^{-i_m\tau}$ turns that into the
**upper incomplete gamma function**, $\Gamma(\kappa, z) = \int_z^\infty y^{\kappa-1}e^{-y}\,dy$:

$$
\int_{-\infty}^\tau i^{(1)} = (e/\kappa)^\kappa\,\Gamma(\kappa, \kappa e^{-i_m\tau}) .
$$ (eq-gamma-integral)

Since $r' = gi$, this is proportional to the removed. Scaling it to end at the exact final size
gives $r^{(1)}$, and {eq}`eq-loop` gives the other two:

$$
\begin{aligned}
r^{(1)} &= r(\infty)\,\Gamma(\kappa, \kappa e^{-i_m\tau}) / \Gamma(\kappa), \\
s^{(2)} &= g \exp\left((e/\kappa)^\kappa \left[\Gamma(\kappa, \kappa) - \Gamma(\kappa, \kappa e^{-i_m\tau})\right]\right), \\
i^{(2)} &= i_m \exp \int_0^\tau (s^{(2)} - g) .
\end{aligned}
$$ (eq-second-pass)

Taken literally these overflow, since $\Gamma(\kappa) = \Gamma(\kappa, 0)$ does beyond
$\kappa = 171$. `sircore` works with the ratio $\Gamma(\kappa, z)/\Gamma(\kappa)$ and with
logarithms.
"""

# %% tags=["parameters"]
g = 2.0
i_m = 3.7283

# %%
import numpy as np

import sircore
from sircore import book
from sircore.asymptotics import i1, i2, kermack_mckendrick, r1, s2

tau = np.linspace(-1.6, 3, 231)
exact = sircore.SIR.from_peak(g, i_m)(tau)
first, second = i1(tau, g, i_m), i2(tau, g, i_m)

# %% tags=["hide-input"]
fig, axes = book.panels(1, 2, sharey=True)
for ax, values, name in zip(
    axes, (first, second), ("$i^{(1)}$", "$i^{(2)}$"), strict=True
):
    ax.plot(tau, exact.I, label="exact")
    ax.plot(tau, values, label=name)
    ax.set(xlabel=r"$\tau$")
    ax.legend()
axes[0].set_ylabel("$i$")
book.figure(
    fig,
    "passes",
    f"One pass (left) and two passes (right), for $g = {g:g}$ and $i_m = {i_m:g}$.",
    alt="The first approximation lies a little below the exact curve, most visibly on the rise. The second can hardly be told from it.",
)

# %% [markdown]
r"""
In {numref}`fig-passes` the first pass is off by at most
{value}`np.abs(first - exact.I).max() / i_m:.0%` of the peak, chiefly on the rise. The second is off
by {value}`np.abs(second - exact.I).max() / i_m:.1%`. One lies below the curve and the other above,
and that is no accident.

## The curve lies between them

```{prf:theorem} Bounds
:label: thm-bounds

For all $g > 0$, $i_m > 0$ and real $\tau$, $\;i^{(1)}(\tau) \le i(\tau) \le i^{(2)}(\tau)$.
```

```{prf:proof}
The loop reverses order: if $u \le v$ everywhere, then $\Phi u \ge \Phi v$ everywhere. For
$\tau > 0$, the smaller input has the smaller integral, and so gives the larger $s$ and the larger
output. For $\tau < 0$ both integrals in {eq}`eq-loop` run backwards, so the smaller input gives the
smaller $s$, and again the larger output. Now $i \le i_m$, and applying $\Phi$ gives
$i \ge i^{(1)}$. Applying it again gives $i \le i^{(2)}$.
```

The preprint states the first inequality, and supports it by the limits at $\pm\infty$. It also
calls $i^{(1)}$ valid on the whole real line. As a bound it is, and its *absolute* error tends to
zero in both tails. Its *relative* error is another matter, as a logarithmic scale reveals.
"""

# %% tags=["hide-input"]
wide = np.linspace(-3, 7, 201)
truth = sircore.SIR.from_peak(g, i_m)(wide)
fig, (left, right) = book.panels(1, 2)
for values, label in (
    (truth.I, "exact"),
    (i1(wide, g, i_m), "$i^{(1)}$"),
    (i2(wide, g, i_m), "$i^{(2)}$"),
    (kermack_mckendrick(wide, g, g, i_m), r"sech$^2$"),
):
    left.semilogy(wide, np.maximum(values, 1e-30), label=label)
left.set(xlabel=r"$\tau$", ylabel="$i$", ylim=(1e-7, 10))
left.legend(loc="upper right", ncols=2, columnspacing=0.8)
left.set_ylim(top=300)
for k, (values, label) in enumerate(
    [
        (exact.S, "$s$"),
        (s2(tau, g, i_m), "$s^{(2)}$"),
        (exact.R, "$r$"),
        (r1(tau, g, i_m), "$r^{(1)}$"),
    ]
):
    right.plot(tau, values, label=label, **book.line(k))
right.set(xlabel=r"$\tau$", ylabel="$s$ and $r$")
right.legend(loc="center right")
book.figure(
    fig,
    "tails",
    "The approximations to $i$ on a logarithmic scale (left), and those to $s$ and $r$ (right).",
    alt="The first approximation plunges before the peak while the exact curve falls in a straight line. The approximation to s starts too low.",
)

# %% [markdown]
r"""
In {numref}`fig-tails` the true curve has straight tails. Before the peak, $i^{(1)}$ falls like an
exponential of an exponential, because the guess $s = ge^{-i_m\tau}$ grows without limit. So it says
nothing about the early growth rate. After the peak it decays at the rate $g$ in place of
$g - s(\infty)$, which is nearly right only if few escape.

## The passes converge

Near the peak, two passes are enough in practice. But do further ones lead all the way to the curve?
Write $i^{(0)}$ for the constant $i_m$, and $i^{(n+1)} = \Phi i^{(n)}$.

```{prf:theorem} Convergence
:label: thm-convergence

Choose any $T > 0$, and put $K = g\,i_m e^{i_mT}$. Then for $|\tau| \le T$,

$$
|i^{(n)}(\tau) - i(\tau)| \le i_m\,\frac{K^n\tau^{2n}}{(2n)!} .
$$
```

```{prf:proof}
We use one fact about the exponential: if $x_1$ and $x_2$ are both at most $M$, then
$|e^{x_1} - e^{x_2}| \le e^M|x_1 - x_2|$. That is the mean value theorem.

Let $u$ lie between 0 and $i_m$, and let $s_u$ be the $s$ that {eq}`eq-loop` makes from it. Then
$s_u \le g$ after the peak and $s_u \ge g$ before it, so $\int_0^\tau (s_u - g) \le 0$ on both
sides, because before the peak the integral runs backwards. Hence $\Phi u$ lies between 0 and $i_m$
too, and so does every pass.

Now compare $u$ with the true $i$, which is its own image under $\Phi$, and also lies between 0 and
$i_m$. For both of them, as long as $|\tau| \le T$, the first exponent of {eq}`eq-loop` is at most
$i_mT$, and the second is at most 0. So our fact gives, for $\tau > 0$,

$$
\begin{aligned}
|s_u(\tau) - s(\tau)| &\le g\,e^{i_mT}\int_0^\tau |u - i|, \\
|\Phi u(\tau) - i(\tau)| &\le i_m\int_0^\tau |s_u - s| .
\end{aligned}
$$

The same holds for $\tau < 0$, with the integrals taken from $\tau$ to 0. In words: one pass
integrates the error twice, and multiplies it by at most $K$.

The error of $i^{(0)}$ is at most $i_m$, which is the theorem for $n = 0$. Integrating
$\tau^{2n}/(2n)!$ twice gives $\tau^{2n+2}/(2n + 2)!$, so the theorem passes from each $n$ to the
next.
```

The bound is a term of the convergent series of $i_m\cosh(\tau\sqrt{K})$, so it tends to zero. The
passes therefore converge, uniformly on every finite interval. The
bound is generous: [the preprint's replication](preprint.ipynb) sets it beside the true errors.

## Which to use when

We now have many approximations. {numref}`fig-map` maps the relative error of each, over time and
over the curve's reproduction number. All start from the peak. It includes those of [the last
chapter](series.ipynb), and a formula that the [next](inverting.ipynb) uses as a first guess.
"""

# %% tags=["hide-input"]
from matplotlib.colors import BoundaryNorm
from mpmath import pade

from sircore.newton import gumbel_guess
from sircore.series import barlow_weinstein, taylor

r0s, x = np.geomspace(1.05, 20, 26), np.linspace(-6, 10, 65)
errors = {}
for r0 in r0s:
    a = float(r0 - 1 - np.log(r0))
    t = x / np.sqrt(a)
    s, i, r = sircore.SIR.from_peak(1, a)(t)
    in_widths = np.array(taylor(1.0, 1.0, a, 12).i) / np.sqrt(a) ** np.arange(13)
    top, bottom = (
        np.array(side[::-1], dtype=float) for side in pade(list(in_widths), 6, 6)
    )
    candidates = {
        "$i$: Taylor, order 12": (np.polyval(in_widths[::-1], x), i),
        "$i$: Padé [6/6]": (np.polyval(top, x) / np.polyval(bottom, x), i),
        "$i$: sech$^2$": (kermack_mckendrick(t, 1, 1, a), i),
        "$i^{(1)}$": (i1(t, 1, a), i),
        "$i^{(2)}$": (i2(t, 1, a), i),
        "$i$: the Entropy paper's guess": (gumbel_guess(t, 1, a), i),
        "$r^{(1)}$": (r1(t, 1, a), r),
        "$s^{(2)}$": (s2(t, 1, a), s),
        "$s$: Barlow–Weinstein, 12 terms": (
            barlow_weinstein(np.maximum(t, 0), 1, 1, a, 12),
            s,
        ),
    }
    assert np.all(candidates["$i^{(1)}$"][0] <= i * (1 + 1e-10))
    assert np.all(candidates["$i^{(2)}$"][0] >= i * (1 - 1e-10))
    for name, (approximate, true) in candidates.items():
        errors.setdefault(name, []).append(np.abs(approximate / true - 1))
errors = {name: np.array(rows) for name, rows in errors.items()}
fig, axes = book.panels(3, 3, height=7, sharex=True, sharey=True)
norm = BoundaryNorm([1e-4, 1e-3, 1e-2, 0.1, 0.5], 256, extend="both")
for ax, (name, error) in zip(axes, errors.items(), strict=True):
    shown = x >= (0 if "Barlow" in name else -np.inf)
    mesh = ax.pcolormesh(
        x[shown], r0s, error[:, shown], norm=norm, cmap="cividis_r"
    )
    ax.set(title=name, yscale="log")
    ax.set_yticks([1.1, 2, 5, 10, 20], ["1.1", "2", "5", "10", "20"])
    ax.minorticks_off()
fig.supxlabel("time from the peak (widths)", size=10)
fig.supylabel(r"the curve's reproduction number $\mathcal{R}_c$", size=10)
fig.colorbar(
    mesh,
    ax=axes,
    label="relative error",
    location="top",
    shrink=0.6,
    format=lambda v, _: f"{100 * v:g}%",
)
book.figure(
    fig,
    "map",
    "The relative error of every approximation. Light is good, and the darkest shade is useless. The Barlow–Weinstein approximant runs forwards only.",
    alt="Nine maps. The series are good in a central stripe, the sech squared along the bottom, and the asymptotic forms to the upper right.",
)

# %% [markdown]
r"""
Read the map as advice.

- **Near the peak**, within half a width, the Taylor series is excellent. At a whole width it is off
  by up to {value}`errors['$i$: Taylor, order 12'][r0s < 10.5][:, np.abs(x) == 1].max():.0%` for $\mathcal{R}_c$ up to 10, and
  by more beyond. Padé's form of it reaches further.
- **Just above the threshold**, $\operatorname{sech}^2$ is fair for the whole outbreak, but only
  there. $i^{(1)}$ and $i^{(2)}$ are then at their worst after the peak.
- **After the peak of a large outbreak**, $i^{(1)}$ is good and $i^{(2)}$ is excellent. For $s$ the
  Barlow–Weinstein form is far better, up to $\mathcal{R}_c$ of about 7.
- **Long before the peak**, none of them is any good for $i$, except just above the threshold. Use
  the exponential with the exact rate $g(\mathcal{R}_c - 1)$, or the exact curve.

## Summary

- Kermack and McKendrick's $\operatorname{sech}^2$ is the limit of small outbreaks.
- Iterating from the peak gives $i^{(1)} \le i \le i^{(2)}$, the first elementary and the second an
  integral of incomplete gamma functions. Further passes converge to the curve.
- A small absolute error can hide a relative error of 100% in the tails.

## Exercises
"""

# %% [markdown]
r"""
```{exercise} How good is the first pass? · paper, moderate
:label: ex-asymptotics-1

Expand $\ln i^{(1)}$ about the peak. Up to which power does it agree with the true series
$\ln(i/i_m) = -g\,i_m\tau^2/2 + g\,i_m^2\tau^3/6 + g\,i_m^2(g - i_m)\tau^4/24 + \dots$? Does the
first difference fit {prf:ref}`thm-bounds`?
```
"""

# %% [markdown]
r"""
```{solution-start} ex-asymptotics-1
:class: dropdown
```

It gives $-g\,i_m\tau^2/2 + g\,i_m^2\tau^3/6 - g\,i_m^3\tau^4/24$, so the cubic term is right. The
true curve has an extra $g^2 i_m^2\tau^4/24$, which is positive on both sides of the peak, as the
theorem requires.

```{solution-end}
```
"""

# %% [markdown]
r"""
```{exercise} The third pass · paper, hard
:label: ex-asymptotics-2

Show that $i^{(1)} \le i^{(3)} \le i \le i^{(4)} \le i^{(2)}$.
```
"""

# %% [markdown]
r"""
```{solution-start} ex-asymptotics-2
:class: dropdown
```

Since $s^{(2)} - g$ has the opposite sign to $\tau$, we have $i^{(2)} \le i_m$. With the theorem,
$i \le i^{(2)} \le i_m$. Apply $\Phi$, which reverses order: $i \ge i^{(3)} \ge i^{(1)}$. Apply it
again: $i \le i^{(4)} \le i^{(2)}$. The odd passes rise and the even ones fall.

```{solution-end}
```
"""

# %% [markdown]
r"""
```{exercise} Where the bell is hung · computer, moderate
:label: ex-asymptotics-3

Formula {eq}`eq-sech` can be started from the peak, or from the first case. For
$\mathcal{R}_0 = 2.5$, predict whether the second way gets the height of the peak too high or too
low, and check.
```
"""

# %% [markdown]
r"""
```{solution-start} ex-asymptotics-3
:class: dropdown
```

Cutting off the series of $1 - e^{-r/g}$ after its negative quadratic term makes $i(r)$ too small,
so the peak is too low. And $r/g$ reaches $\ln 2.5$ by the peak, which is not small.
"""

# %%
town = sircore.SIR(1, 0.4, 1 - 1e-4, 1e-4)
bell = kermack_mckendrick(np.linspace(0, 40, 4001), 0.4, 1 - 1e-4, 1e-4)
print(f"{bell.max():.3f} against {town.peak_infected:.3f}")
assert 0.7 < bell.max() / town.peak_infected < 0.8

# %% [markdown]
r"""
```{solution-end}
```
"""

# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
r"""
# Lambert W, the peak and the final size

How many people escape an epidemic? The arch $i + s - g \ln s = c$ comes down where $i = 0$, but
that equation has $s$ both inside and outside a logarithm, and no rearranging frees it. It needs one
new function. After this chapter you will be able to solve such equations with Lambert's $W$, choose
the right one of its two branches, and explain why the same formula turns up in the theory of random
graphs.

## The function

```{prf:definition} Lambert's function
:label: def-lambert

$W(z)$ is a solution $w$ of $w e^w = z$.
```

The function $w e^w$ falls from 0 to a minimum of $-1/e$ at $w = -1$, and then rises for ever. So
for $-1/e < z < 0$ there are two real solutions. We call the upper one $W_+(z) > -1$ and the lower
one $W_-(z) < -1$, as the papers do; elsewhere they are $W_0$ and $W_{-1}$ {cite:p}`corless1996`.
"""

# %% tags=["parameters"]
nodes = 20_000  # in each simulated graph
seed = 1

# %% tags=["hide-input"]
import numpy as np

import sircore
from sircore import book, phase

fig, (left, right) = book.panels(1, 2)
level = 5.81 * np.cos(np.linspace(0, np.pi / 2, 200)) ** 2
for k, (w, branch, name, when) in enumerate(
    [
        (np.linspace(-1, 0.45), 1, "$W_+$", "after"),
        (np.linspace(-5.5, -1, 200), -1, "$W_-$", "before"),
    ]
):
    left.plot(w * np.exp(w), w, label=name, **book.line(k))
    right.plot(
        level,
        phase.s_of_i(level, 2, 5.81, branch),
        label=f"{name}: {when} the peak",
        **book.line(k),
    )
left.plot(-1 / np.e, -1, "ko")
left.annotate("branch point", (-0.33, -1.15))
left.axvline(0, **book.FAINT)
right.plot(5.81, 2, "ko")
left.set(xlabel="$z$", ylabel="$W(z)$")
right.set(xlabel="$i$", ylabel="$s$")
left.legend(loc="lower right")
right.legend()
book.figure(
    fig,
    "branches",
    "The two real branches of $W$ (left), and the two halves of an epidemic with $g = 2$ and $i_m = 5.81$ (right). The branch point is the peak.",
    alt="A curve that doubles back at minus one over e, beside a curve of s against i that doubles back at the peak.",
)

# %% [markdown]
r"""
## Two branches, two halves of the epidemic

Subtract from the first integral its value at the peak, where $s = g$ and $i = i_m$, and divide by
$g$:

$$
\frac{s}{g} - 1 - \ln \frac{s}{g} = x, \qquad x = \frac{i_m - i}{g} \ge 0 .
$$

So $x$ is the depth below the peak. Change the signs and exponentiate, to get
$(-s/g)\,e^{-s/g} = -e^{-1-x}$. That has the form $w e^w = z$, and therefore

$$
s = -g\,W_\pm\!\left(-e^{-1-x}\right) .
$$ (eq-s-of-i)

Every level of infection is passed twice, and the two branches are the two passages
({numref}`fig-branches`). Before the peak $s > g$, which is $W_-$. After it $s < g$, which is $W_+$.

Setting $i = 0$, so that $x = a = i_m/g$, gives the two ends of the curve:

$$
\frac{s(-\infty)}{g} = -W_-\!\left(-e^{-1-a}\right), \qquad
\frac{s(\infty)}{g} = -W_+\!\left(-e^{-1-a}\right) .
$$ (eq-ends)

The first is the effective reproduction number at the very start. We call it the **curve's
reproduction number**, $\mathcal{R}_c$. It carries the same information as the shape $a$, since
$a = \mathcal{R}_c - 1 - \ln \mathcal{R}_c$. If everyone was susceptible at first, it is
$\mathcal{R}_0$.

The functions `w_plus` and `w_minus` take the depth $x$ as their argument:
"""

# %%
from sircore.lambert import w_minus, w_plus

g, i_m = 2, 5.81
print(-g * w_minus(i_m / g), -g * w_plus(i_m / g))
print(*sircore.SIR.from_peak(g, i_m)([-100, 100]).S)

# %% [markdown]
r"""
## The final size

Start with everyone susceptible and a vanishing seed, so that $g = 1/\mathcal{R}_0$. The share $f$
who are infected in the end is $r(\infty) = 1 - s(\infty)$, and $s = e^{-r/g}$ turns that into the
**final-size equation**,

$$
1 - f = e^{-\mathcal{R}_0 f}, \qquad \text{so} \qquad
f = 1 + \frac{W_+\!\left(-\mathcal{R}_0 e^{-\mathcal{R}_0}\right)}{\mathcal{R}_0} .
$$ (eq-final-size)

It can be read directly. The $fN$ patients make $\mathcal{R}_0 f N$ contacts in all, or
$\mathcal{R}_0 f$ per head of the population. If these fall at random, the number that any one
person receives has a Poisson distribution, and the chance of receiving none is
$e^{-\mathcal{R}_0 f}$.
"""


# %%
def final_size(r0):
    return 1 + w_plus(r0 - 1 - np.log(r0)) / r0 if r0 > 1 else 0.0


print([f"{final_size(r0):.3f}" for r0 in (1.1, 1.5, 2, 3, 5)])

# %% [markdown]
r"""
### The same equation, with no epidemic

That argument never mentioned time, and it does not need a disease either. Take $n$ points, and join
pairs at random until each has $\mathcal{R}_0$ neighbours on average. {cite:t}`erdos1961` found that
for $\mathcal{R}_0 > 1$ one connected piece, the **giant component**, holds a fixed share $f$ of the
points. A point is outside it when none of its Poisson number of neighbours is inside, which is
{eq}`eq-final-size` again. {cite:t}`jayatilaka2020` point out this link. We can test it by building
such graphs.
"""

# %%
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

rng = np.random.default_rng(seed)


def giant_share(mean_degree, n):
    ends = rng.integers(n, size=(2, round(mean_degree * n / 2)))
    graph = coo_array((np.ones(ends.shape[1]), tuple(ends)), shape=(n, n))
    _, component = connected_components(graph, directed=False)
    return np.bincount(component).max() / n


# %% tags=["hide-input"]
degrees, fine = np.arange(0.2, 4.01, 0.2), np.linspace(0, 4, 401)
large, small = ([giant_share(d, n) for d in degrees] for n in (nodes, 200))
fig, ax = book.panels()
ax.plot(fine, [final_size(r0) for r0 in fine], label="final-size equation")
ax.plot(
    degrees, large, "o", markersize=5, label=f"simulated graphs of {nodes:,} points"
)
ax.plot(degrees, small, "x", markersize=5, label="simulated graphs of 200 points")
ax.set(
    xlabel=r"mean number of neighbours, $\mathcal{R}_0$",
    ylabel="share in the largest component",
)
ax.legend()
book.figure(
    fig,
    "giant",
    "The largest component of simulated random graphs, one graph to a marker, against the final size of an epidemic.",
    alt="A curve that is zero up to one and then rises towards one. Large graphs lie on it and small graphs scatter around it.",
)

# %% [markdown]
r"""
The large graphs in {numref}`fig-giant` lie on the curve. The small ones scatter about it, most of
all near the threshold. An outbreak in a school of 200 is as much a matter of luck, and the
differential equations know nothing of that.

## The peak of new cases

News reports give new cases, $si$, and not the number ill, $i$. New cases peak when
$(si)' = si\,(s - g - i)$ vanishes, that is, where the arch meets the line $i = s - g$. Put that
into the first integral, and the steps that led to {eq}`eq-s-of-i` give

$$
s_* = -\frac{g}{2}\,W_-\!\left(-2e^{-2-a}\right) .
$$ (eq-new-cases)

Since $i > 0$ there, $s_* > g$. So new cases peak first, and the number ill goes on rising for a
while after the news has turned good. (An outbreak that starts with $s_0 - i_0 \le g$ is already
past that point, and its new cases only fall.)

## Computing W where it matters

The argument $-e^{-1-x}$ is awkward at both ends. Near the peak, $W \approx -1 \pm \sqrt{2x}$, and
the square root turns a rounding error of $10^{-16}$ in the argument into one of $10^{-8}$ in the
result. For large $x$ the argument underflows to zero.

The Entropy paper {cite:p}`prodanov2021entropy` suggests a way round the second difficulty.
**Wright's function** $\Omega(y)$ solves $\Omega + \ln \Omega = y$, so it is $W(e^y)$ without the
exponential ever being formed. A negative argument of $W$ corresponds to an imaginary part of
$\pm\pi$:

$$
W_\pm\!\left(-e^{-1-x}\right) = \Omega(-1 - x \pm \mathrm{j}\pi), \qquad \mathrm{j}^2 = -1 .
$$ (eq-omega)

But those two lines are the edges of $\Omega$'s branch cuts, and $\pi$ is not a floating-point
number. {numref}`tab-lambert` tries all three ways.
"""

# %% tags=["hide-input"]
import mpmath
import scipy
from scipy.special import lambertw, wrightomega

depths = np.array([0, 1e-10, 0.5, 5, 1000])
with mpmath.workdps(40):
    exact = [
        float(mpmath.lambertw(-mpmath.exp(-1 - mpmath.mpf(x)), -1).real)
        for x in depths
    ]
book.table(
    {
        "$x$": depths,
        "40 digits, rounded": exact,
        "SciPy `lambertw`": [
            f"{w:.10f}".replace("nan", "NaN")
            for w in lambertw(-np.exp(-1 - depths), -1).real
        ],
        "SciPy `wrightomega`": wrightomega(-1 - depths - np.pi * 1j).real,
        "`w_minus`": w_minus(depths),
    },
    "lambert",
    f"The lower branch $W_-(-e^{{-1-x}})$, with SciPy {scipy.__version__}.",
    {"$x$": "g"}
    | dict.fromkeys(
        ["40 digits, rounded", "SciPy `wrightomega`", "`w_minus`"], ".10f"
    ),
)

# %% [markdown]
r"""
In SciPy 1.17, `lambertw` fails at the peak, is wrong in the fifth decimal just beside it, and is
infinite far from it. `wrightomega` copes with large $x$, but returns the *other* branch for
$0 < x < 1$. This is why `sircore` has its own pair. It puts $W = -e^d$ and solves $e^d - 1 - d = x$
for $d$, with a series for the left side when $d$ is small, so that nothing cancels and nothing
underflows.

## Summary

- $s = -g\,W_\pm(-e^{-1-x})$, with the lower branch before the peak and the upper one after it.
- The two ends of the curve give its reproduction number $\mathcal{R}_c$ and the final size.
- If all start susceptible and the seed is tiny, the final size depends on $\mathcal{R}_0$ alone. It
  equals the share of a random graph that lies in its giant component.
- Library routines are at their weakest at the branch point, which is just where an epidemic peaks.

## Exercises
"""

# %% [markdown]
r"""
```{exercise} The other root · paper, easy
:label: ex-lambert-w-1

What does {eq}`eq-final-size` give with $W_-$ in place of $W_+$, for $\mathcal{R}_0 > 1$? What does
that solution describe?
```
"""

# %% [markdown]
r"""
```{solution-start} ex-lambert-w-1
:class: dropdown
```

$w = -\mathcal{R}_0$ obviously solves $we^w = -\mathcal{R}_0 e^{-\mathcal{R}_0}$, and it is below
$-1$, so it is $W_-$. It gives $f = 0$: the other foot of the arch, where the outbreak has not
begun.

```{solution-end}
```
"""

# %% [markdown]
r"""
```{exercise} The black body · paper, moderate
:label: ex-lambert-w-2

Jayatilaka and colleagues also model an outbreak by $t^\alpha / (e^{kt} - 1)$, after Planck's law of
radiation, with $\alpha > 1$. Find the time of its peak with $W$, and say which branch you need.
```
"""

# %% [markdown]
r"""
```{solution-start} ex-lambert-w-2
:class: dropdown
```

With $y = kt$, the logarithmic derivative vanishes when $y = \alpha(1 - e^{-y})$. That is
{eq}`eq-final-size` with $y = \alpha f$. So $kt = \alpha + W_+(-\alpha e^{-\alpha})$, and the lower
branch gives only $t = 0$.

```{solution-end}
```
"""

# %% [markdown]
r"""
```{exercise} An epidemic read backwards · computer, moderate
:label: ex-lambert-w-3

A survey after an outbreak finds that 80% were infected. Find $\mathcal{R}_0$, without $W$. What
share had been infected when new cases peaked, and what share when the number ill peaked?
```
"""

# %% [markdown]
r"""
```{solution-start} ex-lambert-w-3
:class: dropdown
```

In this direction {eq}`eq-final-size` is elementary: $\mathcal{R}_0 = -\ln(1 - f)/f$. The two peaks
are at $s_*$ from {eq}`eq-new-cases` and at $s = 1/\mathcal{R}_0$. More than half of all infections
come after new cases have begun to fall.
"""

# %%
r0 = -np.log(1 - 0.8) / 0.8
s_star, _ = phase.most_new_cases(g=1 / r0, i_m=(r0 - 1 - np.log(r0)) / r0)
print(
    f"R0 = {r0:.2f}; infected by the two peaks: {1 - s_star:.0%} and {1 - 1 / r0:.0%}"
)
assert np.isclose(final_size(r0), 0.8) and 1 - s_star < 0.8 / 2

# %% [markdown]
r"""
```{solution-end}
```
"""

# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
#   sircore:
#     slow: true
# ---

# %% [markdown]
r"""
# Inverting the integral

The exact solution gives the time at which $i$ has a given value. To compare it with data we need
the reverse: the value at a given time. This chapter tries the three ways to get it. You will see
when Newton's iteration succeeds and why it sometimes cannot, how a change of variable removes the
difficulty, and how a standard differential-equation solver can put the peak a month late without
warning.

## Newton's iteration

To solve $\tau(i) = \tau$ for $i$, the Entropy paper {cite:p}`prodanov2021entropy` uses Newton's
method. The derivative that it needs is the differential equation itself,
$di/d\tau = -g\,i\,(1 + W_\pm)$, so a step from the iterate $i_n$ is

$$
i_{n+1} = i_n + g\,i_n\,(1 + W_\pm)\,\bigl(\tau(i_n) - \tau\bigr) .
$$ (eq-newton)

The branch is known from the sign of $\tau$. The paper has two schemes, which differ in how they
find $\tau(i_n)$: by the integral that contains $W$, or by the elementary one. (The second is
printed with two wrong signs; see the [errata](errata.ipynb).)
"""

# %% tags=["parameters"]
g = 2.0
i_m = 5.81
seed_share = 1e-12  # of the population, for the ODE solver

# %%
import numpy as np

import sircore
from sircore import book, newton

model = sircore.SIR.from_peak(g, i_m)
for scheme in (1, 2):
    i, errors = newton.gumbel_guess(0.3, g, i_m), []
    for _ in range(5):
        errors.append(f"{abs(i / model(0.3).I - 1):.0e}")
        i = newton.step(i, 0.3, g, i_m, scheme)
    print(f"scheme {scheme}:", *errors)

# %% [markdown]
r"""
The number of correct digits doubles at each step, as it should. But each step costs a numerical
integral, and it only works from a good start.

### Where it leaves the branch

Equation {eq}`eq-newton` has a simple picture. Find the point of the curve at the height $i_n$, and
follow the tangent from there to the time $\tau$. The iteration can go on only while
$0 < i_n < i_m$. Above $i_m$ there is no real $W$, and at zero the time is infinite.
"""

# %% tags=["hide-input"]
from sircore import quadrature

curve_times = np.linspace(-0.2, 2.6, 200)
fig, axes = book.panels(1, 2, sharey=True)
for ax, title, target, guess in (
    (axes[0], "Too high in the tail", 1.8, 0.4 * i_m),
    (axes[1], "Too low near the peak", 0.03, 0.7 * i_m),
):
    landing = newton.step(guess, target, g, i_m)
    ax.plot(curve_times, model(curve_times).I, label="the curve")
    ax.plot(
        [quadrature.time_of_i(guess, g, i_m, +1), target],
        [guess, landing],
        label="tangent at the guess",
    )
    ax.plot(quadrature.time_of_i(guess, g, i_m, +1), guess, "o", color="#D55E00")
    ax.plot(target, landing, "X", color="#D55E00", label="next iterate")
    ax.plot(target, model(target).I, "ko", label="wanted")
    for level in (0, i_m):
        ax.axhline(level, **book.FAINT)
    ax.set(title=title, xlabel=r"$\tau$")
axes[0].set_ylabel("$i$")
axes[1].set_xlim(-0.2, 0.8)
axes[0].legend(loc=(0.45, 0.45))
book.figure(
    fig,
    "tangent",
    "Two Newton steps that land outside the range from 0 to $i_m$ (grey lines).",
    alt="On the left a tangent runs below zero. On the right a tangent runs above the peak.",
)

# %% [markdown]
r"""
{numref}`fig-tangent` shows both ways to fail. In a tail the curve is an exponential, and the step
is $i_{n+1} = i_n\,(1 - \ln(i_n/i))$. A guess that is more than $e$ times too high makes the next
iterate negative. A guess that is too low is safe there, but climbs slowly. Near the peak the curve
is concave, and it is the low guess that overshoots.

So the start matters. The Entropy paper uses $i_m \exp(1 - k\tau - e^{-k\tau})$, with two choices of
the rate $k$ found by experiment. The preprint {cite:p}`prodanov2021asymptotic` proposes $i^{(1)}$,
which we [proved](asymptotics.ipynb) to be too low everywhere. {numref}`fig-newton-map` tries them
all.
"""

# %% tags=["hide-input"]
from matplotlib.colors import ListedColormap
from matplotlib.patches import Patch

from sircore.asymptotics import i1

r0s, x = np.geomspace(1.1, 20, 12), np.linspace(-7.75, 11.75, 40)
a = (r0s - 1 - np.log(r0s))[:, None]
tau = x / np.sqrt(a)
guesses = {
    "Entropy paper, first $k$": newton.gumbel_guess(tau, 1, a, 1),
    "Entropy paper, second $k$": newton.gumbel_guess(tau, 1, a, 2),
    "Preprint, $i^{(1)}$": i1(tau, 1, a),
}
outcomes = [
    "converges in up to 6 steps",
    "converges more slowly",
    "starts too low for 30 steps",
    "leaves the branch",
]
shades = ["#f6f0c4", "#c9bd75", "#7b8494", "#00224e"]
fig, axes = book.panels(1, 3, height=3.3, sharey=True)
lost = {}
for ax, (title, guess) in zip(axes, guesses.items(), strict=True):
    # A step gains a factor of at most 700, so 30 of them cannot make up 90 decades.
    hopeless = guess < 1e-90 * sircore.SIR.from_peak(1, a)(tau).I
    found = newton.iterate(np.where(hopeless, 0, guess), tau, 1, a)
    assert np.allclose(
        found.value[found.converged],
        sircore.SIR.from_peak(1, a)(tau).I[found.converged],
        rtol=1e-9,
        atol=0,
    )
    outcome = np.select(
        [
            found.converged & (found.steps <= 6),
            found.converged,
            hopeless | ~found.left_branch,
        ],
        [0, 1, 2],
        3,
    )
    lost[title] = np.mean(outcome == 3)
    ax.pcolormesh(x, r0s, outcome, cmap=ListedColormap(shades), vmin=0, vmax=3)
    ax.set(title=title, yscale="log", xlabel="time from the peak (widths)")
    ax.set_yticks([1.1, 2, 5, 10, 20], ["1.1", "2", "5", "10", "20"])
    ax.minorticks_off()
axes[0].set_ylabel(r"$\mathcal{R}_c$")
fig.legend(
    [Patch(color=shade) for shade in shades],
    outcomes,
    loc="outside upper center",
    ncols=2,
)
book.figure(
    fig,
    "newton-map",
    "The fate of Newton's iteration from each of the papers' starts.",
    alt="Three maps. All converge around the peak, and for all but the smallest outbreaks start too low long before it. The first two also leave the branch in places; the third does not.",
)

# %% [markdown]
r"""
The Entropy paper's starts leave the branch on {value}`list(lost.values())[0]:.0%` and
{value}`list(lost.values())[1]:.0%` of this map, and the preprint's on
{value}`list(lost.values())[2]:.0%`. So the preprint's start is safe. In the tails that is because it is
low. Near the peak, where we have just seen a low start fail, it is because it is almost exact.

What remains is the early tail, where every start is an exponential of an exponential, and too low
by dozens of orders of magnitude or more. The curve is at most a few per cent of its peak there.
That is still enough to [move a fit](second-wave.ipynb) that the data determine poorly.

## Avoiding the question

All these troubles come from using $i$ as the unknown. It takes each value twice, turns round at the
peak and spans many decades. The removed do none of that: they only increase. So measure the
progress of the outbreak by how many have been removed since $\tau = -\infty$ and how many are still
to be, in units of $g$:

$$
p = \frac{r}{g}, \qquad q = \frac{r(\infty) - r}{g}, \qquad z = \ln\frac{p}{q} .
$$

The sum $L = p + q$ is a constant, and $z$ runs from $-\infty$ to $\infty$. From $r' = gi$ we have
$p' = i = -q'$, and so $z' = i\,L/(pq)$. Therefore

$$
\tau = \int \frac{p\,q}{L\,i}\,dz .
$$ (eq-smooth)

Early on $i$ is proportional to $p$, and late on to $q$. So this integrand is smooth, bounded, and
tends to a *constant* in each tail.
"""


# %%
def smooth_integrand(z, g, i_m):
    first, last = sircore.SIR.from_peak(g, i_m)([-1e4, 1e4]).S
    span = (first - last) / g
    p = span / (1 + np.exp(-z))
    infected = -first * np.expm1(-p) - g * p
    return p * (span - p) / (span * infected)


# %% tags=["hide-input"]
from scipy.integrate import cumulative_trapezoid

z = np.linspace(-10, 10, 401)
fig, (left, right) = book.panels(1, 2)
for r0 in (2, 4, 15):
    slowness = smooth_integrand(z, 1, r0 - 1 - np.log(r0))
    elapsed = cumulative_trapezoid(slowness, z, initial=0)
    left.plot(z, slowness, label=rf"$\mathcal{{R}}_c = {r0}$")
    right.plot(elapsed - elapsed[200], z)
left.set(xlabel="$z$", ylabel=r"$g\,d\tau/dz$", ylim=(0, None))
right.set(xlabel=r"$g\tau$, from the moment when $z = 0$", ylabel="$z$")
left.legend()
book.figure(
    fig,
    "smooth",
    "In the variable $z$, the integrand is a gentle step (left), and the whole epidemic is a bent line (right).",
    alt="Three smooth steps between two constant levels, and three rising lines each with one bend.",
)

# %% [markdown]
r"""
A function like those of {numref}`fig-smooth` is as easy as any in numerical analysis. `sircore.SIR`
treats it in four steps.

1. **Place the start.** Find $p$ and $q$ at $t = 0$, each as a root of its own equation. With one
   case in eight billion, finding it as $1 - s_0$ would lose ten of our sixteen digits.
2. **Integrate.** Cut the $z$ axis into about forty panels. On each, sample {eq}`eq-smooth` at
   twelve points, and integrate the polynomial through them. These **Chebyshev points** crowd
   towards the panel's ends, so that the polynomial does not oscillate.
3. **Invert.** That gives twelve pairs $(z, \tau)$ a panel. Pass a polynomial through them the other
   way round. Beyond the last panel, continue in a straight line.
4. **Evaluate.** For a given time, one polynomial gives $z$, and elementary formulas give the rest.
   The infected are computed from the smaller of $p$ and $q$, so that they keep their relative
   accuracy in both tails.

There is no branch to choose and no guess to make, and nothing is iterated in step 4.

## Why not just solve the differential equations?

It is the obvious thing to do, and often it is fine. But try SciPy's solver, at its default
settings, on a population in which very few are infected at first.
"""

# %%
from scipy.integrate import solve_ivp


def rates(t, y, beta=0.25, gamma=0.1):
    S, I, R = y
    return -beta * S * I, beta * S * I - gamma * I, gamma * I


start, days = [1 - seed_share, seed_share, 0], np.linspace(0, 400, 1601)
default = solve_ivp(rates, (0, 400), start, t_eval=days)
careful = solve_ivp(rates, (0, 400), start, t_eval=days, rtol=1e-8, atol=1e-25)
epidemic = sircore.SIR(0.25, 0.1, *start)

# %% tags=["hide-input"]
fig, (left, right) = book.panels(1, 2)
steps = solve_ivp(rates, (0, 400), start)
for ax in left, right:
    ax.plot(days, epidemic(days).I, label="exact")
    ax.set(xlabel="time (days)", ylabel="share infected")
left.plot(days, default.y[1], label="default solver")
right.plot(
    steps.t,
    np.abs(steps.y[1]),
    "o",
    markersize=4,
    color="#D55E00",
    label="the solver's steps",
)
right.axhline(1e-6, **book.FAINT)
right.annotate("absolute tolerance", (135, 6e-7), va="top")
right.set_yscale("log")
left.set_ylim(top=0.3)
left.legend(ncols=2, loc="upper left", columnspacing=0.8)
right.legend(loc="lower right")
book.figure(
    fig,
    "solver",
    f"`solve_ivp` at its defaults, from an infected share of $10^{{{np.log10(seed_share):.0f}}}$.",
    alt="The solver's epidemic has the right shape but comes weeks late. On a logarithmic scale its early steps are few and fall below the true line.",
)

# %% [markdown]
r"""
The solver reports success, and its curve in {numref}`fig-solver` looks entirely plausible. But it
peaks on day {value}`days[default.y[1].argmax()]:.0f`, and the truth is day
{value}`epidemic.peak_time:.0f`. The right panel shows why. By default an error below $10^{-6}$
counts as no error, so while $I$ is smaller than that the solver takes huge steps, and gets the
growth wrong. With a tiny absolute tolerance it finds day {value}`days[careful.y[1].argmax()]:.0f`.
The exact solution has no tolerance to forget, and is [faster too](speed.ipynb).

## Summary

- Newton's iteration follows tangents. It converges quickly near the answer, but leaves the branch
  from a start that is too high in a tail, or too low near the peak.
- In the variable $z = \ln(p/q)$ the time integral is smooth, and can be inverted once for all
  times.
- An ODE solver is only as good as its absolute tolerance, which must be far below $I(0)$.

## Exercises
"""

# %% [markdown]
r"""
```{exercise} The step in a tail · paper, easy
:label: ex-inverting-1

For $i = Ce^{-\lambda\tau}$, derive the step $i_{n+1} = i_n(1 - \ln(i_n/i))$. What would Newton's
method do there if the unknown were $\ln i$?
```
"""

# %% [markdown]
r"""
```{solution-start} ex-inverting-1
:class: dropdown
```

The time at the height $i_n$ is $\tau(i_n) = \tau - \lambda^{-1}\ln(i_n/i)$, and the slope there is
$-\lambda i_n$. Following it to $\tau$ changes $i_n$ by $-i_n\ln(i_n/i)$. For $\ln i$ the curve is a
straight line, which is its own tangent, so one step would be exact.

```{solution-end}
```
"""

# %% [markdown]
r"""
```{exercise} The two plateaus · paper, moderate
:label: ex-inverting-2

Find the limits of the integrand of {eq}`eq-smooth` as $z \to \pm\infty$, and compare them with
{numref}`fig-smooth`.
```
"""

# %% [markdown]
r"""
```{solution-start} ex-inverting-2
:class: dropdown
```

As $p \to 0$, $q \to L$ and $i = s(-\infty)(1 - e^{-p}) - gp \approx (s(-\infty) - g)\,p$. So
$g\,d\tau/dz \to 1/(\mathcal{R}_c - 1)$, which is 1, 1/3 and 1/14 in the figure. In the same way,
the other limit is $1/(1 - s(\infty)/g)$. They are the time constants of the two tails.

```{solution-end}
```
"""

# %% [markdown]
r"""
```{exercise} Rescue the solver · computer, moderate
:label: ex-inverting-3

Without changing any tolerance, make `solve_ivp` find the peak to within a day, by changing the
variables.
```
"""

# %% [markdown]
r"""
```{solution-start} ex-inverting-3
:class: dropdown
```

Solve for $\ln I$. An absolute error in the logarithm is a relative error in $I$, and the early
growth becomes a straight line.
"""


# %%
def log_rates(t, y):
    S, log_I = y
    # A trial step may overshoot, but no share exceeds 1.
    return -0.25 * S * np.exp(min(log_I, 0)), 0.25 * S - 0.1


rescued = solve_ivp(log_rates, (0, 400), [1, np.log(seed_share)], t_eval=days)
print(days[rescued.y[1].argmax()])
assert abs(days[rescued.y[1].argmax()] - epidemic.peak_time) < 1

# %% [markdown]
r"""
```{solution-end}
```
"""

# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
#   sircore:
#     reruns:
#     - g: 0.9
#       i_m: 0.005
#       seed_share: 0.01
#     - g: 40
#       i_m: 3000
#       seed_share: 1.0e-22
# ---

# %% [markdown]
r"""
# Inverting the integral

[The time integral](time-integral.ipynb) tells us on which day the village has 200 removed. But the
usual question is the other way round. How many are removed, and how many ill, on day 20? Counts
come by the day, so we cannot compare the model with them until we can answer that.

After this chapter you will be able to derive Newton's method, use it to turn the integral round,
and say when it fails. Then a change of variable will remove every failure, and we shall put the
pieces together: a complete exact solver for the SIR model, in about thirty lines.

## Newton's method

Recall the solution in shares and days, with $g = \gamma/\beta$ and nobody removed at the start:

$$
\begin{gathered}
i(r) = i_0 + s_0\bigl(1 - e^{-r/g}\bigr) - r, \\
t(r) = \int_0^r \frac{dy}{\gamma\,i(y)} .
\end{gathered}
$$ (eq-invert-recall)

We are given a time $T$, and must solve $t(r) = T$ for $r$. We cannot rearrange that equation. But
we can test a guess $r_n$, by computing $t(r_n)$. And we can solve any equation whose graph is a
straight line. So replace the graph of $t(r)$ by its tangent at the guess. The derivative of an
integral is its integrand, so the slope is $1/(\gamma\,i(r_n))$, and the tangent is

$$
t(r) \approx t(r_n) + \frac{r - r_n}{\gamma\,i(r_n)} .
$$

Set the right side equal to $T$, solve for $r$, and take the result as the next guess:

$$
r_{n+1} = r_n - \gamma\,i(r_n)\,\bigl(t(r_n) - T\bigr) .
$$ (eq-invert-step-r)

Following tangents in this way is {term}`Newton's method`, with which we computed
[Lambert's function](lambert-w.ipynb). Here it has a plain meaning. The bracket is how late the
guess is, and $\gamma i$ is the speed at which $r$ grows. So the rule is: **go back by the speed
times the lateness.**

```{prf:example} Day 20 in the village
:label: example-invert-day-20

The village has $N = 1000$, $\beta = 0.5$, $\gamma = 0.2$ and one first case. Guess that 200 have
been removed by day 20. The integral says that this happens at $t = 20.594$, so the guess is 0.594
days late. At that point 194 are ill, and $0.2 \times 194 = 38.8$ are removed in a day. Go back by
$38.8 \times 0.594 = 23.05$ people, to 176.95.

The integral dates this new guess at $t = 19.980$, which is 0.020 days early. Now 181 are ill, and
the speed is 36.2 a day. Go forward by $36.2 \times 0.020 = 0.72$ people, to 177.67.
```

The code needs the two formulas of {eq}`eq-invert-recall`, and one line for the step.
"""

# %%
import numpy as np
from scipy.integrate import quad

import sirbook as book
import sircore


def step_on_r(r, T, beta, gamma, s0, i0):
    def speed(y):
        return gamma * (i0 - s0 * np.expm1(-y * beta / gamma) - y)

    late = quad(lambda y: 1 / speed(y), 0, r)[0] - T
    return r - speed(r) * late


# %%
village = (0.5, 0.2, 0.999, 0.001)  # beta, gamma, s0 and i0
r, truth = 0.2, sircore.SIR(*village)(20).R
print("guess  people         error")
for n in range(4):
    print(f"{n:<6} {1000 * r:.9f}  {1000 * (r - truth):+.0e}")
    r = step_on_r(r, 20, *village)

# %% [markdown]
r"""
### Why it is so fast

The number of correct digits roughly doubles at each step. To see why, let $r$ be the true answer,
and $\varepsilon_n = r_n - r$ the error. Taylor's theorem about the guess gives one more term than
the tangent has:

$$
T \approx t(r_n) - \varepsilon_n\,\frac{dt}{dr} + \frac{\varepsilon_n^2}{2}\,\frac{d^2t}{dr^2} .
$$

The step {eq}`eq-invert-step-r` subtracts $t(r_n) - T$, divided by $dt/dr$, from the guess and so
from its error. The terms in $\varepsilon_n$ cancel, and leave

$$
\varepsilon_{n+1} \approx \frac{d^2t/dr^2}{2\,dt/dr}\;\varepsilon_n^2 .
$$ (eq-invert-quadratic)

Each error is in proportion to the square of the last, which is called
{term}`quadratic convergence`. But the factor in front measures how sharply the graph bends. If the
guess is far off and the graph bends much, the tangent is a poor guide. Ask for day 60 from the same
guess, and the step gives $200 + 38.8 \times 39.4$, or over 1700 removed in a village of 1000.
Newton's method needs either a good guess or a nearly straight graph. We try the first way, and then
the second.

## The papers' iteration

From here on we use [the scaled equations](time-integral.ipynb), with $T$ a scaled time. The Entropy
paper {cite:p}`prodanov2021entropy` takes $i$ itself as the unknown, and counts time from the peak.
The speed of $i$ is

$$
i' = i\,(s - g) = -g\,i\,\bigl(1 + W_\pm[i]\bigr) ,
$$

where $W_\pm[i]$ is short for $W_\pm(-e^{-1-x})$ at the depth $x = (i_m - i)/g$. Go back by the
speed times the lateness:

$$
i_{n+1} = i_n + g\,i_n\bigl(1 + W_\pm[i_n]\bigr)\bigl(\tau(i_n) - T\bigr) .
$$ (eq-newton)

The sign of $T$ gives the branch: $W_-$ before the peak, and $W_+$ after it. We built $\tau(i)$ in
the earlier chapter, and now take it from the library.
"""

# %%
import sircore.newton
from sircore import quadrature
from sircore.lambert import w_minus, w_plus


def step_on_i(i, T, g, i_m):
    branch, W = (+1, w_plus) if T > 0 else (-1, w_minus)
    speed = -g * i * (1 + W((i_m - i) / g))
    late = quadrature.time_of_i(i, g, i_m, branch) - T
    return i - speed * late


# %% [markdown]
r"""
To test it, choose a curve, and ask a question whose answer we know. Let $T$ be the time at which
$i$ has fallen to half of its peak, and guess a fifth. The library's `sircore.newton.step` runs
beside ours.
"""

# %% tags=["parameters"]
# Change any of these. The ratio i_m / g must lie between 1e-20 and 1e8.
g = 2.0  # the threshold of the curve for this test; above 0
i_m = 5.81  # the height of its peak, in the same unit; above 0
seed_share = 1e-12  # for the section Why not just take steps?; 1e-30 to 0.9999

# %%
book.require("g", g, above=0)
book.require("i_m", i_m, above=0)
book.require("i_m / g", i_m / g, least=1e-20, most=1e8)
book.require("seed_share", seed_share, least=1e-30, most=0.9999)

T = quadrature.time_of_i(i_m / 2, g, i_m, +1)
ours = theirs = i_m / 5
print("guess  i / i_m       library")
for n in range(5):
    print(f"{n:<6} {ours / i_m:.10f}  {theirs / i_m:.10f}")
    ours = step_on_i(ours, T, g, i_m)
    theirs = sircore.newton.step(theirs, T, g, i_m)

# %% [markdown]
r"""
### Where it leaves the curve

The iteration can go on only while $0 < i_n < i_m$. Above the peak there is no real $W$, and at zero
the time is infinite. {numref}`fig-tangent` shows how it can leave that range at either end. A step
starts from the point of the curve at the height $i_n$, and follows the tangent to the time $T$.
"""

# %% tags=["hide-input"]
paper, tau = sircore.SIR.from_peak(2, 5.81), np.linspace(-0.2, 2.6, 300)
fig, axes = book.panels(1, 2, sharey=True)
cases = ("Too high in the tail", 1.8, 2.3), ("Too low near the peak", 0.03, 4.1)
for ax, (title, wanted, guess) in zip(axes, cases, strict=True):
    start = quadrature.time_of_i(guess, 2, 5.81, +1)
    landing = step_on_i(guess, wanted, 2, 5.81)
    ax.plot(tau, paper(tau).I, **book.line(0))
    ax.plot([start, wanted], [guess, landing], **book.I)
    ax.plot(start, guess, "o", color=book.I["color"], label="guess")
    ax.plot(wanted, landing, "X", color=book.I["color"], label="next guess")
    ax.plot(wanted, paper(wanted).I, "ko", label="wanted")
    for level in 0, 5.81:
        ax.axhline(level, **book.FAINT)
    ax.set(title=title, xlabel=r"scaled time, $\tau$")
axes[0].set_ylabel("infected, $i$")
axes[1].set_xlim(-0.2, 0.8)
axes[1].legend(loc="lower left", bbox_to_anchor=(0, 0.3))
book.figure(
    fig,
    "tangent",
    "Two steps that land outside the range from 0 to $i_m$ (grey lines), for $g = 2$ and $i_m = 5.81$.",
    alt="On the left a tangent runs below zero. On the right a tangent runs above the peak.",
)

# %% [markdown]
r"""
Near the peak the curve is concave, so it lies below its tangents. A guess that is somewhat too low,
but still on this cap, can therefore overshoot $i_m$. In a tail the curve is an exponential, and
lies above its tangents. There, with $i$ for the true value, the step is

$$
i_{n+1} = i_n\left(1 - \ln\frac{i_n}{i}\right) ,
$$ (eq-invert-tail-step)

as you will show in {numref}`ex-inverting-1`. A guess that is more than $e$ times too high makes the
next one negative. A guess that is too low is safe, but climbs slowly. If it is $10^{40}$ times too
low, a step multiplies it by only $1 + 40\ln 10$, or 93.

So the first guess matters. The Entropy paper uses $i_m\exp(1 - kT - e^{-kT})$, with
a rate $k$ that was found by experiment. Its sequel, which we call the preprint
{cite:p}`prodanov2021asymptotic`, proposes the form $i^{(1)}$ of
[the last chapter](asymptotics.ipynb). That is close to the curve at the peak, and below it in the
tails. Here are both, on the rise of the curve of {numref}`fig-tangent`.
"""

# %%
from sircore.asymptotics import i1

print("   T     true i   Entropy   preprint")
for T in -0.1, -0.4, -0.7, -1.0:
    true = sircore.SIR.from_peak(2, 5.81)(T).I
    first = sircore.newton.gumbel_guess(T, 2, 5.81)
    print(f"{T:5}  {true:9.3g} {first:9.3g} {i1(T, 2, 5.81):10.3g}")

# %% [markdown]
r"""
Both are good near the peak. But each is an exponential of an exponential, and early on the rise
each is too low by dozens of powers of ten. The steps are then so small that a program may take them
for convergence, and stop. Such wrong values are enough to [shift the parameters of a fitted
curve](second-wave.ipynb).

## A variable that straightens the curve

These troubles come from the choice of unknown. The infected take each value twice. The removed do
not, but they are trapped between two ends, and a tangent can run past either. We want a variable
that always increases, may take any value, and grows at a nearly steady speed. The first three steps
below build it. The last three use it, and each of the six will become a few lines of the solver.

### Step 1: find the ends of the road

Start the clock at the given point $(s_0, i_0)$, and use the {term}`progress` $u = r/g$. Then
$s = s_0 e^{-u}$ and $u' = i$, where

$$
i(u) = i_0 + s_0\bigl(1 - e^{-u}\bigr) - gu .
$$ (eq-invert-arch)

This graph is an arch. It is concave, because its second derivative is $-s_0 e^{-u}$. It is positive
at $u = 0$, and negative far out on both sides. So it has just two feet, $u_- < 0 < u_+$. The
outbreak ends at $u_+$. It would have come from $u_-$, had it been running since $\tau = -\infty$.

None of this needs $s_0 > g$. An outbreak that never starts is the last part of an arch whose top is
in the past. That past never happened, and may even have $s > 1$, but it solves the equations.

The feet can be written with $W_\pm$. But with a small seed $u_-$ is tiny, and that formula would
give it as the difference of two much larger numbers. So we solve $i(u) = 0$ directly. Try $u = 1$,
2, 4 and so on until $i$ is negative. Then a root lies between there and 0, and SciPy's `brentq`
closes in on it. Do the same from $u = -1$.

### Step 2: send the ends to infinity

Let $p$ be the distance that lies behind us, $q$ the distance still ahead, and $L$ the whole length:

$$
\begin{gathered}
p = u - u_-, \qquad q = u_+ - u, \\
L = p + q = u_+ - u_- .
\end{gathered}
$$

Near its first foot the arch is almost its tangent, $i \approx (s_{-\infty} - g)\,p$. And
$p' = u' = i$. So early on $p$ grows exponentially, while $q$ hardly changes. Near the other foot
$i \approx (g - s_\infty)\,q$ and $q' = -i$, so $q$ shrinks exponentially while $p$ hardly changes.
So in both tails the logarithm of their ratio is a straight line in time. That is our variable:

$$
z = \ln\frac{p}{q} .
$$ (eq-invert-z)

It runs from $-\infty$ to $\infty$, and starts at $z_0 = \ln(-u_-/u_+)$. To get back from $z$, put
$p = q\,e^z$ into $p + q = L$:

$$
p = \frac{L}{1 + e^{-z}}, \qquad q = \frac{L}{1 + e^{z}} .
$$ (eq-invert-pq)

Whatever $z$ is, $p$ and $q$ are positive. No step can leave the road.

### Step 3: find the speed

We have $p' = i$ and $q' = -i$. So

$$
z' = \frac{p'}{p} - \frac{q'}{q} = \frac{i}{p} + \frac{i}{q} = \frac{L\,i}{p\,q} .
$$

The integral for time needs one over the speed, which we call the {term}`slowness`:

$$
f(z) = \frac{d\tau}{dz} = \frac{p\,q}{L\,i} .
$$ (eq-smooth)

{numref}`fig-smooth` shows it for three curves. To draw it we borrow $s$, $i$ and $r$ from the
library, which counts $r$ from the first foot.
"""


# %%
def z_and_slowness(tau, g, i_m):
    curve = sircore.SIR.from_peak(g, i_m)
    s, i, r = curve(tau)
    p, q = r / g, np.log(s / curve.final_susceptible)
    return np.log(p / q), p * q / ((p + q) * i)


# %% tags=["hide-input"]
fig, (left, right) = book.panels(1, 2)
for k, r_c in enumerate([2, 4, 15]):
    periods = np.linspace(-11 / (r_c - 1), 18, 1500)
    z, slowness = z_and_slowness(periods, 1, r_c - 1 - np.log(r_c))
    left.plot(z, slowness, label=rf"$\mathcal{{R}}_c = {r_c}$", **book.line(k))
    right.plot(z, periods, **book.line(k))
left.set(xlabel="$z$", ylabel="$g\\,f(z)$", xlim=(-10, 10), ylim=(0, 1.8))
right.set(xlabel="$z$", ylabel=r"time from the peak, $g\tau$", xlim=(-10, 10))
fig.legend(loc="outside upper center", ncols=3)
book.figure(
    fig,
    "smooth",
    "The slowness is a gentle step between two levels (left). So its integral, the time, is a line with one bend (right).",
    alt="Three smooth steps between two constant levels, and three rising lines, each with one bend.",
)

# %% [markdown]
r"""
The singularity at the peak has gone, and so have the infinite ends. But there is a trap in
computing $f$. A computer keeps about 16 digits. Far into the tail, {eq}`eq-invert-arch` asks it for
an $i$ of perhaps $10^{-20}$ as the difference of numbers near 1, and every digit of the result is
wrong. This is called {term}`cancellation`.

The cure is to measure from the nearer foot. Formula {eq}`eq-invert-arch` holds with any point of
the curve as its start. Start at the first foot, where $i = 0$ and $s = s_0 e^{-u_-}$, and advance
by $p$. Or start at the present point, and advance by $q$, to arrive at $i = 0$. These give

$$
\begin{aligned}
i &= s_0 e^{-u_-}\bigl(1 - e^{-p}\bigr) - gp, \\
0 &= i + s\,\bigl(1 - e^{-q}\bigr) - gq .
\end{aligned}
$$

In the second, $s = s_0 e^{-u}$ and $u = u_+ - q$. Divide the first by $p$ and the second by $q$,
and write $\psi(y) = (1 - e^{-y})/y$:

$$
\begin{aligned}
i/p &= s_0 e^{-u_-}\,\psi(p) - g, \\
i/q &= g - s_0 e^{q - u_+}\,\psi(q) .
\end{aligned}
$$ (eq-invert-ratios)

We use the first for $z < 0$ and the second otherwise. As $y \to 0$, $\psi(y) \to 1$. So neither
ratio becomes small in its tail, and $i$ keeps its digits however tiny $p$ or $q$ may be. The
slowness is $q/L$ divided by the first ratio, or $p/L$ divided by the second.

### Step 4: integrate

The time at which the outbreak reaches $z$ is

$$
\tau(z) = \int_{z_0}^{z} f(y)\,dy .
$$ (eq-invert-time)

On a very long interval, `quad` might put all its points on the level part and miss the step. But
beyond $z = \pm 50$ the smaller of $p$ and $q$ is below $e^{-50}L$, and $f$ is constant to all
sixteen digits. So we stop the integral at that edge, and add a rectangle for the rest.

### Step 5: invert

The speed is $1/f$. Go back by the speed times the lateness:

$$
z_{n+1} = z_n - \frac{\tau(z_n) - T}{f(z_n)} .
$$ (eq-invert-step-z)

```{prf:theorem} No guess is bad
:label: thm-invert-converges

For every $T$ and every first guess, the iteration {eq}`eq-invert-step-z` converges to the solution
of $\tau(z) = T$.
```

The proof rests on what {numref}`fig-smooth` suggests: $f$ increases, from one positive level to
another. You will prove both facts, in {numref}`ex-inverting-2` and {numref}`ex-inverting-6`. So
$\tau(z)$ takes every value once. Its slope $f$ increases, so it bends upwards. Such a graph is
called *convex*, and it lies above its tangents. Where a tangent reaches $T$, the graph has
therefore reached it already. So after one step the guess is at or to the right of the answer, and
it stays so. From then on it is never early, and each step moves it to the left. A falling sequence
with a floor has a limit, so the steps shrink to zero. By {eq}`eq-invert-step-z` the lateness is the
step times $f$, and $f$ is bounded, so the lateness shrinks to zero too. At the limit, therefore,
$\tau(z) = T$. That completes the proof.

We may as well start from $z_0$. SciPy's `newton` takes the lateness, a guess and the slope, and
repeats the step until it is small.

### Step 6: return to people

From $z$ we have $p$ and $q$, and from the smaller of them $u$ and $i$. Then

$$
\begin{gathered}
S = S(0)\,e^{-u}, \\
I = N i, \qquad R = N g u .
\end{gathered}
$$

## The complete solver

This cell needs nothing from the rest of the book. It takes the two rates, the numbers susceptible
and infected on day 0, and a list of days. Nobody is removed at the start. Two of SciPy's functions
save us from overflow and cancellation: `expit(z)` is $1/(1 + e^{-z})$, and `exprel(-y)` is
$\psi(y)$. The feet $u_-$ and $u_+$ are called `first` and `last`. The tiny `xtol` and the zero
`epsabs` tell SciPy to judge by relative errors alone.
"""

# %% tags=["solver"]
import numpy as np
from scipy.integrate import quad
from scipy.optimize import brentq, newton
from scipy.special import expit, exprel


def exact_sir(beta, gamma, S0, I0, times):
    # Return S, I and R at each of the times, from S0, I0 and nobody removed.
    if not all(0 < value < np.inf for value in (beta, gamma, S0, I0)):
        raise ValueError("beta, gamma, S0 and I0 must be positive numbers")
    N = S0 + I0
    g, s0, i0 = gamma / beta, S0 / N, I0 / N

    def arch(u):  # step 1: the two feet
        return i0 - s0 * np.expm1(-u) - g * u

    def foot(u):
        return foot(2 * u) if arch(u) > 0 else brentq(arch, 0, u, xtol=1e-300)

    first, last = foot(-1), foot(1)
    L, z0 = last - first, np.log(-first / last)  # step 2: the variable z

    def state(z):  # step 3: u, i and the slowness f
        p, q = L * expit(z), L * expit(-z)
        if z < 0:
            i_over_p = s0 * np.exp(-first) * exprel(-p) - g
            return first + p, p * i_over_p, q / (L * i_over_p)
        i_over_q = g - s0 * np.exp(q - last) * exprel(-q)
        return last - q, q * i_over_q, p / (L * i_over_q)

    def f(z):
        return state(z)[2]

    def z_at(T):
        def late(z):  # step 4: integrate
            edge = np.clip(z, -50, 50)
            bend = quad(f, z0, edge, epsabs=0, epsrel=1e-10)[0]
            return bend + f(z) * (z - edge) - T

        return newton(late, z0, f, tol=1e-9, rtol=1e-9)  # step 5: invert

    u, i, _ = np.transpose([state(z_at(beta * t)) for t in times])
    return S0 * np.exp(-u), N * i, N * g * u  # step 6: people


# %% [markdown]
r"""
Here is the village, on day 20 as before, and then long after the outbreak is over.
"""

# %%
days = [0, 20, 100, 1000]
print("day  S        I            R")
for day, S, I, R in zip(days, *exact_sir(0.5, 0.2, 999, 1, days), strict=True):
    print(f"{day:<4} {S:8.4f} {I:<12.7g} {R:.4f}")

# %% [markdown]
r"""
The last value of $I$ means nothing for a village. But it is a hard test for a solver, and so are
the cases below. We compare with `sircore.SIR`, and with `solve_ivp` at tight tolerances. The second
matters more, because it shares none of our algebra. The next function finds the largest relative
difference in $I$ from each, over 21 times.
"""

# %%
from scipy.integrate import solve_ivp


def rates(t, y, beta, gamma):
    S, I, R = y
    infections = beta * S * I / (S + I + R)
    return -infections, infections - gamma * I, gamma * I


def differences(beta, gamma, S0, I0, last_day):
    t = np.linspace(0, last_day, 21)
    I = exact_sir(beta, gamma, S0, I0, t)[1]
    tight = dict(method="DOP853", t_eval=t, rtol=1e-12, atol=1e-100)
    stepped = solve_ivp(rates, t[[0, -1]], [S0, I0, 0], args=(beta, gamma), **tight)
    library = sircore.SIR(beta, gamma, S0, I0)(t)
    return abs(library.I / I - 1).max(), abs(stepped.y[1] / I - 1).max()


# %% [markdown]
r"""
The cases are a long tail, an outbreak that never starts, a tiny seed, a very infectious disease,
and one that is barely above its threshold.
"""

# %%
tests = {  # beta, gamma, S0, I0 and the last day
    "the village": (0.5, 0.2, 999, 1, 1000),
    "never starts": (0.15, 0.2, 999, 1, 1000),
    "one in 8 billion": (0.25, 0.1, 8e9, 1, 600),
    "R0 = 18": (2.25, 0.125, 1e6, 1, 100),
    "R0 = 1.001": (0.1001, 0.1, 1e9, 10, 200_000),
}
print(f"{'':18}library  solve_ivp")
for name, case in tests.items():
    print("{:18}{:.0e}    {:.0e}".format(name, *differences(*case)))

# %% [markdown]
r"""
All three agree to ten digits or so, in every case.

### What it cannot do

"Exact" describes the formulas. The numbers still have rounding errors, and the solver has limits.

- **Close to the threshold it loses digits**, as the last row begins to show. If $\mathcal{R}_0$ is
  near 1 and the seed is small, then $s$ is always near $g$, and {eq}`eq-invert-ratios` suffers
  cancellation after all. With $\mathcal{R}_0$ within a millionth of 1 and a seed of $10^{-12}$ or
  less, `quad` may warn or `newton` give up.
- **$R$ has few correct digits in the first instants**, when $u = u_- + p$ is a small difference. On
  day 0 it may be a rounding error of either sign, and not zero.
- **An infected share below about $10^{-308}$** is too small for the computer, and fades to zero.
- **It is slow.** Every Newton step, for every day, needs a new integral.

`sircore.SIR` uses the same variable $z$. Near the threshold it replaces the differences by series.
And it integrates only once. It cuts the $z$ axis into about thirty panels, finds $\tau$ at twelve
points in each, and passes a polynomial through these pairs *the other way round*, to give $z$ as a
function of $\tau$. After that a day costs one polynomial, with no iteration.

## Why not just take steps?

We have just seen `solve_ivp` agree with the exact solution. But we chose its tolerances with care.
Try it as most people do, at its default settings, with $\beta = 0.25$, $\gamma = 0.1$ and an
infected share of {value}`seed_share:g` at the start.
"""

# %%
start = [1 - seed_share, seed_share, 0]
epidemic = sircore.SIR(0.25, 0.1, *start)
days = np.arange(0, 2 * epidemic.peak_time + 100, 0.25)
default = solve_ivp(
    rates, (0, days[-1]), start, args=(0.25, 0.1), dense_output=True
)
stepped = default.sol(days)[1]
delay = days[stepped.argmax()] - epidemic.peak_time
lost = stepped.max() < epidemic.peak_infected / 2
print(default.message)

# %% tags=["hide-input"]
fig, (left, right) = book.panels(1, 2)
for ax in left, right:
    ax.plot(days, epidemic(days).I, **book.line(0))
    ax.set(xlabel="time (days)", ylabel="share infected")
left.lines[0].set_label("exact")
left.plot(days, stepped, label="solve_ivp", **book.I)
dots = {"color": book.I["color"], "markersize": 4}
right.semilogy(default.t, abs(default.y[1]), "o", label="|I| at its steps", **dots)
right.axhline(1e-6, label="its absolute tolerance", **book.FAINT)
fig.legend(loc="outside upper center", ncols=4)
book.figure(
    fig,
    "solver",
    "`solve_ivp` at its default settings, on an ordinary scale and on a logarithmic one.",
    alt="The exact curve of the infected and that of solve_ivp. On the logarithmic scale, the solver's steps are far apart wherever the curve is below the tolerance.",
)

# %% [markdown] when="not lost and abs(delay) > 3"
r"""
SciPy reports success, and its curve in {numref}`fig-solver` looks entirely plausible. But it
peaks on day {value}`days[stepped.argmax()]:.0f`, and the truth is day
{value}`epidemic.peak_time:.0f`.
"""

# %% [markdown] when="lost"
r"""
SciPy gives no warning, but in {numref}`fig-solver` it has missed the epidemic altogether. The
true curve peaks on day {value}`epidemic.peak_time:.0f`.
"""

# %% [markdown] when="not lost and abs(delay) <= 3"
r"""
With this seed, the stepped peak in {numref}`fig-solver` is only {value}`abs(delay):.1f` days from
the true one. Set `seed_share` to `1e-12`, and it will be weeks late, with no warning.
"""

# %% [markdown]
r"""
By default, an error below $10^{-6}$ counts as no error. So whenever $I$ is much smaller than that,
`solve_ivp` is free to take huge steps and get the growth wrong. The absolute tolerance must be far
below the smallest $I$ that matters. The exact solution has no such setting to forget, and the
library's is [faster too](speed.ipynb).

## Try it

{numref}`fig-invert-explorer` takes one Newton step in two ways, from the same point of the same
curve. In the first panel the unknown is $i$, and in the second it is $z$. Make a prediction before
each move.

1. With the wanted time at 1.6, lower the guess until the step on $i$ stays above zero. How does the
   guess then compare with the true value? Check with {eq}`eq-invert-tail-step`.
2. Move the wanted time to 0.05, just after the peak. Which guesses are safe now?
3. Try to make the step on $z$ fail. Does it ever land below the curve?
"""

# %% tags=["hide-input"]
wanted = np.array([-0.6, -0.4, -0.2, -0.05, 0.05, *np.arange(1, 11) / 5])
percent, tau = np.array([2, *range(5, 100, 5)]), np.linspace(-1.5, 3, 300)
when, guess = np.meshgrid(wanted, 5.81 * percent / 100, indexing="ij")
sides = [quadrature.time_of_i(guess[0], 2, 5.81, branch) for branch in (-1, 1)]
ends = np.dstack([np.where(when < 0, *sides), when])
on_i = np.dstack([guess, sircore.newton.step(guess, when, 2, 5.81)])
z, slowness = z_and_slowness(ends[..., :1], 2, 5.81)
on_z, both = z + (ends - ends[..., :1]) / slowness, ("when", "guess")
line, bell = z_and_slowness(tau, 2, 5.81)[0], paper(tau).I
found = paper(when).I, guess, on_i[..., 1], np.interp(on_z[..., 1], line, bell)
words = "True i: {:.2f}. Guess: {:.2f}. Step on i: {:.2f}. Step on z: {:.2f}"
traces, axes = [], []
for k, (name, curve, step) in enumerate([("i", bell, on_i), ("z", line, on_z)]):
    traces.append(book.Trace(name, tau, curve, panel=k))
    traces.append(book.Trace(f"step on {name}", ends, step, both, k, style=1))
    traces.append(book.Trace("", ends[..., 1:], step[..., 1:], both, k, "mark"))
    limits = {"xlim": (-1, 2.2), "ylim": (-10, 10) if k else (-6, 10)}
    axes.append(dict(xlabel="scaled time", ylabel=name, **limits))
book.explorer(
    {
        "when": book.Slider("Wanted time (scaled)", wanted, 1.6),
        "guess": book.Slider("Guess (% of the peak)", percent, 40),
    },
    traces,
    axes,
    "invert-explorer",
    "One Newton step on the curve with $g = 2$ and $i_m = 5.81$. The dot is where it lands, unless that is off the scale. The numbers give each result as a value of $i$.",
    alt="A tangent to the bell-shaped curve of i soon leaves it. The tangent to the curve of z, which is a line with one bend, stays close.",
    readout=book.Readout(both, np.vectorize(words.format)(*found)),
)

# %% [markdown]
r"""
Just after the peak, you should find that the step on $i$ overshoots from a band of guesses that are
somewhat too low. A much lower guess survives its first step, but may climb into that band and fail
at a later one.

The step on $z$ always lands on or above the curve. Here $z$ runs upwards, so that is what the proof
of {prf:ref}`thm-invert-converges` called "to the right of the answer". It is not always the closer
of the two, but it can always be followed by another.

## Summary

- Newton's method replaces a graph by its tangent. For the time integral, that means going back by
  the speed times the lateness. Near the answer, each step doubles the correct digits.
- With $i$ as the unknown, it fails from a guess that is too high in a tail, or somewhat too low
  near the peak.
- With $z = \ln(p/q)$ as the unknown, time is a convex line with one bend, and every guess
  converges.
- The exact solver finds two roots, evaluates one integral and inverts it. Measuring from the nearer
  foot keeps its digits far into the tails.
- A solver that takes steps needs an absolute tolerance far below $I(0)$.

## Further reading

- **History.** The method of {index}`Newton <single: Newton, I.>` was not quite ours.
  {index}`Raphson <single: Raphson, J.>` published it as a repeated formula in 1690, and
  {index}`Simpson <single: Simpson, T.>` was the first to state it with calculus, for equations that are not
  polynomials. {cite:t}`ypma1995` traces this through their notes, letters and publications.
- Section 4.3 of {cite:t}`driscoll2022` treats Newton's method for any equation, with the conditions
  for quadratic convergence and the question of when to stop.
- {cite:t}`goldberg1991` is a tutorial on how computers store numbers and round them.
- Section 6 of {cite:t}`prodanov2021entropy` gives {eq}`eq-newton`, and a second form that keeps $W$
  out of the integral. [Our replication](entropy-paper.ipynb) tests both, and corrects two signs in
  the second.

## Exercises

```{exercise} One step by hand · paper, easy
:label: ex-inverting-4

In the village ($N = 1000$, $\beta = 0.5$, $\gamma = 0.2$, one first case), the number removed
reaches 300 at $t = 22.94$ days.

1. Take one Newton step from there, to estimate the number removed on day 24. How many are then
   susceptible, and how many ill?
2. Take one step from the same guess for day 45. What has gone wrong?
```

```{hint}
:class: dropdown

Find the speed from {eq}`eq-invert-recall`. A guess that is early has a negative lateness.
```
"""

# %% [markdown]
r"""
```{solution-start} ex-inverting-4
:class: dropdown
```

1. At $r = 0.3$ we have $i = 0.7 - 0.999\,e^{-0.75}$, or 0.228, so the speed is 45.6 people a
   day. The guess is 1.06 days early, and the step gives $300 + 45.6 \times 1.06 = 348$. Then
   $S = 999\,e^{-348/400} = 419$ and $I = 1000 - 419 - 348 = 233$. The true values are $R = 349.2$,
   $S = 417.3$ and $I = 233.5$.
2. The step gives $300 + 45.6 \times 22.06 = 1306$, which is more than the village. The tangent
   keeps up for three weeks a speed that the outbreak has only near its peak. No further step is
   possible, since the outbreak never reaches that $r$, and so it has no date.

```{solution-end}
```
"""

# %% [markdown]
r"""
```{exercise} The step in a tail · paper, easy
:label: ex-inverting-1

In the late tail, $i = Ce^{-\delta\tau}$ for some positive constants $C$ and $\delta$. Derive
{eq}`eq-invert-tail-step`. What would Newton's method do there if the unknown were $\ln i$?
```

```{hint}
:class: dropdown

Solve for $\tau$, once at the guess and once at the true value. The constant $C$ drops out of the
lateness.
```
"""

# %% [markdown]
r"""
```{solution-start} ex-inverting-1
:class: dropdown
```

The guess has the time $\delta^{-1}\ln(C/i_n)$, and the true value has $T = \delta^{-1}\ln(C/i)$.
So the lateness is $-\delta^{-1}\ln(i_n/i)$. The speed at the guess is $-\delta i_n$. Their
product is $i_n\ln(i_n/i)$, and subtracting it from $i_n$ gives {eq}`eq-invert-tail-step`.

The graph of $\ln i$ is a straight line, which is its own tangent. So one step would be exact, from
any guess.

```{solution-end}
```
"""

# %% [markdown]
r"""
```{exercise} The two plateaus · paper, moderate
:label: ex-inverting-2

Find the limits of $g\,f(z)$ as $z \to -\infty$ and as $z \to \infty$, in terms of $\mathcal{R}_c$
and $s_\infty/g$. Why are both positive? Compare the first with {numref}`fig-smooth`.
```

```{hint}
:class: dropdown

Use {eq}`eq-invert-ratios`. What are $s_0 e^{-u_-}$ and $s_0 e^{-u_+}$?
```
"""

# %% [markdown]
r"""
```{solution-start} ex-inverting-2
:class: dropdown
```

As $z \to -\infty$, $p \to 0$ and $q/L \to 1$. Since $s_0 e^{-u_-} = s_{-\infty}$, the ratio $i/p$
tends to $s_{-\infty} - g$. As $z \to \infty$, $q \to 0$, $p/L \to 1$ and $i/q \to g - s_\infty$. So

$$
\begin{aligned}
g\,f(-\infty) &= \frac{1}{\mathcal{R}_c - 1}, \\
g\,f(\infty) &= \frac{1}{1 - s_\infty/g} .
\end{aligned}
$$

Both are positive because the feet lie on either side of the peak, where $s = g$. The first is 1,
1/3 and 1/14 in the figure. Each plateau of $f$ is one over the exponential rate of its tail.

```{solution-end}
```
"""

# %% [markdown]
r"""
```{exercise} Rescue the solver · computer, moderate
:label: ex-inverting-3

Let $\beta = 0.3$ and $\gamma = 0.1$ a day. A share $10^{-14}$ are infected at first, and the rest
are susceptible. Make `solve_ivp` find the day of the peak to within a day, by changing the
variables. Leave its method and its tolerances at their defaults. Follow the outbreak for 400 days,
and ask with `t_eval` for the solution every tenth of a day.
```

```{hint}
:class: dropdown

In which variable is the early growth a straight line? The solver may try a wild value within a
step, so do not let the infected share in your rates exceed 1.
```
"""

# %% tags=["stub"]
rescued_day = ...  # the day of the peak

# %% [markdown]
r"""
```{solution-start} ex-inverting-3
:class: dropdown
```

Solve for $s$ and $\ln i$. Dividing the equation for $i$ by $i$ gives
$d(\ln i)/dt = \beta s - \gamma$. The early growth is now a straight line, which even a huge step
follows exactly. And an absolute error in $\ln i$ is a relative error in $i$.

Counting in people works as well, with one first case among $10^{14}$. Then $I$ starts at 1, far
above the absolute tolerance.
"""


# %%
def log_rates(t, y):
    s, log_i = y
    return -0.3 * s * np.exp(min(log_i, 0)), 0.3 * s - 0.1


t = np.linspace(0, 400, 4001)
rescued = solve_ivp(log_rates, (0, 400), [1 - 1e-14, np.log(1e-14)], t_eval=t)
rescued_day = t[rescued.y[1].argmax()]
true_day = sircore.SIR(0.3, 0.1, 1 - 1e-14, 1e-14).peak_time
print(f"day {rescued_day:.1f}; the exact solution has {true_day:.1f}")
in_people = solve_ivp(rates, (0, 400), [1e14, 1, 0], args=(0.3, 0.1), t_eval=t)
print(f"in people: day {t[in_people.y[1].argmax()]:.1f}")
assert abs(rescued_day - true_day) < 1

# %% [markdown]
r"""
```{solution-end}
```
"""

# %% tags=["check"]
book.check("the day of the peak", rescued_day, within=0.006)

# %% [markdown]
r"""
```{exercise} A lockdown, exactly · computer, hard
:label: ex-inverting-5

`exact_sir` assumes that nobody is removed at the start. Without changing it, write
`advance(beta, gamma, state, days)`, which takes any state $(S, I, R)$ and returns the state so many
days later.

Then follow the village from $(999, 1, 0)$, with $\gamma = 0.2$. Let $\beta$ be 0.5 until day 15,
then 0.15 until day 45, and then 0.5 again. How many are ill on day 45, and how many on day 70?
```

```{hint}
:class: dropdown

The removed affect the others only through $N$, and $N$ appears only in $\beta/N$. What population
does `exact_sir` believe in?
```
"""


# %% tags=["stub"]
def advance(beta, gamma, state, days):
    """Return S, I and R after so many days."""


ill_pair = [..., ...]  # on day 45 and on day 70

# %% [markdown]
r"""
```{solution-start} ex-inverting-5
:class: dropdown
```

The solver takes the population to be $S + I$. To keep $\beta/N$ right, give it the rate
$\beta\,(S + I)/N$. It counts the removed from zero, so add those who were removed before. Each of
the three periods then starts where the last one ended. We test the result by taking steps.
"""


# %%
def advance(beta, gamma, state, days):
    S, I, R = state
    after = exact_sir(beta * (S + I) / (S + I + R), gamma, S, I, [days])
    return np.ravel(after) + np.array([0, 0, R])


state, by_steps, ill = [999, 1, 0], [999, 1, 0], []
for beta, length in (0.5, 15), (0.15, 30), (0.5, 25):
    state = advance(beta, 0.2, state, length)
    run = solve_ivp(rates, (0, length), by_steps, args=(beta, 0.2), rtol=1e-10)
    by_steps = run.y[:, -1]
    ill.append(state[1])
ill_pair = ill[1:]
print(f"{ill_pair[0]:.1f} ill on day 45, and {ill_pair[1]:.1f} on day 70")
assert np.allclose(state, by_steps)

# %% [markdown]
r"""
```{solution-end}
```
"""

# %% tags=["check"]
book.check("advance", advance(0.6, 0.25, (500, 40, 460), 12), within=1e-4)
book.check("the numbers ill", ill_pair)

# %% [markdown]
r"""
```{exercise} The slowness only rises · paper, hard
:label: ex-inverting-6

Complete the proof of {prf:ref}`thm-invert-converges`, by showing that $f$ increases with $z$.

1. Show that $\psi(y) = \int_0^1 e^{-yv}\,dv$, and hence that $\psi$ is decreasing and convex.
2. Show that $g = s_{-\infty}\,\psi(L)$.
3. Write $1/f$ in terms of the slope of a chord of $\psi$, and finish the argument.
```

```{hint}
:class: dropdown

The first line of {eq}`eq-invert-ratios` holds along the whole arch, as far as the second foot. And
$q = L - p$.
```
"""

# %% [markdown]
r"""
```{solution-start} ex-inverting-6
:class: dropdown
```

The integral is $(1 - e^{-y})/y$. Differentiating under the integral sign brings down a factor $-v$
each time. So the first derivative of $\psi$ is negative, and the second is positive.

At the second foot, $p = L$ and $i = 0$. So the first line of {eq}`eq-invert-ratios` gives
$g = s_{-\infty}\,\psi(L)$. Put that back into the same line, and divide by $q = L - p$:

$$
\frac{1}{f} = \frac{L\,i}{p\,q} = L\,s_{-\infty}\,\frac{\psi(p) - \psi(L)}{L - p} .
$$

The fraction is the steepness of the chord of $\psi$ from $p$ to $L$, which is the mean of
$-d\psi/dy$ over that interval. Since $\psi$ is convex, $-d\psi/dy$ decreases. Raising $p$ removes
the largest values from the mean, and so lowers it. Thus $1/f$ falls as $p$ rises, and $p$ rises
with $z$.

```{solution-end}
```
"""

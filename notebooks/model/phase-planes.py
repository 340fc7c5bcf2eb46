# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
r"""
# Phase planes and first integrals

How high will the peak be? That seems to call for solving the equations, but it does not. If we give
up asking *when*, the SIR model becomes elementary. After this chapter you will be able to find any
one of the three groups from another, read an outbreak off its phase plane, and compute the peak by
hand.

## Eliminating time

Start from the scaled model, $s' = -si$, $i' = si - gi$, $r' = gi$, at a point $(s_0, i_0)$ with
$r = 0$. Since $s$ only falls, it can serve as the clock. Divide the other two equations by the
first:

$$
\frac{di}{ds} = -1 + \frac{g}{s}, \qquad \frac{dr}{ds} = -\frac{g}{s} .
$$

Both can be integrated at once:

$$
i + s - g \ln s = c, \qquad r = g \ln \frac{s_0}{s} .
$$ (eq-integrals)

A quantity that stays constant along every solution is a **first integral**. The total $s + i + r$
is one, and $c$ is a second. Three variables less two constants leave a curve, and the outbreak can
only slide along it. With $c$ taken from the start,

$$
i(s) = i_0 + s_0 - s - g \ln \frac{s_0}{s}, \qquad
i(r) = i_0 + s_0 \left(1 - e^{-r/g}\right) - r .
$$ (eq-orbits)

The peak is at $s = g$, so, provided $s_0 > g$, its height is

$$
i_m = c + g \ln g - g = i_0 + s_0 - g - g \ln \frac{s_0}{g} .
$$ (eq-peak)

All four papers derive these relations. By the symmetry of [the last chapter](outbreak.ipynb) they
hold for people as well as for shares: read $S$, $I$ and $R$ for the small letters, and the
threshold $\gamma N/\beta$ for $g$.

Let us put them to the test on the example of {cite:t}`kudryashov2021`.
"""

# %% tags=["parameters"]
population = 3699
threshold = 1650

# %%
import numpy as np

import sircore
from sircore import book, phase

model = sircore.SIR(population / threshold, 1, population - 1, 1)
S, I, R = model(np.linspace(0, 20, 400))
print(phase.first_integral(S, I, g=threshold)[::100])

# %% [markdown]
r"""
The state changes from one end of the outbreak to the other, and $c$ does not.
"""

# %% tags=["hide-input"]
fig, (left, right) = book.panels(1, 2)
susceptible = np.linspace(model.final_susceptible, population - 1, 300)
left.plot(
    susceptible, phase.i_of_s(susceptible, threshold, population - 1, 1), **book.I
)
right.plot(
    susceptible, phase.r_of_s(susceptible, threshold, population - 1), **book.R
)
for ax, label in (left, "infected $I$"), (right, "removed $R$"):
    ax.axvline(threshold, **book.FAINT)
    ax.set(
        xlabel="susceptible $S$ (people)",
        ylabel=f"{label} (people)",
        xlim=(0, None),
    )
book.figure(
    fig,
    "against-s",
    f"The infected and the removed against the susceptible, for $N = {population}$ and a threshold of {threshold} (grey). Time runs from right to left.",
    alt="An arch of I against S with its top at the threshold, and a falling logarithmic curve of R against S.",
)

# %% [markdown]
r"""
In {numref}`fig-against-s` the outbreak starts at the right-hand foot of the arch and climbs it
leftwards, to the height {value}`model.peak_infected:.1f` that {eq}`eq-peak` gives. It comes down
more steeply than it went up, and lands at $S = {value}`model.final_susceptible:.0f`$. Steep here
does not mean fast. The picture has no clock, and the two feet take for ever.

## The phase plane

Each value of $c$ gives one such arch, and by {eq}`eq-integrals` a change of $c$ only moves it up or
down. Together they fill the **phase plane**. {numref}`fig-plane` shows it for two values of $g$.
"""

# %% tags=["hide-input"]
starts = {2: [(4.6316, 1.9), (6.1667, 1.2)], 12: [(13.8182, 1.1), (15.3333, 0.6)]}
fig, axes = book.panels(1, 2)
for ax, title, (g, points), (low, high, top) in zip(
    axes, "AB", starts.items(), [(0, 9, 4.2), (6, 20, 1.8)], strict=True
):
    s, i = np.meshgrid(np.linspace(low + 0.01, high, 200), np.linspace(0, top, 50))
    ax.contour(
        s,
        i,
        phase.first_integral(s, i, g),
        14,
        colors="#cccccc",
        linewidths=0.7,
        linestyles="-",
    )
    for k, (s0, i0) in enumerate(points):
        orbit = sircore.SIR(s0 + i0, g, s0, i0)(np.linspace(0, 6, 400))
        ax.plot(orbit.S, orbit.I, label=f"from ({s0:.2f}, {i0})", **book.line(k))
        ax.plot(s0, i0, "o", color=book.line(k)["color"])
    ax.set(title=f"{title}: $g = {g}$", xlabel="$s$", ylabel="$i$", ylim=(0, top))
    ax.legend(loc="upper right", frameon=True)
book.figure(
    fig,
    "plane",
    "The phase plane. Grey lines are level curves of $c$. Each outbreak starts at its dot and moves left.",
    alt="Two families of nested arches, each with two trajectories picked out.",
)

# %% [markdown]
r"""
Every point of the axis $i = 0$ is an equilibrium: with nobody infected, nothing happens. To the
right of $s = g$ these equilibria are unstable, since the least infection sets off along an arch. To
the left they are stable. An epidemic is a journey from an unstable equilibrium to a stable one.

Compare the panels. In B the starts are close to the threshold, and the arches are low and nearly
symmetric. In A they are well above it, and the arches lean to the left.

## The plane that can be observed

Nobody counts the susceptible. What a health service does count is the infected and the removed, and
the second formula of {eq}`eq-orbits` relates just those two. Kudryashov and his colleagues
[lay it over real data](fitting-without-time.ipynb). {numref}`fig-against-r` shows how it
responds to its parameters.
"""

# %% tags=["hide-input"]
fig, axes = book.panels(1, 2)
families = {
    "Threshold 1500": [(n, 1500, f"$N = {n}$") for n in (4000, 5100, 6200)],
    "$N = 4000$": [(4000, g, f"threshold {g}") for g in (1500, 2000, 2500)],
}
removed = np.linspace(0, 6200, 1500)
for ax, (title, family) in zip(axes, families.items(), strict=True):
    for n, g, label in family:
        ax.plot(removed, phase.i_of_r(removed, g, n - 1, 1), label=label)
    ax.set(
        title=title,
        xlabel="removed $R$ (people)",
        ylim=(0, 3400),
        xlim=(0, 1.05 * n),
    )
    ax.legend(loc="upper right")
axes[0].set_ylabel("infected $I$ (people)")
book.figure(
    fig,
    "against-r",
    "The infected against the removed, from one initial case, for three populations (left) and three thresholds (right).",
    alt="Two panels of arches of I against R, which grow with N and shrink as the threshold rises.",
)

# %% [markdown]
r"""
On the left, a population that is half as large again has a peak two and a half times as high. On
the right, raising the threshold towards $N$ makes the outbreak vanish. What counts is the excess
over the threshold, and the first exercise shows that, while the excess is small, the peak goes as
its square.

## One equation for the infected

We can also eliminate $s$ and keep time. The second equation of the model gives $s = g + i'/i$. Put
that into the first, $s' = -si$, and multiply by $i^2$:

$$
i\,i'' - i'^2 + i^2 i' + g\,i^3 = 0 .
$$ (eq-second-order)

This is the equation that Kudryashov and his colleagues study. Its first integral looks mysterious,

$$
g + \frac{i'}{i} - g \ln\left(g + \frac{i'}{i}\right) + i = c ,
$$ (eq-kudryashov-integral)

until one recognises {eq}`eq-integrals` with $s$ replaced. They count people, and write $\alpha$ for
our $\beta/N$ and, confusingly, $\beta$ for our $\gamma$. So their time is our $\tau/\alpha$; the
[notation page](../pages/notation.md) has the dictionary. The natural phase plane of
{eq}`eq-second-order` has the axes $I$ and $dI/dt$.
"""


# %%
def from_slope(infected, slope, contact, removal):
    """The outbreak that starts with this I and this dI/dt."""
    susceptible = (removal + slope / infected) / contact
    return sircore.SIR(
        contact * (susceptible + infected), removal, susceptible, infected
    )


# %% tags=["hide-input"]
fig, axes = book.panels(1, 2)
portraits = {0.2: [(2, 5), (1.5, 5), (1, 5)], 1.2: [(1, 2), (0.7, 2), (0.5, 2)]}
for ax, (removal, points) in zip(axes, portraits.items(), strict=True):
    for k, point in enumerate(points):
        orbit = from_slope(*point, 0.1, removal)(np.linspace(0, 6, 500) ** 2)
        ax.plot(
            orbit.I,
            (0.1 * orbit.S - removal) * orbit.I,
            label=f"{point}",
            **book.line(k),
        )
        ax.plot(*point, "o", color=book.line(k)["color"], markersize=3)
    ax.axhline(0, **book.FAINT)
    ax.set(title=f"Removal rate {removal}", xlabel="$I$", ylabel="$dI/dt$")
    ax.legend(loc="upper left", bbox_to_anchor=(0.97, 1), handlelength=2)
book.figure(
    fig,
    "slope",
    "The plane of $I$ and its slope, for $\\beta/N = 0.1$; the legends give the starting points.",
    alt="Two panels of loops that start near the origin, swing out clockwise, cross the axis at the peak and return to the origin.",
)

# %% [markdown]
r"""
Each loop of {numref}`fig-slope` runs clockwise. It is highest when the infected increase fastest,
crosses the axis at the peak, and returns to the origin along a straight line, which is the final
exponential. A small change in the start changes the loop greatly, because $s_0 = g + i'/i$ is a
ratio of two small numbers. This is why it is unwise to fit the model from its first few counts.
"""

# %% [markdown]
r"""
## Summary

- Besides the total, the model conserves $c = i + s - g \ln s$. Every outbreak follows a level curve
  of $c$.
- That gives $i(s)$, $r(s)$, $i(r)$ and the height of the peak in elementary functions.
- It does not give the time of anything, nor, yet, the point at which the curve lands.

## Exercises
"""

# %% [markdown]
r"""
```{exercise} Just above the threshold · paper, moderate
:label: ex-phase-planes-1

Let $s_0 = g(1 + \varepsilon)$ with small $\varepsilon$, and $i_0 \to 0$. Show that
$i_m \approx g\varepsilon^2/2$, and that the outbreak ends as far below the threshold as it began
above it.
```
"""

# %% [markdown]
r"""
```{solution-start} ex-phase-planes-1
:class: dropdown
```

Put $s = g(1 + x)$ in {eq}`eq-orbits`, and use $\ln(1 + x) \approx x - x^2/2$. Then
$i \approx g(\varepsilon^2 - x^2)/2$. This parabola has its top $g\varepsilon^2/2$ at $x = 0$, and
its second foot at $x = -\varepsilon$. Halving the excess halves the number ever infected, but
quarters the peak.

```{solution-end}
```
"""

# %% [markdown]
r"""
```{exercise} A solution that is not an epidemic · paper, easy
:label: ex-phase-planes-2

Check that $i = i_0 e^{-g\tau}$ solves {eq}`eq-second-order`. What is $s$ on it? Why does
{eq}`eq-kudryashov-integral` miss it?
```
"""

# %% [markdown]
r"""
```{solution-start} ex-phase-planes-2
:class: dropdown
```

The first two terms cancel, and so do the last two. Here $s = g + i'/i = 0$: there is nobody left to
infect, and the patients simply recover. The first integral contains $\ln s$, because we divided by
$s$ to get it.

```{solution-end}
```
"""

# %% [markdown]
r"""
```{exercise} When to act, once · computer, hard
:label: ex-phase-planes-3

A measure can halve $\beta$ for good. In a population with $\mathcal{R}_0 = 3$, how late can it
start and still keep the peak below 10%? Use the phase plane, not a simulation, and then check with
one.
```
"""

# %% [markdown]
r"""
```{solution-start} ex-phase-planes-3
:class: dropdown
```

The measure moves the threshold from $g = 1/3$ to $2/3$. If it starts at $(s, i(s))$ on the old
arch, the peak is {eq}`eq-peak` with that start and the new $g$. Solve for the $s$ that makes it
0.1.
"""

# %%
from scipy.optimize import brentq


def later_peak(s):
    return phase.i_of_s(2 / 3, 2 / 3, s, phase.i_of_s(s, 1 / 3, 1, 0))


s_act = brentq(lambda s: later_peak(s) - 0.1, 0.7, 1)
i_act = phase.i_of_s(s_act, 1 / 3, 1, 0)
print(f"act before {i_act:.1%} are infected")
assert np.isclose(
    sircore.SIR(1.5, 1, s_act, i_act, 1 - s_act - i_act).peak_infected, 0.1
)

# %% [markdown]
r"""
```{solution-end}
```
"""

# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
r"""
# Errata

Keep this page beside the papers. It lists the places where a reader who follows the printed text
will get a wrong number. Most are slips of a sign or a factor, of the kind that every author makes.
Where a fit depends on such a formula, it reproduces with the corrected form, so the authors'
programs were right.

Each corrected formula has a **witness**: one case, computed when this book is built, from the
printed form, from the corrected form, and independently, mostly by stepping the differential
equations. The build fails unless the first is wrong and the second right.

We read the Entropy paper in two independent transcriptions, and list only what both show. The other
three we read in one each, so their entries are *as transcribed*, and we leave out what looks like a
fault of the transcription. Each entry keeps its paper's symbols; see
[Notation](../pages/notation.md). Unless stated otherwise, the witness has $g = 2$ and $c = 6.5$, at
$\tau = 0.5$ after the peak.
"""

# %% tags=["parameters"]
g = 2.0
c = 6.5

# %% tags=["hide-input"]
import mpmath as mp
import numpy as np
from numpy import exp, log
from scipy.integrate import quad, solve_ivp
from scipy.special import gamma as Gamma
from scipy.special import gammaincc, lambertw

from sircore import book, data
from sircore.reference import ReferenceSIR

E, P, K, J = cards = [
    book.Scorecard(paper)
    for paper in (
        "prodanov-entropy",
        "prodanov-asymptotic",
        "kudryashov",
        "jayatilaka",
    )
]


def witness(card, item, quantity, printed, corrected, truth, share=1e-7):
    card.misprint(item, quantity, printed, corrected, truth, share)
    shown = (
        book.show.typeset(f"{value:.6g}") for value in (printed, corrected, truth)
    )
    return "as printed {}, corrected {}, independently {}".format(*shown)


def W(z, branch=0):
    return lambertw(z, branch).real


def stepped(g, s, i, until, event=None):
    """The state at a time, or the time and the state at an event."""
    found = solve_ivp(
        lambda _, y: (-y[0] * y[1], (y[0] - g) * y[1]),
        (0, until),
        (s, i),
        "DOP853",
        rtol=1e-13,
        atol=1e-30,
        events=event,
    )
    return (
        (found.t_events[0][0], *found.y_events[0][0]) if event else found.y[:, -1]
    )


def peak(g, s, i):
    return stepped(g, s, i, 60, lambda _, y: y[0] - g)


i_m = peak(g, 3 * g, c - 3 * g + g * log(3 * g))[2]
s, i = stepped(g, g, i_m, 0.5)


def W_at(level):
    return W(-exp((level - c) / g) / g)


Q = quad(lambda y: 1 / (y * (g * log(y) - y + c)), g, s)[0]

# %% [markdown]
r"""
## Those that change a result

### Entropy paper
"""

# %% tags=["hide-input"]
w = {
    "R0": witness(
        E,
        "Section 9",
        "the column R0 = 1/g, for the curve of Figure 2",
        1 / 2,
        -W(-exp(-1 - 5.81 / 2), -1),
        stepped(2, 2, 5.81, -20)[0] / 2,
    )
}
w["Re"] = witness(
    E,
    "Section 3",
    "Remark 1: the effective reproduction number",
    1000 * 0.99 / 2,
    0.99 / 2,
    1 + log(stepped(2, 0.99, 0.01, 1e-6)[1] / 0.01) / 2e-6,
    1e-6,
)
w["14"] = witness(
    E, "Equation 14", "the peak from c", c - g * log(g) - g, c + g * log(g) - g, i_m
)
t_m, _, top = peak(0.5, 0.99, 0.01)
late = stepped(0.5, 0.99, 0.01, 15)[1]


def falling(z):
    return 1 / (z * (W(-0.99 / 0.5 * exp((z - 1) / 0.5)) + 1))


w["21"] = witness(
    E,
    "Equation 21",
    "time after the peak",
    -quad(falling, 0.01, late)[0] / 0.5,
    t_m
    + quad(lambda v: 2 * v * falling(top - v**2), 0, np.sqrt(top - late))[0] / 0.5,
    15,
)
rate, i0 = 0.5, 0.1
s0, d = 1 - i0, 1 - i0 - rate
with mp.workdps(40):
    offsets = [mp.mpf(k) / 1000 for k in range(-4, 5)]
    values = [
        mp.mpf(state[1])
        for state in ReferenceSIR(1, rate, s0, i0, digits=40).states(offsets)
    ]
    powers = mp.matrix([[t**n for n in range(9)] for t in offsets])
    of_i, of_log = (
        [float(a) for a in mp.lu_solve(powers, column)]
        for column in (values, [mp.log(v) for v in values])
    )
w["25"] = witness(
    E,
    "Equation 25",
    "the quadratic term",
    rate
    * i0
    * (4 * i0**2 + 5 * rate * i0 - 7 * i0 - 3 * rate + 3)
    / (2 * (i0 - 1)),
    i0 * (d**2 - s0 * i0) / 2,
    of_i[2],
)
witness(
    E,
    "Equation 25",
    "the cubic term",
    -rate
    * i0
    * (
        5 * i0**3
        + 21 * rate * i0**2
        - 9 * i0**2
        + 18 * rate**2 * i0
        - 26 * rate * i0
        + 4 * i0
        - 10 * rate**2
        + 7 * rate
    )
    / (6 * (i0 - 1)),
    i0 * (d**3 + s0 * i0 * (i0 - 4 * d)) / 6,
    of_i[3],
)
w["26"] = witness(
    E,
    "Equation 26",
    "the quadratic term",
    rate * i0 * (i0 + 2 * rate - 1) / (2 * (i0 - 1)),
    -s0 * i0 / 2,
    of_log[2],
)
witness(
    E,
    "Equation 26",
    "the cubic term",
    -rate * i0 * (i0 + 2 * rate - 1) * (2 * i0 + rate - 1) / (6 * (i0 - 1)),
    s0 * i0 * (i0 - d) / 6,
    of_log[3],
)
w["newton"] = witness(
    E,
    "Section 6",
    "the second Newton scheme, applied to the answer",
    i + g * i * (W_at(i) + 1) * (0.5 - Q),
    i - g * i * (W_at(i) + 1) * (0.5 + Q),
    i,
)
w["A5"] = witness(
    E,
    "Appendix B",
    "Proposition A5",
    Q,
    g * Q,
    -quad(
        lambda v: 2 * v / ((i_m - v**2) * (W_at(i_m - v**2) + 1)),
        0,
        np.sqrt(i_m - i),
    )[0],
)

# %% [markdown]
r"""
**Tables 1 to 4, the column $R_0$** (and the same column in the preprint). It is $1/g$, which
depends on the arbitrary time factor of 10. The reproduction number of the fitted curve is
$-W_-(-e^{-1-i_m/g})$. This is the one entry that changes a conclusion, and [a whole
chapter](what-r0.ipynb) discusses it. For the curve of Figure 2: {value}`w['R0']`.

**Remark 1.** Printed $R_e = Ns_0/g$ and $R_0 = R_eN$. Read $R_e = s_0/g = R_0S_0/N$. For
$N = 1000$, $s_0 = 0.99$ and $g = 2$: {value}`w['Re']`.

**Equation 14 and Proposition A1.** Printed $i_m = c - g\log g - g$. Read $i_m = c + g\log g - g$,
as Section 6 has it. Witness: {value}`w['14']`.

**Equation 21.** The integral with $W_+$ is printed as starting from $i_0$, which is on the other
branch. It must start from the peak:

$$
g\tau = g\,t_m - \int_{i_m}^i \frac{dz}{z\,(W_+ + 1)} .
$$

For $g = 0.5$ and $i_0 = 0.01$, at $\tau = 15$: {value}`w['21']`.

**Equations 25 and 26.** The terms in $t^2$ and $t^3$ are printed with a denominator $i_0 - 1$, but
the true coefficients are polynomials. With $s_0 = 1 - i_0$ and $d = s_0 - g$, read

$$
\begin{aligned}
i/i_0 &= 1 + d\,t + (d^2 - s_0i_0)\,t^2/2 + \bigl(d^3 + s_0i_0(i_0 - 4d)\bigr)\,t^3/6 + \dots, \\
\log(i/i_0) &= d\,t - s_0i_0\,t^2/2 + s_0i_0(i_0 - d)\,t^3/6 + \dots
\end{aligned}
$$

For $g = 0.5$ and $i_0 = 0.1$, the quadratic coefficient of $i$ is {value}`w['25']`. That of
$\log i$ is {value}`w['26']`.

**Section 6, the second Newton scheme.** With $Q$ for its integral, it is printed as
$i_n + g\,i_n(W + 1)(t - Q)$. Read $i_n - g\,i_n(W + 1)(t + Q)$. One step from the right answer
should stay there: {value}`w['newton']`.

**Proposition A5.** The right side lacks a factor $g$, which its proof and the preprint both have.
Witness: {value}`w['A5']`.

### Preprint
"""

# %% tags=["hide-input"]
i0, s0 = 1.2, 2 + 5 / 1.2
w["22"] = witness(
    P,
    "Equation 22",
    "time to the peak",
    -quad(lambda y: 1 / (y * (2 * log(y) - y + s0 + i0)), 2, s0)[0],
    quad(lambda y: 1 / (y * (2 * log(y / s0) - y + s0 + i0)), 2, s0)[0],
    peak(2, s0, i0)[0],
)
a = g / i_m


def upper(tau):
    return gammaincc(a, a * exp(-i_m * tau)) * Gamma(a)


def first_form(tau):
    return exp(a * (1 - exp(-i_m * tau)) - g * tau)


w["J"] = witness(
    P,
    "Section 5",
    "the integral J",
    upper(0.5) / a**a,
    upper(0.5) / a**a * exp(a) / i_m,
    quad(first_form, -3, 0.5)[0],
)
w["k2"] = witness(
    P,
    "Section 5",
    "the constant k2",
    g * exp(-upper(0) * exp(a) / a**a),
    g * exp(upper(0) * exp(a) / a**a),
    g * exp(i_m * quad(first_form, -3, 0)[0]),
)
w["starts"] = witness(
    P,
    "Figure 1",
    "the initial slope of the first start",
    0.1 * (4.6316 - 2) * 1.9,
    0.1 * ((2 + 5 / (0.1 * 1.9)) - 2) * 1.9,
    5,
)

# %% [markdown]
r"""
**Equation 22.** The sign is wrong, and the constant lacks its $-g\log s_0$. Read

$$
\tau_m = +\int_g^{s_0} \frac{dy}{y\,(g\log(y/s_0) - y + s_0 + i_0)} .
$$

For Figure 4A: {value}`w['22']`.

**Section 5, the integral $J$.** With $a = g/i_m$, it is printed as $\Gamma(a, ae^{-i_m\tau})/a^a$.
Multiply that by $e^a/i_m$: {value}`w['J']`. Then $r^{(1)} = g\,i_mJ$ and $s^{(2)} = k_2e^{-i_mJ}$,
and the exponent of $k_2$ needs a plus sign: {value}`w['k2']`. Equations 26 to 28 are right as they
stand.

**Figure 1.** Its starting points are said to correspond to those of Kudryashov's Figure 1. They use
$s_0 = g + I_t/I$, but $\tau = \alpha t$ makes that $g + I_t/(\alpha I)$. The first start's slope
$I_t$, against the 5 of Kudryashov's caption, is {value}`w['starts']`.

**Table 2, Italy's asymptotic row,** repeats that of Table 1. And **the unstarred times of Tables 2
and 4** lie beyond the end of the data, about 12 weeks late. [Fitting the
asymptote](fitting-asymptote.ipynb) gives the values.

### Kudryashov, Chmykhov and Vigdorowitsch

The witness is the first curve of their Figure 1, at $t = 0.5$.
"""

# %% tags=["hide-input"]
alpha, beta, M = 0.1, 0.2, 1.9
N = M + (beta + 5 / M) / alpha
C1 = alpha * N - beta * log(alpha * (N - M))
S, I = stepped(beta / alpha, N - M, M, alpha * 0.5)


def Y(I):
    return -beta * (1 + W(-exp((alpha * I - C1) / beta) / beta, -1))


x = (alpha * I - C1) / beta
w["K14"] = witness(
    K,
    "Equation 14",
    "the growth rate Y",
    exp(x - W(-exp(x) / beta, -1) / beta) - beta,
    Y(I),
    alpha * S - beta,
)
w["K15"] = witness(
    K,
    "Equation 15",
    "the quadrature, with equation 14 mended",
    quad(lambda I: I / Y(I), M, I)[0],
    quad(lambda I: 1 / (I * Y(I)), M, I)[0],
    0.5,
)
w["K26"] = witness(
    K,
    "Equation 26",
    "the exponent",
    (alpha * (I - N) - beta * log(alpha * (N - M))) / beta,
    (alpha * (I - N) + beta * log(alpha * (N - M))) / beta,
    log(alpha * S) - alpha * S / beta,
)

# %% [markdown]
r"""
**Equation 14.** With $x = (\alpha I - C_1)/\beta$ and $W = W(-e^x/\beta)$, the growth rate
$Y = I_t/I$ is printed as $e^{x - W/\beta} - \beta$. Read $e^{x - W} - \beta$, which is simply
$-\beta(1 + W)$: {value}`w['K14']`.

**Equations 15 and 26.** The integrand is printed as $I/Y$. Read $1/(IY)$, so that
$t = t_0 - \int dI/(\beta I(1 + W))$. With $Y$ already mended: {value}`w['K15']`.

**Equation 26.** In $x$, the term $\beta\ln\{\alpha(N - M)\}$ must be added, not subtracted:
{value}`w['K26']`.

### Jayatilaka and colleagues

The witness has the first rates of their Table 1 and $i_0 = 0.01$, on day 20. Our text of this paper
has damaged formulas, so these entries are the least certain.
"""

# %% tags=["hide-input"]
beta, gamma = 0.19626, 0.0834452
lam = beta / gamma
sj, ij = stepped(1 / lam, 0.99, 0.01, 20 * beta)
constant, r = 1 - log(0.99) / lam, 1 - sj - ij
w["J11"] = witness(
    J,
    "Equation 11a",
    "the argument of W",
    -lam * constant * exp(lam * ij),
    -lam * exp(lam * (ij - constant)),
    -lam * sj * exp(-lam * sj),
)
w["J12"] = witness(
    J,
    "Equation 12c",
    "di/dr",
    0.99 * exp(-lam * r),
    lam * 0.99 * exp(-lam * r) - 1,
    (beta * sj * ij - gamma * ij) / (gamma * ij),
)
giant = 1 - stepped(0.5, 1, 1e-14, 400)[0]
w["J29a"] = witness(
    J,
    "Equation 29a",
    "the left side",
    2 * exp(2),
    2 * exp(-2),
    2 * (1 - giant) * exp(2 * (giant - 1)),
)
w["J29b"] = witness(
    J,
    "Equation 29b",
    "the giant component",
    1 - W(-2 * exp(-2)) / 2,
    1 + W(-2 * exp(-2)) / 2,
    giant,
)
seed = 1 / 3_759_000
constant = 1 - log(1 - seed) / lam
star = -W(-2 * lam * exp(-lam * constant - 1), -1) / (2 * lam)
day = quad(
    lambda v: (
        exp(v)
        / (
            beta
            * (1 - seed - exp(v))
            * (seed + exp(v) + np.log1p(-exp(v) / (1 - seed)) / lam)
        )
    ),
    -45,
    log(1 - seed - star),
)[0]
w["J32"] = witness(
    J,
    "Equation 32h",
    "the day on which new cases peak",
    (log(star) - log(beta * star - gamma)) / gamma,
    day,
    stepped(1 / lam, 1 - seed, seed, 60, lambda _, y: y[0] - y[1] - 1 / lam)[0]
    / beta,
)

# %% [markdown]
r"""
**Equations 32d to 32h.** The condition $s'' = 0$ holds at one instant, but is integrated as if it
held at all times, to give $t = [\log s - \log(\beta s - \gamma)]/\gamma$. It should be solved for
the point $s_*$ at which $i = s - 1/\lambda$, and the time found from
$t = \int_{s_*}^{s_0} ds/(\beta s\,i(s))$, as in [Time as an integral](time-integral.ipynb). From
one case in 3,759,000, the day is {value}`w['J32']`.

**Equations 11a and 20b.** The argument of $W$ appears to be $-\lambda c\,e^{\lambda i}$. Read
$-\lambda e^{\lambda(i - c)}$, with $\lambda m$ for $\lambda$ in 20b. The argument, which must be at
least $-1/e$, is {value}`w['J11']`.

**Equation 12c.** Printed $di/dr = s_0e^{-\lambda(r - r_0)}$. Read
$\lambda s_0e^{-\lambda(r - r_0)} - 1$: {value}`w['J12']`. Equation 13, which follows from it, is
right.

**Equation 29a.** On the left, for $\alpha e^\alpha$ read $\alpha e^{-\alpha}$. At $\alpha = 2$:
{value}`w['J29a']`.

**Equation 29b.** For $1 - W(-\alpha e^{-\alpha})/\alpha$ read $1 + W(-\alpha e^{-\alpha})/\alpha$.
At $\alpha = 2$: {value}`w['J29b']`.

## Gaps, conditions and doubts

| Place | Remark | See |
|:--|:--|:--|
| Entropy, Theorem 1, Propositions A2 and A3 | True, but the criterion used is for $fe^q$ with algebraic $f$, which this $f$ is not. The first substitution also loses a factor $-g$. | [Proofs](no-closed-form.ipynb) |
| Entropy, Theorem 2 | The proof covers three special forms only. | [Discussion](no-closed-form.ipynb) |
| Entropy, Remark 2 | The first display gives one branch only; the second gives both. | [Wright's function](lambert-w.ipynb) |
| Entropy, Section 6 | In the starting guess, $b$ is $i_m$ and $c$ is a rate. The guess fails in the tails. | [Map](inverting.ipynb) |
| Entropy and preprint, tables | The column $i_m$ is $Ni_m$, and $N$ is not given. | [Pipeline](reported-counts.ipynb) |
| Preprint, Section 5 | That $i \ge i^{(1)}$ is true, but two limits do not prove it. It is a bound, not an asymptotic equivalent. | [Proof](asymptotics.ipynb) |
| Preprint, Figure 5 | The $i_m$ of the caption may be a value of $c$. | [Both readings](asymptotics.ipynb) |
| Kudryashov, Section 2, equation 25 | The test excludes poles, not all meromorphic solutions. The peak formula needs $\alpha(N - M) > \beta$. | [The test](no-closed-form.ipynb) |
| Kudryashov, Figures 1 and 3 | Some values in each caption break its sequence. | [Both readings](phase-planes.ipynb) |
| Jayatilaka, Section 3 | $N$ is a tenth of Canada's population. The starting states and the omission of zeros are not stated. | [Search](canada.ipynb) |

## Trivial slips

None of these affects a result. Where there is a number to check, {numref}`tab-trivial` gives it as
printed and as it should be.
"""


# %% tags=["hide-input"]
def slip(card, item, what, printed, corrected, truth, share=1e-7):
    card.misprint(item, what, printed, corrected, truth, share)
    return f"{printed:,.6g} for {corrected:,.6g}".replace("-", "−")


italy, belgium, table = (
    data.printed("prodanov-entropy", 1).iloc[3],
    data.printed("prodanov-asymptotic", 2).iloc[0],
    data.printed("kudryashov", 1).iloc[1],
)
slope = g * (log(-W_at(i + 1e-5)) - log(-W_at(i - 1e-5))) / 2e-5
at_peak = -W(-exp(-c / g) / g, -1) * g
rows = [
    (
        "Entropy, before 17",
        r"$g\log(-gW)$ is $s + i - c$, without $-g\log g$",
        slip(
            E,
            "Section 3",
            "g log(-gW)",
            s + i - g * log(g) - c,
            s + i - c,
            g * log(s),
        ),
    ),
    (
        "Entropy, proof of A4",
        r"The last argument is $-e^{(i - c)/g}/g$",
        slip(
            E,
            "Appendix B",
            "the proof of Proposition A4",
            1 / (1 + W(-g * exp((i - c) / g))),
            1 / (1 + W_at(i)),
            slope,
        ),
    ),
    (
        "Entropy, Table 1",
        "Italy's $1/g$",
        slip(
            E,
            "Table 1",
            "Italy, R0 as the inverse of g",
            italy.R0,
            round(1 / italy.g, 3),
            1 / italy.g,
            2e-4,
        ),
    ),
    (
        "Entropy, Section 3.1",
        r"$\tau(0) = i_m$ means $i(0) = i_m$; $W_+$ tends to 0 from below",
        None,
    ),
    (
        "Entropy, Tables 3, 4",
        "The peak is of cases, not deaths; Table 3 has no Bulgaria",
        None,
    ),
    (
        "Entropy, App. C",
        "An exponential of $A$ has $y' = A'y$; in Definition A3, $n - 1$ is $i - 1$",
        None,
    ),
    ("Both, Lambert appendix", "$W'$ is singular at $-1/e$, not at $-1$", None),
    (
        "Preprint, before 20",
        r"The middle integrand is $1/(s - g\log s - c)$",
        slip(
            P,
            "Section 4.3",
            "the middle integrand",
            -quad(
                lambda r: 1 / (y := at_peak * exp(-r / g)) / (y - g * log(y) - c),
                g * log(at_peak / g),
                g * log(at_peak / s),
            )[0]
            / g,
            -quad(
                lambda r: 1 / ((y := at_peak * exp(-r / g)) - g * log(y) - c),
                g * log(at_peak / g),
                g * log(at_peak / s),
            )[0]
            / g,
            0.5,
        ),
    ),
    (
        "Preprint, Table 2",
        "Belgium's starred $1/g$",
        slip(
            P,
            "Table 2",
            "Belgium, R0 as the inverse of g",
            belgium.R0,
            round(1 / belgium.g, 2),
            1 / belgium.g,
            3e-3,
        ),
    ),
    (
        "Preprint, various",
        "Tables 1 and 2 invert 18, not 25; the point before 16 is unstable; the Entropy paper's guess is not Kermack and McKendrick's",
        None,
    ),
    (
        "Kudryashov, table",
        r"Italy's $1.1\,N_{\max}$",
        slip(
            K,
            "Table 1",
            "Italy, 1.1 N_max as a product",
            table["1.1 N_max"],
            round(1.1 * table.N_max),
            1.1 * table.N_max,
            2e-6,
        ),
    ),
    (
        "Kudryashov, various",
        "$N_p = I_p + R_p$; before 17, 5 means 12; Figure 7's markers refer to Figure 4; Austria, South Korea and Germany are named without results",
        None,
    ),
    (
        "Jayatilaka, various",
        r"Growth needs $\lambda s > 1$; the peak of $i$ is an inflection of $r$; $\rho = 1$ must be allowed; after 29, 2 means 28; a small p-value speaks against the null hypothesis",
        None,
    ),
]
book.table(
    [
        dict(zip(("Place", "Correction", "Witness"), row, strict=True))
        for row in rows
    ],
    "trivial",
    "Trivial slips.",
    widths=[24, 52, 24],
)
for card in cards:
    card.show()

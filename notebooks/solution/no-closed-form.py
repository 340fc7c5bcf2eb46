# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
r"""
# Why there is no closed form

The solution of the last chapter is an integral that we evaluate numerically. Is that only for want
of a clever substitution? Two of our papers argue that it is not, in quite different ways. After
this chapter you will be able to run the Painlevé test on an equation, say what "elementary" and
"Liouvillian" mean, and keep apart what has been proved about the SIR model from what is only very
likely.

The chapter uses a little complex analysis. Nothing later depends on it, except that the
singularities found here limit the series of the next chapter.

## The Painlevé test

For real time an epidemic is as smooth as can be. For complex time it blows up, at points that move
when the initial values change. Experience shows that equations which can be solved in classical
functions tend to have only the mildest such singularities, namely **poles**. The **Painlevé test**
tries to expand the general solution about a pole, and watches for the step at which that becomes
impossible.

{cite:t}`kudryashov2021` apply it to the single equation for the infected, which we derived
[with the phase plane](phase-planes.ipynb):

$$
i\,i'' - i'^2 + i^2 i' + g\,i^3 = 0 .
$$ (eq-tested)

Let $x = \tau - \tau_0$ be the distance from a singularity. SymPy will do the algebra.
"""

# %% tags=["parameters"]
constant = 2  # the h of the integral that SymPy is asked to do

# %%
import sympy as sp

from sircore import book

x, g, b, p, j, eps = sp.symbols("x g b p j epsilon")


def equation(i):
    return sp.expand(
        i * i.diff(x, 2) - i.diff(x) ** 2 + i**2 * i.diff(x) + g * i**3
    )


# %% [markdown]
r"""
### Step 1: the leading order

Try $i = b x^p$ with $p < 0$. The first two terms of {eq}`eq-tested` go as $x^{2p-2}$, the third as
$x^{3p-1}$, and the last, which is always weaker than the third, as $x^{3p}$. The strongest terms
must cancel, so $2p - 2 = 3p - 1$ and $p = -1$. Their coefficient then fixes $b$.
"""

# %%
leading = equation(b / x).coeff(x, -4)
print(sp.factor(leading), "= 0, so b is", sp.solve(leading / b**2, b))

# %% [markdown]
r"""
So $i \approx 1/x$, a simple pole. So far, so good.

### Step 2: the Fuchs indices

The general solution of a second-order equation has two free constants, and the expansion must have
room for both. Add a small term $\varepsilon x^{j-1}$ to $1/x$. Where its effect on the strongest
terms vanishes, its coefficient is left free. These values of $j$ are the **Fuchs indices**.
"""

# %%
response = equation(1 / x + eps * x ** (j - 1)).subs(g, 0).coeff(eps, 1)
indicial = sp.factor(sp.simplify(response / x ** (j - 4)))
print(indicial, "= 0, so j is", sp.solve(indicial, j))

# %% [markdown]
r"""
The index $-1$ is always there: it is the freedom to move $\tau_0$. The index $+1$ says that the
second constant must be the term of order $x^0$.

### Step 3: the obstruction

So put $i = 1/x + b + \dots$ into the whole equation. At order $x^{-3}$ the constant $b$ drops out,
as step 2 promised. Whatever remains has to vanish by itself.
"""

# %%
obstruction = equation(1 / x + b).coeff(x, -3)
print(obstruction)

# %% [markdown]
r"""
It is $g$. (In the paper's variables it reads $\beta/\alpha^2$.) Unless nobody recovers, no series
in powers of $x$ can describe the singularity, and the equation **fails the test**. The cure shows
what is really there: allow a logarithm.
"""

# %%
repaired = equation(1 / x + b + p * sp.log(x)).subs(sp.log(x), eps).coeff(x, -3)
print("the coefficient of log x is", sp.solve(repaired, p))

# %% [markdown]
r"""
$$
i = \frac{1}{x} - \frac{g}{2} \ln x + b + \dots
$$ (eq-log-branch)

Go once round $\tau_0$, and the logarithm does not return to its value. The solution has infinitely
many sheets, with movable **branch points**.

### The case that passes

With $g = 0$, dividing {eq}`eq-tested` by $i^2$ gives $(i'/i + i)' = 0$. So $i' = Ci - i^2$ for some
constant $C$. This is a **Riccati equation**, here the logistic one, and its solution has poles
only.
"""

# %%
C = sp.symbols("C")
logistic = C / (1 - sp.exp(-C * x))
print(sp.simplify(equation(logistic).subs(g, 0)), "|", sp.series(logistic, x, 0, 2))

# %% [markdown]
r"""
The free constant has appeared at order $x^0$, as it should.

The test is a warning sign and not a proof that no formula exists. A formula may well contain
logarithms, and our equation does have a first integral and a solution by quadrature. Nor does it
exclude solutions that have no singularity at all, such as $i = e^{-g\tau}$.

## What is a closed form?

To prove that something cannot be written down, one must say what counts as writing.

```{prf:definition} Elementary and Liouvillian functions
:label: def-liouvillian

Start with the rational functions. A function is **elementary** if it can be reached in finitely
many steps, each of which adds an exponential, a logarithm, or a root of a polynomial, formed from
the functions at hand, together with all their sums, products and quotients. It is **Liouvillian**
if a step may also add an antiderivative.
```

So $e^{-x^2}$ is elementary, while its integral, the error function, is Liouvillian but not
elementary. The main tool is **Liouville's theorem**: if $f$ has an elementary integral, then

$$
f = v' + c_1 \frac{u_1'}{u_1} + \dots + c_n \frac{u_n'}{u_n},
$$ (eq-liouville)

where the $c_k$ are constants, and $v$ and the $u_k$ are rational in the ingredients of $f$ itself.
Integration can bring in new logarithms, but nothing else that is new.

The Entropy paper {cite:p}`prodanov2021entropy` makes three claims. We take them in turn.

### Time as a function of s is not elementary

With $s = ge^y$, the integral for $\tau(s)$ is $-g^{-1}\int dy/(y + h - e^y)$, where
$h = 1 + i_m/g$. The paper states the following as its Propositions A2 and A3, and refers for the
proof to a criterion for integrands $fe^q$ with algebraic $f$ and $q$. Its $f$ is not algebraic.
Here is a direct argument.

```{prf:theorem} The time integral is not elementary
:label: thm-not-elementary

For any constant $h$, the function $1/(y + h - e^y)$ has no elementary antiderivative.
```

```{prf:proof}
Here a prime means $d/dy$. Since $E = e^y$ satisfies no polynomial equation in $y$, we may factorise
polynomials in $y$ and $E$ as if these were unrelated letters. The denominator $P = y + h - E$ is an
irreducible polynomial in them. It does not divide its derivative $P' = 1 - E$. Suppose that
{eq}`eq-liouville` holds for $f = 1/P$. If $P$ occurred in the denominator of $v$, then $P^2$ would
occur in that of $v'$, and nothing could cancel it. Each $u_k'/u_k$ is $n_k P'/P$, with $n_k$ an
integer, plus a part with no $P$ in its denominator. So $1 - CP'$ is divisible by $P$, where
$C = \sum c_k n_k$ is a constant. Put $E = y + h$, which makes $P$ zero. Then $1 = C\,(1 - y - h)$
for all $y$, which is absurd.
```

The Risch algorithm mechanises such arguments. When SymPy's version of it returns a
`NonElementaryIntegral`, that is a proof and not a surrender.
"""

# %%
from sympy.integrals.risch import NonElementaryIntegral, risch_integrate

y = sp.symbols("y")
answer = risch_integrate(1 / (y + constant - sp.exp(y)), y)
print(answer.has(NonElementaryIntegral))

# %% [markdown]
r"""
Note that $\tau(s)$ *is* Liouvillian, being the integral of an elementary function.

### Time as a function of i is not even Liouvillian

This is the paper's Theorem 1. The argument printed there aims only at "not elementary", and uses
the same criterion. But the theorem is true, by a result that the paper itself cites: $W$ is not
Liouvillian {cite:p}`bronstein2008`.

```{prf:theorem} Time is not a Liouvillian function of the infected
:label: thm-not-liouvillian

Neither branch of $\tau(i)$ is Liouvillian.
```

```{prf:proof}
Differentiating the integral for $\tau(i)$ gives $W(z) = -1 - 1/(g\,i\,d\tau/di)$, where
$z = -e^{-1-(i_m - i)/g}$. The derivative of a Liouvillian function is Liouvillian, and
$i = i_m + g + g\ln(-z)$ is an elementary function of $z$. So if $\tau(i)$ were Liouvillian, $W(z)$
would be too.
```

### The epidemic curve itself

The paper's Theorem 2 says that $i(\tau)$ is not Liouvillian either. That does not follow from our
result on $\tau(i)$, because a function and its inverse can differ in this respect: $we^w$ is
elementary, and its inverse is $W$. The paper rules out three forms, in which $i$ is algebraic, or
one logarithm or one exponential away from algebraic. A Liouvillian function may be built in any
number of steps, including integrals, so the general case remains open. We believe the claim, but we
have not proved it.
"""

# %% tags=["hide-input"]
from sircore import quadrature
from sircore.lambert import w_plus

card = book.Scorecard("kudryashov")
card.claim(
    "Section 2",
    "the leading order is a simple pole",
    sp.solve(leading / b**2, b) == [1],
    "1/x",
)
card.claim(
    "Section 2",
    "the Fuchs indices are -1 and 1",
    sp.solve(indicial, j) == [-1, 1],
    str(sp.solve(indicial, j)),
)
card.claim(
    "Section 2",
    "the test fails unless the removal rate is zero",
    obstruction == g,
    f"the obstruction is {obstruction}",
)
card.claim(
    "Section 2",
    "without removal, the Riccati equation solves it",
    sp.simplify(equation(logistic).subs(g, 0)) == 0,
    "verified by substitution",
)
card.show()
card = book.Scorecard("prodanov-entropy")
card.claim(
    "Appendix A",
    "Propositions A2 and A3: the integrals are not elementary",
    answer.has(NonElementaryIntegral),
    "by the Risch algorithm",
)
card.claim(
    "Appendix C",
    "Liouville's criterion decides two textbook integrals",
    risch_integrate(sp.exp(y**2), y).has(NonElementaryIntegral)
    and risch_integrate(2 * y * sp.exp(y**2), y) == sp.exp(y**2),
    "as the Risch algorithm does",
)
before, after = quadrature.time_of_i([2 - 1e-5, 2 + 1e-5], 1, 3, +1)
card.formula(
    "Section 4",
    "Theorem 1: W is recovered from the derivative of the integral",
    -1 - 2e-5 / (2 * (after - before)),
    w_plus(1),
    share=1e-7,
)
card.unproved(
    "Section 4",
    "Theorem 2: the curve is not Liouvillian",
    "the proof excludes three special forms, not every Liouvillian function; the claim is not refuted",
)
card.show()

# %% [markdown]
r"""
## Summary

| Statement | Standing |
|:--|:--|
| The equation for $i$ fails the Painlevé test if $g > 0$ | Shown here, as by Kudryashov and colleagues |
| $\tau(s)$ is Liouvillian but not elementary | Proved here, from Liouville's theorem |
| $\tau(i)$ is not Liouvillian | Proved here, from a cited result on $W$ |
| $i(\tau)$ is not Liouvillian | Plausible, and not proved |

None of this makes the curve hard to compute. It means that we should treat it as a special function
in its own right, like $W$ or the error function, and give it series, asymptotic forms and a good
algorithm. Those are the next three chapters.

## Exercises
"""

# %% [markdown]
r"""
```{exercise} The logarithm, without SymPy · paper, moderate
:label: ex-no-closed-form-1

Near a singularity, $s \approx -1/x$. Use the first integral $i + s - g \ln s = c$ and
$s = g + i'/i$ to recover the coefficient $-g/2$ in {eq}`eq-log-branch`.
```
"""

# %% [markdown]
r"""
```{solution-start} ex-no-closed-form-1
:class: dropdown
```

Write $i = 1/x + A(x)$, with $A$ varying slowly. Then $i'/i \approx -1/x + A + xA'$, so
$i + s \approx g + 2A + xA'$. The first integral makes this $-g \ln x$ plus a constant. With
$A = k \ln x + b$ the term $xA'$ is constant, and so $2k = -g$.

```{solution-end}
```
"""

# %% [markdown]
r"""
```{exercise} Where the proof must fail · paper, hard
:label: ex-no-closed-form-2

The function $(1 - e^y)/(y + h - e^y)$ has the same denominator, but an elementary integral. Find
it, and find the line of the proof of {prf:ref}`thm-not-elementary` that changes.
```
"""

# %% [markdown]
r"""
```{solution-start} ex-no-closed-form-2
:class: dropdown
```

The numerator is $P'$, so the integral is $\ln P$. The proof now asks that $P' - CP'$ be divisible
by $P$, and $C = 1$ does that.

```{solution-end}
```
"""

# %% [markdown]
r"""
```{exercise} Test another equation · computer, moderate
:label: ex-no-closed-form-3

Run the test on $u'' = 6u^2 + f(x)$, whose leading order is $1/x^2$. Find the Fuchs indices, and the
condition on $f$ for the equation to pass.
```
"""

# %% [markdown]
r"""
```{solution-start} ex-no-closed-form-3
:class: dropdown
```

Perturbing by $x^{j-2}$ gives $(j - 2)(j - 3) = 12$, so $j$ is $-1$ or 6. We solve for the
coefficients in turn until the sixth, which drops out. What is left is the quadratic term of $f$. As
$\tau_0$ is arbitrary, $f'' = 0$ everywhere: with $f$ linear, this is the first Painlevé equation.
"""

# %%
coefficients, f = sp.symbols("u1:7"), sp.symbols("f0:3")
u = 1 / x**2 + sum(c * x ** (k - 1) for k, c in enumerate(coefficients))
residual = sp.expand(
    u.diff(x, 2) - 6 * u**2 - sum(c * x**k for k, c in enumerate(f))
)
for k, c in enumerate(coefficients[:5]):
    residual = sp.expand(residual.subs(c, sp.solve(residual.coeff(x, k - 3), c)[0]))
print("the obstruction is", residual.coeff(x, 2))
assert residual.coeff(x, 2) == -f[2]

# %% [markdown]
r"""
```{solution-end}
```
"""

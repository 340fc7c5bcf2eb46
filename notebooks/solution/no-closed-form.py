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
"Liouvillian" mean, and follow a proof that
the epidemic curve is neither.

The chapter uses a little complex analysis, and its second half the algebra of field extensions, as
it is met in a final year. Nothing later depends on it, except that the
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

The Entropy paper {cite:p}`prodanov2021entropy` makes three claims. The first needs only this
theorem.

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

The paper's other two claims are its Theorems 1 and 2: that $\tau(i)$ and $i(\tau)$ are not even
Liouvillian. Neither follows from the other, because a function and its inverse can differ in this
respect: $we^w$ is elementary, and its inverse is $W$. The printed proofs [have
gaps](entropy-paper.ipynb). We shall get both theorems from one lemma.

## Going down the tower

### Towers of fields

All our functions are analytic, apart from poles, on one small disc of complex times. So they can be
divided by each other, and one whose derivative is zero is a complex number.

A **differential field** is a set of such functions that is closed under the four operations and
under differentiation. The rational functions $\mathbb{C}(\tau)$ are one. If $K$ is one, $K(\theta)$
means all rational expressions in a new function $\theta$, with coefficients in $K$. The new
function is **algebraic** over $K$ if it is a root of a polynomial with coefficients in $K$, and
**transcendental** if not. A transcendental $\theta$ obeys no relation, and behaves like a letter.

By {prf:ref}`def-liouvillian`, a Liouvillian function lies at the top of a finite tower

$$
\mathbb{C} = K_0 \subset K_1 \subset K_2 \subset \dots, \qquad K_{m+1} = K_m(\theta),
$$

in which each $\theta$ is of one of three kinds. It is algebraic; or $\theta' = u$; or
$\theta' = u\theta$, with $u$ on the floor below. The second kind covers integrals and logarithms,
and we start the tower with one of them, $\tau$ itself. The third covers exponentials.

We can get rid of the algebraic steps. Enlarge each $K_m$ to its **algebraic closure** $F_m$, by
adding the roots of all polynomials. A root can be differentiated, by differentiating its polynomial
equation, so $F_m$ is still a differential field. And it has no new constants. For if a root $f$ has
$f' = 0$, take its equation $f^n + \dots = 0$ of lowest degree, and differentiate. The result has a
lower degree, so all its coefficients vanish. The coefficients of the first equation are therefore
complex numbers, and so is $f$.

A step whose $\theta$ is algebraic now adds nothing, and we drop it. At every step that remains,
$\theta$ is transcendental over $F_m$, and the elements of $F_{m+1}$ are the *algebraic functions of
the letter* $\theta$, with coefficients in $F_m$.

The plan is to show that if the epidemic is on some floor of the tower, then it is on the floor
below as well. On the ground floor there are only constants.

### Poles of algebraic functions

Now forget time for a moment. Think of $\theta$ as the variable, and of the whole floor below, which
we call $F$, as constants. The poles of this section are poles in $\theta$, and have nothing to do
with those of the Painlevé test. We quote two facts. They are familiar for complex coefficients, and
hold, with formal power series, for any algebraically closed $F$ that contains $\mathbb{C}$.

1. A **point** is a value $\theta_0$ in $F$, or infinity, together with a choice of branch. At each
   point, any finite number of algebraic functions can be expanded in powers of one **local variable**
   $v$. Here $\theta = \theta_0 + v^p$, or at infinity $\theta = v^{-p}$, for some whole number $p$. Only
   finitely many powers are negative, and if there are any, the function has a **pole** there. For
   example, $\sqrt\theta$ is $v$ at zero, and $1/v$ at infinity.
2. A function that has no pole at any point, infinity included, does not depend on $\theta$. It lies in
   $F$.

The first is Puiseux's theorem. The second is the counterpart of the theorem that a bounded entire
function is constant. Now let the expansion of $f$ begin with a multiple of $v^n$, and write $f_v$
for its derivative with respect to $v$ alone. Two things can be read off:

- $f_v$ has no term in $1/v$. If $f$ has a pole, then $f_v$ has one of order at least 2.
- $f_v/f = n/v + \dots$ has at most a simple pole, and none only if $n = 0$.

So a derivative and a logarithmic derivative have different kinds of pole. All that follows rests on
that.

### The lemma

```{prf:lemma} One floor down
:label: lem-descent

Let $F$ be an algebraically closed differential field with the constants $\mathbb{C}$. Let $\theta$
be transcendental over $F$, with $\theta' = u$ or $\theta' = u\theta$ for some $u$ in $F$, and let
it bring no new constants. If $s \ne 0$ and $y$ are algebraic functions of $\theta$ over $F$, and

$$
\frac{s'}{s} = y',
$$

then $s$ or $y$ lies in $F$.
```

```{prf:proof}
*Step 1: another way to differentiate.* Besides the prime, there is $\partial/\partial\theta$, which
treats all of $F$ as constant. It extends to algebraic functions by implicit differentiation. Put
$D = \partial/\partial\theta$ if $\theta' = u$, and $D = \theta\,\partial/\partial\theta$ if
$\theta' = u\theta$.

*Step 2: the two commute.* Let $\Delta f = D(f') - (Df)'$. Expanding shows that $\Delta$ obeys the
sum and product rules, as a derivative does. It is zero on $F$, because $D$ is, and $F$ is closed
under the prime. It is zero on $\theta$: in the first case $\Delta\theta = Du - 1' = 0$, and in the
second $\Delta\theta = D(u\theta) - \theta' = 0$. So it is zero on $F(\theta)$. Finally, if
$Q(f) = 0$ is the equation of lowest degree for $f$ over $F(\theta)$, applying $\Delta$ gives
$(dQ/df)\,\Delta f = 0$, and the first factor is not zero. So $\Delta$ is zero altogether.

*Step 3: a constant.* Because they commute, $(Ds/s)'$ and $D(s'/s)$ are both equal to
$(Ds)'/s - s'Ds/s^2$. Hence $(Ds/s)' = D(y') = (Dy)'$, and so

$$
\frac{Ds}{s} - Dy = \lambda, \qquad \text{a complex number.}
$$

*Step 4: compare the poles.* Go to any point. By the chain rule,
$\partial f/\partial\theta = f_v/\theta_v$ there. If $\theta' = u$, multiply the last equation by
$\theta_v$, to get

$$
\frac{s_v}{s} = (y + \lambda\theta)_v .
$$

The right side has no term in $1/v$. So $s$ has neither a zero nor a pole at this point. The point
was arbitrary, so $s$ lies in $F$. If $\theta' = u\theta$, multiply by $\theta_v/\theta$ instead:

$$
\frac{s_v}{s} - \lambda\,\frac{\theta_v}{\theta} = y_v .
$$

The left side has at most a simple pole. So $y$ has no pole at this point, or at any other, and lies
in $F$.
```

Arguments of this kind are due to {cite:t}`rosenlicht1969`.

### The epidemic curve is not Liouvillian

```{prf:theorem} No Liouvillian epidemic
:label: thm-curve-not-liouvillian

Let $g \ne 0$, and let $s$, $i$ and $r$ solve the SIR equations, with neither $s$ nor $i$ identically
zero. Then none of the three is a Liouvillian function of $\tau$.
```

```{prf:proof}
Put $y = -r/g$. The equations $s' = -si$ and $r' = gi$, and the constant total $N$, become

$$
\frac{s'}{s} = y' = -i, \qquad s + i - gy = N .
$$

Suppose that a differential field, with the constants $\mathbb{C}$, contains one of $s$, $i$ and
$y$. Then it contains all three. For from $s$ or from $y$ we get $i$ by the first equation, and from
$i$ we get $s = g + i'/i$. Once we have $s$ and $i$, the second equation gives $y$, *because $g$ is
not zero*.

So if one of the three is Liouvillian, all lie on some floor $F_{m+1}$ of a tower. By
{prf:ref}`lem-descent`, $s$ or $y$ lies in $F_m$, and then all three do. Repeat this, down to
$F_0 =  \mathbb{C}$. There $s$ is a constant, and so $i = -s'/s$ is zero, which we had excluded.
```

A good test of such a proof is that it fails where it must. We know two elementary solutions. The
logistic curve has $g = 0$, and the decay $i = e^{-g\tau}$ has $s = 0$. With the constant
solutions, $i = 0$, those are just the cases that the theorem had to leave out.

### Nor is time, as a function of i

The same descent shows that $W$ is not Liouvillian, a result of {cite:t}`bronstein2008`. Let the
prime now be $d/dz$, start the tower with $z$, and put $y = W(z)$ and $s = e^y = z/y$. Then
$s'/s = y'$. On a floor that contains $z$, either of $s$ and $y$ gives the other, since $sy = z$. So
both go down as far as the first floor, where $\theta$ is $z$ itself. One more use of the lemma
makes one of them constant. Then $s'/s = y'$ makes the other constant too, and so their product $z$,
which is absurd.

```{prf:theorem} Time is not a Liouvillian function of the infected
:label: thm-not-liouvillian

Neither branch of $\tau(i)$ is Liouvillian.
```

```{prf:proof}
Differentiating the integral for $\tau(i)$ gives $W(z) = -1 - 1/(g\,i\,d\tau/di)$, where
$z = -e^{-1-(i_m - i)/g}$. The derivative of a Liouvillian function is Liouvillian, and
$i = i_m + g + g\ln(-z)$ is an elementary function of $z$. Substituting that into a tower of
functions of $i$ gives a tower of functions of $z$. So if $\tau(i)$ were Liouvillian, $W(z)$ would be too.
```

## Summary

| Statement | Standing |
|:--|:--|
| The equation for $i$ fails the Painlevé test if $g > 0$ | Shown here, as by Kudryashov and colleagues |
| $\tau(s)$ is Liouvillian but not elementary | Proved here, from Liouville's theorem |
| $\tau(i)$ is not Liouvillian | Proved here, by going down the tower |
| $s(\tau)$, $i(\tau)$ and $r(\tau)$ are not Liouvillian | Proved here, in the same way |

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
```{exercise} The logistic curve in its tower · paper, moderate
:label: ex-no-closed-form-4

With $g = 0$ and a total of 1, the solution is $s = 1/(1 + e^\tau)$. Find a $y$
with $y' = s'/s$, and a tower that holds both. Check {prf:ref}`lem-descent` on its top floor. Why does
the descent stop there?
```
"""

# %% [markdown]
r"""
```{solution-start} ex-no-closed-form-4
:class: dropdown
```

Take $y = \ln s$. The tower adds $\tau$, then $e^\tau$, and then $y$, with
$y' = -e^\tau/(1 + e^\tau)$. On the top floor the lemma's $\theta$ is $y$. It says that $s$ or $y$
lies on the floor below, and $s$ does. But with $g = 0$ the total is $s + i = 1$, which no longer
contains $y$. So nothing brings $y$ down after $s$, and the lemma cannot be used again.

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

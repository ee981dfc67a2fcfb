"""The exponents of n in the color bounds. Each variable for a size holds its logarithm.

LOC(k) and COL(k) color k-colorable graphs online, and LOC(k - 1) uses n^(1-α) colors. T is the set
of arriving vertices. Each has |S|/μ neighbors in a given set S, and μ is the *density*. l is the
recursion level. An *instance* is a running copy of an algorithm, and a *child* a recursive one.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction

from z3 import And, Implies, Or, Reals

from chromacert.certify.proofs.lemmas.proof import Proof, build_proof
from chromacert.certify.proofs.lemmas.whole.terms import Term
from chromacert.spec.bounds import exponents

_COMPARED_KS = range(33)
"""Values of k at which each formula is compared with the function that the algorithms call."""


def iter_proofs() -> Iterator[Proof]:
    loc = exponents.evaluate_loc_exponent, exponents.loc_exponent
    col_basic = exponents.evaluate_col_basic_exponent, exponents.col_basic_exponent
    col = exponents.evaluate_col_exponent, exponents.col_exponent
    yield _build_level_proof("sp-exponent", "Lemma 3.10", "Lemma 3.16", min_level=1)
    yield _build_level_proof("candsp-exponent", "Lemma 4.2", min_level=2)
    yield _build_best_density_proof()
    yield _build_induction_proof("loc-exponent", "Theorem 3.13", *loc, base=1)
    yield _build_induction_proof("col-basic-exponent", "Theorem 3.17", *col_basic, base=2)
    yield _build_induction_proof(
        "col-exponent", "Corollary 4.15", *col, base=4, base_exponent=Fraction(14, 17)
    )
    yield _build_constant_proof()


def sum_instance_colors(count: Term, vertices: Term, alpha: Term) -> Term:
    """Lemma 2.1: the total of |T|^(1-α) colors over ``count`` instances sharing ``vertices``."""
    return alpha * count + (1 - alpha) * vertices


def _build_level_proof(name: str, *statements: str, min_level: int) -> Proof:
    l, alpha, mu, t, count = Reals("l alpha mu t count")
    bound = (1 - alpha) * t + (l - min_level) * alpha * mu
    loc_colors = sum_instance_colors(count, t, alpha)
    children = loc_colors + (l - 1 - min_level) * alpha * mu
    return build_proof(
        name,
        *statements,
        proves=f"The exponents of |T|^(1-α)·μ^((l-{min_level})α) pass from level l - 1 to level l, "
        "for the children and for the instances of LOC, when Lemma 2.1 adds up their colors.",
        assumes={
            "there are O(μ) instances of each, by Lemma 3.9": count <= mu,
            f"l ≥ {min_level + 1}": l >= min_level + 1,
            "μ ≥ 1, and 0 ≤ α ≤ 1": And(mu >= 0, alpha >= 0, alpha <= 1),
        },
        claims=[children <= bound, loc_colors <= bound],
    )


def _compute_balanced_exponent(k: Term, alpha: Term) -> Term:
    """Return the exponent of Lemma 3.12."""
    return 1 - alpha / (1 + (k - 1) * alpha)


def _build_best_density_proof() -> Proof:
    k, alpha, mu = Reals("k alpha mu")
    best = _compute_balanced_exponent(k, alpha)
    first_fit = 1 - mu
    rest = 1 - alpha + (k - 1) * alpha * mu
    at_optimum = Implies(mu == 1 - best, And(first_fit == best, rest == best))
    return build_proof(
        "best-density",
        "Lemma 3.12",
        "Lemma 3.16",
        proves="At μ = n^(α/(1 + (k-1)α)), both n/μ and n^(1-α)·μ^((k-1)α) have the exponent "
        "1 - α/(1 + (k-1)α). No μ makes both smaller.",
        assumes={"k ≥ 2": k >= 2, "0 ≤ α ≤ 1": And(alpha >= 0, alpha <= 1)},
        claims=[at_optimum, Or(first_fit >= best, rest >= best)],
    )


def _count_pairs(k: Term) -> Term:
    return k * (k - 1) / 2


def _build_induction_proof(
    name: str,
    statement: str,
    formula: Callable[[Term], Term],
    exponent: Callable[[int], Fraction],
    *,
    base: int,
    base_exponent: Fraction = Fraction(0),
) -> Proof:
    """Build the step from k - 1 to k, which also needs a bound on LOC(j) for j ≤ k - 2."""
    k, j, i = Reals("k j i")
    previous = formula(_count_pairs(k - 1))
    smaller = Or(j == 0, And(j >= 1, j <= k - 2))
    at_i = formula(_count_pairs(i))
    comparisons = [Implies(i == value, at_i == exponent(value)) for value in _COMPARED_KS[base:]]
    return build_proof(
        name,
        statement,
        proves=f"The exponent is {base_exponent} at k = {base}, and Lemma 3.12's formula takes "
        "it from k - 1 to k. No LOC(j) with j ≤ k - 2 has a larger exponent than that for k - 1.",
        assumes={f"k ≥ {base + 1}": k >= base + 1},
        claims=[
            formula(_count_pairs(k)) == _compute_balanced_exponent(k, 1 - previous),
            Implies(smaller, exponents.evaluate_loc_exponent(_count_pairs(j)) <= previous),
            Implies(i == base, at_i == base_exponent),
            *comparisons,
        ],
    )


def _build_constant_proof() -> Proof:
    k, constant, q = Reals("k constant q")
    alpha = 1 - exponents.evaluate_loc_exponent(_count_pairs(k - 1))
    return build_proof(
        "level-constant",
        "Lemma 3.18",
        proves="(k - 1)α ≤ 1 for the α of LOC(k - 1). A level takes the constant C to 2CF + 3, "
        "which is at most CF⁴, where F = 2^(2^(k-l)).",
        assumes={
            "k is 2, or at least 3": Or(k == 2, k >= 3),
            "C ≥ 1, and F ≥ 2": And(constant >= 1, q >= 2),
        },
        claims=[(k - 1) * alpha <= 1, 2 * constant * q + 3 <= constant * q * q * q * q],
    )

"""z3 lemmas for Conjecture 7.3: RandomizedLST uses 1.027·log₂ n + O(1) colors in expectation.

It uses two colors per *level*. Joining two components gives the higher of their levels, plus 1 with
probability 1/2 if they are equal. merge(a, A, b, B) is the probability that the result has level
≥ t, if theirs are ≥ t with probabilities a and b, and ≥ t - 1 with A and B. A *tail* is the
sequence P(t) = Pr[level ≥ t], and a *doubling* joins two independent copies of a component.
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise, product

from z3 import And, Real, Reals, Sum

from chromacert.certify.proofs.lemmas.proof import Proof, build_proof
from chromacert.certify.proofs.lemmas.whole.terms import Term
from chromacert.certify.proofs.randomized_lst import merging

_STATEMENT = "Conjecture 7.3"


def iter_proofs() -> Iterator[Proof]:
    yield from (_build_formula_proof(), *_iter_property_proofs(), *_iter_table_case_proofs())


def _evaluate_merge(a: Term, big_a: Term, b: Term, big_b: Term) -> Term:
    return merging.compute_scaled_merge(1, a, big_a, b, big_b) / 2


def _is_ascending(*terms: Term) -> Term:
    return And(*(lower <= higher for lower, higher in pairwise(terms)))


def _build_formula_proof() -> Proof:
    """Build the proof that merge sums the nine outcome pairs of two independent components."""
    scale = Real("scale")  # The value that represents probability 1.
    outcomes = ("reaches", "just_below", "far_below")
    first = {outcome: Real(f"first_{outcome}") for outcome in outcomes}
    second = {outcome: Real(f"second_{outcome}") for outcome in outcomes}

    def get_join_probability(*both: str) -> Fraction:
        if "reaches" in both:
            return Fraction(1)
        # At equal levels t - 1, a fair coin flip decides whether the level becomes t.
        return Fraction(1, 2) if both == ("just_below", "just_below") else Fraction(0)

    def scale_tail(part: dict[str, Term]) -> tuple[Term, Term]:
        return scale * part["reaches"], scale * (part["reaches"] + part["just_below"])

    pairs = product(outcomes, outcomes)
    probability = Sum([first[i] * second[j] * get_join_probability(i, j) for i, j in pairs])
    scaled = merging.compute_scaled_merge(scale, *scale_tail(first), *scale_tail(second))
    return build_proof(
        "merge-formula",
        _STATEMENT,
        proves="At any scale s, the code gives 2s² times the probability that one of two "
        "independent parts reaches t, or that both stop at t - 1 and a fair coin says so.",
        assumes={
            "the first part reaches t, stops at t - 1, or stops lower": Sum(*first.values()) == 1,
            "so does the second": Sum(*second.values()) == 1,
        },
        claims=[scaled == 2 * scale * scale * probability],
    )


def _iter_property_proofs() -> Iterator[Proof]:
    a, big_a, b, big_b, c, big_c = Reals("a big_a b big_b c big_c")
    new_a, new_big_a, new_b, new_big_b = Reals("new_a new_big_a new_b new_big_b")
    merged = _evaluate_merge(a, big_a, b, big_b)
    halfway = _evaluate_merge(a, big_a, new_b, new_big_b)
    yield build_proof(
        "merge-rises",
        _STATEMENT,
        proves="merge(a, A, b, B) ≤ merge(a, A, b', B') ≤ merge(a', A', b', B').",
        assumes={
            "b' ≤ B', and b' + B' ≤ 2": And(new_b <= new_big_b, new_b + new_big_b <= 2),
            "a ≤ A, and a + A ≤ 2": And(a <= big_a, a + big_a <= 2),
            "a ≤ a', and A ≤ A'": And(a <= new_a, big_a <= new_big_a),
            "b ≤ b', and B ≤ B'": And(b <= new_b, big_b <= new_big_b),
        },
        claims=[merged <= halfway, halfway <= _evaluate_merge(new_a, new_big_a, new_b, new_big_b)],
    )
    yield build_proof(
        "merge-is-a-probability",
        _STATEMENT,
        proves="0 ≤ merge(a, A, b, B) ≤ 1.",
        assumes={
            "0 ≤ a ≤ A ≤ 1": _is_ascending(0, a, big_a, 1),
            "0 ≤ b ≤ B ≤ 1": _is_ascending(0, b, big_b, 1),
        },
        claims=[_is_ascending(0, merged, 1)],
    )

    above, here, below = Reals("above here below")
    doubled_above = _evaluate_merge(above, here, above, here)
    yield build_proof(
        "merge-keeps-order",
        _STATEMENT,
        proves="A nonincreasing tail remains nonincreasing after a doubling.",
        assumes={"0 ≤ P(t + 1) ≤ P(t) ≤ P(t - 1) ≤ 1": _is_ascending(0, above, here, below, 1)},
        claims=[doubled_above <= _evaluate_merge(here, below, here, below)],
    )

    weight, rest = Reals("weight rest")
    merge_of_mean = _evaluate_merge(weight * a + rest * c, weight * big_a + rest * big_c, b, big_b)
    mean = weight * merged + rest * _evaluate_merge(c, big_c, b, big_b)
    yield build_proof(
        "merge-is-affine",
        _STATEMENT,
        proves="For a fixed (b, B), merge takes a weighted mean of two pairs (a, A) to the same "
        "mean of its values. Swapping (a, A) and (b, B) does not change it.",
        assumes={"the two weights add up to 1": weight + rest == 1},
        claims=[merge_of_mean == mean, merged == _evaluate_merge(b, big_b, a, big_a)],
    )


def _iter_table_case_proofs() -> Iterator[Proof]:
    """Yield the steps of F(x + y) ≥ merge(F(x), F(rx), F(y), F(ry)) for y < x₀ and a fixed r > 1.

    F interpolates a table of points (xᵢ, Fᵢ), the *knots*. Below the first, (x₀, f₀), it is the
    parabola f₀(x/x₀)². The constant e satisfies F(ry) ≤ e·y/x₀ for all y ≤ x₀.
    """
    f0, e, u, v, big_a, big_b = Reals("f0 e u v big_a big_b")
    a, b = f0 * u * u, f0 * v * v
    yield build_proof(
        "both-small",
        _STATEMENT,
        proves="For x = u·x₀ and y = v·x₀, with a = f₀u² and b = f₀v², merge is at most the "
        "parabola's value f₀(u + v)².",
        assumes={
            "e² ≤ 4f₀": e * e <= 4 * f0,
            "a ≤ A ≤ e·u": _is_ascending(a, big_a, e * u),
            "b ≤ B ≤ e·v": _is_ascending(b, big_b, e * v),
            "f₀, u and v are positive": And(f0 > 0, u > 0, v > 0),
        },
        claims=[_evaluate_merge(a, big_a, b, big_b) <= f0 * (u + v) * (u + v)],
    )

    lower, upper, a = Reals("least most a")
    max_increase = v * (f0 * (1 - lower) + (upper - lower) * e / 2)
    yield build_proof(
        "one-small",
        _STATEMENT,
        proves="For x between knots i and i + 1, and y = v·x₀ with b = f₀v², merge - a is at "
        "most v·(f₀(1 - Fᵢ) + (F(r·xᵢ₊₁) - Fᵢ)·e/2).",
        assumes={
            "b ≤ B ≤ e·v": _is_ascending(b, big_b, e * v),
            "Fᵢ ≤ a ≤ A ≤ F(r·xᵢ₊₁) ≤ 1": _is_ascending(lower, a, big_a, upper, 1),
            "f₀ ≥ 0, and 0 < v ≤ 1": And(f0 >= 0, v > 0, v <= 1),
        },
        claims=[_evaluate_merge(a, big_a, b, big_b) - a <= max_increase],
    )

"""Induction steps for bipartite coloring. A component of *level* l uses at most 2l colors."""

from collections.abc import Iterator

from z3 import And, Reals

from chromacert.certify.proofs.lemmas.proof import Proof, build_proof
from chromacert.certify.proofs.lemmas.whole.terms import Term


def iter_proofs() -> Iterator[Proof]:
    size, left, right, power = Reals("size left right power")  # power is 2^l.
    joined = left + right + 1
    yield build_proof(
        "component-size",
        "Theorem 3.14",
        "Theorem 5.1",
        proves="A component of level l + 1 has at least 2^(l+1) - 1 vertices.",
        assumes={
            "it holds two components of level l, and the vertex that joined them": size >= joined,
            "by induction, each has 2^l - 1 vertices": And(left >= power - 1, right >= power - 1),
        },
        claims=[size >= 2 * power - 1],
    )

    high, below, high_bound, below_bound = Reals("high below high_bound below_bound")
    other_high, other_below = Reals("other_high other_below")  # Pr[level ≥ t], Pr[level ≥ t - 1]
    is_tail = And(other_high <= other_below, other_below <= 1)
    are_bounds = And(high <= high_bound, below <= below_bound)

    def evaluate_recurrence(at_t: Term, at_t_less_1: Term) -> Term:
        either_reaches_t = 1 - (1 - at_t) * (1 - other_high)
        both_at_previous_level = (at_t_less_1 - at_t) * (other_below - other_high)
        return either_reaches_t + both_at_previous_level / 2

    yield build_proof(
        "monotone-recurrence",
        "Lemma 5.13",
        proves="The recurrence does not decrease if bounds replace a child's probabilities.",
        assumes={
            "the other child's probabilities have Pr[level ≥ t] ≤ Pr[level ≥ t - 1] ≤ 1": is_tail,
            "the bounds are at least the probabilities": are_bounds,
        },
        claims=[evaluate_recurrence(high, below) <= evaluate_recurrence(high_bound, below_bound)],
    )

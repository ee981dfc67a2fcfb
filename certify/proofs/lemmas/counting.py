"""Counting arguments of the paper's section 3, about an algorithm that uses f(n) colors.

Epoch i is a restart with 2^i new colors. Density μ means that each arriving vertex has at least
|S|/μ neighbors in a given set S. A *child* is a recursive call whose S is a subset. It *rejects* a
vertex with fewer neighbors there than its *degree*, a threshold.
"""

from collections.abc import Iterator

from z3 import And, Reals

from chromacert.certify.proofs.lemmas.proof import Proof, build_proof
from chromacert.spec.bounds import schedules


def iter_proofs() -> Iterator[Proof]:
    before, spent, budget, f = Reals("before spent budget f")
    yield build_proof(
        "doubling",
        "Lemma 3.1",
        proves="The epochs up to i use fewer than 2^(i+1) colors, and so fewer than 4f(n).",
        assumes={
            "epoch i is reached only if 2^i < 2f(n)": budget < 2 * f,
            "by induction, the earlier epochs use fewer than 2^i colors": before < budget,
            "epoch i uses at most 2^i": spent <= budget,
        },
        claims=[before + spent < 2 * budget, before + spent < 4 * f],
    )

    mu, size, shared, enough = Reals("mu size shared enough")
    density = schedules.PAPER.child_density(mu)
    is_rounded_up = enough < size / density + 1
    yield build_proof(
        "small-overlap",
        "Lemma 3.9",
        "Lemma 3.10",
        proves="A vertex that a child rejects is adjacent to less than 1/(2μ) of that child's "
        "S, as Lemma 3.8 needs. The child's density is at most 2μ, as Lemma 3.10 needs.",
        assumes={
            "the vertex is at least one neighbor short of the child's degree": shared + 1 <= enough,
            "that degree is the size of its S over its density, rounded up": is_rounded_up,
            "μ ≥ 1, and the child's S is not empty": And(mu >= 1, size >= 1),
        },
        claims=[shared < size / (2 * mu), density <= 2 * mu],
    )

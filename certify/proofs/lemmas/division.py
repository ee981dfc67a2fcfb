"""The arithmetic of Algorithm 4, which groups vertices that have many common neighbors.

In stage i, n^α is the group size and n^β the common neighbor count. ``share`` is i / log n. COL(4)
is the whole algorithm for 4-colorable graphs, and Algorithm 2 runs after the stages. A *child* is a
copy of the subroutine SP+(4, 2). It colors a vertex set T, and *rejects* a vertex with fewer
neighbors than its *degree*. A *round* is the children that are created together.
"""

from collections.abc import Iterator
from fractions import Fraction

from z3 import And, Implies, Real, Reals

from chromacert.certify.proofs.lemmas import powers
from chromacert.certify.proofs.lemmas.exponents import sum_instance_colors
from chromacert.certify.proofs.lemmas.powers import LOG, N, Power
from chromacert.certify.proofs.lemmas.proof import Proof, build_proof
from chromacert.spec.bounds import exponents


def iter_proofs() -> Iterator[Proof]:
    share = Real("share")
    stage = powers.build_stage_thresholds(share)
    group, common = stage["group_size"], stage["common"]
    yield build_proof(
        "stage-pairs",
        "Lemma 4.8",
        proves="Every stage has n^α·n^β = n^(20/17)/(log n)², and β between 12/17 and 14/17 up "
        "to logarithms. The first has n^β = n^(14/17), and the last has n^α = n^(8/17).",
        assumes={"0 ≤ i ≤ log n": And(share >= 0, share <= 1)},
        claims=[
            *(group * common).list_equalities(Power(20, logs=-2)),
            And(common.seventeenths >= 12, common.seventeenths <= 14),
            Implies(share == 0, And(*common.list_equalities(Power(14)))),
            Implies(share == 1, And(*group.list_equalities(Power(8)))),
        ],
    )

    # The stage-dependent powers cancel, so one bound covers all stages.
    rounds, lost, max_rounds, degree = Reals("rounds lost most_rounds degree")
    max_lost = 4 * (N / stage["common"]) * stage["child_degree"]
    yield build_proof(
        "deleted-edges",
        "Lemma 4.11",
        proves="A vertex loses at most 4n^(1-β) times a child's degree in edges, and in every "
        "stage that product is n^(14/17)/(2 log n).",
        assumes={
            "Lemma 4.10 bounds the rounds by n^(1-β)": rounds <= max_rounds,
            "each of a round's four children rejected the vertex": lost <= 4 * rounds * degree,
            "a child's degree is not negative": degree >= 0,
        },
        claims=[lost <= 4 * max_rounds * degree, *max_lost.list_equalities(Power(14) / (2 * LOG))],
    )

    # In this proof, each variable is an exponent of n.
    rounds, groups, t = Reals("rounds groups t")
    target = exponents.col_exponent(4)
    alpha = 1 - exponents.col_basic_exponent(3)
    mu = (stage["common"] / stage["child_degree"]).exponent
    yield build_proof(
        "stage-colors",
        "Lemma 4.12",
        "Theorem 4.14",
        proves="In every stage, the dense groups and the instances of SP+(4, 2) each take at most "
        "the exponent of COL(4). Lemma 2.1 adds up the colors that Lemma 3.16 gives each instance.",
        assumes={
            "0 ≤ i ≤ log n": And(share >= 0, share <= 1),
            "Lemma 4.10 bounds the rounds": rounds <= 1 - stage["common"].exponent,
            "the groups of a round are disjoint": groups <= 1 - stage["group_size"].exponent,
            "1 ≤ |T| ≤ n": And(t >= 0, t <= 1),
        },
        claims=[
            rounds + groups <= target,
            sum_instance_colors(rounds, t, alpha) + alpha * mu <= target,
        ],
    )

    root, log, degree, lost = Reals("root log degree lost")
    max_stage_loss = Power(14, Fraction(1, 2)).evaluate_at_root(root) / log
    size = {name: power.evaluate_at_root(root) for name, power in powers.build_thresholds().items()}
    yield build_proof(
        "degree-left",
        "Lemma 4.13",
        proves="After all log n + 1 stages, a vertex has the degree that Algorithm 2 requires.",
        assumes={
            "Lemma 4.11 bounds its loss in each stage": lost <= max_stage_loss,
            "it has a neighbor of each color of First-Fit": degree >= size["first_fit_colors"],
            "n ≥ 2": And(root >= 1, log >= 1),
        },
        claims=[degree - (log + 1) * lost >= size["no_dense_degree"]],
    )

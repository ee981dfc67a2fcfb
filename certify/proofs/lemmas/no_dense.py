"""The arithmetic of Algorithm 2, for every n. The variable ``root`` is n^(1/17).

Algorithm 2 colors arriving vertices T, which have neighbors in a given set S, by a First-Fit that
restarts each *session*. T_NG holds those that it colors and does not pass to the subroutine CAND.
CAND *terminates* by returning *candidates*, vertex sets of which one must be monochromatic. Each
gets a *child*: a copy of the subroutine SP+(4, 3) on a subset of S, which *rejects* vertices with
few neighbors there. The *no-dense property* says that small sets in T have many neighbors in S.
COL(4) is the whole algorithm for 4-colorable graphs.
"""

from collections.abc import Iterator
from fractions import Fraction

from z3 import And, Real, Reals

from chromacert.certify.proofs.lemmas.exponents import sum_instance_colors
from chromacert.certify.proofs.lemmas.powers import N, Power, build_thresholds
from chromacert.certify.proofs.lemmas.proof import Proof, build_proof
from chromacert.spec.bounds import exponents, sizes


def iter_proofs() -> Iterator[Proof]:
    root = Real("root")
    size = {name: power.evaluate_at_root(root) for name, power in build_thresholds().items()}
    count = Real("count")
    max_terminations = 64 * Power(2).evaluate_at_root(root)
    yield build_proof(
        "few-terminations",
        "Lemma 4.3",
        proves="At most 64n^(2/17) instances of CAND terminate.",
        assumes={
            "each has an active child, and those children's sets are disjoint in S": (
                count * size["child_size"] <= N.evaluate_at_root(root)
            ),
            "n ≥ 1": root >= 1,
        },
        claims=[count <= max_terminations],
    )

    degree, unused, old, recent, bad = Reals("degree unused old recent bad")
    candidates = sizes.compute_max_candidates(4, 4)
    max_old = max_terminations * candidates * size["child_degree"]
    required_degree = size["no_dense_degree"]
    min_remaining = required_degree - size["good_degree"] - max_old
    yield build_proof(
        "dense-bad-vertices",
        "Lemma 4.4",
        proves="A vertex of T_NG has (2/5)n^(14/17) neighbors in the sets of the session's "
        "children, which hold at most (5/32)n^(16/17) vertices. The no-dense property forbids "
        "n^(8/17) such vertices.",
        assumes={
            "the vertex has the degree that Algorithm 2 requires": degree >= required_degree,
            "it is in T_NG, so few of its neighbors are unused": unused <= size["good_degree"],
            "every child of an earlier session rejected it": (
                old <= count * candidates * size["child_degree"]
            ),
            "Lemma 4.3 bounds the terminations": count <= max_terminations,
            "each termination in the session made a child for each candidate": (
                recent <= size["session_rounds"] * candidates * size["child_size"]
            ),
            "n ≥ 1": root >= 1,
        },
        claims=[
            degree - unused - old >= min_remaining,
            min_remaining == Power(14, Fraction(2, 5)).evaluate_at_root(root),
            recent <= Power(16, Fraction(5, 32)).evaluate_at_root(root),
        ],
    )

    stated_degree = Power(13, Fraction(1, 2)).evaluate_at_root(root)
    yield build_proof(
        "cand-degree",
        "Lemma 4.5",
        proves="A vertex that goes to CAND has the degree that CAND requires: n^(13/17)/2.",
        assumes={
            "n^(5/17) ≥ 2, which holds from n = 11": Power(5).evaluate_at_root(root) >= 2,
            "it has a neighbor of each color of First-Fit": degree >= size["second_colors"],
            "Lemma 4.4 bounds T_NG": bad <= Power(8).evaluate_at_root(root),
        },
        claims=[degree - bad >= size["cand_degree"], size["cand_degree"] == stated_degree],
    )
    yield _build_color_count_proof()


def _build_color_count_proof() -> Proof:
    """Build Lemma 4.6, in which each variable is an exponent of n."""
    ended, filled, t = Reals("ended filled t")
    size = {name: power.exponent for name, power in build_thresholds().items()}
    target = exponents.col_exponent(4)
    cand_alpha = 1 - exponents.loc_exponent(2)
    cand_mu = size["session_size"] - size["cand_degree"]
    child_alpha = 1 - exponents.col_basic_exponent(3)
    child_mu = size["child_size"] - size["child_degree"]
    density_term = 2 * cand_alpha * cand_mu
    return build_proof(
        "no-dense-colors",
        "Lemma 4.6",
        "Theorem 4.14",
        proves="Both uses of First-Fit, the instances of CAND and those of SP+(4, 3) each take "
        "at most the exponent of COL(4), which is 14/17. Lemma 2.1 adds up the colors that "
        "Lemmas 3.16 and 4.2 give each instance.",
        assumes={
            "Lemma 4.3 bounds the terminations": ended <= 1 - size["child_size"],
            "the full sessions are disjoint": filled <= 1 - size["session_size"],
            "1 ≤ |T| ≤ n": And(t >= 0, t <= 1),
        },
        claims=[
            target == Fraction(14, 17),
            size["first_fit_colors"] <= target,
            filled + size["second_colors"] <= target,
            ended - size["session_rounds"] + size["second_colors"] <= target,
            sum_instance_colors(ended, t, cand_alpha) + density_term <= Fraction(25, 34),
            sum_instance_colors(filled, t, cand_alpha) + density_term <= Fraction(25, 34),
            sum_instance_colors(ended, t, child_alpha) + 2 * child_alpha * child_mu <= target,
        ],
    )

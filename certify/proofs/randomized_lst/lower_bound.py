"""Checks a lower bound on the colors of the online bipartite algorithm RandomizedLST.

Components merge along a complete binary tree, and use two colors per *level*. A *tail* lists lower
bounds on the probabilities that the root reaches one level after another. Its first entry also
stands for all lower levels, and 0 stands for all that follow its last.
"""

from collections.abc import Sequence
from itertools import pairwise

from attrs import frozen

from chromacert.certify.core.errors import require
from chromacert.certify.proofs.randomized_lst.merging import compute_scaled_merge

PROBABILITY_SCALE = 2**200
"""The fixed-point scale of probabilities, which represents probability 1."""


@frozen
class GrowthClaim:
    """The claim that the tail shifts up by ``levels`` when the height grows by ``doublings``."""

    height: int
    """The height of the tree that first reaches the tail."""
    first_level: int
    """The level of the tail's first entry."""
    tail: Sequence[int]
    doublings: int
    levels: int


def check_growth_claim(growth: GrowthClaim) -> None:
    """Check that each ``doublings`` of height above ``height`` shift the tail up by ``levels``."""
    counts = growth.first_level, growth.doublings, growth.levels
    require(min(counts) >= 1, f"expected positive counts, got {counts}", "invalid_count")
    is_monotone = all(p >= q for p, q in pairwise([PROBABILITY_SCALE, *growth.tail, 0]))
    require(is_monotone, "the tail must be nonincreasing from 1 to 0", "not_monotone")
    reaches_half = growth.tail and 2 * growth.tail[0] >= PROBABILITY_SCALE
    require(reaches_half, "the tail starts below 1/2", "low_tail")

    base = compute_doubled_tail([PROBABILITY_SCALE], growth.height)  # A leaf has level 1.
    message = f"the tree of height {growth.height} does not reach the tail"
    require(_is_dominating(base[growth.first_level - 1 :], growth.tail), message, "base_case")
    shifted = compute_doubled_tail(growth.tail, growth.doublings)[growth.levels :]
    message = f"{growth.doublings} doublings do not shift the tail by {growth.levels} levels"
    require(_is_dominating(shifted, growth.tail), message, "induction_step")


def compute_doubled_tail(tail: Sequence[int], times: int) -> list[int]:
    """Return the tail after ``times`` joins of two copies of the tree, rounded down."""
    for _ in range(times):
        pairs = pairwise([tail[0], *tail, 0])
        merged = (compute_scaled_merge(PROBABILITY_SCALE, p, below, p, below) for below, p in pairs)
        tail = [value // (2 * PROBABILITY_SCALE) for value in merged]
    return list(tail)


def _is_dominating(tail: Sequence[int], other: Sequence[int]) -> bool:
    return len(tail) >= len(other) and all(p >= q for p, q in zip(tail, other, strict=False))

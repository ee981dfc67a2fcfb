"""``merge`` against every outcome of RandomizedLST's coins, on every small merge forest.

A tree is the tuple of its subtrees, and so a leaf is ().
"""

from collections import Counter
from fractions import Fraction
from functools import cache, reduce
from itertools import combinations_with_replacement, pairwise, product, zip_longest

import pytest

from chromacert.certify.proofs.randomized_lst.merging import compute_scaled_merge
from chromacert.reference import RandomizedLST

LEAVES = 5


@cache
def list_forests(leaves, min_trees=1):
    """List every forest with ``leaves`` leaves in which no vertex has exactly one child."""
    largest = leaves if min_trees == 1 else leaves - 1
    smaller = [(size, tree) for size in range(1, largest + 1) for tree in list_trees(size)]
    return [
        tuple(tree for _, tree in chosen)
        for count in range(min_trees, leaves + 1)
        for chosen in combinations_with_replacement(smaller, count)
        if sum(size for size, _ in chosen) == leaves
    ]


def list_trees(leaves):
    return [()] if leaves == 1 else list_forests(leaves, 2)


def is_binary(tree):
    return len(tree) in (0, 2) and all(map(is_binary, tree))


def compute_tail_by_merge(tree):
    """Return Pr[level ≥ t] for t from 1, by applying merge to the children in order."""

    def join_tails(first, second):
        pairs = [(1, 1), *zip_longest(first, second, fillvalue=0), (0, 0)]
        return [
            Fraction(compute_scaled_merge(1, a, big_a, b, big_b), 2)
            for (big_a, big_b), (a, b) in pairwise(pairs)
        ]

    return [p for p in reduce(join_tails, map(compute_tail_by_merge, tree), []) if p] or [1]


def build_arrivals(forest, padded):
    """Return a graph with this merge forest. ``padded`` adds vertices that have one child."""
    earlier = []

    def add_tree(tree):
        earlier.append([add_tree(subtree) for subtree in tree])
        if padded and len(earlier) % 3 == 0:
            earlier.append([len(earlier) - 1])
        return len(earlier) - 1

    for tree in forest:
        add_tree(tree)
    return earlier


def compute_tail_by_enumeration(earlier):
    """Return Pr[maximum level ≥ t] for t from 1, by enumerating all coin flips."""
    probabilities, pending = Counter(), [()]
    while pending:
        flips = pending.pop()
        instance = RandomizedLST(coin=iter(flips).__next__)
        try:
            colors = [instance.add(vertex, row) for vertex, row in enumerate(earlier)]
        except StopIteration:
            pending += [(*flips, 0), (*flips, 1)]
        else:
            probabilities[max(colors) // 2 + 1] += Fraction(1, 2 ** len(flips))
    return [
        sum(probabilities[l] for l in probabilities if l >= t)
        for t in range(1, max(probabilities) + 1)
    ]


def test_tree_enumeration_has_expected_counts():
    assert [len(list_trees(leaves)) for leaves in range(1, LEAVES + 1)] == [1, 1, 2, 5, 12]


@pytest.mark.parametrize(("leaves", "padded"), list(product(range(1, LEAVES + 1), [False, True])))
def test_merge_is_exact_on_binary_trees_and_upper_bound_on_other_forests(leaves, padded):
    for forest in list_forests(leaves):
        measured, merged = (
            compute_tail_by_enumeration(build_arrivals(forest, padded)),
            compute_tail_by_merge(forest),
        )
        if len(forest) == 1 and is_binary(forest[0]):
            assert measured == merged
        assert all(p <= q for p, q in zip_longest(measured, merged, fillvalue=0))

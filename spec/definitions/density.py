"""Brute-force density tests from section 4 of Kawarabayashi, Yoneda and Yoneda (2025).

S is a given set of n vertices, and T the vertices that arrive later. The parameter ``t`` lists T in
arrival order, each vertex as its set of neighbors in S. For small cases only.
"""

from collections.abc import Hashable, Sequence, Set
from fractions import Fraction
from itertools import combinations

from chromacert.spec.bounds.exact import ceil_power, floor_power, is_product_at_least

Neighborhood = Set[Hashable]


def are_common(first: Neighborhood, second: Neighborhood, common: int) -> bool:
    """Return whether two vertices are *β-common*: they share ``common`` = n^β neighbors or more."""
    return len(first & second) >= common


def is_free(t: Sequence[Neighborhood], group_size: int, common: int) -> bool:
    """Return whether no vertex is β-common with ``group_size`` earlier ones (Definition 4.7)."""
    return all(
        sum(are_common(earlier, last, common) for earlier in t[:index]) < group_size
        for index, last in enumerate(t)
    )


def has_no_dense_property(t: Sequence[Neighborhood], n: int) -> bool:
    """Return whether T and S contain no dense pair (section 4.1).

    A dense pair is a set T_D of 1 to n^(8/17) vertices, and a set S_D at most n^(8/17) times as
    large, in which each vertex of T_D has n^(14/17) / 3 neighbors.
    """
    degree = ceil_power((n, Fraction(14, 17)), (3, -1))
    for size in range(1, floor_power(n, Fraction(8, 17)) + 1):
        for t_dense in combinations(t, size):
            neighbors = set[Hashable]().union(*t_dense)
            max_s_size = len(neighbors)
            while max_s_size and not is_product_at_least([(n, 8), (size, 17)], [(max_s_size, 17)]):
                max_s_size -= 1
            for s_dense in map(frozenset, combinations(neighbors, max_s_size)):
                if all(len(s_dense & neighborhood) >= degree for neighborhood in t_dense):
                    return False
    return True

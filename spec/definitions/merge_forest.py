"""The merge forest of a graph, and Algorithm 6 of Kawarabayashi, Yoneda and Yoneda (2025).

The randomized online algorithm for bipartite graphs adds colors in pairs, called *levels*.
Algorithm 6 samples them, with the same distribution, from the forest alone (Lemma 5.2).
"""

import random
from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction
from typing import Self

from attrs import frozen
lazy from networkx.utils import UnionFind

from chromacert.spec.graph.graph import Graph


def _compute_outcomes(top: int, ties: int) -> dict[int, Fraction]:
    """Return the level distribution of a vertex with ``ties`` children at their maximum ``top``."""
    if ties == 0:
        return {1: Fraction(1)}
    if ties == 1:
        return {top: Fraction(1)}
    stay_probability = Fraction(1, 2 ** (ties - 1))
    return {top: stay_probability, top + 1: 1 - stay_probability}


def _compute_parent_outcomes(levels: Sequence[int], children: Sequence[int]) -> dict[int, Fraction]:
    child_levels = [levels[child] for child in children]
    top = max(child_levels, default=0)
    return _compute_outcomes(top, child_levels.count(top))


@frozen
class MergeForest:
    """How the components of a graph merge as its vertices 0, 1, 2, ... arrive.

    >>> forest = MergeForest.of(Graph(names=["a", "b", "c"], earlier=[[], [], [0, 1]]))
    >>> forest.children
    ((), (), (0, 1))
    >>> forest.level_distribution(2)
    {1: Fraction(1, 2), 2: Fraction(1, 2)}
    """

    children: Sequence[Sequence[int]]
    """For each vertex, the latest vertex of each component that it joins."""

    @classmethod
    def of(cls, graph: Graph) -> Self:
        """Return the merge forest of ``graph`` in its arrival order."""
        components: UnionFind[int] = UnionFind()
        children = []
        latest: dict[int, int] = {}
        for vertex, neighbors in enumerate(graph.earlier):
            joined = {components[neighbor] for neighbor in neighbors}
            children.append(tuple(sorted(map(latest.pop, joined))))
            components.union(vertex, *joined)
            latest[components[vertex]] = vertex
        return cls(tuple(children))

    def sample(self, seed: int = 0) -> list[int]:
        """Run Algorithm 6 once, and return the level of every vertex."""
        rng = random.Random(seed)
        levels: list[int] = []
        for children in self.children:
            (low, probability), *_ = _compute_parent_outcomes(levels, children).items()
            is_low = rng.randrange(probability.denominator) < probability.numerator
            levels.append(low if is_low else low + 1)
        return levels

    def joint_distribution(self) -> dict[tuple[int, ...], Fraction]:
        """Return the probability of every outcome of Algorithm 6, in exponential time."""
        outcomes: dict[tuple[int, ...], Fraction] = {(): Fraction(1)}
        for children in self.children:
            outcomes = {
                (*levels, level): probability * step
                for levels, probability in outcomes.items()
                for level, step in _compute_parent_outcomes(levels, children).items()
            }
        return outcomes

    def level_distribution(self, vertex: int = -1) -> dict[int, Fraction]:
        """Return the level distribution of ``vertex``, by default the last, in polynomial time."""
        distributions: list[dict[int, Fraction]] = []
        for children in self.children:
            distributions.append(_merge_distributions([distributions[child] for child in children]))
        return dict(sorted(distributions[vertex].items()))


def _merge_distributions(children: Sequence[dict[int, Fraction]]) -> dict[int, Fraction]:
    """Return a vertex's level distribution, given the independent ones of its children."""
    tops = {(0, 0): Fraction(1)}  # the highest level so far, and how many children have it
    for child in children:
        before, tops = tops, defaultdict(Fraction)
        for (top, ties), probability in before.items():
            for level, step in child.items():
                state = (level, 1) if level > top else (top, ties + (level == top))
                tops[state] += probability * step
    levels: dict[int, Fraction] = defaultdict(Fraction)
    for (top, ties), probability in tops.items():
        for level, step in _compute_outcomes(top, ties).items():
            levels[level] += probability * step
    return levels

"""Randomized local search for small vertex sets that have no k-coloring.

Deleting vertices ends at a *critical* set: one that becomes k-colorable if any vertex is removed.
A smaller critical set may exist elsewhere. Each attempt grows a dense set, from a random vertex or
from part of the best set, and if that set has no k-coloring, reduces it to a critical one.
"""

import random
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Set

from attrs import define, field

from chromacert.certify.core.deadline import Deadline
from chromacert.certify.search.subgraphs import Subgraphs

MAX_STEPS = 20_000
MAX_SET_SIZE = 60
"""The size limit for backtracking. Larger sets are left to z3."""
MAX_ATTEMPTS = 6000
"""The maximum number of consecutive attempts without an improvement."""


def iter_smaller_sets(
    graphs: Subgraphs, pool: set[int], k: int, known: set[int], deadline: Deadline
) -> Iterator[set[int]]:
    """Yield ever smaller subsets of ``pool`` with no k-coloring, starting from ``known``."""
    core = graphs.find_core(pool, k, (), deadline)
    search = _CriticalSetSearch(graphs, core, sorted(core), k, deadline)
    best = known
    attempt_count = 0
    while attempt_count < min(MAX_ATTEMPTS, 4 * len(core) * len(best)):
        if len(best) == k + 1 or best == core:  # k + 1 vertices are a clique.
            return
        attempt_count += 1
        try:
            found = search.find_critical_set(best)
        except StepLimitError:
            attempt_count += MAX_ATTEMPTS // 100
            continue
        if found is not None and len(found) <= len(best):
            if len(found) < len(best):
                attempt_count = 0
                yield found
            best = found  # A set of equal size is a new starting point.


@define
class _CriticalSetSearch:
    _graphs: Subgraphs
    _pool: set[int]
    _sorted_pool: list[int]
    _k: int
    _deadline: Deadline
    _rng: random.Random = field(factory=lambda: random.Random(0))

    def find_critical_set(self, best: set[int]) -> set[int] | None:
        """Grow a set from a random start. Return a critical subset, or None if it is colorable."""
        if len(best) <= MAX_SET_SIZE and self._rng.random() < 0.5:
            kept_count = len(best) - self._rng.randint(1, len(best) // 3 + 1)
            start = self._rng.sample(sorted(best), kept_count)
        else:
            start = [self._rng.choice(self._sorted_pool)]
        grown = self._grow_set(start, min(MAX_SET_SIZE, len(best) + 4))
        return None if self._is_colorable(grown) else self._make_critical(grown)

    def _grow_set(self, start: list[int], size: int) -> set[int]:
        """Extend ``start`` to ``size`` vertices, preferring many neighbors in the set."""
        adjacent = self._graphs.adjacent
        members = set(start)
        neighbor_counts: Counter[int] = Counter()
        for vertex in start:
            neighbor_counts.update(adjacent[vertex] & self._pool)
        noise = self._rng.choice([1, 1.5, 2.5])
        while len(members) < size:
            self._deadline.check()
            if not (outside := neighbor_counts.keys() - members):
                break
            chosen = max(outside, key=lambda v: neighbor_counts[v] + noise * self._rng.random())
            members.add(chosen)
            neighbor_counts.update(adjacent[chosen] & self._pool)
        return members

    def _make_critical(self, members: set[int]) -> set[int]:
        """Delete each vertex that non-colorability does not need, by roughly ascending degree."""
        adjacent = self._graphs.adjacent
        untried = set(members)
        while untried:
            vertex = min(untried, key=lambda v: len(adjacent[v] & members) + 2 * self._rng.random())
            untried.remove(vertex)
            if not self._is_colorable(members - {vertex}):
                members = members - {vertex}
        return members

    def _is_colorable(self, vertices: set[int]) -> bool:
        core = self._graphs.find_core(vertices, self._k, (), self._deadline)
        return is_colorable(self._graphs.adjacent, core, self._k, self._deadline)


class StepLimitError(Exception):
    """The search exceeded ``MAX_STEPS`` recursive calls."""


def is_colorable(
    adjacent: Mapping[int, Set[int]], vertices: Collection[int], k: int, deadline: Deadline
) -> bool:
    """Return whether the subgraph that ``vertices`` induce has a k-coloring, by backtracking."""
    deadline.check()
    vertex_set = set(vertices)
    order = sorted(vertex_set, key=lambda vertex: len(adjacent[vertex] & vertex_set))
    bit = {vertex: 1 << index for index, vertex in enumerate(order)}
    neighbors = [sum(map(bit.__getitem__, adjacent[vertex] & vertex_set)) for vertex in order]
    step_count = 0

    def can_extend(uncolored: int, blocked: list[int]) -> bool:
        """``uncolored`` is a bitset. ``blocked[c]`` is the bitset of the neighbors of color c."""
        nonlocal step_count
        step_count += 1
        if step_count > MAX_STEPS:
            raise StepLimitError
        if not uncolored:
            return True
        index = _find_most_constrained(uncolored, blocked).bit_length() - 1
        rest = uncolored ^ (1 << index)
        for color, blocked_vertices in enumerate(blocked):
            if not (blocked_vertices >> index) & 1:
                new_blocked = blocked.copy()
                new_blocked[color] = blocked_vertices | neighbors[index]
                if can_extend(rest, new_blocked):
                    return True
        return len(blocked) < k and can_extend(rest, [*blocked, neighbors[index]])

    return can_extend((1 << len(order)) - 1, [])


def _find_most_constrained(uncolored: int, blocked: list[int]) -> int:
    """Return the bitset of the uncolored vertices with the fewest free colors, counting up to 3."""
    one = two = three = 0  # Bitsets of the vertices with at least 1, 2 and 3 free colors.
    for blocked_vertices in blocked:
        free = ~blocked_vertices
        three |= two & free
        two |= one & free
        one |= free
    return uncolored & ~one or uncolored & ~two or uncolored & ~three or uncolored

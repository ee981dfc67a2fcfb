"""Branch-and-bound search for a maximum clique."""

from collections.abc import Iterator, Mapping, Sequence, Set
from contextlib import suppress

from chromacert.certify.core.deadline import Deadline
from chromacert.certify.core.errors import UndecidedError

type NeighborSets = Mapping[int, Set[int]]


def find_largest_clique(adjacent: NeighborSets, max_size: int, deadline: Deadline) -> list[int]:
    """Return the largest clique found before ``deadline``, of at most ``max_size`` vertices."""
    best: list[int] = []
    with suppress(UndecidedError):
        for clique in iter_growing_cliques(adjacent, max_size, deadline):
            best = clique
    return best


def find_clique_by_color(adjacent: NeighborSets, colors: Sequence[int]) -> list[int]:
    """Return a clique built greedily, visiting the vertices by descending color."""
    # In a greedy coloring, only a clique much larger than all others uses the highest colors.
    clique: list[int] = []
    common_neighbors = set(adjacent)
    for vertex in sorted(adjacent, key=colors.__getitem__, reverse=True):
        if vertex in common_neighbors:
            clique.append(vertex)
            common_neighbors &= adjacent[vertex]
    return clique


def iter_growing_cliques(
    adjacent: NeighborSets, max_size: int, deadline: Deadline, known: Sequence[int] = ()
) -> Iterator[list[int]]:
    """Yield cliques of size 1, 2, ... up to the maximum or ``max_size``, from ``known`` first."""
    best = list(known[:max_size])
    for size in range(1, len(best) + 1):
        yield best[:size]
    visit_index: dict[int, int] = {}
    for vertex in sorted(adjacent, key=lambda v: -len(adjacent[v])):
        if len(best) >= max_size:
            return
        deadline.check()
        visited = sorted(visit_index.keys() & adjacent[vertex], key=visit_index.__getitem__)
        visit_index[vertex] = len(visit_index)
        if len(visited) < len(best):
            continue
        # Adding one vertex increases the maximum clique size by at most one.
        extends_best = adjacent[vertex] >= set(best)
        found = best if extends_best else _find_clique(len(best), visited, adjacent, deadline)
        if found is not None:
            best = [*found, vertex]
            yield best


def _find_clique(
    size: int, vertices: list[int], adjacent: NeighborSets, deadline: Deadline
) -> list[int] | None:
    """Return a clique of exactly ``size`` of ``vertices``, or None if there is none."""
    bit = {vertex: 1 << index for index, vertex in enumerate(vertices)}
    neighbor_masks = []
    for vertex in vertices:
        deadline.get_remaining_seconds()  # This raises on a timeout.
        neighbor_masks.append(sum(map(bit.__getitem__, bit.keys() & adjacent[vertex])))
    chosen: list[int] = []
    stack = [_iter_branches((1 << len(vertices)) - 1, size, neighbor_masks)]
    while stack:
        deadline.get_remaining_seconds()  # This raises on a timeout.
        branch = next(stack[-1], None)
        del chosen[len(stack) - 1 :]
        if branch is None:
            stack.pop()
            continue
        chosen.append(vertices[branch[0]])
        if len(chosen) == size:
            return chosen
        stack.append(_iter_branches(branch[1], size - len(chosen), neighbor_masks))
    return None


def _iter_branches(candidates: int, size: int, neighbors: list[int]) -> Iterator[tuple[int, int]]:
    """Yield each vertex to branch on, with the bitset of its neighbors among ``candidates``.

    Vertices that a greedy coloring covers with ``size - 1`` colors contain no clique of ``size``,
    so the search branches only on the others.
    """
    rest = candidates
    for _ in range(size - 1):
        free = rest
        while free:
            lowest = free & -free
            rest ^= lowest
            free &= ~(lowest | neighbors[lowest.bit_length() - 1])
    while rest:
        index = rest.bit_length() - 1
        rest ^= 1 << index
        candidates ^= 1 << index
        yield index, candidates & neighbors[index]

"""Selection of the neighbors to draw around a vertex set, for both plots and replays."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence, Set


def rank_neighbors(
    earlier: Sequence[Sequence[int]], center: Set[int], get_color: Callable[[int], int | None]
) -> dict[int, list[int]]:
    """Map each outside neighbor of ``center`` to its neighbors in ``center``, best to draw first.

    ``earlier[v]`` lists the neighbors that arrived before v. Vertices with more edges to
    ``center`` come first, and ties prefer a color that has occurred less often.
    """
    boundary = defaultdict(list)
    for vertex, neighbors in enumerate(earlier):
        if vertex in center:
            for neighbor in set(neighbors) - center:
                boundary[neighbor].append(vertex)
        elif endpoints := center & set(neighbors):
            boundary[vertex] += sorted(endpoints)
    occurrences: Counter[tuple[int, int | None]] = Counter()
    rank = {}
    for vertex, adjacent in boundary.items():
        category = len(adjacent), get_color(vertex)
        occurrences[category] += 1
        rank[vertex] = -len(adjacent), occurrences[category], vertex
    return {vertex: boundary[vertex] for vertex in sorted(boundary, key=rank.__getitem__)}

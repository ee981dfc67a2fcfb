"""Symmetry breaking: the colors that a search for a k-coloring must consider for each vertex.

Every claim is invariant under permuting the colors. So the vertices of *one* clique may be fixed to
the colors 0, 1, 2 and so on; fixing a second clique would be unsound. The remaining colors may be
numbered in order of first use along any one ordering of the other vertices.
"""

from chromacert.certify.core.deadline import Deadline

_MAX_START_VERTICES = 50


def compute_allowed_colors(adjacent: list[set[int]], k: int, deadline: Deadline) -> list[int]:
    """Return a bitmask of colors per vertex. Every k-coloring can be permuted to fit them."""
    clique = find_fixed_clique(adjacent, k, deadline)
    allowed = [(1 << k) - 1] * len(adjacent)

    # The i-th vertex outside the clique needs at most i colors beyond those of the clique.
    others = [v for v in _sort_by_degree(adjacent) if v not in clique]
    for count, v in enumerate(others[: k - len(clique)], start=len(clique) + 1):
        allowed[v] = (1 << count) - 1

    for color, v in enumerate(clique):
        allowed[v] = 1 << color
        for neighbor in adjacent[v]:
            allowed[neighbor] &= ~(1 << color)
    return allowed


def _sort_by_degree(adjacent: list[set[int]]) -> list[int]:
    return sorted(range(len(adjacent)), key=lambda v: -len(adjacent[v]))


def find_fixed_clique(adjacent: list[set[int]], k: int, deadline: Deadline) -> list[int]:
    """Return up to k vertices of the largest clique grown greedily from a high-degree vertex."""
    best: list[int] = []
    for start in _sort_by_degree(adjacent)[:_MAX_START_VERTICES]:
        if len(best) > min(k, len(adjacent[start])):  # No later start can improve the result.
            break
        clique = [start]
        common_neighbors = adjacent[start]
        while common_neighbors:
            deadline.check()
            next_vertex = max(common_neighbors, key=lambda v: (len(adjacent[v]), -v))
            clique.append(next_vertex)
            common_neighbors = common_neighbors & adjacent[next_vertex]
        best = max(best, clique, key=len)
    return best[:k]

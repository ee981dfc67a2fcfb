"""Generators of worst-case and random graphs, with the vertices numbered in arrival order."""

import random
from itertools import combinations, count

lazy import networkx as nx

from chromacert.spec.graph.graph import Graph


def build_complete(n: int) -> Graph:
    return Graph.numbered(n, combinations(range(n), 2))


def build_crown(n: int, k: int) -> Graph:
    """Return a grid with ``k`` columns, whose vertices are adjacent if row and column both differ.

    The columns are a k-coloring, and First-Fit gives each row a color of its own.
    """
    pairs = combinations(range(n), 2)
    return Graph.numbered(n, ((u, v) for u, v in pairs if (u - v) % k and u // k != v // k))


def build_planted(n: int, k: int, p: float, seed: int) -> Graph:
    """Return a random ``k``-partite graph with edge probability ``p``."""
    rng = random.Random(seed)
    hidden = [rng.randrange(k) for _ in range(n)]
    # networkx divides by log(1 - p), which is 0 if p is below the float precision.
    pairs = nx.fast_gnp_random_graph(n, p, seed=rng).edges if 1 - p < 1 else []
    return Graph.numbered(n, ((u, v) for u, v in pairs if hidden[u] != hidden[v]))


def build_mycielski(k: int) -> Graph:
    """Return Mycielski's triangle-free graph with chromatic number ``k``."""
    graph = nx.mycielski_graph(k)
    return Graph.numbered(len(graph), graph.edges)


def build_first_fit_tree(height: int) -> Graph:
    """Return the binomial tree on 2^height vertices, where First-Fit uses height + 1 colors."""
    n = 1 << height
    return Graph.numbered(n, ((v - 1, v - 1 + (v & -v)) for v in range(1, n)))


def build_lst_tree(height: int) -> Graph:
    """Return a tree on 5·2^(height - 1) + height - 1 vertices, forcing 2·height + 2 LST89 colors.

    LST89 (Lovász, Saks and Trotter) gives each component a *level*, with two colors per level. A
    root joins two components of one level on sides with different colors, and so receives the
    first color of the next level. One leaf per level receives that level's second color.
    """
    edges: list[tuple[int, int]] = []
    indices = count()

    def add_vertex(*neighbors: int) -> int:
        vertex = next(indices)
        edges.extend((neighbor, vertex) for neighbor in neighbors)
        return vertex

    def build_component(height: int, with_leaves: bool) -> tuple[int, int]:
        """Build a component. Return its root, and a vertex on the opposite side."""
        if height == 1:
            first, second = add_vertex(), add_vertex(add_vertex())
        else:
            first, _ = build_component(height - 1, with_leaves)
            _, second = build_component(height - 1, False)
        root = add_vertex(first, second)
        if with_leaves:
            add_vertex(root)
        return root, first

    build_component(height, True)
    return Graph.numbered(next(indices), edges)


def build_grade(height: int, seed: int) -> Graph:
    """Return the random graph of Kawarabayashi et al. (2025, section 6), on 4·2^h - 2 vertices.

    It starts with 2^h edges, h = ``height``. Each phase pairs the components at random, and merges
    a pair by two adjacent vertices, one joined to a random side of each and one to all the rest.
    """
    rng = random.Random(seed)
    earlier: list[list[int]] = []

    def merge_components(pair: list[list[list[int]]]) -> list[list[int]]:
        for sides in pair:
            rng.shuffle(sides)
        x, y = (sorted(v for sides in pair for v in sides[side]) for side in (0, 1))
        a, b = len(earlier), len(earlier) + 1
        earlier.extend([y, [*x, a]])
        return [[*x, a], [*y, b]]

    components = [merge_components([]) for _ in range(1 << height)]
    while len(components) > 1:
        rng.shuffle(components)
        components = [merge_components(components[i : i + 2]) for i in range(0, len(components), 2)]
    return Graph([str(v + 1) for v in range(len(earlier))], earlier)

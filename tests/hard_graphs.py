"""Graphs with a hidden coloring that First-Fit misses."""

import random

from chromacert.spec import Graph


def build_from_rows(rows):
    return Graph(list(map(str, range(len(rows)))), rows)


def build_crown(rows, parts, seed=None):
    """Return a crown graph. With ``seed``, the vertices of each row arrive in random order."""
    rng = random.Random(seed)
    order = range(parts)
    part = [p for _ in range(rows) for p in (order if seed is None else rng.sample(order, parts))]
    return build_from_rows(
        [[u for u in range(v - v % parts) if part[u] != part[v]] for v in range(rows * parts)]
    )


def build_clique(size):
    return build_from_rows([list(range(vertex)) for vertex in range(size)])


def build_sparse(n, seed=0):
    """Return a graph in which each vertex has three random earlier neighbors."""
    rng = random.Random(seed)
    return build_from_rows([sorted(rng.sample(range(v), min(v, 3))) for v in range(n)])


def concatenate_graphs(*graphs):
    rows = []
    for graph in graphs:
        start = len(rows)
        rows += [[u + start for u in earlier] for earlier in graph.earlier]
    return build_from_rows(rows)


def build_colorable(n, weights, density, seed=0):
    """Return a random multipartite graph, whose parts have the relative sizes ``weights``."""
    rng = random.Random(seed)
    hidden = rng.choices(range(len(weights)), weights, k=n)
    return build_from_rows(
        [
            [u for u in range(v) if hidden[u] != hidden[v] and rng.random() < density]
            for v in range(n)
        ]
    )


class CountedRows(list):
    """Adjacency rows that count in ``read`` the neighbors accessed by index."""

    read = 0

    def __getitem__(self, vertex):
        row = super().__getitem__(vertex)
        self.read += len(row)
        return row

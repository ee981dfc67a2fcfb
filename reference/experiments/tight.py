"""Inputs that attain the worst-case size of a *witness*, a subgraph with no k-coloring.

Kawarabayashi, Yoneda and Yoneda (2025, Table 2) call that size f(k). Their algorithm LOC(k) finds a
witness through SP(k, l), which is given vertices S, expected to use l colors, and colors the later
vertices T. The inputs assume the low ``eager`` thresholds.
"""

from collections.abc import Iterable

from chromacert.spec._support.arguments import as_integer
from chromacert.spec.graph.graph import Graph


class _Builder:
    def __init__(self) -> None:
        self.size = 0
        self.edges: list[tuple[int, int]] = []

    def _add_vertex(self, neighbors: Iterable[int] = ()) -> int:
        self.edges += [(neighbor, self.size) for neighbor in neighbors]
        self.size += 1
        return self.size - 1

    def build_loc_input(self, k: int) -> list[int]:
        if k == 0:
            return [self._add_vertex()]
        s, t = self.build_sp_input(k, k)
        return s + t

    def build_sp_input(self, k: int, l: int) -> tuple[list[int], list[int]]:
        """Return S and T. Each vertex of a LOC(k - l) input joins S of a new SP(k, l - 1) input."""
        q = self.build_loc_input(k - l)
        if l == 1:
            return [self._add_vertex([vertex]) for vertex in q], q
        s, t = [], list(q)
        for vertex in q:
            child_s, child_t = self.build_sp_input(k, l - 1)
            self.edges += [(vertex, member) for member in child_s]
            s += child_s
            t += child_t
        return s, t


def build_tight_graph(k: int) -> Graph:
    """Return the graph of f(k) vertices that is its own witness. f(6) exceeds the size limit.

    >>> graph = build_tight_graph(3)
    >>> len(graph.names), graph.edge_count
    (23, 41)
    """
    builder = _Builder()
    order = builder.build_loc_input(as_integer("k", k, 0, 5))
    index_of = {vertex: index for index, vertex in enumerate(order)}
    return Graph.numbered(len(order), ((index_of[u], index_of[v]) for u, v in builder.edges))

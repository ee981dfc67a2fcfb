"""A graph as a sequence of arrivals: each vertex comes with its edges to earlier vertices."""

import hashlib
import json
import sys
import warnings
from array import array
from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from itertools import accumulate, chain, count, repeat
from typing import Any

from attrs import field, frozen

from chromacert.spec._support.formatting import format_graph_size
from chromacert.spec.errors import InputError
from chromacert.spec.graph.csr import CsrAdjacency
from chromacert.spec.graph.node_names import assign_names
from chromacert.spec.graph.validation import check_names, check_rows, iter_validated_edges
lazy from chromacert.spec.graph import csr_numpy

CSR_THRESHOLD = 60_000
"""The number of vertices plus edges from which numpy's speed outweighs its import time."""


@frozen(slots=False, repr=False)
class Graph:
    """A simple graph whose vertices are numbered from 0 in the order of arrival.

    Invalid ``names`` or ``earlier`` raise :class:`InputError`.
    """

    names: Sequence[str]
    """Each vertex's name. No two are equal."""
    earlier: Sequence[Sequence[int]]
    """Each vertex's neighbors among the vertices before it, in increasing order."""
    _nodes: Sequence[Hashable] | None = field(default=None, kw_only=True, eq=False)
    """The original node of each vertex, if the graph was converted from a Python object."""

    def __attrs_post_init__(self) -> None:
        check_names(self.names)
        check_rows(self.earlier, len(self.names))

    @classmethod
    def from_edges(cls, names: Sequence[str], edges: Iterable[tuple[int, int]]) -> Graph:
        """Build a graph from pairs of indices, dropping direction, duplicates and self-loops."""
        check_names(names)
        return cls(names, _build_rows(len(names), iter_validated_edges(edges, len(names))))

    @classmethod
    def numbered(cls, n: int, edges: Iterable[tuple[int, int]]) -> Graph:
        """Build a graph as :meth:`from_edges` does, with the names 1 to ``n`` of a DIMACS file."""
        return cls.from_edges(list(map(str, range(1, n + 1))), edges)

    @classmethod
    def from_networkx(cls, graph: Any) -> Graph:
        """Convert any networkx graph, in its node order. Drop self-loops with a warning."""
        if not hasattr(graph, "adj"):
            raise InputError(f"expected a networkx graph, not {type(graph).__name__}")
        return build_graph_on_nodes(*index_networkx_graph(graph), stacklevel=3)

    def __repr__(self) -> str:
        return f"<Graph: {format_graph_size(len(self.names), self.edge_count)}>"

    @cached_property
    def edge_count(self) -> int:
        """The number of edges."""
        if isinstance(self.earlier, CsrAdjacency):
            return len(self.earlier.indices)
        return sum(map(len, self.earlier))

    @cached_property
    def numbers(self) -> dict[str, int]:
        """The vertex index for each name."""
        return {name: vertex for vertex, name in enumerate(self.names)}

    def induced(self, order: Sequence[int]) -> Graph:
        """Return the subgraph induced by the vertices in ``order``, in that arrival order."""
        if len(set(order)) < len(order):
            raise InputError("order must not repeat a vertex", code="repeated_vertex")
        names = [self.names[vertex] for vertex in order]
        return create_unchecked_graph(names, _induce_rows(self.earlier, order))

    @cached_property
    def digest(self) -> str:
        """A SHA-256 of the names and edges, independent of vertex order and file format."""
        order, names_as_json = _sort_names(self)
        digest = hashlib.sha256(names_as_json)
        del names_as_json  # The rows can use its memory.
        digest.update(_encode_rows(_induce_rows(self.earlier, order)))
        return digest.hexdigest()


def create_unchecked_graph(
    names: Sequence[str], earlier: Sequence[Sequence[int]], nodes: Sequence[Hashable] | None = None
) -> Graph:
    """Create a graph without validation, for internal callers whose arguments are known valid."""
    graph = object.__new__(Graph)
    vars(graph).update(names=names, earlier=earlier, _nodes=nodes)
    return graph


def _build_rows(n: int, edges: Iterable[tuple[int, int]]) -> list[list[int]]:
    """Return each vertex's sorted earlier neighbors, without duplicates or self-loops."""
    earlier: list[list[int]] = [[] for _ in range(n)]
    for u, v in edges:
        if u < v:
            earlier[v].append(u)
        elif v < u:
            earlier[u].append(v)
    for vertex, neighbors in enumerate(earlier):
        earlier[vertex] = sorted(set(neighbors))
    return earlier


def _induce_rows(rows: Sequence[Sequence[int]], order: Sequence[int]) -> Sequence[Sequence[int]]:
    if isinstance(rows, CsrAdjacency):
        return csr_numpy.induce_subgraph(rows, order)
    new_index = {vertex: index for index, vertex in enumerate(order)}
    edges = ((new_index[u], new_index[v]) for v in order for u in rows[v] if u in new_index)
    return _build_rows(len(order), edges)


def _sort_names(graph: Graph) -> tuple[Sequence[int], bytes]:
    """Return the vertices sorted by name, and the sorted names as a compact JSON list."""
    if isinstance(graph.earlier, CsrAdjacency) and (found := csr_numpy.sort_names(graph.names)):
        return found
    order = sorted(range(len(graph.names)), key=graph.names.__getitem__)
    names = [graph.names[vertex] for vertex in order]
    return order, json.dumps(names, separators=(",", ":")).encode()


def _encode_rows(rows: Sequence[Sequence[int]]) -> bytes:
    """Encode each row as its length and its entries, in little-endian 32-bit integers."""
    if isinstance(rows, CsrAdjacency):
        return csr_numpy.encode_rows(rows)
    words = array("I")
    for row in rows:
        words.append(len(row))
        words.extend(row)
    if sys.byteorder == "big":
        words.byteswap()
    return words.tobytes()


def from_columns(names: Sequence[str], sources: array[int], targets: array[int]) -> Graph:
    """Build a graph with the edges ``zip(sources, targets)``, in CSR form if it is large."""
    if len(names) + len(sources) < CSR_THRESHOLD:
        rows = _build_rows(len(names), zip(sources, targets, strict=True))
        return create_unchecked_graph(names, rows)
    return create_unchecked_graph(names, csr_numpy.build_csr(len(names), sources, targets))


def from_rows(
    names: Sequence[str], rows: list[list[int]], nodes: Sequence[Hashable] | None = None
) -> Graph:
    """Build a graph from valid lists of earlier neighbors, in CSR form if it is large."""
    indptr = array("i", accumulate(map(len, rows), initial=0))
    if len(names) + indptr[-1] < CSR_THRESHOLD:
        return create_unchecked_graph(names, rows, nodes)
    indices = array("i")
    for row in rows:
        indices.fromlist(row)
    return create_unchecked_graph(names, CsrAdjacency(indptr, indices), nodes)


def find_self_loops(sources: array[int], targets: array[int]) -> list[int]:
    if len(sources) < CSR_THRESHOLD:
        return [u for u, v in zip(sources, targets, strict=True) if u == v]
    return csr_numpy.find_self_loops(sources, targets)


def get_nodes(graph: Graph) -> Sequence[Hashable]:
    """Return the nodes that ``graph`` was converted from, or else its names."""
    return graph.names if graph._nodes is None else graph._nodes


def index_networkx_graph(graph: Any) -> tuple[list[Hashable], array[int], array[int]]:
    """Return the nodes, and the source and target index of each arc. All loops run in C."""
    nodes = list(graph)
    index_by_node = dict(zip(nodes, count()))
    neighbors_by_node = dict(graph.adjacency()) if hasattr(graph, "adjacency") else graph.adj
    rows = list(map(neighbors_by_node.__getitem__, nodes))
    sources = list(chain.from_iterable(map(repeat, count(), map(len, rows))))
    targets = list(map(index_by_node.__getitem__, chain.from_iterable(rows)))
    return nodes, array("i", sources), array("i", targets)


def build_graph_from_pairs(nodes: Sequence[Hashable], edges: Iterable[Sequence[int]]) -> Graph:
    endpoints = array("i", chain.from_iterable(edges))
    return build_graph_on_nodes(nodes, endpoints[::2], endpoints[1::2], stacklevel=5)


def build_graph_on_nodes(
    nodes: Sequence[Hashable], sources: array[int], targets: array[int], *, stacklevel: int
) -> Graph:
    """Name a caller's ``nodes``, and drop self-loops with a warning at ``stacklevel``."""
    loops = set(find_self_loops(sources, targets))
    graph = from_columns(assign_names(nodes), sources, targets)
    if loops:
        first = nodes[min(loops)]
        message = f"dropped {len(loops)} self-loop(s), the first at vertex {first!r}"
        warnings.warn(message, stacklevel=stacklevel)
    return create_unchecked_graph(graph.names, graph.earlier, nodes)

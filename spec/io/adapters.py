"""Conversion of the graph objects that callers hold in Python: collections and matrices too.

Neither numpy, scipy nor a graph library is imported: if a caller holds one of its objects, it is in
``sys.modules``.
"""

import os
import sys
import warnings
from array import array
from collections import defaultdict
from collections.abc import Collection, Hashable, ItemsView, Iterable, Mapping, Sequence, Set
from itertools import chain, count
from numbers import Integral, Number
from typing import Any

from attrs import Factory, evolve, frozen

from chromacert.spec.errors import DoubtWarning
from chromacert.spec.graph.graph import Graph, build_graph_on_nodes, index_networkx_graph
from chromacert.spec.graph.node_names import to_deterministic_list
from chromacert.spec.io.diagnostics import Code, Diagnostics, create_error
from chromacert.spec.limits import check_size
lazy from chromacert.spec.io.record_tables import from_data_frame

type GraphLike = Any
"""A ``Graph``, a library's graph, a matrix, a data frame, a dict of neighbors or an edge list."""

ENDPOINT_KEYS = (("source", "target"), ("from", "to"))
_NUMERIC_KINDS = "biufc"  # The dtype.kind of bool, int, unsigned int, float and complex.


@frozen
class IndexedGraph:
    """A caller's nodes, and edges as indices into them, with any repeats and self-loops."""

    nodes: Sequence[Hashable]
    sources: array[int]
    targets: array[int]
    diagnostics: Diagnostics = Factory(Diagnostics)


def as_graph(graph: GraphLike, *, strict: bool = True) -> Graph:
    """Convert ``graph``. Ambiguity raises if ``strict``, and else warns at the caller's caller."""
    if isinstance(graph, Graph):
        return graph
    indexed = _to_indexed_graph(graph)
    for warning in indexed.diagnostics:
        if strict:
            message = f"ambiguous input: {warning.message}; strict=False accepts it as converted"
            raise evolve(warning, message=message).to_error()
        warnings.warn(str(warning), DoubtWarning, stacklevel=3)
    return build_graph_on_nodes(indexed.nodes, indexed.sources, indexed.targets, stacklevel=4)


def is_data_frame(value: object) -> bool:
    return _is_instance(value, "pandas", "DataFrame")


def _is_instance(value: object, module_name: str, *class_names: str) -> bool:
    module = sys.modules.get(module_name)
    return any(isinstance(value, getattr(module, name, ())) for name in class_names)


def _to_indexed_graph(graph: GraphLike) -> IndexedGraph:
    if isinstance(graph, str | bytes | os.PathLike) or hasattr(graph, "readline"):
        message = t"expected a graph, got {graph!r:.80}; read a file with read_graph(path)"
        raise create_error(Code.INVALID_VALUE, message)
    if _is_instance(graph, "networkx", "Graph"):
        return IndexedGraph(*index_networkx_graph(graph))
    if _is_instance(graph, "rustworkx", "PyGraph", "PyDiGraph"):
        return index_edges(graph.node_indices(), graph.edge_list())
    if _is_instance(graph, "igraph", "Graph"):
        return _from_igraph(graph)
    if is_data_frame(graph):
        return from_data_frame(graph)
    if _is_instance(graph, "scipy.sparse", "sparray", "spmatrix"):
        return _from_sparse_matrix(graph)
    if _is_instance(graph, "numpy", "ndarray"):
        return _from_array(graph)
    if hasattr(graph, "adj") or _is_instance(graph, "pygraphviz", "AGraph"):
        return index_edges(graph, graph.edges())
    if isinstance(graph, Mapping) and not isinstance(graph, Set):  # An EdgeView is both.
        return _from_mapping(graph)
    if isinstance(graph, Iterable):
        return _from_edge_list(graph)
    message = t"expected a graph, a dict, edges, a matrix or a data frame, got {type(graph)}"
    raise create_error(Code.INVALID_VALUE, message)


def _from_igraph(graph: Any) -> IndexedGraph:
    """Use the attribute ``name`` as the nodes if all names are distinct, and else the indices."""
    indices = range(graph.vcount())
    names = graph.vs["name"] if "name" in graph.vs.attributes() else []
    valid_names = {name for name in names if isinstance(name, Hashable) and not is_missing(name)}
    nodes = names if len(valid_names) == len(indices) else indices
    endpoints = array("i", chain.from_iterable(graph.get_edgelist()))
    return IndexedGraph(nodes, endpoints[::2], endpoints[1::2])


def index_edges(nodes: Iterable[Hashable], edges: Iterable[Sequence[Hashable]]) -> IndexedGraph:
    """Index the distinct ``nodes``, and then the other endpoints in order of appearance."""
    index_by_node = dict(zip(nodes, count()))
    declared_count = len(index_by_node)
    # Looking up a new node inserts it with the next index.
    index_by_node = defaultdict(count(declared_count).__next__, index_by_node)
    endpoints = list(chain.from_iterable(edges))
    try:
        indices = array("i", map(index_by_node.__getitem__, endpoints))
    except TypeError as error:
        raise create_error(Code.INVALID_VALUE, t"a node must be hashable: {error}") from None
    all_nodes = list(index_by_node)
    for node in filter(is_missing, all_nodes[declared_count:]):
        raise create_error(Code.MISSING_CELL, t"an endpoint is the missing value {node!r}")
    return IndexedGraph(all_nodes, indices[::2], indices[1::2])


def is_missing(value: object) -> bool:
    """Return whether ``value`` is None, NaN, or pandas' NA or NaT."""
    pandas_na = getattr(sys.modules.get("pandas"), "NA", None)
    return value is None or value is pandas_na or value != value


def find_endpoint_keys[Key](keys: Iterable[Key]) -> tuple[Key, Key] | None:
    """Return the two of ``keys`` that name an edge's endpoints in any letter case, if any do."""
    key_by_lowercase = {str(key).lower(): key for key in keys}
    for source, target in ENDPOINT_KEYS:
        if source in key_by_lowercase and target in key_by_lowercase:
            return key_by_lowercase[source], key_by_lowercase[target]
    return None


def is_ambiguous_edge_list(rows: Sequence[Sequence[Any]]) -> bool:
    """Return whether ``rows`` are also the symmetric adjacency list of a different graph."""
    listed_edges = set()
    for u, row in enumerate(rows):
        for v in row:
            is_index = isinstance(v, Integral) and 0 <= int(v) < len(rows)
            if not is_index or v == u or u not in rows[v]:
                return False
            listed_edges.add(frozenset((u, v)))
    return listed_edges != set(map(frozenset, rows))


def _from_edge_list(iterable: Iterable[Any]) -> IndexedGraph:
    """Convert edges, and check that they are not lists of neighbors instead."""
    edges = to_deterministic_list(iterable)
    pairs = list(map(_get_endpoints, edges))
    if is_ambiguous_edge_list(pairs):
        # Libraries return edges as tuples, and neighbors as lists.
        is_ambiguous, is_invalid = True, isinstance(edges[0], list)
    else:
        is_ambiguous, is_invalid = _match_dict_items(pairs, isinstance(iterable, ItemsView))
    message = "the pairs may be lists of neighbors; pass those in a dict, or edges as an nx.Graph"
    if is_invalid:
        raise create_error(Code.AMBIGUOUS_LAYOUT, message)
    graph = index_edges((), pairs)
    if is_ambiguous:
        graph.diagnostics.add_warning(Code.AMBIGUOUS_LAYOUT, message)
    return graph


def _get_endpoints(edge: Any) -> Sequence[Hashable]:
    """Return the two nodes of ``edge``. As in networkx, a key and an attribute dict may follow."""
    if type(edge) is tuple and len(edge) == 2:
        return edge
    if isinstance(edge, Iterable) and not isinstance(edge, str | bytes | Mapping):
        items = to_deterministic_list(edge)
        if len(items) == 2 or (len(items) in (3, 4) and isinstance(items[-1], Mapping)):
            return items[:2]
    message = t"expected (u, v) or (u, v, dict), got {edge!r:.80}; pass neighbors in a dict"
    raise create_error(Code.INVALID_VALUE, message)


def _match_dict_items(pairs: Sequence[Sequence[Any]], is_items_view: bool) -> tuple[bool, bool]:
    """Return whether ``pairs`` may be the items of a dict of neighbors, and whether they must."""
    if not pairs or not all(isinstance(target, Collection) for _, target in pairs):
        return False, False
    try:
        keys = {source for source, _ in pairs}
        if len(keys) < len(pairs) or any(target in keys for _, target in pairs):
            return False, False
    except TypeError:  # A mutable collection cannot be a node.
        return True, True
    arcs = {(u, v) for u, neighbors in pairs for v in neighbors}
    key_arcs = {(u, v) for u, v in arcs if v in keys and u != v}
    is_symmetric = bool(arcs) and arcs == {(v, u) for u, v in key_arcs}
    if is_symmetric or any(isinstance(target, str | bytes) for _, target in pairs):
        return is_symmetric, is_symmetric
    has_scalar_keys = not any(isinstance(key, tuple | frozenset) for key in keys)
    may_be_items = bool(key_arcs) and all(u != v for u, v in arcs)
    return may_be_items, is_items_view and (bool(key_arcs) or has_scalar_keys)


def _from_mapping(graph: Mapping[Hashable, Any]) -> IndexedGraph:
    """Convert a dict of neighbors, and check that it is not a dict of columns instead."""
    edges = [(node, neighbor) for node in graph for neighbor in _get_neighbors(graph, node)]
    indexed_graph = index_edges(graph, edges)
    for keys in (*ENDPOINT_KEYS, ("nodes", "edges"), ("vertices", "edges")):
        has_keys = all(key in graph and len(graph[key]) > 0 for key in keys)
        if has_keys and set(keys).isdisjoint(neighbor for _, neighbor in edges):
            message = t"the keys {keys} may be nodes or column names; pass a list of edges"
            raise create_error(Code.AMBIGUOUS_LAYOUT, message)
    return indexed_graph


def _get_neighbors(graph: Mapping[Hashable, Any], node: Hashable) -> list[Hashable]:
    """Return the neighbors of ``node``. A string stands for its characters, if those are nodes."""
    neighbors = graph[node]
    if isinstance(neighbors, str):
        is_node_name = len(neighbors) != 1 and neighbors in graph
        is_valid = not is_node_name and all(character in graph for character in neighbors)
    else:
        is_valid = isinstance(neighbors, Iterable) and not isinstance(neighbors, bytes)
    if not is_valid:
        message = t"the neighbors of {node!r:.80} must be a list or a dict, got {neighbors!r:.80}"
        raise create_error(Code.INVALID_VALUE, message)
    return to_deterministic_list(neighbors)


def _from_sparse_matrix(matrix: Any) -> IndexedGraph:
    """Convert ``matrix``. As in networkx, each stored entry off the diagonal is an edge."""
    _check_square(matrix.shape)
    entries = matrix.tocoo()
    _check_numbers(entries.data)
    is_nonzero = entries.data != 0
    is_padded = matrix.format == "bsr"  # Its blocks are filled with zeros that are not entries.
    is_edge = is_nonzero if is_padded else is_nonzero | (entries.row != entries.col)
    graph = _from_indices(range(matrix.shape[0]), entries.row[is_edge], entries.col[is_edge])
    if zero_count := int((is_edge & ~is_nonzero).sum()):
        message = t"converted {zero_count} stored zero(s) to edges; see eliminate_zeros()"
        graph.diagnostics.add_warning(Code.AMBIGUOUS_LAYOUT, message)
    return graph


def _from_array(values: Any) -> IndexedGraph:
    """Convert a square array as an adjacency matrix, and any other with two columns as edges."""
    if values.shape[1:] == (2,) and (len(values) != 2 or values.dtype.kind not in _NUMERIC_KINDS):
        return _from_edge_list(map(tuple, values.tolist()))
    _check_square(values.shape)
    return from_dense_matrix(range(len(values)), values, has_labels=False)


def from_dense_matrix(nodes: Sequence[Hashable], matrix: Any, *, has_labels: bool) -> IndexedGraph:
    """Convert the adjacency matrix of ``nodes``. Without labels, 2 or 3 rows may be edges."""
    _check_numbers(matrix)
    may_be_edges = not has_labels and len(matrix) in (2, 3) and matrix.diagonal().any()
    if may_be_edges and not ((matrix == 0) | (matrix == 1)).all():
        message = "the rows may be edges or a matrix; pass a list of pairs, or zero the diagonal"
        raise create_error(Code.AMBIGUOUS_LAYOUT, message)
    return _from_indices(nodes, *matrix.nonzero())


def _from_indices(nodes: Sequence[Hashable], rows: Any, columns: Any) -> IndexedGraph:
    sources, targets = (array("i", each.astype("intc").tobytes()) for each in (rows, columns))
    return IndexedGraph(nodes, sources, targets)


def _check_square(shape: tuple[int, ...]) -> None:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise create_error(Code.NOT_SQUARE, t"an adjacency matrix must be square, got {shape}")
    check_size(shape[0], 0)


def _check_numbers(cells: Any) -> None:
    """Raise for NaN, which differs from itself, and for any cell that is not a number."""
    if cells.dtype.kind in _NUMERIC_KINDS:
        is_valid = (cells == cells).all()
    else:
        is_valid = all(isinstance(cell, Number) and cell == cell for cell in cells.flat)
    if not is_valid:
        message = "an adjacency matrix must hold numbers, with 0 and not NaN for no edge"
        raise create_error(Code.INVALID_VALUE, message)

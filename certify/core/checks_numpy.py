"""Vectorized checks for large graphs. On False, the caller's plain loop locates the violation."""

from collections.abc import Iterable, Sequence

import numpy as np

from chromacert.spec.graph.csr import CsrAdjacency


def is_proper(colors: Sequence[int | None], rows: CsrAdjacency) -> bool:
    """Return whether every vertex has a color and the endpoints of every edge differ in color."""
    try:
        color_array = np.array(colors, np.int64)
    except TypeError, OverflowError:  # A color is None, or has more than 64 bits.
        return False
    later_colors = np.repeat(color_array, np.diff(rows.indptr))
    return bool((later_colors != color_array[np.asarray(rows.indices)]).all())


def has_edges(endpoints: Iterable[int], rows: CsrAdjacency) -> bool:
    """Return whether the graph has each edge (u, v) of the flat list u1, v1, u2, v2, ..."""
    if not rows.indices:
        return False
    n = len(rows)
    us, vs = np.fromiter(endpoints, np.int64).reshape(-1, 2).T
    # An edge's key is later * n + earlier. Sorting the keys speeds up the binary search.
    keys = np.sort(np.maximum(us, vs) * n + np.minimum(us, vs))
    later_endpoints = np.repeat(np.arange(n, dtype=np.int64), np.diff(rows.indptr))
    graph_keys = later_endpoints * n + np.asarray(rows.indices)
    indexes = np.searchsorted(graph_keys, keys).clip(max=len(graph_keys) - 1)
    return bool((graph_keys[indexes] == keys).all())

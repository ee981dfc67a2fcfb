"""First-Fit on a large graph with numpy. The colors equal those of the plain implementation."""

from itertools import pairwise
from typing import cast

import numpy as np

from chromacert.spec.graph.csr import CsrAdjacency

DENSE_EDGES_PER_VERTEX = 100  # From this density on, one numpy call per vertex is faster.
BATCH_SIZE = 1024
MAX_BATCH_COLORS = 63  # A batch stores each set of colors in a 64-bit word.


def compute_first_fit(rows: CsrAdjacency) -> list[int]:
    """Return the First-Fit colors, or only a prefix of them if a sparse graph needs over 63."""
    is_dense = len(rows.indices) >= DENSE_EDGES_PER_VERTEX * len(rows)
    return _color_by_row(rows) if is_dense else _color_in_batches(rows)


def _color_by_row(rows: CsrAdjacency) -> list[int]:
    indices = np.asarray(rows.indices)
    colors = np.zeros(len(rows), np.intp)
    for vertex, (start, end) in enumerate(pairwise(rows.indptr)):
        color_counts = np.bincount(colors.take(indices[start:end]), minlength=end - start + 1)
        colors[vertex] = color_counts.argmin()
    return colors.tolist()


def _color_in_batches(rows: CsrAdjacency) -> list[int]:
    """Process the edges to earlier batches with numpy, and those within a batch in Python."""
    indptr, indices = np.asarray(rows.indptr), np.asarray(rows.indices)
    bits = np.zeros(len(rows), np.uint64)  # for each vertex, 2 to the power of its color
    start = 0
    while start < len(rows):
        row_bounds = indptr[start : start + BATCH_SIZE + 1]
        neighbors = indices[row_bounds[0] : row_bounds[-1]]
        owners = np.repeat(np.arange(len(row_bounds) - 1), np.diff(row_bounds))
        earlier_masks = np.zeros(len(row_bounds) - 1, np.uint64)
        np.bitwise_or.at(earlier_masks, owners, bits.take(neighbors))
        used_masks = earlier_masks.tolist()
        inside = np.flatnonzero(neighbors >= start)
        for v, u in zip(owners[inside].tolist(), (neighbors[inside] - start).tolist(), strict=True):
            used_masks[v] |= ~used_masks[u] & (used_masks[u] + 1)  # u's lowest unused color
        if max(used_masks) >= (1 << MAX_BATCH_COLORS) - 1:
            break
        words = np.array(used_masks, np.uint64)
        bits[start : start + len(used_masks)] = ~words & (words + np.uint64(1))
        start += len(used_masks)
    powers = np.uint64(1) << np.arange(MAX_BATCH_COLORS, dtype=np.uint64)
    return cast("list[int]", np.searchsorted(powers, bits[:start]).tolist())

"""Clique search on large graphs with numpy: ranking of start vertices, and greedy growth.

The last vertex of a 4-clique has two adjacent earlier neighbors whose indices have equal parity,
so only such pairs are tested. A Bloom filter discards most non-adjacent pairs: each vertex has a
*hash* of up to four bits, and a *filter*, the bitwise OR of the hashes of its earlier neighbors of
its own parity. The remaining pairs are looked up in the graph.
"""

from collections.abc import Iterator
from itertools import islice, pairwise
from typing import Any

import numpy as np
from attrs import frozen
from numpy.typing import NDArray

from chromacert.spec.graph.csr import CsrAdjacency

MAX_PAIRED_NEIGHBORS = 32  # per vertex and parity; the most recent neighbors are paired
EDGES_PER_LOOKUP = 2  # A batch may look up one pair per this many edges.
BATCH_EDGES = 1 << 18

Array = NDArray[Any]


@frozen
class _ParityRows:
    """Nonempty rows of one parity: ``owners[i]`` has neighbors ``indices[indptr[i]:ends[i]]``."""

    parity: int
    owners: Array
    indptr: Array
    ends: Array
    indices: Array


def rank_by_triangles(rows: CsrAdjacency, n: int) -> list[int]:
    """Return the vertices below ``n`` that close a triangle, by descending triangle count.

    A vertex with untested pairs is included too, and counts as half a triangle per parity.
    """
    scorer = _TriangleScorer(rows, n)
    for batch in _iter_parity_rows(rows, n):
        hashes = scorer.hashes.take(batch.indices)
        scorer.compute_filters(batch, hashes)
        scorer.score_pairs(batch, hashes)
    scoring = np.flatnonzero(scorer.score)
    ranked: list[int] = scoring[np.argsort(-scorer.score[scoring], kind="stable")].tolist()
    return ranked


def _iter_parity_rows(rows: CsrAdjacency, n: int) -> Iterator[_ParityRows]:
    """Yield the even and then the odd earlier neighbors of each batch of vertices."""
    indptr = np.asarray(rows.indptr)
    batch_starts = np.searchsorted(indptr, np.arange(0, indptr[n], BATCH_EDGES)).tolist()
    for first, last in pairwise([*batch_starts, n]):
        indices = np.asarray(rows.indices)[indptr[first] : indptr[last]]
        row_bounds = indptr[first : last + 1] - indptr[first]
        is_odd = (indices & 1).astype(bool)
        odd_bounds = np.searchsorted(np.flatnonzero(is_odd), row_bounds)
        by_parity = (~is_odd, row_bounds - odd_bounds), (is_odd, odd_bounds)
        for parity, (mask, bounds) in enumerate(by_parity):
            nonempty = np.flatnonzero(np.diff(bounds))
            selected = indices.compress(mask).astype(np.intp)
            owners = first + nonempty
            yield _ParityRows(parity, owners, bounds[nonempty], bounds[nonempty + 1], selected)


def _compute_hashes(n: int) -> Array:
    """Return a fixed hash with up to four set bits for each vertex below ``n``."""
    mixed = np.arange(n, dtype=np.uint64)
    hashes = np.zeros(n, np.uint64)
    for _ in range(4):
        mixed = (mixed ^ mixed >> 29) * np.uint64(0x9E3779B97F4A7C15)
        hashes |= np.uint64(1) << (mixed >> 58)
    return hashes


class _TriangleScorer:
    """Scores each vertex: 2 per triangle that it closes, and 1 if some pairs remain untested."""

    def __init__(self, rows: CsrAdjacency, n: int) -> None:
        self.score = np.zeros(n, np.int64)
        self._indptr = np.asarray(rows.indptr)
        self._indices = np.asarray(rows.indices)
        self.hashes = _compute_hashes(n)
        self._filters = np.zeros(n, np.uint64)

    def compute_filters(self, batch: _ParityRows, hashes: Array) -> None:
        """Compute the Bloom filters of the owners whose parity is ``batch.parity``."""
        joined = np.bitwise_or.reduceat(hashes, batch.indptr)
        same_parity = np.flatnonzero(batch.owners & 1 == batch.parity)
        self._filters[batch.owners[same_parity]] = joined[same_parity]

    def score_pairs(self, batch: _ParityRows, hashes: Array) -> None:
        """Test pairs of each owner's neighbors for adjacency. Their filters must be computed.

        Rows are sorted by descending length, so the rows longer than ``depth`` form a prefix. Each
        iteration pairs the neighbor at ``depth`` from the row's end with all later neighbors.
        """
        lengths = np.minimum(batch.ends - batch.indptr, MAX_PAIRED_NEIGHBORS + 1).astype(np.int8)
        order = np.argsort(-lengths, kind="stable")
        owners, last_offsets = batch.owners[order], batch.ends[order] - 1
        candidates = []
        lookups = len(batch.indices) // EDGES_PER_LOOKUP
        depth = 0
        width = np.count_nonzero(lengths > 1)
        absent_bits = np.empty((MAX_PAIRED_NEIGHBORS, width), np.uint64)
        while width and depth < MAX_PAIRED_NEIGHBORS and lookups >= 0:
            offsets = last_offsets[:width] - depth
            neighbors = batch.indices.take(offsets)
            absent_bits[depth, :width] = ~self._filters.take(neighbors)
            may_be_adjacent = absent_bits[:depth, :width] & hashes.take(offsets) == 0
            depths, row_indices = np.divmod(np.flatnonzero(may_be_adjacent), width)
            later_neighbors = batch.indices[last_offsets[row_indices] - depths]
            candidates.append((owners[row_indices], later_neighbors, neighbors[row_indices]))
            lookups -= len(row_indices)
            depth += 1
            width = np.count_nonzero(lengths > depth)
        self.score[owners[:width]] += 1
        if candidates:
            apexes, later, earlier = map(np.concatenate, zip(*candidates, strict=True))
            np.add.at(self.score, apexes[self._has_edges(later, earlier)], 2)

    def _has_edges(self, later: Array, earlier: Array) -> Array:
        """Return whether each pair is an edge, by binary search of the nonempty rows ``later``."""
        offset = self._indptr[later].astype(np.intp)
        remaining = self._indptr[later + 1] - offset
        for _ in range(int(remaining.max(initial=1) - 1).bit_length()):
            step = remaining >> 1
            offset += step * (self._indices.take(offset + step) <= earlier)
            remaining -= step
        are_edges: Array = self._indices.take(offset) == earlier
        return are_edges


def grow_clique_with_bitsets(rows: CsrAdjacency, n: int, max_size: int) -> list[int]:
    """Return the clique of ``CliqueSearch.add_vertex`` with no step budget, using bitsets."""
    indices = np.asarray(rows.indices)
    earlier: list[int] = []
    best: list[int] = []
    for vertex, (start, end) in enumerate(islice(pairwise(rows.indptr), n)):
        is_neighbor = np.zeros(vertex, bool)
        is_neighbor[indices[start:end]] = True
        common = int.from_bytes(np.packbits(is_neighbor, bitorder="little").tobytes(), "little")
        earlier.append(common)
        if end - start < len(best):
            continue
        joined = [member for member in best if common >> member & 1] + [vertex]
        new_clique = [vertex]
        best_size = max(len(joined), len(best))
        while common and len(new_clique) + common.bit_count() > best_size:
            new_clique.append(common.bit_length() - 1)
            common &= earlier[new_clique[-1]]
        best = max(joined, new_clique, best, key=len)
        if len(best) >= max_size:
            break
    return best[:max_size]

"""Sampling of the dense subgraph around an arriving vertex."""

from collections.abc import Iterator, Sequence
from itertools import chain

from attrs import frozen

MAX_BFS_VERTICES = 300
MAX_RECENT_VERTICES = 500
MAX_EDGES = 20_000

Rows = Sequence[Sequence[int]]
"""For each vertex, its earlier neighbors in ascending order."""


@frozen
class Sample:
    """A subgraph. Vertex sets are bitsets of indices into ``vertices``; 0 is the arrival."""

    vertices: list[int]
    adjacent: list[int]  # the neighbor set of each index
    core: int  # the connected k-core that contains the arrival, for the largest such k

    def get_earlier_vertices(self) -> list[int]:
        """Return the vertices of the core, except the arrival."""
        return [self.vertices[index] for index in list_set_bits(self.core)[1:]]


def list_set_bits(bitset: int) -> list[int]:
    return [index for index, digit in enumerate(reversed(f"{bitset:b}")) if digit == "1"]


def sample_neighborhood(vertex: int, earlier: Rows) -> Sample:
    """Return a sample of nearby and recent vertices, with the core that contains ``vertex``."""
    rows = _collect_rows(vertex, earlier)
    index_of = {each: index for index, each in enumerate(rows)}
    bits = [1 << index for index in range(len(rows))]
    adjacent = [0] * len(rows)
    for index, row in enumerate(rows.values()):
        for neighbor in index_of.keys() & row:
            other = index_of[neighbor]
            adjacent[index] |= bits[other]
            adjacent[other] |= bits[index]
    reached = _find_arrival_component(adjacent, (1 << len(rows)) - 1)
    core = _find_arrival_component(adjacent, _find_max_core(adjacent, reached))
    return Sample(list(rows), adjacent, core)


def _collect_rows(vertex: int, earlier: Rows) -> dict[int, Sequence[int]]:
    """Return the rows of the sampled vertices, starting with ``vertex``."""
    rows: dict[int, Sequence[int]] = {}
    edges = 0
    recent = range(vertex - 1, max(vertex - MAX_RECENT_VERTICES, 0) - 1, -1)
    for each in chain(_iter_breadth_first(vertex, earlier), recent):
        if edges >= MAX_EDGES:
            break
        if each not in rows:
            rows[each] = earlier[each]
            edges += len(rows[each])
    return rows


def _iter_breadth_first(vertex: int, earlier: Rows) -> Iterator[int]:
    """Yield vertices breadth-first along edges to earlier vertices, most recent first."""
    queue = [vertex]
    seen = {vertex}
    for each in queue:
        yield each
        if capacity := MAX_BFS_VERTICES - len(queue):
            unseen = [neighbor for neighbor in earlier[each] if neighbor not in seen][-capacity:]
            queue.extend(reversed(unseen))
            seen.update(unseen)


def _find_max_core(adjacent: list[int], bitset: int) -> int:
    """Return the subset of ``bitset`` with the largest minimum degree that contains index 0."""
    low, high = 0, adjacent[0].bit_count() + 1
    while high - low > 1:
        degree = (low + high) // 2
        core = _remove_low_degree(adjacent, bitset, degree)
        if core & 1:
            low, bitset = degree, core
        else:
            high = degree
    return bitset


def _remove_low_degree(adjacent: list[int], bitset: int, degree: int) -> int:
    """Remove vertices with fewer than ``degree`` neighbors, until none remains or 0 is removed."""
    previous = 0
    while bitset != previous and bitset & 1:
        previous = bitset
        for index in list_set_bits(bitset):
            if (adjacent[index] & bitset).bit_count() < degree:
                bitset ^= 1 << index
    return bitset


def _find_arrival_component(adjacent: list[int], bitset: int) -> int:
    component, frontier = 0, 1
    while frontier:
        component |= frontier
        for index in list_set_bits(frontier):
            frontier |= adjacent[index]
        frontier &= bitset & ~component
    return component

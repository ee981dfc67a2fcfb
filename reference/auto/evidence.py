"""The search for a *witness*, a subgraph with no k-coloring, for the largest k it can find."""

from array import array
from collections.abc import Sequence
from itertools import islice

from chromacert.reference.auto.lazy_run import LazyRun
from chromacert.reference.auto.lower_bounds import BASE_STEPS, CliqueSearch, close_odd_cycle
from chromacert.reference.auto.samples import Rows
from chromacert.reference.problems.base.termination import Termination
from chromacert.reference.problems.bipartite.bipartition import Bipartition
from chromacert.spec.graph.csr import CsrAdjacency
from chromacert.spec.graph.graph import CSR_THRESHOLD
from chromacert.spec.limits import MAX_K
lazy from chromacert.reference.auto.cliques_numpy import grow_clique_with_bitsets, rank_by_triangles

SMALL_GRAPH_VERTICES = 20_000
DENSE_EDGES_PER_VERTEX = 32  # Above this, nearly every vertex of a small graph closes a triangle.
MAX_START_VERTICES = 2000  # for greedy clique growth in a large graph
MAX_FALLBACK_ARRIVALS = 2000
EDGE_THRESHOLD = 200_000  # limits the fallback's input, and selects the bitset clique search


def find_best_evidence(rows: Rows, colors: Sequence[int], fallback: LazyRun) -> list[Termination]:
    """Return the best of a clique, an odd cycle and the witnesses of the ``fallback`` algorithm."""
    fallback.advance_to(_count_fallback_arrivals(rows))
    color_count = len(set(colors))
    if color_count < 2:
        return []
    best = _find_clique(rows, colors)
    if best.k < 2 and color_count > 2:
        best = _find_odd_cycle(rows) or best
    return [max([best, *fallback.instance.get_evidence()], key=lambda statement: statement.k)]


def _count_fallback_arrivals(earlier: Rows) -> int:
    """Return the number of leading arrivals on which the fallback searches for witnesses."""
    edge_count = 0
    for count, neighbors in enumerate(islice(earlier, MAX_FALLBACK_ARRIVALS)):
        edge_count += len(neighbors)
        if edge_count > EDGE_THRESHOLD:
            return count
    return min(len(earlier), MAX_FALLBACK_ARRIVALS)


def _find_clique(earlier: Rows, colors: Sequence[int]) -> Termination:
    """Grow cliques greedily, then backtrack from the vertices most likely to end a larger one."""
    n = len(earlier)  # earlier[v] lists the neighbors of v that arrived before it.
    is_csr = isinstance(earlier, CsrAdjacency)
    edge_count = len(_to_csr(earlier).indices) if is_csr else sum(map(len, earlier))
    candidates = rank_candidates(earlier, colors, edge_count)
    search = CliqueSearch(earlier, max_size=MAX_K + 1)
    if n <= SMALL_GRAPH_VERTICES and edge_count > EDGE_THRESHOLD:
        search.clique = grow_clique_with_bitsets(_to_csr(earlier), n, max_size=MAX_K + 1)
    else:
        for vertex in _select_start_vertices(earlier, candidates):
            search.add_vertex(vertex)
    search.search_exhaustively(candidates, BASE_STEPS + min(edge_count, DENSE_EDGES_PER_VERTEX * n))
    return search.get_evidence()


def rank_candidates(earlier: Rows, colors: Sequence[int], edge_count: int) -> list[int]:
    """Return the vertices that may be the last of a clique of four or more, most likely first.

    A sparse graph is ranked by triangle count, and a small dense graph by color.
    """
    n = len(earlier)
    if n <= SMALL_GRAPH_VERTICES and edge_count > DENSE_EDGES_PER_VERTEX * n:
        return sorted(range(n), key=colors.__getitem__, reverse=True)
    if n + edge_count >= CSR_THRESHOLD:
        return rank_by_triangles(_to_csr(earlier), n)
    rows = list(map(set, earlier))
    triangles = [sum(len(row & rows[neighbor]) for neighbor in row) for row in rows]
    return sorted(filter(triangles.__getitem__, range(n)), key=triangles.__getitem__, reverse=True)


def _select_start_vertices(earlier: Rows, candidates: list[int]) -> Sequence[int]:
    if len(earlier) <= SMALL_GRAPH_VERTICES:
        return range(len(earlier))
    non_isolated = (vertex for vertex, neighbors in enumerate(earlier) if neighbors)
    return sorted({next(non_isolated), *candidates[:MAX_START_VERTICES]})


def _find_odd_cycle(earlier: Rows) -> Termination | None:
    bipartition = Bipartition()
    cycles = (close_odd_cycle(bipartition, vertex, row) for vertex, row in enumerate(earlier))
    return next(filter(None, cycles), None)


def _to_csr(earlier: Rows) -> CsrAdjacency:
    if isinstance(earlier, CsrAdjacency):
        return earlier
    indptr, indices = array("i", [0]), array("i")
    for neighbors in earlier:
        indices.extend(neighbors)
        indptr.append(len(indices))
    return CsrAdjacency(indptr, indices)

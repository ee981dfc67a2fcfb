"""Tests that the clique search finds a clique at any arrival position, with bounded work."""

import random
from array import array
from functools import cache
from itertools import combinations

import networkx as nx
import pytest
from hard_graphs import CountedRows
from support import to_csr_graph

from chromacert import color
from chromacert.reference import FirstFit
from chromacert.reference.auto import cliques_numpy
from chromacert.reference.auto.cliques_numpy import grow_clique_with_bitsets
from chromacert.reference.auto.evidence import find_best_evidence, rank_candidates
from chromacert.reference.auto.lazy_run import LazyRun
from chromacert.reference.auto.lower_bounds import STEPS_PER_BRANCH, CliqueSearch
from chromacert.spec.graph.csr import CsrAdjacency
from chromacert.spec.graph.graph import Graph, from_columns, from_rows


@cache
def generate_edges(n, edges):
    rng = random.Random(n)
    return [(rng.randrange(n), rng.randrange(n)) for _ in range(edges)]


def build_graph(n, edges):
    sources, targets = (array("i", endpoints) for endpoints in zip(*edges, strict=True))
    return from_columns(list(map(str, range(n))), sources, targets)


def to_csr(rows):
    indptr = [0]
    for row in rows:
        indptr.append(indptr[-1] + len(row))
    return CsrAdjacency(array("i", indptr), array("i", [cell for row in rows for cell in row]))


def compute_bound(earlier):
    """Return the lower bound, using descending colors, which rank a late clique last."""
    colors = range(len(earlier), 0, -1)
    (statement,) = find_best_evidence(earlier, colors, LazyRun(FirstFit(), earlier))
    return statement.k + 1


@pytest.mark.parametrize("n", [2000, 20_001])
@pytest.mark.parametrize("size", [4, 30])
@pytest.mark.parametrize("position", ["start", "middle", "end", "spread"])
def test_clique_is_found_at_any_arrival_position(n, size, position):
    first = {"start": 0, "middle": n // 2, "end": n - size, "spread": 7}[position]
    stride = n // size - 1 if position == "spread" else 1
    clique = range(first, first + size * stride, stride)
    graph = build_graph(n, [*generate_edges(n, 3 * n), *combinations(clique, 2)])
    assert compute_bound(graph.earlier) == size


def test_early_clique_in_large_graph_is_certified():
    n = 21_000
    result = color(build_graph(n, [*generate_edges(n, 5 * n), *combinations(range(5), 2)]))
    assert (result.lower_bound, bool(result.verdict)) == (5, True)


def test_rank_candidates_ignores_storage_format():
    n = 21_000
    rows = build_graph(n, generate_edges(n, 5 * n)).earlier
    found = [rank_candidates(each, [0] * n, len(rows.indices)) for each in (rows, list(rows))]
    assert found[0] == found[1] != []


def test_large_triangle_free_graph_yields_edge():
    n = 20_001
    graph = from_rows(list(map(str, range(n))), [[] for _ in range(n - 1)] + [[0]])
    assert compute_bound(graph.earlier) == 2


def test_rank_candidates_sorts_dense_graph_by_color():
    earlier = [range(vertex) for vertex in range(70)]
    colors = [(vertex + 10) % 70 for vertex in range(70)]
    assert rank_candidates(earlier, colors, 70 * 69 // 2)[:2] == [59, 58]


@pytest.mark.parametrize("seed", range(3))
def test_rank_by_triangles_counts_equal_parity_edges(seed):
    rows = Graph.from_networkx(nx.gnm_random_graph(400, 2400, seed)).earlier
    closed = [
        sum(u in rows[v] for u, v in combinations(row, 2) if (u + v) % 2 == 0) for row in rows
    ]
    expected = sorted((v for v in range(400) if closed[v]), key=lambda v: -closed[v])
    assert cliques_numpy.rank_by_triangles(to_csr(rows), 400) == expected


def test_rank_by_triangles_spans_batches():
    n = 40_000
    triangle = [(0, 2), (0, n - 1), (2, n - 1)]
    bipartite = [(v, v - gap) for v in range(20, n - 1) for gap in range(1, 16, 2)]
    rows = build_graph(n, bipartite + triangle).earlier
    assert len(rows.indices) > cliques_numpy.BATCH_EDGES
    assert cliques_numpy.rank_by_triangles(rows, n) == [n - 1]


@pytest.mark.parametrize(("neighbors", "expected"), [(2, []), (64, []), (65, [100])])
def test_rank_by_triangles_keeps_vertex_with_untested_pairs(neighbors, expected):
    rows = [*([] for _ in range(100)), range(neighbors)]
    assert cliques_numpy.rank_by_triangles(to_csr(rows), 101) == expected


def test_rank_by_triangles_keeps_candidates_after_lookup_limit():
    rows = to_csr([range(vertex) for vertex in range(40)])
    assert set(cliques_numpy.rank_by_triangles(rows, 40)) == set(range(3, 40))


@pytest.mark.parametrize("seed", range(10))
def test_exhaustive_search_finds_maximum_clique(seed):
    graph = nx.gnp_random_graph(25, 0.5, seed)
    search = CliqueSearch(Graph.from_networkx(graph).earlier, max_size=99)
    search.search_exhaustively(range(25), steps=10**6)
    assert len(search.clique) == max(map(len, nx.find_cliques(graph)))
    assert all(graph.has_edge(*pair) for pair in combinations(search.clique, 2))


def test_exhaustive_search_stops_at_max_size():
    search = CliqueSearch([range(vertex) for vertex in range(9)], max_size=4)
    search.search_exhaustively([8], steps=10**6)
    assert search.clique == [8, 7, 6, 5]


def test_exhaustive_search_respects_step_budget():
    """A graph of 25 parts has far more cliques than can be tried."""
    rows = CountedRows([u for u in range(v) if (v - u) % 25] for v in range(300))
    search = CliqueSearch(rows, max_size=99)
    search.search_exhaustively(reversed(range(300)), steps=50_000)
    assert len(search.clique) == 25
    assert 50_000 // STEPS_PER_BRANCH < rows.read <= 50_000 + 300


@pytest.mark.parametrize("max_size", [5, 99])
@pytest.mark.parametrize("seed", range(4))
def test_bitset_growth_equals_plain_growth(seed, max_size):
    graph = Graph.from_networkx(nx.gnp_random_graph(70, 0.6, seed))
    search = CliqueSearch(graph.earlier, max_size)
    for vertex in range(70):
        search.add_vertex(vertex)
    assert grow_clique_with_bitsets(to_csr_graph(graph).earlier, 70, max_size) == search.clique


def test_dense_graph_limits_fallback_arrivals():
    n = 640
    earlier = [range(vertex) for vertex in range(n)]
    fallback = LazyRun(FirstFit(), earlier)
    assert find_best_evidence(earlier, range(n), fallback)[0].k == n - 1
    assert len(fallback.instance.coloring) == 632

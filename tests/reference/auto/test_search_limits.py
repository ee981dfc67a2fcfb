"""Edge cases of the witness search and of the numpy First-Fit."""

from zlib import crc32

import pytest
from hard_graphs import CountedRows, build_clique, build_colorable, build_from_rows, build_sparse
from support import to_csr_graph

from chromacert.reference import FirstFit
from chromacert.reference.auto import cliques_numpy, evidence
from chromacert.reference.auto.cliques_numpy import grow_clique_with_bitsets, rank_by_triangles
from chromacert.reference.auto.evidence import find_best_evidence, rank_candidates
from chromacert.reference.auto.first_fit_numpy import compute_first_fit
from chromacert.reference.auto.lazy_run import LazyRun
from chromacert.reference.auto.lower_bounds import CliqueSearch


def to_csr(rows):
    return to_csr_graph(build_from_rows(rows)).earlier


def test_rank_candidates_sorts_small_graph_by_triangle_count():
    rows = [[], [0], [0, 1], [0, 1, 2], [0, 1], [2, 4]]
    assert rank_candidates(rows, [0] * 6, edge_count=10) == [3, 2, 4]


def test_to_csr_does_not_copy_csr_rows():
    rows = to_csr_graph(build_clique(4)).earlier
    assert evidence._to_csr(rows) is rows
    assert evidence._to_csr(build_clique(4).earlier) == rows


@pytest.mark.parametrize("threshold", [0, 99])
def test_both_clique_searches_truncate_to_max_k(monkeypatch, threshold):
    monkeypatch.setattr(evidence, "MAX_K", 4)
    monkeypatch.setattr(evidence, "EDGE_THRESHOLD", threshold)
    rows = build_clique(9).earlier
    assert find_best_evidence(rows, range(9), LazyRun(FirstFit(), rows))[0].k == 4


def test_numpy_searches_use_only_first_vertices():
    rows = to_csr_graph(build_clique(6)).earlier
    assert (grow_clique_with_bitsets(rows, 4, max_size=9), rank_by_triangles(rows, 4)) == (
        [0, 1, 2, 3],
        [3],
    )


def test_bloom_filter_persists_across_batches(monkeypatch):
    monkeypatch.setattr(cliques_numpy, "BATCH_EDGES", 2)
    assert rank_by_triangles(to_csr([[], [], [0, 1], [], [0, 2]]), 5) == [4]


@pytest.mark.parametrize("length", range(1, 10))
def test_edge_lookup_finds_last_entry_of_row(length):
    rows = [*[[]] * 20, list(range(0, 2 * length, 2)), [2 * length - 2, 20]]
    assert rank_by_triangles(to_csr(rows), 22) == [21]


@pytest.mark.parametrize(
    ("density", "expected"), [(0.3, 1309906346), (0.5, 3330246720), (0.8, 264509327)]
)
def test_ranking_matches_release_after_lookup_limit(density, expected):
    graphs = [build_colorable(n, [1] * 9, density, seed=n) for n in range(6, 46)]
    found = [rank_by_triangles(to_csr_graph(graph).earlier, len(graph.names)) for graph in graphs]
    assert crc32(repr(found).encode()) == expected


def test_first_fit_batch_supports_63_colors():
    assert compute_first_fit(to_csr_graph(build_clique(63)).earlier) == list(range(63))
    assert compute_first_fit(to_csr_graph(build_clique(64)).earlier) == []


def test_first_fit_batch_reuses_lowest_color():
    assert compute_first_fit(to_csr([*build_clique(63).earlier, range(1, 63)])) == [
        *range(63),
        0,
    ]


def test_clique_search_keeps_clique_of_max_size():
    search = CliqueSearch(build_clique(4).earlier, max_size=2)
    for vertex in range(4):
        search.add_vertex(vertex)
    assert search.clique == [0, 1]


@pytest.mark.parametrize(("steps", "read"), [(0, 0), (1, 2)])
def test_exhaustive_search_reads_nothing_without_steps(steps, read):
    rows = CountedRows(build_clique(3).earlier)
    CliqueSearch(rows, max_size=9).search_exhaustively([2, 2], steps)
    assert rows.read == read


@pytest.mark.parametrize(
    ("graph", "expected_greedy", "expected_exhaustive"),
    [
        (build_sparse(60), ([0, 1, 2, 3], 174), ([30, 18, 10, 7], 462)),
        (
            build_colorable(40, [1] * 9, 0.4),
            ([39, 34, 28, 15, 0], 643),
            ([39, 34, 28, 15, 0], 2168),
        ),
        (
            build_colorable(40, [1] * 9, 0.7),
            ([17, 15, 11, 9, 0, 25, 37, 39], 1504),
            ([39, 37, 25, 17, 15, 11, 9, 0], 19502),
        ),
    ],
)
def test_cliques_and_read_counts_match_release(graph, expected_greedy, expected_exhaustive):
    rows = CountedRows(graph.earlier)
    search = CliqueSearch(rows, max_size=99)
    for vertex in range(len(rows)):
        search.add_vertex(vertex)
    assert (search.clique, rows.read) == expected_greedy
    search = CliqueSearch(rows, max_size=99)
    search.search_exhaustively(reversed(range(len(rows))), steps=10**6)
    assert (search.clique, rows.read) == expected_exhaustive


@pytest.mark.parametrize(
    ("last", "clique_after", "read"),
    [([1, 2], [0, 1, 2], 2), ([1, 2, 3], [1, 2, 4], 3), ([0, 1, 2], [0, 1, 2, 4], 3)],
)
def test_add_vertex_skips_rows_unless_clique_can_improve(last, clique_after, read):
    rows = CountedRows([[], [0], [0, 1], [], last])
    search = CliqueSearch(rows, max_size=9)
    search.clique = [0, 1, 2]
    search.add_vertex(4)
    assert (search.clique, rows.read) == (clique_after, read)

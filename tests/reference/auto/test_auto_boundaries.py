"""Boundary cases of the default algorithm on small graphs."""

from contextlib import nullcontext
from contextvars import copy_context

import networkx as nx
import pytest
from hard_graphs import CountedRows
from support import as_networkx

from chromacert.reference import FirstFit, OnlineColorer, color, generate
from chromacert.reference.auto import evidence
from chromacert.reference.auto.lazy_run import LazyRun
from chromacert.reference.auto.lower_bounds import STEPS_PER_EDGE, CliqueSearch
from chromacert.spec._support import progress
from chromacert.spec.limits import MAX_K


def compute_lower_bound(earlier):
    colorer = OnlineColorer()
    for vertex, neighbors in enumerate(earlier):
        colorer.add(vertex, neighbors)
    return max((witness.k + 1 for witness in colorer.certificate().witnesses), default=1)


@pytest.mark.parametrize(
    ("earlier", "expected"),
    [
        ([[], []], 1),
        ([[], [0]], 2),
        ([[], [0], [1], [2], [0, 3]], 3),
        # The last vertex joins the best clique, though its latest neighbor leads nowhere.
        ([[], [0], [0, 1], [], [0, 1, 2, 3]], 4),
        # A second clique, apart from the first, outgrows it.
        ([[], [0], [0, 1], [], [3], [3, 4], [0, 3, 4, 5]], 4),
    ],
)
def test_lower_bound_matches_on_small_graphs(earlier, expected):
    assert compute_lower_bound(earlier) == expected


@pytest.mark.parametrize(("k", "outcome"), [(5, "refuted"), (6, "colored")])
def test_clique_refutes_only_smaller_k(k, outcome):
    result = color(nx.complete_graph(6), k)
    assert (result.outcome, result.lower_bound, bool(result.verdict)) == (outcome, 6, True)


def test_edgeless_graph_has_no_witness():
    assert color(nx.empty_graph(3)).certificate.witnesses == ()


def test_refuting_clique_has_k_plus_one_vertices():
    (witness,) = color(nx.complete_graph(9), 3).certificate.witnesses
    assert len(witness.vertices) == 4


def test_certificate_keeps_only_strongest_fallback_witness():
    """Each tight graph terminates one LOC(k) of the eager ladder, and none has a triangle."""
    parts = [as_networkx(generate("tight", k=k)) for k in (1, 2, 3, 4)]
    result = color(nx.disjoint_union_all(parts), schedule="eager", audit=False)
    assert [witness.k for witness in result.certificate.witnesses] == [4]


def test_clique_search_without_budget_only_extends():
    earlier = [[], [0], [], [2], [2, 3], [0, 1]]
    search = CliqueSearch(earlier, max_size=9)
    search._step_budget = -1000
    for vertex in (0, 1, 4):
        search.add_vertex(vertex)
    assert search.clique == [0, 1]
    search.add_vertex(5)
    assert search.clique == [0, 1, 5]


def test_refuting_clique_is_truncated_to_k_plus_one():
    """Vertex 6 leads the search away from the clique 3, 4, 5, 7, and then 8 makes that one of 5."""
    earlier = [[], [0], [0, 1], [], [3], [3, 4], [], [3, 4, 5, 6], [3, 4, 5, 7]]
    colorer = OnlineColorer(3)
    for vertex, neighbors in enumerate(earlier):
        colorer.add(vertex, neighbors)
    (witness,) = colorer.certificate().witnesses
    assert (witness.k, len(witness.vertices)) == (3, 4)


@pytest.mark.large
def test_clique_is_truncated_to_max_k():
    n = MAX_K + 2
    earlier = [range(vertex) for vertex in range(n)]
    (clique,) = evidence.find_best_evidence(earlier, range(n), LazyRun(FirstFit(), earlier))
    assert clique.k == MAX_K


def test_clique_search_keeps_best_clique():
    assert compute_lower_bound([[], [0], [0, 1], [0, 1, 2], [], [], [], [], [4, 5, 6, 7]]) == 4


def test_clique_search_respects_step_budget():
    """A graph of 25 parts exhausts the budget. Later edges add steps for a larger clique."""
    parts = [[u for u in range(v) if (v - u) % 25] for v in range(300)]
    earlier = CountedRows([*parts, *(range(300, v) for v in range(300, 360))])
    edges = sum(map(len, earlier))
    search = CliqueSearch(earlier, max_size=99)
    for vertex in range(360):
        search.add_vertex(vertex)
    assert len(search.clique) == 60
    one_growth = 25 * 300  # One greedy growth may exceed the budget.
    assert 200_000 < earlier.read - edges <= 200_000 + STEPS_PER_EDGE * edges + one_growth


def test_add_all_reports_progress_label_and_total():
    tasks = []

    def record_task(label, total):
        tasks.append((label, total))
        return nullcontext(lambda _: None)

    context = copy_context()
    context.run(progress.display.set, record_task)
    context.run(color, [(0, 1), (1, 2)], audit=False)
    assert tasks == [("coloring", 3)]

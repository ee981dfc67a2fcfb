"""Tests of the default algorithm through ``color`` and ``OnlineColorer``."""

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import (
    PUBLIC,
    assert_proper,
    build_planted,
    needs_public_graphs,
    read_public_index,
    schedules,
    seeds,
)

from chromacert.certify import audit
from chromacert.reference import OnlineColorer, color
from chromacert.reference.experiments.tight import build_tight_graph
from chromacert.spec import (
    RepeatedVertexError,
    Rule,
    TerminatedError,
    UnknownNeighborError,
    read_graph,
)


@given(st.integers(0, 60), st.integers(1, 5), st.floats(0, 1), seeds, schedules, st.booleans())
def test_auto_uses_at_most_twice_fallback_colors(n, k, p, seed, schedule, with_k):
    graph = build_planted(n, k, p, seed)
    result = color(graph, k if with_k else None, schedule=schedule)
    fallback = color(
        graph, k, algorithm="col" if with_k else "ladder", schedule=schedule, audit=False
    )
    assert (result.outcome, bool(result.verdict)) == ("colored", True)
    assert result.colors <= 2 * fallback.colors
    assert result.instance.name == "Auto"
    assert result.lower_bound <= k
    assert_proper(result.coloring, graph, count=n)


@pytest.mark.parametrize(
    ("graph", "k", "rule"),
    [
        (nx.complete_graph(31), 30, Rule.CLIQUE),
        (nx.DiGraph([(1, 2), (2, 3), (3, 1)]), 2, Rule.CLIQUE),
        (nx.cycle_graph(5001), 2, Rule.ODD_CYCLE),
        (nx.empty_graph(1), 0, Rule.CLIQUE),
    ],
)
def test_auto_refutes_k_with_clique_or_odd_cycle(graph, k, rule):
    result = color(graph, k)
    (witness,) = result.certificate.witnesses
    assert (result.outcome, bool(result.verdict)) == ("refuted", True)
    assert (witness.derivation[-1].rule, len(witness.vertices)) == (rule, len(graph))


@pytest.mark.parametrize("k", [3, None])
def test_fallback_proves_bound_without_clique(k):
    result = color(build_tight_graph(k or 4), k, schedule="eager")
    assert (result.lower_bound, bool(result.verdict)) == (4, True)
    assert result.certificate.witnesses[0].problem == ("COL" if k else "LOC")


@pytest.mark.long
def test_clique_is_found_after_step_budget_is_exhausted():
    graph = nx.disjoint_union(nx.turan_graph(500, 25), nx.complete_graph(30))
    assert color(graph, order="file").lower_bound == 30


@needs_public_graphs
@pytest.mark.long
def test_auto_uses_at_most_one_extra_color_on_public_graphs():
    exact_count = 0
    for row in read_public_index():
        if row["file"].startswith("dimacs/"):
            graph = read_graph(PUBLIC / row["file"], strict=False, notify=lambda _: None)
            for order in ("random", "file"):
                result = color(graph, order=order, audit=False)
                first_fit = color(graph, algorithm="first-fit", order=order, audit=False)
                assert result.colors <= first_fit.colors + 1
            exact_count += row["chromatic_number"] == str(result.lower_bound)
    assert exact_count >= 12


@given(st.integers(1, 25), seeds)
def test_online_colorer_certifies_every_prefix(n, seed):
    graph, colorer = nx.gnp_random_graph(n, 0.4, seed), OnlineColorer()
    for vertex in graph:
        colorer.add(vertex, (u for u in graph[vertex] if u < vertex))
        if vertex % 8 == 0:
            assert audit(colorer.certificate(), graph.subgraph(range(vertex + 1)))
    batch_result = color(graph, audit=False)
    assert (colorer.coloring, colorer.certificate()) == (
        batch_result.coloring,
        batch_result.certificate,
    )


def test_online_colorer_stays_usable_after_rejected_arrival():
    colorer = OnlineColorer(k=2)
    colorer.add("a")
    before = colorer.certificate()
    with pytest.raises(RepeatedVertexError):
        colorer.add("a")
    for unknown in "zb":
        with pytest.raises(UnknownNeighborError) as error:
            colorer.add("b", ["a", unknown])
        assert error.value.args == ("b", unknown)
    assert colorer.certificate() == before
    assert (colorer.add("b", ["a", "a"]), colorer.add("c", {"a", "b"})) == (1, 2)
    with pytest.raises(TerminatedError):
        colorer.add("d")
    assert audit(colorer.certificate(), nx.complete_graph("abc"))

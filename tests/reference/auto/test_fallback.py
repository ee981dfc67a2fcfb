"""Tests of ``auto`` against its definition, with a fallback algorithm that is run eagerly."""

import networkx as nx
import pytest
from hard_graphs import build_clique, build_crown, build_sparse, concatenate_graphs
from hypothesis import given
from hypothesis import strategies as st
from support import build_planted, schedules, seeds, to_csr_graph

from chromacert import audit
from chromacert.reference import Ladder, OnlineColorer, color, generate
from chromacert.reference.auto import evidence
from chromacert.reference.auto.auto import Auto
from chromacert.reference.auto.first_fit_numpy import compute_first_fit
from chromacert.reference.auto.guided import GuidedFirstFit
from chromacert.spec import Graph, Rule, color_bound


def check_against_definition(graph, schedule="paper"):
    """Check each color against the definition and the bound, and return the palettes used."""
    colorer = OnlineColorer(schedule=schedule)
    fallback, guided = Ladder(schedule=schedule), GuidedFirstFit(graph.earlier)
    opened, palette = set(), {}
    for vertex, neighbors in enumerate(graph.earlier):
        fallback_color = fallback.add(vertex, neighbors)
        fallback_count = len(set(fallback.coloring.values()))
        choice = ("candidate", guided.add(neighbors))
        if choice in opened or len(opened) < fallback_count:
            opened.add(choice)
        else:
            choice = ("fallback", fallback_color)
        assert colorer.add(vertex, neighbors) == palette.setdefault(choice, len(palette))
        assert len(palette) <= 2 * fallback_count
    return {owner for owner, _ in palette}


crowns = st.builds(build_crown, st.integers(1, 20), st.integers(2, 4), seeds)
random_graphs = st.builds(
    build_planted, st.integers(0, 60), st.integers(1, 6), st.floats(0, 1), seeds
)
graphs = st.builds(
    concatenate_graphs, st.integers(0, 6).map(build_clique), crowns
) | random_graphs.map(Graph.from_networkx)


@given(graphs, schedules)
def test_auto_matches_definition_after_every_arrival(graph, schedule):
    check_against_definition(graph, schedule)


def test_auto_uses_fallback_colors_only_when_fewer():
    assert check_against_definition(build_crown(20, 2)) == {"candidate"}
    assert check_against_definition(build_crown(20, 2), "eager") == {"candidate", "fallback"}


def test_fallback_skips_vertices_on_easy_graph():
    instance = Auto(Ladder(), None)
    for vertex in range(50):
        instance.add(f"v{vertex}", [f"v{vertex - 1}"] if vertex else [])
    assert list(instance.fallback.coloring) == [0, 1]


@given(graphs, st.sampled_from(["paper", "eager"]))
def test_batch_certificate_equals_incremental_certificate(graph, schedule):
    fast = color(to_csr_graph(graph), schedule=schedule, audit=False)
    slow = color(graph, schedule=schedule, audit=False, all_witnesses=True)
    assert fast.certificate.run == slow.certificate.run
    assert fast.certificate.coloring == slow.certificate.coloring
    outer = tuple(witness for witness in slow.certificate.witnesses if not witness.inner)
    assert fast.certificate.witnesses == outer
    assert list(fast.instance.coloring.values()) == list(fast.coloring.values())


def test_all_witnesses_request_does_not_change_later_colors():
    graph, colorer = build_crown(12, 3), OnlineColorer()
    for vertex, neighbors in enumerate(graph.earlier):
        colorer.add(vertex, neighbors)
        if vertex == 20:
            assert colorer.certificate(all_witnesses=True).colors == 8
    assert list(colorer.coloring.values()) == list(color(graph, audit=False).coloring.values())


def test_lazy_fallback_records_rung_and_bound(monkeypatch):
    rest = nx.disjoint_union(nx.empty_graph(9), nx.cycle_graph(5))
    monkeypatch.setattr(evidence, "MAX_FALLBACK_ARRIVALS", 0)
    result = color(concatenate_graphs(build_clique(3), Graph.from_networkx(rest)))
    run = result.certificate.run
    assert len(result.instance.fallback.coloring) == 3
    assert (run.rung, result.certificate.color_bound) == (2, color_bound(run, 17))
    assert result.verdict


def test_odd_cycle_is_found_without_triangle():
    (witness,) = color(nx.cycle_graph(7), audit=False).certificate.witnesses
    assert (witness.k, witness.derivation[-1].rule) == (2, Rule.ODD_CYCLE)


def test_bipartite_fallback_limits_color_count():
    """The fallback for k = 2 is LST89, which uses few colors on a crown."""
    result = color(generate("crown", n=24), 2, audit=False)
    fallback = result.instance.fallback.coloring
    assert len(fallback) == 24
    assert result.colors <= 2 * len(set(fallback.values()))
    assert audit(result.coloring, generate("crown", n=24))


def test_odd_cycle_refutes_before_fallback():
    (witness,) = color(nx.cycle_graph(5), 2, audit=False).certificate.witnesses
    assert (witness.problem, witness.derivation[-1].rule) == (None, Rule.ODD_CYCLE)


def test_bipartite_graph_has_edge_witness():
    result = color(generate("crown", n=6), audit=False)
    assert (result.colors, result.lower_bound) == (3, 2)


def test_fallback_receives_every_vertex_when_k_is_given():
    colorer = OnlineColorer(3)
    for vertex in range(9):
        colorer.add(vertex)
        assert len(colorer._run.instance.fallback.coloring) == vertex + 1


@pytest.mark.parametrize("triangle_first", [False, True])
def test_triangle_is_preferred_to_longer_cycle(triangle_first):
    parts = [nx.cycle_graph(5), nx.complete_graph(3)]
    graph = nx.disjoint_union_all(reversed(parts) if triangle_first else parts)
    assert len(color(graph, audit=False).witness.vertices) == 3


@pytest.mark.parametrize(
    ("graph", "colored"),
    [
        (build_sparse(2500), 2500),
        (concatenate_graphs(build_sparse(1100), build_clique(62)), 1162),
        (concatenate_graphs(build_sparse(1100), build_clique(64)), 1024),
        (build_clique(201), 201),
        (build_crown(110, 3), 330),
    ],
    ids=repr,
)
def test_numpy_first_fit_equals_plain_first_fit(graph, colored):
    plain = list(color(graph, algorithm="first-fit", audit=False).coloring.values())
    assert compute_first_fit(to_csr_graph(graph).earlier) == plain[:colored]


def test_batch_run_continues_after_numpy_prefix():
    graph = concatenate_graphs(build_sparse(1100), build_clique(64), build_crown(70, 2))
    assert (
        color(to_csr_graph(graph), audit=False).certificate == color(graph, audit=False).certificate
    )


@pytest.mark.parametrize("convert", [to_csr_graph, lambda graph: graph], ids=["flat", "lists"])
def test_result_instance_continues_without_mutating_graph(convert):
    graph = convert(build_clique(3))
    instance = color(graph, audit=False).instance
    assert (instance.add("x", [0, 1, 2]), instance.add(3, ["x", 0])) == (3, 1)
    assert instance.coloring == {0: 0, 1: 1, 2: 2, "x": 3, 3: 1}
    assert len(graph.earlier) == 3


def test_witness_uses_names_of_added_vertices():
    instance = color([(0, 1)], 2, audit=False).instance
    instance.add("x", [1, 0])
    assert set(instance.witness.vertices) == {0, 1, "x"}


def test_incremental_instance_returns_valid_certificate():
    instance = color(nx.Graph(), audit=False).instance
    for vertex, neighbors in {"a": [], 0: [], 3: [0], 1: [0, 3]}.items():
        instance.add(vertex, neighbors)
    assert audit(instance.certificate(), instance.graph()).established.at_least == 3


def test_audit_derives_lower_bound_from_edge():
    result = color([("a", "b")], algorithm="first-fit")
    assert (result.certificate.witnesses, result.certificate.lower_bound) == ((), 1)
    assert result.verdict.established.at_least == 2

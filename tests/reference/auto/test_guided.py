"""Tests of the reference coloring: when it is found, how it is used and when it is dropped."""

from fractions import Fraction

import networkx as nx
import pytest
from hard_graphs import (
    build_clique,
    build_colorable,
    build_crown,
    build_from_rows,
    build_sparse,
    concatenate_graphs,
)
from hypothesis import given
from hypothesis import strategies as st
from support import as_networkx, seeds

from chromacert import color
from chromacert.reference.auto import samples
from chromacert.reference.auto.guided import GuidedFirstFit, ReferenceColoring
from chromacert.reference.auto.hidden_classes import find_classes, is_significant
from chromacert.reference.auto.samples import sample_neighborhood
from chromacert.spec import Graph


def run_guided(graph):
    run = GuidedFirstFit(graph.earlier)
    colors = list(map(run.add, graph.earlier))
    assert all(colors[u] != colors[v] for v, row in enumerate(graph.earlier) for u in row)
    assert set(colors) == set(range(max(colors) + 1))
    return run


def count_colors(graph, algorithm="auto"):
    return color(graph, algorithm=algorithm, audit=False).colors


@pytest.mark.parametrize("parts", range(2, 9))
def test_auto_bounds_color_count_on_crown(parts):
    assert count_colors(build_crown(40, parts)) <= 2 * parts + 4
    assert count_colors(build_crown(40, parts, seed=parts)) <= 3 * parts + 6


@pytest.mark.parametrize(
    "first", [build_clique(5), build_sparse(3000), build_crown(30, 2)], ids=repr
)
def test_auto_detects_crown_after_other_graph(first):
    assert count_colors(concatenate_graphs(first, build_crown(40, 6))) <= 24


def test_auto_detects_crown_with_external_edges():
    first, second = build_sparse(600).earlier, build_crown(40, 4).earlier
    connected = [[v, v + 200, *(u + 600 for u in row)] for v, row in enumerate(second)]
    assert count_colors(build_from_rows([*first, *connected])) <= 18


@pytest.mark.long
def test_auto_halves_first_fit_colors_on_colorable_graphs():
    weights = [[1, 1, 1], [1, 2, 3, 4], [1] * 5]
    graphs = [build_colorable(1200, each, density) for each in weights for density in (0.08, 0.25)]
    assert 100 * sum(map(count_colors, graphs)) <= 55 * sum(
        count_colors(g, "first-fit") for g in graphs
    )


@pytest.mark.parametrize("density", [0.05, 0.5, 0.9])
def test_guided_first_fit_equals_first_fit_on_random_graphs(density):
    graph = Graph.from_networkx(nx.gnp_random_graph(120, density, seed=1))
    first_fit = color(graph, algorithm="first-fit", audit=False).coloring
    assert run_guided(graph).colors == list(first_fit.values())


def test_reference_is_dropped_after_incompatible_vertices():
    rows = list(build_crown(8, 2).earlier)
    assert run_guided(build_from_rows(rows)).reference.class_count == 2
    incompatible = [[0, 1]] * 4
    assert run_guided(build_from_rows(rows + incompatible[:3])).reference is not None
    assert run_guided(build_from_rows(rows + incompatible)).reference is None


def test_reference_fails_above_new_color_limit():
    reference = ReferenceColoring([[0], [1]], colors=[0, 1])
    for vertex in range(2, 7):
        assert not reference.has_failed
        assert (
            reference.choose_color(vertex, [0], used_colors=set(range(vertex)), new_color=vertex)
            == vertex
        )
    assert reference.has_failed


@pytest.mark.parametrize(
    ("neighbors", "used_colors", "expected_color", "expected_class"),
    [
        ([0, 3], {0, 1}, 3, 2),  # Skips the color reserved for class 1.
        ([0, 3], {0, 1, 3}, 4, 2),  # Prefers a new color to a reserved one.
        ([0], {0}, 2, None),  # Two compatible classes allow both reserved colors.
        ([0], {0, 2, 3}, 1, None),  # No unique class: prefers any existing color.
        ([0, 1, 3, 4, 5], {0, 2, 3}, 1, 1),  # Joins the class with fewest conflicts.
    ],
)
def test_choose_color_respects_reserved_colors(
    neighbors, used_colors, expected_color, expected_class
):
    reference = ReferenceColoring([[0, 1], [2, 3], [4, 5, 6]], colors=[0, 1, 2, 0, 3, 3, 0])
    assert reference.choose_color(7, neighbors, used_colors, new_color=4) == expected_color
    assert reference.class_of.get(7) == expected_class


@given(st.integers(2, 8), st.integers(1, 30), st.integers(0, 400))
def test_is_significant_bounds_expected_coloring_count(k, t, m):
    expected = k**t * Fraction(k - 1, k) ** m
    if is_significant(k, t, m):
        assert expected**2 * k**t <= 1
    else:
        assert expected**4 * k ** (2 * t) > Fraction(k - 1, k) ** t


@given(st.integers(2, 40), st.floats(0.05, 0.9), seeds)
def test_sample_core_equals_max_core_component(n, p, seed):
    graph = nx.gnp_random_graph(n, p, seed)
    sample = sample_neighborhood(n - 1, Graph.from_networkx(graph).earlier)
    core = nx.k_core(graph, nx.core_number(graph)[n - 1])
    assert {n - 1, *sample.get_earlier_vertices()} == nx.node_connected_component(core, n - 1)


def test_sample_respects_size_limits():
    assert (
        len(sample_neighborhood(4999, build_sparse(5000).earlier).vertices)
        <= samples.MAX_BFS_VERTICES + samples.MAX_RECENT_VERTICES
    )
    rows = [range(vertex) for vertex in range(1000)]
    edge_count = sum(sample_neighborhood(999, rows).vertices)
    assert samples.MAX_EDGES <= edge_count < samples.MAX_EDGES + 1000


def test_find_classes_returns_proper_coloring_within_limit():
    graph = build_colorable(150, [1] * 4, 0.3)
    sample = sample_neighborhood(149, graph.earlier)
    classes = find_classes(sample, max_classes=6)
    assert len(classes) == 4
    assert sorted(v for each in classes for v in each) == sorted(
        [149, *sample.get_earlier_vertices()]
    )
    assert not any(as_networkx(graph).subgraph(each).edges for each in classes)
    assert find_classes(sample, max_classes=3) is None

"""The paper's definitions, the digest of a graph, and arrival orders."""

import networkx as nx
import pytest

from chromacert import spec
from chromacert.spec import Graph, InputError
from chromacert.spec.graph.ordering import reorder_graph


def test_locally_colorable_is_weaker_than_colorable():
    short, long = nx.cycle_graph(15), nx.cycle_graph(17)
    assert not spec.is_locally_colorable(list(short), short.edges, 2)
    assert spec.is_locally_colorable(list(long), long.edges, 2)
    assert not spec.is_color_set(list(long), long.edges, list(long), 2, 2)


def test_a_level_set_need_not_be_a_color_set():
    short, long = nx.path_graph(6), nx.path_graph(8)
    assert not spec.is_level_set(list(short), short.edges, [0, 5], 2, 1)
    assert spec.is_level_set(list(long), long.edges, [0, 7], 2, 1)
    assert not spec.is_color_set(list(long), long.edges, [0, 7], 2, 1)


def test_digest_depends_on_edges_but_not_order():
    graph = Graph.from_networkx(nx.petersen_graph())
    assert {reorder_graph(graph, order).digest for order in ("reverse", "random")} == {graph.digest}
    other = nx.double_edge_swap(nx.petersen_graph(), seed=1)
    assert Graph.from_networkx(other).digest != graph.digest


def test_reorder_graph_applies_named_order():
    graph = Graph.from_edges(["v10", "v2", "a", "10", "9"], [(0, 1)])
    assert reorder_graph(graph, "sorted").names == ["9", "10", "a", "v2", "v10"]
    assert reorder_graph(graph, "reverse").earlier == [[], [], [], [], [3]]
    assert (
        reorder_graph(graph, "random", 1)
        == reorder_graph(graph, "random", 1)
        != reorder_graph(graph, "random", 2)
    )
    with pytest.raises(InputError, check=lambda error: error.code == "unknown_order"):
        reorder_graph(graph, "best")

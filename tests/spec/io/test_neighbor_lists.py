"""Lists of neighbors and lists of edges are never confused."""

import igraph
import networkx as nx
import numpy as np
import pytest
from scipy import sparse

from chromacert.spec import DoubtWarning, InputError
from chromacert.spec.io.adapters import as_graph
from chromacert.spec.io.diagnostics import Code

PATH = {"a": "b", "b": "ac", "c": "bd", "d": "c"}
RING = igraph.Graph.Ring(6).get_adjlist()


def get_error_code(graph):
    with pytest.raises(InputError) as caught:
        as_graph(graph)
    return caught.value.code


@pytest.mark.parametrize("wrap", [iter, list, lambda items: items])
@pytest.mark.parametrize("kind", [list, tuple, set, frozenset, dict.fromkeys])
def test_dict_items_are_rejected(kind, wrap):
    items = {node: kind(others) for node, others in PATH.items()}.items()
    assert get_error_code(wrap(items)) == Code.AMBIGUOUS_LAYOUT
    assert as_graph(dict(items)).digest == as_graph(nx.path_graph("abcd")).digest


def test_asymmetric_dict_items_are_rejected():
    assert get_error_code({1: (2, 3)}.items()) == Code.AMBIGUOUS_LAYOUT


@pytest.mark.parametrize("graph", [igraph.Graph.Ring(6), igraph.Graph.Full(4), igraph.Graph(2)])
def test_igraph_adjacency_list_is_rejected(graph):
    assert get_error_code(graph.get_adjlist()) in (Code.AMBIGUOUS_LAYOUT, Code.INVALID_VALUE)
    assert as_graph(dict(enumerate(graph.get_adjlist()))).digest == as_graph(graph).digest


@pytest.mark.parametrize(
    "graph",
    [
        list(map(tuple, RING)),
        np.array(RING),
        [(1, (2, 3)), (2, (3,))],
        sparse.coo_array(([0], ([0], [1])), shape=(2, 2)),
    ],
)
def test_ambiguous_input_has_warning(graph):
    with pytest.raises(InputError):
        as_graph(graph)
    with pytest.warns(DoubtWarning):
        as_graph(graph, strict=False)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "edges",
    [
        list(nx.grid_2d_graph(3, 3).edges(data=True)),
        [((0, 0), (0, 1)), ((1, 0), (1, 1))],
        [(1, (1, 2)), (2, (2, 3))],
        [("1", "12"), ("2", "21")],
        [[0, 1], [0, 2], [1, 2]],
        [[1, 2], [0, 2], [0, 1]],
        {1: 2, 2: 3}.items(),
        {(0, 0): (0, 1)}.items(),
    ],
)
def test_edge_list_is_accepted(edges):
    assert as_graph(edges).digest == as_graph(nx.Graph(list(edges))).digest

"""``Graph`` validates its arguments."""

from array import array

import attrs
import numpy as np
import pytest
from support import to_csr_graph

from chromacert.certify import audit
from chromacert.reference import color
from chromacert.spec import Graph, InputError

TRIANGLE = Graph(["a", "b", "c"], [[], [0], [0, 1]])


@pytest.mark.parametrize(
    ("names", "earlier", "code"),
    [
        (["a", "b", "a"], [[], [], []], "duplicate_name"),
        (["a", 1], [[], []], "name_not_string"),
        ([["a"]], [[]], "name_not_string"),
        (None, [], "names_not_sequence"),
        ({"a"}, [[]], "names_not_sequence"),
        (map(str, [1]), [[]], "names_not_sequence"),
        ("a", {0: []}, "earlier_not_sequence"),
        ("ab", [[]], "row_count_mismatch"),
        ("ab", to_csr_graph(TRIANGLE).earlier, "row_count_mismatch"),
        ("ab", [[], 0], "row_not_sequence"),
        ("ab", [[], iter([0])], "row_not_sequence"),
        ("ab", [[1], []], "neighbor_not_earlier"),
        ("ab", [[], [1]], "neighbor_not_earlier"),
        ("ab", [[], [-1]], "neighbor_not_earlier"),
        ("ab", [[], [0, 0]], "duplicate_neighbor"),
        ("abc", [[], [], [1, 0]], "unsorted_neighbors"),
        ("ab", [[], [0.0]], "neighbor_not_integer"),
        ("ab", [[], ["a"]], "neighbor_not_integer"),
    ],
)
def test_graph_rejects_invalid_arguments(names, earlier, code):
    with pytest.raises(InputError, check=lambda error: error.code == code):
        Graph(names, earlier)


@pytest.mark.parametrize(
    ("names", "edge", "code"),
    [
        ("aa", (0, 1), "duplicate_name"),
        (None, (0, 1), "names_not_sequence"),
        ("ab", (0, 2), "endpoint_out_of_range"),
        ("ab", (2, 0), "endpoint_out_of_range"),
        ("ab", (-1, 1), "endpoint_out_of_range"),
        ("ab", (1, -1), "endpoint_out_of_range"),
        ("ab", ("a", "b"), "invalid_edge"),
        ("ab", (0, 1, 1), "invalid_edge"),
    ],
)
def test_from_edges_rejects_invalid_arguments(names, edge, code):
    with pytest.raises(InputError, check=lambda error: error.code == code):
        Graph.from_edges(names, [edge])


def test_evolve_and_induced_reject_duplicate_vertices():
    with pytest.raises(InputError, check=lambda error: error.code == "duplicate_name"):
        attrs.evolve(TRIANGLE, names="aba")
    with pytest.raises(InputError, check=lambda error: error.code == "repeated_vertex"):
        TRIANGLE.induced([0, 1, 0])


@pytest.mark.parametrize("names", [list, tuple, "".join, np.array])
@pytest.mark.parametrize("row", [list, tuple, set, lambda row: array("i", row)])
def test_graph_accepts_any_sequence_type(names, row):
    graph = Graph(names(TRIANGLE.names), tuple(map(row, TRIANGLE.earlier)))
    assert graph.digest == TRIANGLE.digest


def test_graph_accepts_ranges_and_numpy_integers():
    for earlier in ([range(v) for v in range(3)], [list(np.arange(v)) for v in range(3)]):
        graph = Graph("abc", earlier)
        assert audit(color(graph, 3).certificate, TRIANGLE)
    assert Graph.from_edges("abc", np.array([[2, 1], [0, 1], [0, 2]])).digest == TRIANGLE.digest

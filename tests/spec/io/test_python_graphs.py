"""The graph objects, integers and nodes that callers bring in Python."""

import json
import os
import subprocess
import sys
from collections import namedtuple
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import rustworkx
from parsing import get_edges
from scipy import sparse

from chromacert import reference, spec
from chromacert.certify import audit, tighten
from chromacert.certify.proofs import prove_upper_bound
from chromacert.reference import FirstFit, OnlineColorer, color, force_colors, generate
from chromacert.spec import Graph, InputError, MergeForest, PreconditionError
from chromacert.spec.graph.graph import get_nodes
from chromacert.spec.graph.node_names import assign_names, assign_str_names
from chromacert.spec.io.adapters import as_graph
from chromacert.spec.io.diagnostics import Code

NUMBERED = nx.wheel_graph(6)
NAMED = nx.relabel_nodes(NUMBERED, dict(enumerate(["hub", "b", "c c", "d", "e", "f"])))
EDGES = list(NUMBERED.edges)


def create_rustworkx_with_index_gap(kind):
    graph = kind()
    graph.add_nodes_from("abcd")
    graph.add_edges_from_no_data([(0, 1), (0, 2), (2, 3)])
    graph.remove_node(1)
    return graph


def create_named_igraph(names):
    return igraph.Graph(EDGES, vertex_attrs={"name": names})


GRAPH_CASES = {
    "dict of lists": (lambda: nx.to_dict_of_lists(NAMED), NAMED),
    "dict of dicts": (lambda: nx.to_dict_of_dicts(NAMED), NAMED),
    "dict of sets": (lambda: {1: {2}, 3: set()}, nx.Graph({1: [2], 3: []})),
    "flow network": (
        lambda: {"source": ["target"], "target": []},
        nx.Graph([("source", "target")]),
    ),
    "edges": (lambda: list(NAMED.edges), NAMED),
    "edges with data": (lambda: NAMED.edges(data=True), NAMED),
    "edge view": (lambda: NAMED.edges, NAMED),
    "generator": (lambda: (edge for edge in EDGES), NUMBERED),
    "set of sets": (lambda: set(map(frozenset, NAMED.edges)), NAMED),
    "no edges": (list, nx.Graph()),
    "multigraph": (lambda: nx.MultiDiGraph(NAMED), NAMED),
    "array": (lambda: nx.to_numpy_array(NUMBERED), NUMBERED),
    "triangular": (lambda: np.triu(nx.to_numpy_array(NUMBERED, dtype=bool)), NUMBERED),
    "small array": (lambda: np.array([[0, 5], [5, 0]]), nx.path_graph(2)),
    "array of edges": (lambda: np.array(EDGES), NUMBERED),
    "csr": (lambda: nx.to_scipy_sparse_array(NUMBERED), NUMBERED),
    "dok": (lambda: sparse.dok_matrix(nx.to_numpy_array(NUMBERED)), NUMBERED),
    "bsr": (lambda: sparse.bsr_array(nx.to_numpy_array(NUMBERED), blocksize=(2, 2)), NUMBERED),
    "adjacency frame": (lambda: nx.to_pandas_adjacency(NAMED).iloc[:, ::-1], NAMED),
    "text labels": (lambda: nx.to_pandas_adjacency(NUMBERED).rename(columns=str), NUMBERED),
    "edge frame": (lambda: nx.to_pandas_edgelist(NAMED).assign(adj=1).iloc[:, ::-1], NAMED),
    "two columns": (lambda: pd.DataFrame(EDGES), NUMBERED),
    "rustworkx": (
        lambda: create_rustworkx_with_index_gap(rustworkx.PyGraph),
        nx.path_graph([0, 2, 3]),
    ),
    "directed rustworkx": (
        lambda: create_rustworkx_with_index_gap(rustworkx.PyDiGraph),
        nx.path_graph([0, 2, 3]),
    ),
    "igraph": (lambda: igraph.Graph(EDGES), NUMBERED),
    "named igraph": (lambda: create_named_igraph(list(NAMED)), NAMED),
    "igraph with a name twice": (lambda: create_named_igraph(list("aabcde")), NUMBERED),
    "igraph with a name missing": (lambda: create_named_igraph([None, *"abcde"]), NUMBERED),
}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("kind", GRAPH_CASES)
def test_conversion_keeps_nodes_and_edges(kind):
    make, expected = GRAPH_CASES[kind]
    converted = as_graph(make())
    assert set(get_nodes(converted)) == set(expected)
    assert get_edges(converted) == {frozenset(map(str, edge)) for edge in expected.edges}
    result = color(make(), audit=False)
    assert set(result.coloring) == set(expected)
    assert all(result.coloring[u] != result.coloring[v] for u, v in expected.edges)
    assert result.certificate.graph.sha256 == Graph.from_networkx(expected).digest
    assert audit(result.certificate, make())
    assert not audit(result.certificate, nx.complete_graph(7))


def test_tighten_and_merge_forest_accept_edge_lists():
    empty = {"format": "chromacert-certificate", "version": 1}
    assert tighten(empty, iter(EDGES)).lower_bound == 4
    assert MergeForest.of(EDGES) == MergeForest.of(NUMBERED)


@pytest.mark.parametrize(
    ("graph", "code"),
    [
        ("graph.col", Code.INVALID_VALUE),
        (Path("graph.col"), Code.INVALID_VALUE),
        (7, Code.INVALID_VALUE),
        ([1, 2], Code.INVALID_VALUE),
        (["ab", "bc"], Code.INVALID_VALUE),
        ([[0, 1, 1], [1, 0, 1], [1, 1, 0]], Code.INVALID_VALUE),
        ([([1], 2)], Code.INVALID_VALUE),
        ([(1, None)], Code.MISSING_CELL),
        ({"a": 1}, Code.INVALID_VALUE),
        ({"1": [], "2": [], "12": [], "x": "12"}, Code.INVALID_VALUE),
        ({"source": [1, 2], "target": [2, 3]}, Code.AMBIGUOUS_LAYOUT),
        (np.array([[0, 1], [1, 2]]), Code.AMBIGUOUS_LAYOUT),
        (np.array([[1, 2, 5], [2, 3, 7], [3, 1, 9]]), Code.AMBIGUOUS_LAYOUT),
        (np.ones((4, 3)), Code.NOT_SQUARE),
        (np.full((4, 4), np.nan), Code.INVALID_VALUE),
        (np.full((4, 4), "0"), Code.INVALID_VALUE),
        (sparse.csr_array((3, 2)), Code.NOT_SQUARE),
        (pd.DataFrame([[0, 1], [1, 2]]), Code.AMBIGUOUS_LAYOUT),
        (pd.DataFrame({"a": [1], "b": [2], "c": [3]}), Code.UNKNOWN_LAYOUT),
        (pd.DataFrame({"source": [1, 2], "target": [2, None]}), Code.MISSING_CELL),
    ],
)
def test_invalid_or_ambiguous_object_is_rejected(graph, code):
    with pytest.raises(InputError) as caught:
        as_graph(graph)
    assert caught.value.code == code


def test_self_loops_and_stored_zeros_warn_caller():
    with pytest.warns(UserWarning, match="'b'") as caught:
        color([("a", "b"), ("b", "b")])
    assert caught[0].filename == __file__
    with pytest.warns(spec.DoubtWarning):
        assert color(sparse.coo_array(([0], ([0], [1])), shape=(2, 2)), strict=False).colors == 2


def run_python(code, hash_seed=0):
    environment = {**os.environ, "PYTHONHASHSEED": str(hash_seed)}
    return subprocess.check_output([sys.executable, "-c", code], env=environment, text=True)


def test_conversion_needs_no_library_or_hash_seed():
    code = """
import sys
from chromacert.reference import color
a, b, c = map(frozenset, ["pqrs", "qrst", "rstu"])
print(color({(a, b), (b, c), (c, (a, 1))}, audit=False).certificate.to_json())
assert not {"networkx", "numpy", "scipy", "pandas", "igraph", "rustworkx"} & set(sys.modules)
"""
    first = run_python(code, 1)
    assert "frozenset({'p', 'q', 'r', 's'})" in first
    assert run_python(code, 2) == first


@pytest.mark.parametrize("make", [OnlineColorer, FirstFit])
def test_vertex_name_as_neighbors_is_rejected(make):
    colorer = make()
    for vertex in ("1", "2", "12"):
        colorer.add(vertex)
    with pytest.raises(PreconditionError):
        colorer.add("x", "12")
    assert colorer.add("x", "21") == colorer.add("y", "1") == colorer.add("z", ["12"]) == 1


def create_certificate_fields(integer):
    fields = json.loads(color(nx.path_graph(2)).certificate.to_json())
    return fields | {"coloring": [["0", integer(0)], ["1", integer(1)]]}


@pytest.mark.parametrize("integer", [np.int64, np.uint8])
@pytest.mark.parametrize(
    "call",
    [
        lambda i: color(NUMBERED, i(2), seed=i(3), order="random", timeout=i(9)).certificate,
        lambda i: OnlineColorer(i(2), algorithm="randomized-lst", seed=i(3)).certificate(),
        lambda i: generate("planted", i(20), k=i(3), seed=i(1)),
        lambda i: generate("first-fit-tree", height=i(8)),
        lambda i: force_colors(FirstFit().add, i(4)),
        lambda i: reference.LOCPrime(i(3), i(200)).n,
        lambda i: reference.COLPrime(i(3), i(200)).k,
        lambda i: reference.COL4Prime(i(200)).n,
        lambda i: reference.ImprovedCOLPrime(i(5), i(200)).budget,
        lambda i: reference.SP(i(3), i(2), "ab", i(2), size=i(4)).min_degree,
        lambda i: (spec.f(i(5)), spec.g(i(5), i(4), i(200))),
        lambda i: spec.color_bound(color(NUMBERED, 2).certificate.run, i(200)),
        lambda i: spec.FixedSchedule(i(2), i(3)),
        lambda i: spec.StageThresholds(i(2), i(3), i(4)),
        lambda i: spec.Potential(i(2), i(1), {(i(2), i(1)): i(3)}),
        lambda i: prove_upper_bound(i(1), i(17), i(200)),
        lambda i: audit(create_certificate_fields(i), nx.path_graph(2)),
    ],
)
def test_numpy_integers_are_converted(call, integer):
    assert repr(call(integer)) == repr(call(int))


@pytest.mark.parametrize("value", [True, np.True_, 2.0, np.float64(2)])
@pytest.mark.parametrize("argument", ["k", "seed"])
def test_bool_and_float_arguments_are_rejected(argument, value):
    with pytest.raises(InputError):
        color(NUMBERED, **{argument: value})


def test_equal_nodes_have_equal_names():
    point = namedtuple("Point", "x y")
    nodes = [(np.int64(0), np.str_("a")), frozenset([16, 8, 0]), point(np.int8(1), frozenset())]
    assert assign_names(nodes) == ["(0, 'a')", "frozenset({0, 8, 16})", "Point(x=1, y=frozenset())"]
    plain = nx.grid_2d_graph(2, 3)
    from_numpy = nx.relabel_nodes(plain, lambda node: tuple(np.array(node)))
    assert audit(color(from_numpy).certificate, plain)


@pytest.mark.parametrize("keep_digest", [True, False])
@pytest.mark.parametrize("node", [lambda i: (np.int64(i), 0), lambda i: frozenset([8 * i + 8, 7])])
def test_audit_accepts_released_node_names(node, keep_digest):
    graph = nx.cycle_graph(map(node, range(5)))
    current = Graph.from_networkx(graph)
    released = Graph(assign_str_names(list(graph)), current.earlier)
    assert released.names != current.names
    certificate = json.loads(color(released, k=2).certificate.to_json())
    if not keep_digest:
        del certificate["graph"]
    assert audit(certificate, graph)
    assert audit(certificate, current)
    assert audit(tighten(certificate, graph), graph)
    graph.remove_edge(node(0), node(1))
    assert not audit(certificate, graph)


def test_frozendict_name_is_independent_of_hash_seed():
    code = """
from chromacert.spec.graph.node_names import assign_names
node = frozendict.fromkeys({"x", "y"}, frozenset("pqr"))
print(*assign_names([node, (node,)]))
"""
    members = "frozenset({'p', 'q', 'r'})"
    name = f"frozendict({{'x': {members}, 'y': {members}}})"
    assert {run_python(code, hash_seed) for hash_seed in range(4)} == {f"{name} ({name},)\n"}


@pytest.mark.parametrize("graph_type", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize("edge_count", [300, pytest.param(70_000, marks=pytest.mark.heavy)])
def test_networkx_conversion_matches_edge_iteration(graph_type, edge_count):
    graph = graph_type(nx.gnm_random_graph(500, edge_count, seed=1, directed=True).edges)
    for view in (graph, graph.subgraph(range(0, 500, 7))):
        index_by_node = {node: index for index, node in enumerate(view)}
        edges = [(index_by_node[u], index_by_node[v]) for u, v in view.edges()]
        expected = Graph.from_edges(list(map(str, view)), edges)
        assert as_graph(view) == expected

"""The vectorized checks on CSR graphs give the same verdicts as the plain ones."""

import json
import random
from types import SimpleNamespace

import networkx as nx
import pytest
from support import build_certificate, build_uncolorable_witness, to_csr_graph

from chromacert.certify import audit
from chromacert.certify.core import checks_numpy
from chromacert.certify.core.colorings import check_coloring
from chromacert.certify.core.witnesses import check_in_graph
from chromacert.spec import Graph, load_certificate
from chromacert.spec.graph.csr import CsrAdjacency


def test_csr_coloring_verdict_equals_list_verdict():
    rng, accepted = random.Random(1), 0
    for seed in range(150):
        graph = Graph.from_networkx(nx.gnp_random_graph(5, 0.3, seed))
        coloring = [[name, rng.choice([0, 1, 2, 2**63 - 1])] for name in graph.names]
        colors = [color for _, color in coloring]
        listed = rng.choice([coloring, coloring[::-1], coloring[1:]])
        verdict = audit(build_certificate(coloring=listed), graph)
        assert audit(build_certificate(coloring=listed), to_csr_graph(graph)) == verdict
        if len(listed) == 5:
            assert checks_numpy.is_proper(colors, to_csr_graph(graph).earlier) is bool(verdict)
        accepted += bool(verdict)
    assert 10 < accepted < 140


@pytest.mark.parametrize("edges", [[], [(0, 1), (1, 3), (0, 2)], [(2, 3)]])
def test_has_edges_matches_graph(edges):
    graph = to_csr_graph(Graph.from_edges(list("0123"), edges))
    for u, v in nx.complete_graph(4, nx.DiGraph).edges:
        is_edge = (u, v) in edges or (v, u) in edges
        assert checks_numpy.has_edges([u, v, u, v], graph.earlier) is is_edge
        verdict = audit(build_certificate(build_uncolorable_witness(nx.Graph([(u, v)]), 1)), graph)
        assert bool(verdict) is is_edge
        assert is_edge or verdict.code == "edge_not_in_graph"
    assert not checks_numpy.has_edges([0, 1, 1, 2], graph.earlier)


def test_has_edges_pairs_endpoints():
    rows = to_csr_graph(Graph.numbered(4, [(0, 3), (2, 3)])).earlier
    assert checks_numpy.has_edges([0, 3, 3, 2], rows)
    assert not checks_numpy.has_edges([0, 1, 3, 2], rows)


class RowWasReadError(Exception):
    pass


class BulkOnlyAdjacency(CsrAdjacency):
    """Rows that may be read only in bulk."""

    def __getitem__(self, index):
        raise RowWasReadError

    def __iter__(self):
        raise RowWasReadError


def build_bulk_only_path(n):
    graph = to_csr_graph(Graph.from_networkx(nx.path_graph(n)))
    rows = BulkOnlyAdjacency(graph.earlier.indptr, graph.earlier.indices)
    return SimpleNamespace(names=graph.names, earlier=rows)


def test_proper_coloring_is_checked_in_bulk():
    def run_check(*colors):
        coloring = list(zip("012", colors, strict=True))
        check_coloring(
            load_certificate(build_certificate(coloring=coloring)), build_bulk_only_path(3)
        )

    run_check(0, 1, 0)
    with pytest.raises(RowWasReadError):
        run_check(0, 1, 1)


def test_large_witness_is_checked_in_bulk():
    def run_check(graph_edges):
        witness = build_uncolorable_witness(nx.path_graph(3), 1)
        (loaded,) = load_certificate(build_certificate(witness)).witnesses
        check_in_graph(loaded, build_bulk_only_path(graph_edges + 1), {"0": 0, "1": 1, "2": 2})

    run_check(19)
    with pytest.raises(RowWasReadError):
        run_check(20)


def test_canonical_certificate_is_parsed_once(tmp_path, monkeypatch):
    certificate = load_certificate(
        build_certificate(build_uncolorable_witness(nx.path_graph(2), 1))
    )
    certificate.write(tmp_path / "c.json")
    monkeypatch.setattr(json, "loads", lambda *_, **__: pytest.fail("it was parsed again"))
    assert load_certificate(tmp_path / "c.json") == certificate


def test_duplicate_key_in_canonical_layout_raises(tmp_path):
    text = load_certificate(build_certificate(color_bound=3)).to_json()
    (path := tmp_path / "c.json").write_text(text.replace(": 3", ': 2,\n "color_bound": 3'))
    with pytest.raises(ValueError, match="the same key twice"):
        load_certificate(path)

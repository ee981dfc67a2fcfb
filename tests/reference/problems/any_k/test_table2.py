"""Table 2 is met exactly, and each witness takes the right route to its verdict."""

import re

import networkx as nx
import pytest
from in_process import run_cli
from support import as_json, assert_rejected, build_certificate, build_uncolorable_witness

from chromacert.certify import audit
from chromacert.reference import color
from chromacert.reference.experiments.tight import build_tight_graph
from chromacert.spec import f, g


@pytest.mark.parametrize(("k", "edges"), [(2, 5), (3, 41), (4, 1341)])
@pytest.mark.long
def test_tight_graph_attains_each_table_2_entry(k, edges):
    """k = 5 takes too long for this suite, and is in ``make bench``."""
    graph = build_tight_graph(k)
    assert (len(graph.names), graph.edge_count) == (f(k), edges)
    result = color(graph, k, algorithm="loc", schedule="eager", all_witnesses=True)
    assert result.verdict
    sizes = {(w.problem, w.l, len(w.vertices)) for w in result.certificate.witnesses if w.k == k}
    levels = {("SP", l, g(k, l)) for l in range(1, k + 1)}
    assert sizes == {("LOC", None, f(k)), ("ST", None, f(k)), *levels}
    assert all(report.vertices == report.size_bound for report in result.verdict.witnesses)
    assert {report.route for report in result.verdict.witnesses} == {"direct+derivation"}


@pytest.mark.parametrize(("n", "route"), [(499, "direct+derivation"), (501, "derivation")])
def test_audit_of_large_witness_uses_derivation(n, route):
    certificate = as_json(color(nx.cycle_graph(n), 2, algorithm="col").certificate)
    assert audit(certificate, None).witnesses[0].route == route
    del certificate["witnesses"][0]["derivation"]
    assert audit(certificate, None).witnesses[0].route == "direct"
    del certificate["witnesses"][0]["edges"][7]
    assert_rejected(certificate, None, "false_claim")


def test_audit_after_query_timeout_uses_derivation():
    """The clique is hidden behind vertices of higher degree, so z3 faces a pigeonhole formula."""
    graph = nx.disjoint_union(nx.complete_graph(25), nx.complete_bipartite_graph(40, 40))
    steps = [{"rule": "clique", "vertices": list(map(str, range(25)))}]
    verdict = audit(
        build_certificate(build_uncolorable_witness(graph, 24, derivation=steps)), graph, timeout=3
    )
    assert verdict.witnesses[0].route == "derivation"
    assert (
        audit(build_certificate(build_uncolorable_witness(graph, 24)), graph, timeout=0.5).status
        == "undecided"
    )


@pytest.mark.parametrize("n", [31, 300])
@pytest.mark.long
def test_audit_of_clique_needs_no_search(n):
    assert audit(build_certificate(build_uncolorable_witness(nx.complete_graph(n), n - 1)), None)
    assert_rejected(
        build_certificate(build_uncolorable_witness(nx.complete_graph(n), n)), None, "false_claim"
    )


@pytest.mark.long
def test_cli_certifies_tight_graph(tmp_path):
    assert run_cli("generate", "tight", "-k", 3, "-o", "g.col", cwd=tmp_path).returncode == 0
    options = ["-k", 3, "--algorithm", "loc", "--schedule", "eager", "-o", "c.json"]
    assert run_cli("color", "g.col", *options, cwd=tmp_path).returncode == 20
    report = run_cli("audit", "c.json", "--graph", "g.col", cwd=tmp_path).stdout
    assert re.search(r"\b23\b.*Table 2.*\b23\b.*z3.*derivation", report)
    assert run_cli("generate", "tight", "-k", 6, "-o", "g.col", cwd=tmp_path).returncode == 2

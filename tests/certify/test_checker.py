"""Certificates that the checker accepts, each with a similar one that it rejects."""

import random
import subprocess
import sys

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import (
    ROOT,
    as_json,
    assert_proper,
    assert_rejected,
    build_certificate,
    build_crown,
    build_uncolorable_witness,
    seeds,
)

from chromacert.certify import Status, audit
from chromacert.reference import color
from chromacert.spec import InputError, claim_holds, load_certificate
from chromacert.spec.definitions.claims import is_counterexample

TRIANGLE = nx.Graph(["ab", "bc", "ac"])
COLORING = [["a", 0], ["b", 1], ["c", 2]]


def test_audit_minimal_certificate_is_certified():
    certificate = build_certificate(
        build_uncolorable_witness(TRIANGLE, 2, problem="LOC"), coloring=COLORING
    )
    (report,) = audit(certificate, TRIANGLE).witnesses
    assert (report.vertices, report.size_bound, report.route) == (3, 5, "direct")


@pytest.mark.parametrize(
    ("coloring", "code"),
    [
        ([["a", 0], ["b", 1], ["c", 0]], "improper_coloring"),
        (COLORING[:2], "uncolored_vertex"),
        ([*COLORING, ["a", 5]], "vertex_colored_twice"),
        ([*COLORING, ["d", 5]], "unknown_vertex"),
    ],
)
def test_audit_invalid_coloring_is_rejected(coloring, code):
    assert_rejected(build_certificate(coloring=coloring), TRIANGLE, code)


@pytest.mark.parametrize(
    ("change", "code"),
    [
        ({"edges": [["a", "a"]]}, "self_loop"),
        ({"vertices": ["a", "b"]}, "bad_endpoint"),
        ({"vertices": [*"abca"]}, "vertex_repeated"),
        ({"vertices": [*"abcd"]}, "vertex_not_in_graph"),
        ({"l": 1}, "l_without_s"),
        ({"l": 1, "s": ["a"]}, "claim_s_mismatch"),
        ({"claim": "not-l-color-set"}, "claim_s_mismatch"),
        ({"claim": "not-l-color-set", "l": 3, "s": ["a"]}, "l_out_of_range"),
        ({"claim": "not-l-color-set", "l": 1, "s": ["z"]}, "s_vertex_unknown"),
        ({"problem": "SP"}, "label_mismatch"),
        ({"problem": "LOC", "k": 1}, "witness_too_large"),
        ({"derivation": []}, "not_a_tree"),
        ({"k": 3}, "false_claim"),
    ],
)
def test_audit_invalid_witness_is_rejected(change, code):
    assert_rejected(
        build_certificate(build_uncolorable_witness(TRIANGLE, 2) | change), TRIANGLE, code
    )


def test_audit_witness_outside_graph_is_rejected():
    certificate = build_certificate(build_uncolorable_witness(TRIANGLE, 2))
    assert_rejected(certificate, nx.path_graph("abc"), "edge_not_in_graph")
    assert audit(certificate, None).witness_only


def test_size_bound_applies_to_loc_but_not_col():
    cycle = nx.cycle_graph(7)
    assert audit(build_certificate(build_uncolorable_witness(cycle, 2, problem="COL")), cycle)
    assert_rejected(
        build_certificate(build_uncolorable_witness(cycle, 2, problem="LOC")),
        cycle,
        "witness_too_large",
    )


def test_symmetry_breaking_fixes_only_one_clique():
    bowtie = nx.Graph(["ab", "bc", "ac", "cd", "de", "ce"])
    verdict = assert_rejected(
        build_certificate(build_uncolorable_witness(bowtie, 3)), bowtie, "false_claim"
    )
    assert_proper(verdict.counter_coloring, bowtie, count=len(bowtie))


@settings(max_examples=400)
@given(st.integers(0, 7), st.integers(0, 4), st.integers(0, 4), st.sampled_from([0.4, 0.8]), seeds)
def test_direct_query_agrees_with_brute_force(n, k, l, p, seed):
    graph = nx.gnp_random_graph(n, p, seed)
    fields = build_uncolorable_witness(graph, k)
    if 1 <= l <= k:
        s = [str(vertex) for vertex in graph if seed >> vertex & 1]
        fields |= {"claim": "not-l-color-set", "l": l, "s": s}
    if n and seed % 3 == 0:
        sets = [random.Random(seed + i).sample(fields["vertices"], min(n, 2)) for i in range(3)]
        fields |= {"claim": "some-set-monochromatic", "sets": sets}
    (witness,) = load_certificate(build_certificate(fields)).witnesses
    verdict = audit(build_certificate(fields), graph)
    assert verdict.status is (Status.CERTIFIED if claim_holds(witness) else Status.REJECTED)
    if not verdict:
        assert_proper(verdict.counter_coloring, nx.relabel_nodes(graph, str), count=len(graph))
        assert is_counterexample(witness, verdict.counter_coloring)


def test_rejected_derivation_has_counter_coloring():
    certificate = as_json(color(nx.cycle_graph(5), 2, algorithm="col-basic").certificate)
    certificate["witnesses"][0]["edges"].pop()
    verdict = assert_rejected(certificate, None, "step_edge_missing")
    assert len(verdict.counter_coloring) == 5


def test_audit_hard_claim_is_undecided():
    verdict = audit(
        build_certificate(build_uncolorable_witness(nx.mycielski_graph(8), 7)), None, timeout=0.5
    )
    assert (verdict.status, verdict.code) == (Status.UNDECIDED, "timeout")
    assert not verdict
    assert audit(build_certificate(build_uncolorable_witness(nx.mycielski_graph(4), 3)), None)


@pytest.mark.parametrize(
    ("edit", "code"),
    [
        (lambda c: c["graph"].update(sha256="0" * 64), "graph_mismatch"),
        (lambda c: c["graph"].update(edges=1), "graph_mismatch"),
        (lambda c: c.update(color_bound=199), "wrong_bound"),
        (lambda c: c.pop("run"), "bound_without_run"),
        (lambda c: c.pop("coloring"), "coloring_missing"),
        (lambda c: c["run"].update(k=None), "run_settings"),
        (lambda c: c["run"].update(rung=1), "run_settings"),
        (lambda c: c["run"].update(schedule="eager"), "wrong_bound"),
        (lambda c: c["run"].update(outcome="refuted"), "k_unrefuted"),
        (lambda c: c["run"].update(algorithm="ladder", rung=9, known_n=False), "rung_unproved"),
        (lambda c: c.update(coloring=[[str(v), v] for v in range(200)]), "color_bound_exceeded"),
    ],
)
def test_audit_edited_run_field_is_rejected(edit, code):
    graph = build_crown(200)
    certificate = as_json(color(graph, 2, algorithm="loc").certificate)
    assert audit(certificate, graph)
    edit(certificate)
    assert_rejected(certificate, graph, code)


def test_partial_coloring_requires_refuted_outcome():
    graph = nx.complete_graph(10)
    certificate = as_json(color(graph, 2, algorithm="loc").certificate)
    assert "7 of 10" in audit(certificate, graph).notes[1]
    certificate["run"]["outcome"] = "colored"
    assert_rejected(certificate, graph, "uncolored_vertex")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"version": 99}, "unknown version 99"),
        ({"version": True}, "version"),
        ({"format": "other"}, "not a certificate"),
        ({"comment": "trust me"}, "unknown field `comment`"),
        ({"coloring": [["a", -1]]}, r"coloring\[0\]\[1\]"),
        ({"coloring": [["a", True]]}, "got `bool`"),
        ({"coloring": [[1, 0]]}, "Expected `str`"),
        ({"witnesses": [build_uncolorable_witness(TRIANGLE, 2, size=3)]}, "unknown field `size`"),
        ({"witnesses": [build_uncolorable_witness(TRIANGLE, 10**9)]}, "<= 1000"),
    ],
)
def test_audit_malformed_certificate_raises_input_error(change, cause):
    with pytest.raises(InputError, match=cause):
        audit(build_certificate() | change, TRIANGLE)


@pytest.mark.parametrize(
    "path", sorted((ROOT / "tests/samples").glob("*.json")), ids=lambda p: p.stem
)
def test_released_certificates_are_certified(path):
    """Each sample is about a complete graph on the vertices 0, 1, and so on."""
    certificate = load_certificate(path)
    size = certificate.graph.vertices if certificate.graph else None
    assert audit(path, size and nx.complete_graph(size))
    assert load_certificate(as_json(certificate)) == certificate


def test_checker_does_not_import_reference():
    command = [sys.executable, "-X", "importtime", "-m", "chromacert.certify", "--help"]
    modules = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert "chromacert.certify.checker" in modules
    assert "chromacert.reference" not in modules

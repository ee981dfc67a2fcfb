"""The text of a verdict states only what was checked."""

import networkx as nx
import pytest
from support import as_json, assert_rejected, build_certificate, build_crown

from chromacert import audit, color
from chromacert.reference import SP


def build_instance_certificate(problem, k, colors):
    instance = {"problem": problem, "k": k, "schedule": "paper", "outcome": "active"}
    coloring = [[str(vertex), each] for vertex, each in enumerate(colors)]
    return build_certificate(version=2, coloring=coloring, instance=instance)


def test_trivial_color_bound_is_not_reported():
    verdict = audit(build_instance_certificate("LOC", 3, range(5000)), nx.empty_graph(5000))
    assert "colors: 5,000; no bound applies at this size" in verdict.notes
    assert "chosen by the certificate: the paper schedule" in verdict.notes
    assert "within" not in str(verdict)


def test_nontrivial_instance_bound_is_reported_and_checked():
    graph = nx.empty_graph(6)
    verdict = audit(build_instance_certificate("COL", 2, [0, 1, 2, 3, 4, 4]), graph)
    assert "colors: 5, within the bound of 5" in verdict.notes
    assert_rejected(build_instance_certificate("COL", 2, range(6)), graph, "too_many_colors")


@pytest.mark.parametrize(
    ("k", "colors"),
    [(2, "colors: 2, within the bound of 11"), (3, "colors: 2; no bound applies at this size")],
)
def test_algorithm_without_account_is_marked_unverified(k, colors):
    graph = build_crown(40)
    certificate = as_json(color(graph, k=k, algorithm="col").certificate)
    certificate["coloring"] = [[str(vertex), vertex % 2] for vertex in graph]
    named = f"algorithm: col with k = {k} (self-reported, not verified)"
    assert audit(certificate, graph).notes[-2:] == (named, colors)


def test_witness_only_audit_lists_skipped_fields():
    instance = SP(2, 1, "s", 1)
    instance.add("a", "s")
    instance.add("b", "sa")
    relabeled = as_json(instance.certificate())
    relabeled["instance"]["problem"] = "CAND"
    (note,) = audit(relabeled, None).notes
    assert note.endswith("skipped fields: graph, coloring, instance")
    assert_rejected(relabeled, instance.graph(), "instance_parameters")

    (note,) = audit(build_certificate(*relabeled["witnesses"]), None).notes
    assert note == "witnesses only: not checked against a graph"


@pytest.mark.parametrize(
    ("graph", "how"),
    [
        (nx.complete_graph(30), "by looking up the edges of a clique, without z3"),
        (nx.complete_graph(4), "by looking up the edges of a clique, and a direct z3 query"),
        (nx.cycle_graph(5), "by a direct z3 query and its derivation"),
    ],
)
def test_verdict_text_names_confirmation_route(graph, how):
    assert str(color(graph).verdict).endswith(how)

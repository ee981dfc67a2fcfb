"""The audit of a terminated instance against a graph that continues after the termination."""

import json
from itertools import combinations

import pytest

from chromacert import audit
from chromacert.reference import ST
from chromacert.spec import Graph, InputError


def build_clique(n, without=()):
    return Graph.numbered(n, (edge for edge in combinations(range(n), 2) if edge not in without))


@pytest.fixture
def terminated_certificate():
    """ST(2) terminates at the fourth of 30 vertices."""
    instance = ST(2, s=["1"], mu=1)
    for vertex in (2, 3, 4):
        instance.add(str(vertex), map(str, range(1, vertex)))
    assert instance.terminated
    return json.loads(instance.certificate(account=True).to_json())


def test_a_terminated_instance_is_about_the_part_that_it_saw(terminated_certificate):
    verdict = audit(terminated_certificate, build_clique(30), followed=True)
    assert verdict
    assert "30" in verdict.notes[0]
    assert verdict.established.at_most is None
    assert (
        audit(terminated_certificate, build_clique(30, without=[(0, 3)])).code == "graph_mismatch"
    )


def test_only_a_termination_with_a_digest_may_leave_vertices_out(terminated_certificate):
    active = terminated_certificate | {
        "instance": terminated_certificate["instance"] | {"outcome": "active"}
    }
    assert audit(active, build_clique(30)).code == "graph_mismatch"
    assert (
        audit(terminated_certificate | {"graph": None}, build_clique(30)).code == "s_t_incomplete"
    )


def test_a_witness_may_not_use_a_vertex_after_the_termination(terminated_certificate):
    later = json.loads(json.dumps(terminated_certificate["witnesses"]).replace('"4"', '"30"'))
    forged = terminated_certificate | {"witnesses": later, "account": None}
    assert audit(forged, build_clique(30)).code == "witness_vertex_unseen"


def test_problem_of_version_3_is_refused_in_version_2():
    instance = {"problem": "COL4", "schedule": "paper", "outcome": "active"}
    fields = {"format": "chromacert-certificate", "coloring": [["1", 0]], "instance": instance}
    assert audit(fields | {"version": 3}, build_clique(1))
    with pytest.raises(InputError):
        audit(fields | {"version": 2}, build_clique(1))

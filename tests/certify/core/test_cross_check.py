"""The cross-check: a direct z3 query for a claim that a derivation has proved."""

import networkx as nx
import pytest
from support import build_certificate, build_uncolorable_witness

from chromacert.certify import audit
from chromacert.certify.core import claims, encoding

STEPS = [{"rule": "clique", "vertices": ["a", "b"]}]
EDGE = build_uncolorable_witness(nx.path_graph("ab"), 1, derivation=STEPS)


def test_cross_check_rejects_false_claim_from_faulty_derivation_check(monkeypatch):
    monkeypatch.setattr(claims, "check_derivation", lambda *_: 1)
    verdict = audit(build_certificate(EDGE, EDGE | {"k": 2}), None)
    assert verdict.code == "false_claim"
    assert verdict.reason.startswith("witness 1: ")


def test_undecided_cross_check_keeps_derivation_route(monkeypatch):
    monkeypatch.setattr(encoding, "MAX_CLAUSES", 0)
    assert audit(build_certificate(EDGE), None).witnesses[0].route == "derivation"


def test_cross_check_is_cached_per_formula(monkeypatch):
    assert audit(build_certificate(EDGE), None)
    monkeypatch.setattr(claims, "find_model", lambda *_: pytest.fail("z3 was asked again"))
    assert audit(build_certificate(EDGE), None).witnesses[0].route == "direct+derivation"

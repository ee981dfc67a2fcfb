"""The established bounds of a certificate with several, zero or misplaced witnesses."""

import networkx as nx
from support import assert_rejected, build_certificate, build_uncolorable_witness

from chromacert.certify import Established, audit
from chromacert.certify.checks.conclusions import AuditRequirements
from chromacert.certify.verdict import WitnessReport

EDGE = build_uncolorable_witness(nx.path_graph(2), 1)
TRIANGLE = build_uncolorable_witness(nx.cycle_graph(3), 2)


def test_witness_only_audit_uses_strongest_witness():
    assert audit(build_certificate(EDGE, TRIANGLE, EDGE), None).established == Established(3, None)


def test_set_claim_establishes_no_lower_bound():
    about_s = build_certificate(
        EDGE | {"claim": "not-l-color-set", "k": 2, "l": 1, "s": ["0", "1"]}
    )
    assert audit(about_s, None, at_least=0)
    assert audit(about_s, None, at_least=1).code == "at_least_unmet"


def test_empty_requirements_return_same_verdict():
    verdict = audit(build_certificate(EDGE), None)
    assert AuditRequirements().apply_to_verdict(verdict) is verdict


def test_stopped_run_witness_outside_graph_is_rejected():
    run = {"algorithm": "loc", "k": 2, "outcome": "refuted", "schedule": "eager"}
    forged = build_certificate(TRIANGLE, run=run, coloring=[["0", 0], ["1", 1]])
    assert_rejected(forged, nx.path_graph(2), "vertex_not_in_graph")


def test_witness_report_defaults_to_derivation_route():
    report = WitnessReport("a claim", None, 2)
    assert (report.route, report.steps_confirmed) == ("derivation", 0)

"""Boundary cases of each check on a witness, a coloring and a run."""

import json

import networkx as nx
import pytest
from msgspec.structs import replace
from numpy import int64
from support import build_certificate, build_uncolorable_witness

from chromacert.certify import Status, Verdict, audit
from chromacert.certify.checks.sizes import SIZE_CAP
from chromacert.certify.verdict import WitnessReport
from chromacert.spec import InputError, load_certificate
from chromacert.spec.io.adapters import as_graph

TRIANGLE = nx.complete_graph("abc")
TAILED = nx.Graph(["ab", "ac", "bc", "cd"])
ODD = build_uncolorable_witness(TRIANGLE, 2)
LEVEL = ODD | {"claim": "not-l-color-set", "l": 1, "s": ["a", "b"]}
SETS = ODD | {"claim": "some-set-monochromatic", "sets": [["a"]]}
CAND = SETS | {"problem": "CAND"}
CANDSP = SETS | {"problem": "CANDSP", "l": 1, "s": ["a"]}
COLORING = [["a", 0], ["b", 1], ["c", 2], ["d", 0]]


def with_density(witness, s_size, *mu):
    return witness | {"density": {"s_size": s_size, "mu": mu}}


def pad_witness(witness, size):
    extra = map(str, range(size - len(witness["vertices"])))
    return witness | {"vertices": [*witness["vertices"], *extra]}


def assert_code(verdict, code):
    assert verdict.status == ("certified" if code is None else "rejected"), verdict.reason
    assert bool(verdict) is (code is None)
    assert verdict.code == code


@pytest.mark.parametrize(
    ("witness", "code"),
    [
        (ODD | {"vertices": list("abca")}, "vertex_repeated"),
        (ODD | {"edges": [["a", "a"]]}, "self_loop"),
        (ODD | {"edges": [["a", "z"]]}, "bad_endpoint"),
        (ODD | {"edges": [["z", "a"]]}, "bad_endpoint"),
        (ODD | {"l": 1}, "l_without_s"),
        (ODD | {"l": 1, "s": []}, "claim_s_mismatch"),
        (ODD | {"claim": "not-l-color-set"}, "claim_s_mismatch"),
        (ODD | {"sets": []}, "claim_sets_mismatch"),
        (LEVEL | {"sets": [["a"]]}, "claim_sets_mismatch"),
        (SETS | {"sets": None}, "claim_sets_mismatch"),
        (SETS | {"sets": [[]]}, "empty_set"),
        (SETS | {"sets": [["a", "a"]]}, "set_vertex_repeated"),
        (SETS | {"sets": [["z"]]}, "set_vertex_unknown"),
        (SETS | {"sets": [list("abc")]}, None),
        (LEVEL | {"l": 0}, "l_out_of_range"),
        (LEVEL | {"l": 2, "s": list("abc")}, None),
        (LEVEL | {"l": 3}, "l_out_of_range"),
        (LEVEL | {"s": ["z"]}, "s_vertex_unknown"),
        (with_density(SETS, 1, 1, 1), "unexpected_density"),
        (with_density(ODD | {"problem": "COL"}, 1, 1, 1), "unexpected_density"),
        (LEVEL | {"problem": "LOC"}, "label_mismatch"),
        (SETS | {"problem": "COL"}, "label_mismatch"),
        (SETS | {"problem": "CANDSP"}, "label_mismatch"),
        (pad_witness(ODD | {"problem": "LOC"}, 5), None),
        (pad_witness(ODD | {"problem": "LOC"}, 6), "witness_too_large"),
        (pad_witness(LEVEL | {"problem": "SP"}, 4), None),
        (pad_witness(LEVEL | {"problem": "SP"}, 5), "witness_too_large"),
        (CAND | {"k": 0}, "no_candidates"),
        (CAND | {"sets": []}, "no_candidates"),
        (CAND | {"sets": [["a"], ["b"]]}, "too_many_candidates"),
        (with_density(CAND, 1, 1, 1), None),
        (with_density(CAND, 1, 1, 2), "mu_out_of_range"),
        (with_density(CAND, 1, 1, 0), "mu_out_of_range"),
        (with_density(CAND, 0, 1, 1), "s_size_too_small"),
        (with_density(CANDSP | {"s": ["b"]}, 1, 1, 1), "s_size_too_small"),
        (with_density(CAND, 2, 4, 2), None),
        (with_density(CAND, 3, 4, 2), "candidate_too_small"),
        (with_density(CANDSP, 2, 2, 1), "candidate_too_small"),
        (ODD | {"k": 3}, "false_claim"),
    ],
)
def test_witness_field_boundary_gives_expected_code(witness, code):
    verdict = audit(build_certificate(ODD, witness), None)
    assert_code(verdict, code)
    assert code is None or verdict.reason.startswith("witness 1: ")


@pytest.mark.parametrize(
    ("witness", "size_bound", "candidates"),
    [
        (ODD, None, None),
        (ODD | {"problem": "COL"}, None, None),
        (ODD | {"problem": "LOC"}, 5, None),
        (LEVEL | {"problem": "SP", "k": 20}, "over 10^18", None),
        (build_uncolorable_witness(nx.complete_graph(11), 10, problem="LOC"), "over 10^18", None),
        (CAND, None, "1 of at most 1 candidates, with no minimum size"),
        (CAND | {"k": 12}, None, "1 of at most over 10^18 candidates, with no minimum size"),
        (
            with_density(CAND | {"k": 3, "sets": [["a"], ["b", "c"]]}, 4, 3, 2),
            None,
            "2 of at most 2 candidates, minimum size 1 (|S| = 4 and μ = 3/2 require 1)",
        ),
    ],
)
def test_witness_report_has_size_bound_and_candidates(witness, size_bound, candidates):
    certificate = load_certificate(build_certificate(witness))
    statement, size = certificate.witnesses[0].statement, len(witness["vertices"])
    verdict = audit(certificate, None)
    expected = WitnessReport(
        statement, witness.get("problem"), size, size_bound, candidates, "direct"
    )
    assert verdict.witnesses == (expected,)
    assert verdict.notes[0].startswith("witnesses only")


@pytest.mark.parametrize(
    ("witness", "statement"),
    [
        (ODD, "not 2-colorable"),
        (LEVEL, "s is not a 1-color set in any 2-coloring"),
        (CAND, "one of the sets has a single color in every 2-coloring"),
        (
            CANDSP,
            "one of the sets has a single color in every 2-coloring that is a 1-coloring on s",
        ),
    ],
)
def test_witness_report_states_claim(witness, statement):
    assert audit(build_certificate(witness), None).witnesses[0].statement == statement


@pytest.mark.parametrize("edge", [u + v for u in "abcdz" for v in "abcd" if u != v])
def test_witness_edge_missing_from_graph_is_rejected(edge):
    graph = nx.empty_graph("abcd")
    graph.add_edges_from(["ab", "bc", "ad", "cd"])
    code = "vertex_not_in_graph" if "z" in edge else "edge_not_in_graph"
    verdict = audit(build_certificate(build_uncolorable_witness(nx.Graph([edge]), 1)), graph)
    assert_code(verdict, None if graph.has_edge(*edge) else code)


@pytest.mark.parametrize(("size", "is_cross_checked"), [(500, True), (501, False)])
def test_cross_check_runs_only_for_small_witness(size, is_cross_checked):
    steps = [{"rule": "clique", "vertices": list("abc")}]
    witness = pad_witness(ODD | {"derivation": steps}, size)
    (report,) = audit(build_certificate(witness), None).witnesses
    assert report.route == ("direct+derivation" if is_cross_checked else "derivation")
    verdict = audit(build_certificate(witness | {"k": 3}), None)
    assert_code(verdict, "wrong_conclusion")
    assert (verdict.counter_coloring is not None) is is_cross_checked


def summarize_graph(graph):
    edges = graph.number_of_edges()
    return {"vertices": len(graph), "edges": edges, "sha256": as_graph(graph).digest}


def build_run_fields(algorithm="first-fit", **settings):
    return {"coloring": COLORING, "run": {"algorithm": algorithm, **settings}}


STOPPED = build_run_fields("loc", k=2, outcome="refuted") | {
    "coloring": COLORING[:3],
    "witnesses": [ODD],
}
UNREFUTED = "k_unrefuted"


@pytest.mark.parametrize(
    ("fields", "code"),
    [
        (build_run_fields() | {"coloring": None}, "coloring_missing"),
        ({"color_bound": 4}, "bound_without_run"),
        ({"coloring": [*COLORING, ["z", 0]]}, "unknown_vertex"),
        ({"coloring": [*COLORING, ["a", 0]]}, "vertex_colored_twice"),
        (build_run_fields() | {"coloring": COLORING[:3]}, "uncolored_vertex"),
        ({"coloring": [*COLORING[:2], ["c", 1], ["d", 0]]}, "improper_coloring"),
        ({"graph": summarize_graph(TRIANGLE)}, "graph_mismatch"),
        ({"graph": summarize_graph(TAILED) | {"edges": 5}}, "graph_mismatch"),
        (build_run_fields() | {"color_bound": 4}, None),
        (build_run_fields() | {"color_bound": 3}, "wrong_bound"),
        (build_run_fields("loc"), "run_settings"),
        (build_run_fields("col"), "run_settings"),
        (build_run_fields("randomized-lst", k=3), "run_settings"),
        (build_run_fields("randomized-lst", k=2), None),
        (build_run_fields(rung=1), "run_settings"),
        (build_run_fields("auto"), "run_settings"),
        (build_run_fields("auto", k=3), None),
        (build_run_fields("ladder", rung=1, known_n=True), "run_settings"),
        (build_run_fields("ladder", rung=3) | {"witnesses": [ODD]}, None),
        (build_run_fields("ladder", rung=4) | {"witnesses": [ODD]}, "rung_unproved"),
        (build_run_fields("ladder", rung=2) | {"witnesses": [LEVEL]}, "rung_unproved"),
        (build_run_fields("loc", k=1), "color_bound_exceeded"),
        (STOPPED | {"coloring": [["b", 0], ["c", 0]]}, "improper_coloring"),
        (STOPPED | {"color_bound": 3}, None),
        (STOPPED | {"run": STOPPED["run"] | {"known_n": True}, "color_bound": 4}, None),
        (STOPPED | {"run": STOPPED["run"] | {"k": 3}}, UNREFUTED),
        (STOPPED | {"run": {"algorithm": "first-fit", "outcome": "refuted"}}, UNREFUTED),
        (STOPPED | {"coloring": COLORING[:2]}, UNREFUTED),
        (STOPPED | {"witnesses": [LEVEL]}, UNREFUTED),
        (STOPPED | {"witnesses": [LEVEL, ODD]}, None),
    ],
)
def test_run_field_boundary_gives_expected_code(fields, code):
    assert_code(audit(build_certificate() | fields, TAILED), code)


WHOLE = "graph: 4 vertices, 4 edges, same digest"
PART = (
    "graph: 3 vertices, 3 edges, same digest; "
    "the digest covers the colored part, not all 4 vertices"
)
ALL, SOME = "coloring: proper on all 4 vertices", "coloring: proper on 3 of 4 vertices"
FIRST_FIT = "algorithm: first-fit (self-reported, not verified)"
LOC = "algorithm: loc with k = 2 (self-reported, not verified)"
NO_BOUND = "colors: 3; no bound applies at this size"


@pytest.mark.parametrize(
    ("fields", "notes"),
    [
        ({"graph": summarize_graph(TAILED)}, (WHOLE, "coloring: none is given")),
        (
            build_run_fields(schedule="eager"),
            (ALL, FIRST_FIT, "colors: 3; the eager schedule guarantees no bound"),
        ),
        (STOPPED | {"graph": summarize_graph(TAILED)}, (WHOLE, SOME, LOC, NO_BOUND)),
        (STOPPED | {"graph": summarize_graph(TRIANGLE)}, (PART, SOME, LOC, NO_BOUND)),
    ],
)
def test_verdict_notes_list_checked_fields(fields, notes):
    assert audit(build_certificate() | fields, TAILED).notes == notes


def test_color_bound_below_n_is_reported():
    fields = build_run_fields("loc", k=1) | {"coloring": [[name, 0] for name in "abcd"]}
    note = audit(build_certificate() | fields, nx.empty_graph("abcd")).notes[-1]
    assert note == "colors: 1, within the bound of 2"


def test_audit_timeout_is_undecided_and_keeps_notes():
    verdict = audit(build_certificate(ODD | {"l": 1}, coloring=COLORING), TAILED, timeout=1e-9)
    assert (verdict.status, verdict.code) == ("undecided", "timeout")
    assert (verdict.notes, verdict.witnesses) == ((ALL,), ())
    assert Verdict(Status.CERTIFIED).reason is None


def test_audit_negative_timeout_raises():
    with pytest.raises(ValueError, match="timeout"):
        audit(build_certificate(), None, timeout=-1)


@pytest.mark.parametrize(
    ("fields", "colors", "lower_bound"),
    [({}, 0, 0), ({"coloring": COLORING}, 3, 1), ({"witnesses": [ODD | {"k": 1}, ODD]}, 0, 3)],
)
def test_certificate_counts_colors_and_lower_bound(fields, colors, lower_bound):
    certificate = load_certificate(build_certificate() | fields)
    assert (certificate.colors, certificate.lower_bound) == (colors, lower_bound)


def test_certificate_write_round_trips(tmp_path):
    fields = build_certificate(ODD, ODD) | build_run_fields()
    certificate = load_certificate(fields)
    certificate.write(tmp_path / "c.json")
    text = (tmp_path / "c.json").read_text()
    assert text == certificate.to_json()
    assert len(text.splitlines()) == 7
    defaults = {"k": None, "schedule": "paper", "known_n": False, "order": "file", "seed": 0}
    fields["run"] |= defaults | {"rung": None, "outcome": "colored"}
    assert json.loads(text) == fields
    assert load_certificate(tmp_path / "c.json") == certificate


@pytest.mark.parametrize(
    ("text", "cause", "line"),
    [
        ("{\n]", "not valid JSON", 2),
        ("[]", "not a certificate", None),
        ("[" * 100_000, "nested too deeply", None),
        ('{"a": 1, "a": 1}', "the same key twice", None),
        (json.dumps(build_certificate(version=7)), "unknown version 7", None),
        (json.dumps(build_certificate(extra=1)), "unknown field `extra`", None),
        (json.dumps(build_certificate(color_bound=2**63)), "color_bound", None),
        (json.dumps(build_certificate(ODD | {"problem": "x" * 41})), "length <= 40", None),
    ],
    ids=range(8),
)
def test_load_certificate_error_names_file_and_line(tmp_path, text, cause, line):
    (tmp_path / "c.json").write_text(text)
    with pytest.raises(InputError, match=cause) as caught:
        load_certificate(tmp_path / "c.json")
    assert "c.json" in str(caught.value)
    assert caught.value.line == line


def test_load_certificate_accepts_only_integer_colors():
    plain = load_certificate(build_certificate(coloring=[["a", 7]]))
    assert load_certificate(build_certificate(coloring=[["a", int64(7)]])) == plain
    assert load_certificate(replace(plain, coloring=(("a", int64(7)),))) == plain
    with pytest.raises(InputError, match="cannot hold a complex"):
        load_certificate(build_certificate(coloring=[["a", 1j]]))


def test_certificate_records_are_immutable():
    steps = [{"rule": "clique", "vertices": ["a"]}]
    witness = with_density(CAND, 1, 1, 1) | {"derivation": steps}
    certificate = load_certificate(
        build_certificate(witness, graph=summarize_graph(TAILED), **build_run_fields())
    )
    (loaded,) = certificate.witnesses
    parts = [certificate.graph, certificate.run, loaded, loaded.density, *loaded.derivation]
    for record in (certificate, *parts):
        with pytest.raises(AttributeError, match="immutable"):
            setattr(record, record.__struct_fields__[0], None)
    assert loaded.inner is False


def test_audit_matches_tuple_nodes_to_certificate_names():
    graph = nx.Graph([(("a", 1), ("b", 2))])
    assert audit(build_certificate(build_uncolorable_witness(graph, 1)), graph)
    printed = nx.Graph([((int64(1),), (int64(2),))])  # Release 0.1.0 wrote numpy's own text.
    assert audit(build_certificate(build_uncolorable_witness(printed, 1)), printed)


def test_audit_run_on_empty_graph_is_certified():
    assert audit(build_certificate() | build_run_fields() | {"coloring": []}, nx.Graph())


def test_size_cap_equals_reported_value():
    assert SIZE_CAP == 1_000_000_000_000_000_000


def test_repr_of_verdict_witness_and_certificate_is_short():
    certificate = load_certificate(build_certificate(ODD, coloring=COLORING))
    assert repr(certificate) == "<Certificate: 4 vertices in 3 colors, 1 witness>"
    assert repr(certificate.witnesses[0]) == "<Witness: not 2-colorable; 3 vertices, 3 edges>"
    assert repr(audit(certificate, TAILED)) == "<Verdict: certified, with 1 witness>"
    assert repr(Verdict(Status.REJECTED, "why")) == "<Verdict: rejected: why>"

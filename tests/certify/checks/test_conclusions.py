"""The bounds that a verdict establishes, and the caller's requirements on them."""

import networkx as nx
import pytest
from in_process import get_json_report, invoke_command
from support import (
    as_json,
    assert_rejected,
    build_certificate,
    build_uncolorable_witness,
    write_dimacs,
)

from chromacert import color, solve
from chromacert.certify import Established, Status, Verdict, audit
from chromacert.certify.checker import audit_loaded
from chromacert.spec import Claim, InputError, Witness
from chromacert.spec.certificate.certificate import create_certificate

CYCLE = nx.cycle_graph(range(1, 6))
COLORS = {1: 0, 2: 1, 3: 0, 4: 1, 5: 7}
PAIRS = [[str(vertex), vertex_color] for vertex, vertex_color in COLORS.items()]
WITNESS = build_uncolorable_witness(CYCLE, 2)
BOTH = build_certificate(WITNESS, coloring=PAIRS)
ABOUT_S = build_uncolorable_witness(CYCLE, 3, claim="not-l-color-set", l=1, s=["1", "2"])
NOTHING = Established(None, None)


@pytest.fixture
def files(tmp_path):
    """The arguments that audit a certificate for both sides of the cycle."""
    solve(CYCLE).certificate.write(tmp_path / "cert.json")
    graph = write_dimacs(nx.cycle_graph(5), tmp_path / "cycle.col")
    return "audit", tmp_path / "cert.json", "--graph", graph


@pytest.mark.parametrize(
    ("certificate", "graph", "sides", "sentence"),
    [
        (BOTH, CYCLE, (3, 3), "The graph needs at least 3 colors, and 3 are enough."),
        (build_certificate(WITNESS), CYCLE, (3, None), "The graph needs at least 3 colors."),
        (COLORS, CYCLE, (2, 3), "The graph needs at least 2 colors, and 3 are enough."),
        ({0: 4}, nx.empty_graph(1), (1, 1), "The graph needs at least 1 color, and 1 is enough."),
        (BOTH, None, (3, None), "Any graph that contains the witness needs at least 3 colors."),
        (build_certificate(ABOUT_S), CYCLE, (2, None), "The graph needs at least 2 colors."),
        (
            build_certificate(ABOUT_S),
            None,
            (None, None),
            "No witness claims that a number of colors is too few.",
        ),
    ],
)
def test_verdict_second_line_states_bounds(certificate, graph, sides, sentence):
    verdict = audit(certificate, graph)
    assert verdict.established == Established(*sides)
    assert str(verdict).splitlines()[:2] == ["certified", f"  {sentence}"]
    assert sentence in verdict._repr_html_()


def test_stopped_run_has_upper_bound_only_if_complete():
    assert color(nx.complete_graph(3), 2).verdict.established == Established(3, 3)
    assert color(nx.complete_graph(4), 2).verdict.established == Established(3, None)


@pytest.mark.parametrize("graph", [nx.empty_graph(0), nx.empty_graph(2), nx.path_graph(3), CYCLE])
@pytest.mark.parametrize("find", [color, solve])
def test_established_matches_color_and_solve(find, graph):
    found = find(graph)
    assert found.verdict
    assert found.verdict.established == Established(found.lower_bound, found.colors)


def test_rejection_establishes_nothing():
    false = build_certificate(WITNESS, build_uncolorable_witness(CYCLE, 3), coloring=PAIRS)
    assert assert_rejected(false, CYCLE, "false_claim").established == NOTHING
    assert assert_rejected(COLORS | {5: 0}, CYCLE, "improper_coloring").established == NOTHING


def test_timeout_establishes_nothing():
    verdict = audit(BOTH, CYCLE, timeout=1e-9, at_most=3)
    assert (verdict.status, verdict.established) == (Status.UNDECIDED, NOTHING)


@pytest.mark.parametrize(
    ("certificate", "graph", "met", "unmet", "reason"),
    [
        (BOTH, CYCLE, {"at_least": 3}, {"at_least": 4}, "at_least_unmet"),
        (BOTH, CYCLE, {"at_most": 3}, {"at_most": 2}, "at_most_unmet"),
        (BOTH, CYCLE, {"at_least": 0, "at_most": 9}, {"at_most": 0}, "at_most_unmet"),
        (COLORS, CYCLE, {"at_most": 3}, {"at_most": 1}, "at_most_unmet"),
        (COLORS, CYCLE, {"at_least": 2}, {"at_least": 3}, "at_least_unmet"),
        (BOTH, None, {"at_least": 3}, {"at_most": 5}, "at_most_unmet"),
    ],
)
def test_unmet_requirement_is_rejected(certificate, graph, met, unmet, reason):
    answered = audit(certificate, graph, **met)
    assert answered
    rejected = audit(certificate, graph, **unmet)
    assert (rejected.status, rejected.established) == (Status.REJECTED, answered.established)
    assert rejected.code == reason


def test_unmet_requirement_keeps_original_rejection():
    assert audit(COLORS | {5: 0}, CYCLE, at_least=9).code == "improper_coloring"


@pytest.mark.parametrize("bad", [-1, 2.0, True, "3"])
@pytest.mark.parametrize("side", ["at_least", "at_most"])
def test_requirement_non_integer_raises_input_error(side, bad):
    with pytest.raises(InputError, match=side):
        audit(BOTH, CYCLE, **{side: bad})


def test_audit_command_applies_requirements(files, tmp_path):
    fields = get_json_report(*files, "--at-least", 3, "--at-most", 3)
    assert fields["established"] == {"at_least": 3, "at_most": 3}
    fields = get_json_report(*files, "--at-least", 4, "--at-most", 2, status=1)
    assert "at least 4 colors or that 2 colors are enough. The graph" in fields["reason"]
    assert fields["established"] == {"at_least": 3, "at_most": 3}
    plain = tmp_path / "colors.csv"
    plain.write_text("vertex,color\n1,0\n2,1\n3,0\n4,1\n5,2\n")
    assert invoke_command("audit", plain, *files[2:], "--at-most", 3)[0] == 0
    assert invoke_command("audit", plain, *files[2:], "--at-most", 2)[0] == 1


def test_verdict_text_equals_command_output(files):
    assert invoke_command(*files)[1] == f"{audit(files[1], CYCLE)}\n"
    assert invoke_command(*files[:2], "--witness-only")[1] == f"{audit(files[1], None)}\n"


def test_verdict_text_escapes_control_characters():
    assert str(Verdict(Status.REJECTED, "a\nb\x1b", ("c\r",))) == "rejected: a\\nb\\x1b\n  c\\r"


def test_audit_with_nothing_to_check_is_undecided():
    only_digest = build_certificate(graph=as_json(color(CYCLE).certificate)["graph"])
    for certificate, graph, reason in [
        (build_certificate(), CYCLE, "nothing_to_check"),
        (build_certificate(), nx.empty_graph(0), "nothing_to_check"),
        (only_digest, CYCLE, "nothing_to_check"),
        (build_certificate(coloring=PAIRS), None, "nothing_to_check"),
    ]:
        verdict = audit(certificate, graph)
        assert (verdict.status, verdict.established) == (Status.UNDECIDED, NOTHING)
        assert verdict.code == reason
    assert_rejected(only_digest, nx.path_graph(5), "graph_mismatch")


def test_commands_accept_certificate_without_witnesses(files, tmp_path):
    _, path, _, graph = files
    color(CYCLE, algorithm="first-fit").certificate.write(path)
    assert invoke_command(*files)[0] == 0
    status, printed, _ = invoke_command("audit", path, "--witness-only")
    assert status == 3
    assert printed.startswith("undecided: nothing to check")
    assert invoke_command("explain", path)[0] == 0
    assert invoke_command("draw", path, "--graph", graph, "-o", tmp_path / "coloring.svg")[0] == 0


@pytest.mark.parametrize("first_index", [0, 7])
def test_rejection_numbers_witnesses_from_first_index(first_index):
    edge = Witness(claim=Claim.NOT_K_COLORABLE, k=2, vertices=("a", "b"), edges=(("a", "b"),))
    verdict = audit_loaded(create_certificate(witnesses=(edge,)), None, 60, first_index)
    assert verdict.reason.startswith(f"witness {first_index}:")

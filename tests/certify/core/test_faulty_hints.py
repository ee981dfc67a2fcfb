"""The core confirms no false fact, even if the hints are faulty."""

import ast
import inspect

import networkx as nx
import pytest
from fuzz_derivations import compile_unguarded_hints, list_integer_nodes, run_fuzzer
from support import ROOT, build_certificate, build_uncolorable_witness

from chromacert.certify import audit, checker
from chromacert.certify.core.deadline import Deadline
from chromacert.certify.core.derivations import DerivationTree
from chromacert.certify.core.errors import RejectedError, UndecidedError
from chromacert.certify.core.facts import Clique, Inference, Relation
from chromacert.certify.hints import steps
from chromacert.spec import Rule
from chromacert.spec.certificate.witness import Step

CONSTANTS = range(len(list_integer_nodes(ast.parse(inspect.getsource(steps)))))


def build_cycle_certificate(n):
    names = list(map(str, range(n)))
    derivation = [{"rule": "odd-cycle", "vertices": names}]
    return build_certificate(
        build_uncolorable_witness(nx.cycle_graph(names), 2, derivation=derivation)
    )


def test_z3_rejects_invalid_steps_without_hint_guards():
    guarded, unguarded = run_fuzzer(range(300)), run_fuzzer(range(300), compile_unguarded_hints())
    assert all(unguarded[rule, "rejected"] for rule in Rule if rule is not Rule.SINGLE_COLOR)
    assert all(unguarded[rule, "accepted"] >= guarded[rule, "accepted"] > 0 for rule in Rule)


@pytest.mark.parametrize("amount", [-1, 1])
def test_mutated_hint_constants_confirm_nothing_false(amount):
    for position in CONSTANTS:
        assert run_fuzzer(range(40), compile_unguarded_hints((position, amount))).total() > 40


@pytest.mark.parametrize("n", [4, 100, 502])
def test_even_cycle_is_rejected_without_guard(monkeypatch, n):
    monkeypatch.setattr(checker, "propose_inference", compile_unguarded_hints())
    assert audit(build_cycle_certificate(n + 1), None)
    assert audit(build_cycle_certificate(n), None).code == "invalid_step"


@pytest.mark.parametrize("n", [99, 101, 201, 5001])
def test_odd_cycle_of_any_length_is_one_step(n):
    assert audit(build_cycle_certificate(n), None).witnesses[0].steps_confirmed == 1


@pytest.mark.parametrize("removed_index", [0, 98, 99, 100, 199, 200, 202])
def test_long_cycle_with_missing_edge_is_rejected(removed_index):
    certificate = build_cycle_certificate(203)
    (witness,) = certificate["witnesses"]
    endpoints = {str(removed_index), str((removed_index + 1) % 203)}
    witness["edges"] = [edge for edge in witness["edges"] if set(edge) != endpoints]
    assert audit(certificate, None).code == "step_edge_missing"


def test_core_does_not_reference_rules():
    for path in (ROOT / "certify/core").glob("*.py"):
        names = [node.id for node in ast.walk(ast.parse(path.read_text())) if hasattr(node, "id")]
        assert "Rule" not in names, path


# Proposals written by hand, about the path a - b - c - d.

PATH = {"a": {"b"}, "b": {"a", "c"}, "c": {"b", "d"}, "d": {"c"}}


def build_fact(k, vertices, colors, *candidates):
    return k, frozenset(vertices), colors, tuple(map(frozenset, candidates))


def build_relation(kind, *sets):
    return Relation(kind, tuple(map(frozenset, sets)))


def build_inference(conclusion, *relations, lemmas=()):
    return Inference(*conclusion, relations, lemmas)


def confirm(*proposals, seconds=60):
    """Put the proposals to the core as a chain, in which each is the premise of the next."""
    pending = list(proposals)
    tree = DerivationTree(PATH, lambda *_: pending.pop(0), Deadline(seconds))
    for index in range(len(proposals)):
        tree.add(Step(Rule.CLIQUE, premises=(index - 1,) if index else ()))
    return tree.confirm()


A_B, B_C, C_D = (build_relation("joined", *pair) for pair in ("ab", "bc", "cd"))
AB = build_relation("union", "ab", "a", "b")
EDGE = build_inference(build_fact(2, "ab", 2), A_B, AB)
ENDS = (A_B, B_C, C_D, build_relation("union", "ad", "a", "d"))
AC_BD = build_relation("dominates", "ac", "bd"), build_relation("union", "abcd", "ac", "bd")


@pytest.mark.parametrize(
    "proposals",
    [
        [Clique(frozenset("ab"))],
        [EDGE],
        [build_inference(build_fact(2, "ad", 2), *ENDS)],
        [build_inference(build_fact(None, "ab", 2), A_B, AB)],
        [build_inference(build_fact(3, "a", 1))],
        [build_inference(build_fact(3, "abcd", 2, "ac"), *AC_BD)],
        [build_inference(build_fact(3, "abcd", 2), *AC_BD)],
        [build_inference(build_fact(3, "ac", 2, "ac"))],
        [EDGE, build_inference(build_fact(2, "ab", 2))],
        [build_inference(build_fact(2, "ab", 2), lemmas=(EDGE,))],
        [Clique(frozenset("ab")), build_inference(build_fact(5, "ab", 2))],
    ],
)
def test_true_proposal_is_confirmed(proposals):
    assert confirm(*proposals) == len(proposals)


NOT_IMPLIED = "invalid_step"


@pytest.mark.parametrize(
    ("proposals", "code"),
    [
        ([Clique(frozenset("abc"))], "step_edge_missing"),
        ([Clique(frozenset("z"))], "step_vertex_unknown"),
        ([Clique(frozenset("ab")), build_inference(build_fact(5, "ab", 3))], NOT_IMPLIED),
        ([build_inference(build_fact(2, "ab", 3), A_B, AB)], NOT_IMPLIED),
        ([build_inference(build_fact(2, "ab", 2), A_B)], NOT_IMPLIED),
        ([build_inference(build_fact(2, "ab", 2), AB)], NOT_IMPLIED),
        ([build_inference(build_fact(3, "ad", 2), *ENDS)], NOT_IMPLIED),
        ([build_inference(build_fact(1, "a", 2))], NOT_IMPLIED),
        ([build_inference(build_fact(None, "a", 2))], NOT_IMPLIED),
        ([build_inference(build_fact(3, "abcd", 3), *AC_BD)], NOT_IMPLIED),
        ([build_inference(build_fact(3, "ac", 3, "ac"))], NOT_IMPLIED),
        (
            [
                build_inference(build_fact(3, "ac", 2, "ac")),
                build_inference(build_fact(3, "ac", 2)),
            ],
            NOT_IMPLIED,
        ),
        (
            [
                Clique(frozenset("bc")),
                build_inference(build_fact(2, "a", 3), build_relation("dominates", "bc", "a")),
            ],
            NOT_IMPLIED,
        ),
        (
            [
                build_inference(
                    build_fact(2, "ab", 2), lemmas=(build_inference(build_fact(2, "ab", 2)),)
                )
            ],
            NOT_IMPLIED,
        ),
        ([build_inference(build_fact(None, "ad", 2), *ENDS)], "support_mismatch"),
        (
            [
                build_inference(build_fact(2, "ad", 2), *ENDS),
                build_inference(build_fact(None, "ad", 3)),
            ],
            "support_mismatch",
        ),
        ([build_inference(build_fact(2, "a", 1, "z"))], "step_vertex_unknown"),
        ([build_inference(build_fact(2, "a", 0))], "zero_colors"),
        ([build_inference(build_fact(0, "z", 1))], "step_vertex_unknown"),
        ([build_inference(build_fact(2, "", 1))], "empty_set"),
        # z3 is told that each set shows a color, so this would give one edge three colors.
        (
            [
                Clique(frozenset("ab")),
                build_inference(build_fact(2, "ab", 3), build_relation("joined", "", "ab")),
            ],
            "empty_set",
        ),
        (
            [
                build_inference(build_fact(2, "ad", 2), *ENDS),
                build_inference(build_fact(3, "ad", 2)),
            ],
            "premise_k_mismatch",
        ),
        (
            [build_inference(build_fact(2, "a", 1), build_relation("joined", "ac", "bd"))],
            "step_edge_missing",
        ),
        (
            [build_inference(build_fact(2, "a", 1), build_relation("joined", "bd", "ac"))],
            "step_edge_missing",
        ),
        (
            [build_inference(build_fact(2, "a", 1), build_relation("joined", "ab", "d"))],
            "step_edge_missing",
        ),
        (
            [build_inference(build_fact(2, "a", 1), build_relation("joined", "a", "cd"))],
            "step_edge_missing",
        ),
        (
            [build_inference(build_fact(2, "a", 1), build_relation("dominates", "a", "bc"))],
            "not_dominated",
        ),
        (
            [build_inference(build_fact(2, "a", 1), build_relation("near", "a", "b"))],
            "unknown_relation",
        ),
        (
            [build_inference(build_fact(2, "a", 1), build_relation("union", "ab", "a"))],
            "wrong_union",
        ),
        (
            [build_inference(build_fact(2, "a", 1), build_relation("union", "a", "a", "b"))],
            "wrong_union",
        ),
    ],
)
def test_false_proposal_is_rejected_repeatedly(proposals, code):
    for _ in range(2):
        with pytest.raises(RejectedError) as caught:
            confirm(*proposals)
        assert caught.value.code == code


@pytest.mark.parametrize(
    ("x", "y", "edge"),
    [("ac", "bd", "ad"), ("bd", "ac", "da"), ("ab", "d", "ad"), ("a", "cd", "ac")],
)
def test_join_error_names_smallest_missing_edge(x, y, edge):
    with pytest.raises(RejectedError, match=f"{edge[0]!r}.*{edge[1]!r}"):
        confirm(build_inference(build_fact(2, "a", 1), build_relation("joined", x, y)))


def test_premises_are_immutable():
    def hints(_, premises):
        for premise in premises:
            premise.colors = 3
        return Clique(frozenset("ab"))

    tree = DerivationTree(PATH, hints, Deadline(60))
    tree.add(Step(Rule.CLIQUE))
    with pytest.raises(AttributeError, match="immutable"):
        tree.add(Step(Rule.CLIQUE, premises=(0,)))


@pytest.mark.parametrize(
    ("proposal", "field"), [(EDGE, "colors"), (A_B, "sets"), (Clique(frozenset("a")), "vertices")]
)
def test_proposals_are_immutable(proposal, field):
    with pytest.raises(AttributeError, match="immutable"):
        setattr(proposal, field, None)


def test_equal_shapes_share_query():
    other = build_inference(build_fact(2, "cd", 2), C_D, build_relation("union", "cd", "c", "d"))
    confirm(EDGE)
    deadline = Deadline(60)
    tree = DerivationTree(PATH, lambda *_: other, deadline)
    tree.add(Step(Rule.CLIQUE))
    deadline.__init__(0)  # Now it is too late to ask z3.
    assert tree.confirm() == 1


def test_unanswered_query_is_not_cached():
    deadline = Deadline(60)
    tree = DerivationTree(PATH, lambda *_: build_inference(build_fact(41, "a", 1)), deadline)
    tree.add(Step(Rule.CLIQUE))
    deadline.__init__(0)
    for _ in range(2):
        with pytest.raises(UndecidedError):
            tree.confirm()


def test_tree_add_after_deadline_is_undecided():
    with pytest.raises(UndecidedError):
        confirm(Clique(frozenset("a")), seconds=0)

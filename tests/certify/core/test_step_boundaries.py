"""Boundary cases of each check on a derivation."""

from itertools import combinations

import networkx as nx
import pytest
from support import build_certificate, build_uncolorable_witness

from chromacert.certify import audit
from chromacert.certify.core.deadline import Deadline
from chromacert.certify.reports.explanation import derive_facts
from chromacert.spec import load_certificate

NAMES = "abcdefg"


def build_step(rule, vertices="", *premises, **numbers):
    """A step with its premises nested in it."""
    return {"rule": rule, "vertices": list(vertices), "premises": premises, **numbers}


def build_clique(vertices):
    return build_step("clique", vertices)


def build_single_color(vertices, k):
    return build_step("single-color", vertices, k=k)


def build_neighborhoods(vertices, *premises, k=3, l=2):
    return build_step("neighborhoods", vertices, *premises, k=k, l=l)


def build_path(*premises, vertices="abcde"):
    return build_step("common-path", vertices, *premises, k=3)


def build_double_greedy(*premises):
    return build_step("double-greedy", "", *premises, k=2)


def flatten_tree(tree, steps):
    premises = [len(flatten_tree(premise, steps)) - 1 for premise in tree["premises"]]
    steps.append(tree | {"premises": premises})
    return steps


def certificate(tree, k=1, without="", **claim):
    """A witness on a complete graph, less the edges named in ``without``."""
    graph = nx.complete_graph(NAMES)
    graph.remove_edges_from(without.split())
    steps = tree if isinstance(tree, list) else flatten_tree(tree, [])
    return build_certificate(build_uncolorable_witness(graph, k, derivation=steps) | claim)


def build_chain(depth):
    return (
        build_clique("ab")
        if depth == 1
        else build_step("uncolorable", "", build_chain(depth - 1), k=1)
    )


AB, FG = build_clique("ab"), build_clique("fg")
NEIGHBORHOODS = build_neighborhoods("ab", AB, build_clique("cd"), build_clique("de"))
PATH = build_path(FG, FG, FG, FG)
CAND = build_neighborhoods("a", build_clique("a"), build_single_color("bc", 2), k=2)
GREEDY = build_double_greedy(CAND, build_clique("de"))


@pytest.mark.parametrize(
    ("tree", "k", "vertices", "colors", "support", "candidates"),
    [
        (build_clique("abcd"), None, "abcd", 4, "abcd", []),
        (build_step("odd-cycle", "abcde"), None, "abcde", 3, "abcde", []),
        (
            build_step("uncolorable", "", CAND | {"premises": [build_clique("a"), FG]}, k=2),
            None,
            "afg",
            3,
            "afg",
            [],
        ),
        (NEIGHBORHOODS, 3, "cde", 3, "abcde", []),
        (
            build_neighborhoods("ab", AB, build_clique("c"), build_clique("d"), k=2, l=1),
            2,
            "cd",
            2,
            "abcd",
            [],
        ),
        (build_single_color("ab", 1), 1, "ab", 2, "ab", ["ab"]),
        (CAND, 2, "bc", 3, "abc", ["bc"]),
        (
            build_neighborhoods("ab", AB, build_single_color("cd", 3), build_single_color("cd", 3)),
            3,
            "cd",
            3,
            "abcd",
            ["cd"],
        ),
        (PATH, 3, NAMES, 4, NAMES, []),
        (build_path(FG, FG, FG, FG, vertices="aaabb"), 3, "abfg", 4, "abfg", []),
        (GREEDY, 2, "abcde", 3, "abcde", []),
        (build_chain(100), None, "ab", 2, "ab", []),
    ],
)
def test_step_concludes_expected_fact(tree, k, vertices, colors, support, candidates):
    (witness,) = load_certificate(certificate(tree)).witnesses
    fact = derive_facts(witness, Deadline(60))[-1]
    assert (fact.k, fact.vertices, fact.colors) == (k, set(vertices), colors)
    assert fact.support == set(support)
    assert fact.candidates == tuple(map(set, candidates))


@pytest.mark.parametrize(
    ("tree", "code"),
    [
        ([], "not_a_tree"),
        ([AB, AB], "not_a_tree"),
        ([build_step("uncolorable", "", 0, k=1)], "bad_premise"),
        ([AB, build_step("uncolorable", "", 0, 0, k=1)], "bad_premise"),
        (build_chain(101), "too_deep"),
        (AB | {"k": 1}, "step_fields"),
        (build_clique(""), "step_fields"),
        (build_single_color("a", 0), "step_parameter_zero"),
        (NEIGHBORHOODS | {"l": 0}, "step_parameter_zero"),
        (build_clique("aba"), "step_vertex_repeated"),
        (build_clique("z"), "step_vertex_unknown"),
        (build_step("odd-cycle", "abcd"), "even_cycle"),
        (build_step("odd-cycle", "a"), "step_edge_missing"),
        (build_step("uncolorable", "", AB, AB, k=1), "premise_count"),
        (build_step("uncolorable", "", AB, k=2), "weak_premise"),
        (build_step("uncolorable", "", CAND, k=2), "weak_premise"),
        (build_step("uncolorable", "", NEIGHBORHOODS, k=2), "weak_premise"),
        (NEIGHBORHOODS | {"l": 4}, "l_out_of_range"),
        (NEIGHBORHOODS | {"vertices": ["a", "c"]}, "premise_vertices"),
        (NEIGHBORHOODS | {"k": 4}, "weak_q"),
        (build_neighborhoods("ab", build_single_color("ab", 3), FG, FG), "weak_q"),
        (build_neighborhoods("ab", AB, FG), "premise_count"),
        (build_neighborhoods("ab", AB, FG, FG, FG), "premise_count"),
        (build_neighborhoods("ab", AB, FG, build_clique("c")), "weak_neighborhood"),
        (build_neighborhoods("ab", AB, FG, build_single_color("cd", 2)), "weak_neighborhood"),
        (build_path(FG, FG, FG), "path_length"),
        (build_path(FG, FG, FG, FG, vertices="abcd"), "path_length"),
        (build_path(FG, FG, FG, build_clique("f")), "weak_common_set"),
        (build_path(build_single_color("fg", 3), FG, FG, FG), "weak_common_set"),
        (build_double_greedy(build_single_color("bc", 2), FG), "weak_candidates"),
        (build_double_greedy(CAND), "premise_count"),
        (build_double_greedy(CAND, FG, FG), "premise_count"),
        (build_double_greedy(CAND, build_clique("d")), "weak_neighborhood"),
        (build_double_greedy(CAND, build_single_color("de", 2)), "weak_neighborhood"),
    ],
)
def test_invalid_step_gives_expected_code(tree, code):
    verdict = audit(certificate(tree), None)
    assert verdict.status == "rejected"
    assert verdict.code == code


@pytest.mark.parametrize(
    ("tree", "k", "needed"),
    [
        (build_clique("abc"), 2, "ab ac bc"),
        (build_step("odd-cycle", "abcde"), 2, "ab bc cd de ae"),
        (
            build_step(
                "uncolorable", "", build_neighborhoods("a", build_clique("a"), FG, k=2), k=2
            ),
            2,
            "af ag fg",
        ),
        (PATH, 3, "ae fg af ag bf bg cf cg df dg ef eg"),
        (GREEDY, 2, "ab ac de bd be"),
        (
            build_double_greedy(
                build_neighborhoods("a", build_clique("a"), build_single_color("b", 2), k=2), FG
            ),
            2,
            "ab fg bf bg",
        ),
    ],
)
def test_derivation_requires_exactly_its_edges(tree, k, needed):
    spare = " ".join(u + v for u, v in combinations(NAMES, 2) if u + v not in needed)
    assert audit(certificate(tree, k, spare), None)
    for edge in needed.split():
        verdict = audit(certificate(tree, k, f"{spare} {edge}"), None)
        assert verdict.code in ("step_edge_missing", "not_dominated")


def test_common_path_set_requires_only_its_pair():
    tree = build_path(FG, build_clique("ef"), build_clique("ab"), FG)
    assert audit(certificate(tree, 3, "cg"), None)
    assert "between 'b' and 'e'" in audit(certificate(tree, 3, "be"), None).reason


LEVEL = {"claim": "not-l-color-set", "k": 3, "l": 2, "s": list("cde")}
SETS = {"claim": "some-set-monochromatic", "k": 2, "sets": [list("bc")]}


@pytest.mark.parametrize(
    ("tree", "claim", "follows"),
    [
        (build_clique("abc"), {"k": 2}, True),
        (build_clique("abc"), {"k": 3}, False),
        (PATH, {"k": 2}, False),
        (NEIGHBORHOODS, LEVEL, True),
        (NEIGHBORHOODS, LEVEL | {"s": list("cdef")}, True),
        (NEIGHBORHOODS, LEVEL | {"s": list("cdf")}, False),
        (NEIGHBORHOODS, LEVEL | {"l": 3}, False),
        (NEIGHBORHOODS, LEVEL | {"k": 4}, False),
        (CAND, SETS, True),
        (CAND, SETS | {"sets": [list("bcd")]}, False),
        (CAND, {"k": 2}, False),
    ],
)
def test_last_step_must_imply_claim(tree, claim, follows):
    code = None if follows else "wrong_conclusion"
    assert audit(certificate(tree, **claim), None).code == code


@pytest.mark.parametrize(
    ("k", "route"), [(20, "direct+derivation"), (21, "derivation"), (60, "derivation")]
)
def test_large_k_skips_cross_check(k, route):
    names = list(map(str, range(k + 1)))
    q, rest = names[: k // 2], names[k // 2 :]
    inner = build_neighborhoods(
        q, build_clique(q), *[build_clique(rest)] * len(q), k=k, l=len(rest)
    )
    claim = {"claim": "not-l-color-set", "l": len(rest), "s": rest}
    witness = (
        build_uncolorable_witness(nx.complete_graph(names), k, derivation=flatten_tree(inner, []))
        | claim
    )
    (report,) = audit(build_certificate(witness), None).witnesses
    assert (report.route, report.steps_confirmed) == (route, len(witness["derivation"]))


def test_depth_counts_deepest_premise():
    shallow = build_neighborhoods("f", build_clique("f"), build_chain(99), k=2)
    assert audit(certificate(shallow, 2), None)
    deep = build_neighborhoods("f", build_clique("f"), build_chain(100), k=2)
    assert audit(certificate(deep, 2), None).code == "too_deep"


@pytest.mark.parametrize(("inner_k", "holds"), [(3, True), (4, False)])
def test_q_premise_with_other_k_is_rejected(inner_k, holds):
    q = build_neighborhoods("abc", build_clique("abc"), *[build_clique("de")] * 3, k=inner_k)
    verdict = audit(
        certificate(build_neighborhoods("de", q, FG, FG), **LEVEL | {"s": list("fg")}), None
    )
    assert bool(verdict) is holds
    assert holds or verdict.code == "weak_q"

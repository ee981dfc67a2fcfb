"""The classes keep their contracts. docs/conformance.md gives the scopes and the counts."""

import pytest
from accounts import assert_instance_followed, walk_instance
from conformance import PROBLEMS, check_problem, compute_max_depth, generate_cases
from division_conformance import check_division, has_no_4_coloring

from chromacert.spec import EAGER, PAPER, Claim, Witness, paper_thresholds
from chromacert.spec.bounds.thresholds import get_division_thresholds

pytestmark = pytest.mark.long
BUDGET = 1100
QUICK_BUDGET = 64


def audit_unless_custom(instance):
    if instance.schedule in (PAPER, EAGER):
        assert_instance_followed(instance)


@pytest.mark.parametrize("problem", PROBLEMS)
def test_problem_on_very_short_sequences_satisfies_contract(problem):
    counts = check_problem(problem, QUICK_BUDGET, walk_instance)
    assert counts["cases that an arrival ends"] > 0


@pytest.mark.heavy
@pytest.mark.parametrize("problem", PROBLEMS)
def test_problem_on_short_sequences_satisfies_contract(problem):
    counts = check_problem(problem, BUDGET, audit_unless_custom)
    assert counts["cases that an arrival ends"] >= 10
    assert counts["terminations"] >= 300


def test_conformance_scopes_match_docs():
    assert {compute_max_depth(case, BUDGET) for case in generate_cases("LOC")} == {5}
    scopes = {
        (len(c.s), c.contract.s.degree, compute_max_depth(c, BUDGET)) for c in generate_cases("SP")
    }
    assert scopes == {(1, 1, 5), (2, 2, 5), (2, 1, 3), (3, 2, 3), (3, 1, 2)}


@pytest.mark.parametrize(
    ("inputs", "seeds", "reached"),
    [
        ("paper, clusters", 10, "refusals"),
        ("paper, large clusters", 6, "drops under a guarantee"),
        ("paper, clique", 1, "terminations"),
        ("eager, clique", 2, "terminations"),
        ("custom, clusters", 100, "drops under a guarantee"),
        ("custom, clique", 3, "terminations"),
    ],
)
def test_division_on_seeded_inputs_satisfies_contract(inputs, seeds, reached):
    counts = check_division(inputs, seeds, assert_instance_followed)
    assert counts["T_A"] > 0
    assert counts["T_B"] > 0
    assert counts[reached] > 0


def test_brute_force_distinguishes_uncolorable_from_colorable():
    edges = [(u, v) for v in range(5) for u in range(v)]
    witness = Witness(claim=Claim.NOT_K_COLORABLE, k=4, vertices=range(5), edges=edges)
    assert has_no_4_coloring(witness, range(5))
    assert not has_no_4_coloring(witness, range(4))


def test_paper_thresholds_keep_min_degree_of_algorithm_2():
    """The number of stages changes just after a power of two."""
    steps = [2**exponent + offset for exponent in (7, 10, 14, 17, 20) for offset in (0, 1)]
    for n in [*range(1, 65), *steps]:
        thresholds = paper_thresholds(n)
        assert get_division_thresholds(thresholds, n).kept == thresholds.no_dense_degree, n

"""Algorithms 3 and 4 at each threshold: an arrival at the threshold, and one just below it."""

from fractions import Fraction

import pytest
from attrs import evolve
from instance_driver import SMALL, InstanceDriver, get_last_rule

from chromacert.reference import CAND, BranchFramework, COL4Prime, CommonAndSimplify, Division
from chromacert.spec import EAGER, InputError, StageThresholds, TooFewNeighborsError

pytestmark = pytest.mark.large  # These tests audit witnesses with z3.


def create_stage_driver(size, group_size, common, child_degree):
    limits = StageThresholds(group_size, common, child_degree)
    driver = InstanceDriver(CommonAndSimplify(range(size), limits, schedule=EAGER))
    return driver, driver.instance


def open_round(driver, a, b, c, d):
    """For groups of two, send w1, w2, x, u1 and u2, so that the path shares a, b, c and d."""
    for neighbors in ([*a, *b], [*c, *d], [*b, *c]):
        driver.send(neighbors)
    driver.send([*d, driver.send(a)])


def list_triples(first):
    return [list(range(start, start + 3)) for start in range(first, first + 12, 3)]


@pytest.mark.parametrize(("shared", "answer"), [(2, None), (3, 0)])
def test_vertices_are_common_from_n_to_the_beta_shared_neighbors(shared, answer):
    driver, instance = create_stage_driver(9, 1, 3, 1)
    driver.send(range(5))
    assert instance.coloring[driver.send(range(5 - shared, 9))] == answer


def test_dense_group_requires_n_to_the_alpha_vertices():
    driver, instance = create_stage_driver(2, 3, 2, 1)
    for _ in range(6):
        driver.send([0, 1])
    assert list(instance.coloring.values()) == [None, None, None, 0, 1, 1]


def test_follower_must_be_common_with_group_member():
    driver, instance = create_stage_driver(9, 1, 3, 1)
    driver.send(range(5))
    driver.send(range(2, 9))
    fewer, enough = driver.send([0, 1, 6, 7, 8]), driver.send([0, 1, 2])
    assert (instance.coloring[fewer], instance.coloring[enough]) == (None, 1)


def test_group_uses_three_colors_and_round_resets_groups():
    driver, instance = create_stage_driver(2, 1, 1, 1)
    for s in (0, 0, 1, 1):
        driver.send([s])
    left = driver.send([0])
    right = driver.send([1, left])
    assert not instance.rounds
    driver.send([0, left, right])
    assert len(instance.rounds) == 1
    driver.send([1])  # This is the x of a new group, and no follower of the old one.
    driver.send([1, right])
    assert list(instance.coloring.values()) == [None, 0, None, 1, 2, 3, 4, 5, 6]
    driver.end_first_child(instance)
    driver.check(terminations=51, rounds=1)


def test_child_gets_first_common_neighbors_and_accepts_min_degree():
    driver, instance = create_stage_driver(9, 1, 5, 3)
    driver.clique_until(lambda: instance.rounds, range(8, 0, -1))
    children = instance.rounds[0].children
    assert [list(child.s) for child in children] == [[1, 2, 3, 4, 5]] * 4
    for child in children:
        assert (child.name, child.mu, child.min_degree) == ("SP+(4, 2)", Fraction(5, 3), 3)
    fewer, enough = driver.send([0, 4, 5, 6]), driver.send([3, 4, 5])
    assert (instance.t_a[fewer], list(children[0].coloring)) == ([0, 6], [enough])
    driver.clique_until(lambda: instance.terminated, [3, 4, 5])
    assert all(child.terminated for child in children)
    assert (get_last_rule(instance), instance.witness.k) == ("common-path", 4)
    driver.check(terminations=205, rounds=1)


def test_round_count_attains_bound_of_lemma_4_10():
    """Children of 3 vertices in an S of 12 allow 4 rounds, and no fifth."""
    driver, instance = create_stage_driver(12, 1, 3, 2)
    for number, block in enumerate(list_triples(0), 1):
        driver.clique_until(lambda number=number: len(instance.rounds) == number, block)
    for _ in range(5):
        assert instance.t_a[driver.send([0, 3, 6, 9, *instance.coloring])] == []
    assert len(instance.rounds) == 4
    driver.end_first_child(instance)
    driver.check(terminations=51, rounds=4)


def test_new_round_with_old_t_a_member_avoids_s_used():
    """The proof of Lemma 4.10 calls all five vertices new. Here w is not, and the lemma holds."""
    driver, instance = create_stage_driver(4, 1, 2, 2)
    w = driver.send(range(4))
    driver.clique_until(lambda: instance.rounds, [0, 1])
    driver.clique_until(lambda: len(instance.rounds) == 2, [0, 2, 3])
    assert instance.rounds[1].cause[1] == w
    assert [list(child.s) for child in instance.rounds[1].children] == [[2, 3]] * 4
    driver.end_first_child(instance)
    driver.check(terminations=51, rounds=2)


def test_deleted_edges_attain_bound_of_lemma_4_11():
    """Each of the 4r children may hold one neighbor fewer than its min_degree."""
    driver, instance = create_stage_driver(25, 2, 3, 3)
    open_round(driver, *list_triples(0))
    open_round(driver, *list_triples(12))
    two_of_each = [s for s in range(24) if s % 3]
    assert (len(instance.rounds), len(two_of_each)) == (2, 4 * 2 * (3 - 1))
    assert instance.t_a[driver.send([*two_of_each, 24])] == [24]
    assert driver.send([*two_of_each, 21]) in instance.rounds[1].children[3].coloring
    driver.end_first_child(instance)
    driver.check(terminations=51, rounds=2)


@pytest.mark.parametrize("problem", [Division, BranchFramework])
def test_arrival_requires_twice_n_to_the_14_17_neighbors(problem):
    """For n = 1000 that is 591.04."""
    instance = problem(range(1000))
    with pytest.raises(TooFewNeighborsError, match=r"591.*592"):
        instance.add("t", range(591))
    instance.add("t", range(592))
    assert list(instance.coloring) == ["t"]


def test_deleted_edges_stay_deleted_in_algorithm_2():
    stages = [StageThresholds(2, 3, 3), StageThresholds(9, 9, 9)]
    limits = evolve(SMALL, stages=stages, no_dense_degree=3, good_degree=4)
    driver = InstanceDriver(instance := BranchFramework(range(20), limits, schedule=EAGER))
    open_round(driver, *list_triples(0))
    enough = driver.send([0, 1, 12, 13, 14])
    assert instance.division.stages[1].t_a[enough] == instance.division.t_a[enough] == [12, 13, 14]
    assert (instance.no_dense.t_ng, instance.fallbacks) == ([enough], 0)
    fewer = driver.send([0, 1, 15, 16])
    assert (fewer in instance.no_dense.coloring, instance.fallbacks) == (False, 1)
    driver.end_first_child(instance.division.stages[0])
    driver.check(terminations=51, rounds=1)


@pytest.mark.parametrize(
    ("stages", "rule", "terminations"),
    [([], "double-greedy", 132), ([StageThresholds(1, 1, 1)], "common-path", 207)],
)
def test_branch_framework_terminates_in_either_branch(stages, rule, terminations):
    instance = BranchFramework((), evolve(SMALL, stages=stages), size=2, schedule=EAGER)
    instance.admit(0)
    driver = InstanceDriver(instance)
    driver.clique_until(lambda: instance.terminated, [0])
    assert get_last_rule(instance) == rule
    assert list(instance.no_dense.s) == list(instance.division.s) == [0]
    driver.check(terminations=terminations, rounds=1)


def test_vertices_that_open_rounds_get_unique_colors():
    driver, instance = create_stage_driver(2, 1, 1, 1)
    driver.clique_until(lambda: instance.rounds, [0])
    first = instance.rounds[0].cause[-1]
    driver.clique_until(lambda: len(instance.rounds) == 2, [1])
    second = instance.rounds[1].cause[-1]
    assert instance.coloring[first] != instance.coloring[second]


def test_branch_framework_branches_use_disjoint_colors():
    limits = evolve(SMALL, stages=[StageThresholds(1, 1, 1)])
    instance = BranchFramework(range(2), limits, schedule=EAGER)
    assert [instance.add(t, [0]) for t in "abcd"] == [0, 1, 2, 2]


def test_stage_with_wrong_threshold_type_raises():
    with pytest.raises(InputError, match=r"stage.*StageThresholds"):
        CommonAndSimplify(range(2), (1, 1, 1))


def test_col_4_uses_given_thresholds():
    assert COL4Prime(99, evolve(SMALL, first_fit_colors=7)).budget == 7
    with pytest.raises(InputError, match=r"thresholds.*Thresholds"):
        COL4Prime(99, 7)


def test_children_of_round_use_disjoint_colors():
    driver, instance = create_stage_driver(12, 2, 3, 3)
    open_round(driver, *list_triples(0))
    driver.send([3, 4, 5, driver.send([0, 1, 2])])
    assert [len(child.coloring) for child in instance.rounds[0].children] == [1, 1, 0, 0]
    driver.end_first_child(instance)
    driver.check(terminations=51, rounds=1)


def test_stage_and_cand_accept_placeholders():
    assert CommonAndSimplify([0], StageThresholds(1, 1, 1), size=5).size == 5
    assert CAND(3, [0], size=5).size == 5


def test_stage_routes_to_oldest_eligible_child():
    driver, instance = create_stage_driver(12, 2, 3, 1)
    open_round(driver, *list_triples(0))
    taken = driver.send([9, 4, 7])
    assert [list(child.coloring) for child in instance.rounds[0].children] == [[], [taken], [], []]

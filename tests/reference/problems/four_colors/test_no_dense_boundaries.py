"""CAND and Algorithm 2 at each threshold: an arrival at the threshold, and one below it."""

from fractions import Fraction

import pytest
from attrs import evolve
from instance_driver import SMALL, InstanceDriver, get_last_rule

from chromacert.reference import CAND, CANDSP, BranchFramework, NoDense
from chromacert.spec import EAGER, TooFewNeighborsError

pytestmark = pytest.mark.large  # These tests audit witnesses with z3.


def create_driver(size, **limits):
    driver = InstanceDriver(NoDense(range(size), evolve(SMALL, **limits), schedule=EAGER))
    return driver, driver.instance


def list_cand_instances(instance):
    return [part for part in instance.parts if part.name == "CAND(4)"]


def open_round(driver, neighbors):
    """Make CAND terminate, and return the new children. The one candidate is the T_FF given."""
    rounds = len(driver.instance.rounds)
    driver.clique_until(lambda: len(driver.instance.rounds) > rounds, neighbors)
    return driver.instance.rounds[-1].children


def test_candidate_size_attains_bound_of_lemma_4_1():
    """With |S| = 128 and μ = 2, the bound |S|/(8μ³) is 2."""
    driver = InstanceDriver(top := CAND(4, range(128), 2))
    driver.send(range(64))
    (third,) = top.rounds[0].children
    assert (third.name, third.mu, third.min_degree) == ("CANDSP(4, 3)", 4, 16)
    assert driver.send(range(49, 113)) not in third.coloring
    driver.send([driver.send([*range(16), *range(64, 112)]), *range(16, 32), *range(64, 112)])
    for second in third.rounds[0].children:
        assert (second.name, second.mu, second.min_degree) == ("CANDSP(4, 2)", 8, 2)
        neighbors = [*list(second.s)[:2], *range(32, 94)]
        driver.clique_until(lambda second=second: second.terminated, neighbors)
    assert sorted(top.witness.sets) == [(0, 1), (16, 17)]
    assert [part.parts[0].name for part in (top, third, second)] == ["LOC(0)", "LOC(1)", "LOC(2)"]
    assert [part.name for part in second.parts].count("LOC(2)") == 1
    driver.check(terminations=29, rounds=0)


@pytest.mark.parametrize(
    ("size", "mu", "recorded"),
    [(2**63 - 1, 2**63 - 1, True), (2**63, 2**63 - 1, False), (2**63 - 1, 2**63, False)],
)
def test_density_is_recorded_up_to_63_bits(size, mu, recorded):
    driver = InstanceDriver(CANDSP(2, 2, "ab", mu, size=size))
    driver.send("ab")
    assert (driver.instance.witness.density is not None) == recorded


def test_arrival_requires_n_to_the_14_17_neighbors():
    """For n = 1000 that is 295.5."""
    instance = NoDense(range(1000))
    with pytest.raises(TooFewNeighborsError, match=r"295.*296"):
        instance.add("t", range(295))
    assert instance.add("t", range(296)) == 0


def test_second_first_fit_counts_neighbors_not_colors():
    driver, instance = create_driver(1, second_colors=3)
    a, b, c = (driver.send([0]) for _ in range(3))
    fewer, enough = driver.send([0, a, b]), driver.send([0, a, b, c])
    first = list_cand_instances(instance)[0]
    assert (list(first.s), list(first.coloring)) == ([a, b, c, fewer], [enough])
    assert list(instance.coloring.values()) == [0, 0, 0, 1, 2]


def test_t_ng_uses_degree_of_lemma_4_5():
    driver, instance = create_driver(
        9, second_colors=3, good_degree=4, cand_degree=2, session_size=7
    )
    good = [driver.send(range(4)), driver.send(range(5, 9))]
    bad = [driver.send(range(3)), driver.send(range(6, 9))]
    (cand,) = list_cand_instances(instance)
    assert (instance.t_ng, list(cand.s)) == (bad, good)
    assert (cand.size, cand.mu, cand.min_degree) == (7, Fraction(7, 2), 2)
    enough = driver.send([0, *good, bad[0]])
    assert instance.fallbacks == 0
    fewer = driver.send([0, good[0], *bad])
    driver.send([0, good[0], *bad, fewer])
    driver.send([0, good[0], *bad])
    assert (list(cand.coloring), instance.fallbacks) == ([enough], 3)
    assert list(instance.coloring.values()) == [0, 0, 0, 0, 1, 2, 3, 2]
    driver.check(terminations=1, rounds=0)


def test_cand_min_degree_is_capped_by_session_size():
    (cand,) = list_cand_instances(create_driver(1, session_size=3, cand_degree=4)[1])
    assert (cand.mu, cand.min_degree) == (1, 3)


def test_t_ng_counts_only_neighbors_outside_s_used():
    driver, instance = create_driver(9, good_degree=3, child_size=3, child_degree=3)
    hub, enough, fewer = (driver.send(s) for s in ([0, 1, 2], [2, 3, 4, 5], [1, 2, 3, 4]))
    open_round(driver, [8, hub])
    assert (instance.t_ng, list(list_cand_instances(instance)[-1].s)) == ([hub, fewer], [enough])


def test_full_session_is_refreshed_and_replaces_cand():
    driver, instance = create_driver(1, session_size=3)
    a, b = driver.send([0]), driver.send([0])
    assert (instance.refreshes, len(list_cand_instances(instance))) == (0, 1)
    c = driver.send([0])
    old, new = list_cand_instances(instance)
    assert (instance.refreshes, old.terminated, list(new.s)) == (1, False, [])
    later = driver.send([0, a, b, c])
    assert (list(new.s), instance.coloring[later]) == ([later], 1)


def test_session_ends_after_session_rounds():
    driver, instance = create_driver(20, session_rounds=3, child_size=2, child_degree=2)
    seen = []
    for i in range(6):
        open_round(driver, [19, driver.send([2 * i, 2 * i + 1])])
        seen.append((instance.refreshes, len(list_cand_instances(instance))))
    assert seen == [(0, 2), (0, 3), (1, 4), (1, 5), (1, 6), (2, 7)]


def test_full_session_resets_round_count():
    driver, instance = create_driver(9, session_rounds=2, session_size=2)
    open_round(driver, [8, driver.send([0])])
    driver.send([1])
    open_round(driver, [8, driver.send([2])])
    assert instance.refreshes == 1


@pytest.mark.parametrize(("reach", "fallbacks"), [(4, 1), (5, 0), (6, 0)])
def test_child_gets_first_neighbors_of_candidate(reach, fallbacks):
    driver, instance = create_driver(9, child_size=5, child_degree=2)
    hubs = [driver.send([1, 2]), driver.send(range(reach, 1, -1))]
    (child,) = open_round(driver, [0, *hubs])
    assert (list(child.s), instance.fallbacks) == ([1, 2, 3, 4, 5][:reach], fallbacks)
    driver.clique_until(lambda: instance.terminated, [3, 4])
    assert (get_last_rule(instance), instance.witness.k) == ("double-greedy", 4)
    driver.check(terminations=131, rounds=1)


def test_child_accepts_arrival_at_min_degree():
    driver, instance = create_driver(9, child_size=7, child_degree=3)
    hub = driver.send(range(9))
    (child,) = open_round(driver, [8, hub])
    assert (child.name, child.mu, child.min_degree) == ("SP+(4, 3)", Fraction(7, 3), 3)
    fewer, enough = driver.send([5, 6, 7, 8]), driver.send([4, 5, 6, hub])
    assert (list(child.coloring), list(list_cand_instances(instance)[-1].s)) == (
        [enough],
        [hub, fewer],
    )
    assert {part.schedule for part in instance.parts} == {EAGER}
    driver.check(terminations=26, rounds=1)


def test_undersized_child_requires_all_of_its_s():
    driver, _ = create_driver(9, child_size=7, child_degree=3)
    (child,) = open_round(driver, [8, driver.send([0, 1])])
    assert (child.mu, child.min_degree) == (1, 2)


def test_rounds_avoid_s_used_and_attain_bound_of_lemma_4_3():
    """Children of 3 vertices in an S of 12 allow 4 rounds, and no fifth."""
    driver, instance = create_driver(12, child_size=3, child_degree=2)
    hub = driver.send(range(12))
    for first in (0, 3, 6, 9):
        (child,) = open_round(driver, [0, hub])
        assert list(child.s) == [first, first + 1, first + 2]
    assert (instance.t_ng, instance.fallbacks) == ([hub], 0)
    driver.clique_until(lambda: instance.fallbacks == 20, [0, hub])
    assert len(instance.rounds) == 4
    driver.check(terminations=104, rounds=4)


def create_two_children():
    """Open a round whose children have the sets {0} and {1}."""
    driver, instance = create_driver(3)
    left, right = driver.send([0]), driver.send([1])
    hubs = [left, right]
    sent = []
    while not instance.rounds:
        assert len(sent) < 100
        sent.append(driver.send([2, *(hubs if not sent else [hubs[len(sent) % 2]]), *sent]))
    return driver, instance, hubs


def test_terminated_child_releases_its_s():
    driver, instance, hubs = create_two_children()
    first, second = instance.rounds[0].children
    assert sorted(instance.t_ng) == hubs
    driver.clique_until(lambda: first.terminated, first.s)
    assert not second.terminated
    (freed,) = set(hubs) - set(instance.t_ng)
    assert list(driver.graph[freed])[:1] == list(first.s)
    assert list(list_cand_instances(instance)[-1].s) == [freed]
    driver.check(terminations=130, rounds=1)


def test_children_use_disjoint_colors():
    driver, instance, _ = create_two_children()
    driver.send([1, driver.send([0])])
    assert all(len(child.coloring) == 1 for child in instance.rounds[0].children)
    driver.check(terminations=26, rounds=1)


def test_fallbacks_sum_over_rounds_and_parts():
    limits = evolve(SMALL, child_size=5)
    driver = InstanceDriver(instance := BranchFramework(range(3), limits, schedule=EAGER))
    for rounds, s in enumerate([0, 1], 1):
        hub = driver.send([s])
        driver.clique_until(lambda r=rounds: len(instance.no_dense.rounds) == r, [2, hub])
    assert instance.fallbacks == instance.no_dense.fallbacks == 2


def test_cand_instances_use_disjoint_colors():
    """Two adjacent vertices are each the first of a CAND, which gives them its color 0."""
    driver, instance = create_driver(1, session_size=2)
    old = driver.send([0, driver.send([0])])
    driver.send([0])  # The session is full, and a new CAND starts.
    new = driver.send([0, old, driver.send([0])])
    assert [cand.coloring for cand in list_cand_instances(instance)] == [{old: 0}, {new: 0}]
    assert instance.coloring[old] != instance.coloring[new]


def test_algorithm_2_termination_has_repr():
    driver, instance = create_driver(1)
    driver.clique_until(lambda: instance.terminated, [0])
    assert "<Derivation by double-greedy, about 0 vertices>" in repr(instance.termination)

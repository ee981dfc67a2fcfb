"""Section 3 at each threshold. The expected numbers are worked out from the paper's formulas."""

from fractions import Fraction

import networkx as nx
import pytest
from instance_driver import InstanceDriver
from support import send_arrivals

from chromacert.reference import (
    CAND,
    CANDSP,
    COL,
    LOC,
    LOC0,
    LOC1,
    SP,
    ST,
    COLPrime,
    Ladder,
    LOCPrime,
    SPPlus,
    STPlus,
    color,
)
from chromacert.reference.problems.four_colors.beyond_four import ImprovedSPPlus
from chromacert.spec import (
    EAGER,
    PAPER,
    FixedSchedule,
    InputError,
    Schedule,
    TooFewNeighborsError,
)

FANO_LINES = [(0, 1, 2), (0, 3, 4), (0, 5, 6), (1, 3, 5), (1, 4, 6), (2, 3, 6), (2, 4, 5)]


@pytest.mark.parametrize(
    ("size", "mu", "degree"),
    [(12, 4, 3), (13, 4, 4), (7, Fraction(7, 3), 3), (5, 1, 5), (5, None, 1), (5, 9, 1)],
)
def test_arrival_requires_s_over_mu_neighbors(size, mu, degree):
    instance = ST(3, range(size), mu)
    assert instance.mu == (mu or size)
    with pytest.raises(TooFewNeighborsError, match=rf"\b{degree - 1}\b.*\b{degree}\b"):
        instance.add("few", range(degree - 1))
    assert instance.add("enough", range(degree)) == 0


def test_placeholders_count_toward_size_of_s():
    instance = ST(3, "ab", 3, size=9)
    with pytest.raises(TooFewNeighborsError):
        instance.add("t", "ab")
    instance.admit("c")
    assert instance.add("t", "abc") == 0
    assert instance.s == {"a": 0, "b": 1, "c": 2}


@pytest.mark.parametrize("problem", [SP, SPPlus, ImprovedSPPlus, CANDSP])
def test_child_has_double_density_and_accepts_min_degree(problem):
    """With μ = 2, a child on 12 vertices asks for 12/4 = 3 of them."""
    script = InstanceDriver(problem(3, 3, range(24), 2))
    instance = script.instance
    script.send(range(12))
    (child,) = instance.rounds[0].children
    assert (type(child), child.k, child.l) == (problem, 3, 2)
    assert (list(child.s), child.mu, child.min_degree) == (list(range(12)), 4, 3)
    enough = script.send(range(9, 21))
    assert (list(child.coloring), len(instance.rounds)) == ([enough], 1)
    script.send(range(10, 22))
    assert (list(child.coloring), len(instance.rounds)) == ([enough], 2)
    script.check(terminations=2, rounds=0)


def test_algorithm_1_routes_to_oldest_eligible_child():
    script = InstanceDriver(ST(3, range(24), 2))
    script.send(range(12))
    script.send(range(12, 24))
    both = script.send(range(23, 8, -1))
    older, younger = (round_.children[0] for round_ in script.instance.rounds)
    assert (list(older.coloring), list(younger.coloring)) == ([both], [])


def test_algorithm_1_on_fano_plane_opens_one_round():
    """Two lines share one point of three. That is enough for density 2μ, and not for μ."""
    instance = ST(2, range(7), Fraction(7, 3))
    for line in FANO_LINES:
        instance.add(line, line)
    assert len(instance.rounds) == 1


@pytest.mark.parametrize(
    ("problem", "k", "l", "inner"),
    [
        (SP, 4, 1, "LOC(3)"),
        (SP, 4, 2, "LOC(2)"),
        (SP, 4, 3, "LOC(1)"),
        (SP, 4, 4, "LOC(0)"),
        (SPPlus, 4, 1, "COL(3)"),
        (SPPlus, 3, 1, "LST89"),
        (SPPlus, 2, 1, "LOC(1)"),
        (SPPlus, 4, 2, "LOC(2)"),
        (CANDSP, 4, 2, "LOC(2)"),
    ],
)
@pytest.mark.parametrize("schedule", [PAPER, EAGER])
def test_inner_problem_matches_level(problem, k, l, inner, schedule):
    instance = problem(k, l, "s", schedule=schedule)
    instance.add("t", "s")
    assert instance.parts[0].name == inner
    assert {getattr(part, "schedule", schedule) for part in instance.walk()} == {schedule}


@pytest.mark.parametrize(
    ("problem", "k", "n", "budget"),
    [
        (LOCPrime, 2, 5**2, 5),
        (LOCPrime, 3, 3**4, 3**3),
        (LOCPrime, 4, 2**7, 2**6),
        (LOCPrime, 5, 2**11, 2**10),
        (COLPrime, 3, 3**3, 3**2),
        (COLPrime, 4, 2**6, 2**5),
        (COLPrime, 5, 2**10, 2**9),
    ],
)
def test_budget_and_density_match_lemma_3_12(problem, k, n, budget):
    instance = problem(k, n)
    (st,) = instance.parts
    assert (instance.budget, st.size, st.min_degree) == (budget, n, budget)
    assert (st.mu, st.k) == (Fraction(n, budget), k)
    assert problem(k, n + 1).budget == budget + 1


@pytest.mark.parametrize(
    ("problem", "k", "n", "budget"), [(LOCPrime, 2, 25, 5), (COLPrime, 3, 27, 9)]
)
def test_first_fit_uses_exactly_its_budget(problem, k, n, budget):
    instance = send_arrivals(problem(k, n), nx.complete_graph(budget + 1))
    (st,) = instance.parts
    assert (list(st.s), list(st.coloring)) == (list(range(budget)), [budget])
    assert list(instance.coloring.values()) == list(range(budget + 1))
    assert instance.name == f"{problem.__name__[:3]}'({k})"


def test_first_fit_budget_covers_min_degree():
    assert LOCPrime(2, 30, schedule=FixedSchedule(2, 3)).budget == 3
    assert LOCPrime(2, 30, schedule=FixedSchedule(4, 3)).budget == 4
    assert LOCPrime(2, 2, schedule=FixedSchedule(4, 3)).parts[0].mu == 1


def test_schedule_with_zero_budget_raises():
    class ZeroBudgetSchedule(Schedule):
        def first_fit_colors(self, n, exponent):
            return 0

    with pytest.raises(InputError, match=r"budget.*\b0$"):
        LOCPrime(2, 9, schedule=ZeroBudgetSchedule())


@pytest.mark.parametrize(
    ("problem", "k", "sizes"),
    [
        (LOC, 2, [1, 4, 16, 64]),
        (LOC, 3, [1, 2, 6, 16, 40]),
        (LOC, 4, [1, 2, 5, 11, 25, 57]),
        (COL, 3, [1, 2, 8, 22, 64]),
        (COL, 4, [1, 2, 5, 12, 27, 64]),
    ],
)
def test_epoch_i_has_max_size_for_2_to_the_i_colors(problem, k, sizes):
    instance = send_arrivals(problem(k), nx.empty_graph(sum(sizes) + 1))
    assert [len(epoch.coloring) for epoch in instance.parts] == [*sizes, 1]
    assert [epoch.n for epoch in instance.parts[:-1]] == sizes
    fresh_colors = [number for number, size in enumerate([*sizes, 1]) for _ in range(size)]
    assert list(instance.coloring.values()) == fresh_colors


@pytest.mark.parametrize(
    ("problem", "k", "epoch"),
    [(LOC, 0, "LOC(0)"), (LOC, 1, "LOC(1)"), (LOC, 2, "LOC'(2)"), (COL, 2, "LST89")],
)
def test_base_cases_run_single_epoch(problem, k, epoch):
    instance = send_arrivals(problem(k), nx.empty_graph(1))
    assert [part.name for part in instance.parts] == [epoch]


@pytest.mark.parametrize(
    ("algorithm", "k", "known", "hidden"),
    [
        ("loc", 1, "LOC(1)", "LOC(1)"),
        ("loc", 2, "LOC'(2)", "LOC(2)"),
        ("col-basic", 2, "LST89", "LST89"),
        ("col-basic", 3, "COL'(3)", "COL(3)"),
    ],
)
@pytest.mark.parametrize("schedule", [PAPER, EAGER])
def test_run_uses_doubling_only_if_n_is_hidden(algorithm, k, known, hidden, schedule):
    for hide, name in [(False, known), (True, hidden)]:
        options = {"algorithm": algorithm, "schedule": schedule, "unknown_n": hide}
        instance = color(nx.empty_graph(3), k, audit=False, **options).instance
        assert instance.name == name
        assert {getattr(part, "schedule", schedule) for part in instance.walk()} == {schedule}


def test_loc0_and_loc1_emit_vertex_and_edge():
    zero, one = LOC0(), LOC1()
    assert (zero.add("a"), zero.witness.k, zero.witness.vertices) == (0, 0, ("a",))
    assert [one.add("a"), one.add("b"), one.add("c", "ba")] == [0, 0, 1]
    assert (one.witness.k, one.witness.vertices) == (1, ("b", "c"))


def test_level_1_adds_one_neighbor_per_vertex_of_q():
    instance = SP(2, 1, "wxyz", 2)
    instance.add("a", "wx")
    instance.add("b", "yza")
    witness = instance.witness
    assert (witness.s, set(witness.vertices), witness.inner) == (("w", "y"), set("abwy"), False)
    assert sorted(map(sorted, witness.edges)) == [["a", "b"], ["a", "w"], ["b", "y"]]


def test_witness_lists_each_edge_once():
    witness = send_arrivals(ST(3, [0], schedule=EAGER), nx.complete_graph(40)).witness
    assert len(set(map(frozenset, witness.edges))) == len(witness.edges)


@pytest.mark.parametrize(("problem", "name"), [(ST, "SP"), (STPlus, "SP+"), (CAND, "CANDSP")])
def test_top_level_restates_claim_for_level_k(problem, name):
    instance = problem(2, [0], schedule=EAGER)
    assert instance.get_evidence() == []
    send_arrivals(instance, nx.complete_graph(9))
    (own,) = instance.get_evidence()
    as_level_k = own.restates
    assert (as_level_k.problem, as_level_k.l, own.l) == (name, 2, None)
    assert own.problem == instance.name.removesuffix("(2)")


@pytest.mark.parametrize(("k", "rung"), [(0, 1), (1, 1), (2, 2), (3, 3)])
def test_ladder_stops_at_first_rung_that_refutes_k(k, rung):
    ladder = send_arrivals(Ladder(k, schedule=EAGER), nx.complete_graph(30))
    assert (ladder.rung, ladder.witness.k) == (rung, rung)


def test_loc1_ignores_neighbors_outside_instance():
    instance = LOC1()
    instance.add_unchecked("a", [])
    assert (instance.add_unchecked("b", ["other"]), instance.terminated) == (0, False)
    assert instance.add_unchecked("c", ["other", "a"]) == 1
    assert instance.witness.vertices == ("a", "c")

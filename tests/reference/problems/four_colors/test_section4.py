"""The problems of section 4, each reached by real input."""

import random
import re
from fractions import Fraction
from itertools import combinations

import networkx as nx
import pytest
from attrs import evolve
from hypothesis import given, settings
from hypothesis import strategies as st
from instance_driver import SMALL, InstanceDriver, assert_lemmas, get_last_rule, threshold_strategy
from support import (
    AtLeast,
    assert_proper,
    assert_rejected,
    assert_terminations_certified,
    build_certificate,
    build_crown,
    build_planted,
    get_witness_json,
    seeds,
    send_arrivals,
)

from chromacert import spec
from chromacert.certify import audit
from chromacert.reference import (
    CAND,
    CANDSP,
    COL4,
    BranchFramework,
    COL4Prime,
    CommonAndSimplify,
    Division,
    NoDense,
    color,
)
from chromacert.reference.problems.four_colors.beyond_four import ImprovedSPPlus
from chromacert.spec import EAGER, FixedSchedule, StageThresholds, Thresholds, paper_thresholds
from chromacert.spec.limits import MAX_VERTICES


def test_paper_thresholds_have_expected_values():
    limits = paper_thresholds(2**34)
    assert evolve(limits, stages=()) == Thresholds(
        first_fit_colors=2**29,
        stages=(),
        no_dense_degree=2**28,
        second_colors=2**26,
        session_size=2**32,
        session_rounds=4,
        good_degree=2**27,
        cand_degree=2**25,
        child_size=2**24,
        child_degree=2622,
    )
    assert limits.stages[0] == StageThresholds(4, 2**28, 15421)
    assert limits.stages[34] == StageThresholds(2**16, 14514, 1)
    assert paper_thresholds(1).stages == (StageThresholds(1, 1, 1),) * 3
    with pytest.raises(spec.InputError, match="child_size"):
        evolve(limits, child_size=0)


def test_thresholds_of_wrong_type_raise():
    for attempt in (
        lambda: NoDense("xyz", 2),
        lambda: CommonAndSimplify("xy", None),
        lambda: evolve(SMALL, stages=[1]),
        lambda: FixedSchedule(section4=3),
    ):
        with pytest.raises(spec.InputError, match=r"Thresholds"):
            attempt()


def test_density_beyond_format_limit_is_omitted():
    graph = nx.complete_graph(3)
    instance = send_arrivals(CANDSP(3, 2, [0], 2**70), graph)
    assert instance.witness.density is None
    assert_terminations_certified(instance, graph, count=4)


@pytest.mark.heavy
def test_col_4_bound_has_expected_values():
    def compute_bound(n):
        return spec.color_bound(spec.Run(spec.Algorithm.COL, 4, known_n=True), n)

    assert all(compute_bound(n) == n for n in (1, 10, 1000, 10**5, MAX_VERTICES))
    slope = (compute_bound(2**255).bit_length() - compute_bound(2**204).bit_length()) / 51
    assert slope == pytest.approx(14 / 17, abs=0.025)


def test_density_definitions_classify_examples():
    t = [{1, 2}, {2, 3}, {1, 2, 3}]
    assert spec.are_common(t[0], t[2], 2)
    assert not spec.are_common(t[0], t[1], 2)
    assert not spec.is_free(t, 2, 2)
    assert spec.is_free(t[::-1], 2, 2)
    # For n = 100, a dense pair has degree 15 in an S_D of at most 8.7 vertices for each of T_D.
    assert not spec.has_no_dense_property([set(range(15)), set(range(2, 17))], 100)
    assert spec.has_no_dense_property([set(range(15)), set(range(3, 18))], 100)


@settings(max_examples=20)
@given(st.integers(1, 4), st.integers(1, 4), st.sampled_from([spec.PAPER, EAGER]), seeds)
def test_candidates_meet_count_size_and_claim(k, l, schedule, seed):
    rng = random.Random(seed)
    arguments = (range(12), Fraction(seed % 3 + 2, 2))
    problem = CAND(k, *arguments, schedule=schedule) if l > k else None
    driver = InstanceDriver(problem or CANDSP(k, l, *arguments, schedule=schedule))
    while not driver.instance.terminated:
        driver.send([*rng.sample(range(12), driver.instance.min_degree), *driver.instance.coloring])
    driver.check(terminations=AtLeast(1), rounds=0)
    witness = driver.instance.witness
    assert (witness.density is not None) == (schedule == spec.PAPER)
    assert len(witness.sets) <= 10
    assert len(witness.vertices) > 10 or spec.claim_holds(witness)


def test_candsp_at_level_1_requires_complete_s():
    with pytest.raises(spec.InputError) as error:
        CANDSP(3, 1, "ab", size=3)
    assert error.value.code == "incomplete_s"


@pytest.mark.parametrize(
    ("change", "code"),
    [
        ({"sets": [["w", "x"], ["y", "z"], ["w", "y"]]}, "too_many_candidates"),
        ({"sets": [["w"], ["y", "z"]]}, "candidate_too_small"),
        ({"sets": [["w", "w"], ["y", "z"]]}, "set_vertex_repeated"),
        ({"sets": [[], ["y", "z"]]}, "empty_set"),
        ({"sets": [["w", "q"]]}, "set_vertex_unknown"),
        ({"sets": [["w", "x"]]}, "wrong_conclusion"),
        ({"sets": [["w", "x"]], "derivation": None}, "false_claim"),
        ({"sets": None}, "claim_sets_mismatch"),
        ({"density": {"s_size": 3, "mu": [2, 1]}}, "s_size_too_small"),
        ({"density": {"s_size": 4, "mu": [1, 0]}}, "mu_out_of_range"),
        ({"problem": "CAND"}, "label_mismatch"),
        ({"problem": None}, "unexpected_density"),
    ],
)
def test_forged_candidates_are_rejected(change, code):
    driver = InstanceDriver(CANDSP(3, 2, "wxyz", 2))
    driver.send([driver.send("wx"), *"yz"])
    witness = get_witness_json(driver.instance)
    (report,) = audit(build_certificate(witness), driver.graph).witnesses
    assert re.findall(r"\d+", report.candidates)[:3] == ["2", "2", "2"]  # count, limit, min size
    assert_rejected(build_certificate(witness | change), driver.graph, code)


def test_first_fit_is_refreshed_when_full():
    driver = InstanceDriver(NoDense(range(2), evolve(SMALL, session_size=2), schedule=EAGER))
    for _ in range(5):
        driver.send([0])
    assert list(driver.instance.coloring.values()) == [0, 0, 1, 1, 2]
    assert driver.instance.refreshes == 2


def test_first_fit_is_refreshed_after_max_rounds():
    driver = InstanceDriver(NoDense(range(2), evolve(SMALL, session_rounds=1), schedule=EAGER))
    driver.clique_until(lambda: driver.instance.rounds, [0])
    assert driver.instance.refreshes == 1
    assert driver.instance.coloring[driver.send([1])] > 0
    driver.check(terminations=26, rounds=1)


def test_t_ng_grows_and_shrinks_with_s_used():
    """CAND ends with the candidates {a} and {b}, whose children get the S-vertices 0 and 1."""
    instance = NoDense(range(3), SMALL, schedule=EAGER)
    driver = InstanceDriver(instance)
    a, b = driver.send([0]), driver.send([1])
    while not instance.rounds:
        later = list(instance.coloring)[2:]
        driver.send([2, *([a, b] if len(later) < 3 else [(a, b)[len(later) % 2]]), *later])
    assert sorted(list(child.s) for child in instance.rounds[0].children) == [[0], [1]]
    assert instance.t_ng == [a, b]

    driver.send([2, a])  # Its only neighbor in T_FF is outside CAND's S.
    assert instance.fallbacks == 1

    child = next(child for child in instance.rounds[0].children if 0 in child.s)
    driver.clique_until(lambda: child.terminated, [0])
    assert (instance.t_ng, instance.terminated) == ([b], False)
    driver.send([2, a])
    assert instance.fallbacks == 1

    driver.clique_until(lambda: instance.terminated, [1])
    assert get_last_rule(instance) == "double-greedy"
    driver.check(terminations=236, rounds=1)


def test_candidate_with_low_degree_gets_smaller_child():
    driver = InstanceDriver(NoDense(range(9), evolve(SMALL, child_size=5), schedule=EAGER))
    driver.clique_until(lambda: driver.instance.terminated, [0, 1])
    assert driver.instance.fallbacks == 1
    driver.check(terminations=131, rounds=1)


@pytest.mark.heavy
def test_algorithm_2_under_paper_thresholds_terminates():
    instance = NoDense(range(4096))
    while not instance.terminated:
        instance.add(vertex := 4096 + len(instance.coloring), range(vertex))
    assert (get_last_rule(instance), instance.fallbacks) == ("double-greedy", 0)
    assert_terminations_certified(instance, None, count=151)


def test_stage_groups_resets_deletes_and_terminates():
    instance = CommonAndSimplify(range(9), StageThresholds(2, 2, 2), schedule=EAGER)
    driver = InstanceDriver(instance)
    w1, w2, x = driver.send([0, 1, 4, 5]), driver.send([2, 3, 6, 7]), driver.send([0, 1, 2, 3])
    u1, duplicate = driver.send([4, 5]), driver.send([4, 5])
    u2 = driver.send([6, 7, u1])
    assert list(instance.coloring.values()) == [None, None, 0, 1, 1, 2], duplicate
    (round_,) = instance.rounds
    assert round_.cause == (u1, w1, x, w2, u2)
    assert [list(child.s) for child in round_.children] == [[4, 5], [0, 1], [2, 3], [6, 7]]

    assert instance.t_a[driver.send([0, 2, 8])] == [8]  # Its edges to S_used are deleted.
    driver.clique_until(lambda: round_.children[0].terminated, [4, 5])
    assert instance.t_a[driver.send([4, 5])] == [4, 5]  # Before the reset it would be in F.
    for child in round_.children[1:]:
        driver.clique_until(lambda child=child: child.terminated, child.s)
    assert get_last_rule(instance) == "common-path"
    driver.check(terminations=205, rounds=1)


def test_vertex_passes_through_several_stages():
    stages = [StageThresholds(1, 3, 1), StageThresholds(1, 2, 1), StageThresholds(1, 1, 1)]
    driver = InstanceDriver(Division(range(9), evolve(SMALL, stages=stages)))
    for neighbors in ([0, 1, 2], [0, 5], [0, 1], [7]):
        driver.send(neighbors)
    assert [len(stage.coloring) for stage in driver.instance.stages] == [4, 4, 3]
    assert list(driver.instance.coloring.values()) == [None, 0, 1, None]
    driver.clique_until(lambda: driver.instance.stages[0].rounds, [0, 1, 2])
    driver.end_first_child(driver.instance.stages[0])
    driver.check(terminations=60, rounds=1)


def test_vertex_below_min_degree_uses_fallback():
    limits = evolve(SMALL, stages=[StageThresholds(1, 2, 2)] * 2)
    driver = InstanceDriver(BranchFramework(range(2), limits, schedule=EAGER))
    driver.clique_until(lambda: driver.instance.division.stages[0].rounds, [0, 1])
    driver.send([0, driver.send([0])])
    assert driver.instance.fallbacks == 2
    names = {
        "Branch framework",
        "Division",
        "Common & Simplify",
        "No-dense",
        "CAND(4)",
        "SP+(4, 2)",
    }
    assert {part.name for part in driver.instance.walk()} == names
    driver.end_first_child(driver.instance.division.stages[0])
    driver.check(terminations=51, rounds=1)


@pytest.mark.parametrize(
    ("limits", "rule", "arrivals", "terminations"),
    [(SMALL, "double-greedy", 103, 133), (None, "common-path", 181, 208)],
)
def test_col_4_terminates_in_either_branch(limits, rule, arrivals, terminations):
    graph = nx.complete_graph(300)
    instance = send_arrivals(COL4Prime(300, limits, schedule=EAGER), graph)
    assert instance.witness.derivation[-2].rule == rule
    assert_proper(instance.coloring, graph, count=arrivals)
    assert_terminations_certified(instance, graph, count=terminations)


@pytest.mark.heavy
@settings(max_examples=40)
@given(threshold_strategy, st.sampled_from([0.2, 0.6, 1.0]), st.booleans(), seeds)
def test_arbitrary_thresholds_and_graph_give_valid_run(limits, p, colorable, seed):
    graph = build_planted(150, 4, p, seed) if colorable else nx.gnp_random_graph(250, p, seed)
    schedule = FixedSchedule(section4=limits)
    result = color(graph, 4, algorithm="col", schedule=schedule, all_witnesses=True)
    assert result.verdict, result.verdict.reason
    assert not colorable or (result.outcome == "colored" and result.lower_bound <= 4)
    assert_lemmas(result.instance, graph, rounds=AtLeast(0))  # First-Fit may take every vertex.


@pytest.mark.heavy
@settings(max_examples=40)
@given(threshold_strategy, seeds)
def test_arbitrary_thresholds_on_4_colorable_s_t_input_give_valid_run(limits, seed):
    rng, graph = random.Random(seed), nx.empty_graph(240)
    for t in range(40, 240):
        others = [s for s in range(40) if (s - t) % 4]
        # A low degree may send every vertex to a spare First-Fit, so the last ones have all of S.
        degree = limits.first_fit_colors + seed % 6 if t < 180 else len(others)
        graph.add_edges_from((t, s) for s in rng.sample(others, degree))
    pairs = combinations(range(40, 240), 2)
    graph.add_edges_from((u, v) for u, v in pairs if (u - v) % 4 and rng.random() < 0.5)
    instance = send_arrivals(BranchFramework(range(40), limits, schedule=EAGER), graph)
    assert not instance.terminated
    assert_proper(instance.coloring, graph, count=200)
    assert_lemmas(instance, graph, rounds=AtLeast(0))  # CAND may still be running.
    may_starve_cand = not limits.stages and limits.session_size <= 3  # Sessions end too soon.
    if not may_starve_cand or any(part.terminated for part in instance.walk()):
        assert_terminations_certified(instance, graph, count=AtLeast(1))


@pytest.mark.heavy
def test_col_4_refutes_complete_graph_by_lemma_4_9():
    graph = spec.Graph(list(map(str, range(2000))), [range(v) for v in range(2000)])
    result = color(graph, 4, algorithm="col")
    assert result.verdict
    assert result.certificate.witnesses[0].derivation[-2].rule == "common-path"


@pytest.mark.parametrize("hide", [False, True])
@pytest.mark.parametrize("k", [2, 3, 4, 5, 9])
@pytest.mark.long
def test_col_is_certified_for_each_k(k, hide):
    result = color(build_crown(120, 2), k, algorithm="col", unknown_n=hide)
    assert result.outcome == "colored"
    assert result.verdict


@pytest.mark.long
def test_col_5_uses_improved_col_4():
    graph = nx.complete_graph(500)
    result = color(graph, 5, algorithm="col", schedule="eager")
    assert result.verdict
    assert any(isinstance(part, ImprovedSPPlus) for part in result.instance.walk())
    instance = send_arrivals(ImprovedSPPlus(5, 1, [0], schedule=EAGER), graph)
    assert isinstance(instance.parts[0], COL4)
    assert instance.terminated
    assert_terminations_certified(instance, graph, count=210)


@pytest.mark.heavy
def test_col_4_colors_crown_through_division():
    earlier = [range(1 - v % 2, v - v % 2, 2) for v in range(3000)]
    result = color(spec.Graph(list(map(str, range(3000))), earlier), 4, algorithm="col")
    assert result.outcome == "colored"
    assert result.verdict
    division = result.instance.parts[0].division
    assert 0 < len(division.t_a) < len(division.coloring)

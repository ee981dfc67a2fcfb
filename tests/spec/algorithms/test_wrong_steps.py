"""Each tampered account is rejected with the code of the violated condition."""

import json

import pytest
from attrs import evolve
from scenarios import make_clique, make_schedule, run_algorithm, run_instance

from chromacert.certify.checks.accounts import check_account
from chromacert.certify.core.deadline import Deadline
from chromacert.certify.core.errors import UndecidedError
from chromacert.reference import CANDSP, LOC, SP, Division, NoDense
from chromacert.spec import EAGER, PAPER, InputError, StageThresholds
from chromacert.spec.certificate.account import Account, check_depth
from chromacert.spec.certificate.certificate import Algorithm, load_certificate
from chromacert.spec.limits import MAX_ACCOUNT_DEPTH


def run_first_fit():
    return run_algorithm("first-fit", None, PAPER, "a b:a c")


def run_sp(arrivals="a:0 b:1 c:0 d:0c"):
    return run_instance(SP(2, 2, "01", 2), arrivals)


def run_division(arrivals="a:01 b:01 c:0 d:0c"):
    return run_instance(Division("012", schedule=EAGER), arrivals)


@pytest.mark.parametrize(
    ("fields", "code", "vertex"),
    [
        ({"colors": (0,)}, "unowned_color", "b"),
        ({"colors": (0, 1, 0)}, "color_owned_twice", None),
        ({"colors": (0, 1, 2)}, "account_surplus", None),
        ({"parts": (Account(),)}, "account_surplus", None),
        ({"witness": 0}, "account_surplus", None),
        ({"groups": ("a",)}, "account_surplus", None),
        ({"paths": (tuple("abcab"),)}, "account_surplus", None),
        ({"parts": (Account(t_a_places=(0,)),)}, "nested_t_a_places", None),
        ({"t_a_places": (0,)}, "t_a_places", None),
        ({"colors": (1, 0)}, "first_fit", "a"),
    ],
)
def test_account_with_missing_or_unused_entry_is_rejected(fields, code, vertex):
    run_first_fit().with_account(**fields).assert_rejected(code, vertex)


def test_renamed_colors_are_accepted_only_if_consistent():
    scenario = run_first_fit().with_account(colors=(7, 3)).with_color("a", 7).with_color("b", 3)
    assert scenario.with_color("c", 7).verify_account() == run_first_fit().verify_account()
    scenario.with_color("c", 3).assert_rejected("first_fit", "c")
    run_first_fit().with_account(colors=(0,)).with_color("b", 0).assert_rejected("first_fit", "b")


def test_account_of_unsupported_run_is_rejected():
    scenario = run_first_fit()
    scenario.with_fields(run=None).assert_rejected("account_without_run")
    scenario.with_fields(constraints=()).assert_rejected("account_with_constraints")
    scenario.with_settings(schedule="custom").assert_rejected("account_schedule")
    scenario.with_settings(algorithm=Algorithm.AUTO).assert_rejected("account_unsupported")


def test_outcome_or_rung_that_differs_from_account_is_rejected():
    run_first_fit().with_settings(outcome="refuted").assert_rejected("account_outcome")
    run_sp().with_settings(outcome="active").assert_rejected("account_outcome")
    run_algorithm("ladder", None, PAPER, "a b:a c").with_settings(rung=1).assert_rejected(
        "account_rung"
    )


def test_reordered_coloring_is_replayed_in_stated_order():
    scenario = run_first_fit().with_fields(coloring=(("b", 0), ("a", 1), ("c", 0)))
    root, is_in_order = scenario.replay_steps()
    assert (len(root.arrived), is_in_order) == (3, False)
    assert scenario.verify_account() != run_first_fit().verify_account()
    scenario.with_color("c", 1).assert_rejected("first_fit", "c")
    isolated_first = run_first_fit().with_fields(coloring=(("c", 0), ("a", 0), ("b", 1)))
    assert isolated_first.verify_account() == scenario.verify_account()


def test_replay_after_deadline_is_undecided():
    scenario = run_first_fit()
    with pytest.raises(UndecidedError):
        check_account(scenario.certificate, scenario.graph, Deadline(1e-9))


def test_account_deeper_than_limit_is_rejected():
    account = Account()
    for _ in range(MAX_ACCOUNT_DEPTH - 1):
        account = Account(parts=(Account(), account))
    check_depth(account)
    with pytest.raises(InputError) as caught:
        check_depth(Account(parts=(account,)))
    assert caught.value.code == "account_too_deep"


TERMINATING_RUNS = [
    (lambda: run_instance(LOC(0), "a"), (), "theorem_3_13"),
    (lambda: run_instance(LOC(1), "a b:a"), (), "theorem_3_13"),
    (lambda: run_algorithm("col", 2, PAPER, make_clique(3)), (), "theorem_3_17"),
    (lambda: run_instance(LOC(2, schedule=EAGER), make_clique(4)), (), "lemma_3_1"),
    (lambda: run_algorithm("loc", 2, EAGER, make_clique(4)), (), "lemma_3_11_step_3"),
    (lambda: run_algorithm("ladder", 1, PAPER, "a b:a"), (), "theorem_3_19"),
    (run_sp, (), "algorithm_1_line_7"),
    (run_sp, (1,), "lemma_3_6"),
    (lambda: run_instance(CANDSP(2, 1, "0", 1), ""), (), "lemma_4_1"),
    (lambda: run_instance(CANDSP(2, 2, "0", 1), "a:0"), (), "lemma_4_1"),
    (
        lambda: run_instance(NoDense("0", schedule=EAGER), make_clique(190, "0")),
        (),
        "algorithm_2_line_8",
    ),
    (lambda: run_division(make_clique(190, "0")), (0,), "algorithm_4_line_6"),
    (lambda: run_division(make_clique(190, "0")), (), "lemma_4_13"),
    (lambda: run_algorithm("col", 4, EAGER, make_clique(190)), (0,), "algorithm_3"),
    (
        lambda: run_algorithm("col", 4, make_schedule(stages=[]), make_clique(190)),
        (0,),
        "algorithm_3",
    ),
]


@pytest.mark.parametrize(("create_scenario", "address", "label"), TERMINATING_RUNS)
def test_termination_without_witness_is_rejected(create_scenario, address, label):
    scenario = create_scenario()
    scenario.verify_account()
    last_vertex = next(reversed(dict(scenario.certificate.coloring)), None)
    tampered = scenario.with_account(*address, witness=None)
    tampered.assert_rejected(f"{label}_missing_witness", last_vertex)


def test_arrival_after_termination_is_rejected():
    scenario = run_algorithm("loc", 1, PAPER, "a b:a c").with_fields(
        coloring=(("a", 0), ("b", 1), ("c", 0))
    )
    scenario.assert_rejected("after_termination", "c")


def test_witness_index_out_of_range_is_rejected():
    run_instance(LOC(0), "a").with_account(witness=1).assert_rejected(
        "theorem_3_13_missing_witness"
    )


@pytest.mark.parametrize(
    ("address", "fields", "code"),
    [
        ((0,), {"k": 1}, "theorem_3_13_wrong_claim"),
        ((0,), {"vertices": ("0",)}, "theorem_3_13_outside_instance"),
        ((1, 0), {"vertices": ("c", "d", "c")}, "theorem_3_13_witness_too_large"),
        ((1,), {"l": 2}, "lemma_3_6_wrong_claim"),
        ((1,), {"vertices": ("0", "c", "a")}, "lemma_3_6_outside_instance"),
        ((1,), {"s": ("c",)}, "lemma_3_6_s_outside_s"),
        ((1,), {"vertices": tuple("0cd") * 9}, "lemma_3_6_witness_too_large"),
    ],
)
def test_inner_witness_that_violates_contract_is_rejected(address, fields, code):
    scenario = run_sp()
    scenario.with_witness(scenario.get_account(*address).witness, **fields).assert_rejected(code)


@pytest.mark.parametrize("sets", [((),), (("a",),)])
def test_candidate_that_is_empty_or_outside_s_is_rejected(sets):
    scenario = run_instance(CANDSP(2, 2, "01", 2), "a:0").with_witness(0, sets=sets)
    scenario.assert_rejected("lemma_4_1_invalid_candidate")


@pytest.mark.parametrize("schedule", [PAPER, EAGER])
def test_small_candidate_is_rejected_only_under_paper_schedule(schedule):
    scenario = run_instance(CANDSP(2, 2, "01234567", 1, schedule=schedule), "a:01234567")
    scenario.verify_account()
    small = scenario.with_witness(0, sets=(("0",),))
    if schedule == PAPER:
        small.assert_rejected("lemma_4_1_candidate_too_small")
    else:
        assert small.verify_account() == scenario.verify_account()


def test_any_child_is_accepted_if_and_only_if_eligible():
    scenario = run_instance(SP(3, 2, "01", 2), "a:0 b:1a c:01")
    inner, first, second, *others = scenario.get_account().parts
    swapped = scenario.with_account(parts=(inner, second, first, *others))
    assert first != second
    assert swapped.verify_account()[0] == scenario.verify_account()[0]
    subgraph = run_instance(SP(3, 2, "01", 2), "a:0 b:1a c:0").graph
    evolve(swapped, graph=subgraph).assert_rejected("algorithm_1_line_3_ineligible", "c")


def test_level_starts_with_second_color_only_if_randomized():
    scenario = run_algorithm("randomized-lst", 2, PAPER, "a b:a c")
    flipped = scenario.with_color("c", dict(scenario.certificate.coloring)["b"])
    assert (
        flipped.verify_account()
        == scenario.with_color("c", scenario.get_account().colors[0]).verify_account()
    )
    run_algorithm("col", 2, PAPER, "a b:a c").with_color("c", 1).assert_rejected(
        "algorithm_5_line_7", "c"
    )


def test_vertex_closing_odd_cycle_needs_next_level_or_new_color():
    scenario = run_algorithm("col", 2, PAPER, "a b:a c d:c e:ad f:e g h:g i:gh")
    for color in (2, 3):
        scenario.with_account(colors=(0, 1, 2, 3)).with_color("i", color).verify_account()
    scenario.with_account(colors=(0, 1, 2, 3, 4)).with_color("i", 4).verify_account()
    scenario.with_color("i", 1).assert_rejected("theorem_3_17", "i")


def test_algorithm_2_rejects_low_degree_in_s():
    scenario = run_instance(NoDense("01", schedule=EAGER), "a:0")
    evolve(scenario, schedule=make_schedule(no_dense_degree=2)).assert_rejected(
        "algorithm_2_min_degree", "a"
    )


def test_algorithm_3_sends_t_a_to_algorithm_2_or_to_the_fallback():
    scenario = run_algorithm("col", 4, EAGER, "a b:a")
    scenario.with_invalid_color("b", 0).assert_rejected("algorithm_3_line_4", "b")
    scenario = run_algorithm("col", 4, make_schedule(no_dense_degree=2), "a b:a")
    scenario.with_invalid_color("b", 0).assert_rejected("fallback_for_lemma_4_11", "b")


def test_division_that_colors_t_a_is_rejected():
    scenario = run_algorithm("col", 4, EAGER, "a b:a")
    scenario.with_invalid_color("b", 0, 0).assert_rejected("lemma_4_13", "b")
    scenario.with_invalid_color("b", 0, 0, 0).assert_rejected("algorithm_4_line_24", "b")


def test_t_a_with_wrong_indices_or_edges_is_rejected():
    scenario = run_division()
    assert scenario.get_account().t_a_places == (0,)
    for indices in [(), (4,), (0, 1)]:
        scenario.with_account(t_a_places=indices).assert_rejected("t_a_places")
    scenario.with_settings(t_a=(("a", ("0",)),)).assert_rejected("algorithm_4_line_8", "a")
    t_a = (("a", ("0",)), ("b", ("0",)))
    uncolored = run_division("a:0 b:0").with_fields(coloring=()).with_settings(t_a=t_a)
    uncolored.with_account(t_a_places=(0, 1)).assert_rejected("algorithm_4_line_21", "b")
    uncolored.with_account(t_a_places=(1, 0)).assert_rejected("t_a_places")


@pytest.mark.parametrize(
    ("fields", "condition"),
    [
        ({"groups": ("a",)}, "line_10"),
        ({"groups": ()}, "line_10"),
        ({"paths": ()}, "line_10"),
        ({"paths": (), "groups": ("b", "b")}, "line_11_missing_path"),
        ({"paths": (tuple("cabac"),)}, "line_11_unexpected_path"),
        ({"paths": (tuple("cabaz"), tuple("cabad"))}, "line_10"),
        ({"paths": (tuple("babad"),)}, "line_11"),
        ({"paths": (tuple("ccbad"),)}, "line_13"),
        ({"paths": (tuple("cabcd"),)}, "line_13"),
        ({"paths": (tuple("ccbcd"),)}, "line_13"),
    ],
)
def test_algorithm_4_rejects_invalid_group_or_path(fields, condition):
    scenario = run_division()
    stage = scenario.get_account(0)
    assert (stage.groups, stage.paths) == (("b",), (tuple("cabad"),))
    scenario.with_account(0, **fields).assert_rejected(f"algorithm_4_{condition}")


def test_path_without_common_neighbors_is_rejected():
    schedule = make_schedule(stages=[StageThresholds(group_size=2, common=1, child_degree=1)])
    scenario = run_instance(Division("01", schedule=schedule), "a:0 b:1 c:01 d:0 e:01d")
    assert (
        scenario.with_account(0, paths=(tuple("dacbe"),)).verify_account()
        == scenario.verify_account()
    )
    tampered = scenario.with_account(0, paths=(tuple("dbcbe"),))
    tampered.assert_rejected("algorithm_4_line_13_not_common", "e")


def test_account_without_empty_parts_is_accepted():
    scenario = run_instance(SP(3, 2, "01", 2), "a:0 b:1a")
    fields = json.loads(scenario.certificate.to_json())
    fields["account"] = {"parts": [{"colors": [0, 1], "witness": 0}]}
    short = evolve(scenario, certificate=load_certificate(fields))
    assert short.verify_account() == scenario.verify_account()
    assert {short.get_account()} == {Account(parts=(Account(colors=(0, 1), witness=0),))}


def test_omitted_part_owns_no_color():
    scenario = run_instance(SP(2, 1, "0", 1), "a:0").with_account(parts=(), colors=(0,))
    scenario.assert_rejected("lemma_3_6", "a")


def test_a_child_of_algorithm_2_gets_the_first_vertices_in_the_order_of_s():
    scenario = run_instance(NoDense("10", schedule=EAGER), make_clique(12, "01") + " m:0 n:1")
    scenario.verify_account()
    scenario.with_invalid_color("m").assert_rejected("algorithm_2_line_10", "m")
    scenario.with_invalid_color("n").assert_rejected("algorithm_2_line_5", "n")


def test_each_small_child_is_a_fallback():
    arrivals = f"{make_clique(12, '0')} {make_clique(12, '1', first='m')}"
    root, _ = run_instance(
        NoDense("01", schedule=make_schedule(child_size=2)), arrivals
    ).replay_steps()
    counts = {count.lemma: (count.reached, count.allowed) for count in root.iter_bounded_counts()}
    assert counts["the no-dense property"] == (2, None)


def test_a_vertex_leaves_t_ng_when_the_child_that_has_its_neighbors_ends():
    """CAND's candidates are {a} and {b}, so the two children have the sets {0} and {1}."""
    cliques = f"{make_clique(4, '2a', first='f')} {make_clique(4, '2b', first='j')}"
    instance = NoDense("012", schedule=EAGER)
    run_instance(instance, f"a:0 b:1 c:2ab d:2a e:2bd {cliques} n:2a")
    child = next(child for child in instance.rounds[0].children if "0" in child.s)
    for word in make_clique(150, "0", first="p").split():
        if not child.terminated:
            instance.add(word[0], list(word[2:]))
    scenario = run_instance(instance, "o:2a")
    scenario.verify_account()
    scenario.with_invalid_color("n").assert_rejected("fallback_for_lemma_4_5", "n")
    scenario.with_invalid_color("o").assert_rejected("algorithm_2_line_13", "o")

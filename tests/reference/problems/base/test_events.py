"""The problems report each decision to their observer, with the numbers that decided it."""

from itertools import pairwise

import pytest
from attrs import evolve
from instance_driver import SMALL

from chromacert.reference import (
    COL4,
    LST89,
    SP,
    BranchFramework,
    CommonAndSimplify,
    Division,
    LOCPrime,
    NoDense,
    generate,
)
from chromacert.reference.problems.base.events import Branch
from chromacert.reference.runtime.runner import Runner
from chromacert.reference.runtime.tracing import trace_arrivals
from chromacert.spec import EAGER, Graph, StageThresholds


def create_named_run(algorithm, k, schedule, graph):
    return Runner(algorithm, k, schedule, None, 0, graph.names).instance, graph, 0


def create_s_t_run(instance, earlier):
    size = len(instance.s)
    rows = [[] for _ in range(size)] + earlier
    return instance, Graph(list(map(str, range(len(rows)))), rows), size


def build_crown_with_odd_cycle():
    """Return a crown graph with one more vertex, which has a neighbor on each side."""
    rows = [*generate("crown", n=12).earlier, [0, 1]]
    return Graph(list(map(str, range(13))), rows)


def create_runs():
    complete = generate("complete", n=200)
    losing = evolve(SMALL, stages=[StageThresholds(1, 2, 2)])
    return [
        create_named_run("loc", 3, "eager", generate("tight", k=3)),
        create_named_run("first-fit", None, "paper", generate("crown", n=8)),
        create_named_run("kierstead", 3, "eager", generate("complete", n=12)),
        create_named_run("random-split", 2, "paper", generate("complete", n=20)),
        create_named_run("col", 2, "paper", generate("complete", n=3)),
        create_named_run("randomized-lst", 2, "paper", generate("grade", height=2)),
        create_named_run("auto", None, "paper", generate("crown", n=20)),
        create_named_run("auto", None, "eager", generate("crown", n=20)),
        create_named_run("auto", None, "paper", build_crown_with_odd_cycle()),
        create_named_run("col", 2, "paper", generate("crown", n=6)),
        create_named_run("loc", 2, "paper", generate("crown", n=20)),
        create_named_run(
            lambda: lambda vertex, _: int(vertex), None, "paper", generate("complete", n=2)
        ),
        (COL4(schedule=EAGER), complete, 0),
        (NoDense([0], schedule=EAGER), complete, 1),
        create_s_t_run(SP(3, 2, range(3)), [[0], [1, 3], [2]]),
        create_s_t_run(Division([0], schedule=EAGER), [[0], [0], [0]]),
        create_s_t_run(Division([0], evolve(SMALL, stages=[])), [[0]]),
        create_s_t_run(NoDense([0], evolve(SMALL, good_degree=2)), [[0], [0, 1]]),
        create_s_t_run(BranchFramework([0, 1], losing), [[0, 1], [0, 1], [0, 1], [0, 1, 4], [0]]),
    ]


def test_trace_reaches_every_branch_through_nested_instances():
    branches = set()
    for root, graph, size in create_runs():
        created, terminated = [], []
        for arrival in trace_arrivals(root, graph, size):
            chain = [step.instance for step in arrival.path]
            assert (chain[0], arrival.color) == (root, root.coloring[arrival.vertex])
            assert all(inner in outer.parts for outer, inner in pairwise(chain))
            assert all(instance.terminated for instance in arrival.terminated)
            for step in arrival.path:
                assert step.decision.vertex == arrival.vertex
                assert arrival.vertex in step.instance.coloring
                assert "None" not in step.why
                assert is_branch_justified(step.decision.branch, step.decision.numbers), step.why
                branches.add(step.decision.branch)
            created += arrival.created
            terminated += arrival.terminated
        assert sorted(terminated, key=id) == sorted((it for it in created if it.terminated), key=id)
        assert sorted(created, key=id) == sorted(root.walk(), key=id)
    assert branches == set(Branch)


def is_branch_justified(branch, n):
    """Return whether the reported values ``n`` satisfy the condition of ``branch``."""
    match branch:
        case Branch.WITHIN_BUDGET | Branch.SPLIT_AT_TOP | Branch.SPLIT_BELOW_PIVOTS:
            return n["needed"] <= n["budget"]
        case Branch.BEYOND_BUDGET:
            return n["neighbors"] >= n["budget"]
        case (
            Branch.LEVEL_TO_CHILD | Branch.STAGE_TO_CHILD | Branch.NO_DENSE_TO_CHILD | Branch.IN_T_A
        ):
            return n["neighbors"] >= n["needed"]
        case Branch.LOST_TOO_MANY_EDGES | Branch.TOO_FEW_FOR_CAND | Branch.LEVEL_TO_INNER:
            return n["neighbors"] < n["needed"]
        case Branch.JOINS_GROUP | Branch.ADJACENT_TO_MEMBER:
            return n["shared"] >= n["common"]
        case Branch.CREATES_GROUP | Branch.PASSES_STAGE:
            return (n["members"] >= n["group_size"]) == (branch is Branch.CREATES_GROUP)
        case Branch.SECOND_FIRST_FIT:
            return n["colored"] < n["budget"]
        case Branch.TO_CAND:
            return n["colored"] >= n["budget"] and n["neighbors"] >= n["needed"]
        case Branch.TO_EPOCH:
            return 1 <= n["position"] <= n["size"]
        case Branch.FIRST_LEVEL | Branch.FIRST_LEVEL_RANDOMIZED:
            return n["components"] == 0
        case Branch.MATCHED:
            return n["components"] >= 1 and n["level"] == n["top"]
        case Branch.NEW_LEVEL | Branch.NEW_LEVEL_RANDOMIZED:
            return n["components"] >= 2 and n["level"] == n["top"] + 1
        case Branch.REFERENCE_COLOR:
            return 1 <= n["fit"] <= n["classes"] <= n["color"] < n["guided"]
        case Branch.NO_UNIQUE_CLASS:
            return n["fitting"] != 1
        case Branch.FALLBACK_COLOR:
            return n["open"] == n["guard"]
    return True  # The other branches compare no numbers.


def collect_numbers(run):
    return [tuple(arrival.path[0].decision.numbers.values()) for arrival in trace_arrivals(*run)]


def test_stage_reports_common_neighbors_and_group_size():
    stage = CommonAndSimplify(range(8), StageThresholds(2, 2, 1))
    earlier = [[0, 1, 2, 3], [4, 5, 6, 7], [2, 3, 4, 5], [0, 1], [5, 6, 7], [6, 7, 11], [2, 3]]
    assert collect_numbers(create_s_t_run(stage, earlier)) == [
        (0, 2, 2),
        (0, 2, 2),
        (2, 2, 2),
        (2, 2),
        (3, 2),
        (2, 2),
        (2, 1),
    ]


def test_algorithm_1_reports_closest_child():
    earlier = [range(8), [*range(8, 16), 24], [8, *range(16, 23)]]
    *_, last = trace_arrivals(*create_s_t_run(SP(3, 2, range(24), 3), earlier))
    decision = last.path[0].decision
    assert (decision.branch, decision.part.name) == (Branch.LEVEL_TO_INNER, "LOC(1)")
    assert decision.numbers == {"children": 2, "neighbors": 1, "needed": 2, "q_colors": 2}


def test_auto_reports_matching_color_class():
    arrivals = list(
        trace_arrivals(*create_named_run("auto", None, "paper", build_crown_with_odd_cycle()))
    )
    *guided, last = (arrival.path[0].decision.numbers for arrival in arrivals[8:])
    assert [each["fit"] for each in guided] in ([1, 2, 1, 2], [2, 1, 2, 1])
    assert [each["guided"] for each in guided] == [8, 9, 10, 11]
    assert (last["classes"], last["fitting"]) == (2, 0)


def test_doubling_reports_position_in_epoch():
    first, *second = collect_numbers(create_named_run("loc", 2, "paper", generate("crown", n=6)))[
        :5
    ]
    assert (first, second) == ((1, 1, 1), [(2, position, 4) for position in range(1, 5)])


def test_lst_reports_level_and_cycle_length():
    assert collect_numbers((LST89(), generate("complete", n=3), 0)) == [(0, 0, 1), (1, 1, 1), (3,)]


@pytest.mark.parametrize("arrival_count", [1, 3])
def test_closed_trace_detaches_observer(arrival_count):
    root, graph, _ = create_named_run("loc", 3, "eager", generate("tight", k=3))
    tracing = trace_arrivals(root, graph)
    for _ in range(arrival_count):
        next(tracing)
    assert all(instance._observer for instance in root.walk())
    tracing.close()
    assert not any(instance._observer for instance in root.walk())


def test_doubling_reports_unbounded_epoch_only_if_unbounded():
    def get_first_branch(instance):
        return next(trace_arrivals(instance, generate("complete", n=1))).path[0].decision.branch

    assert get_first_branch(COL4()) is Branch.TO_EPOCH
    assert get_first_branch(COL4(schedule=EAGER)) is Branch.TO_UNBOUNDED_EPOCH


def test_first_fit_and_level_1_report_color_counts():
    assert collect_numbers((LOCPrime(2, 100), generate("complete", n=2), 0)) == [(1, 10), (2, 10)]
    assert collect_numbers(create_s_t_run(SP(5, 1, range(2)), [[0, 1]])) == [(2, 4)]


def test_division_reports_stage_that_colors_arrival():
    stages = [StageThresholds(9, 1, 1), StageThresholds(1, 1, 1), StageThresholds(9, 1, 1)]
    instance = Division([0], evolve(SMALL, stages=stages))
    assert collect_numbers(create_s_t_run(instance, [[0], [0]])) == [(3, 1), (2, 3)]


def test_trace_of_t_a_vertex_enters_algorithm_2():
    (arrival,) = trace_arrivals(*create_s_t_run(BranchFramework([0], schedule=EAGER), [[0]]))
    assert [step.instance.name for step in arrival.path] == ["Branch framework", "No-dense"]

"""Fault injection in ``reference``: an illegal step is rejected, but a different tie-break is not.

Each mutation rewrites part of one method. Different colors alone do not prove it illegal, so its
decisions are compared with those of the unmodified run, without the checker. The first difference
must be one that the paper forbids, and the account must be rejected at exactly that arrival.
"""

import inspect
import random
import sys
import textwrap
from functools import cache, partial
from itertools import takewhile

import pytest
from accounts import assert_followed
from attrs import evolve, frozen

from chromacert import reference
from chromacert.certify import audit
from chromacert.certify.checks.accounts import validate_arrivals
from chromacert.certify.core.deadline import Deadline
from chromacert.certify.core.errors import RejectedError
from chromacert.reference.problems.any_k import known_n, loc
from chromacert.reference.problems.any_k.algorithm_1 import Algorithm1
from chromacert.reference.problems.any_k.doubling import Doubling
from chromacert.reference.problems.any_k.ladder import Ladder
from chromacert.reference.problems.base.children import Children
from chromacert.reference.problems.base.events import Branch
from chromacert.reference.problems.base.first_fit import FirstFit
from chromacert.reference.problems.base.problem import attach_observer
from chromacert.reference.problems.bipartite.lst import LST89
from chromacert.reference.problems.four_colors.branch_framework import BranchFramework
from chromacert.reference.problems.four_colors.common_and_simplify import CommonAndSimplify
from chromacert.reference.runtime.certificate_builder import build_certificate_with_account
from chromacert.reference.runtime.runner import Runner
from chromacert.spec import (
    EAGER,
    PAPER,
    FixedSchedule,
    Graph,
    PreconditionError,
    Schedule,
    StageThresholds,
    Thresholds,
)

SEEDS = 60
TO_A_CHILD = {Branch.LEVEL_TO_CHILD, Branch.STAGE_TO_CHILD, Branch.NO_DENSE_TO_CHILD}
TO_A_GROUP = {Branch.JOINS_GROUP, Branch.ADJACENT_TO_MEMBER}
UNSEEN = {
    Branch.PASSES_STAGE,
    Branch.THROUGH_STAGES,
    Branch.SECOND_FIRST_FIT,
    Branch.TOO_FEW_FOR_CAND,
}
"""These hand the vertex to no part, so only its color can show whether they were right."""
SMALL = FixedSchedule(
    section4=Thresholds(
        first_fit_colors=4,
        stages=[StageThresholds(2, 3, 2), StageThresholds(3, 2, 2)],
        no_dense_degree=3,
        second_colors=2,
        session_size=9,
        session_rounds=2,
        good_degree=3,
        cand_degree=2,
        child_size=3,
        child_degree=3,
    )
)
LONG_SESSIONS = FixedSchedule(
    section4=evolve(SMALL.section4, second_colors=1, cand_degree=1, session_size=99, good_degree=2)
)


class Decisions(list):
    """An observer that lists each decision and each termination, with its arrival."""

    def __bool__(self):
        return True

    def created(self, instance):
        pass

    def decided(self, instance, decision):
        part = instance.parts.index(decision.part) if decision.part in instance.parts else None
        self.append((decision.vertex, instance.name, decision.branch, part))

    def terminated(self, instance):
        self.append((self[-1][0], instance.name, "terminates", None))


@frozen
class RecordedRun:
    certificate: object
    graph: Graph
    schedule: object
    decisions: Decisions
    coloring: dict

    def list_steps(self):
        """For each arrival its decisions, and then the first vertex that has its color."""
        steps, first = {vertex: [] for vertex in self.coloring}, {None: None}
        for vertex, name, branch, part in self.decisions:
            if branch not in UNSEEN:
                steps[vertex].append((name, branch, part))
        for vertex, color in self.coloring.items():
            steps[vertex].append((None, "color", first.setdefault(color, vertex)))
        return list(steps.values())

    def walk(self):
        return validate_arrivals(self.certificate, self.graph, self.schedule, Deadline(600))[0]


def run_online(algorithm, k, schedule, n, densities, seed):
    """A run on a random graph. A negative density gives a bipartite one."""
    rng = random.Random(seed)
    p = rng.choice(densities)
    pairs = [(u, v) for v in range(n) for u in range(v) if p > 0 or (u + v) % 2]
    graph = Graph.numbered(n, [pair for pair in pairs if rng.random() < abs(p)])
    runner = Runner(algorithm, k, schedule, None, seed, ())
    attach_observer(runner.instance, decisions := Decisions())
    certificate = runner.run_graph(graph, "file", all_witnesses=False, account=True)
    return RecordedRun(certificate, graph, schedule, decisions, runner.instance.coloring)


def run_instance(new, schedule, size, n, densities, seed):
    """An S-T instance on random arrivals, which have few more neighbors in S than they need."""
    rng = random.Random(seed)
    p = rng.choice(densities)
    s = [f"s{index}" for index in range(size)]
    instance = new(s, schedule=schedule)
    attach_observer(instance, decisions := Decisions())
    for t in range(n):
        if not instance.terminated:
            in_s = rng.sample(s, instance.min_degree + rng.randint(0, 2))
            instance.add(t, in_s + [u for u in range(t) if rng.random() < p])
    certificate = build_certificate_with_account(instance, any_schedule=True)
    return RecordedRun(certificate, instance.graph(), schedule, decisions, instance.coloring)


INPUTS = {
    "First-Fit": partial(run_online, "first-fit", None, PAPER, 12, [0.4]),
    "LOC": partial(run_online, "loc", 2, PAPER, 30, [0.5, 0.9]),
    "K4": partial(run_online, "loc", 2, EAGER, 4, [1]),
    "ladder": partial(run_online, "ladder", None, EAGER, 30, [0.3, 0.7]),
    "LST": partial(run_online, "col", 2, PAPER, 40, [-0.1, -0.15]),
    "coins": partial(run_online, "randomized-lst", None, PAPER, 40, [-0.1, -0.15, 0.06]),
    "COL4": partial(run_online, "col", 4, SMALL, 50, [0.5, 0.7]),
    "SP": partial(run_instance, partial(reference.SP, 3, 2, mu=3), PAPER, 18, 30, [0.2, 0.6]),
    "SP+": partial(run_instance, partial(reference.SPPlus, 3, 2, mu=3), PAPER, 18, 30, [0.2, 0.6]),
    "CAND": partial(run_instance, partial(reference.CAND, 4, mu=4), PAPER, 20, 30, [0.2, 0.6]),
    "NoDense": partial(run_instance, reference.NoDense, SMALL, 9, 80, [0.4, 0.7]),
    "long NoDense": partial(run_instance, reference.NoDense, LONG_SESSIONS, 6, 120, [0.3, 0.8]),
    "Division": partial(run_instance, reference.Division, SMALL, 14, 50, [0.05, 0.3]),
    "dense Division": partial(run_instance, reference.Division, EAGER, 3, 260, [1]),
}


@cache
def get_true_run(inputs, seed):
    return INPUTS[inputs](seed)


def patch_source(patch, owner, method, old, new):
    """Replace one piece of the source of a method."""
    source = textwrap.dedent(inspect.getsource(vars(owner)[method]))
    assert source.count(old) == 1, f"{old!r} is not once in {method}"
    scope = dict(vars(sys.modules[owner.__module__]))
    exec("from __future__ import annotations\n" + source.replace(old, new), scope)
    patch.setattr(owner, method, scope[method])


def find_first_illegal_arrival(true, other):
    """The first arrival at which the runs differ, unless the paper may leave that choice free."""
    groups = 0
    for index, steps in enumerate(zip(true.list_steps(), other.list_steps(), strict=False), 1):
        for expected, actual in zip(*steps, strict=False):
            groups += expected[1] is Branch.CREATES_GROUP
            if expected != actual:
                branches = {expected[1], actual[1]}
                is_a_tie = len(branches) == 1 and branches <= TO_A_CHILD
                return None if is_a_tie or (branches == TO_A_GROUP and groups > 1) else index
    return None


FF_ST, NO_DENSE, STAGE = known_n.FirstFitThenST, reference.NoDense, CommonAndSimplify
# fmt: off
MUTATIONS = [
    ("First-Fit", "First-Fit", FirstFit, "_color_vertex",
     "neighbors)))", "neighbors)) | {len(self.coloring) % 2})"),
    ("LOC", "Lemma 3.1:", Doubling, "_color_vertex",
     "= self._size\n", "= self._size - (self._size > 1)\n"),
    ("LOC", "Lemma 3.1:", Doubling, "_color_vertex",
     "epoch(len(self.parts))", "epoch(len(self.parts) + 1)"),
    ("K4", "Lemma 3.1:", Doubling, "_color_vertex",
     "termination is not None", "termination and False"),
    ("LOC", "Lemma 3.11, step 2", Schedule, "first_fit_colors", "exponent))", "exponent)) + 1"),
    ("LOC", "Lemma 3.11, step 1", FF_ST, "_color_vertex",
     "< self.budget", "< self.budget and not self._st.coloring"),
    ("K4", "Lemma 3.11, step 3", FF_ST, "_color_with_st",
     "termination is not None", "termination and False"),
    ("SP", "Theorem 3.13", loc.LOC1, "_color_vertex", "return 0", "return 2 * len(self.coloring)"),
    ("SP", "Theorem 3.13", loc.LOC1, "_color_vertex",
     "in self.coloring:", "in self.coloring and neighbor % 2:"),
    ("ladder", "Theorem 3.19", Ladder, "_color_vertex",
     "if not self.parts or", "if len(self.coloring) in (0, 1) or"),
    ("ladder", "Theorem 3.13", Ladder, "_create_rung", "(k, self", "(k + 1, self"),
    ("SP", "Algorithm 1, line 3", Algorithm1, "color", ">= child.instance", "> child.instance"),
    ("SP+", "Algorithm 1, line 3", Algorithm1, "_start_children", "(s, mu)", "(s, owner.mu)"),
    ("SP", "Algorithm 1, line 3", Algorithm1, "_start_children", "(s, mu)", "(s, 2 * mu)"),
    ("SP", "Algorithm 1, line 3", Algorithm1, "_start_children", "(s, mu)", "(s[:-1], mu)"),
    ("SP", "Algorithm 1, line 7", Algorithm1, "_finish_round",
     "siblings.exhausted", "False"),
    ("CAND", "Lemma 4.1", Algorithm1, "_start_children",
     "self._finish_round(owner, opened)", ""),
    ("SP", "Theorem 3.13", reference.SP, "_create_inner", "self.k - self.l", "self.k - self.l + 1"),
    ("NoDense", "Algorithm 2, line 5", NO_DENSE, "_open_round",
     ".child_degree", ".child_degree - 1"),
    ("NoDense", "Algorithm 2, line 5", NO_DENSE, "_color_vertex",
     "self._children.find_child(in_s)", "None"),
    ("NoDense", "Algorithm 2, line 5", NO_DENSE, "_list_unused_neighbors",
     ".child_size", ".child_size + 1"),
    ("NoDense", "Algorithm 2, line 13", NO_DENSE, "_color_vertex",
     "< self.thresholds", "<= self.thresholds"),
    ("NoDense", "Algorithm 2, line 13", NO_DENSE, "_color_vertex",
     ".second_colors", ".second_colors - 1"),
    ("NoDense", "Algorithm 2, line 13", NO_DENSE, "_color_vertex", ">= self._cand", "> self._cand"),
    ("NoDense", "Fallback for Lemma 4.5", NO_DENSE, "_is_good", ".good_degree", ".good_degree - 1"),
    ("NoDense", "Algorithm 2, line 13", NO_DENSE, "_is_good", ">=", ">"),
    ("NoDense", "Algorithm 2, line 1", NO_DENSE, "_is_session_over",
     ".session_size", ".session_size - 1"),
    ("long NoDense", "Algorithm 2, line 1", NO_DENSE, "_is_session_over",
     ".session_rounds", ".session_rounds - 1"),
    ("long NoDense", "Fallback for Lemma 4.5", NO_DENSE, "_is_session_over",
     ".session_rounds", ".session_rounds + 1"),
    ("NoDense", "Algorithm 2, line 1", NO_DENSE, "_color_vertex",
     "refresh or self._cand", "self._cand"),
    ("NoDense", "Algorithm 2, line 13", NO_DENSE, "_start_cand",
     "self._update_cand_s(self._t_ff)", ""),
    ("COL4", "Algorithm 3, line 4", BranchFramework, "_color_vertex",
     ">= self.no_dense.min_degree", "> 4"),
    ("Division", "Algorithm 4", reference.Division, "_color_vertex",
     "in self.stages", "in self.stages[:1]"),
    ("Division", "Algorithm 4, line 3", STAGE, "_color_vertex",
     "self._children.find_child(in_s)", "None"),
    ("Division", "Algorithm 4, line 3", STAGE, "_open_round", ".child_degree", ".child_degree + 1"),
    ("Division", "Algorithm 4, line 3", STAGE, "_open_round", ".child_degree", ".child_degree - 1"),
    ("Division", "Algorithm 4, line 3", STAGE, "_open_round", "stage.common", "stage.common - 1"),
    ("dense Division", "Algorithm 4, line 6", STAGE, "_color_with_child",
     "child.round.exhausted", "False"),
    ("Division", "Algorithm 4", STAGE, "_color_vertex", " if s not in self._children.used", ""),
    ("Division", "Algorithm 4", STAGE, "_color_vertex", "shared >=", "shared >"),
    ("Division", "Algorithm 4", STAGE, "_color_vertex", "shared >=", "shared + 1 >="),
    ("Division", "Algorithm 4, line 10", STAGE, "_color_vertex",
     "if w in self._group_of", "if False"),
    ("Division", "Algorithm 4, line 21", STAGE, "_color_vertex", "len(common) >=", "len(common) >"),
    ("Division", "Algorithm 4, line 24", STAGE, "_color_vertex",
     "len(common) >=", "len(common) + 1 >="),
    ("dense Division", "Algorithm 4, line 11", STAGE, "_add_follower",
     "if u in group.followers", "if False"),
    ("Division", "Algorithm 4, line 1", STAGE, "_add_follower", ".color(group)", ".color(t)"),
    ("Division", "Algorithm 4", STAGE, "_open_round", "self._group_of = {}", ""),
    ("Division", "Algorithm 4", STAGE, "_create_group", "fromkeys(members", "fromkeys(members[1:]"),
    ("LST", "Algorithm 5, line 12", LST89, "_color_vertex",
     "len(required_at_top) == 1", "len(required) == 1"),
    ("LST", "Algorithm 5, line 7", LST89, "_open_level",
     "2 * below", "2 * below + len(self.coloring) % 2"),
    ("coins", "Algorithm 5, line 15", LST89, "_color_vertex",
     "len(required_at_top) == 1", "len(required_at_top) >= 1"),
    ("coins", "Theorem 3.17", LST89, "_close_cycle", "self._terminate(", "("),
]
OTHER_TIES = [
    ("SP", "colors", Children, "count_degrees", "entry[0].index", "-entry[0].index"),
    ("NoDense", "colors", Children, "count_degrees", "entry[0].index", "-entry[0].index"),
    ("Division", "colors", Children, "count_degrees", "entry[0].index", "-entry[0].index"),
    ("Division", "groups", STAGE, "_color_vertex", "for w in common", "for w in reversed(common)"),
    ("Division", "paths", STAGE, "_color_vertex", "for w in common", "for w in reversed(common)"),
    ("Division", "paths", STAGE, "_add_follower", "for u in in_t", "for u in reversed(in_t)"),
    ("SP", "colors", loc.LOC1, "_color_vertex", "in neighbors:", "in reversed(neighbors):"),
    ("coins", "colors", reference.RandomizedLST, "_open_level", "bool(self._coin())", "below % 2"),
]
# fmt: on


@pytest.mark.parametrize(("inputs", "line", "owner", "method", "old", "new"), MUTATIONS)
def test_illegal_step_is_rejected(inputs, line, owner, method, old, new):
    for seed in range(SEEDS):
        true = get_true_run(inputs, seed)
        with pytest.MonkeyPatch.context() as patch:
            patch_source(patch, owner, method, old, new)
            try:
                other = INPUTS[inputs](seed)
            except (
                AssertionError,
                PreconditionError,
            ):  # It has broken down, and has no certificate.
                continue
        if arrival := find_first_illegal_arrival(true, other):
            break
    assert arrival, "no input shows the sabotage"
    with pytest.raises(RejectedError, match=f"at arrival {arrival}, .*{line}"):
        other.walk()
    assert audit(other.certificate, other.graph).status == "rejected"


@pytest.mark.parametrize(("inputs", "field", "owner", "method", "old", "new"), OTHER_TIES)
def test_different_tie_break_is_accepted(inputs, field, owner, method, old, new):
    for seed in range(SEEDS):
        true = get_true_run(inputs, seed)
        with pytest.MonkeyPatch.context() as patch:
            patch_source(patch, owner, method, old, new)
            other = INPUTS[inputs](seed)
        expected, actual = (
            [getattr(entry.account, field) for entry in run.walk().cursor.walk()]
            for run in (true, other)
        )
        if expected != actual:
            break
    assert expected != actual, "no input has such a tie"
    if other.schedule == PAPER:
        assert_followed(other.certificate, other.graph)


def test_true_runs_cover_every_branch_within_count_bounds():
    reached = set()
    for inputs in INPUTS:
        for seed in range(1 if inputs == "dense Division" else 6):
            run = get_true_run(inputs, seed)
            reached.update(branch for _, _, branch, _ in run.decisions)
            instances = [run.walk()]
            for instance in instances:
                instances += instance.parts
                for count in instance.iter_bounded_counts():
                    assert count.allowed is None or count.reached <= count.allowed
    of_the_paper = set(takewhile(lambda branch: branch is not Branch.SPLIT_AT_TOP, Branch))
    assert of_the_paper - reached == {Branch.USERS_CHOICE}

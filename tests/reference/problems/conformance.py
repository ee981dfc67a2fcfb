"""Each problem class against its specification. ``make conformance`` runs this file.

Claims are evaluated by brute force, without the checker. The optional callback ``at_end`` receives
the instance at the end of each arrival sequence.
"""

import sys
import time
from collections import Counter
from fractions import Fraction
from functools import partial
from itertools import combinations, product

import pytest
from attrs import frozen
from division_conformance import DIVISION_INPUTS, check_division
from witness_checks import check_witness

from chromacert import reference, spec
from chromacert.spec import EAGER, PAPER, Claim, Density, FixedSchedule, Schedule, problems
from chromacert.spec.problems.base import Arrival, GivenSet, History


@frozen
class OneColorSchedule(Schedule):
    """The paper's epochs, with one color for First-Fit and the parent's density for children."""

    def first_fit_colors(self, n, exponent):
        return 1

    def child_density(self, mu):
        return mu


SCHEDULES = [PAPER, EAGER, FixedSchedule(colors=2, degree=2), OneColorSchedule()]
SETS = [("x", Fraction(1)), ("xy", Fraction(2)), ("xyz", Fraction(3, 2))]
PROBLEMS = ["LOC", "COL", "ST", "SP", "SPPlus", "CAND", "CANDSP"]
LARGEST_K = 3


@frozen
class Case:
    """An instance factory, and a contract that is constructed independently of the class."""

    new: partial
    contract: object
    s: str = ""
    density: Density | None = None


def generate_cases(problem):
    solver, contract = getattr(reference, problem), getattr(problems, problem)
    for k, schedule in product(range(LARGEST_K + 1), SCHEDULES):
        paper = schedule == PAPER
        if problem in ("LOC", "COL"):
            yield Case(partial(solver, k, schedule=schedule), contract(k, paper))
        elif k > 0:
            levels = [(k, l) for l in range(1, k + 1)] if contract.has_level else [(k,)]
            for level, (s, mu) in product(levels, SETS):
                # A fixed schedule sets the degree itself, whatever μ is.
                in_force = Fraction(len(s), schedule.min_degree(len(s), mu))
                yield Case(
                    partial(solver, *level, list(s), mu, schedule=schedule),
                    contract(*level, GivenSet(set(s), len(s), in_force), paper),
                    s,
                    Density(len(s), mu.as_integer_ratio()) if paper else None,
                )


def list_subsets(vertices):
    return [part for size in range(len(vertices) + 1) for part in combinations(vertices, size)]


def is_legal(case, vertex, neighbors):
    try:
        case.contract.check_arrival(vertex, neighbors)
    except spec.PreconditionError:
        return False
    return True


def compute_max_depth(case, budget):
    """Return the maximum length for which at most ``budget`` valid sequences exist."""
    choices = sum(is_legal(case, 0, part) for part in list_subsets(case.s))
    depth = 0
    while choices ** (depth + 1) * 2 ** (depth * (depth + 1) // 2) <= budget:
        depth += 1
    return depth


def replay_history(case, history):
    instance = case.new()
    for t in history:
        assert instance.add(t.vertex, sorted(t.neighbors, key=str)) == t.color, "not repeatable"
    return instance


def assert_arrival_rejected(instance, error, vertex, neighbors, counts):
    before = dict(instance.coloring), instance.terminated
    with pytest.raises(error):
        instance.add(vertex, neighbors)
    assert (instance.coloring, instance.terminated) == before
    counts["refusals"] += 1


def check_termination(case, instance, history):
    vertices = [*case.s, *range(len(history))]
    edges = [(u, t.vertex) for t in history for u in t.neighbors]
    witness = instance.witness
    check_witness(case.contract, witness, vertices, edges, case.density)
    assert spec.claim_holds(witness), "the claim is false"
    if witness.claim is not Claim.SOME_SET_MONOCHROMATIC:
        level = witness.l or witness.k
        assert not spec.is_color_set(vertices, edges, set(case.s), witness.k, level)


def check_extensions(case, instance, history, depth, counts, at_end):
    """Check ``instance`` after the arrivals in ``history``, and then every extension."""
    vertex = len(history)
    if at_end and (instance.terminated or vertex == depth):
        at_end(instance)
    if instance.terminated:
        check_termination(case, instance, history)
        assert_arrival_rejected(instance, spec.TerminatedError, vertex, list(case.s), counts)
        counts["terminations"] += 1
        return
    assert instance.witness is None
    if vertex == depth:
        return

    present = [*case.s, *range(vertex)]
    assert_arrival_rejected(instance, spec.UnknownNeighborError, vertex, [*present, vertex], counts)
    for old in present:
        assert_arrival_rejected(instance, spec.RepeatedVertexError, old, list(case.s), counts)
    legal = []
    for neighbors in list_subsets(present):
        if is_legal(case, vertex, neighbors):
            legal.append(neighbors)
        else:
            assert_arrival_rejected(instance, spec.TooFewNeighborsError, vertex, neighbors, counts)

    past = History()
    for t in history:
        past.record(t)
    for index, neighbors in enumerate(legal):
        # Reuse the instance that rejected the invalid arrivals: it must match later replays.
        going_on = replay_history(case, history) if index else instance
        t = Arrival(vertex, set(neighbors), going_on.add(vertex, sorted(neighbors, key=str)))
        case.contract.check_active_state(t, past)
        counts["sequences"] += 1
        check_extensions(case, going_on, [*history, t], depth, counts, at_end)


def check_problem(problem, budget, at_end=None):
    """Check every case to the depth that ``budget`` allows, and return the event counts."""
    counts = Counter()
    for case in generate_cases(problem):
        before = counts["terminations"]
        instance = case.new()
        ends_at_once = instance.terminated
        check_extensions(case, instance, [], compute_max_depth(case, budget), counts, at_end)
        counts["cases"] += 1
        counts["cases that an arrival ends"] += counts["terminations"] > before and not ends_at_once
    return counts


def main(budget, seeds):
    jobs = {name: partial(check_problem, name, budget) for name in PROBLEMS}
    for name in DIVISION_INPUTS:
        jobs[f"Division, {name}"] = partial(check_division, name, seeds)
    for name, job in jobs.items():
        start = time.process_time()
        counts = job()
        figures = "; ".join(f"{what}: {count:,}" for what, count in sorted(counts.items()))
        print(f"{name} ({time.process_time() - start:.1f} CPU s). {figures}", flush=True)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))

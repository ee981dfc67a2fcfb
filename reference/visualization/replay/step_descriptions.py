"""Descriptions of each new vertex's route through the nested algorithms (*instances*) in a replay.

A *folded* instance is drawn as one block. An *opaque* one hides its sub-instances (*parts*). An S-T
problem, such as SP or Division, is given a vertex set S. On finding a set Q of later vertices that
needs many colors, it opens a *round* of *children* on subsets of S. To *terminate* is to stop with
a proof. ``Doubling`` colors a whole graph, by guessing its size.
"""

from collections.abc import Collection, Sequence
from typing import Any

from attrs import evolve

from chromacert.reference.problems.any_k.doubling import Doubling
from chromacert.reference.problems.any_k.sp import SP
from chromacert.reference.problems.any_k.sp_plus import SPPlus
from chromacert.reference.problems.base.problem import Problem
from chromacert.reference.problems.base.st_problem import STProblem
from chromacert.reference.problems.four_colors.common_and_simplify import CommonAndSimplify
from chromacert.reference.problems.four_colors.division import Division
from chromacert.reference.runtime.tracing import ArrivalTrace, TraceStep
from chromacert.reference.visualization.replay.structure import is_expanded
from chromacert.spec._support.formatting import MAX_LISTED, format_count, format_list, join_words

type Route = tuple[tuple[str, str], ...]
"""For each instance that an arrival passes through, the algorithm step and its explanation."""


def find_folded_children(arrivals: Sequence[ArrivalTrace]) -> set[Problem[Any]]:
    """Return the terminated children of the drawn stages of Division, which have many vertices."""
    stages = set()
    for arrival in arrivals:
        parent = None
        for step in arrival.path:
            if parent is not None and not is_expanded(step.instance, parent):
                break
            parent = step.instance
            if isinstance(parent, CommonAndSimplify):
                stages.add(parent)
    terminated = {instance for arrival in arrivals for instance in arrival.terminated}
    return {child for stage in stages for child in stage.parts if child in terminated}


def is_opaque(instance: Problem[Any], root: Problem[Any], folded: Collection[object]) -> bool:
    """Return whether the page hides the sub-instances of ``instance``.

    A nested coloring algorithm has its own S, which a reader could confuse with the S of ``root``.
    """
    return instance in folded or (isinstance(root, STProblem) and isinstance(instance, Doubling))


def truncate_path(arrival: ArrivalTrace, folded: Collection[object]) -> ArrivalTrace:
    root = arrival.path[0].instance
    for depth, step in enumerate(arrival.path, 1):
        if is_opaque(step.instance, root, folded):
            return evolve(arrival, path=arrival.path[:depth])
    return arrival


def describe_route(arrival: ArrivalTrace, labels: Sequence[str]) -> Route:
    """Return the route of ``arrival``, with the events that it caused in each instance."""
    *outer, last = arrival.path
    texts = [f"{step.why} {_describe_event(step.instance, arrival, labels)}" for step in outer]
    texts.append(last.why if last.decision.part is None else _describe_opaque_step(last))
    return tuple((step.step, text.rstrip()) for step, text in zip(arrival.path, texts, strict=True))


def _describe_opaque_step(step: TraceStep) -> str:
    box = step.instance
    if isinstance(box, SPPlus):
        goal = f"force more than {format_count(box.l, 'color')} on its part of S"
    else:
        assert isinstance(box, Doubling)
        goal = f"need more than {format_count(box.k, 'color')}"
    return f"It is colored inside the box {box.name}, which ends on proof that its vertices {goal}."


def _describe_event(instance: Problem[Any], arrival: ArrivalTrace, labels: Sequence[str]) -> str:
    """Describe the termination or the new round that ``arrival`` caused in ``instance``, if any."""
    has_terminated = instance in arrival.terminated
    if isinstance(instance, Division | CommonAndSimplify) and has_terminated:
        return f"All four children have now terminated, so {instance.name} terminates."
    created: Sequence[object] = arrival.created
    for round_ in reversed(instance.rounds) if isinstance(instance, SP | SPPlus) else ():
        is_exhausted = has_terminated and round_.exhausted
        if not is_exhausted and round_.children[0] not in created:
            continue
        q: Sequence[Any] = round_.cause.shown
        members = [labels[vertex] for vertex in q]
        names = join_words(members) if len(q) <= MAX_LISTED else format_list(members, full=False)
        if is_exhausted:
            children = {1: "The child", 2: "Both children"}.get(len(q), "All children")
            verb = "has" if len(q) == 1 else "have"
            return f"{children} of {names} {verb} terminated, so {instance.name} does too."
        verb = "starts" if len(q) == 1 else "each start"
        return f"Q is found, so {names} {verb} a child on its neighbors in S."
    return ""

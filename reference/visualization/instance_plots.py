"""The public ``draw`` and ``replay`` for an *instance*: a running algorithm fed through ``add``.

S is the vertex set that it is given, padded with *placeholders*, and T_A the later vertices that it
leaves uncolored. It is *active* until it *terminates* with a *witness*, a lower-bound subgraph.
"""

import os
from typing import Any

from chromacert.reference.problems.base.problem import Problem
from chromacert.reference.problems.base.st_problem import STProblem
from chromacert.reference.runtime.instance_copy import create_empty_copy
from chromacert.reference.runtime.tracing import trace_rows
from chromacert.reference.visualization.formats import get_plot_format
from chromacert.reference.visualization.replay.page import render_replay_page
from chromacert.spec._support.atomic_write import write_atomically
from chromacert.spec._support.formatting import format_count
from chromacert.spec.errors import InputError
from chromacert.spec.graph.graph import get_nodes
lazy from chromacert.reference.visualization.coloring import draw_coloring


def draw(instance: Problem[Any], path: str | os.PathLike[str]) -> None:
    """Draw the colored graph of an instance, with the witness in bold.

    The vertices of S are squares, and those of T_A are blank circles. The caption counts the
    placeholders. Nothing is audited. Requires the extra ``plots``.

    Args:
        instance: An instance that received its vertices through ``add``. It is not modified.
        path: The output file, with the suffix ``.svg``, ``.png`` or ``.pdf``.
    """
    _check_instance(instance)
    get_plot_format(path)
    graph = instance.graph()
    names = dict(zip(get_nodes(graph), graph.names, strict=True))
    coloring = {names[v]: color for v, color in instance.coloring.items() if color is not None}
    evidence = instance.get_evidence()
    witness = evidence[-1].witness(names.__getitem__) if evidence else None
    s = {names[vertex] for vertex in names if vertex not in instance.coloring}
    notes = _summarize_instance(instance)
    if s:
        notes.append("The squares are S.")
    if len(coloring) < len(instance.coloring):
        notes.append("The blank circles are T_A.")
    draw_coloring(graph, coloring, witness, path, s=s, notes=notes)


def replay(instance: Problem[Any], path: str | os.PathLike[str]) -> None:
    """Write a page that replays the arrivals of an instance, as ``chromacert replay`` does.

    The arrivals are rerun on a new instance with the same parameters and with all of S given.

    Args:
        instance: A sub-algorithm of the paper, such as ``LOC``, fed by ``add``. It is not modified.
        path: The HTML file to write.
    """
    _check_instance(instance)
    copy, earlier = create_empty_copy(instance)
    if not instance.coloring:
        raise InputError(f"{instance.name} has no arrivals to replay", code="no_arrivals")
    s_size = len(earlier) - len(instance.coloring)
    arrivals = list(trace_rows(copy, earlier, s_size))
    has_same_colors = list(copy.coloring.values()) == list(instance.coloring.values())
    if not has_same_colors or copy.terminated != instance.terminated:
        message = f"rerunning {instance.name} gave a different result"
        code = "nondeterministic_schedule"
        raise InputError(f"{message}; a replay needs a deterministic schedule", code=code)
    summary = [" ".join(_summarize_instance(instance))]
    page = render_replay_page(copy, instance.graph(), arrivals, instance.name, summary, s_size)
    write_atomically(path, [page.encode()])


def _check_instance(instance: object) -> None:
    if not isinstance(instance, Problem):
        raise InputError(f"instance must be a Problem, got {instance!r:.80}", code="not_a_problem")


def _summarize_instance(instance: Problem[Any]) -> list[str]:
    state = "has terminated" if instance.terminated else "is active"
    lines = [f"{instance.name} {state} after {format_count(len(instance.coloring), 'arrival')}."]
    if isinstance(instance, STProblem) and (unfilled := instance.size - len(instance.s)):
        lines.append(f"S has {format_count(unfilled, 'placeholder')} beside the vertices shown.")
    if in_t_a := sum(color is None for color in instance.coloring.values()):
        lines.append(f"T_A has {format_count(in_t_a, 'vertex')}, and stays uncolored.")
    return lines

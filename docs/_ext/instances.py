"""Plot of the tree of problem instances that a run has created."""

import os
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from chromacert.reference.problems.base.problem import Problem
from chromacert.reference.problems.base.st_problem import STProblem
from chromacert.reference.visualization.canvas import PALETTE, open_canvas
from chromacert.reference.visualization.outline import Node, draw_outline


def draw_instances(root: Problem[Any], path: str | os.PathLike[str]) -> None:
    """Draw the instances below ``root``, with one box for all siblings of the same name."""
    with open_canvas(path) as axes:
        draw_outline(axes, _build_node([root]))


def _build_node(siblings: Sequence[Problem[Any]]) -> Node:
    parts_by_name: dict[str, list[Problem[Any]]] = defaultdict(list)
    for instance in siblings:
        for part in instance.parts:
            parts_by_name[part.name].append(part)
    colored = sum(len(instance.coloring) for instance in siblings)
    terminated = sum(instance.terminated for instance in siblings)
    return Node(
        f"{len(siblings):,} × {siblings[0].name}" if len(siblings) > 1 else siblings[0].name,
        f"{colored:,} colored, {terminated:,} terminated" if terminated else f"{colored:,} colored",
        PALETTE[1] if isinstance(siblings[0], STProblem) else PALETTE[0],
        tuple(map(_build_node, parts_by_name.values())),
    )

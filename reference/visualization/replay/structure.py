"""The box tree of a replay: nested algorithms (*instances*, or *parts*) with rows of vertices.

An S-T problem is given the vertex set S, and colors the set T of later arrivals. The *children*
that it opens together, on subsets of S, form a *round*. ``Division`` is such a problem, whose
*stages* open a round for a path in T. ``Doubling`` restarts an algorithm as the graph grows.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import groupby
from typing import Any, cast

from attrs import frozen

from chromacert.reference.auto.auto import Auto
from chromacert.reference.problems.any_k.doubling import Doubling
from chromacert.reference.problems.any_k.known_n import FirstFitThenST
from chromacert.reference.problems.base.problem import Problem
from chromacert.reference.problems.base.st_problem import STProblem
from chromacert.reference.problems.four_colors.common_and_simplify import CommonAndSimplify, Path
from chromacert.reference.problems.four_colors.division import Division
from chromacert.reference.runtime.tracing import ArrivalTrace
from chromacert.reference.visualization.replay.focus import Focus
from chromacert.reference.visualization.replay.shapes import find_layers, find_parts
from chromacert.spec.graph.graph import Graph

type Trace = Sequence[ArrivalTrace]
type InstanceIds = Mapping[Problem[Any], int]  # The root is the first key.
type Folded = Collection[object]  # the instances that are drawn as one block

MAX_EMPTY_BOXES = 4


@frozen
class Box:
    """A frame around ``rows``. A box without a label is invisible."""

    rows: Sequence[Sequence[Box | int]]
    label: str = ""
    instance: int | None = None  # the ID of the instance whose lifetime the box shares
    since: int | None = None  # the vertex whose arrival shows the box; by default, its first
    folded: Sequence[int] = ()  # vertices drawn as one block, represented by the first of them

    def iter_representatives(self) -> Iterator[tuple[int, int]]:
        """Yield each vertex in this box, with the vertex that represents it in the picture."""
        yield from ((vertex, self.folded[0]) for vertex in self.folded)
        for item in (item for row in self.rows for item in row):
            yield from item.iter_representatives() if isinstance(item, Box) else [(item, item)]


def build_focus_boxes(focus: Focus) -> Box:
    rows = {focus.title: focus.center, "Its neighbors with the most edges to it": focus.neighbors}
    return Box([[Box([row], label, since=0)] for label, row in rows.items() if row])


def build_boxes(
    graph: Graph, arrivals: Trace, instance_ids: InstanceIds, s_size: int, folded: Folded
) -> Box:
    """Group the vertices by instance if the run has nested instances, or else by graph shape."""
    root = next(iter(instance_ids))
    builder = _BoxBuilder(arrivals, instance_ids, folded)
    if isinstance(root, STProblem):
        s = Box([list(range(s_size))], "S")
        stage, *others = root.stages if isinstance(root, Division) and root.stages else [root]
        if isinstance(stage, CommonAndSimplify) and stage.rounds and not others:
            # With S between the children and the path, no edge of the proof crosses a row.
            *own, children = builder.build_rows(stage)
            received = Box([children], "T, in the children")
            s = Box([_group_by_child(stage, s_size)], "S")
            return Box([[received], [s], [Box(own, f"T, in {stage.name} itself")]])
        return Box([[s], [Box(builder.build_rows(root), "T")]])
    parts = find_parts(graph)
    is_nested = len(builder.nonempty) > 1 and not isinstance(root, Auto)
    has_t = any(isinstance(instance, STProblem) for instance in builder.nonempty)
    if is_nested and (has_t or parts is None):
        return Box(builder.build_rows(root))
    if parts is not None:
        return Box([[Box([vertices], label)] for label, vertices in parts.items()])
    return Box(find_layers(graph))


def is_expanded(part: Problem[Any], parent: Problem[Any]) -> bool:
    """Return whether the box of ``part`` shows the boxes of its sub-instances."""
    return isinstance(part, STProblem) or isinstance(parent, Doubling)


def _group_by_child(stage: CommonAndSimplify, s_size: int) -> list[Box]:
    """Split S into runs that belong to one child, so that line wrapping keeps them together."""
    children = [child for round_ in stage.rounds for child in round_.children]
    child_of = {vertex: child for child in children for vertex in child.s}
    return [Box([list(run)]) for _, run in groupby(range(s_size), child_of.get)]


def _label_path(path: Path) -> list[Box | int]:
    """Return the path of Lemma 4.9 in order, with boxes that label the role of each vertex."""
    u1, w1, x, w2, u2 = cast("Sequence[int]", path)
    members = "w₁ = w₂" if w1 == w2 else "w₁, w₂"
    group = Box([list(dict.fromkeys([w1, x, w2]))], f"Dense group {members}; center x", since=x)
    return [Box([[u1]], "Follower u₁"), group, Box([[u2]], "Follower u₂")]


class _BoxBuilder:
    """Builds a box per instance. A vertex is inside each drawn instance that received it."""

    def __init__(self, arrivals: Trace, instance_ids: InstanceIds, folded: Folded) -> None:
        self._folded = folded
        self._instance_ids = instance_ids
        self._received: dict[Problem[Any], list[int]] = {}
        self._colored: dict[Problem[Any], list[int]] = {}
        for arrival in arrivals:
            self._colored.setdefault(arrival.path[-1].instance, []).append(arrival.vertex)
            for step in arrival.path:
                self._received.setdefault(step.instance, []).append(arrival.vertex)
        self.nonempty = self._received.keys()
        self._drawn = {*self.nonempty, *self._find_empty_children()}

    def build_rows(self, instance: Problem[Any]) -> list[Sequence[Box | int]]:
        """Return a row of the vertices that ``instance`` colored, and a row of its parts."""
        own = self._colored.get(instance, [])
        first: Sequence[Box | int] = own
        if own and isinstance(instance, FirstFitThenST):
            first = [Box([own], "S")]
        parts = [self._build_box(part, instance) for part in instance.parts if part in self._drawn]
        if isinstance(instance, CommonAndSimplify) and instance.rounds:
            path = max(instance.rounds, key=lambda round_: round_.exhausted).cause
            # A member of the dense group may have moved to a later stage, and is then drawn there.
            if set(path) <= set(own):
                rest = [vertex for vertex in own if vertex not in path]
                return [_label_path(path), rest, parts]
        return [row for row in (first, parts) if row]

    def _build_box(self, part: Problem[Any], parent: Problem[Any]) -> Box:
        """Return the box of ``part``, which has a single row unless ``part`` is expanded."""
        received = self._received.get(part, [])
        if part in self._folded:
            return Box([received[:1]], part.name, self._instance_ids[part], folded=received)
        rows = self.build_rows(part) if is_expanded(part, parent) else [received]
        return Box(rows, part.name, self._instance_ids[part])

    def _find_empty_children(self) -> Sequence[Problem[Any]]:
        """Return the first children without vertices, of the root and of the root's parts."""
        root = next(iter(self._instance_ids))
        empty = [
            part
            for parent in (root, *root.parts)
            if parent in self.nonempty and isinstance(parent, STProblem)
            for part in parent.parts
            if part in self._instance_ids and part not in self.nonempty
            if isinstance(part, STProblem) and part.s
        ]
        return empty[:MAX_EMPTY_BOXES]

"""The children of an instance (one run of a coloring algorithm): its S-T sub-instances.

An *S-T* instance colors the arriving vertices T that have ``min_degree`` neighbors in its given
vertex set S. It is *active* until it *terminates*: it stops with a *witness*, a subgraph that
disproves its assumption on the color count, and a *derivation*, the proof tree of that witness.
"""

from collections.abc import Collection, Iterable, Sequence
from operator import attrgetter

from msgspec import Struct

from chromacert.reference.problems.base.derivations import Derivation, Vertex
from chromacert.reference.problems.base.st_problem import STProblem

_get_termination = attrgetter("termination")


class Round[Cause](Struct, frozen=True, eq=False):
    """Children that were created together. If all of them terminate, the parent terminates."""

    cause: Cause
    """The evidence that opened the round, which becomes part of the parent's witness."""
    children: Sequence[STProblem[int]]

    @property
    def exhausted(self) -> bool:
        """Whether every child has terminated."""
        # Arrivals go to the oldest eligible child, so the newest is the likeliest to be active.
        return all(map(_get_termination, reversed(self.children)))

    @property
    def derivations(self) -> list[Derivation]:
        """The derivation of each child that has terminated."""
        return [child.termination.derivation for child in self.children if child.termination]

    def __repr__(self) -> str:
        return f"<Round: {len(self.derivations)} of {len(self.children)} children terminated>"


class Child[Cause](Struct, frozen=True, eq=False):
    """A child instance with its round. ``index`` is its position in the parent's creation order."""

    index: int
    instance: STProblem[int]
    round: Round[Cause]

    def measure_degree(self, neighbors: Iterable[Vertex]) -> dict[str, int]:
        """Return the number of ``neighbors`` in the child's S, and the number that it requires."""
        degree = sum(vertex in self.instance.s for vertex in neighbors)
        return {"neighbors": degree, "needed": self.instance.min_degree}


class Children[Cause]:
    """The rounds of one parent, with an index from each vertex of S to its active children.

    With the index, routing an arrival costs no time for children in whose S it has no neighbor.
    """

    def __init__(self) -> None:
        self.rounds: list[Round[Cause]] = []
        self._children: list[Child[Cause]] = []
        self._active_by_vertex: dict[Vertex, tuple[Child[Cause], ...]] = {}

    @property
    def used(self) -> Collection[Vertex]:
        """The vertices in the S of some active child, which the paper calls S_used."""
        return self._active_by_vertex.keys()

    @property
    def active(self) -> list[Child[Cause]]:
        """The children that have not terminated, oldest first."""
        return [child for child in self._children if child.instance.termination is None]

    def open_round(self, cause: Cause, instances: Sequence[STProblem[int]]) -> Round[Cause]:
        """Record ``instances`` as a new round, index the active ones, and return the round."""
        new_round = Round(cause, instances)
        self.rounds.append(new_round)
        active = self._active_by_vertex
        for instance in instances:
            child = Child(len(self._children), instance, new_round)
            self._children.append(child)
            if instance.termination is None:
                single = (child,)  # One tuple, shared by all vertices that have no other child.
                for s in instance.s:
                    active[s] = active[s] + single if s in active else single
        return new_round

    def count_degrees(self, in_s: Iterable[Vertex]) -> Iterable[tuple[Child[Cause], int]]:
        """Return each active child whose S meets ``in_s``, oldest first, with the overlap size."""
        active = self._active_by_vertex
        if not active:
            return []
        degrees: dict[Child[Cause], int] = {}
        for vertex in filter(active.__contains__, in_s):
            for child in active[vertex]:
                degrees[child] = degrees.get(child, 0) + 1
        if len(degrees) < 2:
            return degrees.items()
        return sorted(degrees.items(), key=lambda entry: entry[0].index)

    def find_child(self, in_s: Iterable[Vertex]) -> Child[Cause] | None:
        """Return the oldest active child whose S has ``min_degree`` vertices of ``in_s``."""
        degrees = self.count_degrees(in_s)
        return next((child for child, size in degrees if size >= child.instance.min_degree), None)

    def remove_child(self, child: Child[Cause]) -> None:
        """Remove the terminated ``child`` from the index, and thereby its S from S_used."""
        active = self._active_by_vertex
        for vertex in child.instance.s:
            children = active.pop(vertex)
            if len(children) > 1:
                active[vertex] = tuple(other for other in children if other is not child)

"""Algorithm 1, which reduces an S-T problem at level l ≥ 2 to problems at level l - 1.

An *S-T problem* colors the arriving vertices T, each adjacent to a 1/μ fraction of a given set S.
Its *level* l is the number of colors assumed on S. It may *terminate* with a *derivation*, a proof
that S needs more. The *owner* is such a problem (class SP, SPPlus or CANDSP). It creates the
*parts*: *children* at level l - 1, and an *inner* instance for the vertices that no child accepts.
Its *schedule* sets the thresholds. "Line N" refers to the paper's pseudocode.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, Protocol

from chromacert.reference.problems.base.children import Child, Children, Round
from chromacert.reference.problems.base.derivations import (
    Derivation,
    Vertex,
    derive_by_neighborhoods,
)
from chromacert.reference.problems.base.events import Branch, Observer
from chromacert.reference.problems.base.palette import Palette
from chromacert.reference.problems.base.problem import OnlineProblem, Problem
from chromacert.reference.problems.base.st_problem import STProblem
from chromacert.spec.bounds.schedules import Schedule


class Owner(Protocol):
    """The instance that runs the algorithm. It is passed per call to avoid a reference cycle."""

    k: int
    l: int
    mu: Fraction
    schedule: Schedule
    _observer: Observer[Problem[Any]] | None

    def _create_inner(self) -> OnlineProblem: ...

    def _create_child(self, s: Sequence[Vertex], mu: Fraction) -> STProblem[int]: ...

    def _register_part[Inner: Problem[Any]](self, part: Inner) -> Inner: ...

    def _report_decision(
        self, vertex: Vertex, branch: Branch, part: object, **numbers: int
    ) -> None: ...


class Algorithm1:
    """Algorithm 1: color the owner's T, assuming that S uses at most l of the k colors.

    The inner instance runs until it finds a set Q that needs more than k - l colors. Some vertex
    of Q then has a color of S, so its neighbors in S use at most l - 1 colors. Each vertex of Q
    therefore starts a child. If all those children terminate, ``output`` disproves the assumption.
    """

    def __init__(self) -> None:
        self.output: Derivation | None = None
        """The proof that a subset X of S needs over l colors. Once set, the owner terminates."""
        self._palette = Palette()  # No two instances share a color.
        self._children: Children[Derivation] = Children()
        self._inner: OnlineProblem | None = None  # Line 1. Created on its first vertex.
        self._neighbors_in_s: dict[Vertex, list[Vertex]] = {}  # For the inner instance's vertices.

    @property
    def rounds(self) -> Sequence[Round[Derivation]]:
        """The children so far, in one *round* for each Q."""
        return self._children.rounds

    def color(self, owner: Owner, t: Vertex, in_s: list[Vertex], in_t: list[Vertex]) -> int:
        """Line 2: return the color of ``t``, given its neighbors in S and in T."""
        for child, degree in self._children.count_degrees(in_s):  # Active children only.
            if degree >= child.instance.min_degree:  # Line 3, where the paper has |S(I)|/2μ.
                return self._color_with_child(owner, child, t, in_s + in_t)
        return self._color_with_inner(owner, t, in_s, in_t)  # Line 8.

    def _color_with_child(
        self, owner: Owner, child: Child[Derivation], t: Vertex, neighbors: list[Vertex]
    ) -> int:
        if owner._observer:
            numbers = child.measure_degree(neighbors)
            owner._report_decision(t, Branch.LEVEL_TO_CHILD, child.instance, **numbers)
        color = child.instance.add_unchecked(t, neighbors)  # Line 4.
        if child.instance.termination:
            self._children.remove_child(child)
            self._finish_round(owner, child.round)
        return self._palette.color(child, color)

    def _finish_round(self, owner: Owner, siblings: Round[Derivation]) -> None:
        if siblings.exhausted:  # Line 5.
            outputs = siblings.derivations  # Line 6: the output X_j of each child.
            q = siblings.cause
            self.output = derive_by_neighborhoods(owner.k, owner.l, q, outputs)  # Line 7.

    def _color_with_inner(
        self, owner: Owner, t: Vertex, in_s: list[Vertex], in_t: list[Vertex]
    ) -> int:
        if self._inner is None:
            self._inner = owner._register_part(owner._create_inner())
        inner = self._inner
        if owner._observer:
            self._report_inner(owner, t, inner, in_s)
        self._neighbors_in_s[t] = in_s
        color = inner.add_unchecked(t, in_t)  # Line 9.
        if inner.termination is not None:  # Line 10.
            self._start_children(owner, inner.termination.derivation)  # Line 11.
            self._discard_inner()  # Line 12.
        return self._palette.color(inner, color)

    def _start_children(self, owner: Owner, q: Derivation) -> None:
        """Create one child for each vertex of Q, with that vertex's neighbors in S as its S."""
        mu = owner.schedule.child_density(owner.mu)  # The paper's is 2μ.
        neighborhoods = [self._neighbors_in_s[t] for t in self._get_q_vertices(q)]
        children = [owner._register_part(owner._create_child(s, mu)) for s in neighborhoods]
        opened = self._children.open_round(q, children)
        self._finish_round(owner, opened)  # A child may terminate on creation.

    def _get_q_vertices(self, q: Derivation) -> Sequence[Vertex]:
        return q.shown  # The vertices whose color count the derivation bounds from below.

    def _discard_inner(self) -> None:
        self._inner = None  # The next vertex that no child accepts creates a new one.
        self._neighbors_in_s = {}

    def _report_inner(
        self, owner: Owner, t: Vertex, inner: OnlineProblem, in_s: list[Vertex]
    ) -> None:
        """Report that no child accepts ``t``, with the degrees for the closest child."""
        degrees = [child.measure_degree(in_s) for child in self._children.active]
        numbers = {"q_colors": owner.k - owner.l + 1}
        if degrees:
            closest = min(degrees, key=lambda degree: degree["needed"] - degree["neighbors"])
            numbers = {"children": len(degrees)} | closest | numbers
        branch = Branch.LEVEL_TO_INNER if degrees else Branch.LEVEL_WITHOUT_CHILD
        owner._report_decision(t, branch, inner, **numbers)

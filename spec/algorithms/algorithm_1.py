"""Validate Algorithm 1 of Kawarabayashi, Yoneda and Yoneda (2025): problems SP, SP+ and CANDSP.

It colors vertices T, each adjacent to at least 1/μ of a given set S. It *terminates* with a proof,
the *witness*, that k-colorings use over l colors on S, or (CANDSP) make a listed subset of S
monochromatic. l is the *level*. When the *inner* coloring subroutine stops with a subgraph Q that
has no (k - l)-coloring, a *round* starts: one *child*, a recursive run with l - 1, per vertex of Q,
in order. Any valid Q is accepted, as is any *eligible* child: one with enough neighbors in its own
S.
"""

from collections.abc import Iterator
from math import ceil

from attrs import Factory, define

from chromacert.spec.algorithms import base
from chromacert.spec.algorithms.base import BoundedCount, ColoringStep, STValidator
from chromacert.spec.algorithms.children import Children


@define(eq=False, repr=False, slots=False)
class Algorithm1(STValidator):
    """An eligible child colors the arrival. If there is none, the inner instance does."""

    _create_inner: base.PartFactory
    _create_child: base.ChildFactory
    _children: Children = Factory(Children)
    _neighbors_in_s: dict[str, list[str]] = Factory(dict)

    def __attrs_post_init__(self) -> None:
        self._inner = self.create_part(self._create_inner)  # Line 1.

    def step(self, t: ColoringStep) -> None:
        if self._children.dispatch_step(self, t, "Algorithm 1, line 3", "Algorithm 1, line 7"):
            return
        reason = "no active child is eligible"
        self.require_delegation(self._inner, t, "Algorithm 1, line 9", reason)
        self._neighbors_in_s[t.vertex] = self.s.list_neighbors(t)
        q = self._inner.witness
        if q is not None:  # Line 10.
            sets = [self._neighbors_in_s[vertex] for vertex in q.vertices]
            if not self._children.start_round(self, self._create_child, sets):  # Line 11.
                self.require_termination("Lemma 4.1", "all children have terminated on creation")
            self._inner = self.create_part(self._create_inner)  # Line 12.

    def iter_bounded_counts(self) -> Iterator[BoundedCount]:
        allowed = ceil(2 * self.s.mu) - 1 if self.s.has_paper_schedule else None
        yield BoundedCount(self._children.rounds, "round", "Lemma 3.9", allowed)


@define(eq=False, repr=False, slots=False)
class Level1(STValidator):
    """SP(k, 1) and SP+(k, 1): one inner subroutine colors all of T."""

    _create_inner: base.PartFactory

    def __attrs_post_init__(self) -> None:
        self._inner = self.create_part(self._create_inner)

    def step(self, t: ColoringStep) -> None:
        self.require_delegation(self._inner, t, "Lemma 3.6", "the level is 1")
        if self._inner.witness is not None:
            self.require_termination("Lemma 3.6", "the inner instance has terminated")


@define(eq=False, repr=False)
class SingleCandidate(STValidator):
    """CANDSP(k, 1) terminates on creation."""

    def __attrs_post_init__(self) -> None:
        self.require_termination("Lemma 4.1", "the level is 1")

    def step(self, t: ColoringStep) -> None:
        raise AssertionError("a terminated instance accepts no step")

"""Validate Algorithm 2 of Kawarabayashi, Yoneda and Yoneda (2025), using its symbols.

It colors arriving vertices that have many neighbors in a given set S. First-Fit colors the set
T_FF, and restarts with new colors in each *session*. Its overflow goes to the subroutine CAND,
which stops with a *witness*: a proof that one of its *candidates*, subsets of T_FF, is
monochromatic. That starts a *round*, with one *child* subroutine per candidate, on that candidate's
neighbors in S. A child is *eligible* for a vertex with enough neighbors there. Any valid choice is
accepted.

Two lemmas hold only for very large n, so there are two counted *fallbacks*. A vertex with too few
neighbors for CAND goes to a spare First-Fit. A candidate with too few gets a smaller child.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain

from attrs import Factory, define

from chromacert.spec.algorithms import base
from chromacert.spec.algorithms.account_cursor import AccountCursor
from chromacert.spec.algorithms.base import BoundedCount, ColoringStep, STValidator
from chromacert.spec.algorithms.children import Children
from chromacert.spec.bounds.thresholds import Thresholds


@define(eq=False, repr=False, slots=False)
class Algorithm2(STValidator):
    """An eligible child colors the arrival, or else First-Fit, or else the current run of CAND."""

    _thresholds: Thresholds
    _create_cand: Callable[[AccountCursor], STValidator]
    _create_child: base.ChildFactory
    _children: Children = Factory(Children)
    _session_rounds: int = 0  # the paper's c
    _t_ff: dict[str, int] = Factory(dict)  # Line 2. The First-Fit color of each vertex.
    _neighbors_in_s: dict[str, list[str]] = Factory(dict)
    _session: int = 0
    _spare: dict[str, int] = Factory(dict)
    _small_children: int = 0

    def __attrs_post_init__(self) -> None:
        self._cand = self.create_part(self._create_cand)  # Line 1.

    def step(self, t: ColoringStep) -> None:
        in_s = self.s.list_neighbors(t)
        if len(in_s) < self.s.min_degree:
            message = f"the vertex has {len(in_s)} neighbors in S, and needs {self.s.min_degree}"
            self.raise_violation("Algorithm 2", message, "min_degree")
        child = self._children.dispatch_step(self, t, "Algorithm 2, line 5", "Algorithm 2, line 8")
        if child is None:
            self._validate_childless_step(t, in_s)
        elif child.witness is not None:  # Line 4: the child has released its part of S.
            self._extend_cand_s(list(self._t_ff))

        is_full = len(self._t_ff) >= self._thresholds.session_size  # Line 17.
        should_refresh = is_full or self._session_rounds >= self._thresholds.session_rounds
        if should_refresh:  # Line 18.
            self._session += 1
            self._t_ff = {}
            self._session_rounds = 0
        if should_refresh or self._cand.witness is not None:  # Lines 19 and 20.
            self._cand = self.create_part(self._create_cand)
            self._extend_cand_s(list(self._t_ff))

    def _validate_childless_step(self, t: ColoringStep, in_s: list[str]) -> None:
        t_ff_degree = sum(u in self._t_ff for u in t.neighbors)
        budget = self._thresholds.second_colors
        reason = f"the degree in T_FF is {t_ff_degree} and the threshold is {budget}"
        cand_degree = len(self._cand.s.list_neighbors(t))
        if t_ff_degree < budget:  # Line 9.
            color_index = base.find_first_fit_color(self._t_ff, t)
            role = (self._session, color_index)  # the key that identifies the color
            self.require_own_color([role], t, "Algorithm 2, line 10", reason)
            self._t_ff[t.vertex] = color_index  # Line 11.
            self._neighbors_in_s[t.vertex] = in_s
            self._extend_cand_s([t.vertex])
        elif cand_degree >= self._cand.s.min_degree:
            self.require_delegation(self._cand, t, "Algorithm 2, line 13", reason)
            if self._cand.witness is not None:  # Line 14.
                self._start_round(self._cand.witness.sets or ())
        else:
            color_index = self._spare[t.vertex] = base.find_first_fit_color(self._spare, t)
            reason = f"the degree in CAND's S is {cand_degree}, below {self._cand.s.min_degree}"
            self.require_own_color([("spare", color_index)], t, "Fallback for Lemma 4.5", reason)

    def _start_round(self, candidates: Sequence[Sequence[str]]) -> None:
        size = self._thresholds.child_size
        sets = [self.s.select_first(self._list_unused_neighbors(c), size) for c in candidates]
        self._small_children += sum(len(vertices) < size for vertices in sets)
        self._children.start_round(self, self._create_child, sets)
        self._session_rounds += 1

    def _list_unused_neighbors(self, vertices: Sequence[str]) -> set[str]:
        """Return the neighbors in S that no running child has, for ``vertices`` of T_FF."""
        neighbors = chain.from_iterable(map(self._neighbors_in_s.__getitem__, vertices))
        return {vertex for vertex in neighbors if vertex not in self._children.used}

    def _extend_cand_s(self, vertices: Sequence[str]) -> None:
        """Add to CAND's own set S those of ``vertices`` that have enough unused neighbors."""
        index_by_vertex = self._cand.s.index_by_vertex
        for vertex in vertices:
            if len(self._list_unused_neighbors([vertex])) >= self._thresholds.good_degree:
                index_by_vertex.setdefault(vertex, len(index_by_vertex))

    def iter_bounded_counts(self) -> Iterator[BoundedCount]:
        allowed = None if self._small_children else self.s.size // self._thresholds.child_size
        yield BoundedCount(self._children.rounds, "round", "Lemma 4.3", allowed)
        if self._spare:
            yield BoundedCount(len(self._spare), "fallback", "Lemma 4.5", None)
        if self._small_children:
            yield BoundedCount(self._small_children, "fallback", "the no-dense property", None)

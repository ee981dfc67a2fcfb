"""Validate Algorithm 3 and Lemma 4.13 of Kawarabayashi, Yoneda and Yoneda (2025).

Each arriving vertex has many neighbors in a given set S. The *division problem* colors some, T_B.
It passes the sparse rest, T_A, without some of their edges, to the "no-dense" Algorithm 2. A vertex
left with too few edges goes to a spare First-Fit, a *fallback* that the paper's thresholds rule
out. A *part* is a subroutine run. It *terminates* with a *witness*, a subgraph that is not
4-colorable.
"""

from collections.abc import Callable, Iterator, Sequence

from attrs import Factory, define

from chromacert.spec.algorithms import base
from chromacert.spec.algorithms.account_cursor import AccountCursor
from chromacert.spec.algorithms.algorithm_4 import Algorithm4
from chromacert.spec.algorithms.base import BoundedCount, ColoringStep, STValidator


@define(eq=False, repr=False, slots=False)
class Division(STValidator):
    """Lemma 4.13: a chain of *stages* (Algorithm 4), each run on the previous stage's T_A."""

    _stage_factories: Sequence[Callable[[AccountCursor], Algorithm4]]
    passed: ColoringStep | None = None
    """The last arrival with its remaining edges, if it was assigned to T_A."""

    def __attrs_post_init__(self) -> None:
        self._stages = [self.create_part(factory) for factory in self._stage_factories]

    def step(self, t: ColoringStep) -> None:
        self.passed = None
        for stage in self._stages:
            stage.apply_step(t)
            if stage.witness is not None:
                self.require_termination("Lemma 4.13", "a stage has terminated")
            if stage.passed is None:
                return
            t = stage.passed
        if self.cursor.contains(t.owner):
            message = f"every stage assigns the vertex to T_A; {base.describe_color(t)}"
            self.raise_violation("Lemma 4.13", message)
        self.passed = t


@define(eq=False, repr=False, slots=False)
class Algorithm3(STValidator):
    """The division problem colors T_B, and Algorithm 2 colors T_A."""

    _create_division: Callable[[AccountCursor], Division]
    _create_no_dense: Callable[[AccountCursor], STValidator]
    _spare: dict[str, int] = Factory(dict)

    def __attrs_post_init__(self) -> None:
        self._division = self.create_part(self._create_division)
        self._no_dense = self.create_part(self._create_no_dense)

    def step(self, t: ColoringStep) -> None:
        self._division.apply_step(t)  # Lines 2 and 6.
        if self._division.passed is not None:  # Line 3.
            self._validate_t_a_step(self._division.passed)
        if self._division.witness is not None or self._no_dense.witness is not None:
            reason = "the division problem or Algorithm 2 has terminated"
            self.require_termination("Algorithm 3", reason)

    def _validate_t_a_step(self, t: ColoringStep) -> None:
        degree, min_degree = len(self.s.list_neighbors(t)), self._no_dense.s.min_degree
        reason = f"the vertex is in T_A with degree {degree} in S and threshold {min_degree}"
        if degree >= min_degree:
            self.require_delegation(self._no_dense, t, "Algorithm 3, line 4", reason)
        else:
            color_index = self._spare[t.vertex] = base.find_first_fit_color(self._spare, t)
            self.require_own_color([color_index], t, "Fallback for Lemma 4.11", reason)

    def iter_bounded_counts(self) -> Iterator[BoundedCount]:
        if self._spare:
            yield BoundedCount(len(self._spare), "fallback", "Lemma 4.11", None)

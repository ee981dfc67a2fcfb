"""Lemma 3.11: First-Fit colors a set S within a color budget, and a subroutine the rest, T."""

from collections.abc import Callable, Iterator

from attrs import Factory, define

from chromacert.spec.algorithms import base
from chromacert.spec.algorithms.account_cursor import AccountCursor
from chromacert.spec.algorithms.base import BoundedCount, ColoringStep, STValidator


@define(eq=False, repr=False, slots=False)
class FirstFitThenST(base.StepValidator):
    """Validates that run. The subroutine, an *S-T instance*, gets each vertex of S as it comes."""

    _budget: int
    _create_st: Callable[[AccountCursor], STValidator]
    _color_indices: dict[str, int] = Factory(dict)

    def __attrs_post_init__(self) -> None:
        self._st = self.create_part(self._create_st)
        self._budget = max(self._budget, self._st.s.min_degree)

    def step(self, t: ColoringStep) -> None:
        color_index = base.find_first_fit_color(self._color_indices, t)
        reason = f"First-Fit needs {color_index + 1} of its {self._budget} colors"
        if color_index < self._budget:
            self.require_own_color([color_index], t, "Lemma 3.11, step 1", reason)
            self._st.s.index_by_vertex[t.vertex] = len(self._color_indices)
            self._color_indices[t.vertex] = color_index
        else:
            self.require_delegation(self._st, t, "Lemma 3.11, step 2", reason)
            if self._st.witness is not None:  # It has stopped with a non-k-colorable subgraph.
                self.require_termination("Lemma 3.11, step 3", "the S-T instance has terminated")

    def iter_bounded_counts(self) -> Iterator[BoundedCount]:
        color_count = len(self.cursor.color_by_role)
        yield BoundedCount(color_count, "First-Fit color", "Lemma 3.11", self._budget)

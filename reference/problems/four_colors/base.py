"""Base classes for section 4 of the paper, which colors 4-colorable graphs online.

Each colors arriving vertices that are adjacent to a given vertex set S.
"""

from abc import abstractmethod
from collections.abc import Iterable, Sequence
from heapq import nsmallest

from chromacert.reference.problems.any_k.sp_plus import SPPlus
from chromacert.reference.problems.base.derivations import Vertex
from chromacert.reference.problems.base.st_problem import STProblem
from chromacert.spec._support.arguments import check_type
from chromacert.spec.bounds.schedules import PAPER, Schedule
from chromacert.spec.bounds.thresholds import Thresholds


class FourColorProblem[Answer: int | None](STProblem[Answer]):
    """Delegates vertices to *children* SP+(4, l), which assume l colors on a subset of S."""

    def _select_first_vertices(self, vertices: Iterable[Vertex], count: int) -> list[Vertex]:
        """Return the paper's [X]: the first ``count`` of ``vertices`` at most, in S's order."""
        return nsmallest(count, vertices, key=self.s.__getitem__)

    def _create_sp_plus(self, l: int, s: Sequence[Vertex], degree: int) -> SPPlus:
        """Register and return an SP+(4, l) that requires min(``degree``, \\|s|) neighbors in s."""
        child = SPPlus(4, l, s, schedule=self.schedule, min_degree=min(degree, len(s)))
        return self._register_part(child)


class ThresholdProblem[Answer: int | None](FourColorProblem[Answer]):
    """A problem with ``thresholds``, by default from the preset ``schedule`` for n = \\|S|."""

    def __init__(
        self,
        s: Iterable[Vertex],
        thresholds: Thresholds | None = None,
        *,
        size: int | None = None,
        schedule: str | Schedule = PAPER,
    ) -> None:
        super().__init__(s, size=size, schedule=schedule)
        if thresholds is None:
            thresholds = self.schedule.thresholds(self.size)
        self.thresholds = check_type("thresholds", thresholds, Thresholds)
        self._initialize_state()

    @abstractmethod
    def _initialize_state(self) -> None:
        """Set ``min_degree`` from ``thresholds``, and create the initial sub-instances."""

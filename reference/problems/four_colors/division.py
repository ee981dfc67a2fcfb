"""Split the arriving vertices T, adjacent to a given set S, into colored T_B and uncolored T_A."""

from chromacert.reference.problems.base.derivations import Vertex
from chromacert.reference.problems.base.events import Branch
from chromacert.reference.problems.base.palette import Palette
from chromacert.reference.problems.base.st_problem import SharedSet
from chromacert.reference.problems.four_colors.base import ThresholdProblem
from chromacert.reference.problems.four_colors.common_and_simplify import CommonAndSimplify
from chromacert.spec import problems
from chromacert.spec.bounds.thresholds import get_division_thresholds


class Division(ThresholdProblem[int | None]):
    """The division problem (Lemma 4.13): a chain of stages, each run on the previous one's T_A.

    Each arrival must have ``thresholds.first_fit_colors`` neighbors in S. ``add`` returns a color
    for T_B, and None for T_A. The stages ensure that no vertex of T_A shares many neighbors in S
    with many earlier ones. For large n, that makes T_A sparse enough for :class:`NoDense` (Lemma
    4.8), whose arguments this class takes. It *terminates* if a stage finds a subgraph with no
    4-coloring.
    """

    t_a: dict[Vertex, list[Vertex]]
    """T_A so far, each vertex with its remaining neighbors in S."""

    def _initialize_state(self) -> None:
        self._set_min_degree(self.thresholds.first_fit_colors)
        division_thresholds = get_division_thresholds(self.thresholds, self.size)
        self.contract = problems.Division(self._create_given_set(), division_thresholds)
        s, n = SharedSet(self.s), self.size
        self.stages = [
            self._register_part(CommonAndSimplify(s, stage, size=n, schedule=self.schedule))
            for stage in self.thresholds.stages
        ]
        self.t_a = {}
        self._palette = Palette()

    @property
    def name(self) -> str:
        return "Division"

    def _color_vertex(self, t: Vertex, in_s: list[Vertex], in_t: list[Vertex]) -> int | None:
        kept = in_s
        for stage in self.stages:
            color = stage.add_unchecked(t, kept + in_t)
            if stage.termination is not None:
                self._terminate(stage.termination)
            if color is not None:
                return self._add_to_t_b(t, stage, color)
            kept = stage.t_a[t]
        self._add_to_t_a(t, kept)
        return None

    def _add_to_t_b(self, t: Vertex, stage: CommonAndSimplify, color: int) -> int:
        if self._observer:
            number = self.stages.index(stage) + 1
            self._report_decision(
                t, Branch.COLORED_BY_STAGE, stage, stage=number, stages=len(self.stages)
            )
        return self._palette.color(stage, color)

    def _add_to_t_a(self, t: Vertex, kept: list[Vertex]) -> None:
        if self._observer:
            last = self.stages[-1] if self.stages else None
            self._report_decision(
                t, Branch.THROUGH_STAGES, last, stages=len(self.stages), kept=len(kept)
            )
        self.t_a[t] = kept

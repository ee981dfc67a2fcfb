"""The paper's Algorithm 3: color arriving vertices T, adjacent to a given set S, for k = 4."""

from chromacert.reference.problems.base.derivations import Vertex
from chromacert.reference.problems.base.events import Branch
from chromacert.reference.problems.base.first_fit import FirstFit
from chromacert.reference.problems.base.palette import Palette
from chromacert.reference.problems.base.st_problem import SharedSet
from chromacert.reference.problems.base.termination import Termination
from chromacert.reference.problems.four_colors.base import ThresholdProblem
from chromacert.reference.problems.four_colors.division import Division
from chromacert.reference.problems.four_colors.no_dense import NoDense
from chromacert.spec import problems


class BranchFramework(ThresholdProblem[int]):
    """ST+(4), by Algorithm 3, with Õ(n^(14/17)) colors. The arguments are :class:`NoDense`'s.

    Each arrival must have ``thresholds.first_fit_colors`` neighbors in S. ``division`` colors a
    subset T_B and drops some edges to S. In the rest, T_A, few vertices share many neighbors in S,
    and ``no_dense`` (Algorithm 2) colors it. If either *terminates*, which is to stop with a
    subgraph that has no 4-coloring, so does this instance.

    A vertex of T_A that keeps too few edges for Algorithm 2 is colored by a separate First-Fit and
    counts in ``fallbacks``. The paper's thresholds exclude this case (Lemma 4.11).
    """

    def _initialize_state(self) -> None:
        self._set_min_degree(self.thresholds.first_fit_colors)
        s, n, schedule = SharedSet(self.s), self.size, self.schedule
        self.division = self._register_part(Division(s, self.thresholds, size=n, schedule=schedule))
        self.no_dense = self._register_part(NoDense(s, self.thresholds, size=n, schedule=schedule))
        self._palette = Palette()
        self._fallback = FirstFit()

    @property
    def name(self) -> str:
        return "Branch framework"

    @property
    def fallbacks(self) -> int:
        return len(self._fallback.coloring) + self.no_dense.fallbacks

    def _color_vertex(self, t: Vertex, in_s: list[Vertex], in_t: list[Vertex]) -> int:
        color = self.division.add_unchecked(t, in_s + in_t)
        if color is not None:
            return self._color_in_t_b(t, color)
        kept = self.division.t_a[t]
        if len(kept) >= self.no_dense.min_degree:
            return self._color_in_t_a(t, kept + in_t)
        return self._color_with_fallback(t, in_t)

    def _color_in_t_b(self, t: Vertex, color: int) -> int:
        if self._observer:
            self._report_decision(t, Branch.IN_T_B, self.division)
        if self.division.termination is not None:
            derivation = self.division.termination.derivation
            self._terminate(Termination.from_contract(problems.STPlus, 4, derivation))
        return self._palette.color(self.division, color)

    def _color_in_t_a(self, t: Vertex, neighbors: list[Vertex]) -> int:
        if self._observer:
            self._report_decision(t, Branch.IN_T_A, self.no_dense, **self._measure_degree(t))
        color = self.no_dense.add_unchecked(t, neighbors)
        if self.no_dense.termination is not None:
            self._terminate(self.no_dense.termination)
        return self._palette.color(self.no_dense, color)

    def _color_with_fallback(self, t: Vertex, in_t: list[Vertex]) -> int:
        if self._observer:
            self._report_decision(t, Branch.LOST_TOO_MANY_EDGES, **self._measure_degree(t))
        return self._palette.color(self._fallback, self._fallback.add_unchecked(t, in_t))

    def _measure_degree(self, t: Vertex) -> dict[str, int]:
        """Return the number of neighbors in S that ``t`` kept, and Algorithm 2's minimum."""
        return {"neighbors": len(self.division.t_a[t]), "needed": self.no_dense.min_degree}

"""Online coloring of at most n vertices, by First-Fit and a second algorithm (Lemma 3.11)."""

from collections.abc import Sequence
from fractions import Fraction

from chromacert.reference.problems.base.derivations import Vertex, derive_by_uncolorable
from chromacert.reference.problems.base.events import Branch
from chromacert.reference.problems.base.first_fit import find_first_fit_color
from chromacert.reference.problems.base.problem import OnlineProblem
from chromacert.reference.problems.base.st_problem import STProblem
from chromacert.reference.problems.base.termination import Termination
from chromacert.spec._support.arguments import as_integer
from chromacert.spec.bounds.schedules import Schedule, resolve_schedule
from chromacert.spec.errors import TooManyVerticesError
from chromacert.spec.problems.base import Specification


class FirstFitThenST(OnlineProblem):
    """First-Fit with ``budget`` colors on a set S, and the algorithm ``st`` on the rest, T.

    A vertex of T has a neighbor of each First-Fit color, so it has the ``min_degree`` neighbors in
    S that ``st`` requires. If ``st`` *terminates*, which is to stop with a *derivation*, a proof
    that k colors are too few, so does this instance. ``schedule`` sets the budget (Lemma 3.12).
    """

    def __init__(
        self, problem: type[Specification], k: int, n: int, budget: int, st: STProblem[int]
    ) -> None:
        super().__init__()
        self._problem = problem  # The specification, which supplies the name and the claim.
        self.k = k
        self.n = n
        self.budget = max(budget, st.min_degree)
        """The number of colors that First-Fit may use."""
        self._st = self._register_part(st)
        self._first_fit: dict[Vertex, int] = {}

    @property
    def name(self) -> str:
        return f"{self._problem.name}'({self.k})"

    def _check_arrival(self, vertex: Vertex, neighbors: Sequence[Vertex]) -> None:
        if len(self.coloring) == self.n:
            raise TooManyVerticesError(f"{self.name} accepts at most n = {self.n} vertices")

    def _color_vertex(self, vertex: Vertex, neighbors: Sequence[Vertex]) -> int:
        color = find_first_fit_color(self._first_fit, neighbors)
        if color < self.budget:
            return self._add_to_s(vertex, color)  # Step 1.
        return self._color_with_st(vertex, neighbors)  # Steps 2 and 3.

    def _add_to_s(self, vertex: Vertex, color: int) -> int:
        if self._observer:
            self._report_decision(
                vertex, Branch.WITHIN_BUDGET, needed=color + 1, budget=self.budget
            )
        self._first_fit[vertex] = color
        self._st.admit(vertex)
        return color

    def _color_with_st(self, vertex: Vertex, neighbors: Sequence[Vertex]) -> int:
        if self._observer:
            in_s = sum(u in self._first_fit for u in neighbors)
            self._report_decision(
                vertex, Branch.BEYOND_BUDGET, self._st, neighbors=in_s, budget=self.budget
            )
        color = self._st.add_unchecked(vertex, neighbors)
        if self._st.termination is not None:
            derivation = derive_by_uncolorable(self.k, self._st.termination.derivation)
            self._terminate(Termination.from_contract(self._problem, self.k, derivation))
        return self.budget + color


def compute_budget_and_density(
    n: int, exponent: Fraction, schedule: str | Schedule
) -> tuple[int, Fraction]:
    """Return First-Fit's budget B and μ = n/B: a vertex over budget is adjacent to 1/μ of S."""
    budget = resolve_schedule(schedule).first_fit_colors(n, exponent)
    budget = as_integer("First-Fit's budget", budget, 1)
    return budget, Fraction(n, min(n, budget))

"""COL(4): color a 4-colorable graph online with Õ(n^(14/17)) colors (Theorem 4.14)."""

from chromacert.reference.problems.any_k.doubling import Doubling
from chromacert.reference.problems.any_k.known_n import FirstFitThenST
from chromacert.reference.problems.base.problem import OnlineProblem
from chromacert.reference.problems.four_colors.branch_framework import BranchFramework
from chromacert.spec import problems
from chromacert.spec._support.arguments import as_integer
from chromacert.spec.bounds.exponents import col_exponent
from chromacert.spec.bounds.schedules import PAPER, Schedule
from chromacert.spec.bounds.thresholds import Thresholds
from chromacert.spec.problems import four_colors


class COL4Prime(FirstFitThenST):
    """COL'(4), for at most n vertices: First-Fit up to a budget, then :class:`BranchFramework`."""

    def __init__(
        self, n: int, thresholds: Thresholds | None = None, *, schedule: str | Schedule = PAPER
    ) -> None:
        n = as_integer("n", n, 1)
        st = BranchFramework((), thresholds, size=n, schedule=schedule)
        super().__init__(problems.COL, 4, n, st.thresholds.first_fit_colors, st)


class COL4(Doubling):
    """COL(4) for unknown n, with Õ(n^(14/17)) colors. Each *epoch* restarts with a larger n.

    Accepts any graph. It may stop with a *witness*, a subgraph that has no 4-coloring. ``schedule``
    sets the epoch sizes and the thresholds.
    """

    def __init__(self, *, schedule: str | Schedule = PAPER) -> None:
        super().__init__(problems.COL, 4, schedule)
        self.contract = four_colors.COL4()

    def _create_epoch(self, number: int) -> tuple[OnlineProblem, int]:
        n = self.schedule.epoch_size(number, col_exponent(4))
        return COL4Prime(n, schedule=self.schedule), n

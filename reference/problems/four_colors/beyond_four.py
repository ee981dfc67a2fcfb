"""COL(k), online coloring of k-colorable graphs, for k ≥ 5 by recursion to 4 (Corollary 4.15).

First-Fit colors a set S up to a budget, and ST+(k) = SP+(k, k) colors the rest. SP+(k, l) colors
vertices adjacent to 1/μ of S, assuming l colors on S. It delegates to *children* at l - 1 and to an
*inner* algorithm. ``schedule`` sets the thresholds; an *epoch* restarts with a larger n.
"""

from collections.abc import Sequence
from fractions import Fraction

from chromacert.reference.problems.any_k.col import create_col
from chromacert.reference.problems.any_k.doubling import Doubling
from chromacert.reference.problems.any_k.known_n import FirstFitThenST, compute_budget_and_density
from chromacert.reference.problems.any_k.sp_plus import SPPlus, STPlus
from chromacert.reference.problems.base.derivations import Vertex
from chromacert.reference.problems.base.problem import OnlineProblem
from chromacert.reference.problems.base.st_problem import STProblem
from chromacert.reference.problems.four_colors.col4 import COL4, COL4Prime
from chromacert.spec import problems
from chromacert.spec._support.arguments import as_integer
from chromacert.spec.bounds.exponents import col_exponent
from chromacert.spec.bounds.schedules import PAPER, Schedule
from chromacert.spec.limits import MAX_K


class ImprovedSPPlus(SPPlus):
    """SP+(k, l) whose inner algorithm for l = 1 is ``create_best_col(k - 1)``."""

    def _create_inner(self) -> OnlineProblem:
        if self.l == 1:
            return create_best_col(self.k - 1, self.schedule)
        return super()._create_inner()

    def _create_child(self, s: Sequence[Vertex], mu: Fraction) -> STProblem[int]:
        return ImprovedSPPlus(self.k, self.l - 1, s, mu, schedule=self.schedule)


class ImprovedSTPlus(STPlus):
    """ST+(k) for k ≥ 2, with :class:`ImprovedSPPlus` children."""

    def _create_child(self, s: Sequence[Vertex], mu: Fraction) -> STProblem[int]:
        return ImprovedSPPlus(self.k, self.l - 1, s, mu, schedule=self.schedule)


class ImprovedCOLPrime(FirstFitThenST):
    """COL'(k) for k ≥ 5: :class:`ImprovedCOL` on at most n vertices (Corollary 4.15)."""

    def __init__(self, k: int, n: int, *, schedule: str | Schedule = PAPER) -> None:
        k = as_integer("k", k, 5, MAX_K)
        n = as_integer("n", n, 1)
        budget, mu = compute_budget_and_density(n, col_exponent(k), schedule)
        st = ImprovedSTPlus(k, (), mu, size=n, schedule=schedule)
        super().__init__(problems.COL, k, n, budget, st)


class ImprovedCOL(Doubling):
    """COL(k) for k ≥ 5 and unknown n, with Õ(n^(1 - 1/(k(k-1)/2 - 1/3))) colors (Corollary 4.15).

    Accepts any graph. It may stop with a *witness*, a subgraph that has no k-coloring.
    """

    def __init__(self, k: int, *, schedule: str | Schedule = PAPER) -> None:
        super().__init__(problems.COL, as_integer("k", k, 5, MAX_K), schedule)

    def _create_epoch(self, number: int) -> tuple[OnlineProblem, int]:
        n = self.schedule.epoch_size(number, col_exponent(self.k))
        return ImprovedCOLPrime(self.k, n, schedule=self.schedule), n


def create_best_col(k: int, schedule: Schedule, n: int | None = None) -> OnlineProblem:
    """Return the COL(k) instance with the lowest exponent, for ``n`` vertices if given."""
    if k < 4:
        return create_col(k, schedule, n)
    if k == 4:
        return COL4(schedule=schedule) if n is None else COL4Prime(n, schedule=schedule)
    if n is None:
        return ImprovedCOL(k, schedule=schedule)
    return ImprovedCOLPrime(k, n, schedule=schedule)

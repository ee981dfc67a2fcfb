"""COL(k): color a k-colorable graph online (the paper's Theorems 3.14 to 3.17).

First-Fit colors up to a budget. ST+(k) colors the other vertices by recursion to COL(k - 1), down
to LST89, the algorithm for bipartite graphs. Where the paper declares failure, these classes
*terminate*: they stop with a *witness*, a subgraph of unbounded size that has no k-coloring.
``schedule`` sets the thresholds, and each *epoch* restarts with a larger estimate of n.
"""

from chromacert.reference.problems.any_k.doubling import Doubling
from chromacert.reference.problems.any_k.known_n import FirstFitThenST, compute_budget_and_density
from chromacert.reference.problems.any_k.loc import create_loc
from chromacert.reference.problems.base.problem import OnlineProblem
from chromacert.reference.problems.bipartite.lst import LST89
from chromacert.spec import problems
from chromacert.spec._support.arguments import as_integer
from chromacert.spec.bounds.exponents import col_basic_exponent
from chromacert.spec.bounds.schedules import PAPER, Schedule
from chromacert.spec.limits import MAX_K, UNBOUNDED
lazy from chromacert.reference.problems.any_k.sp_plus import STPlus


class COLPrime(FirstFitThenST):
    """COL'(k) for k ≥ 3: COL(k) on at most n vertices, by First-Fit and ST+(k) (Lemma 3.16)."""

    def __init__(self, k: int, n: int, *, schedule: str | Schedule = PAPER) -> None:
        k = as_integer("k", k, 3, MAX_K)
        n = as_integer("n", n, 1)
        budget, mu = compute_budget_and_density(n, col_basic_exponent(k), schedule)
        st = STPlus(k, (), mu, size=n, schedule=schedule)
        super().__init__(problems.COL, k, n, budget, st)


class COL(Doubling):
    """COL(k) for unknown n, with Õ(n^(1 - 1/(k(k-1)/2))) colors (Theorem 3.17).

    Õ hides factors of log n. Accepts any graph, and may emit a witness that has no k-coloring.

    >>> instance = COL(3)
    >>> [instance.add(vertex, range(vertex)) for vertex in range(3)], instance.terminated
    ([0, 1, 2], False)
    """

    def __init__(self, k: int, *, schedule: str | Schedule = PAPER) -> None:
        super().__init__(problems.COL, k, schedule)
        self.contract = problems.COL(self.k, self.schedule == PAPER)

    def _create_epoch(self, number: int) -> tuple[OnlineProblem, int]:
        if self.k < 3:
            return create_col(self.k, self.schedule), UNBOUNDED
        n = self.schedule.epoch_size(number, col_basic_exponent(self.k))
        return COLPrime(self.k, n, schedule=self.schedule), n


def create_col(k: int, schedule: Schedule, n: int | None = None) -> OnlineProblem:
    """Return COL(k) by Theorem 3.17, for ``n`` vertices if given. k ≤ 2 are the base cases."""
    if k < 2:
        return create_loc(k, schedule)
    if k == 2:
        return LST89()
    if n is None:
        return COL(k, schedule=schedule)
    return COLPrime(k, n, schedule=schedule)

"""LOC(k): color online, or *terminate* with a small *witness*, a subgraph with no k-coloring.

First-Fit colors up to a budget, and ST(k) colors the other vertices (Lemma 3.11 to Theorem 3.13 of
the paper). The two are mutually recursive: ST(k) uses LOC for each smaller k. ``schedule`` sets the
thresholds, and each *epoch* restarts with a larger estimate of the vertex count n.
"""

from collections.abc import Sequence
from functools import cache

from chromacert.reference.problems.any_k.doubling import Doubling
from chromacert.reference.problems.any_k.known_n import FirstFitThenST, compute_budget_and_density
from chromacert.reference.problems.base.derivations import Vertex, derive_by_clique
from chromacert.reference.problems.base.events import Branch
from chromacert.reference.problems.base.problem import OnlineProblem
from chromacert.reference.problems.base.termination import Termination
from chromacert.spec import problems
from chromacert.spec._support.arguments import as_integer
from chromacert.spec.bounds.exponents import loc_exponent
from chromacert.spec.bounds.schedules import PAPER, Schedule
from chromacert.spec.limits import MAX_K, UNBOUNDED
lazy from chromacert.reference.problems.any_k.st import ST

_get_exponent = cache(loc_exponent)  # A run creates thousands of instances for a few values of k.


class LOC0(OnlineProblem):
    """LOC(0), in Theorem 3.13: give the first vertex color 0, and emit it as the witness."""

    @property
    def name(self) -> str:
        return "LOC(0)"

    def _color_vertex(self, vertex: Vertex, neighbors: Sequence[Vertex]) -> int:
        if self._observer:
            self._report_decision(vertex, Branch.LOC0)
        self._terminate(Termination.from_contract(problems.LOC, 0, derive_by_clique([vertex])))
        return 0


class LOC1(OnlineProblem):
    """LOC(1), in Theorem 3.13: use color 0 until an edge appears, and emit that edge."""

    @property
    def name(self) -> str:
        return "LOC(1)"

    def _color_vertex(self, vertex: Vertex, neighbors: Sequence[Vertex]) -> int:
        for neighbor in neighbors:
            if neighbor in self.coloring:
                return self._close_edge(neighbor, vertex)
        if self._observer:
            self._report_decision(vertex, Branch.LOC1_WITHOUT_EDGE, earlier=len(self.coloring))
        return 0

    def _close_edge(self, neighbor: Vertex, vertex: Vertex) -> int:
        if self._observer:
            self._report_decision(vertex, Branch.LOC1_FIRST_EDGE)
        self._terminate(
            Termination.from_contract(problems.LOC, 1, derive_by_clique([neighbor, vertex]))
        )
        return 1


class LOCPrime(FirstFitThenST):
    """LOC'(k): LOC(k) for k ≥ 2 on at most n vertices (Lemma 3.11; color bound: Lemma 3.12)."""

    def __init__(self, k: int, n: int, *, schedule: str | Schedule = PAPER) -> None:
        k = as_integer("k", k, 2, MAX_K)
        n = as_integer("n", n, 1)
        budget, mu = compute_budget_and_density(n, _get_exponent(k), schedule)
        super().__init__(problems.LOC, k, n, budget, ST(k, (), mu, size=n, schedule=schedule))


class LOC(Doubling):
    """LOC(k) for unknown n, with O(n^(1 - 1/(k(k-1)/2 + 1))) colors (Theorem 3.13).

    Accepts any graph. Its witness has no k-coloring and at most f(k) vertices, whatever n is. It
    therefore never terminates if every subgraph that small is k-colorable (*local* k-colorability).

    >>> from chromacert.spec import EAGER
    >>> instance = LOC(2, schedule=EAGER)
    >>> [instance.add(vertex, range(vertex)) for vertex in range(4)]
    [0, 1, 2, 3]
    >>> instance.terminated, len(instance.witness.vertices)
    (True, 4)
    """

    def __init__(self, k: int, *, schedule: str | Schedule = PAPER) -> None:
        super().__init__(problems.LOC, k, schedule)
        self.contract = problems.LOC(self.k, self.schedule == PAPER)

    def _create_epoch(self, number: int) -> tuple[OnlineProblem, int]:
        if self.k < 2:
            return create_loc(self.k, self.schedule), UNBOUNDED
        n = self.schedule.epoch_size(number, _get_exponent(self.k))
        return LOCPrime(self.k, n, schedule=self.schedule), n


def create_loc(k: int, schedule: Schedule, n: int | None = None) -> OnlineProblem:
    """Return an instance that solves LOC(k), for ``n`` vertices if given."""
    if k == 0:
        return LOC0()
    if k == 1:
        return LOC1()
    if n is None:
        return LOC(k, schedule=schedule)
    return LOCPrime(k, n, schedule=schedule)

"""After Vishwanathan (1992): O(n^(1 - 1/k)) colors in expectation on a k-colorable graph.

First-Fit assigns the smallest color that no neighbor has; a *class* is the vertices of one color.
A vertex that exceeds its color budget goes to the subproblem of one neighbor, its *pivot*, whose
neighborhood is (k - 1)-colorable. Pivots come from one random class, so few are expected.
``problems.COL`` is the contract: color online, or *terminate* with a *witness*, a subgraph with no
k-coloring. A *schedule* sets the budgets. The suffix Prime, or ', marks the variant for known n.
"""

import random
from collections.abc import Callable, Sequence
from fractions import Fraction

from attrs import define, field

from chromacert.reference.problems.any_k.doubling import Doubling
from chromacert.reference.problems.any_k.loc import create_loc
from chromacert.reference.problems.base.derivations import Vertex, derive_by_clique
from chromacert.reference.problems.base.events import Branch
from chromacert.reference.problems.base.first_fit import find_first_fit_color
from chromacert.reference.problems.base.palette import Palette
from chromacert.reference.problems.base.problem import OnlineProblem
from chromacert.reference.problems.base.termination import Termination
from chromacert.spec import problems
from chromacert.spec._support.arguments import as_integer
from chromacert.spec.bounds.baselines import compute_split_exponent, compute_split_ratio
from chromacert.spec.bounds.schedules import Schedule

Draw = Callable[[int], int]
"""Returns a uniformly random integer from 0 to m - 1, given m."""


@define(eq=False)
class _Subproblem:
    """First-Fit with ``budget`` colors, on common neighbors of all ancestor pivots."""

    budget: int
    drawn_class: int
    coloring: dict[Vertex, int] = field(factory=dict)
    ranks: dict[Vertex, int] = field(factory=dict)  # arrival rank within the drawn class
    children: dict[Vertex, _Subproblem] = field(factory=dict)  # by pivot

    def assign_color(self, vertex: Vertex, color: int) -> None:
        self.coloring[vertex] = color
        if color == self.drawn_class:
            self.ranks[vertex] = len(self.ranks)

    def find_pivot(self, neighbors: Sequence[Vertex]) -> Vertex:
        """Return the earliest neighbor in the drawn class, which must contain one."""
        return min(filter(self.ranks.__contains__, neighbors), key=self.ranks.__getitem__)


class RandomSplitPrime(OnlineProblem):
    """For k ≥ 2 and n vertices. A subproblem at depth j has d^(k - 1 - j) First-Fit classes.

    On a fixed k-colorable graph, the expected color count is at most d^(k - 1) + n/d, and d, the
    ratio of the budgets at consecutive depths, minimizes that. A vertex that exceeds the budget at
    depth k - 1 forms a clique with its k pivots, which is the witness.
    """

    def __init__(self, k: int, n: int, draw: Draw, *, schedule: Schedule) -> None:
        super().__init__()
        self.k = k
        self.d = compute_split_ratio(k, n)
        self.schedule = schedule
        self._draw = draw
        self._palette = Palette()
        self._root = self._create_subproblem(depth=0)

    @property
    def name(self) -> str:
        return f"RandomSplit'({self.k})"

    def _create_subproblem(self, depth: int) -> _Subproblem:
        budget = self.schedule.first_fit_colors(self.d, Fraction(self.k - 1 - depth))
        budget = as_integer("First-Fit's budget", budget, 1)
        return _Subproblem(budget, self._draw(budget))

    def _color_vertex(self, vertex: Vertex, neighbors: Sequence[Vertex]) -> int:
        subproblem = self._root
        pivots: list[Vertex] = []
        while (color := find_first_fit_color(subproblem.coloring, neighbors)) == subproblem.budget:
            pivot = subproblem.find_pivot(neighbors)
            pivots.append(pivot)
            if len(pivots) == self.k:
                return self._terminate_with_clique(vertex, pivots)
            if pivot not in subproblem.children:
                subproblem.children[pivot] = self._create_subproblem(depth=len(pivots))
            subproblem = subproblem.children[pivot]
        if self._observer:
            branch = Branch.SPLIT_BELOW_PIVOTS if pivots else Branch.SPLIT_AT_TOP
            numbers = {"depth": len(pivots), "needed": color + 1, "budget": subproblem.budget}
            self._report_decision(vertex, branch, None, **numbers)
        subproblem.assign_color(vertex, color)
        return self._palette.color(subproblem, color)

    def _terminate_with_clique(self, vertex: Vertex, pivots: Sequence[Vertex]) -> int:
        if self._observer:
            self._report_decision(vertex, Branch.SPLIT_TOO_DEEP, pivots=len(pivots))
        clique = derive_by_clique([*pivots, vertex])
        self._terminate(Termination.from_contract(problems.COL, self.k, clique))
        return self._palette.color(self)


class RandomSplit(Doubling):
    """``RandomSplitPrime`` for unknown n: each restart, or *epoch*, assumes a larger n."""

    def __init__(self, k: int, draw: Draw, *, schedule: Schedule) -> None:
        super().__init__(problems.COL, k, schedule)
        self._draw = draw

    @property
    def name(self) -> str:
        return f"RandomSplit({self.k})"

    def _create_epoch(self, number: int) -> tuple[OnlineProblem, int]:
        n = self.schedule.epoch_size(number, compute_split_exponent(self.k))
        return RandomSplitPrime(self.k, n, self._draw, schedule=self.schedule), n


def create_random_split(k: int, schedule: Schedule, n: int | None, seed: int) -> OnlineProblem:
    """Return the algorithm for ``k``, or a deterministic one if k < 2. None means unknown n.

    The random draws are independent of an arrival order or a graph with the same ``seed``.
    """
    if k < 2:
        return create_loc(k, schedule)
    draw = random.Random(f"splits {seed}").randrange
    if n is None:
        return RandomSplit(k, draw, schedule=schedule)
    return RandomSplitPrime(k, n, draw, schedule=schedule)

"""After Kierstead (1998): O(n^(1 - 1/k!)) colors on a k-colorable graph, online (problem COL).

First-Fit colors a set S up to a budget. The other vertices, T, are each adjacent to 1/μ of S. At
*level* l, S is assumed to use l colors, and an *inner* algorithm colors a fixed-size block of T as
if it were (k - l)-colorable. If that fails, the block is the set Q, and each of its vertices starts
a *child* at level l - 1 on its neighbors in S. The paper's Algorithm 1 finds a small Q instead, so
only its proofs of failure (*derivations*) are small. ``schedule`` sets thresholds.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from chromacert.reference.problems.any_k.algorithm_1 import Algorithm1, Owner
from chromacert.reference.problems.any_k.col import create_col
from chromacert.reference.problems.any_k.doubling import Doubling
from chromacert.reference.problems.any_k.known_n import FirstFitThenST, compute_budget_and_density
from chromacert.reference.problems.any_k.sp_plus import SPPlus
from chromacert.reference.problems.base.derivations import Derivation, Vertex, merge_ordered
from chromacert.reference.problems.base.problem import OnlineProblem
from chromacert.reference.problems.base.st_problem import STProblem
from chromacert.spec import problems
from chromacert.spec.bounds.baselines import compute_block_size, compute_factorial_exponent
from chromacert.spec.bounds.schedules import Schedule


class _BlockAlgorithm(Algorithm1):
    """Algorithm 1 with one inner instance per block. Q is the whole block."""

    def __init__(self, block_size: int) -> None:
        super().__init__()
        self._block_size = block_size

    def _color_with_inner(
        self, owner: Owner, t: Vertex, in_s: list[Vertex], in_t: list[Vertex]
    ) -> int:
        color = super()._color_with_inner(owner, t, in_s, in_t)
        if len(self._neighbors_in_s) == self._block_size:
            self._discard_inner()  # The next block gets a new instance and a new palette.
        return color

    def _get_q_vertices(self, q: Derivation) -> Sequence[Vertex]:
        """Return the block, starting with the vertices that the proof ``q`` depends on."""
        return merge_ordered([q.shown, self._neighbors_in_s])


class KiersteadSP(SPPlus):
    """Level l, for n vertices. It proves the same claim as its base class, with more colors.

    It therefore has no ``contract`` (specification), runs only nested, and is in no certificate.
    """

    def __init__(
        self, k: int, l: int, s: Sequence[Vertex], mu: Fraction, *, n: int, **options: Any
    ) -> None:
        super().__init__(k, l, s, mu, **options)
        self.n = n
        self.contract = None
        if l > 1:
            self._algorithm = _BlockAlgorithm(self.block_size)

    @property
    def name(self) -> str:
        return f"KiersteadSP({self.k}, {self.l})"

    @property
    def block_size(self) -> int:
        """The maximum number of vertices per inner instance, for l ≥ 2."""
        return compute_block_size(self.k, self.l, self.n, self.schedule)

    def _create_inner(self) -> OnlineProblem:
        if self.l == 1:
            return create_kierstead(self.k - 1, self.schedule)
        return create_kierstead(self.k - self.l, self.schedule, self.block_size)

    def _create_child(self, s: Sequence[Vertex], mu: Fraction) -> STProblem[int]:
        return KiersteadSP(self.k, self.l - 1, s, mu, n=self.n, schedule=self.schedule)


class KiersteadPrime(FirstFitThenST):
    """For k ≥ 3 and at most n vertices: First-Fit up to n^(1 - 1/k!) colors, and then level k."""

    def __init__(self, k: int, n: int, *, schedule: Schedule) -> None:
        budget, mu = compute_budget_and_density(n, compute_factorial_exponent(k), schedule)
        top_level = KiersteadSP(k, k, (), mu, n=n, size=n, schedule=schedule)
        super().__init__(problems.COL, k, n, budget, top_level)

    @property
    def name(self) -> str:
        return f"Kierstead'({self.k})"


class Kierstead(Doubling):
    """``KiersteadPrime`` for unknown n: each epoch restarts it with a larger estimate of n."""

    def __init__(self, k: int, *, schedule: Schedule) -> None:
        super().__init__(problems.COL, k, schedule)

    @property
    def name(self) -> str:
        return f"Kierstead({self.k})"

    def _create_epoch(self, number: int) -> tuple[OnlineProblem, int]:
        n = self.schedule.epoch_size(number, compute_factorial_exponent(self.k))
        return KiersteadPrime(self.k, n, schedule=self.schedule), n


def create_kierstead(k: int, schedule: Schedule, n: int | None = None) -> OnlineProblem:
    """Return the algorithm for ``k``, which is the paper's for k ≤ 2. ``n`` is None if unknown."""
    if k < 3:
        return create_col(k, schedule)
    if n is None:
        return Kierstead(k, schedule=schedule)
    return KiersteadPrime(k, n, schedule=schedule)

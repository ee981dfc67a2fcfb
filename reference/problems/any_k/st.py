"""ST(k): color arrivals T, each adjacent to 1/μ of a set S, or prove that k colors are too few."""

from collections.abc import Iterable
from fractions import Fraction

from chromacert.reference.problems.any_k.sp import SP
from chromacert.reference.problems.base.derivations import Vertex
from chromacert.spec import problems
from chromacert.spec.bounds.schedules import PAPER, Schedule


class ST(SP):
    """ST(k) = SP(k, k), where SP(k, l) assumes that the given set S uses l colors (Lemma 3.10).

    Each arrival must have at least \\|S|/μ neighbors in S. ST may stop with a *witness*: a subgraph
    that has no k-coloring and at most f(k) vertices, a bound that depends on k only. ``schedule``
    sets the thresholds, and ``size`` is \\|S| if ``s`` is incomplete.
    """

    _top_specification = problems.ST

    def __init__(
        self,
        k: int,
        s: Iterable[Vertex],
        mu: int | Fraction | None = None,
        *,
        size: int | None = None,
        schedule: str | Schedule = PAPER,
    ) -> None:
        super().__init__(k, k, s, mu, size=size, schedule=schedule)
        self.contract = problems.ST(self.k, self._create_given_set(), self.schedule == PAPER)

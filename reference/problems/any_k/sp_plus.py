"""SP+(k, l) and ST+(k): color arriving vertices T, each adjacent to 1/μ of a given set S."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from chromacert.reference.problems.any_k.col import create_col
from chromacert.reference.problems.any_k.level_problem import LevelProblem
from chromacert.reference.problems.any_k.loc import create_loc
from chromacert.reference.problems.base.derivations import Vertex
from chromacert.reference.problems.base.problem import OnlineProblem
from chromacert.reference.problems.base.st_problem import STProblem
from chromacert.spec import problems
from chromacert.spec.bounds.schedules import PAPER, Schedule


class SPPlus(LevelProblem):
    """SP+(k, l): color T, assuming that S uses at most l of the k colors (Lemma 3.15).

    Each arrival must have at least \\|S|/μ neighbors in S. It goes to a *child* SP+(k, l - 1, 2μ)
    on a subset of S, or else to an *inner* online algorithm for k - l colors: LOC, whose proofs of
    failure are small, or for l = 1 COL, which uses fewer colors. Where the paper declares failure,
    SP+ stops with a *witness*: a subgraph whose k-colorings all use over l colors on S. It may
    contain an odd cycle of any length, so the size bounds of the paper's Table 2 do not apply.
    """

    _specification = problems.SPPlus

    def _create_inner(self) -> OnlineProblem:
        if self.l == 1:
            return create_col(self.k - 1, self.schedule)
        return create_loc(self.k - self.l, self.schedule)

    def _create_child(self, s: Sequence[Vertex], mu: Fraction) -> STProblem[int]:
        return SPPlus(self.k, self.l - 1, s, mu, schedule=self.schedule)


class STPlus(SPPlus):
    """ST+(k) = SP+(k, k), whose witness is a subgraph that has no k-coloring (Lemma 3.16)."""

    _top_specification = problems.STPlus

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

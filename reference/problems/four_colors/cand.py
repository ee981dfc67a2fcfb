"""CAND(k): color the neighbors T of a set S, or find subsets of S, one of them monochromatic."""

from collections.abc import Iterable
from fractions import Fraction

from chromacert.reference.problems.base.derivations import Vertex
from chromacert.reference.problems.four_colors.candsp import CANDSP
from chromacert.spec import problems
from chromacert.spec.bounds.schedules import PAPER, Schedule


class CAND(CANDSP):
    """CAND(k) = CANDSP(k, k): the monochromatic candidates problem (Lemma 4.1).

    Colors arrivals that are each adjacent to 1/μ of the given set S. It may stop with *candidate*
    subsets of S, one of which is monochromatic in every k-coloring. CAND(4) emits at most 10, and
    with the paper's thresholds (``schedule``) each has at least \\|S| / (8μ³) vertices.
    """

    _top_specification = problems.CAND

    def __init__(
        self,
        k: int,
        s: Iterable[Vertex],
        mu: int | Fraction | None = None,
        *,
        size: int | None = None,
        schedule: str | Schedule = PAPER,
        min_degree: int | None = None,
    ) -> None:
        super().__init__(k, k, s, mu, size=size, schedule=schedule, min_degree=min_degree)
        self.contract = problems.CAND(self.k, self._create_given_set(), self.schedule == PAPER)

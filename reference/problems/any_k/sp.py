"""SP(k, l): color arrivals T, each adjacent to 1/μ of a set S, or prove S needs over l colors."""

from collections.abc import Sequence
from fractions import Fraction

from chromacert.reference.problems.any_k.level_problem import LevelProblem
from chromacert.reference.problems.any_k.loc import create_loc
from chromacert.reference.problems.base.derivations import Vertex
from chromacert.reference.problems.base.problem import OnlineProblem
from chromacert.spec import problems


class SP(LevelProblem):
    """SP(k, l): color the arrivals T, assuming that the given set S uses at most l of k colors.

    Each arrival must have at least \\|S|/μ neighbors in S. It goes to a *child* SP(k, l - 1, 2μ) on
    a subset of S, or else to the *inner* LOC(k - l), which colors any graph until it finds a small
    subgraph that needs over k - l colors (Lemmas 3.6 and 3.7). SP may stop with a *witness*: a
    subgraph of at most g(k, l) vertices, every k-coloring of which uses more than l colors on S.

    >>> instance = SP(2, 1, s=["x", "y"], mu=2)
    >>> instance.add("a", ["x"]), instance.add("b", ["y", "a"])
    (0, 1)
    >>> instance.witness.claim.value, instance.witness.s
    ('not-l-color-set', ('x', 'y'))
    """

    _specification = problems.SP

    def _create_inner(self) -> OnlineProblem:
        return create_loc(self.k - self.l, self.schedule)

    def _create_child(self, s: Sequence[Vertex], mu: Fraction) -> LevelProblem:
        return SP(self.k, self.l - 1, s, mu, schedule=self.schedule)

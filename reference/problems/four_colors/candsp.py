"""CANDSP(k, l): color arriving vertices T, assuming that a given set S uses l of the k colors."""

from collections.abc import Sequence
from fractions import Fraction

from attrs import evolve

from chromacert.reference.problems.any_k.level_1 import Level1
from chromacert.reference.problems.any_k.level_problem import LevelProblem
from chromacert.reference.problems.any_k.loc import create_loc
from chromacert.reference.problems.base import derivations
from chromacert.reference.problems.base.derivations import Derivation, Vertex
from chromacert.reference.problems.base.problem import OnlineProblem
from chromacert.reference.problems.base.termination import Termination
from chromacert.spec import problems
from chromacert.spec.bounds.schedules import PAPER
from chromacert.spec.certificate.witness import Density
from chromacert.spec.errors import InputError


class CANDSP(LevelProblem):
    """CANDSP(k, l), by Algorithm 1 (Lemmas 4.1 and 4.2). It may *terminate*: stop with a proof.

    Each arrival must have at least \\|S|/μ neighbors in S. It goes to a *child* CANDSP(k, l - 1,
    2μ) on a subset of S, or else to an *inner* algorithm for k - l colors. The proof lists a few
    large *candidate* subsets of S: in every k-coloring with at most l colors on S, one is
    monochromatic. For l = 1, it terminates on creation, with S as the only candidate.

    >>> instance = CANDSP(3, 2, s="wxyz", mu=2)
    >>> instance.add("a", "wx"), instance.add("b", "yza")
    (0, 1)
    >>> instance.witness.sets
    (('w', 'x'), ('y', 'z'))
    """

    _specification = problems.CANDSP

    def _start_level_1(self) -> Level1:
        if len(self.s) < self.size:
            message = f"{self.name} requires all {self.size} vertices of S, got {len(self.s)}"
            raise InputError(message, code="incomplete_s")
        output = derivations.derive_by_single_color(self.k, list(self.s))
        self._terminate(self._create_termination(output))
        return Level1()  # It receives no vertex.

    def _create_inner(self) -> OnlineProblem:
        return create_loc(self.k - self.l, self.schedule)

    def _create_child(self, s: Sequence[Vertex], mu: Fraction) -> LevelProblem:
        return CANDSP(self.k, self.l - 1, s, mu, schedule=self.schedule)

    def _create_termination(self, output: Derivation) -> Termination:
        """Add \\|S| and μ, which bound the candidates' sizes with the paper's thresholds only."""
        termination = super()._create_termination(output)
        fits_certificate_format = max(self.size, self.mu.numerator) < 2**63
        if self.schedule == PAPER and fits_certificate_format:
            return evolve(termination, density=Density(self.size, self.mu.as_integer_ratio()))
        return termination

"""The base class for coloring the neighbors T of a set S that is assumed to use l colors."""

from abc import abstractmethod
from collections.abc import Iterable, Sequence
from fractions import Fraction

from chromacert.reference.problems.any_k.algorithm_1 import Algorithm1
from chromacert.reference.problems.any_k.level_1 import Level1
from chromacert.reference.problems.base.children import Round
from chromacert.reference.problems.base.derivations import Derivation, Vertex
from chromacert.reference.problems.base.problem import OnlineProblem
from chromacert.reference.problems.base.st_problem import STProblem
from chromacert.reference.problems.base.termination import Termination
from chromacert.spec import problems
from chromacert.spec._support.arguments import to_python_int
from chromacert.spec.bounds.schedules import PAPER, Schedule


class LevelProblem(STProblem[int]):
    """Colors arrivals T, each adjacent to 1/μ of a given S, by Lemma 3.6 (l = 1) or Algorithm 1.

    The *level* l is the number of the k colors assumed on S. To *terminate* is to stop with a
    *derivation*, a proof that S needs more. A *child* handles a subset of S at level l - 1.
    """

    _specification: type[problems.SP | problems.SPPlus | problems.CANDSP]
    _top_specification: type[problems.ST | problems.STPlus | problems.CAND] | None = None
    """In a subclass that fixes l = k, the specification that gives its name and its claim."""

    def __init__(
        self,
        k: int,
        l: int,
        s: Iterable[Vertex],
        mu: int | Fraction | None = None,
        *,
        size: int | None = None,
        schedule: str | Schedule = PAPER,
        min_degree: int | None = None,
    ) -> None:
        super().__init__(s, mu, size=size, schedule=schedule, min_degree=min_degree)
        self.k = to_python_int(k)
        self.l = to_python_int(l)
        given_set = self._create_given_set()
        self.contract = self._specification(self.k, self.l, given_set, self.schedule == PAPER)
        self._algorithm = self._start_level_1() if self.l == 1 else Algorithm1()

    @property
    def name(self) -> str:
        if self._top_specification is not None:
            return f"{self._top_specification.name}({self.k})"
        return f"{self._specification.name}({self.k}, {self.l})"

    @property
    def rounds(self) -> Sequence[Round[Derivation]]:
        """The batches of children: fewer than 2μ with the paper's thresholds (Lemma 3.9)."""
        return self._algorithm.rounds

    @abstractmethod
    def _create_inner(self) -> OnlineProblem:
        """Return an instance for the vertices that no child accepts."""

    @abstractmethod
    def _create_child(self, s: Sequence[Vertex], mu: Fraction) -> STProblem[int]:
        """Return an instance at level l - 1 on the subset ``s`` of S, with density ``mu``."""

    def _start_level_1(self) -> Level1:
        return Level1()

    def _color_vertex(self, t: Vertex, in_s: list[Vertex], in_t: list[Vertex]) -> int:
        color = self._algorithm.color(self, t, in_s, in_t)
        if (output := self._algorithm.output) is not None:
            self._terminate(self._create_termination(output))
        return color

    def _create_termination(self, output: Derivation) -> Termination:
        return Termination.from_contract(self._specification, self.k, output, self.l)

    def _terminate(self, termination: Termination) -> None:
        if self._top_specification is not None:
            termination = termination.drop_level(self._top_specification)
        super()._terminate(termination)

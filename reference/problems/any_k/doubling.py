"""Online coloring for an unknown vertex count n, by restarts with larger estimates (Lemma 3.1)."""

from abc import abstractmethod
from collections.abc import Sequence
from typing import Any

from chromacert.reference.problems.base.derivations import Vertex
from chromacert.reference.problems.base.events import Branch
from chromacert.reference.problems.base.palette import Palette
from chromacert.reference.problems.base.problem import OnlineProblem, Problem
from chromacert.reference.problems.base.termination import Termination
from chromacert.spec._support.arguments import to_python_int
from chromacert.spec.bounds.schedules import Schedule, resolve_schedule
from chromacert.spec.limits import UNBOUNDED
from chromacert.spec.problems.base import Specification


class Doubling(OnlineProblem):
    """Split the arrivals into *epochs*, each colored by an algorithm for known n with new colors.

    ``schedule`` sets the epoch sizes, and ``parts`` lists their algorithms. If one *terminates*,
    which is to stop with a *derivation*, a proof that k colors are too few, so does this instance.
    """

    def __init__(self, problem: type[Specification], k: int, schedule: str | Schedule) -> None:
        super().__init__()
        self.k = to_python_int(k)  # Validated by the contract or the subclass.
        self.schedule = resolve_schedule(schedule)
        self._problem = problem  # The specification, which supplies the name and the claim.
        self._palette = Palette()
        self._epoch: OnlineProblem
        self._size = 0  # The capacity of the current epoch, in vertices.
        self._remaining = 0

    @property
    def name(self) -> str:
        return f"{self._problem.name}({self.k})"

    @abstractmethod
    def _create_epoch(self, number: int) -> tuple[OnlineProblem, int]:
        """Return the algorithm for epoch ``number``, counted from 0, and its capacity."""

    def _color_vertex(self, vertex: Vertex, neighbors: Sequence[Vertex]) -> int:
        if self._remaining == 0:
            instance, self._size = self._create_epoch(len(self.parts))
            self._remaining = self._size
            self._epoch = self._register_part(instance)
        self._remaining -= 1
        if self._observer:
            self._report_epoch(vertex)
        color = self._epoch.add_unchecked(vertex, neighbors)
        if self._epoch.termination is not None:
            derivation = self._epoch.termination.derivation
            self._terminate(Termination.from_contract(self._problem, self.k, derivation))
        return self._palette.color(self._epoch, color)

    def _get_account_root(self) -> Problem[Any]:
        """Return the root of a certificate's step-by-step record.

        A base case, which ignores n and runs as one epoch without ``parts``, is its own root.
        """
        return self.parts[0] if self.parts and not self.parts[0].parts else self

    def _report_epoch(self, vertex: Vertex) -> None:
        branch = Branch.TO_UNBOUNDED_EPOCH if self._size == UNBOUNDED else Branch.TO_EPOCH
        position = self._size - self._remaining
        self._report_decision(
            vertex, branch, self._epoch, epoch=len(self.parts), position=position, size=self._size
        )

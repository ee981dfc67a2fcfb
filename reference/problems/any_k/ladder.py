"""Online coloring when the chromatic number is unknown (Theorem 3.19).

LOC(k) colors vertices until it *terminates* with a *witness*, a subgraph that has no k-coloring.
``parts`` lists the LOC instances started so far, and a *schedule* sets their thresholds.
"""

from collections.abc import Sequence

from chromacert.reference.problems.any_k.loc import create_loc
from chromacert.reference.problems.base.derivations import Vertex
from chromacert.reference.problems.base.events import Branch
from chromacert.reference.problems.base.palette import Palette
from chromacert.reference.problems.base.problem import OnlineProblem
from chromacert.reference.problems.base.termination import Termination
from chromacert.spec._support.arguments import as_integer
from chromacert.spec.bounds.schedules import PAPER, Schedule, resolve_schedule
from chromacert.spec.limits import MAX_K


class Ladder(OnlineProblem):
    """Theorem 3.19: run LOC(1), LOC(2), and so on, each with its own colors. Each is a *rung*.

    Accepts any graph. A rung starts when the previous one terminates, so ``rung`` never exceeds
    the chromatic number. Guarantees a competitive ratio of O(n / log log n). Emits one witness per
    terminated rung, and itself terminates only if ``k`` is given and a witness has no k-coloring.

    >>> ladder = Ladder()
    >>> [ladder.add(vertex, range(vertex)) for vertex in range(3)], ladder.rung
    ([0, 1, 2], 2)
    """

    def __init__(self, k: int | None = None, *, schedule: str | Schedule = PAPER) -> None:
        super().__init__()
        self.k = k if k is None else as_integer("k", k, 0, MAX_K)
        self.schedule = resolve_schedule(schedule)
        self._palette = Palette()

    @property
    def name(self) -> str:
        return "Ladder"

    @property
    def rung(self) -> int:
        """The k of the last LOC(k) that has received a vertex."""
        return len(self.parts)

    def _color_vertex(self, vertex: Vertex, neighbors: Sequence[Vertex]) -> int:
        if not self.parts or self.parts[-1].termination:
            self._register_part(self._create_rung(self.rung + 1))
        current = self.parts[-1]
        if self._observer:
            self._report_decision(vertex, Branch.TO_RUNG, current, rung=self.rung)
        color = current.add_unchecked(vertex, neighbors)
        refutes_k = self.k is not None and self.rung >= self.k
        if current.termination and refutes_k:
            self._terminate(current.termination)
        return self._palette.color(current, color)

    def _create_rung(self, k: int) -> OnlineProblem:
        return create_loc(k, self.schedule)

    def get_evidence(self) -> list[Termination]:
        return [rung.termination for rung in self.parts if rung.termination]

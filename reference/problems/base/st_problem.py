"""The S-T problem (Definition 3.2): color arrivals T, each adjacent to 1/μ of a given set S."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import count

from attrs import frozen

from chromacert.reference.problems.base.derivations import Vertex
from chromacert.reference.problems.base.problem import Problem
from chromacert.spec import errors
from chromacert.spec._support.arguments import as_integer
from chromacert.spec.bounds.schedules import PAPER, Schedule, resolve_schedule
from chromacert.spec.graph.node_names import to_deterministic_list
from chromacert.spec.problems.base import GivenSet, as_density


@frozen(eq=False)
class SharedSet:
    """Wraps a caller's S, so that a nested problem references it, and sees it grow, uncopied."""

    indices: dict[Vertex, int]

    def __iter__(self) -> Iterator[Vertex]:
        return iter(self.indices)


class STProblem[Answer: int | None](Problem[Answer]):
    """Definition 3.2: S is given and stays uncolored; the vertices of T arrive.

    Args:
        s: The vertices of S, which has no edges.
        mu: The density: each arrival has at least \\|S|/μ neighbors in S. By default μ = \\|S|.
        size: \\|S|, if ``s`` is incomplete. :meth:`admit` fills the remaining placeholders.
        schedule: The thresholds: ``paper``, ``eager`` (lower, for small graphs), or a
            :class:`~chromacert.spec.Schedule`.
        min_degree: The number of neighbors in S that an arrival must have. It overrides ``mu``.
    """

    def __init__(
        self,
        s: Iterable[Vertex],
        mu: int | Fraction | None = None,
        *,
        size: int | None = None,
        schedule: str | Schedule = PAPER,
        min_degree: int | None = None,
    ) -> None:
        super().__init__()
        self.s = s.indices if isinstance(s, SharedSet) else _index_vertices(s)
        """The vertices of S so far, each with its index."""
        self.size = as_integer("|S|", len(self.s) if size is None else size, max(1, len(self.s)))
        self.schedule = resolve_schedule(schedule)
        if min_degree is None:
            self.mu = as_density(self.size if mu is None else mu)
            self.min_degree = max(1, self.schedule.min_degree(self.size, self.mu))
            """The number of neighbors in S that an arrival must have."""
        else:
            self._set_min_degree(min_degree)

    def admit(self, vertex: Vertex) -> None:
        """Fill a placeholder of S with ``vertex``. Only later arrivals may be adjacent to it."""
        self._check_new(vertex)
        if len(self.s) == self.size:
            raise errors.TooManyVerticesError(f"cannot admit {vertex!r}: |S| = {self.size} already")
        self.s[vertex] = len(self.s)

    def add_unchecked(self, vertex: Vertex, neighbors: Sequence[Vertex]) -> Answer:
        s, coloring = self.s, self.coloring
        in_s, in_t = [], []
        for neighbor in neighbors:
            if neighbor in s:
                in_s.append(neighbor)
            elif neighbor in coloring:
                in_t.append(neighbor)
        assert len(in_s) >= self.min_degree
        answer = self._color_vertex(vertex, in_s, in_t)
        coloring[vertex] = answer
        return answer

    @abstractmethod
    def _color_vertex(self, t: Vertex, in_s: list[Vertex], in_t: list[Vertex]) -> Answer:
        """Return the color of ``t``, given its neighbors in S and in T."""

    def _set_min_degree(self, min_degree: int) -> None:
        self.min_degree = as_integer("min_degree", min_degree, 0)
        self.mu = Fraction(self.size, max(1, self.min_degree))

    def _has_vertex(self, vertex: Vertex) -> bool:
        return vertex in self.s or vertex in self.coloring

    def _check_arrival(self, vertex: Vertex, neighbors: Sequence[Vertex]) -> None:
        self._create_given_set().require_neighbors(vertex, neighbors, self.min_degree)

    def _get_given_vertices(self) -> Iterable[Vertex]:
        return self.s

    def _create_given_set(self) -> GivenSet:
        return GivenSet(self.s, self.size, self.mu)


def _index_vertices(vertices: Iterable[Vertex]) -> dict[Vertex, int]:
    return dict(zip(dict.fromkeys(to_deterministic_list(vertices)), count()))

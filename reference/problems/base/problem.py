"""The base classes of the online coloring algorithms. An *instance* is one run of an algorithm.

A user calls ``add``, which validates the new vertex; a parent calls ``add_unchecked`` on its
``parts``. An instance may *terminate* with a *witness*, a subgraph that disproves its assumption on
the color count, and a *derivation*, the proof. A *certificate* stores the coloring and the
witnesses for an independent check, the *audit*. S is a vertex set given in advance and not colored.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from chromacert.reference.problems.base.derivations import Vertex
from chromacert.reference.problems.base.events import Branch, Decision, Observer
from chromacert.reference.problems.base.termination import Termination
from chromacert.spec import errors
from chromacert.spec._support.formatting import format_count
from chromacert.spec.certificate.certificate import Certificate
from chromacert.spec.certificate.witness import Witness
from chromacert.spec.graph.graph import Graph, build_graph_from_pairs
from chromacert.spec.graph.node_names import to_deterministic_list
from chromacert.spec.problems.base import Specification
lazy from chromacert.reference.runtime.certificate_builder import (
    build_certificate_with_account,
    build_instance_certificate,
)


def check_not_one_vertex(neighbors: Iterable[Vertex], is_present: Callable[[Vertex], bool]) -> None:
    """Raise if ``neighbors`` is a string that names a vertex: it would be read as characters."""
    if isinstance(neighbors, str) and len(neighbors) != 1 and is_present(neighbors):
        raise errors.PreconditionError(
            f"neighbors={neighbors!r} is itself a vertex; pass a list, such as {[neighbors]!r}"
        )


class Problem[Answer: int | None](ABC):
    """An instance of a problem, which colors one vertex at a time and may terminate."""

    contract: Specification | None = None
    """The specification that the instance satisfies, if its class has one."""

    def __init__(self) -> None:
        self.coloring: dict[Vertex, Answer] = {}
        """The color of each arrived vertex, in arrival order. Do not modify it."""
        self.parts: list[Problem[Any]] = []
        """The sub-instances, in creation order."""
        self.termination: Termination | None = None
        self._added: dict[Vertex, list[Vertex]] = {}  # The arguments of each call of `add`.
        self._observer: Observer[Problem[Any]] | None = None

    @property
    @abstractmethod
    def name(self) -> str:
        """The instance in the paper's notation, such as ``SP(3, 2)``."""

    def add(self, vertex: Vertex, neighbors: Iterable[Vertex] = ()) -> Answer:
        """Color ``vertex``, given its ``neighbors`` among the present vertices. Return the color.

        The vertex that causes a termination is still colored. A
        :class:`~chromacert.spec.PreconditionError` leaves the instance unchanged.
        """
        self._check_new(vertex)
        check_not_one_vertex(neighbors, self._has_vertex)
        distinct = list(dict.fromkeys(to_deterministic_list(neighbors)))
        for neighbor in distinct:
            if not self._has_vertex(neighbor):
                raise errors.UnknownNeighborError(vertex, neighbor)
        self._check_arrival(vertex, distinct)
        answer = self.add_unchecked(vertex, distinct)
        self._added[vertex] = distinct
        return answer

    def graph(self) -> Graph:
        """Return the graph so far: first S, if the problem has one, and then the arrivals."""
        if len(self._added) < len(self.coloring):
            raise errors.InputError(
                f"{self.name} received its vertices from a run or a parent and stored no edges;"
                " graph() and certificate() require that every vertex was passed to add()",
                code="edges_not_stored",
            )
        nodes = [*self._get_given_vertices(), *self._added]
        indices = {node: index for index, node in enumerate(nodes)}
        edges = ((indices[u], indices[v]) for v, earlier in self._added.items() for u in earlier)
        return build_graph_from_pairs(nodes, edges)

    def certificate(self, *, all_witnesses: bool = False, account: bool = False) -> Certificate:
        """Return a certificate of the run so far, to be audited against :meth:`graph`.

        For the paper's eight problems, the certificate states the whole contract. For any other
        class, it holds the witnesses, and the coloring if that covers the graph. The instance
        remains usable.

        Args:
            all_witnesses: Also record the witnesses of the sub-instances.
            account: Also record the sub-instances and their colors, so that an audit can check
                each step. The eight problems, ``COL4`` and ``NoDense`` support this.
        """
        if account:
            return build_certificate_with_account(self)
        return build_instance_certificate(self, all_witnesses=all_witnesses)

    @property
    def terminated(self) -> bool:
        """Whether the instance has terminated. ``False`` proves nothing about the graph."""
        return self.termination is not None

    @property
    def witness(self) -> Witness[Vertex] | None:
        """The witness of the termination, with its derivation, or None while active."""
        if self.termination is None:
            return None
        return self.termination.witness(name=lambda vertex: vertex)

    @property
    def fallbacks(self) -> int:
        """How often a degree or size bound of the paper's section 4 failed, in all ``parts``."""
        return sum(part.fallbacks for part in self.parts)

    def walk(self) -> Iterator[Problem[Any]]:
        """Yield every sub-instance at any depth, in postorder, and then this instance."""
        for part in self.parts:
            yield from part.walk()
        yield self

    def __repr__(self) -> str:
        state = "terminated" if self.terminated else "active"
        return f"<{self.name}: {format_count(len(self.coloring), 'arrival')}, {state}>"

    @abstractmethod
    def add_unchecked(self, vertex: Vertex, neighbors: Sequence[Vertex]) -> Answer:
        """Color ``vertex`` without validating the preconditions or storing its edges.

        Neighbors that this instance does not contain are ignored.
        """

    def get_evidence(self) -> list[Termination]:
        """Return the terminations that a certificate records if this is the root instance."""
        return [] if self.termination is None else [self.termination]

    def _get_given_vertices(self) -> Iterable[Vertex]:
        """Return the vertices that are present without having arrived."""
        return ()

    def _get_account_root(self) -> Problem[Any]:
        """Return the root of a certificate's step-by-step record. A wrapper returns its content."""
        return self

    def _get_free_choices(self) -> tuple[Sequence[Vertex], Sequence[Sequence[Vertex]]]:
        """Return the groups and paths that Algorithm 4 chose, which the colors do not determine."""
        return (), ()

    def _has_vertex(self, vertex: Vertex) -> bool:
        return vertex in self.coloring

    def _check_new(self, vertex: Vertex) -> None:
        if self.termination is not None:
            raise errors.TerminatedError(f"cannot add {vertex!r}: {self.name} has terminated")
        if self._has_vertex(vertex):
            raise errors.RepeatedVertexError(vertex)

    def _check_arrival(self, vertex: Vertex, neighbors: Sequence[Vertex]) -> None:
        """Raise if the arrival violates a precondition that is specific to the subclass."""

    def _register_part[Inner: Problem[Any]](self, part: Inner) -> Inner:
        self.parts.append(part)
        if self._observer:
            attach_observer(part, self._observer)
            if part.terminated:  # It terminated in its constructor, still unobserved.
                self._observer.terminated(part)
        return part

    def _report_decision(
        self, vertex: Vertex, branch: Branch, part: object = None, **numbers: int
    ) -> None:
        """Report that ``vertex`` takes ``branch``, with the compared values in ``numbers``."""
        assert self._observer is not None
        self._observer.decided(self, Decision(vertex, branch, part, numbers))

    def _terminate(self, termination: Termination) -> None:
        """Record ``termination``. Every instance terminates through this method, at most once."""
        assert self.termination is None
        self.termination = termination
        if self._observer:
            self._observer.terminated(self)


def attach_observer(root: Problem[Any], observer: Observer[Problem[Any]] | None) -> None:
    """Set the observer of ``root`` and of its present and future sub-instances. None detaches.

    Each existing instance is first reported to ``observer`` as created.
    """
    for instance in root.walk():
        instance._observer = observer
        if observer:
            observer.created(instance)


class OnlineProblem(Problem[int]):
    """A problem without a given set S: every vertex arrives and gets a color."""

    def add_unchecked(self, vertex: Vertex, neighbors: Sequence[Vertex]) -> int:
        color = self._color_vertex(vertex, neighbors)
        self.coloring[vertex] = color
        return color

    @abstractmethod
    def _color_vertex(self, vertex: Vertex, neighbors: Sequence[Vertex]) -> int:
        """Return the color of ``vertex``, and terminate if it completes a witness."""

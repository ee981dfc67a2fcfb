"""The types and conditions that the *contracts*, the online coloring specifications, share.

An *instance*, one run of an algorithm, is *active* until it terminates with a *witness*: a subgraph
with a claim about all of its k-colorings, such as that one of its *candidate* sets is
monochromatic. The witness's edges and the claim's truth are verified elsewhere. A *schedule* is a
set of thresholds.
"""

from abc import ABC, abstractmethod
from collections.abc import Collection, Hashable, Set
from fractions import Fraction
from itertools import chain
from typing import Any, ClassVar, Protocol

from attrs import Factory, define, field, frozen

from chromacert.spec._support.arguments import as_integer, to_python_int
from chromacert.spec._support.set_index import SetIndex
from chromacert.spec.bounds.exact import ceil_div
from chromacert.spec.certificate.witness import Claim, Density, Witness
from chromacert.spec.errors import InputError, TooFewNeighborsError

Vertex = Hashable

SIZE_CAP = 10**18
"""Size bounds grow doubly exponentially, so they saturate at this value."""


class ContractViolationError(Exception):
    """An instance or a step violates its specification. ``code`` identifies the condition."""

    def __init__(self, message: str, code: str) -> None:
        super().__init__(message)
        self.code = code


def require(condition: object, code: str, message: str) -> None:
    if not condition:
        raise ContractViolationError(message, code)


@frozen
class Arrival:
    """An arrived vertex, with the instance's output for it."""

    vertex: Vertex
    neighbors: Set[Vertex]
    color: int | None
    """None for a vertex left uncolored. Only the division problem has such a set, T_A."""
    kept: Set[Vertex] = frozenset()
    """For a vertex of T_A, the neighbors in S whose edges were not deleted."""


@define
class History:
    """The outputs of an instance for all earlier arrivals."""

    coloring: dict[Vertex, int] = Factory(dict)
    colors: set[int] = Factory(set)
    kept: SetIndex[Vertex] = Factory(SetIndex)
    """The kept neighbors of each uncolored vertex."""

    def record(self, t: Arrival) -> None:
        if t.color is None:
            self.kept.add(t.vertex, t.kept)
        else:
            self.coloring[t.vertex] = t.color
            self.colors.add(t.color)


def require_proper_color(t: Arrival, history: History) -> None:
    """Require that ``t`` has a color, and that no earlier neighbor has the same color."""
    require(t.color is not None, "missing_color", f"vertex {t.vertex!r} has no color")
    neighbor_colors = set(map(history.coloring.get, t.neighbors))
    message = f"vertex {t.vertex!r} shares color {t.color} with a neighbor"
    require(t.color not in neighbor_colors, "improper_color", message)


@frozen(eq=False)
class BoundedColoring(ABC):
    """The invariant of a problem that colors every arrival within a color bound."""

    paper_schedule: bool  # Each subclass redeclares it as its last parameter.

    @abstractmethod
    def compute_max_colors(self, n: int) -> int:
        """Return the upper bound on the colors of ``n`` arrivals."""

    def check_active_state(self, t: Arrival, history: History) -> None:
        """Require a proper coloring and, under the paper's schedule, the color bound."""
        require_proper_color(t, history)
        if self.paper_schedule and t.color not in history.colors:
            n, color_count = len(history.coloring) + 1, len(history.colors) + 1
            max_colors = self.compute_max_colors(n)
            message = f"{n} arrivals use {color_count} colors, but the upper bound is {max_colors}"
            require(color_count <= max_colors, "too_many_colors", message)


def as_density(mu: int | Fraction) -> Fraction:
    mu = to_python_int(mu)
    if not isinstance(mu, int | Fraction) or mu < 1:
        raise InputError(f"mu must be an integer or a Fraction, at least 1, not {mu!r}")
    return Fraction(mu)


@frozen
class GivenSet:
    """The independent set S of an S-T problem (Definition 3.2), which is never colored.

    The arriving vertices form T, and each needs at least |S|/μ neighbors in S. If a schedule other
    than the paper's requires fewer, the contract for the corresponding larger μ applies.
    """

    vertices: Collection[Vertex]
    size: int = field()
    """|S|. It may exceed ``len(vertices)``, by placeholders: unnamed vertices without edges."""
    mu: Fraction

    @size.validator
    def _validate_size(self, _: object, size: int) -> None:
        as_integer("|S|", size, max(1, len(self.vertices)))

    @property
    def degree(self) -> int:
        """The minimum number of neighbors in S for an arrival: ⌈|S|/μ⌉."""
        return ceil_div(self.size, self.mu)

    def require_neighbors(self, t: Vertex, neighbors: Collection[Vertex], min_degree: int) -> None:
        """Raise ``TooFewNeighborsError`` unless ``min_degree`` of ``neighbors`` are in S."""
        degree = sum(neighbor in self.vertices for neighbor in neighbors)
        if degree < min_degree:
            message = f"vertex {t!r} has {degree} neighbors in S, and needs {min_degree}"
            raise TooFewNeighborsError(message)

    def require_subsets(self, witness: Witness[Any]) -> None:
        """Require that ``witness.s`` and every candidate in ``witness.sets`` are subsets of S."""
        for vertex in witness.s or ():
            message = f"vertex {vertex!r} of the witness's s is not in S"
            require(vertex in self.vertices, "s_outside_s", message)
        for vertex in chain.from_iterable(witness.sets or ()):
            message = f"vertex {vertex!r} of a candidate is not in S"
            require(vertex in self.vertices, "candidate_outside_s", message)


def require_claim(witness: Witness[Any], claim: Claim, k: int, l: int | None = None) -> None:
    """Require that ``witness`` states ``claim`` for ``k`` and ``l``, whether or not it is true."""
    expected = f"{claim} with k = {k}" + ("" if l is None else f" and l = {l}")
    message = f"expected the claim {expected}, got: {witness.statement}"
    require((witness.claim, witness.k, witness.l) == (claim, k, l), "wrong_claim", message)


def require_table_2_size(witness: Witness[Any], max_vertices: int) -> SizeBound:
    """Require that ``witness`` has at most ``max_vertices`` vertices, and return that bound."""
    size = len(witness.vertices)
    message = f"the witness has {size} vertices, but Table 2 allows {max_vertices}"
    require(size <= max_vertices, "witness_too_large", message)
    return SizeBound(max_vertices=max_vertices)


@frozen
class SizeBound:
    """The bounds on the size of one witness. None means that the contract sets no bound."""

    max_vertices: int | None = None
    max_candidates: int | None = None
    min_candidate_size: int | None = None


class Specification(Protocol):
    """The interface of a problem's contract. The fields of each class are its parameters."""

    name: ClassVar[str]
    """The value of ``Witness.problem`` in this problem's witnesses."""
    claim: ClassVar[Claim]
    """The type of claim that this problem's witnesses make."""
    has_level: ClassVar[bool]
    """Whether the claim has the parameter l, a number of colors on S."""

    def check_arrival(self, t: Vertex, neighbors: Collection[Vertex]) -> None:
        """Raise a ``PreconditionError`` unless ``t`` may arrive with ``neighbors``."""

    def check_active_state(self, t: Arrival, history: History) -> None:
        """Raise a ``ContractViolationError`` unless the invariant holds after ``t``."""

    def compute_max_colors(self, n: int) -> int:
        """Return the upper bound on the colors of ``n`` arrivals under the paper's schedule."""

    def on_termination(self, witness: Witness[Any]) -> None:
        """Raise a ``ContractViolationError`` unless ``witness`` states the required claim."""

    @staticmethod
    def size(witness: Witness[Any], density: Density | None) -> SizeBound:
        """Return the size bounds. Raise a ``ContractViolationError`` if ``witness`` fails one."""

"""The records in which untrusted code describes a step of a lower-bound proof to the checker."""

from collections.abc import Callable
from typing import Literal

from msgspec import Struct

from chromacert.spec.certificate.witness import Step

Vertices = frozenset[str]


class Fact(Struct, frozen=True):
    """The statement that every k-coloring of ``support`` uses at least ``colors`` on ``vertices``.

    If ``colors`` exceeds k, then ``support`` has no k-coloring.
    """

    k: int | None
    """None means that the fact holds for every k."""
    vertices: Vertices
    colors: int
    support: Vertices
    """All vertices that the proof of the fact uses."""
    candidates: tuple[Vertices, ...] = ()
    """The fact excludes the colorings in which one of these sets is monochromatic."""


Kind = Literal["joined", "dominates", "union"]


class Relation(Struct, frozen=True):
    """A statement about vertex sets of the graph, of one of three kinds.

    - joined (X, Y): every vertex of X is adjacent to every vertex of Y.
    - dominates (X, Y): every vertex of Y has a neighbor in X.
    - union (X, Y1, Y2, ...): X is the union of the other sets.
    """

    kind: Kind
    sets: tuple[Vertices, ...]


class Inference(Struct, frozen=True):
    """A proposal that a step's premises and ``relations`` imply a fact.

    The first four fields are those of the ``Fact``. The core computes its support.
    """

    k: int | None
    vertices: Vertices
    colors: int
    candidates: tuple[Vertices, ...] = ()
    relations: tuple[Relation, ...] = ()
    lemmas: tuple[Inference, ...] = ()
    """Inferences without premises. They are checked first, and then serve as further premises."""


class Clique(Struct, frozen=True):
    """A proposal that ``vertices`` are pairwise adjacent, and so have distinct colors."""

    vertices: Vertices


Hints = Callable[[Step[str], tuple[Fact, ...]], Inference | Clique]
"""An untrusted function from a step and the facts of its premises to a proposal."""

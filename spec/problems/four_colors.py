"""COL4 and NoDense: the contracts of two online coloring algorithms for 4-colorable graphs.

They are Theorem 4.14 and Algorithm 2 of Kawarabayashi, Yoneda and Yoneda (2025). Each gives a
proper coloring of the arriving vertices T, and may stop with a *witness*, a subgraph that has no
4-coloring. With the constants of their proofs, their color bounds exceed n for every graph that
fits in memory. So only a certificate's record of subroutine calls shows that they ran.
"""

from collections.abc import Collection
from typing import Any, ClassVar

from attrs import frozen

from chromacert.spec.certificate.witness import Claim, Density, Witness
from chromacert.spec.problems import base
from chromacert.spec.problems.base import Arrival, GivenSet, History, SizeBound, Vertex


@frozen(eq=False)
class COL4:
    """The contract of Theorem 4.14's COL(4)."""

    name: ClassVar[str] = "COL4"
    claim: ClassVar[Claim] = Claim.NOT_K_COLORABLE
    has_level: ClassVar[bool] = False  # The claim has no *level*, a color bound on a vertex set.

    def check_arrival(self, t: Vertex, neighbors: Collection[Vertex]) -> None:
        """Accept any vertex, with edges to any earlier vertices."""

    def check_active_state(self, t: Arrival, history: History) -> None:
        """Require a proper coloring while the algorithm has not stopped."""
        base.require_proper_color(t, history)

    def compute_max_colors(self, n: int) -> int:
        """Return the trivial bound of one color per arrival."""
        return n

    def on_termination(self, witness: Witness[Any]) -> None:
        """Require the claim that ``witness`` has no 4-coloring."""
        base.require_claim(witness, self.claim, 4)

    @staticmethod
    def size(witness: Witness[Any], density: Density | None) -> SizeBound:
        """Return no bound, since a witness may contain an odd cycle of any length."""
        return SizeBound()


@frozen(eq=False)
class NoDense(COL4):
    """The contract of Algorithm 2: that of COL4, with a given set S."""

    name: ClassVar[str] = "NoDense"

    s: GivenSet
    """The independent set S, which is never colored. Each arrival is adjacent to 1/μ of it."""

    def check_arrival(self, t: Vertex, neighbors: Collection[Vertex]) -> None:
        """Require that ``t`` has at least |S|/μ neighbors in S. It may have any in T."""
        self.s.require_neighbors(t, neighbors, self.s.degree)

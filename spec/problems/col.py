"""COL(k): color a graph online, or show that it has no k-coloring.

The vertices arrive one by one, and each gets a color at once, different from those of its
neighbors. After coloring a vertex, COL(k) may *terminate*. It must then output a *witness*, which
is a subgraph of any size that has no k-coloring.

The paper states the problem, without the witness, after Theorem 3.14. Theorem 3.17 solves it.
"""

from typing import Any, ClassVar

from attrs import frozen

from chromacert.spec.bounds import color_bounds
from chromacert.spec.certificate.witness import Density, Witness
from chromacert.spec.problems.base import SizeBound
from chromacert.spec.problems.loc import LOC


@frozen(eq=False)
class COL(LOC):
    """The contract of COL(k)."""

    name: ClassVar[str] = "COL"

    # 1. Given: k, as in the base class LOC, which also limits the witness's size.
    # 2. Arrival: any vertex, with edges to any earlier vertices, as in LOC.

    # 3. While active: a proper coloring, within this bound.
    def compute_max_colors(self, n: int) -> int:
        """Return Theorem 3.17's Õ(n^(1 - 1/(k(k-1)/2))), with explicit constants, at most n.

        For k = 2 it is the 2 log₂(n + 1) of Theorem 3.14, and one color for the vertex that closes
        an odd cycle. For k = 0 and 1 it is k + 1.
        """
        return color_bounds.compute_max_col_colors(self.k, n)

    # 4. On termination: the claim that the witness has no k-coloring, as in LOC.

    # 5. Size.
    @staticmethod
    def size(witness: Witness[Any], density: Density | None) -> SizeBound:
        """Return no bound, since a witness may contain an odd cycle of any length."""
        return SizeBound()

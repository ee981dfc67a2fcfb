"""LOC(k): color a graph online, or show that a small subgraph has no k-coloring.

The vertices arrive one by one, and each gets a color at once, different from those of its
neighbors. After coloring a vertex, LOC(k) may *terminate*. It must then output a *witness*, which
is a small subgraph that has no k-coloring.

A graph is *locally k-colorable* if each subgraph of fewer than 2^(2^k) vertices has a k-coloring
(Definition 3.3). A witness is smaller than that, so LOC(k) never terminates on such a graph.
The paper states the problem after Definition 3.5, and Theorem 3.13 solves it.
"""

from collections.abc import Collection
from typing import Any, ClassVar

from attrs import frozen

from chromacert.spec._support.arguments import as_integer
from chromacert.spec.bounds import color_bounds, sizes
from chromacert.spec.certificate.witness import Claim, Density, Witness
from chromacert.spec.limits import MAX_K
from chromacert.spec.problems import base
from chromacert.spec.problems.base import SizeBound, Vertex


@frozen(eq=False)
class LOC(base.BoundedColoring):
    """The contract of LOC(k)."""

    name: ClassVar[str] = "LOC"
    claim: ClassVar[Claim] = Claim.NOT_K_COLORABLE
    has_level: ClassVar[bool] = False  # The claim has no *level*, a color bound on a vertex set.

    # 1. Given.
    k: int
    """The assumed upper bound on the chromatic number."""
    paper_schedule: bool
    """Whether the algorithm runs with the paper's thresholds. If not, no color bound applies."""

    def __attrs_post_init__(self) -> None:
        as_integer("k", self.k, 0, MAX_K)

    # 2. Arrival.
    def check_arrival(self, t: Vertex, neighbors: Collection[Vertex]) -> None:
        """Accept any vertex, with edges to any earlier vertices."""

    # 3. While active: a proper coloring, within this bound.
    def compute_max_colors(self, n: int) -> int:
        """Return Theorem 3.13's O(n^(1 - 1/(k(k-1)/2 + 1))), with explicit constants, at most n."""
        return color_bounds.compute_max_loc_colors(self.k, n)

    # 4. On termination.
    def on_termination(self, witness: Witness[Any]) -> None:
        """Require the claim that ``witness`` has no k-coloring."""
        base.require_claim(witness, self.claim, self.k)

    # 5. Size.
    @staticmethod
    def size(witness: Witness[Any], density: Density | None) -> SizeBound:
        """Require at most f(k) vertices (Table 2): 2, 5, 23, 473 and 217,823 for k = 1 to 5.

        Here f(0) = 1 and f(k) = g(k, k), with g(k, 1) = 2 f(k - 1) and
        g(k, l) = (g(k, l - 1) + 1) f(k - l). The computed bound saturates at ``SIZE_CAP``.
        """
        return base.require_table_2_size(witness, sizes.f(witness.k, base.SIZE_CAP))

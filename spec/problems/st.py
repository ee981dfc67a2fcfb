"""ST(k): color the arriving vertices, which are adjacent to a set S, or disprove k-colorability.

This is an S-T problem (Definition 3.2). A set S without edges is given, with a *density* μ ≥ 1.
The vertices of T arrive one by one, and each is adjacent to at least a 1/μ fraction of S. Each gets
a color at once, different from those of its neighbors in T. S is never colored.

After coloring a vertex, ST(k) may *terminate*. It must then output a *witness*, which is a small
subgraph that has no k-coloring. Kawarabayashi, Yoneda and Yoneda (2025) state the problem after
Definition 3.5, and Lemma 3.10 solves it.
"""

from collections.abc import Collection
from typing import Any, ClassVar

from attrs import frozen

from chromacert.spec._support.arguments import as_integer
from chromacert.spec.bounds import color_bounds, sizes
from chromacert.spec.certificate.witness import Claim, Density, Witness
from chromacert.spec.limits import MAX_K
from chromacert.spec.problems import base
from chromacert.spec.problems.base import GivenSet, SizeBound, Vertex


@frozen(eq=False)
class ST(base.BoundedColoring):
    """The contract of ST(k), at the density μ."""

    name: ClassVar[str] = "ST"
    claim: ClassVar[Claim] = Claim.NOT_K_COLORABLE
    has_level: ClassVar[bool] = False  # The claim has no *level*, a color bound on a vertex set.

    # 1. Given.
    k: int
    """The assumed upper bound on the chromatic number."""
    s: GivenSet
    """The independent set S, which is never colored, with its size and the density μ."""
    paper_schedule: bool
    """Whether the algorithm runs with the paper's thresholds. If not, no color bound applies."""

    def __attrs_post_init__(self) -> None:
        as_integer("k", self.k, 1, MAX_K)

    # 2. Arrival.
    def check_arrival(self, t: Vertex, neighbors: Collection[Vertex]) -> None:
        """Require that ``t`` has at least |S|/μ neighbors in S. It may have any in T."""
        self.s.require_neighbors(t, neighbors, self.s.degree)

    # 3. While active: a proper coloring, within this bound.
    def compute_max_colors(self, n: int) -> int:
        """Return the color bound of Lemma 3.10 for |T| = ``n``, with explicit constants, at most n.

        That is O(|T|^(1-α) μ^((k-1)α)), with α = 1/((k-1)(k-2)/2 + 1) by Theorem 3.13.
        """
        return color_bounds.compute_max_sp_colors(self.k, self.k, self.s.mu, n)

    # 4. On termination.
    def on_termination(self, witness: Witness[Any]) -> None:
        """Require the claim that ``witness``, a subgraph on S and T, has no k-coloring."""
        base.require_claim(witness, self.claim, self.k)

    # 5. Size.
    @staticmethod
    def size(witness: Witness[Any], density: Density | None) -> SizeBound:
        """Require at most f(k) vertices (Table 2): 2, 5, 23, 473 and 217,823 for k = 1 to 5.

        Here f(0) = 1 and f(k) = g(k, k), with g(k, 1) = 2 f(k - 1) and
        g(k, l) = (g(k, l - 1) + 1) f(k - l). The computed bound saturates at ``SIZE_CAP``.
        """
        return base.require_table_2_size(witness, sizes.f(witness.k, base.SIZE_CAP))

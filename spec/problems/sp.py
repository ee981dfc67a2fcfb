"""SP(k, l): color the arriving vertices, or show that a given set S needs more than l colors.

This is an S-T problem (Definition 3.2). A set S without edges is given, with a *density* μ ≥ 1.
The vertices of T arrive one by one, and each is adjacent to at least a 1/μ fraction of S. Each gets
a color at once, different from those of its neighbors in T. S is never colored.

After coloring a vertex, SP(k, l) may *terminate*. It must then output a *witness*, which is a
small subgraph whose every k-coloring has more than l colors on S.

S is a *level-l set* if no such subgraph has fewer than 2^(2^k - 2^(k-l) + 1) vertices (Definition
3.5). A witness is smaller than that, so SP(k, l) never terminates while S is a level-l set. The
paper states the problem after that definition. Lemma 3.6 solves it for l = 1, and Algorithm 1 for
any other l.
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
class SP(base.BoundedColoring):
    """The contract of SP(k, l), at the density μ."""

    name: ClassVar[str] = "SP"
    claim: ClassVar[Claim] = Claim.NOT_L_COLOR_SET
    has_level: ClassVar[bool] = True  # The claim includes l, the *level*.

    # 1. Given.
    k: int
    """The assumed upper bound on the chromatic number."""
    l: int
    """The assumed upper bound on the number of colors on S."""
    s: GivenSet
    """The independent set S, which is never colored, with its size and the density μ."""
    paper_schedule: bool
    """Whether the algorithm runs with the paper's thresholds. If not, no color bound applies."""

    def __attrs_post_init__(self) -> None:
        as_integer("k", self.k, 1, MAX_K)
        as_integer("l", self.l, 1, self.k)

    # 2. Arrival.
    def check_arrival(self, t: Vertex, neighbors: Collection[Vertex]) -> None:
        """Require that ``t`` has at least |S|/μ neighbors in S. It may have any in T."""
        self.s.require_neighbors(t, neighbors, self.s.degree)

    # 3. While active: a proper coloring, within this bound.
    def compute_max_colors(self, n: int) -> int:
        """Return the color bound of Lemma 3.10 for |T| = ``n``, with explicit constants, at most n.

        That is O(|T|^(1-α) μ^((l-1)α)), with α = 1/((k-1)(k-2)/2 + 1) by Theorem 3.13.
        """
        return color_bounds.compute_max_sp_colors(self.k, self.l, self.s.mu, n)

    # 4. On termination.
    def on_termination(self, witness: Witness[Any]) -> None:
        """Require a subset of S on which every k-coloring of ``witness`` has over l colors."""
        base.require_claim(witness, self.claim, self.k, self.l)
        self.s.require_subsets(witness)

    # 5. Size.
    @staticmethod
    def size(witness: Witness[Any], density: Density | None) -> SizeBound:
        """Require at most g(k, l) vertices (Table 2): 10, 22 and 23 for k = 3 and l = 1 to 3.

        Here g(k, 1) = 2 f(k - 1) and g(k, l) = (g(k, l - 1) + 1) f(k - l), with f(0) = 1 and
        f(k) = g(k, k). The computed bound saturates at ``SIZE_CAP``.
        """
        assert witness.l is not None
        return base.require_table_2_size(witness, sizes.g(witness.k, witness.l, base.SIZE_CAP))

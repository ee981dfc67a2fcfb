"""SP+(k, l): color the arriving vertices, or show that a given set S needs more than l colors.

This is an S-T problem (Definition 3.2). A set S without edges is given, with a *density* μ ≥ 1.
The vertices of T arrive one by one, and each is adjacent to at least a 1/μ fraction of S. Each gets
a color at once, different from those of its neighbors in T. S is never colored.

After coloring a vertex, SP+(k, l) may *terminate*. It must then output a *witness*, which is a
subgraph of any size whose every k-coloring has more than l colors on S. So SP+(k, l) never
terminates while S is an *l-color set*, which means that some k-coloring of the whole graph has at
most l colors on S. ST+(k) is the case l = k.

Kawarabayashi, Yoneda and Yoneda (2025) state the problem, without the witness, after Theorem 3.14.
Lemmas 3.15 and 3.16 solve it.
"""

from typing import Any, ClassVar

from attrs import frozen

from chromacert.spec.bounds import color_bounds
from chromacert.spec.certificate.witness import Claim, Density, Witness
from chromacert.spec.problems import base
from chromacert.spec.problems.base import SizeBound
from chromacert.spec.problems.sp import SP


@frozen(eq=False)
class SPPlus(SP):
    """The contract of SP+(k, l), at the density μ."""

    name: ClassVar[str] = "SP+"

    # 1. Given: k, l, and S with its density μ, as in SP.
    # 2. Arrival: at least |S|/μ neighbors in S, as in SP.

    # 3. While active: a proper coloring, within this bound.
    def compute_max_colors(self, n: int) -> int:
        """Return the color bound of Lemma 3.16 for |T| = ``n``, with explicit constants, at most n.

        For k ≥ 3 that is Õ(|T|^(1-α) μ^((l-1)α)), with α = 1/((k-1)(k-2)/2) by Theorem 3.17.
        """
        return color_bounds.compute_max_sp_plus_colors(self.k, self.l, self.s.mu, n)

    # 4. On termination: a subset of S that has over l colors in every k-coloring, as in SP.

    # 5. Size.
    @staticmethod
    def size(witness: Witness[Any], density: Density | None) -> SizeBound:
        """Return no bound, since a witness may contain an odd cycle of any length."""
        return SizeBound()


@frozen(eq=False)
class STPlus(SPPlus):
    """ST+(k) is SP+(k, k). No k-coloring has over k colors on S, so the claim omits S."""

    name: ClassVar[str] = "ST+"
    claim: ClassVar[Claim] = Claim.NOT_K_COLORABLE
    has_level: ClassVar[bool] = False  # The claim has no *level*, a color bound on a vertex set.

    def on_termination(self, witness: Witness[Any]) -> None:
        """Require the claim that ``witness`` has no k-coloring."""
        base.require_claim(witness, self.claim, self.k)

"""CAND(k): color the arriving vertices, or output a few large subsets of a given set S.

This is an S-T problem (Definition 3.2). A set S without edges is given, with a *density* μ ≥ 1.
The vertices of T arrive one by one, and each is adjacent to at least a 1/μ fraction of S. Each gets
a color at once, different from those of its neighbors in T. S is never colored.

CAND(k) may *terminate* and output a few large subsets of S, the *candidates*, with a *witness*: a
subgraph in whose every k-coloring some candidate is monochromatic. The graph may be k-colorable.

Kawarabayashi, Yoneda and Yoneda (2025) state the problem before Lemma 4.1. Lemmas 4.1 and 4.2 solve
it, as the case l = k of CANDSP(k, l), which covers only colorings with at most l colors on S.
"""

from typing import Any, ClassVar

from attrs import frozen

from chromacert.spec.bounds import color_bounds
from chromacert.spec.certificate.witness import Claim, Density, Witness
from chromacert.spec.problems import base
from chromacert.spec.problems.base import SizeBound
from chromacert.spec.problems.candsp import CANDSP
from chromacert.spec.problems.st import ST


@frozen(eq=False)
class CAND(ST):
    """The contract of CAND(k), at the density μ."""

    name: ClassVar[str] = "CAND"
    claim: ClassVar[Claim] = Claim.SOME_SET_MONOCHROMATIC

    # 1. Given: k, and S with its density μ, as in the base class ST.
    # 2. Arrival: at least |S|/μ neighbors in S, as in ST.

    # 3. While active: a proper coloring, within this bound.
    def compute_max_colors(self, n: int) -> int:
        """Return the color bound of Lemma 4.2 for |T| = ``n``, with explicit constants, at most n.

        For k ≥ 2 that is O(|T|^(1-α) μ^((k-2)α)), with α = 1/((k-2)(k-3)/2 + 1) by Theorem 3.13.
        CAND(1) terminates before any arrival, and may use no color.
        """
        return color_bounds.compute_max_candsp_colors(self.k, self.k, self.s.mu, n)

    # 4. On termination.
    def on_termination(self, witness: Witness[Any]) -> None:
        """Require subsets of S, one of which is monochromatic in every k-coloring."""
        base.require_claim(witness, self.claim, self.k)
        self.s.require_subsets(witness)

    # 5. Size.
    @staticmethod
    def size(witness: Witness[Any], density: Density | None) -> SizeBound:
        """Check the number of candidates and, with the paper's thresholds, their size (Lemma 4.1).

        The paper requires O(1) of them. Its proof gives at most f(k - 2) f(k - 3) ⋯ f(0), with the
        f of Table 2. Each has at least |S| / (2^((k-1)(k-2)/2) μ^(k-1)) vertices. For k = 4 these
        are 10 and |S| / (8μ³). ``density`` holds |S| and μ, and is None with other thresholds.
        """
        return CANDSP.size(witness, density)

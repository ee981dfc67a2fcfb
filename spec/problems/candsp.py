"""CANDSP(k, l): color the arriving vertices, or output a few large subsets of a given set S.

This is an S-T problem (Definition 3.2). A set S without edges is given, with a *density* μ ≥ 1.
The vertices of T arrive one by one, and each is adjacent to at least a 1/μ fraction of S. Each gets
a color at once, different from those of its neighbors in T. S is never colored.

CANDSP(k, l) may *terminate* and output a few large subsets of S, the *candidates*, with a
*witness*: a subgraph in whose every k-coloring with at most l colors on S some candidate is
monochromatic. The graph may still be k-colorable. For l = 1, S itself is such a candidate.

The paper states the problem before Lemma 4.1, and Lemmas 4.1 and 4.2 solve it.
"""

from fractions import Fraction
from typing import Any, ClassVar

from attrs import frozen

from chromacert.spec.bounds import color_bounds, sizes
from chromacert.spec.certificate.witness import Claim, Density, Witness
from chromacert.spec.problems import base
from chromacert.spec.problems.base import SizeBound
from chromacert.spec.problems.sp import SP


@frozen(eq=False)
class CANDSP(SP):
    """The contract of CANDSP(k, l), at the density μ."""

    name: ClassVar[str] = "CANDSP"
    claim: ClassVar[Claim] = Claim.SOME_SET_MONOCHROMATIC

    # 1. Given: k, l, and S with its density μ, as in SP.
    # 2. Arrival: at least |S|/μ neighbors in S, as in SP.

    # 3. While active: a proper coloring, within this bound.
    def compute_max_colors(self, n: int) -> int:
        """Return the color bound of Lemma 4.2 for |T| = ``n``, with explicit constants, at most n.

        For l ≥ 2 that is O(|T|^(1-α) μ^((l-2)α)), with α = 1/((k-2)(k-3)/2 + 1) by Theorem 3.13.
        CANDSP(k, 1) terminates before any arrival, and may use no color.
        """
        return color_bounds.compute_max_candsp_colors(self.k, self.l, self.s.mu, n)

    # 4. On termination.
    def on_termination(self, witness: Witness[Any]) -> None:
        """Require the claim above, for subsets of S: ``witness.s`` and the candidates."""
        base.require_claim(witness, self.claim, self.k, self.l)
        self.s.require_subsets(witness)

    # 5. Size.
    @staticmethod
    def size(witness: Witness[Any], density: Density | None) -> SizeBound:
        """Check the number of candidates and, with the paper's thresholds, their size (Lemma 4.1).

        The paper requires O(1) of them. Its proof gives at most f(k - 2) f(k - 3) ⋯ f(k - l), with
        the f of Table 2, which is 1 for l = 1. Each has at least |S| / (2^((l-1)(l-2)/2) μ^(l-1))
        vertices. ``density`` holds |S| and μ, and is None with other thresholds.
        """
        sets = witness.sets or ()
        l = witness.l or witness.k  # A witness of CAND(k) has no l.
        base.require(l > 0 and sets, "no_candidates", "CAND and CANDSP need k ≥ 1 and a candidate")
        max_count = sizes.compute_max_candidates(witness.k, l, base.SIZE_CAP)
        message = f"the witness has {len(sets)} candidates, but Lemma 4.1 allows {max_count}"
        base.require(len(sets) <= max_count, "too_many_candidates", message)
        if density is None:
            return SizeBound(max_candidates=max_count)
        min_size = sizes.compute_min_candidate_size(l, density.s_size, Fraction(*density.mu))
        size = min(map(len, sets))
        message = f"a candidate has {size} vertices, but Lemma 4.1 requires {min_size}"
        base.require(size >= min_size, "candidate_too_small", message)
        return SizeBound(max_candidates=max_count, min_candidate_size=min_size)

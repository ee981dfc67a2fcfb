"""Bipartite graphs need c·log₂ n - O(1) colors online, by a potential function argument.

In each *phase* an adversary merges components in pairs, and the *player* colors the new vertices. A
*potential* is a weighted count of a component's colors. A *matrix* has four components as rows and
colors as columns: 1 and 2 mean on one side only, and 3 on both. The paper's Algorithm 7 computes
the least expected increase of the potential over two phases, from one matrix.
"""

from fractions import Fraction

from attrs import frozen

from chromacert.certify.proofs.lower import game
from chromacert.spec._support import progress
from chromacert.spec._support.arguments import check_type
from chromacert.spec._support.extras import require_extra
from chromacert.spec.bounds.exact import to_fraction
from chromacert.spec.definitions.potentials import Potential
lazy from chromacert.certify.proofs.lower.search_numba import Search


@frozen(kw_only=True)
class LowerBound:
    """The result of the search for a pair of potentials and a claimed increase."""

    first: Potential
    """The potential that is counted in the first phase."""
    second: Potential
    """The potential that is counted in the second phase."""
    claim: Fraction
    """The increase over two phases that was claimed."""
    one_phase: tuple[Fraction, Fraction]
    """The least increase of each potential in a single phase."""
    counts: tuple[int, int, int]
    """The matrices that were searched, those of them with a 1 and a 2 in every row, and those of
    these whose first phase is below the threshold. Algorithm 7 ran on the last. A counterexample
    lowers the threshold for the rest of the search."""
    minimum: Fraction | None
    """The least result of Algorithm 7, if it ran. Where this is at most the claim, it is the
    minimum over all matrices; otherwise one that was skipped may lie between the two."""
    minimizers: tuple[tuple[str, ...], ...]
    """The searched matrices that give the minimum, each as its four rows."""

    @property
    def threshold(self) -> Fraction:
        """A matrix whose first phase gives this much meets the claim without a search."""
        return self.claim - self.one_phase[1]

    @property
    def verified(self) -> bool:
        """Whether the claim holds. If not, each minimizer is a counterexample."""
        return self.minimum is None or self.minimum >= self.claim

    @property
    def colors(self) -> Fraction:
        """The colors for each doubling of n: from the claim, or else from the minimum."""
        proved = self.claim if self.minimum is None else min(self.claim, self.minimum)
        return proved / (self.first.both + self.second.both)


def prove_lower_bound(
    first: Potential, second: Potential | None = None, *, claim: Fraction | int | str
) -> LowerBound:
    """Verify or refute that two phases raise the potential by ``claim``.

    The player is any that reuses a side's own color where there is one, as in the paper.

    Args:
        first: The potential whose increase counts in the first phase.
        second: That of the second phase; by default the same.
        claim: The sum of the two increases. The larger it is, the longer the search.
    """
    second = second or first
    claim = to_fraction(claim)
    for phi in (first, second):
        check_type("a potential", phi, Potential)
    require_extra("proofs")
    with progress.start_task("compiling"):
        search = Search(first, second, claim)
    search.run()
    for rows in search.minimizers:
        if game.compute_potential_increase(rows, first, second) != search.minimum:
            raise AssertionError(f"the reference and numba Algorithm 7 disagree on {rows}")
    return LowerBound(
        first=first,
        second=second,
        claim=claim,
        one_phase=search.one_phase,
        counts=(search.searched_count, search.valid_count, search.played_count),
        minimum=search.minimum,
        minimizers=tuple(search.minimizers),
    )

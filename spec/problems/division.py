"""The division problem: put each arrival into a sparse side T_A, or color it in the side T_B.

A set S of n vertices without edges is given, and is never colored. The vertices of T arrive one by
one, each with many neighbors in S, and each joins one of two sides at once. A vertex of T_B gets a
color, different from those of its neighbors in T_B. A vertex of T_A gets none. It may drop some of
its edges to S, but must keep many. After an arrival the instance may *terminate*. It must then
output a *witness*, which is a subgraph that has no 4-coloring.

T_A must stay sparse. Two vertices are *β-common* if they have kept n^β of the same neighbors. T_A
is *(α, β)-free* if none of its vertices is β-common with n^α earlier ones (Definition 4.7). It must
be so for each of a list of pairs (α, β), the *stages*.

The paper states the problem before Definition 4.7, and Lemma 4.13 solves it. It asks that T_A and S
have no dense subgraph, which for large n follows from being free for Lemma 4.8's stages. It also
assumes that at most n vertices arrive, which is not required here.
"""

from collections.abc import Collection
from typing import Any, ClassVar

from attrs import frozen

from chromacert.spec.certificate.instance import DivisionThresholds
from chromacert.spec.certificate.witness import Claim, Density, Witness
from chromacert.spec.problems import base
from chromacert.spec.problems.base import Arrival, GivenSet, History, SizeBound, Vertex


@frozen(eq=False)
class Division:
    """The contract of the division problem."""

    name: ClassVar[str] = "Division"
    claim: ClassVar[Claim] = Claim.NOT_K_COLORABLE
    has_level: ClassVar[bool] = False  # The claim has no *level*, a color bound on a vertex set.

    # 1. Given.
    s: GivenSet
    """The set S, which has no edges and gets no colors. The paper calls its size n."""
    thresholds: DivisionThresholds
    """The parameters of the conditions below. The paper's values, rounded up, are as follows.

    - ``degree``, the minimum number of neighbors in S for an arrival, is 2n^(14/17).
    - ``kept``, the minimum number of those that a vertex of T_A keeps, is n^(14/17).
    - ``stages`` has the pairs (α, β) of Lemma 4.8, as ``group_size`` = n^α and ``common`` = n^β.
    """

    # 2. Arrival.
    def check_arrival(self, t: Vertex, neighbors: Collection[Vertex]) -> None:
        """Require that ``t`` has at least ``thresholds.degree`` neighbors in S."""
        self.s.require_neighbors(t, neighbors, self.thresholds.degree)

    # 3. While active.
    def check_active_state(self, t: Arrival, history: History) -> None:
        """Require that T_B is properly colored, and that T_A keeps enough edges and stays free.

        The paper also bounds T_B's colors by Õ(n^(14/17)). That is not checked. With the constants
        of its proof it is above n for every S that fits in memory.
        """
        if t.color is not None:
            base.require_proper_color(t, history)
        else:
            self._require_kept_neighbors(t)
            self._require_free_t_a(t, history)

    def compute_max_colors(self, n: int) -> int:
        """Return the trivial bound of one color per arrival."""
        return n

    def _require_kept_neighbors(self, t: Arrival) -> None:
        prefix = f"vertex {t.vertex!r} of T_A keeps"
        is_subset = all(s in t.neighbors and s in self.s.vertices for s in t.kept)
        message = f"{prefix} a vertex that is not its neighbor in S"
        base.require(is_subset, "kept_non_neighbor", message)
        message = f"{prefix} {len(t.kept)} neighbors, and needs {self.thresholds.kept}"
        base.require(len(t.kept) >= self.thresholds.kept, "too_few_kept_neighbors", message)

    def _require_free_t_a(self, t: Arrival, history: History) -> None:
        intersection_sizes = [size for _, size in history.kept.of(t.kept)]
        for stage in self.thresholds.stages:
            common_count = sum(size >= stage.common for size in intersection_sizes)
            message = (
                f"T_A is not free: vertex {t.vertex!r} shares {stage.common} neighbors with"
                f" {common_count} earlier vertices, but the maximum is {stage.group_size - 1}"
            )
            base.require(common_count < stage.group_size, "t_a_not_free", message)

    # 4. On termination.
    def on_termination(self, witness: Witness[Any]) -> None:
        """Require the claim that ``witness`` has no 4-coloring."""
        base.require_claim(witness, self.claim, 4)

    # 5. Size.
    @staticmethod
    def size(witness: Witness[Any], density: Density | None) -> SizeBound:
        """Return no bound, since a witness may contain an odd cycle of any length."""
        return SizeBound()

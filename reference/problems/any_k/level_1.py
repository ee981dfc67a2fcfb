"""Color arriving vertices T, each adjacent to a given set S that is assumed to use one color."""

from collections.abc import Sequence

from chromacert.reference.problems.any_k.algorithm_1 import Owner
from chromacert.reference.problems.base import derivations
from chromacert.reference.problems.base.children import Round
from chromacert.reference.problems.base.derivations import Derivation, Vertex
from chromacert.reference.problems.base.events import Branch
from chromacert.reference.problems.base.palette import Palette
from chromacert.reference.problems.base.problem import OnlineProblem


class Level1:
    """Lemma 3.6: T cannot use the color of S, so an *inner* algorithm for k - 1 colors suffices.

    It may *terminate* with a *derivation*, a proof that its ``shown`` vertices need k colors. Then
    ``output`` proves that their neighbors in S use two colors. The ``owner`` is the caller.
    """

    rounds: Sequence[Round[Derivation]] = ()  # It starts no subproblems on subsets of S.

    def __init__(self) -> None:
        self.output: Derivation | None = None
        self._inner: OnlineProblem | None = None
        self._palette = Palette()
        self._neighbor_in_s: dict[Vertex, Vertex] = {}

    def color(self, owner: Owner, t: Vertex, in_s: list[Vertex], in_t: list[Vertex]) -> int:
        """Return the color of ``t``, given its neighbors in S and in T."""
        if self._inner is None:
            self._inner = owner._register_part(owner._create_inner())
        inner = self._inner
        if owner._observer:
            owner._report_decision(t, Branch.LEVEL_1, inner, neighbors=len(in_s), left=owner.k - 1)
        self._neighbor_in_s[t] = in_s[0]
        color = inner.add_unchecked(t, in_t)
        if inner.termination is not None:
            x_t = inner.termination.derivation
            x_s = [derivations.derive_by_clique([self._neighbor_in_s[v]]) for v in x_t.shown]
            self.output = derivations.derive_by_neighborhoods(owner.k, 1, x_t, x_s)
        return self._palette.color(inner, color)

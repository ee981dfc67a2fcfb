"""Heuristic searches for cliques and odd cycles, which prove lower bounds on the color count."""

from collections.abc import Iterable, Sequence

from chromacert.reference.auto.samples import Rows
from chromacert.reference.problems.base import derivations
from chromacert.reference.problems.base.termination import Termination
from chromacert.reference.problems.bipartite.bipartition import Bipartition
from chromacert.spec.certificate.witness import Claim

STEPS_PER_EDGE = 6  # added to the step budget for each edge of an added vertex
BASE_STEPS = 200_000  # the initial budget, which suffices to search a small graph exhaustively
STEPS_PER_BRANCH = 16  # the cost of a branch, in addition to one step per neighbor read


def _create_lower_bound(colors: int, derivation: derivations.Derivation) -> Termination:
    return Termination(None, Claim.NOT_K_COLORABLE, colors - 1, derivation)


class CliqueSearch:
    """Searches for a large clique of at most ``max_size`` vertices, within a step budget."""

    def __init__(self, earlier: Rows, max_size: int) -> None:
        self.clique: list[int] = []
        self.earlier = earlier  # for each vertex, its earlier neighbors in ascending order
        self._max_size = max_size
        self._step_budget = BASE_STEPS

    def add_vertex(self, vertex: int) -> None:
        """Update the best clique by extending it with ``vertex``, or by growing a new one."""
        neighbors = self.earlier[vertex]
        self._step_budget += STEPS_PER_EDGE * len(neighbors)
        if len(neighbors) < len(self.clique) or len(self.clique) == self._max_size:
            return
        adjacent = set(neighbors)
        joined = [member for member in self.clique if member in adjacent] + [vertex]
        new_clique = self._grow_clique(vertex, neighbors, max(len(joined), len(self.clique)))
        self.clique = max(joined, new_clique, self.clique, key=len)[: self._max_size]

    def _grow_clique(self, vertex: int, neighbors: Sequence[int], best_size: int) -> list[int]:
        """Greedily add the most recent common neighbor, while ``best_size`` can be exceeded."""
        clique = [vertex]
        if self._step_budget <= 0:
            return clique
        common = set(neighbors)
        for candidate in reversed(neighbors):
            if len(clique) + len(common) <= best_size:
                break
            if candidate in common:
                clique.append(candidate)
                row = self.earlier[candidate]
                common = common.intersection(row)
                self._step_budget -= len(row)
        return clique

    def search_exhaustively(self, last_vertices: Iterable[int], steps: int) -> None:
        """Search for larger cliques that end at one of ``last_vertices``, within ``steps``."""
        for last in last_vertices:
            if steps <= 0:
                return
            steps = self._backtrack_from(last, steps)

    def _backtrack_from(self, last: int, steps: int) -> int:
        """Add members in descending order, starting at ``last``. Return the remaining steps."""
        clique = [last]
        neighbors = self.earlier[last]
        # For each prefix of the clique: its common neighbors, and those not yet tried.
        stack = [(set(neighbors), list(neighbors))]
        steps -= STEPS_PER_BRANCH + len(neighbors)
        while stack and steps > 0 and len(self.clique) < self._max_size:
            candidates, untried = stack[-1]
            if len(clique) + len(untried) <= len(self.clique):
                clique.pop()
                stack.pop()
            elif not untried or len(clique) == self._max_size:
                self.clique = clique.copy()
            else:
                member = untried.pop()
                row = self.earlier[member]
                steps -= STEPS_PER_BRANCH + len(row)
                common = candidates.intersection(row)
                if len(clique) + len(common) >= len(self.clique):
                    clique.append(member)
                    stack.append((common, list(filter(common.__contains__, row))))
        return steps

    def get_evidence(self) -> Termination:
        return _create_lower_bound(len(self.clique), derivations.derive_by_clique(self.clique))


def close_odd_cycle(
    bipartition: Bipartition, vertex: int, neighbors: Sequence[int]
) -> Termination | None:
    """Add ``vertex`` to ``bipartition``, or return the lower bound 3 if it closes an odd cycle."""
    touched = bipartition.find_sides(neighbors)
    if (cycle := bipartition.odd_cycle(vertex, touched)) is not None:
        return _create_lower_bound(3, derivations.derive_by_odd_cycle(cycle))
    bipartition.merge(vertex, touched)
    return None

"""First-Fit: give each arriving vertex the smallest color that none of its neighbors has."""

from collections.abc import Container, Mapping, Sequence

from chromacert.reference.problems.base.derivations import Vertex
from chromacert.reference.problems.base.events import Branch
from chromacert.reference.problems.base.problem import OnlineProblem


def find_lowest_unused(used_colors: Container[object]) -> int:
    color = 0
    while color in used_colors:
        color += 1
    return color


def find_first_fit_color(coloring: Mapping[Vertex, int], neighbors: Sequence[Vertex]) -> int:
    return find_lowest_unused(set(map(coloring.get, neighbors)))


class FirstFit(OnlineProblem):
    """First-Fit accepts any graph and never stops. A bipartite graph can force n/2 colors.

    >>> baseline = FirstFit()
    >>> baseline.add("a"), baseline.add("b", ["a"]), baseline.add("c", ["b"])
    (0, 1, 0)
    """

    @property
    def name(self) -> str:
        return "First-Fit"

    def _color_vertex(self, vertex: Vertex, neighbors: Sequence[Vertex]) -> int:
        color = find_lowest_unused(set(map(self.coloring.get, neighbors)))
        if self._observer:
            self._report_decision(vertex, Branch.FIRST_FIT, color=color)
        return color

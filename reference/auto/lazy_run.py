"""Lazy evaluation of an online algorithm, which processes arrivals only when queried."""

from chromacert.reference.auto.samples import Rows
from chromacert.reference.problems.base.problem import OnlineProblem


class LazyRun:
    """Sends vertices 0, 1, 2, ... to ``instance``. ``earlier[v]`` lists v's earlier neighbors."""

    def __init__(self, instance: OnlineProblem, earlier: Rows) -> None:
        self.instance = instance
        self.earlier = earlier
        self._colors: set[int] = set()

    @property
    def color_count(self) -> int:
        """The number of colors on the vertices processed so far. It never decreases."""
        return len(self._colors)

    def has_more_colors_than(self, colors: int, arrivals: int) -> bool:
        """Return whether the first ``arrivals`` vertices receive more than ``colors`` colors."""
        while len(self._colors) <= colors and self._has_pending(arrivals):
            self._add_next_vertex()
        return len(self._colors) > colors

    def advance_to(self, arrivals: int) -> None:
        """Process the first ``arrivals`` vertices, unless the algorithm stops early."""
        while self._has_pending(arrivals):
            self._add_next_vertex()

    def _has_pending(self, arrivals: int) -> bool:
        return len(self.instance.coloring) < arrivals and self.instance.termination is None

    def _add_next_vertex(self) -> None:
        vertex = len(self.instance.coloring)
        self._colors.add(self.instance.add_unchecked(vertex, self.earlier[vertex]))

"""An incremental 2-coloring of a growing graph, with detection of odd cycles."""

from collections import deque
from collections.abc import Sequence

from chromacert.reference.problems.base.derivations import Vertex


def get_opposite_side(side: int) -> int:
    """Return the other side of the same component. Component c has the sides 2c and 2c + 1."""
    return side ^ 1


def _get_component(side: int) -> int:
    return side // 2


class Bipartition:
    """Maintains the two sides of every component, in O(m + n log n) total time.

    Each side has a number. A merge renumbers the vertices of all but the largest component.
    ``touched`` is the result of ``find_sides`` for the neighbors of the new vertex.
    """

    def __init__(self) -> None:
        self._side: dict[Vertex, int] = {}
        self._members: dict[int, list[Vertex]] = {}
        self._forest: dict[Vertex, list[Vertex]] = {}  # a spanning tree of each component

    def find_sides(self, neighbors: Sequence[Vertex]) -> dict[int, Vertex]:
        """Return a mapping from each side that contains one of ``neighbors`` to that neighbor."""
        side = self._side
        return {side[neighbor]: neighbor for neighbor in neighbors if neighbor in side}

    def odd_cycle(self, vertex: Vertex, touched: dict[int, Vertex]) -> list[Vertex] | None:
        """Return an odd cycle through ``vertex`` if ``touched`` has both sides of a component."""
        for side, neighbor in touched.items():
            if get_opposite_side(side) in touched:
                return [vertex, *self._find_path(neighbor, touched[get_opposite_side(side)])]
        return None

    def merge(self, vertex: Vertex, touched: dict[int, Vertex]) -> int:
        """Add ``vertex``, which must close no odd cycle, and return its side."""
        unused_side = 2 * len(self._side)
        neighbor_side = max(touched, key=self._get_component_size, default=unused_side)
        for side, neighbor in touched.items():
            self._forest[neighbor].append(vertex)
            if side != neighbor_side:
                self._move_component(side, neighbor_side)
        self._forest[vertex] = list(touched.values())
        self._side[vertex] = get_opposite_side(neighbor_side)
        self._members.setdefault(_get_component(neighbor_side), []).append(vertex)
        return get_opposite_side(neighbor_side)

    def _get_component_size(self, side: int) -> int:
        return len(self._members[_get_component(side)])

    def _move_component(self, old: int, new: int) -> None:
        """Merge the component of side ``old`` into that of ``new``, so that these sides unite."""
        moved = self._members.pop(_get_component(old))
        for member in moved:
            self._side[member] = new if self._side[member] == old else get_opposite_side(new)
        self._members[_get_component(new)] += moved

    def _find_path(self, start: Vertex, target: Vertex) -> list[Vertex]:
        successors = {target: target}
        queue = deque([target])
        while start not in successors:
            vertex = queue.popleft()
            for neighbor in self._forest[vertex]:
                if neighbor not in successors:
                    successors[neighbor] = vertex
                    queue.append(neighbor)
        path = [start]
        while path[-1] != target:
            path.append(successors[path[-1]])
        return path

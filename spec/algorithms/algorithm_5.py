"""Validate Algorithm 5 of Kawarabayashi, Yoneda and Yoneda (2025), for bipartite graphs.

Colors are indexed from 0, and *level* l has the indices 2l - 2 and 2l - 1. A component is *matched*
if the two colors of its highest level lie on opposite sides. The randomized form may start a level
with either color. The vertex that closes an odd cycle takes a next-level color, or a new one.
"""

from collections.abc import Iterator

from attrs import Factory, define

from chromacert.spec.algorithms.base import BoundedCount, ColoringStep, StepValidator
from chromacert.spec.bounds.color_bounds import compute_max_col_colors


@define(eq=False, repr=False)
class Algorithm5(StepValidator):
    """Components are tracked in a union-find structure that stores each vertex's side."""

    _is_randomized: bool
    _parent: dict[str, tuple[str, int]] = Factory(dict)  # the parent, and 1 if on the other side
    _top_color: dict[str, int] = Factory(dict)  # for a root, the top level's color on its side
    _size: dict[str, int] = Factory(dict)  # for a root, the size of its component

    def step(self, t: ColoringStep) -> None:
        # Line 3: the components adjacent to the new vertex t, each with the side on which t lies.
        roots_and_sides = {self._find_root_and_side(u) for u in t.neighbors if u in self.arrived}
        sides = {root: 1 - side for root, side in roots_and_sides}
        required = {self._top_color[root] ^ side for root, side in sides.items()}
        level = max((color_index // 2 + 1 for color_index in required), default=0)  # Line 10.
        next_level = [2 * level, 2 * level + 1]
        if len(sides) < len(roots_and_sides):
            self.require_own_color([*next_level, "last"], t, "Theorem 3.17", "an odd cycle closes")
            self.require_termination("Theorem 3.17", "the graph has an odd cycle")
            return
        required_at_top = [color_index for color_index in required if color_index // 2 + 1 == level]
        if len(required_at_top) == 1:  # Line 11.
            reason = f"the component stays matched at level {level}"
            color_index = self.require_own_color(required_at_top, t, "Algorithm 5, line 12", reason)
        else:
            label = "Algorithm 5, line 15" if sides else "Algorithm 5, line 7"
            allowed = next_level if self._is_randomized else next_level[:1]
            color_index = self.require_own_color(allowed, t, label, f"level {level + 1} starts")
        assert isinstance(color_index, int)
        self._merge_components({**sides, t.vertex: 0}, color_index)  # Lines 4 and 5.

    def _find_root_and_side(self, vertex: str) -> tuple[str, int]:
        side = 0
        while vertex in self._parent:
            vertex, flip = self._parent[vertex]
            side ^= flip
        return vertex, side

    def _merge_components(self, sides: dict[str, int], color_index: int) -> None:
        sizes = {root: self._size.pop(root, 1) for root in sides}
        largest = max(sizes, key=sizes.__getitem__)
        for root in sides.keys() - {largest}:
            self._parent[root] = largest, sides[root] ^ sides[largest]
        self._size[largest] = sum(sizes.values())
        self._top_color[largest] = color_index ^ sides[largest]

    def iter_bounded_counts(self) -> Iterator[BoundedCount]:
        allowed = compute_max_col_colors(2, len(self.arrived))
        yield BoundedCount(len(self.cursor.color_by_role), "color", "Theorem 5.1", allowed)

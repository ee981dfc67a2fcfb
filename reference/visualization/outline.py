"""A tree drawn as an indented outline of boxes."""

from collections.abc import Iterator

from attrs import frozen
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba

from chromacert.reference.visualization.canvas import MUTED_COLOR, TEXT_COLOR

ROW_HEIGHT, INDENT = 0.36, 0.24  # inches


@frozen(cache_hash=True)
class Node:
    title: str
    annotation: str
    hue: str
    children: tuple[Node, ...] = ()

    def iter_rows(self, depth: int = 0) -> Iterator[tuple[int, Node]]:
        yield depth, self
        for child in self.children:
            yield from child.iter_rows(depth + 1)


def draw_outline(axes: Axes, root: Node, top: float = 0) -> None:
    """Draw the tree ``root`` downward from ``top``, on axes whose unit is one inch."""
    last_y: dict[int, float] = {}  # The y coordinate of the latest node at each depth.
    for row, (depth, node) in enumerate(root.iter_rows()):
        x, y = INDENT * depth, top - ROW_HEIGHT * (row + 0.5)
        last_y[depth] = y
        if depth:
            stem = x - INDENT + 0.07
            parent_y = last_y[depth - 1] - 0.11
            axes.plot([stem, stem, x], [parent_y, y, y], color=MUTED_COLOR, linewidth=1)
        box = {"boxstyle": "round,pad=0.35", "fc": to_rgba(node.hue, 0.15), "ec": node.hue}
        title = axes.text(x + 0.05, y, node.title, va="center", color=TEXT_COLOR, size=10, bbox=box)
        label = axes.annotate(node.annotation, (1, 0.5), (9, 0), title, "offset points")
        label.set(va="center", color=TEXT_COLOR, size=10)

"""Edges, frames and row labels of a subgraph in rows: T above S, and outside neighbors below.

S is the vertex set given to an algorithm, and T the later vertices. ``center`` is the subgraph,
and its *derivation* is a lower-bound proof, each step of which uses one *group* of T.
"""

from collections.abc import Sequence
from itertools import pairwise

import networkx as nx
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.patches import Arc, FancyBboxPatch, PathPatch
from matplotlib.path import Path

from chromacert.reference.visualization import layout
from chromacert.reference.visualization.canvas import MUTED_COLOR, PALETTE, TEXT_COLOR
from chromacert.reference.visualization.derivation import Group
from chromacert.reference.visualization.layout import Position, Positions
from chromacert.reference.visualization.subgraph_selection import Center

ROW_LABEL_WIDTH = 1.25  # inches


def draw_rows(
    axes: Axes, center: Center, s: Sequence[str], neighbors: layout.Neighbors, x_scale: float = 1
) -> tuple[Positions, float]:
    """Draw everything except the vertices, and return their positions and the top y coordinate."""
    graph = center.graph
    groups = []
    if s:
        labeled = center.derivation.iter_groups() if center.derivation else ()
        groups = layout.partition_t(graph, [*labeled, Group(list(graph), "", MUTED_COLOR, -1)], s)
    last_row = s or list(nx.dfs_preorder_nodes(graph))
    positions = layout.add_neighbor_row(layout.layout_rows(graph, groups, last_row), neighbors)
    left = min(x for x, _ in positions.values())
    positions = {v: (ROW_LABEL_WIDTH + x_scale * (x - left), y) for v, (x, y) in positions.items()}

    hues = {vertex: group.hue for group in groups for vertex in group.vertices}
    top = 0.3
    for u, v in graph.edges:
        hue = hues.get(u) or hues.get(v) or PALETTE[0]
        if positions[u][1] == positions[v][1]:
            top = max(top, _draw_arc(axes, positions[u], positions[v], hue))
        else:
            _draw_curve(axes, layout.route_edge(u, v, positions), hue, 1.1)
    for neighbor, endpoints in neighbors.items():
        for endpoint in endpoints:
            _draw_curve(axes, layout.route_edge(endpoint, neighbor, positions), MUTED_COLOR, 0.6)

    for group in [*groups, Group(last_row, "", PALETTE[0], 0)]:
        _draw_frame(axes, group, positions)
    last_y = positions[last_row[0]][1]
    row_labels = {last_y: "S" if s else center.title.replace(" the", "\nthe")}
    if groups:
        row_labels[last_y + layout.ROW_SPACING] = "T"
    if neighbors:
        row_labels[last_y - layout.NEIGHBOR_ROW_SPACING] = "neighbors"
    for y, label in row_labels.items():
        axes.text(0, y, label, va="center", size=10, weight="bold", color=TEXT_COLOR)
    return positions, top + 0.35


def _draw_arc(axes: Axes, u: Position, v: Position, hue: str) -> float:
    """Draw an edge above the row of ``u`` and ``v``, and return its top y coordinate."""
    span, is_top_row = abs(u[0] - v[0]), u[1] == 0
    height = min(2 if is_top_row else 0.5, 0.2 + 0.15 * span)
    midpoint = ((u[0] + v[0]) / 2, u[1])
    axes.add_patch(Arc(midpoint, span, 2 * height, theta2=180, ec=hue, lw=1.4, zorder=3))
    return u[1] + height


def _draw_curve(axes: Axes, points: list[Position], hue: str, width: float) -> None:
    """Draw a Bézier curve that is vertical at each of ``points``, to avoid adjacent vertices."""
    curve = [points[0]]
    for (x0, y0), (x1, y1) in pairwise(points):
        bend = 0.6 * (y0 - y1)
        curve += [(x0, y0 - bend), (x1, y1 + bend), (x1, y1)]
    path = Path(curve, [Path.MOVETO, *[Path.CURVE4] * (len(curve) - 1)])
    axes.add_patch(PathPatch(path, fill=False, ec=hue, lw=width, alpha=0.8, zorder=1))


def _draw_frame(axes: Axes, group: Group, positions: Positions) -> None:
    xs, (y, *_) = zip(*(positions[vertex] for vertex in group.vertices), strict=True)
    left, width = min(xs) - 0.2, max(xs) - min(xs) + 0.4
    shape, fill = "round,pad=0,rounding_size=0.2", to_rgba(group.hue, 0.18)
    axes.add_patch(FancyBboxPatch((left, y - 0.2), width, 0.4, shape, fc=fill, lw=0))
    label = axes.text(left - 0.05, y + 0.3, group.label, size=9, color=group.hue, weight="bold")
    label.set(bbox={"fc": "white", "lw": 0, "pad": 1, "alpha": 0.8}, zorder=2)

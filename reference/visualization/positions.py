"""Vertex positions for a small graph, and the fill of each color. No matplotlib import."""

import colorsys
from functools import partial
from itertools import product
from math import ceil, cos, dist, pi, sin, sqrt

lazy import networkx as nx

from chromacert.spec.graph.graph import Graph

type Position = tuple[float, float]
"""Coordinates in units of the minimum vertex distance, with y increasing downward."""


def layout_graph(graph: Graph) -> list[Position]:
    """Use a force-directed layout for a sparse ``graph``, and otherwise a circle."""
    n = len(graph.names)
    if n > 2 and graph.edge_count <= 2 * n:
        return _layout_on_grid(graph)
    radius = max(1.6, 1.25 * n / (2 * pi))
    return [(radius * sin(2 * pi * v / n), -radius * cos(2 * pi * v / n)) for v in range(n)]


def _layout_on_grid(graph: Graph) -> list[Position]:
    """Snap a force-directed layout to the nearest free cells of a staggered grid."""
    n = len(graph.names)
    edges = [(u, v) for v, earlier in enumerate(graph.earlier) for u in earlier]
    network: nx.Graph[int] = nx.empty_graph(n + 1)
    network.add_edges_from(edges)
    network.add_edges_from(((n, v) for v in range(n)), weight=0.02)  # Keeps components together.
    targets = nx.spring_layout(network, iterations=300, seed=1)
    side = ceil(sqrt(2.6 * n))
    xs, ys = (_scale_values([targets[v][axis] for v in range(n)], side - 1) for axis in (0, 1))
    spread = 1.3 if n <= 24 else 1  # A small graph gets more space for its names.
    free: list[Position] = [(x + y % 2 / 2, y) for y, x in product(range(side), repeat=2)]
    positions: list[Position] = []
    for target in zip(xs, ys, strict=True):
        positions.append(min(free, key=lambda cell: dist(cell, target)))
        free.remove(positions[-1])
    _reduce_overlaps(edges, positions, free)
    return [(spread * x, spread * y) for x, y in positions]


def _reduce_overlaps(
    edges: list[tuple[int, int]], positions: list[Position], free: list[Position]
) -> None:
    """Move vertices to nearby ``free`` cells, so that fewer edges pass behind a vertex."""

    def count_overlaps(vertex: int, cell: Position) -> int:
        moved = [*positions[:vertex], cell, *positions[vertex + 1 :]]
        return sum(
            _is_overlapping(moved[u], moved[v], moved[other])
            for u, v in edges
            for other in (range(len(moved)) if vertex in (u, v) else [vertex])
            if other not in (u, v)
        )

    for vertex in 3 * list(range(len(positions))):
        current = positions[vertex]
        if count_overlaps(vertex, current):
            nearby = sorted(free, key=partial(dist, current))[:10]
            positions[vertex] = min([current, *nearby], key=partial(count_overlaps, vertex))
            free.append(current)
            free.remove(positions[vertex])


def _is_overlapping(start: Position, end: Position, point: Position) -> bool:
    along = (complex(*point) - complex(*start)) / (complex(*end) - complex(*start))
    return 0 < along.real < 1 and abs(along.imag) * dist(start, end) < 0.33


def _scale_values(values: list[float], length: float) -> list[float]:
    low = min(values)
    span = max(values) - low or 1
    return [length * (value - low) / span for value in values]


def get_fill_color(color: int) -> str:
    """Return a light fill for ``color``. Hues repeat, so plots also show the color's number."""
    hue = (0.58 + 0.381966 * (color % 1000)) % 1
    channels = colorsys.hls_to_rgb(hue, 0.72 + 0.1 * (color % 2), 0.75)
    return "#" + "".join(f"{round(255 * channel):02x}" for channel in channels)

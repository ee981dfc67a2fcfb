"""Positions of a *witness* (lower-bound subgraph), in inches. Rows descend from y = 0.

The vertex set S (``s``) is one row. The other vertices, T, lie above it in *groups*, one for each
step of the witness's proof. A group's ``depth`` is its step's distance from the conclusion.
"""

from collections.abc import Mapping, Sequence
from itertools import groupby
from math import copysign, inf, pi, sqrt
from operator import attrgetter
from statistics import fmean

import networkx as nx
from attrs import evolve

from chromacert.reference.visualization.derivation import Group

type Position = tuple[float, float]
type Positions = dict[str, Position]
type Neighbors = Mapping[str, Sequence[str]]  # the endpoints in the subgraph of each outside vertex
type _Columns = dict[str, float]  # the x coordinate of each vertex in one row

COLUMN_SPACING, ROW_SPACING, NEIGHBOR_ROW_SPACING = 0.46, 1.25, 1.7


def partition_t(graph: nx.Graph[str], groups: Sequence[Group], s: Sequence[str]) -> list[Group]:
    """Assign each vertex of T to the first group that has it, in depth-first order."""
    seen = set(s)
    kept = []
    for group in groups:
        if unassigned := [vertex for vertex in dict.fromkeys(group.vertices) if vertex not in seen]:
            subgraph: nx.Graph[str] = nx.empty_graph(unassigned)
            subgraph.add_edges_from((u, v) for u, v in graph.edges(unassigned) if v in subgraph)
            kept.append(evolve(group, vertices=list(nx.dfs_preorder_nodes(subgraph))))
            seen.update(unassigned)
    return kept


def layout_rows(graph: nx.Graph[str], groups: Sequence[Group], s: Sequence[str]) -> Positions:
    """Position the groups in one row per depth, above their neighbors in the last row, ``s``."""
    ordered: dict[str, None] = {}
    for group in sorted(groups, key=lambda group: -group.depth):
        ordered |= dict.fromkeys(u for t in group.vertices for u in graph[t] if u in s)
    columns = {vertex: COLUMN_SPACING * i for i, vertex in enumerate(ordered | dict.fromkeys(s))}
    by_depth = attrgetter("depth")
    rows = [list(row) for _, row in groupby(sorted(groups, key=by_depth), key=by_depth)]
    positions = {vertex: (x, -ROW_SPACING * len(rows)) for vertex, x in columns.items()}
    for row_index, row in enumerate(rows):
        xs = _layout_row(graph, row, columns)
        positions |= {vertex: (x, -ROW_SPACING * row_index) for vertex, x in xs.items()}
    return positions


def _layout_row(graph: nx.Graph[str], row: list[Group], columns: _Columns) -> _Columns:
    """Return x coordinates near the mean of each vertex's neighbors in ``columns``."""
    target_xs = []
    xs = {}
    leftmost_free = -inf
    for group in row:
        for vertex in group.vertices:
            below = [columns[u] for u in graph[vertex] if u in columns]
            target_xs.append(fmean(below or columns.values()))
            xs[vertex] = max(target_xs[-1], leftmost_free)
            leftmost_free = xs[vertex] + COLUMN_SPACING
    shift = fmean(target_xs) - fmean(xs.values())
    return {vertex: x + shift for vertex, x in xs.items()}


def add_neighbor_row(positions: Positions, neighbors: Neighbors) -> Positions:
    """Add a bottom row of ``neighbors``, sorted by the mean x coordinate of their endpoints."""
    xs, ys = zip(*positions.values(), strict=True)
    spacing = max(COLUMN_SPACING, (max(xs) - min(xs)) / max(1, len(neighbors)))
    left = (min(xs) + max(xs) - spacing * (len(neighbors) - 1)) / 2
    order = sorted(neighbors, key=lambda v: fmean(positions[u][0] for u in neighbors[v]))
    y = min(ys) - NEIGHBOR_ROW_SPACING
    return positions | {vertex: (left + spacing * i, y) for i, vertex in enumerate(order)}


def route_edge(u: str, v: str, positions: Positions) -> list[Position]:
    """Return the points of edge uv from the top down, with one in a gap of each crossed row."""
    (x0, y0), (x1, y1) = sorted((positions[u], positions[v]), key=lambda point: -point[1])
    points = [(x0, y0)]
    for y in sorted({y for _, y in positions.values() if y1 < y < y0}, reverse=True):
        x = x0 + (x1 - x0) * (y0 - y) / (y0 - y1)
        columns = [column for column, row in positions.values() if row == y]
        nearest = min(columns, key=lambda column: abs(column - x))
        if abs(x - nearest) < COLUMN_SPACING / 2:  # Edges keep their order within a gap.
            gap = nearest + copysign(COLUMN_SPACING / 2, x - nearest)
            x = gap + (x - gap) / 5
        points.append((x, y))
    return [*points, (x1, y1)]


def layout_without_rows(graph: nx.Graph[str]) -> Positions:
    """Use a circle for a cycle or a dense graph, and otherwise a force-directed layout."""
    n = len(graph)
    if graph.number_of_edges() <= n or nx.density(graph) >= 1 / 3:
        radius = max(0.9, min(0.14 * n, 2.2), COLUMN_SPACING * n / (2 * pi))
        points = nx.circular_layout(nx.empty_graph(nx.dfs_preorder_nodes(graph)), scale=radius)
    else:
        points = nx.spring_layout(graph, iterations=300, scale=0.55 * sqrt(n), seed=1)
    left, top = min(x for x, _ in points.values()), max(y for _, y in points.values())
    return {v: (float(x - left) + 0.65, float(y - top)) for v, (x, y) in points.items()}

"""Greedy colorings: each vertex, in some order, gets the smallest color that no neighbor has."""

import heapq
import random
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import chain

from chromacert.spec.graph.graph import Graph

type Adjacent = Mapping[int, Collection[int]]


def color_first_fit(
    adjacent: Adjacent, order: Iterable[int], precolored: Mapping[int, int]
) -> list[int]:
    """Extend the partial coloring ``precolored`` to the vertices of ``order``."""
    colors = dict(precolored)
    for vertex in order:
        colors[vertex] = _find_free_color(set(map(colors.get, adjacent[vertex])))
    return [colors[vertex] for vertex in range(len(adjacent))]


def _find_free_color(used_colors: Collection[int | None]) -> int:
    color = 0
    while color in used_colors:
        color += 1
    return color


def color_largest_first(graph: Graph) -> list[int]:
    """Color by descending degree, with ties in the graph's order, as networkx does by default."""
    later_neighbors = Counter(chain.from_iterable(graph.earlier))
    degrees = [len(row) + later_neighbors[vertex] for vertex, row in enumerate(graph.earlier)]
    order = sorted(range(len(degrees)), key=degrees.__getitem__, reverse=True)
    ordered_colors: list[int] = []
    for earlier in graph.induced(order).earlier:  # Each vertex's neighbors that precede it.
        ordered_colors.append(_find_free_color(set(map(ordered_colors.__getitem__, earlier))))
    return [color for _, color in sorted(zip(order, ordered_colors, strict=True))]


def color_dsatur(adjacent: Adjacent) -> list[int]:
    """Color by Brélaz's DSATUR: next is the vertex whose neighbors use the most colors."""
    colors = [-1] * len(adjacent)
    neighbor_colors: list[set[int]] = [set() for _ in adjacent]
    queue = [(0, -len(adjacent[vertex]), vertex) for vertex in adjacent]
    heapq.heapify(queue)
    while queue:
        *_, vertex = heapq.heappop(queue)
        if colors[vertex] >= 0:  # A stale queue entry.
            continue
        color = colors[vertex] = _find_free_color(neighbor_colors[vertex])
        for neighbor in adjacent[vertex]:
            if colors[neighbor] < 0 and color not in neighbor_colors[neighbor]:
                neighbor_colors[neighbor].add(color)
                entry = (-len(neighbor_colors[neighbor]), -len(adjacent[neighbor]), neighbor)
                heapq.heappush(queue, entry)
    return colors


def reorder_and_color(adjacent: Adjacent, colors: Sequence[int], rng: random.Random) -> list[int]:
    """Recolor class by class (Culberson's iterated greedy), which never adds a color."""
    classes: list[list[int]] = [[] for _ in range(max(colors) + 1)]
    for vertex, color in enumerate(colors):
        classes[color].append(vertex)
    match rng.choice(["reversed", "largest first", "shuffled"]):
        case "reversed":
            classes.reverse()
        case "largest first":
            classes.sort(key=len, reverse=True)
        case _:
            rng.shuffle(classes)
    return color_first_fit(adjacent, chain.from_iterable(classes), {})

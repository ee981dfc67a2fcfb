"""An adaptive adversary on forests, which chooses each vertex after seeing the previous colors."""

from collections.abc import Hashable

from chromacert.reference.experiments.games import Board, Player
from chromacert.spec._support.arguments import as_integer
from chromacert.spec.graph.graph import Graph
from chromacert.spec.limits import MAX_VERTICES


def force_colors(algorithm: Player, colors: int) -> Graph:
    """Force any online algorithm to use ``colors`` colors on a forest of 2^(colors - 1) vertices.

    That is log₂ n + 1 colors on a 2-colorable graph. To force c colors, the adversary forces 1, 2,
    ..., c - 1 colors on separate forests, picks a vertex of a distinct color from each, and sends a
    vertex adjacent to all of them.

    Args:
        algorithm: Takes a vertex and its earlier neighbors, and returns its color, like the
            ``add`` method of a built-in algorithm. The vertices are 0, 1, 2, and so on.
        colors: The number of colors to force.

    Returns:
        The forest that was sent. Each vertex is named by its number.

    >>> from chromacert.reference import FirstFit
    >>> baseline = FirstFit()
    >>> forest = force_colors(baseline.add, 5)
    >>> len(forest.names), len(set(baseline.coloring.values()))
    (16, 5)
    """
    colors = as_integer("the number of colors", colors, 1, MAX_VERTICES.bit_length())
    board = Board(algorithm)  # Sends it vertices, and records the graph and the colors.

    def send_forest(count: int) -> dict[Hashable, int]:
        """Send a new forest, and return ``count`` of its colors, each with a vertex."""
        selected: dict[Hashable, int] = {}
        for smaller_count in range(1, count):
            forced = send_forest(smaller_count)
            color = next(color for color in reversed(forced) if color not in selected)
            selected[color] = forced[color]
        vertex = board.send_vertex(selected.values())
        return {**selected, board.coloring[vertex]: vertex}

    send_forest(colors)
    return board.to_game(hidden={}).graph  # No coloring of the adversary's own is needed.

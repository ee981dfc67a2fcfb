"""Adaptive adversaries that maintain a *hidden coloring*: their own coloring with few colors.

They are reconstructed from the ideas of Gutowski, Kozik, Micek and Zhu (bipartite), Vishwanathan
(k-colorable), and Halldórsson and Szegedy (2n/k colors, with k near log₂ n).
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from fractions import Fraction
from itertools import combinations, count
from math import comb

from attrs import field, frozen

from chromacert.spec import Graph, ImproperColorError
from chromacert.spec._support.arguments import as_integer
from chromacert.spec.limits import MAX_K, MAX_VERTICES

Player = Callable[[int, list[int]], Hashable]  # from a vertex and earlier neighbors to a color

MAX_HEIGHT = 15  # 3^15 vertices are within MAX_VERTICES.


@frozen
class Game:
    """The graph that an adversary sent, with two colorings. The vertices are 0, 1, 2 and so on."""

    graph: Graph
    """The graph that the adversary sent."""
    coloring: dict[int, Hashable] = field(repr=False)
    """The algorithm's coloring."""
    hidden: dict[int, int] = field(repr=False)
    """The adversary's own coloring, in a form that :func:`~chromacert.certify.audit` accepts."""


class Board:
    """Sends vertices to the algorithm ``player``, and records and checks its colors."""

    def __init__(self, player: Player) -> None:
        self._player = player
        self.earlier: list[list[int]] = []
        self.coloring: dict[int, Hashable] = {}

    def send_vertex(self, neighbors: Iterable[int]) -> int:
        """Send a new vertex adjacent to ``neighbors``, and return its index."""
        vertex = len(self.earlier)
        self.earlier.append(sorted(neighbors))
        color = self.coloring[vertex] = self._player(vertex, list(self.earlier[vertex]))
        for neighbor in self.earlier[vertex]:
            if self.coloring[neighbor] == color:
                message = f"the algorithm gave the neighbors {neighbor} and {vertex} the color"
                raise ImproperColorError(f"{message} {color!r}", code="improper_color")
        return vertex

    def get_colors(self, vertices: Iterable[int]) -> set[Hashable]:
        return {self.coloring[vertex] for vertex in vertices}

    def to_game(self, hidden: dict[int, int]) -> Game:
        graph = Graph(list(map(str, self.coloring)), self.earlier)
        return Game(graph, self.coloring, dict(sorted(hidden.items())))


@frozen
class _Side:
    """One side of a connected bipartite graph, with the player's colors on it."""

    vertices: list[int]
    colors: set[Hashable]

    def __or__(self, other: _Side) -> _Side:
        return _Side(self.vertices + other.vertices, self.colors | other.colors)


_Component = tuple[_Side, _Side]
_EMPTY_SIDE = _Side([], set())


def bipartite_adversary(algorithm: Player, n: int) -> Game:
    """Send a bipartite graph of at most n vertices, on which the algorithm uses many colors.

    A color is *two-sided* in a component if both sides use it. A component of level l has at
    least 2l such colors. Two components of level l are merged whenever the result has 2l + 2.

    Args:
        algorithm: A step function, from a vertex and its earlier neighbors to a color.
        n: The maximum number of vertices.

    >>> from chromacert.reference import LST89
    >>> game = bipartite_adversary(LST89().add, 1022)
    >>> len(set(game.coloring.values())), len(set(game.hidden.values()))
    (18, 2)
    """
    n = as_integer("n", n, 2, MAX_VERTICES)
    board = Board(algorithm)
    pending: dict[int, list[_Component]] = defaultdict(list)  # by level
    level = 0
    sides = (_EMPTY_SIDE, _EMPTY_SIDE)
    while len(board.earlier) + 2 <= n:
        newest = _connect_sides(board, sides)
        merged = _merge_component(newest, pending[level], 2 * level + 2)
        if merged is None:
            pending[level].append(newest)
        level = 0 if merged is None else level + 1
        sides = merged or (_EMPTY_SIDE, _EMPTY_SIDE)
    components = [sides, *(component for same in pending.values() for component in same)]
    hidden = {v: side for both in components for side in (0, 1) for v in both[side].vertices}
    return board.to_game(hidden)


def _connect_sides(board: Board, sides: _Component) -> _Component:
    """Connect the component by adding to each side a vertex adjacent to the whole other side."""
    first, second = sides
    vertex = board.send_vertex(second.vertices)
    first |= _Side([vertex], board.get_colors([vertex]))
    vertex = board.send_vertex(first.vertices)
    second |= _Side([vertex], board.get_colors([vertex]))
    return first, second


def _merge_component(newest: _Component, others: list[_Component], count: int) -> _Component | None:
    """Merge ``newest`` with one of ``others`` to get ``count`` two-sided colors, or return None."""
    first, second = newest
    for index, other in enumerate(others):
        for left, right in (other, other[::-1]):
            if len((first.colors | left.colors) & (second.colors | right.colors)) >= count:
                del others[index]
                return first | left, second | right
    return None


def compute_forced_colors(k: int, rounds: int) -> Fraction:
    """Return F(k, rounds), the number of colors that ``colorable_adversary`` forces."""
    return sum((Fraction(comb(rounds, j), 2**j) for j in range(k)), Fraction(0))


def colorable_adversary(algorithm: Player, k: int, height: int) -> Game:
    """Send a k-colorable graph of at most 3^height vertices that forces F(k, height) colors.

    F(k, t) is the sum of C(t, j)/2^j for j < k. The algorithm uses that many colors on a single
    class of the hidden coloring.

    Args:
        algorithm: A step function, from a vertex and its earlier neighbors to a color.
        k: The hidden coloring has at most k colors.
        height: The depth of the recursion.

    >>> from chromacert.reference import FirstFit
    >>> game = colorable_adversary(FirstFit().add, 3, 6)
    >>> len(set(game.coloring.values())) > 7
    True
    """
    k = as_integer("k", k, 1, MAX_K)
    height = as_integer("the height", height, 0, MAX_HEIGHT)
    board = Board(algorithm)

    def send_subgraph(k: int, t: int, joined_to: list[int]) -> tuple[dict[int, int], list[int]]:
        """Send new vertices. Return their hidden coloring, and a class with F(k, t) colors."""
        if k == 1 or t == 0:
            vertex = board.send_vertex(joined_to)
            return {vertex: 0}, [vertex]
        x, x_class = send_subgraph(k, t - 1, joined_to)
        y, y_class = send_subgraph(k, t - 1, joined_to)
        if len(board.get_colors(x_class + y_class)) >= compute_forced_colors(k, t):
            return x | y, x_class + y_class
        # The two classes share most colors. Z is adjacent to X's class, so it forces new ones.
        z, z_class = send_subgraph(k - 1, t - 1, joined_to + x_class)
        swap = {0: k - 1, k - 1: 0}  # X's class takes the color that Z lacks.
        x = {vertex: swap.get(color, color) for vertex, color in x.items()}
        return x | y | z, y_class + z_class

    hidden, _ = send_subgraph(k, height, [])
    return board.to_game(hidden)


def count_hidden_colors(n: int) -> int:
    """Return the smallest k ≥ 2 for which ``play_halldorsson_szegedy`` can send ``n`` vertices."""
    return next(k for k in count(2) if k // 2 * comb(k, k // 2) >= n)


def play_halldorsson_szegedy(algorithm: Player, n: int) -> Game:
    """Send a k-colorable graph of ``n`` vertices, on which no color is used more than k/2 times.

    The adversary selects a subset of ⌊k/2⌋ hidden colors, and sends a vertex adjacent to all
    vertices whose hidden color is outside it. The class that the algorithm chooses therefore has
    only hidden colors of the subset, and the vertex gets one that the class lacks. Once a class
    has them all, the next subset is selected. Each subset thus accounts for ⌊k/2⌋ vertices.
    """
    k = count_hidden_colors(n)
    subsets = map(set, combinations(range(k), k // 2))
    board = Board(algorithm)
    hidden: dict[int, int] = {}
    hidden_by_class: dict[Hashable, set[int]] = defaultdict(set)
    subset: set[int] = set()
    in_latest_class: set[int] = set()
    for _ in range(n):
        if in_latest_class == subset:
            subset = next(subsets)
        vertex = board.send_vertex(u for u, color in hidden.items() if color not in subset)
        in_latest_class = hidden_by_class[board.coloring[vertex]]
        hidden[vertex] = min(subset - in_latest_class)
        in_latest_class.add(hidden[vertex])
    return board.to_game(hidden)

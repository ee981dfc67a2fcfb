"""The algorithm of Lovász, Saks and Trotter (Algorithm 5), and its randomized variant."""

import random
from collections.abc import Callable, Sequence
from functools import partial

from chromacert.reference.problems.base.derivations import Vertex, derive_by_odd_cycle
from chromacert.reference.problems.base.events import Branch
from chromacert.reference.problems.base.problem import OnlineProblem
from chromacert.reference.problems.base.termination import Termination
from chromacert.reference.problems.bipartite.bipartition import Bipartition, get_opposite_side
from chromacert.spec import problems


def _get_level(color: int) -> int:
    """Return the level of ``color``. Level l consists of the colors 2l - 2 and 2l - 1."""
    return color // 2 + 1


class LST89(OnlineProblem):
    """COL(2), the online coloring of bipartite graphs, by the paper's Algorithm 5.

    Guarantees at most 2 log₂(n + 1) colors on a bipartite graph (Theorem 5.1). Accepts any graph,
    and stops at the first odd cycle, its *witness*; the closing vertex takes one more color.

    A component of *level* l uses the colors 0 to 2l - 1, and its two highest colors lie on opposite
    sides. An arrival that would violate this invariant opens the next level.

    >>> instance = LST89()
    >>> instance.add("a"), instance.add("b", ["a"]), instance.add("c", ["a", "b"])
    (0, 1, 2)
    >>> instance.witness.vertices
    ('c', 'a', 'b')
    """

    _first_level_branch = Branch.FIRST_LEVEL
    _new_level_branch = Branch.NEW_LEVEL

    def __init__(self) -> None:
        super().__init__()
        self._sides = Bipartition()
        self._top_color: dict[int, int] = {}  # for each side, its color of the highest level

    @property
    def name(self) -> str:
        return "LST89"

    def _open_level(self, below: int) -> int:
        """Return the color of a vertex that opens level ``below`` + 1."""
        return 2 * below

    def _color_vertex(self, vertex: Vertex, neighbors: Sequence[Vertex]) -> int:
        touched = self._sides.find_sides(neighbors)
        # An adjacent component keeps the invariant if the vertex takes its other side's top color.
        required = {self._top_color[get_opposite_side(side)] for side in touched}
        level = max(map(_get_level, required), default=0)
        cycle = self._sides.odd_cycle(vertex, touched)
        if cycle is not None:
            return self._close_cycle(vertex, cycle, level)

        required_at_top = [color for color in required if _get_level(color) == level]
        is_matched = len(required_at_top) == 1
        color = required_at_top[0] if is_matched else self._open_level(level)
        if self._observer:
            branches = self._first_level_branch, Branch.MATCHED, self._new_level_branch
            branch = branches[len(required_at_top)]
            self._report_decision(
                vertex, branch, components=len(touched), top=level, level=_get_level(color)
            )
        side = self._sides.merge(vertex, touched)
        self._top_color[side] = color
        self._top_color[get_opposite_side(side)] = color ^ 1  # The other color of the same level.
        return color

    def _close_cycle(self, vertex: Vertex, cycle: list[Vertex], level: int) -> int:
        if self._observer:
            self._report_decision(vertex, Branch.ODD_CYCLE, length=len(cycle))
        self._terminate(Termination.from_contract(problems.COL, 2, derive_by_odd_cycle(cycle)))
        return 2 * level


class RandomizedLST(LST89):
    """LST89 in which a coin flip selects which of a new level's two colors is used first.

    Guarantees at most 1.034 log₂ n + O(1) colors in expectation on a bipartite graph that is fixed
    in advance (Theorem 5.15), and the bound of Theorem 5.1 for every outcome. Emits an odd cycle.

    Args:
        seed: Seeds the coin flips, independently of an order or a graph with the same seed.
        coin: A function that returns 0 or 1. It overrides ``seed``.

    >>> instance = RandomizedLST(coin=lambda: 1)
    >>> instance.add("a"), instance.add("b", ["a"])
    (1, 0)
    """

    _first_level_branch = Branch.FIRST_LEVEL_RANDOMIZED
    _new_level_branch = Branch.NEW_LEVEL_RANDOMIZED

    def __init__(self, seed: int = 0, *, coin: Callable[[], int] | None = None) -> None:
        super().__init__()
        self._coin = coin or partial(random.Random(f"coins {seed}").getrandbits, 1)

    @property
    def name(self) -> str:
        return "RandomizedLST"

    def _open_level(self, below: int) -> int:
        return 2 * below + bool(self._coin())

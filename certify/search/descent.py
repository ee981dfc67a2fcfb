"""Local search for fewer colors: DSATUR, then iterated greedy recoloring and tabu search."""

import random
import time
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate, chain, count
from typing import Any

lazy import numba
lazy import numpy as np

from chromacert.certify.search import tabu
from chromacert.certify.search.greedy import Adjacent, color_dsatur, reorder_and_color

INITIAL_MAX_MOVES = 2000
"""The initial move limit of a tabu search. It grows by a quarter after each failure."""
COMPILE_DELAY_SECONDS = 0.3
"""How long the tabu searches run as plain Python before numba compiles them."""
RECOLORING_COUNT = 10
TENURES = (0.6, 1.0, 1.5)
"""Tabu tenure factors. They are used in rotation, because the best one depends on the graph."""
_SEARCHES: Sequence[Callable[..., bool]] = (tabu.run_partialcol, tabu.run_tabucol)


def iter_better_colorings(adjacent: Adjacent, seed: int) -> Iterator[list[int]]:
    """Yield colorings with strictly decreasing color counts. The iterator may never end."""
    rng = random.Random(seed)
    colors = color_dsatur(adjacent)
    yield colors
    searches = _TabuSearches(adjacent)
    max_moves = INITIAL_MAX_MOVES
    for iteration in count(seed):
        k = max(colors, default=0)  # The target: one color fewer than ``colors`` uses.
        if k < 2:  # DSATUR is exact on bipartite graphs.
            return
        for _ in range(RECOLORING_COUNT):
            colors = reorder_and_color(adjacent, colors, rng)
        start = _uncolor_smallest_class(colors)
        if max(colors) < k:
            yield colors
        elif found := searches.run(iteration, start, k, max_moves, rng.getrandbits(31)):
            colors = reorder_and_color(adjacent, found, rng)  # This makes the colors consecutive.
            yield colors
        else:
            max_moves += max_moves // 4 if searches.is_compile_attempted else 0


def _uncolor_smallest_class(colors: Sequence[int]) -> list[int]:
    """Uncolor the smallest color class, and give its color to the class of the highest color."""
    sizes = Counter(colors)
    smallest = min(sizes, key=sizes.__getitem__)
    renamed = {max(sizes): smallest, smallest: tabu.UNCOLORED}
    return [renamed.get(color, color) for color in colors]


class _TabuSearches:
    """Runs both tabu searches on one graph: as Python at first, then compiled if numba exists."""

    def __init__(self, adjacent: Adjacent) -> None:
        rows = [adjacent[vertex] for vertex in range(len(adjacent))]
        self._indptr: Any = [0, *accumulate(map(len, rows))]
        self._indices: Any = list(chain.from_iterable(rows))
        self._searches: list[Callable[..., bool]] = list(_SEARCHES)
        self._to_array: Callable[[list[int]], Any] = list
        self._compile_at = time.monotonic() + COMPILE_DELAY_SECONDS
        self.is_compile_attempted = False

    def run(
        self, iteration: int, start: list[int], k: int, max_moves: int, seed: int
    ) -> list[int] | None:
        """Return a k-coloring found from ``start``, or None. ``iteration`` selects the search."""
        if not self.is_compile_attempted and time.monotonic() > self._compile_at:
            self._compile_searches()
        colors = self._to_array(start)
        neighbor_counts = self._to_array([0] * (len(start) * k))
        tabu_until = neighbor_counts.copy()
        tenure = TENURES[iteration % len(TENURES)]
        arrays = self._indptr, self._indices, colors, neighbor_counts, tabu_until
        try:
            is_found = self._searches[iteration % 2](arrays, k, max_moves, tenure, seed)
        except OSError:  # numba failed to read or write its cache, before the search began.
            self._compile_searches(cache=False)
            is_found = self._searches[iteration % 2](arrays, k, max_moves, tenure, seed)
        return list(map(int, colors)) if is_found else None

    def _compile_searches(self, *, cache: bool = True) -> None:
        self.is_compile_attempted = True
        try:
            self._searches = [numba.njit(search, nogil=True, cache=cache) for search in _SEARCHES]
        except ImportError:  # numba is optional.
            return
        except RuntimeError:  # numba found no writable cache directory.
            self._searches = [numba.njit(search, nogil=True) for search in _SEARCHES]
        self._to_array = np.array
        self._indptr, self._indices = np.array(self._indptr), np.array(self._indices)

"""The minimum expected potential increase over two phases (Algorithm 7), compiled by numba.

Four bipartite components are merged in pairs, twice. A merge joins their sides in one of two random
ways by two new vertices, which the *player* colors. X and Y are the color bitsets of a component's
sides. The potentials φA and φB score them in phases 1 and 2. The player cannot affect the increase
of φA, so only that of φB is minimized. A *matrix* has a byte for each color, with two bits for each
component: in X, and in Y. ``c5`` is the result of the first merge.
"""

import numpy as np
from numba import njit

from chromacert.certify.proofs.lower.matrices_numba import Matrices
from chromacert.certify.proofs.lower.pair_table_numba import INFINITY, Integers
from chromacert.spec.definitions.potentials import Potential

Sides = tuple[int, int]

MAX_COLUMNS = 56
"""The limit that keeps a color set, with the colors that the player adds, within 64 bits."""
OUTCOMES = 48
"""Three pairings, two orders, and two outcomes of each of three merges."""


def tabulate_potential(phi: Potential, scale: int) -> Integers:
    """Tabulate ``scale`` · ``phi`` by the color counts on both sides, in X only and in Y only."""
    counts = np.arange(64)
    one_sided = np.array([[int(scale * phi.value(0, x, y)) for y in range(64)] for x in range(64)])
    return np.asarray(int(scale * phi.both) * counts[:, None, None] + one_sided, np.int64)


@njit(inline="always")
def _count_bits(colors: int) -> int:
    count = 0
    while colors:
        colors, count = colors & (colors - 1), count + 1
    return count


@njit(inline="always")
def _evaluate_potential(phi: Integers, x: int, y: int) -> int:
    """Return the potential after the two new vertices are colored, which no choice affects."""
    return int(phi[_count_bits(x & y), max(1, _count_bits(x & ~y)), max(1, _count_bits(y & ~x))])


@njit(inline="always")
def _merge_sides(first: Sides, second: Sides) -> tuple[Sides, Sides]:
    (x1, y1), (x2, y2) = first, second
    return (x1 | x2, y1 | y2), (x1 | y2, y1 | x2)


@njit(nogil=True)
def _write_moves(x: int, y: int, colors: int, found: Integers) -> int:
    """Write each move to ``found`` as (X, Y, color count), and return the number of moves."""
    count = 0
    for a in range(1 if x & ~y else colors + 1):
        new_x = x if x & ~y else x | 1 << a
        used = max(colors, a + 1)
        for b in range(1 if y & ~x else used + 1):
            new_y = y if y & ~x else y | 1 << b
            if new_x & ~new_y and new_y & ~new_x:
                found[count, 0], found[count, 1], found[count, 2] = new_x, new_y, max(used, b + 1)
                count += 1
    return count


@njit(nogil=True)
def _play_second_merge(phi: Integers, c5: Sides, last: Integers, used: int, moves: Integers) -> int:
    total = 0
    for x, y in _merge_sides((last[0, 0], last[0, 1]), (last[1, 0], last[1, 1])):
        best = INFINITY
        for move in range(_write_moves(x, y, used, moves)):
            (x7, y7), (x8, y8) = _merge_sides(c5, (moves[move, 0], moves[move, 1]))
            best = min(best, _evaluate_potential(phi, x7, y7) + _evaluate_potential(phi, x8, y8))
        total += best - _evaluate_potential(phi, c5[0], c5[1]) - _evaluate_potential(phi, x, y)
    return total


@njit(nogil=True)
def compute_second_phase(matrices: Matrices, phi: Integers) -> Integers:
    """Return each matrix's increase of φB under optimal play, summed over all outcomes."""
    totals, width = np.zeros(len(matrices), np.int64), matrices.shape[1]
    moves = np.empty((2, 64 * 64, 3), np.int64)
    sides, last = np.empty((4, 2), np.int64), np.empty((2, 2), np.int64)
    orders = ((0, 1, 2, 3), (0, 2, 1, 3), (0, 3, 1, 2), (1, 2, 0, 3), (1, 3, 0, 2), (2, 3, 0, 1))
    for index, matrix in enumerate(matrices):
        sides[:] = 0
        for color in range(width):
            for row in range(4):
                for side in range(2):
                    entry = np.int64(matrix[color]) >> (6 - 2 * row)
                    sides[row, side] |= ((entry >> side) & 1) << color
        for i, j, k, l in orders:
            last[0], last[1] = sides[k], sides[l]
            for x, y in _merge_sides((sides[i, 0], sides[i, 1]), (sides[j, 0], sides[j, 1])):
                best = INFINITY
                for x5, y5, used in moves[0, : _write_moves(x, y, width, moves[0])]:
                    best = min(best, _play_second_merge(phi, (x5, y5), last, used, moves[1]))
                totals[index] += best
    return totals

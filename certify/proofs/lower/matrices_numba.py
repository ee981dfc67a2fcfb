"""Enumerates the colorings of four bipartite components up to symmetry, compiled by numba.

A *matrix* has a row per component and a column per color. An entry is 0, 1, 2 or 3 as the color is
on neither side, the first, the second or both. It is stored as its sorted columns, each a number in
base 4. *Standard form* is the lexicographic minimum under row permutations and side swaps.

For two rows, f is the expected increase of their potential (a weighted color count) when they
merge, and g is the minimum f over all added columns (Algorithm 8). Each is Δ₀, a sum over the
columns, plus a correction that is looked up by the pair's *profile*, its one-sided color counts.
The search adds columns, and prunes a matrix that is not standard or whose g sum reaches the limit.
"""

from itertools import combinations, permutations, product

import numpy as np
from numba import njit
from numpy.typing import NDArray

from chromacert.certify.proofs.lower.pair_table_numba import INFINITY, Integers, PairTable

Matrices = NDArray[np.uint8]
"""Matrices of one width, each in a row of the array."""

_ENTRIES = list(product(range(4), repeat=4))
_PAIRS = np.array([[4 * e[i] + e[j] for i, j in combinations(range(4), 2)] for e in _ENTRIES])
"""For each column and each of the six row pairs, the entries (a, b) as 4a + b."""
_SWAPPED_ENTRIES = np.array([0, 2, 1, 3])[np.array(_ENTRIES)]
_IMAGES = [
    np.where(swaps, _SWAPPED_ENTRIES, _ENTRIES)[:, order] @ (64, 16, 4, 1)
    for order, swaps in product(permutations(range(4)), product((False, True), repeat=4))
]
_SYMMETRIES = np.array(_IMAGES, np.uint8)
"""The image of each column under the 384 row permutations and side swaps."""


def format_rows(matrix: Matrices) -> tuple[str, ...]:
    return tuple("".join(str(_ENTRIES[column][row]) for column in matrix) for row in range(4))


@njit(nogil=True)
def _is_standard(matrix: Matrices, image: Matrices) -> bool:
    for symmetry in _SYMMETRIES:
        lowest = 255
        for column in matrix:
            lowest = min(lowest, symmetry[column])
        if lowest > matrix[0]:
            continue
        for i in range(len(matrix)):  # an insertion sort
            j, column = i, symmetry[matrix[i]]
            while j > 0 and image[j - 1] > column:
                image[j], j = image[j - 1], j - 1
            image[j] = column
        i = 0
        while i < len(matrix) - 1 and image[i] == matrix[i]:
            i += 1
        if image[i] < matrix[i]:
            return False
    return True


@njit(nogil=True)
def _compute_profiles(matrix: Matrices, table: PairTable, profiles: Integers) -> int:
    """Write the six row pairs' profiles to ``profiles``, and return the sum of their Δ₀."""
    total = profiles[:] = 0
    for column in matrix:
        for pair in range(6):
            total += table.delta_0[_PAIRS[column, pair]]
            profiles[pair] = table.after[profiles[pair], _PAIRS[column, pair]]
    return total


@njit(nogil=True)
def extend_matrices(matrices: Matrices, table: PairTable, limit: int) -> Matrices:
    """Return the standard one-column extensions whose sum of g is below ``limit``."""
    width, count = matrices.shape[1], 0
    extended = np.empty((254 * len(matrices), width + 1), np.uint8)
    profiles, image = np.empty(6, np.int64), np.empty(width + 1, np.uint8)
    gain = np.empty((6, 16), np.int64)
    for matrix in matrices:
        delta_0 = _compute_profiles(matrix, table, profiles)
        for pair in range(6):
            for entry in range(16):
                min_correction = table.min_correction[table.after[profiles[pair], entry]]
                gain[pair, entry] = table.delta_0[entry] + min_correction
        for column in range(matrix[-1] if width else 1, 255):
            total = delta_0
            for pair in range(6):
                total += gain[pair, _PAIRS[column, pair]]
            if total < limit:
                for i in range(width):
                    extended[count, i] = matrix[i]
                extended[count, width] = column
                count += _is_standard(extended[count], image)
    return extended[:count].copy()


@njit(nogil=True)
def compute_first_phase(matrices: Matrices, table: PairTable) -> Integers:
    """Return each matrix's sum of f over the row pairs, or INFINITY if a row lacks a 1 or a 2."""
    sums, profiles = np.empty(len(matrices), np.int64), np.empty(6, np.int64)
    for index, matrix in enumerate(matrices):
        sums[index] = _compute_profiles(matrix, table, profiles)
        for profile in profiles:
            sums[index] += table.correction[profile]
        if sums[index] > INFINITY // 2:
            sums[index] = INFINITY
    return sums

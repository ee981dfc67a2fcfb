"""The recurrences of the paper's Lemmas 5.13 and 5.14, by branch and bound, compiled by numba.

Bipartite components merge along a tree of m leaves, and use two colors per *level*. p'(m, t) bounds
the probability that the root has level ≥ t, and b'(m) the expected vertices that start level L + 1.
L is ``layers``, and values are scaled by D, which is ``d``. With nonnegative a and u, both are

    a[m] = max over i + j = m of  a[i] + a[j] + ⌈(u[i]·u[j] - w·a[i]·a[j]) / divisor⌉.

For Lemma 5.13, a = p'(·, t), u = p'(·, t - 1) - a, w = 2 and the divisor is 2D. For Lemma 5.14,
a = b' - 1, u = p'(·, L + 1), w = 0 and the divisor is D. The right side grows with all four
arguments, as long as a ≤ D where w = 2.

Each finished block from c·2^h to (c + 1)·2^h, of *height* h, keeps a line above it. On an
interval of splits where i and j stay in one block each, the lines bound the right side by a
quadratic, which stays below its largest Bernstein coefficient. If that cannot beat the best
split so far, the interval is skipped. Everything is an integer, and is rounded up.

Nothing overflows 64 bits. ``compute_b_prime`` checks that D ≤ 2^30 and m·D < 2^58. Then u, and a
where w = 2, are at most D, so a product is at most 2^61, and b' is at most m·D. A line is kept
times 2^h, so a block gets one only while a[m]·2^h < 2^61.
"""

import numpy as np
from numba import njit
from numpy.typing import NDArray

from chromacert.spec._support import progress
from chromacert.spec.errors import InputError

Integers = NDArray[np.int64]

MAX_DENOMINATOR = 1 << 30
MIN_HEIGHT = 4
"""Blocks have at least 2^MIN_HEIGHT steps. Shorter intervals are searched exhaustively."""
CHUNK_SIZE = 1 << 16  # The values of m between two reports of progress.


@njit(inline="always")
def _evaluate_split(a: int, u: int, b: int, v: int, w: int, divisor: int) -> int:
    return a + b - (w * a * b - u * v) // divisor


@njit(inline="always")
def _get_slot(start: int, height: int) -> int:
    """Return the row of ``lines`` for a block, which its midpoint identifies."""
    return (start + (1 << (height - 1))) >> (MIN_HEIGHT - 1)


@njit(nogil=True)
def _get_max_height(largest: int) -> int:
    """Return the maximum height of a block whose line fits in 64 bits, for a up to ``largest``."""
    height = 31
    while largest >> (61 - height):
        height -= 1
    return height


@njit(nogil=True)
def _fit_line(values: Integers, start: int, height: int, cap: int) -> tuple[int, int]:
    """Return the intercept and slope, times 2^height, of a line between the block and ``cap``."""
    steps = 1 << height
    first, rise = values[start] << height, values[start + steps] - values[start]
    lift, highest = 0, 0
    for step in range(steps + 1):
        value = values[start + step] << height
        lift, highest = max(lift, value - first - rise * step), max(highest, value)
    if first + lift + max(0, rise * steps) > cap << height:
        return highest, 0
    return first + lift, rise


@njit(inline="always")
def _evaluate_lines(lines: Integers, start: int, height: int, at: int) -> tuple[int, int]:
    """Evaluate the block's lines for a and for u at index ``at``, rounded up."""
    slot, step = _get_slot(start, height), at - start
    a = lines[slot, 0] + lines[slot, 1] * step
    u = lines[slot, 2] + lines[slot, 3] * step
    return -(-a >> height), -(-u >> height)


@njit(inline="always")
def _find_block(low: int, high: int, height: int) -> tuple[int, int]:
    """Return the start and height of the smallest block, up to ``height``, around an interval."""
    while height > MIN_HEIGHT and low >> (height - 1) == (high - 1) >> (height - 1):
        height -= 1
    return low >> height << height, height


@njit(nogil=True)
def _find_best_split(
    a: Integers, u: Integers, lines: Integers, stack: Integers, m: int, i: int, w: int, divisor: int
) -> tuple[int, int]:
    """Return the maximum for ``m`` and a split that attains it, starting from the split ``i``."""
    best, split = _evaluate_split(a[i], u[i], a[m - i], u[m - i], w, divisor), i
    stack[0, 0], stack[0, 1], stack[0, 2], stack[0, 3] = 1, m // 2, 32, 32
    size, max_height = 1, _get_max_height(a[m - 1])
    while size > 0:
        size -= 1
        low, high = stack[size, 0], stack[size, 1]
        if high - low <= 1 << MIN_HEIGHT:
            for i in range(low, high + 1):
                value = _evaluate_split(a[i], u[i], a[m - i], u[m - i], w, divisor)
                if value > best:
                    best, split = value, i
            continue
        left, left_height = _find_block(low, high, stack[size, 2])
        right, right_height = _find_block(m - high, m - low, stack[size, 3])
        left_done = left + (1 << left_height) < m and left_height <= max_height
        right_done = right + (1 << right_height) < m and right_height <= max_height
        if left_done and right_done:
            a0, u0 = _evaluate_lines(lines, left, left_height, low)
            a1, u1 = _evaluate_lines(lines, left, left_height, high)
            b0, v0 = _evaluate_lines(lines, right, right_height, m - low)
            b1, v1 = _evaluate_lines(lines, right, right_height, m - high)
            if (
                _evaluate_split(a0, u0, b0, v0, w, divisor) <= best
                and _evaluate_split(a1, u1, b1, v1, w, divisor) <= best
                and _evaluate_split(a0, u0, b1, v1, w, divisor)
                + _evaluate_split(a1, u1, b0, v0, w, divisor)
                <= 2 * best
            ):
                continue
        if right_done and (left_height > right_height or not left_done):
            middle = left + (1 << (left_height - 1))
        else:
            middle = m - right - (1 << (right_height - 1))
        stack[size, 1], stack[size + 1, 0], stack[size + 1, 1] = middle, middle, high
        stack[size, 2] = stack[size + 1, 2] = left_height
        stack[size, 3] = stack[size + 1, 3] = right_height
        size += 2
    return best, split


@njit(nogil=True)
def _extend_sequence(
    a: Integers, u: Integers, lines: Integers, ms: tuple[int, int], w: int, d: int
) -> None:
    """Fill in a for a range of m. Where w = 2, u holds p'(·, t - 1) until then."""
    stack, split = np.empty((130, 4), np.int64), 1
    for m in range(ms[0], ms[1]):
        if w == 2 and a[m - 1] == d:  # A probability of 1 stays 1.
            a[m], u[m] = d, u[m] - d
            continue
        a[m], split = _find_best_split(a, u, lines, stack, m, split, w, 2 * d if w == 2 else d)
        if w == 2:
            u[m] -= a[m]
        assert u[m] >= 0
        height = MIN_HEIGHT
        while m % (1 << height) == 0 and height <= _get_max_height(a[m]):
            start = m - (1 << height)
            line, cap = lines[_get_slot(start, height)], d if w == 2 else 1 << (61 - height)
            line[0], line[1] = _fit_line(a, start, height, cap)
            line[2], line[3] = _fit_line(u, start, height, d)
            height += 1


def _solve_recurrence(u: Integers, w: int, d: int, label: str) -> Integers:
    a = np.zeros_like(u)
    lines = np.zeros(((len(u) >> (MIN_HEIGHT - 1)) + 1, 4), np.int64)
    starts = range(2, len(u), CHUNK_SIZE)
    for start in progress.track_items(starts, label, len(starts)):
        _extend_sequence(a, u, lines, (start, min(len(u), start + CHUNK_SIZE)), w, d)
    return a


def compute_b_prime(layers: int, leaves: int, d: int) -> Integers:
    """Return D·b'(m) for each m up to ``leaves``."""
    if d > MAX_DENOMINATOR or (leaves + 1) * d >= 1 << 58:
        raise InputError("64-bit overflow; use D up to 2^30, or --plain", code="overflow")
    p = np.full(leaves + 1, d, np.int64)
    for layer in range(1, layers + 1):
        p = _solve_recurrence(p, 2, d, f"L = {layers}: Lemma 5.13, level {layer + 1}")
    return _solve_recurrence(p, 0, d, f"L = {layers}: Lemma 5.14") + d

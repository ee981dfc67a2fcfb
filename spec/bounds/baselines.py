"""The thresholds of two baseline algorithms that color a k-colorable graph of n vertices online.

``kierstead`` recurses on the *level* l, the number of colors assumed on a vertex set. It colors the
set's neighbors in *blocks* of consecutive arrivals. ``random-split`` nests greedy (First-Fit)
colorings, and divides the color budget by the *ratio* d at each depth. A *schedule* sets budgets.
"""

from fractions import Fraction
from math import factorial

from chromacert.spec.bounds.exact import ceil_div, ceil_power
from chromacert.spec.bounds.schedules import Schedule

MAX_EXACT_K = 15
"""For larger k, ⌈n^(1 - 1/k!)⌉ equals n for every n below 10^11, which exceeds the input limit."""


def compute_factorial_exponent(k: int) -> Fraction:
    """Return the exponent 1 - 1/k! of ``kierstead``, or 1 if ``k`` exceeds ``MAX_EXACT_K``."""
    if k > MAX_EXACT_K:
        return Fraction(1)
    return 1 - Fraction(1, factorial(k))


def compute_block_size(k: int, l: int, n: int, schedule: Schedule) -> int:
    """Return the maximum block size of ``kierstead`` at level ``l``, about n^((k - l)!/k!).

    A block of that size uses about 1/size^(1/(k - l)!) colors per vertex, which equals
    First-Fit's rate, 1/n^(1/k!). At level k, each block ends at its first vertex.
    """
    if l == k:
        return 1
    block_count = schedule.first_fit_colors(n, 1 - Fraction(factorial(k - l), factorial(k)))
    return ceil_div(n, block_count)


def compute_split_exponent(k: int) -> Fraction:
    """Return the exponent 1 - 1/k of the expected color count of ``random-split``, for k ≥ 1."""
    return 1 - Fraction(1, k)


def compute_split_cost(k: int, n: int, d: int) -> Fraction:
    """Return an upper bound on the expected color count of ``random-split`` with ratio ``d``."""
    return Fraction(d) ** (k - 1) + Fraction(n, d)


def compute_split_ratio(k: int, n: int) -> int:
    """Return the smallest ratio d ≥ 2 that minimizes the expected color bound, for k ≥ 2.

    The bound is convex in d, and its minimum over the reals is at (n/(k - 1))^(1/k).
    """
    ceiling = ceil_power((n, Fraction(1, k)), (k - 1, Fraction(-1, k)))
    return min(max(2, ceiling - 1), max(2, ceiling), key=lambda d: compute_split_cost(k, n, d))

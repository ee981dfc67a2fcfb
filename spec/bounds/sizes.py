"""The size bounds f and g, from Table 2 of Kawarabayashi, Yoneda and Yoneda (2025).

A *witness* is a subgraph that an online coloring algorithm outputs when it stops. For LOC(k) and
ST(k) it has no k-coloring. For SP(k, l) its k-colorings use over l colors on a given vertex set S.
For CANDSP(k, l) the other k-colorings make a *candidate*, a listed subset of S, monochromatic.
The bounds grow doubly exponentially, so functions with a ``cap`` return at most that value.
"""

from fractions import Fraction
from math import comb

from chromacert.spec._support.arguments import as_integer, to_python_int
from chromacert.spec.bounds.exact import ceil_div

SIZE_OVERFLOW = 10**400
"""The default cap, far above the size of any real witness."""


def f(k: int, cap: int = SIZE_OVERFLOW) -> int:
    """Return the maximum number of vertices in a witness of LOC(k) or ST(k).

    >>> [f(k) for k in range(6)]
    [1, 2, 5, 23, 473, 217823]
    """
    k = as_integer("k", k, 0)
    return _compute_f_values(k, to_python_int(cap))[k]


def g(k: int, l: int, cap: int = SIZE_OVERFLOW) -> int:
    """Return the maximum number of vertices in a witness of SP(k, l), for 1 ≤ l ≤ k."""
    k = as_integer("k", k, 1)
    l = as_integer("l", l, 1, k)
    cap = to_python_int(cap)
    return _compute_g(k, l, _compute_f_values(k - 1, cap), cap)


def compute_max_candidates(k: int, l: int, cap: int = SIZE_OVERFLOW) -> int:
    """Return the maximum number of candidates of CANDSP(k, l): one per leaf of its recursion.

    >>> compute_max_candidates(4, 4)
    10
    """
    count = 1
    for size in _compute_f_values(k, cap)[k - l : k - 1]:
        count = min(cap, count * size)
    return count


def compute_min_candidate_size(l: int, s_size: int, mu: Fraction) -> int:
    """Return the paper's minimum candidate size, if each vertex is adjacent to 1/μ of S."""
    return ceil_div(s_size, mu ** (l - 1) * (1 << comb(l - 1, 2)))


def compute_first_level_size(q_size: int) -> int:
    """Count a witness Q of LOC(k - 1), plus a neighbor in S per vertex of Q (Lemma 3.6)."""
    return 2 * q_size


def compute_next_level_size(child_size: int, q_size: int) -> int:
    """Count a witness Q of LOC(k - l), plus one of SP(k, l - 1) per vertex of Q (Lemma 3.7)."""
    return (child_size + 1) * q_size


def _compute_f_values(k: int, cap: int) -> list[int]:
    """Return f(0), ..., f(k), each limited to ``cap``."""
    values = [1]
    while len(values) <= k and values[-1] < cap:
        values.append(_compute_g(len(values), len(values), values, cap))
    return values + [cap] * (k + 1 - len(values))


def _compute_g(k: int, l: int, f_values: list[int], cap: int) -> int:
    size = compute_first_level_size(f_values[k - 1])
    for level in range(2, l + 1):
        size = min(cap, compute_next_level_size(size, f_values[k - level]))
    return min(cap, size)

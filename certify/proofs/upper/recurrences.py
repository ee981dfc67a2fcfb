"""Lemmas 5.13 and 5.14 as they are stated, in O(m²) steps.

Bipartite components merge along a tree of m leaves, and use two colors per *level*. p'(m, t) bounds
the probability that the root has level ≥ t, and b'(m) the expected vertices that start level L + 1,
where L is ``layers``. A number x is kept as the integer x·D, where D is ``d``, and each step rounds
up. Both recurrences are monotone, so the results stay upper bounds. Lists are indexed by m.
"""

from chromacert.spec._support.progress import track_items
from chromacert.spec.bounds.exact import ceil_div


def compute_next_level(below: list[int], d: int) -> list[int]:
    """Return p'(·, t), the bound on Pr[root level ≥ t], from ``below`` = p'(·, t - 1)."""
    p = [0, 0]  # A single leaf has level 1.

    def evaluate_split(left: int, right: int) -> int:
        either_reaches_t = d * d - (d - p[left]) * (d - p[right])
        both_at_previous_level = (below[left] - p[left]) * (below[right] - p[right])
        return ceil_div(2 * either_reaches_t + both_at_previous_level, 2 * d)

    for m in track_items(range(2, len(below)), "Lemma 5.13", len(below) - 2):
        p.append(max(evaluate_split(left, m - left) for left in range(1, m // 2 + 1)))
    return p


def compute_terminal_bounds(q: list[int], d: int) -> list[int]:
    """Return b'(m) for each m, from ``q`` = p'(·, L + 1), by Lemma 5.14."""
    b = [d, d]

    def evaluate_split(left: int, right: int) -> int:
        return d + (b[left] - d) + (b[right] - d) + ceil_div(q[left] * q[right], d)

    for m in track_items(range(2, len(q)), "Lemma 5.14", len(q) - 2):
        b.append(max(evaluate_split(left, m - left) for left in range(1, m // 2 + 1)))
    return b


def compute_b_prime(layers: int, leaves: int, d: int) -> list[int]:
    """Return D·b'(m) for each m up to ``leaves``."""
    p = [d] * (leaves + 1)  # Every level is at least 1.
    for _ in range(layers):
        p = compute_next_level(p, d)
    return compute_terminal_bounds(p, d)

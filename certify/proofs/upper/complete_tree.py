"""Estimates c, where the online bipartite algorithm RandomizedLST uses c·log₂ n colors.

Components merge along a complete binary tree, and use two colors per *level*. A merge keeps the
higher level, or adds 1 to equal ones with probability 1/2. This uses floats, and proves nothing.
"""


def compute_expected_levels(height: int) -> list[float]:
    """Return the expected level of the root, for each height from 0 to ``height``."""
    certain = 1  # Pr[level ≥ t] is 1 for each t up to this one,
    tail: list[float] = []  # and then it takes these values.
    means = [1.0]
    for _ in range(height):
        pairs = zip([1.0, *tail], [*tail, 0.0], strict=True)
        tail = [p * (2 - p) + (below - p) ** 2 / 2 for below, p in pairs]
        while tail[0] > 1 - 1e-15:
            certain += 1
            del tail[0]
        if tail[-1] == 0:
            tail.pop()
        means.append(certain + sum(tail))
    return means


def compute_colors_per_doubling(height: int = 8000) -> float:
    """Return the slope of twice the expected level, over the upper half of the heights."""
    means = compute_expected_levels(height)
    return 2 * (means[height] - means[height // 2]) / (height - height // 2)

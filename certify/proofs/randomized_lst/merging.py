"""The level distribution of two joined components. RandomizedLST uses two colors per level."""

from typing import Any


def compute_scaled_merge[Number: Any](
    one: Number, a: Number, big_a: Number, b: Number, big_b: Number
) -> Number:
    """Return 2·one² · merge(a, A, b, B), where each probability is scaled by ``one``.

    Let one part reach level t with probability a, and level t - 1 with probability A. Let b and B
    be those of the other part. The join reaches t if either part does, or if both stop at t - 1
    and a fair coin flip raises the level. So merge = a + b - ab + (A - a)(B - b)/2.
    """
    return 2 * (one * (a + b) - a * b) + (big_a - a) * (big_b - b)  # type: ignore[no-any-return]

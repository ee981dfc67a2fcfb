"""A numba table of f, the expected potential increase when two bipartite components merge.

A *potential* weights each color in a component's side color sets X and Y. *Exceptions* override the
weights for small counts. A *column* (a, b) locates one color in the two components: 0 is on neither
side, 1 in X, 2 in Y and 3 in both. f is Δ₀, a sum over the columns, plus a *correction* for
exceptions and new colors. The correction depends on a *profile*: the counts of colors in X alone
and in Y alone, in both components and both outcomes of the merge. Counts are capped past the
largest exception. Adding a column only raises counts, so g, the least f over all additions, follows
by one backward pass. Values are integers, in units of 1 / (2·scale).
"""

from typing import NamedTuple

import numpy as np
from numba import njit
from numpy.typing import NDArray

from chromacert.certify.proofs.lower import game
from chromacert.spec.definitions.potentials import Potential

Integers = NDArray[np.int64]

INFINITY = 1 << 56
"""The correction if a side has no color of its own, which Lemma 6.3 rules out."""


class PairTable(NamedTuple):
    """Arrays indexed by profile (0 is empty) and by column (a, b) as 4a + b. A tuple for numba."""

    delta_0: Integers
    after: NDArray[np.int32]
    """The profile after a column is added."""
    correction: Integers
    """f is Δ₀ plus this."""
    min_correction: Integers
    """g is Δ₀ plus this."""


def build_pair_table(phi: Potential, scale: int) -> PairTable:
    """Build the table for ``phi``, whose values must be multiples of 1/``scale``."""
    counts = range(2 + max(map(max, phi.exceptions), default=0))
    excess = np.array([[int(scale * phi.excess(a, b)) for b in counts] for a in counts])
    delta_0, increments = np.zeros(16, np.int64), np.zeros((16, 8), np.int64)
    for a, b in game.COLUMNS:
        after, before = game.compute_delta_0_terms(phi.linear, [(a, b)])
        delta_0[4 * a + b] = int(2 * scale * (after - before))
        pair = game.parse_state([a]), game.parse_state([b])
        states = [*pair, *game.list_merges(*pair)]
        increments[4 * a + b] = [len(one_sided) for x, y in states for one_sided in (x - y, y - x)]
    return PairTable(delta_0, *_fill_table(delta_0, increments, excess, int(scale * phi.single)))


@njit(nogil=True)
def _fill_table(
    delta_0: Integers, increments: Integers, excess: Integers, single: int
) -> tuple[NDArray[np.int32], Integers, Integers]:
    base = len(excess)
    digit_weights = base ** np.arange(8)
    after = np.empty((base**8, 16), np.int32)
    correction, min_correction = np.empty(base**8, np.int64), np.empty(base**8, np.int64)
    for profile in range(base**8 - 1, -1, -1):
        counts = profile // digit_weights % base
        value = -excess[counts[0], counts[1]] - excess[counts[2], counts[3]]
        for x, y in ((counts[4], counts[5]), (counts[6], counts[7])):  # An empty side gets a color.
            value += single * ((x == 0) + (y == 0)) + excess[max(1, x), max(1, y)]
        min_correction[profile] = correction[profile] = value if counts[:4].min() > 0 else INFINITY
        for column in range(16):
            successor = profile
            for i in range(8):
                successor += digit_weights[i] * increments[column, i] * (counts[i] < base - 1)
            after[profile, column] = successor
            candidate = delta_0[column] + min_correction[successor]
            min_correction[profile] = min(min_correction[profile], candidate)
    return after, correction, min_correction

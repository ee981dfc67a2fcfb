"""On bipartite graphs, RandomizedLST expects at most c·log₂ n + O(1) colors (section 5).

Components merge along a tree, and use two colors per *level*. On a tree of m leaves, b'(m) bounds
the expected vertices that start level L + 1. The maximum of b'(m)/m is γ', and c = 2L / log₂(1/γ').
"""

from decimal import ROUND_CEILING, Context
from fractions import Fraction
from math import ceil

from attrs import frozen

from chromacert.certify.proofs.upper import recurrences
from chromacert.spec._support.arguments import as_integer
from chromacert.spec._support.extras import require_extra
from chromacert.spec.bounds.exact import is_product_at_least
from chromacert.spec.errors import InputError
lazy from chromacert.certify.proofs.upper import recurrences_numba

PAPER_DENOMINATOR = 1 << 30
MAX_BLOCK = (1 << 24) + 1
NUMBA_BLOCK_THRESHOLD = 257
"""Up to this B, the reference recurrences finish before numba has compiled its version."""


def compute_paper_block(layers: int) -> int:
    """Return the B of Table 3 for L = ``layers``."""
    return (1 << (2 * layers + 2)) + 1


@frozen
class UpperBound:
    """The result of the recurrences for one choice of L, B and D."""

    layers: int
    """L, the number of levels that are analyzed together."""
    block: int
    """B. Trees of B to 2B - 1 leaves are examined."""
    denominator: int
    """The paper's D. Every result is rounded up to a multiple of 1/D."""
    leaves: int
    """The m from B to 2B - 1 at which b'(m)/m is largest."""
    scaled: int
    """D·b'(m) at m = ``leaves``."""

    @property
    def gamma(self) -> Fraction:
        """Lemma 5.12: γ', a bound on the expected vertices per leaf that start level L + 1."""
        return Fraction(self.scaled, self.denominator * self.leaves)

    def proves(self, colors: Fraction) -> bool:
        """Return whether 2L / log₂(1/γ') ≤ ``colors`` = p/q, so γ'^p · 2^(2Lq) ≤ 1 (Lemma 5.11)."""
        p, q = colors.as_integer_ratio()
        above, below = self.gamma.as_integer_ratio()
        if p <= 0:
            return False
        if max(p, q) <= 20_000:
            return bool(above**p << (2 * self.layers * q) <= below**p)
        return is_product_at_least([(below, p)], [(above, p), (2, 2 * self.layers * q)])

    def colors(self, decimals: int = 6) -> Fraction | None:
        """Return the colors for each doubling of n, rounded up, or None if γ' ≥ 1."""
        if self.gamma >= 1:
            return None
        unit = Fraction(1, 10**decimals)
        low, high = 0, 1
        while not self.proves(high * unit):
            low, high = high, 2 * high
        while high - low > 1:
            middle = (low + high) // 2
            low, high = (low, middle) if self.proves(middle * unit) else (middle, high)
        return high * unit

    @property
    def gamma_digits(self) -> str:
        """γ' as Table 3 writes it: seven digits, rounded up."""
        return f"{Context(7, ROUND_CEILING).divide(*self.gamma.as_integer_ratio()):.6e}"


def prove_upper_bound(
    layers: int,
    block: int | None = None,
    denominator: int = PAPER_DENOMINATOR,
    *,
    plain: bool = False,
) -> UpperBound:
    """Run the recurrences of Lemmas 5.13 and 5.14, rounded up, and apply Lemma 5.12.

    Args:
        layers: L, the number of levels that are analyzed together.
        block: B. Trees of B to 2B - 1 leaves are examined. By default that of Table 3.
        denominator: D. Every result is rounded up to a multiple of 1/D.
        plain: Use the quadratic version, which has no limit on D and needs no numba.

    >>> bound = prove_upper_bound(1)
    >>> bound.gamma_digits, bound.proves(Fraction("1.096")), bound.proves(Fraction("1.095"))
    ('2.822285e-1', True, False)
    """
    layers = as_integer("L", layers, 1, 64)
    if block is None and compute_paper_block(layers) > MAX_BLOCK:
        message = f"for L = {layers} the paper's B exceeds the limit of {MAX_BLOCK:,}"
        raise InputError(message, code="block_too_large")
    block = as_integer("B", compute_paper_block(layers) if block is None else block, 1, MAX_BLOCK)
    denominator = as_integer("D", denominator, 1)
    if plain or block <= NUMBA_BLOCK_THRESHOLD:
        values = recurrences.compute_b_prime(layers, 2 * block - 1, denominator)[block:]
    else:
        require_extra("proofs")
        array = recurrences_numba.compute_b_prime(layers, 2 * block - 1, denominator)
        values = array[block:].tolist()
    leaves, scaled = block, values[0]
    for m, value in enumerate(values, block):
        if value * leaves > scaled * m:
            leaves, scaled = m, value
    return UpperBound(layers, block, denominator, leaves, scaled)


def compute_level_2_gamma(decimals: int = 12) -> Fraction:
    """Return Theorem 5.9's γ, the sum of 2^-(2^i - 1 + i) over i ≥ 1, rounded up."""
    terms = [Fraction(1, 2 ** (2**i - 1 + i)) for i in range(1, decimals.bit_length() + 5)]
    with_tail = sum(terms) + terms[-1]  # Each term is less than half of the one before.
    return Fraction(ceil(with_tail * 10**decimals), 10**decimals)

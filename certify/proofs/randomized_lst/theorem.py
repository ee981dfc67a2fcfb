"""Exact bounds on the expected colors of RandomizedLST, an online bipartite coloring algorithm.

It uses two colors per *level*. For the upper bound, F(n/r^t) bounds the probability of a level
above t on n vertices. F is linear between *knots*, and a parabola below the first. The lower bound
is the level's growth rate when components merge along a complete binary tree.
"""

import json
from fractions import Fraction
from functools import cached_property
from math import ceil, log2
from pathlib import Path

from attrs import frozen

from chromacert.certify.proofs.randomized_lst.lower_bound import GrowthClaim, check_growth_claim
from chromacert.certify.proofs.randomized_lst.upper_bound import SCALE, Knot, Polyline, check_table

TABLE_FILE = Path(__file__).with_name("table.json")
GROWTH_CLAIM_FILE = Path(__file__).with_name("climb.json")

_SLOPE_DENOMINATOR = 10**5
_INTERVAL_COUNT = 200
"""The number of intervals of n in [1, r] on which the additive constant is bounded."""


@frozen(slots=False)
class Table:
    """A function F and a factor r. Its bounds hold only if ``check_table`` accepts it."""

    r: Fraction
    knots: tuple[Knot, ...]

    @cached_property
    def _polyline(self) -> Polyline:
        return Polyline(self.knots)

    def f(self, x: Fraction) -> Fraction:
        """Return F(x), for ``x`` > 0."""
        x0, f0 = self.knots[0]
        if x * SCALE < x0:
            return Fraction(f0, SCALE) * (x * SCALE / x0) ** 2
        return self._polyline.evaluate(x * SCALE) / SCALE

    def compute_tail_bound(self, colors: int, n: int) -> Fraction:
        """Return an upper bound on the probability of more than ``colors`` on ``n`` vertices."""
        return self.f(n / self.r ** (colors // 2))

    def expected_colors(self, n: int | Fraction) -> Fraction:
        """Return an upper bound on the expected colors: twice the sum of F(n/r^t) from t = 0."""
        levels, x = Fraction(0), Fraction(n)
        while x * SCALE >= self.knots[0][0]:
            levels += self.f(x)
            x /= self.r
        on_the_parabola = self.f(x) / (1 - self.r**-2)  # The rest is a geometric series.
        return 2 * (levels + on_the_parabola)

    def compute_slope(self) -> Fraction:
        """Return an upper bound on 2 / log₂ r, the colors for each doubling of n."""
        numerator = int(_SLOPE_DENOMINATOR * 2 / log2(self.r))  # Only an initial estimate.
        while self.r.numerator**numerator < self.r.denominator**numerator << 2 * _SLOPE_DENOMINATOR:
            numerator += 1
        return Fraction(numerator, _SLOPE_DENOMINATOR)

    def compute_constant(self) -> Fraction:
        """Return a c, in hundredths, such that the expected colors are at most 2 log_r n + c.

        Multiplying n by r adds 2 to both sides, so it is enough to look at n from 1 to r. Take a q
        with q^N ≥ r. Then an n between q^i and q^(i+1) has log_r n ≥ i/N.
        """
        q = Fraction(int(10**6 * float(self.r) ** (1 / _INTERVAL_COUNT)), 10**6)
        while q**_INTERVAL_COUNT < self.r:
            q += Fraction(1, 10**6)
        excess = [
            self.expected_colors(Fraction(ceil(q ** (i + 1) * SCALE), SCALE))
            - Fraction(2 * i, _INTERVAL_COUNT)
            for i in range(_INTERVAL_COUNT)
        ]
        return Fraction(ceil(100 * max(excess)), 100)


@frozen
class Theorem:
    table: Table
    growth: GrowthClaim
    boxes: int  # The number of rectangles of (x, y) on which F was checked.
    at_most: Fraction
    """The expected colors are at most this times log₂ n, plus ``constant``."""
    constant: Fraction
    at_least: Fraction
    """No smaller factor is sufficient, with any additive constant."""


def prove_bounds(table: Table, growth: GrowthClaim) -> Theorem:
    """Check both bounds, and raise ``RejectedError`` if either is invalid."""
    boxes = check_table(table.r, table.knots)
    check_growth_claim(growth)
    at_least = Fraction(2 * growth.levels, growth.doublings)
    return Theorem(table, growth, boxes, table.compute_slope(), table.compute_constant(), at_least)


def load_packaged_table() -> Table:
    stored = json.loads(TABLE_FILE.read_text())
    return Table(Fraction(*stored["r"]), tuple(map(tuple, stored["knots"])))


def load_packaged_growth_claim() -> GrowthClaim:
    return GrowthClaim(**json.loads(GROWTH_CLAIM_FILE.read_text()))

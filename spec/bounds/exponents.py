"""Exponents from Kawarabayashi, Yoneda and Yoneda (2025): an algorithm uses n^exponent colors.

LOC(k) and COL(k) color n vertices online, if the small subgraphs or the whole graph, respectively,
are k-colorable. ``pairs`` is k(k - 1)/2, as a fraction or as a symbolic variable.
"""

from fractions import Fraction
from math import comb, factorial


def evaluate_loc_exponent(pairs: Fraction) -> Fraction:
    """Return the exponent of Theorem 3.13."""
    return 1 - 1 / (pairs + 1)


def evaluate_col_basic_exponent(pairs: Fraction) -> Fraction:
    """Return the exponent of Theorem 3.17, for k ≥ 2."""
    return 1 - 1 / pairs


def evaluate_col_exponent(pairs: Fraction) -> Fraction:
    """Return the exponent of Corollary 4.15, for k ≥ 4."""
    return 1 - 1 / (pairs - Fraction(1, 3))


def loc_exponent(k: int) -> Fraction:
    """Return the exponent of LOC(k) (Theorem 3.13)."""
    return evaluate_loc_exponent(Fraction(comb(k, 2)))


def col_basic_exponent(k: int) -> Fraction:
    """Return the exponent of COL(k) (Theorem 3.17), ignoring logarithmic factors."""
    return evaluate_col_basic_exponent(Fraction(max(1, comb(k, 2))))


def col_exponent(k: int) -> Fraction:
    """Return the best exponent of COL(k) (Theorem 4.14, Corollary 4.15), ignoring logarithms."""
    return col_basic_exponent(k) if k < 4 else evaluate_col_exponent(Fraction(comb(k, 2)))


def compute_kierstead_exponent(k: int) -> Fraction:
    """Return the best exponent before the paper, for k ≥ 3 (Kierstead, 1998; Table 1)."""
    return col_basic_exponent(k) if k <= 4 else 1 - Fraction(1, factorial(k))

"""Rational powers of integers, rounded to integers without error.

The paper's thresholds have forms such as n^(14/17), or n^(499500/499501) for k = 1000. Comparing
such powers as integers takes megabytes. Instead, this module uses interval arithmetic on decimals,
and increases the precision until the intervals decide the comparison.
"""

from collections.abc import Sequence
from contextlib import suppress
from decimal import MAX_EMAX, ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from fractions import Fraction
from functools import lru_cache
from math import lcm

from chromacert.spec._support.arguments import to_python_int
from chromacert.spec.errors import InputError

Product = Sequence[tuple[int, int]]
"""A product of powers, as pairs of a positive base and an integer exponent."""


def to_fraction(value: object) -> Fraction:
    """Convert an integer, a fraction or a string such as ``11/21``. Reject a float."""
    value = to_python_int(value)
    if isinstance(value, int | Fraction) or (isinstance(value, str) and "e" not in value.lower()):
        with suppress(ValueError, ZeroDivisionError):
            return Fraction(value)
    message = f"expected an exact number such as '11/21' or '1.034', not {value!r}"
    raise InputError(message, code="inexact_number")


def ceil_log2(value: int) -> int:
    """Return the smallest e with 2^e ≥ ``value``."""
    return (value - 1).bit_length()


def ceil_div(dividend: int, divisor: int | Fraction) -> int:
    return -(-dividend * divisor.denominator // divisor.numerator)


def _evaluate_product(product: Product, digits: int, rounding: str) -> Decimal:
    context = Context(prec=digits, rounding=rounding, Emax=MAX_EMAX, traps=[])
    total = Decimal(1)
    for base, exponent in product:
        power = Decimal(1)
        for bit in f"{exponent:b}":
            power = context.multiply(power, power)
            if bit == "1":
                power = context.multiply(power, base)
        total = context.multiply(total, power)
    return total


def is_product_at_least(left: Product, right: Product) -> bool:
    digits = 40
    while True:  # With enough digits nothing is rounded, and one of the tests succeeds.
        right_upper = _evaluate_product(right, digits, ROUND_CEILING)
        if _evaluate_product(left, digits, ROUND_FLOOR) >= right_upper:
            return True
        right_lower = _evaluate_product(right, digits, ROUND_FLOOR)
        if _evaluate_product(left, digits, ROUND_CEILING) < right_lower:
            return False
        digits *= 4


@lru_cache(maxsize=1 << 16)
def ceil_power(*factors: tuple[int, int | Fraction]) -> int:
    """Round a product of rational powers up to an integer, which is at least 1.

    >>> ceil_power((2, 1), (2600, Fraction(14, 17)))
    1299
    """
    root = lcm(*(exponent.denominator for _, exponent in factors))
    numerator = [(base, int(exponent * root)) for base, exponent in factors if exponent > 0]
    denominator = [(base, int(-exponent * root)) for base, exponent in factors if exponent < 0]
    value = _estimate_product(factors)  # only where the exact search starts
    while not is_product_at_least([(value, root), *denominator], numerator):
        value += 1
    while value > 1 and is_product_at_least([(value - 1, root), *denominator], numerator):
        value -= 1
    return value


def floor_power(base: int, exponent: Fraction) -> int:
    """Round ``base``^``exponent`` down, for a nonnegative exponent."""
    value = ceil_power((base, exponent))
    exact = is_product_at_least([(base, exponent.numerator)], [(value, exponent.denominator)])
    return value if exact else value - 1


def _estimate_product(factors: Sequence[tuple[int, int | Fraction]]) -> int:
    bits = sum(base.bit_length() * abs(Fraction(exponent)) for base, exponent in factors)
    context = Context(prec=bits // 3 + 12, Emax=MAX_EMAX, traps=[])
    total = Decimal(1)
    for base, exponent in factors:
        decimal = context.divide(exponent.numerator, exponent.denominator)
        total = context.multiply(total, context.power(base, decimal))
    return max(1, int(total))

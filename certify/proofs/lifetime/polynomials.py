"""Polynomials in three variables, and a proof that one is nowhere negative on the unit cube.

All numbers are Python's integers. Nothing is rounded, and nothing can overflow.
"""

from collections import defaultdict
from math import comb, factorial

import numpy as np
from attrs import frozen
from numpy.typing import NDArray

from chromacert.certify.core.errors import RejectedError, UndecidedError

MAX_BOXES = 20_000
Box = NDArray[np.object_]
"""A positive multiple of a polynomial's coefficients in the Bernstein basis of some box."""


@frozen
class Polynomial:
    """A polynomial with integer coefficients. ``terms`` maps three exponents to a coefficient."""

    terms: dict[tuple[int, int, int], int]

    def __add__(self, other: Polynomial | int) -> Polynomial:
        terms = defaultdict(int, self.terms)
        for powers, coefficient in _as_polynomial(other).terms.items():
            terms[powers] += coefficient
        return Polynomial(terms)

    def __sub__(self, other: Polynomial | int) -> Polynomial:
        return self + _as_polynomial(other) * -1

    def __mul__(self, other: Polynomial | int) -> Polynomial:
        terms: dict[tuple[int, int, int], int] = defaultdict(int)
        for (a, b, c), factor in _as_polynomial(other).terms.items():
            for (i, j, k), coefficient in self.terms.items():
                terms[a + i, b + j, c + k] += factor * coefficient
        return Polynomial(terms)


def _as_polynomial(value: Polynomial | int) -> Polynomial:
    return value if isinstance(value, Polynomial) else Polynomial({(0, 0, 0): value})


def require_nonnegative(polynomial: Polynomial, name: str) -> None:
    """Raise ``RejectedError`` with ``name`` if ``polynomial`` is negative on the unit cube.

    On a box, a polynomial is a weighted mean of its Bernstein coefficients, and it equals them at
    the corners. So a box holds if none is negative, and fails if a corner is. Any other is halved.
    """
    boxes = [_to_bernstein_basis(polynomial)]
    for _ in range(MAX_BOXES):
        box = boxes.pop()
        if box[np.ix_([0, -1], [0, -1], [0, -1])].min() < 0:
            raise RejectedError(f"the potential violates {name}", code=name)
        if box.min() < 0:
            boxes += _split_box(box)
        if not boxes:
            return
    raise UndecidedError(f"{name} is undecided after {MAX_BOXES:,} boxes")


def _to_bernstein_basis(polynomial: Polynomial) -> Box:
    """Return n! times the Bernstein coefficients. At degree n, the kth of t^j is C(k,j)/C(n,j)."""
    box = np.zeros([max(powers) + 1 for powers in zip(*polynomial.terms, strict=True)], object)
    for powers, coefficient in polynomial.terms.items():
        box[powers] = coefficient
    for length in box.shape:  # Each product takes the first axis, and puts its result last.
        weights = [factorial(j) * factorial(length - 1 - j) for j in range(length)]
        change = [[comb(k, j) * weights[j] for k in range(length)] for j in range(length)]
        box = np.tensordot(box, np.array(change, object), axes=(0, 0))
    return box


def _split_box(box: Box) -> list[Box]:
    """Bisect ``box`` by de Casteljau's algorithm, along the axis with the most curvature."""
    axis = max(range(3), key=lambda axis: np.abs(np.diff(box, 2, axis)).max(initial=0))
    rows = np.moveaxis(box, axis, 0)
    low, high = [], []
    for doublings in reversed(range(len(rows))):
        low.append(rows[0] << doublings)
        high.append(rows[-1] << doublings)
        rows = rows[:-1] + rows[1:]
    return [np.array(low, object), np.array(high[::-1], object)]

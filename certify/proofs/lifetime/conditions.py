"""The checker of a potential function Ψ, which bounds the future score of one color.

Each phase merges bipartite components in pairs. A color scores while it is on one side only.
x is the fraction of components with the color on one side, and y the fraction without the color.
For all x, y ≥ 0 with x + y ≤ 1, and each choice d from 0 to 1 of the algorithm, it must hold that

    (a)  Ψ(x, y) ≥ 0,
    (b)  Ψ(x, y) ≥ 2x(1 + y) + min(2d, 1) y² + Ψ(2xy + x²/2 + d y², (1 - d) y²),
    (c)  A ≥ 2x + Ψ(x, 1 - x),

and that both partial derivatives of Ψ lie between -G and G.
"""

from collections.abc import Iterator, Mapping
from itertools import chain, product

from attrs import frozen

from chromacert.certify.core.errors import require
from chromacert.certify.proofs.lifetime.polynomials import Polynomial, require_nonnegative

Coefficients = Mapping[tuple[int, int], int]


@frozen
class LifetimePotential:
    """A polynomial Ψ and its bounds. Coefficients and ``budget`` are scaled by ``denominator``."""

    denominator: int
    coefficients: Coefficients
    """The coefficient of xⁱyʲ in Ψ, by (i, j)."""
    budget: int
    """The bound A of condition (c)."""
    slope: int
    """The bound G on the partial derivatives."""


def check_potential(potential: LifetimePotential) -> None:
    """Raise a ``RejectedError`` that names the first condition that fails."""
    for name, polynomial in iter_conditions(potential):
        require_nonnegative(polynomial, name)


def iter_conditions(potential: LifetimePotential) -> Iterator[tuple[str, Polynomial]]:
    """Yield each condition's name, and a polynomial that must be nonnegative on the unit cube."""
    psi, unit = potential.coefficients, potential.denominator
    numbers = [unit, potential.budget, potential.slope, *psi.values(), *chain(*psi)]
    has_only_integers = all(type(number) is int for number in numbers)
    require(has_only_integers, "expected only integers in Ψ", "not_an_integer")
    is_polynomial = unit > 0 and psi and min(map(min, psi)) >= 0
    require(is_polynomial, "Ψ is not a polynomial", "not_a_polynomial")
    one = Polynomial({(0, 0, 0): 1})
    w, y, t = Polynomial({(1, 0, 0): 1}), Polynomial({(0, 1, 0): 1}), Polynomial({(0, 0, 1): 1})
    x = (one - y) * w  # This covers the triangle.

    yield "condition_a", _substitute_variables(psi, x, y)
    degree = max(map(sum, psi))
    halved = {(i, j): c << (degree - i - j) for (i, j), c in psi.items()}  # 2^degree Ψ(x/2, y/2)
    for twice_d, marked in ((t, t), (t + 1, one)):  # d up to 1/2, and d from 1/2 on
        credit = x * (y + 1) * 2 + marked * y * y
        twice_next_x = x * y * 4 + x * x + twice_d * y * y
        twice_next_y = (one * 2 - twice_d) * y * y
        current = (_substitute_variables(psi, x, y) - credit * unit) * 2**degree
        yield "condition_b", current - _substitute_variables(halved, twice_next_x, twice_next_y)
    total_credit = w * 2 * unit + _substitute_variables(psi, w, one - w)
    yield "condition_c", one * potential.budget - total_credit

    by_x = {(i - 1, j): i * c for (i, j), c in psi.items() if i}
    by_y = {(i, j - 1): j * c for (i, j), c in psi.items() if j}
    for derivative, sign in product((by_x, by_y), (1, -1)):
        signed_derivative = _substitute_variables(derivative, x, y) * sign
        yield "derivative_bound", signed_derivative + potential.slope * unit


def _substitute_variables(coefficients: Coefficients, x: Polynomial, y: Polynomial) -> Polynomial:
    """Evaluate the polynomial ``coefficients`` at ``x`` and ``y``, by Horner's rule."""
    degree = max(map(sum, coefficients), default=0)
    value = Polynomial({})
    for i in reversed(range(degree + 1)):
        factor = Polynomial({})
        for j in reversed(range(degree - i + 1)):
            factor = factor * y + coefficients.get((i, j), 0)
        value = value * x + factor
    return value

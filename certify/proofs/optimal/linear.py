"""Linear expressions in named variables, with exact coefficients."""

from collections.abc import Iterable, Mapping
from fractions import Fraction

from attrs import field, frozen

from chromacert.certify.core.errors import RejectedError

Number = Fraction | int


class NotProvedError(RejectedError):
    """A proof step does not hold. ``code`` identifies the step."""


def require_step(condition: bool, code: str, message: str) -> None:
    if not condition:
        raise NotProvedError(message, code)


def _drop_zeros(coefficients: Mapping[str, Number]) -> dict[str, Fraction]:
    return {name: Fraction(value) for name, value in coefficients.items() if value != 0}


@frozen
class Linear:
    """A constant plus a multiple of each variable.

    >>> x, y = create_variable("x"), create_variable("y")
    >>> print((1 - x) / 2 + y - y)
    1/2 - 1/2·x
    """

    coefficients: Mapping[str, Fraction] = field(factory=dict, converter=_drop_zeros, hash=False)
    constant: Number = 0

    def __add__(self, other: Linear | Number) -> Linear:
        if not isinstance(other, Linear):
            return Linear(self.coefficients, self.constant + other)
        names = {*self.coefficients, *other.coefficients}
        sums = {name: self.get_coefficient(name) + other.get_coefficient(name) for name in names}
        return Linear(sums, self.constant + other.constant)

    def __mul__(self, factor: Number) -> Linear:
        products = {name: factor * value for name, value in self.coefficients.items()}
        return Linear(products, factor * self.constant)

    __radd__ = __add__
    __rmul__ = __mul__

    def __sub__(self, other: Linear | Number) -> Linear:
        return self + other * -1

    def __rsub__(self, other: Number) -> Linear:
        return self * -1 + other

    def __truediv__(self, divisor: Number) -> Linear:
        return self * (1 / Fraction(divisor))

    def __str__(self) -> str:
        terms = [f"{value}·{name}" for name, value in sorted(self.coefficients.items())]
        if self.constant != 0 or not terms:
            terms.insert(0, str(self.constant))
        return " + ".join(terms).replace("+ -", "- ")

    def get_coefficient(self, name: str) -> Fraction:
        return self.coefficients.get(name, Fraction(0))

    def evaluate(self, values: Mapping[str, Fraction]) -> Fraction:
        terms = (coefficient * values[name] for name, coefficient in self.coefficients.items())
        return sum(terms, Fraction(self.constant))


def create_variable(name: str) -> Linear:
    return Linear({name: 1})


def sum_expressions(expressions: Iterable[Linear]) -> Linear:
    return sum(expressions, Linear())


def average_expressions(expressions: Iterable[Linear]) -> Linear:
    terms = list(expressions)
    return sum_expressions(terms) / len(terms)


def compute_rank(expressions: Iterable[Linear]) -> int:
    """Return the rank of the coefficients of ``expressions``, by Gaussian elimination."""
    pivots: dict[str, Linear] = {}
    for expression in expressions:
        for name, pivot in pivots.items():
            expression -= pivot * expression.get_coefficient(name)
        if expression.coefficients:
            name = min(expression.coefficients)
            pivots[name] = expression / expression.get_coefficient(name)
    return len(pivots)

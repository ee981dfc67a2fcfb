"""The size thresholds of the paper's 4-coloring algorithm, unrounded and symbolic in n."""

from fractions import Fraction
from math import prod

from attrs import evolve, frozen

from chromacert.certify.proofs.lemmas.whole.terms import Term
from chromacert.spec.bounds import thresholds


@frozen
class Power:
    """The size coefficient · n^(seventeenths/17) · (log n)^logs."""

    seventeenths: Term
    coefficient: Fraction = Fraction(1)
    logs: Term = 0

    @property
    def exponent(self) -> Term:
        return self.seventeenths * Fraction(1, 17)

    def evaluate_at_root(self, root: Term) -> Term:
        """Return the value at n = root^17. The power must be a polynomial in ``root``."""
        if self.logs != 0 or self.seventeenths < 0:
            raise ValueError(f"{self} is not a polynomial in n^(1/17)")
        return prod([root] * self.seventeenths, start=self.coefficient)

    def list_equalities(self, other: Power) -> list[Term]:
        """Return the equations under which ``self`` equals ``other`` for every n."""
        same_exponent, same_logs = self.seventeenths == other.seventeenths, self.logs == other.logs
        return [same_exponent, self.coefficient == other.coefficient, same_logs]

    def __mul__(self, other: Power) -> Power:
        seventeenths = self.seventeenths + other.seventeenths
        return Power(seventeenths, self.coefficient * other.coefficient, self.logs + other.logs)

    def __rmul__(self, factor: int) -> Power:
        return evolve(self, coefficient=factor * self.coefficient)

    def __truediv__(self, other: Power) -> Power:
        return self * other**-1

    def __pow__(self, exponent: Term) -> Power:
        coefficient = self.coefficient if self.coefficient == 1 else self.coefficient**exponent
        return Power(self.seventeenths * exponent, coefficient, self.logs * exponent)


N = Power(17)
LOG: Term = Power(0, logs=1)


def _create_power(seventeenths: Term, *factors: tuple[int | Power, Term]) -> Power:
    size = Power(seventeenths)
    for base, exponent in factors:
        factor = base if isinstance(base, Power) else Power(0, Fraction(base))
        size *= factor**exponent
    return size


def build_thresholds() -> dict[str, Power]:
    return thresholds.evaluate_thresholds(_create_power)


def build_stage_thresholds(share: Term) -> dict[str, Power]:
    """Return the thresholds of stage i, where ``share`` is i / log n."""
    return thresholds.evaluate_stage_thresholds(_create_power, LOG, share)

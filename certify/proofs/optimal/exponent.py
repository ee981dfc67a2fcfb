"""The paper colors 4-colorable graphs online with n^C colors. Its analysis needs C ≥ 14/17.

The analysis (section 4) is a linear program whose *parameters* are the exponents of the size
thresholds in that algorithm, COL(4). The keys of the weights below only name its constraints.
*Division* is the optional step that groups vertices with many common neighbors.

A positively weighted sum of constraints in which every parameter cancels bounds C from below. To
meet that bound, each constraint in the sum must hold with equality.
"""

from collections.abc import Mapping
from fractions import Fraction

from attrs import frozen

from chromacert.certify.proofs.optimal import program
from chromacert.certify.proofs.optimal.linear import compute_rank, require_step, sum_expressions
from chromacert.certify.proofs.optimal.program import Constraints
from chromacert.certify.proofs.optimal.threshold_check import check_thresholds

Weights = Mapping[str, int]

_SEVENTEENTHS = {"e": 14, "s": 16, "p": 13, "r": 1, "z": 15, "d": 8, "τ": 8}
BEST_CHOICE = {name: Fraction(numerator, 17) for name, numerator in _SEVENTEENTHS.items()}

WEIGHTS: Weights = {
    "First-Fit": 7,
    "sessions that fill up": 2,
    "sessions that run out of rounds": 1,
    "SP+(4, 3)": 3,
    "dense groups": 1,
    "SP+(4, 2)": 3,
    "a candidate's neighbors fill a child's S": 1,
    "Lemma 4.4": 1,
}
"""These sum to 17·C - 14."""

WEIGHTS_WITHOUT_DIVISION: Weights = {
    "First-Fit": 3,
    "SP+(4, 3)": 3,
    "the largest set's neighbors fill a child's S": 1,
    "no dense set can exist": 1,
}
"""These sum to 6·C - 5."""


@frozen
class BestExponent:
    value: Fraction
    """The least exponent of the colors."""
    choice: Mapping[str, Fraction]
    """The only parameters that give it."""
    weights: Weights
    without_division: Fraction
    """A larger lower bound, for the parameters that need no division step."""


def compute_lower_bound(constraints: Constraints, weights: Weights) -> Fraction:
    """Return the lower bound on C from the weighted ``constraints``, or raise NotProvedError."""
    for name, weight in weights.items():
        require_step(name in constraints, "unknown_constraint", f"'{name}' is not a constraint")
        require_step(weight > 0, "weight_sign", f"the weight of '{name}' is not positive")
    combined = sum_expressions(weight * constraints[name] for name, weight in weights.items())
    is_bound = set(combined.coefficients) == {"C"} and combined.get_coefficient("C") > 0
    require_step(is_bound, "not_a_bound", f"the sum {combined} does not bound C alone")
    return -combined.constant / combined.get_coefficient("C")


def prove_exponent(
    choice: Mapping[str, Fraction] = BEST_CHOICE,
    constraints: Constraints = program.WITH_DIVISION,
    weights: Weights = WEIGHTS,
) -> BestExponent:
    """Check that ``choice`` is the unique optimum and COL(4) uses it, or raise NotProvedError."""
    value = compute_lower_bound(constraints, weights)

    for name, constraint in constraints.items():
        message = f"with C = {value}, the parameters violate '{name}'"
        require_step(constraint.evaluate({**choice, "C": value}) >= 0, "infeasible", message)

    equations = [constraints[name] for name in weights]
    is_unique = compute_rank(equations) >= len([*program.PARAMETERS, "C"])
    require_step(is_unique, "not_unique", "the summed constraints do not determine the parameters")

    without_division = compute_lower_bound(program.WITHOUT_DIVISION, WEIGHTS_WITHOUT_DIVISION)
    message = f"without the division problem, C may be {without_division}"
    require_step(without_division > value, "division_not_needed", message)

    check_thresholds(choice)
    return BestExponent(value, choice, weights, without_division)

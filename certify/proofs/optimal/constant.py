"""No pair of potential functions proves a lower bound above 91/96·log₂ n colors (section 6).

Four bipartite components merge in pairs in two phases. A potential scores the color sets X and Y of
a component's sides as w·|X ∩ Y| + h(|X∖Y|, |Y∖X|), with w = wA in phase 1 and wB in phase 2. The
minimum increase (Algorithm 7) is at most any weighted mean over fixed coloring strategies. In the
mean below h cancels, leaving 91/96·(wA + wB). A *row* such as "012" is a component, with a digit
for each color: 0 is absent, 1 in X, 2 in Y and 3 in both. A *matrix* is four rows.
"""

from collections.abc import Sequence
from fractions import Fraction

from attrs import frozen

from chromacert.certify.proofs.lower import game
from chromacert.certify.proofs.optimal import strategies
from chromacert.certify.proofs.optimal.linear import create_variable, require_step, sum_expressions
from chromacert.certify.proofs.optimal.strategies import CROSSED, Strategy, Turn, replay_strategy
from chromacert.spec.definitions.potentials import PHI_A, PHI_B, Potential

MAX_NEW_COLORS = 6
"""The most colors that three merges add."""

_CROSSED_MERGE_MOVES = {
    Turn(first_pair=(0, 1), outcomes=(CROSSED,)): (2, 1),
    Turn(first_pair=(2, 3), outcomes=(CROSSED, CROSSED)): (2, 1),
}
"""The colors of the two new vertices when the rows 00012 merge X to Y. Both rows lack them."""

Mixture = Sequence[tuple[Fraction, Strategy]]

MIXTURE: Mixture = (
    (Fraction(131, 432), Strategy(("012", "012", "012", "122"))),
    (Fraction(123, 432), Strategy(("00012", "00012", "01233", "12233"), _CROSSED_MERGE_MOVES)),
    (Fraction(132, 432), Strategy(("00012", "00012", "01233", "10233"), _CROSSED_MERGE_MOVES)),
    (Fraction(46, 432), Strategy(("012", "012", "012", "102"))),
)


@frozen
class BestConstant:
    value: Fraction
    """For every pair of potentials, some matrix gives at most this times wA + wB."""
    mixture: Mixture


def compute_upper_bound(mixture: Mixture) -> Fraction:
    """Return c if ``mixture`` averages c·(wA + wB) for every h, or raise ``NotProvedError``."""
    weights = [weight for weight, _ in mixture]
    require_step(all(weight > 0 for weight in weights), "weight_sign", "a weight is not positive")
    require_step(sum(weights) == 1, "weight_sum", f"the weights sum to {sum(weights)}, not 1")
    mean = sum_expressions(weight * replay_strategy(strategy) for weight, strategy in mixture)
    value = mean.get_coefficient("wA")
    rest = mean - value * (create_variable("wA") + create_variable("wB"))
    message = f"the strategies' mean depends on more than wA + wB: {rest} remains"
    require_step(not rest.coefficients, "residual_terms", message)
    return value


def prove_constant(
    mixture: Mixture = MIXTURE, phi_a: Potential = PHI_A, phi_b: Potential = PHI_B
) -> BestConstant:
    """Check the bound and that the potentials attain it on ``mixture``, or raise NotProvedError."""
    # Lemma 6.7 covers all other matrices.
    value = compute_upper_bound(mixture)
    expected = value * (phi_a.both + phi_b.both)
    for _, strategy in mixture:
        best = game.compute_potential_increase(strategy.rows, phi_a, phi_b)
        message = f"Algorithm 7 gives {best} on {strategy.matrix}, expected {expected}"
        require_step(best == expected, "not_attained", message)
        max_colors = len(strategy.rows[0]) + MAX_NEW_COLORS
        values = strategies.compute_variable_values(phi_a, phi_b, max_colors)
        if replay_strategy(strategy).evaluate(values) != best:
            raise AssertionError(f"the replay disagrees with Algorithm 7 on {strategy.matrix}")
    return BestConstant(value, mixture)

"""Fixed coloring strategies for two phases of random merges (Algorithm 7), scored symbolically.

The *player* colors two new vertices as bipartite components merge. X and Y are the colors on a
component's sides. A *state matrix* has a row per component and a digit per color: 0 is absent, 1 in
X, 2 in Y and 3 in both. The potentials φA and φB of the phases are w·|X ∩ Y| + h(|X∖Y|, |Y∖X|),
with h symmetric. With fixed moves, their expected increase is linear in w and the values of h.
"""

from collections.abc import Mapping
from fractions import Fraction
from itertools import combinations, combinations_with_replacement

from attrs import field, frozen

from chromacert.certify.proofs.lower import game
from chromacert.certify.proofs.lower.game import State
from chromacert.certify.proofs.optimal import linear
from chromacert.certify.proofs.optimal.linear import Linear, create_variable, require_step
from chromacert.spec.definitions.potentials import Potential

STRAIGHT, CROSSED = 0, 1
"""The outcomes of a merge, in the order of ``game.list_merges``: X₁ joins X₂, or X₁ joins Y₂."""


@frozen
class Turn:
    """The history that the player knows when it colors two new vertices."""

    first_pair: tuple[int, int]
    """The rows that are merged first, counted from 0."""
    outcomes: tuple[int, ...]
    """The outcome of each merge so far, the present one last."""


@frozen
class Strategy:
    """A state matrix, and a move for each turn of the game that starts from it."""

    rows: tuple[str, str, str, str]
    exceptions: Mapping[Turn, tuple[int, int]] = field(factory=dict, hash=False)
    """The colors for the new vertices in X and in Y. At every other turn the player takes the
    least colors that the rules allow."""

    @property
    def matrix(self) -> str:
        return " / ".join(self.rows)


def _format_h_variable(name: str, x_alone: int, y_alone: int) -> str:
    return f"h{name}({max(x_alone, y_alone)}, {min(x_alone, y_alone)})"


def _build_mean_potential(name: str, components: list[State]) -> Linear:
    return linear.average_expressions(
        len(x & y) * create_variable(f"w{name}")
        + create_variable(_format_h_variable(name, len(x - y), len(y - x)))
        for x, y in components
    )


def compute_variable_values(
    phi_a: Potential, phi_b: Potential, max_colors: int
) -> dict[str, Fraction]:
    """Return each variable's value under ``phi_a`` and ``phi_b``, up to ``max_colors`` colors."""
    values = {"wA": phi_a.both, "wB": phi_b.both}
    for name, phi in (("A", phi_a), ("B", phi_b)):
        for y_alone, x_alone in combinations_with_replacement(range(max_colors + 1), 2):
            values[_format_h_variable(name, x_alone, y_alone)] = phi.value(0, x_alone, y_alone)
    return values


def replay_strategy(strategy: Strategy) -> Linear:
    """Return the expected increase under ``strategy``. Raise NotProvedError if it is invalid."""
    rows, matrix = strategy.rows, strategy.matrix
    has_valid_shape = len(rows) == 4 and len(set(map(len, rows))) == 1
    is_matrix = has_valid_shape and set("".join(rows)) <= set("0123")
    require_step(is_matrix, "invalid_matrix", f"{matrix} is not a state matrix of four rows")
    reachable = all("1" in row and "2" in row for row in rows)
    require_step(reachable, "unreachable_state", f"a row of {matrix} lacks a 1 or a 2 (Lemma 6.3)")
    components = list(map(game.parse_state, rows))
    played: set[Turn] = set()

    def play_turn(turn: Turn, merged: State, colors: int) -> tuple[State, int]:
        played.add(turn)
        allowed = list(game.iter_moves(merged, colors))
        if turn not in strategy.exceptions:
            return allowed[0]
        (x, y), (a, b) = merged, strategy.exceptions[turn]
        moves = [move for move in allowed if move[0] == (x | {a}, y | {b})]
        message = f"on {matrix}, colors {a} and {b} are illegal at {turn}"
        require_step(bool(moves), "illegal_move", message)
        return moves[0]

    # The 48 equally likely games: 6 first pairs, and 2 outcomes for each of 3 merges.
    increases = []
    for pair in combinations(range(4), 2):
        c1, c2 = (components[row] for row in pair)
        c3, c4 = (components[row] for row in range(4) if row not in pair)
        for first, merged_5 in enumerate(game.list_merges(c1, c2)):
            c5, colors_5 = play_turn(Turn(pair, (first,)), merged_5, len(strategy.rows[0]))
            for second, merged_6 in enumerate(game.list_merges(c3, c4)):
                c6, colors_6 = play_turn(Turn(pair, (first, second)), merged_6, colors_5)
                for third, merged_7 in enumerate(game.list_merges(c5, c6)):
                    c7, _ = play_turn(Turn(pair, (first, second, third)), merged_7, colors_6)
                    increases.append(_compute_increase(components, [c5, c6], c7))

    for turn in strategy.exceptions:
        require_step(turn in played, "unknown_turn", f"the game on {matrix} has no {turn}")
    return linear.average_expressions(increases)


def _compute_increase(start: list[State], middle: list[State], end: State) -> Linear:
    """Return the increase of the mean φA in phase 1, plus that of the mean φB in phase 2."""
    first_increase = _build_mean_potential("A", middle) - _build_mean_potential("A", start)
    return first_increase + _build_mean_potential("B", [end]) - _build_mean_potential("B", middle)

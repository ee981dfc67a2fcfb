"""The coloring game of the paper's lower bound, in exact fractions: Table 4, Algorithms 7 and 8.

Two bipartite components are merged by two new vertices, in one of two equally likely ways. The
*player*, an online algorithm, colors those vertices. A *phase* merges all components in pairs. X
and Y are the color sets of a component's two sides, and a potential function φ scores them. A
*state matrix* has a row for each component and a column for each color. Its entry is 0, 1, 2 or 3
as the color is on neither side, in X, in Y, or on both.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations, product
from statistics import mean

from chromacert.spec.definitions.potentials import Potential

State = tuple[frozenset[int], frozenset[int]]
Column = tuple[int, int]

COLUMNS = [(a, b) for a, b in product(range(4), repeat=2) if (a, b) not in ((0, 0), (3, 3))]
"""The 14 ways in which a color can matter to two components."""
TABLE_4_CASES = [(0, 0), (1, 0), (1, 1), (3, 0), (3, 1), (3, 3)]


def parse_state(row: Sequence[int] | str) -> State:
    """Return the color sets (X, Y) that ``row`` of a state matrix describes."""
    entries = list(map(int, row))
    x = frozenset(color for color, entry in enumerate(entries) if entry in (1, 3))
    y = frozenset(color for color, entry in enumerate(entries) if entry in (2, 3))
    return x, y


def _parse_pair(columns: Sequence[Column]) -> tuple[State, State]:
    return parse_state([a for a, _ in columns]), parse_state([b for _, b in columns])


def list_merges(first: State, second: State) -> list[State]:
    """Return the two outcomes of a merge, before the new vertices are colored."""
    (x1, y1), (x2, y2) = first, second
    return [(x1 | x2, y1 | y2), (x1 | y2, y1 | x2)]


def iter_moves(merged: State, colors: int) -> Iterator[tuple[State, int]]:
    """Yield each state that the player can choose, with the graph's color count afterward.

    A side that has a color of its own must reuse it. Otherwise its new vertex may take any color
    that the component lacks, or the next unused one.
    """
    x, y = merged

    def list_choices(own: frozenset[int], other: frozenset[int], colors: int) -> list[int]:
        return [min(own - other)] if own - other else sorted(set(range(colors + 1)) - other)

    for a in list_choices(x, y, colors):
        for b in list_choices(y, x | {a}, max(colors, a + 1)):
            yield (x | {a}, y | {b}), max(colors, a + 1, b + 1)


def compute_delta_0_terms(phi: Potential, columns: Sequence[Column]) -> tuple[Fraction, Fraction]:
    """Return the mean ``phi`` after a merge, without new colors, and before. Δ₀ is the change."""
    pair = _parse_pair(columns)
    return mean(phi.of(*merged) for merged in list_merges(*pair)), mean(phi.of(*c) for c in pair)


def compute_table_4(phi: Potential) -> list[tuple[Fraction, Fraction, Fraction]]:
    """Return one color's contribution to both terms of Δ₀ and to Δ₀, for ``phi.linear``."""
    terms = [compute_delta_0_terms(phi.linear, [case]) for case in TABLE_4_CASES]
    return [(after, before, after - before) for after, before in terms]


def _compute_optimal_mean(phi: Potential, first: State, second: State, colors: int) -> Fraction:
    """Return the expected ``phi`` after one merge, if the player minimizes it."""
    moves = (iter_moves(merged, colors) for merged in list_merges(first, second))
    return mean(min(phi.of(*state) for state, _ in choices) for choices in moves)


def compute_merge_increase(phi: Potential, columns: Sequence[Column]) -> Fraction:
    """Return the paper's f(C₁, C₂): the expected increase of ``phi`` under optimal play."""
    pair = _parse_pair(columns)
    return _compute_optimal_mean(phi, *pair, len(columns)) - mean(phi.of(*c) for c in pair)


def compute_min_merge_increase(phi: Potential, columns: Sequence[Column] = ()) -> Fraction:
    """Return g(C₁, C₂) by Algorithm 8: the minimum f over all extensions of ``columns``."""
    # Without columns it is the least increase in one phase (Lemmas 6.4 and 6.6).
    linear, slack = phi.linear, phi.slack

    def complete_columns(columns: Sequence[Column]) -> list[Column]:
        """Add columns so that each side has a one-sided color, as Lemma 6.3 requires."""
        row_1, row_2 = {a for a, _ in columns}, {b for _, b in columns}
        missing = [(0 if side in row_1 else side, 0 if side in row_2 else side) for side in (1, 2)]
        return [*columns, *missing]

    def search_extensions(columns: Sequence[Column], start: int, beta: Fraction) -> Fraction:
        after, before = compute_delta_0_terms(linear, columns)
        if after - before - slack >= beta:
            return beta
        beta = min(beta, compute_merge_increase(phi, complete_columns(columns)))
        for index in range(start, len(COLUMNS)):  # The order of the colors does not matter.
            beta = search_extensions([*columns, COLUMNS[index]], index, beta)
        return beta

    return search_extensions(columns, 0, compute_merge_increase(phi, complete_columns(columns)))


def compute_potential_increase(rows: Sequence[str], phi_a: Potential, phi_b: Potential) -> Fraction:
    """Run Algorithm 7: return the increase of φA, then φB, over two optimally played phases."""
    components, width = list(map(parse_state, rows)), len(rows[0])
    start = mean(phi_a.of(*component) for component in components)

    def play_last_merge(c5: State, c6: State, colors: int) -> Fraction:
        first_increase = (phi_a.of(*c5) + phi_a.of(*c6)) / 2 - start
        before = (phi_b.of(*c5) + phi_b.of(*c6)) / 2
        return first_increase + _compute_optimal_mean(phi_b, c5, c6, colors) - before

    def play_second_merge(c5: State, c3: State, c4: State, colors: int) -> Fraction:
        return mean(
            min(play_last_merge(c5, c6, used) for c6, used in iter_moves(merged, colors))
            for merged in list_merges(c3, c4)
        )

    def play_first_merge(c1: State, c2: State, c3: State, c4: State) -> Fraction:
        return mean(
            min(play_second_merge(c5, c3, c4, used) for c5, used in iter_moves(merged, width))
            for merged in list_merges(c1, c2)
        )

    orders = ([*pair, *sorted({0, 1, 2, 3} - set(pair))] for pair in combinations(range(4), 2))
    return mean(play_first_merge(*(components[i] for i in order)) for order in orders)

"""An untrusted floating-point search for a polynomial Ψ that bounds one color's future score.

As bipartite components merge, a color scores while it is on one side only. x and y are the
fractions of components with it on one side and on neither. For x + y ≤ 1 and d in [0, 1], Ψ must
meet (a) Ψ(x, y) ≥ 0, (b) Ψ(x, y) ≥ ``credit`` + Ψ(next x, next y), and
(c) ``budget`` ≥ 2x + Ψ(x, 1 - x). At sampled points these are a linear program in the Bernstein
coefficients of Ψ. Each round solves it, and adds the random points at which the solution fails. d
is the algorithm's choice.
"""

from collections import Counter
from fractions import Fraction
from itertools import product
from math import comb

import numpy as np
from numpy.typing import NDArray

from chromacert.certify.core.errors import UndecidedError
from chromacert.certify.proofs.lifetime.conditions import LifetimePotential

Floats = NDArray[np.float64]

_DENOMINATOR = 10**8
_MARGIN = 1 / 5000  # Slack for rounding, and for the points between the samples.
_MAX_COEFFICIENT = 200
_MAX_ROUNDS = 20
_MAX_STEPS = 150


def find_potential(degree: int = 16, budget: Fraction = Fraction("6.06")) -> LifetimePotential:
    """Return an unchecked potential with Ψ(0, 1) = ``budget``, or raise ``UndecidedError``."""
    random = np.random.default_rng(0)

    def sample_violations(unknowns: Floats) -> Floats:
        """Sample random points, and return those that violate a condition at half the margin."""
        points = _shift_toward_boundary(random.uniform(-0.05, 1.05, (5000, 3)).clip(0, 1))
        slack = _build_constraints(degree, budget, points, _MARGIN / 2) @ np.append(unknowns, 1)
        return np.asarray(points[slack.min(axis=0) < 0])

    nodes = _shift_toward_boundary(np.linspace(0, 1, 25))
    rows = _build_constraints(degree, budget, np.array(list(product(nodes, repeat=3))), _MARGIN)
    for _ in range(_MAX_ROUNDS):
        unknowns = _find_interior_point(rows)
        added = np.concatenate([sample_violations(unknowns) for _ in range(60)])
        if not len(added):
            return _round_potential(degree, [0, float(budget), *unknowns])
        rows = np.concatenate([rows, _build_constraints(degree, budget, added[:1000], _MARGIN)], 1)
    raise UndecidedError(f"the search found no potential in {_MAX_ROUNDS} rounds")


def _shift_toward_boundary(even: Floats) -> Floats:
    """Move evenly spaced numbers toward 0 and 1, where polynomials change fastest."""
    return np.asarray(even**2 / (even**2 + (1 - even) ** 2))


def _list_exponents(degree: int) -> list[tuple[int, int]]:
    """List the (i, j) of each basis polynomial, with those for Ψ(0, 0) and Ψ(0, 1) first."""
    corners = [(0, 0), (0, degree)]
    pairs = [(i, j) for i in range(degree + 1) for j in range(degree + 1 - i)]
    return corners + [pair for pair in pairs if pair not in corners]


def _evaluate_basis(degree: int, x: Floats, y: Floats) -> Floats:
    """Return the value of each Bernstein basis polynomial (column) at each point (row)."""
    xs, ys, rests = (np.vander(share, degree + 1, increasing=True) for share in (x, y, 1 - x - y))
    weights = [comb(degree, i) * comb(degree - i, j) for i, j in _list_exponents(degree)]
    i, j = np.transpose(_list_exponents(degree))
    return np.asarray(xs[:, i] * ys[:, j] * rests[:, degree - i - j] * np.array(weights))


def _build_constraints(degree: int, budget: Fraction, points: Floats, margin: float) -> Floats:
    """Return a row for each condition and point, whose product with (unknowns, 1) must be ≥ 0."""
    # Each margin vanishes where its condition is an equality for every Ψ with the fixed corners.
    w, y, t = points.T
    x = (1 - y) * w

    def build_rows(values: Floats, minimum: Floats) -> Floats:
        return np.column_stack([values[:, 2:], values[:, 1] * float(budget) - minimum])

    def build_condition_b(d: Floats) -> Floats:
        later = _evaluate_basis(degree, 2 * x * y + x * x / 2 + d * y * y, (1 - d) * y * y)
        credit = 2 * x * (1 + y) + np.minimum(2 * d, 1) * y * y
        return build_rows(current - later, credit + margin * (x + y - (1 - d) * y * y))

    current = _evaluate_basis(degree, x, y)
    a = build_rows(current, margin * (x + y))
    c = build_rows(-_evaluate_basis(degree, w, 1 - w), (2 + margin) * w - float(budget))
    # Condition (b) is sampled on each side of d = 1/2, the breakpoint of min(2d, 1).
    return np.array([a, build_condition_b(t / 2), build_condition_b((1 + t) / 2), c])


def _find_interior_point(conditions: Floats) -> Floats:
    """Solve ``conditions`` by a primal-dual interior-point method with no objective."""
    # The simplex method would end at a vertex, where Ψ oscillates between the samples.
    rows = np.unique(np.concatenate(list(conditions)), axis=0)
    rows = rows[rows[:, :-1].any(axis=1)]
    size = rows.shape[1] - 1
    identity, limits = np.eye(size), np.full(size, _MAX_COEFFICIENT)
    bounds = [np.column_stack([sign * identity, limits]) for sign in (1, -1)]
    rows = np.concatenate([rows, *bounds])
    rows /= np.abs(rows[:, :-1]).max(axis=1, keepdims=True)
    columns, triangle = np.linalg.qr(rows[:, :-1])
    point = np.zeros(size)
    slack, dual = np.full(len(rows), 100.0), np.ones(len(rows))
    for _ in range(_MAX_STEPS):
        values = columns @ point + rows[:, -1]
        if values.min() > 0:
            return np.asarray(np.linalg.solve(triangle, point), np.float64)
        if slack.min() < 1e-14:
            break
        # Newton's step toward slack = values, columnsᵀ dual = 0, and equal products slack · dual.
        target = 0.5 * np.mean(slack * dual)
        weighted = columns * np.sqrt(dual / slack)[:, None]
        residual = (target + dual * (slack - values)) / slack
        move = np.linalg.solve(weighted.T @ weighted, columns.T @ residual)
        slack_move = values + columns @ move - slack
        dual_move = (target - dual * slack_move) / slack - dual
        step = _compute_step_length(slack, slack_move)
        point += step * move
        slack += step * slack_move
        dual += _compute_step_length(dual, dual_move) * dual_move
    raise UndecidedError("the search found no potential for this degree and budget", "infeasible")


def _compute_step_length(positive: Floats, move: Floats) -> float:
    """Return the step length that keeps each entry of ``positive`` above a tenth of its value."""
    return 0.9 / max(0.9, float((-move / positive).max()))


def _round_potential(degree: int, bernstein: list[float]) -> LifetimePotential:
    """Round in the Bernstein basis, which keeps the two corners, and then expand exactly."""
    rounded = [round(value * _DENOMINATOR) for value in bernstein]
    psi: Counter[tuple[int, int]] = Counter()
    for (i, j), value in zip(_list_exponents(degree), rounded, strict=True):
        k = degree - i - j
        weighted = value * comb(degree, i) * comb(degree - i, j)
        for a in range(k + 1):
            for b in range(k + 1 - a):
                psi[i + a, j + b] += weighted * (-1) ** (a + b) * comb(k, a) * comb(k - a, b)
    coefficients = {powers: value for powers, value in sorted(psi.items()) if value}
    slope = _estimate_slope(degree, bernstein)
    return LifetimePotential(_DENOMINATOR, coefficients, rounded[1], slope)


def _estimate_slope(degree: int, bernstein: list[float]) -> int:
    """Return an integer slightly above both partial derivatives, measured on a fine grid."""
    w, y = np.array(list(product(np.linspace(0, 1, 201), repeat=2))).T
    lower = _evaluate_basis(degree - 1, (1 - y) * w, y)
    coefficients = dict(zip(_list_exponents(degree), bernstein, strict=True))
    by_x = [coefficients[i + 1, j] - coefficients[i, j] for i, j in _list_exponents(degree - 1)]
    by_y = [coefficients[i, j + 1] - coefficients[i, j] for i, j in _list_exponents(degree - 1)]
    return int(1.005 * degree * np.abs(lower @ np.transpose([by_x, by_y])).max()) + 1

"""Checks a function F, where F(n/r^t) bounds the probability of over 2t colors on n vertices.

F is linear between breakpoints (knots) from (x₀, f₀) to (1, 1), f₀(x/x₀)² below, and 1 above.
``check_table`` returns only if, for all real x and y above 0,

    F(x + y) ≥ merge(F(x), F(rx), F(y), F(ry)).

merge(a, A, b, B) = a + b - ab + (A - a)(B - b)/2 is that probability for two joined components, so
x + y ≥ 1 is trivial. For y ≤ x, three cases remain, each with a function. The manual derives them.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from itertools import pairwise

from chromacert.certify.core.errors import RejectedError, require
from chromacert.certify.proofs.randomized_lst.merging import compute_scaled_merge

SCALE = 2**48
"""The fixed-point scale: an integer x or F(x) represents that value divided by SCALE."""
MIN_BOX_WIDTH = SCALE >> 36
"""The table is rejected if a box of this width is still unverified."""

Knot = tuple[int, int]
Span = tuple[int, int]


class Polyline:
    """A piecewise linear function through ``knots``, constant after the last knot."""

    def __init__(self, knots: Sequence[Knot]) -> None:
        self.knots = [*knots, (4 * SCALE, knots[-1][1])]
        self._xs = [x for x, _ in self.knots]

    def evaluate(self, x: Fraction | int) -> Fraction:
        index = bisect_right(self._xs, min(x, SCALE))
        (x1, f1), (x2, f2) = self.knots[index - 1 : index + 1]
        return f1 + Fraction(f2 - f1, x2 - x1) * (x - x1)

    def compute_lower_line(self, span: Span) -> Span:
        """Return the endpoint values of a line that is a lower bound on ``span``."""
        endpoints, gaps = self._compute_chord(span)
        drop = max(0, 1 - min(gaps, default=1))
        return endpoints[0] - drop, endpoints[1] - drop

    def compute_upper_line(self, span: Span) -> Span:
        """Return the endpoint values of a line that is an upper bound on ``span``."""
        endpoints, gaps = self._compute_chord(span)
        lift = max(1, max(gaps, default=1))
        return endpoints[0] + lift, endpoints[1] + lift

    def _compute_chord(self, span: Span) -> tuple[Span, list[int]]:
        """Return the endpoint values, rounded down, and the knots' gaps above them, rounded up."""
        endpoints = self._evaluate_floor(span[0]), self._evaluate_floor(span[1])
        between = self.knots[bisect_right(self._xs, span[0]) : bisect_left(self._xs, span[1])]
        return endpoints, [f - _interpolate_line(span, endpoints, x) for x, f in between]

    def _evaluate_floor(self, x: int) -> int:
        index = bisect_right(self._xs, x)
        (x1, f1), (x2, f2) = self.knots[index - 1 : index + 1]
        return _interpolate_line((x1, x2), (f1, f2), x)


def _interpolate_line(span: Span, endpoints: Span, x: int) -> int:
    return endpoints[0] + (endpoints[1] - endpoints[0]) * (x - span[0]) // (span[1] - span[0])


def check_table(r: Fraction, knots: Sequence[Knot]) -> int:
    """Raise ``RejectedError`` unless the table meets the inequality. Return the box count."""
    check_form(r, knots)
    check_both_small(r, knots)
    check_one_small(r, knots)
    return check_neither_small(r, knots)


def check_form(r: Fraction, knots: Sequence[Knot]) -> None:
    """Check that ``r`` > 1, and that F is nondecreasing and ends at (1, 1)."""
    require(r > 1, f"r must be greater than 1, got {r}", "invalid_r")
    ends_at_one = len(knots) > 1 and knots[-1] == (SCALE, SCALE)
    require(ends_at_one, "F must end at (1, 1)", "invalid_last_knot")
    is_monotone = all(x1 < x2 and f1 <= f2 for (x1, f1), (x2, f2) in pairwise([(0, 0), *knots]))
    require(is_monotone, "the knots must have increasing x and nondecreasing F(x)", "not_monotone")


def _compute_steepness(r: Fraction, knots: Sequence[Knot]) -> Fraction:
    """Return the least e with F(ry) ≤ e·y/x₀ for y ≤ x₀. F(z)/z peaks at a knot or at r·x₀."""
    end = r * knots[0][0]
    ratios = [Fraction(f, x) for x, f in knots if x < end]
    return max([*ratios, Polyline(knots).evaluate(end) / end]) * end


def check_both_small(r: Fraction, knots: Sequence[Knot]) -> None:
    """Check x, y < x₀: merge is at most the parabola, and F is at least the parabola."""
    x0, f0 = knots[0]
    steepness = _compute_steepness(r, knots)
    require(steepness**2 <= 4 * f0 * SCALE, "F is too steep after x₀", "too_steep")
    for (before, _), (x, f) in pairwise(knots):
        if before < 2 * x0:
            message = f"F is below the parabola at x = {x / SCALE:.6g}"
            require(f * x0**2 >= f0 * x**2, message, "below_parabola")


def check_one_small(r: Fraction, knots: Sequence[Knot]) -> None:
    """Check y < x₀ ≤ x: from x to x + y, F increases by at least what merge adds."""
    x0, f0 = knots[0]
    e = _compute_steepness(r, knots)
    curve = Polyline(knots)
    starts = [x for x, _ in knots]
    slopes = [Fraction(f2 - f1, x2 - x1) for (x1, f1), (x2, f2) in pairwise(knots)]
    for i, ((x, f), (after, _)) in enumerate(pairwise(knots)):
        added = f0 * (SCALE - f) + (curve.evaluate(r * after) - f) * e / 2
        min_slope = min(slopes[i : bisect_left(starts, after + x0)])
        message = f"F is too flat at x = {x / SCALE:.6g}"
        require(min_slope * x0 * SCALE >= added, message, "too_flat")


def check_neither_small(r: Fraction, knots: Sequence[Knot]) -> int:
    """Check x, y ≥ x₀ by bisecting boxes until linear bounds suffice. Return the box count."""
    curve = Polyline(knots)
    stretched = Polyline([(x // r, f) for x, f in knots])  # It is nowhere below F(rx).

    @cache
    def compute_upper_bounds(span: Span) -> list[tuple[int, int, int]]:
        """Return each endpoint x of ``span``, with linear upper bounds on F(x) and F(rx)."""
        lines = curve.compute_upper_line(span), stretched.compute_upper_line(span)
        return list(zip(span, *lines, strict=True))

    def is_verified(xs: Span, ys: Span) -> bool:
        sums = xs[0] + ys[0], min(SCALE, xs[1] + ys[1])
        below = curve.compute_lower_line(sums)
        y_bounds = compute_upper_bounds(ys)
        is_merge_monotone = all(b <= big_b and b + big_b <= 2 * SCALE for _, b, big_b in y_bounds)
        return is_merge_monotone and all(
            compute_scaled_merge(SCALE, a, big_a, b, big_b)
            <= 2 * SCALE * _interpolate_line(sums, below, x + y)
            for x, a, big_a in compute_upper_bounds(xs)
            for y, b, big_b in y_bounds
        )

    full_span = knots[0][0], SCALE
    pending = [(full_span, full_span)]
    box_count = 0
    while pending:
        xs, ys = pending.pop()
        box_count += 1
        is_other_case = xs[1] < ys[0] or xs[0] + ys[0] >= SCALE
        if is_other_case or is_verified(xs, ys):
            continue
        x_width, y_width = xs[1] - xs[0], ys[1] - ys[0]
        if max(x_width, y_width) <= MIN_BOX_WIDTH:
            location = f"x = {xs[0] / SCALE:.6g}, y = {ys[0] / SCALE:.6g}"
            raise RejectedError(f"cannot verify F(x + y) ≥ merge at {location}", "unverified_box")
        if x_width >= y_width:
            pending += [(half, ys) for half in _split_span(xs)]
        else:
            pending += [(xs, half) for half in _split_span(ys)]
    return box_count


def _split_span(span: Span) -> tuple[Span, Span]:
    middle = sum(span) // 2
    return (span[0], middle), (middle, span[1])

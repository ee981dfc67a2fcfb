"""An untrusted floating-point search for the proof data. Running it regenerates the data files.

Two bipartite components that merge use two colors per *level*, and F(n/r^t) must bound the
probability of a level above t on n vertices. That holds if
F(x + y) ≥ merge(F(x), F(rx), F(y), F(ry)), where merge(a, A, b, B) = a + b - ab + (A - a)(B - b)/2.
Each round raises every breakpoint (knot) of a piecewise linear F to the largest merge value there.
F drifts left if r is too large, and otherwise right, so r is adjusted by F's median until F
converges.
"""

import json
from fractions import Fraction

import numpy as np
from attrs import asdict
from numpy.typing import NDArray

from chromacert.certify.proofs.randomized_lst import lower_bound, theorem
from chromacert.certify.proofs.randomized_lst.lower_bound import PROBABILITY_SCALE, GrowthClaim
from chromacert.certify.proofs.randomized_lst.upper_bound import SCALE

Floats = NDArray[np.float64]

PER_OCTAVE = 192
_OCTAVES = 9  # The first knot is at 2^-9.
_FIRST_VALUE = 1e-10
_TARGET_MEDIAN = 0.125
"""The target x with F(x) = 1/2. A larger one lowers the additive constant, but F must reach 1."""
_SAMPLES = 4
"""The number of sums x + y that are sampled on each segment."""
_SHARES = np.linspace(0.02, 0.5, 97)
"""The sampled values of y/(x + y)."""
_INITIAL_R = 3.858
_FEEDBACK_GAIN = 0.25
_ROUNDS = 300
_SLACK = 0.3


def find_table(per_octave: int = PER_OCTAVE) -> theorem.Table:
    """Return an unchecked table with ``per_octave`` knots for each doubling of x."""
    xs = 2.0 ** (np.arange(-_OCTAVES * per_octave, 1) / per_octave)
    values = 0.5 ** ((_TARGET_MEDIAN / xs) ** 2)
    values[-1] = 1
    slack = _SLACK / per_octave**2
    r_history = [_INITIAL_R]
    for _ in range(_ROUNDS):
        values = _update_values(xs, values, r_history[-1], slack)
        median = float(np.interp(0.5, values, xs))
        r_history.append(_INITIAL_R * (median / _TARGET_MEDIAN) ** _FEEDBACK_GAIN)

    # Adjusting r makes F oscillate slightly. With r fixed, F converges.
    r = float(np.mean(r_history[-_ROUNDS // 4 :])) - slack
    for _ in range(_ROUNDS // 3):
        values = _update_values(xs, values, r, slack)
    knots = [(int(x * SCALE), int(value * SCALE)) for x, value in zip(xs, values, strict=True)]
    return theorem.Table(Fraction(int(r * 10**6), 10**6), tuple(knots))


def _update_values(xs: Floats, values: Floats, r: float, slack: float) -> Floats:
    """Return updated values whose segments exceed every sampled merge value by a margin."""

    def f(z: Floats) -> Floats:
        return np.where(z < xs[0], values[0] * (z / xs[0]) ** 2, np.interp(z, xs, values))

    positions = np.arange(_SAMPLES * (len(xs) - 1) + 1) / _SAMPLES
    sums = np.interp(positions, np.arange(len(xs)), xs)
    y = sums[:, None] * _SHARES
    x = sums[:, None] - y
    a, b = f(x), f(y)
    worst = (a + b - a * b + (f(r * x) - a) * (f(r * y) - b) / 2).max(axis=1)

    raised = worst[::_SAMPLES].copy()
    shortfall = (worst - np.interp(sums, xs, raised))[:-1].reshape(-1, _SAMPLES).max(axis=1)
    raised[:-1] += np.maximum(shortfall, np.append(0, shortfall[:-1]))
    spread = np.maximum(raised * (1 - raised), 1e-30)
    raised += slack * spread * np.log(spread) ** 2  # F bends more in its tails.
    raised[-1] = 1
    floor = max(raised[0], _FIRST_VALUE) * (xs / xs[0]) ** 2
    floor[1:] *= 1.001  # The checker requires the later knots to be above the parabola.
    damped: Floats = (values + np.clip(raised, floor, 1)) / 2  # Averaging damps oscillation.
    return damped


def find_growth_claim(height: int = 400, doublings: int = 1385, levels: int = 711) -> GrowthClaim:
    """Return Pr[level ≥ t] on the complete tree, truncated so that it recurs after a shift."""
    cutoff = PROBABILITY_SCALE >> 60
    full_tail = lower_bound.compute_doubled_tail([PROBABILITY_SCALE], height)
    tail = [min(p, PROBABILITY_SCALE - cutoff) for p in full_tail if p >= cutoff]
    skipped = tail.count(PROBABILITY_SCALE - cutoff) - 1
    return GrowthClaim(height, skipped + 1, tuple(tail[skipped:]), doublings, levels)


def _write_data_files() -> None:
    proved = theorem.prove_bounds(find_table(), find_growth_claim())
    r = json.dumps(proved.table.r.as_integer_ratio())
    knots = ",\n".join(map(json.dumps, proved.table.knots))
    theorem.TABLE_FILE.write_text(f'{{"r": {r},\n"knots": [\n{knots}]}}\n')
    theorem.GROWTH_CLAIM_FILE.write_text(json.dumps(asdict(proved.growth), indent=1) + "\n")


if __name__ == "__main__":
    _write_data_files()

"""Searches, with numba, for the least potential increase in two phases of component merges.

A *matrix* lists the colors (columns) on the sides of four bipartite components (rows). It is
*standard* if minimal under symmetry, and *valid* if each side has a color of its own. A *potential*
is a weighted color count, and a *phase* merges components in pairs. To *play* a matrix is to
compute its increase under the best coloring (Algorithm 7). ``claim`` is the bound to be verified.
"""

from collections.abc import Iterator
from fractions import Fraction
from math import ceil, floor, lcm

import numpy as np

from chromacert.certify.proofs.lower import game_numba
from chromacert.certify.proofs.lower import matrices_numba as matrices
from chromacert.certify.proofs.lower.pair_table_numba import INFINITY, Integers, build_pair_table
from chromacert.spec import InputError, Potential
from chromacert.spec._support import progress

BATCH_SIZE = 4096
MAX_MATRICES = 50_000_000
"""The limit on the matrices of one width, which are all held in memory."""


def _compute_common_denominator(*potentials: Potential) -> int:
    numbers = [x for phi in potentials for x in (phi.both, phi.single, *phi.exceptions.values())]
    scale = lcm(*(number.denominator for number in numbers))
    if scale * max(map(abs, numbers)) > 1 << 36:
        raise InputError("the potentials' fractions overflow 64-bit integers", code="overflow")
    return scale


class Search:
    """Runs Algorithm 7 on each standard matrix whose first phase is too small to meet a claim."""

    def __init__(self, first: Potential, second: Potential, claim: Fraction) -> None:
        scale = self._scale = _compute_common_denominator(first, second)
        self._table = build_pair_table(first, scale)
        self._phi_b = game_numba.tabulate_potential(second, scale)
        other = self._table if second == first else build_pair_table(second, scale)
        a, b = int(self._table.min_correction[0]), int(other.min_correction[0])
        self.one_phase = Fraction(a, 2 * scale), Fraction(b, 2 * scale)
        self._limit = ceil(self._compute_threshold(claim))
        if abs(self._limit) > 1 << 50:
            raise InputError(f"the claim {claim} overflows 64-bit integers", code="overflow")
        self.searched_count = self.valid_count = self.played_count = 0
        self.minimum: Fraction | None = None
        self.minimizers: list[tuple[str, ...]] = []

    def _compute_threshold(self, increase: Fraction) -> Fraction:
        """Return the first-phase sum over row pairs, in table units, that ensures ``increase``."""
        return 12 * self._scale * (increase - self.one_phase[1])  # 6 pairs × 2 outcomes

    def run(self) -> None:
        for batch in self._iter_standard_matrices():
            sums = matrices.compute_first_phase(batch, self._table)
            below = sums < self._limit
            self.searched_count += len(batch)
            self.valid_count += int((sums < INFINITY).sum())
            self.played_count += int(below.sum())
            if below.any():
                self._play_batch(batch[below], sums[below])

    def _play_batch(self, batch: matrices.Matrices, first_phase_sums: Integers) -> None:
        second_phase_sums = game_numba.compute_second_phase(batch, self._phi_b)
        totals = game_numba.OUTCOMES // 12 * first_phase_sums + second_phase_sums
        batch_minimum = Fraction(int(totals.min()), game_numba.OUTCOMES * self._scale)
        if self.minimum is None or batch_minimum < self.minimum:
            self.minimum, self.minimizers = batch_minimum, []
            # Once the claim is refuted, only what can equal this counterexample matters.
            self._limit = min(self._limit, floor(self._compute_threshold(batch_minimum)) + 1)
        if batch_minimum == self.minimum:
            self.minimizers += map(matrices.format_rows, batch[totals == totals.min()])

    def _iter_standard_matrices(self) -> Iterator[matrices.Matrices]:
        """Yield batches of the standard matrices whose lower bound is below the limit, by width."""
        is_empty_matrix_below = 6 * self._table.min_correction[0] < self._limit
        current = np.empty((1 if is_empty_matrix_below else 0, 0), np.uint8)
        while len(current):
            starts = range(0, len(current), BATCH_SIZE)
            wider = []
            label = f"{len(current):,} matrices of width {current.shape[1]}"
            for start in progress.track_items(starts, label, len(starts)):
                batch = current[start : start + BATCH_SIZE]
                yield batch
                wider.append(matrices.extend_matrices(batch, self._table, self._limit))
                too_wide = len(wider[-1]) and current.shape[1] >= game_numba.MAX_COLUMNS
                if too_wide or sum(map(len, wider)) > MAX_MATRICES:
                    raise InputError("the search is too large; try a smaller claim")
            current = np.concatenate(wider)

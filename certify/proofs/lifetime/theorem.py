"""The lower bound on the colors of every online algorithm for bipartite graphs.

An adversary merges components in about log₂ n phases. A color earns *credit* while it is on one
side only, and all colors together earn at least 6 per phase. A potential function bounds one
color's total by A + ε, where ε shrinks if the last K phases are skipped. So about 6/A · log₂ n are
needed.
"""

import json
from fractions import Fraction
from importlib.resources import files
from itertools import count
from math import ceil

from attrs import frozen

from chromacert.certify.proofs.lifetime.conditions import LifetimePotential, check_potential

CREDIT = 6
"""The minimum total credit of all colors in one phase, as ``two_components`` proves."""


def load_packaged_potential() -> LifetimePotential:
    fields = json.loads(files(__package__).joinpath("potential.json").read_text())
    fields["coefficients"] = {(i, j): value for i, j, value in fields["coefficients"]}
    return LifetimePotential(**fields)


@frozen
class Theorem:
    potential: LifetimePotential

    def __attrs_post_init__(self) -> None:
        check_potential(self.potential)

    @property
    def budget(self) -> Fraction:
        """A, the upper bound on the total credit of one color."""
        return Fraction(self.potential.budget, self.potential.denominator)

    @property
    def at_least(self) -> Fraction:
        """The largest factor of log₂ n with three decimals that the potential proves."""
        return Fraction(ceil(1000 * CREDIT / self.budget) - 1, 1000)

    def count_skipped_phases(self, factor: Fraction) -> int | None:
        """Return the least even K whose error ε has 6/(A + ε) ≥ ``factor``, or None if none has."""
        max_error = CREDIT / factor - self.budget
        if max_error <= 0:
            return None
        initial_error = 15 * (self.potential.slope + 1)
        return next(k for k in count(0, 2) if initial_error <= max_error * 2 ** (k // 2))

    def compute_constant(self, factor: Fraction) -> Fraction | None:
        """Return a C such that factor · log₂ n - C colors are needed, or None if not proved."""
        skipped = self.count_skipped_phases(factor)
        return None if skipped is None else factor * (skipped + 3)

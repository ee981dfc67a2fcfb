"""Theorem 3.19, the *ladder*: without knowing k, run LOC(1), then LOC(2), and so on."""

from collections.abc import Callable
from functools import partial

from attrs import define

from chromacert.spec.algorithms.account_cursor import AccountCursor
from chromacert.spec.algorithms.base import ColoringStep, StepValidator


@define(eq=False, repr=False)
class Ladder(StepValidator):
    """*Rung* k runs LOC(k): it colors until it finds a non-k-colorable ``witness`` subgraph.

    The next vertex starts rung k + 1. With ``stops_at_k``, the ladder ends with rung ``goal.k``.
    """

    _stops_at_k: bool
    _create_rung: Callable[[int, AccountCursor], StepValidator]

    def step(self, t: ColoringStep) -> None:
        if not self.parts or self.parts[-1].witness is not None:
            self.create_part(partial(self._create_rung, len(self.parts) + 1))
        rung = self.parts[-1]
        self.require_delegation(rung, t, "Theorem 3.19", f"the current rung is {len(self.parts)}")
        if self._stops_at_k and rung.witness is not None and len(self.parts) == self.goal.k:
            self.require_termination("Theorem 3.19", "rung k has terminated")

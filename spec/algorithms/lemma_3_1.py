"""Lemma 3.1: for unknown n, run an algorithm for known n on *epochs* of increasing size."""

from collections.abc import Callable
from functools import partial

from attrs import define

from chromacert.spec.algorithms.account_cursor import AccountCursor
from chromacert.spec.algorithms.base import ColoringStep, StepValidator


@define(eq=False, repr=False)
class Doubling(StepValidator):
    """Each epoch is a *part*: a subroutine run on a fixed number of consecutive vertices."""

    _get_epoch_size: Callable[[int], int]
    _create_epoch: Callable[[int, AccountCursor], StepValidator]
    _size: int = 0

    def step(self, t: ColoringStep) -> None:
        if not self.parts or len(self.parts[-1].arrived) == self._size:
            self._size = self._get_epoch_size(len(self.parts))
            self.create_part(partial(self._create_epoch, self._size))
        epoch = self.parts[-1]
        reason = f"this is arrival {len(epoch.arrived) + 1} of an epoch of {self._size}"
        self.require_delegation(epoch, t, "Lemma 3.1", reason)
        if epoch.witness is not None:  # It has stopped with a non-k-colorable subgraph.
            self.require_termination("Lemma 3.1", "the current epoch has terminated")

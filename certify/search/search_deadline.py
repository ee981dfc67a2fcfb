"""The deadline of a search that can be canceled."""

from collections.abc import Callable

from chromacert.certify.core.deadline import Deadline
from chromacert.certify.core.errors import UndecidedError


class SearchDeadline(Deadline):
    """A deadline that also expires as soon as ``is_stopped()`` returns true."""

    def __init__(self, seconds: float, is_stopped: Callable[[], bool] = lambda: False) -> None:
        super().__init__(seconds)
        self._is_stopped = is_stopped

    def get_remaining_seconds(self) -> float:
        if self._is_stopped():
            raise UndecidedError("the search was stopped")
        return super().get_remaining_seconds()

    def take_fraction(self, fraction: float) -> SearchDeadline:
        """Return a deadline that expires after ``fraction`` of the remaining time."""
        return SearchDeadline(fraction * self.get_remaining_seconds(), self._is_stopped)

    def with_stop_condition(self, is_done: Callable[[], bool]) -> SearchDeadline:
        return SearchDeadline(self.get_remaining_seconds(), lambda: self._is_stopped() or is_done())

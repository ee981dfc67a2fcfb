"""The time limit of a check."""

import time

from chromacert.certify.core.errors import UndecidedError


class Deadline:
    """A point in monotonic time. After it, every method raises ``UndecidedError``."""

    def __init__(self, seconds: float) -> None:
        self._end_time = time.monotonic() + seconds

    def get_remaining_seconds(self) -> float:
        """Return the number of seconds left, which is positive."""
        seconds = self._end_time - time.monotonic()
        self.check()
        return seconds

    def check(self) -> None:
        if time.monotonic() >= self._end_time:
            raise UndecidedError("timed out", "timeout")

    def limit_to(self, seconds: float) -> Deadline:
        """Return the earlier of this deadline and one that is ``seconds`` from now."""
        return Deadline(min(seconds, self.get_remaining_seconds()))

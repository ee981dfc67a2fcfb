"""Signal handling that lets a command stop early and still save its results."""

import select
import signal
import sys
import time
from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from chromacert.certify.cli.console import print_notice

_SIGNAL_DEBOUNCE_SECONDS = 1.0
"""Signals this close together count as one, because wrappers such as `timeout` send two."""
_WRITE_TIMEOUT_SECONDS = 0.5
"""How long a write waits for a full pipe after a signal."""


class _SignalHandler(ABC):
    """Handles termination signals, except those inherited as ignored, as under nohup."""

    received: int | None = None

    def __init__(self) -> None:
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            if signal.getsignal(number) is not signal.SIG_IGN:
                signal.signal(number, self._handle_signal)

    @abstractmethod
    def _handle_signal(self, number: int, _: object) -> None: ...


class Interrupts(_SignalHandler):
    """Defers signals, so that none interrupts a stream while it colors a vertex or writes."""

    _is_allowed = False

    def _handle_signal(self, number: int, _: object) -> None:
        self.received = number
        if self._is_allowed:
            self._is_allowed = False  # A second signal must not interrupt saving the certificate.
            raise KeyboardInterrupt

    @contextmanager
    def allow_interrupt(self) -> Iterator[None]:
        """Raise ``KeyboardInterrupt`` if a signal arrives during the block."""
        try:
            self._is_allowed = True
            yield
        finally:
            self._is_allowed = False

    def print_whole_lines(self, text: str) -> None:
        """Print ASCII lines atomically. After a signal, drop the rest if stdout stays full."""
        start = 0
        while start < len(text) and self._wait_until_writable():
            limit = start + select.PIPE_BUF  # A writable pipe accepts this much without blocking.
            end = text.rfind("\n", start, limit) + 1 or text.index("\n", start) + 1
            sys.stdout.write(text[start:end])
            sys.stdout.flush()
            start = end

    def _wait_until_writable(self) -> bool:
        """Wait until standard output is writable. Return False if a signal ends the wait."""
        # If select() fails, the following write reports any real error.
        with suppress(OSError, ValueError):
            while not select.select([], [sys.stdout], [], _WRITE_TIMEOUT_SECONDS)[1]:
                if self.received:
                    return False
        return True


class StopRequest(_SignalHandler):
    """Records the first signal, so that a search can stop. A later one ends the command."""

    _received_at = 0.0
    _is_reported = False

    def _handle_signal(self, number: int, _: object) -> None:
        if self.received is None:
            self.received = number
            self._received_at = time.monotonic()
        elif time.monotonic() - self._received_at > _SIGNAL_DEBOUNCE_SECONDS:
            raise KeyboardInterrupt

    def poll_signal(self) -> bool:
        """Return whether a signal has arrived, and print a notice the first time that it has."""
        if self.received is not None and not self._is_reported:
            self._is_reported = True
            print_notice("interrupted; auditing the best certificate (interrupt again to quit)")
        return self.received is not None

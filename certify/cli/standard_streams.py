"""Handling of closed or full standard streams, without a traceback or a wrong exit status.

A failed write to standard output is an error. A failed write to standard error is ignored, so that
the exit status still reports the verdict.
"""

import io
import os
import select
import sys
from collections.abc import Callable
from typing import Any, TextIO

from chromacert.spec._support.files import create_io_error


def guard_standard_streams() -> None:
    if sys.stdin is None:
        sys.stdin = _open_placeholder(0, "r")
    sys.stdout = _guard_stream(sys.stdout or _open_placeholder(1, "w"), _raise_stdout_error)
    sys.stderr = _guard_stream(sys.stderr or _open_placeholder(2, "w"), lambda _: None)


def _open_placeholder(descriptor: int, mode: str) -> Any:
    """Return a stream that fails on every use, to replace the closed ``descriptor``.

    The stream occupies ``descriptor``, which the next opened file would otherwise receive.
    """
    opposite_mode = os.O_WRONLY if mode == "r" else os.O_RDONLY
    opened = os.open(os.devnull, opposite_mode)
    if opened != descriptor:
        os.dup2(opened, descriptor)
        os.close(opened)
    return open(descriptor, mode, encoding="utf-8", closefd=False)


def _raise_stdout_error(error: OSError) -> None:
    if isinstance(error, BrokenPipeError):  # The reader exited early, as `head` does.
        raise error
    raise create_io_error("write", error, "standard output") from None


def _guard_stream(stream: TextIO, on_failure: Callable[[OSError], None]) -> TextIO:
    if not isinstance(stream, io.TextIOWrapper):
        return stream
    return io.TextIOWrapper(
        io.BufferedWriter(_GuardedWriter(stream, on_failure)),
        encoding=stream.encoding,
        errors="backslashreplace",
        line_buffering=stream.line_buffering or stream.write_through,
    )


class _GuardedWriter(io.RawIOBase):
    """Forwards writes until the first error, and discards all later ones.

    Python flushes the standard streams at exit, and a second error would change the exit status.
    """

    def __init__(self, stream: TextIO, on_failure: Callable[[OSError], None]) -> None:
        self._stream = stream  # Without this reference, the underlying file would be closed.
        self._file: Any = getattr(stream.buffer, "raw", stream.buffer)
        self._on_failure = on_failure
        self._failed = False

    def writable(self) -> bool:
        return True

    def fileno(self) -> int:
        return self._stream.fileno()

    def isatty(self) -> bool:
        return self._stream.isatty()

    def write(self, data: Any) -> int:
        if not self._failed:
            try:
                while (byte_count := self._file.write(data)) is None:
                    select.select([], [self._file], [])  # A non-blocking pipe is full.
                return int(byte_count)
            except OSError as error:
                self._failed = True
                self._on_failure(error)
        return len(data)

"""A *journal*: an append-only log file with a single writer and all-or-nothing appends."""

import fcntl
import os
import stat
from contextlib import suppress
from pathlib import Path
from weakref import WeakSet

from chromacert.spec._support.atomic_write import sync_file, sync_parent_directory
from chromacert.spec._support.files import create_io_error
from chromacert.spec.errors import InputError
from chromacert.spec.limits import MAX_GRAPH_BYTES


class JournalFile:
    """The file of a journal, locked until it is closed or the process ends."""

    def __init__(self, path: str, *, sync: bool) -> None:
        self.path = path
        self.length = 0  # The offset of the next append.
        self._max_length = 0  # The largest size that an interrupted append may have left.
        self._sync = sync
        self._owner_pid = os.getpid()
        try:
            self._absolute_path = str(Path(path).absolute())  # The working directory may change.
            descriptor = os.open(path, os.O_RDWR | os.O_CREAT, 0o666)
        except OSError as error:
            raise create_io_error("open", error, path) from None
        self._identity = os.fstat(descriptor)
        if not stat.S_ISREG(self._identity.st_mode):
            os.close(descriptor)
            raise InputError("a journal must be a regular file", path, code="not_regular_file")
        self._file = open(descriptor, "r+b", buffering=0)  # noqa: SIM115
        _OPEN_FILES.add(self)

    def lock_and_read(self) -> bytes:
        try:
            fcntl.flock(self._file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            if os.fstat(self._file.fileno()).st_size > MAX_GRAPH_BYTES:
                raise InputError(f"the journal exceeds the limit of {MAX_GRAPH_BYTES:,} bytes")
            return self._file.readall()
        except BlockingIOError:
            raise InputError("another writer has the journal open", code="journal_locked") from None
        except OSError as error:
            raise create_io_error("read", error, self.path) from None

    def reset_length(self, length: int) -> None:
        """Truncate to ``length`` bytes. With ``sync``, flush them and the directory entry."""
        self.length = self._max_length = length
        try:
            if os.fstat(self._file.fileno()).st_size > length:
                self._file.truncate(length)
            if self._sync:  # An existing file too: it may be a copy, or written without ``sync``.
                if length:
                    sync_file(self._file.fileno())
                sync_parent_directory(self.path)
        except OSError as error:
            raise create_io_error("write", error, self.path) from None

    def append(self, data: bytes) -> None:
        """Append all of ``data``, or append nothing and raise ``InputError``."""
        self.check_open()
        self._check_unchanged()
        self._max_length = max(self._max_length, self.length + len(data))
        try:
            written = 0
            while written < len(data):
                written += os.pwrite(self._file.fileno(), data[written:], self.length + written)
            if self._sync:
                sync_file(self._file.fileno())
        except OSError as error:
            with suppress(OSError):  # If this fails too, the next reader finds a torn line.
                self._file.truncate(self.length)
            raise create_io_error("write", error, self.path) from None
        self.length += len(data)

    def check_open(self) -> None:
        """Raise ``InputError`` after ``close``, or in a forked child."""
        if os.getpid() != self._owner_pid:
            message = "a forked child cannot use its parent's journal; open it after the fork"
            raise InputError(message, self.path, code="journal_forked")
        if self._file.closed:
            raise InputError("the journal is closed", self.path, code="journal_closed")

    def close(self) -> None:
        """Close the file and release the lock. A forked child leaves the lock to its parent."""
        if os.getpid() == self._owner_pid and not self._file.closed:
            with suppress(OSError):  # Then there is no lock.
                # A child that was forked just now may still share the descriptor.
                fcntl.flock(self._file, fcntl.LOCK_UN)
        self._file.close()

    def _check_unchanged(self) -> None:
        """Raise ``InputError`` if another program has deleted, replaced or resized the file."""
        try:
            status = os.stat(self._absolute_path)
        except FileNotFoundError:
            change, code = "deleted or moved", "journal_deleted"
        except OSError as error:
            raise create_io_error("write", error, self.path) from None
        else:
            if not os.path.samestat(status, self._identity):
                change, code = "replaced", "journal_replaced"
            elif not self.length <= status.st_size <= self._max_length:
                change, code = "modified by another program", "journal_modified"
            else:
                return
        raise InputError(f"the journal was {change} while it was open", self.path, code=code)


_OPEN_FILES: WeakSet[JournalFile] = WeakSet()


def _close_inherited() -> None:
    """Close journals in a forked child, which would otherwise hold locks after the parent exits."""
    for file in _OPEN_FILES:
        file.close()


os.register_at_fork(after_in_child=_close_inherited)

"""Atomic, durable replacement of output files, except *journals*: append-only logs of colors."""

import errno
import fcntl
import os
import re
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from chromacert.spec._support.files import create_io_error
from chromacert.spec.errors import InputError

_DESCRIPTOR = re.compile(r"(?:/dev|/proc/(?P<process>\d+)(?:/task/\d+)?)/fd/(?P<number>\d{1,9})")
_MAX_SYMLINKS = 40  # the limit of Linux
_JOURNAL_HEADER = re.compile(rb'"format"\s*:\s*"chromacert-journal"')
_UNSUPPORTED = (errno.EACCES, errno.EPERM, errno.EBADF, errno.EINVAL, errno.ENOTSUP, errno.ENOTTY)
"""The errors that mean that a sync call is unsupported. A failing disk gives other ones."""


def write_atomically(path: str | os.PathLike[str], chunks: Iterable[bytes]) -> None:
    """Replace a file by renaming a finished copy over it.

    A device, a pipe or an open descriptor such as ``/dev/stdout`` is written to instead, so a
    log that standard output is appended to keeps its content.
    """
    name = os.fspath(path)
    try:
        if is_replaced(name):
            _replace_file(resolve_output_path(name), chunks)
        else:
            with _open_for_append(name) as stream:
                stream.writelines(chunks)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise create_io_error("write", error, name) from None


def is_replaced(path: str) -> bool:
    """Return whether writing ``path`` creates or replaces a regular file, rather than appending."""
    if _match_descriptor_link(path) is not None:
        return False
    try:
        return stat.S_ISREG(os.stat(os.path.realpath(path)).st_mode)
    except FileNotFoundError, NotADirectoryError:
        return True


def _match_descriptor_link(path: str) -> re.Match[str] | None:
    """Follow symbolic links from ``path``, and return the first match of a descriptor path."""
    for _ in range(_MAX_SYMLINKS):
        directory, name = os.path.split(path)
        path = os.path.join(os.path.realpath(directory), name)
        if link := _DESCRIPTOR.fullmatch(path):
            return link
        if not os.path.islink(path):
            break
        path = os.path.join(os.path.dirname(path), os.readlink(path))
    return None


def find_own_descriptor(path: str) -> int | None:
    """Return the file descriptor of this process that ``path`` refers to, if any."""
    link = _match_descriptor_link(path)
    if link is None:
        return None
    is_own_process = link["process"] is None or link["process"] == os.readlink("/proc/self")
    return int(link["number"]) if is_own_process else None


def _open_for_append(path: str) -> BinaryIO:
    descriptor = find_own_descriptor(path)
    if descriptor is None:
        return open(path, "ab")
    for stream in filter(None, (sys.stdout, sys.stderr)):  # Keep buffered output in order.
        stream.flush()
    # Reopening the path would create a second file offset, and later prints would overwrite
    # this output.
    return open(descriptor, "wb", closefd=False)


def create_temporary_path(target: Path) -> Path:
    return target.with_name(f".chromacert-{os.urandom(6).hex()}.tmp")


def resolve_output_path(path: str) -> Path:
    """Return the regular file that writing ``path`` replaces or creates. Refuse a journal.

    ``realpath`` alone would accept ``file/`` and ``absent/../file``, which the kernel rejects.
    """
    directory, name = os.path.split(path)
    if not name or not os.path.isdir(directory or "."):
        raise InputError(f"cannot write the file: {directory!r} is not a directory", path)
    target = Path(os.path.realpath(path))
    if target.is_file():
        with suppress(PermissionError), target.open("rb") as stream:
            if _JOURNAL_HEADER.search(stream.readline(4096)):
                raise InputError("the file is a journal, and writing would erase its colors", path)
    return target


def _replace_file(target: Path, chunks: Iterable[bytes]) -> None:
    """Write a temporary file with the permissions of ``target``, and rename it durably."""
    temporary_path = create_temporary_path(target)
    status = target.stat() if target.exists() else None
    flags = os.O_WRONLY | os.O_CREAT | os.O_EXCL
    try:
        descriptor = os.open(temporary_path, flags, status.st_mode & 0o600 if status else 0o666)
        with open(descriptor, "wb") as stream:
            if status is not None:
                with suppress(PermissionError):  # Only a member of the group may assign it.
                    os.fchown(descriptor, -1, status.st_gid)
                os.fchmod(descriptor, stat.S_IMODE(status.st_mode))
            stream.writelines(chunks)
            stream.flush()
            sync_file(descriptor)
        temporary_path.replace(target)
    finally:
        temporary_path.unlink(missing_ok=True)
    sync_parent_directory(target)


def sync_file(descriptor: int) -> None:
    """Flush a file to the disk. On macOS, ``fsync`` alone leaves data in the drive's cache."""
    if full_sync := getattr(fcntl, "F_FULLFSYNC", None):
        with _suppress_unsupported():
            fcntl.fcntl(descriptor, full_sync)
            return
    os.fsync(descriptor)


def sync_parent_directory(path: str | Path) -> None:
    """Make the directory entry of ``path`` durable, where the file system supports that."""
    with _suppress_unsupported():
        descriptor = os.open(os.path.dirname(os.path.realpath(path)), os.O_RDONLY)
        try:
            sync_file(descriptor)
        finally:
            os.close(descriptor)


@contextmanager
def _suppress_unsupported() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        if error.errno not in _UNSUPPORTED:
            raise

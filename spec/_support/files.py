"""Reading a file or standard input, within a size limit."""

import errno
import os
import select
import sys
from contextlib import nullcontext
from typing import Any, cast

from chromacert.spec.errors import InputError


def create_io_error(action: str, error: OSError, source: str) -> InputError:
    cause = error.strerror or str(error)
    if error.errno == errno.EBADF:
        cause = "the descriptor is closed, or not open in that mode"
    return InputError(f"cannot {action} the file: {cause}", source, code="io_error")


def read_available(stream: Any, size: int) -> bytes:
    """Read up to ``size`` bytes, waiting for at least one. Return ``b""`` only at end of file.

    A buffered ``read1`` returns ``b""`` for an empty non-blocking pipe too, so this reads the raw
    stream, which returns None in that case.
    """
    raw_stream = getattr(stream, "raw", stream)
    while (chunk := raw_stream.read(size)) is None:
        select.select([raw_stream], [], [])
    return cast(bytes, chunk)


def read_bytes(path: str, limit: int) -> bytes:
    """Return the content of ``path``, or of standard input for ``-``, up to ``limit`` bytes."""
    message = f"the file is larger than the limit of {limit:,} bytes"
    too_large = InputError(message, path, code="size_limit")
    if path == "-" and sys.stdin is None:
        raise create_io_error("read", OSError(errno.EBADF, "closed"), "standard input")
    chunks, size = [], 0
    try:
        with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as stream:
            stated_size = 0 if path == "-" else os.fstat(stream.fileno()).st_size
            if stated_size > limit:
                raise too_large
            # A file that comes as one chunk is not copied by the join.
            while chunk := read_available(stream, max(stated_size - size, 1 << 20)):
                chunks.append(chunk)
                size += len(chunk)
                if size > limit:
                    raise too_large
    except OSError as error:
        raise create_io_error("read", error, "standard input" if path == "-" else path) from None
    return b"".join(chunks)

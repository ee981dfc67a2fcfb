"""Validation of a command's output paths, before the command does any work."""

import os
import stat
from collections.abc import Hashable, Sequence
from contextlib import suppress
from pathlib import Path

from chromacert.spec._support import atomic_write
from chromacert.spec._support.atomic_write import is_replaced
from chromacert.spec._support.files import create_io_error
from chromacert.spec.errors import InputError

_other_inputs: list[str] = []


def protect_input(path: str) -> None:
    """Protect an input that is not a command argument, such as a custom algorithm's module."""
    _other_inputs.append(path)


def check_outputs(
    outputs: Sequence[str | None], inputs: Sequence[str], journal: str | None = None
) -> None:
    """Raise if an output is not writable, or would overwrite an input or another output.

    Files are compared by identity, not by name. In ``inputs``, ``-`` is standard input.
    ``journal`` is an output that is appended to.
    """
    input_paths = {_get_file_identity(path): path for path in [*inputs, *_other_inputs]}
    output_paths: dict[Hashable, str] = {}
    for path in [journal, *outputs]:
        if path is None:
            continue
        if path == "-":
            raise InputError("give a file name; for standard output use /dev/stdout", path)
        if path != journal or not os.path.isfile(path):
            _check_writable(path)
        if (file := _get_file_identity(path)) is None:
            continue
        if (other := input_paths.get(file)) is not None:
            raise _create_conflict_error(path, "standard input" if other == "-" else other)
        if file in output_paths and (is_replaced(path) or is_replaced(output_paths[file])):
            raise _create_conflict_error(path, output_paths[file])
        output_paths[file] = path


def read_existing_prefix(path: str) -> bytes:
    """Return the first bytes of the file that writing ``path`` would replace, or b"" if none."""
    with suppress(OSError):
        if os.path.isfile(path) and is_replaced(path):
            with open(path, "rb") as file:
                return file.read(4096)
    return b""


def _get_file_identity(path: str) -> Hashable | None:
    """Return a key that all paths of one file share, or None for a character device or socket."""
    try:
        status = os.fstat(0) if path == "-" else os.stat(path)
    except OSError:
        real = os.path.realpath(path)  # It differs for a path such as "missing/../graph.col".
        if not os.path.exists(real):
            return real
        status = os.stat(real)
    if stat.S_ISCHR(status.st_mode) or stat.S_ISSOCK(status.st_mode):
        return None
    return status.st_dev, status.st_ino


def _create_conflict_error(path: str, other: str) -> InputError:
    alias = "" if other == path else f" (also as {other})"
    message = f"the file is named twice{alias}, and writing it would destroy data"
    return InputError(message, path, code="output_conflict")


def _check_writable(path: str) -> None:
    try:
        if os.path.isdir(os.path.realpath(path)):
            raise InputError("cannot write the file: the path is a directory", path)
        if (descriptor := atomic_write.find_own_descriptor(path)) is not None:
            os.write(descriptor, b"")
        elif is_replaced(path):
            _check_directory(atomic_write.resolve_output_path(path), path)
        elif not os.access(path, os.W_OK):
            raise InputError("cannot write the file: Permission denied", path)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise create_io_error("write", error, path) from None


def _check_directory(target: Path, path: str) -> None:
    """Create and remove a temporary file, since permission bits do not show whether that works."""
    if not target.parent.is_dir():  # ``path`` is a dangling symbolic link.
        raise InputError(f"cannot write the file: {str(target.parent)!r} is not a directory", path)
    temporary_path = atomic_write.create_temporary_path(target)
    try:
        temporary_path.touch(exist_ok=False)
    except OSError as error:
        message = f"cannot create a file in the output directory ({error.strerror})"
        raise InputError(message, path, code="unwritable_directory") from None
    temporary_path.unlink()

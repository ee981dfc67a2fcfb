"""Running a Python file in a child process, with private pipes for pickled messages.

The child runs this module with ``site`` disabled. It moves both pipes off stdin and stdout before
it runs ``site`` and the program, so nothing that they print can corrupt a message. It exits when
its input pipe closes, which also happens if the parent is killed.
"""

import os
import pickle
import site
import sys
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from queue import SimpleQueue
from subprocess import PIPE, Popen
from threading import Thread
from typing import IO, Any


def start_process(program: str, stderr: int | None = None) -> Popen[bytes]:
    """Run ``main(receive, reply)`` of the file ``program``, in a new process group (no SIGINT)."""
    path = [entry for entry in sys.path if isinstance(entry, str)]
    command = [sys.executable, "-S", "-P", __file__, program, *path]
    return Popen(command, stdin=PIPE, stdout=PIPE, stderr=stderr, process_group=0)


def stop_process(process: Popen[bytes]) -> None:
    with suppress(OSError), process:
        process.kill()


def send_message(pipe: Any, message: object) -> None:
    """Write a message, unless the pipe is closed."""
    with suppress(OSError, ValueError):
        pickle.dump(message, pipe)
        pipe.flush()


def iter_messages(pipe: Any) -> Iterator[Any]:
    """Yield each complete message until the pipe is closed."""
    with suppress(OSError, ValueError, EOFError, pickle.UnpicklingError):
        while True:
            yield pickle.load(pipe)


def _run_program(program: str, path: list[str]) -> None:
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    devnull = os.open(os.devnull, os.O_RDWR)
    os.dup2(devnull, 0)
    os.dup2(devnull, 1)
    site.main()
    with suppress(FileNotFoundError):  # Search the working directory last, if it still exists.
        path = sorted(map(os.path.realpath, path), key=os.getcwd().__eq__)
    sys.path[:0] = path
    os.chdir(Path(__file__).parent)  # z3 would load its library from the working directory.
    scope: dict[str, Any] = {}
    exec(compile(Path(program).read_bytes(), program, "exec"), scope)
    inbox: SimpleQueue[Any] = SimpleQueue()
    Thread(target=_forward_requests, args=[requests, inbox], daemon=True).start()
    scope["main"](inbox.get, partial(send_message, replies))


def _forward_requests(requests: IO[bytes], inbox: SimpleQueue[Any]) -> None:
    try:
        for message in iter_messages(requests):
            inbox.put(message)
    finally:
        os._exit(0)


if __name__ == "__main__":
    _run_program(sys.argv[1], sys.argv[2:])

"""Running z3 queries under a wall-clock deadline.

z3 can overrun its own timeout, so it runs in a worker process that is killed at the deadline.
A worker that has answered is reused for the next query.
"""

import atexit
import itertools
import os
from _thread import start_new_thread
from contextlib import suppress
from queue import Empty, SimpleQueue
from subprocess import DEVNULL, Popen
from typing import Any

from chromacert.certify.core import process, worker
from chromacert.certify.core.deadline import Deadline
from chromacert.certify.core.errors import UndecidedError

_MAX_TIMEOUT_SECONDS = 1_000_000  # z3 rejects much larger timeouts.
_POLL_INTERVAL_SECONDS = 0.1  # An interrupt can shorten a deadline during a query.
_cached_workers: dict[int, Popen[bytes]] = {}  # By parent pid, so that a fork starts its own.
_query_ids = itertools.count()


class SolverMissingError(UndecidedError):
    """z3 cannot be imported or started, so more time would not help."""


def find_model(query: str, deadline: Deadline) -> set[str] | None:
    """Solve SMT-LIB or DIMACS text. Return a model's true variables, or None if unsatisfiable."""
    seconds = min(deadline.get_remaining_seconds(), _MAX_TIMEOUT_SECONDS)
    z3, answer = _acquire_worker(), None
    try:
        answer = _send_query(z3, query, seconds, deadline)
    finally:
        (_release_worker if answer else process.stop_process)(z3)
    match answer:
        case ["unsat", _]:
            return None
        case ["sat", true_variables]:
            return set(true_variables)
        case ["missing", [reason]]:
            raise SolverMissingError(f"cannot import z3 ({reason}); install z3-solver", "no_z3")
    deadline.get_remaining_seconds()
    raise UndecidedError("z3 gave no answer; it may have run out of memory", "no_answer")


def start_worker() -> None:
    """Start loading z3 in the background. A failure is reported by the first query."""
    with suppress(SolverMissingError):
        _release_worker(_acquire_worker())


def _send_query(z3: Popen[bytes], query: str, seconds: float, deadline: Deadline) -> Any:
    """Return the worker's answer to ``query``, or None if it exits without answering."""
    query_id = next(_query_ids)
    result: SimpleQueue[Any] = SimpleQueue()

    def send_and_receive() -> None:
        process.send_message(z3.stdin, (query_id, query, seconds))
        replies = process.iter_messages(z3.stdout)
        result.put(next((answer for reply_id, answer in replies if reply_id == query_id), None))

    start_new_thread(send_and_receive, ())  # Ctrl-C inside Thread.start can become a RuntimeError.
    while True:
        with suppress(Empty):
            return result.get(timeout=min(_POLL_INTERVAL_SECONDS, deadline.get_remaining_seconds()))


def _acquire_worker() -> Popen[bytes]:
    """Return the cached worker if it is alive, or else start a new one."""
    z3 = _cached_workers.pop(os.getpid(), None)
    if z3 and z3.poll() is None:
        return z3
    if z3:
        process.stop_process(z3)  # It has exited, but its pipes are still open.
    try:
        return process.start_process(worker.__file__, stderr=DEVNULL)
    except OSError as error:
        raise SolverMissingError(f"cannot start z3: {error.strerror}", "no_worker") from None


def _release_worker(z3: Popen[bytes]) -> None:
    """Cache a worker for the next query, or stop it if another thread has cached one."""
    if _cached_workers.setdefault(os.getpid(), z3) is not z3:
        process.stop_process(z3)


@atexit.register
def _stop_cached_worker() -> None:
    if z3 := _cached_workers.pop(os.getpid(), None):
        process.stop_process(z3)

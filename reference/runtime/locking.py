"""Mutual exclusion for the calls of one ``OnlineColorer``."""

import os
from collections.abc import Callable
from functools import wraps
from threading import RLock
from typing import Concatenate, Protocol, Self
from weakref import WeakSet

from chromacert.spec.errors import InputError

_global_random_mutex = RLock()
_call_locks: WeakSet[CallLock] = WeakSet()


class CallLock:
    """A mutex that starts unlocked in a forked child, in a deep copy and after unpickling.

    All locks with ``uses_global_random`` share one mutex, because their runs swap the state of
    the module ``random``.
    """

    def __init__(self, uses_global_random: bool) -> None:
        self._uses_global_random = uses_global_random
        self.reset()
        _call_locks.add(self)

    def reset(self) -> None:
        """Replace the mutex, whose owner may be a thread that does not exist after a fork."""
        self.mutex = _global_random_mutex if self._uses_global_random else RLock()
        self.is_in_call = False

    def __reduce__(self) -> tuple[type[Self], tuple[bool]]:
        return type(self), (self._uses_global_random,)


class _HasLock(Protocol):
    _lock: CallLock


def synchronized[S: _HasLock, **P, R](
    method: Callable[Concatenate[S, P], R],
) -> Callable[Concatenate[S, P], R]:
    """Run ``method`` under ``self._lock``. Reject reentrant calls: they would see partial state."""

    @wraps(method)
    def call_locked(self: S, /, *args: P.args, **kwargs: P.kwargs) -> R:
        lock = self._lock
        with lock.mutex:
            if lock.is_in_call:
                callers = "an algorithm or a signal handler"
                message = f"{callers} cannot use the OnlineColorer whose call is in progress"
                raise InputError(f"reentrant call: {message}")
            try:
                lock.is_in_call = True
                return method(self, *args, **kwargs)
            finally:
                lock.is_in_call = False

    return call_locked


def _reset_after_fork() -> None:
    global _global_random_mutex
    _global_random_mutex = RLock()
    for lock in _call_locks:
        lock.reset()


os.register_at_fork(after_in_child=_reset_after_fork)

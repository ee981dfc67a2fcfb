"""Progress reporting for long tasks. Nothing is shown unless the caller sets ``display``."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, nullcontext
from contextvars import ContextVar

Task = AbstractContextManager[Callable[[int], object]]  # yields a callback: advance(amount)

display: ContextVar[Callable[[str, int | None], Task] | None] = ContextVar("display", default=None)


def start_task(label: str, total: int | None = None) -> Task:
    """Return a context manager that yields a callback, which advances the task by an amount."""
    create_task = display.get()
    return nullcontext(lambda _: None) if create_task is None else create_task(label, total)


def track_items[Item](items: Iterable[Item], label: str, total: int) -> Iterator[Item]:
    return iter(items) if display.get() is None else _iter_with_progress(items, label, total)


def _iter_with_progress[Item](items: Iterable[Item], label: str, total: int) -> Iterator[Item]:
    with start_task(label, total) as advance:
        for item in items:
            yield item
            advance(1)

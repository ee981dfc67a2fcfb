"""Pass a run's seed to a custom algorithm, as an argument and through the module ``random``."""

import inspect
import random
from collections.abc import Callable
from functools import partial


class _NoSeed(int):
    """A zero that identity distinguishes from an explicit ``seed=0``."""


NO_SEED = _NoSeed(0)  # The default seed, which leaves the state of ``random`` to the caller.
_KEYWORD_KINDS = (inspect.Parameter.POSITIONAL_OR_KEYWORD, inspect.Parameter.KEYWORD_ONLY)


def get_seed_argument(factory: Callable[..., object], seed: int) -> dict[str, int]:
    """Return the keyword arguments that pass ``seed`` to ``factory``, if it takes one.

    A seed bound by ``partial`` always wins. The parameter's own default wins if ``seed`` is 0.
    """
    try:
        parameter = inspect.signature(factory).parameters.get("seed")
    except ValueError:  # Some compiled functions have no signature.
        return {}
    if parameter is None or parameter.kind not in _KEYWORD_KINDS:
        return {}
    if isinstance(factory, partial) and "seed" in factory.keywords:
        return {}
    has_default = parameter.default is not parameter.empty and parameter.default is not None
    return {} if has_default and seed == 0 else {"seed": int(seed)}


class IsolatedRandomState:
    """A private state of ``random``, so that runs and the caller do not affect each other."""

    def __init__(self, seed: int) -> None:
        # The prefix separates this sequence from Random(seed), which graphs and orders use.
        # Resuming a journal (a saved log of a run) depends on this exact string.
        self._inactive_state = random.Random(f"coins {seed}").getstate()
        self._is_enabled = seed is not NO_SEED
        self._is_active = False

    def activate(self) -> None:
        if self._is_enabled and not self._is_active:
            self._swap_states()

    def deactivate(self) -> None:
        if self._is_active:
            self._swap_states()

    def _swap_states(self) -> None:
        current = random.getstate()
        random.setstate(self._inactive_state)
        self._inactive_state = current
        self._is_active = not self._is_active

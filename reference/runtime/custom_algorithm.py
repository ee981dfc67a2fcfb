"""Adapt a user's algorithm to ``OnlineProblem``, the base class of the built-in ones."""

import inspect
from collections.abc import Callable, Hashable, Sequence
from typing import Any

from chromacert.reference.auto.evidence import find_best_evidence
from chromacert.reference.auto.lazy_run import LazyRun
from chromacert.reference.problems.any_k.ladder import Ladder
from chromacert.reference.problems.base.events import Branch
from chromacert.reference.problems.base.problem import OnlineProblem
from chromacert.reference.problems.base.termination import Termination
from chromacert.reference.runtime.seeding import IsolatedRandomState, get_seed_argument
from chromacert.spec._support.arguments import to_python_int
from chromacert.spec.errors import ImproperColorError, InputError

StepFunction = Callable[[Any, list[Any]], Any]  # from a vertex and its neighbors to a color
Factory = Callable[..., StepFunction]
"""A custom algorithm: returns a new step function for each run, and may take ``seed``."""

_FACTORY_USAGE = (
    "an algorithm takes no arguments, or only the keyword seed, and returns a fresh step function"
    " for each run, as in: def algorithm(): colors = {}; def step(vertex, neighbors): ...;"
    " return step"
)


def get_algorithm_name(algorithm: str | Factory) -> str:
    return algorithm if isinstance(algorithm, str) else getattr(algorithm, "__name__", "yours")


def check_factory(factory: Factory) -> None:
    try:
        inspect.signature(factory).bind(**get_seed_argument(factory, 0))
    except TypeError:
        name = get_algorithm_name(factory)
        hint = f"For a stateless step function, use: def algorithm(): return {name}"
        message = f"{name} takes arguments, as a step function does; {_FACTORY_USAGE}. {hint}"
        raise InputError(message, code="factory_takes_arguments") from None
    except ValueError:  # Some compiled functions have no signature.
        return


class CustomAlgorithm(OnlineProblem):
    """Calls a step function with ``nodes[i]`` when vertex i arrives, and validates its color."""

    def __init__(self, factory: Factory, nodes: Sequence[Hashable], seed: int = 0) -> None:
        super().__init__()
        check_factory(factory)
        self._name = get_algorithm_name(factory)
        self._random_state = IsolatedRandomState(seed)
        self._random_state.activate()
        try:
            self._step = factory(**get_seed_argument(factory, seed))
        finally:
            self._random_state.deactivate()
        if not callable(self._step):
            message = f"{self._name} returned {self._step!r:.80}; {_FACTORY_USAGE}"
            raise InputError(message, code="step_not_callable")
        self._nodes = nodes
        self._earlier: list[Sequence[Any]] = []

    @property
    def name(self) -> str:
        return self._name

    def _color_vertex(self, vertex: Any, neighbors: Sequence[Any]) -> int:
        """Swapping ``random``'s state is slow, so restore the caller's only after the last node."""
        self._random_state.activate()
        try:
            color = self._call_step(vertex, neighbors)
        except BaseException:
            self._random_state.deactivate()
            raise
        if vertex == len(self._nodes) - 1:
            self._random_state.deactivate()
        return color

    def _call_step(self, vertex: int, neighbors: Sequence[int]) -> int:
        node = self._nodes[vertex]
        try:
            returned = self._step(node, [self._nodes[neighbor] for neighbor in neighbors])
        except Exception as error:
            error.add_note(f"Your algorithm {self.name} raised this at vertex {node!r:.80}.")
            raise
        color = to_python_int(returned)
        if type(color) is not int or not 0 <= color < 2**63:
            cause = f"{self.name} gave vertex {node!r:.80} the color {returned!r:.80}"
            message = f"{cause}; expected an integer from 0 to 2^63 - 1"
            raise InputError(message, code="invalid_color")
        for neighbor in neighbors:
            if self.coloring[neighbor] == color:
                edge = f"{self._nodes[neighbor]!r:.80} and {node!r:.80}"
                message = f"{self.name} gave the adjacent vertices {edge} the same color, {color}"
                raise ImproperColorError(message, code="improper_color")
        if self._observer:
            self._report_decision(vertex, Branch.USERS_CHOICE, color=color)
        self._earlier[vertex:] = [neighbors]  # Overwrite the row of an interrupted attempt.
        return color

    def get_evidence(self) -> list[Termination]:
        """Return lower-bound proofs. ``Ladder`` looks for one against k = 1, 2, ... colors."""
        colors = list(self.coloring.values())
        return find_best_evidence(self._earlier, colors, LazyRun(Ladder(), self._earlier))

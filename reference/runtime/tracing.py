"""Record the path of each new vertex through the nested algorithms (*instances*, or *parts*)."""

from collections.abc import Iterator, Sequence
from string import Formatter
from typing import Any

from attrs import frozen

from chromacert.reference.problems.base.events import Decision
from chromacert.reference.problems.base.problem import Problem, attach_observer
from chromacert.reference.runtime.branch_messages import BRANCH_LABELS, BRANCH_TEMPLATES
from chromacert.spec._support.formatting import format_count
from chromacert.spec._support.progress import track_items
from chromacert.spec.graph.graph import Graph


class _CountFormatter(Formatter):
    """Formats ``{n:color}`` as a count with its noun, such as "2 colors"."""

    def format_field(self, value: Any, format_spec: str) -> str:
        return format_count(value, format_spec) if format_spec else str(value)


@frozen
class TraceStep:
    instance: Problem[Any]
    decision: Decision

    @property
    def step(self) -> str:
        """The location in the paper of the branch that the vertex took."""
        return BRANCH_LABELS[self.decision.branch]

    @property
    def why(self) -> str:
        """A one-sentence explanation, with the values that determined the branch."""
        part, template = self.decision.part, BRANCH_TEMPLATES[self.decision.branch]
        name = part.name if isinstance(part, Problem) else None
        return _CountFormatter().format(template, part=name, **self.decision.numbers)


@frozen
class ArrivalTrace:
    """The events between a vertex's arrival and its coloring."""

    vertex: int
    color: int | None
    path: Sequence[TraceStep]  # from the outermost instance to the one that decided
    created: Sequence[Problem[Any]]
    terminated: Sequence[Problem[Any]]
    """Innermost first. One that runs on demand may report stops caused by earlier arrivals."""

    def to_json_fields(self, graph: Graph) -> dict[str, object]:
        """Return the fields of one line of ``--trace``."""
        return {
            "vertex": graph.names[self.vertex],
            "color": self.color,
            "path": [entry.instance.name for entry in self.path],
            "steps": [entry.step for entry in self.path],
            "step": self.path[-1].step,
            "why": self.path[-1].why,
            "terminated": [instance.name for instance in self.terminated],
        }


def trace_arrivals(instance: Problem[Any], graph: Graph, given: int = 0) -> Iterator[ArrivalTrace]:
    """Feed ``instance`` the vertices after the first ``given``, until it terminates (stops)."""
    return trace_rows(instance, graph.earlier, given)


def trace_rows(
    instance: Problem[Any], earlier: Sequence[Sequence[int]], given: int
) -> Iterator[ArrivalTrace]:
    """Trace like ``trace_arrivals``, given each vertex's ``earlier`` neighbors in any order."""
    recorder = _Recorder()
    attach_observer(instance, recorder)  # Existing sub-instances count toward the first arrival.
    try:
        for vertex in track_items(range(given, len(earlier)), "tracing", len(earlier) - given):
            if instance.terminated:
                return
            color = instance.add_unchecked(vertex, earlier[vertex])
            yield recorder.pop_arrival(instance, vertex, color)
    finally:
        attach_observer(instance, None)


class _Recorder:
    def __init__(self) -> None:
        # A lazily advanced sub-instance may report earlier vertices first, so keep the last step.
        self._latest: dict[object, TraceStep] = {}
        self._created: list[Problem[Any]] = []
        self._terminated: list[Problem[Any]] = []

    def decided(self, instance: Problem[Any], decision: Decision) -> None:
        self._latest[instance] = TraceStep(instance, decision)

    def created(self, instance: Problem[Any]) -> None:
        self._created.append(instance)

    def terminated(self, instance: Problem[Any]) -> None:
        self._terminated.append(instance)

    def pop_arrival(self, root: Problem[Any], vertex: int, color: int | None) -> ArrivalTrace:
        """Return the events since the previous arrival, and reset the recorder."""
        path = [self._latest[root]]
        while (part := path[-1].decision.part) is not None:
            path.append(self._latest[part])
        arrival = ArrivalTrace(vertex, color, path, self._created, self._terminated)
        self._latest, self._created, self._terminated = {}, [], []
        return arrival

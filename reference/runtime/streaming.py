"""The state of a coloring run that is fed one vertex at a time.

A *job* is a vertex that holds resources until it leaves. The algorithm (``instance``) *terminates*
when k is *refuted*: a subgraph, the *witness*, has no k-coloring. A *schedule* is its thresholds,
and a *journal* the log file from which a run resumes.
"""

from collections.abc import Hashable, Sequence

from attrs import define

from chromacert.reference.runtime.constraints import ConstrainedColoring, check_colorable
from chromacert.reference.runtime.custom_algorithm import Factory
from chromacert.reference.runtime.registry import check_account_support, check_constraint_support
from chromacert.reference.runtime.runner import Runner
from chromacert.spec import Certificate, Schedule, errors
from chromacert.spec._support.arguments import as_integer, check_type
from chromacert.spec.certificate.constraints import ColorConstraint
from chromacert.spec.graph.graph import Graph, from_rows
from chromacert.spec.graph.node_names import assign_names
from chromacert.spec.io.job_lines import ResourceSpellings
from chromacert.spec.journal.resources import ResourceIndex


@define(eq=False, repr=False, slots=False)
class StreamingRun:
    """Validates, indexes and colors each arrival, without any I/O.

    ``steps`` logs the arrivals and the departures of jobs. An exception during a step may corrupt
    the algorithm, so the next call rolls that step back and replays the log on a new algorithm.
    """

    algorithm: str | Factory
    _k: int | None
    _schedule: str | Schedule
    _seed: int
    jobs: bool
    max_colors: int | None

    def __attrs_post_init__(self) -> None:
        if self._k is not None and callable(self.algorithm):
            message = "k cannot stop a custom algorithm; omit k"
            raise errors.InputError(message, code="k_unsupported")
        if self.max_colors is not None:
            self.max_colors = as_integer("max_colors", self.max_colors, 1, 2**63 - 1)
            check_constraint_support(self.algorithm, "max_colors")
        self.is_idempotent = check_type("jobs", self.jobs, bool)
        """Whether resending an identical arrival returns its color, instead of raising."""
        self.interrupted_keys: set[Hashable] = set()
        """Vertices whose color did not reach the caller. Resending them is always allowed."""

        self.steps: list[int] = []  # Each arrival's index, and ~index for a job's departure.
        self.indexes: dict[Hashable, int] = {}  # The arrival index of each vertex, by key.
        self.nodes: list[Hashable] = []  # As the caller passed them; also the keys, if no journal.
        self.earlier: list[list[int]] = []  # Earlier neighbors, including resource conflicts.
        self.explicit_neighbors: list[list[int]] = []  # The neighbors that each arrival listed.
        self.resources: list[tuple[Hashable, ...]] = []
        self.constraints: dict[int, ColorConstraint] = {}
        self.colors: list[int] = []
        self._checkpoint: int | None = None  # During a step, len(steps) before that step.
        self._start_algorithm()

    def _start_algorithm(self) -> None:
        settings = (self.algorithm, self._k, self._schedule, None, self._seed)
        self.runner = Runner(*settings, self.nodes, self.earlier)
        self.instance = self.runner.instance
        self.resource_index = ResourceIndex()
        self._spellings = ResourceSpellings()
        self._constrained: ConstrainedColoring | None = None

    @property
    def refuted(self) -> bool:
        self.recover()
        return self.instance.termination is not None

    def add(
        self,
        key: Hashable,
        neighbors: Sequence[Hashable],
        constraint: ColorConstraint | None,
        node: Hashable,
        resources: Sequence[Hashable] = (),
    ) -> int:
        """Validate and color a vertex. A rejected or blocked arrival changes nothing."""
        if self._checkpoint is not None:
            self.recover()
        if key in self.indexes and (self.is_idempotent or key in self.interrupted_keys):
            index = self.indexes[key]
            if set(map(self.indexes.get, neighbors)) != set(self.explicit_neighbors[index]):
                raise errors.RepeatedVertexError(key, "other neighbors")
            if set(resources) != set(self.resources[index]):
                raise errors.RepeatedVertexError(key, "other resources")
            if constraint != self.constraints.get(index):
                raise errors.RepeatedVertexError(key, "other constraints")
            return self.colors[index]
        if self.instance.termination is not None:
            raise errors.TerminatedError(f"k is refuted, so the run has stopped before {key!r}")
        if key in self.indexes:
            raise errors.RepeatedVertexError(key)
        try:
            explicit = sorted(set(map(self.indexes.__getitem__, neighbors)))
        except KeyError as error:
            raise errors.UnknownNeighborError(key, error.args[0]) from None
        if constraint is not None:
            check_constraint_support(self.algorithm)
        if resources:  # A journal is replayed without this check.
            self._spellings.check_resources(resources)
        return self.append_arrival(key, node, explicit, constraint, resources)

    def append_arrival(
        self,
        key: Hashable,
        node: Hashable,
        explicit: list[int],
        constraint: ColorConstraint | None,
        resources: Sequence[Hashable] = (),
        recorded_color: int | None = None,
    ) -> int:
        """Color a vertex whose neighbors are given as indexes, keeping any ``recorded_color``."""
        resources = tuple(dict.fromkeys(resources)) if resources else ()
        row = self.resource_index.get_neighbors(explicit, resources) if resources else explicit
        binding = constraint if recorded_color is None else ColorConstraint(recorded_color)
        if binding is not None or self.max_colors is not None:
            check_colorable(key, row, binding, self.colors, self.nodes, self.max_colors)

        index = len(self.colors)
        self._checkpoint = len(self.steps)
        self.steps.append(index)
        self.indexes[key] = index
        self.nodes.append(node)
        self.earlier.append(row)
        self.explicit_neighbors.append(explicit)
        self.resources.append(resources)
        if constraint is not None:
            self.constraints[index] = constraint
        try:
            color = self._color_vertex(index, recorded_color)
        except Exception:
            if callable(self.algorithm) and len(self.instance.coloring) == index:
                self._restore_checkpoint()  # A custom algorithm keeps its state after raising.
                self._checkpoint = None
            raise
        self.colors.append(color)
        self._checkpoint = None
        return color

    def _color_vertex(self, index: int, recorded_color: int | None) -> int:
        row, constraint, limit = self.earlier[index], self.constraints.get(index), self.max_colors
        # A recorded vertex may come after the termination, and then has no proposed color.
        color = None if self.instance.termination else self.instance.add_unchecked(index, row)
        is_overridden = constraint is not None or recorded_color not in (None, color)
        if color is None or is_overridden or self._constrained or (limit and color >= limit):
            coloring = self._constrained or ConstrainedColoring(self.colors[:index], limit)
            is_replay = recorded_color is not None
            if is_replay and recorded_color != coloring.choose_color(row, color, constraint):
                forbidden = constraint.forbidden if constraint else ()
                constraint = ColorConstraint(recorded_color, forbidden)
            self._constrained = coloring
            color = coloring.add(row, color, constraint)
        if color in map(self.colors.__getitem__, row):
            raise RuntimeError(f"vertex {self.nodes[index]!r} was about to get a neighbor's color")
        if self.jobs:
            self.resource_index.add_job(index, self.resources[index])
            self._spellings.add_resources(self.resources[index])
        return color

    def leave(self, key: Hashable) -> None:
        """End the job ``key``. Do nothing if it has already left."""
        self.recover()
        if key not in self.indexes:
            raise errors.PreconditionError(f"vertex {key!r} cannot leave, as it has not arrived")
        index = self.indexes[key]
        if index in self.resource_index.live:
            self._checkpoint = len(self.steps)
            self.steps.append(~index)
            self.resource_index.remove_job(index)
            self._checkpoint = None

    def has_left(self, key: Hashable) -> bool:
        return self.jobs and self.indexes[key] not in self.resource_index.live

    def recover(self) -> None:
        """Roll back an interrupted step, if any. The rollback is itself safe to interrupt."""
        if self._checkpoint is None:
            return
        self._restore_checkpoint()
        self._start_algorithm()
        for step in self.steps:
            if step < 0:
                self.resource_index.remove_job(~step)
            else:
                self._color_vertex(step, self.colors[step])
        self._checkpoint = None

    def _restore_checkpoint(self) -> None:
        del self.steps[self._checkpoint :]
        arrival_count = next((step + 1 for step in reversed(self.steps) if step >= 0), 0)
        columns = (self.nodes, self.earlier, self.explicit_neighbors, self.resources, self.colors)
        for column in columns:
            del column[arrival_count:]
        self.constraints.pop(arrival_count, None)
        if len(self.indexes) > arrival_count:
            self.indexes.popitem()

    def load_arrivals(self, keys: list[str], nodes: list[Hashable], rows: list[list[int]]) -> None:
        """Color the first vertices in bulk, until k is refuted. They must be unconstrained."""
        self.steps.extend(range(len(keys)))
        self.indexes.update(zip(keys, self.steps, strict=True))
        self.nodes.extend(nodes)
        self.earlier.extend(rows)
        self.explicit_neighbors.extend(rows)
        self.resources.extend([()] * len(keys))
        self.runner.engine.add_all(from_rows(keys, rows).earlier)
        self.colors.extend(self.runner.engine.colors)

    def graph(self, *, keys_are_names: bool = False) -> Graph:
        self.recover()
        names = list(map(str, self.indexes)) if keys_are_names else assign_names(self.nodes)
        return from_rows(names, list(self.earlier), list(self.nodes))

    def check_has_account(self) -> None:
        """Raise ``InputError`` if this run cannot have an account (a record of each step)."""
        constrained = self._constrained is not None or self.max_colors is not None
        check_account_support(self.algorithm, self._schedule, constrained=constrained)

    def certificate(self, graph: Graph, *, all_witnesses: bool, account: bool) -> Certificate:
        """Return the certificate for ``graph``, the result of ``graph()``. The run can continue."""
        if account:
            self.check_has_account()
        self._checkpoint = len(self.steps)  # The witness search may mutate the algorithm.
        base = self.runner.certificate(graph, all_witnesses=all_witnesses, account=account)
        self._checkpoint = None
        if self._constrained is None:
            return base
        return self._constrained.update_certificate(base, graph.names)

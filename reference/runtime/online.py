"""The Python API for coloring one vertex at a time. A *witness* is a lower-bound subgraph."""

import os
import warnings
from collections.abc import Hashable, Iterable
from typing import Self

from chromacert.reference.problems.base.problem import check_not_one_vertex
from chromacert.reference.runtime.custom_algorithm import Factory
from chromacert.reference.runtime.journal_writer import JournalWriter, as_node
from chromacert.reference.runtime.locking import CallLock, synchronized
from chromacert.reference.runtime.seeding import NO_SEED
from chromacert.reference.runtime.streaming import StreamingRun
from chromacert.spec import Certificate, Graph, InputError, PreconditionError, Schedule
from chromacert.spec.certificate.constraints import ColorConstraint, create_constraint

type Keys = list[Hashable]


class OnlineColorer:
    """Colors one vertex at a time, given the vertex's earlier neighbors.

    The first four arguments are those of :func:`~chromacert.color`. The number of vertices is
    unknown, so the paper's algorithms guess it, and raise the guess as needed (Lemma 3.1). Threads
    may share a colorer: each method and property is atomic.

    Args:
        journal: A file that records each arrival before its color is returned. Existing arrivals
            are replayed, and the run resumes after them. Use the colorer in a ``with`` block, or
            call :meth:`close`.
        sync: Flush the journal to disk before each call returns. With ``False``, a power failure
            may lose the last colors. It has no effect without a journal.
        keep_colors: Keep the journal's colors even where the replay computes different ones.
        jobs: Make each vertex a *job*, which is *live* and holds resources until it leaves.
        max_colors: Use only the colors below this number. Requires ``auto`` or ``first-fit``.

    >>> colorer = OnlineColorer(k=2)
    >>> colorer.add("a"), colorer.add("b", ["a"]), colorer.add("c", ["a", "b"])
    (0, 1, 2)
    >>> colorer.refuted, colorer.certificate().lower_bound
    (True, 3)
    """

    def __init__(
        self,
        k: int | None = None,
        *,
        algorithm: str | Factory = "auto",
        schedule: str | Schedule = "paper",  # the algorithm's thresholds
        seed: int = NO_SEED,
        journal: str | os.PathLike[str] | None = None,
        sync: bool = True,
        keep_colors: bool = False,
        jobs: bool = False,
        max_colors: int | None = None,
    ) -> None:
        if keep_colors and journal is None:
            raise InputError("keep_colors requires a journal")
        self._lock = CallLock(uses_global_random=callable(algorithm) and seed is not NO_SEED)
        self._journal: JournalWriter | None = None
        with self._lock.mutex:
            self._run = StreamingRun(algorithm, k, schedule, seed, jobs=jobs, max_colors=max_colors)
            if journal is not None:
                path = os.fspath(journal)
                self._journal = JournalWriter(self._run, path, sync, keep_colors, constrained=None)
                if self._journal.notice:
                    warnings.warn(f"{path}: {self._journal.notice}", stacklevel=2)

    def add(
        self,
        vertex: Hashable,
        neighbors: Iterable[Hashable] = (),
        *,
        fixed: int | None = None,
        forbidden: Iterable[int] = (),
        resources: Iterable[Hashable] = (),
    ) -> int:
        """Color a new vertex, whose neighbors must all have arrived.

        With a journal or with jobs, resending an identical arrival returns the same color, unless
        the job has left. If an exception interrupts this call, resend the arrival.

        Args:
            fixed: The color that the vertex must have.
            forbidden: The colors that the vertex must not have.
            resources: The vertex is also adjacent to each live job that holds one of these.

        Raises:
            BlockedError: If the neighbors use all ``max_colors`` colors. Retry after one leaves.
            PreconditionError: If the arrival is rejected, or is a job that has left. The colorer
                is unchanged.
            InputError: If the journal cannot be written. Retry once it is writable.
        """
        constraint = create_constraint(fixed, forbidden)
        check_not_one_vertex(neighbors, self._run.indexes.__contains__)
        if isinstance(resources, str | bytes):
            example = f"{[resources]!r:.80}"
            raise InputError(f"resources must be a list, such as {example}", code="not_a_list")
        resource_keys = list(map(self._to_key, resources))
        if resource_keys:
            self._check_jobs()
        # Consume the iterables before locking: a generator may read this colorer.
        neighbor_keys = list(map(self._to_key, neighbors))
        try:
            return self._add_arrival(vertex, neighbor_keys, constraint, resource_keys)
        except PreconditionError, InputError:
            raise
        except BaseException:  # An interrupt may come after the coloring, during the unlock.
            if self._journal is None and vertex in self._run.indexes:
                self._run.interrupted_keys.add(vertex)
            raise

    @synchronized
    def _add_arrival(
        self, vertex: Hashable, neighbors: Keys, constraint: ColorConstraint | None, resources: Keys
    ) -> int:
        key = node = vertex
        if self._journal is not None:
            self._journal.file.check_open()
            node = as_node(vertex)
            key = str(node)
        color = self._run.add(key, neighbors, constraint, node, resources)
        self._commit_steps()
        if self._run.has_left(key):
            cause = f"job {vertex!r:.80} has left and released color {color}"
            raise PreconditionError(f"{cause}; use a new name for a new job")
        return color

    @synchronized
    def leave(self, vertex: Hashable) -> None:
        """End a job and release its resources. Repeating the call has no effect.

        Raises:
            PreconditionError: If no such job has arrived.
        """
        self._check_jobs()
        if self._journal is not None:
            self._journal.file.check_open()
        self._run.leave(self._to_key(vertex))
        self._commit_steps()

    @property
    @synchronized
    def live(self) -> dict[Hashable, int]:
        """The colors of the jobs that have not left, in order of arrival."""
        self._check_jobs()
        self._commit_steps()
        run = self._run
        return {run.nodes[index]: run.colors[index] for index in run.resource_index.live}

    @property
    @synchronized
    def refuted(self) -> bool:
        """Whether the graph is proved not k-colorable. False does not prove that it is."""
        return self._run.refuted

    @property
    @synchronized
    def fallbacks(self) -> int:
        """How often a lemma of the 4-coloring algorithm, proved only for large n, has failed."""
        self._run.recover()
        return self._run.instance.fallbacks

    @property
    @synchronized
    def coloring(self) -> dict[Hashable, int]:
        """A copy of the colors so far, in order of arrival. For one, use :meth:`get_color`."""
        self._commit_steps()
        return dict(zip(self._run.nodes, self._run.colors, strict=True))

    @synchronized
    def get_color(self, vertex: Hashable) -> int:
        """Return the color of ``vertex`` in constant time. Raise ``KeyError`` if it has none."""
        self._commit_steps()
        return self._run.colors[self._run.indexes[self._to_key(vertex)]]

    @synchronized
    def graph(self) -> Graph:
        """Return the graph so far, which :func:`~chromacert.certify.audit` accepts."""
        return self._run.graph()

    @synchronized
    def certificate(self, *, all_witnesses: bool = False, account: bool = False) -> Certificate:
        """Return the certificate so far. The options are those of :func:`~chromacert.color`."""
        self._commit_steps()
        graph = self._run.graph()
        return self._run.certificate(graph, all_witnesses=all_witnesses, account=account)

    def close(self) -> None:
        """Release the journal, if there is one. The colors and the certificate stay available."""
        if self._journal is not None:
            with self._lock.mutex:
                self._journal.file.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _to_key(self, vertex: Hashable) -> Hashable:
        """Return the identity of a vertex or resource. A journal identifies them by name."""
        return vertex if self._journal is None else str(as_node(vertex))

    def _check_jobs(self) -> None:
        if not self._run.jobs:
            raise InputError("resources, leave and live require jobs=True", code="jobs_required")

    def _commit_steps(self) -> None:
        """Write pending steps, so that no caller sees a color that the journal lacks."""
        self._run.recover()
        if self._journal is not None:
            self._journal.commit()

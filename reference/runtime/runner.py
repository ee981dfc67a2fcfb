"""Create an algorithm, feed it a graph, and build the *certificate*, the checkable result.

A *witness* is a subgraph that proves a color lower bound, and may *refute* ``k`` colors. An
*account* is the tree of sub-algorithms (*parts*), whose witnesses are ``inner``. A *schedule* is a
set of thresholds. The *ladder* algorithm tries k = 1, 2, ...; its ``rung`` is the current k.
"""

from collections.abc import Collection, Hashable, Sequence
from itertools import islice

from msgspec.structs import replace

from chromacert.reference.auto.auto import Auto
from chromacert.reference.auto.samples import Rows
from chromacert.reference.problems.any_k.ladder import Ladder
from chromacert.reference.problems.base.problem import OnlineProblem
from chromacert.reference.problems.base.termination import Termination
from chromacert.reference.runtime.account_builder import build_account
from chromacert.reference.runtime.certificate_builder import collect_witnesses, summarize_graph
from chromacert.reference.runtime.custom_algorithm import CustomAlgorithm, Factory
from chromacert.reference.runtime.registry import build_run_record, create_instance
from chromacert.reference.runtime.seeding import NO_SEED
from chromacert.spec import Algorithm, Graph, color_bound
from chromacert.spec._support.arguments import as_integer
from chromacert.spec._support.progress import track_items
from chromacert.spec.bounds.schedules import Schedule, resolve_schedule, to_schedule_record
from chromacert.spec.certificate.certificate import Certificate, Run, create_certificate
from chromacert.spec.limits import MAX_K


class _SequentialEngine:
    """Implements the bulk methods of ``Auto``, the default algorithm, for any other algorithm."""

    def __init__(self, instance: OnlineProblem) -> None:
        self._instance = instance

    @property
    def colors(self) -> Collection[int]:
        return self._instance.coloring.values()

    def add_all(self, rows: Rows) -> None:
        instance, start = self._instance, len(self.colors)
        pending = islice(rows, start, None)
        for vertex, neighbors in enumerate(track_items(pending, "coloring", len(rows)), start):
            if instance.termination is not None:
                break
            instance.add_unchecked(vertex, neighbors)

    def find_evidence_in(self, rows: Rows) -> list[Termination]:
        return self._instance.get_evidence()


class Runner:
    """Runs an algorithm on the vertices 0, 1, 2, ...

    ``n`` is the vertex count, or None to hide it. A custom algorithm receives vertex i as
    ``nodes[i]``, and its certificate has no ``run`` field. A stream may share its list
    ``earlier``, to which it appends each vertex's neighbors before that vertex arrives.
    """

    def __init__(
        self,
        algorithm: str | Factory,
        k: int | None,
        schedule: str | Schedule,
        n: int | None,
        seed: int,
        nodes: Sequence[Hashable],
        earlier: Rows = (),
    ) -> None:
        if k is not None:
            k = as_integer("k", k, 0, MAX_K)
        if seed is not NO_SEED:
            seed = as_integer("the seed", seed, 0, 2**63 - 1)
        schedule = resolve_schedule(schedule)
        self.k, self.seed, self.schedule = k, int(seed), schedule
        self._run: Run | None = None
        self._ladder: Ladder | None = None
        self.instance: OnlineProblem
        if callable(algorithm):
            self.instance = CustomAlgorithm(algorithm, nodes, seed)
        else:
            self._run = build_run_record(algorithm, k, schedule, n, self.seed)
            self.k = self._run.k
            inner = create_instance(self._run, schedule, None if n is None else max(1, n))
            self._ladder = inner if isinstance(inner, Ladder) else None
            self.instance = Auto(inner, self.k, earlier) if algorithm == Algorithm.AUTO else inner
        instance = self.instance
        self.engine = instance if isinstance(instance, Auto) else _SequentialEngine(instance)

    def run_graph(
        self, graph: Graph, order: str, *, all_witnesses: bool, account: bool = False
    ) -> Certificate:
        self.engine.add_all(graph.earlier)
        return self.certificate(graph, order, all_witnesses=all_witnesses, account=account)

    def certificate(
        self, graph: Graph, order: str = "file", *, all_witnesses: bool, account: bool
    ) -> Certificate:
        """Return the certificate so far. Unless k is refuted, all of ``graph`` must be colored."""
        # Search first: the search may advance the ladder to a higher k (``rung``).
        main = self.engine.find_evidence_in(graph.earlier)
        get_name = graph.names.__getitem__
        if account:
            tree, witnesses = build_account(self.instance, main, get_name)
        else:
            inner = [part.termination for part in self.instance.walk()] if all_witnesses else []
            tree, witnesses = None, tuple(collect_witnesses(main, inner, get_name))
        run, colors = self._run, self.engine.colors
        if run is not None:
            outcome = "refuted" if self.instance.terminated else "colored"
            rung = None if self._ladder is None else self._ladder.rung
            run = replace(run, order=order, outcome=outcome, rung=rung)
        n = len(graph.names) if run is not None and run.known_n else len(colors)
        return create_certificate(
            graph=summarize_graph(graph),
            run=run,
            color_bound=None if run is None else color_bound(run, n),
            coloring=tuple(zip(graph.names, colors, strict=False)),
            witnesses=witnesses,
            account=tree,
            schedule=None if run is None else to_schedule_record(self.schedule),
        )


def get_outcome(certificate: Certificate, k: int | None) -> str:
    """Return "refuted" or "colored". For a custom algorithm, compare ``k`` to the lower bound."""
    if certificate.run is not None:
        return certificate.run.outcome
    return "refuted" if k is not None and certificate.lower_bound > k else "colored"

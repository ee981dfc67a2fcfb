"""The pipeline for a whole graph: order, color, apply constraints, and *audit* (verify).

A *witness* is a subgraph that proves a lower bound on colors. A *schedule* is a set of thresholds.
"""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any

from attrs import field, frozen

from chromacert.certify.checker import audit_loaded
from chromacert.certify.verdict import Verdict
from chromacert.reference.problems.base.problem import OnlineProblem
from chromacert.reference.runtime.constraints import apply_constraints, parse_constraints
from chromacert.reference.runtime.custom_algorithm import Factory
from chromacert.reference.runtime.registry import check_account_support, check_constraint_support
from chromacert.reference.runtime.runner import Runner, get_outcome
from chromacert.reference.runtime.seeding import NO_SEED
from chromacert.spec import Certificate, Schedule, Witness
from chromacert.spec._support.arguments import check_seconds
from chromacert.spec._support.notebooks import render_html_table
from chromacert.spec.certificate.constraints import ColorConstraint
from chromacert.spec.certificate.node_mapping import map_coloring_to_nodes, map_witness_to_nodes
from chromacert.spec.graph.graph import Graph, create_unchecked_graph, get_nodes
from chromacert.spec.graph.ordering import reorder_graph
from chromacert.spec.io.adapters import GraphLike, as_graph
from chromacert.spec.limits import DEFAULT_TIMEOUT
lazy from chromacert.reference.runtime.tracing import ArrivalTrace, trace_arrivals


@frozen
class RunOptions:
    k: int | None
    algorithm: str | Factory
    schedule: str | Schedule
    unknown_n: bool
    order: str
    seed: int
    all_witnesses: bool
    account: bool
    audit: bool
    timeout: float


@frozen
class BatchRun:
    """The output of ``run_batch``. The vertices of ``graph`` are in arrival order."""

    graph: Graph
    certificate: Certificate
    verdict: Verdict | None
    fallbacks: int
    instance: OnlineProblem | None  # the running algorithm, if it was kept
    traces: Sequence[ArrivalTrace]  # each vertex's path through the sub-algorithms


def run_batch(
    graph: Graph,
    nodes: Sequence[Hashable],
    constraints: Mapping[str, ColorConstraint],
    options: RunOptions,
    *,
    trace: bool = False,
    keep_instance: bool = False,
) -> BatchRun:
    """Color and audit ``graph``. A custom algorithm receives vertex i as ``nodes[i]``."""
    ordered = reorder_graph(graph, options.order, options.seed)
    if callable(options.algorithm):
        nodes = [nodes[graph.numbers[name]] for name in ordered.names]
    n = None if options.unknown_n else len(graph.names)
    runner = Runner(options.algorithm, options.k, options.schedule, n, options.seed, nodes)
    if constraints:
        check_constraint_support(options.algorithm)
    traces = list(trace_arrivals(runner.instance, ordered)) if trace else []
    certificate = runner.run_graph(
        ordered, options.order, all_witnesses=options.all_witnesses, account=options.account
    )
    fallbacks = runner.instance.fallbacks
    instance = runner.instance if keep_instance or trace else None
    del runner  # Free the algorithm's memory before the audit.
    certificate = apply_constraints(certificate, ordered, constraints)
    verdict = audit_loaded(certificate, ordered, options.timeout) if options.audit else None
    return BatchRun(ordered, certificate, verdict, fallbacks, instance, traces)


@frozen(kw_only=True)
class Result:
    """The return value of :func:`color`."""

    coloring: dict[Hashable, int] = field(repr=False)
    """Each node's color, in arrival order. It ends where a witness stopped the run."""
    colors: int
    """The number of distinct colors."""
    lower_bound: int
    """The number of colors that the witnesses prove necessary."""
    outcome: str
    """``refuted`` if k colors are proved too few, else ``colored``, which proves nothing of k."""
    fallbacks: int
    """How often a lemma of the 4-coloring algorithm, proved only for large n, has failed."""
    witness: Witness[Hashable] | None = field(default=None, repr=False)
    """The witness behind the lower bound, on the graph's own nodes."""
    certificate: Certificate = field(repr=False)
    """The input of :func:`~chromacert.certify.audit`. Its ``write`` method saves it as JSON."""
    verdict: Verdict | None = field(repr=False)
    """The checker's verdict on the certificate, or None with ``audit=False``."""
    instance: OnlineProblem = field(repr=False, eq=False)
    """The algorithm's final state, before constraints. Its vertices are the arrival indexes."""

    def _repr_html_(self) -> str:
        rows = [
            ("vertices colored", f"{len(self.coloring):,}"),
            ("colors", f"{self.colors:,}"),
            ("at least needed", f"{self.lower_bound:,}"),
            ("outcome", self.outcome),
            ("verdict", "not audited" if self.verdict is None else self.verdict.status),
        ]
        witness_html = "" if self.witness is None else self.witness._repr_html_()
        return render_html_table(rows) + witness_html


def color(
    graph: GraphLike,
    /,
    k: int | None = None,
    *,
    algorithm: str | Factory = "auto",
    schedule: str | Schedule = "paper",
    unknown_n: bool = False,
    order: str = "file",
    seed: int = NO_SEED,
    constraints: Mapping[Any, Mapping[str, Any]] | None = None,
    all_witnesses: bool = False,
    account: bool = False,
    audit: bool = True,
    timeout: float = DEFAULT_TIMEOUT,
    strict: bool = True,
) -> Result:
    """Color a graph online, in its node order, and audit the certificate.

    Args:
        graph: A graph of networkx, rustworkx or igraph, a dict of neighbors, a list of edges, a
            matrix, a data frame, or what :func:`~chromacert.spec.read_graph` returns.
        k: The number of colors that is expected to suffice. A witness against it stops the run.
        algorithm: A name, as for ``chromacert color --algorithm``. Or an algorithm of your own: a
            function without arguments that returns a step function, from a node and its earlier
            neighbors to a color.
        schedule: Thresholds: ``paper``, ``eager`` (low) or a :class:`~chromacert.spec.Schedule`.
        unknown_n: Hide the number of vertices from the algorithm. It then works with a guess,
            which it raises as the graph grows.
        order: ``file`` (the node order), ``sorted``, ``reverse`` or ``random``.
        seed: The seed of a random order, and of a randomized algorithm.
        constraints: For some nodes, ``{"fixed": color}`` or ``{"forbidden": colors}``. They are
            for ``auto`` and ``first-fit``. A fixed color that an earlier neighbor has taken raises
            :class:`~chromacert.spec.ColorTakenError`, so put the fixed nodes first.
        all_witnesses: Also record the witnesses that sub-algorithms found.
        account: Also record which sub-algorithm gave each color, so that the audit checks each
            step against the paper. Only the paper's algorithms and First-Fit have an account.
        audit: Whether to run the checker.
        timeout: The checker's time limit, in seconds.
        strict: Whether an ambiguous graph is an ``InputError``. If false, it is a warning.

    >>> import networkx as nx
    >>> result = color(nx.cycle_graph(5), k=2)
    >>> result.outcome, result.lower_bound, result.verdict.status.value
    ('refuted', 3, 'certified')
    """
    check_seconds(timeout)
    if account:
        check_account_support(algorithm, schedule, constrained=bool(constraints))
    loaded = as_graph(graph, strict=strict)
    if isinstance(graph, Graph) and get_nodes(graph) is not graph.names:
        loaded = create_unchecked_graph(graph.names, graph.earlier)  # Use the names as nodes.
    by_name = {} if constraints is None else parse_constraints(constraints, loaded)
    settings = (k, algorithm, schedule, unknown_n, order, seed)
    options = RunOptions(*settings, all_witnesses, account, audit, timeout)
    run = run_batch(loaded, get_nodes(loaded), by_name, options, keep_instance=True)
    assert run.instance is not None
    return Result(
        coloring=map_coloring_to_nodes(run.certificate, loaded),
        colors=run.certificate.colors,
        lower_bound=run.certificate.lower_bound,
        outcome=get_outcome(run.certificate, k),
        fallbacks=run.fallbacks,
        witness=map_witness_to_nodes(run.certificate, loaded),
        certificate=run.certificate,
        verdict=run.verdict,
        instance=run.instance,
    )

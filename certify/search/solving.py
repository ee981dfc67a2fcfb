"""``solve``: a time-limited search for upper and lower bounds on the chromatic number.

A *witness* is a subgraph with no k-coloring, so it proves the lower bound k + 1. A *certificate*
holds the coloring and the witness, and to *audit* it is to verify both independently.
"""

import threading
import time
from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress

from attrs import define, field, frozen

from chromacert.certify.checker import audit_loaded
from chromacert.certify.core.deadline import Deadline
from chromacert.certify.core.errors import UndecidedError
from chromacert.certify.search.cliques import find_clique_by_color, iter_growing_cliques
from chromacert.certify.search.coloring_workers import run_coloring_workers
from chromacert.certify.search.greedy import color_largest_first
from chromacert.certify.search.reductions import check_colorability
from chromacert.certify.search.search_deadline import SearchDeadline
from chromacert.certify.search.shrinking import shrink_witness
from chromacert.certify.search.subgraphs import Subgraphs, build_clique_witness
from chromacert.certify.verdict import Verdict
from chromacert.spec import Graph, Witness
from chromacert.spec._support.arguments import as_integer, check_seconds
from chromacert.spec._support.notebooks import render_html_table
from chromacert.spec.certificate.certificate import Certificate, GraphSummary, create_certificate
from chromacert.spec.certificate.node_mapping import map_coloring_to_nodes, map_witness_to_nodes
from chromacert.spec.io.adapters import GraphLike, as_graph
from chromacert.spec.limits import DEFAULT_TIMEOUT, MAX_K

FINAL_SHRINK_SECONDS = 8.0
"""The time limit for shrinking the witness after the bounds are settled."""


@frozen(kw_only=True)
class Solution:
    """The result of :func:`solve`."""

    vertices: int
    """The number of vertices."""
    edges: int
    """The number of edges."""
    colors: int
    """The number of colors in the best coloring."""
    lower_bound: int
    """The lower bound on the chromatic number that the witness proves."""
    coloring: dict[Hashable, int] = field(repr=False)
    """Each node's color."""
    witness: Witness[Hashable] | None = field(repr=False)
    """The witness for the lower bound, in terms of the graph's node objects."""
    certificate: Certificate = field(repr=False)
    """The coloring and the witness, in the form that :func:`audit` takes."""
    verdict: Verdict = field(repr=False)
    """The checker's verdict on the certificate."""

    @property
    def exact(self) -> bool:
        """Whether ``colors`` is certified to be the chromatic number."""
        return bool(self.verdict) and self.colors == self.lower_bound

    def _repr_html_(self) -> str:
        rows = [("colors", self.colors), ("at least needed", self.lower_bound)]
        table = render_html_table([*rows, ("verdict", self.verdict.status)])
        return table + ("" if self.witness is None else self.witness._repr_html_())


def solve(
    graph: GraphLike,
    /,
    k: int | None = None,
    *,
    timeout: float = 10.0,
    seed: int = 0,
    strict: bool = True,
) -> Solution:
    """Search offline for the chromatic number, and audit the best coloring and lower bound.

    Args:
        graph: Any graph that :func:`~chromacert.reference.color` takes.
        k: Decide only whether the graph is k-colorable. It is if ``colors <= k``, and it is not if
            ``lower_bound > k``.
        timeout: The time limit of the search in seconds, excluding the audit.
        seed: The random seed. The result also depends on the machine's speed.
        strict: Whether an ambiguous graph raises ``InputError``. If false, it causes a warning.

    >>> import networkx as nx
    >>> solution = solve(nx.petersen_graph())
    >>> solution.colors, solution.lower_bound, solution.exact
    (3, 3, True)
    """
    check_seconds(timeout)
    k = None if k is None else as_integer("k", k, 0, MAX_K)
    seed = as_integer("seed", seed, 0, 2**63 - 1)
    return solve_graph(as_graph(graph, strict=strict), Interval(k), timeout, seed, lambda: False)


def solve_graph(
    graph: Graph, interval: Interval, timeout: float, seed: int, is_stopped: Callable[[], bool]
) -> Solution:
    """Narrow ``interval`` until ``timeout`` or ``is_stopped()``, and audit the result."""
    certificate = narrow_interval(graph, interval, SearchDeadline(timeout, is_stopped), seed)
    return Solution(
        vertices=len(graph.names),
        edges=graph.edge_count,
        colors=certificate.colors,
        lower_bound=certificate.lower_bound,
        coloring=map_coloring_to_nodes(certificate, graph),
        witness=map_witness_to_nodes(certificate, graph),
        certificate=certificate,
        verdict=audit_loaded(certificate, graph, DEFAULT_TIMEOUT + timeout),
    )


@define
class Interval:
    """Thread-safe bounds on the chromatic number, with the best coloring and witness so far."""

    k: int | None = None
    """If set, the search decides only whether the graph is k-colorable."""
    on_change: Callable[[int, int], object] = lambda lower, upper: None
    should_shrink_witness: bool = True
    colors: Sequence[int] | None = None
    witness: Witness[str] | None = None
    lower: int = 0
    upper: int = 0
    _lock: threading.Lock = field(factory=threading.Lock, init=False)

    def submit_coloring(self, colors: Sequence[int]) -> None:
        with self._lock:
            if self.colors is None or len(set(colors)) < self.upper:
                self.colors = colors
                self.upper = len(set(colors))
                self.lower = max(self.lower, min(1, self.upper))
                self.on_change(self.lower, self.upper)

    def submit_witness(self, witness: Witness[str]) -> None:
        if witness.k >= self.lower:
            self.witness = witness
            self.raise_lower_bound(witness.k + 1)

    def raise_lower_bound(self, lower: int) -> None:
        """Raise the lower bound to ``lower``. The caller must set ``witness`` to match."""
        with self._lock:
            if lower > self.lower:
                self.lower = lower
                self.on_change(self.lower, self.upper)

    def is_settled(self) -> bool:
        """Return whether the bounds are equal or, if ``k`` is set, decide k-colorability."""
        if self.k is None:
            return self.lower >= self.upper
        return self.upper <= self.k or (self.witness is not None and self.lower > self.k)


def narrow_interval(
    graph: Graph, interval: Interval, deadline: SearchDeadline, seed: int
) -> Certificate:
    """Narrow ``interval`` until it is settled or ``deadline``. Return an unaudited certificate."""
    summary = GraphSummary(len(graph.names), graph.edge_count, graph.digest)
    interval.submit_coloring(color_largest_first(graph))
    # An edge, or else a single vertex, is a witness that needs no search.
    edges = ([earlier[0], vertex] for vertex, earlier in enumerate(graph.earlier) if earlier)
    if edge := next(edges, None):
        interval.submit_witness(build_clique_witness(graph, edge))
    elif graph.names:
        interval.witness = build_clique_witness(graph, [0])
    if not interval.is_settled():
        with suppress(UndecidedError):
            _run_searches(graph, interval, deadline, seed)
    return create_certificate(
        graph=summary,
        coloring=tuple(zip(graph.names, interval.colors or (), strict=True)),
        witnesses=() if interval.witness is None else (interval.witness,),
    )


def _run_searches(graph: Graph, interval: Interval, deadline: SearchDeadline, seed: int) -> None:
    with run_coloring_workers(graph, seed, interval.submit_coloring):
        graphs = Subgraphs(graph, deadline)
        with suppress(UndecidedError):
            _search_lower_bound(graphs, interval, deadline.with_stop_condition(interval.is_settled))
        if not interval.is_settled():
            _shrink_best_witness(graphs, interval, deadline)
            while not interval.is_settled():
                time.sleep(min(0.02, deadline.get_remaining_seconds()))
            return
    fraction = min(1, FINAL_SHRINK_SECONDS / deadline.get_remaining_seconds())
    _shrink_best_witness(graphs, interval, deadline.take_fraction(fraction))


def _search_lower_bound(graphs: Subgraphs, interval: Interval, deadline: SearchDeadline) -> None:
    """Search for cliques, then query z3, which may return a better coloring instead."""
    max_k = MAX_K if interval.k is None else interval.k
    with suppress(UndecidedError):
        _search_cliques(graphs, interval, max_k, deadline.take_fraction(0.3))
    solver_deadline = deadline.take_fraction(0.85)
    while not interval.is_settled() and interval.lower <= max_k:
        k = interval.lower if interval.k is None else interval.k
        answer = check_colorability(graphs, k, solver_deadline)
        if isinstance(answer, list):
            interval.submit_coloring(answer)
        else:
            interval.submit_witness(answer)


def _search_cliques(graphs: Subgraphs, interval: Interval, max_k: int, deadline: Deadline) -> None:
    """Search for cliques. A witness lists every edge, so one is built only for the last clique."""
    assert interval.colors is not None
    known = find_clique_by_color(graphs.adjacent, interval.colors)
    clique: list[int] = []
    try:
        for clique in iter_growing_cliques(graphs.adjacent, max_k + 1, deadline, known):
            interval.raise_lower_bound(len(clique))
    finally:
        if interval.witness is None or len(clique) > interval.witness.k + 1:
            interval.witness = build_clique_witness(graphs.graph, clique)


def _shrink_best_witness(graphs: Subgraphs, interval: Interval, deadline: SearchDeadline) -> None:
    witness = interval.witness
    if witness is None or not interval.should_shrink_witness:
        return
    is_clique = len(witness.vertices) == witness.k + 1
    is_whole_cycle = len(witness.vertices) == len(witness.edges) == graphs.graph.edge_count
    if not is_clique and not is_whole_cycle:  # Either is the smallest witness.
        interval.witness = shrink_witness(graphs, witness, set(graphs.adjacent), deadline)

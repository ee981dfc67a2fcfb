"""Check the settings, color bound and graph digest that a certificate states for a run.

A *witness* is a subgraph with a claim, and *refutes* k if it is not k-colorable. The algorithm
LOC(k) *terminates* by finding one. ``rung`` is the last k that a run tried, a *schedule* is a set
of thresholds, an *account* records the steps, and an *instance* is a run of a single subproblem.
"""

from chromacert.certify.checks.algorithms import ALGORITHM_CHECKS
from chromacert.certify.core.errors import RejectedError, require
from chromacert.spec import Claim, Graph, Witness, color_bound, f
from chromacert.spec._support.formatting import format_graph_size
from chromacert.spec.certificate.certificate import Certificate, GraphSummary, Run, is_stopped
from chromacert.spec.problems.base import SIZE_CAP


def check_run(certificate: Certificate, graph: Graph) -> list[str]:
    """Check the run, assuming that the witnesses' claims are true. Return the verdict's notes."""
    run = certificate.run
    if run is None:
        require(certificate.color_bound is None, "color_bound requires a run", "bound_without_run")
        return []
    require(certificate.coloring is not None, "a run requires a coloring", "coloring_missing")
    error = run.fault()
    require(error is None, f"invalid run settings: {error}", "run_settings")
    if run.rung is not None:
        message = f"no witness proves that the graph needs {run.rung} colors, as the rung states"
        require(run.rung <= certificate.lower_bound, message, "rung_unproved")
    refutations = _list_refutations(certificate, graph)
    if is_stopped(certificate):
        is_refuted = run.k is not None and any(w.k >= run.k for w in refutations)
        require(is_refuted, "no witness among the colored vertices refutes k", "k_unrefuted")
    for k in ALGORITHM_CHECKS[run.algorithm].list_terminated_locs(run):
        _check_table_2(refutations, k)
    color_note = _check_color_bound(certificate, run, len(graph.names))
    if certificate.account is not None:
        return [color_note]
    name = run.algorithm if run.k is None else f"{run.algorithm} with k = {run.k}"
    return [f"algorithm: {name} (self-reported, not verified)", color_note]


def check_schedule(certificate: Certificate) -> str | None:
    """Check that recorded thresholds belong to a custom schedule. Return the verdict's note."""
    if certificate.schedule is None:
        return None
    settings = certificate.run or certificate.instance
    is_custom = settings is not None and settings.schedule == "custom"
    message = 'the field schedule requires a run or an instance whose schedule is "custom"'
    require(is_custom, message, "schedule_mismatch")
    return None if certificate.account is not None else "schedule: self-reported, not verified"


def _check_table_2(refutations: list[Witness[str]], k: int) -> None:
    """Check that some witness refutes k with at most f(k) vertices, the paper's Table 2 limit."""
    size = min((len(w.vertices) for w in refutations if w.k >= k), default=None)
    if size is None:
        message = f"no LOC({k}) witness among the colored vertices"
        raise RejectedError(message, "loc_witness_missing")
    bound = f(k, SIZE_CAP)
    message = f"the smallest witness for LOC({k}) has {size} vertices, but Table 2 allows {bound}"
    require(size <= bound, message, "loc_witness_too_large")


def _list_refutations(certificate: Certificate, graph: Graph) -> list[Witness[str]]:
    """Return the not-k-colorable witnesses whose vertices are all colored."""
    found = [w for w in certificate.witnesses if w.claim is Claim.NOT_K_COLORABLE]
    coloring = certificate.coloring or ()
    if len(coloring) == len(graph.names):  # The core checks that each witness is in the graph.
        return found
    colored = {name for name, _ in coloring}
    return [witness for witness in found if colored.issuperset(witness.vertices)]


def _check_color_bound(certificate: Certificate, run: Run, vertex_count: int) -> str:
    colors, colored_count = certificate.colors, len(certificate.coloring or ())
    if certificate.constraints is not None:
        return f"colors: {colors:,}; no bound holds under constraints"
    bound = color_bound(run, vertex_count if run.known_n else colored_count)
    stated = certificate.color_bound
    require(stated in (None, bound), f"color_bound is {stated}, expected {bound}", "wrong_bound")
    message = f"the coloring uses {colors} colors, but the bound is {bound}"
    require(bound is None or colors <= bound, message, "color_bound_exceeded")
    return format_color_count(colors, bound, colored_count, run.schedule)


def format_color_count(colors: int, bound: int | None, n: int, schedule: str) -> str:
    """Return the note on the colors of n vertices. A bound of n or more is trivial, so omit it."""
    if bound is None:
        return f"colors: {colors:,}; the {schedule} schedule guarantees no bound"
    if bound >= n:
        return f"colors: {colors:,}; no bound applies at this size"
    return f"colors: {colors:,}, within the bound of {bound:,}"


def check_digest(certificate: Certificate, graph: Graph) -> str | None:
    """Check the certificate's graph digest, if it has one. Return the verdict's note."""
    stated = certificate.graph
    if stated is None:
        return None
    seen = get_seen_subgraph(certificate, graph)
    actual = GraphSummary(len(seen.names), seen.edge_count, seen.digest)
    message = "the certificate is for a different graph: the digest or counts differ"
    require(stated == actual, message, "graph_mismatch")
    note = f"graph: {format_graph_size(actual.vertices, actual.edges)}, same digest"
    if seen is not graph:
        part = "colored part" if certificate.instance is None else "part that the instance saw"
        note += f"; the digest covers the {part}, not all {len(graph.names):,} vertices"
    return note


def get_seen_subgraph(certificate: Certificate, graph: Graph) -> Graph:
    """Return ``graph``, or the subgraph that had arrived when the run or instance terminated.

    The subgraph is returned only if the certificate's digest covers fewer vertices than ``graph``.
    """
    instance = certificate.instance
    has_ended = is_stopped(certificate) if instance is None else instance.outcome == "terminated"
    if not has_ended or certificate.graph is None or certificate.graph.vertices >= len(graph.names):
        return graph
    listed = {name for name, _ in certificate.coloring or ()}
    if instance is not None:
        listed.update(instance.s or (), (name for name, _ in instance.t_a or ()))
    return graph.induced([vertex for vertex, name in enumerate(graph.names) if name in listed])

"""The audit: run every check on a coloring, a certificate (result file) or a journal (run log).

A certificate may hold *witnesses*, subgraphs with a claim such as "not 3-colorable", and an
*account*, a record of the algorithm's steps. Its settings are in ``run`` or, for one subproblem of
the paper, in ``instance``. Their *schedule* names the set of thresholds that the algorithm used.
"""

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any

from attrs import evolve

from chromacert.certify.checks.conclusions import (
    AuditRequirements,
    compute_established,
    explain_empty_audit,
    format_skipped_fields,
)
from chromacert.certify.checks.constraints import check_constraints, check_journal
from chromacert.certify.checks.instances import check_instance
from chromacert.certify.checks.runs import check_digest, check_run, check_schedule
from chromacert.certify.checks.sizes import check_label, create_report
from chromacert.certify.core.claims import check_witnesses
from chromacert.certify.core.colorings import check_coloring
from chromacert.certify.core.deadline import Deadline
from chromacert.certify.core.errors import RejectedError, UndecidedError
from chromacert.certify.hints import propose_inference
from chromacert.certify.loading import AuditInput, JournalInput, load_audit_input
from chromacert.certify.verdict import Status, Verdict
from chromacert.spec import Certificate, load_certificate
from chromacert.spec._support import progress
from chromacert.spec._support.arguments import as_integer, check_seconds
from chromacert.spec._support.formatting import format_count
from chromacert.spec.certificate.certificate import CertificateLike, create_certificate
from chromacert.spec.certificate.node_mapping import match_certificate_names
from chromacert.spec.graph.graph import Graph
from chromacert.spec.graph.ordering import reorder_graph
from chromacert.spec.io.adapters import GraphLike, as_graph
from chromacert.spec.limits import DEFAULT_TIMEOUT
lazy from chromacert.certify.checks.accounts import check_account


def audit(
    certificate: CertificateLike | Collection[Any],
    graph: GraphLike | None,
    *,
    timeout: float = DEFAULT_TIMEOUT,
    at_least: int | None = None,
    at_most: int | None = None,
    followed: bool = False,
    order: str = "file",
    seed: int = 0,
    strict: bool = True,
) -> Verdict:
    """Check every statement of a certificate. If it has none, the verdict is undecided.

    Args:
        certificate: A certificate, its parsed JSON, or the path of its file. Or a plain coloring:
            a dict or Series from the graph's nodes to colors, a list or array of colors in the
            graph's order, a data frame with the columns ``vertex`` and ``color``, or a file. A
            color is an integer or a name. A vertex with -1, None or NaN is uncolored, and the
            coloring is then rejected. Or the path of a journal.
        graph: The graph to check against. With None, only the witnesses are checked.
        timeout: The time limit in seconds, for all witnesses together.
        at_least: Reject unless the graph is proved to need at least this many colors.
        at_most: Reject unless this many colors are proved to be enough.
        followed: Reject unless an account shows that the run followed the paper's algorithm, with
            the vertices arriving in ``order``.
        order: ``file`` (the graph's order), ``sorted``, ``reverse`` or ``random``.
        seed: The seed of a random ``order``.
        strict: Whether an ambiguous graph is an ``InputError``. If false, it is a warning.

    Raises:
        InputError: If the input is malformed or has an unknown version.
    """
    check_seconds(timeout)
    requirements = AuditRequirements.from_arguments(at_least, at_most, followed)
    loaded_graph = None if graph is None else as_graph(graph, strict=strict)
    seed = as_integer("seed", seed, 0, 2**63 - 1)
    load: Callable[[Any], AuditInput] = load_certificate if graph is None else load_audit_input
    verdict, _ = audit_input(load(certificate), loaded_graph, timeout, order, seed)
    return requirements.apply_to_verdict(verdict)


def audit_input(
    loaded: AuditInput,
    graph: Graph | None,
    timeout: float,
    order: str,
    seed: int,
    columns: Sequence[str] = (),
) -> tuple[Verdict, Sequence[tuple[str, int | str | None]]]:
    """Return the verdict, and the (vertex, color) pairs of ``loaded``.

    ``graph`` may be None only for a certificate. ``columns`` names the vertex column and the color
    columns, if ``loaded`` is a table of colors.
    """
    if isinstance(loaded, Certificate):
        if graph is not None:
            graph = reorder_graph(match_certificate_names(loaded, graph), order, seed)
        return audit_loaded(loaded, graph, timeout), loaded.coloring or ()
    assert graph is not None
    if isinstance(loaded, JournalInput):
        return _audit_journal(loaded, graph), loaded.coloring
    coloring = loaded.parse(graph, columns)
    return audit_coloring(coloring, graph), coloring


def audit_coloring(coloring: Sequence[tuple[str, int | str | None]], graph: Graph) -> Verdict:
    """Audit a plain coloring, whose colors are all integers or all names."""
    listed = {name for name, _ in coloring}
    complete = (*coloring, *((name, None) for name in graph.names if name not in listed))
    # Each uncolored vertex gets a unique color, so that the other vertices are checked as usual.
    colors = dict.fromkeys(color for _, color in complete if color is not None)
    color_indexes = {color: index for index, color in enumerate(colors)}
    numbered = tuple(
        (name, len(colors) + index if color is None else color_indexes[color])
        for index, (name, color) in enumerate(complete)
    )
    verdict = audit_loaded(create_certificate(coloring=numbered), graph, DEFAULT_TIMEOUT)
    color_of = {name: color for name, color in coloring if color is not None}
    errors = {}  # Each message, by its code.
    if conflicts := None if verdict else _format_conflicts(color_of, graph):
        errors["improper_coloring"] = conflicts
    elif not verdict:
        errors[str(verdict.code)] = str(verdict.reason)
    if uncolored := [name for name in graph.names if name not in color_of]:
        share = f"{len(uncolored):,} of {format_count(len(graph.names), 'vertex')} uncolored"
        errors["uncolored_vertex"] = f"vertex {uncolored[0]!r} has no color ({share})"
    if errors:
        return Verdict(Status.REJECTED, "; ".join(errors.values()), code=next(iter(errors)))
    return evolve(verdict, notes=(*verdict.notes, f"colors: {len(colors):,}"))


def _audit_journal(loaded: JournalInput, graph: Graph) -> Verdict:
    verdict = audit_coloring(loaded.coloring, graph)
    if verdict.status is Status.REJECTED:
        return verdict
    try:
        return evolve(verdict, notes=verdict.notes + check_journal(loaded.journal, loaded.coloring))
    except RejectedError as error:
        return Verdict(Status.REJECTED, str(error), code=error.code)


def _format_conflicts(color_of: Mapping[str, int | str], graph: Graph) -> str | None:
    """Return a message with the first monochromatic edge and the count of such edges, if any."""
    conflicts = (
        (graph.names[neighbor], name)
        for name, earlier in zip(graph.names, graph.earlier, strict=True)
        for neighbor in earlier
        if name in color_of and color_of.get(graph.names[neighbor]) == color_of[name]
    )
    for u, v in conflicts:
        total = format_count(1 + sum(1 for _ in conflicts), "conflict")
        return f"the adjacent vertices {u!r} and {v!r} share color {color_of[u]!r} ({total} in all)"
    return None


def audit_loaded(
    certificate: Certificate, graph: Graph | None, timeout: float, first_index: int = 0
) -> Verdict:
    """Audit a type-checked certificate. Error messages number witnesses from ``first_index``."""
    verdict = check_certificate(certificate, graph, timeout, first_index)
    if verdict and (reason := explain_empty_audit(certificate, graph)):
        verdict = Verdict(Status.UNDECIDED, reason, verdict.notes, code="nothing_to_check")
    return evolve(verdict, witness_only=graph is None)


def check_certificate(
    certificate: Certificate, graph: Graph | None, timeout: float, first_index: int = 0
) -> Verdict:
    """Like ``audit_loaded``, but certify a certificate that states nothing."""
    notes: tuple[str, ...] = ()
    witnesses, account = certificate.witnesses, None
    try:
        notes = _check_against_graph(certificate, graph)
        with progress.start_task("checking witnesses"):
            deadline = Deadline(timeout)
            if certificate.instance is not None and graph is not None:
                notes += tuple(check_instance(certificate, certificate.instance, graph, deadline))
            if certificate.account is not None and graph is not None:
                account = check_account(certificate, graph, deadline)
            results = check_witnesses(  # check_label checks the size limit of each witness.
                witnesses, graph, propose_inference, deadline, check_label, first_index
            )
    except RejectedError as error:
        coloring = error.counter_coloring
        return Verdict(Status.REJECTED, str(error), counter_coloring=coloring, code=error.code)
    except UndecidedError as error:
        return Verdict(Status.UNDECIDED, str(error), notes, code=error.code)
    settings = certificate.run or certificate.instance
    return Verdict(
        Status.CERTIFIED,
        notes=notes if account is None else (*notes, *account.notes),
        witnesses=tuple(map(create_report, witnesses, results)),
        established=compute_established(certificate, graph),  # Bounds on the chromatic number.
        followed=account is not None and account.followed,  # The paper allows every step.
        schedule=None if settings is None or graph is None else settings.schedule,
        fallbacks=None if account is None else account.fallbacks,  # How often a lemma failed.
        analysis_applies=account is not None and account.analysis_applies,
    )


def _check_against_graph(certificate: Certificate, graph: Graph | None) -> tuple[str, ...]:
    if graph is None:
        return (format_skipped_fields(certificate),)
    notes = [_check_coloring(certificate, graph), check_constraints(certificate)]
    notes += [*check_run(certificate, graph), check_schedule(certificate)]
    return tuple(filter(None, [check_digest(certificate, graph), *notes]))


def _check_coloring(certificate: Certificate, graph: Graph) -> str:
    if certificate.coloring is None:
        return "coloring: none is given"
    check_coloring(certificate, graph)
    colored_count = len(certificate.coloring)
    extent = "all" if colored_count == len(graph.names) else f"{colored_count:,} of"
    return f"coloring: proper on {extent} {format_count(len(graph.names), 'vertex')}"

"""``tighten`` and ``explain``, for *witnesses*: subgraphs that prove a lower bound on colors.

A *derivation* is a witness's proof tree. An *inner* witness comes from a nested subproblem.
"""

import math
import textwrap
from collections.abc import Iterator

import click

from chromacert.certify.checker import audit_coloring, audit_loaded, check_certificate
from chromacert.certify.cli import coloring_options, console, graph_options
from chromacert.certify.cli.signals import StopRequest
from chromacert.certify.core.deadline import Deadline
from chromacert.certify.core.errors import RejectedError, UndecidedError
from chromacert.certify.core.solver import SolverMissingError, find_model
from chromacert.certify.loading import ColoringInput, load_certificate_or_coloring
from chromacert.certify.reports.explanation import explain_witness
from chromacert.certify.reports.quality import format_quality
from chromacert.certify.search import tightening
from chromacert.certify.search.search_deadline import SearchDeadline
from chromacert.certify.verdict import Status, Verdict, escape_control_characters
from chromacert.spec import InputError, Witness
from chromacert.spec._support import progress
from chromacert.spec._support.formatting import format_count, format_graph_size
from chromacert.spec.certificate.certificate import Certificate, create_certificate
from chromacert.spec.io.options import ParseOptions
from chromacert.spec.limits import DEFAULT_TIMEOUT


@click.command("tighten")
@click.argument("path", type=console.PATH, metavar="CERT")
@console.file_option("--graph", required=True, metavar="GRAPH", help="The certificate's graph.")
@coloring_options.columns_option
@graph_options.add_parse_options
@console.create_timeout_option("the search", default=10.0)
@console.file_option("-o", "--output", required=True, metavar="CERT", help="The new certificate.")
def tighten_command(
    path: str,
    graph: str,
    coloring_columns: tuple[str, ...],
    read_as: ParseOptions,
    timeout: float,
    output: str,
) -> int:
    """Raise the certified lower bound, and shrink the witnesses.

    CERT may also be a plain coloring, as for audit, which is converted to a certificate.
    An account (the record of the run's steps) is dropped.

    The search is offline and untrusted. Its result is audited, and written only if certified.
    An interrupt ends the search, and the best certificate so far is audited and written.

    \b
    Example:
      chromacert tighten cert.json --graph graph.col --timeout 30 -o tight.json
    """
    loaded = load_certificate_or_coloring(path)
    if isinstance(loaded, ColoringInput):
        console.check_outputs([output], [graph, path])
        parsed = graph_options.load_graph(graph, read_as)
        coloring = loaded.parse(parsed.graph, coloring_columns)
        if not (verdict := audit_coloring(coloring, parsed.graph)):
            return _report_failure(verdict)
        old = tightening.build_coloring_certificate(coloring, parsed.graph)
    else:
        coloring_options.reject_columns(coloring_columns, path)
        console.check_outputs([output], [graph])
        old = loaded
        parsed = graph_options.load_graph(graph, read_as)
    stop = StopRequest()
    try:
        find_model("(assert true)", Deadline(DEFAULT_TIMEOUT))
    except SolverMissingError as error:  # Without z3, the search would end early with no message.
        console.print_notice(f"the search is for cliques only: {error}")
    with progress.start_task("searching"):
        new = tightening.tighten_until(old, parsed.graph, SearchDeadline(timeout, stop.poll_signal))
    if not (verdict := check_certificate(new, parsed.graph, DEFAULT_TIMEOUT)):
        return _report_failure(verdict)
    new.write(output)
    if old.account is not None:
        console.print_notice(tightening.ACCOUNT_DROPPED)
    console.print_result(*_describe_changes(old, new))
    is_complete = len(new.coloring or ()) == len(parsed.graph.names)
    result = f"{format_quality(new)}; certified" if is_complete else "certified"
    console.print_result(result + graph_options.format_warning_suffix(parsed))
    return console.ExitStatus.OK if stop.received is None else 128 + stop.received


def _report_failure(verdict: Verdict) -> int:
    console.print_result(f"{verdict.status}: {verdict.reason}")
    return console.VERDICT_EXITS[verdict.status]


def _describe_changes(old: Certificate, new: Certificate) -> Iterator[str]:
    yield f"lower bound: {new.lower_bound} (was {old.lower_bound})"
    for index, witness in enumerate(new.witnesses):
        if not witness.inner:
            is_new = index >= len(old.witnesses)
            old_size = "new" if is_new else f"was {len(old.witnesses[index].vertices):,}"
            new_size = format_count(len(witness.vertices), "vertex")
            yield f"witness {index}: {witness.statement}, {new_size} ({old_size})"


@click.command("explain")
@click.argument("path", type=console.PATH, metavar="CERT")
@console.witness_option
@console.flag_option("--full", help="Print the whole proof, with repeats folded.")
@console.add_timeout_option
def explain_command(path: str, witness: int | None, full: bool, timeout: float) -> int:
    """Print a witness's derivation as a proof in English.

    The witness is audited first. A long derivation is cut to the steps nearest the conclusion.
    --full prints every step, and prints a repeated argument only once.

    \b
    Examples:
      chromacert explain cert.json
      chromacert explain cert.json --witness 0 --full
    """
    certificate = load_witness_certificate(path)
    if witness is None and not certificate.witnesses:
        console.print_result("The certificate has no witness, so it proves no lower bound.")
        return console.ExitStatus.OK
    index, chosen = choose_certified_witness(certificate, witness, timeout)
    size = format_graph_size(len(chosen.vertices), len(chosen.edges))
    console.print_result(f"Witness {index}: {chosen.statement} ({size})")
    for line in explain_witness(chosen, Deadline(math.inf), full=full):
        escaped = escape_control_characters(line)
        console.print_result(*textwrap.wrap(escaped, 88, subsequent_indent="   "))
    return console.ExitStatus.OK


def load_witness_certificate(path: str) -> Certificate:
    loaded = load_certificate_or_coloring(path)
    if isinstance(loaded, ColoringInput):
        message = "not a certificate; a plain coloring has no witness, so use audit or draw"
        raise InputError(f"{message} with --graph", path, code="not_a_certificate")
    return loaded


def choose_certified_witness(
    certificate: Certificate, index: int | None, timeout: float
) -> tuple[int, Witness[str]]:
    """Return the result of `choose_witness`, and raise unless that witness is certified."""
    index, chosen = console.choose_witness(certificate, index)
    witness_only = create_certificate(witnesses=(chosen,))
    require_certified(audit_loaded(witness_only, None, timeout, first_index=index))
    return index, chosen


def require_certified(verdict: Verdict) -> None:
    if not verdict:
        error = RejectedError if verdict.status is Status.REJECTED else UndecidedError
        raise error(f"{verdict.status}: {verdict.reason}")

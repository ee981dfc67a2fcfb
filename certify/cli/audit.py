"""The ``audit`` command: check a coloring, *certificate* (result file) or *journal* (run log).

A *witness* is a subgraph with a claim such as "not 3-colorable", and its *derivation* is a proof
tree. ``followed`` requires an *account*, a record of the run's steps, that agrees with the paper.
"""

import json
import os
from functools import partial

import attrs
import click

from chromacert.certify.checker import audit_input
from chromacert.certify.checks.conclusions import AuditRequirements
from chromacert.certify.cli import coloring_options, common_options, console, graph_options
from chromacert.certify.core import solver
from chromacert.certify.core.deadline import Deadline
from chromacert.certify.loading import ColoringInput, JournalInput, is_journal, load_audit_input
from chromacert.certify.reports.export import to_cnf, to_smtlib
from chromacert.certify.reports.step_queries import collect_step_queries
from chromacert.certify.verdict import Status, Verdict
from chromacert.spec import Certificate, InputError
from chromacert.spec._support.atomic_write import write_atomically
from chromacert.spec._support.files import create_io_error
from chromacert.spec._support.formatting import format_count
from chromacert.spec.io.options import ParseOptions
from chromacert.spec.io.result import ParseResult

_bound_option = partial(click.option, type=click.IntRange(0), metavar="K")


@click.command("audit")
@click.argument("certificate", type=console.PATH)
@console.file_option("--graph", metavar="GRAPH", help="The graph to check against.")
@console.flag_option("--witness-only", help="Check the witnesses alone, without a graph.")
@_bound_option("--at-least", help="Reject unless the graph is proved to need at least K colors.")
@_bound_option("--at-most", help="Reject unless the graph is proved to be K-colorable.")
@coloring_options.columns_option
@coloring_options.constrained_option
@console.flag_option(
    "--followed", help="Reject unless an account shows that the run followed the paper in --order."
)
@common_options.order
@common_options.seed
@graph_options.add_parse_options
@console.add_timeout_option
@console.file_option("--export-cnf", help="Write a witness's claim as DIMACS CNF.")
@console.file_option("--export-smtlib", help="Write a witness's claim as SMT-LIB.")
@console.flag_option("--no-symmetry", help="Fix no colors in an exported claim.")
@console.file_option(
    "--export-steps",
    metavar="DIRECTORY",
    help="Write each distinct query for a derivation's steps as an SMT-LIB file.",
)
@console.witness_option
@console.json_option
def audit_command(
    certificate: str,
    graph: str | None,
    witness_only: bool,
    at_least: int | None,
    at_most: int | None,
    followed: bool,
    order: str,
    seed: int,
    coloring_columns: tuple[str, ...],
    constrained: bool,
    read_as: ParseOptions,
    timeout: float,
    export_cnf: str | None,
    export_smtlib: str | None,
    no_symmetry: bool,
    export_steps: str | None,
    witness: int | None,
    as_json: bool,
) -> int:
    """Check a certificate, using code that is independent of the algorithms.

    CERTIFICATE may also be a plain coloring: a table, sheet or JSON of vertices and colors, or one
    color per line. A coloring with an uncolored vertex (-1, null or an empty cell) is rejected.
    For a journal, the colors are checked against the graph and the recorded constraints and cap.

    Exits 0 if it is certified, 1 if rejected, 2 on bad input, and 3 if undecided.

    \b
    Examples:
      chromacert audit cert.json --graph graph.col
      chromacert audit cert.json --graph borders.csv --columns country,neighbor
      chromacert audit cert.json --graph graph.col --at-least 4 --at-most 4
      chromacert audit colors.csv --graph graph.col
      chromacert audit timetable.csv --graph graph.col --coloring-columns exam,day,slot
      chromacert audit cert.json --witness-only --timeout 300
      chromacert audit cert.json --witness-only --export-cnf claim.cnf
    """
    is_exporting = bool(export_cnf or export_smtlib or export_steps)
    if (graph is not None) == witness_only:
        raise click.UsageError("give either --graph GRAPH or --witness-only")
    if witness is not None and not is_exporting:
        raise click.UsageError("--witness chooses what to export; the audit covers all witnesses")
    if no_symmetry and not (export_cnf or export_smtlib):
        raise click.UsageError("--no-symmetry requires --export-cnf or --export-smtlib")
    if constrained and witness_only:
        raise click.UsageError("--constrained requires --graph, whose file holds the constraints")
    inputs = [certificate] if graph is None else [certificate, graph]
    console.check_outputs([export_cnf, export_smtlib], inputs)
    loaded = load_audit_input(certificate)
    if not isinstance(loaded, ColoringInput):
        coloring_options.reject_columns(coloring_columns, certificate)
    if isinstance(loaded, Certificate):
        solver.start_worker()
    elif witness_only or is_exporting:
        kind = "journal" if isinstance(loaded, JournalInput) else "plain coloring"
        reason = f"a {kind} needs --graph, and has no witness to export"
        raise click.UsageError(f"{certificate} is not a certificate; {reason}")
    # If the graph file is a journal, its constraints always apply.
    constrained = constrained or (graph is not None and is_journal(graph))
    parsed = None
    if graph is not None:  # Parse it before the exports, so that an invalid graph prevents them.
        parsed = graph_options.load_graph(graph, read_as, constrained=constrained)

    if isinstance(loaded, Certificate):
        for export, path in ((to_cnf, export_cnf), (to_smtlib, export_smtlib)):
            if path is not None:
                _, chosen = console.choose_witness(loaded, witness)
                formula = export(chosen, Deadline(timeout), symmetry=not no_symmetry)
                write_atomically(path, [formula.encode()])
        if export_steps is not None:
            _export_steps(loaded, witness, export_steps, inputs, Deadline(timeout))
    input_graph = None if parsed is None else parsed.graph
    verdict, coloring = audit_input(loaded, input_graph, timeout, order, seed, coloring_columns)
    if constrained and parsed is not None and verdict.status is not Status.REJECTED:
        verdict = coloring_options.check_graph_constraints(parsed.constraints, coloring, verdict)
    verdict = AuditRequirements(at_least, at_most, followed).apply_to_verdict(verdict)
    if as_json:
        print(json.dumps(attrs.asdict(verdict) | graph_options.get_input_fields(parsed)))
    else:
        print(_format_verdict(verdict, parsed))
    return console.VERDICT_EXITS[verdict.status]


def _export_steps(
    loaded: Certificate, index: int | None, directory: str, inputs: list[str], deadline: Deadline
) -> None:
    witnesses = dict(enumerate(loaded.witnesses))
    if index is not None:
        witnesses = dict([console.choose_witness(loaded, index)])
    queries = collect_step_queries(witnesses, deadline)
    if not queries:
        message = "no step needs a query: there is no derivation, or only a clique"
        raise InputError(message, code="no_step_queries")
    try:
        os.makedirs(directory, exist_ok=True)
    except OSError as error:
        raise create_io_error("write", error, directory) from None
    files = {os.path.join(directory, name): text for name, text in queries.items()}
    console.check_outputs(list(files), inputs)
    for path, text in files.items():
        write_atomically(path, [text.encode()])
    console.print_notice(f"wrote {format_count(len(files), 'file')} to {directory}")


def _format_verdict(verdict: Verdict, parsed: ParseResult | None) -> str:
    """Put any ambiguity warning on the second line, because scripts match the first."""
    lines = str(verdict).split("\n")
    if parsed is not None and parsed.doubts:
        warning = graph_options.AMBIGUOUS_INPUT_MESSAGE
        lines.insert(1, f"  But {warning}. The verdict is for the graph as parsed.")
    return "\n".join(lines)

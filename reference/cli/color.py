"""The ``color`` and ``replay`` commands: color a graph file online, then report or animate it.

A *witness* is a subgraph that proves a color lower bound; it *refutes* k if that exceeds k. An
*instance* is a running algorithm, a *schedule* its thresholds, and an *account* a record of each
step. ``--constrained`` lets a vertex fix or forbid colors. A replay of a large graph draws only a
part, the *focus*. ``fallbacks`` counts recoveries from a lemma that holds only for large n.
"""

import functools
import json
from collections.abc import Callable
from pathlib import PurePath
from typing import Any

import click
from attrs import fields_dict, frozen

from chromacert.certify.cli import common_options, console, graph_options, row_output
from chromacert.certify.core import solver
from chromacert.reference.cli import options
from chromacert.reference.cli.summary import Summary
from chromacert.reference.runtime.batch import BatchRun, RunOptions, run_batch
from chromacert.reference.runtime.registry import check_account_support, check_constraint_support
from chromacert.spec._support.atomic_write import write_atomically
from chromacert.spec.errors import ColorTakenError, InputError
from chromacert.spec.io.options import ParseOptions
from chromacert.spec.io.result import ParseResult
lazy from chromacert.reference.visualization.replay.focus import select_focus
lazy from chromacert.reference.visualization.replay.page import render_replay_page

_LABELS_HELP = "In --csv and --jsonl, add each vertex's label from the graph file."
_TRACE_HELP = "Write each arrival's color, instances and deciding step, as JSON lines."
_OPTIONS = (
    click.argument("path", type=console.PATH, metavar="GRAPH"),
    options.k,
    options.algorithm,
    options.schedule,
    click.option("--unknown-n", is_flag=True, help="Hide the vertex count from the algorithm."),
    common_options.order,
    common_options.seed,
    graph_options.add_parse_options,
    click.option("--all-witnesses", is_flag=True, help="Record the sub-instances' witnesses too."),
    options.account,
    click.option("--no-audit", is_flag=True, help="Do not check the certificate."),
    console.add_timeout_option,
    common_options.csv,
    common_options.jsonl,
    click.option("--labels", is_flag=True, help=_LABELS_HELP),
    click.option("--trace", type=console.PATH, metavar="FILE", help=_TRACE_HELP),
    console.json_option,
)


@frozen
class _Request:
    run_options: RunOptions
    path: str
    read_as: ParseOptions
    csv: str | None
    jsonl: str | None
    labels: bool
    trace: str | None
    as_json: bool


def _add_run_options(command: Callable[..., int]) -> Callable[..., int]:
    """Add ``_OPTIONS`` to ``command``, which receives their values as one ``_Request``."""

    @functools.wraps(command)
    def invoke_command(no_audit: bool, **values: Any) -> int:
        values["audit"] = not no_audit
        values["run_options"] = RunOptions(*map(values.pop, fields_dict(RunOptions)))
        request = _Request(*map(values.pop, fields_dict(_Request)))
        return command(request, **values)

    decorated: Callable[..., int] = invoke_command
    for option in reversed(_OPTIONS):
        decorated = option(decorated)
    return decorated


@click.command("color")
@_add_run_options
@options.constrained
@common_options.certificate
def color_command(request: _Request, constrained: bool, output: str | None) -> int:
    """Color a graph online, and audit the certificate.

    GRAPH is a file, or - for standard input. The certificate is written only with -o.

    Exits 0 if every vertex was colored, and 20 if a witness refutes -k. Exits 2 on bad input,
    and 1 or 3 if the audit rejects the certificate or is undecided. An improper color from a
    custom algorithm exits 1.

    \b
    Examples:
      chromacert color graph.col -o cert.json
      chromacert color edges.csv --order random --seed 7 --csv colors.csv
      chromacert color enrollment.csv --columns exam --group-by student
      chromacert color graph.col -k 3 --algorithm col-basic
      chromacert color graph.col -k 3 --algorithm loc --schedule eager --all-witnesses
    """
    parsed = _load_input(request, output, constrained=constrained)
    run, summary = _color_input(request, parsed, trace=request.trace is not None)
    if output is not None:
        run.certificate.write(output)
    return _report_run(request, parsed, run, summary)


@click.command("replay")
@_add_run_options
@click.option("-o", "--output", required=True, type=console.PATH, metavar="PAGE", help="HTML file.")
def replay_command(request: _Request, output: str) -> int:
    """Color a graph as `color` does, and write a page that replays the run, arrival by arrival.

    The page is one HTML file that needs no network. The exit statuses are those of `color`.

    \b
    Example:
      chromacert replay graph.col -k 3 --algorithm loc --schedule eager -o run.html
    """
    parsed = _load_input(request, output, constrained=False)
    run, summary = _color_input(request, parsed, trace=True)
    assert run.instance is not None
    title = f"{run.instance.name} on {PurePath(request.path).name}"
    lines = list(summary.format_lines(graph_options.format_warning_suffix(parsed)))
    page = render_replay_page(run.instance, run.graph, run.traces, title, lines)
    write_atomically(output, [page.encode()])
    if focus := select_focus(run.instance, run.graph, run.traces):
        console.print_notice(focus.notice)
    return _report_run(request, parsed, run, summary)


def _load_input(request: _Request, output: str | None, *, constrained: bool) -> ParseResult:
    settings = request.run_options
    if settings.account:
        check_account_support(settings.algorithm, settings.schedule, constrained=constrained)
    if constrained:
        check_constraint_support(settings.algorithm)
    if constrained and request.trace is not None:
        raise click.UsageError("--trace cannot be combined with --constrained")
    if request.labels and request.csv is None and request.jsonl is None:
        raise click.UsageError("--labels requires --csv or --jsonl")
    console.check_outputs([output, request.csv, request.jsonl, request.trace], [request.path])
    if settings.audit:
        solver.start_worker()
    parsed = graph_options.load_graph(request.path, request.read_as, constrained=constrained)
    if request.labels and not parsed.labels:
        raise InputError("--labels: the graph file has no labels", code="no_labels")
    return parsed


def _color_input(request: _Request, parsed: ParseResult, trace: bool) -> tuple[BatchRun, Summary]:
    graph, settings = parsed.graph, request.run_options
    try:
        run = run_batch(graph, graph.names, parsed.constraints, settings, trace=trace)
    except ColorTakenError as error:
        message = f"{error}; colors are final, so put the fixed vertices first"
        raise InputError(message, request.path, code="fixed_color_conflict") from None
    return run, Summary(run.certificate, run.verdict, run.fallbacks, settings.algorithm, settings.k)


def _report_run(request: _Request, parsed: ParseResult, run: BatchRun, summary: Summary) -> int:
    """Write ``--csv``, ``--jsonl`` and ``--trace``, print the summary, and return the status."""
    labels = parsed.labels if request.labels else None
    row_output.write_coloring(run.certificate, labels, csv=request.csv, jsonl=request.jsonl)
    if request.trace is not None:
        lines = (json.dumps(trace.to_json_fields(run.graph)) for trace in run.traces)
        write_atomically(request.trace, (f"{line}\n".encode() for line in lines))
    if request.as_json:
        print(json.dumps(summary.to_json_fields() | graph_options.get_input_fields(parsed)))
    else:
        console.print_result(*summary.format_lines(graph_options.format_warning_suffix(parsed)))
    return summary.exit_status

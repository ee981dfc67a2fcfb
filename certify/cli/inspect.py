"""The ``inspect`` command."""

import json
import os
import sys
from collections.abc import Iterator
from itertools import islice

import click
from attrs import evolve
from click.core import ParameterSource

from chromacert.certify.cli import console, graph_options
from chromacert.spec._support.formatting import format_graph_size
from chromacert.spec.graph.graph import Graph
from chromacert.spec.io.options import ParseOptions
from chromacert.spec.io.result import ParseResult
from chromacert.spec.io.writers import write_graph

MAX_LISTED_EDGES = 5


@click.command("inspect")
@click.argument("path", type=console.PATH, metavar="GRAPH")
@graph_options.add_parse_options
@console.file_option("-o", "--output", metavar="GRAPH", help="Write the graph in a plain format.")
@console.json_option
def inspect_command(path: str, read_as: ParseOptions, output: str | None, as_json: bool) -> int:
    """Show how a graph file is parsed, without coloring it.

    An ambiguous file is shown with its warnings. It exits 2 only with -o or an explicit --strict.

    -o writes the same graph, in the same order, as JSON lines. If the suffix names DIMACS, CSV, TSV
    or an edge list, and that format represents the graph exactly, it is used instead.

    \b
    Examples:
      chromacert inspect borders.csv --columns country,neighbor
      chromacert inspect timetable.xlsx -o plain.jsonl
    """
    console.check_outputs([output], [path])
    is_graph_on_stdout = output is not None and _is_standard_output(output)
    if is_graph_on_stdout and as_json:
        raise click.UsageError("-o and --json cannot share standard output")
    strict_source = click.get_current_context().get_parameter_source("strict")
    if output is None and strict_source is ParameterSource.DEFAULT:
        read_as = evolve(read_as, strict=False)
    parsed = graph_options.load_graph(path, read_as)
    output_format = None if output is None else write_graph(parsed.graph, output)
    if as_json:
        graph = parsed.graph
        fields = graph_options.get_input_fields(parsed) | {
            "columns": list(parsed.columns),
            "vertices": len(graph.names),
            "edges": graph.edge_count,
            "isolated": _count_isolated(graph),
            "labels": len(parsed.labels),
            "sha256": graph.digest,
            "first_edges": _get_first_edges(graph),
        }
        print(json.dumps(fields | {"output_format": output_format}))
    elif not is_graph_on_stdout:
        console.print_result(*_iter_report_lines(parsed))
        if output_format is not None:
            console.print_result(f"wrote {output} as {output_format}")
    return console.ExitStatus.OK


def _is_standard_output(path: str) -> bool:
    try:
        return os.path.samestat(os.stat(path), os.fstat(sys.stdout.fileno()))
    except OSError, ValueError:
        return False


def _get_first_edges(graph: Graph) -> list[tuple[str, str]]:
    """Return the first edges in arrival order, each with its earlier endpoint first."""
    names = graph.names
    edges = ((names[u], names[v]) for v, earlier in enumerate(graph.earlier) for u in earlier)
    return list(islice(edges, MAX_LISTED_EDGES))


def _count_isolated(graph: Graph) -> int:
    endpoints = {v for v, earlier in enumerate(graph.earlier) if earlier}
    endpoints.update(u for earlier in graph.earlier for u in earlier)
    return len(graph.names) - len(endpoints)


def _iter_report_lines(parsed: ParseResult) -> Iterator[str]:
    """Yield the text report. Names are quoted, so that leading and trailing spaces are visible."""
    graph = parsed.graph
    yield f"format: {parsed.format}"
    if parsed.columns:
        yield f"columns: {', '.join(parsed.columns)}"
    size = format_graph_size(len(graph.names), graph.edge_count)
    yield f"graph: {size}{graph_options.format_warning_suffix(parsed)}"
    if isolated := _count_isolated(graph):
        yield f"isolated vertices: {isolated:,}"
    if parsed.labels:
        yield f"vertices with a label: {len(parsed.labels):,}"
    yield f"sha256: {graph.digest}"
    if graph.edge_count:
        yield "first edges:"
        yield from (f"  {u!r} -- {v!r}" for u, v in _get_first_edges(graph))
    count = len(parsed.notices)
    yield f"notices: {count:,}, on standard error" if count else "notices: none"

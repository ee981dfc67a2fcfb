"""The ``draw`` command. A *witness* is a lower-bound subgraph, and a *derivation* its proof."""

import math
import warnings

import click

from chromacert.certify.checker import audit_coloring, audit_loaded
from chromacert.certify.cli import console, graph_options, witnesses
from chromacert.certify.core.deadline import Deadline
from chromacert.certify.loading import ColoringInput, load_certificate_or_coloring
from chromacert.certify.reports.explanation import derive_facts
from chromacert.reference.visualization.formats import get_plot_format
from chromacert.spec.certificate.certificate import create_certificate
from chromacert.spec.errors import InputError
from chromacert.spec.io.options import ParseOptions
from chromacert.spec.io.result import ParseResult
lazy from chromacert.reference.visualization.coloring import draw_coloring
lazy from chromacert.reference.visualization.fonts import MissingGlyphWarning
lazy from chromacert.reference.visualization.witness import draw_witness
lazy from chromacert.spec.io.colorings.colors import number_colors

_FORMATS = "An SVG, PNG or PDF file."


@click.command("draw")
@click.argument("path", type=console.PATH, metavar="CERT")
@click.option("--graph", type=console.PATH, metavar="GRAPH", help="Draw this graph, colored.")
@graph_options.add_parse_options
@console.witness_option
@console.add_timeout_option
@click.option("-o", "--output", required=True, type=console.PATH, metavar="PICTURE", help=_FORMATS)
def draw_command(
    path: str,
    graph: str | None,
    read_as: ParseOptions,
    witness: int | None,
    timeout: float,
    output: str,
) -> int:
    """Draw a witness or a colored graph.

    The certificate is audited first. A witness is drawn above the outline of its derivation. For
    a witness with more than 60 vertices, only the outline is drawn.

    With --graph, a small graph is drawn completely, with the witness in bold. For a larger graph,
    the picture shows the witness and its neighbors, and counts the omitted vertices and edges.
    CERT may then also be a plain coloring.

    \b
    Examples:
      chromacert draw cert.json -o witness.svg
      chromacert draw cert.json --witness 0 -o witness.pdf
      chromacert draw cert.json --graph graph.col -o coloring.svg
    """
    console.check_outputs([output], [path] if graph is None else [path, graph])
    get_plot_format(output)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", MissingGlyphWarning)
        if graph is None:
            certificate = witnesses.load_witness_certificate(path)
            _, selected = witnesses.choose_certified_witness(certificate, witness, timeout)
            draw_witness(selected, derive_facts(selected, Deadline(math.inf)), output)
        else:
            parse_result = graph_options.load_graph(graph, read_as)
            _draw_coloring(path, parse_result, witness, timeout, output)
            if parse_result.doubts:  # warnings about ambiguous input
                suffix = graph_options.format_warning_suffix(parse_result)
                console.print_result(f"drew {output}{suffix}")
    for message in dict.fromkeys(str(warning.message) for warning in caught):
        console.print_notice(message)
    return console.ExitStatus.OK


def _draw_coloring(
    path: str, parse_result: ParseResult, witness_index: int | None, timeout: float, output: str
) -> None:
    graph = parse_result.graph
    certificate = load_certificate_or_coloring(path)
    if isinstance(certificate, ColoringInput):
        coloring = certificate.parse(graph)
        witnesses.require_certified(audit_coloring(coloring, graph))
        certificate = create_certificate(coloring=number_colors(coloring))
    if certificate.coloring is None:
        message = "the certificate has no coloring; omit --graph to draw its witness"
        raise InputError(message, path, code="missing_coloring")
    witnesses.require_certified(audit_loaded(certificate, graph, timeout))
    witness = None
    if certificate.witnesses or witness_index is not None:
        _, witness = console.choose_witness(certificate, witness_index)
    facts = derive_facts(witness, Deadline(math.inf)) if witness else []  # proof conclusions
    notes = [graph_options.AMBIGUOUS_INPUT_MESSAGE] if parse_result.doubts else []
    draw_coloring(graph, dict(certificate.coloring), witness, output, facts=facts, notes=notes)

"""Two line-based formats with named vertices: Cytoscape's SIF, and yEd's TGF."""

import re

from chromacert.spec.io.builders import NamedGraphBuilder
from chromacert.spec.io.diagnostics import Code, Diagnostics, create_error
from chromacert.spec.io.formats.labels import add_declared_edges, apply_labels
from chromacert.spec.io.options import ParseOptions
from chromacert.spec.io.result import ParseResult
from chromacert.spec.io.text import check_line_lengths, iter_nonblank_lines

_WEIGHT = re.compile(r"[-+]?+[\d.]++([eE][-+]?\d++)?|\{.*")


def parse_tgf(text: str, options: ParseOptions) -> ParseResult:
    """Parse vertices, a line ``#``, then edges. Distinct labels replace the ids as names."""
    check_line_lengths(text)
    builder = NamedGraphBuilder()
    label_by_id: dict[str, str] = {}
    edges: list[tuple[str, str, int]] = []
    is_edge_section = False
    for line, content in iter_nonblank_lines(text):
        words = content.split(maxsplit=2)
        if words[0] == "#":
            is_edge_section = bool(label_by_id)
        elif not is_edge_section:
            builder.declare_vertex(words[0], line)
            label_by_id[words[0]] = content.strip().removeprefix(words[0]).strip()
        elif len(words) < 2:
            message = "an edge needs 2 vertices, got 1; the file may be truncated"
            raise create_error(Code.TRUNCATED_INPUT, message, line)
        else:
            edges.append((words[0], words[1], line))
    add_declared_edges(builder, edges)
    diagnostics = Diagnostics()
    if not is_edge_section:
        message = "the file has no line '#', and so no edges; it may be truncated"
        diagnostics.add_warning(Code.TRUNCATED_INPUT, message)
    graph, labels = apply_labels(builder.build_graph(diagnostics), label_by_id, diagnostics)
    return ParseResult(graph, "tgf", diagnostics, labels=labels)


def parse_sif(text: str, options: ParseOptions) -> ParseResult:
    """Parse rows of a vertex, a relation and neighbors. With tabs, names may contain spaces."""
    check_line_lengths(text)
    delimiter = "\t" if "\t" in text else " "
    builder = NamedGraphBuilder()
    relations: set[str] = set()
    for line, content in iter_nonblank_lines(text):
        if content.startswith(("# ", "% ")):
            continue
        vertex, *cells = filter(None, (cell.strip(" ") for cell in content.split(delimiter)))
        if len(cells) == 1:
            message = "expected a vertex, a relation and neighbors; or use --format edgelist"
            raise create_error(Code.MISSING_FIELD, message, line)
        relations.update(cells[:1])
        source, *targets = builder.add_vertices([vertex, *cells[1:]])
        builder.add_indexed_edges([source] * len(targets), targets)
    # In an edge list, column 2 holds vertices, and column 3 holds weights or attributes.
    names = builder.names
    has_weights = len({bool(_WEIGHT.fullmatch(name)) for name in names}) > 1
    has_vertex_as_relation = not relations.isdisjoint(names) or any(map(str.isdigit, relations))
    if options.format is None and (has_weights or has_vertex_as_relation):
        message = "column 2 may hold relations (--format sif) or vertices (--format edgelist)"
        raise create_error(Code.AMBIGUOUS_LAYOUT, message)
    diagnostics = Diagnostics()
    return ParseResult(builder.build_graph(diagnostics), "sif", diagnostics)

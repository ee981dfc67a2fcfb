"""METIS: a header, then one line of neighbors for each vertex. A blank line is a vertex too."""

import re
from collections.abc import Iterator
from itertools import islice
from operator import eq

from chromacert.spec.errors import InputError
from chromacert.spec.io.builders import NumberedBuilder, check_declared_size, get_line_end
from chromacert.spec.io.diagnostics import Code, Diagnostics, create_error
from chromacert.spec.io.options import ParseOptions
from chromacert.spec.io.result import ParseResult
from chromacert.spec.io.text import iter_lines, iter_nonblank_lines, parse_natural


def parse_metis(text: str, options: ParseOptions) -> ParseResult:
    """Parse ``VERTICES EDGES [FMT [NCON]]`` and the rows. Other formats use ``.graph`` too."""
    try:
        return _parse_graph(text)
    except InputError as error:
        if options.format is not None:
            raise
        message = t"the suffix indicates METIS, but {error.cause}; --format selects another format"
        raise create_error(Code(error.code), message, error.line) from None


def _parse_graph(text: str) -> ParseResult:
    header_line, header = _find_data_line(text, 0) or (1, "")
    fields = header.split(maxsplit=4)
    if not 2 <= len(fields) <= 4:
        message = t"expected the header 'VERTICES EDGES [FMT [NCON]]', got {header!r:.40}"
        raise create_error(Code.SYNTAX_ERROR, message, header_line)
    n, m = (parse_natural(field, "a count", header_line) for field in fields[:2])
    check_declared_size(text, n, m, header_line)
    builder = NumberedBuilder(n)
    lines: list[int] = []
    neighbor_count = 0
    for line, words in islice(_iter_rows(text, fields[2:], header_line), n):
        lines.append(line)
        neighbor_count += len(words)
        neighbors = dict.fromkeys(builder.parse_vertices(words, line))
        builder.add_neighbors(len(lines), list(neighbors))
    if extra := _find_data_line(text, lines[-1] if lines else header_line):
        message = t"the file has more lines than its {n:,} vertices, counting blank lines"
        raise create_error(Code.COUNT_MISMATCH, message, extra[0])
    diagnostics = Diagnostics()
    graph = builder.build_graph(diagnostics)
    matches_header = len(lines) == n and graph.edge_count == m
    # An editor may trim the blank lines of the last vertices, which removes no neighbor.
    if neighbor_count != 2 * m and not matches_header:
        message = t"expected {n:,} vertices and {m:,} edges, as in the header, "
        message += t"got {len(lines):,} lines with {neighbor_count:,} neighbors"
        raise create_error(Code.COUNT_MISMATCH, message, header_line)
    loop_count = sum(map(eq, builder.sources, builder.targets))
    if len(builder.sources) - loop_count != 2 * graph.edge_count:
        if not matches_header or neighbor_count != m:
            arcs = dict.fromkeys(zip(builder.sources, builder.targets, strict=True))
            u, v = next((u + 1, v + 1) for u, v in arcs if (v, u) not in arcs)
            message = t"vertex {u} lists {v} as a neighbor, and {v} does not list {u}"
            raise create_error(Code.ASYMMETRIC, message, lines[u - 1])
        diagnostics.add_info(Code.ASYMMETRIC, "each edge is listed at only one of its endpoints")
    return ParseResult(graph, "metis", diagnostics)


def _is_comment(content: str) -> bool:
    return content.lstrip().startswith("%")


def _find_data_line(text: str, previous_line: int) -> tuple[int, str] | None:
    """Return the first line after ``previous_line`` that is neither blank nor a comment."""
    lines = iter_nonblank_lines(text, get_line_end(text, previous_line))
    return next(((line, content) for line, content in lines if not _is_comment(content)), None)


def _iter_rows(text: str, layout: list[str], start: int) -> Iterator[tuple[int, list[str]]]:
    """Yield each line number after ``start`` with its neighbors. ``layout`` is FMT and NCON."""
    # FMT is three flags, and NCON is the number of weights per vertex.
    flags = layout[0] if layout else "0"
    if not re.fullmatch("[01]{1,3}", flags):
        message = t"FMT must be at most three binary digits, got {flags!r:.40}"
        raise create_error(Code.INVALID_VALUE, message, start)
    has_size, has_vertex_weights, has_edge_weights = map(int, flags.zfill(3))
    weight_count = parse_natural(layout[1], "NCON", start) if len(layout) > 1 else 1
    offset, stride = has_size + has_vertex_weights * max(1, weight_count), 1 + has_edge_weights
    for line, content in iter_lines(text, get_line_end(text, start)):
        if not _is_comment(content):
            words = content.split()
            if len(words) < offset or (len(words) - offset) % stride:
                raise create_error(Code.MISSING_FIELD, "missing a weight that FMT requires", line)
            yield line, words[offset::stride]

"""DIMACS, as text and binary. A line's *tag* is its first word. PACE omits the edge tag ``e``."""

import re
from itertools import compress
from operator import eq

from attrs import frozen

from chromacert.spec.io.builders import NumberedBuilder, check_declared_size, get_line_end
from chromacert.spec.io.diagnostics import Code, Diagnostics, create_error
from chromacert.spec.io.options import ParseOptions
from chromacert.spec.io.result import ParseResult
from chromacert.spec.io.text import iter_nonblank_lines, parse_natural

_EDGE_TAGS = ("e", "a")  # Edge and arc.
_IGNORED_TAGS = ("v", "d", "x")  # Coordinates and parameters.
_COMMENT_MARKERS = "cC#%"
_CONSTRAINT_BY_TAG = {
    "n": "give a vertex a weight or several colors",
    "f": "restrict the colors of a vertex",
}
_NON_GRAPH_PROBLEMS = ("cnf", "wcnf", "sat", "hs")


@frozen
class _Header:
    line: int
    vertex_count: int
    edge_count: int
    has_vertex_order: bool = False
    """Whether lines of one vertex each precede the edges, as in PACE's cutwidth track."""


def parse_dimacs(text: str, options: ParseOptions) -> ParseResult:
    """Parse ``p edge N M``, followed by ``e U V`` or ``U V`` for each edge."""
    diagnostics = Diagnostics()
    header = _parse_header(text, diagnostics)
    builder = NumberedBuilder(header.vertex_count, allow_zero=True)
    constraint_lines: dict[str, list[int]] = {}
    start = get_line_end(text, header.line)
    for line, content in builder.add_edge_lines(text, start, _COMMENT_MARKERS, "ea"):
        tag, *words = _split_words(content)
        if tag in _EDGE_TAGS:
            builder.add_edge(words, line)
        elif tag.isdigit():
            is_order_entry = header.has_vertex_order and not words and not builder.sources
            if not is_order_entry:
                builder.add_edge([tag, *words], line)
        elif _is_constraint(tag, words):
            constraint_lines.setdefault(tag, []).append(line)
        elif tag not in (*_IGNORED_TAGS, *_CONSTRAINT_BY_TAG):
            raise create_error(Code.SYNTAX_ERROR, t"expected an edge, got {content!r:.40}", line)
    _report_constraints(constraint_lines, diagnostics)
    graph = builder.build_graph(diagnostics)
    declared_count, record_count = header.edge_count, len(builder.sources)
    if record_count < declared_count:
        # Many files list each edge once, but count it in both directions.
        loop_count = sum(map(eq, builder.sources, builder.targets))
        has_repeated_edges = record_count > graph.edge_count + loop_count
        if has_repeated_edges or declared_count != 2 * record_count:
            message = t"expected {declared_count:,} edges, got {record_count:,}; "
            diagnostics.add_warning(Code.TRUNCATED_INPUT, message + t"the file may be truncated")
    return ParseResult(graph, "dimacs", diagnostics)


def is_binary_dimacs(data: bytes) -> bool:
    """Return whether ``data`` starts with the length of a preamble that has a ``p`` line."""
    length = re.match(rb" *(\d{1,9}) *\r?\n(?=[cp]\s)", data)
    preamble = data[length.end() : length.end() + int(length[1])] if length else b""
    return re.search(rb"^p ", preamble, re.MULTILINE) is not None


def parse_binary_dimacs(data: bytes, options: ParseOptions) -> ParseResult:
    """Parse the preamble's length, the preamble, and the lower triangle as rows of bits."""
    if not is_binary_dimacs(data):
        raise create_error(Code.SYNTAX_ERROR, "expected a preamble's length and the preamble", 1)
    length, _, body = data.partition(b"\n")
    offset = int(length)
    preamble = f"\n{body[:offset].decode('latin-1')}\n"  # The preamble starts on line 2.
    diagnostics = Diagnostics()
    header = _parse_header(preamble, diagnostics)
    constraint_lines: dict[str, list[int]] = {}
    for line, content in iter_nonblank_lines(preamble, get_line_end(preamble, header.line)):
        tag, *words = _split_words(content)
        if _is_constraint(tag, words):
            constraint_lines.setdefault(tag, []).append(line)
    _report_constraints(constraint_lines, diagnostics)
    n = header.vertex_count
    quotient, remainder = divmod(n, 8)  # The row of vertex v has ceil(v / 8) bytes.
    expected_size, size = (4 * quotient + remainder) * (quotient + 1), len(body) - offset
    if size != expected_size:
        message = t"expected {expected_size:,} bytes of rows for {n:,} vertices, got {size:,}"
        raise create_error(Code.COUNT_MISMATCH, message)
    builder = NumberedBuilder(n)
    for vertex in range(1, n + 1):
        row = body[offset : offset + (vertex + 7) // 8]
        bits = f"{int.from_bytes(row):0{8 * len(row)}b}"
        builder.add_neighbors(vertex, list(compress(range(1, vertex + 1), map("1".__eq__, bits))))
        offset += len(row)
    return ParseResult(builder.build_graph(diagnostics), "dimacs-binary", diagnostics)


def _split_words(content: str) -> list[str]:
    """Return the leading words of a line in lower case. No line needs more than six."""
    return content.lower().split(maxsplit=6)


def _parse_header(text: str, diagnostics: Diagnostics) -> _Header:
    """Find and parse the ``p`` line, and report the lines above it that are not comments."""
    skipped_lines: list[int] = []
    has_skipped_constraint = False
    for line, content in iter_nonblank_lines(text):
        tag, *words = _split_words(content)
        if tag == "p":
            break
        if tag in _EDGE_TAGS and words and words[0].isdigit():
            message = t"expected 'p edge VERTICES EDGES' before the first DIMACS edge"
            raise create_error(Code.MISSING_FIELD, message, line)
        if all(word.isdigit() for word in (tag, *words[:5])):
            message = t"expected 'p edge VERTICES EDGES'; for an edge list, use --format edgelist"
            raise create_error(Code.MISSING_FIELD, message, line)
        if tag[0] not in _COMMENT_MARKERS:
            skipped_lines.append(line)
            has_skipped_constraint |= _is_constraint(tag, words)
    else:
        raise create_error(Code.MISSING_FIELD, "the file has no line 'p edge VERTICES EDGES'")
    header = _parse_problem_line(words, line)
    check_declared_size(text, header.vertex_count, header.edge_count, line)
    if skipped_lines:
        report = diagnostics.add_warning if has_skipped_constraint else diagnostics.add_info
        message = t"skipped {len(skipped_lines):,} line(s) above the 'p' line"
        report(Code.SKIPPED_LINES, message, skipped_lines[0])
    if words[0] == "band":
        message = t"ignored the distances between colors that 'p band' requires"
        diagnostics.add_warning(Code.OTHER_PROBLEM, message, line)
    return header


def _parse_problem_line(words: list[str], line: int) -> _Header:
    if words and words[0] in _NON_GRAPH_PROBLEMS:
        message = t"expected 'p edge VERTICES EDGES', got 'p {words[0]}', which is not a graph"
        raise create_error(Code.UNSUPPORTED_FORMAT, message, line)
    if len(words) < 3:
        raise create_error(Code.SYNTAX_ERROR, "expected 'p edge VERTICES EDGES'", line)
    if words[0] == "ocr" and len(words) > 3:  # It declares the size of each side of a bipartition.
        left, right, edge_count = (parse_natural(word, "a count", line) for word in words[1:4])
        return _Header(line, left + right, edge_count, has_vertex_order=len(words) > 4)
    vertex_count, edge_count = (parse_natural(word, "a count", line) for word in words[1:3])
    return _Header(line, vertex_count, edge_count)


def _is_constraint(tag: str, words: list[str]) -> bool:
    """Return whether a line requires more of a vertex than one arbitrary color."""
    is_vertex_line = tag in _CONSTRAINT_BY_TAG and bool(words) and words[0].isdigit()
    is_trivial = tag == "n" and words[1:] in (["1"], ["s"], ["t"])  # s and t: source and sink.
    return is_vertex_line and not is_trivial


def _report_constraints(lines_by_tag: dict[str, list[int]], diagnostics: Diagnostics) -> None:
    for tag, lines in lines_by_tag.items():
        message = t"ignored {len(lines):,} {tag!r} line(s), which {_CONSTRAINT_BY_TAG[tag]}"
        diagnostics.add_warning(Code.OTHER_PROBLEM, message, lines[0])

"""Pajek networks (``.net``), and projects (``.paj``), which may hold several networks."""

import re
from collections.abc import Iterator

from attrs import frozen

from chromacert.spec.io.builders import NumberedBuilder, check_declared_size
from chromacert.spec.io.diagnostics import Code, Diagnostics, create_error
from chromacert.spec.io.formats.labels import apply_labels, unescape_references
from chromacert.spec.io.options import ParseOptions
from chromacert.spec.io.result import ParseResult
from chromacert.spec.io.text import check_line_lengths, iter_nonblank_lines, parse_natural

_HEADING = re.compile(r"\n[ \t]*+\*(\w*+)(.*)")
_LABEL = re.compile(r'"(?P<quoted>.*?)"(?!\S)|\S*')
_PAIR_KEYWORDS = ("edges", "arcs")
_LIST_KEYWORDS = ("edgeslist", "arcslist")
_NON_NETWORK_KEYWORDS = ("partition", "vector", "permutation", "cluster", "hierarchy")


@frozen
class _Section:
    """A heading such as ``*Edges``, and the lines below it."""

    keyword: str
    arguments: list[str]
    line: int
    body: str

    def iter_rows(self) -> Iterator[tuple[int, str]]:
        """Yield each line that is neither blank nor a comment, with its number."""
        for line_offset, content in iter_nonblank_lines(self.body):
            row = content.strip()
            if row[0] not in "%#":
                yield self.line + line_offset, row


def parse_pajek(text: str, options: ParseOptions) -> ParseResult:
    """Parse one network. Labels name the vertices if all are distinct, and otherwise numbers do."""
    check_line_lengths(text)
    diagnostics = Diagnostics()
    networks = _split_networks(text, diagnostics)
    vertices, *edge_sections = networks[options.select_graph(len(networks), diagnostics)]
    n, first_mode_size = _parse_counts(vertices)
    label_by_id = _parse_labels(vertices, n)
    is_zero_based = "0" in label_by_id
    builder = NumberedBuilder(n, allow_zero=is_zero_based or not label_by_id)
    if is_zero_based:
        builder.zero_line = vertices.line
    if not edge_sections:
        message = "the network has no *Edges or *Arcs; the file may be truncated"
        diagnostics.add_warning(Code.TRUNCATED_INPUT, message)
    for section in edge_sections:
        if section.keyword in _PAIR_KEYWORDS:
            for line_offset, row in builder.add_edge_lines(section.body, 0, "%#"):
                builder.add_edge(row.split(maxsplit=2), section.line + line_offset)
        elif section.keyword in _LIST_KEYWORDS:
            _add_lists(section, builder, diagnostics)
        elif is_zero_based:
            message = "*Matrix needs vertices that are numbered from 1"
            raise create_error(Code.UNKNOWN_VERTEX, message, section.line)
        else:
            _add_matrix(section, builder, first_mode_size, diagnostics)
    graph, labels = apply_labels(builder.build_graph(diagnostics), label_by_id, diagnostics)
    return ParseResult(graph, "pajek", diagnostics, labels=labels, graph_count=len(networks))


def _iter_sections(text: str) -> Iterator[_Section]:
    """Yield the sections. The lines above the first heading form one with an empty keyword."""
    text = f"\n{text}"  # _HEADING starts with a line feed.
    keyword, arguments, line, start = "", list[str](), 0, 1
    for heading in _HEADING.finditer(text):
        body = text[start : heading.start() + 1]
        yield _Section(keyword, arguments, line, body)
        keyword = heading[1].lower() or "*"
        arguments = heading[2].partition("%")[0].split()
        line += body.count("\n") + 1
        start = heading.end() + 1
    yield _Section(keyword, arguments, line, text[start:])


def _split_networks(text: str, diagnostics: Diagnostics) -> list[list[_Section]]:
    """Return the sections of each network: ``*Vertices``, then those that hold edges."""
    networks: list[list[_Section]] = []
    state = "preamble"
    for section in _iter_sections(text):
        if section.keyword in ("", "network", "description"):
            state = "preamble"
            # Pajek also skips the lines above *Vertices.
            rows = [] if section.keyword == "description" else list(section.iter_rows())
            if data_line := next((line for line, row in rows if row.split()[0].isdigit()), None):
                message = t"skipped a line that looks like data, but precedes *Vertices"
                diagnostics.add_warning(Code.SKIPPED_LINES, message, data_line)
            elif rows:
                diagnostics.add_info(Code.SKIPPED_LINES, "skipped text above *Vertices", rows[0][0])
        elif section.keyword in _NON_NETWORK_KEYWORDS:
            state = "ignored"
        elif section.keyword == "vertices":
            if state != "ignored":  # A partition or a vector has this heading too.
                networks.append([section])
                state = "network"
        elif section.keyword not in (*_PAIR_KEYWORDS, *_LIST_KEYWORDS, "matrix"):
            message = t"the section *{section.keyword:.40} is not supported"
            raise create_error(Code.UNSUPPORTED_FORMAT, message, section.line)
        elif state == "network":
            networks[-1].append(section)
        else:
            message = t"expected *Vertices before *{section.keyword}"
            raise create_error(Code.MISSING_FIELD, message, section.line)
    if not networks:
        raise create_error(Code.MISSING_FIELD, "the file has no *Vertices", 1)
    return networks


def _parse_counts(vertices: _Section) -> tuple[int, int]:
    """Return the vertex count and the size of the first mode (side of a bipartition), or 0."""
    if len(vertices.arguments) not in (1, 2):
        raise create_error(Code.SYNTAX_ERROR, "expected '*Vertices COUNT'", vertices.line)
    counts = [parse_natural(word, "a count", vertices.line) for word in vertices.arguments]
    n, first_mode_size = counts if len(counts) == 2 else (counts[0], 0)
    check_declared_size(vertices.body, n, 0, vertices.line)
    if first_mode_size > n:
        message = t"the first mode has {first_mode_size} vertices, but the network has {n}"
        raise create_error(Code.COUNT_MISMATCH, message, vertices.line)
    return n, first_mode_size


def _parse_labels(vertices: _Section, n: int) -> dict[str, str]:
    """Return the label of each listed vertex, by its number."""
    labels: dict[str, str] = {}
    for line, row in vertices.iter_rows():
        word = row.split(maxsplit=1)[0]
        vertex = parse_natural(word, "a vertex", line)
        if vertex > n:
            message = t"vertex {vertex} is outside the range 1 to {n}"
            raise create_error(Code.UNKNOWN_VERTEX, message, line)
        if str(vertex) in labels:
            message = t"vertex {vertex} is listed twice; *Edges may be missing"
            raise create_error(Code.DUPLICATE_VERTEX, message, line)
        labels[str(vertex)] = _parse_label(row.removeprefix(word).lstrip(), line)
    if "0" in labels and str(n) in labels:
        message = t"the file lists both vertex 0 and vertex {n}, but declares {n} vertices"
        raise create_error(Code.UNKNOWN_VERTEX, message, vertices.line)
    return labels


def _parse_label(fields: str, line: int) -> str:
    """Return the first of a vertex's ``fields``. Pajek has only decimal character references."""
    match = _LABEL.match(fields)
    assert match is not None  # _LABEL matches the empty string.
    if match["quoted"] is None and fields.startswith('"'):
        raise create_error(Code.SYNTAX_ERROR, "unclosed quotation mark", line)
    label = match[0] if match["quoted"] is None else match["quoted"]
    return unescape_references(label, r"&#[0-9]{1,7};")


def _add_lists(section: _Section, builder: NumberedBuilder, diagnostics: Diagnostics) -> None:
    # A minus sign may mark a negative edge, but some writers end each list with -1.
    if signed_line := next((line for line, row in section.iter_rows() if "-" in row), None):
        diagnostics.add_warning(Code.IGNORED_DATA, "ignored the sign of a vertex", signed_line)
    for line, row in section.iter_rows():
        words = [word.removeprefix("-") for word in row.split()]
        if len(words) == 1:
            parse_natural(words[0], "a vertex", line)
        else:
            vertex, *neighbors = builder.parse_vertices(words, line)
            builder.add_neighbors(vertex, neighbors)


def _add_matrix(
    section: _Section, builder: NumberedBuilder, first_mode_size: int, diagnostics: Diagnostics
) -> None:
    """Add a matrix. With two modes, its rows are the first mode and its columns the second."""
    height = first_mode_size or builder.vertex_count
    width = builder.vertex_count - first_mode_size
    row_lengths = [len(row.split()) for _, row in section.iter_rows()]
    cell_count = sum(row_lengths)
    has_extra_column = len(row_lengths) == first_mode_size and set(row_lengths) == {width + 1}
    if cell_count != height * width and not has_extra_column:
        message = t"expected {height} rows of {width} numbers, got {cell_count} numbers"
        raise create_error(Code.COUNT_MISMATCH, message, section.line)
    cells = ((line, word) for line, row in section.iter_rows() for word in row.split())
    dropped_lines = []
    for index, (line, word) in enumerate(cells):
        try:
            weight = float(word)
        except ValueError:
            message = t"expected a number, got {word!r:.40}"
            raise create_error(Code.INVALID_VALUE, message, line) from None
        if weight != 0:
            row_index, column_index = divmod(index, cell_count // height)
            if column_index < width:
                builder.add_indexed_edges([row_index], [first_mode_size + column_index])
            else:
                dropped_lines.append(line)
    if dropped_lines:
        message = t"dropped an entry in column {width + 1}; check the counts after *Vertices"
        diagnostics.add_warning(Code.IGNORED_DATA, message, dropped_lines[0])

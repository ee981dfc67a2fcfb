"""graph6 and sparse6: one graph on each line, with six bits in each character from ``?`` up."""

import re

lazy import networkx as nx

from chromacert.spec._support.memory import check_memory
from chromacert.spec.io.builders import GraphBuilder
from chromacert.spec.io.diagnostics import Code, Diagnostics, create_error
from chromacert.spec.io.options import ParseOptions
from chromacert.spec.io.result import ParseResult
from chromacert.spec.io.text import iter_nonblank_lines
from chromacert.spec.limits import check_size

_BITS_BY_CHARACTER = {chr(63 + value): f"{value:06b}" for value in range(64)}
_MAX_REPEATED_ENTRIES = 1_000_000
"""The number by which the entries of a sparse6 graph may exceed its pairs of vertices."""


def parse_graph6(text: str, options: ParseOptions) -> ParseResult:
    """Parse one graph, whose vertices are 0 to n - 1."""
    diagnostics = Diagnostics()
    lines = list(iter_nonblank_lines(re.sub("(?i)>>(graph|sparse)6<<", "", text)))
    line, content = lines[options.select_graph(len(lines), diagnostics)]
    encoding = content.strip()
    _check_encoding(encoding, line)
    decode = nx.from_sparse6_bytes if encoding.startswith(":") else nx.from_graph6_bytes
    decoded = decode(encoding.encode())  # type: ignore[call-overload]  # The stub says str.
    builder = GraphBuilder()
    builder.add_indexed_edges((u for u, _ in decoded.edges()), (v for _, v in decoded.edges()))
    graph = builder.build_graph_with_names(list(map(str, range(len(decoded)))), diagnostics)
    return ParseResult(graph, "graph6", diagnostics, graph_count=len(lines))


def is_canonical(encoding: str) -> bool:
    """Return whether an ``encoding`` of valid characters has the exact length and zero padding."""
    if encoding.startswith(":"):  # A colon starts sparse6.
        return True
    n, prefix_length = _parse_vertex_count(encoding)
    bit_count = n * (n - 1) // 2
    padding = -bit_count % 6
    has_zero_padding = _BITS_BY_CHARACTER[encoding[-1]].endswith("0" * padding)
    return has_zero_padding and len(encoding) == prefix_length + (bit_count + padding) // 6


def _parse_vertex_count(body: str) -> tuple[int, int]:
    """Return the number of vertices, and the length of the prefix that encodes it."""
    start, end = (2, 8) if body.startswith("~~") else (1, 4) if body.startswith("~") else (0, 1)
    return int("0" + "".join(map(_BITS_BY_CHARACTER.__getitem__, body[start:end])), 2), end


def _check_encoding(encoding: str, line: int) -> None:
    body = encoding.removeprefix(":")
    if invalid := re.search("[^?-~]", body):
        raise create_error(Code.SYNTAX_ERROR, t"invalid graph6 character {invalid[0]!r}", line)
    n, prefix_length = _parse_vertex_count(body)
    if len(body) < prefix_length:
        raise create_error(Code.TRUNCATED_INPUT, "the vertex count is truncated", line)
    check_size(n, 0, line)
    data = body[prefix_length:]
    if encoding.startswith(":"):
        edge_count = 6 * len(data) // (1 + max(1, (n - 1).bit_length()))
        if edge_count > n * n + _MAX_REPEATED_ENTRIES:
            message = t"{edge_count:,} entries exceed the limit for {n:,} vertices"
            raise create_error(Code.SIZE_LIMIT, message, line)
    else:
        expected_length = prefix_length + (n * (n - 1) // 2 + 5) // 6
        if len(body) != expected_length:
            message = t"expected {expected_length:,} characters for {n:,} vertices, got {len(body)}"
            raise create_error(Code.COUNT_MISMATCH, message, line)
        bit_strings = _BITS_BY_CHARACTER.items()
        edge_count = sum(data.count(character) * bits.count("1") for character, bits in bit_strings)
    check_size(n, edge_count, line)
    check_memory(n, edge_count, line)

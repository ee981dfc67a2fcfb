"""Writing a graph in a plain format, so that the file parses to exactly that graph."""

import csv
import io
import json
import re
import warnings
from collections.abc import Callable, Iterator
from importlib import import_module
from pathlib import PurePath

from chromacert.spec._support.atomic_write import write_atomically
from chromacert.spec._support.spreadsheets import escape_formula, is_formula
from chromacert.spec.errors import InputError
from chromacert.spec.graph.graph import Graph
from chromacert.spec.io.decompression import MODULE_BY_SUFFIX
from chromacert.spec.io.diagnostics import Code
from chromacert.spec.io.options import ParseOptions
from chromacert.spec.io.reading import parse

_FORMAT_BY_SUFFIX = {
    **dict.fromkeys((".col", ".clq", ".dimacs"), "dimacs"),
    **dict.fromkeys((".edges", ".edgelist", ".el"), "edgelist"),
    **dict.fromkeys((".tsv", ".tab"), "tsv"),
    ".csv": "csv",
}


def iter_dimacs_lines(graph: Graph, comment: str) -> Iterator[bytes]:
    """Yield ``graph`` as DIMACS text, with its vertices numbered in their stored order."""
    yield f"c {comment}\np edge {len(graph.names)} {graph.edge_count}\n".encode()
    for v, earlier in enumerate(graph.earlier, 1):  # The neighbors of v with a lower index.
        yield "".join(f"e {u + 1} {v}\n" for u in earlier).encode()


def write_graph(graph: Graph, path: str, notify: Callable[[str], None] = warnings.warn) -> str:
    """Write ``graph`` so that it parses, with no option, to the same names, edges and order.

    The format is that of the suffix of ``path`` if the round trip is exact, and otherwise JSON
    lines. One exception is reported to ``notify``: in CSV and TSV, a name that a spreadsheet would
    evaluate as a formula is prefixed with an apostrophe.

    Returns:
        The format that was written.

    Raises:
        InputError: If no format gives an exact round trip under this file name.
    """
    name = PurePath(PurePath(path).name.lower())
    if name.suffix == ".zip":
        message = "cannot write a zip archive; use the suffix .gz, .bz2, .xz or .zst"
        raise InputError(message, path, code=Code.UNSUPPORTED_FORMAT)
    if compression := MODULE_BY_SUFFIX.get(name.suffix):
        name = PurePath(name.stem)
    formula = next(filter(is_formula, graph.names), None)
    requested = _FORMAT_BY_SUFFIX.get(name.suffix)
    is_numbered = all(vertex == str(number) for number, vertex in enumerate(graph.names, 1))
    formats = [requested] if requested and (requested != "dimacs" or is_numbered) else []
    fallback = "jsonl" if graph.names else "dimacs"  # JSON lines of no vertices would be empty.
    for format in (*formats, fallback):
        is_escaped = formula is not None and format in ("csv", "tsv")
        names = list(map(escape_formula, graph.names)) if is_escaped else graph.names
        written = Graph(names, graph.earlier) if is_escaped else graph
        data = _encode_graph(written, format)
        if _is_exact_round_trip(written, data, str(name)):
            if compression:
                data = import_module(f"compression.{compression}").compress(data)
            write_atomically(path, [data])
            if is_escaped:
                subject = f"names that a spreadsheet would evaluate, such as {formula!r:.80}"
                notify(f"{path}: {subject}, are prefixed with an apostrophe; .jsonl is exact")
            return format
    suffix = ".jsonl" if graph.names else ".col"
    message = f"this suffix cannot hold the graph's names, edges and order; use {suffix}"
    raise InputError(message, path, code=Code.UNSUPPORTED_FORMAT)


def _is_exact_round_trip(graph: Graph, data: bytes, name: str) -> bool:
    try:
        parsed = parse(data, ParseOptions(), name).graph
    except InputError:
        return False
    return list(parsed.names) == list(graph.names) and parsed.digest == graph.digest


def _encode_arrivals(graph: Graph) -> bytes:
    lines = (
        json.dumps({"vertex": name, "neighbors": [graph.names[u] for u in earlier]}) + "\n"
        for name, earlier in zip(graph.names, graph.earlier, strict=True)
    )
    # A first line with the string "nodes" would be detected as node-link JSON, so escape its s.
    first = re.sub(r'(?i)(?<="node)s(?=")', lambda s: f"\\u{ord(s[0]):04x}", next(lines, ""))
    return (first + "".join(lines)).encode()


def _iter_edge_rows(graph: Graph) -> Iterator[tuple[str, str]]:
    """Yield the edges so that the vertices first appear in their stored order.

    A vertex that no edge can introduce at its turn gets a row with an empty second cell.
    """
    names = graph.names
    for v, earlier in enumerate(graph.earlier):
        is_adjacent_to_next = v + 1 < len(names) and v in graph.earlier[v + 1]
        if not earlier and not is_adjacent_to_next:
            yield names[v], ""
        for u in reversed(earlier):
            yield names[u], names[v]


def _encode_graph(graph: Graph, format: str) -> bytes:
    """Return ``graph`` in ``format``. CSV and TSV quote every name, so none starts a comment."""
    if format == "jsonl":
        return _encode_arrivals(graph)
    if format == "dimacs":
        return b"".join(iter_dimacs_lines(graph, "written by chromacert inspect"))
    if format == "edgelist":
        return "".join(f"{u} {v}\n" for u, v in _iter_edge_rows(graph)).encode()
    text, delimiter = io.StringIO(), "," if format == "csv" else "\t"
    text.write(f"Source{delimiter}Target\n")
    writer = csv.writer(text, delimiter=delimiter, quoting=csv.QUOTE_ALL, lineterminator="\n")
    writer.writerows(_iter_edge_rows(graph))
    return text.getvalue().encode()

"""Ids and display labels, for the formats that declare each vertex."""

import re
from collections.abc import Sequence
lazy from html.entities import html5

from chromacert.spec.graph.graph import Graph, create_unchecked_graph
from chromacert.spec.io.builders import NamedGraphBuilder
from chromacert.spec.io.diagnostics import Code, Diagnostics

# 7, 7.0, n7, yEd's n0::n7, an address, or a UUID.
_GENERATED_ID = r"(?i)[a-z_]*+(\d++(\.0|(::n\d++)++)?|0x[0-9a-f]++)|[0-9a-f-]{32,36}"
_CHARACTER_REFERENCE = r"&(#[0-9]{1,29}|#[xX][0-9a-fA-F]{1,28}|\w{1,30});"


def add_declared_edges(builder: NamedGraphBuilder, edges: Sequence[tuple[str, str, int]]) -> None:
    """Add each (source, target, line) of ``edges``, or raise at the first undeclared endpoint."""
    declared = set(builder.names)
    endpoints: list[str] = []
    for source, target, line in edges:
        if source not in declared or target not in declared:
            builder.add_declared_edges([source, target], line)  # Raises the error for this line.
        endpoints += (source, target)
    builder.add_edges(endpoints)


def select_labels(label_by_id: dict[str, str], diagnostics: Diagnostics) -> dict[str, str]:
    """Return the nonempty labels, or none if all equal their ids. Report generated ids."""
    labels = {vertex: label for vertex, label in label_by_id.items() if label}
    vertex = next((vertex for vertex, label in labels.items() if label != vertex), None)
    if vertex is None:
        return {}
    if all(map(re.compile(_GENERATED_ID).fullmatch, labels)):
        message = t"the vertex names are ids such as {vertex!r:.40}; --labels outputs the labels"
        diagnostics.add_info(Code.LABELS_AVAILABLE, message)
    return labels


def apply_labels(
    graph: Graph, label_by_id: dict[str, str], diagnostics: Diagnostics
) -> tuple[Graph, dict[str, str]]:
    """Rename the vertices if each has a distinct label. Return the graph and any unused labels."""
    if len(set(label_by_id.values()) - {""}) == len(graph.names):
        names = [label_by_id[vertex] for vertex in graph.names]
        return create_unchecked_graph(names, graph.earlier), {}
    return graph, select_labels(label_by_id, diagnostics)


def unescape_references(text: str, pattern: str = _CHARACTER_REFERENCE) -> str:
    """Decode character references. Unlike ``html.unescape``, do not remap any code point."""
    return re.sub(pattern, _decode_reference, text) if "&" in text else text


def _decode_reference(reference: re.Match[str]) -> str:
    name = reference[0][1:-1].lower()
    if not name.startswith("#"):
        return html5.get(reference[0][1:], reference[0])
    code_point = int(name[2:], 16) if name.startswith("#x") else int(name[1:])
    is_valid = 0 < code_point <= 0x10FFFF and not 0xD800 <= code_point <= 0xDFFF
    return chr(code_point) if is_valid else "\N{REPLACEMENT CHARACTER}"

"""Read a user-supplied graph coloring from a file, or a Python mapping, sequence or data frame."""

import os
import re
from collections.abc import Mapping, Sequence
from typing import Any

from attrs import frozen

from chromacert.spec.errors import InputError
from chromacert.spec.graph.graph import Graph, get_nodes
from chromacert.spec.io.colorings import colors
from chromacert.spec.io.colorings.colors import Coloring
from chromacert.spec.io.decompression import SizeLimit, decompress
from chromacert.spec.io.diagnostics import Code, Diagnostics, Severity, create_error
from chromacert.spec.io.options import ParseOptions
from chromacert.spec.io.tables.table import Table
from chromacert.spec.io.text import decode_text, iter_nonblank_lines
from chromacert.spec.limits import MAX_CERTIFICATE_BYTES
lazy from chromacert.spec.io.colorings.layouts import parse_color_cells, parse_table, parse_text
lazy from chromacert.spec.io.formats.json_values import load_json, to_name
lazy from chromacert.spec.io.formats.xlsx import read_sheet
lazy from chromacert.spec.io.record_tables import frame_to_table


@frozen
class _Text:
    """A text file that is not JSON, with the format that its suffix implies."""

    text: str
    format_hint: str = "table"


@frozen
class _Records:
    """JSON records, each with its line number if it has a line of its own."""

    items: list[tuple[int | None, object]]


def decode_coloring_file(name: str, data: bytes) -> object:
    """Decode the file ``name`` for ``parse_coloring``, which needs the graph."""
    limit = SizeLimit(len(data), MAX_CERTIFICATE_BYTES)
    content = decompress(name, data, limit)
    if content.is_workbook:
        diagnostics = Diagnostics()
        table, _ = read_sheet(content.data, ParseOptions(), limit, diagnostics)
        # Each warning is an error, since no option overrides one in a coloring.
        if codes := [each.code for each in diagnostics if each.severity is Severity.WARNING]:
            raise create_error(codes[0], "the workbook is ambiguous; save the sheet as CSV")
        return table
    text = decode_text(content.data)
    suffix = os.path.splitext(content.name)[1].lower()
    if suffix in (".csv", ".tsv"):
        return _Text(text, suffix[1:])
    if suffix in (".jsonl", ".ndjson"):
        lines = iter_nonblank_lines(text)
        return _Records([(line, load_json(item, line, unique_keys=True)) for line, item in lines])
    if suffix == ".json" or re.match(r'\s*(\{\s*["}]|\[\s*[\[{"])', text):
        value = load_json(text, unique_keys=True)
        if not isinstance(value, dict | list):
            raise create_error(Code.INVALID_VALUE, t"expected an object or list, got {value!r:.40}")
        return value
    return _Text(text)


def parse_coloring(
    content: Any, graph: Graph, columns: Sequence[str] = (), *, is_file: bool = False
) -> Coloring:
    """Parse a Python value, or a result of ``decode_coloring_file``, as a coloring of ``graph``.

    ``columns`` selects the vertex column and then the color columns of a table or of records.
    """
    if isinstance(content, list) and content and isinstance(content[0], dict):
        content = _Records([(None, record) for record in content])
    elif hasattr(content, "columns"):
        content = frame_to_table(content)
    if isinstance(content, _Records):
        keys = columns or ("vertex", "color")
        entries = [_parse_record(record, keys, line) for line, record in content.items]
        coloring = colors.assign_by_name(entries, graph)
    elif isinstance(content, _Text | Table):
        coloring = _parse_rows(content, graph, columns)
    elif columns:
        message = "--coloring-columns applies only to a table or to JSON records"
        raise create_error(Code.INVALID_OPTION, message)
    elif is_file and isinstance(content, list) and set(map(type, content)) <= {str}:
        coloring = parse_color_cells(content, graph)
    else:
        coloring = _parse_collection(content, graph)
    colors.check_color_names((color for _, color in coloring), () if columns else graph.numbers)
    return coloring


def _parse_record(record: object, keys: Sequence[str], line: int | None) -> colors.ColoringEntry:
    """Unlike a table's cells, the values are typed, and the names keep surrounding spaces."""
    if not (isinstance(record, dict) and record.keys() >= set(keys)):
        message = t"expected an object with the keys {list(keys)}, or give --coloring-columns"
        raise create_error(Code.MISSING_FIELD, message, line)
    return line, to_name(record[keys[0]], line), [record[key] for key in keys[1:]]


def _parse_rows(content: _Text | Table, graph: Graph, columns: Sequence[str]) -> Coloring:
    """Match each vertex as a cell spells it: without surrounding spaces or carriage returns."""
    name_by_cell = {re.sub(r"\r\n?", "\n", name).strip(): name for name in graph.names}
    is_renamed = len(name_by_cell) == len(graph.names) and name_by_cell.keys() - graph.numbers
    if is_renamed:
        graph = Graph.from_edges(list(name_by_cell), [])
    if isinstance(content, _Text):
        coloring = parse_text(content.text, content.format_hint, graph, columns)
    else:
        coloring = parse_table(content, graph, columns)
    return tuple((name_by_cell[cell] if is_renamed else cell, color) for cell, color in coloring)


def _parse_collection(collection: Any, graph: Graph) -> Coloring:
    is_series = hasattr(collection, "index") and hasattr(collection, "items")
    # A Series with the default index 0, 1, 2, ... is a list. Any other index names the vertices.
    has_vertex_index = is_series and list(collection.index) != list(range(len(collection)))
    if isinstance(collection, Mapping) or has_vertex_index:
        return _parse_items(list(collection.items()), graph)
    values = collection.tolist() if hasattr(collection, "tolist") else collection
    if not isinstance(values, Sequence) or isinstance(values, str | bytes):
        message = t"expected a certificate, path, dict or list, got {type(collection).__name__}"
        raise create_error(Code.INVALID_VALUE, message)
    if values and isinstance(values[0], list | tuple | set | frozenset):
        message = t"a list of lists may hold pairs or color classes; map each vertex to its color"
        raise create_error(Code.AMBIGUOUS_COLORING, message)
    return colors.assign_in_order(values, graph)


def _parse_items(items: list[tuple[object, object]], graph: Graph) -> Coloring:
    nodes = get_nodes(graph)
    name_by_node = dict(zip(nodes, graph.names, strict=True))
    coloring = []
    for key, value in items:
        name = name_by_node.get(key)
        if name is None and nodes is graph.names:  # Vertex 7 of a graph file is named "7".
            name = name_by_node.get(str(key))
        if name is None:
            listed_names = {str(listed_key) for listed_key, _ in items}
            raise colors.create_unknown_vertex_error(key, listed_names, graph)
        try:
            coloring.append((name, colors.parse_color(value)))
        except InputError as error:
            raise create_error(Code.INVALID_COLOR, t"vertex {name!r:.80}: {error.cause}") from None
    return tuple(coloring)

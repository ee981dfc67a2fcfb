"""JSON edges and records. Records, in a list or one per line, form a table with their keys."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import chain, repeat
from operator import itemgetter
from typing import Any

from attrs import evolve

from chromacert.spec.graph.graph import Graph
from chromacert.spec.io.adapters import ENDPOINT_KEYS, find_endpoint_keys
from chromacert.spec.io.builders import NamedGraphBuilder
from chromacert.spec.io.diagnostics import Code, Diagnostics, create_error
from chromacert.spec.io.formats import json_values
from chromacert.spec.io.formats.json_values import FloatText, get_fields, has_only_types, to_names
from chromacert.spec.io.options import TABLE_FORMATS, ParseOptions
from chromacert.spec.io.result import ParseResult
from chromacert.spec.io.text import iter_nonblank_lines
lazy from chromacert.spec.io.record_tables import format_cell, parse_columns

_MAX_CELLS_PER_FIELD = 100  # Limits the table's size relative to the records' key-value pairs.


def get_endpoints(edges: list[Any], line_numbers: Sequence[int] = ()) -> list[Any]:
    """Return the flat list u1, v1, u2, v2, ... of ``edges``, which are lists or objects."""
    if has_only_types(edges, list):
        if set(map(len, edges)) not in (set(), {2}, {3}):
            message = "each list must be an edge: two vertices, and optionally its data"
            raise create_error(Code.INVALID_VALUE, message)
        return list(chain.from_iterable(map(itemgetter(0, 1), edges)))
    keys = find_endpoint_keys(get_fields(edges[0], "each edge")) or ENDPOINT_KEYS[0]
    source, target = (key.lower() for key in keys)
    with suppress(KeyError, TypeError):
        return list(chain.from_iterable(map(itemgetter(source, target), edges)))
    endpoints: list[Any] = []
    for index, edge in enumerate(edges):
        if not (type(edge) is dict and source in edge and target in edge):
            line = line_numbers[index] if line_numbers else None
            edge = get_fields(edge, "each edge", line)
            if source not in edge or target not in edge:
                template = t"each edge needs the keys {source!r} and {target!r}"
                raise create_error(Code.MISSING_FIELD, template, line)
        endpoints += (edge[source], edge[target])
    return endpoints


def build_graph(
    endpoints: Sequence[Any], diagnostics: Diagnostics, vertices: Sequence[Any] | None = None
) -> Graph:
    """Return the graph of the flat ``endpoints``, which must be in ``vertices`` if given."""
    builder = NamedGraphBuilder()
    if vertices is None:
        builder.add_edges(to_names(endpoints))
    else:
        for name in to_names(vertices):
            builder.declare_vertex(name, None)
        builder.add_declared_edges(to_names(endpoints), None)
    return builder.build_graph(diagnostics)


def parse_json_lines(text: str, options: ParseOptions) -> ParseResult:
    records, line_numbers = [], []
    for line, line_text in iter_nonblank_lines(text):
        if not isinstance(record := json_values.load_json(line_text, line), dict):
            raise create_error(Code.INVALID_VALUE, "each record must be a JSON object", line)
        records.append(record)
        line_numbers.append(line)
    return parse_records(records, options, "jsonl", line_numbers)


def parse_records(
    records: list[Any], options: ParseOptions, format: str, line_numbers: Sequence[int] = ()
) -> ParseResult:
    """Parse ``records`` as a table. ``line_numbers`` has their lines, if each has its own."""
    if options.table_flag or options.format in TABLE_FORMATS or not find_endpoint_keys(records[0]):
        format = "records"
    else:  # A table's cell would alter a tuple, an empty string or a padded string.
        endpoints = get_endpoints(records, line_numbers)
        is_scalar = has_only_types(endpoints, str, int, FloatText)
        if not is_scalar or any(not v or v != format_cell(v) for v in map(str, set(endpoints))):
            diagnostics = Diagnostics()
            return ParseResult(build_graph(endpoints, diagnostics), format, diagnostics)
    keys = dict.fromkeys(chain.from_iterable(records))
    if not keys or len(keys) * len(records) > _MAX_CELLS_PER_FIELD * sum(map(len, records)):
        raise create_error(Code.UNKNOWN_LAYOUT, "the records have almost no keys in common")
    columns = [(key, _get_column(records, key)) for key in keys]
    result = parse_columns(columns, options, format, [*line_numbers[:1], *line_numbers])
    to_names([*keys, *result.graph.names])  # Raises for an escape that is not valid Unicode.
    for key in keys:
        has_vertices = not result.columns or format_cell(key) in result.columns
        if has_vertices and not all(map(dict.__contains__, records, repeat(key))):
            message = t"some records have no key {key!r:.40}; write null for an empty cell"
            result.diagnostics.add_warning(Code.MISSING_FIELD, message)
    return result if format == "records" else evolve(result, format=format)


def _get_column(records: list[Any], key: str) -> list[Any]:
    """Return the values of ``key``, with booleans spelled as in JSON."""
    values = list(map(dict.get, records, repeat(key)))
    if bool not in set(map(type, values)):
        return values
    return [str(value).lower() if type(value) is bool else value for value in values]

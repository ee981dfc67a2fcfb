"""Tables of typed values whose source names the columns: JSON records and data frames.

A data frame also converts to a graph on the caller's own nodes. pandas is not imported.
"""

from collections.abc import Collection, Hashable, Sequence
from datetime import datetime
from itertools import compress
from typing import Any

from chromacert.spec.graph.node_names import assign_names, to_deterministic_list
from chromacert.spec.io import adapters
from chromacert.spec.io.adapters import IndexedGraph, index_edges, is_missing
from chromacert.spec.io.builders import GraphBuilder
from chromacert.spec.io.diagnostics import Code, create_error
from chromacert.spec.io.formats.json_values import FloatText
from chromacert.spec.io.options import TABLE_FORMATS, ParseOptions
from chromacert.spec.io.result import ParseResult
from chromacert.spec.io.tables import column_names
from chromacert.spec.io.tables.table import Table
lazy from chromacert.spec.io.tables.parser import parse_table

type Columns = list[tuple[Any, list[Any]]]
"""The label and the values of each column."""


def format_cell(value: Any) -> str:
    """Return the text of ``value``. 7.0 is ``7``, midnight is a date, and a list has semicolons."""
    if type(value) is int:
        return str(value)
    if isinstance(value, FloatText):
        return value
    if isinstance(value, str):
        return value.replace("\r\n", "\n").replace("\r", "\n").strip(" \t\n")
    if isinstance(value, float) and value == value:
        return str(int(value)) if value.is_integer() else FloatText(value)
    if isinstance(value, tuple | frozenset):
        return assign_names([value])[0]
    if not isinstance(value, dict) and _is_mutable_collection(type(value)):
        return ";".join(map(format_cell, to_deterministic_list(value)))
    if is_missing(value):
        return ""
    return str(value).removesuffix(" 00:00:00") if isinstance(value, datetime) else str(value)


def _is_mutable_collection(value_type: type) -> bool:
    return not issubclass(value_type, Hashable) and issubclass(value_type, Collection)


def _format_column(values: list[Any]) -> list[str]:
    if not set(map(type, values)) <= {str, int}:
        return list(map(format_cell, values))
    cell_by_value = {value: format_cell(value) for value in set(values)}
    return list(map(cell_by_value.__getitem__, values))


def _columns_to_table(columns: Columns, line_numbers: Sequence[int] = ()) -> Table:
    """Return the header and the rows that are not empty, by default numbered from 1."""
    if not columns:
        raise create_error(Code.EMPTY_INPUT, "the table has no columns")
    cells = (_format_column([format_cell(label), *values]) for label, values in columns)
    rows = list(map(list, zip(*cells, strict=True)))
    mask = [True, *map(any, rows[1:])]
    line_numbers = list(compress(line_numbers or range(1, len(rows) + 1), mask))
    return Table(list(compress(rows, mask)), line_numbers, has_header=True)


def parse_columns(
    columns: Columns, options: ParseOptions, format: str, line_numbers: Sequence[int] = ()
) -> ParseResult:
    """Parse ``columns`` as a table. No vertex may come from a column of collections."""
    if options.header is False:
        raise create_error(Code.INVALID_OPTION, "keys and labels are a header; omit --no-header")
    table = _columns_to_table(columns, line_numbers)
    result = parse_table(table, options, format)
    for name, (_, values) in zip(table.rows[0], columns, strict=True):
        has_vertices = not result.columns or name in result.columns
        if has_vertices and any(map(_is_mutable_collection, set(map(type, values)))):
            message = t"the column {name!r:.80} holds collections; give each vertex its own row"
            raise create_error(Code.LIST_IN_CELL, message)
    is_confirmed = options.columns or options.group_by or options.intervals or options.as_written
    if not is_confirmed and not result.warnings and _has_disjoint_columns(table, result.columns):
        message = t"the columns {result.columns} share no value; use --columns, or also --group-by"
        result.diagnostics.add_warning(Code.DISJOINT_COLUMNS, message)
    return result


def _has_disjoint_columns(table: Table, columns: Sequence[str]) -> bool:
    """Return whether two named ``columns``, not named as endpoints, share no value."""
    header, *rows = table.rows
    if len(columns) != 2 or not set(columns) <= set(header) or not rows:
        return False
    name_pairs = column_names.ENDPOINT_NAMES + column_names.WEAK_ENDPOINT_NAMES
    if column_names.find_named_pairs(columns, name_pairs):
        return False
    if column_names.find_numbered_pairs(columns) or all(map(str.isdigit, columns)):
        return False
    first, second = map(header.index, columns)
    return ({row[first] for row in rows} - {""}).isdisjoint(row[second] for row in rows)


def frame_to_table(frame: Any) -> Table:
    """Return the table of ``frame``, with its index first unless that is unnamed integers."""
    return _columns_to_table(_get_columns(frame))


def parse_data_frame(frame: Any, options: ParseOptions) -> ParseResult:
    """Parse ``frame`` as a table, or as an adjacency matrix if both axes have the same labels."""
    if options.format not in (None, *TABLE_FORMATS) or options.encoding is not None:
        message = "a data frame takes no encoding, and only the formats of a table"
        raise create_error(Code.INVALID_OPTION, message)
    may_be_matrix = options.table_flag is None and options.format in (None, "matrix")
    if may_be_matrix and (graph := _from_adjacency_frame(frame)):
        builder = GraphBuilder()
        builder.add_indexed_edges(graph.sources, graph.targets)
        named_graph = builder.build_graph_with_names(assign_names(graph.nodes), graph.diagnostics)
        return ParseResult(named_graph, "matrix", graph.diagnostics)
    return parse_columns(_get_columns(frame), options, "table")


def from_data_frame(frame: Any) -> IndexedGraph:
    """Convert a matrix or a table of edges, whose values are the nodes, by the rules for tables."""
    if graph := _from_adjacency_frame(frame):
        return graph
    keys = adapters.find_endpoint_keys(frame.columns)
    edge_frame = frame[list(keys)] if keys else frame
    if edge_frame.shape[1] != 2:
        message = t"found no edge columns in {list(frame)!r:.200}; use read_graph(frame, columns=)"
        raise create_error(Code.UNKNOWN_LAYOUT, message)
    endpoint_columns = [values.tolist() for _, values in edge_frame.items()]
    graph = index_edges((), zip(*endpoint_columns, strict=True))
    if graph.nodes:
        # The checks on names concern text, and would misjudge the brackets of a tuple.
        has_tuples = any(isinstance(node, tuple | frozenset) for node in graph.nodes)
        columns = _get_columns(frame.reset_index(drop=True))
        result = parse_columns(columns, ParseOptions(as_written=has_tuples), "table")
        for warning in result.warnings:
            message = t"{warning.message} (for a data frame, pass the options to read_graph)"
            graph.diagnostics.add_warning(warning.code, message, warning.line)
    return graph


def _from_adjacency_frame(frame: Any) -> IndexedGraph | None:
    """Convert ``frame`` if its rows and columns have the same labels, compared as text."""
    index_by_label = {str(label): index for index, label in enumerate(frame.columns)}
    is_square = frame.shape == (len(index_by_label), len(index_by_label))
    if not is_square or set(map(str, frame.index)) != index_by_label.keys():
        return None
    nodes = frame.index.tolist()
    matrix = frame.iloc[:, [index_by_label[str(node)] for node in nodes]].to_numpy()
    has_labels = frame.columns.tolist() != list(range(len(nodes)))
    if not has_labels and len(nodes) == 2 and all(isinstance(cell, str) for cell in matrix.flat):
        return None
    return adapters.from_dense_matrix(nodes, matrix, has_labels=has_labels)


def _get_columns(frame: Any) -> Columns:
    """Return each index level that holds data, and each column."""
    columns = []
    for level in map(frame.index.get_level_values, range(frame.index.nlevels)):
        is_row_number = level.name is None and level.dtype.kind in "iu"  # An integer type.
        if not is_row_number and level.name not in frame.columns:
            columns.append((level.name, level.tolist()))
    return columns + [(label, values.tolist()) for label, values in frame.items()]

"""The table parser: it selects a layout, collects the edges, and checks for ambiguity.

A matrix, an adjacency list or a *counted* list (edges below the vertex and edge counts) outranks
the edge list if it matches the whole table. In the layout *groups*, each row is a clique.
"""

from itertools import chain

from attrs import evolve

from chromacert.spec.graph.graph import Graph
from chromacert.spec.io import text as text_limits
from chromacert.spec.io.builders import GraphBuilder
from chromacert.spec.io.diagnostics import Code, Diagnostics, create_error
from chromacert.spec.io.options import ParseOptions
from chromacert.spec.io.result import ParseResult
from chromacert.spec.io.tables import adjacency, counted, edge_list, headers, matrix
from chromacert.spec.io.tables.column_names import find_named_pairs
from chromacert.spec.io.tables.columns import Selection, check_rows
from chromacert.spec.io.tables.name_checks import check_vertex_names
from chromacert.spec.io.tables.rules import ParsedTable, check_rules, list_extra_columns
from chromacert.spec.io.tables.splitting import split_text
from chromacert.spec.io.tables.table import Layout, Table
lazy from chromacert.spec.io.tables.bookings import parse_bookings
lazy from chromacert.spec.io.tables.edge_list_numpy import parse_regular_edge_list
lazy from chromacert.spec.io.tables.groups import parse_groups

_LAYOUT_FORMATS = ("counted", "matrix", "adjlist", "groups")


def parse_text_table(text: str, options: ParseOptions, format_hint: str) -> ParseResult:
    """Parse a text table. ``format_hint`` is the requested format, or what the suffix implies."""
    regroups_rows = options.group_by or options.intervals or options.fill_down
    may_be_edge_list = format_hint not in _LAYOUT_FORMATS and not regroups_rows
    use_numpy = may_be_edge_list and text_limits.is_numpy_faster(text)
    if use_numpy and (result := parse_regular_edge_list(text, options, format_hint)):
        return result
    table = split_text(text, options, format_hint)
    return _parse_rows(table, options, edge_list.get_text_format(table), format_hint)


def parse_table(table: Table, options: ParseOptions, format: str) -> ParseResult:
    """Parse a sheet, records or a data frame. An edge list is reported as ``format``."""
    if table.has_header:
        options = evolve(options, header=True)
    return _parse_rows(table, options, format, options.format or format)


def _parse_rows(table: Table, options: ParseOptions, format: str, format_hint: str) -> ParseResult:
    diagnostics = Diagnostics()
    selects_columns = (options.columns or options.group_by) and options.format != "groups"
    if options.format in _LAYOUT_FORMATS and (selects_columns or options.intervals):
        message = t"{options.table_flag} cannot be combined with --format {options.format}"
        raise create_error(Code.INVALID_OPTION, message)
    if not table.rows:
        diagnostics.add_info(Code.EMPTY_INPUT, "the table has no data rows, so the graph is empty")
        check_vertex_names([], table, options, diagnostics)
        return ParseResult(Graph([], []), format, diagnostics)
    table = headers.skip_title(table, options, diagnostics)
    if options.fill_down:
        table = table.fill_down()
    if options.intervals:
        return parse_bookings(table, options, diagnostics)
    if options.group_by or (options.columns and format_hint == "groups"):
        return parse_groups(table, options, diagnostics)
    layout = "edgelist"
    if not options.columns:
        layout = _select_layout(table, options, diagnostics, format_hint)
    if layout == "edgelist":
        selection = edge_list.select_endpoints(table, options, diagnostics)
        builder = edge_list.collect_edges(selection, options, diagnostics)
        extra_columns = list_extra_columns(selection, options)
        extra_values = {index: set(selection.body.get_column(index)) for index in extra_columns}
        graph = builder.build_graph(diagnostics)
        parsed = ParsedTable("edgelist", selection, graph.names, builder, options, extra_values)
        check_rules(parsed, diagnostics)
        column_names = selection.get_column_names(selection.indices)
        return ParseResult(graph, format, diagnostics, column_names)
    body = table.skip_rows(1 if options.header else 0)
    selection = Selection(None, [0, 1], body)
    if layout == "groups":
        if not headers.is_certain_header(table):
            names = list(set(chain.from_iterable(body.rows)) - {""})
            check_rules(ParsedTable(layout, selection, names, GraphBuilder(), options), diagnostics)
        return parse_groups(table, options, diagnostics)
    if layout == "matrix":
        builder = matrix.parse_matrix(table, options, diagnostics)
    elif layout == "counted":
        builder = counted.parse_counted(table)
    else:
        builder = adjacency.parse_adjacency_list(body)
    graph = builder.build_graph(diagnostics)
    check_rows(selection, options, diagnostics)
    check_rules(ParsedTable(layout, selection, graph.names, builder, options), diagnostics)
    return ParseResult(graph, layout, diagnostics)


def _select_layout(
    table: Table, options: ParseOptions, diagnostics: Diagnostics, format_hint: str
) -> str:
    """Return the requested or detected layout, and warn of each layout that competes with it."""
    matches = _match_layouts(table, options)
    exact = [match for match in matches if match.is_exact]
    line = table.line_numbers[0]
    is_list = format_hint == "adjlist" and len(set(table.get_column(0))) == len(table.rows)
    if options.format in _LAYOUT_FORMATS or format_hint == "groups" or is_list:
        layout = format_hint
        is_confirmed = layout == "adjlist" and any(match.format == layout for match in exact)
        if is_confirmed or options.as_written or layout == "matrix":
            return layout
        matches = matches if layout != "counted" and table.widths == {2} else exact
    elif exact and options.format != "edgelist":
        layout, matches = exact[0].format, exact
        option = "--no-header" if layout == "counted" else "--columns 1,2"
        notice = t"parsed the table as {exact[0].description}; {option} parses each row as an edge"
        diagnostics.add_info(Code.LAYOUT_DETECTED, notice)
    else:
        layout = "edgelist"
        if format_hint == "adjlist" and max(table.widths) > 2:
            matches.append(adjacency.PARTIAL_MATCH)
    for match in matches:
        if match.format != layout:
            columns = edge_list.describe_columns(Selection(None, [], table))
            message = t"the table may be {match.description} (--format {match.format}); {columns}"
            diagnostics.add_warning(Code.AMBIGUOUS_LAYOUT, message, line)
    return layout


def _match_layouts(table: Table, options: ParseOptions) -> list[Layout]:
    """Return each layout other than the edge list that ``table`` matches, in order of rank."""
    if edge_list.get_konect_type(table):
        return []
    if table.list_marker:
        return [adjacency.EXACT_MATCH]
    matches = []
    if options.header is not False and not table.has_header:
        match = counted.match_counted(table, has_header=bool(options.header))
        matches.append(None if options.header and match and not match.is_exact else match)
    matches.append(matrix.match_matrix(table, options))
    if not table.has_header and (options.header is False or not _has_edge_header(table)):
        matches.append(adjacency.match_adjacency_list(table.skip_rows(1 if options.header else 0)))
    return list(filter(None, matches))


def _has_edge_header(table: Table) -> bool:
    """Return whether the table has endpoint names, or the default header of R or pandas."""
    if any(map(find_named_pairs, table.rows[: headers.MAX_TITLE_ROWS])):
        return True
    first_row, body = table.rows[0], table.skip_rows(1)
    if not headers.has_row_names(first_row, body):
        return False
    is_from_pandas = headers.is_default_header(first_row) and body.has_row_numbers()
    return is_from_pandas or bool(headers.find_numbered_columns(table))

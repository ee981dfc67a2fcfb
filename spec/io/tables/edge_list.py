"""The edge list: two columns hold the endpoints, and any others hold attributes of the edge.

The columns are never guessed. They are given by ``--columns`` or named by a header, or else they
are the first two, and ``rules`` verifies that the other columns hold only attributes.
"""

import re
from itertools import chain

from attrs import evolve

from chromacert.spec.io.builders import NamedGraphBuilder
from chromacert.spec.io.diagnostics import Code, Diagnostics, create_error
from chromacert.spec.io.options import ParseOptions
from chromacert.spec.io.tables import column_names, columns, headers
from chromacert.spec.io.tables.cells import is_attribute
from chromacert.spec.io.tables.column_names import ColumnPair, find_named_pairs, is_attribute_name
from chromacert.spec.io.tables.columns import AS_WRITTEN_HINT, Selection
from chromacert.spec.io.tables.table import Table, format_cells

_FILL_DOWN_HINT = "give --fill-down if an empty first cell repeats the cell above"


def describe_columns(selection: Selection) -> str:
    """Return the columns with a sample row, and the options for each use of a table."""
    rows = selection.body.rows
    sample_row = max(rows[:10], key=len, default=[])
    names = selection.get_column_names(range(max(len(sample_row), len(selection.header or ()))))
    return (
        f"the columns are {format_cells(names)}, and a sample row is {format_cells(sample_row)}; "
        "give --columns A,B for an edge in each row, --columns A --group-by B to join the values "
        "of A that share a value of B, --intervals START,END to join overlapping rows, or "
        "--format adjlist, groups or matrix; a name that contains the delimiter needs quotes"
    )


def get_text_format(table: Table) -> str:
    """Return the format name of a text edge list with the delimiter of ``table``."""
    return {None: "edgelist", "\t": "tsv"}.get(table.delimiter, "csv")


def get_konect_type(table: Table) -> str | None:
    """Return a KONECT data set's type: ``sym`` (undirected), ``asym`` or ``bip`` (bipartite)."""
    if not table.comments or table.comments[0][0] > table.line_numbers[0]:
        return None
    match = re.match(r"%\s*(sym|asym|bip)\b", " ".join(table.comments[0][1]))
    return match[1] if match else None


def select_endpoints(table: Table, options: ParseOptions, diagnostics: Diagnostics) -> Selection:
    """Return the header, the data rows and the two endpoint columns of an edge list."""
    if options.columns is not None:
        if len(options.columns) != 2:
            message = "--columns must name two endpoints, unless with --group-by or --format groups"
            raise create_error(Code.INVALID_OPTION, message)
        return columns.select_columns(table, options.columns, options, diagnostics)
    selection = None if options.header is False else _select_by_header(table, options, diagnostics)
    selection = selection or Selection(None, [0, 1], table)
    columns.check_rows(selection, options, diagnostics)
    if selection.header is None and options.header is None and headers.is_possible_header(table):
        columns.report_possible_header(table, diagnostics)
    return selection


def _select_by_header(
    table: Table, options: ParseOptions, diagnostics: Diagnostics
) -> Selection | None:
    """Select the endpoints by the header, or return None if the table has no header."""
    row_index, pair = _find_endpoint_header(table, options) or (0, None)
    if pair is None and len(numbered_pairs := headers.find_numbered_columns(table)) == 1:
        pair = numbered_pairs[0]
    if pair is None and not options.header and not headers.is_certain_header(table):
        return _select_by_comment(table, diagnostics)
    row, line = table.rows[row_index], table.line_numbers[row_index]
    selection = columns.split_header(table, row_index, diagnostics)
    if pair is None:
        indices = _select_unnamed_endpoints(selection)
    else:
        offset = len(selection.header or ()) - len(row)  # R omits the header of the row names.
        indices = [index + offset for index in pair]
    if pair and row[pair[0]].lower() == "from":  # From and To may be times beside other endpoints.
        follows_pair = any(max(each) < min(pair) for each in column_names.find_numbered_pairs(row))
        if follows_pair or find_named_pairs(row, column_names.VERTEX_NAMES):
            indices = None
    if indices is None:
        message = t"the header does not determine the endpoints; {describe_columns(selection)}"
        raise create_error(Code.UNKNOWN_LAYOUT, message, line)
    if not options.header and not find_named_pairs(row):
        names = format_cells(selection.get_column_names(indices))
        message = t"parsed this row as a header, with the endpoints {names}; see --no-header"
        diagnostics.add_info(Code.HEADER_DETECTED, message, line)
    return evolve(selection, indices=indices)


def _find_endpoint_header(table: Table, options: ParseOptions) -> tuple[int, ColumnPair] | None:
    """Return the index of a row with names such as Source and Target, and their columns."""
    title_widths: set[int] = set()
    max_row_count = 1 if table.has_header else headers.MAX_TITLE_ROWS
    for row_index, row in enumerate(table.rows[:max_row_count]):
        width = sum(map(bool, row))
        if pairs := find_named_pairs(row):
            source_index = pairs[0][0]
            next_rows = table.rows[row_index + 1 : row_index + 3]
            if [other[source_index:][:1] for other in next_rows] == [[row[source_index]]] * 2:
                return None  # Every row is a sentence such as "from a to b".
            if width in title_widths and row[source_index].lower() == "source":
                message = "a header follows edges; --no-header parses this row as an edge"
                raise create_error(Code.AMBIGUOUS_HEADER, message, table.line_numbers[row_index])
            return None if width in title_widths else (row_index, pairs[0])
        pairs = find_named_pairs(row, column_names.WEAK_ENDPOINT_NAMES)
        if pairs and title_widths <= {1}:
            body = table.skip_rows(row_index + 1)
            names = {row[index] for index in pairs[0]}
            is_data = not names.isdisjoint(chain.from_iterable(filter(row.__ne__, body.rows)))
            return (row_index, pairs[0]) if options.header or (body.rows and not is_data) else None
        title_widths.add(width)
    return None


def _select_unnamed_endpoints(selection: Selection) -> list[int] | None:
    """Return the first two named columns, unless the header allows other endpoints."""
    header, body = selection.header or [], selection.body
    if len(header) <= 2:
        return [0, 1]
    indices = [index for index, name in enumerate(header) if name]
    names = [header[index] for index in indices]
    if len(indices) <= 2:
        unnamed = (body.get_column(i) for i in range(1, len(header)) if not header[i])
        return indices if len(indices) == 2 and not any(map(any, unnamed)) else None
    if any(map(is_attribute_name, names[:2])):
        return None
    is_numeric = [all(map(is_attribute, set(body.get_column(index)))) for index in indices]
    if headers.is_default_header(names):
        return indices[:2] if all(is_numeric[2:]) else None
    are_weights = all(map(is_attribute_name, names[2:])) or not any(is_numeric[:2])
    return indices[:2] if are_weights and all(is_numeric[2:]) else None


def _select_by_comment(table: Table, diagnostics: Diagnostics) -> Selection | None:
    """Use a comment as the header if it has two adjacent endpoint names."""
    header = headers.get_comment_header(table) or []
    pairs = find_named_pairs(header, column_names.ENDPOINT_NAMES + column_names.VERTEX_NAMES)
    pairs += column_names.find_numbered_pairs(header)
    if not pairs or pairs[0][1] != pairs[0][0] + 1:
        return None
    if pairs[0] != (0, 1):
        names = format_cells([header[index] for index in pairs[0]])
        message = t"parsed the comment above as a header, with the endpoints {names}"
        diagnostics.add_info(Code.HEADER_DETECTED, message, table.line_numbers[0])
    return Selection(header, list(pairs[0]), table)


def collect_edges(
    selection: Selection, options: ParseOptions, diagnostics: Diagnostics
) -> NamedGraphBuilder:
    """Collect an edge from each row, or an isolated vertex from a row with one empty endpoint."""
    body = selection.body
    if min(body.widths, default=1 << 31) <= max(selection.indices):
        lines = zip(body.line_numbers, body.rows, strict=True)
        line, row = next(pair for pair in lines if len(pair[1]) <= max(selection.indices))
        message = t"an edge needs two cells, got {format_cells(row)}; {describe_columns(selection)}"
        raise create_error(Code.MISSING_CELL, message, line)
    endpoints = [""] * (2 * len(body.rows))
    endpoints[::2], endpoints[1::2] = map(body.get_column, selection.indices)
    if body.rows and get_konect_type(body) == "bip":
        notice = "the columns are numbered separately, so the vertices are named L1, R1 and so on"
        diagnostics.add_info(Code.TWO_SIDED, notice)
        endpoints = [name and "LR"[index % 2] + name for index, name in enumerate(endpoints)]
    builder = NamedGraphBuilder()
    if not all(endpoints):
        _check_empty_endpoints(selection, options, diagnostics)
        builder.add_vertices(filter(None, endpoints))
        pairs = zip(endpoints[::2], endpoints[1::2], strict=True)
        endpoints = list(chain.from_iterable(filter(all, pairs)))
    builder.add_edges(endpoints)
    return builder


def _check_empty_endpoints(
    selection: Selection, options: ParseOptions, diagnostics: Diagnostics
) -> None:
    """Allow one empty endpoint in a row, if a header or an option identifies the columns."""
    body, (left, right) = selection.body, sorted(selection.indices)
    allows_isolated = bool(selection.header or options.columns) or options.header is False
    should_warn = not options.as_written
    for line, row in zip(body.line_numbers, body.rows, strict=True):
        if row[left] and row[right]:
            continue
        may_repeat_above = not row[0] and not row[left] and line != body.line_numbers[0]
        if not allows_isolated or not (row[left] or row[right]):
            hint = _FILL_DOWN_HINT if may_repeat_above else describe_columns(selection)
            message = t"an edge needs two vertices, got {format_cells(row)}; {hint}"
            raise create_error(Code.MISSING_CELL, message, line)
        if may_repeat_above and should_warn:
            message = t"the row has only one vertex; {_FILL_DOWN_HINT}; {AS_WRITTEN_HINT}"
            diagnostics.add_warning(Code.MISSING_CELL, message, line)
            should_warn = False

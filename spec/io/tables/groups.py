"""Groups, such as each student's exams: all members of a group are adjacent to each other.

A group is one row, or all rows with the same *key*: the value of the ``--group-by`` columns. The
option ``as_written`` skips the checks for ambiguous input.
"""

import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import batched, chain, combinations
from math import comb

from chromacert.spec._support.memory import check_memory
from chromacert.spec.io.builders import NamedGraphBuilder
from chromacert.spec.io.diagnostics import Code, Diagnostics, create_error
from chromacert.spec.io.options import ParseOptions
from chromacert.spec.io.result import ParseResult
from chromacert.spec.io.tables import columns, headers, keys
from chromacert.spec.io.tables.name_checks import check_vertex_names
from chromacert.spec.io.tables.table import Table
from chromacert.spec.limits import check_size
lazy from chromacert.spec.io.tables.bookings import check_unused_intervals

type Groups = list[list[str]]

_INACTIVE_STATUS = r"cancell?ed|dropped|withdrawn|deleted|declined|rejected|inactive"
_STATUS_FLAG_NAME = f"{_INACTIVE_STATUS}|^(is )?(active|enrolled|confirmed)$"
_FLAG_VALUES = {"0", "1", "0.0", "1.0", "x", "y", "n", "yes", "no", "true", "false", "-", "✓"}


def parse_groups(table: Table, options: ParseOptions, diagnostics: Diagnostics) -> ParseResult:
    """Parse a group from each row, or from all rows that share a ``--group-by`` key."""
    column_names: Sequence[str] = ()
    if options.group_by or options.columns:
        body, groups, column_names = _select_groups(table, options, diagnostics)
    else:
        body = _skip_header(table, options, diagnostics)
        groups = body.rows
    groups = [list(dict.fromkeys(filter(None, group))) for group in groups]
    if groups and not options.as_written:
        groups = _split_member_lists(groups, body, diagnostics)
        if not column_names:
            _check_row_groups(groups, body, options, diagnostics)
    builder = NamedGraphBuilder()
    distinct_groups = dict.fromkeys(map(tuple, groups))
    builder.add_vertices(chain.from_iterable(distinct_groups))
    edge_count = sum(comb(len(group), 2) for group in distinct_groups)
    check_size(len(builder.names), edge_count)
    check_memory(len(builder.names), edge_count)
    edges = chain.from_iterable(combinations(group, 2) for group in distinct_groups)
    for endpoints in batched(chain.from_iterable(edges), 1 << 16, strict=False):
        builder.add_edges(endpoints)
    graph = builder.build_graph(diagnostics)
    if groups and not options.as_written:
        check_vertex_names(graph.names, body, options, diagnostics)
        if graph.edge_count == 0:
            message = "no group has two vertices; check --columns, or give --as-written"
            diagnostics.add_warning(Code.NO_EDGES, message, body.line_numbers[0])
    return ParseResult(graph, "groups", diagnostics, column_names)


def get_unused_columns(selection: columns.Selection) -> list[keys.Column]:
    """Return the columns, among the first 100, that no option names."""
    width = min(max(selection.body.widths, default=0), 100)
    indices = [index for index in range(width) if index not in selection.indices]
    return keys.get_columns(selection.header, selection.body, indices)


def check_equal_widths(body: Table) -> None:
    """Raise if whitespace separates the cells and rows differ in length, which shifts columns."""
    if body.delimiter is None and len(body.widths) > 1:
        width = len(body.rows[0])
        index = next(index for index, row in enumerate(body.rows) if len(row) != width)
        code = Code.ROW_TOO_LONG if len(body.rows[index]) > width else Code.MISSING_CELL
        message = t"expected {width} cells; quote cells that contain spaces"
        raise create_error(code, message, body.line_numbers[index])


def check_status(column: keys.Column, diagnostics: Diagnostics) -> None:
    """Warn if ``column`` marks some rows as canceled, by their cells or as a flag of that name."""
    cells = list(dict.fromkeys(column.cells))
    if 1 < len(cells) <= 100:
        is_flag = keys.search_name(_STATUS_FLAG_NAME, column.name)
        cell = next((cell for cell in cells if re.fullmatch(_INACTIVE_STATUS, cell.lower())), None)
        if cell or is_flag:
            message = t"{column} may exclude rows; remove them, or give --as-written if all count"
            diagnostics.add_warning(Code.FILTER_COLUMN, message, column.get_line(cell or cells[1]))


def _select_groups(
    table: Table, options: ParseOptions, diagnostics: Diagnostics
) -> tuple[Table, Groups, Sequence[str]]:
    """Return the data rows, the groups in the selected columns, and the vertex columns' names."""
    key_count = len(options.group_by or ())
    requested = [*(options.group_by or ()), *(options.columns or ())]
    selection = columns.select_columns(table, requested, options, diagnostics)
    header, body, indices = selection.header, selection.body, selection.indices
    if not options.columns:
        first_row = header or table.rows[0]
        indices += [index for index in range(len(first_row)) if index not in indices]
        if len(indices) != key_count + 1:
            message = t"--group-by needs --columns to select the vertices among {first_row!r:.200}"
            raise create_error(Code.INVALID_OPTION, message)
    selected = keys.get_columns(header, body, indices)
    rows = list(zip(*(column.cells for column in selected[key_count:]), strict=True))
    if not options.as_written:
        if len(indices) > key_count + 1:
            _check_flags(rows, body, diagnostics)
        for column in get_unused_columns(selection):
            check_status(column, diagnostics)
    column_names = selection.get_column_names(indices[key_count:])
    if not key_count:
        return body, list(map(list, rows)), column_names
    check_equal_widths(body)
    if body.rows and min(body.widths) <= min(indices[key_count:]):
        selected[key_count].check_filled()
    check_unused_intervals(header, body, options, diagnostics)
    has_repeats = len(set(selected[key_count].cells)) < len(rows)
    key_columns = selected[:key_count]
    keys_by_row = keys.parse_keys(key_columns, options, diagnostics, allow_commas=has_repeats)
    group_by_key: dict[keys.Key, list[str]] = defaultdict(list)
    for row_keys, members in zip(keys_by_row, rows, strict=True):
        for key in row_keys:
            group_by_key[key] += members
    return body, list(group_by_key.values()), column_names


def _split_member_lists(groups: Groups, body: Table, diagnostics: Diagnostics) -> Groups:
    """Split cells such as ``art;law`` if each group is one cell, and warn of other lists."""
    cells = dict.fromkeys(chain.from_iterable(groups))
    text = "".join(cells)
    if not any(separator in text for separator in ";|,"):
        return groups
    has_only_commas = ";" not in text and "|" not in text
    parts = keys.split_cells(cells, "," if has_only_commas else "[;|]")
    shared_list = keys.find_shared_list(parts)  # A cell with a part that another cell has too.
    if any(len(group) > 1 for group in groups):
        # A comma before a space is ordinary within a name, as in "Law, Ethics".
        is_prose = has_only_commas and text.count(",") == text.count(", ")
        unclear_cell = None if is_prose else shared_list
    else:
        groups = [list(dict.fromkeys(parts[group[0]])) for group in groups if group]
        message = "parsed each group's only cell as a list of names; --as-written keeps it whole"
        diagnostics.add_info(Code.LIST_IN_CELL, message)
        if has_only_commas:  # Without a shared part, the comma may belong to a name.
            unclear_cell = None if shared_list else next(cell for cell in cells if "," in cell)
        else:
            members = set(chain.from_iterable(groups))
            unclear_cell = keys.find_shared_list(keys.split_cells(members, ","))
    if unclear_cell:
        rows = zip(body.line_numbers, body.rows, strict=True)
        line = next(line for line, row in rows if any(unclear_cell in cell for cell in row))
        warning = t"{unclear_cell!r:.60} may be a list; split it, or give --as-written"
        diagnostics.add_warning(Code.LIST_IN_CELL, warning, line)
    return groups


def _check_flags(rows: Sequence[Sequence[str]], body: Table, diagnostics: Diagnostics) -> None:
    """Warn if the cells only flag membership, as in a table with one column per exam."""
    cells = filter(None, chain.from_iterable(rows))
    if any(map(any, rows)) and all(cell.lower() in _FLAG_VALUES for cell in cells):
        message = "the cells are flags such as 1 or x; write vertex names, or give --as-written"
        diagnostics.add_warning(Code.AMBIGUOUS_LAYOUT, message, body.line_numbers[0])


def _skip_header(table: Table, options: ParseOptions, diagnostics: Diagnostics) -> Table:
    """Return the data rows of a table that has a group in each row."""
    table = headers.skip_title(table, options, diagnostics)
    if options.header or table.has_header:
        return table.skip_rows(1)
    if options.header is None and headers.find_numbered_columns(table):
        message = "parsed this row as a header; --no-header parses it as a group"
        diagnostics.add_info(Code.HEADER_DETECTED, message, table.line_numbers[0])
        return table.skip_rows(1)
    if options.header is None and headers.is_possible_header(table):
        columns.report_possible_header(table, diagnostics)
    return table


def _check_row_groups(
    groups: Groups, body: Table, options: ParseOptions, diagnostics: Diagnostics
) -> None:
    """Warn if rows that are parsed as groups have the form of another layout."""
    columns.check_totals_row(body, diagnostics)
    line = body.line_numbers[0]
    names = set(chain.from_iterable(groups))
    first_cells = {group[0] for group in groups if group}
    has_row_per_vertex = len(first_cells) > max(len(groups) / 2, len(names) * 2 / 3)
    is_wide = any(len(group) > 2 for group in groups)
    if (is_wide and has_row_per_vertex) or body.list_marker:
        message = "give --format adjlist if the rows are adjacency lists, or else --as-written"
        diagnostics.add_warning(Code.AMBIGUOUS_LAYOUT, message, line)
    are_pairs = all(len(group) == 2 for group in groups)
    if are_pairs and (options.format is None or len(groups) >= 10):
        second_cells = {group[1] for group in groups}
        has_repeats = max(len(first_cells), len(second_cells)) < len(groups)
        if has_repeats and first_cells.isdisjoint(second_cells):
            message = "the columns share no value; give --group-by 1 --columns 2, or --columns 1,2"
            diagnostics.add_warning(Code.DISJOINT_COLUMNS, message, line)
    if is_wide and len(groups) > 2:
        _check_flags([row[1:] for row in body.rows[1:]], body, diagnostics)
        rows = [group for group in groups if len(group) > 1]
        for index in (0, 1, -1):
            if len(rows) > 2 and len({row[index] for row in rows}) == 1:
                warning = t"{rows[0][index]!r:.60} may be a marker; remove it, or give --as-written"
                diagnostics.add_warning(Code.PUNCTUATION_IN_NAME, warning, line)

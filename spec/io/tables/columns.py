"""Selection of columns by name or number, and separation of the header from the data rows."""

from collections.abc import Iterable, Sequence
from itertools import chain

from attrs import evolve, frozen

from chromacert.spec.io.diagnostics import Code, Diagnostics, create_error
from chromacert.spec.io.options import ParseOptions
from chromacert.spec.io.tables import headers
from chromacert.spec.io.tables.cells import is_attribute, is_footer, is_natural, is_number
from chromacert.spec.io.tables.column_names import WEAK_ENDPOINT_NAMES, find_named_pairs
from chromacert.spec.io.tables.headers import MAX_TITLE_ROWS
from chromacert.spec.io.tables.table import Table, format_cells

AS_WRITTEN_HINT = "--as-written skips this check"
QUOTING_HINT = "a name that contains the delimiter or a separating space needs quotes"
BYTE_ORDER_MARK = "\ufeff"


@frozen
class Selection:
    header: list[str] | None
    indices: list[int]
    body: Table

    def get_column_names(self, indices: Iterable[int]) -> list[str]:
        """Return the columns at ``indices`` as ``--columns`` would name them."""
        name_by_index = dict(enumerate(self.header or ()))
        return [name_by_index.get(index) or str(index + 1) for index in indices]


def select_columns(
    table: Table, requested: Sequence[str], options: ParseOptions, diagnostics: Diagnostics
) -> Selection:
    """Find the header, and the ``requested`` columns, each a name or a number from 1."""
    table = headers.skip_title(table, options, diagnostics)
    names = [column for column in requested if not is_natural(column)]
    may_have_header = options.header is not False or table.has_header
    if may_have_header and names:
        selection = _find_header_with_names(table, names, diagnostics)
    elif may_have_header and _detect_header(table, requested, options, diagnostics):
        selection = split_header(table, 0, diagnostics)
    else:
        selection = Selection(None, [], table)
    indices = [_resolve_column(column, selection.header, table) for column in requested]
    if len(set(indices)) < len(indices):
        columns = format_cells(list(requested))
        raise create_error(Code.DUPLICATE_COLUMN, t"a column is selected twice among {columns}")
    check_rows(selection, options, diagnostics)
    return evolve(selection, indices=indices)


def split_header(table: Table, row_index: int, diagnostics: Diagnostics) -> Selection:
    """Use row ``row_index`` as the header. Skip the rows above it, and any repeats of it."""
    header, body = table.rows[row_index], table.skip_rows(row_index + 1)
    if row_index:
        headers.report_title(row_index, diagnostics)
    # Concatenated files repeat the header, possibly after a byte order mark.
    first_cells = (header[0], BYTE_ORDER_MARK + header[0], f'{BYTE_ORDER_MARK}"{header[0]}"')
    may_repeat = not table.has_header and not all(map(is_number, header))
    if may_repeat and not set(first_cells).isdisjoint(body.get_column(0)):
        mask = [row[0] not in first_cells or row[1:] != header[1:] for row in body.rows]
        if repeat_count := mask.count(False):
            message = t"skipped {repeat_count} repeat(s) of the header"
            diagnostics.add_info(Code.SKIPPED_LINES, message)
            body = body.filter_rows(mask)
    return Selection(["", *header] if headers.has_row_names(header, body) else header, [], body)


def check_rows(selection: Selection, options: ParseOptions, diagnostics: Diagnostics) -> None:
    """Warn of a row that is longer than the header, and of a totals row."""
    if options.as_written:
        return
    body, header = selection.body, selection.header or ()
    # A spreadsheet pads its header with empty cells, which name no column.
    width = max((number for number, cell in enumerate(header, 1) if cell), default=0)
    if width and max(body.widths, default=0) > width:
        for line, row in zip(body.line_numbers, body.rows, strict=True):
            if any(row[width:]):
                message = t"the row is longer than the header; {QUOTING_HINT}; {AS_WRITTEN_HINT}"
                diagnostics.add_warning(Code.ROW_TOO_LONG, message, line)
                break
    check_totals_row(body, diagnostics)


def check_totals_row(body: Table, diagnostics: Diagnostics) -> None:
    """Warn if the last row has only numbers beside a unique keyword such as Total or END."""
    cells = list(filter(None, body.rows[-1])) if body.rows else []
    keyword = next(filter(is_footer, cells[:2]), None)
    if keyword is None or not all(is_attribute(cell) for cell in cells if cell != keyword):
        return
    if keyword not in chain.from_iterable(body.rows[:-1]):
        message = t"the row of {keyword!r:.60} may be a total; if so, delete it; {AS_WRITTEN_HINT}"
        diagnostics.add_warning(Code.TOTALS_ROW, message, body.line_numbers[-1])


def report_possible_header(table: Table, diagnostics: Diagnostics) -> None:
    row = format_cells(table.rows[0])
    message = t"the row {row} may be a header or data; give --header or --no-header"
    diagnostics.add_warning(Code.AMBIGUOUS_HEADER, message, table.line_numbers[0])


def _detect_header(
    table: Table, requested: Sequence[str], options: ParseOptions, diagnostics: Diagnostics
) -> bool:
    """Return whether the first row is a header, where all ``requested`` columns are numbers."""
    first_row, body = table.rows[0], table.skip_rows(1)
    if table.has_header or options.header or not first_row[0] or find_named_pairs(first_row):
        return True
    has_weak_names = bool(find_named_pairs(first_row, WEAK_ENDPOINT_NAMES))
    has_unique_names = has_weak_names and not headers.is_any_in_rows(first_row, body)
    if has_unique_names or headers.is_certain_header(table) or headers.find_numbered_columns(table):
        message = "parsed this row as a header; --no-header parses it as data"
        diagnostics.add_info(Code.HEADER_DETECTED, message, table.line_numbers[0])
        return True
    # With --intervals, a header that is taken for data fails to parse as times.
    is_unique = False
    if requested and options.group_by and not options.intervals:
        body = body.filter_rows(list(map(first_row.__ne__, body.rows)))
        cells = enumerate(first_row[:100])
        is_unique = not any(cell and cell in body.get_column(index) for index, cell in cells)
    if is_unique or headers.is_possible_header(table):
        report_possible_header(table, diagnostics)
    return False


def _find_header_with_names(table: Table, names: list[str], diagnostics: Diagnostics) -> Selection:
    """Use the first row or the comment that has all ``names`` as the header, or else row 0."""
    for row_index, row in enumerate(table.rows[: 1 if table.has_header else MAX_TITLE_ROWS]):
        if all(_find_indices(name, row) for name in names):
            return split_header(table, row_index, diagnostics)
    comment = headers.get_comment_header(table)
    if comment and all(_find_indices(name, comment) for name in names):
        return Selection(comment, [], table)
    return split_header(table, 0, diagnostics)


def _find_indices(name: str, header: list[str]) -> list[int]:
    """Return the columns called ``name``. Without an exact match, ignore letter case."""
    name = name.strip()
    indices = [index for index, cell in enumerate(header) if cell == name]
    return indices or [i for i, cell in enumerate(header) if cell.casefold() == name.casefold()]


def _resolve_column(column: str, header: list[str] | None, table: Table) -> int:
    indices = _find_indices(column, header or [])
    if len(indices) > 1:
        message = t"{len(indices)} columns are called {column!r}; give a column number, from 1"
        raise create_error(Code.DUPLICATE_COLUMN, message)
    width = max(table.widths)
    if indices or (is_natural(column) and 1 <= int(column) <= width):
        return indices[0] if indices else int(column) - 1
    first_row = format_cells(header or table.rows[0])
    message = t"no column is {column!r}; give a number from 1 to {width}, or one of {first_row}"
    raise create_error(Code.UNKNOWN_COLUMN, message)

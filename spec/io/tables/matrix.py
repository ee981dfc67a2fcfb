"""The adjacency matrix: a square of entries, with optional labels or a leading size row."""

import re
from collections.abc import Iterator
from functools import cached_property
from itertools import chain, compress

from attrs import frozen

from chromacert.spec.io.builders import NamedGraphBuilder
from chromacert.spec.io.diagnostics import Code, Diagnostics, create_error
from chromacert.spec.io.options import ParseOptions
from chromacert.spec.io.tables.cells import is_missing, is_number, is_zero
from chromacert.spec.io.tables.columns import AS_WRITTEN_HINT
from chromacert.spec.io.tables.table import Layout, Table

type Rows = list[list[str]]

_FALSE_VALUES = {"false", "no"}
_FLAG_VALUES = {"x", "true", "yes", "*", "✓", "✔", "•", *_FALSE_VALUES}
_ONE = r"(?i)1([.,]0*+)?(e[+-]?0++)?"


@frozen(slots=False)
class Matrix:
    """One way to divide a table into a square of entries and its labels."""

    entries: Rows
    column_labels: list[str] | None = None
    row_labels: list[str] | None = None
    has_size_row: bool = False

    @cached_property
    def values(self) -> set[str]:
        return set(chain.from_iterable(self.entries))

    @property
    def has_equal_labels(self) -> bool:
        """Whether the rows and the columns have the same labels, in any order."""
        return bool(self.row_labels) and set(self.row_labels or ()) == set(self.column_labels or ())


def match_matrix(table: Table, options: ParseOptions) -> Layout | None:
    """Match a square of numbers or flags that is binary, symmetric, labeled or has a size row."""
    match = None
    for matrix in _iter_matrices(table, options.header):
        entries, size = matrix.entries, len(matrix.entries)
        if size < 3 or not all(map(_is_entry, matrix.values)):
            continue
        numbers = filter(is_number, matrix.values)
        is_binary = all(is_zero(number) or re.fullmatch(_ONE, number) for number in numbers)
        is_symmetric = entries == list(map(list, zip(*entries, strict=True)))
        diagonal = {entries[index][index] for index in range(size)}
        has_zero_diagonal = not any(map(_is_edge, diagonal))
        # Three weighted edges, such as 1 2 3 / 2 3 1 / 3 1 2, can be symmetric by coincidence.
        is_undirected = is_symmetric and (size > 3 or has_zero_diagonal)
        if is_binary or is_undirected or matrix.has_size_row or matrix.has_equal_labels:
            has_labels = matrix.column_labels or matrix.row_labels
            numbering = "" if has_labels else ", with vertices numbered from 0"
            return Layout("matrix", f"a {size:,} by {size:,} matrix{numbering}")
        if has_zero_diagonal or (is_symmetric and len(diagonal) == 1):
            match = Layout("matrix", "a matrix", is_exact=False)
    return match


def parse_matrix(
    table: Table, options: ParseOptions, diagnostics: Diagnostics
) -> NamedGraphBuilder:
    """Parse a table under ``--format matrix``."""
    matrices = list(_iter_matrices(table, options.header))
    if not matrices:
        message = t"a matrix must be square, with distinct labels; got {len(table.rows):,} rows"
        raise create_error(Code.NOT_SQUARE, message)
    plausible = [matrix for matrix in matrices if matrix.has_equal_labels]
    plausible += [matrix for matrix in matrices if all(map(_is_entry, matrix.values))]
    if not plausible and not options.as_written:
        message = t"the entries are words, which may be vertex names; {AS_WRITTEN_HINT}"
        diagnostics.add_warning(Code.AMBIGUOUS_LAYOUT, message, table.line_numbers[0])
    matrix = (plausible or matrices)[0]
    column_labels = matrix.column_labels or []
    names = matrix.row_labels or column_labels or list(map(str, range(len(matrix.entries))))
    if _is_numbering(names) and not all(re.fullmatch(r"[VX]?\d+", name) for name in column_labels):
        names = column_labels
    if not options.as_written and _has_totals_column(matrix.entries):
        message = t"delete the totals in the row and column {names[-1]!r:.60}; {AS_WRITTEN_HINT}"
        diagnostics.add_warning(Code.TOTALS_ROW, message)
    builder = NamedGraphBuilder()
    builder.add_vertices(names)
    columns = builder.add_vertices(column_labels if matrix.has_equal_labels else names)
    is_edge = set(filter(_is_edge, matrix.values)).__contains__
    for vertex, row in enumerate(matrix.entries):
        neighbors = list(filter(vertex.__ne__, compress(columns, map(is_edge, row))))
        builder.add_indexed_edges([vertex] * len(neighbors), neighbors)
    return builder


def _is_entry(cell: str) -> bool:
    return is_number(cell) or is_missing(cell) or cell.lower() in _FLAG_VALUES


def _is_edge(cell: str) -> bool:
    return not (is_missing(cell) or is_zero(cell) or cell.lower() in _FALSE_VALUES)


def _iter_matrices(table: Table, has_header: bool | None) -> Iterator[Matrix]:
    """Yield each valid division of ``table``, those with the most labels first."""
    rows = table.rows
    has_size_row = len(rows) > 1 and list(filter(None, rows[0])) == [str(len(rows) - 1)]
    rows = rows[1:] if has_size_row else rows
    if len(rows[0][0]) == len(rows) > 2 and table.widths == {1}:
        is_bit_strings = not any(row[0].strip("01") for row in rows)
        rows = [list(row[0]) for row in rows] if is_bit_strings else rows
    if len(rows[0]) > len(rows) + 2 or len(rows[-1]) < len(rows) - 1:
        return
    rows = _strip_empty_column(rows)
    first_row, *body = rows
    size, widths = len(body), set(map(len, rows))
    labels, matrices = [row[0] for row in rows], []
    has_extra_column = set(map(len, body)) == {size + 1} and len(first_row) in (size, size + 1)
    if has_extra_column and _may_have_both_labels(rows):
        matrices.append(Matrix([row[1:] for row in body], first_row[-size:], labels[1:]))
    if widths == {size}:
        matrices.append(Matrix(body, column_labels=first_row))
    if widths == {len(rows)}:
        matrices.append(Matrix(rows, has_size_row=has_size_row))
    if widths == {len(rows) + 1}:
        matrices.append(Matrix([row[1:] for row in rows], None, labels, has_size_row))
    for matrix in matrices:
        uses_header = bool(matrix.column_labels or matrix.has_size_row)
        if has_header in (None, uses_header) and _has_valid_labels(matrix):
            yield matrix


def _strip_empty_column(rows: Rows) -> Rows:
    """Remove the empty column that results from a delimiter at the start or end of every row."""
    first_row, first_column = rows[0], [row[0] for row in rows]
    has_empty_end = len(first_row) > len(rows) and not any(row[-1] for row in rows)
    has_equal_labels = first_row[1:-1] == first_column[1:]
    if has_empty_end and (has_equal_labels or all(map(_is_entry, first_column[1:]))):
        return [row[:-1] for row in rows]
    has_empty_start = not any(first_column) and not any(map(_is_entry, first_row[1:]))
    return [row[1:] for row in rows] if has_empty_start else rows


def _may_have_both_labels(rows: Rows) -> bool:
    """Test the corner cell, since the first row and column of any symmetric matrix are equal."""
    first_row = rows[0]
    if len(first_row) < len(rows) or not is_number(first_row[0]):
        return True
    is_numbered = first_row[1:] == list(map(str, range(1, len(first_row))))
    return is_numbered and all({"0", "1"}.issuperset(row[1:]) for row in rows[1:])


def _is_numbering(labels: list[str]) -> bool:
    """Return whether ``labels`` are the consecutive integers from 0 or from 1."""
    numbers = list(map(str, range(len(labels) + 1)))
    return labels in (numbers[:-1], numbers[1:])


def _has_valid_labels(matrix: Matrix) -> bool:
    """Return whether the labels are distinct, and rows and columns denote the same vertices."""
    columns, rows = matrix.column_labels or [], matrix.row_labels or []
    if any(len(set(labels) - {""}) < len(labels) for labels in (columns, rows)):
        return False
    if not columns or not rows or matrix.has_equal_labels:
        return True
    if list(map(str.casefold, columns)) == list(map(str.casefold, rows)):
        return True
    if _is_numbering(rows) and not all(map(is_number, columns)):
        return True
    # R names columns V1, V2, or converts labels to identifiers: "New York" to New.York, 1 to X1.
    r_defaults = [f"V{number}" for number in range(1, len(columns) + 1)]
    r_identifiers = [re.sub(r"\W", ".", re.sub(r"^(?=\d)", "X", label)) for label in rows]
    return columns in (r_defaults, r_identifiers)


def _has_totals_column(entries: Rows) -> bool:
    """Return whether each row ends with its sum, or with its number of edges."""
    last_column = {row[-1] for row in entries}
    if len(entries) < 4 or last_column <= {"0", "1"} or not all(map(str.isdecimal, last_column)):
        return False
    return all(
        float(total) in (sum(map(float, filter(str.isdecimal, cells))), sum(map(_is_edge, cells)))
        for *cells, total in entries[:-1]
    )

"""Detection of header and title rows in an edge list: a table with one edge per row.

An edge has two vertex names, and may have *attributes*: numbers, nulls, timestamps or dicts, which
``is_attribute`` accepts. A *header word* is typical of column names. The *character classes* of a
cell say whether it has a digit, a letter, an initial capital, and only capitals.
"""

import re
from itertools import chain, takewhile

from chromacert.spec.io.diagnostics import Code, Diagnostics
from chromacert.spec.io.options import ParseOptions
from chromacert.spec.io.tables import column_names
from chromacert.spec.io.tables.cells import classify_characters, is_attribute, is_natural, is_number
from chromacert.spec.io.tables.column_names import ColumnPair, has_header_word, split_numbered_name
from chromacert.spec.io.tables.table import Table

MAX_TITLE_ROWS = 10


def skip_title(table: Table, options: ParseOptions, diagnostics: Diagnostics) -> Table:
    """Return ``table`` without the rows of one cell each that precede a header."""
    if table.delimiter is None or table.has_header or options.header is False:
        return table
    rows = (list(filter(None, row)) for row in table.rows[:MAX_TITLE_ROWS])
    titles = [row[0] for row in takewhile(lambda row: len(row) == 1, rows)]
    if not titles or any(map(is_number, titles)):
        return table
    rest = table.skip_rows(len(titles))
    may_be_data = len(rest.widths) != 1 or is_any_in_rows(titles, rest)
    if may_be_data or not (is_certain_header(rest) or is_possible_header(rest)):
        return table
    report_title(len(titles), diagnostics)
    return rest


def report_title(row_count: int, diagnostics: Diagnostics) -> None:
    diagnostics.add_info(Code.SKIPPED_LINES, t"skipped {row_count} line(s) above the header")


def is_any_in_rows(cells: list[str], body: Table) -> bool:
    """Return whether one of ``cells`` occurs in a row of ``body`` that is not a repeated header."""
    cell_set, width = set(cells) - {""}, len(cells)
    if cell_set.isdisjoint(chain.from_iterable(body.rows)):
        return False
    return any(not cell_set.isdisjoint(row) for row in body.rows if row[:width] != cells)


def has_row_names(header: list[str], body: Table) -> bool:
    """Return whether each row starts with a row name for which ``header`` has no cell, as in R."""
    if not body.rows or len(body.rows[0]) != len(header) + 1 or len(body.widths) > 1:
        return False
    row_names = body.get_column(0)
    if not all(map(is_natural, row_names)) or len(set(row_names)) < len(row_names):
        return False
    # The unnamed column may instead be the last one, and hold weights.
    last_column = body.get_column(len(header))
    if not all(map(is_attribute, last_column)):
        return True
    if not all(map(is_natural, body.get_column(1))):
        return len(header) > 2
    is_path = all(int(row[1]) == int(row[0]) + 1 for row in body.rows)
    has_two_endpoints = len(header) > 2 or all(map(is_natural, last_column))
    return body.has_row_numbers() and has_two_endpoints and not is_path


def is_default_header(row: list[str]) -> bool:
    """Return whether ``row`` is 0, 1, 2 and so on, the default column names of pandas."""
    return all(cell == str(index) for index, cell in enumerate(row))


def find_numbered_columns(table: Table) -> list[ColumnPair]:
    """Return first-row pairs such as exam1 and exam2, unless a later cell is like exam3."""
    first_row = table.rows[0]
    pairs = [] if any(map(is_number, first_row)) else column_names.find_numbered_pairs(first_row)
    if not pairs or len(table.rows) == 1:
        return []
    cells = set(chain.from_iterable(filter(first_row.__ne__, table.rows)))
    headings = [first_row[index] for index, _ in pairs]
    has_similar_cell = any(_is_same_series(name, cell) for name in headings for cell in cells)
    return [] if has_similar_cell else pairs


def _is_same_series(name: str, cell: str) -> bool:
    """Return whether ``cell`` is numbered like ``name``, as v3 and w1 are like v1."""
    suffix = cell.removeprefix(split_numbered_name(name)[0])
    if suffix != cell and (len(suffix) == 1 or suffix.isdigit()):
        return True
    is_numbered = abs(len(cell) - len(name)) <= 1 and bool(split_numbered_name(cell)[0])
    return is_numbered and classify_characters(cell) == classify_characters(name)


def is_certain_header(table: Table) -> bool:
    """Return whether the first row cannot be data, even if it has no known endpoint names."""
    first_row, body = table.rows[0], table.skip_rows(1)
    if not body.rows:
        return False
    if not first_row[0] and len(first_row) > 2:
        return True
    if is_default_header(first_row):
        has_index = has_row_names(first_row, body)
        vertices = body.get_column(1) + ([] if has_index else body.get_column(0))
        is_indexed = has_index and body.has_row_numbers()
        return len(body.rows) > 2 and (is_indexed or not any(map(is_number, vertices)))
    is_too_wide = len(first_row) > 1000
    if is_too_wide or any(map(is_attribute, first_row)) or is_any_in_rows(first_row, body):
        return False
    is_r_table = len(first_row) > 1 and body.has_row_numbers() and has_row_names(first_row, body)
    if find_numbered_columns(table) or (is_r_table and len(set(body.get_column(1))) > 1):
        return True
    if len(first_row) < 3 or len(body.rows) < 2 or body.widths != {len(first_row)}:
        return False
    if any(all(map(is_number, body.get_column(index))) for index in range(2, len(first_row))):
        return True
    if body.has_row_numbers() and column_names.is_attribute_name(first_row[0]):
        return True
    has_mostly_header_words = 2 * sum(map(has_header_word, first_row)) > len(first_row)
    return has_mostly_header_words and not any(map(has_header_word, body.rows[0]))


def is_possible_header(table: Table) -> bool:
    """Return whether the first two cells are unique, and have atypical words or characters."""
    cells, body = table.rows[0][:2], table.skip_rows(1)
    if not body.rows or is_any_in_rows(cells, body):
        return False
    columns = [set(body.get_column(index)) for index in range(2)]
    vertices = columns[0] | columns[1]
    if any(map(has_header_word, cells)) and not any(map(has_header_word, vertices)):
        return True
    if len(body.rows) == 1:
        return False
    # "Home Team" and "Away Team" share a word that no vertex has.
    shared_words = _extract_words(cells[0]) & _extract_words("".join(cells[1:]))
    if shared_words and not shared_words <= _extract_words(" ".join(vertices)):
        return True
    pairs = zip(map(classify_characters, cells), columns, strict=False)
    return any(classes not in map(classify_characters, column) for classes, column in pairs)


def _extract_words(text: str) -> set[str]:
    return set(re.findall(r"[^\W\d_]{3,}", text.lower()))


def get_comment_header(table: Table) -> list[str] | None:
    """Return the last comment above the rows, if it has a cell for each column, as numpy's does."""
    comments = [cells for line, cells in table.comments if line < table.line_numbers[0]]
    if not comments:
        return None
    first_cell, *other_cells = comments[-1]
    first_cell = first_cell.lstrip("#% ")
    cells = [first_cell, *other_cells] if first_cell or table.delimiter else other_cells
    return cells if len(cells) == len(table.rows[0]) else None

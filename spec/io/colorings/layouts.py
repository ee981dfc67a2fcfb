"""Parse a graph coloring from a table, from pairs such as ``a: 1``, or from a list of colors."""

import re
from collections.abc import Sequence
from itertools import takewhile

from chromacert.spec.graph.graph import Graph
from chromacert.spec.io.colorings import colors
from chromacert.spec.io.colorings.colors import LAYOUT_HINT, NUMBER, Coloring
from chromacert.spec.io.diagnostics import Code, create_error
from chromacert.spec.io.options import ParseOptions
from chromacert.spec.io.tables.splitting import split_text
from chromacert.spec.io.tables.table import Table

type _Rows = list[tuple[int, list[str]]]  # The line number and the cells of each row.

_COMMENT = re.compile(r"(?i)%|//|sep=.?$|#(?!(([0-9a-f]{3}){1,2}|[0-9a-f]{8}|n/a|\S+[!?])\Z)")
"""The start of a comment. The color #ff0000 and the spreadsheet error #REF! are not comments."""
_PRINTED_PAIRS = (  # In order: `node a color 1` or DIMACS's `l a 1`; `(a, 1)`; `a: 1` or `a=1`.
    r"(?m)^(?:l|(?i:node|vertex)) +([^\s:]+):? +(?:(?i:colou?r) +)?(\S+) *$",
    r"\( *([^\s(),]+) *, *([^(),\n]+)\)",
    r"(?m)(?:^|(?<=[\s{,]))([^\s{},:=]++) *[:=] *([^{},:=\n]++)(?![:=])",
)
_COLOR_HEADINGS = {"color", "colour", "colors", "colours"}
_COLOR_SYNONYMS = (*_COLOR_HEADINGS, "coloring", "slot", "group", "class", "label", "value")


def parse_text(text: str, format_hint: str, graph: Graph, columns: Sequence[str]) -> Coloring:
    """Parse a coloring in a text file. ``format_hint`` is ``csv``, ``tsv`` or ``table``."""
    if all(map(str.isdigit, graph.names)):  # Comment out the DIMACS lines that assign no color.
        text = re.sub(r"(?m)^[bcpst][ \t].*", "#", text)
    if not columns and (rows := _split_printed_pairs(text, graph)):
        return _parse_pairs(rows, graph)
    # With columns selected, the splitter does not treat "a: dark red" as a list of neighbors.
    table = split_text(text, ParseOptions(columns=("1", "2")), format_hint)
    return parse_table(table, graph, columns)


def _split_printed_pairs(text: str, graph: Graph) -> _Rows:
    """Return the rows of a text that consists of pairs in one notation, or else no rows."""
    lines = ["" if _COMMENT.match(line) else line for line in text.split("\n")]
    for pattern in map(re.compile, _PRINTED_PAIRS):
        if not any(pattern.sub("", line).strip(" \t,[]{}") for line in lines):
            rows = [
                (line_number, [cell.strip().strip("'\"") for cell in pair])
                for line_number, line in enumerate(lines, 1)
                for pair in pattern.findall(line)
            ]
            if _count_vertices(rows, 0, graph):
                return rows
    return []


def parse_table(table: Table, graph: Graph, columns: Sequence[str]) -> Coloring:
    """Parse a table by its named columns, or else as pairs, or else as colors alone."""
    rows = sorted([*zip(table.line_numbers, table.rows, strict=True), *table.comments])
    rows = [(line, row) for line, row in rows if not _is_comment(row[0], graph)]
    if columns and all(map(str.isdecimal, columns)):
        indices = [int(column) - 1 for column in columns]
        return _parse_columns(_drop_header(rows, indices, graph), indices, graph)
    headings = [{column.lower()} for column in columns] or [{"vertex", "node"}, _COLOR_HEADINGS]
    for row_index, (line, row) in enumerate(rows):
        header = list(enumerate(map(str.lower, row)))  # A name is a heading or a column number.
        matches = [[i for i, cell in header if {cell, str(i + 1)} & names] for names in headings]
        if all(matches):
            if any(len(match) > 1 for match in matches):
                raise create_error(Code.DUPLICATE_COLUMN, t"{row!r:.80} repeats a column", line)
            indices = [match[0] for match in matches]
            return _parse_columns(rows[row_index + 1 :], indices, graph, len(row))
        if not columns and row[0] in graph.numbers:
            break
    if columns:
        raise create_error(Code.UNKNOWN_COLUMN, t"no header has the columns {list(columns)}")
    pairs = [(line, row) for line, row in rows if len(row) > 1]
    is_single_line = len(rows) <= 2 < len(graph.names) and rows and len(rows[-1][1]) > 2
    has_repeated_row = len({tuple(row) for _, row in rows}) < len(rows)
    has_pairs = pairs and (_count_vertices(pairs, 0, graph) or not has_repeated_row)
    if has_pairs and not is_single_line and 2 * len(pairs) >= len(rows):
        return _parse_pairs(rows, graph)
    if not is_single_line:  # One color per line, below an optional heading or count.
        cells = [(table.delimiter or " ").join(row) for _, row in rows]
        if len(rows) == 1 and len(graph.names) == 2:
            raise create_error(Code.AMBIGUOUS_COLORING, t"the line may be a pair; {LAYOUT_HINT}")
        if cells and cells[0].lower() in _COLOR_SYNONYMS:
            del cells[0]
        return parse_color_cells(_drop_leading_count(cells, graph), graph)
    cells = _drop_leading_count([cell for _, row in rows for cell in row], graph)
    if len(set(cells)) == len(cells):
        raise create_error(Code.AMBIGUOUS_COLORING, t"the line may list vertices; {LAYOUT_HINT}")
    return parse_color_cells(cells, graph)


def _is_comment(cell: str, graph: Graph) -> bool:
    return bool(_COMMENT.match(cell)) and _resolve_vertex(cell, graph) not in graph.numbers


def _count_vertices(rows: _Rows, index: int, graph: Graph) -> int:
    names = {_resolve_vertex(row[index], graph) for _, row in rows if index < len(row)}
    return len(names & graph.numbers.keys())


def _resolve_vertex(cell: str, graph: Graph) -> str:
    """Return the vertex name in ``cell``, without the apostrophe that escapes a formula in CSV."""
    unescaped = cell.removeprefix("'")
    return next(filter(graph.numbers.__contains__, (unescaped, cell, unescaped.strip())), cell)


def _drop_header(rows: _Rows, indices: list[int], graph: Graph) -> _Rows:
    """Drop the rows above the first that has a vertex, or may have a misspelled one."""
    if min(indices) < 0 or not any(max(indices) < len(row) for _, row in rows):
        raise create_error(Code.UNKNOWN_COLUMN, "--coloring-columns is outside the table")
    is_complete = _count_vertices(rows, indices[0], graph) == len(graph.names)
    color_cells = [row[indices[1]] if indices[1] < len(row) else "" for _, row in rows]
    for row_index, color in enumerate(color_cells):
        row = rows[row_index][1]
        if len(row) <= indices[0] or (is_complete and len(row) == 1):  # A title, or a count.
            continue
        vertex = _resolve_vertex(row[indices[0]], graph)
        is_color = vertex and (NUMBER.fullmatch(color) or color in color_cells[row_index + 1 :])
        is_heading = (is_complete and not is_color) or color.lower() in _COLOR_SYNONYMS
        is_word_above_number = color.isalpha() and NUMBER.fullmatch(color_cells[-1])
        if vertex in graph.numbers or (color and not is_heading and not is_word_above_number):
            return rows[row_index:]
    return rows


def _parse_pairs(rows: _Rows, graph: Graph) -> Coloring:
    """Parse two columns that are not headed vertex and color."""
    is_color_first = rows[0][1][0].lower() in _COLOR_SYNONYMS and len(rows[0][1]) > 1
    indices = [1, 0] if is_color_first else [0, 1]
    rows = _drop_header(rows, indices, graph)
    coloring = _parse_columns(rows, indices, graph, max_length=2)
    color_cells = [row[indices[1]] for _, row in rows]
    colors.check_color_cells(color_cells, rows[0][0])
    # Rows that omit vertices may be edges or color classes. A constant word may be a label.
    cells = {cell for _, row in rows for cell in row}
    are_vertices = all(map(str.isdigit, cells)) or cells >= graph.numbers.keys()
    may_be_vertices = len(rows) < len(graph.names) <= len(cells) and are_vertices
    if may_be_vertices or (is_color_first and len(set(color_cells)) == 1):
        message = t"the rows may not be pairs; {LAYOUT_HINT}"
        raise create_error(Code.AMBIGUOUS_COLORING, message, rows[0][0])
    return coloring


def _parse_columns(rows: _Rows, indices: list[int], graph: Graph, max_length: int = 0) -> Coloring:
    """Parse the columns at ``indices``: the vertex, and then the parts of its color."""
    if len(set(indices)) < len(indices):
        raise create_error(Code.DUPLICATE_COLUMN, "--coloring-columns repeats a column")
    entries = []
    for line, row in rows:
        if len(row) <= max(indices) or (max_length and any(row[max_length:])):
            code = Code.MISSING_CELL if len(row) <= max(indices) else Code.ROW_TOO_LONG
            raise create_error(code, t"unexpected row {row!r:.80}; {LAYOUT_HINT}", line)
        vertex, *values = (row[index] for index in indices)
        entries.append((line, _resolve_vertex(vertex, graph), values))
    return colors.assign_by_name(entries, graph)


def parse_color_cells(cells: list[str], graph: Graph) -> Coloring:
    """Parse one color per cell, unless the cells may contain more than colors."""
    colors.check_color_cells(cells)
    start = len(list(takewhile(lambda chars: len(set(chars)) == 1, zip(*cells, strict=False))))
    suffixes = sorted(cell[start:] for cell in cells if cell[start + 1 :].isalpha())
    is_complete = len(suffixes) == len(graph.names)
    if is_complete and all(map(str.startswith, suffixes, sorted(graph.names))):
        raise create_error(Code.AMBIGUOUS_COLORING, t"each color contains a vertex; {LAYOUT_HINT}")
    return colors.assign_in_order(cells, graph)


def _drop_leading_count(cells: list[str], graph: Graph) -> list[str]:
    """Drop a count in the first cell, unless the last cell may be a count or a terminator."""
    if len(cells) != len(graph.names) + 1 or not _is_count_of(cells[0], cells[1:]):
        return cells
    has_terminator = cells[-1] in ("0", "-1") and cells[-1] not in cells[:-1]
    return cells if has_terminator or _is_count_of(cells[-1], cells[:-1]) else cells[1:]


def _is_count_of(cell: str, cells: list[str]) -> bool:
    return cell in (str(len(set(cells))), str(len(cells)))

"""The counted edge list: the numbers of vertices and edges, followed by the edges."""

import re
from itertools import chain, filterfalse
from operator import itemgetter

from attrs import frozen

from chromacert.spec._support.memory import check_memory
from chromacert.spec.io.builders import NamedGraphBuilder
from chromacert.spec.io.diagnostics import Code, create_error
from chromacert.spec.io.tables.cells import is_natural, is_number
from chromacert.spec.io.tables.table import Layout, Table, format_cells
from chromacert.spec.limits import MAX_VERTICES

_MIN_CERTAIN_EDGE_COUNT = 10
"""With fewer edges, a first edge is too likely to equal the counts by coincidence."""
_LABELED_COUNT = r"(?ai)(?:(n|v|vertices|nodes)|m|e|edges|arcs|links)(?: *[=:] *| +)(\d{1,18})"
_DESCRIPTION = "edges below the numbers of vertices and edges, as --header or --no-header decides"
_AMBIGUOUS_COUNTS = Layout("counted", _DESCRIPTION, is_exact=False)


@frozen
class Counts:
    vertex_count: int
    edge_count: int | None
    row_count: int
    """The number of rows that hold the counts."""


def match_counted(table: Table, *, has_header: bool) -> Layout | None:
    """Match a table whose rows agree exactly with the counts above them."""
    counts = parse_counts(table)
    if counts is None or counts.vertex_count == 0:
        return None
    body = table.skip_rows(counts.row_count)
    if counts.vertex_count > MAX_VERTICES:
        return _AMBIGUOUS_COUNTS if counts.edge_count == len(body.rows) else None
    if counts.edge_count not in (None, len(body.rows)):
        return _match_wrong_counts(table, counts)
    if len(body.widths) > 1 or body.widths == {1}:
        return None
    endpoints = {*body.get_column(0), *body.get_column(1)}
    extra_cells = set(chain.from_iterable(map(itemgetter(slice(2, None)), body.rows)))
    extra_texts = filterfalse(is_number, extra_cells)
    if any(endpoints.issuperset(re.split("[/,]", cell)) for cell in extra_texts):
        return None
    names = _get_declared_names(counts, endpoints)
    if names is None:
        return _match_wrong_counts(table, counts)
    if counts.edge_count is None:
        is_square = body.widths == {len(body.rows)} and len(body.rows) > 2
        if str(names[-1]) not in endpoints or is_square:
            return None
    elif not has_header and counts.row_count == 1 and body.widths <= {len(table.rows[0])}:
        is_short = counts.edge_count < _MIN_CERTAIN_EDGE_COUNT
        if not body.rows or (is_short and endpoints.issuperset(table.rows[0][:2])):
            return _AMBIGUOUS_COUNTS
    numbering = f", numbered from {names[0]}" if isinstance(names, range) else ""
    return Layout("counted", f"a counted edge list of {counts.vertex_count:,} vertices{numbering}")


def parse_counted(table: Table) -> NamedGraphBuilder:
    """Return the declared vertices and the edges, or raise if they contradict the counts."""
    counts, match = parse_counts(table), match_counted(table, has_header=True)
    if counts is None:
        message = t"expected the numbers of vertices and edges, got {format_cells(table.rows[0])}"
        raise create_error(Code.SYNTAX_ERROR, message, table.line_numbers[0])
    body = table.skip_rows(counts.row_count)
    if match is None or not match.is_exact:
        message = t"the counts do not match the {len(body.rows):,} rows; the file may be truncated"
        raise create_error(Code.COUNT_MISMATCH, message, table.line_numbers[0])
    endpoints = list(chain.from_iterable(map(itemgetter(0, 1), body.rows)))
    builder = NamedGraphBuilder()
    if isinstance(names := _get_declared_names(counts, set(endpoints)), range):
        check_memory(len(names), len(body.rows))
        builder.add_vertices(map(str, names))
    builder.add_edges(endpoints)
    return builder


def parse_counts(table: Table) -> Counts | None:
    """Return the counts in the first one or two rows, or None if those rows are not counts."""
    first, second = (list(filter(None, row)) for row in [*table.rows[:2], []][:2])
    if len(first) > 3:
        return None
    if not all(map(is_natural, first)):
        return _parse_labeled_counts(first, second)
    match list(map(int, first)):
        case [n, m]:
            return Counts(n, m, row_count=1)
        case [n, column_count, m] if n == column_count and len(second) == 2:  # Matrix Market
            return Counts(n, m, row_count=1)
        case [n] if len(second) == 1 and is_natural(second[0]):
            return Counts(n, int(second[0]), row_count=2)
        case [n]:
            return Counts(n, None, row_count=1)
    return None


def _parse_labeled_counts(*rows: list[str]) -> Counts | None:
    """Parse two rows such as ``VERTICES = 4`` and ``EDGES = 3``, in either order."""
    counts = {}
    for row in rows:
        is_edge = len(row) == 2 and len(row[0]) == 1
        if is_edge or (match := re.fullmatch(_LABELED_COUNT, " ".join(row))) is None:
            return None
        counts["vertex_count" if match[1] else "edge_count"] = int(match[2])
    return Counts(**counts, row_count=2) if len(counts) == 2 else None


def _get_declared_names(counts: Counts, endpoints: set[str]) -> range | list[str] | None:
    """Return the declared vertices, or None unless they include all ``endpoints``."""
    n = counts.vertex_count
    if not all(map(is_natural, endpoints)):
        is_complete = len(endpoints) == n and endpoints.isdisjoint((str(n), ""))
        return list(endpoints) if is_complete and counts.edge_count is not None else None
    numbers = range(n) if "0" in endpoints else range(1, n + 1)
    return numbers if max(map(int, endpoints), default=numbers[0]) in numbers else None


def _match_wrong_counts(table: Table, counts: Counts) -> Layout | None:
    """Match counts that nearly agree, as in a truncated file or one that lists both directions."""
    body = table.skip_rows(counts.row_count)
    is_irregular = len(body.widths) > 1 or body.widths == {1}
    if is_irregular or counts.edge_count is None or not can_match_rows(counts, len(table.rows)):
        return None
    if counts.row_count == 2:
        message = t"the counts do not match the {len(body.rows):,} rows; the file may be truncated"
        raise create_error(Code.COUNT_MISMATCH, message, table.line_numbers[0])
    endpoints = {*body.get_column(0), *body.get_column(1)}
    if len(body.rows) < 3 or not all(map(is_natural, endpoints)):
        return None
    max_vertex = max(map(int, endpoints))
    if counts.vertex_count != max_vertex + ("0" in endpoints):
        return None
    if len(body.rows) == 2 * counts.edge_count:
        pairs = {(row[0], row[1]) for row in body.rows}
        if all((v, u) in pairs for u, v in pairs):
            return _AMBIGUOUS_COUNTS
    may_be_truncated = counts.edge_count > max(max_vertex + 1, len(body.rows) - 3)
    return _AMBIGUOUS_COUNTS if may_be_truncated else None


def can_match_rows(counts: Counts, row_count: int) -> bool:
    """Return whether a table of ``row_count`` rows can match ``counts``, at least partially."""
    if counts.edge_count is None or counts.row_count == 2:
        return True
    return counts.edge_count >= row_count - 3 or 2 * counts.edge_count == row_count - 1

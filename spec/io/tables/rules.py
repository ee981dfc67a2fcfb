"""The rules that a parsed table must satisfy. A violation is a warning, and so an error by default.

Each ``_find`` docstring states a rule. The layout ``counted`` is edges below the vertex and edge
counts; in ``groups`` each row is a clique. An *attribute* is a number, null, timestamp or dict.
Lists are *one-sided* if no edge is listed at both endpoints.
"""

from collections.abc import Callable, Mapping, Sequence
from itertools import chain, filterfalse
from math import comb

from attrs import Factory, frozen

from chromacert.spec.io.builders import GraphBuilder
from chromacert.spec.io.diagnostics import Code, Diagnostics
from chromacert.spec.io.options import ParseOptions
from chromacert.spec.io.tables import column_names, headers
from chromacert.spec.io.tables.cells import classify_characters, is_attribute, is_footer, is_natural
from chromacert.spec.io.tables.column_names import WEAK_ENDPOINT_NAMES, find_named_pairs
from chromacert.spec.io.tables.columns import AS_WRITTEN_HINT, Selection
from chromacert.spec.io.tables.edge_list import describe_columns
from chromacert.spec.io.tables.name_checks import check_vertex_names
lazy from chromacert.spec.io.tables.bookings import check_unused_intervals

type Violation = tuple[str, int | None] | None
"""The description of a violation and its line, or None if the rule holds."""

_MIN_DISJOINT_ROW_COUNT = 10
_MAX_UNNAMED_WIDTH = 7
_MAX_EXAMINED_WIDTH = 100
_BOOLEAN_VALUES = ({"yes", "no"}, {"y", "n"}, {"true", "false"}, {"x", ""})
_LAYOUT_CODES = (Code.UNKNOWN_LAYOUT, Code.AMBIGUOUS_LAYOUT)
_COLUMN_CODES = (Code.FILTER_COLUMN, Code.DISJOINT_COLUMNS)


@frozen
class ParsedTable:
    layout: str
    """``edgelist``, ``counted``, ``matrix`` or ``adjlist``."""
    selection: Selection
    names: Sequence[str]
    edges: GraphBuilder
    options: ParseOptions
    extra_values: Mapping[int, set[str]] = Factory(dict)
    """The distinct cells of each column of an edge list that holds no endpoint."""


def _has_explicit_endpoints(selection: Selection, options: ParseOptions) -> bool:
    """Return whether ``--columns``, or a header such as Source and Target, gives the endpoints."""
    return bool(options.columns or find_named_pairs(selection.header or ()))


def list_extra_columns(selection: Selection, options: ParseOptions) -> list[int]:
    """Return the columns beside the endpoints that the rules have to examine."""
    if _has_explicit_endpoints(selection, options):
        return []
    width = min(max(selection.body.widths, default=0), _MAX_EXAMINED_WIDTH)
    return [index for index in range(width) if index not in selection.indices]


def check_rules(parsed: ParsedTable, diagnostics: Diagnostics) -> None:
    """Add a warning for each rule that ``parsed`` violates, and that no option overrides."""
    selection, options = parsed.selection, parsed.options
    if not selection.body.rows:
        return
    is_explicit = parsed.layout == "edgelist" and _has_explicit_endpoints(selection, options)
    for code, find_violation, layouts in _RULES:
        # Only --columns overrides a violation that concerns the choice of columns.
        concerns_columns = code in _LAYOUT_CODES or code in _COLUMN_CODES
        is_overridden = options.as_written and not concerns_columns
        is_overridden |= is_explicit and code is not Code.NO_EDGES
        if parsed.layout in layouts and not is_overridden and (violation := find_violation(parsed)):
            reason, line = violation
            hint = describe_columns(selection) if concerns_columns else AS_WRITTEN_HINT
            line = line or selection.body.line_numbers[0]
            diagnostics.add_warning(code, t"{reason}; {hint}", line)
    if parsed.layout != "groups":  # The parser of groups checks its names.
        check_vertex_names(parsed.names, selection.body, options, diagnostics)
    may_have_header = selection.header or not any(map(is_attribute, selection.body.rows[0]))
    has_digits = any(map(str.isdigit, "".join(chain.from_iterable(selection.body.rows[:10]))))
    if parsed.layout == "edgelist" and may_have_header and has_digits:
        check_unused_intervals(selection.header, selection.body, options, diagnostics)


def _find_unexplained_column(parsed: ParsedTable) -> Violation:
    """Without a header, rows have equal lengths, and only attributes follow the endpoints."""
    body, extra_values = parsed.selection.body, parsed.extra_values
    if parsed.selection.header or not extra_values:
        return None
    width, filled_count = len(body.rows[0]), sum(map(bool, body.rows[0]))
    if len(body.widths) > 1:
        for line, row in zip(body.line_numbers, body.rows, strict=True):
            if len(row) != width and sum(map(bool, row)) != filled_count:
                return f"the row has {len(row)} cells, but the first row has {width}", line
    vertices = set(parsed.names)
    for index, values in extra_values.items():
        if texts := set(filterfalse(is_attribute, values)):
            cell = next(filter(texts.__contains__, body.get_column(index)), "")
            return f"column {index + 1} holds text, but has no header", body.find_line(cell)
        # Weights have one form, unlike the lists of neighbors "2/3" and "4".
        separator = "/" if body.delimiter or "/" in "".join(values) else ","
        has_mixed_forms = len({separator in value for value in values}) > 1
        if has_mixed_forms and all(vertices.issuperset(cell.split(separator)) for cell in values):
            return f"column {index + 1} may hold lists of vertices", None
    may_be_groups = filled_count > 3 and all(
        vertices.issuperset(row) and (len(vertices) <= 2 or len(set(row)) == len(row))
        for row in body.rows
    )
    if may_be_groups or filled_count > _MAX_UNNAMED_WIDTH:
        return f"the rows have {filled_count} cells, which may all be vertices", None
    return None


def _find_index_column(parsed: ParsedTable) -> Violation:
    """Without a header, the first column is not a row number followed by a simple graph."""
    body = parsed.selection.body
    is_unspecified = not parsed.selection.header and parsed.options.header is None
    if not is_unspecified or min(body.widths) < 3 or not body.has_row_numbers():
        return None
    sources, targets = body.get_column(1), body.get_column(2)
    if not all(map(is_natural, {*sources, *targets})):
        return None
    pairs = set(zip(map(int, sources), map(int, targets), strict=True))
    vertices = set(chain.from_iterable(pairs))
    is_simple = len(pairs) == len(sources) and all(u != v for u, v in pairs)
    is_contiguous = len(vertices) == max(vertices) - min(vertices) + 1
    is_sorted = is_contiguous and all(u < v for u, v in pairs)
    has_branches = len(set(sources)) < len(sources) and len(sources) > 4
    has_self_loop = any(row[0] == row[1] for row in body.rows)
    is_ambiguous = is_simple and (has_self_loop or (is_sorted and has_branches))
    return ("the first column may be a row number or an endpoint", None) if is_ambiguous else None


def _find_third_vertex_column(parsed: ParsedTable) -> Violation:
    """Under a header, no other column has the endpoints' stem, as exam3 does, or holds a vertex."""
    header = parsed.selection.header
    if not header or not parsed.extra_values:
        return None
    stem, _ = column_names.split_numbered_name(header[parsed.selection.indices[0]])
    vertices = set(parsed.names)
    for index, values in parsed.extra_values.items():
        name = header[index] if index < len(header) else ""
        has_stem = stem and column_names.split_numbered_name(name)[0] == stem
        if has_stem or not all(map(is_attribute, values & vertices)):
            return f"column {index + 1} may hold vertices too", None
    return None


def _find_filter_column(parsed: ParsedTable) -> Violation:
    """No column says which rows are edges. Zeros and ones do so if every pair has a row."""
    has_all_pairs = len(parsed.edges.sources) >= comb(len(parsed.names), 2) > 3
    for index, values in parsed.extra_values.items():
        flags = set(map(str.lower, values))
        if flags in _BOOLEAN_VALUES or (flags == {"0", "1"} and has_all_pairs):
            return f"column {index + 1} is Boolean, so delete any rows that are not edges", None
    return None


def _find_disjoint_columns(parsed: ParsedTable) -> Violation:
    """The two columns share a value, unless the rows are few or the header names endpoints."""
    sources, targets = parsed.edges.sources, parsed.edges.targets
    header, row_count = parsed.selection.header or (), len(sources)
    if row_count < _MIN_DISJOINT_ROW_COUNT or find_named_pairs(header, WEAK_ENDPOINT_NAMES):
        return None
    if not set(sources[:1000]).isdisjoint(targets) or not set(sources).isdisjoint(targets):
        return None
    if row_count in (len(set(sources)), len(set(targets))):  # A union of stars.
        return None
    names = parsed.names
    are_numbers = all(map(is_natural, names))
    # Programs number vertices densely, and a forest has two sides by coincidence.
    is_dense = are_numbers and max(map(int, names)) < 2 * len(names)
    may_be_forest = row_count < len(names) and not header and (are_numbers or parsed.extra_values)
    if is_dense or may_be_forest:
        return None
    return "the two columns share no value, as in a list of students and their exams", None


def _find_counts_among_names(parsed: ParsedTable) -> Violation:
    """Integers do not fill a column, the first row or the last row of a table of other names."""
    body = parsed.selection.body
    if len(set(map(str.isdigit, parsed.names))) < 2:
        return None
    left, right = map(body.get_column, parsed.selection.indices)
    if parsed.layout != "edgelist":
        vertices = set(parsed.names)
        left, right = (list(filter(vertices.__contains__, column)) for column in (left, right))
    start = 1 if len(body.rows) > 3 else 0  # The first row may be a title.
    partitions = [(left[start:], right[start:]), (right[start:], left[start:])]
    if len(body.rows) > 2:
        partitions.append((left[:1] + right[:1], left[1:] + right[1:]))
        partitions.append((left[-1:] + right[-1:], left[:-1] + right[:-1]))
    for numbers, names in partitions:
        are_counts = len(numbers) > 1 and all(map(str.isdigit, numbers))
        if are_counts and any(names) and not any(map(str.isdigit, names)):
            reason = f"{numbers[0]!r:.60} may be a count; delete it, or give --columns A,B"
            return reason, body.find_line(numbers[0])
    return None


def _find_missing_edges(parsed: ParsedTable) -> Violation:
    """Some row joins two vertices."""
    if parsed.edges.sources or parsed.selection.body.list_marker:
        return None
    return "no row joins two vertices; check the delimiter and --columns", None


def _find_false_neighbor(parsed: ParsedTable) -> Violation:
    """The second cell is not a degree, and unless the lists are one-sided, neighbors have rows."""
    body, edges = parsed.selection.body, parsed.edges
    rows = [row for row in body.rows if len(row) > 2]
    if any(len(row) > 3 for row in rows) and all(row[1] == str(len(row) - 2) for row in rows):
        return "the second column may hold degrees; if so, delete the column", None
    rowless = set(parsed.names).difference(body.get_column(0))
    if not rowless or body.widths == {2}:
        return None
    arcs = set(zip(edges.sources, edges.targets, strict=True))
    is_one_sided = not any((v, u) in arcs for u, v in arcs)
    has_labels = set(edges.sources).isdisjoint(edges.targets)
    start = 1 if len(body.rows) > 3 else 0  # The first row may be a title.
    lists = [row for row in body.rows[start:] if row[1:]]
    has_common_cell = any(len({row[index] for row in lists}) == 1 for index in (1, -1))
    is_plausible = is_one_sided and (len(body.rows) < 3 or not (has_labels or has_common_cell))
    may_be_edges = body.widths == {3} and not body.list_marker
    if is_plausible and not may_be_edges:
        return None
    return f"{min(rowless)!r:.60} has no row, and may not be a vertex", body.find_line(min(rowless))


def _find_constant_column(parsed: ParsedTable) -> Violation:
    """Below a possible title, the second cell of a group is not always the same word."""
    rest = parsed.selection.body.skip_rows(1)
    words = rest.get_column(1)
    if len(words) > 2 and len(set(words)) == 1 and words[0] and max(rest.widths) > 2:
        return f"{words[0]!r:.60} may be a separator; if so, delete it", rest.find_line(words[0])
    return None


def _find_title_row(parsed: ParsedTable) -> Violation:
    """The first list is not a title or a count."""
    body = parsed.selection.body
    first_row, rest = list(filter(None, body.rows[0])), body.skip_rows(1)
    is_candidate = parsed.options.header is None and rest.rows and first_row[0] in parsed.names
    if not is_candidate or first_row[0] in chain.from_iterable(rest.rows):
        return None
    next_vertex = rest.rows[0][0]
    if len(first_row) <= 2 and all(map(is_natural, first_row)):
        is_title = not is_natural(next_vertex) or int(first_row[0]) > int(next_vertex)
    elif len(first_row) == 1:
        first_form, *forms = ((classify_characters(n), " " in n) for n in body.get_column(0))
        is_title = first_form not in forms or is_footer(first_row[0])
    else:
        is_title = not body.list_marker and headers.is_possible_header(body)
    reason = "the row may be a title or a count; give --header or --no-header"
    return (reason, None) if is_title else None


_RULES: list[tuple[Code, Callable[[ParsedTable], Violation], str]] = [
    # The code, the check, and the layouts that it applies to.
    (Code.UNKNOWN_LAYOUT, _find_unexplained_column, "edgelist"),
    (Code.AMBIGUOUS_LAYOUT, _find_index_column, "edgelist"),
    (Code.AMBIGUOUS_LAYOUT, _find_third_vertex_column, "edgelist"),
    (Code.FILTER_COLUMN, _find_filter_column, "edgelist"),
    (Code.DISJOINT_COLUMNS, _find_disjoint_columns, "edgelist"),
    (Code.MIXED_NAME_TYPES, _find_counts_among_names, "edgelist adjlist groups"),
    (Code.NO_EDGES, _find_missing_edges, "edgelist counted adjlist"),
    (Code.UNKNOWN_VERTEX, _find_false_neighbor, "adjlist"),
    (Code.AMBIGUOUS_HEADER, _find_title_row, "adjlist groups"),
    (Code.PUNCTUATION_IN_NAME, _find_constant_column, "groups"),
]

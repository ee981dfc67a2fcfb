"""Bookings: each row is a vertex with a start and an end, and rows that overlap are adjacent.

Vertices are ordered by their start. The earlier neighbors of a booking then all contain its start,
so they form a clique with it, and greedy coloring is optimal. A row's *keys* are its ``--group-by``
values, such as a room: only rows that share a key conflict. ``as_written`` skips the warnings.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from heapq import heappop, heappush

from attrs import evolve

from chromacert.spec._support.memory import check_memory
from chromacert.spec.io.builders import GraphBuilder
from chromacert.spec.io.diagnostics import Code, Diagnostics, create_error
from chromacert.spec.io.options import ParseOptions
from chromacert.spec.io.result import ParseResult
from chromacert.spec.io.tables.column_names import find_named_pairs
from chromacert.spec.io.tables.columns import select_columns
from chromacert.spec.io.tables.groups import check_equal_widths, check_status, get_unused_columns
from chromacert.spec.io.tables.headers import is_default_header
from chromacert.spec.io.tables.keys import Column, Key, get_columns, parse_keys, search_name
from chromacert.spec.io.tables.table import Table
from chromacert.spec.limits import check_size
lazy from chromacert.spec.io.tables import times

type Interval = tuple[times.Time, times.Time]
type RowKeys = list[list[Key]]
type EndHeap = list[tuple[times.Time, int]]

_START_NAME = r"start|begin|^from|^in$|check ?in|arriv|pick ?up|^von$|^d[eé]but|^inicio"
_END_NAME = r"\bend|end(s|time|date)?$|finish|stop|^to\b|until|^out$|check ?out|depart|^bis$|^fin"
_DURATION_NAME = r"\b(dur(ation|[eé]e)?|len(gth)?|min(ute)?s|h(ou)?rs|nights|days|runtime|dauer)\b"
_TIME_ZONE_NAME = r"time ?zone|\btz|\b(utc|gmt) offset"
_TIME_ZONE = (
    r"(Africa|America|Asia|Atlantic|Australia|Etc|Europe|Indian|Pacific|US)/\S+"
    r"|(UTC|GMT)([+-][\d:]+)?|[+-]\d\d:?[03]0|[ECMP][SD]T|[CEW]ES?T|[BIJ]ST"
)


def parse_bookings(table: Table, options: ParseOptions, diagnostics: Diagnostics) -> ParseResult:
    """Parse the columns that ``--intervals``, ``--group-by`` and ``--columns`` name."""
    if len(options.columns or ()) > 1:
        raise create_error(Code.INVALID_OPTION, "with --intervals, --columns takes one column")
    requested = [*(options.intervals or ()), *(options.group_by or ()), *(options.columns or ())]
    if options.header is None and not table.has_header and all(map(str.isdecimal, requested)):
        cells = [cell for n, cell in enumerate(table.rows[0], 1) if str(n) in requested[:2]]
        has_header = is_default_header(table.rows[0]) or not any(map(times.is_time, cells))
        options = evolve(options, header=has_header)
        if has_header:
            diagnostics.add_info(Code.HEADER_DETECTED, "the first row has no times: it is a header")
    selection = select_columns(table, requested, options, diagnostics)
    check_equal_widths(selection.body)
    columns = get_columns(selection.header, selection.body, selection.indices)
    for column in columns:
        column.check_filled()
    names = [str(number) for number in range(1, len(selection.body.rows) + 1)]
    if options.columns:
        names = columns.pop().cells
        line_by_name: dict[str, int] = {}
        for line, name in zip(selection.body.line_numbers, names, strict=True):
            if previous_line := line_by_name.get(name):
                message = t"{name!r:.60} is on line {previous_line} too; rename, or omit --columns"
                raise create_error(Code.DUPLICATE_VERTEX, message, line)
            line_by_name[name] = line
    start_column, end_column, *key_columns = columns
    intervals = _parse_intervals(start_column, end_column, options, diagnostics)
    keys: RowKeys = [[()]] * len(names)
    if key_columns:
        keys = parse_keys(key_columns, options, diagnostics, allow_commas=False)
    if names and not options.as_written:
        if any(column.has_days() for column in key_columns):
            _check_midnight(start_column, intervals, diagnostics)
        first_start, _ = min(intervals)
        for column in get_unused_columns(selection):
            check_status(column, diagnostics)
            _check_unused_column(column, columns, first_start, keys, diagnostics)
    order = sorted(range(len(names)), key=lambda row: intervals[row][0])
    intervals, keys = [intervals[row] for row in order], [keys[row] for row in order]
    edge_count = sum(len(active) for _, active in _iter_overlaps(intervals, keys))
    check_size(len(names), edge_count)
    check_memory(len(names), edge_count)
    builder = GraphBuilder()
    for vertex, active in _iter_overlaps(intervals, keys):
        builder.add_indexed_edges([other for _, other in active], [vertex] * len(active))
    graph = builder.build_graph_with_names([names[row] for row in order], diagnostics)
    name_columns = selection.get_column_names(selection.indices[len(columns) :])
    return ParseResult(graph, "bookings", diagnostics, name_columns)


def check_unused_intervals(
    header: list[str] | None, body: Table, options: ParseOptions, diagnostics: Diagnostics
) -> None:
    """Warn if two columns are named as a start and an end, and hold times or numeric ranges."""
    if header is None and body.rows:  # The first row may be a header that was not recognized.
        header, body = body.rows[0], body.skip_rows(1)
    names = (header or [])[:100]
    start = next((i for i, name in enumerate(names) if search_name(_START_NAME, name)), None)
    end = next((i for i, name in enumerate(names) if _is_end_name(name)), None)
    if options.as_written or start is None or end is None:
        return
    rows = [row for row in body.rows[:1000] if len(row) > max(start, end) and row[end]]
    if sum(_is_interval(row[start], row[end]) for row in rows) <= 0.9 * len(rows):
        return
    if not options.group_by and (pairs := find_named_pairs(names)):
        # From and To name an edge, unless they hold times or follow a column of unique names.
        unique_columns = (c for c in map(body.get_column, range(start)) if len(set(c)) == len(c))
        has_labels = any(not all(map(times.is_time, cells)) for cells in unique_columns)
        are_numbers = times.match_cell(times.NUMBER, rows[0][start])
        if any(start not in pair for pair in pairs) or (are_numbers and not has_labels):
            return
    option = "--as-written" if options.group_by else "--columns with the two endpoints"
    message = (
        t"if rows conflict when {names[start]!r:.60} to {names[end]!r:.60} overlap, give "
        t"--intervals {start + 1},{end + 1}; otherwise give {option}"
    )
    is_confirmed = options.columns and not options.group_by
    report = diagnostics.add_info if is_confirmed else diagnostics.add_warning
    report(Code.UNUSED_INTERVALS, message, body.line_numbers[0])


def _is_end_name(name: str) -> bool:
    return search_name(_END_NAME, name) and not search_name(_START_NAME, name)


def _is_interval(start: str, end: str) -> bool:
    if times.match_cell(times.NUMBER, start) and times.match_cell(times.NUMBER, end):
        return float(start.replace(",", ".")) <= float(end.replace(",", "."))
    starts_with_digits = start[:1].isdigit() and end[:1].isdigit() and not (start + end).isalnum()
    return starts_with_digits or (times.is_time(start) and times.is_time(end))


def _iter_overlaps(intervals: list[Interval], keys: RowKeys) -> Iterator[tuple[int, EndHeap]]:
    """For each vertex and key, yield the end and vertex of the earlier overlapping bookings."""
    active_by_key: dict[Key, EndHeap] = defaultdict(list)
    for vertex, (start, end) in enumerate(intervals):
        for key in dict.fromkeys(keys[vertex] if start < end else ()):
            active = active_by_key[key]
            while active and active[0][0] <= start:
                heappop(active)
            yield vertex, active
            heappush(active, (end, vertex))


def _parse_intervals(
    starts: Column, ends: Column, options: ParseOptions, diagnostics: Diagnostics
) -> list[Interval]:
    rows = list(zip(starts.line_numbers, starts.cells, ends.cells, strict=True))
    is_duration = search_name(_DURATION_NAME, ends.name) and not _is_end_name(ends.name)
    if is_duration and not options.as_written:
        message = t"{ends} seems to hold durations; --intervals needs a column of end times"
        if options.strict:  # Raise now, before a short duration is reported as an early end.
            raise create_error(Code.DURATION_AS_END, message)
        diagnostics.add_warning(Code.DURATION_AS_END, message)
    line_by_cell: dict[str, int] = {}
    for line, start, end in rows:
        line_by_cell.setdefault(start, line)
        line_by_cell.setdefault(end, line)
    values = times.parse_times(line_by_cell)
    for line, start, end in rows:
        if values[end] < values[start]:
            message = t"the end {end!r} is before the start {start!r}; past midnight, add dates"
            raise create_error(Code.INVALID_INTERVAL, message, line)
    empty_line = next((line for line, start, end in rows if values[start] == values[end]), None)
    if empty_line and not options.as_written:
        warning = "the end equals the start; ends are exclusive; --as-written keeps the row"
        diagnostics.add_warning(Code.EMPTY_INTERVAL, warning, empty_line)
    return [(values[start], values[end]) for _, start, end in rows]


def _check_midnight(starts: Column, intervals: list[Interval], diagnostics: Diagnostics) -> None:
    """Warn if grouping by a column of days could hide an overlap with the next day."""
    date = times.match_cell(times.DATE, starts.cells[0])
    are_hours = times.match_cell(times.NUMBER, starts.cells[0]) and max(intervals)[0] < 24
    day_length = 24 if are_hours else times.SECONDS_PER_DAY
    for line, (start, end) in zip(starts.line_numbers, intervals, strict=True):
        day_start = start - start % day_length if date else 0
        if end > day_start + day_length or (date and date["zone"]):
            message = "a booking may pass midnight; give times with dates, and no day in --group-by"
            diagnostics.add_warning(Code.AMBIGUOUS_TIME, message, line)
            return


def _check_unused_column(
    column: Column, used: list[Column], first_start: times.Time, keys: RowKeys, output: Diagnostics
) -> None:
    """Warn if ``column`` holds days or time zones that the times lack, and varies within a key."""
    date = times.match_cell(times.DATE, used[0].cells[0])
    if search_name(_TIME_ZONE_NAME, column.name) or re.fullmatch(_TIME_ZONE, column.cells[0]):
        if date and date["zone"]:
            return
        code, fix = Code.UNUSED_TIME_ZONE, "write times as 2031-12-24T09:30+01:00"
    elif first_start <= times.SECONDS_PER_DAY and column.has_days():
        numbers = ",".join(str(each.index + 1) for each in [*used[2:], column])
        code, fix = Code.UNUSED_DAY_COLUMN, f"give --group-by {numbers}"
    else:
        return
    pairs = {(key, cell) for row, cell in zip(keys, column.cells, strict=True) for key in row}
    is_end_date = _is_end_name(column.name) and all(column.cells != each.cells for each in used)
    if is_end_date:
        fix = "write each time with its date"
    if is_end_date or len(pairs) > len(dict(pairs)):
        message = t"the times ignore {column}; {fix}, or give --as-written if it does not matter"
        output.add_warning(code, message, column.line_numbers[0])

"""Sheets of xlsx workbooks."""

import io
import random
from contextlib import suppress
from datetime import datetime, time, timedelta
from zipfile import ZipFile

import openpyxl
import pytest
from parsing import catch_error, get_codes, get_edges, get_warning_codes, parse_text, to_edges

from chromacert.spec import InputError
from chromacert.spec.io.diagnostics import Code

ROWS = [("Source", "Target"), ("a", "b"), ("b", "c")]
BOOKING_HEADER = ("name", "start", "end")
BOOKING_OPTIONS = {"columns": "name", "intervals": "start,end"}
SHEET_PATH = "xl/worksheets/sheet1.xml"
SAVED_ZERO = (b"<v/>", b"<v>0</v>")
NOT_STALE = (b' fullCalcOnLoad="1"', b"")


def create_workbook(*sheets, merge=None, patches=(), hidden=False, formats=frozendict()):
    """Return an xlsx file. Each of ``patches`` replaces bytes in its XML."""
    workbook, buffer = openpyxl.Workbook(), io.BytesIO()
    workbook.remove(workbook.active)
    for rows in sheets:
        sheet = workbook.create_sheet()
        for row in rows:
            sheet.append(row)
    for coordinate, number_format in formats.items():
        sheet[coordinate].number_format = number_format
    if merge:
        sheet.merge_cells(merge)
    if hidden:
        workbook.worksheets[0].sheet_state = "hidden"
    workbook.save(buffer)
    members = read_members(buffer.getvalue())
    for old, new in [(b" />", b"/>"), (b"<v></v>", b"<v/>")]:
        members = {name: xml.replace(old, new) for name, xml in members.items()}
    for old, new in patches:
        assert any(old in xml for xml in members.values())
        members = {name: xml.replace(old, new) for name, xml in members.items()}
    return write_members(members)


def read_members(data):
    archive = ZipFile(io.BytesIO(data))
    return {name: archive.read(name) for name in archive.namelist()}


def write_members(members):
    buffer = io.BytesIO()
    with ZipFile(buffer, "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def parse_edges(*sheets, options=frozendict(), **settings):
    return get_edges(parse_text("g.xlsx", create_workbook(*sheets, **settings), **options))


@pytest.mark.parametrize(
    ("rows", "settings", "edges"),
    [
        (ROWS, {}, "a-b b-c"),
        ([(None, "a", "b"), (), (None, "b", "c")], {}, "a-b b-c"),
        (ROWS, {"patches": [(b"A1:B3", b"A1:A1")]}, "a-b b-c"),
        ([(1, 2), (2, 2.5)], {"patches": [(b"<v>1</v>", b"<v>1.0</v>")]}, "1-2 2-2.5"),
        ([ROWS[0], ('a,"x"', " b ")], {}, 'a,"x"-b'),
        ([("# A title",), ("a", "b")], {"merge": "A1:B1"}, "a-b"),
        ([("a_x000D_", "_x00e9__xD83D__xDE00_")], {}, "a-é😀"),
        ([("_x005F_x000D_", "_xD83D_")], {}, "_x000D_-_xD83D_"),
        ([(1, "=A1+1")], {"patches": [(b"<v/>", b"<v>2</v>")]}, "1-2"),
        ([("a", "=1-1")], {"patches": [SAVED_ZERO, NOT_STALE]}, "a-0"),
    ],
)
def test_parse_sheet(rows, settings, edges):
    assert parse_edges(rows, **settings) == to_edges(edges)


@pytest.mark.parametrize(
    ("rows", "patches", "code", "line"),
    [
        ([("a", "=A1")], [], Code.UNCALCULATED_FORMULA, 1),
        ([(1, "=1+1")], [SAVED_ZERO], Code.UNCALCULATED_FORMULA, 1),
        ([("a", "b"), ("b", "#N/A")], [], Code.CELL_ERROR, 2),
        ([], [], Code.EMPTY_INPUT, None),
        (ROWS, [(b"</sheetData>", b"")], Code.INVALID_ARCHIVE, None),
        (
            ROWS,
            [(b"<worksheet", b'<!DOCTYPE w [<!ENTITY a "">]><worksheet')],
            Code.UNSUPPORTED_FORMAT,
            None,
        ),
        (ROWS, [(b'<row r="3"', b'<row r="99999999999"')], Code.SIZE_LIMIT, None),
        ([{"XFD": "x"}] + [("a", "b")] * 400, [], Code.SIZE_LIMIT, None),
    ],
)
def test_invalid_sheet_is_rejected(rows, patches, code, line):
    error = catch_error("g.xlsx", create_workbook(rows, patches=patches))
    assert (error.code, error.line) == (code, line)


def test_array_formula_placeholder_is_rejected():
    rows = [(1, "=A1:A2+1"), (2, 0), (3, 0)]
    patches = [(b"<f>", b'<f t="array" ref="B1:B2">'), (b"<v/>", b"<v>2</v>")]
    error = catch_error("g.xlsx", create_workbook(rows, patches=patches))
    assert (error.code, error.line) == (Code.UNCALCULATED_FORMULA, 1)
    assert parse_edges(rows, patches=[*patches, NOT_STALE]) == to_edges("1-2 2-0 3-0")
    rows[1] = (2, 3)
    error = catch_error("g.xlsx", create_workbook(rows, patches=patches))
    assert error.code == Code.UNCALCULATED_FORMULA


def test_shared_string_keeps_runs_and_escaped_underscore():
    kind = b"application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml"
    entry = b'<Override PartName="/xl/strings.xml" ContentType="%s"/><Default ' % kind
    patches = [(b't="n"><v>7</v>', b't="s"><v>0</v>'), (b"<Default ", entry)]
    members = read_members(create_workbook([(7, 8)], patches=patches))
    members["xl/strings.xml"] = (
        '<sst xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><si>'
        "<r><t>_x005F_x0041_</t></r><r><t>_x0042_</t></r><rPh><t>guide</t></rPh></si></sst>"
    )
    assert get_edges(parse_text("g.xlsx", write_members(members))) == to_edges("_x0041_B-8")


def test_index_selects_sheet():
    data = create_workbook(ROWS, [("x", "y")])
    assert catch_error("g.xlsx", data).code == Code.SEVERAL_GRAPHS
    assert get_edges(parse_text("g.xlsx", data, index=1)) == to_edges("x-y")
    assert catch_error("g.xlsx", data, index=2).code == Code.GRAPH_NOT_FOUND


def test_empty_and_hidden_sheets_are_skipped():
    assert parse_edges([], ROWS, []) == to_edges("a-b b-c")
    assert parse_edges([("x", "y")], ROWS, hidden=True) == to_edges("a-b b-c")
    assert parse_edges([("x", "y")], ROWS, hidden=True, options={"index": 0}) == to_edges("x-y")


def test_merged_cells_are_reported():
    data = create_workbook([("a", "b", 5), ("b", "c")], merge="C1:C2")
    assert Code.MERGED_CELLS in get_warning_codes(parse_text("g.xlsx", data, strict=False))
    data = create_workbook([("# A title",), *ROWS], merge="A1:B1")
    assert Code.MERGED_CELLS in get_codes(parse_text("g.xlsx", data))


def test_cells_beyond_header_are_not_dropped():
    rows = [("course", "students"), ("art", "ann", "bob"), ("law", "bob", "cy"), ("geo", "ann")]
    error = catch_error("g.xlsx", create_workbook(rows), columns="course", group_by="students")
    assert error.code == Code.ROW_TOO_LONG


def test_numbers_have_15_digits():
    rows = [BOOKING_HEADER, ("a", 1, 7), ("b", 3.3, 5), ("c", 4, 6)]
    patches = [(b"<v>7</v>", b"<v>3.3000000000000003</v>")]
    assert parse_edges(rows, patches=patches, options=BOOKING_OPTIONS) == to_edges("b-c")


def test_numeric_cell_is_unambiguous():
    rows = [BOOKING_HEADER, (6.006, 1.125, 3), ("b", 2, 4)]
    assert parse_edges(rows, options=BOOKING_OPTIONS) == to_edges("6.006-b")
    rows[1] = ("a", "1.125", 3)
    assert (
        catch_error("g.xlsx", create_workbook(rows), **BOOKING_OPTIONS).code == Code.AMBIGUOUS_TIME
    )


@pytest.mark.parametrize("number_format", ["h:mm", "hh:mm:ss;@", "[h]:mm"])
def test_clock_time_1_is_24_hours(number_format):
    rows = [
        BOOKING_HEADER,
        ("a", time(22), 1),
        ("b", time(23), time(23, 30)),
        ("c", time(0), time(1)),
    ]
    edges = parse_edges(rows, formats={"C2": number_format}, options=BOOKING_OPTIONS)
    assert edges == to_edges("a-b")


@pytest.mark.parametrize(
    "to_value", [int, time, lambda h: datetime(2031, 3, 4, h), lambda h: timedelta(hours=9 * h)]
)
def test_parse_typed_times(to_value):
    bookings = [("a", 0, 2), ("b", 1, 3), ("c", 3, 4)]
    rows = [(name, to_value(start), to_value(end)) for name, start, end in bookings]
    assert parse_edges([BOOKING_HEADER, *rows], options=BOOKING_OPTIONS) == to_edges("a-b")


def test_mutated_workbook_is_graph_or_input_error():
    rng = random.Random(0)
    members = read_members(create_workbook(ROWS))
    for name in [SHEET_PATH, SHEET_PATH, "xl/workbook.xml", "[Content_Types].xml"] * 30:
        xml = members[name]
        start = rng.randrange(len(xml))
        patch = bytes(rng.choices(b'\0\1\xff019AZ<>/"= ', k=rng.randrange(3)))
        xml = xml[:start] + patch + xml[start + rng.choice([len(patch), 1, 5]) :]
        with suppress(InputError):
            names = parse_text("g", write_members(members | {name: xml})).graph.names
            assert len(set(names)) == len(names)

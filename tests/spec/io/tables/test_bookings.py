"""Tables of bookings, against the overlaps of every two rows."""

import io
import json
import random
import subprocess
import sys
from datetime import UTC, datetime, timedelta, timezone
from itertools import combinations

import openpyxl
import pytest
from parsing import catch_error, get_codes, get_edges, parse_text, to_edges

from chromacert.spec.io.diagnostics import Code

OPTIONS = {"columns": "booking", "intervals": "start,end"}
HEADER = ["booking", "start", "end", "site"]
DAY = datetime(2031, 3, 14)


def create_bookings(count=60):
    """Return tuples of a name, a start and an end in minutes, and a site."""
    rng = random.Random(count)
    starts = [15 * rng.randrange(80) for _ in range(count)]
    return [
        (f"b{i}", s, s + 15 * rng.randint(1, 15), rng.choice("NS")) for i, s in enumerate(starts)
    ]


def find_overlaps(rows, by_site=False):
    return {
        frozenset((a[0], b[0]))
        for a, b in combinations(rows, 2)
        if max(a[1], b[1]) < min(a[2], b[2]) and (a[3] == b[3] or not by_site)
    }


def to_datetime(minutes):
    return DAY + timedelta(minutes=minutes)


def format_with_zone(minutes):
    zone = timezone(timedelta(minutes=90 * (minutes % 7 - 3)))
    return to_datetime(minutes).replace(tzinfo=UTC).astimezone(zone).isoformat()


TIME_FORMATS = {
    "minutes": int,
    "hours": lambda m: m / 60,
    "decimal commas": lambda m: str(m / 60).replace(".", ","),
    "beyond doubles": lambda m: 10**20 + m,
    "clock": lambda m: f"{m // 60}:{m % 60:02}",
    "twelve hours": lambda m: f"{to_datetime(m):%I:%M %p}",
    "iso": lambda m: to_datetime(m).isoformat(),
    "nanoseconds": lambda m: f"2031-03-14 09:00:00.{m:09}",
    "zones": format_with_zone,
    "american": lambda m: f"{to_datetime(m):%m/%d/%Y %I:%M %p}",
    "german": lambda m: f"{to_datetime(m):%d.%m.%Y %H:%M}",
    "month name": lambda m: f"{to_datetime(m):%d %b %Y %H:%M}",
    "month first": lambda m: f"{to_datetime(m):%A, %B %d, %Y %I:%M %p}",
    "days": lambda m: f"{to_datetime(96 * m):%Y-%m-%d}",
}


def create_rows(format_time, count=60):
    return [
        HEADER,
        *(
            [name, format_time(s), format_time(e), site]
            for name, s, e, site in create_bookings(count)
        ),
    ]


def format_text(rows, delimiter=",", quote='"', ending="\n"):
    return "".join(delimiter.join(f"{quote}{c}{quote}" for c in row) + ending for row in rows)


def create_workbook(rows):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(saved)
    return saved.getvalue()


def to_records(rows):
    return [dict(zip(rows[0], row, strict=True)) for row in rows[1:]]


WRITERS = {
    "quoted.csv": format_text,
    "excel.csv": lambda rows: format_text(rows, ";", "", "\r\n").encode("utf-8-sig"),
    "unicode.txt": lambda rows: format_text(rows, "\t", "").encode("utf-16"),
    "titled.csv": lambda rows: "Our bookings\n\n" + format_text(rows),
    "spaces.txt": lambda rows: format_text(rows, " "),
    "list.json": lambda rows: json.dumps(to_records(rows)),
    "lines.jsonl": lambda rows: "\n".join(map(json.dumps, to_records(rows))),
}


@pytest.mark.parametrize("name", WRITERS)
@pytest.mark.parametrize("time_format", TIME_FORMATS)
def test_parse_bookings_in_each_time_format(time_format, name):
    content = WRITERS[name](create_rows(TIME_FORMATS[time_format]))
    rows = create_bookings()
    graph = parse_text(name, content, **OPTIONS).graph
    assert get_edges(graph) == find_overlaps(rows)
    assert graph.names == [row[0] for row in sorted(rows, key=lambda row: row[1])]
    grouped = parse_text(name, content, group_by="site", **OPTIONS)
    assert get_edges(grouped) == find_overlaps(rows, by_site=True)
    assert "--intervals" in str(catch_error(name, content))


@pytest.mark.parametrize(
    "convert",
    [int, to_datetime, lambda m: to_datetime(m).time(), lambda m: timedelta(minutes=2 * m)],
)
def test_parse_native_sheet_times(convert):
    result = parse_text("b.xlsx", create_workbook(create_rows(convert)), **OPTIONS)
    assert get_edges(result) == find_overlaps(create_bookings())


@pytest.mark.parametrize("header", ["", "who,a,b / "])
def test_select_columns_by_number(header):
    result = parse_text("b.csv", header + "x,1,3 / y,2,4 / z,3,5", columns=[1], intervals=[2, 3])
    assert get_edges(result) == to_edges("x-y y-z")


def test_row_numbers_name_vertices_without_name_column():
    content = "start,end / 12:00,13:00 / 09:00,10:00 / 09:30,11:00"
    result = parse_text("b.csv", content, intervals="start,end")
    assert (result.graph.names, get_edges(result)) == (["2", "3", "1"], to_edges("2-3"))


@pytest.mark.parametrize(
    ("row", "code"),
    [
        ("b,9,10", Code.INVALID_TIME),
        ("b,2031-01-05 09:00Z,2031-01-05 10:00Z", Code.INVALID_TIME),
        ("b,03/04/2031,05/04/2031", Code.AMBIGUOUS_TIME),
        ("b,13/04/2031,04/14/2031", Code.INVALID_TIME),
        ('b,"1,500",2000', Code.AMBIGUOUS_TIME),
        ("b,2031-02-30,2031-03-01", Code.INVALID_TIME),
        ("b,5 Foo 2031,6 Jan 2031", Code.INVALID_TIME),
        ("b,2031-01-05,soon", Code.INVALID_TIME),
        ("b,2031-01-05,2031-01-04", Code.INVALID_INTERVAL),
        ("a,2031-01-05,2031-01-06", Code.DUPLICATE_VERTEX),
        ("b,,2031-01-06", Code.MISSING_CELL),
        ("b,2031-01-05", Code.MISSING_CELL),
        (",2031-01-05,2031-01-06", Code.MISSING_CELL),
        ("b,2031-01-05,2031-01-06,5", Code.ROW_TOO_LONG),
    ],
)
def test_reject_invalid_row(row, code):
    error = catch_error("b.csv", f"booking,start,end / a,2031-01-01,2031-01-02 / {row}", **OPTIONS)
    assert (error.code, error.line) == (code, 3)


@pytest.mark.parametrize(
    ("content", "group_by", "expected"),
    [
        ("day,week / a,9,11,Mon,1 / b,9,11,Mon,2 / c,10,12,Mon,1", "day,week", "a-c"),
        ("days / a,9,10,Mon;Wed / b,9,10,Wed;Fri / c,9,10,Tue", "days", "a-b"),
        ("day / a,9,11,Mo / b,9,11,Di / c,9,11,Di", "day", "b-c"),
        ("staff / a,9,11,ann;bob / b,9,11,bob / c,9,11,cy", "staff", "a-b"),
        ("date / a,22:00,24:00,2031-03-14 / b,23:00,23:30,2031-03-14", "date", "a-b"),
        ("site / a,22:00,25:00,x / b,24:30,26:00,x", "site", "a-b"),
        ("timezone / a,9:00,11:00,UTC / b,10:00,12:00,UTC", None, "a-b"),
        ("gender / a,9:00,11:00,M / b,10:00,12:00,F", None, "a-b"),
        (
            "x / a,24 Dec 2031 09:00,24 Dec 2031 11:00,x / b,24 Dec 2031 10:00,25 Dec 2031,x",
            None,
            "a-b",
        ),
    ],
)
def test_parse_bookings_with_extra_column(content, group_by, expected):
    result = parse_text("b.csv", "booking,start,end," + content, group_by=group_by, **OPTIONS)
    assert get_edges(result) == to_edges(expected)


@pytest.mark.parametrize(
    ("content", "group_by", "code", "edge_count"),
    [
        ("x / a,1,5,x / b,2,2,x", None, Code.EMPTY_INTERVAL, 0),
        ("x / a,1,5,x / Total,1,5,", None, Code.TOTALS_ROW, 1),
        ("x / a,9:00,9:30,Mon / b,9:00,9:30,Tue", None, Code.UNUSED_DAY_COLUMN, 1),
        ("x / a,9,11,MWF / b,9,11,TR", None, Code.UNUSED_DAY_COLUMN, 1),
        ("day,week / a,9,11,Mon,1 / b,9,11,Mon,2", "day", Code.UNUSED_DAY_COLUMN, 1),
        ("date,end_date / a,9:00,11:00,2031-03-04,2031-03-05", "date", Code.UNUSED_DAY_COLUMN, 0),
        ("date / a,09:00,10:00,2031-03-04 / b,09:30,10:30,2031-3-4", "date", Code.SIMILAR_NAMES, 0),
        ("date / a,9,11,2031-03-04 / b,9,11,03/04/2031", "date", Code.SIMILAR_NAMES, 0),
        (
            "date / a,22:00,25:00,2031-03-14 / b,00:30,02:00,2031-03-15",
            "date",
            Code.AMBIGUOUS_TIME,
            0,
        ),
        ("day / a,22,25,Mon / b,0,2,Tue", "day", Code.AMBIGUOUS_TIME, 0),
        (
            "day / a,2031-03-14 22:00,2031-03-15 01:00,Fri / b,2031-03-15,2031-03-16,Sat",
            "day",
            Code.AMBIGUOUS_TIME,
            0,
        ),
        (
            "days / a,09:00,10:00,MWF / b,09:00,10:00,MW / c,09:00,10:00,TTh",
            "days",
            Code.LIST_IN_CELL,
            0,
        ),
        ("days / a,9,10,Mon-Fri / b,9,10,Tue / c,9,10,Sat", "days", Code.LIST_IN_CELL, 0),
        ("days / a,9,10,M-W-F / b,9,10,T/R / c,9,10,Thursday", "days", Code.LIST_IN_CELL, 0),
        ("days / a,9,11,MH / b,9,11,TH / c,9,11,T", "days", Code.LIST_IN_CELL, 0),
        (
            "room / a,9,11,North/101 / b,9,11,North/102 / c,9,11,North/101",
            "room",
            Code.LIST_IN_CELL,
            1,
        ),
        ("days / a,9,11,Tue-Thu / b,9,11,Wed", "days", Code.LIST_IN_CELL, 0),
        ("day / a,9,11,Mon / b,9,11,2031-03-03", "day", Code.LIST_IN_CELL, 0),
        ("day / a,9,11,Mon / b,9,11,Tue / c,9,11,All", "day", Code.LIST_IN_CELL, 0),
        ("x / a,9:00,11:00,4 Mar / b,9:00,11:00,5 Mar", None, Code.UNUSED_DAY_COLUMN, 1),
        ("weeks / a,9,11,1-6 / b,9,11,4-9", "weeks", Code.LIST_IN_CELL, 0),
        ("teacher / a,9,11,MW / b,9,11,MF", "teacher", Code.LIST_IN_CELL, 0),
        ("room / a,9,11,TBA / b,9,11,TBA", "room", Code.MISSING_CELL, 1),
        ("status / a,9,11,ok / b,9,11,Cancelled", None, Code.FILTER_COLUMN, 1),
        ("canceled / a,9,11,no / b,9,11,yes", None, Code.FILTER_COLUMN, 1),
        (
            "timezone / a,2031-12-24 09:00,2031-12-24 10:00,Europe/London / "
            "b,2031-12-24 10:00,2031-12-24 11:00,Europe/Berlin",
            None,
            Code.UNUSED_TIME_ZONE,
            0,
        ),
    ],
)
def test_reject_ambiguous_bookings_unless_as_written(content, group_by, code, edge_count):
    content = "booking,start,end," + content
    assert catch_error("b.csv", content, group_by=group_by, **OPTIONS).code == code
    result = parse_text("b.csv", content, group_by=group_by, as_written=True, **OPTIONS)
    assert result.graph.edge_count == edge_count


@pytest.mark.parametrize("rows", ["a,1,5 / b,5,6", "a,9,2 / b,10,1"])
def test_reject_duration_as_end(rows):
    error = catch_error(
        "b.csv", f"name,start,length / {rows}", columns="name", intervals="start,length"
    )
    assert error.code == Code.DURATION_AS_END


@pytest.mark.parametrize(
    "header", ["id,Start time,End time", "id,from,to", "id,check-in,check-out"]
)
def test_reject_interval_columns_without_option(header):
    assert "--intervals" in str(catch_error("b.csv", header + " / a,1,3 / b,2,4 / c,3,5"))


def test_reject_group_by_that_ignores_intervals():
    content = format_text(create_rows(int))
    error = catch_error("b.csv", content, columns="booking", group_by="site")
    assert error.code == Code.UNUSED_INTERVALS


def test_report_intervals_selected_as_endpoints():
    result = parse_text("b.csv", format_text(create_rows(int)), columns="start,end")
    assert Code.UNUSED_INTERVALS in get_codes(result)


def test_color_command_uses_minimum_room_count(tmp_path):
    rows = create_bookings(200)
    room_count = max(sum(start <= row[1] < end for _, start, end, _ in rows) for row in rows)
    (tmp_path / "b.csv").write_text(format_text(create_rows(TIME_FORMATS["clock"], 200)))
    command = [sys.executable, "-m", "chromacert", "color", "b.csv", "--columns", "booking"]
    process = subprocess.run(
        [*command, "--intervals", "start,end"],
        cwd=tmp_path,
        capture_output=True,
        text=True,
        check=True,
    )
    assert (
        f"{room_count} colors; at least {room_count} are needed; optimal; certified"
        in process.stdout
    )

"""Seeded property test: a table written from a known graph parses as that graph or is rejected."""

import csv
import io
import random
import re
from itertools import combinations

import pytest
from attrs import Factory, define
from parsing import get_edges, parse_text

from chromacert.spec import InputError

SEED_COUNT = 300
EXAMS = ["art", "law", "bio", "geo", "music", "math", "latin", "drama"]
KEY_SETS = [
    ["ann", "anna", "bob", "cy", "dee", "eve"],
    ["1", "2", "12", "21", "112", "7"],
    ["s1", "s11", "s2", "s12", "s21", "s3"],
    ["Lee, Ann", "Lee, Bob", "Kim, Ann", "Roy, Cy", "Kim, Dee", "Fox, Eve"],
    ["Ann Lee", "Bob Lee", "Ann Kim", "Cy Roy", "Dee Kim", "Zoë Fox"],
]
DAY_SPELLINGS = [
    ["Mon", "Tue", "Wed"],
    ["2031-03-04", "2031-03-05", "2031-03-06"],
    ["4 Mar 2031", "5 Mar 2031", "6 Mar 2031"],
    ["2031-3-4", "2031-3-5", "2031-3-6"],
]
OFFERED_OPTION = re.compile(
    r"--(?:(?:columns|group-by|intervals) \d+(?:,\d+)*|format [a-z]+|no-header|header|fill-down)"
)


@define
class Case:
    """A table, the options that its author would give, and the intended edges."""

    header: list
    rows: list
    edges: set
    options: dict = Factory(dict)
    is_clean: bool = True
    has_header: bool = True


def add_column(case, name, cells):
    case.header.append(name)
    for row, cell in zip(case.rows, cells, strict=True):
        row.append(cell)


def create_key_variant(key):
    return f"00{key}" if key.isdigit() else key.swapcase()


def create_edge_list(rng):
    names = rng.choice([EXAMS, *KEY_SETS[:3]])
    cycle = list(zip(names, names[1:] + names[:1], strict=True))
    pairs = cycle + [pair for pair in combinations(names, 2) if rng.random() < 0.2]
    header = rng.choice([["source", "target"], ["From", "To"], ["node1", "node2"]])
    case = Case(header, [list(pair) for pair in pairs], set(map(frozenset, pairs)))
    case.has_header = rng.random() < 0.6
    match rng.randrange(6):
        case 0:
            add_column(case, "weight", [rng.randint(1, 99) / 4 for _ in pairs])
        case 1:
            add_column(case, "type", [rng.choice(["road", "rail"]) for _ in pairs])
            case.is_clean = case.has_header and header[0] != "node1"
        case 2:
            name = case.rows[0][0]
            # Padding, and the letter case of a name such as s1, distinguish vertices.
            case.rows[0][0] = name.upper() if name.isalpha() else f"{name}.0"
            case.is_clean = False
        case 3:
            add_column(case, "weight", [1] * len(pairs))
            case.rows.append(["Total", "", len(pairs)])
            case.is_clean = False
    return case


def create_enrollments(rng):
    exams_by_key = {key: rng.sample(EXAMS, rng.randint(2, 4)) for key in rng.choice(KEY_SETS)}
    rows = [[key, exam] for key, exams in exams_by_key.items() for exam in exams]
    edges = {frozenset(pair) for exams in exams_by_key.values() for pair in combinations(exams, 2)}
    case = Case(["student", "exam"], rows, edges, {"columns": "exam", "group_by": "student"})
    match rng.randrange(9):
        case 0:
            add_column(case, "grade", [rng.randint(50, 99) for _ in rows])
        case 1:
            rows[0][0] = create_key_variant(rows[0][0])
            case.is_clean = False
        case 2:
            separator = rng.choice([";", "; ", "|", ", "])
            case.rows = [[key, separator.join(exams)] for key, exams in exams_by_key.items()]
            case.is_clean = "," not in rows[0][0]
        case 3:
            separator = rng.choice([";", "|", ",", " ", "/", " & "])
            keys_by_exam = {exam: [key for key, other in rows if other == exam] for exam in EXAMS}
            case.rows = [
                [separator.join(keys), exam] for exam, keys in keys_by_exam.items() if keys
            ]
            case.is_clean = separator == ";"
        case 4:
            add_column(case, "status", ["enrolled"] * len(rows))
            rows.append([rows[0][0], "chess", "dropped"])
            case.is_clean = False
        case 5:
            case.options = {"columns": "2", "group_by": "1"}
            case.header = rng.choice([case.header, ["Alumno", "Materia"]])
            case.has_header, case.is_clean = rng.random() < 0.5, False
        case 6:
            case.options, case.is_clean = {}, False
    return case


def create_bookings(rng):
    spans = []
    for index in range(12):
        start = rng.randrange(8, 16)
        spans.append((f"b{index}", rng.randrange(3), start, start + rng.randint(1, 4)))
    edges = {
        frozenset((a[0], b[0]))
        for a, b in combinations(spans, 2)
        if a[1] == b[1] and max(a[2], b[2]) < min(a[3], b[3])
    }
    days = rng.choice(DAY_SPELLINGS)
    format_time = rng.choice(["{}", "{}:00", "{:02}:00:00"]).format
    rows = [
        [name, days[day], format_time(start), format_time(end)] for name, day, start, end in spans
    ]
    options = {"columns": "name", "intervals": "start,end", "group_by": "day"}
    case = Case(["name", "day", "start", "end"], rows, edges, options)
    match rng.randrange(7):
        case 0:
            rows[0][1] = rng.choice(DAY_SPELLINGS)[spans[0][1]]
            case.is_clean = rows[0][1] in days
        case 1:
            del options[rng.choice(["group_by", "intervals"])]
            case.is_clean = False
        case 2:
            for row, (_, _, start, end) in zip(rows, spans, strict=True):
                row[3] = format_time(end - start)
            case.header[3], options["intervals"] = "duration", "start,duration"
            case.is_clean = False
        case 3:
            add_column(case, "notes", [rng.choice(["", "projector, please"]) for _ in rows])
        case 4:
            case.options = {"columns": "1", "intervals": "3,4", "group_by": "2"}
            case.has_header = rng.random() < 0.5
    return case


def format_table(case, rng):
    """Write the table with a random delimiter, quoting and line ending."""
    output = io.StringIO()
    writer = csv.writer(
        output,
        delimiter=rng.choice(",,\t;"),
        quoting=rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
        lineterminator=rng.choice(["\n", "\r\n"]),
    )
    writer.writerows([case.header, *case.rows] if case.has_header else case.rows)
    return output.getvalue().encode(rng.choice(["utf-8", "utf-8-sig", "utf-16"]))


def iter_offered_options(error, case):
    """Yield the options of each clause of the message, except those that are false of the table.

    --as-written and --no-strict assert that the table has no fault, so they are not followed.
    """
    for clause in re.split(r";|,? or |, and ", str(error)):
        options = {}
        for offer in OFFERED_OPTION.findall(clause):
            flag, _, value = offer.removeprefix("--").partition(" ")
            options[flag.removeprefix("no-").replace("-", "_")] = value or flag != "no-header"
        if options and is_true_of_table(options, case):
            yield options


def is_true_of_table(options, case):
    """Return whether an author who knows the table's header and layout could choose ``options``."""
    if options.get("header", case.has_header) != case.has_header or "format" in options:
        return False
    is_enrollment = case.header[0] in ("student", "Alumno")
    if is_enrollment and "columns" in options:
        return (options.get("group_by"), options["columns"]) == ("1", "2")
    return is_enrollment or "day" in case.header or "group_by" not in options


def check_case(case, content, options, depth=0):
    """Assert that no offered option yields a wrong graph. Return whether any yields the graph."""
    try:
        result = parse_text("table.csv", content, **options)
    except InputError as error:
        if case.is_clean:
            raise
        offers = iter_offered_options(error, case) if depth < 3 else []
        outcomes = [check_case(case, content, options | offer, depth + 1) for offer in offers]
        return any(outcomes)
    assert get_edges(result) == case.edges, (options, case)
    return True


@pytest.mark.parametrize("create_case", [create_edge_list, create_enrollments, create_bookings])
def test_table_parses_as_known_graph_or_is_rejected(create_case):
    recovered_count = 0
    for seed in range(SEED_COUNT):
        rng = random.Random(seed)
        case = create_case(rng)
        is_parsed = check_case(case, format_table(case, rng), case.options)
        recovered_count += is_parsed and not case.is_clean
    assert recovered_count > 0

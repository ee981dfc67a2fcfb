"""The rules of the table parser: a table is parsed correctly, or rejected with a code."""

import pytest
from parsing import catch_error, get_codes, get_warning_codes, parse_text
from table_assertions import assert_graph

from chromacert.spec.io.diagnostics import Code

ABC, FROM_0, FROM_1 = "a-b|b-c|c-a", "0-1|1-2|2-0", "1-2|2-3|3-1"
ENROLLMENT = " / ".join(f"s{n} {exam}" for n in range(5) for exam in ("art", "law"))
ENROLLED = "s1 101 / s1 102 / s2 102 / s2 103 / s3 101 / s3 103"
TOTAL = "Source,Target,Weight / a,b,1 / b,c,1 / c,a,1 / Total,,3"
THREE_EXAMS = "exam1,exam2,exam3 / art,law,bio / art,law,math"
EMPTY_FIRST_CELL = "Source,Target / a,b / ,c / b,c"
TREES = "oak-elm|oak-ash|elm-ash|fir-elm|fir-yew|elm-yew"
POTTERY = "Pottery part 1,Pottery part 2,7 / Weaving,Optics,5 / Optics,Drawing,3"
POTTERY_EDGES = "Pottery part 1-Pottery part 2|Weaving-Optics|Optics-Drawing"
SLASHED = "ash-elm/fir|elm-ash/fir|fir-ash/elm"
BOOKINGS = (
    "booking,start,end / b0,2030-01-07T09:00,2030-01-07T11:00"
    " / b1,2030-01-07T10:00,2030-01-07T12:00"
)
CYCLE_OF_LISTS = "4 / 0 1 3 / 1 0 2 / 2 1 3 / 3 2 0"


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("a: ['b', 'c'] / b: ['a', 'c'] / c: ['a', 'b']", ABC),
        ("a: b c / b: c", ABC),
        ("a -> b / b -> c / c -> a", ABC),
        ("a -- b / b -- c / c -- a", ABC),
        ("New York - Ohio / Ohio - Utah", "New York-Ohio|Ohio-Utah"),
        ("San Jose: Oslo, f(x) / Oslo: San Jose / f(x): San Jose", "San Jose-Oslo|San Jose-f(x)"),
    ],
)
def test_marked_rows_are_split(content, expected):
    assert_graph(parse_text("g.txt", content), expected)


@pytest.mark.parametrize(
    ("content", "code"),
    [
        ("1 2 3 0 / 2 1 3 0 / 3 1 2 0", Code.AMBIGUOUS_LAYOUT),
        ("0 1 2 -1 / 1 0 2 -1 / 2 0 1 -1", Code.AMBIGUOUS_LAYOUT),
        ("4 / 3 / 0 1 / 1 2 / 2 0", Code.AMBIGUOUS_LAYOUT),
        ("3 / 0: 1 2 # / 1: 2 # / 2: #", Code.MISSING_CELL),
        ("4 / 0: 1 2 3 / 1: 2 3 / 2: 3", Code.MISSING_CELL),
        ("a: b, c. / b: a, c. / c: a, b.", Code.UNKNOWN_VERTEX),
        ("a {b,c} / b {a,c} / c {a,b}", Code.COMPOUND_NAME),
        ("{a,b} / {b,c} / {c,a}", Code.PUNCTUATION_IN_NAME),
        ("{1,2} / {2,3} / {3,1}", Code.PUNCTUATION_IN_NAME),
        ("a b; / b c; / c a;", Code.MISSING_CELL),
        ("(1, 2) / (2, 3) / (3, 1)", Code.MISSING_CELL),
        ("(1,2), (2,3), (3,1)", Code.UNKNOWN_LAYOUT),
        ("a -> b, c / b -> c", Code.UNKNOWN_LAYOUT),
        ("WA - NT, SA / NT - WA, SA / SA - WA, NT", Code.COMPOUND_NAME),
        ("WA = NT SA / NT = WA SA / SA = WA NT", Code.UNKNOWN_LAYOUT),
    ],
)
def test_other_notation_is_rejected(content, code):
    assert catch_error("g.txt", content).code == code


@pytest.mark.parametrize(
    ("content", "suffix", "expected"),
    [
        ("a,b\t / b,c / c,a", ".csv", ABC),
        (
            "St. Louis,C++ / C++,f(x) / f(x),St. Louis",
            ".csv",
            "St. Louis-C++|C++-f(x)|f(x)-St. Louis",
        ),
        ('"(0, 1)" "(1, 1)" / "(1, 1)" x', ".txt", "(0, 1)-(1, 1)|(1, 1)-x"),
        ("v v' / v' V / V O'Hara", ".txt", "v-v'|v'-V|V-O'Hara"),
        ('"Li, A.",Li / "Ng, B.","Wu, C."', ".csv", "Li, A.-Li|Ng, B.-Wu, C."),
        ("New York,York / York,Leeds", ".csv", "New York-York|York-Leeds"),
        ("s 1 / 1 2 / 2 t", ".txt", "s-1|1-2|2-t"),
        ("C C++ / C++ C# / x ~x", ".txt", "C-C++|C++-C#|x-~x"),
        ("src src/a / src src/b / src/a src/a/c", ".txt", "src-src/a|src-src/b|src/a-src/a/c"),
        ("1 2 3 / 2 3 1 / 1 3 2", ".txt", FROM_1),
        ("1 2 0 / 2 3 0 / 3 1 0", ".txt", FROM_1),
        ("Exams / Source,Target /  / # all / a,b / b,c / c,a", ".csv", ABC),
    ],
)
def test_unusual_names_are_accepted(content, suffix, expected):
    assert_graph(parse_text(f"g{suffix}", content), expected)


@pytest.mark.parametrize(
    "content",
    [
        "Source Target / " + ENROLLMENT,
        ENROLLMENT.replace("s", "").replace("art", "8").replace("law", "9"),
    ],
)
def test_disjoint_columns_are_accepted_with_endpoint_names_or_dense_numbers(content):
    assert parse_text("g.txt", content).graph.edge_count == 10


@pytest.mark.parametrize(
    ("content", "suffix", "code", "line", "options", "expected"),
    [
        (
            "a,b / b,c / c,(a",
            ".csv",
            Code.PUNCTUATION_IN_NAME,
            3,
            {"as_written": True},
            "a-b|b-c|c-(a",
        ),
        (
            THREE_EXAMS,
            ".csv",
            Code.AMBIGUOUS_LAYOUT,
            2,
            {"format": "groups", "header": True},
            "art-law|law-bio|bio-art|art-math|law-math",
        ),
        (THREE_EXAMS, ".csv", Code.AMBIGUOUS_LAYOUT, 2, {"columns": ("1", "2")}, "art-law"),
        ("a b c / a c b", ".txt", Code.UNKNOWN_LAYOUT, 1, {"columns": ("1", "2")}, "a-b|a-c"),
        (
            ENROLLED,
            ".stu",
            Code.MIXED_NAME_TYPES,
            2,
            {"group_by": "1", "columns": ("2",)},
            "101-102|102-103|103-101",
        ),
        (
            "s a / s b / t a",
            ".stu",
            Code.DISJOINT_COLUMNS,
            1,
            {"columns": ("1", "2")},
            "s-a|s-b|t-a",
        ),
        (
            ENROLLMENT,
            ".txt",
            Code.DISJOINT_COLUMNS,
            1,
            {"group_by": "1", "columns": ("2",)},
            "art-law",
        ),
        (
            ENROLLMENT,
            ".txt",
            Code.DISJOINT_COLUMNS,
            1,
            {"columns": ("1", "2")},
            "s0-art|s0-law|s1-art|s1-law|s2-art|s2-law|s3-art|s3-law|s4-art|s4-law",
        ),
        (EMPTY_FIRST_CELL, ".csv", Code.MISSING_CELL, 3, {"fill_down": True}, ABC),
        (EMPTY_FIRST_CELL, ".csv", Code.MISSING_CELL, 3, {"as_written": True}, "a-b|b-c"),
        (TOTAL, ".csv", Code.TOTALS_ROW, 5, {"as_written": True}, "a-b|b-c|c-a|Total"),
        (
            "Law,art / law,bio / bio,art",
            ".csv",
            Code.SIMILAR_NAMES,
            2,
            {"as_written": True},
            "Law-art|law-bio|bio-art",
        ),
        ("20000001 2 / 1 2 / 2 3", ".txt", Code.AMBIGUOUS_LAYOUT, 1, {"header": True}, "1-2|2-3"),
        (
            "20000001 2 / 1 2 / 2 3",
            ".txt",
            Code.AMBIGUOUS_LAYOUT,
            1,
            {"header": False},
            "20000001-2|1-2|2-3",
        ),
        ("9 / 0 1 2 / 1 2 / 2", ".txt", Code.AMBIGUOUS_HEADER, 1, {"header": True}, FROM_0),
        (
            "1: 2 3 0 / 2: 3 0 / 3: 0",
            ".txt",
            Code.UNKNOWN_VERTEX,
            1,
            {"as_written": True},
            "1-2|2-3|3-1|1-0|2-0|3-0",
        ),
        ("1 2 1 / 2 3 / 3 1 2", ".txt", Code.AMBIGUOUS_LAYOUT, 1, {"columns": ("1", "2")}, FROM_1),
        (
            "0 1 5 / 2 0 7 / 3 4 0",
            ".txt",
            Code.AMBIGUOUS_LAYOUT,
            1,
            {"columns": ("1", "2")},
            "0-1|2-0|3-4",
        ),
        (
            "4 9 / 0 1 / 1 2 / 2 3",
            ".txt",
            Code.AMBIGUOUS_LAYOUT,
            1,
            {"header": True},
            "0-1|1-2|2-3",
        ),
        ("1 2 / 2 #3 / #3 1", ".txt", Code.AMBIGUOUS_COMMENT, 3, {"as_written": True}, "1-2|2-#3"),
        (
            "1 to 2 / 2 to 3 / 3 to 1",
            ".txt",
            Code.MIXED_NAME_TYPES,
            1,
            {"columns": ("1", "3")},
            FROM_1,
        ),
        ("a,b;c / b,c / c,a", ".csv", Code.COMPOUND_NAME, 1, {"format": "adjlist"}, ABC),
        (
            "a b,c / b a,c / c a,b",
            ".csv",
            Code.COMPOUND_NAME,
            1,
            {"as_written": True},
            "a b-c|b a-c|c a-b",
        ),
        ("Edges: / a: b c / b: c / c:", ".txt", Code.AMBIGUOUS_HEADER, 1, {"header": True}, ABC),
        (
            "Edges: / a: b c / b: c / c:",
            ".txt",
            Code.AMBIGUOUS_HEADER,
            1,
            {"header": False},
            "a-b|b-c|c-a|Edges",
        ),
        (
            "oak, elm, ash / fir, elm, yew",
            ".txt",
            Code.UNKNOWN_LAYOUT,
            1,
            {"format": "groups"},
            TREES,
        ),
        (
            "oak, elm, ash / fir, elm, yew",
            ".txt",
            Code.UNKNOWN_LAYOUT,
            1,
            {"columns": ("1", "2")},
            "oak-elm|fir-elm",
        ),
        (POTTERY, ".csv", Code.AMBIGUOUS_HEADER, 1, {"header": False}, POTTERY_EDGES),
        (
            "ash,elm/fir / elm,ash/fir / fir,ash/elm",
            ".txt",
            Code.COMPOUND_NAME,
            1,
            {"as_written": True},
            SLASHED,
        ),
        ("ash 2 / elm 1", ".txt", Code.MIXED_NAME_TYPES, 1, {"as_written": True}, "ash-2|elm-1"),
        (
            "Term 2, / Home,Away / a,b / b,c / c,a",
            ".csv",
            Code.AMBIGUOUS_HEADER,
            2,
            {"header": True},
            ABC,
        ),
        ("a / b", ".stu", Code.NO_EDGES, 1, {"as_written": True}, "a|b"),
        (
            "al bo kin / bo cy rival / cy al kin",
            ".txt",
            Code.UNKNOWN_LAYOUT,
            1,
            {"columns": ("1", "2")},
            "al-bo|bo-cy|cy-al",
        ),
        ("a;b;c / b;c", ".csv", Code.AMBIGUOUS_LAYOUT, 1, {"format": "adjlist"}, ABC),
        ("0,a,b / 1,b,c / 2,c,a", ".csv", Code.UNKNOWN_LAYOUT, 1, {"columns": ("2", "3")}, ABC),
        (
            "from to / 1 2 0.5 / 2 3 0.5 / 3 1 0.5",
            ".txt",
            Code.ROW_TOO_LONG,
            2,
            {"as_written": True},
            FROM_1,
        ),
        (
            "%1 %2 / %2 %3 / %1 %3 / rax rbx",
            ".txt",
            Code.AMBIGUOUS_COMMENT,
            1,
            {"as_written": True},
            "rax-rbx",
        ),
        (
            "a,b,c,d / 0,0,1,5 / 1,0,2,5 / 2,1,2,5",
            ".csv",
            Code.UNKNOWN_LAYOUT,
            1,
            {"columns": ("b", "c")},
            FROM_0,
        ),
    ],
)
def test_option_resolves_ambiguity(content, suffix, code, line, options, expected):
    error = catch_error(f"g{suffix}", content)
    assert (error.code, error.line) == (code, line)
    assert_graph(parse_text(f"g{suffix}", content, **options), expected)


@pytest.mark.parametrize(
    ("content", "suffix", "options", "code"),
    [
        ("[0] 0 -- 1 / [1] 1 -- 2 / [2] 2 -- 0", ".txt", {}, Code.UNKNOWN_LAYOUT),
        ("ash 2 elm fir / elm 1 ash / fir 1 ash", ".txt", {}, Code.AMBIGUOUS_LAYOUT),
        ("1 2 2 3 / 2 1 1 / 3 1 1", ".txt", {"format": "adjlist"}, Code.UNKNOWN_VERTEX),
        ("ash,elm/fir / elm,ash/fir / fir,ash/elm", ".txt", {}, Code.COMPOUND_NAME),
        ("0 1 1 0 / 1 0 0 1 / 1 1 0 0", ".txt", {}, Code.UNKNOWN_LAYOUT),
        ("1 2 9 8 7 6 5 4 / 2 3 4 5 6 7 8 9", ".txt", {}, Code.UNKNOWN_LAYOUT),
        (BOOKINGS, ".csv", {}, Code.MIXED_NAME_TYPES),
        ("guest,from,to / Ann,9:00,11:00 / Bo,10:00,12:00", ".csv", {}, Code.MIXED_NAME_TYPES),
        ("s1: art law / s2: law bio / s3: bio art", ".txt", {}, Code.UNKNOWN_VERTEX),
        (CYCLE_OF_LISTS, ".txt", {"format": "counted"}, Code.AMBIGUOUS_LAYOUT),
        ("0 1 1 / 1 0 1 / 1 1 0", ".txt", {"format": "edgelist"}, Code.AMBIGUOUS_LAYOUT),
        ("a b c / b a c / c a b", ".txt", {"format": "edgelist"}, Code.AMBIGUOUS_LAYOUT),
        ("a b c / b a / c a", ".txt", {"format": "groups"}, Code.AMBIGUOUS_LAYOUT),
        ("1 2 5 / 1 3 7 / 2 3 9", ".txt", {"format": "adjlist"}, Code.UNKNOWN_VERTEX),
        ("a to b / b to c / c to d", ".txt", {"format": "matrix"}, Code.AMBIGUOUS_LAYOUT),
        ("a1, b1, c1 / d1, b1, e1 / f1, g1, c1", ".txt", {}, Code.UNKNOWN_LAYOUT),
        (
            "time,duration,room / 09:00,60,101 / 09:30,90,102 / 09:45,45,103",
            ".csv",
            {},
            Code.UNKNOWN_LAYOUT,
        ),
        (
            "id,course,student / 1,art,ann / 2,law,ann / 3,law,bob / 4,bio,bob",
            ".csv",
            {},
            Code.UNKNOWN_LAYOUT,
        ),
        (
            "s1,F,art / s1,F,law / s2,S,art / s2,F,geo / s3,S,law / s3,S,geo",
            ".csv",
            {},
            Code.UNKNOWN_LAYOUT,
        ),
        (
            "101,7 / 101,8 / 102,7 / 102,8 / 103,7 / 103,8 / 104,7 / 104,8 / 105,7 / 105,8",
            ".csv",
            {},
            Code.DISJOINT_COLUMNS,
        ),
    ],
)
def test_ambiguous_table_is_rejected(content, suffix, options, code):
    error = catch_error(f"g{suffix}", content, **options)
    assert error.code == code
    assert "--columns 2" not in str(error)


def test_format_selects_one_of_two_matching_layouts():
    assert catch_error("g.txt", CYCLE_OF_LISTS).code == Code.AMBIGUOUS_LAYOUT
    result = parse_text("g.txt", CYCLE_OF_LISTS, format="adjlist", header=True)
    assert_graph(result, "0-1|1-2|2-3|3-0")
    result = parse_text("g.txt", CYCLE_OF_LISTS, format="counted", as_written=True)
    assert_graph(result, "0-1|1-2|2-3")


@pytest.mark.parametrize(
    "options", [{}, {"header": True}, {"columns": "exam1,exam2"}, {"columns": "1,2"}]
)
@pytest.mark.parametrize("title", ["Clashes in June,, / ,,", "Clashes", "Clashes,, / June,,"])
def test_title_above_header_is_skipped(title, options):
    content = f"{title} / exam1,exam2,students / art,law,3 / law,bio,2"
    result = parse_text("g.csv", content, **options)
    assert_graph(result, "art-law|law-bio")
    assert get_codes(result)[0] == Code.SKIPPED_LINES


def test_commented_totals_row_is_skipped():
    assert_graph(parse_text("g.csv", TOTAL.replace("Total", "# Total")), ABC)


def test_empty_first_cell_requires_fill_down():
    error = catch_error("g.csv", "a,b / ,c / b,c", strict=False)
    assert (error.code, error.line) == (Code.MISSING_CELL, 2)
    assert_graph(parse_text("g.csv", "a,b / ,c / b,c", fill_down=True), ABC)


def test_as_written_keeps_punctuation():
    result = parse_text("g.txt", "{a,b} / {b,c}", as_written=True)
    assert result.graph.names == ["{a", "b}", "{b", "c}"]


@pytest.mark.parametrize("columns", [None, "1,2"])
@pytest.mark.parametrize(
    ("first_row", "codes"),
    [
        ("First Guest,Second Guest", [Code.AMBIGUOUS_HEADER]),
        ("Home Side,Away Side", [Code.AMBIGUOUS_HEADER]),
        ("Joe Lee,Sue Lee", []),
    ],
)
def test_first_row_with_unique_shared_word_is_ambiguous(first_row, codes, columns):
    content = f"{first_row} / Ann Lee,Bob Ray / Bob Ray,Eva Cruz / Eva Cruz,Ann Lee"
    assert get_warning_codes(parse_text("g.csv", content, columns=columns, strict=False)) == codes
    assert len(parse_text("g.csv", content, columns=columns, header=True).graph.names) == 3


@pytest.mark.parametrize(("yes", "no"), [("Yes", "No"), ("TRUE", "FALSE"), ("x", ""), ("1", "0")])
def test_boolean_column_is_rejected(yes, no):
    pairs = ["a,b", "a,c", "a,d", "b,c", "b,d", "c,d"]
    rows = [f"{pair},{yes if 'a' in pair else no}" for pair in pairs]
    content = " / ".join(["Item 1,Item 2,Conflict", *rows])
    assert catch_error("g.csv", content).code == Code.FILTER_COLUMN
    assert_graph(parse_text("g.csv", content, columns="1,2"), "a-b|a-c|a-d|b-c|b-d|c-d")


@pytest.mark.parametrize("label", ["Total", "Grad"])
def test_matrix_with_totals_is_rejected(label):
    content = f",a,b,c,{label} / a,0,1,1,2 / b,1,0,0,1 / c,1,0,0,1 / {label},2,1,1,4"
    assert catch_error("g.csv", content).code == Code.TOTALS_ROW
    assert_graph(parse_text("g.csv", ",a,b,c / a,0,1,1 / b,1,0,0 / c,1,0,0"), "a-b|a-c")

"""Text tables: detection of the layout, the delimiter and the header."""

import random
from contextlib import suppress

import pytest
from parsing import catch_error, get_codes, parse_text
from table_assertions import assert_graph

from chromacert.spec import InputError
from chromacert.spec.io.diagnostics import Code

ABC, PQR = "a-b|b-c|c-a", "P-Q|Q-R|R-P"
FROM_0, FROM_1 = "0-1|1-2|2-0", "1-2|2-3|3-1"
EXAMS = "art-law|law-bio|bio-art"
ATTRIBUTES = "{'weight': 2, 'kind': 'x'}"
STAR = "12 11 / " + " / ".join(f"1 {v}" for v in range(2, 13))


@pytest.mark.parametrize("name", ["g.txt", "g.csv", "g"])
@pytest.mark.parametrize(
    ("content", "format", "expected"),
    [
        ("a b c / b a c / c a b", "adjlist", ABC),
        (",P,Q,R, / P,0,1,1, / Q,1,0,1, / R,1,1,0,", "matrix", PQR),
        (",P,Q,R / ,0,1,1 / ,1,0,1 / ,1,1,0", "matrix", PQR),
        (",p,q,r / P,0,1,1 / Q,1,0,1 / R,1,1,0", "matrix", PQR),
        ("0,1,2 / 1 / 2 / 3", "adjlist", "0-1|0-2|3"),
        ("1: 2 3 / 2: 1 3 / 3: 1 2", "adjlist", FROM_1),
        ("1:2,3 / 2:3 / 3:", "adjlist", FROM_1),
        ("a; b, c / b; a, c / c; a, b", "adjlist", ABC),
        ("a\tb,c / b\ta,c / c\ta,b", "adjlist", ABC),
        ("1 2 3 / 2 3 / 3 / 4", "adjlist", FROM_1 + "|4"),
        ("a 2 / b {} / c {} / b 1 / c {} / c 0", "adjlist", ABC),
        (STAR, "counted", "|".join(f"1-{v}" for v in range(2, 13))),
        ("4 3 / 0 1 / 1 2 / 2 0", "counted", FROM_0 + "|3"),
        ("4 3 / 1 2 9 / 2 3 9 / 3 1 9", "counted", FROM_1 + "|4"),
        ("VERTICES = 4 / EDGES = 3 / 0 1 / 1 2 / 2 0", "counted", FROM_0 + "|3"),
        ("4 / 3 / 0 1 / 1 2 / 0 2", "counted", FROM_0 + "|3"),
        ("3 / 1 2 / 1 3", "counted", "1-2|1-3"),
        ("3 3 / a b / b c / c a", "counted", ABC),
        ("0,1,1 / 1,0,1 / 1,1,0", "matrix", FROM_0),
        ("0,5,7 / 5,0,2 / 7,2,0", "matrix", FROM_0),
        ("011 / 101 / 110", "matrix", FROM_0),
        ("0 5 7 9 / 5 0 2 0 / 7 2 0 0 / 9 0 0 0", "matrix", FROM_0 + "|0-3"),
        ("3 / 0 5 7 / 0 0 2 / 0 0 0", "matrix", FROM_0),
        ("exam,P,Q,R / P,0,1,1 / Q,1,0,1 / R,1,1,0", "matrix", PQR),
        (",P,Q,R / P,0,1,1 / Q,1,0,1 / R,1,1,0", "matrix", PQR),
        (",P,Q,R / P,,x,x / Q,x,,x / R,x,x,", "matrix", PQR),
        ("\tP\tQ\tR / P\t\tx\tx / Q\tx\t\tx / R\tx\tx\t", "matrix", PQR),
        (",P,Q,R / R,3,0,0 / Q,0,0,0 / P,0,0,0", "matrix", "P-R|Q"),
        ("P,Q,R / 0,1,1 / 1,0,1 / 1,1,0", "matrix", PQR),
        ("P,0,1,1 / Q,1,0,1 / R,1,1,0", "matrix", PQR),
    ],
)
def test_layout_is_detected_and_reported(name, content, format, expected):
    result = parse_text(name, content)
    assert_graph(result, expected)
    assert (result.format, get_codes(result)[-1]) == (format, Code.LAYOUT_DETECTED)
    assert_graph(parse_text(name, content, format=format, strict=False), expected)


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        ("g.adjlist", "a b c / b a c / c a b", ABC),
        ("g.stu", "art law bio / art / law art", EXAMS),
        ("g.txt", "1 2 5 / 2 3 7 / 3 1 9", FROM_1),
        ("g.txt", "1 2 3 / 2 3 1 / 3 1 2", FROM_1),
        ("g.csv", "v1,v2 / v2,v3 / v3,v1", "v1-v2|v2-v3|v3-v1"),
        ("g.csv", "a1,a2 / b1,b2 / c1,c2", "a1-a2|b1-b2|c1-c2"),
        ("g.txt", "\tsource\ttarget / 0\ta\tb / 1\tb\tc / 2\tc\ta", ABC),
        ("g.txt", '"from" "to" / "1" "a" "b" / "2" "b" "c" / "3" "c" "a"', ABC),
        ("g.csv", "source,target,start,end / a,b,1,2", "a-b"),
        ("g.csv", f"a b {ATTRIBUTES} / b c {ATTRIBUTES} / c a {ATTRIBUTES}", ABC),
        ("g.txt", '"New York" "San Jose" / "San Jose" Oslo', "New York-San Jose|San Jose-Oslo"),
        ("g.txt", "(0, 0) (0, 1) / (0, 1) (1, 1)", "(0, 0)-(0, 1)|(0, 1)-(1, 1)"),
        ("g.csv", "(0, 0),(0, 1) / (0, 1),(1, 1)", "(0, 0)-(0, 1)|(0, 1)-(1, 1)"),
        ("g.txt", "a | b / b | c / c | a", ABC),
        ("g.txt", "a|b / b|c / c|a", ABC),
        ("g.txt", "sp|1 sp|2 / sp|2 sp|3", None),
        ("g.csv", "GO:1,GO:2 / GO:2,GO:3", "GO:1-GO:2|GO:2-GO:3"),
        ("g.csv", "Source,Target / a,b / c,", "a-b|c"),
        ("g.csv", 'Source,Target / "# 1",b / b,c / c,"# 1"', "# 1-b|b-c|c-# 1"),
        ("g.csv", "a;b;1,5 / a;c;2,5", "a-b|a-c"),
    ],
)
def test_clean_table_has_no_diagnostics(name, content, expected):
    result = parse_text(name, content)
    assert not result.diagnostics
    if expected is None:
        assert result.graph.names == ["sp|1", "sp|2", "sp|3"]
    else:
        assert_graph(result, expected)


@pytest.mark.parametrize(
    ("content", "expected", "code", "is_warning"),
    [
        ("3 2 / 2 1 / 1 3", FROM_1, Code.AMBIGUOUS_LAYOUT, True),
        ("4 9 / 0 1 / 1 2 / 2 3", "4-9|0-1|1-2|2-3", Code.AMBIGUOUS_LAYOUT, True),
        ("id,exam1,exam2 / 1,art,law / 2,law,bio / 3,bio,art", EXAMS, Code.HEADER_DETECTED, False),
        ("exam_a,exam_b / art,law / law,bio / bio,art", EXAMS, Code.HEADER_DETECTED, False),
        ("Room A,Room B / art,law / law,bio / bio,art", EXAMS, Code.HEADER_DETECTED, False),
        ("V1,V2 / 1,2 / 2,3 / 3,1", FROM_1, Code.HEADER_DETECTED, False),
        ("who,whom,weight / 1,2,5 / 2,3,5 / 3,1,5", FROM_1, Code.HEADER_DETECTED, False),
        (",0,1 / 0,a,b / 1,b,c / 2,c,a", ABC, Code.HEADER_DETECTED, False),
        ("0,1 / a,b / b,c / c,a", ABC, Code.HEADER_DETECTED, False),
        (
            ' "V1" "V2" / "1" "art" "law" / "2" "law" "bio" / "3" "bio" "art"',
            EXAMS,
            Code.HEADER_DETECTED,
            False,
        ),
        (" 0 1 / 0 0 2 / 1 2 1 / 2 1 0", FROM_0, Code.HEADER_DETECTED, False),
        ("# id,source,target / 100,1,2 / 101,2,3 / 102,3,1", FROM_1, Code.HEADER_DETECTED, False),
        ("a,b,x;y / b,c,y;z / c,a,z;x", ABC, Code.UNKNOWN_LAYOUT, True),
        ("1 2 1 / 2 3 / 3 1 2", FROM_1, Code.AMBIGUOUS_LAYOUT, True),
        ("1 2 9 / 1 3 / 3 2 8", FROM_1, Code.UNKNOWN_LAYOUT, True),
        ("0 1 5 / 2 0 7 / 3 4 0", "0-1|2-0|3-4", Code.AMBIGUOUS_LAYOUT, True),
        ("1 2 / 2 #3 / #3 1", "1-2|2-#3", Code.AMBIGUOUS_COMMENT, True),
        ("1,2.0 / 2,3.0 / 3,1.0", "1-2.0|2-3.0|3-1.0", Code.MIXED_NAME_TYPES, True),
        ("\xe9,b / b,e\u0301", "\xe9-b|b-e\u0301", Code.SIMILAR_NAMES, True),
        ("a b,c / c,a\xa0b", "a b-c|c-a\xa0b", Code.SIMILAR_NAMES, True),
        ("Source,Target / a,b / \ufeffSource,Target / b,c / c,a", ABC, Code.SKIPPED_LINES, False),
        ("Source,Target / a,b / Source,Target / b,c / c,a", ABC, Code.SKIPPED_LINES, False),
        ("New York New Jersey / New Jersey Ohio / Ohio New York", None, Code.UNKNOWN_LAYOUT, True),
        ("Source Target / New York Ohio / Ohio Utah", None, Code.ROW_TOO_LONG, True),
        ("student,exam / s1,art / s1,law / s2,law", None, Code.AMBIGUOUS_HEADER, True),
        ("Source,Target / art,law;bio / law,bio", None, Code.COMPOUND_NAME, True),
    ],
)
def test_edge_list_has_diagnostic(content, expected, code, is_warning):
    result = parse_text("g.txt", content, strict=False)
    assert result.format in ("edgelist", "csv")
    assert (code in get_codes(result), bool(result.warnings)) == (True, is_warning)
    if expected is not None:
        assert_graph(result, expected)


ENROLLMENT = "student,exam / s1,art / s1,law / s2,law"


@pytest.mark.parametrize(
    ("content", "options", "expected"),
    [
        ("3 2 / 2 1 / 1 3", {"header": True}, "2-1|1-3"),
        ("3 2 / 2 1 / 1 3", {"header": False}, FROM_1),
        ("4 2 / 0 1 / 1 2", {"header": False}, "4-2|0-1|1-2"),
        ("4 2 / 0 1 / 1 2", {"format": "edgelist"}, "4-2|0-1|1-2"),
        ("4,2 / 0,1 / 1,2", {"format": "edgelist"}, "4-2|0-1|1-2"),
        ('"a" "b"', {"format": "edgelist"}, '"a"-"b"'),
        ("from,to / to,x", {"header": False}, "from-to|to-x"),
        (ENROLLMENT, {"columns": ("exam",), "group_by": "student"}, "art-law"),
        (ENROLLMENT, {"group_by": "Student"}, "art-law"),
        (ENROLLMENT, {"header": True}, "s1-art|s1-law|s2-law"),
        ("s1 art / s1 law / s2 bio", {"columns": ("2",), "group_by": "1"}, "art-law|bio"),
        ("who,x,y,z / s,art,law,bio", {"format": "groups", "columns": ("x", "y", "z")}, EXAMS),
        ("x,y,z / art,law,bio", {"format": "groups", "header": True}, EXAMS),
        ("Source,Target / art,law;bio / law,bio", {"format": "adjlist", "header": True}, EXAMS),
        ("node1,node2,from,to / a,b,2001,2005", {"columns": ("node1", "node2")}, "a-b"),
        ("9 a b / 9 b c / 9 c a", {"columns": ("2", "3")}, ABC),
        ("# w p q / 9 a b", {"columns": ("p", "q")}, "a-b"),
    ],
)
def test_options_select_interpretation(content, options, expected):
    assert_graph(parse_text("g.txt", content, strict=False, **options), expected)


@pytest.mark.parametrize(
    ("content", "options", "code"),
    [
        ("node1,node2,from,to / a,b,2001,2005 / b,c,2002,2006", {}, Code.UNKNOWN_LAYOUT),
        ("x,y,z / 1,2,3 / 2,3,1", {}, Code.UNKNOWN_LAYOUT),
        ("4 / 9 / 0 1 / 1 2", {}, Code.COUNT_MISMATCH),
        ("9 / 0.5 0.1 1 2 / 0.7 0.2 0", {}, Code.MISSING_CELL),
        ("a,b / b,c", {"columns": ("a", "z")}, Code.UNKNOWN_COLUMN),
        ("a,a / b,c", {"columns": ("a", "2")}, Code.DUPLICATE_COLUMN),
        ("a,b / b,c", {"columns": ("1", "1")}, Code.DUPLICATE_COLUMN),
        ("a,b / b,c", {"columns": ("1",)}, Code.INVALID_OPTION),
        ("s,e,g / 1,art,2", {"group_by": "s"}, Code.INVALID_OPTION),
        ("s,e / ,art", {"group_by": "s"}, Code.MISSING_CELL),
        ("0 1 / 1 0 / 0 0 0", {"format": "matrix"}, Code.NOT_SQUARE),
        ("4 3 / 0 1", {"format": "counted"}, Code.COUNT_MISMATCH),
        ("a b", {"format": "counted"}, Code.SYNTAX_ERROR),
        ("a b", {"format": "matrix", "columns": ("1", "2")}, Code.INVALID_OPTION),
    ],
)
def test_invalid_table_is_rejected_without_strict(content, options, code):
    assert catch_error("g.txt", content, strict=False, **options).code == code


def test_late_row_affects_delimiter_and_rules():
    rows = [f"n{i}\tn{i + 1}" for i in range(20_000)]
    rows[4_999] = "New York\tn1"
    assert "New York" in parse_text("g.txt", "\n".join(rows)).graph.names
    rows[4_999] = "n1\tn2\tred"
    assert catch_error("g.txt", "\n".join(rows)).line == 5000


def test_line_above_length_limit_is_rejected():
    error = catch_error("g.txt", "a b / " + "c " * 2_000_001)
    assert (error.code, error.line) == (Code.SIZE_LIMIT, 2)


def test_long_quoted_cell_is_accepted():
    assert parse_text("g.csv", f'a,"{"b" * 200_000}"').graph.names == ["a", "b" * 200_000]


def test_line_numbers_count_newlines_in_quoted_cells():
    error = catch_error("g.csv", 'source,target,note / a,b,"x / y" / # comment / b,"c"d,z')
    assert (error.code, error.line) == (Code.SYNTAX_ERROR, 5)


@pytest.mark.parametrize("seed", range(10))
def test_corrupted_table_returns_graph_or_raises_input_error(seed):
    rng = random.Random(seed)
    samples = [STAR, ENROLLMENT, ",P,Q,R / P,,x,x / Q,x,,x / R,x,x,", "1: 2 3 / 2: 1 3 / 3: 1 2"]
    samples += [
        "a 1 / b {} / b 0",
        "# id,source,target / 1,2,3",
        '"V1" "V2" / "1" "a" "b"',
        "a -> b",
    ]
    for _ in range(300):
        text = rng.choice(samples).replace(" / ", "\n")
        for _ in range(rng.randrange(1, 4)):
            offset = rng.randrange(len(text) + 1)
            patch = "".join(rng.choices('01a²,;:\t\n #"()[]{}->', k=rng.randrange(3)))
            text = text[:offset] + patch + text[offset + rng.choice([0, 1, 3, 30]) :]
        options = {
            "format": rng.choice([None, None, "csv", "counted", "matrix", "adjlist", "groups"]),
            "header": rng.choice([None, None, True, False]),
            "columns": rng.choice([None] * 5 + [("1", "2"), ("exam",)]),
            "group_by": rng.choice([None] * 7 + ["1"]),
        }
        with suppress(InputError):
            name = rng.choice(["g.txt", "g.csv", "g.adjlist"])
            graph = parse_text(name, text, strict=False, **options).graph
            assert len(set(graph.names)) == len(graph.names) == len(graph.earlier)
            assert "" not in graph.names

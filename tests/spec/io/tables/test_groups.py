"""Groups by row and by ``--group-by`` key."""

import pytest
from parsing import catch_error, get_edges, parse_text, to_edges

from chromacert.spec.io.diagnostics import Code
from chromacert.spec.io.tables.keys import normalize_key

BY_STUDENT = {"columns": "exam", "group_by": "student"}
TRIANGLE = "art-law law-bio bio-art"
SIMILAR_KEYS = [
    ("ann", "Ann"),
    ("007", "7"),
    ("8", "8.0"),
    ("S01", "s1"),
    ("100000", "1e+05"),
    ("Zo\u00eb", "Zoe\u0308"),
    ("ann lee", "ann\u00a0lee"),
    ("ann", "ann\u200b"),
    ("2031-03-04", "2031-3-4"),
    ("2031-03-04", "4 March 2031"),
    ("2031-03-04", "2031-03-04 00:00:00"),
    ("9:00", "09:00"),
    ("3.4.31", "03.04.31"),
]
DISTINCT_KEYS = [
    ("1", "2", "12"),
    ("Ann", "Anna", "An"),
    ("York", "New York", "New Jersey"),
    ("s1", "s11", "s10"),
    ("Lee, Ann", "Lee, Bob", "Kim, Ann"),
    ("Ann Lee", "Ann Kim", "Bob Lee"),
    ("03/04/2031", "04/03/2031", "04/04/2031"),
    ("1e2", "100", "-100"),
    ("Ann-Marie", "Ann", "Jean-Luc"),
    ("Sam", "Tom", "Mo"),
    ("C", "C++", "C#"),
    ("10000000000000000001", "10000000000000000002", "1"),
]


@pytest.mark.parametrize(("first", "second"), SIMILAR_KEYS)
def test_reject_two_spellings_of_key(first, second):
    assert normalize_key(first) == normalize_key(second)
    content = f"student,exam / {first},art / {second},law / bob,bio / bob,art"
    error = catch_error("g.csv", content, **BY_STUDENT)
    assert (error.code, error.line) == (Code.SIMILAR_NAMES, 3)
    result = parse_text("g.csv", content, as_written=True, **BY_STUDENT)
    assert get_edges(result) == to_edges("bio-art")


@pytest.mark.parametrize("keys", DISTINCT_KEYS)
def test_accept_distinct_keys(keys):
    groups = zip(keys, [("art", "law"), ("law", "bio"), ("bio", "geo")], strict=True)
    rows = [f'"{key}",{exam}' for key, exams in groups for exam in exams]
    result = parse_text("g.csv", " / ".join(["student,exam", *rows]), **BY_STUDENT)
    assert get_edges(result) == to_edges("art-law law-bio bio-geo")


@pytest.mark.parametrize("separator", [";", "; ", "|"])
def test_split_key_lists(separator):
    content = "exam,student / art,ann;bob / law,bob;cy / geo,dee / mus,dee".replace(";", separator)
    assert get_edges(parse_text("g.csv", content, **BY_STUDENT)) == to_edges("art-law geo-mus")


@pytest.mark.parametrize(
    ("rows", "code"),
    [
        ("art,ann,bob / law,bob,cy / geo,ann,dee", Code.ROW_TOO_LONG),
        ('art,"ann,bob" / law,"ann,cy"', Code.LIST_IN_CELL),
        ("art,s1 s2 / law,s2 s3", Code.LIST_IN_CELL),
        ("art,s1 s2 / law,s1 / geo,s2", Code.LIST_IN_CELL),
        ("art,a b c / law,a b / geo,a / bio,a d c", Code.LIST_IN_CELL),
        ("art,ann-bob / law,ann / geo,bob / bio,bob", Code.LIST_IN_CELL),
        ("art,ann:bob / law,ann / geo,bob / bio,bob", Code.LIST_IN_CELL),
        ("art,101:102 / law,101 / geo,102 / bio,102", Code.LIST_IN_CELL),
        ("art,1001-1002 / law,1001 / geo,1002 / bio,1002", Code.LIST_IN_CELL),
        ("art,ann & bob / law,bob", Code.LIST_IN_CELL),
        ("art,\"['ann', 'bob']\" / law,['bob']", Code.LIST_IN_CELL),
        ("art,ann;Bob / law,bob;cy", Code.SIMILAR_NAMES),
        ("art,ann. / law,ann / bio,cy", Code.SIMILAR_NAMES),
        ("art,s1: / law,s1 / bio,s2", Code.SIMILAR_NAMES),
        ("art;law,ann / bio,ann / law;geo,bob", Code.LIST_IN_CELL),
        ('"Law, Ethics",ann / art,bob', Code.LIST_IN_CELL),
        ('"art,law",ann / bio,ann / "law,geo",bob', Code.LIST_IN_CELL),
        ("art,ann / law,", Code.MISSING_CELL),
        ("art,NA / law,NA / geo,7", Code.MISSING_CELL),
        ("art,ann / law,bob", Code.NO_EDGES),
    ],
)
def test_reject_ambiguous_enrollments(rows, code):
    assert catch_error("g.csv", f"exam,student / {rows}", **BY_STUDENT).code == code


@pytest.mark.parametrize(
    ("name", "content", "options", "expected"),
    [
        ("g.stu", "art law bio / art / law art", {}, TRIANGLE),
        (
            "g.stu",
            "s1 101 / s1 102 / s2 102 / s2 103",
            {"columns": "2", "group_by": "1"},
            "101-102 102-103",
        ),
        ("g.stu", "s a / s b / t a", {"columns": "1,2"}, "s-a s-b t-a"),
        ("g.csv", "student,exam / s1,art / s1,law / s2,law", {"group_by": "Student"}, "art-law"),
        ("g.csv", "student,exam / s1,art;law / s2,law;bio / s3,bio;art", BY_STUDENT, TRIANGLE),
        ("g.csv", 'student,exam / s1,"art, law" / s2,"law, bio"', BY_STUDENT, "art-law law-bio"),
        (
            "g.csv",
            "student,exam / s1,art / ,law / s2,bio",
            {"fill_down": True, **BY_STUDENT},
            "art-law",
        ),
        ("g.csv", "s,term,exam / a,1,art / a,1,law / a,2,bio", {"group_by": "s,term"}, "art-law"),
        ("g.csv", "who,x,y,z / s,art,law,bio", {"format": "groups", "columns": "x,y,z"}, TRIANGLE),
        ("g.csv", "x,y,z / art,law,bio", {"format": "groups", "header": True}, TRIANGLE),
        ("g.csv", "exam1,exam2,exam3 / art,law,bio / art,law,", {"format": "groups"}, TRIANGLE),
        ("g.txt", "a, b, c / d, b, e", {"format": "groups"}, "a-b a-c b-c d-b d-e b-e"),
    ],
)
def test_parse_groups(name, content, options, expected):
    assert get_edges(parse_text(name, content, **options)) == to_edges(expected)


@pytest.mark.parametrize(
    ("name", "content", "options", "code"),
    [
        ("g.stu", "s a / s b / t a", {}, Code.DISJOINT_COLUMNS),
        ("g.stu", "a / b", {}, Code.NO_EDGES),
        ("g.stu", "a b c END / b d e END / c f g END", {}, Code.PUNCTUATION_IN_NAME),
        ("g.txt", "a b c / b a / c a", {"format": "groups"}, Code.AMBIGUOUS_LAYOUT),
        ("g.csv", "s,e,g / 1,art,2", {"group_by": "s"}, Code.INVALID_OPTION),
        (
            "g.csv",
            "s,art,law / ann,1,0 / bob,1,1",
            {"group_by": "s", "columns": "art,law"},
            Code.AMBIGUOUS_LAYOUT,
        ),
        ("g.csv", "student,exam,status / a,art,ok / a,law,dropped", BY_STUDENT, Code.FILTER_COLUMN),
        (
            "g.csv",
            "Alumno,Materia / Ana,Arte / Ana,Derecho / Luis,Derecho / Luis,Historia",
            {"columns": "2", "group_by": "1"},
            Code.AMBIGUOUS_HEADER,
        ),
    ],
)
def test_reject_groups(name, content, options, code):
    assert catch_error(name, content, **options).code == code

"""JSON records as a table, and JSON objects that hold no graph."""

import json

import pandas as pd
import pytest
from parsing import catch_error, get_codes, get_edges, get_warning_codes, parse_text, to_edges

from chromacert.spec.io.diagnostics import Code

ENROLLMENTS = pd.DataFrame(
    [("s1", "art"), ("s1", 'law, "old"'), ("s2", "# bio"), ("s2", "art"), ("s3", "lone")],
    columns=["student", "exam"],
)
STYLES = [
    ("g.json", {"orient": "records", "indent": 1}),
    ("g.json", {"orient": "table", "index": False}),
    ("g.jsonl", {"orient": "records", "lines": True}),
    ("g.json", {"orient": "records", "lines": True}),
    ("g.jsonl", {"orient": "records", "indent": 1}),
    ("g.txt", {"orient": "records", "lines": True}),
]


@pytest.mark.parametrize(("name", "style"), [*STYLES, ("g.json", {"orient": "split"})])
def test_records_are_grouped_like_csv(name, style):
    options = {"columns": "exam", "group_by": "student"}
    result = parse_text(name, ENROLLMENTS.to_json(**style), **options)
    assert get_edges(result) == {frozenset(["art", 'law, "old"']), frozenset(["art", "# bio"])}
    assert result.graph == parse_text("g.csv", ENROLLMENTS.to_csv(index=False), **options).graph


@pytest.mark.parametrize(("name", "style"), STYLES)
def test_disjoint_columns_are_ambiguous(name, style):
    text = ENROLLMENTS.iloc[[0, 3, 4]].to_json(**style)
    assert catch_error(name, text).code == Code.DISJOINT_COLUMNS
    assert parse_text(name, text, columns="student,exam").graph.edge_count == 3


@pytest.mark.parametrize("format", [None, "edgelist", "csv"])
@pytest.mark.parametrize("has_lines", [False, True])
def test_key_order_is_irrelevant(has_lines, format):
    records = [{"u": "a", "v": "b", "weight": 0.5}, {"v": "c", "u": "b"}]
    text = "\n".join(map(json.dumps, records)) if has_lines else json.dumps(records)
    assert get_edges(parse_text("g.json", text, format=format)) == to_edges("a-b b-c")


def test_missing_vertex_key_is_ambiguous():
    text = '[{"s": 1, "exam": "art"}, {"s": 1, "Exam": "law"}, {"s": 1, "exam": "bio"}]'
    options = {"columns": "exam", "group_by": "s"}
    result = parse_text("g.json", text, strict=False, **options)
    assert Code.MISSING_FIELD in get_warning_codes(result)
    result = parse_text("g.json", text.replace('"Exam": "law"', '"exam": null'), **options)
    assert get_edges(result) == to_edges("art-bio")


def test_columns_override_source_and_target():
    text = '[{"source": "web", "target": "x", "a": 1, "b": 2, "tags": []}]'
    assert get_edges(parse_text("g.json", text)) == to_edges("web-x")
    assert get_edges(parse_text("g.json", text, columns="a,b")) == to_edges("1-2")


def test_endpoints_keep_tuples_and_spaces():
    result = parse_text("g.json", '[{"source": [0, 1], "target": " a"}]')
    assert list(result.graph.names) == ["(0, 1)", " a"]


def test_list_of_keys_is_split():
    records = [{"exam": "art", "students": ["ann", "bob"]}, {"exam": "law", "students": ["bob"]}]
    result = parse_text("g.json", json.dumps(records), columns="exam", group_by="students")
    assert get_edges(result) == to_edges("art-law")


def test_times_under_endpoint_keys_are_not_vertices():
    rows = [("a", "09:00", "10:00"), ("b", "09:30", "11:00")]
    text = pd.DataFrame(rows, columns=["name", "from", "to"]).to_json(orient="records")
    assert get_warning_codes(parse_text("g.json", text, strict=False))
    assert get_edges(parse_text("g.json", text, columns="name", intervals="from,to")) == to_edges(
        "a-b"
    )


@pytest.mark.parametrize(
    ("text", "options", "code", "line"),
    [
        ('[{"id": "a", "friends": ["b"]}]', {}, Code.LIST_IN_CELL, None),
        ('[{"a": 1, "b": 2}]', {"columns": "a,c"}, Code.UNKNOWN_COLUMN, None),
        ('[{"a": 1, "b": 2}]', {"header": False}, Code.INVALID_OPTION, None),
        ('{"columns": ["a", "b"], "data": [[0, 1], [1, 0]]}', {}, Code.UNKNOWN_LAYOUT, None),
        ("[{}]", {}, Code.UNKNOWN_LAYOUT, None),
        ('{"a": 1, "b": 2} / {"a": 2, "b": 3} / 4', {}, Code.INVALID_VALUE, 3),
        ('{"from": 1, "to": 2} / {"from": 2}', {}, Code.MISSING_FIELD, 2),
        ('{"id": 1, "neighbors": []} / {"id": 2, "neighbors": [1]}', {}, Code.LIST_IN_CELL, None),
        ('{"a": ["b"], "b": []}', {"columns": "a,b"}, Code.INVALID_OPTION, None),
        ('{"vertex": 1, "neighbors": []}', {"group_by": "vertex"}, Code.INVALID_OPTION, None),
    ],
)
def test_invalid_records_are_rejected(text, options, code, line):
    error = catch_error("g.json" if "vertex" not in text else "g.jsonl", text, **options)
    assert error.code == code
    assert line in (None, error.line)


@pytest.mark.parametrize("other_fields", [{}, {"title": "June"}, {"names": ["a", "b"]}])
@pytest.mark.parametrize(
    "graph",
    [
        [["a", "b"], ["b", "c"]],
        [{"source": "a", "target": "b"}],
        {"nodes": ["a", "b"], "edges": [["a", "b"]]},
        {"a": ["b"], "b": ["a"]},
        {"a": {"b": {}}, "b": {"a": {}}},
        {"source": ["a", "b"], "target": ["b", "c"]},
    ],
)
def test_graph_under_unknown_key_is_rejected(graph, other_fields):
    document = {"clashes": graph, **other_fields}
    error = catch_error("g.json", json.dumps(document))
    assert error.code == Code.UNKNOWN_LAYOUT
    assert error.values["keys"] == ", ".join(map(json.dumps, document))


def test_edge_strings_under_unknown_key_are_ambiguous():
    assert catch_error("g.json", '{"clashes": ["a-b", "b-c"]}').code == Code.DISJOINT_COLUMNS


def test_unknown_arrival_key_is_ambiguous_only_with_constraints():
    text = '{"vertex": "a", "neighbors": [], "allowed": [1, 6]}'
    assert get_codes(parse_text("g.jsonl", text)) == [Code.IGNORED_DATA]
    assert catch_error("g.jsonl", text, constrained=True).code == Code.IGNORED_CONSTRAINTS
    text = '{"vertex": "a", "neighbors": [], "Fixed": 1}'
    assert get_codes(parse_text("g.jsonl", text, constrained=True)) == []

"""Graphs as JSON documents and Python literals."""

import json
import random
from contextlib import suppress

import networkx as nx
import pytest
from parsing import catch_error, get_codes, get_edges, get_warning_codes, parse_text, to_edges

from chromacert.spec import InputError
from chromacert.spec.io.diagnostics import Code
from chromacert.spec.io.formats.json_values import MAX_LITERAL_LENGTH

D3_NODES = '"nodes": [{"name": "x"}, {"name": "y"}]'


def dump_layouts(tree):
    """Return ``tree`` in each JSON layout that networkx and pandas write."""
    root = next(iter(tree))
    documents = [
        nx.node_link_data(tree),
        nx.node_link_data(tree, name="name", edges="links"),
        nx.adjacency_data(tree),
        nx.cytoscape_data(tree),
        nx.tree_data(nx.bfs_tree(tree, root), root),
        nx.to_dict_of_lists(tree),
        nx.to_dict_of_dicts(tree),
        list(tree.edges),
        list(tree.edges(data=True)),
    ]
    table, matrix = nx.to_pandas_edgelist(tree), nx.to_pandas_adjacency(tree)
    orients = ("records", "columns", "index", "split", "table", "values")
    return [
        *map(json.dumps, documents),
        *(table.to_json(orient=orient) for orient in orients),
        json.dumps(table.to_dict("list")),
        matrix.to_json(),
        matrix.to_json(orient="split"),
    ]


def check_graph(result, expected):
    assert sorted(result.graph.names) == sorted(map(str, expected))
    assert get_edges(result) == {frozenset(map(str, edge)) for edge in expected.edges}


@pytest.mark.parametrize("rename", [int, lambda v: v + 1, "room {}".format])
def test_parse_library_layouts(rename):
    tree = nx.relabel_nodes(nx.random_labeled_tree(9, seed=1), lambda v: rename(v))
    for text in dump_layouts(tree):
        check_graph(parse_text("g.json", text), tree)


@pytest.mark.parametrize(
    ("text", "names", "edges"),
    [
        ('{"a": ["b", "c"], "b": ["c"]}', "abc", "a-b b-c c-a"),
        ('{"nodes": ["edges"], "edges": ["nodes"]}', ["nodes", "edges"], "nodes-edges"),
        ('{"nodes": [1, 2, 3], "edges": [[3, 1]]}', "123", "1-3"),
        ('{"edges": [["a", "b"]]}', "ab", "a-b"),
        ('[["a", "b", 2.5]]', "ab", "a-b"),
        ('[["a", "b", "c"]]', "ab", "a-b"),
        ("[[1, 2], [0, 2], [0, 1]]", "120", "1-0 1-2 2-0"),
        ("[[0, 2, 0], [2, 0, 0], [0, 0, 0]]", "012", "0-1"),
        (f'{{{D3_NODES}, "links": [{{"source": 0, "target": 1}}]}}', "xy", "x-y"),
        ('{"nodes": [{"name": 1}, {"name": 2}], "links": [[1, 2]]}', "12", "1-2"),
    ],
)
def test_parse_unambiguous_document(text, names, edges):
    result = parse_text("g.json", text)
    assert (result.format, list(result.graph.names)) == ("json", list(names))
    assert get_edges(result) == to_edges(edges)


def test_matrix_is_reported():
    result = parse_text("g.json", "[[0, 1, 1], [1, 0, 1], [1, 1, 0]]")
    assert get_codes(result) == [Code.LAYOUT_DETECTED]


@pytest.mark.parametrize(
    ("text", "edges", "code"),
    [
        ('{"points": [1, 2, 3], "edges": [[1, 2]]}', "1-2", Code.MISSING_FIELD),
        ("[[1, 3], [0, 2], [1, 3], [0, 2]]", "0-2 1-3", Code.AMBIGUOUS_LAYOUT),
        ('[["a", "b", "c"], ["b", "c", "a"]]', "a-b b-c", Code.AMBIGUOUS_LAYOUT),
        ("[[1, 2, 3], [2, 3, 1], [3, 1, 2]]", "0-1 0-2 1-2", Code.AMBIGUOUS_LAYOUT),
        ('{"s": ["a", "b"], "t": ["a"]}', "s-a s-b t-a", Code.DISJOINT_COLUMNS),
        ('{"nodes": [{"name": 1}, {"name": 0}], "links": [[0, 1]]}', "1-0", Code.AMBIGUOUS_LAYOUT),
        ("[(0, [1]), (1, [0])]", "0-(1,) 1-(0,)", Code.AMBIGUOUS_LAYOUT),
    ],
)
def test_ambiguous_document_has_warning(text, edges, code):
    result = parse_text("g.json", text, strict=False)
    assert (get_edges(result), get_warning_codes(result)) == (to_edges(edges), [code])
    assert catch_error("g.json", text).code == code


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ('{"a": ["b"], "a": ["c"]}', Code.DUPLICATE_FIELD),
        ('{"u": [1, 2], "v": [2, 3]}', Code.UNKNOWN_LAYOUT),
        ('{"0": {"0": 1, "1": 2}, "1": {"0": 2, "1": 3}}', Code.UNKNOWN_LAYOUT),
        ('{"a": [["b", 2]], "b": []}', Code.UNKNOWN_LAYOUT),
        ('{"message": "Not Found"}', Code.UNKNOWN_LAYOUT),
        ('{"nodes": [{"id": 1}], "arcs": [{"source": 1, "target": 1}]}', Code.UNKNOWN_LAYOUT),
        ('{"source": [1, 2], "target": [2]}', Code.COUNT_MISMATCH),
        ("[[1, 2, 3], [0, 2, 3], [0, 1, 3], [0, 1, 2]]", Code.AMBIGUOUS_LAYOUT),
        ("[[1, 2], [0]]", Code.INVALID_VALUE),
        (f'{{{D3_NODES}, "links": [{{"source": 0, "target": "y"}}]}}', Code.UNKNOWN_VERTEX),
        ('{"nodes": [], "links": [{"source": 1, "target": 2}]}', Code.UNKNOWN_VERTEX),
        ("[]", Code.EMPTY_INPUT),
        ("{0: [1], 0: [2]}", Code.DUPLICATE_FIELD),
        ("{0: [1], '0': [2]}", Code.DUPLICATE_FIELD),
        ("[(0, b'a')]", Code.INVALID_VALUE),
        ("[(0, len('a'))]", Code.SYNTAX_ERROR),
        ("{[0]: [1]}", Code.SYNTAX_ERROR),
    ],
)
def test_invalid_document_is_rejected(text, code):
    assert catch_error("g.json", text).code == code


def test_syntax_error_has_line():
    error = catch_error("g.json", '{"nodes": [], / "links": [}')
    assert (error.code, error.line) == (Code.SYNTAX_ERROR, 2)


@pytest.mark.parametrize(
    "text",
    [
        "[" * 1_000_000,
        "[" + "(" * 100_000,
        "[(" + "-" * 100_000 + "1, 2)]",
        "[(" + "1+" * 100_000 + "1, 2)]",
        "[(0x" + "f" * 10_000 + ", 2)]",
    ],
    ids=["lists", "tuples", "signs", "sums", "digits"],
)
def test_extreme_expression_is_input_error(text):
    assert catch_error("g.json", text).code in (Code.NESTING_LIMIT, Code.SYNTAX_ERROR)


def test_literal_has_size_limit():
    assert catch_error("g.json", "[(0, 1)]" + " " * MAX_LITERAL_LENGTH).code == Code.SIZE_LIMIT


@pytest.mark.parametrize(
    "text",
    [
        "[(0, 1), (1, 2), (0, 2)]",
        "{0: [1, 2], 1: [2], 2: []}",
        "{0: {1, 2}, / 1: (2,),  # comment / }",
        "[('0', '1', {'weight': 0.5}), ('1', '2', {}), ('0', '2', {})]",
    ],
)
def test_parse_python_literal(text):
    assert get_edges(parse_text("g.txt", text)) == to_edges("0-1 1-2 0-2")


@pytest.mark.parametrize("convert", [nx.to_dict_of_lists, nx.to_dict_of_dicts, lambda g: g.edges])
def test_literal_keeps_tuple_nodes(convert):
    grid = nx.grid_2d_graph(2, 3)
    check_graph(parse_text("g.json", str(convert(grid))), grid)


def test_mutated_document_is_graph_or_input_error():
    rng = random.Random(0)
    replacements = [None, True, -1, 0.5, "id", "\ud800", [], [[]], [{}], {}, {"id": {}}, [1, [2]]]

    def mutate_value(value):
        if not (value and isinstance(value, list | dict)) or rng.random() < 0.2:
            return rng.choice(replacements)
        key = rng.choice(list(value) if isinstance(value, dict) else range(len(value)))
        value[key] = mutate_value(value[key])
        return value

    for text in dump_layouts(nx.path_graph(4)) * 60:
        with suppress(InputError):
            dump = rng.choice([json.dumps, repr])
            names = parse_text("g.json", dump(mutate_value(json.loads(text)))).graph.names
            assert len({name.encode() for name in names}) == len(names)

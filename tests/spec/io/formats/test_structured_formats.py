"""DOT, Pajek, GEXF, SIF, TGF, GraphML, GML and graph6."""

import random
from contextlib import suppress

import networkx as nx
import pytest
from parsing import catch_error, get_codes, get_edges, parse_text

from chromacert.spec import InputError
from chromacert.spec.io.diagnostics import Code
from chromacert.spec.io.options import ParseOptions
from chromacert.spec.io.reading import read_file
from chromacert.spec.io.text import MAX_LINE_LENGTH


def split_edges(text):
    return {frozenset(pair.split("-")) for pair in text.split("|") if pair}


def to_gexf(body):
    return f'<gexf version="1.3"><graph>{body}</graph></gexf>'


NESTED_GEXF = to_gexf(
    '<nodes><node id="a"><nodes><node id="b"/><node id="c" pid="a"/></nodes>'
    '<edges><edge source="b" target="c"/></edges></node></nodes>'
    '<edges><edge source="a" target="c" start="1"><spells/></edge></edges>'
)
PROJECT = (
    "*Network one / *Vertices 2 / *Arcs / 1 2 / *Partition p / *Vertices 2 / 1 / 1 / "
    "*Network two / *Vertices 3 / *Edges / 2 3 / *Vector v / *Vertices 3 / .1 / .2 / .3"
)
VALID_FILES = [
    ("g", "strict Graph G { a -- b -- c [w=1e-05, x=y; z=2][k=v] d }", "a|b|c|d", "a-b|b-c"),
    ("g", "digraph { {a b} -> subgraph s {c; d -> e} }", "a|b|c|d|e",
     "a-c|a-d|a-e|b-c|b-d|b-e|d-e"),
    ("g", "graph { subgraph s {a {b}} c -- subgraph s {d} }", "a|b|c|d", "a-c|b-c|d-c"),
    ("g", 'graph { a:p:ne -- "b":"q"; a, c -- d }', "a|b|c|d", "a-b|a-d|c-d"),
    ("g", r'graph { "a" + "b" -- <<i>c</i>> "x\"y" "l\ / m" }', 'ab|<i>c</i>|x"y|lm',
     "ab-<i>c</i>"),
    ("g", '# 1 / /* x -- y */ graph { / graph [a=b] / r=s // u -- v / 1.5--"node" é }',
     "1.5|node|é", "1.5-node"),
    ("g", '% c / *Vertices 3 / 1 "a b" 0 0 / 2 c / 3 "&#34;" / *Arcs :1 "r" / 1 2 5 / *Edges',
     'a b|c|"', "a b-c"),
    ("g", "*vertices 4 / *edgeslist / 1 2 3 / 4 / *Arcslist / 2 3", "1|2|3|4", "1-2|1-3|2-3"),
    ("g", "*Vertices 3 / *Matrix / 0 1 0 / 0 0 0.5 / 0 0 0.0", "1|2|3", "1-2|2-3"),
    ("g", "*Vertices 5 2 / *Matrix / 1 0 1 / 0 1 0", "1|2|3|4|5", "1-3|1-5|2-4"),
    ("g", "*Vertices 3 / 0 a / 1 b / 2 c / *Edges / 1 2", "a|b|c", "b-c"),
    ("g", NESTED_GEXF, "a|b|c", "b-c|a-c"),
    ("g.sif", "art clash law / law clash bio / bio clash art", "art|law|bio",
     "art-law|law-bio|bio-art"),
    ("g.sif", "a b\tpp\tc\td / e", "a b|c|d|e", "a b-c|a b-d"),
    ("g.sif", "1 pp 2 / 1 pd 3", "1|2|3", "1-2|1-3"),
    ("g.tgf", "1 art / 2 law / 3 bio / # / 1 2 / 2 3 / 3 1", "art|law|bio",
     "art-law|law-bio|bio-art"),
    ("g", "1 a b / 2 c / 3 d / # / 1 2 likes / 2 3", "a b|c|d", "a b-c|c-d"),
    ("g.tgf", "x / y / z / # / x y", "x|y|z", "x-y"),
    ("g", ":Fa@x^", "0|1|2|3|4|5|6", "0-1|0-2|1-2|5-6"),
    ("g", "DQc", "0|1|2|3|4", "0-2|0-4|1-3|3-4"),
]  # fmt: skip


@pytest.mark.parametrize(("name", "content", "names", "edges"), VALID_FILES)
def test_parse_returns_graph_without_diagnostics(name, content, names, edges):
    result = parse_text(name, content)
    assert list(result.graph.names) == names.split("|")
    assert get_edges(result) == split_edges(edges)
    assert not result.diagnostics


@pytest.mark.parametrize("content", ["graph { a -- b } digraph { 1; 2 -> 3 }", PROJECT])
def test_index_selects_graph(content):
    assert catch_error("g", content).code == Code.SEVERAL_GRAPHS
    assert get_edges(parse_text("g", content, index=1)) == split_edges("2-3")


IGRAPH = (
    '<graphml><key id="v" for="node" attr.name="name"/><graph>'
    '<node id="n0"><data key="w">9</data><data key="v">art</data></node></graph></graphml>'
)
YED = (
    '<graphml><graph><node id="n0"><data key="d6"><y:ShapeNode><y:NodeLabel>art<y:LabelModel/>'
    " / </y:NodeLabel></y:ShapeNode></data></node></graph></graphml>"
)
LABELED_FILES = [
    ("g", IGRAPH, {"n0": "art"}),
    ("g", YED, {"n0": "art"}),
    ("g", 'graph [ node [ id 0 name "art" ] ]', {"0": "art"}),
    ("g", 'graph [ node [ id 0 label "a" ] node [ id 1 label "a" ] ]', {"0": "a", "1": "a"}),
    ("g", "graph { 0 [label=art] 1 [name=law] 0 -- 1 [label=x] }", {"0": "art", "1": "law"}),
    ("g", to_gexf('<nodes><node id="0.0" label="art"/></nodes>'), {"0.0": "art"}),
    ("g", "*Vertices 2 / 1 a / 2 a / *Edges", {"1": "a", "2": "a"}),
    ("g.tgf", "1 a / 2 a / # / 1 2", {"1": "a", "2": "a"}),
]


@pytest.mark.parametrize(("name", "content", "labels"), LABELED_FILES)
def test_parse_reports_labels_of_generated_ids(name, content, labels):
    result = parse_text(name, content)
    assert list(result.graph.names) == list(labels)
    assert result.labels == labels
    assert get_codes(result) == [Code.LABELS_AVAILABLE]


def test_parse_omits_diagnostic_for_descriptive_ids():
    result = parse_text("g", 'graph { art [label="Fine arts"] }')
    assert result.labels == {"art": "Fine arts"}
    assert not result.diagnostics


@pytest.mark.parametrize("content", ["a b 1 / b c 2", "a b {} / b c {}"])
def test_edge_list_with_sif_suffix_requires_format(content):
    assert catch_error("g.sif", content).code == Code.AMBIGUOUS_LAYOUT
    assert "c" not in parse_text("g.sif", content, format="sif").graph.names


@pytest.mark.parametrize(
    ("name", "content", "line", "code"),
    [
        ("g", "graph { / a -- b", 2, Code.TRUNCATED_INPUT),
        ("g", "graph { / a -- ; }", 2, Code.SYNTAX_ERROR),
        ("g", "graph { 1a -- b }", 1, Code.SYNTAX_ERROR),
        ("g", "graph { a-b }", 1, Code.SYNTAX_ERROR),
        ("g", "graph { node -- b }", 1, Code.SYNTAX_ERROR),
        ("g", 'graph { / "a }', 2, Code.SYNTAX_ERROR),
        ("g", "graph { /* a }", 1, Code.SYNTAX_ERROR),
        ("g", "graph { <a<b> }", 1, Code.SYNTAX_ERROR),
        ("g", "graph { a } b", 1, Code.SYNTAX_ERROR),
        ("g.dot", "grph { a -- b }", 1, Code.SYNTAX_ERROR),
        pytest.param("g", "graph " + "{" * 500, 1, Code.NESTING_LIMIT, id="deep"),
        pytest.param(
            "g", "graph { / " + "a" * (MAX_LINE_LENGTH + 1), 2, Code.SIZE_LIMIT, id="long"
        ),
        pytest.param(
            "g", f"graph {{ {'a,' * 15000}a -- {'b,' * 15000}b }}", None, Code.SIZE_LIMIT, id="big"
        ),
        ("g", "*Vertices 2 / *Edges / 1 3", 3, Code.UNKNOWN_VERTEX),
        ("g", "*Vertices 2 / *Edges / 1", 3, Code.TRUNCATED_INPUT),
        ("g", "*Vertices 2 / 1 a / 1 b", 3, Code.DUPLICATE_VERTEX),
        ("g", '*Vertices 2 / 1 "a b', 2, Code.SYNTAX_ERROR),
        ("g", "*Vertices 2 / *Matrix / 0 1 / 1", 2, Code.COUNT_MISMATCH),
        ("g", "*Vertices 2 / *Events", 2, Code.UNSUPPORTED_FORMAT),
        ("g", "*Vertices 99999999999", 1, Code.SIZE_LIMIT),
        ("g.net", "*Edges / 1 2", 1, Code.MISSING_FIELD),
        ("g", to_gexf('<edges><edge source="a" target="b"/></edges>'), 1, Code.UNKNOWN_VERTEX),
        ("g", to_gexf('<edges><node id="a"/></edges>'), 1, Code.SYNTAX_ERROR),
        ("g", to_gexf("<nodes><node/></nodes>"), 1, Code.MISSING_FIELD),
        ("g.gexf", '<!DOCTYPE g [<!ENTITY a "a">]><gexf>&a;</gexf>', 1, Code.UNSUPPORTED_FORMAT),
        (
            "g",
            '<graphml><graph> / <locator href="x"/></graph></graphml>',
            2,
            Code.UNSUPPORTED_FORMAT,
        ),
        ("g.sif", "a pp b / c pp", 2, Code.MISSING_FIELD),
        ("g.tgf", "1 a / 2 b / # / 1 9", 4, Code.UNKNOWN_VERTEX),
        ("g.tgf", "1 a / 1 b / # / 1 1", 2, Code.DUPLICATE_VERTEX),
    ],
)
def test_parse_rejects_invalid_file(name, content, line, code):
    error = catch_error(name, content)
    assert (error.line, error.code) == (line, code)


@pytest.mark.parametrize("write", [nx.write_pajek, nx.write_gexf, nx.write_graphml, nx.write_gml])
@pytest.mark.parametrize("pattern", ["{}", "v{}", "São Paulo & {}"])
def test_parse_round_trips_networkx_output(tmp_path, write, pattern):
    graph = nx.relabel_nodes(nx.gnp_random_graph(30, 0.08, seed=1), pattern.format)
    write(graph, tmp_path / "g")
    result = read_file(tmp_path / "g", ParseOptions())
    assert list(result.graph.names) == list(graph)
    assert get_edges(result) == set(map(frozenset, graph.edges))
    assert not result.diagnostics


@pytest.mark.parametrize("write", [nx.to_graph6_bytes, nx.to_sparse6_bytes])
def test_graph6_and_sparse6_round_trip(write):
    for seed, n in enumerate([1, 2, 3, 4, 5, 8, 16, 17] * 12 + [62, 63, 64, 70]):
        graph = nx.gnp_random_graph(n, 0.3, seed=seed)
        result = parse_text("g", write(graph, header=False).decode())
        assert len(result.graph.names) == n
        assert get_edges(result) == {frozenset(map(str, edge)) for edge in graph.edges}
        assert not result.diagnostics


def test_mutated_file_returns_graph_or_raises_input_error():
    rng = random.Random(1)
    samples = [case[:2] for case in VALID_FILES + LABELED_FILES] + [("g", PROJECT)]
    outcomes = []
    for name, content in samples * 40:
        start = rng.randrange(len(content))
        insertion = rng.choice(["", content[start // 2 : start], *'{}[]<>"\\*#-0 \n\t²'])
        mutant = content[:start] + insertion + content[start + rng.randrange(4) :]
        outcomes.append("rejected")
        with suppress(InputError):
            graph = parse_text(name, mutant, strict=False).graph
            assert len(set(graph.names)) == len(graph.earlier)
            outcomes[-1] = "parsed"
    assert set(outcomes) == {"parsed", "rejected"}

"""DIMACS, Matrix Market, METIS and graph6, and the agreement between all formats."""

import io
import random
from contextlib import suppress

import networkx as nx
import numpy as np
import pytest
import scipy.io
from hypothesis import given
from hypothesis import strategies as st
from parsing import catch_error, get_codes, get_edges, parse_text
from support import PUBLIC, needs_public_graphs, read_public_index, seeds

from chromacert.spec import InputError
from chromacert.spec.io import builders
from chromacert.spec.io.diagnostics import Code
from chromacert.spec.io.reading import read_graph
from chromacert.spec.io.registry import FORMATS

MTX = "%%MatrixMarket matrix coordinate real general"
ARRAY = "%%MatrixMarket matrix array real general"
ENTITY = '<?xml version="1.0"?>\n<!DOCTYPE g [<!ENTITY a "aaaa">]>\n<graphml>&a;</graphml>'


def to_graphml(body):
    return f'<?xml version="1.0"?>\n<graphml>{body}</graphml>'


def to_named_edges(graph):
    return {frozenset(map(str, edge)) for edge in graph.edges}


@pytest.mark.parametrize(
    ("name", "content", "names", "edges"),
    [
        ("g.col", "c x / p edge 5 2 / e 1 2 / c y / e 2 3", "1|2|3|4|5", "1-2|2-3"),
        ("g", "P EDGE 3 2 / E 1 2 9 / n 1 1 / E 2 1", "1|2|3", "1-2"),
        (
            "g.col",
            "p max 3 3 / n 1 s / n 3 t / a 1 2 1 / a 2 3 1 / a 3 1 1",
            "1|2|3",
            "1-2|2-3|3-1",
        ),
        ("g.col", "p edge 3 4 / e 1 2 / e 2 3", "1|2|3", "1-2|2-3"),
        ("g.gr", "p ocr 2 2 3 / 1 3 / 1 4 / 2 3", "1|2|3|4", "1-3|1-4|2-3"),
        ("g.gr", "p ocr 1 2 1 1 / 1 / 3 / 2 / 1 3", "1|2|3", "1-3"),
        (
            "g.mtx",
            f"{ARRAY} / 3 3 / 0 / 1e-999 / -0.0e5 / 0 / 0 / 0 / 0 / .5 / 0",
            "1|2|3",
            "1-2|2-3",
        ),
        ("g.gr", "p tw 3 2 / 1 2 / c x / 2 3", "1|2|3", "1-2|2-3"),
        ("g.b", b"11\np edge 3 2\n\x00\x80\x40", "1|2|3", "1-2|2-3"),
        ("g.mtx", f"{MTX} / % c / 3 3 2 / 2 1 0 / 3 2 -1e3", "1|2|3", "1-2|2-3"),
        ("g.graph", "4 2 / 3 /  / 1 4 / 3", "1|2|3|4", "1-3|3-4"),
        ("g.metis", "% c / 3 1 111 2 / 9 8 8 2 7 / 9 8 8 1 7 / 9 8 8", "1|2|3", "1-2"),
        ("g", b">>graph6<<C~\r\n", "0|1|2|3", "0-1|0-2|0-3|1-2|1-3|2-3"),
        ("g.s6", ":CcJ", "0|1|2|3", "0-1|0-2|1-2"),
        ("g", "graph [ node [ id 2 ] node [ id 1 ] edge [ source 1 target 2 ] ]", "2|1", "1-2"),
        ("g.gml", 'graph [ node [ id 0 label "A &amp; [B]" ] ]', "A & [B]", ""),
        (
            "g",
            to_graphml('<graph><edge source="a" target="b"/><node id="b"/><node id="a"/></graph>'),
            "b|a",
            "a-b",
        ),
    ],
)
def test_parse_returns_graph_without_diagnostics(name, content, names, edges):
    result = parse_text(name, content)
    assert list(result.graph.names) == names.split("|")
    assert get_edges(result) == {frozenset(edge.split("-")) for edge in edges.split("|") if edge}
    assert get_codes(result) == []


@pytest.mark.parametrize(
    ("name", "content", "vertex_count", "code"),
    [
        ("g.col", "p edge 300 2 / e 1 2 / e 300 300", 300, Code.SELF_LOOP),
        ("g.col", "p edge 3 1 / e 0 2", 3, Code.ZERO_BASED),
        ("g.col", "p edge 9 5 / e 1 2", 9, Code.TRUNCATED_INPUT),
        ("g.col", "p edge 4 4 / e 1 2 / e 2 1", 4, Code.TRUNCATED_INPUT),
        ("g.col", "p edge 2 1 / e 1 2 / f 1 1 / f 2 1 2", 2, Code.OTHER_PROBLEM),
        ("g.graph", "3 2 / 2 / 3 /  / ", 3, Code.ASYMMETRIC),
        ("g.col", "My graph / p edge 2 1 / e 1 2", 2, Code.SKIPPED_LINES),
        ("g.g6", "A_ / C~", 2, Code.SEVERAL_GRAPHS),
    ],
)
def test_parse_reports_diagnostic(name, content, vertex_count, code):
    result = parse_text(name, content, strict=False)
    assert (len(result.graph.names), get_codes(result)) == (vertex_count, [code])


@pytest.mark.parametrize(
    ("name", "content", "line", "code"),
    [
        ("g.col", "p edge 3 1 / e 1 7", 2, Code.UNKNOWN_VERTEX),
        ("g.col", "p edge 9 5 / e 1 2 / e 2", 3, Code.TRUNCATED_INPUT),
        ("g.col", "p edge 3 2 / e 0 1 / e 1 3", 2, Code.UNKNOWN_VERTEX),
        ("g.col", "p edge 3 1 / e 1 ２", 2, Code.INVALID_VALUE),
        ("g.col", "e 1 2 / p edge 2 1", 1, Code.MISSING_FIELD),
        ("g.col", "p edge 2 1 / p edge 2 1", 2, Code.SYNTAX_ERROR),
        ("g.col", "1 2 / 2 3", 1, Code.MISSING_FIELD),
        ("g", "p cnf 3 1 / 1 2 0", 1, Code.UNSUPPORTED_FORMAT),
        ("g.col", "p edge 20000001 0", 1, Code.SIZE_LIMIT),
        ("g.col", "p edge 5 200000001", 1, Code.SIZE_LIMIT),
        ("g.b", b"11\np edge 3 2\n\x00\x80", None, Code.COUNT_MISMATCH),
        ("g.mtx", f"{MTX} / 2 3 0", 2, Code.NOT_SQUARE),
        ("g.mtx", f"{MTX} / 2 2 2 / 1 2 1", 2, Code.COUNT_MISMATCH),
        ("g.mtx", f"{MTX} / 2 2 1 / 0 1 1", 3, Code.UNKNOWN_VERTEX),
        ("g.mtx", "%%MatrixMarket matrix array real general", None, Code.MISSING_FIELD),
        ("g.graph", "3 2 / 2 / 1", 1, Code.COUNT_MISMATCH),
        ("g.graph", "3 1 / 2 / 3 /  / ", 2, Code.ASYMMETRIC),
        ("g.graph", "2 1 / 2 02 /  / ", 2, Code.ASYMMETRIC),
        ("g.col", "e 1 2 / e 2 3 / e 3 1", 1, Code.MISSING_FIELD),
        ("g.mtx", f"{ARRAY} / 2 3", 2, Code.NOT_SQUARE),
        ("g.mtx", f"{ARRAY} / 2 2 / 0 / 1 / 1", 2, Code.COUNT_MISMATCH),
        ("g.mtx", f"{ARRAY} / 2 2 / 0 / nan / 1 / 0", 4, Code.INVALID_VALUE),
        ("g.graph", "2 1 / 2 / 1 / 1", 4, Code.COUNT_MISMATCH),
        ("g.graph", "2 1 1 / 2 / 1 5", 2, Code.MISSING_FIELD),
        ("g.g6", "Dh", 1, Code.COUNT_MISMATCH),
        ("g.s6", ":~~~~~~~~", 1, Code.SIZE_LIMIT),
        ("g.g6", "C ~", 1, Code.SYNTAX_ERROR),
        ("g.gml", "graph [ / node [ id 1 ] / node [ id 1 ] ]", 3, Code.DUPLICATE_VERTEX),
        ("g.gml", "graph [ / node [ id 1", 2, Code.TRUNCATED_INPUT),
        ("g.graphml", ENTITY, 2, Code.UNSUPPORTED_FORMAT),
        ("g.graphml", to_graphml("<graph><hyperedge/></graph>"), 2, Code.UNSUPPORTED_FORMAT),
        ("g.graphml", to_graphml("<graph>"), 2, Code.SYNTAX_ERROR),
        ("g.col", "p edge 20 1 / e 1 1_0", 2, Code.INVALID_VALUE),
        ("g.col", "p edge 20 1 / e +1 2", 2, Code.INVALID_VALUE),
        (
            "g.graphml",
            b'<graphml>\n<graph><node id="\xe9"/></graph></graphml>',
            2,
            Code.INVALID_ENCODING,
        ),
    ],
)
def test_parse_rejects_invalid_file(name, content, line, code):
    error = catch_error(name, content)
    assert (error.line, error.code) == (line, code)


def test_index_selects_graph():
    result = parse_text("g.g6", "A_ / C~", index=1)
    assert (list(result.graph.names), get_codes(result)) == (list("0123"), [])
    assert catch_error("g.g6", "A_", index=1).code == Code.GRAPH_NOT_FOUND


def test_format_overrides_suffix():
    assert parse_text("g.col", "1 2 / 2 3", format="edgelist").graph.edge_count == 2


def create_graph(n, p, seed):
    graph = nx.convert_node_labels_to_integers(nx.gnp_random_graph(n, p, seed), 1)
    graph.add_edge(1, n)
    return graph


def serialize_in_each_format(graph):
    """Return the text of a graph on 1 to n, by file name."""
    n, m, edges = len(graph), len(graph.edges), list(graph.edges)
    rows = "".join(f"{u} {v}\n" for u, v in edges)
    return {
        "g.col": f"c é\np edge {n} {m}\n" + "".join(f"e {u} {v}\n" for u, v in edges),
        "g.gr": f"p tw {n} {m}\n{rows}",
        "g.mtx": f"%%MatrixMarket matrix coordinate pattern general\n{n} {n} {m}\n{rows}",
        "g.graph": f"{n} {m}\n" + "".join(" ".join(map(str, graph[v])) + "\n" for v in graph),
        "g.gml": "\n".join(nx.generate_gml(graph)),
        "g.graphml": "\n".join(nx.generate_graphml(graph)),
    }


@pytest.mark.parametrize(
    ("symmetry", "lower", "upper"),
    [("general", 0, 1.5), ("symmetric", 1, 1), ("skew-symmetric", 1, -1), ("hermitian", 1j, -1j)],
)
def test_parse_reads_scipy_array(symmetry, lower, upper):
    graph = create_graph(9, 0.4, 2)
    triangle = np.tril(nx.to_numpy_array(graph))
    buffer = io.BytesIO()
    scipy.io.mmwrite(buffer, lower * triangle + upper * triangle.T, symmetry=symmetry)
    result = parse_text("g", buffer.getvalue())
    assert list(result.graph.names) == list(map(str, graph))
    assert (get_edges(result), get_codes(result)) == (to_named_edges(graph), [])


@given(st.integers(2, 15), seeds, st.sampled_from(["\n", "\r\n", "\r"]), st.booleans())
def test_every_format_returns_same_graph(n, seed, newline, has_suffix):
    graph = create_graph(n, 0.3, seed)
    for name, text in serialize_in_each_format(graph).items():
        data = text.replace("\n", newline).encode()
        result = parse_text(name if has_suffix or name == "g.graph" else "g", data)
        assert get_edges(result) == to_named_edges(graph), name
        assert list(result.graph.names) == list(map(str, graph))


@pytest.mark.parametrize("name", ["g.col", "g.mtx"])
def test_parse_counts_lines_across_blocks(name):
    graph = create_graph(400, 0.3, 1)
    lines = serialize_in_each_format(graph)[name].splitlines()
    assert get_edges(parse_text(name, "\n% note\n".join(lines))) == to_named_edges(graph)
    lines[20_000] = "7"
    assert catch_error(name, "\n".join(lines)).line == 20_001


def get_outcome(name, content):
    try:
        result = parse_text(name, content, strict=False)
    except InputError as error:
        return error.code, error.line
    return result.graph, result.diagnostics


@pytest.mark.parametrize(
    "last_line",
    [
        "e 7 8",
        "e 0 8",
        "e 7 901",
        "e 7 x",
        "e 7",
        "n 7 8",
        "ee 7 8",
        "e 7 4294967304",
        "7 8",
        "7 8 1",
    ],
)
@pytest.mark.parametrize("pattern", ["e {} {}\n", "{} {}\n", "a {} {} 1\n", " {}\t {}  1 \n"])
@pytest.mark.parametrize(
    ("name", "header"), [("g.col", "p edge 900 9\n"), ("g.mtx", f"{MTX}\n900 900 301\n")]
)
def test_numpy_parser_matches_plain_parser(name, header, pattern, last_line, monkeypatch):
    rng = random.Random(1)
    rows = "".join(pattern.format(rng.randint(1, 900), rng.randint(1, 900)) for _ in range(300))
    expected = get_outcome(name, header + rows + last_line)
    monkeypatch.setattr(builders, "NUMPY_THRESHOLD", 0)
    assert get_outcome(name, header + rows + last_line) == expected


@pytest.mark.parametrize("block", ["e 1 2\ne 3 2\n", "1 2 x\n3 2 y\n", "  1\t2 \n 3   2\n"])
def test_numpy_parser_accepts_uniform_block(block):
    assert list(map(list, builders.parse_edge_block(block, "e", 3))) == [[0, 2], [1, 1]]


@given(seeds, st.data())
def test_corrupt_file_returns_simple_graph_or_raises_input_error(seed, data):
    others = {
        "g.s6": ":CcJ",
        "g.mm": f"{ARRAY}\n2 2\n0\n1\n1\n0",
        "o.gr": "p ocr 1 1 1 1\n1\n2\n1 2",
    }
    for name, text in (serialize_in_each_format(create_graph(5, 0.5, seed)) | others).items():
        start = data.draw(st.integers(0, len(text)))
        patch = data.draw(st.text('01-e"[]<>{},:;\t\n #%~\\é', max_size=3))
        corrupt = text[:start] + patch + text[start + data.draw(st.integers(0, 6)) :]
        for format in (None, data.draw(st.sampled_from(FORMATS))):
            with suppress(InputError):
                result = parse_text(name, corrupt.encode(), format=format, strict=False)
                names, edges = result.graph.names, get_edges(result)
                assert len(set(names)) == len(names)
                assert all(len(edge) == 2 for edge in edges)


@needs_public_graphs
def test_public_files_match_indexed_counts():
    for row in read_public_index():
        if "RECTANGULAR" in row["notes"]:
            with pytest.raises(InputError) as caught:
                read_graph(PUBLIC / row["file"])
            assert caught.value.code == Code.NOT_SQUARE
        else:
            graph = read_graph(PUBLIC / row["file"], notify=lambda _: None, strict=False)
            counts = len(graph.names), graph.edge_count
            assert counts == (int(row["vertices"]), int(row["edges"])), row["file"]

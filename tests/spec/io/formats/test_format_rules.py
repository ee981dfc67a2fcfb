"""The edge cases of each format, and which of them are warnings."""

import io

import numpy as np
import pytest
import scipy.io
from parsing import catch_error, get_warning_codes, parse_text

from chromacert.spec.io.diagnostics import Code

NODES = "node [ id 0 ] node [ id 1 ] node [ id 2 ]"
UNAMBIGUOUS = [
    ("g.gml", f"graph [ {NODES} edge [ source 0 target 1 Target 2 Source 2 ] ]", "0,1,2: 0-1"),
    ("g.gml", "graph [ node [ id 0 ID 7 ] node [ ID 0 ] node [ ] ]", "0,(node 2),(node 3):"),
    ("g.gml", 'graph [ node [ id 0 label "a" Label "x" ] node [ label "b" ] ]', "a,b:"),
    ("g.gml", "GRAPH [ NODE [ ID 0 ] NODE [ ID 1 ] EDGE [ SOURCE 0 TARGET 1 ] ]", "0,1: 0-1"),
    ("g.net", "My network / *Vertices 2 / *Edges / 1 2", "1,2: 1-2"),
    ("g.net", "*Vertices 4 2 / *Matrix / 1 0 0 / 1 1 0", "1,2,3,4: 1-3 2-3 2-4"),
    ("g.dot", 'graph { <a> + <b> -- "c" + <d> -- <e> + "f" }', "ab,cd,ef: ab-cd cd-ef"),
    ("g.col", "A title / p edge 2 2 / n 1 1 / v 1 0 0 / e 1 2", "1,2: 1-2"),
    ("g.col", b"c caf\xe9\np edge 2 1\ne 1 2", "1,2: 1-2"),
    ("g.graph", "2 1 / 2 /  / ", "1,2: 1-2"),
    ("g.sif", "a b / b c", "a,b,c: a-b b-c"),
]
AMBIGUOUS = [
    ("g.col", "p band 2 1 / e 1 2 3", "1,2: 1-2", Code.OTHER_PROBLEM),
    ("g.col", "p edge 2 1 / e 1 2 / n 1 3", "1,2: 1-2", Code.OTHER_PROBLEM),
    ("g.col", "n 1 3 / p edge 2 1 / e 1 2", "1,2: 1-2", Code.SKIPPED_LINES),
    ("g.col", "p edge 2 1 / f 1 2 3 / e 1 2", "1,2: 1-2", Code.OTHER_PROBLEM),
    ("g.b", b"17\np edge 2 1\nn 1 3\n\x00\x80", "1,2: 1-2", Code.OTHER_PROBLEM),
    ("g.col", "p edge 3 3 / e 1 2", "1,2,3: 1-2", Code.TRUNCATED_INPUT),
    ("g.net", "*Vertices 2", "1,2:", Code.TRUNCATED_INPUT),
    ("g.net", "1 2 / *Vertices 2 / *Edges", "1,2:", Code.SKIPPED_LINES),
    ("g.net", "*Vertices 4 2 / *Matrix / 1 0 0 / 0 1 1", "1,2,3,4: 1-3 2-4", Code.IGNORED_DATA),
    ("g.net", "*Vertices 3 / *Arcslist / 1 -2 3", "1,2,3: 1-2 1-3", Code.IGNORED_DATA),
    ("g.gml", f"graph [ {NODES} Edge [ source 0 target 1 ] ]", "0,1,2:", Code.IGNORED_DATA),
]


def format_graph(result):
    """Return the vertices, followed by the edges."""
    names, earlier = result.graph.names, result.graph.earlier
    edges = sorted(f"{names[u]}-{names[v]}" for v, us in enumerate(earlier) for u in us)
    return f"{','.join(names)}: {' '.join(edges)}".strip()


@pytest.mark.parametrize(("name", "content", "expected"), UNAMBIGUOUS)
def test_strict_parse_accepts_unambiguous_file(name, content, expected):
    assert format_graph(parse_text(name, content)) == expected


@pytest.mark.parametrize(("name", "content", "expected", "code"), AMBIGUOUS)
def test_ambiguous_file_requires_no_strict(name, content, expected, code):
    result = parse_text(name, content, strict=False)
    assert (format_graph(result), get_warning_codes(result)) == (expected, [code])
    assert catch_error(name, content).code == code


@pytest.mark.parametrize(
    ("name", "content", "options"),
    [
        ("g.g6", "A_ / A?", {"index": 0}),
        ("g.sif", "a b 1.5 / b c 2.5", {"format": "sif"}),
        ("g.sif", "a b 1.5 / b c 2.5", {"format": "edgelist"}),
    ],
)
def test_suggested_option_resolves_warning(name, content, options):
    (option,) = options
    assert f"--{option}" in catch_error(name, content).cause
    assert parse_text(name, content, strict=False, **options).warnings == []


def test_tgf_warns_about_missing_separator():
    result = parse_text("g.tgf", "1 a / 2 b", format="tgf", strict=False)
    assert (format_graph(result), get_warning_codes(result)) == ("a,b:", [Code.TRUNCATED_INPUT])


def test_matrix_market_accepts_unsigned_integers():
    buffer = io.BytesIO()
    scipy.io.mmwrite(buffer, np.array([[0, 3, 0], [3, 0, 0], [0, 0, 0]], dtype=np.uint64))
    assert b"array unsigned-integer" in buffer.getvalue()
    assert format_graph(parse_text("g.mtx", buffer.getvalue())) == "1,2,3: 1-2"


@pytest.mark.parametrize(
    "text", ["a b / b c", "1 2 / 2 3 / 3 1", "0 1 / 1 2", "p edge 2 1 / e 1 2"]
)
def test_metis_error_suggests_format_option_only_if_detected(text):
    assert "--format" in catch_error("g.graph", text).cause
    assert "--format" not in catch_error("g.graph", text, format="metis").cause


@pytest.mark.parametrize(
    ("name", "template"),
    [("g.gml", 'graph [ node [ id 0 label "{}" ] ]'), ("g.net", '*Vertices 1 / 1 "{}" / *Edges')],
)
@pytest.mark.parametrize(
    ("reference", "expected"),
    [
        ("&#150;", "\x96"),
        ("&#1;", "\x01"),
        ("&#38;#1;", "&#1;"),
        ("&#55296;", "\ufffd"),
        ("&#9999999;", "\ufffd"),
    ],
)
def test_character_reference_decodes_to_its_code_point(name, template, reference, expected):
    assert list(parse_text(name, template.format(reference)).graph.names) == [expected]


def test_gml_decodes_hexadecimal_and_named_references():
    result = parse_text("g.gml", 'graph [ node [ id 0 label "&#x96;&Auml;&notes;" ] ]')
    assert list(result.graph.names) == ["\x96Ä&notes;"]


def test_xml_is_decoded_once():
    declaration = '<?xml version="1.0" encoding="ISO-8859-1"?>'
    text = f'{declaration}<graphml><graph><node id="é"/></graph></graphml>'
    assert list(parse_text("g", text.encode("latin-1")).graph.names) == ["é"]


def test_graphml_locator_is_rejected():
    content = '<graphml><graph><node id="a"><locator/></node></graph></graphml>'
    assert catch_error("g", content, strict=False).code == Code.UNSUPPORTED_FORMAT

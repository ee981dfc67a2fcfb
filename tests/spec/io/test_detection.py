"""Format detection from a file's name and content."""

import pytest
from parsing import catch_error

from chromacert.spec.io.detection import detect_format


def to_text(content):
    return content.replace(" / ", "\n") + "\n"


@pytest.mark.parametrize(
    ("name", "content", "format_name"),
    [
        ("g", "A title / 4 1 1 2 0 / RSA   3 3 3 0 / (16I5) (16I5)", "Harwell-Boeing"),
        ("g", "# c / LEDA.GRAPH / string / void / -2", "LEDA"),
        ("g", "DL n=3 / format = edgelist1 / data: / 1 2", "UCINET"),
        ("g.csv", "nodedef>name VARCHAR,label VARCHAR / a,b", "GDF"),
        ("g", "# a / b / c / # b / c", "LGL"),
        ("g.lgl", "# a / b 1.0 / c 2.0 / # b / c 1.0", "LGL"),
        ("g", '(tlp "2.3" / (nodes 0 1)', "Tulip"),
        ("g", '<?xml version="1.0"?> / <graph label="x"></graph>', "XGMML"),
        ("g", "<gxl><graph/></gxl>", "GXL"),
        ("g", "*Node data / ID x / a 1", "VNA"),
        ("g.json", '[{"CXVersion": "2.0"}]', "CX"),
        ("g", "NAME : a / TYPE : TSP / DIMENSION : 3", "TSPLIB"),
        ("g", "graph TD / a --> b", "Mermaid"),
        ("g", "edges: /   - [a, b]", "YAML"),
        ("g.yml.gz", "a: [b, c] / b: [c]", "YAML"),
        ("g", '<svg width="1"></svg>', "SVG"),
        ("g.col", " / <!DOCTYPE html> / <html lang=en>", "HTML page"),
        ("g.csv", "404: Not Found", "error message"),
        ("g.mtx", "version https://git-lfs.github.com/spec/v1 / oid sha256:0 / size 9", "Git LFS"),
    ],
)
def test_parse_rejects_unsupported_format(name, content, format_name):
    assert catch_error(name, content).code is not None, format_name


@pytest.mark.parametrize(
    "suffix", ["", ".net", ".dot", ".gexf", ".sif", ".tgf", ".dl", ".lgl", ".yaml", ".rsa"]
)
@pytest.mark.parametrize(
    "content",
    [
        "1 2 / 2 3",
        "a,b / b,c",
        "a|b / b|c",
        "graph tree / tree DL",
        "graph TD / TD LR",
        "DL n / n data",
        "# / # my graph / # / 1 2 / 2 3",
        "1 2 / 2 3 / # / 3 4",
        "<html> <head> / <html> <body>",
        "404 500 / 500 200",
    ],
)
def test_detect_format_returns_table_for_edge_list(suffix, content):
    assert detect_format("g" + suffix, to_text(content)) == "table"


@pytest.mark.parametrize(
    ("name", "content", "format"),
    [
        ("g", "graph b {} / b c {}", "table"),
        ("g", "graph b {'weight': 2} / b c {'weight': 1}", "table"),
        ("g.dot", "graph G {}", "dot"),
        ("g", "c x / p max 3 3 / n 1 s / n 3 t / a 1 2 1", "dimacs"),
        ("g", "p ocr 2 2 3 / 1 3 / 1 4 / 2 3", "dimacs"),
        ("g", "p q 3 / q r 4", "table"),
        ("g", "p q 3 1999 / a b 4 2001", "table"),
        ("g", "p q 3 1999 / c d 4 2001", "table"),
        ("g", "c a comment / e 1 2 / e 2 3", "dimacs"),
        ("g", "e 1 2 / f 2 3", "table"),
        ("g", "e 1 2 / c 2 3", "table"),
        ("g", "[[0, 1], [1, 2]]", "json"),
        ("g", '[ / ["a]", "b"] / ]', "json"),
        ("g", '{"a": ["b"]}', "json"),
        ("g", "[0, 1] [1, 1] / [1, 1] [1, 2]", "table"),
        ("g.txt", "[(0, 1), (1, 2)]", "json"),
        ("g.txt", "((0, 1), (1, 2))", "json"),
        ("g.txt", "{0: [1, 2], 1: [2]}", "json"),
        ("g.txt", "{'a': ['b'], /  'b': []}", "json"),
        ("g.txt", "(0, 1) (1, 1) / (1, 1) (1, 2)", "table"),
        ("g.col.zst", "1 2", "dimacs"),
        ("g", "{1} {2}", "table"),
        ("g", "apple / pear", "table"),
        ("g", "Dan", "table"),
        ("g", "_xx / x_x / xx_", "table"),
        ("g", "1: / 2: 3 / 3: 2", "table"),
        ("g", "a: / b: c / c: b", "table"),
        ("g.ADJLIST.bz2", "a b c", "adjlist"),
        ("g.stu.xz", "1 2 3", "groups"),
        ("g.sif.zip", "a pp b", "sif"),
        ("g.gml", "<graphml><graph/></graphml>", "graphml"),
    ],
)
def test_detect_format_returns_expected_format(name, content, format):
    assert detect_format(name, to_text(content)) == format

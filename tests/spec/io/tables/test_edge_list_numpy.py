"""The numpy edge list parser returns the same result as the plain parser."""

import random

import pytest
from parsing import parse_text

from chromacert.spec import InputError
from chromacert.spec.io import text as text_module
from chromacert.spec.io.options import ParseOptions
from chromacert.spec.io.tables.edge_list_numpy import parse_regular_edge_list

IRREGULAR_ROWS = [
    *("7", "7  8", "7 8 9", " 7 8", "7 8 ", "", "7\x0b8", "7\x018 9", "é 8", "07 7", "# 7 8"),
    *("7,8", "7,", "7, 8", '"7",8', "x" * 70 + " 8", "7.0 7", "7 8 x", "7 8 1e", "#7 8"),
    *("Total,900", "7,8)", "7,8;9", "7,8\t", "source,target", "u,7,yes", "7,8,no", "7,8,9"),
]


def generate_rows(pattern, row_count=3000):
    rng = random.Random(1)
    pairs = ((rng.randint(1, 900), rng.randint(1, 900)) for _ in range(row_count))
    return "".join(pattern.format(*pair) for pair in pairs)


def parse_with_threshold(text, threshold, monkeypatch):
    monkeypatch.setattr(text_module, "NUMPY_THRESHOLD", threshold)
    try:
        return parse_text("g.txt", text, strict=False)
    except InputError as error:
        return str(error)


def assert_parsers_agree(text, monkeypatch):
    expected = parse_with_threshold(text, len(text) + 1, monkeypatch)
    assert parse_with_threshold(text, 0, monkeypatch) == expected


@pytest.mark.parametrize(
    ("header", "pattern"),
    [
        ("", "{} {}\n"),
        ("# comment\n", "{}\t{}\t0.5\n"),
        ("source,target\n", "user{},user{}\n"),
        ("node1,node2,type\n", "user{},user{},friend\n"),
        ("kind;source;target\n", "x;Zoë number {};Zoë number {}\n"),
    ],
)
def test_numpy_parser_accepts_regular_edge_list(header, pattern):
    text = header + generate_rows(pattern)
    assert parse_regular_edge_list(text, ParseOptions(), "table") == parse_text("g.txt", text)


@pytest.mark.parametrize("header", ["900 3000", "900 1500", "900", "who whom", "v1 v2", "% bip"])
def test_parsers_agree_on_first_row(header, monkeypatch):
    assert_parsers_agree(f"{header}\n" + generate_rows("{} {}\n"), monkeypatch)


@pytest.mark.parametrize("last_row", ["s1,e1", "s1,s2", "S1x,s1X", "Total,900"])
def test_parsers_agree_on_disjoint_columns(last_row, monkeypatch):
    assert_parsers_agree(generate_rows("s{},e{}\n") + f"{last_row}\n", monkeypatch)


@pytest.mark.heavy
@pytest.mark.parametrize(
    ("header", "pattern"),
    [
        ("", "{} {}\n"),
        ("source,target\n", "{},{}\n"),
        ("", "{} {} 1\n"),
        ("u,v,w\n", "{},{},yes\n"),
    ],
)
@pytest.mark.parametrize("row", IRREGULAR_ROWS, ids=range(len(IRREGULAR_ROWS)))
def test_parsers_agree_on_irregular_row(header, pattern, row, monkeypatch):
    text = f"{header}{generate_rows(pattern)}{row}\n{generate_rows(pattern, 9)}"
    assert_parsers_agree(text, monkeypatch)

"""``audit`` of a coloring that is no certificate."""

import random
from contextlib import suppress

import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import pytest
from in_process import invoke_command, run_cli
from support import build_certificate, to_csr_graph

from chromacert import audit, color
from chromacert.certify.cli.row_output import write_coloring
from chromacert.certify.loading import load_audit_input
from chromacert.spec import Graph, InputError, read_graph
from chromacert.spec.certificate.certificate import Certificate
from chromacert.spec.io.diagnostics import Code
from chromacert.spec.io.writers import write_graph

PATH = nx.path_graph("abc")


def assert_verdict(verdict, reason):
    """``reason`` is None if certified, or else the code and the values that the message quotes."""
    assert bool(verdict) is (reason is None)
    if reason is not None:
        code, *values = reason
        assert verdict.code == code
        assert all(value in verdict.reason for value in values), verdict.reason


@pytest.mark.parametrize(
    ("coloring", "reason"),
    [
        ({"a": 0, "b": 1, "c": 0}, None),
        ({"a": -2, "b": np.int64(5), "c": 10**30}, None),
        (
            {"a": 0, "b": 1, "c": 1},
            ("improper_coloring", "'b' and 'c'", "color 1"),
        ),
        ({"a": 0, "b": 1}, ("uncolored_vertex", "'c'", "1 of 3")),
        ({}, ("uncolored_vertex", "'a'", "3 of 3")),
        ({"a": "red", "b": "blue", "c": "red"}, None),
        (
            ["red", "blue", "blue"],
            ("improper_coloring", "'b' and 'c'", "color 'blue'"),
        ),
        ([7, "7", 1], ("improper_coloring", "'a' and 'b'", "color 7")),
        (np.array([0.0, 1.0, 0.0]), None),
        (pd.Series([0, 1, 0]), None),
        (pd.Series([0, 0, 1], index=list("acb")), None),
        *(
            ([0, gap, gap], ("uncolored_vertex", "'b'", "2 of 3"))
            for gap in (-1, -1.0, None, np.nan, pd.NA, "", "null")
        ),
    ],
)
@pytest.mark.parametrize("graph", [PATH, to_csr_graph(Graph.from_networkx(PATH))])
def test_audit_of_python_value(coloring, reason, graph):
    verdict = audit(coloring, graph)
    assert_verdict(verdict, reason)
    assert bool(verdict.notes) is bool(verdict)


def test_keys_are_the_graphs_own_nodes_or_a_files_numbers():
    grid = nx.grid_2d_graph(2, 2)
    assert audit(nx.greedy_color(grid), grid).notes[-1] == "colors: 2"
    assert audit({1: 0, 2: 1}, Graph.numbered(2, [(0, 1)]))
    assert "twice" in audit({1: 0, "1": 0, 2: 1}, Graph.numbered(2, [(0, 1)])).reason
    assert not audit({1: 0, "1": 0}, nx.Graph([(1, "1")]))


@pytest.mark.parametrize(
    ("mapping", "code"),
    [
        ({"a": 0, "b": 1, "c": 0, "z": 1}, Code.ISOLATED_VERTEX),
        ({"a": True, "b": False, "c": True}, Code.INVALID_COLOR),
        (["red", "Red", "blue"], Code.SIMILAR_NAMES),
        ([0, "O", 1], Code.MIXED_NAME_TYPES),
        ([0, 0.5, 1], Code.INVALID_COLOR),
        ([0, 1], Code.COUNT_MISMATCH),
        ([("a", 0), ("b", 1), ("c", 0)], Code.AMBIGUOUS_COLORING),
        (list("bac"), Code.AMBIGUOUS_COLORING),
        (pd.Series([0, 1, 0], index=[2, 1, 0]), Code.UNKNOWN_VERTEX),
        ({0, 1, 2}, Code.INVALID_VALUE),
        ({"version": 1}, Code.UNKNOWN_VERTEX),
        (build_certificate(version=99), "invalid_input"),
    ],
)
def test_audit_raises_for_invalid_python_value(mapping, code):
    with pytest.raises(InputError) as caught:
        audit(mapping, PATH)
    assert caught.value.code == code


@pytest.mark.parametrize(
    ("name", "text", "reason"),
    [
        ("c.csv", "a,0\nb,1\nc,0\n", None),
        ("c.csv", "a,0.0\nb,1.0\nc,0.0\n", None),
        ("c.csv", "\ufeffnode;slot\r\na;0\r\nb;1\r\nc;0\r\n\r\n", None),
        ("c.csv", ",Color,Vertex\n0,0,a\n1,1,b\n2,0,c\n", None),
        ("c.csv", "sep=;\nExams, June\n\n# by hand\nexam;slot\na;red\nb;blue\nc;red\n", None),
        ("c.csv", "color,exam\n0,a\n1,b\n0,c\n", None),
        ("c.csv", "slot,exam\nred,a\nblue,b\nred,c\n", None),
        ("c.txt", "0\n  \n1\n0\n", None),
        ("c.csv", ",0\na,0\nb,1\nc,0\n", None),
        ("c.txt", "a  0\nc  0\nb  1\n", None),
        ("c.txt", "a: 0\nc: 0\nb: 1\n", None),
        ("c.txt", "0 1 0\n", None),
        ("c.txt", "slot 1\nslot 2\nslot 1\n", None),
        ("c.txt", "# hex\n#ff0000\n#ff0000\n#00ff00\n", ("improper_coloring", "'#ff0000'")),
        ("c.txt", "0.000e+00\n1.000e+00\n-1.000e+00\n", ("uncolored_vertex", "'c'", "1 of 3")),
        ("c.csv", "a,0\nb,0\nc,\n", ("improper_coloring", "'a' and 'b'", "'c'", "1 of 3")),
        ("c.json", '{"c": "red", "a": "red", "b": "blue"}', None),
        ("c.json", "[0, null, 0]", ("uncolored_vertex", "'b'", "1 of 3")),
        ("c.json", '[{"vertex": "a", "color": 0}]', ("uncolored_vertex", "'b'", "2 of 3")),
        ("c.tsv", "a\t0\nb\t0\nc\t1\n", ("improper_coloring", "'a' and 'b'", "color 0")),
        ("c.jsonl", '{"vertex": "a", "color": 0}\n', ("uncolored_vertex", "'b'")),
    ],
)
def test_audit_of_file(name, text, reason, tmp_path):
    (tmp_path / name).write_bytes(text.encode())
    assert_verdict(audit(tmp_path / name, PATH), reason)


@pytest.mark.parametrize(
    ("name", "text", "code", "line"),
    [
        ("c.csv", "a,red\nb,1\nc,0\n", Code.MIXED_NAME_TYPES, None),
        ("c.txt", "slot\nred\nblue\n", Code.COUNT_MISMATCH, None),
        ("c.csv", "a,0\nb\n", Code.MISSING_CELL, 2),
        ("c.csv", "0,a,0\n1,b,1\n", Code.COUNT_MISMATCH, None),
        ("c.txt", "x 0\ny 1\nz 0\n", Code.UNKNOWN_VERTEX, 1),
        ("c.txt", "vared\nvbred\nvcred\n", Code.AMBIGUOUS_COLORING, None),
        ("c.txt", "red,; red,; blue,\n", Code.INVALID_COLOR, None),
        ("c.csv", "a,0\nb,1\nç,0\n", Code.INVALID_ENCODING, 3),
        ("c.csv", "A,red\nb,blue\nc,green\n", Code.UNKNOWN_VERTEX, 1),
        ("c.csv", "a,0\nb,1\nc,0\nz,1\n", Code.ISOLATED_VERTEX, 4),
        ("c.csv", "a,0\nb,1\nc,0\na,2\n", Code.DUPLICATE_VERTEX, 4),
        ("c.csv", 'vertex,color\na,0\n"b,1\n', Code.SYNTAX_ERROR, 3),
        ("c.jsonl", '{"vertex": "a", "color": 0, "color": 1}\n', Code.DUPLICATE_FIELD, None),
        ("c.jsonl", '\n{"vertex": "a", "color": true}\n', Code.INVALID_COLOR, 2),
        ("c.jsonl", '{"format": "chromacert-certificate", "vers', "invalid_input", 1),
    ],
)
def test_audit_raises_for_invalid_file(name, text, code, line, tmp_path):
    (tmp_path / name).write_text(text, encoding="windows-1252")
    with pytest.raises(InputError) as caught:
        audit(tmp_path / name, PATH)
    assert (caught.value.code, caught.value.line) == (code, line)
    assert caught.value.source == str(tmp_path / name)


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("Red", "red"),
        ("dark red", "dark-red"),
        ("slot 1", "slot01"),
        ("red", "red."),
        ("9:00", "09:00"),
        ("2031-03-04", "2031-3-4"),
        ("Mon", "Monday"),
        ("#f00", "#FF0000"),
        ("café", "cafe"),
        ("red", "red\u200b"),
    ],
)
def test_audit_raises_for_two_spellings_of_one_color(first, second):
    with pytest.raises(InputError) as caught:
        audit([first, second, "blue"], PATH)
    assert caught.value.code is Code.SIMILAR_NAMES


@pytest.mark.parametrize("colors", [("1-12", "11-2"), ("A+", "A-"), ("s1", "s10"), ("Ann", "Anna")])
def test_audit_distinguishes_different_color_names(colors):
    assert audit([*colors, "blue"], PATH)


@pytest.mark.parametrize("last_color", [0, 1])
@pytest.mark.parametrize("layout", ["named", "unnamed", "headerless", "column", "row"])
def test_sheet_gives_same_verdict_as_csv(layout, last_color, tmp_path):
    pairs = [["a", 0], ["b", 1], ["c", last_color]]
    rows = {
        "named": [["vertex", "color"], *pairs],
        "unnamed": [["Timetable"], [], ["exam", "slot"], *pairs],
        "headerless": pairs,
        "column": [[0], [1], [last_color]],
        "row": [[0, 1, last_color]],
    }[layout]
    workbook = openpyxl.Workbook()
    for row in rows:
        workbook.active.append(row)
    workbook.save(tmp_path / "c.xlsx")
    (tmp_path / "c.csv").write_text("".join(",".join(map(str, row)) + "\n" for row in rows))
    verdict = audit(tmp_path / "c.xlsx", PATH)
    assert verdict == audit(tmp_path / "c.csv", PATH)
    assert bool(verdict) is (last_color == 0)


@pytest.mark.parametrize("last_color", [0, 1])
def test_audit_accepts_data_frame_and_compressed_file(last_color, tmp_path):
    frame = pd.DataFrame({"color": [0, 1, last_color], "vertex": list("abc")})
    frame.to_csv(tmp_path / "c.csv.gz")
    assert bool(audit(frame, PATH)) is bool(audit(tmp_path / "c.csv.gz", PATH)) is (last_color == 0)


@pytest.mark.parametrize(
    "text", ["exam,slot\nart,0\nlaw,1\ngeo,0\n", "geo,red\nart,red\nlaw,blue\n"]
)
def test_audit_names_isolated_vertex_that_edge_list_lacks(text, tmp_path):
    (tmp_path / "g.csv").write_text("art,law\n")
    (tmp_path / "c.csv").write_text(text)
    assert run_cli("audit", "c.csv", "--graph", "g.csv", cwd=tmp_path).returncode == 2
    with pytest.raises(InputError) as caught:
        audit(tmp_path / "c.csv", read_graph(tmp_path / "g.csv"))
    assert (caught.value.code, caught.value.values["vertex"]) == (Code.ISOLATED_VERTEX, "geo")


@pytest.mark.parametrize("kind", [list, np.array, pd.Series])
def test_audit_raises_if_vertex_order_and_numbers_disagree(kind):
    graph = nx.Graph([(1, 0), (0, 2)])
    with pytest.raises(InputError) as caught:
        audit(kind([0, 1, 0]), graph)
    assert caught.value.code is Code.AMBIGUOUS_COLORING
    assert audit(dict(zip(graph, [0, 1, 0], strict=True)), graph)


@pytest.mark.heavy
def test_random_names_are_read_back_with_their_colors(tmp_path):
    pieces = [*"ab1 ,;:|\t\r\n\0\"'=-@#%{[\ufeff\u2028\x1aé", "\r\n", "vertex", "color", "sep=", ""]
    files = [str(tmp_path / name) for name in ("c.csv", "c.jsonl")]
    rng = random.Random(0)
    for _ in range(200):
        names = sorted({"".join(rng.choices(pieces, k=rng.randint(1, 3))) for _ in range(5)})
        rng.shuffle(names)
        coloring = tuple((name, rng.randrange(4)) for name in names)
        labels = rng.choice([None, dict(zip(names, reversed(names), strict=True))])
        write_coloring(Certificate("chromacert-certificate", 1, coloring=coloring), labels, *files)
        graph = Graph.from_edges(names, [])
        assert load_audit_input(files[1]).parse(graph) == coloring
        # CSV cannot hold a NUL, or tell apart two names that differ only in whitespace.
        has_similar_names = len({"".join(name.split()) for name in names}) < len(names)
        if has_similar_names or "\0" in "".join(names):
            with suppress(InputError):
                assert set(load_audit_input(files[0]).parse(graph)) <= set(coloring)
        else:
            assert load_audit_input(files[0]).parse(graph) == coloring


@pytest.mark.parametrize("name", ["g.csv", "g.tsv"])
def test_a_graph_is_written_with_its_formulas_guarded(name, tmp_path):
    notices = []
    write_graph(Graph.from_edges(["=1+1", "b"], [(0, 1)]), str(tmp_path / name), notices.append)
    assert list(read_graph(tmp_path / name).names) == ["'=1+1", "b"]
    assert len(notices) == 1
    assert "=1+1" in notices[0]


def test_draw_and_explain(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "g.txt").write_text("a b\n")
    (tmp_path / "c.json").write_text('["red", "blue"]')
    assert invoke_command("draw", "c.json", "--graph", "g.txt", "-o", "c.svg")[0] == 0
    assert run_cli("explain", "c.json").returncode == 2


def test_our_own_files_are_read_back_whatever_the_names(tmp_path):
    graph = nx.complete_graph(["=1", "'=1", "'", "-3", "a,b;c;d", " x", "y ", "vertex", "\n"])
    certificate = color(graph, audit=False).certificate
    files = [str(tmp_path / name) for name in ("c.csv", "c.jsonl")]
    write_coloring(certificate, None, *files)
    certificate.write(tmp_path / "certificate.csv")
    assert all(audit(file, graph) for file in [*files, tmp_path / "certificate.csv"])


@pytest.mark.parametrize(("rows", "status"), [("a,0\nb,1\n", 0), ("a,0\nb,0\n", 1)])
def test_audit_command_exit_status(rows, status, tmp_path):
    (tmp_path / "g.txt").write_text("a b\n")
    (tmp_path / "c.csv").write_text(rows)
    assert run_cli("audit", "c.csv", "--graph", "g.txt", cwd=tmp_path).returncode == status

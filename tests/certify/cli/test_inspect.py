"""``inspect``, the graph files that it writes, and the parse options of all commands."""

import gzip
import json
import os
import random
import threading

import click
import pytest
from in_process import get_json_report, invoke_command
from support import run_cli

from chromacert.spec import Graph, InputError, read_graph
from chromacert.spec.io.writers import write_graph

SPECIAL_NAMES = [
    *("nodes", "Nodes", "vertex", "Source", "Target", "New York", " lead", "trail ", "", "#", "%"),
    *("# 1", '"', "it's", "a,b", "a;b", "a\tb", "a\nb", "a\rb", "\u2028", "\ufeff", "\x00", "\\"),
    *("1", "01", "1.0", "-1", "é", "e\u0301", "p edge 1 0", "graph [", "->", "{", "😀"),
]
DOWNWARD_CYCLE = "".join(f"{v} {v - 1}\n" for v in range(13, 1, -1)) + "1 13\n"
LABELLED = """<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="v_name" for="node" attr.name="name" attr.type="string"/><graph edgedefault="undirected">
<node id="n0"><data key="v_name">Ann</data></node><node id="n1"><data key="v_name">=Bo</data></node>
<edge source="n0" target="n1"/></graph></graphml>"""


@pytest.fixture(autouse=True)
def directory(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def write_file(name, text):
    with open(name, "w", encoding="utf-8") as stream:
        stream.write(text)
    return name


def iter_special_graphs():
    """Yield, for each special name, a random graph whose first vertex has that name."""
    rng = random.Random(1)
    for first in SPECIAL_NAMES:
        others = [name for name in SPECIAL_NAMES if name != first]
        names = [first, *rng.sample(others, rng.randrange(5))]
        pairs = [(u, v) for v in range(len(names)) for u in range(v)]
        yield Graph.from_edges(names, [pair for pair in pairs if rng.random() < 0.5])


def assert_file_has_graph(path, graph):
    again = read_graph(path, notify=lambda _: None)
    assert (list(again.names), again.digest) == (list(graph.names), graph.digest)


def test_inspect_table_reports_columns_and_edges():
    table = write_file("t.csv", "id,Source,Target\n1,a,b\n2,b,c\n3,c,c\n4,d,d\n")
    fields = get_json_report("inspect", table)
    assert (fields["format"], fields["columns"]) == ("csv", ["Source", "Target"])
    assert (fields["vertices"], fields["edges"], fields["isolated"]) == (4, 2, 1)
    assert fields["first_edges"] == [["a", "b"], ["b", "c"]]
    assert any("self-loop" in notice for notice in fields["notices"])
    _, out, err = invoke_command("inspect", table)
    assert "columns: Source, Target\ngraph: 4 vertices, 2 edges\n" in out
    assert "  'a' -- 'b'\n" in out
    assert "self-loop" in err


@pytest.mark.parametrize("name", ["g.jsonl", "g", "g.txt", "g.json", "G.JSONL.GZ", "g.edges"])
def test_write_graph_special_names_round_trip(name):
    for graph in iter_special_graphs():
        write_graph(graph, name)
        assert_file_has_graph(name, graph)


@pytest.mark.parametrize("name", ["g.csv", "g.tsv", "g.col", "g.graphml", "g.g6", "g.zip"])
def test_write_graph_limited_format_round_trips_or_keeps_file(name, directory):
    for graph in iter_special_graphs():
        write_file(name, "precious")
        notices = []
        try:
            write_graph(graph, name, notices.append)
        except InputError as error:
            code = error.code
        else:
            names = [f"'{v}" if notices and v == "->" else v for v in graph.names]
            assert (names != list(graph.names)) is bool(notices)
            assert_file_has_graph(name, Graph(names, graph.earlier))
            continue
        assert code == "unsupported_format"
        assert (directory / name).read_text() == "precious"


@pytest.mark.parametrize(
    ("name", "format", "text"),
    [
        ("g.col", "dimacs", "c written by chromacert inspect\np edge 3 2\ne 1 2\ne 2 3\n"),
        ("g.edges", "edgelist", "1 2\n2 3\n"),
        ("g.csv", "csv", 'Source,Target\n"1","2"\n"2","3"\n'),
        ("g.tsv", "tsv", 'Source\tTarget\n"1"\t"2"\n"2"\t"3"\n'),
    ],
)
def test_write_graph_suffix_selects_format(name, format, text, directory):
    path = Graph.numbered(3, [(0, 1), (1, 2)])
    assert write_graph(path, name) == format
    assert (directory / name).read_text() == text
    assert write_graph(path, f"{name}.gz") == format
    assert gzip.decompress((directory / f"{name}.gz").read_bytes()).decode() == text


def test_write_graph_empty_graph_uses_dimacs():
    empty = Graph([], [])
    assert write_graph(empty, "g") == write_graph(empty, "g.col") == "dimacs"
    assert_file_has_graph("g", empty)
    with pytest.raises(InputError, check=lambda error: error.code == "unsupported_format"):
        write_graph(empty, "g.jsonl")


def test_write_graph_csv_keeps_isolated_vertices_and_order():
    graph = Graph.from_edges(["x", "New York", "lone", "y"], [(0, 3), (1, 3)])
    assert write_graph(graph, "g.csv") == "csv"
    assert_file_has_graph("g.csv", graph)


def test_audit_converted_graph_accepts_same_certificate():
    table = write_file("t.csv", "student,exam\ns1,art\ns1,law\ns2,law\ns2,bio\ns3,gym\n")
    options = ["--columns", "exam", "--group-by", "student"]
    written = get_json_report("inspect", table, *options, "-o", "plain.jsonl")
    assert (written["vertices"], written["edges"], written["output_format"]) == (4, 2, "jsonl")
    get_json_report("color", table, *options, "-o", "a.json")
    get_json_report("color", "plain.jsonl", "-o", "b.json")
    assert get_json_report("audit", "a.json", "--graph", "plain.jsonl")["format"] == "jsonl"
    assert get_json_report("audit", "b.json", "--graph", table, *options)["status"] == "certified"
    assert (
        get_json_report("audit", "b.json", "--graph", table, "--no-strict", status=1)["status"]
        == "rejected"
    )
    assert invoke_command("tighten", "b.json", "--graph", table, *options, "-o", "c.json")[0] == 0


def test_inspect_output_to_stdout_omits_report():
    result = run_cli("inspect", "-", "-o", "/dev/stdout", input="a b\n")
    arrivals = [{"vertex": "a", "neighbors": []}, {"vertex": "b", "neighbors": ["a"]}]
    assert list(map(json.loads, result.stdout.splitlines())) == arrivals


def test_inspect_does_not_overwrite_its_input(directory):
    with pytest.raises(InputError, check=lambda error: error.code == "output_conflict"):
        invoke_command("inspect", write_file("g.txt", "a b\n"), "-o", "g.txt")
    assert (directory / "g.txt").read_text() == "a b\n"


def test_inspect_encoding_option_decodes_names(directory):
    (directory / "g.txt").write_bytes("Омск Тверь\n".encode("cp1251"))
    assert get_json_report("inspect", "g.txt", "--encoding", "cp1251")["first_edges"] == [
        ["Омск", "Тверь"]
    ]


def test_inspect_empty_column_name_raises():
    with pytest.raises(InputError, check=lambda error: error.code == "invalid_option"):
        invoke_command("inspect", write_file("g.txt", "a b\n"), "--columns", "1,")


def test_audit_witness_only_ignores_parse_options():
    get_json_report("color", write_file("g.txt", "a b\n"), "-o", "c.json")
    fields = get_json_report("audit", "c.json", "--witness-only", "--format", "csv", "--index", 3)
    assert (fields["status"], fields["format"], fields["notices"]) == ("certified", None, [])


def test_color_labels_option_adds_label_column(directory):
    graph = write_file("g.graphml", LABELLED)
    assert "--labels" in invoke_command("color", graph, "--csv", "c.csv")[2]
    assert (directory / "c.csv").read_text().splitlines()[0] == "vertex,color"
    invoke_command("color", graph, "--labels", "--csv", "c.csv", "--jsonl", "c.jsonl")
    rows = list(map(json.loads, (directory / "c.jsonl").read_text().splitlines()))
    assert [(row["vertex"], row["label"]) for row in rows] == [("n0", "Ann"), ("n1", "=Bo")]
    cells = [line.split(",")[2] for line in (directory / "c.csv").read_text().splitlines()]
    assert cells == ["label", "Ann", "'=Bo"]


def test_color_labels_without_labels_or_output_raises(directory):
    with pytest.raises(InputError):
        invoke_command("color", write_file("g.txt", "a b\n"), "--labels", "--csv", "c.csv")
    assert not (directory / "c.csv").exists()
    with pytest.raises(click.UsageError):
        invoke_command("color", write_file("g.graphml", LABELLED), "--labels")


@pytest.fixture
def cycle():
    """An edge list whose first line resembles a line of counts. Its certificate is c.json."""
    get_json_report(
        "color", write_file("cycle.txt", DOWNWARD_CYCLE), "--columns", "1,2", "-o", "c.json"
    )
    return "cycle.txt"


def test_audit_different_graph_suggests_no_option(cycle):
    other = write_file("other.txt", DOWNWARD_CYCLE.replace("1 13", "1 12"))
    assert "--" not in get_json_report("audit", "c.json", "--graph", other, status=1)["reason"]


def test_audit_named_pipe_is_opened_once(cycle):
    os.mkfifo("pipe")
    threading.Thread(target=write_file, args=("pipe", "a b\n"), daemon=True).start()
    assert run_cli("audit", "c.json", "--graph", "pipe", timeout=60).returncode == 1


@pytest.mark.parametrize(
    ("name", "expects_notice"), [("g.csv", True), ("g.col", False), ("g.txt", False)]
)
def test_generate_misleading_suffix_prints_notice(name, expects_notice, directory):
    _, _, stderr = invoke_command("generate", "crown", "-n", 6, "-o", name)
    assert ("DIMACS" in stderr) is expects_notice

"""The ``instance`` command, and what the other commands do with a certificate of version 3."""

import json
from itertools import combinations

import click
import networkx as nx
import pytest
from in_process import invoke_command, run_cli
from support import ROOT, write_dimacs

from chromacert import audit, color
from chromacert.certify import tighten
from chromacert.reference.cli.instance_runner import PROBLEMS
from chromacert.spec import InputError
from chromacert.spec.graph.graph import Graph


@pytest.fixture(autouse=True)
def directory(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_dimacs(nx.complete_graph(30), tmp_path / "complete.col")
    write_dimacs(nx.complete_bipartite_graph(3, 4), tmp_path / "bipartite.col")
    (tmp_path / "sparse.col").write_text("p edge 4 1\ne 1 4\n")
    return tmp_path


def get_report(line, status):
    result = run_cli(*line.split(), "--json")
    assert result.returncode == status, result.stderr
    return json.loads(result.stdout)


@pytest.mark.parametrize("schedule", ["paper", "eager"])
@pytest.mark.parametrize(
    "problem",
    [pytest.param(name, marks=[pytest.mark.heavy] * (name == "Division")) for name in PROBLEMS],
)
def test_an_example_terminates_and_its_printed_options_repeat_it(problem, schedule, directory):
    command = ["instance", problem, "--example", "e.jsonl", "-o", "a.json"]
    result = run_cli(*command, "--schedule", schedule)
    if schedule == "paper" and problem in ("NoDense", "COL4"):  # No small input terminates them.
        assert result.returncode == 2
        result, schedule = run_cli(*command), "eager"
    assert result.returncode == 20, result.stderr
    assert get_report("audit a.json --graph e.jsonl --followed", 0)["followed"]
    options = result.stdout.splitlines()[1].partition(":")[0]
    assert get_report(f"instance {options} e.jsonl -o b.json", 20)["schedule"] == schedule
    assert (directory / "a.json").read_text() == (directory / "b.json").read_text()


@pytest.mark.parametrize(
    ("options", "used"),
    [
        ("SP", {"k": 3, "l": 2, "schedule": "paper"}),
        ("SP -k 1", {"k": 1, "l": 1}),
        ("CANDSP -l 4", {"k": 4, "l": 4}),
        ("CANDSP -l 1", {"arrivals": 0}),
        ("ST --given 6 --mu 3/2", {"given": 6, "mu": "3/2"}),
        ("LOC -k 0", {"k": 0, "arrivals": 1}),
        ("LOC -k 4", {"schedule": "eager"}),
    ],
)
def test_an_example_keeps_the_options_that_were_given(options, used):
    assert used.items() <= get_report(f"instance {options} --example e.col", 20).items()


def test_an_active_instance_exits_0():
    found = get_report("instance ST bipartite.col -k 2 --given 3", 0)
    assert (found["outcome"], found["arrivals"], found["followed"]) == ("active", 4, True)


@pytest.mark.parametrize(
    ("line", "code", "quoted"),
    [
        ("ST complete.col -k 2 --given 2", "edge_in_s", "'1'.*'2'"),
        ("ST sparse.col -k 2 --given 3 --mu 3/2", "invalid_arrival", "'4'"),
        ("ST sparse.col -k 2 --given 5", "given_exceeds_graph", "5.*4"),
        ("SP sparse.col -k 2", "missing_option", "-l.*--given"),
        ("SP sparse.col -k 2 -l 3 --given 3", None, r"\bl\b.*3"),
        ("LOC sparse.col -k 2 --mu 2", "unexpected_option", "--mu"),
        ("Division --example e.col -k 4", "unexpected_option", "-k"),
        *((f"ST --example e.col --mu {mu}", None, f"'{mu}'") for mu in ("0.5", "x", "1/0", "1e99")),
        ("LOC -k 2", None, "GRAPH.*--example"),
        ("LOC sparse.col --example e.col", None, "GRAPH.*--example"),
        ("LOC --example e.col --no-strict", None, "--example.*--format"),
        ("LOC --example e.col -o e.col", None, "e.col"),
        ("LOC --example e.col -k 4 --schedule paper", "no_small_example", "--schedule eager"),
        ("ST --example e.col --given 5000", "example_too_large", "1,000"),
    ],
)
def test_instance_bad_input_exits_2_and_writes_nothing(line, code, quoted, directory):
    result = run_cli("instance", *line.split())
    assert (result.returncode, result.stdout) == (2, "")
    assert not (directory / "e.col").exists()
    with pytest.raises((InputError, click.UsageError), match=quoted) as caught:
        invoke_command("instance", *line.split())
    assert code is None or caught.value.code == code


def build_clique(n, without=()):
    return Graph.numbered(n, (edge for edge in combinations(range(n), 2) if edge not in without))


@pytest.fixture
def terminated_certificate(directory):
    """ST(2) terminates at the fourth of 30 vertices."""
    assert get_report("instance ST complete.col -k 2 --given 1 -o early.json", 20)["arrivals"] == 3
    return json.loads((directory / "early.json").read_text())


def test_t_a_belongs_to_the_part_that_was_seen(directory):
    write_dimacs(nx.complete_graph(190), directory / "large.col")
    assert (
        get_report("instance Division large.col --given 1 --schedule eager", 20)["arrivals"] == 180
    )


def test_explain_and_draw_open_version_3(terminated_certificate, directory):
    assert terminated_certificate["version"] == 3
    assert "not 2-colorable" in run_cli("explain", "early.json").stdout
    assert run_cli("draw", "early.json", "-o", "witness.svg").returncode == 0
    assert "<svg" in (directory / "witness.svg").read_text()


def test_tighten_drops_an_account_with_a_notice(directory):
    run_cli("color", "complete.col", "--algorithm", "ladder", "--account", "-o", "run.json")
    result = run_cli("tighten", "run.json", "--graph", "complete.col", "-o", "tight.json")
    assert result.returncode == 0
    assert "account" in result.stderr
    written = json.loads((directory / "tight.json").read_text())
    assert (written["version"], "account" in written) == (1, False)
    again = run_cli("tighten", "tight.json", "--graph", "complete.col", "-o", "tight.json")
    assert (again.returncode, again.stderr) == (0, "")


def test_tighten_warns_in_python():
    graph = build_clique(8)
    run = color(graph, algorithm="ladder", account=True)
    with pytest.warns(UserWarning, match="account"):
        tightened = tighten(run.certificate, graph)
    assert audit(tightened, graph, at_least=8)


def test_the_manual_includes_each_file_of_rules_once():
    pages = [*ROOT.glob("docs/problems/*.md"), ROOT / "docs/bipartite/lst.md"]
    manual = "".join(page.read_text("utf-8") for page in pages)
    names = [file.name for file in ROOT.glob("spec/algorithms/[a-z]*.py")]
    counts = {name: manual.count(f"include}} ../../spec/algorithms/{name}") for name in names}
    assert set(counts.values()) == {1}, counts

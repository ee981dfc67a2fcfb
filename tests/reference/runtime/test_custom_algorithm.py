"""Custom algorithms, in Python and on the command line."""

import csv
import json
import re

import networkx as nx
import pytest
from support import run_cli, write_dimacs

from chromacert import OnlineColorer, audit, color
from chromacert.reference import FirstFit
from chromacert.spec import ImproperColorError, InputError

USER_MODULE = """
def last_fit():
    colors = {}
    def step(vertex, neighbors):
        print("thinking")
        used = set(colors.values())
        colors[vertex] = max(used - {colors[u] for u in neighbors}, default=len(used))
        return colors[vertex]
    return step

def wrong():
    return lambda vertex, neighbors: 0

def broken():
    return lambda vertex, neighbors: 1 // 0

def quitter():
    raise SystemExit(0)

def step(vertex, neighbors):
    return int(vertex)
"""


def create_first_fit():
    return FirstFit().add


def test_step_receives_only_earlier_neighbors_as_nodes():
    graph, seen = nx.grid_2d_graph(3, 3), []

    def create_recorder():
        def choose_color(vertex, neighbors):
            assert set(neighbors) == set(graph[vertex]) & set(seen)
            seen.append(vertex)
            neighbors.clear()
            return 10 * len(seen)

        return choose_color

    result = color(graph, algorithm=create_recorder, order="random")
    assert list(result.coloring.items()) == [(v, 10 * (i + 1)) for i, v in enumerate(seen)]
    assert (result.colors, result.lower_bound, result.certificate.run) == (9, 2, None)
    assert result.verdict
    assert audit(json.loads(result.certificate.to_json()), graph)


@pytest.mark.parametrize(("k", "outcome"), [(2, "refuted"), (3, "colored")])
def test_outcome_compares_k_to_lower_bound(k, outcome):
    assert color(nx.cycle_graph(5), k, algorithm=create_first_fit).outcome == outcome


@pytest.mark.parametrize(
    ("algorithm", "error_type", "code"),
    [
        (lambda: lambda v, ns: 0, ImproperColorError, "improper_color"),
        (lambda v, ns: 0, InputError, "factory_takes_arguments"),
        (lambda: None, InputError, "step_not_callable"),
        (lambda: lambda v, ns: "red", InputError, "invalid_color"),
        (lambda: lambda v, ns: -1, InputError, "invalid_color"),
    ],
)
def test_invalid_algorithm_raises(algorithm, error_type, code):
    with pytest.raises(error_type, check=lambda error: error.code == code):
        color(nx.path_graph("ab"), algorithm=algorithm)


def test_step_exception_gets_note_with_algorithm_and_vertex():
    with pytest.raises(KeyError, match=r"<lambda>.*'a'"):
        color(nx.path_graph("ab"), algorithm=lambda: lambda v, ns: {}[v])


def test_colorer_continues_after_improper_color():
    colorer = OnlineColorer(algorithm=lambda: lambda vertex, neighbors: len(vertex))
    colorer.add("a")
    with pytest.raises(ImproperColorError, match=r"'a'.*'b'"):
        colorer.add("b", ["a"])
    assert colorer.add("cc", ["a"]) == 2
    assert audit(colorer.certificate(), nx.Graph([("a", "cc")]))
    with pytest.raises(InputError, check=lambda error: error.code == "k_unsupported"):
        OnlineColorer(2, algorithm=create_first_fit)


def test_the_witness_is_on_the_graphs_own_nodes():
    graph = nx.relabel_nodes(nx.lollipop_graph(4, 3), lambda vertex: (vertex, "x"))
    witness = color(graph).witness
    assert nx.is_isomorphic(graph.subgraph(witness.vertices), nx.complete_graph(4))
    assert set(witness.derivation[0].vertices) == set(witness.vertices)
    assert color(nx.empty_graph(2)).witness is None


@pytest.fixture
def directory(tmp_path):
    (tmp_path / "mine.py").write_text(USER_MODULE)
    (tmp_path / "code.py").write_text(USER_MODULE)
    (tmp_path / "needy.py").write_text("import no_such_library\n")
    write_dimacs(nx.mycielski_graph(4), tmp_path / "g.col")
    return tmp_path


@pytest.mark.parametrize(
    ("algorithm", "status", "pattern"),
    [
        ("mine:last_fit", 0, "thinking"),
        ("mine:wrong", 1, "mine:wrong.*'1'.*'2'"),
        ("mine:broken", 2, "mine:broken.*ZeroDivisionError.*'1'"),
        ("mine:quitter", 2, "mine:quitter.*SystemExit"),
        ("mine:step", 2, r"def algorithm\(\): return step"),
        ("mine:absent", 2, r"mine\.py.*absent"),
        ("code:last_fit", 2, r"\./code\.py"),
        ("absent:f", 2, "absent:f:.*absent"),
        ("needy:f", 2, "no_such_library"),
    ],
)
def test_color_command_reports_custom_algorithm(directory, algorithm, status, pattern):
    result = run_cli("color", "g.col", "--algorithm", algorithm, "--json", cwd=directory)
    assert (result.returncode, bool(re.search(pattern, result.stderr))) == (status, True)
    if status == 0:
        fields = json.loads(result.stdout)
        assert (fields["algorithm"], fields["audit"]) == (algorithm, "certified")


def test_no_output_replaces_the_users_module(directory):
    result = run_cli(
        "color", "g.col", "--algorithm", "mine:last_fit", "--trace", "mine.py", cwd=directory
    )
    assert (result.returncode, (directory / "mine.py").read_text()) == (2, USER_MODULE)


def test_the_report_says_that_k_is_refuted(directory):
    result = run_cli("color", "g.col", "--algorithm", "mine:last_fit", "-k", 2, cwd=directory)
    assert (result.returncode, result.stdout.count("k = 2")) == (20, 2)


def test_compare_certifies_its_ratio_on_a_file_and_against_both_adversaries(directory):
    sources = ["g.col", "bipartite-adversary", "colorable-adversary"]
    algorithms = ["--algorithm", "mine:last_fit", "--algorithm", "first-fit"]
    outputs = ["--csv", "r.csv", "--plot", "r.svg"]
    result = run_cli(
        "compare", *sources, *algorithms, "-n", 9, "--optimum", *outputs, cwd=directory
    )
    assert result.returncode == 0, result.stderr
    with open(directory / "r.csv", newline="") as file:
        rows = list(csv.DictReader(file))
    assert {row["graph"] for row in rows} == set(sources)
    assert (rows[0]["optimum_low"], rows[0]["optimum_high"]) == ("4", "4")
    for row in rows:
        ratio = float(row["colors"]) / int(row["optimum_high"])
        assert float(row["ratio_low"]) <= ratio <= float(row["ratio_high"]) < ratio + 1e-5
    assert "<svg" in (directory / "r.svg").read_text()


def test_compare_gives_an_interval_where_the_optimum_is_open(directory):
    result = run_cli("compare", "g.col", "--optimum", "--timeout", 1e-9, cwd=directory)
    expected = "first-fit 4 2 to 4 1.00 to 2.00"
    assert " ".join(result.stdout.splitlines()[1].split()[2:]) == expected

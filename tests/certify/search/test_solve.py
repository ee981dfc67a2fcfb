"""``solve`` and the searches that it uses."""

import json
import random
import signal
import subprocess
import sys
from itertools import islice

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import COMMAND, assert_proper, build_planted, run_cli, seeds, write_dimacs

from chromacert import audit, solve
from chromacert.certify.core.deadline import Deadline
from chromacert.certify.search import descent, greedy, tabu
from chromacert.certify.search.reductions import check_colorability, reduce_to_kernel
from chromacert.certify.search.small_witnesses import is_colorable, iter_smaller_sets
from chromacert.certify.search.subgraphs import Subgraphs
from chromacert.spec import Graph, InputError, claim_holds, is_color_set
from chromacert.spec.certificate.certificate import create_certificate

small_graphs = st.builds(nx.gnp_random_graph, st.integers(1, 9), st.floats(0.1, 0.9), seeds)


def build_subgraphs(graph):
    return Subgraphs(Graph.from_networkx(graph), Deadline(60))


def count_colors(colors, graph):
    assert len(colors) == len(graph)
    assert_proper(dict(enumerate(colors)), graph, count=len(graph))
    return len(set(colors))


@given(small_graphs, st.integers(1, 5))
def test_colorability_checks_match_brute_force(graph, k):
    expected = is_color_set(list(graph), graph.edges, [], k, 1)
    graphs = build_subgraphs(graph)
    assert is_colorable(graphs.adjacent, graph, k, Deadline(60)) is expected
    answer = check_colorability(graphs, k, Deadline(60))
    assert count_colors(answer, graph) <= k if expected else claim_holds(answer)


def test_reduce_to_kernel_removes_dominated_vertex():
    graph = nx.cycle_graph(5)
    graph.add_edges_from([(5, 1), (5, 4)])
    kernel, removed = reduce_to_kernel(build_subgraphs(graph), 2, Deadline(60))
    assert (kernel, removed) == ({1, 2, 3, 4, 5}, [0])


@given(st.integers(1, 40), st.floats(0, 1), seeds)
def test_greedy_colorings_meet_their_guarantees(n, p, seed):
    graph = nx.gnp_random_graph(n, p, seed)
    first = greedy.color_largest_first(Graph.from_networkx(graph))
    assert dict(enumerate(first)) == nx.greedy_color(graph)
    adjacent = build_subgraphs(graph).adjacent
    again = greedy.reorder_and_color(adjacent, first, random.Random(seed))
    assert count_colors(again, graph) <= count_colors(first, graph)
    bipartite = build_planted(n, 2, p, seed)
    assert count_colors(greedy.color_dsatur(build_subgraphs(bipartite).adjacent), bipartite) <= 2


@pytest.mark.parametrize("iteration", [0, 1])
def test_tabu_search_finds_only_feasible_coloring(iteration, monkeypatch):
    monkeypatch.setitem(sys.modules, "numba", None)  # This makes the import fail.
    monkeypatch.setattr(descent, "COMPILE_DELAY_SECONDS", -1)
    graph = build_planted(60, 4, 0.5, 1)
    searches = descent._TabuSearches(build_subgraphs(graph).adjacent)
    start = [tabu.UNCOLORED] * 60
    assert count_colors(searches.run(iteration, start, 4, 5000, 1), graph) == 4
    assert searches.run(iteration, start, 3, 200, 1) is None


def test_iter_better_colorings_improves_on_dsatur():
    graph = build_planted(70, 5, 0.33, 2)
    colorings = islice(descent.iter_better_colorings(build_subgraphs(graph).adjacent, 0), 2)
    first, second = (count_colors(colors, graph) for colors in colorings)
    assert second < first


def test_iter_smaller_sets_finds_set_in_other_component():
    graph = nx.disjoint_union(nx.wheel_graph(12), nx.wheel_graph(6))
    found = iter_smaller_sets(build_subgraphs(graph), set(graph), 3, set(range(12)), Deadline(60))
    assert list(found) == [set(range(12, 18))]


@pytest.mark.parametrize(
    ("graph", "colors"),
    [
        (nx.Graph(), 0),
        (nx.empty_graph(3), 1),
        (nx.grid_2d_graph(3, 3), 2),
        (nx.les_miserables_graph(), 10),
        (nx.mycielski_graph(4), 4),
    ],
)
def test_solve_small_graph_is_exact(graph, colors):
    solution = solve(graph, timeout=60)
    assert (solution.colors, solution.lower_bound, solution.exact) == (colors, colors, True)
    assert solution.certificate.run is None
    assert audit(json.loads(solution.certificate.to_json()), graph)
    assert audit(solution.coloring, graph)
    if colors > 0:
        assert solution.witness.k == colors - 1
        assert all(graph.has_edge(*edge) for edge in solution.witness.edges)


def test_solve_tiny_timeout_matches_networkx_greedy():
    graph = nx.gnp_random_graph(80, 0.5, 1)
    solution = solve(graph, timeout=1e-9)
    assert solution.colors == len(set(nx.greedy_color(graph).values()))
    assert (solution.lower_bound, bool(solution.verdict), solution.exact) == (2, True, False)


@pytest.mark.parametrize("arguments", [{"timeout": 0}, {"k": -1}, {"seed": 0.5}])
def test_solve_invalid_argument_raises_with_its_name(arguments):
    with pytest.raises(InputError, match=next(iter(arguments))):
        solve([(1, 2)], **arguments)


@pytest.mark.parametrize(
    ("options", "status", "enough"),
    [(["-k", 4], 0, True), (["-k", 3], 20, False), (["-k", 3, "--timeout", 1e-9], 3, None)],
)
def test_solve_command_with_k_sets_exit_status(options, status, enough, tmp_path):
    write_dimacs(nx.wheel_graph(6), tmp_path / "g.col")
    result = run_cli("solve", "g.col", "--json", "--csv", "c.csv", *options, cwd=tmp_path)
    assert (result.returncode, json.loads(result.stdout)["enough"]) == (status, enough)
    assert "s: 2 to 4 colors" in result.stderr
    assert audit(tmp_path / "c.csv", nx.wheel_graph(range(1, 7)))


def test_solve_command_interrupted_writes_best_certificate(tmp_path):
    graph = nx.gnp_random_graph(150, 0.5, 1)
    write_dimacs(graph, tmp_path / "g.col")
    command = [*COMMAND, "solve", "g.col", "--timeout", "600", "-o", "c.json"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, cwd=tmp_path, **pipes) as process:
        next(line for line in process.stderr if "s: 5 to" in line)
        process.send_signal(signal.SIGINT)
        printed, _ = process.communicate()
    assert (process.returncode, "not exact; certified" in printed) == (130, True)
    assert audit(tmp_path / "c.json", nx.relabel_nodes(graph, lambda vertex: vertex + 1))


def test_solve_finds_large_clique_of_low_degree():
    """The other vertices have higher degrees, and too many cliques to enumerate."""
    graph = nx.disjoint_union(nx.gnp_random_graph(260, 0.85, seed=1), nx.complete_graph(150))
    graph.add_edges_from((vertex, 260 + vertex % 150) for vertex in range(260))
    solution = solve(graph)
    assert (solution.colors, solution.lower_bound, solution.exact) == (150, 150, True)


@pytest.mark.large
def test_solve_large_complete_graph_is_exact():
    solution = solve(nx.complete_graph(900))
    assert (solution.colors, solution.exact) == (900, True)


@pytest.mark.parametrize(("length", "expected"), [(2001, 3), (2000, 2)])
def test_solve_long_shuffled_cycle_is_exact(length, expected):
    graph = nx.Graph()
    graph.add_nodes_from(random.Random(0).sample(range(length), length))
    nx.add_cycle(graph, range(length))
    solution = solve(graph)
    assert (solution.colors, solution.exact) == (expected, True)
    assert solution.witness.derivation[0].rule == ("odd-cycle" if expected == 3 else "clique")


@given(st.integers(1, 30), st.floats(0, 0.2), seeds)
def test_two_colorability_matches_networkx(n, p, seed):
    graph = nx.gnp_random_graph(n, p, seed)
    graphs = build_subgraphs(graph)
    answer = check_colorability(graphs, 2, Deadline(60))
    if nx.is_bipartite(graph):
        assert count_colors(answer, graph) <= 2
    else:
        assert audit(create_certificate(witnesses=(answer,)), graphs.graph)

"""``tighten`` and ``explain``."""

import json

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from in_process import run_cli
from msgspec.structs import replace
from real_certificates import KINDS, create_real_certificate
from support import build_certificate, build_uncolorable_witness, seeds, write_dimacs

from chromacert.certify import audit, tighten
from chromacert.certify.core.deadline import Deadline
from chromacert.certify.reports.explanation import DEFAULT_STEP_LIMIT, explain_witness
from chromacert.certify.search.cliques import find_largest_clique
from chromacert.reference import color
from chromacert.spec import InputError, claim_holds, is_color_set, load_certificate


@given(st.integers(0, 40), st.sampled_from([0.2, 0.5, 0.8]), seeds)
def test_find_largest_clique_matches_networkx(n, p, seed):
    graph = nx.gnp_random_graph(n, p, seed)
    found = find_largest_clique({v: set(graph[v]) for v in graph}, 100, Deadline(60))
    assert len(found) == max(map(len, nx.find_cliques(graph)), default=0)
    assert nx.density(graph.subgraph(found)) == (len(found) > 1)


@given(st.integers(2, 10), seeds)
def test_tighten_small_graph_gives_exact_bound_and_critical_witnesses(n, seed):
    graph = nx.gnp_random_graph(n, 0.5, seed)
    old = color(graph, algorithm="ladder", schedule="eager").certificate
    new = tighten(old, graph, timeout=60)
    assert audit(new, graph)
    assert new.coloring == old.coloring
    assert is_color_set(list(graph), graph.edges, [], new.lower_bound, 1)
    for witness in new.witnesses:
        for removed in witness.vertices:
            rest = tuple(vertex for vertex in witness.vertices if vertex != removed)
            assert not claim_holds(replace(witness, vertices=rest))


def test_tighten_triangle_free_graph_exceeds_clique_bound():
    graph = nx.disjoint_union(nx.mycielski_graph(4), nx.complete_bipartite_graph(5, 5))
    (witness,) = tighten(build_certificate(), graph, timeout=60).witnesses
    assert (witness.k, len(witness.vertices)) == (3, 11)


@pytest.mark.parametrize("kind", KINDS)
def test_tighten_each_witness_kind_stays_certified(kind):
    certificate, graph = create_real_certificate(kind)
    assert audit(tighten(certificate, graph, timeout=1), graph)


def test_tighten_tiny_timeout_keeps_certificate():
    certificate, graph = create_real_certificate("loc")
    assert tighten(certificate, graph, timeout=1e-9) == load_certificate(certificate)
    with pytest.raises(InputError, check=lambda error: error.code == "invalid_witness"):
        tighten(certificate, nx.path_graph(3))


@pytest.mark.parametrize("kind", KINDS)
def test_explain_witness_covers_each_rule_short_and_full(kind):
    witness = load_certificate(create_real_certificate(kind)[0]).witnesses[-1]
    short, full = (
        list(explain_witness(witness, Deadline(60), full=full)) for full in (False, True)
    )
    assert len(short) <= DEFAULT_STEP_LIMIT + 1
    assert short[-1] == full[-1] == f"Hence the claim: {witness.statement}."
    assert not any("left out" in line or " more}" in line for line in full)


def test_tighten_and_explain_commands_accept_only_true_witnesses(tmp_path):
    def run_command(*arguments):
        return run_cli(*arguments, cwd=tmp_path)

    write_dimacs(nx.wheel_graph(6), tmp_path / "g.col")
    run_command("color", "g.col", "--algorithm", "first-fit", "-o", "c.json")
    assert "has no witness" in run_command("explain", "c.json").stdout
    result = run_command("tighten", "c.json", "--graph", "g.col", "-o", "c.json")
    assert "4 colors; at least 4 are needed; optimal; certified" in result.stdout
    assert "It has no derivation" in run_command("explain", "c.json").stdout
    assert run_command("explain", "c.json", "--witness", 1).returncode == 2
    run_command("color", "g.col", "-k", 2, "--algorithm", "col", "-o", "c.json")
    assert (
        "1. The vertices 3, 1, 2 form a cycle of odd length."
        in run_command("explain", "c.json").stdout
    )

    forged = build_certificate(build_uncolorable_witness(nx.path_graph([1, 2, 3]), 2))
    (tmp_path / "c.json").write_text(json.dumps(forged))
    assert run_command("explain", "c.json").returncode == 1
    assert run_command("tighten", "c.json", "--graph", "g.col", "-o", "t.json").returncode == 1
    assert not (tmp_path / "t.json").exists()


def test_explain_rejected_witness_reports_its_index(tmp_path):
    witnesses = [build_uncolorable_witness(nx.cycle_graph(n), 2) for n in (3, 4)]
    (tmp_path / "c.json").write_text(json.dumps(build_certificate(*witnesses)))
    assert run_cli("explain", "c.json", "--witness", 0, cwd=tmp_path).returncode == 0
    result = run_cli("explain", "c.json", "--witness", 1, cwd=tmp_path)
    assert (result.returncode, "witness 1" in result.stderr) == (1, True)


def test_explain_witness_quotes_names_with_punctuation():
    (witness,) = load_certificate(
        build_certificate(build_uncolorable_witness(nx.Graph([("a, b", "c")]), 1))
    ).witnesses
    assert 'Edges: "a, b"–c' in explain_witness(witness, Deadline(60))


@pytest.mark.parametrize(
    ("graph", "k", "ending"),
    [
        (nx.complete_graph(4), 3, "so each needs a color of its own."),
        (nx.cycle_graph(99), 2, "and cannot close it."),
        (nx.wheel_graph(6), 3, "so no color is left for it. Hence the claim: not 3-colorable."),
        (nx.mycielski_graph(5), 4, "takes more than 30 lines, and --full allows more."),
    ],
)
def test_explain_witness_without_derivation_selects_argument(graph, k, ending):
    (witness,) = load_certificate(build_certificate(build_uncolorable_witness(graph, k))).witnesses
    assert " ".join(explain_witness(witness, Deadline(60))).endswith(ending)


def test_tighten_command_empty_certificate_is_certified(tmp_path):
    (tmp_path / "c.json").write_text('{"format": "chromacert-certificate", "version": 1}')
    (tmp_path / "g.col").write_text("p edge 0 0\n")
    result = run_cli("tighten", "c.json", "--graph", "g.col", "-o", "t.json", cwd=tmp_path)
    assert (result.returncode, "certified" in result.stdout) == (0, True)

"""The direct query's formula, compared with brute force by using a second solver."""

import random

import networkx as nx
import pytest
from pysat.formula import CNF
from pysat.solvers import Solver
from support import build_certificate, build_uncolorable_witness

from chromacert.certify import audit
from chromacert.certify.core import encoding
from chromacert.certify.core.deadline import Deadline
from chromacert.certify.core.symmetry import compute_allowed_colors, find_fixed_clique
from chromacert.spec import claim_holds, load_certificate
from chromacert.spec.definitions.claims import is_counterexample


def load_witness(witness):
    return load_certificate(build_certificate(witness)).witnesses[0]


def encode_witness(witness):
    return encoding.Encoding(load_witness(witness), Deadline(60)).dimacs()


def generate_claim(seed):
    rng = random.Random(seed)
    n, k = rng.randint(1, 6), rng.randint(1, 4)
    witness = build_uncolorable_witness(nx.gnp_random_graph(n, rng.random(), seed), k)
    names = witness["vertices"]
    if rng.random() < 0.7:
        s = rng.sample(names, rng.randint(n // 2, n))
        witness |= {"claim": "not-l-color-set", "l": rng.randint(1, k), "s": s}
    if rng.random() < 0.4:
        sets = [rng.sample(names, min(n, rng.randint(2, 3))) for _ in range(rng.randint(0, 3))]
        witness |= {"claim": "some-set-monochromatic", "sets": sets}
    return witness


@pytest.mark.parametrize("batch", range(12))
def test_formula_is_unsatisfiable_iff_claim_holds(batch):
    for witness in map(generate_claim, range(40 * batch, 40 * batch + 40)):
        header, *lines = encode_witness(witness).splitlines()
        clauses = [list(map(int, line.split()[:-1])) for line in lines]
        variables, count = map(int, header.split()[2:])
        assert count == len(clauses)
        assert all(0 < abs(literal) <= variables for clause in clauses for literal in clause)
        with Solver("minisat22", clauses) as solver:
            assert solver.solve() is not claim_holds(load_witness(witness))


@pytest.mark.parametrize("seed", range(30))
def test_counter_coloring_contradicts_claim(seed):
    witness = generate_claim(seed)
    coloring = audit(build_certificate(witness), None).counter_coloring
    assert (coloring is None) is claim_holds(load_witness(witness))
    if coloring is not None:
        assert set(coloring.values()) <= set(range(witness["k"]))
        assert all(coloring[u] != coloring[v] for u, v in witness["edges"])
        assert is_counterexample(load_witness(witness), coloring)


def test_symmetry_breaking_orders_clique_then_degree():
    # The triangle is fixed, though the star has the vertex of highest degree. Its center may
    # then take the one new color, and a leaf a second.
    graph = nx.Graph(["wx", "wy", "wz", "wv", "ab", "bc", "ac", "cd"])
    clauses = CNF(from_string=encode_witness(build_uncolorable_witness(graph, 9))).clauses
    allowed = {
        name: [(variable - 1) % 5 for variable in clause]
        for name, clause in zip(graph, clauses, strict=False)
    }
    assert [allowed[name] for name in "cab"] == [[0], [1], [2]]
    assert allowed["w"] == [0, 1, 2, 3]
    assert allowed["x"] == [0, 1, 2, 3, 4]
    assert allowed["d"] == [1, 2, 3, 4]


def build_adjacency(*parts):
    graph = nx.disjoint_union_all(parts)
    return [set(graph[v]) for v in graph]


def test_clique_neighbor_excludes_clique_color():
    path = build_adjacency(nx.path_graph(4))
    assert compute_allowed_colors(path, 2, Deadline(60)) == [0b10, 0b01, 0b10, 0b01]


STAR, TRIANGLE = nx.star_graph(3), nx.complete_graph(3)


@pytest.mark.parametrize(
    ("parts", "k", "clique"),
    [
        ([TRIANGLE, STAR], 3, [0, 1, 2]),
        ([STAR] * 49 + [TRIANGLE], 3, [196, 197, 198]),
        ([STAR] * 50 + [TRIANGLE], 3, [0, 1]),
        ([STAR, TRIANGLE], 1, [0]),
    ],
)
def test_fixed_clique_is_largest_of_start_vertices(parts, k, clique):
    assert find_fixed_clique(build_adjacency(*parts), k, Deadline(60)) == clique


def test_edge_clauses_cover_only_shared_colors():
    assert encode_witness(build_uncolorable_witness(nx.path_graph(2), 2)) == "p cnf 4 2\n1 0\n4 0\n"


def test_decode_coloring_ignores_free_variables():
    edge = encoding.Encoding(
        load_witness(build_uncolorable_witness(nx.path_graph(2), 2)), Deadline(60)
    )
    assert edge.decode_coloring({"k!1", "k!3", "k!4"}) == {"0": 0, "1": 1}


@pytest.mark.parametrize(
    ("n", "claim", "header"),
    [
        (0, {}, "p cnf 0 0"),
        (3, {}, "p cnf 3 3"),
        (3, {"claim": "not-l-color-set", "l": 2, "s": list("01")}, "p cnf 9 3"),
        (3, {"claim": "not-l-color-set", "l": 1, "s": list("01")}, "p cnf 18 19"),
    ],
)
def test_formula_header_has_minimal_size(n, claim, header):
    assert (
        encode_witness(build_uncolorable_witness(nx.empty_graph(n), 5) | claim).splitlines()[0]
        == header
    )


@pytest.mark.parametrize(("max_clauses", "status"), [(3, "rejected"), (2, "undecided")])
def test_oversized_formula_is_undecided(monkeypatch, max_clauses, status):
    monkeypatch.setattr(encoding, "MAX_CLAUSES", max_clauses)
    verdict = audit(build_certificate(build_uncolorable_witness(nx.empty_graph(3), 1)), None)
    assert verdict.status == status
    assert (verdict.code == "too_large") is (status == "undecided")

"""The comments of an exported formula describe that formula correctly."""

import json
import random
import re
from itertools import combinations

import click
import networkx as nx
import pytest
import z3
from in_process import invoke_command
from pysat.formula import CNF
from pysat.solvers import Cadical153
from support import build_certificate, build_uncolorable_witness

from chromacert.certify.core.deadline import Deadline
from chromacert.certify.reports.export import to_cnf, to_smtlib
from chromacert.spec.certificate.certificate import load_certificate
from chromacert.spec.definitions.claims import claim_holds, is_counterexample

NAMES = ["a\n0\n", "\r(assert false)", 'q" has color 1', "é\u2028\x85\x00", "", "p cnf 1 1"]


def load_witness(witness):
    return load_certificate(build_certificate(witness)).witnesses[0]


def parse_variables(text):
    """Return each variable's vertex and color, parsed from the comments."""
    found = re.findall(r'^. variable x?(\d+): vertex (".*") has color (\d+)$', text, re.MULTILINE)
    return {int(number): (json.loads(name), int(color)) for number, name, color in found}


def parse_allowed_colors(text):
    """Return the fixed vertices, and each vertex's allowed colors, parsed from the comments."""
    choices = {}
    for name, color in parse_variables(text).values():
        choices.setdefault(name, set()).add(color)
    clique = []
    for name, how, colors in re.findall(r'^c +vertex (".*") (is|may) (.*)$', text, re.MULTILINE):
        choices[json.loads(name)] = set(map(int, re.findall(r"\d+", colors)))
        if how == "is":
            clique.append(json.loads(name))
    return clique, choices


def build_random_witness(seed):
    rng = random.Random(seed)
    graph = nx.relabel_nodes(nx.gnp_random_graph(6, 0.65, seed), dict(enumerate(NAMES)))
    claim = rng.choice(
        [
            {},
            {"claim": "not-l-color-set", "l": 1, "s": NAMES[:2]},
            {"claim": "some-set-monochromatic", "sets": [NAMES[:2], NAMES[2:4]]},
        ]
    )
    return graph, load_witness(build_uncolorable_witness(graph, rng.choice([2, 3, 4, 9]), **claim))


@pytest.mark.parametrize("symmetry", [True, False])
def test_to_cnf_comments_decode_model_to_counterexample(symmetry):
    answers = []
    for seed in range(60):
        graph, witness = build_random_witness(seed)
        text = to_cnf(witness, Deadline(60), symmetry=symmetry)
        assert text.isascii()
        clique, choices = parse_allowed_colors(text)
        assert bool(clique) == symmetry
        assert all(graph.has_edge(u, v) for u, v in combinations(clique, 2))
        meaning = parse_variables(text)
        clauses = CNF(from_string=text).clauses
        vertex_clauses = [{meaning[variable] for variable in clause} for clause in clauses[:6]]
        assert vertex_clauses == [{(name, color) for color in choices[name]} for name in NAMES]
        with Cadical153() as solver:
            for clause in clauses:
                solver.add_clause(clause)
            answers.append(solver.solve())
            model = solver.get_model()
        assert answers[-1] != claim_holds(witness)
        if answers[-1]:
            assignments = (meaning[variable] for variable in model if variable in meaning)
            coloring = {name: color for name, color in assignments if color in choices[name]}
            assert all(coloring[u] != coloring[v] for u, v in graph.edges)
            assert is_counterexample(witness, coloring)
    assert 10 < sum(answers) < 50


@pytest.mark.parametrize("symmetry", [True, False])
@pytest.mark.parametrize(("k", "answer"), [(5, z3.unsat), (6, z3.sat)])
def test_to_smtlib_special_names_stay_in_comments(symmetry, k, answer):
    witness = load_witness(build_uncolorable_witness(nx.complete_graph(NAMES), k))
    text = to_smtlib(witness, Deadline(60), symmetry=symmetry)
    assert parse_variables(text)[k + 2] == (NAMES[1], 1)
    solver = z3.Solver()
    solver.from_string(text)
    assert solver.check() == answer


def test_to_cnf_comments_describe_counter_and_reduced_k():
    about_s = build_uncolorable_witness(
        nx.path_graph(2), 9, claim="not-l-color-set", l=1, s=["0", "1"]
    )
    lines = to_cnf(load_witness(about_s), Deadline(60)).splitlines()
    assert any(re.fullmatch(r"c .* at most 2 colors .*", line) for line in lines)
    assert "c variable 6: color 1 is on s" in lines
    assert "c variable 10: s uses at least 2 of the colors 0 to 1" in lines
    assert {"-4 6 0", "-10 0"} <= set(lines)


def test_export_cnf_no_symmetry_fixes_no_color(tmp_path):
    path = tmp_path / "cert.json"
    path.write_text(json.dumps(build_certificate(build_uncolorable_witness(nx.path_graph(2), 1))))
    command = ["audit", path, "--witness-only", "--no-symmetry"]
    assert invoke_command(*command, "--export-cnf", tmp_path / "claim.cnf")[0] == 0
    assert (tmp_path / "claim.cnf").read_text().endswith("p cnf 2 3\n1 0\n2 0\n-1 -2 0\n")
    with pytest.raises(click.UsageError, match="--no-symmetry"):
        invoke_command(*command)

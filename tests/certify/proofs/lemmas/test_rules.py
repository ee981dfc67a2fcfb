"""z3 proves each rule, needs each of its premises, and is confirmed by another solver."""

import json

import networkx as nx
import pytest
import z3
from attrs import evolve
from in_process import run_cli
from pysat.formula import CNF
from pysat.solvers import Solver
from support import build_certificate, build_uncolorable_witness

from chromacert.certify.core.deadline import Deadline
from chromacert.certify.core.solver import find_model
from chromacert.certify.proofs.lemmas.rules import RULES
from chromacert.spec import Rule


def test_prove_rules_lists_every_rule():
    result = run_cli("prove", "rules")
    assert result.returncode == 0
    assert all(rule in result.stdout for rule in Rule)


@pytest.mark.parametrize("rule", Rule)
def test_each_rule_is_proved(rule):
    assert RULES[rule].title == rule
    assert find_model(RULES[rule].to_smtlib(), Deadline(60)) is None


@pytest.mark.parametrize(
    ("rule", "dropped"), [(rule, name) for rule in Rule for name in RULES[rule].premises]
)
def test_each_premise_is_needed(rule, dropped):
    rest = {name: formula for name, formula in RULES[rule].premises.items() if name != dropped}
    assert find_model(evolve(RULES[rule], premises=rest).to_smtlib(), Deadline(60)) is not None


@pytest.mark.parametrize(
    ("k", "claim", "is_valid"),
    [
        (3, {}, True),
        (4, {}, False),
        (4, {"claim": "not-l-color-set", "l": 2, "s": list("01234")}, True),
        (4, {"claim": "not-l-color-set", "l": 3, "s": list("01234")}, False),
        (4, {"claim": "some-set-monochromatic", "sets": [["0", "1"], ["2"]]}, True),
        (4, {"claim": "some-set-monochromatic", "sets": [["0", "2"]]}, False),
    ],
)
def test_exported_formula_agrees_with_independent_solver(tmp_path, k, claim, is_valid):
    witness = build_uncolorable_witness(nx.mycielski_graph(4), k) | claim
    (tmp_path / "c.json").write_text(json.dumps(build_certificate(witness)))
    options = ["--witness-only", "--export-cnf", "f.cnf", "--export-smtlib", "f.smt2"]
    assert run_cli("audit", "c.json", *options, cwd=tmp_path).returncode == (0 if is_valid else 1)
    with Solver("cadical153", CNF(from_file=tmp_path / "f.cnf")) as cadical:
        assert cadical.solve() is not is_valid
    reader = z3.Solver()
    reader.from_file(str(tmp_path / "f.smt2"))
    assert str(reader.check()) == ("unsat" if is_valid else "sat")


@pytest.mark.parametrize("rule", [rule for rule in RULES if RULES[rule].negated_goal != "true"])
def test_rule_with_conclusion_has_satisfiable_premises(rule):
    assert (
        find_model(evolve(RULES[rule], negated_goal="true").to_smtlib(), Deadline(60)) is not None
    )

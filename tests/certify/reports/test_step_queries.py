"""``audit --export-steps``, and ``steps_confirmed``."""

import json
import os
import shutil
import subprocess

import networkx as nx
import pytest
import z3
from in_process import run_cli
from real_certificates import KINDS, create_real_certificate
from support import build_certificate, build_uncolorable_witness

from chromacert.certify import audit
from chromacert.certify.core.deadline import Deadline
from chromacert.certify.reports.step_queries import collect_step_queries
from chromacert.spec import Rule, load_certificate


def collect_queries(certificate):
    return collect_step_queries(
        dict(enumerate(load_certificate(certificate).witnesses)), Deadline(60)
    )


def run_z3(text):
    solver = z3.Solver()
    solver.from_string(text)
    return str(solver.check())


def run_cvc5(text):
    if shutil.which("cvc5") is None and not os.environ.get("CHROMACERT_NEEDS_SOLVERS"):
        pytest.skip("cvc5 is not installed")
    command = ["cvc5", "--lang", "smt2", "--strict-parsing"]
    return subprocess.run(command, input=text, text=True, capture_output=True).stdout.strip()


@pytest.mark.parametrize("kind", KINDS)
def test_audit_real_derivation_confirms_every_step(kind):
    certificate, graph = create_real_certificate(kind)
    lengths = [len(witness["derivation"]) for witness in certificate["witnesses"]]
    assert [report.steps_confirmed for report in audit(certificate, graph).witnesses] == lengths


def test_audit_without_derivation_confirms_no_step():
    (report,) = audit(
        build_certificate(build_uncolorable_witness(nx.cycle_graph(5), 2)), None
    ).witnesses
    assert (report.route, report.steps_confirmed) == ("direct", 0)


@pytest.mark.parametrize("solver", [run_z3, run_cvc5])
def test_step_queries_of_every_rule_are_unsat(solver):
    queries = {
        name: text
        for kind in KINDS
        for name, text in collect_queries(create_real_certificate(kind)[0]).items()
    }
    assert {name.rpartition("-")[0] for name in queries} == set(Rule) - {Rule.CLIQUE}
    assert {solver(text) for text in queries.values()} == {"unsat"}


@pytest.mark.parametrize("solver", [run_z3, run_cvc5])
def test_step_query_without_relation_is_sat(solver):
    (text,) = collect_queries(create_real_certificate("col")[0]).values()
    before, _, after = text.partition("; Relation: joined")
    assert solver(before + after.split("\n", 2)[2]) == "sat"


def export_steps(directory, certificate, *options):
    (directory / "c.json").write_text(json.dumps(certificate))
    return run_cli("audit", "c.json", "--witness-only", "--export-steps", *options, cwd=directory)


def build_cycle_witness(names="abcde", steps=None):
    derivation = [{"rule": "odd-cycle", "vertices": list(steps or names)}]
    return build_uncolorable_witness(nx.cycle_graph(names), 2, derivation=derivation)


def test_export_steps_deduplicates_shapes_and_escapes_names(tmp_path):
    names = ["\n(assert false)", "b\r", "c", "d", "e"]
    result = export_steps(
        tmp_path,
        build_certificate(build_cycle_witness(names), build_cycle_witness()),
        "new/steps",
        "--json",
    )
    assert [w["steps_confirmed"] for w in json.loads(result.stdout)["witnesses"]] == [1, 1]
    (file,) = (tmp_path / "new/steps").iterdir()
    assert "step 0 (odd-cycle) of witness 0" in file.read_text()
    assert "(assert false)" not in file.read_text().splitlines()


def test_export_steps_witness_option_selects_one(tmp_path):
    export_steps(
        tmp_path,
        build_certificate(build_cycle_witness(), build_cycle_witness("abc")),
        "steps",
        "--witness",
        "1",
    )
    (file,) = (tmp_path / "steps").iterdir()
    assert "of witness 1" in file.read_text()


@pytest.mark.parametrize(
    ("witness", "directory", "status", "cause"),
    [
        (build_uncolorable_witness(nx.cycle_graph(5), 2), "steps", 2, "no step needs a query"),
        (build_cycle_witness(steps="abc"), "steps", 1, "witness 0: step 0 (odd-cycle): "),
        (build_cycle_witness(), "c.json", 2, "c.json: "),
    ],
)
def test_export_steps_on_error_writes_nothing(tmp_path, witness, directory, status, cause):
    result = export_steps(tmp_path, build_certificate(witness), directory)
    assert (result.returncode, cause in result.stderr) == (status, True), result.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["c.json"]

"""``prove lemmas`` proves the code's own formulas, and fails when one of them changes."""

from fractions import Fraction
from importlib.metadata import version
from importlib.util import find_spec

import pytest
import z3
from attrs import evolve
from in_process import get_json_report
from support import run_cli

from chromacert.certify.core.deadline import Deadline
from chromacert.certify.proofs.lemmas import catalog, counting, division, merge, no_dense
from chromacert.certify.proofs.lemmas import exponents as exponent_proofs
from chromacert.certify.proofs.lemmas.coverage import COVERAGE
from chromacert.certify.proofs.lemmas.proof import Proof, ProofStatus, build_proof, check_proof
from chromacert.certify.proofs.lemmas.rules import Lemma
from chromacert.certify.proofs.lemmas.whole import counts
from chromacert.certify.proofs.randomized_lst import merging
from chromacert.spec.bounds import exponents, schedules, thresholds

WHOLE = {"Lemma 3.7", "Lemma 3.8", "Lemma 3.15", "Lemma 4.1", "Lemma 4.9"}


def is_refuted(*modules):
    proofs = (proof for module in modules for proof in module.iter_proofs())
    return any(check_proof(proof, Deadline(30)) is ProofStatus.REFUTED for proof in proofs)


@pytest.mark.heavy
def test_prove_lemmas_proves_five_statements_whole_and_others_in_part():
    answer = get_json_report("prove", "lemmas")
    entries = {entry["statement"]: entry for entry in answer["lemmas"]}
    assert answer["verified"]
    assert len(entries) == len(answer["lemmas"]) >= 20
    assert {"Lemma 3.8", "Lemma 3.12", "Theorem 4.14", "Corollary 4.15"} <= entries.keys()
    assert entries.keys() == COVERAGE.keys()
    for entry in entries.values():
        assert entry["proved"] is True
        is_whole = entry["statement"] in WHOLE
        assert entry["extent"] == ("whole" if is_whole else "part")
        assert entry["left"] == COVERAGE[entry["statement"]].left
        assert all(proof["control"] in entry["assumes"] for proof in entry["proofs"])


def test_catalog_has_unique_names_and_no_float_literals():
    proofs = catalog.list_proofs()
    assert len({proof.name for proof in proofs}) == len(proofs)
    steps = [proof for proof in proofs if isinstance(proof, Proof)]
    numbers = {word.strip("()") for proof in steps for word in proof.lemma.to_smtlib().split()}
    assert max(len(number) for number in numbers if number[:1].isdigit()) < 10


def test_prove_lemmas_on_timeout_proves_nothing():
    answer = get_json_report("prove", "lemmas", "--timeout", "1e-9", status=3)
    assert not answer["verified"]
    assert not any(entry["proved"] for entry in answer["lemmas"])


def test_check_proof_on_solver_unknown_is_undecided():
    lemma = Lemma("power", {"x": "Real"}, {"x is positive": "(> x 0)"}, "(= (^ 2 x) 3)")
    proof = evolve(catalog.list_proofs()[-1], lemma=lemma)
    assert check_proof(proof, Deadline(1)) is ProofStatus.UNDECIDED


def test_check_proof_distinguishes_refuted_from_vacuous():
    x = z3.Real("x")

    def check_claim(premises, claim):
        assumes = {str(premise): premise for premise in premises}
        proof = build_proof("small", "Lemma 0.0", proves="", assumes=assumes, claims=[claim])
        return check_proof(proof, Deadline(30))

    assert check_claim([x > 1], x > 0) is ProofStatus.PROVED
    assert check_claim([x > 0], x > 1) is ProofStatus.REFUTED
    assert check_claim([x > 1], x * x >= 0) is ProofStatus.VACUOUS
    assert check_claim([x > 1, x < 0], x == 5) is ProofStatus.VACUOUS


@pytest.mark.heavy
def test_prove_lemmas_reports_refuted_proof(monkeypatch):
    monkeypatch.setattr(schedules.Schedule, "child_density", lambda self, mu: mu)
    entries = {
        entry["statement"]: entry
        for entry in get_json_report("prove", "lemmas", status=1)["lemmas"]
    }
    outcomes = {p["name"]: p["outcome"] for entry in entries.values() for p in entry["proofs"]}
    assert (outcomes["few-sets"], outcomes["doubling"]) == ("refuted", "proved")
    assert {title for title in WHOLE if not entries[title]["proved"]} == {"Lemma 3.8", "Lemma 4.1"}
    assert entries["Lemma 4.8"]["proved"]


@pytest.mark.parametrize(
    ("name", "error"),
    [
        ("merge-formula", lambda one, a, big_a, b, big_b: (big_a - a) * (big_b - b)),
        ("merge-formula", lambda one, a, big_a, b, big_b: 2 * (1 - one) * (a + b)),
        ("merge-rises", lambda one, a, big_a, b, big_b: -a * b),
        ("merge-is-a-probability", lambda one, a, big_a, b, big_b: 2 * a * b),
        ("merge-keeps-order", lambda one, a, big_a, b, big_b: -2 * a * b),
        ("merge-is-affine", lambda one, a, big_a, b, big_b: a * a + b * b),
        ("merge-is-affine", lambda one, a, big_a, b, big_b: a * big_b),
        ("both-small", lambda one, a, big_a, b, big_b: (big_a - a) * (big_b - b)),
        ("one-small", lambda one, a, big_a, b, big_b: (big_a - a) * (big_b - b)),
    ],
)
def test_mutated_merge_is_refuted(monkeypatch, name, error):
    right = merging.compute_scaled_merge
    monkeypatch.setattr(
        merging, "compute_scaled_merge", lambda *terms: right(*terms) + error(*terms)
    )
    [proof] = (proof for proof in merge.iter_proofs() if proof.name == name)
    assert check_proof(proof, Deadline(30)) is ProofStatus.REFUTED


@pytest.mark.parametrize("factor", [Fraction(19, 10), Fraction(21, 10)])
def test_mutated_child_density_is_refuted(monkeypatch, factor):
    monkeypatch.setattr(schedules.Schedule, "child_density", lambda self, mu: mu * factor)
    assert is_refuted(counting, counts)


@pytest.mark.parametrize(
    ("name", "wrong"),
    [
        ("evaluate_loc_exponent", lambda pairs: 1 - 1 / (pairs + 2)),
        ("evaluate_col_basic_exponent", lambda pairs: 1 - 1 / (pairs + 1)),
        ("evaluate_col_exponent", lambda pairs: 1 - 1 / (pairs - Fraction(1, 4))),
        ("col_exponent", exponents.col_basic_exponent),
    ],
)
def test_mutated_exponent_is_refuted(monkeypatch, name, wrong):
    monkeypatch.setattr(exponents, name, wrong)
    assert is_refuted(exponent_proofs)


THRESHOLDS = [
    *(("evaluate_thresholds", name) for name in thresholds.evaluate_thresholds(lambda *_: 1)),
    *(
        ("evaluate_stage_thresholds", name)
        for name in thresholds.evaluate_stage_thresholds(lambda *_: 1, 2, 0)
    ),
]


@pytest.mark.parametrize("step", [-1, 1])
@pytest.mark.parametrize(("formulas", "name"), THRESHOLDS)
def test_threshold_exponent_off_by_one_seventeenth_is_refuted(monkeypatch, formulas, name, step):
    original = getattr(thresholds, formulas)

    def evaluate_mutant(power, *arguments):
        def shift_power(seventeenths, *factors):
            return power(seventeenths + step, *factors)

        return original(power, *arguments) | {name: original(shift_power, *arguments)[name]}

    monkeypatch.setattr(thresholds, formulas, evaluate_mutant)
    modules = [division] if formulas == "evaluate_stage_thresholds" else [no_dense, division]
    assert is_refuted(*modules)


@pytest.mark.heavy
def test_prove_lemmas_ignores_libz3_in_working_directory(tmp_path):
    library = find_spec("_ctypes").origin
    major, minor, *_ = version("z3-solver").split(".")
    for name in ["libz3.so", f"libz3.so.{major}.{minor}", "libz3.dylib"]:
        (tmp_path / name).symlink_to(library)
    assert run_cli("prove", "lemmas", cwd=tmp_path).returncode == 0

"""A change to a recurrence or base case in ``sizes`` refutes the statement ``Table 2``."""

import inspect

import pytest
from in_process import get_json_report

from chromacert.certify.core.deadline import Deadline
from chromacert.certify.proofs.lemmas import catalog
from chromacert.certify.proofs.lemmas.proof import ProofStatus, check_proof
from chromacert.certify.proofs.lemmas.whole import counts
from chromacert.spec.bounds import sizes
from chromacert.spec.definitions.published import TABLE_2_F, TABLE_2_G

MUTATIONS = [
    ("values = [1]", "values = [0]"),
    ("values = [1]", "values = [2]"),
    ("2 * q_size", "2 * q_size - 1"),
    ("2 * q_size", "2 * q_size + 1"),
    ("(child_size + 1) * q_size", "child_size * q_size"),
    ("(child_size + 1) * q_size", "(child_size + 1) * q_size - 1"),
    ("(child_size + 1) * q_size", "(child_size + 1) * q_size + 1"),
    ("(child_size + 1) * q_size", "(child_size + 1) * (q_size + 1)"),
    ("len(values), values, cap))", "len(values), values, cap) - 1)"),
    ("len(values), values, cap))", "len(values), values, cap) + 1)"),
    ("len(values), len(values), values", "len(values), len(values) - 1, values"),
    ("f_values[k - 1]", "f_values[k - 2]"),
    ("f_values[k - level]", "f_values[k - level + 1]"),
    ("range(2, l + 1)", "range(2, l)"),
]


def mutate_sizes(monkeypatch, original, replacement):
    """Replace the functions of ``sizes`` with those compiled from its mutated source."""
    source, namespace = inspect.getsource(sizes), {}
    assert source.count(original) == 1
    exec(source.replace(original, replacement), namespace)
    for name, _ in inspect.getmembers(sizes, inspect.isfunction):
        monkeypatch.setattr(sizes, name, namespace[name])


def check_table_2():
    [proof] = catalog.group_by_statement(catalog.list_proofs())["Table 2"]
    return check_proof(proof, Deadline(30))


def test_unchanged_source_proves_table_2(monkeypatch):
    mutate_sizes(monkeypatch, "2 * q_size", "2 * q_size")
    assert check_table_2() is ProofStatus.PROVED


@pytest.mark.parametrize(("original", "replacement"), MUTATIONS)
def test_mutated_recurrence_refutes_table_2(monkeypatch, original, replacement):
    mutate_sizes(monkeypatch, original, replacement)
    assert check_table_2() is ProofStatus.REFUTED


@pytest.mark.parametrize(
    ("name", "misprint"),
    [
        ("TABLE_2_F", (*TABLE_2_F[:-1], 217824)),
        ("TABLE_2_G", ((4, 6), *TABLE_2_G[1:])),
    ],
)
def test_mutated_printed_value_refutes_table_2(monkeypatch, name, misprint):
    monkeypatch.setattr(counts, name, misprint)
    assert check_table_2() is ProofStatus.REFUTED


@pytest.mark.parametrize(("original", "replacement"), MUTATIONS)
@pytest.mark.heavy
def test_prove_lemmas_with_mutated_recurrence_exits_1(monkeypatch, original, replacement):
    """The other proofs may time out, which must not hide the refutation."""
    mutate_sizes(monkeypatch, original, replacement)
    report = get_json_report("prove", "lemmas", "--timeout", 2, status=1)
    [entry] = (entry for entry in report["lemmas"] if entry["statement"] == "Table 2")
    assert not report["verified"]
    assert [proof["outcome"] for proof in entry["proofs"]] == ["refuted"]

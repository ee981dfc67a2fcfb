"""The checker of a potential accepts true ones, and names the condition that a false one breaks."""

import json
import subprocess
import sys
from fractions import Fraction

import pytest
from attrs import evolve
from in_process import run_cli

from chromacert.certify.core.deadline import Deadline
from chromacert.certify.core.errors import RejectedError, UndecidedError
from chromacert.certify.core.solver import find_model
from chromacert.certify.proofs.lifetime.conditions import (
    LifetimePotential,
    check_potential,
    iter_conditions,
)
from chromacert.certify.proofs.lifetime.polynomials import Polynomial, require_nonnegative
from chromacert.certify.proofs.lifetime.theorem import Theorem, load_packaged_potential
from chromacert.certify.proofs.lifetime.two_components import (
    TWO_COMPONENTS,
    build_two_components_lemma,
)

CUBIC = LifetimePotential(
    denominator=100,
    coefficients={
        **{(0, 1): 836, (0, 2): -1916, (0, 3): 1710, (1, 0): 208, (1, 1): -1460},
        **{(1, 2): 2980, (2, 0): 64, (2, 1): 1478, (3, 0): 60},
    },
    budget=630,
    slope=22,
)


def change_coefficient(potential, powers, by, **fields):
    coefficient = potential.coefficients.get(powers, 0) + by
    return evolve(potential, coefficients={**potential.coefficients, powers: coefficient}, **fields)


def find_violated_conditions(potential):
    names = set()
    for name, polynomial in iter_conditions(potential):
        try:
            require_nonnegative(polynomial, name)
        except RejectedError as error:
            names.add(error.code)
    return names


def test_cubic_potential_exceeds_paper_bound():
    theorem = Theorem(CUBIC)
    assert 6 / theorem.budget == Fraction(20, 21)
    assert theorem.at_least == Fraction(952, 1000) > Fraction(91, 96)
    assert theorem.compute_constant(Fraction(20, 21)) is None
    # For 0.95 there is room for an error of 0.3/19, and 15 · 23 / 2^15 is the first below that.
    assert theorem.compute_constant(Fraction(95, 100)) == Fraction(95, 100) * (30 + 3)


@pytest.mark.parametrize(
    ("potential", "name"),
    [
        (change_coefficient(CUBIC, (0, 0), -1), "condition_a"),
        (change_coefficient(CUBIC, (1, 0), -9), "condition_b"),
        (evolve(CUBIC, budget=629), "condition_c"),
        (evolve(CUBIC, slope=21), "derivative_bound"),
    ],
)
def test_each_condition_has_potential_that_fails_it_alone(potential, name):
    assert find_violated_conditions(potential) == {name}
    with pytest.raises(RejectedError, check=lambda error: error.code == name):
        Theorem(potential)


def test_each_condition_is_formula_of_proof():
    def evaluate_psi(x, y):
        return sum(Fraction(c, 100) * x**i * y**j for (i, j), c in CUBIC.coefficients.items())

    def compute_slack(x, y, d):
        after = evaluate_psi(2 * x * y + x * x / 2 + d * y * y, (1 - d) * y * y)
        return evaluate_psi(x, y) - 2 * x * (1 + y) - min(2 * d, 1) * y * y - after

    w, y, t = Fraction(2, 7), Fraction(3, 11), Fraction(5, 13)
    x = (1 - y) * w
    values = [
        sum(c * w**i * y**j * t**k for (i, j, k), c in polynomial.terms.items()) / 100
        for _, polynomial in iter_conditions(CUBIC)
    ]
    low, high = 8 * compute_slack(x, y, t / 2), 8 * compute_slack(x, y, (1 + t) / 2)
    assert values[:4] == [
        evaluate_psi(x, y),
        low,
        high,
        Fraction("6.3") - 2 * w - evaluate_psi(w, 1 - w),
    ]


@pytest.mark.parametrize("scale", [1, 400_000, 400_000 << 44])
@pytest.mark.parametrize("axis", range(3))
def test_negative_interior_value_is_rejected_at_any_scale(axis, scale):
    t = Polynomial({tuple(int(index == axis) for index in range(3)): 1})
    with pytest.raises(RejectedError):
        require_nonnegative((t * t * 6 - t * 6 + 1) * scale, "it")
    require_nonnegative((t * t * 4 - t * 4 + 1) * scale, "it")


def test_non_dyadic_root_is_undecided(monkeypatch):
    monkeypatch.setattr("chromacert.certify.proofs.lifetime.polynomials.MAX_BOXES", 100)
    t = Polynomial({(1, 0, 0): 1})
    with pytest.raises(UndecidedError):
        require_nonnegative((t * 3 - 1) * (t * 3 - 1), "it")


@pytest.mark.parametrize(
    ("fields", "code"),
    [({"denominator": -100}, "not_a_polynomial"), ({"budget": 630.0}, "not_an_integer")],
)
def test_malformed_potential_is_rejected(fields, code):
    with pytest.raises(RejectedError, check=lambda error: error.code == code):
        check_potential(evolve(CUBIC, **fields))


def test_lemma_holds_for_6_and_not_for_7():
    assert find_model(TWO_COMPONENTS.to_smtlib(), Deadline(60)) is None
    assert find_model(build_two_components_lemma(7).to_smtlib(), Deadline(60)) is not None


def test_checker_imports_neither_search_nor_scipy():
    program = "import sys, chromacert.certify.proofs.lifetime.theorem; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True)
    assert "lifetime.conditions" in loaded
    assert "scipy" not in loaded
    assert "lifetime.search" not in loaded


@pytest.mark.parametrize("claim", ["0", "-1", "nan", "much"])
def test_claim_must_be_positive_number(claim):
    result = run_cli("prove", "lifetime", f"--claim={claim}")
    assert (result.returncode, result.stdout, claim in result.stderr) == (2, "", True)


@pytest.mark.heavy
def test_shipped_potential_proves_0_99_and_no_more():
    result = run_cli("prove", "lifetime", "--claim", "0.999", "--json")
    report = json.loads(result.stdout)
    assert (result.returncode, report["answer"], report["at_least"]) == (3, "undecided", "99/100")
    at_0_and_1 = sum(Fraction(c) for i, _, c in report["potential"] if i == 0)
    assert Fraction(report["budget"]) == at_0_and_1 < 6 / Fraction("0.99")


@pytest.mark.heavy
def test_packaged_potential_with_lower_coefficient_or_budget_is_rejected():
    potential = load_packaged_potential()
    with pytest.raises(RejectedError, check=lambda error: error.code.startswith("condition")):
        check_potential(change_coefficient(potential, (1, 0), -potential.denominator // 100))
    lowered = evolve(potential, budget=potential.budget - 1)
    with pytest.raises(RejectedError):
        require_nonnegative(dict(iter_conditions(lowered))["condition_c"], "condition_c")

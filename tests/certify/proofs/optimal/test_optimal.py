"""``prove optimal``: each step holds, and fails once its data are wrong."""

import random
from fractions import Fraction

import pytest
from attrs import evolve
from in_process import get_json_report, invoke_command

from chromacert.certify.proofs.lower import game
from chromacert.certify.proofs.optimal import exponent, program
from chromacert.certify.proofs.optimal.constant import MIXTURE, compute_upper_bound, prove_constant
from chromacert.certify.proofs.optimal.exponent import WEIGHTS, compute_lower_bound, prove_exponent
from chromacert.certify.proofs.optimal.linear import NotProvedError, compute_rank, create_variable
from chromacert.certify.proofs.optimal.program import WITH_DIVISION, WITHOUT_DIVISION
from chromacert.certify.proofs.optimal.strategies import (
    CROSSED,
    STRAIGHT,
    Strategy,
    Turn,
    compute_variable_values,
    replay_strategy,
)
from chromacert.certify.proofs.optimal.threshold_check import LARGE_N, check_thresholds
from chromacert.spec.bounds import thresholds
from chromacert.spec.definitions.potentials import PHI_B, Potential

SEVENTEENTHS = {"e": 14, "s": 16, "p": 13, "r": 1, "z": 15, "d": 8, "τ": 8}
PAPER = {name: Fraction(count, 17) for name, count in SEVENTEENTHS.items()}


def test_command_reports_both_results():
    fields = get_json_report("prove", "optimal")
    assert fields["verified"] is True
    assert fields["exponent"]["value"] == "14/17"
    assert fields["exponent"]["parameters"] == {name: str(x) for name, x in PAPER.items()}
    assert fields["exponent"]["without_division"] == "5/6"
    assert fields["constant"]["value"] == "91/96"


def test_command_names_step_that_fails(monkeypatch):
    monkeypatch.setitem(WEIGHTS, "First-Fit", 6)
    fields = get_json_report("prove", "optimal", status=1)
    assert fields["verified"] is False
    with pytest.raises(NotProvedError, check=lambda error: error.code == "not_a_bound") as raised:
        prove_exponent()
    assert fields["reason"] == str(raised.value)
    status, out, _ = invoke_command("prove", "optimal")
    assert (status, fields["reason"] in out) == (1, True)


def test_program_gives_counts_in_proofs_of_lemmas_4_6_and_4_12():
    def get_color_exponent(name):
        return -WITH_DIVISION[name].evaluate({**PAPER, "C": 0})

    assert get_color_exponent("CAND, one for each round") == Fraction(25, 34)
    assert get_color_exponent("SP+(4, 2)") == Fraction(37, 51) + (1 - Fraction(12, 17)) / 3
    assert get_color_exponent("SP+(4, 3)") == get_color_exponent("dense groups") == Fraction(14, 17)
    assert program.CANDIDATE.evaluate(PAPER) == Fraction(7, 17)
    assert program.ALPHA_PLUS_BETA.evaluate(PAPER) == Fraction(20, 17)


@pytest.mark.parametrize("name", WEIGHTS)
def test_changed_weight_or_dropped_constraint_is_rejected(name):
    with pytest.raises(NotProvedError, check=lambda error: error.code == "not_a_bound"):
        prove_exponent(weights={**WEIGHTS, name: WEIGHTS[name] + 1})
    fewer = {other: row for other, row in WITH_DIVISION.items() if other != name}
    with pytest.raises(NotProvedError, check=lambda error: error.code == "unknown_constraint"):
        prove_exponent(constraints=fewer)
    rest = {other: weight for other, weight in WEIGHTS.items() if other != name}
    with pytest.raises(NotProvedError, check=lambda error: error.code == "not_a_bound"):
        prove_exponent(constraints=fewer, weights=rest)


def test_negative_weight_is_rejected():
    with pytest.raises(NotProvedError, check=lambda error: error.code == "weight_sign"):
        compute_lower_bound(WITH_DIVISION, {name: -weight for name, weight in WEIGHTS.items()})


def test_upper_bound_is_not_taken_for_lower_one():
    with pytest.raises(NotProvedError, check=lambda error: error.code == "not_a_bound"):
        compute_lower_bound({"upper": 1 - program.C}, {"upper": 1})


@pytest.mark.parametrize("name", PAPER)
@pytest.mark.parametrize("step", [Fraction(1, 1000), Fraction(-1, 1000)])
def test_any_other_choice_is_rejected(name, step):
    with pytest.raises(NotProvedError, check=lambda error: error.code == "infeasible"):
        prove_exponent({**PAPER, name: PAPER[name] + step})


@pytest.mark.parametrize("name", PAPER)
def test_each_parameter_is_tied_to_threshold(name):
    with pytest.raises(NotProvedError, check=lambda error: error.code.startswith("threshold_")):
        check_thresholds({**PAPER, name: PAPER[name] + Fraction(1, 68)})


def test_changed_threshold_breaks_proof(monkeypatch):
    changed = evolve(thresholds.paper_thresholds(LARGE_N), session_rounds=2**8)  # n^(2/17)
    monkeypatch.setattr(thresholds, "paper_thresholds", lambda n: changed)
    with pytest.raises(
        NotProvedError, check=lambda error: error.code == "threshold_session_rounds"
    ):
        prove_exponent()


def test_true_bound_that_is_not_attained_is_rejected():
    with pytest.raises(NotProvedError, check=lambda error: error.code == "infeasible"):
        prove_exponent(weights={"First-Fit": 1, "e is at least 0": 1})


def test_bound_that_leaves_parameters_free_is_not_called_unique():
    constraints = {"First-Fit": program.C - program.e, "floor": program.e - Fraction(14, 17)}
    with pytest.raises(NotProvedError, check=lambda error: error.code == "not_unique"):
        prove_exponent(PAPER, constraints, {"First-Fit": 1, "floor": 1})


def test_rank_sees_dependent_expression():
    x, y, z = map(create_variable, "xyz")
    assert compute_rank([x + y, y + z, x - z + 1]) == 2
    assert compute_rank([x + y, y + z, x + z]) == 3


def test_without_division_five_sixths_is_attained():
    sixths = {"C": 5, "e": 5, "s": 5, "p": 4, "r": 0, "z": 5, "d": 3, "τ": 2}
    values = {name: Fraction(count, 6) for name, count in sixths.items()}
    assert all(row.evaluate(values) >= 0 for row in WITHOUT_DIVISION.values())


def test_weak_bound_without_division_is_rejected(monkeypatch):
    weak = {"First-Fit": 1, "e is at least 0": 1}
    monkeypatch.setattr(exponent, "WEIGHTS_WITHOUT_DIVISION", weak)
    with pytest.raises(NotProvedError, check=lambda error: error.code == "division_not_needed"):
        prove_exponent()


@pytest.mark.parametrize("seed", range(3))
def test_other_potentials_do_no_better_in_plain_algorithm_7(seed):
    rng = random.Random(seed)

    def create_potential(both):
        exceptions = {(a, b): Fraction(rng.randrange(30), 24) for a in (1, 2, 3) for b in (1, a)}
        return Potential(both, both * Fraction(rng.randrange(1, 10), 10), exceptions)

    phi_a, phi_b = create_potential(Fraction(1, 3)), create_potential(Fraction(2, 3))
    values = compute_variable_values(phi_a, phi_b, max_colors=11)
    mean = 0
    for weight, strategy in MIXTURE:
        fixed = replay_strategy(strategy).evaluate(values)
        assert game.compute_potential_increase(strategy.rows, phi_a, phi_b) <= fixed
        mean += weight * fixed
    assert mean == Fraction(91, 96)


def replace_weights(*weights):
    pairs = zip(weights, MIXTURE, strict=True)
    return [(Fraction(weight, 432), strategy) for weight, (_, strategy) in pairs]


@pytest.mark.parametrize(
    ("weights", "code"),
    [
        ((132, 122, 132, 46), "residual_terms"),
        ((131, 123, 132, 47), "weight_sum"),
        ((223, 123, 132, -46), "weight_sign"),
    ],
)
def test_changed_weights_of_strategies_are_rejected(weights, code):
    with pytest.raises(NotProvedError, check=lambda error: error.code == code):
        compute_upper_bound(replace_weights(*weights))


def test_exceptions_are_needed():
    plain = [(weight, evolve(strategy, exceptions={})) for weight, strategy in MIXTURE]
    with pytest.raises(NotProvedError, check=lambda error: error.code == "residual_terms"):
        compute_upper_bound(plain)


@pytest.mark.parametrize(
    ("turn", "colors", "code"),
    [
        pytest.param(Turn((0, 1), (CROSSED,)), (2, 2), "illegal_move", id="one color on an edge"),
        pytest.param(Turn((0, 1), (CROSSED,)), (3, 1), "illegal_move", id="a neighbor's color"),
        pytest.param(Turn((0, 1), (CROSSED,)), (9, 1), "illegal_move", id="a jump"),
        pytest.param(Turn((0, 1), (STRAIGHT,)), (2, 1), "illegal_move", id="no reuse"),
        pytest.param(Turn((1, 0), (CROSSED,)), (2, 1), "unknown_turn", id="no such turn"),
    ],
)
def test_illegal_strategy_is_rejected(turn, colors, code):
    with pytest.raises(NotProvedError, check=lambda error: error.code == code):
        replay_strategy(Strategy(("00012", "00012", "01233", "12233"), {turn: colors}))


@pytest.mark.parametrize(
    ("last_row", "code"),
    [("133", "unreachable_state"), ("0012", "invalid_matrix"), ("124", "invalid_matrix")],
)
def test_matrix_that_cannot_occur_is_rejected(last_row, code):
    with pytest.raises(NotProvedError, check=lambda error: error.code == code):
        replay_strategy(Strategy(("012", "012", "012", last_row)))


def test_potentials_that_miss_ceiling_are_rejected():
    with pytest.raises(NotProvedError, check=lambda error: error.code == "not_attained"):
        prove_constant(phi_a=PHI_B)

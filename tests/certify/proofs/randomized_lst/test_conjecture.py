"""The proof of Conjecture 7.3 holds, and each of its conditions can fail."""

import json
import random
import subprocess
import sys
from fractions import Fraction
from functools import cache
from math import log2

import pytest
from attrs import evolve
from in_process import invoke_command

from chromacert.certify.cli import prove_randomized_lst
from chromacert.certify.core.errors import RejectedError, UndecidedError
from chromacert.certify.proofs.randomized_lst import theorem, upper_bound
from chromacert.certify.proofs.randomized_lst.lower_bound import (
    PROBABILITY_SCALE,
    check_growth_claim,
    compute_doubled_tail,
)
from chromacert.certify.proofs.randomized_lst.search import find_growth_claim, find_table
from chromacert.certify.proofs.randomized_lst.theorem import (
    Table,
    load_packaged_growth_claim,
    load_packaged_table,
)
from chromacert.certify.proofs.randomized_lst.upper_bound import SCALE, Polyline, check_table
from chromacert.spec import InputError

CONDITIONS = ["form", "both_small", "one_small", "neither_small"]


@cache
def find_coarse_table():
    """Return a coarse table that is quick to find and to check."""
    return find_table(32)


def find_violations(r, knots):
    found = {}
    for condition in CONDITIONS:
        try:
            getattr(upper_bound, f"check_{condition}")(r, knots)
        except RejectedError as error:
            found[condition] = error.code
    return found


def replace_value(knots, index, value):
    return (*knots[:index], (knots[index][0], int(value)), *knots[index + 1 :])


@pytest.mark.heavy
def test_shipped_proof_holds():
    program = (
        "import sys, atexit; from chromacert.reference.cli.main import main;"
        "atexit.register(lambda: print([m for m in sys.modules if m == 'numpy'"
        " or m.endswith('randomized_lst.search')], file=sys.stderr)); main()"
    )
    arguments = ["prove", "randomized-lst", "--claim", "1.0268", "--json"]
    result = subprocess.run([sys.executable, "-c", program, *arguments], capture_output=True)
    assert (result.returncode, result.stderr) == (0, b"[]\n")
    fields = json.loads(result.stdout)
    r, at_most, at_least = (Fraction(fields[key]) for key in ("r", "at_most", "at_least"))
    assert Fraction("1.0267") < at_least < at_most <= Fraction("1.0268")
    assert r**at_most.numerator >= 2 ** (2 * at_most.denominator)
    assert (fields["table"][0][0], fields["table"][-1]) == ("1/512", ["1", "1"])


def test_shipped_table_meets_inequality_at_random_points():
    """Evaluate the inequality directly, independently of the box checker."""
    table, rng = load_packaged_table(), random.Random(0)
    for _ in range(2000):
        x = Fraction(2 ** rng.uniform(-12, 0))
        y = x * Fraction(rng.choice([1, rng.random(), rng.random() ** 4]))
        a, big_a, b, big_b = map(table.f, (x, table.r * x, y, table.r * y))
        assert table.f(x + y) >= a + b - a * b + (big_a - a) * (big_b - b) / 2


@pytest.mark.parametrize(("claim", "status"), [("1.04", 0), ("1.0267", 1), ("1422/1385", 3)])
@pytest.mark.heavy
def test_claim_is_proved_refuted_or_undecided(monkeypatch, claim, status):
    monkeypatch.setattr(prove_randomized_lst, "load_packaged_table", find_coarse_table)
    assert invoke_command("prove", "randomized-lst", "--claim", claim)[0] == status


@pytest.mark.heavy
def test_invalid_table_leaves_claim_undecided(monkeypatch):
    broken = Table(Fraction(4), find_coarse_table().knots)
    monkeypatch.setattr(prove_randomized_lst, "load_packaged_table", lambda: broken)
    with pytest.raises(UndecidedError, check=lambda error: error.code == "invalid_proof_data"):
        invoke_command("prove", "randomized-lst", "--claim", "1.027")
    with pytest.raises(InputError):
        invoke_command("prove", "randomized-lst", "--claim", "nan")


@pytest.mark.heavy
def test_search_finds_numbers_that_hold():
    assert theorem.prove_bounds(
        find_coarse_table(), find_growth_claim(400, 337, 173)
    ).at_most < Fraction("1.028")
    assert list(find_growth_claim().tail) == load_packaged_growth_claim().tail


@pytest.mark.heavy
def test_table_with_larger_r_is_rejected():
    with pytest.raises(RejectedError, check=lambda error: error.code == "unverified_box"):
        check_table(Fraction("3.86"), find_coarse_table().knots)


@pytest.mark.heavy
def test_each_condition_has_table_that_fails_it_alone():
    r, knots = find_coarse_table().r, find_coarse_table().knots
    middle = next(index for index, (_, f) in enumerate(knots) if 2 * f > SCALE)
    (x0, f0), (x1, _) = knots[:2]
    flat = (knots[-2][0] + 1, knots[-2][1])
    near_the_start = (x0 + (x1 - x0) // 1000, f0 * (1 + Fraction(x1 - x0, 1000 * x0) * 19 / 10))
    cases = [
        ("form", "invalid_last_knot", r, (*knots[:-1], (SCALE, SCALE - 1))),
        ("form", "invalid_r", Fraction(1), knots),
        (
            "both_small",
            "below_parabola",
            r,
            (knots[0], tuple(map(int, near_the_start)), *knots[1:]),
        ),
        ("one_small", "too_flat", r, (*knots[:-1], flat, knots[-1])),
        (
            "neither_small",
            "unverified_box",
            r,
            replace_value(knots, middle, knots[middle][1] * 0.99),
        ),
    ]
    assert find_violations(r, knots) == {}
    for condition, code, case_r, case_knots in cases:
        found = find_violations(case_r, case_knots)
        assert list(found) == [condition]
        assert found[condition] == code
        with pytest.raises(RejectedError):
            check_table(case_r, case_knots)


def test_start_that_is_too_steep_fails_alone():
    """With x₀ above one half the other cases are empty, or nearly so."""
    x0 = SCALE - SCALE // 1024
    assert find_violations(Fraction("1.001"), ((x0, SCALE // 3), (SCALE, SCALE))) == {}
    found = find_violations(Fraction("1.001"), ((x0, SCALE // 5), (SCALE, SCALE)))
    assert found == {"both_small": "too_steep"}


@pytest.mark.heavy
def test_non_monotone_table_is_rejected():
    knots = find_coarse_table().knots
    for forged in (replace_value(knots, 5, 0), (knots[1], knots[0], *knots[2:]), ((0, 0), *knots)):
        with pytest.raises(RejectedError, check=lambda error: error.code == "not_monotone"):
            check_table(find_coarse_table().r, forged)


def test_lines_bound_function_exactly():
    rng = random.Random(1)
    for _ in range(300):
        xs = sorted(rng.sample(range(1, 60), 6))
        curve = Polyline(list(zip(xs, sorted(rng.choices(range(40), k=6)), strict=True)))
        low, high = span = tuple(sorted(rng.sample(range(xs[0], 70), 2)))
        for x in range(low, high + 1):
            share = Fraction(x - low, high - low)
            lines = curve.compute_lower_line(span), curve.compute_upper_line(span)
            below, above = (u + (v - u) * share for u, v in lines)
            assert below <= curve.evaluate(x) <= above


@pytest.mark.parametrize(
    ("change", "code"),
    [
        ({"doublings": 187, "levels": 96}, "induction_step"),
        ({"doublings": 524, "levels": 269}, "induction_step"),
        ({"height": 399}, "base_case"),
        ({"first_level": 10**6}, "base_case"),
        ({"levels": 0}, "invalid_count"),
        ({"tail": [0]}, "low_tail"),
        ({"tail": [PROBABILITY_SCALE // 2, PROBABILITY_SCALE]}, "not_monotone"),
    ],
)
def test_invalid_growth_claim_is_rejected(change, code):
    growth = evolve(load_packaged_growth_claim(), doublings=337, levels=173)
    check_growth_claim(growth)
    with pytest.raises(RejectedError, check=lambda error: error.code == code):
        check_growth_claim(evolve(growth, **change))


def test_bounds_hold_for_complete_tree():
    table, tail = load_packaged_table(), [PROBABILITY_SCALE]
    slope, constant = table.compute_slope(), table.compute_constant()
    for height in range(60):
        for level, chance in enumerate(tail, 1):
            assert Fraction(chance, PROBABILITY_SCALE) <= table.compute_tail_bound(
                2 * level - 2, 2**height
            )
        expected = table.expected_colors(2**height)
        assert 2 * Fraction(sum(tail), PROBABILITY_SCALE) <= expected <= slope * height + constant
        assert expected > 2 * height / log2(table.r) + constant - 0.1
        tail = compute_doubled_tail(tail, 1)

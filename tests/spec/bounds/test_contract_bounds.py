"""The color bounds of problem instances and baselines, and the baselines' thresholds."""

import json
from fractions import Fraction

import pytest
from attrs import evolve
from support import ROOT

from chromacert.spec import EAGER, PAPER, Algorithm, Run, StageThresholds, color_bound
from chromacert.spec.bounds import color_bounds
from chromacert.spec.bounds.baselines import (
    compute_block_size,
    compute_factorial_exponent,
    compute_split_cost,
    compute_split_exponent,
    compute_split_ratio,
)
from chromacert.spec.bounds.thresholds import get_division_thresholds
from chromacert.spec.certificate.instance import DivisionThresholds, Stage

RELEASED = json.loads((ROOT / "tests/samples/color-bounds/v2.json").read_text())


def compute_bound(name, arguments, n):
    """Evaluate the bound that ``name``, a key of the stored samples, refers to."""
    if name in list(Algorithm):
        k, known_n, rung = arguments
        return color_bound(Run(Algorithm(name), k, known_n=known_n, rung=rung), n)
    if name == "random_split_expected_colors":
        k, known_n = arguments
        return color_bounds.compute_random_split_bound(k, n, known_n=known_n)
    if name == "kierstead_st_colors":
        function = color_bounds.compute_kierstead_st_bound
    else:
        function = getattr(color_bounds, f"compute_max_{name}")
    *levels, last = arguments
    return function(*levels, Fraction(last) if levels else last, n)


@pytest.mark.parametrize("function", RELEASED)
def test_the_bounds_of_format_version_2(function):
    """An audit recomputes a bound, so each value that release 0.3.0 gave must stay."""
    for arguments, values in RELEASED[function]:
        for n, value in values:
            assert compute_bound(function, arguments, n) == value, (arguments, n)


def test_contract_bounds_worked_out_from_the_proofs():
    """μ = 3 allows 5 rounds. So there are 6 instances of LOC(0), and 5 children with LOC(1)."""
    mu = Fraction(3)
    assert color_bounds.compute_max_sp_colors(2, 2, mu, 1000) == 6 + 2 * 5
    assert color_bounds.compute_max_sp_plus_colors(2, 2, mu, 1000) == 6 + 2 * 5
    assert [color_bounds.compute_max_candsp_colors(3, l, mu, 1000) for l in (1, 2, 3)] == [
        0,
        2,
        6 + 2 * 5,
    ]


def test_baseline_exponents_match_formulas():
    assert [compute_factorial_exponent(k) for k in (3, 4, 16)] == [
        Fraction(5, 6),
        Fraction(23, 24),
        1,
    ]
    assert compute_factorial_exponent(15) == 1 - Fraction(1, 1_307_674_368_000)
    assert [compute_split_exponent(k) for k in (1, 2, 3)] == [0, Fraction(1, 2), Fraction(2, 3)]


def test_block_size_matches_first_fit_rate():
    assert [compute_block_size(4, l, 2**24, PAPER) for l in (1, 2, 3, 4)] == [2**6, 2**2, 2, 1]


@pytest.mark.parametrize("k", [2, 3, 4])
def test_split_ratio_minimizes_cost(k):
    assert compute_split_cost(k, 100, 3) == 3 ** (k - 1) + Fraction(100, 3)
    for n in [*range(1, 40), 100, 250, 1000]:
        assert compute_split_ratio(k, n) == min(
            range(2, 35), key=lambda d: compute_split_cost(k, n, d)
        )


@pytest.mark.parametrize(
    ("degree", "required", "kept"),
    [(100, 90, 60), (100, 59, 59), (41, 90, 1), (40, 90, 0), (9, 9, 0)],
)
def test_division_thresholds_subtract_deleted_edges(degree, required, kept):
    """With 11 vertices in S, the stages lose 4 · 2 · 2 and 4 · 3 · 2 of an arrival's edges."""
    stages = [StageThresholds(7, 5, 3), StageThresholds(6, 3, 9)]
    thresholds = evolve(
        EAGER.section4, first_fit_colors=degree, no_dense_degree=required, stages=stages
    )
    assert get_division_thresholds(thresholds, 11) == DivisionThresholds(
        degree, kept, (Stage(7, 5), Stage(6, 3))
    )


@pytest.mark.large
def test_col_and_sp_plus_bounds_exclude_section_4():
    """Theorem 3.17 differs from Corollary 4.15 only from k = 4, and is trivial for small n."""
    n = 2**150
    basic = color_bound(Run(Algorithm.COL_BASIC, 4, known_n=False), n)
    assert color_bounds.compute_max_col_colors(4, n) == basic < n
    assert color_bounds.compute_max_sp_plus_colors(5, 1, Fraction(1), n) == basic


def test_one_run_of_random_split_has_no_bound_below_n():
    assert color_bound(Run(Algorithm.RANDOM_SPLIT, 2, known_n=True), 10_000) == 10_000

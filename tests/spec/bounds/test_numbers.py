"""The paper's numbers: Tables 1 and 2, exact roots, schedules and explicit color bounds."""

import decimal
import json
from fractions import Fraction
from math import ceil

import msgspec
import numpy as np
import pytest
from attrs import evolve
from hypothesis import given
from hypothesis import strategies as st
from support import ROOT

from chromacert import spec
from chromacert.spec import EAGER, PAPER, Algorithm, FixedSchedule, Run, color_bound, f, g
from chromacert.spec.bounds.exact import (
    ceil_log2,
    ceil_power,
    floor_power,
    is_product_at_least,
    to_fraction,
)
from chromacert.spec.bounds.exponents import compute_kierstead_exponent
from chromacert.spec.bounds.schedules import get_schedule_name, resolve_schedule
from chromacert.spec.bounds.sizes import compute_max_candidates, compute_min_candidate_size
from chromacert.spec.limits import MAX_VERTICES

RELEASED_BOUNDS = json.loads((ROOT / "tests" / "samples" / "color-bounds/v1.json").read_text())
TABLE_2 = {
    2: [4, 5],
    3: [10, 22, 23],
    4: [46, 235, 472, 473],
    5: [946, 21781, 108910, 217822, 217823],
}


def test_table_2():
    assert [f(k) for k in range(6)] == [1, 2, 5, 23, 473, 217823]
    assert {k: [g(k, l) for l in range(1, k + 1)] for k in TABLE_2} == TABLE_2


def test_table_2_is_below_the_papers_thresholds():
    for k in range(2, 9):
        assert all(g(k, l) < 2 ** (2**k - 2 ** (k - l) + 1) for l in range(1, k + 1))


def test_huge_sizes_stop_at_the_cap():
    assert f(1000, cap=10**6) == g(1000, 1, cap=10**6) == g(5, 5, cap=217823) + 782177


@pytest.mark.parametrize(
    ("size", "arguments"), [(spec.f, [-1]), (spec.g, [3, 4]), (spec.g, [3, 0])]
)
def test_sizes_outside_table_2(size, arguments):
    with pytest.raises(spec.InputError, check=lambda error: error.code == "invalid_integer"):
        size(*arguments)


def test_table_1():
    def compute_row(exponent, ks):
        return [ceil(exponent(k) * 10_000) for k in ks]

    assert compute_row(spec.col_exponent, range(4, 8)) == [8236, 8966, 9319, 9517]
    assert compute_row(compute_kierstead_exponent, range(3, 8)) == [6667, 8334, 9917, 9987, 9999]


@pytest.mark.parametrize(
    ("exponent", "first"),
    [(spec.loc_exponent, 2), (spec.col_basic_exponent, 3), (spec.col_exponent, 5)],
)
def test_exponents_follow_lemma_3_12(exponent, first):
    for k in range(first, 40):
        alpha = 1 - exponent(k - 1)
        assert exponent(k) == 1 - alpha / (1 + (k - 1) * alpha)


@given(st.integers(1, 10**30), st.integers(0, 40), st.integers(1, 40))
def test_roots_are_exact(n, p, q):
    up, down = ceil_power((n, Fraction(p, q))), floor_power(n, Fraction(p, q))
    assert (up - 1) ** q < n**p <= up**q
    assert down**q <= n**p < (down + 1) ** q


def test_roots_beside_a_perfect_power():
    base = 10**20 + 1
    assert [ceil_power((base**17 + d, Fraction(1, 17))) - base for d in (-1, 0, 1)] == [0, 0, 1]
    assert is_product_at_least([(base**3, 7)], [(base**7, 3)])
    assert not is_product_at_least([(base**21 - 1, 1)], [(base**7, 3)])


def test_schedules():
    assert [PAPER.epoch_size(i, Fraction(1, 2)) for i in range(4)] == [1, 4, 16, 64]
    assert PAPER.first_fit_colors(1000, Fraction(2, 3)) == 100
    assert PAPER.first_fit_colors(20_000_000, spec.loc_exponent(1000)) == 19_999_327
    assert (PAPER.min_degree(10, Fraction(3)), PAPER.child_density(Fraction(3))) == (4, 6)
    assert (EAGER.min_degree(10, Fraction(3)), EAGER.child_density(Fraction(3))) == (1, 3)


@pytest.mark.parametrize(
    ("algorithm", "k", "exponent"),
    [(Algorithm.LOC, 2, 1 / 2), (Algorithm.LOC, 3, 3 / 4), (Algorithm.COL_BASIC, 3, 2 / 3)],
)
def test_bounds_grow_with_the_papers_exponent(algorithm, k, exponent):
    small, large = (color_bound(Run(algorithm, k, known_n=True), 2**e) for e in (120, 240))
    assert (large.bit_length() - small.bit_length()) / 120 == pytest.approx(exponent, abs=0.02)


def test_color_bound_is_trivial_for_large_k_and_none_for_eager():
    assert color_bound(Run(Algorithm.LOC, 1000, known_n=True), 10**6) == 10**6
    assert color_bound(Run(Algorithm.LOC, 2, "eager"), 10**6) is None


@pytest.mark.parametrize(
    ("run", "n", "bound"),
    [
        (Run(Algorithm.FIRST_FIT), 50, 50),
        (Run(Algorithm.LOC, 0), 50, 1),
        (Run(Algorithm.LOC, 1, known_n=True), 50, 2),
        (Run(Algorithm.LOC, 2), 0, 0),
        # Theorem 5.1, and one color for the vertex that closes an odd cycle.
        (Run(Algorithm.COL, 2), 1022, 2 * 9 + 1),
        (Run(Algorithm.COL, 2), 1023, 2 * 10 + 1),
        (Run(Algorithm.AUTO, 2), 1023, 2 * 21),
        # μ = 100 allows 199 rounds: 200 instances of LOC(0), and 199 children with LOC(1).
        (Run(Algorithm.LOC, 2, known_n=True), 10_000, 100 + 200 + 2 * 199),
    ],
)
def test_bounds_worked_out_from_the_proofs(run, n, bound):
    assert color_bound(run, n) == bound


def test_the_bound_doubles_mu_from_level_to_level():
    """COL'(3) on 10^15 vertices has μ = 10^5 at level 3, and 2μ at level 2."""
    n, mu = 10**15, 10**5
    upper_rounds, lower_rounds = 2 * mu - 1, 4 * mu - 1
    with_loc_0 = upper_rounds + 1
    with_loc_1 = 2 * upper_rounds * (lower_rounds + 1)
    leaves = upper_rounds * lower_rounds * 2
    with_lst = leaves * (2 * 13 + 1)  # Each has about 6,250 vertices, and 2^13 is the next power.
    expected = 10**10 + with_loc_0 + with_loc_1 + with_lst
    assert color_bound(Run(Algorithm.COL_BASIC, 3, known_n=True), n) == expected


@pytest.mark.parametrize("row", RELEASED_BOUNDS, ids=lambda row: str(row["run"].values()))
def test_the_bounds_of_format_version_1(row):
    """An audit recomputes the bound, so each value that release 0.1.0 gave must stay."""
    run = msgspec.convert(row["run"], Run)
    assert [color_bound(run, n) for n in row["n"]] == row["bounds"]


@pytest.mark.large
@pytest.mark.long
def test_the_released_bound_of_col_4_where_it_is_below_n():
    bound = color_bound(Run(Algorithm.COL, 4, known_n=True), 2**170)
    assert bound == 163381766898989595117443652646329442215834897454176 < 2**170


def test_the_number_and_size_of_candidates():
    assert [compute_max_candidates(4, l) for l in (1, 2, 3, 4)] == [1, 5, 10, 10]
    assert compute_max_candidates(5, 5, cap=100) == 100
    sizes = [compute_min_candidate_size(l, 3456, Fraction(3)) for l in (1, 2, 3, 4)]
    assert sizes == [3456, 3456 // 3, 3456 // (3 * 6), 3456 // (3 * 6 * 12)]


def test_the_cap_is_met_exactly():
    assert [f(3, cap) for cap in (22, 23, 24)] == [22, 23, 23]
    assert [g(3, 2, cap) for cap in (9, 21, 22, 23)] == [9, 21, 22, 22]
    assert (g(1, 1), f(1000), g(1000, 1000)) == (2, 10**400, 10**400)


@pytest.mark.parametrize(
    ("call", "name"),
    [
        (lambda: f(-1), "k"),
        (lambda: g(0, 1), "k"),
        (lambda: g(2, 0), "l"),
        (lambda: color_bound(Run(Algorithm.FIRST_FIT), -1), "n"),
        (lambda: FixedSchedule(0, 1), "colors"),
        (lambda: FixedSchedule(1, 0), "degree"),
        (lambda: FixedSchedule(1, 1, "paper"), "section4"),
        (lambda: spec.paper_thresholds(0), "n"),
    ],
)
def test_invalid_argument_error_names_parameter(call, name):
    with pytest.raises(spec.InputError, check=lambda error: error.values["name"] == name):
        call()


def test_fixed_schedule_returns_constants():
    fixed = FixedSchedule(np.int64(4), np.int64(3))
    assert fixed.first_fit_colors(10**6, Fraction(1, 2)) == 4
    assert [fixed.min_degree(size, Fraction(1)) for size in (2, 3, 4)] == [2, 3, 3]
    assert fixed.epoch_size(0, Fraction(1, 2)) > MAX_VERTICES
    assert (EAGER.colors, EAGER.degree) == (1, 1)
    assert list(map(get_schedule_name, [PAPER, EAGER, fixed])) == ["paper", "eager", "custom"]


def test_the_exponents_of_the_smallest_k():
    assert [spec.loc_exponent(k) for k in range(4)] == [0, 0, Fraction(1, 2), Fraction(3, 4)]
    assert [spec.col_exponent(k) for k in range(4)] == [0, 0, 0, Fraction(2, 3)]


@pytest.mark.parametrize(
    ("given", "value"),
    [(3, 3), (Fraction(1, 3), Fraction(1, 3)), ("1.034", Fraction(517, 500)), (np.int8(2), 2)],
)
def test_to_fraction_converts_exact_number(given, value):
    assert to_fraction(given) == value


@pytest.mark.parametrize("given", [0.5, "1e9", "1E9", "1/0", "half", None])
def test_to_fraction_rejects_inexact_number(given):
    with pytest.raises(spec.InputError, check=lambda error: error.code == "inexact_number"):
        to_fraction(given)


def test_negative_powers_and_logarithms():
    assert [ceil_power((n, 1), (9, Fraction(-1, 2))) for n in (1, 3, 4, 6, 7)] == [1, 1, 2, 2, 3]
    assert [ceil_log2(n) for n in (1, 2, 3, 4, 5)] == [0, 1, 2, 2, 3]


def test_thresholds_take_numpy_integers_and_keep_their_stages_as_a_tuple():
    stage = spec.StageThresholds(np.int64(2), 1, 1)
    assert type(stage.group_size) is int
    assert evolve(EAGER.section4, stages=[stage]).stages == (stage,)
    with pytest.raises(spec.InputError, check=lambda error: error.code == "invalid_type"):
        evolve(EAGER.section4, stages=[(1, 1, 1)])


@pytest.mark.parametrize("algorithm", [Algorithm.COL, Algorithm.COL_BASIC])
@pytest.mark.parametrize("known_n", [True, False])
@pytest.mark.parametrize("k", [4, 5])
def test_from_k_4_either_exponent_gives_n_for_the_largest_graph(algorithm, k, known_n):
    assert color_bound(Run(algorithm, k, known_n=known_n), MAX_VERTICES) == MAX_VERTICES


def test_sizes_stop_growing_at_the_cap():
    """Working out every row of Table 2 up to this k would take 10^11 steps."""
    assert f(500_000, cap=1000) == 1000


def test_ceil_power_ignores_default_decimal_context(monkeypatch):
    monkeypatch.setitem(decimal.DefaultContext.traps, decimal.Inexact, True)
    monkeypatch.setattr(decimal.DefaultContext, "Emax", 9)
    base = 10**20 + 3
    assert ceil_power.__wrapped__((base**7 + 1, Fraction(1, 7))) == base + 1


def test_resolve_schedule_accepts_only_known_names():
    fixed = FixedSchedule(2, 2)
    assert list(map(resolve_schedule, ["paper", "eager", fixed])) == [PAPER, EAGER, fixed]
    with pytest.raises(spec.InputError, check=lambda error: error.code == "unknown_schedule"):
        resolve_schedule("lazy")

"""Section 6: the one-phase lemmas, the search, and the numba code against the reference."""

import json
from fractions import Fraction
from itertools import combinations, combinations_with_replacement, permutations, product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from in_process import run_cli

from chromacert.certify.cli.prove_lower import lower_bound_command
from chromacert.certify.proofs import prove_lower_bound
from chromacert.certify.proofs.lower import game, game_numba
from chromacert.certify.proofs.lower import matrices_numba as matrices
from chromacert.certify.proofs.lower.pair_table_numba import build_pair_table
from chromacert.spec import PHI_1, PHI_2, PHI_A, PHI_B, InputError, Potential

WORST = ("00012", "00012", "01233", "10233")
ODD = Potential("1/2", "1/4", {(1, 1): "13/24", (2, 1): "17/24"})
SCALE = 168
potentials = st.sampled_from([PHI_1, PHI_2, PHI_A, PHI_B, ODD])


@pytest.fixture(scope="module")
def tables():
    return {phi: build_pair_table(phi, SCALE) for phi in (PHI_1, PHI_2, PHI_A, PHI_B, ODD)}


def parse_fractions(text):
    return list(map(Fraction, text.split()))


def test_table_4_matches_paper():
    after, before, delta = map(list, zip(*game.compute_table_4(PHI_1), strict=True))
    assert (after, before) == (
        parse_fractions("0 1/2 3/4 1 1 1"),
        parse_fractions("0 1/4 1/2 1/2 3/4 1"),
    )
    assert delta == parse_fractions("0 1/4 1/4 1/2 1/4 0")
    assert [row[2] for row in game.compute_table_4(PHI_2)] == parse_fractions(
        "0 11/42 5/21 1/2 5/21 0"
    )


@pytest.mark.heavy
def test_one_phase_minimum_matches_paper():
    min_correction = [game.compute_min_merge_increase(phi) for phi in (PHI_1, PHI_2, PHI_A, PHI_B)]
    assert min_correction == parse_fractions("3/4 31/42 17/48 1/3")


def test_lemma_6_3():
    for row in product(range(4), repeat=3):
        options = list(game.iter_moves(game.parse_state(row), 3))
        assert options
        assert all(x - y and y - x for (x, y), _ in options)


def test_one_matrix_attains_all_three_minima():
    pairs = (PHI_1, PHI_1), (PHI_2, PHI_2), (PHI_A, PHI_B)
    values = [game.compute_potential_increase(WORST, *pair) for pair in pairs]
    assert values == parse_fractions("59/32 89/48 91/96")


@settings(max_examples=20)
@given(potentials, st.lists(st.sampled_from(game.COLUMNS), max_size=6))
@pytest.mark.heavy
def test_table_agrees_with_algorithm_8(tables, phi, columns):
    table, profile, delta_0 = tables[phi], 0, 0
    for a, b in columns:
        profile, delta_0 = table.after[profile, 4 * a + b], delta_0 + table.delta_0[4 * a + b]
    assert delta_0 + table.min_correction[profile] == 2 * SCALE * game.compute_min_merge_increase(
        phi, columns
    )


@given(potentials, potentials, st.lists(st.integers(1, 254), max_size=3))
@pytest.mark.heavy
def test_numba_game_agrees_with_algorithm_7(tables, first, second, columns):
    for side in (1, 2):  # so that each row has a 1 and a 2
        rows = matrices.format_rows(columns)
        columns.append(int("".join("0" if str(side) in row else str(side) for row in rows), 4))
    batch = np.array([columns], np.uint8)
    rise_a = Fraction(int(matrices.compute_first_phase(batch, tables[first])[0]), 12 * SCALE)
    rise_b = game_numba.compute_second_phase(batch, game_numba.tabulate_potential(second, SCALE))[0]
    rows = matrices.format_rows(columns)
    pairs = [[(int(a), int(b)) for a, b in zip(*two, strict=True)] for two in combinations(rows, 2)]
    assert rise_a == sum(game.compute_merge_increase(first, pair) for pair in pairs) / 6
    assert rise_a + Fraction(int(rise_b), 48 * SCALE) == game.compute_potential_increase(
        rows, first, second
    )


@pytest.mark.heavy
def test_standard_form_selects_one_matrix_per_orbit(tables):
    level = np.empty((1, 0), np.uint8)
    for _ in range(2):
        level = matrices.extend_matrices(level, tables[PHI_1], 10**9)
    unseen, earliest = set(combinations_with_replacement(range(1, 255), 2)), set()
    swap = str.maketrans("12", "21")
    while unseen:
        sides = [(row, row.translate(swap)) for row in matrices.format_rows(unseen.pop())]
        images = (rows for chosen in product(*sides) for rows in permutations(chosen))
        orbit = {tuple(sorted(int("".join(c), 4) for c in zip(*r, strict=True))) for r in images}
        unseen -= orbit
        earliest.add(min(orbit))
    assert sorted(map(tuple, level.tolist())) == sorted(earliest)


@pytest.mark.heavy
def test_search_for_phi_1():
    result = prove_lower_bound(PHI_1, claim="59/32")
    assert (result.counts, result.threshold) == ((37741, 14533, 13840), Fraction(35, 32))
    assert (result.verified, result.minimizers, result.colors) == (True, (WORST,), Fraction(59, 64))


@pytest.mark.heavy
def test_search_for_split_potential():
    result = prove_lower_bound(PHI_A, PHI_B, claim="91/96")
    assert (result.counts, result.verified) == ((1773334, 700415, 415942), True)
    assert result.one_phase == (Fraction(17, 48), Fraction(1, 3))
    assert result.minimum == result.colors == Fraction(91, 96)
    assert (len(result.minimizers), WORST in result.minimizers) == (5, True)


@pytest.mark.heavy
def test_search_refutes_large_claim_and_verifies_small_claim():
    too_much, little = (prove_lower_bound(PHI_1, claim=claim) for claim in (3, "3/2"))
    assert (too_much.verified, too_much.minimum) == (False, Fraction(59, 32))
    assert (too_much.colors, too_much.minimizers) == (Fraction(59, 64), (WORST,))
    assert (little.verified, little.counts, little.colors) == (True, (0, 0, 0), Fraction(3, 4))


@pytest.mark.heavy
def test_command_searches_for_phi_2():
    run = run_cli("prove", "lower-bound", "--potential", "phi2", "--json")
    fields = json.loads(run.stdout)
    assert (run.returncode, fields["counts"]) == (0, [62195, 22558, 16829])
    assert (fields["minimum"], len(fields["minimizers"])) == ("89/48", 2)
    assert list(WORST) in fields["minimizers"]


@pytest.mark.parametrize(("claim", "status", "minimum"), [("2", 1, "59/32"), ("1.53", 0, "31/16")])
@pytest.mark.heavy
def test_prove_lower_bound_with_custom_claim_prints_minimum(capsys, claim, status, minimum):
    arguments = ["--potential", "phi1", "--claim", claim]
    assert lower_bound_command.main(arguments, standalone_mode=False) == status
    assert minimum in capsys.readouterr().out


@pytest.mark.parametrize(
    "call",
    [
        lambda: Potential(1, 0.5),
        lambda: Potential(1, 1),
        lambda: Potential(1, "1/2", {(6, 1): 3}),
        lambda: Potential(1, "1/2", {(2, 1): 1, (1, 2): 2}),
        lambda: Potential(1, "1/2", {3: 1}),
        lambda: prove_lower_bound("phi1", claim=1),
        lambda: prove_lower_bound(PHI_1, claim="x"),
    ],
)
def test_invalid_potential_or_claim_raises_input_error(call):
    with pytest.raises(InputError):
        call()


@pytest.mark.parametrize(
    ("potential", "claim"),
    [
        pytest.param(PHI_1, 10**20, marks=pytest.mark.heavy),
        (Potential(1, Fraction(2**60, 2**61 + 1)), 1),
    ],
)
def test_values_beyond_64_bits_raise_overflow_error(potential, claim):
    with pytest.raises(InputError, check=lambda error: error.code == "overflow"):
        prove_lower_bound(potential, claim=claim)

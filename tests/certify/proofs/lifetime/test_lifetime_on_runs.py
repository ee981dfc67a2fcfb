"""The proof's facts and formulas, on real runs and on all merges of a small population."""

from fractions import Fraction
from itertools import permutations, product

import pytest
from support import ROOT

from chromacert import color
from chromacert.reference import generate

ALGORITHMS = {
    "RandomizedLST": {"algorithm": "randomized-lst"},
    "LST89": {"algorithm": "col", "k": 2},
    "First-Fit": {"algorithm": "first-fit"},
    "auto": {},
}


def join_components(first, second):
    """Join two components, each a pair of the color sets on its sides."""
    return first[0] | second[0], first[1] | second[1]


def get_one_sided_colors(component):
    return component[0] ^ component[1]


def count_uncovered_sides(component):
    return (component[0] <= component[1]) + (component[1] <= component[0])


def compute_lemma_sum(first, second):
    """Return Z₁ + Z₂ + L + J."""
    pairs = [(first, second), (second, first)]
    unshared = sum(len(get_one_sided_colors(one) - other[0] - other[1]) for one, other in pairs)
    j = max(
        count_uncovered_sides(join_components(first, second)),
        count_uncovered_sides(join_components(first, second[::-1])),
    )
    return len(get_one_sided_colors(first)) + len(get_one_sided_colors(second)) + unshared + j


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("name", ALGORITHMS)
def test_three_facts_and_lemma_hold_at_every_merge(name, seed):
    graph = generate("grade", height=7, seed=seed)
    colors = list(color(graph, seed=seed, audit=False, **ALGORITHMS[name]).coloring.values())
    components, sums = [], []
    for a in range(0, len(colors), 2):
        x, y = set(graph.earlier[a + 1]) - {a}, set(graph.earlier[a])
        merged = [members for members in components if members <= x | y]
        components = [members for members in components if members not in merged]
        components.append(x | y | {a, a + 1})

        def get_side_colors(members, x=x, y=y):
            return {colors[v] for v in members & x}, {colors[v] for v in members & y}

        before = get_side_colors(x | y)
        after = join_components(before, ({colors[a]}, {colors[a + 1]}))
        new = (after[0] | after[1]) - before[0] - before[1]
        assert count_uncovered_sides(after) == 0, "fact 1"
        assert get_one_sided_colors(after) == get_one_sided_colors(before) | new, "fact 2"
        assert len(new) >= count_uncovered_sides(before), "fact 3"
        if merged:
            sums.append(compute_lemma_sum(*map(get_side_colors, merged)))
    assert (len(sums), min(sums)) == (127, 6)
    assert name != "RandomizedLST" or set(sums) == {6}


ABSENT, ON_X, ON_BOTH = (set(), set()), ({0}, set()), ({0}, {0})


@pytest.mark.parametrize(("single", "absent"), [(0, 6), (1, 5), (2, 2), (3, 1), (6, 0), (1, 0)])
def test_formula_for_joining_is_mean_over_all_matchings_and_coins(single, absent):
    m = 6
    population = [ON_X] * single + [ABSENT] * absent + [ON_BOTH] * (m - single - absent)
    shares = []
    for order in permutations(range(m)):
        pairs = [order[index : index + 2] for index in range(0, m, 2)]
        if pairs == sorted(map(tuple, map(sorted, pairs))):
            for coins in product((1, -1), repeat=m // 2):
                merges = zip(pairs, coins, strict=True)
                joined = [
                    join_components(population[u], population[v][::coin]) for (u, v), coin in merges
                ]
                counts = [sum(map(len, map(get_one_sided_colors, joined))), joined.count(ABSENT)]
                shares.append([Fraction(count, m // 2) for count in counts])
    assert len(shares) == 15 * 8

    x, y = Fraction(single, m), Fraction(absent, m)
    limits = [2 * x * y + x * x / 2, y * y]
    without_replacement = [limits[0] - x / (2 * m), limits[1] - y / m]
    for values, limit, mean in zip(
        zip(*shares, strict=True), limits, without_replacement, strict=True
    ):
        assert sum(values) / len(values) == mean * m / (m - 1)
        assert sum((value - limit) ** 2 for value in values) / len(values) <= Fraction(8, m)


def test_credit_of_one_color_rules_out_factor_0_9961(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "docs/_ext")
    from lifetime import iter_color_shares

    assert 6 / sum(credit for _, _, credit in iter_color_shares()) < Fraction("0.9961")

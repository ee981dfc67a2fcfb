"""Section 5's algorithms and lemmas, by enumerating coins and trees."""

from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import combinations_with_replacement, product
from math import log2

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import as_json, assert_proper, assert_rejected, build_planted, seeds, send_arrivals

from chromacert.certify.proofs.upper import complete_tree, recurrences, upper_bound
from chromacert.reference import LST89, RandomizedLST, color, generate
from chromacert.spec import InputError, MergeForest


def enumerate_levels(graph):
    """Run all 2^n coin sequences. A vertex flips at most once, so each is equally likely."""
    seen = Counter()
    for flips in product((0, 1), repeat=len(graph)):
        instance = send_arrivals(RandomizedLST(coin=iter(flips).__next__), graph)
        seen[tuple(c // 2 + 1 for c in instance.coloring.values())] += 1
    return {levels: Fraction(count, 2 ** len(graph)) for levels, count in seen.items()}


@cache
def generate_trees(leaves, max_arity):
    """Yield every rooted tree, as nested tuples, with 2 to ``max_arity`` children per node."""
    if leaves == 1:
        return [()]
    return list(
        {
            tuple(sorted(children))
            for width in range(2, max_arity + 1)
            for sizes in combinations_with_replacement(range(1, leaves), width)
            if sum(sizes) == leaves
            for children in product(*(generate_trees(size, max_arity) for size in sizes))
        }
    )


def build_forest(tree):
    children = []

    def add(subtree):
        children.append(tuple(map(add, subtree)))
        return len(children) - 1

    add(tree)
    return MergeForest(children)


def compute_expected_level(tree):
    return sum(level * chance for level, chance in build_forest(tree).level_distribution().items())


def compute_tail_probability(tree, t):
    return sum(
        chance for level, chance in build_forest(tree).level_distribution().items() if level >= t
    )


def count_expected_terminals(tree, level):
    """Return the expected number of nodes at ``level`` with both children at ``level`` - 1."""
    forest = build_forest(tree)
    return sum(
        chance
        for levels, chance in forest.joint_distribution().items()
        for own, children in zip(levels, forest.children, strict=True)
        if children and own == level and all(levels[child] == level - 1 for child in children)
    )


@given(st.integers(1, 8), st.floats(0.2, 0.8), seeds)
@pytest.mark.long
def test_lemma_5_2_holds_on_random_graphs(n, p, seed):
    graph = build_planted(n, 2, p, seed)
    assert enumerate_levels(graph) == MergeForest.of(graph).joint_distribution()


@pytest.mark.long
def test_lemma_5_2_holds_up_to_level_3():
    graph = nx.empty_graph(9)
    graph.add_edges_from([(0, 3), (1, 3), (2, 3), (4, 6), (5, 6), (3, 7), (4, 7), (8, 7)])
    forest, outcomes = MergeForest.of(graph), enumerate_levels(graph)
    assert outcomes == forest.joint_distribution()
    assert forest.level_distribution()[3] == Fraction(3, 16)
    for vertex in graph:
        for level, chance in forest.level_distribution(vertex).items():
            assert chance == sum(p for levels, p in outcomes.items() if levels[vertex] == level)
    samples = Counter(tuple(forest.sample(seed)) for seed in range(3000))
    assert samples.keys() == outcomes.keys()
    assert all(abs(samples[levels] / 3000 - chance) < 0.03 for levels, chance in outcomes.items())


@pytest.mark.parametrize("leaves", range(2, 9))
@pytest.mark.long
def test_lemma_5_3_holds_on_all_trees(leaves):
    assert len(generate_trees(leaves, leaves)) == [1, 2, 5, 12, 33, 90, 261][leaves - 2]
    best_binary = max(map(compute_expected_level, generate_trees(leaves, 2)))
    assert best_binary == max(map(compute_expected_level, generate_trees(leaves, leaves)))


@pytest.mark.long
def test_lemma_5_5_holds_on_all_trees():
    def is_dominated(low, high):  # Definition 5.4, with the direction of its inequality corrected
        return all(
            compute_tail_probability(low, t) <= compute_tail_probability(high, t)
            for t in range(2, 5)
        )

    small = [tree for leaves in range(1, 5) for tree in generate_trees(leaves, leaves)]
    assert not is_dominated(small[-1], small[0])
    for low, high, other in product(small, repeat=3):
        assert not is_dominated(low, high) or is_dominated((low, other, ()), (high, other, ()))


def test_theorem_5_9_holds_on_all_trees():
    a = {
        m: max(count_expected_terminals(tree, 2) for tree in generate_trees(m, 2))
        for m in range(1, 9)
    }
    assert [a[m] for m in (1, 2, 3, 4)] == [0, Fraction(1, 2), Fraction(3, 4), Fraction(9, 8)]
    gamma = upper_bound.compute_level_2_gamma()
    assert all(a[m] <= gamma * m for m in a)
    assert gamma - Fraction(1, 2**18) < a[8] / 8 < gamma < Fraction("0.282229")


@pytest.mark.parametrize("layers", [1, 2])
def test_lemmas_5_13_and_5_14_bound_every_tree(layers):
    d = 2**20
    p = [d] * 9
    for _ in range(layers):
        p = recurrences.compute_next_level(p, d)
    b = recurrences.compute_terminal_bounds(p, d)
    for m in range(1, 9):
        high = {tree: compute_tail_probability(tree, layers + 1) for tree in generate_trees(m, 2)}
        assert max(high.values()) <= Fraction(p[m], d) <= max(high.values()) + Fraction(1, 100)
        most = max(count_expected_terminals(tree, layers + 1) + 1 - high[tree] for tree in high)
        assert most <= Fraction(b[m], d) <= most + Fraction(1, 100)


def test_complete_tree_matches_expected_levels():
    tree = ()
    for mean in complete_tree.compute_expected_levels(7):
        assert mean == pytest.approx(float(compute_expected_level(tree)))
        tree = (tree, tree)
    assert round(complete_tree.compute_colors_per_doubling(), 4) == 1.0267


def test_grade_graph_merges_like_complete_tree():
    levels = MergeForest.of(generate("grade", height=5, seed=2)).level_distribution()
    mean = sum(level * chance for level, chance in levels.items())
    assert mean == pytest.approx(complete_tree.compute_expected_levels(5)[5])


@given(st.integers(1, 80), st.floats(0, 0.1), seeds)
def test_theorem_5_1_holds_for_all_coins(n, p, seed):
    graph = build_planted(n, 2, p, seed)
    instance = send_arrivals(RandomizedLST(seed), graph)
    assert (instance.name, instance.terminated) == ("RandomizedLST", False)
    assert_proper(instance.coloring, graph, count=n)
    assert max(instance.coloring.values()) + 1 <= 2 * log2(n + 1)
    assert (
        send_arrivals(RandomizedLST(coin=lambda: 0), graph).coloring
        == send_arrivals(LST89(), graph).coloring
    )


def test_randomized_lst_seed_determines_coins():
    graph = generate("lst-tree", height=6)
    runs = [color(graph, algorithm="randomized-lst", seed=seed) for seed in (1, 1, 2)]
    assert runs[0].coloring == runs[1].coloring != runs[2].coloring
    assert all(run.verdict for run in runs)


def test_randomized_lst_on_odd_cycle_terminates():
    result = color(nx.cycle_graph(7), algorithm="randomized-lst")
    assert (result.outcome, result.lower_bound, bool(result.verdict)) == ("refuted", 3, True)
    forged = as_json(result.certificate)
    forged["run"]["k"] = 1
    assert_rejected(forged, nx.cycle_graph(7), "run_settings")
    with pytest.raises(InputError, match="k = 2"):
        color(nx.cycle_graph(7), 3, algorithm="randomized-lst")

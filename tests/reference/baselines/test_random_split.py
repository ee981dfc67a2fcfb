"""``random-split``: its mean over the draws, its cliques and its seed."""

from statistics import mean

import networkx as nx
import pytest
from support import assert_proper, build_crown, send_arrivals

from chromacert.reference import color, generate
from chromacert.reference.baselines.random_split import RandomSplitPrime, create_random_split
from chromacert.spec import PAPER
from chromacert.spec.bounds.baselines import compute_split_cost, compute_split_ratio
from chromacert.spec.bounds.color_bounds import compute_random_split_bound


def count_colors(instance, graph):
    send_arrivals(instance, graph)
    assert_proper(instance.coloring, graph, count=len(graph))
    return len(set(instance.coloring.values()))


@pytest.mark.parametrize("k", [2, 3, 4, 7])
def test_split_ratio_minimizes_cost(k):
    for n in [*range(1, 80), 1000, 5000]:
        assert compute_split_ratio(k, n) == min(
            range(2, 100), key=lambda d: compute_split_cost(k, n, d)
        )


def build_worst_case(d, pairs):
    """Return a crown with d classes, plus pivots in class 0 with a neighbor over the budget."""
    graph = build_crown(2 * d)
    for pivot in range(2 * d, 2 * d + 2 * pairs, 2):
        graph.add_node(pivot)
        graph.add_edges_from((pivot + 1, u) for u in [pivot, *range(2, 2 * d, 2)])
    return graph


def test_mean_keeps_bound_when_single_draw_exceeds_it():
    d, pairs = 10, 40
    graph = build_worst_case(d, pairs)
    by_draw = [
        count_colors(
            RandomSplitPrime(2, 100, lambda m, drawn=drawn: drawn % m, schedule=PAPER), graph
        )
        for drawn in range(d)
    ]
    assert by_draw == [d + pairs] + [d + 1] * (d - 1)
    assert mean(by_draw) <= compute_random_split_bound(2, 100, known_n=True) == 20 < by_draw[0]
    by_seed = [count_colors(create_random_split(2, PAPER, 100, seed), graph) for seed in range(40)]
    assert set(by_seed) == set(by_draw)
    assert mean(by_seed) <= 20


@pytest.mark.parametrize(("k", "n"), [(2, 200), (3, 240), (4, 320)])
@pytest.mark.parametrize("known_n", [True, False])
def test_random_split_keeps_bound_on_crowns(k, n, known_n):
    graph = generate("crown", n, k=k)
    options = {"algorithm": "random-split", "unknown_n": not known_n, "audit": False}
    colors = mean(color(graph, k, seed=seed, **options).colors for seed in range(3))
    assert colors <= compute_random_split_bound(k, n, known_n=known_n) < n
    assert not known_n or compute_split_ratio(k, n) ** (k - 1) < colors < n / k


@pytest.mark.parametrize("k", range(5))
@pytest.mark.parametrize("options", [{}, {"unknown_n": True}, {"schedule": "eager"}])
def test_recursion_at_depth_k_yields_clique(k, options):
    result = color(generate("complete", 90), k, algorithm="random-split", **options)
    (witness,) = result.certificate.witnesses
    assert (result.outcome, len(witness.vertices), bool(result.verdict)) == ("refuted", k + 1, True)


def test_odd_cycle_is_not_refuted():
    result = color(nx.cycle_graph(5), 2, algorithm="random-split", schedule="eager")
    assert (result.instance.name, result.outcome) == ("RandomSplit'(2)", "colored")


def test_seed_determines_epoch_draws():
    """The first three epochs take 1, 4 and 16 vertices, and the fourth has d = 8."""
    graph = nx.disjoint_union(nx.empty_graph(21), build_worst_case(8, 24))

    def count_colors_by_seed():
        return [
            count_colors(create_random_split(2, PAPER, None, seed), graph) for seed in range(20)
        ]

    assert count_colors_by_seed() == count_colors_by_seed()
    assert set(count_colors_by_seed()) == {3 + 8 + 1, 3 + 8 + 24}
    assert create_random_split(2, PAPER, None, 0).name == "RandomSplit(2)"

"""Algorithm 5 on inputs whose colors follow directly from the pseudocode."""

import networkx as nx
import pytest
from support import assert_proper, send_arrivals

from chromacert.reference import LST89, RandomizedLST


def compute_colors(instance, earlier):
    return [instance.add(vertex, neighbors) for vertex, neighbors in enumerate(earlier)]


@pytest.mark.parametrize(
    ("earlier", "colors"),
    [
        # Two edges of level 1 that are joined on matching sides stay at level 1.
        ([[], [0], [], [2], [0, 2]], [0, 1, 0, 1, 1]),
        # Joined on opposite sides, they open level 2, whose other color follows.
        ([[], [0], [], [2], [0, 3], [4], [5]], [0, 1, 0, 1, 2, 3, 2]),
        # A component of a lower level does not affect the color.
        ([[], [0], [], [2], [0, 3], [], [4, 5], [5], [0]], [0, 1, 0, 1, 2, 0, 3, 3, 2]),
    ],
)
def test_lst_opens_level_only_if_top_colors_differ(earlier, colors):
    assert compute_colors(LST89(), earlier) == colors


@pytest.mark.parametrize(("coin", "colors"), [(0, [0, 1, 0, 1, 2, 3]), (1, [1, 0, 1, 0, 3, 2])])
def test_randomized_lst_coin_selects_first_color_of_level(coin, colors):
    instance = RandomizedLST(coin=lambda: coin)
    assert compute_colors(instance, [[], [0], [], [2], [0, 3], [4]]) == colors
    assert instance.name == "RandomizedLST"


def test_randomized_lst_coins_are_fair_and_seed_defaults_to_0():
    graph = nx.empty_graph(400)
    colors = list(send_arrivals(RandomizedLST(), graph).coloring.values())
    assert colors == list(send_arrivals(RandomizedLST(0), graph).coloring.values())
    assert 170 < sum(colors) < 230


@pytest.mark.parametrize(
    ("earlier", "last"),
    [([[], [0], [0, 1]], 2), ([[], [0], [], [2], [0, 3], [0, 4]], 4)],
)
def test_lst_vertex_closing_odd_cycle_gets_next_color(earlier, last):
    instance = LST89()
    assert compute_colors(instance, earlier)[-1] == last
    assert (instance.witness.k, instance.witness.problem) == (2, "COL")
    assert len(instance.witness.edges) == 3


@pytest.mark.parametrize("level", [1, 2, 3, 4, 5])
def test_lst_each_level_doubles_min_component_size(level):
    """Two components of one level, joined on opposite sides, open the next (Theorem 5.1)."""
    graph, instance = nx.Graph(), LST89()

    def add_vertex(neighbors):
        vertex = len(graph)
        graph.add_node(vertex)
        graph.add_edges_from((vertex, u) for u in neighbors)
        instance.add(vertex, neighbors)
        return vertex

    def build_component(height):
        if height == 1:
            return add_vertex([])
        return add_vertex([build_component(height - 1), add_vertex([build_component(height - 1)])])

    assert instance.coloring[build_component(level)] == 2 * level - 2
    assert 2**level - 1 <= len(graph)
    assert_proper(instance.coloring, graph, count=len(graph))


def test_bipartition_merge_renumbers_previously_merged_component():
    """The path 0, 2, 1 joins the larger star around 3, and then a triangle closes at 0."""
    instance = LST89()
    arrivals = [[], [], [0, 1], [], [3], [3], [3], [3], [2, 3]]
    for vertex, neighbors in enumerate(arrivals):
        instance.add(vertex, neighbors)
    instance.add(9, [0, 1, 4])
    assert not instance.terminated
    instance.add(10, [0, 3])
    assert instance.terminated


def test_bipartition_merge_renumbers_smaller_component():
    """Each step joins a new vertex to one long path. Renumbering the path would be quadratic."""
    lookups = 0

    class HashCountingInt(int):
        def __hash__(self):
            nonlocal lookups
            lookups += 1
            return int(self)

    instance = LST89()
    instance.add(HashCountingInt(0))
    for end in range(2, 1000, 2):
        instance.add(HashCountingInt(end))
        instance.add(HashCountingInt(end - 1), [HashCountingInt(end - 2), HashCountingInt(end)])
    assert 1000 < lookups < 50 * 1000

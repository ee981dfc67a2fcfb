"""Tests of the adversaries that maintain a hidden coloring."""

import random
from fractions import Fraction

import pytest
from in_process import run_cli

from chromacert import OnlineColorer, audit
from chromacert.reference import LST89, FirstFit, bipartite_adversary, colorable_adversary
from chromacert.reference.experiments.games import compute_forced_colors
from chromacert.spec import ImproperColorError


def create_random_fit():
    colors, rng = {}, random.Random(1)

    def choose_color(vertex, neighbors):
        free = sorted(set(colors.values()) - {colors[u] for u in neighbors})
        colors[vertex] = rng.choice(free or [len(set(colors.values()))])
        return colors[vertex]

    return choose_color


PLAYERS = [
    lambda: FirstFit().add,
    lambda: OnlineColorer().add,
    create_random_fit,
    lambda: lambda v, _: v,
]


def count_colors(coloring):
    return len(set(coloring.values()))


@pytest.mark.parametrize("player", [*PLAYERS, lambda: LST89().add])
@pytest.mark.parametrize(("n", "min_colors"), [(2, 2), (7, 4), (254, 12)])
def test_bipartite_adversary_forces_colors(player, n, min_colors):
    game = bipartite_adversary(player(), n)
    assert n - 1 <= len(game.graph.names) <= n
    assert audit(game.hidden, game.graph)
    assert audit(game.coloring, game.graph)
    assert (count_colors(game.hidden), count_colors(game.coloring) >= min_colors) == (2, True)


def test_forced_colors_match_formula():
    assert [compute_forced_colors(k, 4) for k in (1, 2, 3)] == [1, 3, Fraction(9, 2)]


@pytest.mark.parametrize("player", PLAYERS)
@pytest.mark.parametrize(("k", "height"), [(1, 3), (3, 0), (2, 7), (3, 6), (5, 5)])
def test_colorable_adversary_forces_colors(player, k, height):
    game = colorable_adversary(player(), k, height)
    assert len(game.graph.names) <= 3**height
    assert audit(game.hidden, game.graph)
    assert count_colors(game.hidden) <= k
    one_class = {v: c for v, c in game.coloring.items() if game.hidden[v] == 0}
    assert count_colors(one_class) >= compute_forced_colors(k, height)


@pytest.mark.parametrize(
    "play", [lambda f: bipartite_adversary(f, 9), lambda f: colorable_adversary(f, 3, 3)]
)
def test_adversaries_reject_improper_color(play):
    with pytest.raises(ImproperColorError):
        play(lambda vertex, neighbors: 0)


def test_generate_command_writes_hidden_coloring(tmp_path):
    outputs = ["-o", "g.col", "--hidden", "h.csv"]
    assert (
        run_cli("generate", "colorable-adversary", "-n", 99, *outputs, cwd=tmp_path).returncode == 0
    )
    assert run_cli("audit", "h.csv", "--graph", "g.col", cwd=tmp_path).returncode == 0
    rows = (tmp_path / "h.csv").read_text().splitlines()[1:]
    assert len({row.split(",")[1] for row in rows}) == 3
    assert run_cli("generate", "crown", "-n", 9, *outputs, cwd=tmp_path).returncode == 2

"""Tests of the baselines and the Halldórsson-Szegedy adversary, through the API and commands."""

import json
import random
from collections import Counter
from math import comb

import pytest
from in_process import get_json_report, invoke_command
from support import as_json, as_networkx, assert_proper, write_dimacs

from chromacert.certify import audit
from chromacert.reference import OnlineColorer, color, generate
from chromacert.reference.experiments.families import generate_game
from chromacert.reference.experiments.games import (
    count_hidden_colors,
    play_halldorsson_szegedy,
)
from chromacert.spec import Algorithm, InputError

for_each_baseline = pytest.mark.parametrize("algorithm", ["kierstead", "random-split"])


@for_each_baseline
def test_baseline_requires_k_and_version_2(algorithm):
    graph = generate("crown", 12)
    certificate = as_json(color(graph, 3, algorithm=algorithm).certificate)
    assert certificate["version"] == 2
    assert audit(certificate, graph)
    with pytest.raises(InputError):
        audit(certificate | {"version": 1}, graph)
    with pytest.raises(InputError):
        color(graph, algorithm=algorithm)


@for_each_baseline
def test_resumed_journal_matches_batch_colors(algorithm, tmp_path):
    graph = generate("planted", 120, k=3, p=0.2)
    options = {"algorithm": algorithm, "seed": 4, "schedule": "eager"}
    colors = []
    for part in (range(70), range(70, 120)):
        with OnlineColorer(3, journal=tmp_path / "journal", **options) as colorer:
            colors += [colorer.add(v, graph.earlier[v][::-1]) for v in part]
            assert audit(colorer.certificate(), colorer.graph())
    assert colors == list(color(graph, 3, unknown_n=True, **options).coloring.values())


@for_each_baseline
def test_refuted_run_is_traced_and_replayed(algorithm, tmp_path):
    graph, trace, page = (tmp_path / name for name in ("g.col", "trace.jsonl", "run.html"))
    write_dimacs(as_networkx(generate("complete", 14)), graph)
    settings = [graph, "-k", 3, "--algorithm", algorithm, "--schedule", "eager"]
    get_json_report("color", *settings, "--trace", trace, status=20)
    get_json_report("replay", *settings, "-o", page, status=20)
    last = json.loads(trace.read_text().splitlines()[-1])
    assert last["terminated"][-1] == last["path"][0]
    assert last["why"] in page.read_text("utf-8")


def test_bounds_command_lists_both_baselines():
    rows = [line.split() for line in invoke_command("bounds", "-k", 3)[1].splitlines()]
    assert ["kierstead", "427,510"] in rows
    assert ["random-split", "18,900"] in rows


def assert_forced(game, n):
    k = count_hidden_colors(n)
    assert_proper(game.hidden, as_networkx(game.graph), count=n)
    assert set(game.hidden.values()) <= set(range(k))
    assert max(Counter(game.coloring.values()).values()) <= k // 2


def test_hidden_color_count_is_minimal():
    sizes = [1, 2, 3, 4, 12, 13, 60, 61, 1260, 1261]
    assert list(map(count_hidden_colors, sizes)) == [2, 2, 3, 4, 4, 5, 6, 7, 10, 11]
    assert all(count_hidden_colors(2**e) <= e + 1 for e in range(3, 25))


@pytest.mark.parametrize("algorithm", sorted(set(Algorithm) - {Algorithm.RANDOMIZED_LST}))
def test_adversary_forces_every_algorithm(algorithm):
    assert_forced(generate_game("halldorsson-szegedy", 105, algorithm=algorithm), 105)


@pytest.mark.parametrize("k", range(2, 9))
def test_adversary_forces_random_player(k):
    rng, colors = random.Random(k), []

    def choose_color(vertex, neighbors):
        free = sorted(set(colors) - {colors[u] for u in neighbors})
        colors.append(rng.choice(free or [vertex]))
        return colors[-1]

    n = k // 2 * comb(k, k // 2)
    assert_forced(play_halldorsson_szegedy(choose_color, n), n)


def test_adversary_rejects_bipartite_algorithm():
    with pytest.raises(InputError) as error:
        generate("halldorsson-szegedy", 60, algorithm="randomized-lst")
    assert error.value.code == "not_bipartite"

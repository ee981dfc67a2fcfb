"""The generated graphs, the adversary, and ``compare``."""

import csv
import random
from math import log2

import networkx as nx
import pytest
from hypothesis import given
from in_process import run_cli
from support import as_networkx, seeds

from chromacert.certify.proofs.upper.complete_tree import compute_expected_levels
from chromacert.reference import OnlineColorer, color, force_colors, generate
from chromacert.reference.experiments.comparison import (
    ComparisonSettings,
    Point,
    compare,
    compute_slope,
)
from chromacert.reference.experiments.families import FAMILIES
from chromacert.reference.visualization.growth import draw_growth
from chromacert.spec import Algorithm, ImproperColorError, InputError, read_graph


@pytest.mark.parametrize("name", FAMILIES)
def test_family_sizes_match_generated_graphs(name):
    family = FAMILIES[name]
    for size in family.list_sizes(100):
        graph = generate(name, **{family.size_name: size})
        assert len(graph.names) <= family.vertices(size) <= 100
        assert len(graph.names) == family.vertices(size) or name == "colorable-adversary"
        assert all(row == sorted(set(row)) for row in graph.earlier)
    assert generate(name, 100) == graph


@pytest.mark.parametrize("height", range(1, 9))
def test_trees_force_expected_colors(height):
    binomial, lst = (generate(name, height=height) for name in ("first-fit-tree", "lst-tree"))
    assert nx.is_tree(as_networkx(binomial))
    assert nx.is_tree(as_networkx(lst))
    assert color(binomial, algorithm="first-fit", audit=False).colors == height + 1
    colors = color(lst, 2, algorithm="col", audit=False).colors
    assert colors == 2 * height + 2 > 2 * log2(len(lst.names) + 1) - 2


@pytest.mark.parametrize("k", [2, 3, 5])
def test_crowns_and_planted_graphs_are_k_colorable(k):
    crown = generate("crown", 10 * k, k=k)
    assert color(crown, algorithm="first-fit", audit=False).colors == 10
    assert all((u - v) % k for u, v in as_networkx(crown).edges)
    assert color(generate("planted", 60, k=k, p=1), algorithm="first-fit", audit=False).colors == k
    assert generate("planted", 60, k=k, p=1e-20).edge_count == 0
    assert generate("planted", 60, k=k, seed=1) != generate("planted", 60, k=k, seed=2)


def test_mycielski_graph_has_no_triangle():
    graph = generate("mycielski", k=5)
    assert (len(graph.names), graph.edge_count) == (23, 71)
    assert not any(nx.triangles(as_networkx(graph)).values())


@given(seeds)
def test_grade_joins_every_vertex_to_one_of_last_pair(seed):
    graph = as_networkx(generate("grade", height=3, seed=seed))
    assert (len(graph), nx.is_bipartite(graph), nx.is_connected(graph)) == (30, True, True)
    assert graph.has_edge(28, 29)
    assert all(graph.has_edge(v, 28) != graph.has_edge(v, 29) for v in range(28))


@pytest.mark.parametrize("algorithm", Algorithm)
def test_adversary_forces_every_algorithm(algorithm):
    k = 2 if algorithm.needs_k else None
    colorer = OnlineColorer(k, algorithm=algorithm)
    forest = force_colors(colorer.add, 8)
    assert (len(forest.names), nx.is_forest(as_networkx(forest))) == (128, True)
    assert len(set(colorer.coloring.values())) >= 8
    graph = generate("adversary", height=7, algorithm=algorithm)
    assert color(graph, k, algorithm=algorithm, unknown_n=True, audit=False).colors >= 8


@given(seeds)
def test_adversary_forces_custom_algorithm(seed):
    rng, colors = random.Random(seed), []

    def choose_color(vertex, neighbors):
        free = sorted(set(colors) - {colors[u] for u in neighbors})
        colors.append(rng.choice(free or [f"color {vertex}"]))
        return colors[-1]

    force_colors(choose_color, 6)
    assert len(set(colors)) == 6


def test_adversary_rejects_improper_color():
    with pytest.raises(ImproperColorError):
        force_colors(lambda vertex, neighbors: "red", 3)


def test_measured_means_match_exact_means():
    points = compare("grade", ["randomized-lst"], 126, ComparisonSettings(trials=200))
    for point, level in zip(points, compute_expected_levels(5), strict=True):
        assert abs(point.colors - 2 * level) <= 4 * point.error


def test_grade_plot_shows_theorem_slopes(tmp_path):
    draw_growth(
        compare("grade", ["randomized-lst"], 126, ComparisonSettings(trials=3)),
        "grade",
        tmp_path / "g.svg",
    )
    assert all(f"slope {s}" in (tmp_path / "g.svg").read_text() for s in ("1.034", "91/96"))


def test_compute_slope_fits_large_graphs_only():
    points = [Point("a", 2**h, 9, 3 * h + 1 if h > 5 else 0, 0.5, None) for h in (5, 6, 7, 8)]
    assert compute_slope(points) == pytest.approx((3, 0.5 / 2**0.5))
    assert compute_slope(points[:2]) is None


@pytest.mark.parametrize(
    ("family", "options", "code"),
    [
        ("crown", {}, "missing_size"),
        ("grade", {"height": 3, "n": 50}, "missing_size"),
        ("complete", {"n": 5, "k": 2}, "inapplicable_option"),
        ("complete", {"n": 30_000}, "size_limit"),
        ("crown", {"n": 100_000, "k": 1}, "size_limit"),
        ("lst-tree", {"height": 23}, "invalid_integer"),
        ("tight", {"k": 6}, "invalid_integer"),
        ("planted", {"n": 5, "p": float("nan")}, "invalid_probability"),
    ],
)
def test_generate_rejects_invalid_options(tmp_path, family, options, code):
    with pytest.raises(InputError) as error:
        generate(family, **options)
    assert error.value.code == code
    flags = [f"--{k}={v}" if len(k) > 1 else f"-{k}{v}" for k, v in options.items()]
    run = run_cli("generate", family, *flags, "-o", tmp_path / "out")
    assert (run.returncode, list(tmp_path.iterdir())) == (2, [])
    assert str(error.value) in run.stderr


def test_compare_command_rejects_unknown_plot_format(tmp_path):
    run = run_cli("compare", "crown", "-o", tmp_path / "out")
    assert (run.returncode, ".svg" in run.stderr, list(tmp_path.iterdir())) == (2, True, [])


def test_generate_command_matches_api(tmp_path):
    assert run_cli("generate", "grade", "--height", 4, "--seed", 3, "-o", tmp_path / "g.col").stdout
    assert read_graph(tmp_path / "g.col") == generate("grade", height=4, seed=3)


def test_compare_command_writes_table_csv_and_plot(tmp_path):
    run = run_cli("compare", "crown", "-n", 128, "--csv", "c.csv", "--plot", "c.svg", cwd=tmp_path)
    rows = list(csv.DictReader((tmp_path / "c.csv").read_text().splitlines()))
    last = {row["algorithm"]: float(row["colors"]) for row in rows if row["n"] == "128"}
    assert (last["first-fit"], last["col"], last["auto"] < 64) == (64, 4, True)
    assert ["128", "64"] in [line.split()[:2] for line in run.stdout.splitlines()]
    assert "col" in (tmp_path / "c.svg").read_text()
    with pytest.raises(InputError) as error:
        compare("crown", ["randomized-lst"], 64, k=3)
    assert error.value.code == "not_bipartite"

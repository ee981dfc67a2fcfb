"""``kierstead``: its blocks, its color bound and its witnesses."""

import random
from fractions import Fraction

import networkx as nx
import pytest
from support import assert_proper, build_crown

from chromacert.reference import color, generate
from chromacert.reference.baselines.kierstead import KiersteadSP
from chromacert.spec import EAGER, PAPER, Algorithm, Run
from chromacert.spec.bounds.baselines import compute_block_size
from chromacert.spec.bounds.color_bounds import color_bound, compute_kierstead_st_bound


def test_block_size_matches_first_fit_rate():
    assert [compute_block_size(4, l, 3**24, PAPER) for l in (4, 3, 2)] == [1, 3, 9]
    assert [compute_block_size(5, l, 2**120, PAPER) for l in (5, 4, 3, 2)] == [1, 2, 4, 64]


def test_full_block_starts_new_palette():
    instance = KiersteadSP(3, 2, ["s"], Fraction(1), n=3**6, schedule=PAPER)
    assert [instance.add(t, ["s"]) for t in range(7)] == [0, 0, 0, 1, 1, 1, 2]


def test_whole_block_is_q_and_witness_omits_unused_vertices():
    instance = KiersteadSP(3, 2, "xyz", Fraction(3), n=99, schedule=EAGER)
    for t, neighbors in {"idle": "x", "a": "y", "b": "za"}.items():
        instance.add(t, neighbors)
    assert [list(child.s) for child in instance.rounds[0].children] == [["y"], ["z"], ["x"]]
    for s in "yzx":
        assert not instance.terminated
        triangle = [f"{s}{index}" for index in range(3)]
        for index, t in enumerate(triangle):
            instance.add(t, [s, *triangle[:index]])
    assert instance.name == "KiersteadSP(3, 2)"
    assert instance.witness.s == ("y", "z")
    assert "idle" not in instance.witness.vertices


def test_st_instance_keeps_sublinear_bound():
    """S has one hidden color. T has the other two, and its edges are random."""
    n, rng = 2000, random.Random(0)
    instance = KiersteadSP(3, 3, ["x", "y"], Fraction(2), n=n, schedule=PAPER)
    graph = nx.Graph()
    for t in range(n):
        neighbors = [rng.choice("xy"), *(u for u in range(t - 1, t - 8, -2) if u >= 0)]
        graph.add_edges_from((t, u) for u in neighbors)
        instance.add_unchecked(t, neighbors)
    assert_proper(instance.coloring, graph, count=n)
    assert any(part.name == "LST89" for part in instance.walk())
    assert len(set(instance.coloring.values())) <= compute_kierstead_st_bound(3, Fraction(2), n) < n


def test_independent_arrivals_reach_third_of_bound():
    n = 729
    instance = KiersteadSP(3, 3, ["s"], Fraction(1), n=n, schedule=PAPER)
    colors = {instance.add(t, ["s"]) for t in range(n)}
    assert len(colors) == 1 + n // 3
    assert len(colors) <= compute_kierstead_st_bound(3, Fraction(1), n) < 3 * len(colors)


@pytest.mark.long
def test_kierstead_beats_first_fit_on_crown():
    result = color(generate("crown", 1020, k=3), 3, algorithm="kierstead")
    assert result.verdict
    assert result.instance.budget == 322 < result.colors < 1020 // 3


def test_bound_grows_with_stated_exponent():
    """B colors for First-Fit, two for each of B blocks, and the rest is of lower order."""
    known = Run(Algorithm.KIERSTEAD, 3, known_n=True)
    assert color_bound(known, 10**6) == 427_510
    assert 3 * 10**50 < color_bound(known, 10**60) < 3.001 * 10**50
    assert 10**57.5 < color_bound(Run(Algorithm.KIERSTEAD, 4, known_n=True), 10**60) < 10**58
    assert color_bound(Run(Algorithm.KIERSTEAD, 3), 10**6) == 604_730


@pytest.mark.parametrize(
    ("k", "n", "schedule"),
    [
        (0, 1, "paper"),
        (2, 3, "paper"),
        (3, 12, "eager"),
        pytest.param(4, 150, "eager", marks=pytest.mark.long),
    ],
)
@pytest.mark.parametrize("unknown_n", [False, True])
def test_refutation_is_certified(k, n, schedule, unknown_n):
    options = {"schedule": schedule, "unknown_n": unknown_n, "all_witnesses": True}
    result = color(generate("complete", n), k, algorithm="kierstead", **options)
    assert (result.outcome, result.lower_bound, bool(result.verdict)) == ("refuted", k + 1, True)


def test_kierstead_refutes_under_paper_schedule():
    result = color(generate("complete", 100), 3, algorithm="kierstead")
    assert (result.instance.name, result.outcome) == ("Kierstead'(3)", "refuted")
    assert result.verdict


@pytest.mark.parametrize("k", [3, 4, 5])
def test_kierstead_never_refutes_valid_k(k):
    result = color(build_crown(60, k), k, algorithm="kierstead", schedule="eager", unknown_n=True)
    assert (result.instance.name, result.outcome) == (f"Kierstead({k})", "colored")
    assert result.verdict


@pytest.mark.parametrize("k", [15, 16, 1000])
def test_kierstead_equals_first_fit_for_large_k(k):
    result = color(generate("complete", 20), k, algorithm="kierstead")
    assert (result.colors, result.certificate.color_bound) == (20, 20)
    assert color_bound(Run(Algorithm.KIERSTEAD, k), 10**6) == 10**6

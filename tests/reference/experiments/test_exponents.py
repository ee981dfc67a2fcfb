"""The vertex counts that ``compare`` reports, and the exponents that it fits to them."""

import csv
import json
import runpy
from fractions import Fraction
from math import log
from pathlib import Path
from statistics import mean

import pytest
from exponents import read_exponent_points
from in_process import run_cli
from matplotlib.figure import Figure

import chromacert
from chromacert.reference import FirstFit, generate
from chromacert.reference.experiments.comparison import (
    ComparisonSettings,
    Point,
    compare,
    fit_exponent,
    group_by_algorithm,
)
from chromacert.reference.experiments.families import FAMILIES
from chromacert.reference.visualization import curves

DOCS = Path(__file__).parents[3] / "docs"


def read_rows(path):
    return list(csv.DictReader(path.read_text().splitlines()))


@pytest.mark.parametrize("family", FAMILIES)
def test_reported_n_is_vertex_count(family):
    options = {"algorithm": "first-fit"} if "algorithm" in FAMILIES[family].options else {}
    rows = chromacert.compare(family, algorithms="first-fit", n=31)
    assert rows[-1]["n"] == len(generate(family, 31, **options).names)


def test_adversary_n_differs_by_algorithm_in_every_output(tmp_path):
    algorithms = ["--algorithm", "first-fit", "--algorithm", "col"]
    command = ["compare", "colorable-adversary", "-k", 3, "-n", 2187, *algorithms]
    output = run_cli(*command, "--json", "--csv", tmp_path / "r.csv").stdout
    assert [row["n"] for row in json.loads(output)["rows"][-2:]] == [498, 330]
    assert [row["n"] for row in read_rows(tmp_path / "r.csv")[-2:]] == ["498", "330"]
    lines = [line.split() for line in run_cli(*command).stdout.splitlines()]
    assert ["330", "col"] in [cells[1:3] for cells in lines]
    assert lines[-1] == ["colorable-adversary", "col", "0.442", "2/3"]


def test_adversary_n_is_mean_over_trials():
    def create_algorithm(seed):
        return FirstFit().add if seed else lambda vertex, neighbors: vertex

    counts = [
        len(generate("colorable-adversary", 27, algorithm=create_algorithm, seed=seed).names)
        for seed in range(3)
    ]
    rows = chromacert.compare("colorable-adversary", algorithms=create_algorithm, n=27, trials=3)
    assert len(set(counts)) > 1
    assert rows[-1]["n"] == mean(counts)


def test_fit_exponent_needs_two_sizes_of_large_graphs():
    points = [Point("a", n, 1, 5 * n**0.75 if n > 8 else 1, 0, None) for n in (8, 64, 100, 900)]
    assert fit_exponent(points) == pytest.approx(0.75)
    assert fit_exponent([*points[:2], points[1]]) is None


@pytest.mark.parametrize(
    ("family", "algorithm", "schedule", "options", "expected"),
    [
        ("crown", "loc", "paper", {"k": 2}, Fraction(1, 2)),
        ("crown", "col", "paper", {"k": 4}, Fraction(14, 17)),
        ("crown", "col-basic", "paper", {"k": 4}, Fraction(5, 6)),
        ("crown", "kierstead", "paper", {"k": 4}, Fraction(23, 24)),
        ("crown", "kierstead", "paper", {"k": 2}, 0),
        ("crown", "first-fit", "paper", {}, 0),
        ("crown", "loc", "eager", {}, 0),
        ("complete", "loc", "paper", {}, 0),
    ],
)
def test_theorem_exponent_requires_paper_schedule_and_constant_k(
    family, algorithm, schedule, options, expected
):
    points = compare(family, [algorithm], 8, ComparisonSettings(schedule=schedule), **options)
    assert {point.exponent for point in points} == {expected}


def test_reference_line_has_theorem_slope_on_log_axes():
    points = compare("crown", ["loc"], 128)
    axes = Figure().subplots()
    curves.draw_series(axes, points, curves.Style("red", "o"))
    curves.set_log_scales(axes, points)
    (first_n, first_colors), *_, (last_n, last_colors) = axes.lines[0].get_xydata()
    assert log(last_colors / first_colors, last_n / first_n) == pytest.approx(0.5)
    assert (axes.get_xscale(), axes.get_yscale()) == ("log", "log")


@pytest.mark.parametrize("families", [["crown"], ["crown", "bipartite-adversary"]])
def test_plot_legend_has_fitted_and_theorem_slopes(tmp_path, families):
    chromacert.compare(*families, algorithms="loc", n=256, plot=tmp_path / "p.svg")
    assert "slope 0.37, theorem 0.50" in (tmp_path / "p.svg").read_text()


def test_recorded_runs_exceed_first_fit_budget():
    rows = read_rows(DOCS / "recorded" / "exponents.csv")
    assert {row["algorithm"] + row["k"] for row in rows} == {"loc2", "col3", "col4"}
    for row in rows:
        assert int(row["first_fit_budget"]) < int(row["colors"]) < int(row["n"]) // 2
        assert int(row["vertices_beyond_budget"]) > 0


def test_smallest_recorded_runs_are_reproducible():
    script = runpy.run_path(str(DOCS / "record_exponents.py"))
    actual = [list(map(str, row)) for row in script["measure_runs"](script["SIZES"][0])]
    rows = read_rows(DOCS / "recorded" / "exponents.csv")
    assert actual == [list(row.values()) for row in rows[:3]]


def test_manual_states_fitted_exponents_of_recorded_runs():
    page = (DOCS / "experiments.md").read_text()
    for label, series in group_by_algorithm(read_exponent_points()).items():
        assert f"| {label} | {fit_exponent(series):.3f} | {series[0].exponent} " in page

"""The plots and the table that compare the paper's algorithms with earlier ones."""

import csv
from math import log10
from pathlib import Path

from pages import render_table
from paper_tables import RECORDED

from chromacert.reference.experiments.comparison import MIN_FIT_SIZE, Point, group_by_algorithm
from chromacert.reference.visualization import curves
from chromacert.reference.visualization.canvas import open_figure
from chromacert.reference.visualization.small_multiples import draw_multiples
from chromacert.spec.bounds.color_bounds import color_bound, compute_random_split_bound
from chromacert.spec.certificate.certificate import Algorithm, Run

FIXED = {
    "crown-2": "crown, k = 2",
    "crown-3": "crown, k = 3",
    "crown-4": "crown, k = 4",
    "planted": "planted, k = 3, p = 0.1",
}
ADAPTIVE = {
    "colorable-adversary": "colorable-adversary, k = 3",
    "halldorsson-szegedy": "halldorsson-szegedy",
}
"""The title of each recorded file."""


def _read_points(titles: dict[str, str]) -> list[Point]:
    points = []
    for name, title in titles.items():
        with open(RECORDED / f"rivals-{name}.csv", newline="") as stream:
            for row in csv.DictReader(stream):
                counts = float(row["n"]), int(row["trials"])
                mean = float(row["colors"]), float(row["error"])
                points.append(Point(row["algorithm"], *counts, *mean, bound=None, graph=title))
    return points


def render_color_table() -> str:
    """Return each algorithm's mean color count on the largest graph of each family."""
    rows = []
    for name, title in (FIXED | ADAPTIVE).items():
        largest = [
            points[-1] for points in group_by_algorithm(_read_points({name: title})).values()
        ]
        sizes = [point.n for point in largest]
        size_range = " to ".join(f"{n:,g}" for n in sorted({min(sizes), max(sizes)}))
        rows.append((title, size_range, *(f"{point.colors:g}" for point in largest)))
    head = ("Family", "n", *(f"`{point.algorithm}`" for point in largest))
    return render_table([head, *rows], "l" + "r" * (len(head) - 1))


def draw_baselines(directory: Path, suffix: str = "svg") -> None:
    """Plot the measured colors, and the bounds up to sizes that cannot be measured."""
    draw_multiples(_read_points(FIXED), directory / f"rivals-fixed.{suffix}")
    by_algorithm = group_by_algorithm(_read_points(ADAPTIVE))  # Keeps the order of the styles.
    games = [p for series in by_algorithm.values() for p in series if p.n >= MIN_FIT_SIZE]
    draw_multiples(games, directory / f"rivals-adaptive.{suffix}")
    _draw_bounds(directory / f"rivals-bounds.{suffix}")


def _compute_bound(algorithm: str, k: int, n: int) -> int:
    if algorithm == Algorithm.RANDOM_SPLIT:
        return compute_random_split_bound(k, n, known_n=True)
    return color_bound(Run(Algorithm(algorithm), k, known_n=True), n) or n


def _draw_bounds(path: Path) -> None:
    styles = curves.assign_styles(group_by_algorithm(_read_points(FIXED)))
    powers = range(0, 61, 5)
    with open_figure(path, 6.8, 2.9) as figure:
        figure.set_layout_engine("constrained")
        panels = figure.subplots(1, 2)
        for k, axes in zip((3, 4), panels, strict=True):
            for algorithm, line_style in styles.items():
                shares = [
                    log10(_compute_bound(algorithm, k, 10**power)) - power for power in powers
                ]
                style = {
                    "color": line_style.hue,
                    "marker": line_style.marker,
                    "markerfacecolor": "none",
                }
                axes.plot(powers, shares, markersize=4, label=algorithm, **style)
            axes.set_title(f"k = {k}", fontsize=11)
            axes.set_xlabel("log₁₀ n")
            axes.locator_params(integer=True)
            curves.format_ticks(axes)
        panels[0].set_ylabel("log₁₀ (bound / n)")
        panels[1].legend(frameon=False, fontsize=9, loc="lower left")

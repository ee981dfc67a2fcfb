"""Plot of color counts against n for one graph family, with the proven bounds."""

from collections.abc import Sequence
from math import log2

from attrs import evolve
from matplotlib.artist import Artist
from matplotlib.axes import Axes

from chromacert.reference.experiments.comparison import MIN_FIT_SIZE, Point, group_by_algorithm
from chromacert.reference.visualization import curves
from chromacert.reference.visualization.canvas import TEXT_COLOR, PlotPath, open_figure
from chromacert.spec.definitions import published


def draw_growth(points: Sequence[Point], family: str, path: PlotPath, footnote: str = "") -> None:
    """Plot each algorithm's colors and slopes, and its explicit bound where that is below n.

    For the random bipartite family "grade", a second panel compares the algorithm
    ``randomized-lst`` with its upper and lower bounds, Theorems 5.15 and 6.2 of Kawarabayashi,
    Yoneda and Yoneda (2025).
    """
    styles = curves.assign_styles(series := group_by_algorithm(points))
    has_detail = family == "grade" and "randomized-lst" in series
    with open_figure(path, 6.4, 6.6 if has_detail else 4.2, footnote) as figure:
        panels = figure.subplots(1 + has_detail, sharex=True, squeeze=False)[:, 0]
        panels[0].set(title=f"Colors on {family} graphs", ylabel="colors")
        _draw_colors(panels[0], points, styles)
        if has_detail:
            _draw_theorems(panels[1], series["randomized-lst"], styles["randomized-lst"])
        for axes in panels:
            curves.format_ticks(axes)


def _draw_colors(axes: Axes, points: Sequence[Point], styles: curves.Styles) -> None:
    legend: dict[str, Artist] = {}
    bounds_drawn = set()
    for algorithm, series in group_by_algorithm(points).items():
        style, label = styles[algorithm], ", ".join([algorithm, *curves.format_slopes(series)])
        legend[label] = curves.draw_series(axes, series, style)
        bound = tuple((p.n, p.bound) for p in series if p.bound is not None and p.bound < p.n)
        if len(bound) > 1 and bound not in bounds_drawn:
            bounds_drawn.add(bound)
            (line,) = axes.plot(*zip(*bound, strict=True), "--", linewidth=1, color=style.hue)
            legend[f"bound on every run of {algorithm}"] = line
    legend |= curves.create_shared_legend(points)
    curves.set_log_scales(axes, points)
    axes.legend(list(legend.values()), list(legend), frameon=False, fontsize=8)


def _draw_theorems(axes: Axes, points: Sequence[Point], style: curves.Style) -> None:
    """Draw each theorem's slope from the first fitted point, since its constant is unspecified."""
    excess = [evolve(point, colors=point.colors - log2(point.n)) for point in points]
    fitted = [point for point in excess if point.n >= MIN_FIT_SIZE] or excess
    curves.draw_means(axes, fitted, style).set_label(points[0].algorithm)
    sizes, means, errors = zip(*((p.n, p.colors, p.error) for p in fitted), strict=True)
    axes.errorbar(sizes, means, errors, fmt="none", color=style.hue)
    upper, lower = published.UPPER_BOUND, published.LOWER_BOUNDS["split"][2]
    start, ns = fitted[0], [fitted[0].n, fitted[-1].n]
    upper_line = upper, "-.", f"slope {float(upper)} (Theorem 5.15)"
    lower_line = lower, ":", f"slope {lower} (Theorem 6.2)"
    for slope, linestyle, label in (upper_line, lower_line):
        colors = [start.colors + (slope - 1) * log2(n / start.n) for n in ns]
        axes.plot(ns, colors, linestyle, color=TEXT_COLOR, linewidth=1, label=label)
    axes.set(xlabel="n", ylabel="colors − log₂ n")
    axes.legend(frameon=False, fontsize=9)

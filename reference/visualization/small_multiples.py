"""Comparison plots for several graphs: one panel per graph family, or one row per graph."""

from collections import defaultdict
from collections.abc import Sequence
from math import ceil, sqrt
from pathlib import PurePath

from matplotlib.artist import Artist
from matplotlib.axes import Axes

from chromacert.reference.experiments.comparison import Point, group_by_algorithm
from chromacert.reference.visualization import curves
from chromacert.reference.visualization.canvas import MUTED_COLOR, TEXT_COLOR, PlotPath, open_figure

PANEL_WIDTH, PANEL_HEIGHT = 3.4, 2.7  # inches


def draw_multiples(points: Sequence[Point], path: PlotPath, footnote: str = "") -> None:
    """Plot colors against n in one panel per family, with separate scales and a shared legend."""
    panels = dict.fromkeys(point.graph for point in points)
    styles = curves.assign_styles(group_by_algorithm(points))
    columns = len(panels) if len(panels) <= 3 else ceil(sqrt(len(panels)))
    rows = ceil(len(panels) / columns)
    zoom = 1.5 if len(panels) == 1 else 1
    width, height = zoom * PANEL_WIDTH * columns, zoom * PANEL_HEIGHT * rows
    with open_figure(path, width, height, footnote) as figure:
        figure.set_layout_engine("constrained")
        handles: dict[str, Artist] = {}
        for index, graph in enumerate(panels):
            axes = figure.add_subplot(rows, columns, index + 1)
            axes.set_title(graph, fontsize=11)
            axes.set_ylabel("colors" if index % columns == 0 else "")
            handles |= _draw_panel(axes, [p for p in points if p.graph == graph], styles)
        handles |= curves.create_shared_legend(points)
        legend = figure.legend(handles.values(), handles, ncols=columns + 1, fontsize=9)
        legend.set(loc="upper center", frame_on=False)
        legend.set_bbox_to_anchor((0.5, 0), figure.transFigure)  # Follows the cropped figure.


def _draw_panel(axes: Axes, points: list[Point], styles: curves.Styles) -> dict[str, Artist]:
    handles: dict[str, Artist] = {}
    slopes = {}
    for algorithm, series in group_by_algorithm(points).items():
        handles[algorithm] = curves.draw_series(axes, series, styles[algorithm])
        if terms := curves.format_slopes(series):
            slopes[handles[algorithm]] = ", ".join(terms)
    axes.legend(slopes, slopes.values(), frameon=False, fontsize=7)
    bounds: dict[float, list[int]] = defaultdict(list)
    for point in sorted(points, key=lambda point: point.n):
        if point.optimum:
            bounds[point.n] += point.optimum
    for extremum in (min, max) if bounds else ():
        values = [extremum(bound) for bound in bounds.values()]
        (line,) = axes.plot(list(bounds), values, ":_", color=TEXT_COLOR, linewidth=1)
        handles["certified bounds on the optimum"] = line
    curves.set_log_scales(axes, points)
    curves.format_ticks(axes)
    return handles


def draw_dot_plot(points: Sequence[Point], path: PlotPath, footnote: str = "") -> None:
    """Plot one row per graph: the intervals for the ratio to the optimum, or else the colors."""
    series = group_by_algorithm(points)
    rows = next(iter(series.values()))
    has_ratios = all(point.ratio for point in points)
    height = 1.4 + len(rows) * (0.14 + 0.1 * len(series))
    with open_figure(path, 6.4, min(height, 60), footnote) as figure:
        axes = figure.subplots()
        lines = []
        for index, (algorithm, style) in enumerate(curves.assign_styles(series).items()):
            offset = 0.7 * ((index + 0.5) / len(series) - 0.5)
            for row, point in enumerate(series[algorithm]):
                interval = point.ratio if has_ratios and point.ratio else (point.colors,) * 2
                xs, ys = [float(x) for x in interval], [row + offset] * 2
                (line,) = axes.plot(xs, ys, color=style.hue, marker=style.marker, ms=5)
            lines.append(line)
        labels = [f"{PurePath(point.graph).name}, n = {point.n:,}" for point in rows]
        axes.set_yticks(range(len(rows)), labels)
        axes.set_ylim(len(rows) - 0.5, -0.5)
        if has_ratios:
            axes.axvline(1, color=MUTED_COLOR, linewidth=1)
        axes.set_xlabel("colors over the chromatic number (certified)" if has_ratios else "colors")
        axes.spines[["top", "right"]].set_visible(False)
        axes.grid(axis="x", alpha=0.25)
        legend = axes.legend(lines, series, frameon=False, fontsize=9, loc="upper left")
        legend.set_bbox_to_anchor((1, 1))

"""Curves and axes for comparisons. A *theorem's slope* is e in a proven bound of n^e colors."""

from collections.abc import Iterable, Sequence
from itertools import cycle

from attrs import frozen
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import LogLocator, NullLocator, StrMethodFormatter

from chromacert.reference.experiments.comparison import Point, fit_exponent
from chromacert.reference.visualization.canvas import PALETTE, TEXT_COLOR

_BAND_OPACITY = 0.16
_MARKERS = "osD^v<>P"  # One more than there are hues, so that 56 styles are distinct.
type Styles = dict[str, Style]  # by algorithm


@frozen
class Style:
    hue: str
    marker: str


def assign_styles(algorithms: Iterable[str]) -> dict[str, Style]:
    return dict(zip(algorithms, map(Style, cycle(PALETTE), cycle(_MARKERS)), strict=False))


def draw_means(axes: Axes, points: Sequence[Point], style: Style) -> Line2D:
    """Plot the mean color counts. The markers are hollow, so that equal values stay visible."""
    ns, means = [point.n for point in points], [point.colors for point in points]
    return axes.plot(ns, means, color=style.hue, marker=style.marker, ms=5, mfc="none")[0]


def draw_series(axes: Axes, points: Sequence[Point], style: Style) -> Line2D:
    """Plot the means, their spread, and a line with the theorem's slope through the last point."""
    ns = [point.n for point in points]
    if any(point.spread for point in points):
        minima, maxima = zip(*(p.spread or (p.colors, p.colors) for p in points), strict=True)
        width = 6 if len(points) == 1 else 0  # The band of a single point is only its outline.
        axes.fill_between(ns, minima, maxima, color=style.hue, alpha=_BAND_OPACITY, linewidth=width)
    if exponent := points[0].exponent:
        colors = [points[-1].colors * (n / ns[-1]) ** exponent for n in ns]
        axes.plot(ns, colors, "-.", color=style.hue, linewidth=0.8)
    return draw_means(axes, points, style)


def format_slopes(points: Sequence[Point]) -> list[str]:
    """Return the legend's terms for the fitted exponent and the theorem's, where they exist."""
    fitted, theorem = fit_exponent(points), points[0].exponent
    terms = [] if fitted is None else [f"slope {fitted:z.2f}"]
    return [*terms, f"theorem {float(theorem):.2f}"] if theorem else terms


def create_shared_legend(points: Sequence[Point]) -> dict[str, Artist]:
    legend: dict[str, Artist] = {}
    if any(point.spread for point in points):
        band = Patch(color=TEXT_COLOR, alpha=_BAND_OPACITY, linewidth=0)
        legend[f"minimum to maximum over {points[0].trials:,} trials"] = band
    if any(point.exponent for point in points):
        legend["the theorem's slope"] = Line2D([], [], ls="-.", color=TEXT_COLOR, linewidth=0.8)
    return legend


def set_log_scales(axes: Axes, points: Sequence[Point]) -> None:
    """Set both axes to base-2 logarithmic scales. Call this after plotting ``points``."""
    axes.set_xlabel("n")
    if len({point.n for point in points}) == 1:  # A single graph may be empty, with 0 colors.
        axes.set(xticks=[points[0].n], ylim=(0, 1.1 * axes.get_ylim()[1]))
        axes.locator_params("y", integer=True)
        return
    axes.loglog(base=2)
    axes.set_ylim(min(point.colors for point in points) / 2, 2 * axes.dataLim.ymax)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_locator(LogLocator(base=2, numticks=7))


def format_ticks(axes: Axes) -> None:
    """Format the ticks without mathtext, which is disabled. Call this after setting the scales."""
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(StrMethodFormatter("{x:,.7g}"))
        axis.set_minor_locator(NullLocator())
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(alpha=0.25)

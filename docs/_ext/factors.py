"""The picture of both bounds for bipartite graphs."""

from pathlib import Path

from chromacert.reference.visualization.canvas import PALETTE, open_figure

GAPS = {"here": (0.99, 1.02674), "the paper": (91 / 96, 1.034)}
"""The lower and the upper bound on the factor of log n, by source."""


def draw_factors(path: Path) -> None:
    """Draw a labeled bar from each lower bound to its upper bound."""
    with open_figure(path, 5.6, 2.2) as figure:
        axes = figure.subplots()
        for row, (needed, enough) in enumerate(GAPS.values()):
            axes.barh(row, enough - needed, 0.35, needed, color=PALETTE[row])
            axes.text(needed - 0.002, row, f"{needed:.3g}\nis needed", ha="right", va="center")
            axes.text(enough + 0.002, row, f"{enough:g}\nis enough", va="center")
        axes.set_yticks(range(len(GAPS)), list(GAPS))
        axes.set(xlim=(0.92, 1.06), ylim=(-0.6, 1.6), xlabel="the factor of log₂ n")
        axes.spines[["top", "right"]].set_visible(False)

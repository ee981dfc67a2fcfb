"""The figure for Conjecture 7.3: the function F, and measured colors between both bounds."""

import csv
from math import log2
from pathlib import Path

from matplotlib.axes import Axes
from pages import ROOT

from chromacert.certify.proofs.randomized_lst.lower_bound import (
    PROBABILITY_SCALE,
    compute_doubled_tail,
)
from chromacert.certify.proofs.randomized_lst.theorem import Table, load_packaged_table
from chromacert.certify.proofs.randomized_lst.upper_bound import SCALE
from chromacert.reference.visualization.canvas import PALETTE, TEXT_COLOR, open_figure


def draw_conjecture(path: Path) -> None:
    """Draw both panels."""
    table = load_packaged_table()
    with open_figure(path, 8.4, 3.2) as figure:
        left, right = figure.subplots(1, 2, gridspec_kw={"wspace": 0.28})
        _draw_f(left, table)
        _draw_colors(right, table)
        for axes in (left, right):
            axes.spines[["top", "right"]].set_visible(False)


def _draw_f(axes: Axes, table: Table) -> None:
    axes.plot([x / SCALE for x, _ in table.knots], [f / SCALE for _, f in table.knots], PALETTE[0])
    axes.set_xscale("log", base=2)
    axes.set_xticks([1 / 512, 1 / 64, 1 / 8, 1], ["1/512", "1/64", "1/8", "1"])
    axes.set(xlabel="x", ylabel="F(x)")


def _draw_colors(axes: Axes, table: Table) -> None:
    with (ROOT / "docs/recorded/grade.csv").open() as file:
        measured = {(int(row["n"]) + 2) // 4: float(row["colors"]) for row in csv.DictReader(file)}
    heights = [round(log2(leaves)) for leaves in measured]
    above = [float(table.expected_colors(leaves)) for leaves in measured]
    below = [
        2 * sum(compute_doubled_tail([PROBABILITY_SCALE], height)) / PROBABILITY_SCALE
        for height in heights
    ]
    axes.plot(heights, above, PALETTE[0], label="upper bound")
    axes.plot(heights, below, PALETTE[1], label="complete tree")
    axes.plot(heights, measured.values(), "o", color=TEXT_COLOR, markersize=3, label="measured")
    axes.set(xlabel="log₂ of the number of leaves", ylabel="expected colors")
    axes.set_xticks(heights[::2])
    axes.legend(frameon=False, fontsize=8, loc="lower right")

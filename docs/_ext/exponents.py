"""The plot of LOC(2), COL(3) and COL(4) on bipartite crowns, from ``docs/record_exponents.py``."""

import csv
from pathlib import Path

from paper_tables import RECORDED

from chromacert.reference.experiments.comparison import Point
from chromacert.reference.visualization.growth import draw_growth
from chromacert.spec.bounds.exponents import col_exponent, loc_exponent

THEOREM_EXPONENTS = {"loc": loc_exponent, "col": col_exponent}


def read_exponent_points() -> list[Point]:
    """Return one point per recorded run, labeled with the paper's name of its problem."""
    points = []
    with open(RECORDED / "exponents.csv", newline="") as stream:
        for row in csv.DictReader(stream):
            algorithm, k = row["algorithm"], int(row["k"])
            label, exponent = f"{algorithm.upper()}({k})", THEOREM_EXPONENTS[algorithm](k)
            n, colors = int(row["n"]), int(row["colors"])
            points.append(Point(label, n, 1, colors, 0, None, exponent=exponent))
    return points


def draw_exponents(path: Path) -> None:
    """Plot the recorded color counts, with their fitted slopes and the theorems' exponents."""
    draw_growth(read_exponent_points(), "bipartite crown", path)

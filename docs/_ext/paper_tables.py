"""The paper's tables, computed by the code or read from the runs of ``make record``."""

import csv
import json
from math import log2

from attrs import evolve, fields_dict
from pages import ROOT, render_table

from chromacert.certify.cli.bounds import build_bound_rows, build_exponent_rows, build_size_rows
from chromacert.certify.cli.prove_lower import build_table_4_rows
from chromacert.certify.cli.prove_upper import build_table_3_rows
from chromacert.certify.proofs import UpperBound
from chromacert.certify.proofs.upper.complete_tree import compute_expected_levels
from chromacert.reference.experiments.comparison import Point, compute_slope
from chromacert.spec import PHI_1, PHI_2

RECORDED = ROOT / "docs" / "recorded"


def _format_number_table(rows: list[list[object]]) -> str:
    width = len(rows[0])
    cells = ([f"{cell:,}" if type(cell) is int else cell for cell in row] for row in rows)
    return render_table(
        ([*row, *[""] * (width - len(row))] for row in cells), "l" + "r" * (width - 1)
    )


def render_table_1() -> str:
    """Return the table of exponents."""
    return _format_number_table(build_exponent_rows([3, 4, 5, 6, 7]))


def render_table_2() -> str:
    """Return the table of witness sizes."""
    return _format_number_table(build_size_rows([0, 1, 2, 3, 4, 5]))


def render_table_3() -> str:
    """Return the table of upper bounds for RandomizedLST."""
    rows = json.loads((RECORDED / "table-3.json").read_text())["rows"]
    bounds = [UpperBound(*(row[name] for name in fields_dict(UpperBound))) for row in rows]
    return _format_number_table(list(build_table_3_rows(bounds)))


def render_table_4() -> str:
    """Return each color's share of Δ₀, for φ₁ and for φ₂."""
    pairs = zip(build_table_4_rows(PHI_1), build_table_4_rows(PHI_2), strict=True)
    head, *rows = ([*first, second[-1]] for first, second in pairs)
    return _format_number_table([[*head[:-2], "Δ₀", "Δ₀ for φ₂"], *rows])


def render_explicit_bounds() -> str:
    """Return the color bounds that the checker enforces, at 10^12 vertices."""
    head, *rows = build_bound_rows([2, 3, 4], 10**12)
    return _format_number_table([head, *([f"`{name}`", *cells] for name, *cells in rows)])


def read_grade_points() -> list[Point]:
    """Return the recorded run of RandomizedLST on the family ``grade``."""
    with open(RECORDED / "grade.csv", newline="") as stream:
        _, *rows = csv.reader(stream)
    return [Point(a, int(n), int(t), float(c), float(e), int(b)) for a, n, t, c, e, b in rows]


def render_grade_slope() -> str:
    """Return a table that compares the measured slope with the theorems."""
    points = read_grade_points()
    levels = compute_expected_levels(len(points))
    exact = [evolve(p, colors=2 * levels[round(log2(p.n + 2)) - 2]) for p in points]
    measured, expected = compute_slope(points), compute_slope(exact)
    assert measured is not None
    assert expected is not None
    return render_table(
        [
            ("Colors for each doubling of n", "Slope"),
            ("No algorithm is below this, [in the limit](bipartite/lifetime.md)", "0.99"),
            ("**Measured**, with its standard error", "**{:.3f} ± {:.3f}**".format(*measured)),
            ("The same fit to the expected values, from Algorithm 6", f"{expected[0]:.3f}"),
            ("RandomizedLST is not above this, in the limit (Theorem 5.15)", "1.034"),
        ],
        "lr",
    )

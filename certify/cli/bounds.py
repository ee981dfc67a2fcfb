"""The ``bounds`` command: print the paper's limits on colors and on the size of a *witness*.

A witness is a subgraph that proves a lower bound. It has at most f(k) vertices if it rules out k
colors, and g(k, l) if it shows that a set uses over l of k colors. loc, col and so on name online
algorithms. A *schedule* is a set of thresholds, and a *fallback* handles a failed lemma.
"""

import json
from collections.abc import Callable
from decimal import ROUND_CEILING, Context, Decimal
from fractions import Fraction
from itertools import count, zip_longest
from math import ceil

import click

from chromacert.certify.cli import console
from chromacert.certify.cli.text_table import format_table
from chromacert.certify.proofs.randomized_lst.theorem import load_packaged_table
from chromacert.spec.bounds import exponents, sizes
from chromacert.spec.bounds.color_bounds import color_bound, compute_random_split_bound
from chromacert.spec.bounds.exact import ceil_div
from chromacert.spec.certificate.certificate import Algorithm, Run

type _Rows = list[list[object]]
type _Converter = Callable[..., object]  # from a cell's exact value to its text or JSON value


@click.command("bounds")
@console.k_option(help="By default, 2 to 5.")
@click.option(
    "-n",
    type=click.IntRange(1, 10**60),
    default=1_000_000,
    metavar="N",
    help="The number of vertices, up to 10^60; by default a million.",
)
@console.json_option
def bounds_command(k: int | None, n: int, as_json: bool) -> None:
    """Print the exponents (Table 1), the sizes of witnesses (Table 2), and the color bounds.

    \b
    Examples:
      chromacert bounds
      chromacert bounds -k 3 -n 1000000000000
    """
    ks = [2, 3, 4, 5] if k is None else [k]
    exponent_ks, size_ks = sorted({*range(3, 8), *ks}), sorted({*range(6), *ks})
    if as_json:
        tables = {
            "table_1": build_exponent_rows(exponent_ks, str),
            "table_2": build_size_rows(size_ks, lambda s: s if s < sizes.SIZE_OVERFLOW else None),
            "color_bounds": build_bound_rows(ks, n, min),
            "expected_color_bounds": _build_random_split_rows(ks, n, min),
        }
        document: dict[str, object] = {"n": n}
        for name, (header, *rows) in tables.items():
            document[name] = [dict(zip_longest(header, row)) for row in rows]
        console.print_result(json.dumps(document))
        return
    console.print_result(
        "Table 1: about n^e colors on a k-colorable graph",
        *format_table(build_exponent_rows(exponent_ks)),
        "",
        "Table 2: the maximum number of vertices in a witness",
        *format_table(build_size_rows(size_ks)),
        "",
        f"Explicit color bounds at n = {n:,}, under the paper's schedule",
        *format_table(build_bound_rows(ks, n)),
        "* The proved bound is n or more, so it is trivial at this size.",
        "For k ≥ 4, col's bound is for a run without fallbacks.",
        "",
        "Upper bounds on the expected colors, on a k-colorable graph fixed in advance",
        *format_table(_build_random_split_rows(ks, n, _format_bound)),
        *(_format_randomized_lst(n) if 2 in ks else []),
    )


def _format_randomized_lst(n: int) -> list[str]:
    """Return the bounds on the expectation and the tail from the proof of Conjecture 7.3."""
    proof = load_packaged_table()
    hundredths = ceil(100 * proof.expected_colors(n))
    expected = min(Decimal(n), Decimal(hundredths).scaleb(-2))
    rows: list[list[object]] = [["more colors than", "with probability at most"]]
    for colors in count(2, 2):
        probability = proof.compute_tail_bound(colors, n)
        if probability < Fraction(1, 2):
            rounded_up = Context(2, ROUND_CEILING).divide(*probability.as_integer_ratio())
            rows.append([colors, f"{rounded_up:.2g}"])
        if probability < Fraction(1, 10**6):
            break
    title = f"randomized-lst on a bipartite graph of {n:,} vertices fixed in advance"
    return ["", title, f"expected colors: at most {expected}", *format_table(rows)]


def _format_integer(value: int) -> str:
    """Format ``value`` in full or, from 10^13 on, rounded up to three significant digits."""
    if value == sizes.SIZE_OVERFLOW:
        return ">1e+400"
    return f"{value:,}" if value < 10**13 else f"{Context(3, ROUND_CEILING).plus(value):.2e}"


def build_size_rows(ks: list[int], convert: _Converter = _format_integer) -> _Rows:
    """Return the rows of the paper's Table 2, with at most 8 columns for g(k, l)."""
    columns = min(max(ks), 8)
    rows: list[list[object]] = [["k", "f(k)", *(f"g(k, {l})" for l in range(1, columns + 1))]]
    for k in ks:
        levels = range(1, min(k, columns) + 1) if k > 1 else ()
        rows.append([k, convert(sizes.f(k)), *(convert(sizes.g(k, l)) for l in levels)])
    return rows


def _format_exponent(value: Fraction) -> str:
    """Format ``value`` as a fraction and as a decimal, rounded up as in the paper's Table 1."""
    scaled = ceil_div(10_000 * value.numerator, value.denominator)
    decimals = f"{scaled // 10_000}.{scaled % 10_000:04}"
    return f"{value} ({decimals})" if value.denominator < 10**8 else f"({decimals})"


def build_exponent_rows(ks: list[int], convert: _Converter = _format_exponent) -> _Rows:
    """Return the exponent of each algorithm, and the best one known before the paper."""
    columns = {
        "loc": exponents.loc_exponent,
        "col-basic": exponents.col_basic_exponent,
        "col": exponents.col_exponent,
        "before the paper": exponents.compute_kierstead_exponent,
    }
    rows = [[k, *(convert(compute(k)) for compute in columns.values())] for k in ks]
    return [["k", *columns], *rows]


def _format_bound(bound: int, n: int) -> str:
    return "n *" if bound == n else _format_integer(bound)


def _build_random_split_rows(ks: list[int], n: int, convert: _Converter) -> _Rows:
    rows: list[list[object]] = [["algorithm", *(f"k = {k}" for k in ks)]]
    for flag, known_n in (("", True), (" --unknown-n", False)):
        cells = [convert(compute_random_split_bound(k, n, known_n=known_n), n) for k in ks]
        rows.append([f"{Algorithm.RANDOM_SPLIT}{flag}", *cells])
    return rows


def build_bound_rows(ks: list[int], n: int, convert: _Converter = _format_bound) -> _Rows:
    """Return each algorithm's color bound on a k-colorable graph with n vertices."""

    def format_cell(algorithm: Algorithm, k: int, known_n: bool) -> object:
        raises_k = algorithm in (Algorithm.LADDER, Algorithm.AUTO) and not known_n
        # These two try k = 1, 2, ... in turn, and ``rung`` is the last k that they reach.
        run = Run(algorithm, rung=k) if raises_k else Run(algorithm, k, known_n=known_n)
        return convert(color_bound(run, n) or 0, n)

    rows: list[list[object]] = [["algorithm", *(f"k = {k}" for k in ks)]]
    for algorithm in (Algorithm.LOC, Algorithm.COL_BASIC, Algorithm.COL, Algorithm.KIERSTEAD):
        rows.append([algorithm, *(format_cell(algorithm, k, True) for k in ks)])
        rows.append([f"{algorithm} --unknown-n", *(format_cell(algorithm, k, False) for k in ks)])
    if 2 in ks:
        rows.append([Algorithm.RANDOMIZED_LST, format_cell(Algorithm.RANDOMIZED_LST, 2, True)])
    rows.append(["auto -k", *(format_cell(Algorithm.AUTO, k, True) for k in ks)])
    for algorithm in (Algorithm.AUTO, Algorithm.LADDER, Algorithm.FIRST_FIT):
        rows.append([algorithm, *(format_cell(algorithm, k, False) for k in ks)])
    return rows

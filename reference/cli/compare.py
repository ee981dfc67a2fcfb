"""The ``compare`` command: run several coloring algorithms on the same graphs.

A *family* is a graph generator, and a ``Point`` one algorithm's result on one graph. ``col`` and
``loc`` are from Kawarabayashi, Yoneda and Yoneda (2025), and a *schedule* is their thresholds.
"""

import json
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import groupby
from typing import Any

import click

from chromacert.certify.cli import common_options, console, graph_options
from chromacert.certify.cli.row_output import write_csv
from chromacert.certify.cli.text_table import format_table
from chromacert.reference.cli import options
from chromacert.reference.comparison_api import GraphSource, check_file, run_comparison
from chromacert.reference.experiments import comparison
from chromacert.reference.experiments.comparison import RATIO_DECIMALS, Point, group_by_algorithm
from chromacert.reference.experiments.families import FAMILIES
from chromacert.reference.runtime.custom_algorithm import Factory, get_algorithm_name
from chromacert.spec.graph.graph import Graph
from chromacert.spec.io.options import ParseOptions


@click.command("compare")
@click.argument("sources", nargs=-1, required=True, type=console.PATH, metavar="FAMILY|GRAPH...")
@click.option(
    "--algorithm",
    "algorithms",
    type=options.ALGORITHMS,
    multiple=True,
    help="Repeat for each algorithm. Default: first-fit, auto and the paper's best.",
)
@click.option("--optimum", is_flag=True, help="Certify each algorithm's ratio to the optimum.")
@console.create_timeout_option("finding the optimum of each graph", default=10.0)
@click.option("-n", type=int, default=1024, metavar="N", help="Maximum size of a family; 1024.")
@click.option("-k", type=int, metavar="K", help="Parts of a family, or the k of col or loc.")
@options.probability
@click.option("--trials", type=int, default=1, metavar="T", help="Number of runs to average; 1.")
@common_options.order
@common_options.seed
@options.schedule
@graph_options.add_parse_options
@click.option("--csv", type=console.PATH, metavar="FILE", help="Write the results as CSV.")
@console.json_option
@click.option("-o", "--plot", type=console.PATH, metavar="PICTURE", help="Plot as SVG, PNG or PDF.")
def compare_command(
    sources: Sequence[str],
    algorithms: Sequence[str | Factory],
    read_as: ParseOptions,
    csv: str | None,
    as_json: bool,
    **settings: Any,
) -> int:
    """Count each algorithm's colors, on graph files or on the families of `generate`.

    --optimum adds the competitive ratio (colors divided by the chromatic number), or a certified
    interval that contains it. The ratio is always reported for the adversaries with a hidden
    coloring: bipartite-adversary, colorable-adversary and halldorsson-szegedy.

    \b
    Examples:
      chromacert compare crown -n 512 --plot crown.svg
      chromacert compare crown planted grade -n 128 --trials 3 --plot families.pdf
      chromacert compare a.col b.col --algorithm auto --algorithm mine:algorithm --optimum
      chromacert compare bipartite-adversary -n 256 --algorithm mine:algorithm
      chromacert compare grade --algorithm randomized-lst -n 256 --trials 20 --csv grade.csv
    """
    files = [source for source in sources if source not in FAMILIES]  # ./NAME is a file.
    for file in files:
        check_file(file)
    console.check_outputs([csv, settings["plot"]], files)
    doubts: dict[str, list[str]] = {}  # warnings about ambiguous input, by file

    def load_file(file: str) -> Graph:
        result = graph_options.load_graph(file, read_as)
        if result.doubts:
            doubts[file] = result.doubts
        return result.graph

    def format_warnings() -> list[str]:
        return [f"{file}: {graph_options.AMBIGUOUS_INPUT_MESSAGE}" for file in doubts]

    labeled: dict[str, GraphSource] = {
        source: partial(load_file, source) if source in files else source for source in sources
    }
    by_name = {get_algorithm_name(algorithm): algorithm for algorithm in algorithms}
    points = run_comparison(labeled, by_name, get_footnotes=format_warnings, **settings)

    rows = [comparison.to_row(point) for point in points]
    is_one_family = len(labeled) == 1 and not files
    has_ratios = any(point.ratio for point in points)
    if csv is not None:
        columns = list(rows[0])
        if is_one_family and not has_ratios:
            columns = columns[: columns.index("graph")]
        write_csv(csv, columns, [[_format_cell(key, row[key]) for key in columns] for row in rows])
    if as_json:
        all_doubts = [doubt for file_doubts in doubts.values() for doubt in file_doubts]
        console.print_result(json.dumps({"rows": rows, "doubts": all_doubts}))
        return console.ExitStatus.OK
    if has_ratios:
        table = _iter_ratio_rows(points)
    elif is_one_family:
        # A tree of height h has about 2^h vertices, so give the colors added per doubling of n.
        table = _iter_growth_rows(points, with_slopes=FAMILIES[sources[0]].size_name == "height")
    else:
        table = _iter_color_rows(points)
    lines = format_table(list(table))
    if fits := list(_iter_exponent_rows(points)):  # The exponent c of colors ≈ n^c.
        lines += ["", *format_table([["graph", "algorithm", "fitted exponent", "theorem"], *fits])]
    console.print_result(*lines, *format_warnings())
    return console.ExitStatus.OK


def _format_cell(column: str, value: object) -> object:
    is_ratio = column.startswith("ratio") and value is not None
    return f"{value:.{RATIO_DECIMALS}f}" if is_ratio else value


def _format_colors(point: Point) -> object:
    return f"{point.colors:.2f} ± {point.error:.2f}" if point.error else int(point.colors)


def _iter_ratio_rows(points: Sequence[Point]) -> Iterator[list[object]]:
    yield ["graph", "n", "algorithm", "colors", "optimum", "certified ratio"]
    for point in points:
        row = [point.graph, round(point.n, 2), point.algorithm, _format_colors(point)]
        if point.optimum and point.ratio:
            row.append(" to ".join(map(str, dict.fromkeys(point.optimum))))
            low, high = point.ratio
            ends = [float(low)] if low == high else comparison.round_interval_outward(low, high, 2)
            row.append(" to ".join(f"{value:.2f}" for value in ends))
        yield row


def _iter_color_rows(points: Sequence[Point]) -> Iterator[list[object]]:
    series = group_by_algorithm(points)
    yield ["graph", "n", *series]
    for row in zip(*series.values(), strict=True):
        yield [row[0].graph, row[0].n, *map(_format_colors, row)]


def _iter_exponent_rows(points: Sequence[Point]) -> Iterator[list[object]]:
    for graph, graph_points in groupby(points, lambda point: point.graph):
        for algorithm, series in group_by_algorithm(list(graph_points)).items():
            if (fitted := comparison.fit_exponent(series)) is not None:
                yield [graph, algorithm, f"{fitted:z.3f}", series[0].exponent or ""]


def _iter_growth_rows(points: Sequence[Point], *, with_slopes: bool) -> Iterator[list[object]]:
    yield from (row[1:] for row in _iter_color_rows(points))
    slopes = [comparison.compute_slope(series) for series in group_by_algorithm(points).values()]
    if with_slopes and all(slopes):
        fits = filter(None, slopes)
        cells = [f"{slope:.3f} ± {error:.3f}" if error else f"{slope:.3f}" for slope, error in fits]
        yield ["per doubling", *cells]

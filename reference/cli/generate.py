"""The ``generate`` command. An adversary's *hidden coloring* is its own, with few colors.

The help cites Kawarabayashi, Yoneda and Yoneda (2025), whose Table 2 bounds the size of a proof of
non-colorability. The *eager schedule* lowers their thresholds. LST89 colors bipartite graphs.
"""

from typing import Any

import click

from chromacert.certify.cli import common_options, console
from chromacert.certify.cli.row_output import write_csv
from chromacert.reference.cli import options
from chromacert.reference.experiments.families import FAMILIES, generate, generate_game
from chromacert.reference.runtime.custom_algorithm import get_algorithm_name
from chromacert.spec._support.atomic_write import write_atomically
from chromacert.spec._support.formatting import format_graph_size
from chromacert.spec.io.detection import detect_format
from chromacert.spec.io.writers import iter_dimacs_lines


@click.command("generate")
@click.argument("family", type=click.Choice(list(FAMILIES)), metavar="FAMILY")
@click.option("-n", type=int, metavar="N", help="Maximum number of vertices.")
@click.option("--height", type=int, metavar="H", help="Height of a tree or a grade.")
@click.option("-k", type=int, metavar="K", help="Number of parts, or the k of mycielski and tight.")
@options.probability
@click.option("--algorithm", type=options.ALGORITHMS, help="The adversary's opponent; auto.")
@common_options.seed
@click.option(
    "-o", "--output", required=True, type=console.PATH, metavar="GRAPH", help="DIMACS output file."
)
@click.option("--hidden", type=console.PATH, metavar="FILE", help="CSV for the hidden coloring.")
def generate_command(family: str, output: str, hidden: str | None, **parameters: Any) -> None:
    """Write a graph of a family, in its order of arrival.

    \b
    crown           -n [-k 2]          k-colorable; First-Fit uses n/k colors
    planted         -n [-k 3] [-p 0.5] random and k-colorable
    complete        -n
    mycielski       -k                 needs k colors, and has no triangle
    tight           -k                 meets Table 2 under the eager schedule
    first-fit-tree  --height           First-Fit uses log2 n + 1 colors
    lst-tree        --height           LST89 uses about 2 log2 n colors
    grade           --height           section 6's random instance
    adversary       --height           a tree on which --algorithm, with
                                       --unknown-n, uses log2 n + 1 colors
                                       or more
    bipartite-adversary  -n            bipartite; adapts to --algorithm
    colorable-adversary  --height [-k 3]
                                       k-colorable; adapts to --algorithm
    halldorsson-szegedy  -n            k-colorable with k near log2 n, and
                                       --algorithm uses 2n/k colors or more

    Every family also accepts -n, and then yields its largest graph with at most N vertices.

    \b
    Examples:
      chromacert generate crown -n 200 -o crown.col
      chromacert generate grade --height 8 --seed 3 -o grade.col
    """
    console.check_outputs([output, hidden], [])
    if hidden is None:
        graph = generate(family, **parameters)
    else:
        game = generate_game(family, **parameters)
        graph = game.graph
        write_csv(hidden, ["vertex", "color"], ((v + 1, color) for v, color in game.hidden.items()))
    if parameters["algorithm"] is not None:
        parameters["algorithm"] = get_algorithm_name(parameters["algorithm"])
    flags = [
        f"{'-' if len(name) == 1 else '--'}{name} {value}"
        for name, value in sorted(parameters.items())
        if value is not None and (name, value) != ("seed", 0)
    ]
    comment = " ".join(["chromacert generate", family, *flags])
    write_atomically(output, iter_dimacs_lines(graph, comment))
    if detect_format(output, "p edge 1 0\n") != "dimacs":
        hint = "read it with --format dimacs, or write a .col file and convert that with inspect -o"
        console.print_notice(f"{output} contains DIMACS despite its extension; {hint}")
    console.print_result(format_graph_size(len(graph.names), graph.edge_count))

"""The ``solve`` command: color a graph offline with a solver, and prove a lower bound."""

import json
import time

import click

from chromacert.certify.cli import common_options, console, graph_options, row_output
from chromacert.certify.cli.signals import StopRequest
from chromacert.certify.core import solver
from chromacert.certify.search.solving import Interval, solve_graph
from chromacert.spec._support.formatting import format_count, format_graph_size
from chromacert.spec.io.options import ParseOptions

_ANSWERS = {
    True: ("enough", console.ExitStatus.OK),
    False: ("not enough", console.ExitStatus.REFUTED),
    None: ("undecided within the timeout", console.ExitStatus.UNDECIDED),
}
"""The text and the exit status for each answer to whether K colors are enough."""


@click.command("solve")
@click.argument("path", type=console.PATH, metavar="GRAPH")
@console.k_option(help="Ask only whether K colors are enough.")
@console.create_timeout_option("the search", default=10.0)
@common_options.seed
@graph_options.add_parse_options
@common_options.certificate
@common_options.csv
@common_options.jsonl
@console.json_option
def solve_command(
    path: str,
    k: int | None,
    timeout: float,
    seed: int,
    read_as: ParseOptions,
    output: str | None,
    csv: str | None,
    jsonl: str | None,
    as_json: bool,
) -> int:
    """Search offline for the fewest colors, and certify a coloring and a lower bound.

    The search stops when the two bounds are equal, or at the timeout. An interrupt ends the search,
    and the best certificate so far is audited and written.

    Exits 0 if the certificate is certified. With -k it exits 0 if K colors are enough, 20 if they
    are not, and 3 if neither was proved before the timeout.

    \b
    Examples:
      chromacert solve graph.col -o best.json
      chromacert solve enrollment.csv --columns exam --group-by student -k 12 --csv slots.csv
    """
    console.check_outputs([output, csv, jsonl], [path])
    solver.start_worker()
    parsed = graph_options.load_graph(path, read_as)
    stop = StopRequest()
    start = time.monotonic()
    print_times: list[float] = []

    def print_bounds(lower: int, upper: int) -> None:
        """Limit the rate, since a large clique raises ``lower`` hundreds of times at once."""
        seconds = time.monotonic() - start
        if lower == upper or len(print_times) < 20 or seconds - print_times[-1] > 0.1:
            print_times.append(seconds)
            console.print_notice(f"{seconds:5.1f} s: {lower} to {upper} colors")

    solution = solve_graph(parsed.graph, Interval(k, print_bounds), timeout, seed, stop.poll_signal)
    verdict, lower, upper = solution.verdict, solution.lower_bound, solution.colors
    if output is not None:
        solution.certificate.write(output)
    row_output.write_coloring(solution.certificate, None, csv=csv, jsonl=jsonl)

    is_enough = None
    if verdict and k is not None and (upper <= k or lower > k):
        is_enough = upper <= k
    answer, answer_status = _ANSWERS[is_enough]
    if as_json:
        fields = {
            "vertices": solution.vertices,
            "edges": solution.edges,
            "colors": upper,
            "lower_bound": lower,
            "exact": solution.exact,
            "k": k,
            "enough": is_enough,
            "audit": verdict.status,
        }
        print(json.dumps(fields | graph_options.get_input_fields(parsed)))
    else:
        console.print_result(format_graph_size(solution.vertices, solution.edges))
        bounds = f"at least {lower:,} and at most {upper:,} colors; not exact"
        if lower == upper:
            bounds = f"exactly {format_count(upper, 'color')}"
        warning = graph_options.format_warning_suffix(parsed)
        console.print_result(f"{bounds}; {verdict.status}{warning}")
        if k is not None:
            console.print_result(f"{format_count(k, 'color')}: {answer}")
    if not verdict:
        console.print_notice(f"{verdict.status}: {verdict.reason}")
        return console.VERDICT_EXITS[verdict.status]
    if stop.received is not None:
        return 128 + stop.received
    return console.ExitStatus.OK if k is None else answer_status

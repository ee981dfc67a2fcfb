"""The ``instance`` command: run one sub-algorithm of Kawarabayashi, Yoneda and Yoneda (2025).

That paper names them LOC, SP and so on, and calls them *problems*. Most are given an uncolored
vertex set S, expected to need ``l`` of the ``k`` colors, and color the later vertices. A run is
*active* until it *terminates*: stops with a proof that the expectation is wrong. A *schedule* is a
set of thresholds; ``eager`` has low ones. An *account* records each step for the checker.
"""

import json
import re
from fractions import Fraction
from typing import Any

import attrs
import click

from chromacert.certify.checker import audit_loaded
from chromacert.certify.cli import common_options, console, graph_options
from chromacert.certify.core import solver
from chromacert.reference.cli import instance_runner, schedule_option
from chromacert.spec._support.formatting import format_count, format_graph_size
from chromacert.spec.io.options import ParseOptions
from chromacert.spec.io.writers import write_graph
from chromacert.spec.limits import MAX_K

_NUMBER = re.compile(r"[0-9]{1,18}(\.[0-9]{1,18}|/[1-9][0-9]{0,17})?")
_EXAMPLE_HELP = "Instead of GRAPH, write and use a small input on which the problem terminates."
_MU_HELP = "Each arrival has |S|/X neighbors in S. By default X is |S|."
_SCHEDULE_HELP = "By default paper, or eager where an example needs that."


def _parse_mu(_context: object, _option: object, text: str | None) -> Fraction | None:
    if text is None:
        return None
    if not _NUMBER.fullmatch(text) or Fraction(text) < 1:
        raise click.BadParameter(f"expected a number >= 1, such as 2 or 3/2, got {text!r}")
    return Fraction(text)


@click.command("instance")
@click.argument("problem", type=click.Choice(list(instance_runner.PROBLEMS)), metavar="PROBLEM")
@click.argument("path", type=console.PATH, metavar="[GRAPH]", required=False)
@click.option("--example", type=console.PATH, metavar="FILE", help=_EXAMPLE_HELP)
@click.option("-k", type=click.IntRange(0, MAX_K), metavar="K", help="The problem's k.")
@click.option("-l", type=click.IntRange(1, MAX_K), metavar="L", help="The colors expected on S.")
@click.option("--mu", callback=_parse_mu, metavar="X", help=_MU_HELP)
@click.option("--given", type=click.IntRange(1), metavar="N", help="The first N vertices are S.")
@click.option("--schedule", metavar=schedule_option.METAVAR, help=_SCHEDULE_HELP)
@graph_options.add_parse_options
@console.add_timeout_option
@common_options.certificate
@console.json_option
def instance_command(
    path: str | None,
    example: str | None,
    read_as: ParseOptions,
    timeout: float,
    output: str | None,
    as_json: bool,
    **values: Any,
) -> int:
    """Run one of the paper's problems, and audit each step.

    \b
    LOC, COL          -k
    ST, CAND          -k --given [--mu]
    SP, SP+, CANDSP   -k -l --given [--mu]
    Division          --given
    NoDense           --given
    COL4

    COL -k 4 is the COL(4) of Theorem 3.17. COL4 is that of Theorem 4.14, which has a better bound
    and runs Division and NoDense (Algorithm 2).

    The vertices of GRAPH after S arrive in order, until the instance terminates. With --example
    every option has a default.

    Exits 0 if the instance is still active, and 20 if it has terminated. Exits 2 on bad input, and
    1 or 3 if the audit rejects the certificate or is undecided.

    \b
    Examples:
      chromacert instance SP --example sp.jsonl -o sp.json
      chromacert instance ST graph.col -k 3 --given 1
    """
    if (path is None) == (example is None):
        raise click.UsageError("give either GRAPH or --example FILE")
    if example is not None and read_as != ParseOptions():
        raise click.UsageError("--example reads no graph, so options such as --format are invalid")
    settings = instance_runner.InstanceSettings(**values)
    if settings.schedule is not None:  # Validate the file, and protect it from the outputs.
        schedule_option.load_schedule(settings.schedule)
    console.check_outputs([example, output], [] if path is None else [path])
    solver.start_worker()
    parsed = None
    if path is not None:
        settings = settings.apply_defaults()
        parsed = graph_options.load_graph(path, read_as)
        graph = parsed.graph
        instance = instance_runner.run_instance(settings, graph)
    else:
        assert example is not None
        settings, instance = instance_runner.run_example(settings)
        graph = instance.graph()
        write_graph(graph, example, console.print_notice)
    certificate = instance.certificate(account=True)
    verdict = audit_loaded(certificate, graph, timeout)
    if output is not None:
        certificate.write(output)

    outcome = "terminated" if instance.terminated else "active"
    arrival_count = len(instance.coloring)
    if as_json:
        fields = attrs.asdict(settings) | {"mu": None if settings.mu is None else str(settings.mu)}
        fields |= {"outcome": outcome, "arrivals": arrival_count, "colors": certificate.colors}
        print(json.dumps(attrs.asdict(verdict) | fields | graph_options.get_input_fields(parsed)))
    else:
        if example is not None:
            size = format_graph_size(len(graph.names), graph.edge_count)
            console.print_result(f"wrote {example}: {size}")
        suffix = "" if parsed is None else graph_options.format_warning_suffix(parsed)
        count = format_count(arrival_count, "arrival")
        console.print_result(f"{settings}: {outcome} after {count}{suffix}")
        print(verdict)
    if not verdict:
        return console.VERDICT_EXITS[verdict.status]
    return console.ExitStatus.REFUTED if instance.terminated else console.ExitStatus.OK

"""The options for parsing a graph file, and the reporting of the parser's diagnostics."""

import functools
from collections.abc import Callable
from typing import Any

import attrs
import click

from chromacert.certify.cli.console import flag_option, index_option, print_notice
from chromacert.spec.io.options import ParseOptions
from chromacert.spec.io.reading import create_options, read_file
from chromacert.spec.io.registry import FORMATS
from chromacert.spec.io.result import ParseResult

_OPTIONS = (
    click.option(
        "--format",
        type=click.Choice(FORMATS, case_sensitive=False),
        metavar="FORMAT",
        help=f"The graph's format, if it cannot be detected: {', '.join(FORMATS)}.",
    ),
    index_option("--index", help="Which graph in the file, from 0."),
    click.option(
        "--columns",
        metavar="A,B",
        help="The columns of a table that hold the vertices, by name or by number from 1.",
    ),
    click.option(
        "--group-by",
        metavar="A[,B...]",
        help="Join the vertices of all rows that have the same values in these columns.",
    ),
    click.option(
        "--intervals",
        metavar="START,END",
        help="Join the rows whose intervals overlap, within each group. Rows arrive by start time.",
    ),
    click.option(
        "--header/--no-header",
        default=None,
        help="Whether a table's first row is a header or a line of counts, rather than an edge.",
    ),
    click.option(
        "--encoding", metavar="NAME", help="The text's encoding, such as cp1251, if not Unicode."
    ),
    flag_option("--fill-down", help="Fill a row's leading empty cells from the row above."),
    flag_option("--as-written", help="Accept a table's suspicious names and rows unchanged."),
    click.option(
        "--strict/--no-strict",
        default=True,
        help="Exit 2 if the graph file is ambiguous (the default), or continue with a warning.",
    ),
)
AMBIGUOUS_INPUT_MESSAGE = "the reading of the graph is in doubt"


def add_parse_options(command: Callable[..., int]) -> Callable[..., int]:
    """Add the parse options to ``command``, which receives them as one argument, ``read_as``."""

    @functools.wraps(command)
    def with_options(**arguments: Any) -> int:
        fields = attrs.fields_dict(ParseOptions).keys() - {"constrained"}  # The command handles it.
        values = {name: arguments.pop(name) for name in fields & arguments.keys()}
        return command(read_as=create_options(**values), **arguments)

    decorated: Callable[..., int] = with_options
    for option in reversed(_OPTIONS):
        decorated = option(decorated)
    return decorated


def load_graph(path: str, options: ParseOptions, *, constrained: bool = False) -> ParseResult:
    """Parse the graph file at ``path``, and print the parser's notices to standard error."""
    parsed = read_file(path, attrs.evolve(options, constrained=constrained))
    for notice in parsed.notices:
        print_notice(notice)
    return parsed


def get_input_fields(parsed: ParseResult | None) -> dict[str, object]:
    if parsed is None:
        return {"format": None, "notices": [], "doubts": []}
    return {"format": parsed.format, "notices": list(parsed.notices), "doubts": parsed.doubts}


def format_warning_suffix(parsed: ParseResult) -> str:
    """Return the suffix of a result line: a warning if the file has ``doubts`` (ambiguities)."""
    return f"; but {AMBIGUOUS_INPUT_MESSAGE}" if parsed.doubts else ""

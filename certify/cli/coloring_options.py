"""The options for an input coloring: its columns, and the constraints that it must satisfy."""

from collections.abc import Mapping, Sequence

import click
from attrs import evolve

from chromacert.certify.checks.constraints import check_constraints
from chromacert.certify.cli import console
from chromacert.certify.core.errors import RejectedError
from chromacert.certify.verdict import Status, Verdict
from chromacert.spec._support.formatting import format_count
from chromacert.spec.certificate.certificate import create_certificate
from chromacert.spec.certificate.constraints import ColorConstraint, Constraint
from chromacert.spec.errors import InputError

type Coloring = Sequence[tuple[str, int | str | None]]


def _split_columns(_context: object, _option: object, text: str | None) -> tuple[str, ...]:
    if text is None:
        return ()
    columns = tuple(column.strip() for column in text.split(","))
    if not all(columns) or not 1 < len(columns) == len(set(map(str.lower, columns))):
        raise click.BadParameter("expected the vertex column, then color columns, as in exam,slot")
    return columns


columns_option = click.option(
    "--coloring-columns",
    callback=_split_columns,
    metavar="VERTEX,COLOR[,COLOR...]",
    help="The columns of a plain coloring, by name or by number from 1.",
)
constrained_option = console.flag_option(
    "--constrained",
    help='Check the coloring against the "fixed" and "forbidden" colors in the graph file.',
)


def reject_columns(columns: Sequence[str], path: str) -> None:
    if columns:
        raise click.UsageError(f"--coloring-columns is for a plain coloring, and {path} is not one")


def check_graph_constraints(
    constraints: Mapping[str, ColorConstraint], coloring: Coloring, verdict: Verdict
) -> Verdict:
    """Return ``verdict`` with a note if ``coloring`` meets ``constraints``, else a rejection."""
    entries = [(name, color) for name, color in coloring if name in constraints]
    if any(isinstance(color, str) for _, color in entries):
        raise InputError("the constraints need integer colors, but the coloring uses color names")
    colors = tuple((name, color) for name, color in entries if color is not None)
    rules = {name: constraints[name] for name, _ in colors}
    checked = tuple(Constraint(name, rule.fixed, rule.forbidden) for name, rule in rules.items())
    try:
        check_constraints(create_certificate(coloring=colors, constraints=checked))
    except RejectedError as error:
        return Verdict(Status.REJECTED, f"by the graph's file, {error}", code=error.code)
    note = f"constraints of the graph's file: met on {format_count(len(checked), 'vertex')}"
    if len(checked) < len(constraints):
        note += f", and not checked on {len(constraints) - len(checked):,} without a color"
    return evolve(verdict, notes=(*verdict.notes, note))

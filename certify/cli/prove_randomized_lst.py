"""``prove randomized-lst``: the paper's Conjecture 7.3, that 1.027·log₂ n + O(1) colors suffice.

The algorithm RandomizedLST uses two colors per level of a bipartite graph. ``table`` holds the
breakpoints (knots) of a function F, where F(n/r^t) bounds the probability of a level above t.
"""

from collections.abc import Iterator
from fractions import Fraction

import click

from chromacert.certify.cli import console
from chromacert.certify.cli.prove_report import print_report, round_decimal, track_proof_check
from chromacert.certify.proofs.randomized_lst.theorem import (
    Theorem,
    load_packaged_growth_claim,
    load_packaged_table,
    prove_bounds,
)
from chromacert.certify.proofs.randomized_lst.upper_bound import SCALE
from chromacert.spec._support import progress
from chromacert.spec.bounds.exact import to_fraction
lazy from chromacert.certify.proofs.randomized_lst.search import find_growth_claim, find_table

_ANSWERS = {
    "proved": (console.ExitStatus.OK, "is proved"),
    "false": (console.ExitStatus.REJECTED, "is false, whatever constant is added"),
    "undecided": (console.ExitStatus.UNDECIDED, "lies between the two bounds, and is undecided"),
}


@click.command("randomized-lst")
@click.option("--claim", metavar="C", help="Decide whether C log2 n + O(1) colors are enough.")
@click.option("--search", is_flag=True, help="Search for new proof data, and check it.")
@console.json_option
def randomized_lst_command(claim: str | None, search: bool, as_json: bool) -> int:
    """Prove Conjecture 7.3, by bounding RandomizedLST's expected colors from both sides.

    Exits 0 if the claim is proved, 1 if it is refuted, and 3 if it lies between the bounds.

    \b
    Example:
      chromacert prove randomized-lst --claim 1.027
    """
    claimed = None if claim is None else to_fraction(claim)
    if search:
        with progress.start_task("searching"):
            table, growth = find_table(), find_growth_claim()
    else:
        table, growth = load_packaged_table(), load_packaged_growth_claim()
    with track_proof_check():
        theorem = prove_bounds(table, growth)
    answer = None if claimed is None else _decide_claim(theorem, claimed)
    status, lines = console.ExitStatus.OK, list(_format_report(theorem))
    if answer is not None:
        status, description = _ANSWERS[answer]
        lines.append(f"The factor {claim} {description}.")
    fields = {
        "r": theorem.table.r,
        "at_most": theorem.at_most,
        "at_least": theorem.at_least,
        "constant": theorem.constant,
        "table": [[Fraction(value, SCALE) for value in knot] for knot in theorem.table.knots],
        "claim": claimed,
        "answer": answer,
    }
    print_report(fields, lines, as_json)
    return status


def _decide_claim(theorem: Theorem, claim: Fraction) -> str:
    if claim >= theorem.at_most:
        return "proved"
    return "false" if claim < theorem.at_least else "undecided"


def _format_report(theorem: Theorem) -> Iterator[str]:
    table, growth = theorem.table, theorem.growth
    knots = f"{len(table.knots):,} knots"
    yield f"Upper bound: a table of {knots} holds for r = {round_decimal(table.r, 6)}."
    gain = f"{growth.levels:,} levels in {growth.doublings:,} doublings"
    yield f"Lower bound: the complete tree gains {gain}."
    bound = f"{round_decimal(theorem.at_most, 5)} log2 n + {round_decimal(theorem.constant, 2)}"
    yield f"RandomizedLST uses at most {bound} colors in expectation."
    yield f"No factor below {theorem.at_least} = {round_decimal(theorem.at_least, 7)}... suffices."

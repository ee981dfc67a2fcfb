"""``prove lower-bound``: online coloring of bipartite graphs needs c·log₂ n - O(1) colors.

Each phase merges components in pairs. A potential function φ scores the color sets X and Y on a
component's two sides. The search minimizes its increase over two phases, which determines c, over
all matrices of four components by colors. Δ0 is the increase before new vertices are colored.
"""

from collections.abc import Iterator

import click

from chromacert.certify.cli import console
from chromacert.certify.cli.prove_report import print_report
from chromacert.certify.cli.text_table import format_table
from chromacert.certify.proofs.lower import game
from chromacert.certify.proofs.lower.lower_bound import LowerBound, prove_lower_bound
from chromacert.spec.definitions import published
from chromacert.spec.definitions.potentials import Potential

MAX_LISTED_MINIMIZERS = 10


@click.command("lower-bound")
@click.option(
    "--potential",
    type=click.Choice(list(published.LOWER_BOUNDS)),
    default="split",
    help="φ1, φ2, or by default the pair φA and φB.",
)
@click.option("--claim", metavar="X", help="The increase in two phases; by default the paper's.")
@console.json_option
def lower_bound_command(potential: str, claim: str | None, as_json: bool) -> int:
    """Bound the colors of every randomized algorithm on bipartite graphs (section 6).

    Exits 0 if the search verifies the claim, and 1 if it finds a counterexample.

    \b
    Example:
      chromacert prove lower-bound --potential phi2
    """
    first, second, published_claim = published.LOWER_BOUNDS[potential]
    result = prove_lower_bound(first, second, claim=published_claim if claim is None else claim)
    fields = {
        "potential": potential,
        "claim": result.claim,
        "verified": result.verified,
        "one_phase": result.one_phase,
        "threshold": result.threshold,
        "counts": result.counts,
        "minimum": result.minimum,
        "minimizers": result.minimizers,
        "colors": result.colors,
    }
    print_report(fields, _format_report(result), as_json)
    return console.ExitStatus.OK if result.verified else console.ExitStatus.REJECTED


def build_table_4_rows(phi: Potential) -> Iterator[list[object]]:
    """Yield the rows of Table 4 for ``phi``. Column 1 lists the sides that contain the color."""
    yield ["color in", "after", "before", "Δ0"]
    for case, terms in zip(game.TABLE_4_CASES, game.compute_table_4(phi), strict=True):
        sides = [
            f"{name}{component}"
            for component, entry in enumerate(case, 1)
            for name, colors in zip("XY", game.parse_state([entry]), strict=True)
            if colors
        ]
        yield [" ".join(sides) or "none", *terms]


def _format_report(result: LowerBound) -> Iterator[str]:
    yield "Table 4, for the linear part of the first potential"
    yield from format_table(list(build_table_4_rows(result.first)))
    yield ""
    first, second = result.one_phase
    other = "" if result.first == result.second else f", and the second by at least {second}"
    yield f"One phase raises the potential by at least {first}{other}."
    yield f"So {result.claim} can fail only if the first phase gives less than {result.threshold}."
    yield ""
    labels = "standard matrices searched", "with a 1 and a 2 in each row", "below the threshold"
    yield from format_table(list(zip(labels, result.counts, strict=True)))
    if result.minimum is not None:
        yield ""
        scope = " among these" if result.minimum > result.claim else ""
        yield f"minimum {result.minimum}{scope}, rechecked with fractions at each minimizer:"
        yield from (f"  {' / '.join(rows)}" for rows in result.minimizers[:MAX_LISTED_MINIMIZERS])
        if len(result.minimizers) > MAX_LISTED_MINIMIZERS:
            yield f"  and {len(result.minimizers) - MAX_LISTED_MINIMIZERS:,} more; see --json"
    yield ""
    if result.verified:
        verdict = "verified: two phases give at least"
    else:
        verdict = "refuted: two phases can give less than"
    yield f"{verdict} {result.claim} to a player who reuses colors."
    yield f"Every algorithm needs {result.colors} log2 n - O(1) colors in expectation."

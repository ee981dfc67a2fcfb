"""``prove upper-bound``: RandomizedLST colors bipartite graphs with c·log₂ n + O(1) colors.

c = 2L / log₂(1/γ'), where γ' bounds the expected vertices that start level L + 1, per leaf of a
tree of component merges. Trees of m = B to 2B - 1 leaves are examined, rounding up to units of 1/D.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import inf

import attrs
import click

from chromacert.certify.cli import console
from chromacert.certify.cli.prove_report import print_report, round_decimal
from chromacert.certify.cli.text_table import format_table
from chromacert.certify.proofs.upper import complete_tree, upper_bound
from chromacert.certify.proofs.upper.upper_bound import PAPER_DENOMINATOR, UpperBound
from chromacert.spec.bounds.exact import to_fraction
from chromacert.spec.definitions import published
from chromacert.spec.errors import InputError


@click.command("upper-bound")
@click.option("--layers", type=int, metavar="L", help="By default 1 to 10: all of Table 3.")
@click.option("--block", type=int, metavar="B", help="By default 2^(2L+2) + 1.")
@click.option("--denominator", type=int, default=PAPER_DENOMINATOR, metavar="D", help="2^30.")
@click.option("--claim", metavar="C", help="Verify that C log2 n colors are enough, or exit 1.")
@click.option("--plain", is_flag=True, help="Use the quadratic version, which takes any D.")
@console.json_option
def upper_bound_command(
    layers: int | None,
    block: int | None,
    denominator: int,
    claim: str | None,
    plain: bool,
    as_json: bool,
) -> int:
    """Bound the expected colors of RandomizedLST (section 5).

    \b
    Examples:
      chromacert prove upper-bound --layers 3
      chromacert prove upper-bound --layers 2 --block 100 --denominator 1000000 --claim 1.1
    """
    claimed = None if claim is None else to_fraction(claim)
    if claimed is not None and max(abs(claimed.numerator), claimed.denominator) > 10**12:
        raise InputError(f"--claim may have at most 12 digits, got {claim}")
    layer_counts = published.TABLE_3 if layers is None else [layers]
    if plain and (block or upper_bound.compute_paper_block(min(max(layer_counts), 64))) > 20_000:
        console.print_notice("--plain takes time quadratic in B, and this B may take hours or more")
    rows = [upper_bound.prove_upper_bound(l, block, denominator, plain=plain) for l in layer_counts]
    best = min(rows, key=lambda row: row.colors() or inf)
    claimed = best.colors(3) if claimed is None else claimed
    verified = claimed is not None and best.proves(claimed)
    fields = _build_fields(best) | {"claim": claimed, "verified": verified}
    if layers is None:
        fields["rows"] = list(map(_build_fields, rows))
    print_report(fields, _format_report(rows, best, claimed), as_json)
    return console.ExitStatus.OK if verified or claim is None else console.ExitStatus.REJECTED


def _get_published_row(row: UpperBound) -> tuple[str, str] | None:
    """Return the paper's γ' and colors for ``row``, or None if its B or D is not the paper's."""
    is_paper_block = row.block == upper_bound.compute_paper_block(row.layers)
    is_published = is_paper_block and row.denominator == PAPER_DENOMINATOR
    return published.TABLE_3.get(row.layers) if is_published else None


def _build_fields(row: UpperBound) -> dict[str, object]:
    colors = row.colors()
    return attrs.asdict(row) | {"gamma": row.gamma, "colors": colors and float(colors)}


def build_table_3_rows(rows: Sequence[UpperBound]) -> Iterator[list[object]]:
    """Yield Table 3 with computed and published values. An asterisk marks a difference."""
    yield ["L", "B", "m", "γ'", "printed", "colors", "printed"]
    for row in rows:
        colors = row.colors()
        computed = row.gamma_digits, "none" if colors is None else str(round_decimal(colors, 6))
        cells: list[object] = [row.layers, row.block, row.leaves]
        published_row = _get_published_row(row) or ("-", "-")
        for value, published_value in zip(computed, published_row, strict=True):
            cells += [value, published_value + ("" if published_value in (value, "-") else "*")]
        yield cells


def _format_report(rows: list[UpperBound], best: UpperBound, claim: Fraction | None) -> list[str]:
    lines = list(format_table(list(build_table_3_rows(rows))))
    if any("*" in line for line in lines):
        lines.append("* differs from the value computed here, which is rounded up")
    lines.append("")
    if claim is None:
        lines.append("γ' is at least 1, which proves nothing. Try a larger B or D.")
    else:
        inequality = f"γ'^{claim.numerator} · 2^{2 * best.layers * claim.denominator}"
        if best.proves(claim):
            lines.append(f"verified: {inequality} ≤ 1, so RandomizedLST uses at most")
        else:
            lines.append(f"not verified: {inequality} > 1, so these L, B and D do not give")
        lines.append(f"{float(claim):.12g} log2 n + O(1) colors in expectation")
    lines += ["", f"Theorem 5.9: γ ≤ {round_decimal(upper_bound.compute_level_2_gamma(), 12)}"]
    slope = complete_tree.compute_colors_per_doubling()
    note = "`prove randomized-lst` proves Conjecture 7.3 exactly"
    lines.append(f"The complete binary tree takes {slope:.4f} colors for each doubling of n:")
    return [*lines, f"this is a floating-point estimate; {note}."]

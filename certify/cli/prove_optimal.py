"""``prove optimal``: no other parameters improve two results of the paper.

Section 4's algorithm COL(4) colors 4-colorable graphs online with about n^(14/17) colors. Section 6
shows that bipartite graphs need 91/96·log₂ n. Its *potential* scores the color sets X and Y of a
component's two sides, with the weight w = wA in one phase of merges and wB in the next. A *state
matrix* lists the colors of four components, and a *strategy* colors the vertices that merge them.
"""

from collections.abc import Iterator

import click

from chromacert.certify.cli import console
from chromacert.certify.cli.prove_report import print_report
from chromacert.certify.cli.text_table import format_table
from chromacert.certify.proofs.optimal.constant import BestConstant, prove_constant
from chromacert.certify.proofs.optimal.exponent import BestExponent, prove_exponent
from chromacert.certify.proofs.optimal.linear import NotProvedError
from chromacert.certify.proofs.optimal.program import PARAMETERS

EXPONENT_PREMISES = (
    "The linear program is section 4's analysis with its seven parameters left free.",
    "Each lemma's color count is used as stated. A sharper analysis is not ruled out.",
)
CONSTANT_PREMISES = (
    "Each potential is w·|X ∩ Y| + h(|X∖Y|, |Y∖X|), with h symmetric.",
    "The constant is Algorithm 7's least result over all state matrices, divided by wA + wB.",
    "That the paper's potentials reach it on every matrix is left to prove lower-bound.",
)


@click.command("optimal")
@console.json_option
def optimal_command(as_json: bool) -> int:
    """Show that the methods of sections 4 and 6 give nothing better than 14/17 and 91/96.

    Exits 0 if both proofs hold, and 1 if a step fails.

    \b
    Example:
      chromacert prove optimal
    """
    try:
        exponent, constant = prove_exponent(), prove_constant()
    except NotProvedError as error:
        print_report({"verified": False, "reason": str(error)}, [f"not proved: {error}"], as_json)
        return console.ExitStatus.REJECTED
    matrices = [{"rows": strategy.rows, "weight": weight} for weight, strategy in constant.mixture]
    exponent_fields = {
        "value": exponent.value,
        "parameters": exponent.choice,
        "weights": {name: str(weight) for name, weight in exponent.weights.items()},
        "without_division": exponent.without_division,
        "assumes": EXPONENT_PREMISES,
    }
    fields = {
        "verified": True,
        "exponent": exponent_fields,
        "constant": {"value": constant.value, "matrices": matrices, "assumes": CONSTANT_PREMISES},
    }
    print_report(fields, [*_format_exponent(exponent), "", *_format_constant(constant)], as_json)
    return console.ExitStatus.OK


def _format_exponent(result: BestExponent) -> Iterator[str]:
    yield f"Section 4: with n^C colors, these constraints sum to C >= {result.value}."
    yield from format_table([("constraint", "weight"), *result.weights.items()])
    yield ""
    yield "Only these exponents attain the bound, and COL(4) uses them."
    rows = [(f"{name}: {PARAMETERS[name]}", value) for name, value in result.choice.items()]
    yield from format_table(rows)
    yield f"Exponents that need no division problem give C >= {result.without_division}."
    yield ""
    yield f"verified: {result.value} is the best exponent of section 4's method. This assumes:"
    yield from (f"  {assumption}" for assumption in EXPONENT_PREMISES)


def _format_constant(result: BestConstant) -> Iterator[str]:
    yield f"Section 6: a strategy on each matrix gives {result.value} (wA + wB) in the mean."
    rows = [(strategy.matrix, weight) for weight, strategy in result.mixture]
    yield from format_table([("matrix", "weight"), *rows])
    yield ""
    yield f"verified: no two-phase potential gives more than {result.value}. This assumes:"
    yield from (f"  {assumption}" for assumption in CONSTANT_PREMISES)

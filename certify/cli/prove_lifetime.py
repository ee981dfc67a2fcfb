"""``prove lifetime``: bound the number of colors by how long one color stays usable (its lifetime).

A random bipartite graph is built in phases that merge components in pairs. The two-component lemma
gives all colors together an expected score of at least 6 per phase. A potential function, a
polynomial, bounds one color's total score by A (``budget``) if it is (a) nonnegative, (b) at least
one phase's score plus its next value, and (c) at most A with the first score added. G (``slope``)
bounds its partial derivatives. The last K phases have too few components and are skipped.
"""

from collections.abc import Iterator
from fractions import Fraction
from math import ceil

import click

from chromacert.certify.cli import console
from chromacert.certify.cli.prove_report import print_report, round_decimal, track_proof_check
from chromacert.certify.core.deadline import Deadline
from chromacert.certify.core.errors import UndecidedError
from chromacert.certify.core.solver import find_model
from chromacert.spec._support import progress
from chromacert.spec.bounds.exact import to_fraction
from chromacert.spec.errors import InputError
from chromacert.spec.limits import DEFAULT_TIMEOUT
lazy from chromacert.certify.proofs.lifetime.search import find_potential
lazy from chromacert.certify.proofs.lifetime.theorem import Theorem, load_packaged_potential
lazy from chromacert.certify.proofs.lifetime.two_components import TWO_COMPONENTS


@click.command("lifetime")
@click.option("--claim", metavar="C", help="Decide whether C log2 n - O(1) is a lower bound.")
@click.option("--search", is_flag=True, help="Search for a new potential, and check it.")
@console.json_option
def lifetime_command(claim: str | None, search: bool, as_json: bool) -> int:
    """Prove that bipartite graphs need 0.99 log2 n - O(1) colors online.

    Exits 0 if the claim is proved, and 3 if it is not, which does not show it to be false.

    \b
    Example:
      chromacert prove lifetime --claim 0.99
    """
    claimed = None if claim is None else to_fraction(claim)
    if claimed is not None and claimed <= 0:
        raise InputError(f"--claim must be a positive number, got {claim}", code="invalid_claim")
    if search:
        with progress.start_task("searching"):
            potential = find_potential()
    else:
        potential = load_packaged_potential()
    if find_model(TWO_COMPONENTS.to_smtlib(), Deadline(DEFAULT_TIMEOUT)) is not None:
        raise UndecidedError("the proof is invalid: z3 refutes the lemma about two components")
    with track_proof_check():
        theorem = Theorem(potential)

    is_proved = claimed is None or theorem.compute_constant(claimed) is not None
    factor = claimed if claimed is not None and is_proved else theorem.at_least
    lines = list(_format_report(theorem, factor))
    answer = None
    if claimed is not None:
        answer = "proved" if is_proved else "undecided"
        lines.append(f"The factor {claim} is {'proved' if is_proved else 'not proved'}.")
    terms = sorted(potential.coefficients.items())
    fields = {
        "at_least": theorem.at_least,
        "factor": factor,
        "constant": theorem.compute_constant(factor),
        "budget": theorem.budget,
        "slope": potential.slope,
        "potential": [[i, j, Fraction(c, potential.denominator)] for (i, j), c in terms],
        "claim": claimed,
        "answer": answer,
    }
    print_report(fields, lines, as_json)
    return console.ExitStatus.OK if is_proved else console.ExitStatus.UNDECIDED


def _format_rounded_up(value: Fraction, digit_count: int) -> str:
    return f"{round_decimal(value, digit_count, ceil).normalize():f}"


def _format_report(theorem: Theorem, factor: Fraction) -> Iterator[str]:
    degree = max(map(sum, theorem.potential.coefficients))
    constant = theorem.compute_constant(factor)
    assert constant is not None
    yield "z3 has proved the lemma about two components."
    yield f"A potential of degree {degree} satisfies conditions (a), (b) and (c)."
    bounds = f"A ≤ {_format_rounded_up(theorem.budget, 5)} and G = {theorem.potential.slope}"
    yield f"It has {bounds}, so K = {theorem.count_skipped_phases(factor)} is sufficient."
    factor_text = _format_rounded_up(factor, 9) if (factor * 10**9).denominator == 1 else factor
    bound = f"{factor_text} log2 n - {_format_rounded_up(constant, 2)}"
    yield f"Every algorithm needs {bound} colors in expectation, on some bipartite graph."

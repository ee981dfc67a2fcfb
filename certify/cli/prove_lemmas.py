"""``prove lemmas``: check the paper's lemmas with z3, and report which steps remain unproved."""

import io
from collections import Counter
from collections.abc import Iterator
from contextlib import chdir, redirect_stdout
from pathlib import Path
from typing import Any

import click
lazy import z3

from chromacert.certify.cli import console
from chromacert.certify.cli.prove_report import print_report
from chromacert.certify.core.deadline import Deadline
from chromacert.certify.core.solver import SolverMissingError
from chromacert.spec.limits import DEFAULT_TIMEOUT
lazy from chromacert.certify.proofs.lemmas import catalog
lazy from chromacert.certify.proofs.lemmas.coverage import COVERAGE
lazy from chromacert.certify.proofs.lemmas.proof import ProofStatus, check_proof


@click.command("lemmas")
@console.create_timeout_option("all the proofs", DEFAULT_TIMEOUT)
@console.json_option
def lemmas_command(timeout: float, as_json: bool) -> int:
    """Prove the paper's lemmas with z3, for all graphs and parameters.

    Each statement is labeled as proved in whole or in part, with the steps that remain.
    Exits 0 if every proof holds, 1 if one fails, and 3 if z3 leaves one undecided.

    \b
    Example:
      chromacert prove lemmas
    """
    try:
        # z3 searches the working directory for its library first, and prints to stdout on failure.
        with chdir(Path(__file__).parent), redirect_stdout(io.StringIO()):
            z3.main_ctx()
    except Exception as error:  # A broken installation raises more than ImportError.
        raise SolverMissingError(f"z3 cannot be imported ({error}); install z3-solver") from None
    entries = list(_check_statements(timeout))
    outcomes = {proof["outcome"] for entry in entries for proof in entry["proofs"]}
    fields = {"verified": outcomes == {"proved"}, "lemmas": entries}
    print_report(fields, _format_report(entries), as_json)
    if outcomes - {"proved", "undecided"}:
        return console.ExitStatus.REJECTED
    return console.ExitStatus.UNDECIDED if "undecided" in outcomes else console.ExitStatus.OK


def _check_statements(timeout: float) -> Iterator[dict[str, Any]]:
    """Check each proof once, and yield one JSON entry for each numbered statement."""
    proofs = catalog.list_proofs()
    deadline = Deadline(timeout)
    outcomes = {proof.name: check_proof(proof, deadline) for proof in proofs}
    for statement, steps in catalog.group_by_statement(proofs).items():
        premises = [premise for step in steps for premise in step.assumes]
        details = [
            {
                "name": step.name,
                "outcome": str(outcomes[step.name]),
                "proves": step.proves,
                "assumes": step.assumes,
                "control": step.control,  # The premise without which the proof must fail.
            }
            for step in steps
        ]
        yield {
            "statement": statement,
            "proved": all(outcomes[step.name] is ProofStatus.PROVED for step in steps),
            "extent": str(COVERAGE[statement].extent),
            "left": COVERAGE[statement].left,  # What remains to be argued in words.
            "proves": [step.proves for step in steps],
            "assumes": list(dict.fromkeys(premises)),
            "proofs": details,
        }


def _format_report(entries: list[dict[str, Any]]) -> Iterator[str]:
    for entry in entries:
        verdict = f"proved in {entry['extent']}" if entry["proved"] else "not proved"
        yield f"{entry['statement']}: {verdict}"
        for proof in entry["proofs"]:
            yield f"  {proof['outcome']} ({proof['name']}): {proof['proves']}"
            yield f"    assumes: {'; '.join(proof['assumes'])}"
        yield f"  remaining: {entry['left']}"
    proved = Counter(entry["extent"] for entry in entries if entry["proved"])
    counts = f"{proved['whole']} in whole and {proved['part']} in part"
    yield f"of {len(entries)} statements, z3 proved {counts}"

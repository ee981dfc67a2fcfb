"""The ``prove`` commands. A *derivation rule* is a proof rule for lower bounds on colors."""

import click

from chromacert.certify.cli import console
from chromacert.certify.cli.command_group import CommandGroup
from chromacert.certify.cli.prove_lemmas import lemmas_command
from chromacert.certify.cli.prove_lifetime import lifetime_command
from chromacert.certify.cli.prove_lower import lower_bound_command
from chromacert.certify.cli.prove_optimal import optimal_command
from chromacert.certify.cli.prove_randomized_lst import randomized_lst_command
from chromacert.certify.cli.prove_upper import upper_bound_command
from chromacert.certify.cli.text_table import format_table
from chromacert.certify.core.deadline import Deadline
from chromacert.certify.core.solver import find_model
from chromacert.certify.proofs.lemmas.rules import RULES
from chromacert.spec.limits import DEFAULT_TIMEOUT


@click.group("prove", cls=CommandGroup)
def prove_command() -> None:
    """Rerun a computer-assisted proof.

    \b
    Example:
      chromacert prove rules
    """


prove_command.add_command(lemmas_command)
prove_command.add_command(upper_bound_command)
prove_command.add_command(lower_bound_command)
prove_command.add_command(lifetime_command)
prove_command.add_command(optimal_command)
prove_command.add_command(randomized_lst_command)


@prove_command.command("rules")
def rules_command() -> int:
    """Prove every derivation rule with z3, for every k and l.

    \b
    Example:
      chromacert prove rules
    """
    for rule, lemma in RULES.items():
        if find_model(lemma.to_smtlib(), Deadline(DEFAULT_TIMEOUT)) is not None:
            console.print_result(f"z3 refutes {rule}")
            return console.ExitStatus.REJECTED
    premises = [(rule, len(lemma.premises)) for rule, lemma in RULES.items()]
    console.print_result(*format_table([("rule", "premises"), *premises]))
    console.print_result(f"z3 proved all {len(RULES)} rules, for every k and l")
    return console.ExitStatus.OK

"""Single-step proofs for all parameter values, and the z3 queries that check a proof."""

from enum import StrEnum

import z3
from attrs import evolve, frozen

from chromacert.certify.core.deadline import Deadline
from chromacert.certify.core.errors import UndecidedError
from chromacert.certify.core.solver import SolverMissingError, find_model
from chromacert.certify.proofs.lemmas.rules import Lemma
from chromacert.certify.proofs.lemmas.whole.argument import WholeProof
from chromacert.certify.proofs.lemmas.whole.terms import Term


@frozen
class Proof:
    """One step of the paper's argument, as premises and a negated conclusion."""

    statements: tuple[str, ...]
    """The numbered statements that depend on this step, such as ``"Lemma 3.1"``."""
    proves: str
    """The conclusion in words."""
    lemma: Lemma

    @property
    def name(self) -> str:
        return str(self.lemma.title)

    @property
    def control(self) -> str:
        """The premise without which z3 must find a counterexample. It is listed first."""
        return self.assumes[0]

    @property
    def assumes(self) -> list[str]:
        return list(self.lemma.premises)

    def is_valid(self, deadline: Deadline) -> bool:
        return find_model(self.lemma.to_smtlib(), deadline) is None

    def is_nonvacuous(self, deadline: Deadline) -> bool:
        """Return whether the premises are satisfiable and the conclusion needs ``control``."""
        lemma = self.lemma
        others = {name: text for name, text in lemma.premises.items() if name != self.control}
        satisfiable = [evolve(lemma, premises=others)]
        concludes_a_contradiction = lemma.negated_goal == "true"
        if not concludes_a_contradiction:
            satisfiable.append(evolve(lemma, negated_goal="true"))
        return all(find_model(variant.to_smtlib(), deadline) is not None for variant in satisfiable)


class ProofStatus(StrEnum):
    PROVED = "proved"
    REFUTED = "refuted"
    """Some assignment satisfies the premises and violates the conclusion."""
    VACUOUS = "vacuous"
    """The premises contradict each other by mistake, or the control has no counterexample."""
    UNDECIDED = "undecided"
    """z3 answered ``unknown``, or the time ran out."""


def check_proof(proof: Proof | WholeProof, deadline: Deadline) -> ProofStatus:
    """Check that ``proof`` is valid and not vacuous, within ``deadline``."""
    try:
        if not proof.is_valid(deadline):
            return ProofStatus.REFUTED
        if not proof.is_nonvacuous(deadline):
            return ProofStatus.VACUOUS
    except SolverMissingError:
        raise
    except UndecidedError:
        return ProofStatus.UNDECIDED
    return ProofStatus.PROVED


def build_proof(
    name: str, *statements: str, proves: str, assumes: dict[str, Term], claims: list[Term]
) -> Proof:
    """Build the proof that ``assumes`` implies all ``claims``, over the real numbers."""
    negated_goal = z3.Not(z3.And(*claims))
    variables = sorted(_collect_variables(z3.And(negated_goal, *assumes.values())))
    premises = {description: formula.sexpr() for description, formula in assumes.items()}
    lemma = Lemma(name, dict.fromkeys(variables, "Real"), premises, negated_goal.sexpr())
    return Proof(statements, proves, lemma)


def _collect_variables(term: Term) -> set[str]:
    if term.decl().kind() == z3.Z3_OP_UNINTERPRETED:
        return {str(term)}
    return {name for child in term.children() for name in _collect_variables(child)}

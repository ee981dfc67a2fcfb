"""Check a *witness* (subgraph with a claim) against its *label*, the subproblem that output it.

The subproblems CAND and CANDSP claim that one of several *candidate* sets is monochromatic. These
lie in a set S. The *density* holds its size and μ: each arrival is adjacent to at least 1/μ of S.
"""

from fractions import Fraction

from attrs import evolve

from chromacert.certify.core.claims import Confirmation
from chromacert.certify.core.errors import RejectedError, require
from chromacert.certify.verdict import WitnessReport
from chromacert.spec.certificate.witness import Density, Rule, Witness
from chromacert.spec.problems import BY_NAME
from chromacert.spec.problems.base import SIZE_CAP, ContractViolationError, SizeBound


def check_label(witness: Witness[str]) -> WitnessReport:
    """Check a well-formed witness's claim and size against its problem. Return its report."""
    problem = BY_NAME.get(witness.problem or "")
    if witness.density is not None:
        is_cand = problem is not None and witness.sets is not None
        require(is_cand, "only CAND and CANDSP have a density", "unexpected_density")
        _check_density(witness, witness.density)
    size = SizeBound()
    if problem is not None:
        is_match = witness.claim is problem.claim and problem.has_level == (witness.l is not None)
        require(is_match, f"{problem.name} cannot claim: {witness.statement}", "label_mismatch")
        try:
            size = problem.size(witness, witness.density)
        except ContractViolationError as error:
            raise RejectedError(str(error), error.code) from None
    return WitnessReport(
        witness.statement,
        witness.problem,
        len(witness.vertices),
        size_bound=None if size.max_vertices is None else to_reported_bound(size.max_vertices),
        candidates=format_candidates(witness, size, witness.density),
    )


def create_report(witness: Witness[str], confirmation: Confirmation) -> WitnessReport:
    return evolve(
        check_label(witness),
        route=confirmation.route,
        steps_confirmed=confirmation.steps_confirmed,
        clique=[step.rule for step in witness.derivation or ()] == [Rule.CLIQUE],
    )


def _check_density(witness: Witness[str], density: Density) -> None:
    numerator, denominator = density.mu
    require(numerator >= denominator > 0, "μ must be at least 1", "mu_out_of_range")
    size = len(set(witness.s or ()).union(*witness.sets or ()))
    require(density.s_size >= size, f"s_size must be at least {size}", "s_size_too_small")


def format_candidates(
    witness: Witness[str], size: SizeBound, density: Density | None
) -> str | None:
    """Return the count and minimum size of the witness's candidate sets, with their bounds."""
    if size.max_candidates is None or not witness.sets:
        return None
    counted = f"{len(witness.sets)} of at most {to_reported_bound(size.max_candidates)} candidates"
    if density is None:
        return f"{counted}, with no minimum size"
    smallest = min(map(len, witness.sets))
    parameters = f"|S| = {density.s_size:,} and μ = {Fraction(*density.mu)}"
    required = f"{parameters} require {size.min_candidate_size:,}"
    return f"{counted}, minimum size {smallest:,} ({required})"


def to_reported_bound(bound: int) -> int | str:
    """Return ``bound``, or a text if its computation was cut off at ``SIZE_CAP``."""
    return "over 10^18" if bound == SIZE_CAP else bound

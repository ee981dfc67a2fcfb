"""The bounds on the chromatic number that an audit proves, and the caller's requirements on them.

An *audit* is the check of a whole certificate.
A *witness* is a subgraph with a claim such as "not k-colorable". ``followed`` requires that the
*account*, a record of the algorithm's steps, agrees with the paper.
"""

from typing import Self

from attrs import evolve, frozen
from msgspec.structs import asdict

from chromacert.certify.verdict import Established, Status, Verdict, format_conclusion
from chromacert.spec import Certificate, Claim, Graph
from chromacert.spec._support.arguments import as_integer, check_type
from chromacert.spec._support.formatting import format_count


def compute_established(certificate: Certificate, graph: Graph | None) -> Established:
    """Return the bounds on the chromatic number, given a verified coloring and witnesses."""
    needed = [w.k + 1 for w in certificate.witnesses if w.claim is Claim.NOT_K_COLORABLE]
    if graph is None:
        return Established(at_least=max(needed, default=None))
    needed.append(2 if graph.edge_count else min(1, len(graph.names)))  # The trivial lower bound.
    # A verified coloring has no duplicate or unknown vertex, so its length shows completeness.
    is_complete = certificate.coloring is not None and len(certificate.coloring) == len(graph.names)
    return Established(max(needed), certificate.colors if is_complete else None)


def explain_empty_audit(certificate: Certificate, graph: Graph | None) -> str | None:
    if certificate.witnesses:
        return None
    if graph is None:
        return "nothing to check: there is no witness, and a coloring needs its graph"
    if certificate.coloring is None:
        return "nothing to check: the certificate has no coloring and no witness"
    return None


def format_skipped_fields(certificate: Certificate) -> str:
    checked = ("format", "version", "witnesses")
    present = [name for name, value in asdict(certificate).items() if value is not None]
    skipped = ", ".join(name for name in present if name not in checked)
    note = "witnesses only: not checked against a graph"
    return f"{note}; skipped fields: {skipped}" if skipped else note


@frozen
class AuditRequirements:
    at_least: int | None = None
    at_most: int | None = None
    followed: bool = False

    @classmethod
    def from_arguments(cls, at_least: object, at_most: object, followed: object) -> Self:
        """Validate the arguments of ``audit``. The bounds are nonnegative integers or None."""
        minimum = None if at_least is None else as_integer("at_least", at_least, 0)
        maximum = None if at_most is None else as_integer("at_most", at_most, 0)
        return cls(minimum, maximum, check_type("followed", followed, bool))

    def apply_to_verdict(self, verdict: Verdict) -> Verdict:
        """Return ``verdict``, or a rejection if it is certified but misses a requirement."""
        bounds = verdict.established
        unmet = {}  # The statement of each unmet requirement, by its code.
        if self.at_least is not None and (bounds.at_least or 0) < self.at_least:
            colors = format_count(self.at_least, "color")
            unmet["at_least_unmet"] = f"the graph needs at least {colors}"
        if self.at_most is not None and (bounds.at_most is None or bounds.at_most > self.at_most):
            verb = "is" if self.at_most == 1 else "are"
            unmet["at_most_unmet"] = f"{format_count(self.at_most, 'color')} {verb} enough"
        has_checked_account = verdict.fallbacks is not None  # Only an account gives this count.
        if self.followed and not has_checked_account:
            unmet["followed_unmet"] = "the run followed the paper, since no account was checked"
        elif self.followed and not verdict.followed:
            hint = "for a run in another order, pass its order and seed"
            unmet["order_unmet"] = f"the run followed the paper in the given order; {hint}"
        if not verdict or not unmet:
            return verdict
        statements = " or that ".join(unmet.values())
        reason = f"it is not established that {statements}. {format_conclusion(verdict)}"
        return evolve(verdict, status=Status.REJECTED, reason=reason, code=next(iter(unmet)))

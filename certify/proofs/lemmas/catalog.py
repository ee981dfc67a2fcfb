"""The list of all z3 proofs, and their grouping by the paper's numbered statements."""

from collections.abc import Iterator

from chromacert.certify.proofs.lemmas import (
    bipartite,
    counting,
    division,
    exponents,
    merge,
    no_dense,
)
from chromacert.certify.proofs.lemmas.proof import Proof
from chromacert.certify.proofs.lemmas.rules import RULES
from chromacert.certify.proofs.lemmas.whole import counts, witnesses
from chromacert.certify.proofs.lemmas.whole.argument import WholeProof
from chromacert.certify.proofs.lifetime.two_components import TWO_COMPONENTS
from chromacert.spec.certificate.witness import Rule


def list_proofs() -> list[Proof | WholeProof]:
    """Build every proof. Those for Table 2 are first, so no other can use up their timeout."""
    modules = (counting, exponents, no_dense, division, bipartite, merge)
    steps = [*_iter_rule_proofs(), *(proof for part in modules for proof in part.iter_proofs())]
    return [*counts.iter_proofs(), *witnesses.iter_proofs(), *steps]


def group_by_statement(proofs: list[Proof | WholeProof]) -> dict[str, list[Proof | WholeProof]]:
    """Group ``proofs`` by statement: numbered results in order, then algorithms and tables."""
    titles = {title for proof in proofs for title in proof.statements}
    ordered = sorted(titles, key=_get_sort_key)
    return {title: [proof for proof in proofs if title in proof.statements] for title in ordered}


def _get_sort_key(title: str) -> tuple[bool, list[int]]:
    kind, number = title.split()
    return kind in ("Algorithm", "Table"), [int(part) for part in number.split(".")]


def _iter_rule_proofs() -> Iterator[Proof]:
    yield Proof(
        ("Theorem 3.14",),
        "The step of an induction along an odd cycle: two colors alternate, and cannot close it.",
        RULES[Rule.ODD_CYCLE],
    )
    yield Proof(
        ("Conjecture 7.4",),
        "Any two components have Z₁ + Z₂ + L + J ≥ 6, whatever their numbers of colors.",
        TWO_COMPONENTS,
    )
    yield Proof(
        ("Algorithm 2",),
        "No k-coloring uses one color on a candidate and k on the set beside it.",
        RULES[Rule.DOUBLE_GREEDY],
    )

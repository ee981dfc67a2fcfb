"""How much of each of the paper's numbered statements the z3 proofs cover, as text for reports."""

from enum import StrEnum

from attrs import frozen


class Extent(StrEnum):
    WHOLE = "whole"
    """z3's conclusion is the statement, and its premises are the statement's hypotheses."""
    PART = "part"
    """At least one step, such as an induction or a standard inequality, is not machine-checked."""


@frozen
class Coverage:
    """The extent of a statement's proofs. ``left`` describes the steps that z3 does not prove."""

    extent: Extent
    left: str


_ASSUMED_COUNTS = "that a run has the counts that it assumes"
_LEVELS = "that a component rises only when two of the level below merge, the induction itself"
_UNPROVED_STEPS = {
    "Lemma 3.1": "that no later epoch is reached, or the induction over the epochs",
    "Lemma 3.6": "the count of colors, or that the coloring is proper",
    "Lemma 3.9": "that each round has an active child, which rejected every later vertex of a Q",
    "Lemma 3.10": "Lemma 2.1, the count of instances, the constants or the induction",
    "Lemma 3.11": "that the coloring is proper",
    "Lemma 3.12": "that the colors are the sum of the two terms, or the step to unknown n",
    "Theorem 3.13": "the cases k = 0 and 1, Lemma 3.12, or the induction itself",
    "Theorem 3.14": f"{_LEVELS}, or that the coloring is proper",
    "Lemma 3.16": "Lemma 2.1, the count of instances, the constants, the logarithms "
    "or the induction",
    "Theorem 3.17": "the case k = 2, Lemma 3.16, the logarithms or the induction itself",
    "Lemma 3.18": "the count of colors, or the constant that all the levels give together",
    "Lemma 4.2": "Lemma 2.1, the count of instances, the constants or the induction",
    "Lemma 4.3": "that the children's sets are disjoint in every run",
    "Lemma 4.4": f"{_ASSUMED_COUNTS}, or the last appeal to the no-dense property",
    "Lemma 4.5": "that First-Fit gives the assumed degree, Lemma 4.4, or the case n < 11",
    "Lemma 4.6": f"{_ASSUMED_COUNTS}, Lemma 2.1, the constants or the logarithms",
    "Lemma 4.8": "the double counting, which is the main step of the lemma",
    "Lemma 4.10": "that the children's sets are disjoint in every run",
    "Lemma 4.11": _ASSUMED_COUNTS,
    "Lemma 4.12": "that the groups are disjoint, Lemmas 2.1 and 4.10, the constants, "
    "the logarithms, or the bound for pairs (α, β) other than the stages'",
    "Lemma 4.13": "the no-dense property, which rests on Lemma 4.8, or the count of colors",
    "Theorem 4.14": "that the algorithm is correct, that its parts add up to the whole, "
    "or the logarithms",
    "Corollary 4.15": "Theorem 4.14, Lemma 3.16, the logarithms or the induction itself",
    "Theorem 5.1": f"{_LEVELS}, or the step from levels to colors",
    "Lemma 5.13": "that the recurrence gives the root's probability, that its bounds fall with t, "
    "or the induction on the tree",
    "Conjecture 7.3": "that a table meets the inequality, which `prove randomized-lst` checks, "
    "or the argument from that table to the expected colors",
    "Conjecture 7.4": "the conjecture, which is open. This lemma is one step to the weaker "
    "factor 0.99, whose potential `prove lifetime` checks",
    "Table 2": "that some input attains each size, which is tested and not proved",
    "Algorithm 2": "that a run meets the rule's premises, or that its coloring is proper",
}
_WHOLE_STATEMENTS = ("Lemma 3.7", "Lemma 3.8", "Lemma 3.15", "Lemma 4.1", "Lemma 4.9")
_WHOLE = Coverage(Extent.WHOLE, "Nothing is left, given the axioms and induction.")

COVERAGE: dict[str, Coverage] = dict.fromkeys(_WHOLE_STATEMENTS, _WHOLE) | {
    statement: Coverage(Extent.PART, f"z3 does not prove {steps}.")
    for statement, steps in _UNPROVED_STEPS.items()
}
"""Coverage by statement. There is no default, so a new statement needs an entry."""

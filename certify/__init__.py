"""The checker of colorings and their proofs. It imports none of the coloring algorithms."""

lazy from .checker import audit
lazy from .search.solving import Solution, solve
lazy from .search.tightening import tighten
lazy from .verdict import Established, Status, Verdict, WitnessReport

__all__ = [
    "Established",
    "Solution",
    "Status",
    "Verdict",
    "WitnessReport",
    "audit",
    "solve",
    "tighten",
]

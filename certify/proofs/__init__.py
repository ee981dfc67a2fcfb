"""Computer-assisted proofs of the paper's lemmas and bounds, and of the checker's rules."""

from chromacert.certify.proofs.lower.lower_bound import LowerBound, prove_lower_bound
from chromacert.certify.proofs.upper.upper_bound import UpperBound, prove_upper_bound

__all__ = ["LowerBound", "UpperBound", "prove_lower_bound", "prove_upper_bound"]

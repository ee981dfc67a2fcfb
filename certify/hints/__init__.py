"""The untrusted hints, which translate each step of a proof tree into an inference for z3.

The trusted core verifies each proposed inference. A bug here can reject a valid proof, but
cannot certify a false claim.
"""

from chromacert.certify.hints.steps import propose_inference

__all__ = ["propose_inference"]

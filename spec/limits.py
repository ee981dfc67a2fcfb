"""The input size limits. Larger inputs are rejected before they are processed."""

from chromacert.spec.errors import InputError

MAX_VERTICES = 20_000_000
MAX_EDGES = 200_000_000
MAX_K = 1000  # the k of k-colorability
MAX_GRAPH_BYTES = 4 << 30  # after decompression
MAX_CERTIFICATE_BYTES = 1 << 30  # a certificate is a JSON file with a coloring and proofs
MAX_ACCOUNT_DEPTH = 200  # of a certificate's call tree of the algorithm's subroutines
MAX_DERIVATION_DEPTH = 100  # of a certificate's tree of proof steps
DEFAULT_TIMEOUT = 60.0  # seconds to verify a certificate


def check_size(vertices: int, edges: int, line: int | None = None) -> None:
    for count, limit, noun in ((vertices, MAX_VERTICES, "vertices"), (edges, MAX_EDGES, "edges")):
        if count > limit:
            message = f"{count:,} {noun} exceed the limit of {limit:,}"
            raise InputError(message, line=line, code="size_limit")


UNBOUNDED = 1 << 62
"""A size that no input reaches."""

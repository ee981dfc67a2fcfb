"""Export as SMT-LIB the *derivation* (proof steps) of a *witness*, a lower-bound subgraph."""

import hashlib
import json
from collections.abc import Iterator

from chromacert.certify.core.deadline import Deadline
from chromacert.certify.core.derivations import DerivationTree
from chromacert.certify.core.errors import RejectedError
from chromacert.certify.core.facts import Vertices
from chromacert.certify.core.queries import Shape, format_query
from chromacert.certify.core.witnesses import check_form
from chromacert.certify.hints import propose_inference
from chromacert.spec._support.formatting import format_count
from chromacert.spec.certificate.witness import Witness

_MAX_LISTED_VERTICES = 12
_LEGEND = (
    "The Boolean xS_C says that color C appears on set S.",
    "joined [X, Y]: every vertex of X is adjacent to every vertex of Y.",
    "dominates [X, Y]: every vertex of Y has a neighbor in X.",
    "union [X, Y, ...]: X is the union of the other sets.",
    "A premise is the conclusion of an earlier step, or of a part of this one.",
    "The checker has looked each relation up in the witness's edges.",
)


def collect_step_queries(witnesses: dict[int, Witness[str]], deadline: Deadline) -> dict[str, str]:
    """Return the text of each distinct query by file name. ``witnesses`` is keyed by index.

    A file name contains the query's digest, so several exports can share a directory.
    """
    files = {}
    seen: set[Shape] = set()
    for witness_index, witness in witnesses.items():
        steps = witness.derivation or ()
        try:
            tree = DerivationTree(check_form(witness), propose_inference, deadline)
            for step in steps:
                tree.add(step)
        except RejectedError as error:
            raise RejectedError(f"witness {witness_index}: {error}") from None
        for shape, (index, sets) in tree.shapes.items():
            if shape in seen:
                continue
            seen.add(shape)
            text, rule = format_query(shape, deadline), steps[index].rule
            location = f"step {index} ({rule}) of witness {witness_index}"
            header = "".join(f"; {line}\n" for line in _iter_comments(location, shape, sets))
            digest = hashlib.sha256(text.encode()).hexdigest()[:12]
            files[f"{rule}-{digest}.smt2"] = f"{header}{text}\n(check-sat)\n"
    return files


def _iter_comments(location: str, shape: Shape, sets: list[Vertices]) -> Iterator[str]:
    yield f"This query is for {location}, and for every other step of the same shape."
    colors = format_count(shape.k, "color")
    yield f"It asks for a coloring with {colors} that contradicts the step's conclusion."
    yield "The answer unsat confirms the step."
    yield from _LEGEND
    yield f"In {location}, the sets are these."
    for x, vertices in enumerate(sets):
        names = json.dumps(sorted(vertices)[:_MAX_LISTED_VERTICES])  # JSON escapes line breaks.
        omitted_count = len(vertices) - _MAX_LISTED_VERTICES
        yield f"  set {x}: {names}" + (f" and {omitted_count:,} more" if omitted_count > 0 else "")

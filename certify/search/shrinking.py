"""Shrinks a *witness*: a subgraph with a claim about its k-colorings, usually that none exists."""

import random
from collections.abc import Iterator
from contextlib import suppress

from chromacert.certify.core.claims import run_direct_query
from chromacert.certify.core.deadline import Deadline
from chromacert.certify.core.errors import RejectedError, UndecidedError
from chromacert.certify.search.cliques import find_largest_clique
from chromacert.certify.search.search_deadline import SearchDeadline
from chromacert.certify.search.small_witnesses import MAX_SET_SIZE, iter_smaller_sets
from chromacert.certify.search.subgraphs import Subgraphs, build_clique_witness
from chromacert.spec.certificate.witness import Claim, Witness

MAX_ATTEMPTS = 8
"""The maximum number of vertex deletion orders that are tried on one witness."""


def shrink_witness(
    graphs: Subgraphs, witness: Witness[str], pool: set[int], deadline: SearchDeadline
) -> Witness[str]:
    """Return the smallest witness found for the same claim. It may use the vertices in ``pool``."""
    best = witness
    with suppress(UndecidedError):
        for smaller in _iter_smaller_witnesses(graphs, witness, pool, deadline):
            best = min(best, smaller, key=lambda candidate: len(candidate.vertices))
    return best


def _iter_smaller_witnesses(
    graphs: Subgraphs, witness: Witness[str], pool: set[int], deadline: SearchDeadline
) -> Iterator[Witness[str]]:
    vertices = graphs.get_indices(witness.vertices)
    is_about_colorability = witness.claim is Claim.NOT_K_COLORABLE
    if is_about_colorability:
        induced = {vertex: graphs.adjacent[vertex] & vertices for vertex in sorted(vertices)}
        clique = find_largest_clique(induced, witness.k + 1, deadline.take_fraction(0.25))
        if len(clique) > witness.k:
            yield build_clique_witness(graphs.graph, clique)
            return

    best = vertices
    for attempt in range(MAX_ATTEMPTS):
        for smaller in _iter_deletions(graphs, witness, attempt, deadline):
            best = min(best, graphs.get_indices(smaller.vertices), key=len)
            yield smaller
        is_minimal = best is vertices  # No vertex can be deleted.
        if is_minimal or (is_about_colorability and len(best) <= MAX_SET_SIZE):
            break
    if not is_about_colorability:
        return
    if best is vertices:
        try:
            run_direct_query(graphs.build_witness(best, witness.k), deadline)
        except RejectedError:  # Keep a false witness, so that the audit rejects the input.
            return
    for found in iter_smaller_sets(graphs, pool | best, witness.k, best, deadline):
        yield graphs.build_witness(found, witness.k)


def _iter_deletions(
    graphs: Subgraphs, witness: Witness[str], attempt: int, deadline: Deadline
) -> Iterator[Witness[str]]:
    """Delete low-degree vertices in batches, and yield each smaller witness that z3 confirms."""
    vertices = graphs.get_indices(witness.vertices)
    required = graphs.get_indices(name for members in witness.sets or () for name in members)
    pinned = required | graphs.get_indices(witness.s or ())  # The sets that the claim is about.
    rng = random.Random(attempt)
    weight = {vertex: 1 + rng.random() if attempt else 1 for vertex in sorted(vertices)}
    batch_size = len(vertices) // 4 + 1
    while deletable := sorted(vertices - required):
        deletable.sort(key=lambda v: weight[v] * len(graphs.adjacent[v] & vertices))
        kept = vertices.difference(deletable[:batch_size])
        rest = graphs.find_core(kept, witness.k, pinned, deadline)
        smaller = graphs.restrict_witness(witness, rest)
        try:
            run_direct_query(smaller, deadline)
        except RejectedError:
            if batch_size == 1:
                required.add(deletable[0])
            batch_size = max(1, min(batch_size, len(deletable)) // 2)
        else:
            vertices = rest
            batch_size = min(2 * batch_size, len(rest) // 4 + 1)
            yield smaller

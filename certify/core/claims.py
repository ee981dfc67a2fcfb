"""Verification of witnesses. A witness is a subgraph with a claim, such as "not 3-colorable".

A claim is proved by its derivation (a proof tree), by a direct query (z3 searches for a coloring
that contradicts it), or by both. The direct query after a derivation is called the cross-check.
"""

import hashlib
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Literal

from msgspec import Struct

from chromacert.certify.core.deadline import Deadline
from chromacert.certify.core.derivations import check_derivation
from chromacert.certify.core.encoding import Encoding
from chromacert.certify.core.errors import RejectedError, UndecidedError
from chromacert.certify.core.facts import Hints
from chromacert.certify.core.graph import Graph
from chromacert.certify.core.solver import find_model
from chromacert.certify.core.witnesses import Adjacency, check_form, check_in_graph, index_vertices
from chromacert.spec.certificate.witness import Witness

Route = Literal["direct", "derivation", "direct+derivation"]

CROSS_CHECK_MAX_VERTICES = 500
CROSS_CHECK_TIMEOUT_SECONDS = 5.0
CROSS_CHECK_MAX_K = 20  # The cost of a direct query grows with k, unlike that of a derivation.

_unsatisfiable_digests: set[bytes] = set()


class Confirmation(Struct, frozen=True):
    """How a claim was proved, and how many derivation steps z3 confirmed."""

    route: Route
    steps_confirmed: int


def check_witnesses(
    witnesses: Sequence[Witness[str]],
    graph: Graph | None,
    hints: Hints,
    deadline: Deadline,
    extra_check: Callable[[Witness[str]], object],
    first_index: int = 0,
) -> list[Confirmation]:
    """Check that each witness is a subgraph of ``graph`` and that its claim is true.

    ``extra_check`` runs on each well-formed witness before its claim is checked. Error messages
    number the witnesses from ``first_index``.
    """
    vertex_indexes = {} if graph is None else index_vertices(witnesses, graph)
    step_counts: dict[int, int] = {}
    for index, witness in enumerate(witnesses, first_index):
        with _label_errors(index):
            deadline.check()
            adjacent = check_form(witness)
            if graph is not None:
                check_in_graph(witness, graph, vertex_indexes)
            extra_check(witness)
            if witness.derivation is not None:
                step_counts[index] = _check_by_derivation(witness, adjacent, hints, deadline)

    for index, witness in enumerate(witnesses, first_index):
        if witness.derivation is None:
            with _label_errors(index):
                run_direct_query(witness, deadline)

    # Every claim is proved at this point. The remaining time is spent on cross-checks.
    confirmations = []
    for index, witness in enumerate(witnesses, first_index):
        with _label_errors(index):
            route = _resolve_route(witness, deadline)
        confirmations.append(Confirmation(route, step_counts.get(index, 0)))
    return confirmations


def run_direct_query(witness: Witness[str], deadline: Deadline) -> None:
    """Check with z3 that no coloring contradicts the claim. Successes are cached per process."""
    encoding = Encoding(witness, deadline)
    formula = encoding.dimacs()
    digest = hashlib.sha256(formula.encode()).digest()
    if digest in _unsatisfiable_digests:
        return
    if (model := find_model(formula, deadline)) is not None:
        error = RejectedError(f"z3 found a counterexample to: {witness.statement}", "false_claim")
        error.counter_coloring = encoding.decode_coloring(model)
        raise error
    _unsatisfiable_digests.add(digest)


def _check_by_derivation(
    witness: Witness[str], adjacent: Adjacency, hints: Hints, deadline: Deadline
) -> int:
    """Return the step count. On rejection, attach a counterexample if z3 finds one quickly."""
    try:
        return check_derivation(witness, adjacent, hints, deadline)
    except RejectedError as error:
        try:
            _run_cross_check(witness, deadline)
        except RejectedError as refutation:
            error.counter_coloring = refutation.counter_coloring
        raise


def _resolve_route(witness: Witness[str], deadline: Deadline) -> Route:
    if witness.derivation is None:
        return "direct"
    is_cross_checked = witness.k <= CROSS_CHECK_MAX_K and _run_cross_check(witness, deadline)
    return "direct+derivation" if is_cross_checked else "derivation"


def _run_cross_check(witness: Witness[str], deadline: Deadline) -> bool:
    """Return whether a short direct query confirms the claim. Raise if it refutes the claim."""
    if len(witness.vertices) <= CROSS_CHECK_MAX_VERTICES:
        with suppress(UndecidedError):
            run_direct_query(witness, deadline.limit_to(CROSS_CHECK_TIMEOUT_SECONDS))
            return True
    return False


@contextmanager
def _label_errors(index: int) -> Iterator[None]:
    try:
        yield
    except (RejectedError, UndecidedError) as error:
        error.args = (f"witness {index}: {error}",)
        raise

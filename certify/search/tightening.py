"""``tighten``: an untrusted offline search for a higher lower bound and smaller witnesses.

A *certificate* holds a coloring and *witnesses*: subgraphs with a claim such as "not k-colorable".
To *audit* is to verify it. Witnesses that a subroutine made (``inner``) are kept as they are.
"""

import warnings
from collections.abc import Collection
from contextlib import suppress
from typing import Any

from chromacert.certify.checker import audit_coloring
from chromacert.certify.core.errors import RejectedError, UndecidedError
from chromacert.certify.core.witnesses import check_form, check_in_graph
from chromacert.certify.loading import ColoringInput, load_certificate_or_coloring
from chromacert.certify.search.cliques import find_largest_clique
from chromacert.certify.search.reductions import check_colorability
from chromacert.certify.search.search_deadline import SearchDeadline
from chromacert.certify.search.shrinking import shrink_witness
from chromacert.certify.search.subgraphs import Subgraphs, build_clique_witness
from chromacert.spec import Certificate, Graph, InputError, Witness
from chromacert.spec._support.arguments import check_seconds
from chromacert.spec.certificate import certificate as certificates
from chromacert.spec.certificate.certificate import CertificateLike, create_certificate
from chromacert.spec.certificate.node_mapping import match_certificate_names
from chromacert.spec.io.adapters import GraphLike, as_graph
from chromacert.spec.limits import MAX_K
lazy from chromacert.spec.io.colorings.colors import Coloring, number_colors

ACCOUNT_DROPPED = "the account is dropped, because it refers to the run's original witnesses"


def tighten(
    certificate: CertificateLike | Collection[Any],
    graph: GraphLike,
    *,
    timeout: float = 10.0,
    strict: bool = True,
) -> Certificate:
    """Raise a certificate's lower bound and shrink its witnesses, within ``timeout`` seconds.

    The search finds a maximum clique, and then asks z3 whether more colors are needed. Each
    top-level witness is replaced by the smallest one found for its claim. Audit the result.

    ``certificate`` may also be a proper plain coloring, as for `audit`. An account (the record of
    the run's steps) is dropped, with a warning. ``strict`` is as for `audit`.

    >>> import networkx as nx
    >>> empty = {"format": "chromacert-certificate", "version": 1}
    >>> tighten(empty, nx.mycielski_graph(4)).lower_bound
    4
    """
    check_seconds(timeout)
    input_graph = as_graph(graph, strict=strict)
    loaded = load_certificate_or_coloring(certificate)
    if isinstance(loaded, ColoringInput):
        coloring = loaded.parse(input_graph)
        if not (verdict := audit_coloring(coloring, input_graph)):
            message = f"the coloring is rejected: {verdict.reason}"
            raise InputError(message, code="coloring_rejected")
        loaded = build_coloring_certificate(coloring, input_graph)
    input_graph = match_certificate_names(loaded, input_graph)
    tightened = tighten_until(loaded, input_graph, SearchDeadline(timeout))
    if loaded.account is not None:
        warnings.warn(ACCOUNT_DROPPED, stacklevel=2)
    return tightened


def build_coloring_certificate(coloring: Coloring, graph: Graph) -> Certificate:
    """Return a certificate of ``coloring``. Colors are renumbered unless all are in [0, 2**63)."""
    if not all(isinstance(color, int) and 0 <= color < 2**63 for _, color in coloring):
        coloring = tuple((name, str(color)) for name, color in coloring)
    summary = certificates.GraphSummary(len(graph.names), graph.edge_count, graph.digest)
    return create_certificate(graph=summary, coloring=number_colors(coloring))


def tighten_until(loaded: Certificate, graph: Graph, deadline: SearchDeadline) -> Certificate:
    """Tighten ``loaded``, and return the best result found before ``deadline``."""
    if loaded.instance is not None:  # It certifies one subroutine, not a whole graph.
        raise InputError("cannot tighten the certificate of a problem instance")
    witnesses = list(loaded.witnesses)
    for index, witness in enumerate(witnesses):
        try:
            check_form(witness)
            check_in_graph(witness, graph, graph.numbers)
        except RejectedError as error:
            raise InputError(f"witness {index}: {error}", code="invalid_witness") from None
    with suppress(UndecidedError):
        graphs = Subgraphs(graph, deadline)
        witnesses += _find_better_witness(graphs, loaded, deadline)
        pool = set(range(len(graph.names)))
        if certificates.is_stopped(loaded):  # The run ended early: use only colored vertices.
            pool = graphs.get_indices(graph.numbers.keys() & dict(loaded.coloring or ()))
        pending = [index for index, witness in enumerate(witnesses) if not witness.inner]
        while pending:
            index = pending.pop()
            witness_deadline = deadline.take_fraction(0.8 if pending else 1)
            witnesses[index] = shrink_witness(graphs, witnesses[index], pool, witness_deadline)
    return create_certificate(loaded, account=None, witnesses=tuple(witnesses))


def _find_better_witness(
    graphs: Subgraphs, certificate: Certificate, deadline: SearchDeadline
) -> list[Witness[str]]:
    """Return a list of one witness that improves the lower bound, or an empty list."""
    is_complete = len(certificate.coloring or ()) == len(graphs.adjacent)
    max_bound = min(MAX_K + 1, certificate.colors) if is_complete else MAX_K + 1
    found = []
    with suppress(UndecidedError):
        clique = find_largest_clique(graphs.adjacent, max_bound, deadline.take_fraction(0.3))
        if len(clique) > certificate.lower_bound:
            found = [build_clique_witness(graphs.graph, clique)]
        solver_deadline = deadline.take_fraction(0.85)
        for k in range(max(certificate.lower_bound, len(clique)), max_bound):
            answer = check_colorability(graphs, k, solver_deadline)
            if isinstance(answer, list):  # There is a k-coloring, so the bound is exact.
                break
            found = [answer]
    return found

"""Map the vertex names in a certificate (a stored coloring result) to the nodes of a graph."""

from collections.abc import Hashable, Iterable
from typing import Any

from msgspec.structs import replace

from chromacert.spec.certificate.certificate import Certificate
from chromacert.spec.certificate.witness import Claim, Witness
from chromacert.spec.graph.graph import Graph, create_unchecked_graph, get_nodes
from chromacert.spec.graph.node_names import assign_str_names


def match_certificate_names(certificate: Certificate, graph: Graph) -> Graph:
    """Return ``graph``, with the vertex names of release 0.1.0 if only those match ``certificate``.

    The two naming schemes differ inside tuples and frozensets. Both describe the same graph, so the
    choice cannot make a false claim true.
    """
    nodes = get_nodes(graph)
    if nodes is graph.names or not any(isinstance(node, tuple | frozenset) for node in nodes):
        return graph
    str_named = create_unchecked_graph(assign_str_names(nodes), graph.earlier)
    if str_named.names == graph.names:
        return graph
    if certificate.graph is not None:
        for candidate in (graph, str_named):
            if candidate.digest == certificate.graph.sha256:
                return candidate
    used = {name for name, _ in certificate.coloring or ()}
    used.update(*(witness.vertices for witness in certificate.witnesses))
    only_str_names_match = used <= set(str_named.names) and not used <= set(graph.names)
    return str_named if only_str_names_match else graph


def map_coloring_to_nodes(certificate: Certificate, graph: Graph) -> dict[Hashable, int]:
    if get_nodes(graph) is graph.names:
        return dict(certificate.coloring or ())
    node_by_name = dict(zip(graph.names, get_nodes(graph), strict=True))
    return {node_by_name[name]: color for name, color in certificate.coloring or ()}


def map_witness_to_nodes(certificate: Certificate, graph: Graph) -> Witness[Hashable] | None:
    """Return the stored non-k-colorable subgraph of largest k, on the nodes of ``graph``."""
    refuting = [w for w in certificate.witnesses if w.claim is Claim.NOT_K_COLORABLE]
    witness: Witness[Any] | None = max(refuting, key=lambda w: w.k, default=None)
    if witness is None or get_nodes(graph) is graph.names:
        return witness
    node_by_name = dict(zip(graph.names, get_nodes(graph), strict=True))

    def to_nodes(names: Iterable[str]) -> tuple[Hashable, ...]:
        return tuple(map(node_by_name.__getitem__, names))

    steps = [replace(step, vertices=to_nodes(step.vertices)) for step in witness.derivation or ()]
    vertices, edges = to_nodes(witness.vertices), tuple(map(to_nodes, witness.edges))
    return replace(witness, vertices=vertices, edges=edges, derivation=tuple(steps) or None)

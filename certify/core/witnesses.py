"""Check that a *witness*, a graph with a claim, is well formed and a subgraph of the input."""

from bisect import bisect_left
from collections.abc import Iterable, Mapping
from itertools import chain

from chromacert.certify.core.errors import RejectedError, require
from chromacert.certify.core.graph import Graph
from chromacert.spec.certificate.witness import Claim, Witness
from chromacert.spec.graph.csr import CsrAdjacency
lazy from chromacert.certify.core import checks_numpy

Adjacency = dict[str, set[str]]
"""The neighbors of each vertex of a witness."""


def check_form(witness: Witness[str]) -> Adjacency:
    """Check that the witness is a simple graph with its claim's fields. Return its adjacency."""
    adjacent = _check_simple_graph(witness)
    _check_claim_fields(witness)
    for candidate in witness.sets or ():
        members = set(candidate)
        require(members, "sets contains an empty set", "empty_set")
        require(len(members) == len(candidate), "a set repeats a vertex", "set_vertex_repeated")
        require(members <= adjacent.keys(), "a set has an unlisted vertex", "set_vertex_unknown")
    if witness.l is not None:
        require(1 <= witness.l <= witness.k, "l must be from 1 to k", "l_out_of_range")
    require(set(witness.s or ()) <= adjacent.keys(), "s has an unlisted vertex", "s_vertex_unknown")
    return adjacent


def _check_simple_graph(witness: Witness[str]) -> Adjacency:
    adjacent: Adjacency = {vertex: set() for vertex in witness.vertices}
    require(len(adjacent) == len(witness.vertices), "a vertex is listed twice", "vertex_repeated")
    for u, v in witness.edges:
        if u == v:
            raise RejectedError(f"edge {[u, v]} is a self-loop", "self_loop")
        try:
            adjacent[u].add(v)
            adjacent[v].add(u)
        except KeyError:
            raise RejectedError(f"edge {[u, v]} has an unlisted endpoint", "bad_endpoint") from None
    return adjacent


def _check_claim_fields(witness: Witness[str]) -> None:
    """A claim may state that the set s uses over l colors, or that one of ``sets`` uses one."""
    claim, has_s = witness.claim, witness.s is not None
    require((witness.l is not None) == has_s, "l and s must be given together", "l_without_s")
    needs_sets = claim is Claim.SOME_SET_MONOCHROMATIC  # For this claim, l and s are optional.
    is_s_valid = needs_sets or has_s == (claim is Claim.NOT_L_COLOR_SET)
    require(is_s_valid, f"l and s do not match the claim {claim}", "claim_s_mismatch")
    has_sets = witness.sets is not None
    require(has_sets == needs_sets, f"sets does not match the claim {claim}", "claim_sets_mismatch")


def index_vertices(witnesses: Iterable[Witness[str]], graph: Graph) -> dict[str, int]:
    """Return the index in ``graph`` of each vertex that occurs in ``witnesses``."""
    names = set(chain.from_iterable(witness.vertices for witness in witnesses))
    return {name: index for index, name in enumerate(graph.names) if name in names}


def check_in_graph(witness: Witness[str], graph: Graph, indexes: Mapping[str, int]) -> None:
    """Check that ``graph`` has every vertex and every edge of a well-formed witness."""
    for vertex in witness.vertices:
        if vertex not in indexes:
            raise RejectedError(f"the graph has no vertex {vertex!r}", "vertex_not_in_graph")
    rows = graph.earlier
    if isinstance(rows, CsrAdjacency) and 10 * len(witness.edges) > len(rows.indices):
        endpoints = map(indexes.__getitem__, chain.from_iterable(witness.edges))
        if checks_numpy.has_edges(endpoints, rows):
            return
    for u, v in witness.edges:
        if not _has_edge(graph, indexes[u], indexes[v]):
            raise RejectedError(f"the graph has no edge {[u, v]}", "edge_not_in_graph")


def _has_edge(graph: Graph, u: int, v: int) -> bool:
    earlier, neighbors = min(u, v), graph.earlier[max(u, v)]
    index = bisect_left(neighbors, earlier)
    return index < len(neighbors) and neighbors[index] == earlier

"""Linear-time checks of cliques and set relations in a *witness*, a lower-bound subgraph."""

from collections.abc import Set

from chromacert.certify.core.deadline import Deadline
from chromacert.certify.core.errors import RejectedError, require
from chromacert.certify.core.facts import Relation, Vertices
from chromacert.certify.core.witnesses import Adjacency


def check_relation(relation: Relation, adjacent: Adjacency, deadline: Deadline) -> None:
    """Raise ``RejectedError`` unless ``relation`` holds in the graph ``adjacent``."""
    match relation.kind:
        case "joined":
            x, y = relation.sets
            for vertex in x:
                if not y <= adjacent[vertex]:
                    raise _create_edge_error(x, y, adjacent)
        case "dominates":
            x, y = relation.sets
            deadline.check()  # One step can repeat this check many times on large sets.
            for vertex in sorted(y):
                if x.isdisjoint(adjacent[vertex]):
                    raise RejectedError(f"{vertex!r} has no candidate neighbor", "not_dominated")
        case "union":
            x, *ys = relation.sets
            require(x == frozenset().union(*ys), "a set is not the stated union", "wrong_union")
        case _:
            raise RejectedError(f"unknown relation {relation.kind!r}", "unknown_relation")


def check_clique(clique: Vertices, adjacent: Adjacency) -> None:
    """Raise ``RejectedError`` unless the vertices of ``clique`` are pairwise adjacent."""
    if len(clique) > 1:
        for vertex in sorted(clique):
            others = clique - {vertex}
            if not others <= adjacent[vertex]:
                raise _create_edge_error({vertex}, others, adjacent)


def _create_edge_error(x: Set[str], y: Vertices, adjacent: Adjacency) -> RejectedError:
    """Return the error for the smallest missing edge, so that it is independent of hash order."""
    u = min(vertex for vertex in x if not y <= adjacent[vertex])
    v = min(y - adjacent[u])
    return RejectedError(f"the witness has no edge between {u!r} and {v!r}", "step_edge_missing")

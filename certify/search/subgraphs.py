"""Induced subgraphs as sets of vertex indices, and as *witnesses*: subgraphs with a claim."""

from collections.abc import Collection, Iterable
from itertools import combinations

from msgspec.structs import replace

from chromacert.certify.core.deadline import Deadline
from chromacert.spec import Claim, Graph, Rule, Step, Witness


class Subgraphs:
    """A graph with the full neighbor set of each vertex in ``adjacent``."""

    def __init__(self, graph: Graph, deadline: Deadline) -> None:
        self.graph = graph
        self.adjacent: dict[int, set[int]] = {}
        for vertex, earlier in enumerate(graph.earlier):  # The neighbors with a lower index.
            deadline.check()
            self.adjacent[vertex] = set(earlier)
            for neighbor in earlier:
                self.adjacent[neighbor].add(vertex)

    def get_indices(self, names: Iterable[str]) -> set[int]:
        return {self.graph.numbers[name] for name in names}

    def find_core(
        self, vertices: Iterable[int], k: int, pinned: Collection[int], deadline: Deadline
    ) -> set[int]:
        """Return the k-core of ``vertices``. Each k-coloring of it extends to all ``vertices``."""
        core = set(vertices)
        core.difference_update(self.remove_low_degree(core, k, pinned, deadline))
        return core

    def remove_low_degree(
        self, vertices: Iterable[int], k: int, pinned: Collection[int], deadline: Deadline
    ) -> list[int]:
        """Repeatedly remove a vertex of degree below k that is not ``pinned``. Return the order."""
        remaining = set(vertices)
        removed = []
        degree = {}
        for vertex in remaining:
            deadline.check()
            degree[vertex] = len(self.adjacent[vertex] & remaining)
        pending = list(remaining)
        while pending:
            deadline.check()
            vertex = pending.pop()
            if vertex in remaining and degree[vertex] < k and vertex not in pinned:
                remaining.remove(vertex)
                removed.append(vertex)
                for neighbor in self.adjacent[vertex] & remaining:
                    degree[neighbor] -= 1
                    pending.append(neighbor)
        return removed

    def restrict_witness(self, witness: Witness[str], vertices: set[int]) -> Witness[str]:
        """Restrict ``witness`` and its vertex set ``s`` to ``vertices``, and drop its proof."""
        name, order = self.graph.names, sorted(vertices)
        names = tuple(name[vertex] for vertex in order)
        edges = [(name[u], name[v]) for v in order for u in self.graph.earlier[v] if u in vertices]
        s = witness.s and tuple(filter(set(witness.s).__contains__, names))
        induced = replace(witness, vertices=names, edges=tuple(edges), s=s)
        return replace(induced, problem=None, density=None, derivation=None)

    def build_witness(self, vertices: set[int], k: int) -> Witness[str]:
        """Return a witness that claims that ``vertices`` have no k-coloring."""
        claim: Witness[str] = Witness(claim=Claim.NOT_K_COLORABLE, k=k, vertices=(), edges=())
        return self.restrict_witness(claim, vertices)


def build_clique_witness(graph: Graph, clique: Collection[int]) -> Witness[str]:
    """Return a witness, with a one-step proof, that ``clique`` needs one color per vertex."""
    names = tuple(graph.names[vertex] for vertex in sorted(clique))
    k, edges = len(names) - 1, tuple(combinations(names, 2))
    steps = (Step(Rule.CLIQUE, vertices=names),)
    return Witness(claim=Claim.NOT_K_COLORABLE, k=k, vertices=names, edges=edges, derivation=steps)

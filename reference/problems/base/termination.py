"""The result of a run that stopped early, and its *witness*: the subgraph that proves why."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from itertools import chain, count
from typing import Any

from attrs import field, frozen

from chromacert.reference.problems.base.derivations import Derivation, Edge, Vertex
from chromacert.spec.certificate.witness import Claim, Density, Step, Witness
from chromacert.spec.problems.base import Specification


@frozen
class Termination:
    """The ``claim`` that the algorithm ``problem`` proved, and its ``derivation`` (proof tree)."""

    problem: str | None
    claim: Claim
    k: int
    derivation: Derivation
    l: int | None = None  # Every k-coloring uses more than l colors on the given vertex set S.
    density: Density | None = None  # The size of S and the fraction adjacent to each arrival.
    restates: Termination | None = field(default=None, eq=False)
    """The termination with l = k from which ``drop_level`` made this one."""

    @classmethod
    def from_contract(
        cls, contract: type[Specification], k: int, derivation: Derivation, l: int | None = None
    ) -> Termination:
        return cls(contract.name, contract.claim, k, derivation, l)

    def drop_level(self, contract: type[Specification]) -> Termination:
        """Restate a claim with l = k without S, since no k-coloring uses more than k colors."""
        return Termination(
            contract.name, contract.claim, self.k, self.derivation, None, self.density, self
        )

    def witness[V: Hashable](self, name: Callable[[Any], V], *, inner: bool = False) -> Witness[V]:
        """Return the witness, with vertices mapped by ``name``. ``inner`` marks a subroutine's."""
        steps = self.derivation.steps()
        get_index = dict(zip(steps, count())).__getitem__
        endpoints = map(name, chain.from_iterable(_collect_edges(steps)))

        def map_names(vertices: Iterable[Vertex]) -> tuple[V, ...]:
            return tuple(map(name, vertices))

        def flatten_step(step: Derivation) -> Step[V]:
            premises = tuple(map(get_index, step.premises)) if step.premises else ()
            return Step(step.rule, step.k, step.l, tuple(map(name, step.vertices)), premises)

        return Witness(
            claim=self.claim,
            k=self.k,
            l=self.l,
            problem=self.problem,
            inner=inner,
            vertices=map_names(self.derivation.support()),
            edges=tuple(zip(endpoints, endpoints, strict=True)),
            s=None if self.l is None else map_names(self.derivation.shown),
            sets=tuple(map(map_names, self.derivation.candidates)) or None,
            density=self.density,
            derivation=tuple(map(flatten_step, steps)),
        )


def _collect_edges(steps: Sequence[Derivation]) -> Iterable[Edge]:
    """Return the distinct edges of ``steps``, each oriented as at its first occurrence."""
    edges: dict[Edge, None] = {}
    for edge in chain.from_iterable(step.edges for step in steps):
        u, v = edge
        if (v, u) not in edges:
            edges[edge] = None
    return edges

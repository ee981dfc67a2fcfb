"""Derivations: proof trees about all k-colorings of a subgraph, with one constructor per rule.

Each node bounds from below the number of colors on its ``shown`` vertices. Subtrees are shared, not
copied. S is a set assumed to use at most l colors, and Q a set that needs more than k - l.
"""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import chain, combinations, pairwise, product

from msgspec import Struct

from chromacert.spec._support.formatting import format_count
from chromacert.spec.certificate.witness import Rule

Vertex = Hashable
Edge = tuple[Vertex, Vertex]


def merge_ordered[V: Hashable](groups: Iterable[Iterable[V]]) -> tuple[V, ...]:
    """Return the distinct members of ``groups`` in order of first appearance."""
    return tuple(dict.fromkeys(chain.from_iterable(groups)))


class Derivation(Struct, frozen=True, eq=False, kw_only=True):
    """A rule applied to premises, which bounds the number of colors on ``shown`` from below."""

    rule: Rule
    vertices: tuple[Vertex, ...] = ()
    """The vertex arguments of the rule."""
    shown: tuple[Vertex, ...] = ()
    edges: Sequence[Edge] = ()
    """The edges that this step requires, excluding those of its premises."""
    premises: Sequence[Derivation] = ()
    k: int | None = None
    l: int | None = None
    candidates: tuple[tuple[Vertex, ...], ...] = ()
    """Vertex sets, one of which may be monochromatic as an alternative to the bound."""

    def steps(self) -> list[Derivation]:
        """Return all nodes of the tree, each premise before the step that uses it."""
        preorder = []
        pending = [self]
        while pending:
            step = pending.pop()
            preorder.append(step)
            pending.extend(step.premises)
        return preorder[::-1]

    def support(self) -> tuple[Vertex, ...]:
        """Return the distinct vertices of the whole tree, in the order of its steps."""
        preorder = []
        pending = [self]
        while pending:
            step = pending.pop()
            if step.rule is Rule.UNCOLORABLE:  # `shown` already is the support of this subtree.
                preorder.append(step.shown)
            else:
                preorder.append(step.vertices)
                pending.extend(step.premises)
        return merge_ordered(reversed(preorder))

    def __repr__(self) -> str:
        return f"<Derivation by {self.rule}, about {format_count(len(self.shown), 'vertex')}>"


def derive_by_clique(vertices: Sequence[Vertex]) -> Derivation:
    """Derive that the pairwise adjacent ``vertices`` use one color each."""
    members = tuple(vertices)
    edges = tuple(combinations(members, 2)) if len(members) > 1 else ()
    return Derivation(rule=Rule.CLIQUE, vertices=members, shown=members, edges=edges)


def derive_by_odd_cycle(cycle: Sequence[Vertex]) -> Derivation:
    """Derive that the odd ``cycle`` uses at least three colors."""
    members = tuple(cycle)
    edges = tuple(pairwise([*members, members[0]]))
    return Derivation(rule=Rule.ODD_CYCLE, vertices=members, shown=members, edges=edges)


def derive_by_uncolorable(k: int, premise: Derivation) -> Derivation:
    """Derive that the vertices of ``premise``, which has no k-coloring, use k + 1 colors."""
    return Derivation(rule=Rule.UNCOLORABLE, shown=premise.support(), premises=(premise,), k=k)


def derive_by_neighborhoods(
    k: int, l: int, q: Derivation, children: Sequence[Derivation]
) -> Derivation:
    """Derive that S uses more than l colors (Lemmas 3.6, 3.7, 3.15 and 4.1).

    ``q`` bounds the colors on Q, and ``children[i]`` those on the neighbors of Q's i-th vertex.
    """
    children = children[: len(q.shown)]  # Kierstead's algorithm passes additional, unused children.
    edges = [(t, s) for t, child in zip(q.shown, children, strict=True) for s in child.shown]
    candidates = {
        frozenset(candidate): candidate for child in children for candidate in child.candidates
    }
    return Derivation(
        rule=Rule.NEIGHBORHOODS,
        vertices=q.shown,
        shown=merge_ordered([child.shown for child in children]),
        edges=edges,
        premises=(q, *children),
        k=k,
        l=l,
        candidates=tuple(candidates.values()),
    )


def derive_by_single_color(k: int, s: Sequence[Vertex]) -> Derivation:
    """Derive that if ``s`` uses at most one color, it is a monochromatic candidate."""
    members = tuple(s)
    return Derivation(
        rule=Rule.SINGLE_COLOR, vertices=members, shown=members, k=k, candidates=(members,)
    )


def derive_by_common_path(
    k: int, path: tuple[Vertex, ...], children: Sequence[Derivation]
) -> Derivation:
    """Derive Lemma 4.9: ``children`` force one color on ``path``, whose endpoints are adjacent."""
    edges = [(path[0], path[-1])]
    for pair, child in zip(pairwise(path), children, strict=True):
        edges += product(pair, child.shown)
    return Derivation(rule=Rule.COMMON_PATH, vertices=path, edges=edges, premises=children, k=k)


def derive_by_double_greedy(
    k: int,
    cand: Derivation,
    links: Sequence[Mapping[Vertex, Vertex]],
    children: Sequence[Derivation],
) -> Derivation:
    """Derive a contradiction: one of ``cand``'s sets has one color, yet its neighbors use all k."""
    edges = [(link[s], s) for link, child in zip(links, children, strict=True) for s in child.shown]
    return Derivation(rule=Rule.DOUBLE_GREEDY, edges=edges, premises=(cand, *children), k=k)

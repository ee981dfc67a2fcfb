"""The paper's definitions as z3 terms, and what each coloring subroutine proves if it gives up.

LOC, COL, ST, SP and CANDSP name those subroutines, and a *child* is a recursive call. G[x] is the
subgraph induced by x. A vertex set is a predicate, and a coloring is a function to the integers. z3
cannot quantify over functions, so a ``Universal`` or ``Existential`` is instantiated explicitly.
"""

from collections.abc import Callable, Sequence
from enum import StrEnum, auto
from itertools import product
from typing import Any

import z3
from attrs import frozen
from z3 import And, Implies, Not, Or

Term = Any
"""A term of z3, which has no type annotations."""
Function = Callable[..., Term]


class Kind(StrEnum):
    """The sort of a quantified variable."""

    FUNCTION = auto()
    """From vertices to integers."""
    FAMILY = auto()
    """Such a function for each vertex."""
    VERTEX = auto()
    INTEGER = auto()
    REAL = auto()


@frozen
class Universal:
    """The body holds for all arguments of these kinds."""

    kinds: Sequence[Kind]
    body: Function


@frozen
class Existential:
    """The body holds for some function, or for some family."""

    kind: Kind
    body: Function


def is_any_vertex(_: Term) -> Term:
    return z3.BoolVal(True)


def intersect_sets(first: Function, second: Function) -> Function:
    return lambda v: And(first(v), second(v))


class SymbolicGraph:
    """An arbitrary finite graph or, if ``n`` is given, ``edges`` on the vertices 0 to n - 1."""

    def __init__(self, n: int | None = None, edges: Sequence[tuple[int, int]] = ()) -> None:
        self.n = n
        self.sort = z3.DeclareSort("Vertex") if n is None else z3.IntSort()
        self._edges = edges
        self._arc = self.declare_relation("arc", 2)

    def declare_relation(self, name: str, arity: int = 1) -> Function:
        relation: Function = z3.Function(name, *[self.sort] * arity, z3.BoolSort())
        return relation

    def for_all(self, holds: Function, arity: int = 1) -> Term:
        """Return the formula that ``holds`` is true of all tuples of ``arity`` vertices."""
        if self.n is not None:
            vertices = map(z3.IntVal, range(self.n))
            return And(*(holds(*chosen) for chosen in product(vertices, repeat=arity)))
        variables = [z3.FreshConst(self.sort) for _ in range(arity)]
        return z3.ForAll(variables, holds(*variables))

    def exists(self, holds: Function) -> Term:
        return Not(self.for_all(lambda v: Not(holds(v))))

    def count_members(self, x: Function) -> Term:
        if self.n is not None:
            return z3.Sum([z3.If(x(z3.IntVal(v)), 1, 0) for v in range(self.n)])
        element = z3.Const("element", self.sort)
        return size(z3.Lambda(element, x(element)))

    def is_edge(self, u: Term, v: Term) -> Term:
        """Return the formula that ``u`` and ``v`` are adjacent, in a simple undirected graph."""
        if self.n is None:
            return And(u != v, Or(self._arc(u, v), self._arc(v, u)))
        arcs = [*self._edges, *((b, a) for a, b in self._edges)]
        return Or(*(And(u == a, v == b) for a, b in arcs))

    def get_neighbors(self, u: Term) -> Function:
        return lambda v: self.is_edge(u, v)

    def is_proper(self, c: Function, x: Function, k: Term, edge: Function | None = None) -> Term:
        """Return the formula that ``c`` is a k-coloring of G[x], under adjacency ``edge``."""
        edge = self.is_edge if edge is None else edge
        in_range = self.for_all(lambda v: Implies(x(v), And(c(v) >= 0, c(v) < k)))
        differ = self.for_all(lambda u, v: Implies(And(x(u), x(v), edge(u, v)), c(u) != c(v)), 2)
        return And(in_range, differ)

    def has_at_most_colors(self, c: Function, group: Function, s: Function, l: Term) -> Term:
        """Return the formula that ``group`` splits ``s`` into at most l classes of one color."""
        in_range = self.for_all(lambda v: Implies(s(v), And(group(v) >= 0, group(v) < l)))
        same_color = self.for_all(
            lambda u, v: Implies(And(s(u), s(v), group(u) == group(v)), c(u) == c(v)), 2
        )
        return And(in_range, same_color)

    def is_monochromatic(self, c: Function, s: Function) -> Term:
        same_color = self.for_all(lambda u, v: Implies(And(s(u), s(v)), c(u) == c(v)), 2)
        return And(self.exists(s), same_color)

    def has_at_most(self, x: Function, m: Term) -> Existential:
        """Return the statement |x| ≤ m: some injection maps ``x`` to the integers below m."""
        return Existential(
            Kind.FUNCTION, lambda number: self.has_at_most_colors(lambda v: v, number, x, m)
        )

    def is_uncolorable(self, x: Function, k: Term, edge: Function | None = None) -> Universal:
        """Return the postcondition of LOC, COL, ST and ST+: G[x] has no k-coloring."""
        return Universal([Kind.FUNCTION], lambda c: Not(self.is_proper(c, x, k, edge)))

    def is_not_color_set(self, x: Function, s: Function, k: Term, l: Term) -> Universal:
        """Return the postcondition of SP and SP+: no k-coloring of G[x] has ≤ l colors on s."""

        def build_formula(c: Function, group: Function) -> Term:
            is_proper = self.is_proper(c, x, k)
            return Not(And(is_proper, self.has_at_most_colors(c, group, intersect_sets(x, s), l)))

        return Universal([Kind.FUNCTION, Kind.FUNCTION], build_formula)

    def has_monochromatic_candidate(
        self, candidates: Function, member: Function, s: Function, k: Term, l: Term
    ) -> Universal:
        """CANDSP: with ≤ l colors on s, {v: member(a, v)} has one color for some candidate a."""

        def build_formula(c: Function, group: Function) -> Term:
            is_proper = self.is_proper(c, is_any_vertex, k)
            has_at_most_l_colors = And(is_proper, self.has_at_most_colors(c, group, s, l))
            one = self.exists(
                lambda a: And(candidates(a), self.is_monochromatic(c, lambda v: member(a, v)))
            )
            return Implies(has_at_most_l_colors, one)

        return Universal([Kind.FUNCTION, Kind.FUNCTION], build_formula)

    def for_each_child(self, q: Function, postcondition: Callable[[Term], Universal]) -> Universal:
        """Return the statement that the child of each t in ``q`` meets ``postcondition(t)``."""

        def build_formula(c: Function, group: Function) -> Term:
            return self.for_all(lambda t: Implies(q(t), postcondition(t).body(c(t), group(t))))

        return Universal([Kind.FAMILY, Kind.FAMILY], build_formula)

    def has_children_at_most(self, q: Function, x: Function, m: Term) -> Existential:
        """Return the statement that for each t in ``q``, at most m vertices v have x(t, v)."""

        def build_formula(number: Function) -> Term:
            return self.for_all(
                lambda t: Implies(q(t), self.has_at_most(lambda v: x(t, v), m).body(number(t)))
            )

        return Existential(Kind.FAMILY, build_formula)


def size(members: Term) -> Term:
    """Return the cardinality of the finite z3 set ``members``."""
    return z3.Function("size", members.sort(), z3.RealSort())(members)


def power(base: Term, exponent: Term) -> Term:
    """Return a positive ``base`` to a real ``exponent``, as an uninterpreted function."""
    return z3.Function("power", *[z3.RealSort()] * 3)(base, exponent)

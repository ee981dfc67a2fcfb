"""Axioms that z3 lacks. A proof may use only the instances that it lists explicitly.

``x`` and ``s`` are vertex sets, ``c`` colors ``x``, and ``group`` numbers its colors on ``s``.
"""

from collections.abc import Callable

import z3
from z3 import And, Implies, IsSubset, SetIntersect, SetUnion

from chromacert.certify.proofs.lemmas.whole.terms import Function, SymbolicGraph, Term, power, size


def renaming(
    g: SymbolicGraph, c: Function, group: Function, x: Function, s: Function, k: Term, l: Term
) -> Callable[[Function], Term]:
    """If a k-coloring has at most l colors on s, some renaming gives s the colors below l."""

    def build_formula(renamed: Function) -> Term:
        same_classes = g.for_all(
            lambda u, v: Implies(And(x(u), x(v)), (renamed(u) == renamed(v)) == (c(u) == c(v))), 2
        )
        is_low = g.for_all(lambda v: Implies(And(x(v), s(v)), renamed(v) < l))
        is_proper = g.is_proper(c, x, k)
        is_given = And(is_proper, g.has_at_most_colors(c, group, lambda v: And(x(v), s(v)), l))
        return Implies(is_given, And(g.is_proper(renamed, x, k), same_classes, is_low))

    return build_formula


def choice(g: SymbolicGraph, related: Function) -> Callable[[Function], Term]:
    """Some function picks a related vertex for each vertex that has one."""
    return lambda pick: g.for_all(
        lambda v: Implies(g.exists(lambda u: related(u, v)), related(pick(v), v))
    )


def size_of_a_union(a: Term, b: Term) -> Term:
    """|A ∪ B| + |A ∩ B| = |A| + |B|."""
    return size(SetUnion(a, b)) + size(SetIntersect(a, b)) == size(a) + size(b)


def size_of_a_subset(a: Term, b: Term) -> Term:
    """A subset is no larger, and the empty set has the size 0."""
    empty = z3.EmptySet(a.sort().domain())
    return And(Implies(IsSubset(a, b), size(a) <= size(b)), size(empty) == 0, size(a) >= 0)


def power_of_a_sum(base: Term, a: Term, b: Term) -> Term:
    """x^(a + b) = x^a x^b, and x^0 = 1, x^1 = x and x^a > 0, for x > 0."""
    first = And(power(base, 0) == 1, power(base, 1) == base, power(base, a) > 0)
    return Implies(base > 0, And(power(base, a + b) == power(base, a) * power(base, b), first))


def power_of_a_product(x: Term, y: Term, a: Term) -> Term:
    """(xy)^a = x^a y^a, for x, y > 0."""
    return Implies(And(x > 0, y > 0), power(x * y, a) == power(x, a) * power(y, a))


EXISTENTIAL_AXIOMS = (renaming, choice)
UNIVERSAL_AXIOMS = (size_of_a_union, size_of_a_subset, power_of_a_sum, power_of_a_product)
